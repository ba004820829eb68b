"""No run removes or replaces a file that the user has changed."""

import json
import os
import shutil

import pytest

import rcframe as api
from input.projects import write
from rcframe.reports.files import manifest
from support import EXAMPLES, rcframe, read_csv

WORKING = ("detailed.yaml", "schedule.csv", "quantities.csv")


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def edit(path):
    with path.open("ab") as file:
        file.write(b"\n# mine\n")
    return path.read_bytes()


def without_hashes(folder):
    """As the first release left it."""
    path = folder / "results.json"
    path.write_text(path.read_text().rpartition(',\n"written": ')[0] + "}\n")
    assert "written" not in json.loads(path.read_text())


@pytest.fixture(scope="module")
def once_detailed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("detailed")
    rcframe("detail", write(folder))
    return folder


@pytest.fixture
def detailed(once_detailed, tmp_path):
    shutil.copytree(once_detailed, tmp_path, dirs_exist_ok=True)
    return tmp_path / "project.yaml", tmp_path / "project-results"


@pytest.mark.parametrize("name", ["checks.csv", "results.json"])
@pytest.mark.parametrize("place", [200, -3000])
def test_a_change_is_seen_at_either_end_of_a_file_that_is_read_in_pieces(detailed, monkeypatch, name, place):
    monkeypatch.setattr(manifest, "_MOST_BYTES", 2000)
    record = manifest.read_manifest(folder := detailed[1])
    assert record.state(name) == "unchanged"
    content = bytearray((folder / name).read_bytes())
    content[place] ^= 1
    (folder / name).write_bytes(content)
    assert record.state(name) == "changed"


def test_a_design_leaves_the_files_of_detail_and_a_later_detail_knows_them(detailed):
    project, folder = detailed
    before = contents(folder)
    assert "perhaps out of date: " in rcframe(project).out
    assert [contents(folder)[name] for name in WORKING] == [before[name] for name in WORKING]
    rcframe("detail", project)
    assert contents(folder).keys() == before.keys()


def test_detail_writes_beside_an_edited_file(detailed):
    project, folder = detailed
    fresh, mine = (folder / "detailed.yaml").read_bytes(), edit(folder / "detailed.yaml")
    for _ in range(2):
        assert "This run's is detailed.new-1.yaml" in rcframe("detail", project).out
        assert {path.read_bytes() for path in folder.glob("detailed*")} == {mine, fresh}
    assert (folder / "detailed.yaml").read_bytes() == mine
    second = edit(folder / "detailed.new-1.yaml")
    rcframe(project)
    rcframe("detail", project)
    assert {path.read_bytes() for path in folder.glob("detailed*")} == {mine, second, fresh}


@pytest.mark.parametrize("name", ["checks.csv", "report.html", "results.json"])
def test_an_edited_result_is_kept_under_another_name(tmp_path, name):
    project, folder = write(tmp_path), tmp_path / "project-results"
    rcframe(project)
    if name == "results.json":
        (folder / name).write_bytes(mine := (folder / name).read_bytes().replace(b'"title": "', b'"title": "My '))
    else:
        mine = edit(folder / name)
    assert f"Your own {name} is kept" in rcframe(project).out
    [kept] = folder.glob("*.kept-*")
    assert kept.read_bytes() == mine != (folder / name).read_bytes()


def test_a_report_that_is_not_asked_for_again_goes_only_if_unchanged(tmp_path):
    project, book = write(tmp_path), tmp_path / "project-results" / "report.xlsx"
    rcframe(project, "--report", "xlsx")
    rcframe(project)
    assert not book.exists()
    rcframe(project, "--report", "xlsx")
    mine = edit(book)
    assert "out of date: report.xlsx" in rcframe(project).out
    assert book.read_bytes() == mine


@pytest.mark.parametrize("command", ["design", "detail"])
def test_nothing_is_lost_from_a_folder_without_hashes(detailed, command):
    project, folder = detailed
    without_hashes(folder)
    edit(folder / "detailed.yaml"), edit(folder / "checks.csv")
    for path in folder.iterdir():  # as after copying
        os.utime(path, (1e9, 1e9))
    before = contents(folder)
    rcframe(command, project)
    rcframe(command, project)
    assert set(before.values()) <= set(contents(folder).values())
    assert not list(folder.glob("*.kept-2*"))


def test_some_members_do_not_replace_all(tmp_path):
    project, folder = write(tmp_path), tmp_path / "project-results"
    rcframe(project)
    before = contents(folder)
    assert rcframe(project, "--only", "ROOF/C1").out.rstrip().endswith(str(folder / "only"))
    api.run(project, only="ROOF/G1", out=folder)
    rcframe("explain", project, "ROOF/C1", "--out", folder)
    assert {name: text for name, text in contents(folder).items() if "/" not in name} == before
    assert {row["member"] for row in read_csv(folder / "only" / "checks.csv")} - {""} == {"G1"}
    assert (folder / "explained" / "report.html").exists()


def test_some_members_do_not_replace_a_whole_analysis(tmp_path):
    project = EXAMPLES / "two-story-concrete" / "analyzed.yaml"
    rcframe("analyze", project, "--out", tmp_path)
    whole, mine = (tmp_path / "forces.csv").read_bytes(), edit(tmp_path / "reactions.csv")
    rcframe("analyze", project, "--only", "ROOF/C1", "--out", tmp_path)
    assert (tmp_path / "forces.csv").read_bytes() == whole != (tmp_path / "only" / "forces.csv").read_bytes()
    rcframe("analyze", project, "--out", tmp_path)
    assert (tmp_path / "reactions.kept-1.csv").read_bytes() == mine


def test_an_annotated_comparison_is_kept(detailed):
    folder, path = detailed[1], detailed[0].with_name("changes.csv")
    for _ in range(2):
        rcframe("compare", folder, folder, "--csv", path)
    mine = edit(path)
    rcframe("compare", folder, folder, "--csv", path)
    assert [kept.read_bytes() for kept in path.parent.glob("changes.kept*")] == [mine]
