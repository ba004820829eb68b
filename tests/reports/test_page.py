"""report.html in Chromium. Expected values are those of the same run's checks.csv."""

import subprocess
import sys

import pytest
from playwright.sync_api import expect

from rcframe.engine import tabulation
from rcframe.reports.html.page import write_html
from support import EXAMPLES, ROOT, rcframe, read_csv


def go(page, tab):
    page.locator("nav").get_by_text(tab).click()
    expect(page.locator("nav [aria-current]")).to_have_text(tab)


def open_member(page, name):
    go(page, "Checks")
    page.get_by_placeholder("Name contains").fill(name)
    page.locator("td a").first.click()
    expect(page.locator(".heading h2")).to_have_text(name)


def column(page, name):
    return page.locator(f'td[data-column="{name}"]').all_inner_texts()


def rows_of(folder, **wanted):
    return [row for row in read_csv(folder / "checks.csv") if wanted.items() <= row.items()]


def picture(page):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.locator("canvas").first.evaluate("(canvas) => canvas.toDataURL()")


def written_on(page):
    """The texts of the map, as it draws them anew."""
    page.evaluate(
        """() => {
            const context = document.querySelector("canvas").getContext("2d");
            window.written = [];
            context.fillText = (text) => written.push(text);
        }"""
    )
    page.get_by_label("Reset the view").click()
    picture(page)
    return page.evaluate("written")


def test_first_screen_gives_the_verdict_and_what_it_rests_on(concrete, opened):
    _, folder = concrete
    page, failing = opened(folder), rows_of(folder, status="fail")
    verdict, text = page.locator(".verdict").inner_text(), page.locator("main").inner_text()
    assert verdict.startswith("FAIL")
    assert f"{len({(row['story'], row['member']) for row in failing})} fail" in verdict
    assert "superseded" in verdict
    assert "engineer must review" in verdict
    assert column(page, "ratio")[0] == f"{max(float(row['ratio']) for row in failing):.3f}"
    for words in (rows_of(folder, status="not-checked")[0]["message"], "frame: special"):
        assert words in text


def test_filter_then_click_a_member_and_read_its_ratio(concrete, opened):
    _, folder = concrete
    page = opened(folder)
    go(page, "Checks")
    page.get_by_label("Story", exact=True).select_option(label="FLOOR")
    page.get_by_label("Section", exact=True).select_option(label="C18-checked")
    page.get_by_label("Check", exact=True).select_option(label="pmm")
    page.get_by_label("Ratio at least").fill("0.36")
    rows = [row for row in rows_of(folder, story="FLOOR", kind="column", check="pmm") if float(row["ratio"]) >= 0.36]
    assert sorted(column(page, "member")) == sorted({f"FLOOR/{row['member']}" for row in rows})

    page.get_by_role("link", name="FLOOR/C1").click()
    ratio = max(float(row["ratio"]) for row in rows if row["member"] == "C1")
    expect(page.locator(".heading h2")).to_have_text("FLOOR/C1")
    expect(page.locator("tr", has_text="pmm").first.locator('[data-column="ratio"]')).to_have_text(f"{ratio:.3f}")
    expect(page.get_by_label("Interaction surface")).to_be_visible()
    expect(page.locator(".drawing circle")).to_have_count(8)


def test_sorting_and_customary_units(concrete, opened):
    _, folder = concrete
    page = opened(folder)
    go(page, "Checks")
    page.get_by_label("Check", exact=True).select_option(label="flexure.top")
    page.get_by_label("Every station").check()
    page.get_by_role("button", name="Demand").click()
    expected = sorted((float(row["demand"]) / 12 for row in rows_of(folder, check="flexure.top")), reverse=True)
    assert [float(text.removesuffix(" kip-ft")) for text in column(page, "demand")] == pytest.approx(expected, rel=6e-4)
    page.get_by_role("button", name="Demand").click()
    assert float(column(page, "demand")[0].split()[0]) == pytest.approx(expected[-1], rel=6e-4)


def test_a_plan_writes_beam_steel_and_a_click_opens_the_beam(concrete, opened):
    _, folder = concrete
    page = opened(folder)
    go(page, "Building")
    page.get_by_role("button", name="Plan").click()
    page.get_by_label("Show").select_option(label="Beam steel, top and bottom")
    top = [float(row["required"]) for row in rows_of(folder, story="ROOF", member="B1", check="flexure.top")]
    assert {f"{top[0]:.3g}", f"{top[-1]:.3g}"} <= set(written_on(page))

    # The plan fills the height but for a margin of 50 pixels, and B1 is the left half of its top edge.
    box = page.locator("canvas").bounding_box()
    page.locator("canvas").click(position={"x": box["width"] / 2 - 200, "y": 50})
    expect(page.locator(".heading h2")).to_have_text("ROOF/B1")
    for title in ("Design moment", "Steel required", "Shear steel required"):
        expect(page.get_by_label(title, exact=True)).to_be_visible()


def test_the_building_turns_and_marks_failures_in_words(concrete, opened):
    page = opened(concrete[1])
    go(page, "Building")
    before = picture(page)
    page.mouse.move(300, 400)
    page.mouse.down()
    page.mouse.move(380, 420)
    page.mouse.up()
    assert picture(page) != before
    assert any(text.endswith("NG") for text in written_on(page))


@pytest.mark.parametrize("run", ["concrete", "steel"])
def test_every_map_and_member_page_draws(request, run, opened):
    results, folder = request.getfixturevalue(run)
    page = opened(folder)
    go(page, "Building")
    page.get_by_role("button", name="Elevation").click()
    titles = page.get_by_label("Show").locator("option").all_inner_texts()
    assert len(titles) > 4
    for title in titles:
        page.get_by_label("Show").select_option(label=title)
        expect(page.get_by_label(f"Elevation: {title}")).to_be_visible()
    for member in range(len(results.building.members)):
        page.evaluate(f"location.hash = 'member/{member}'")
        expect(page.locator(".heading h2")).to_have_text(results.building.members.name(member))


def test_a_failing_member_has_its_typeset_sheet(concrete, opened):
    _, folder = concrete
    page = opened(folder)
    page.locator("tr", has_text="FLOOR/C2").filter(has_text="joint.shear.major").first.click()
    (row,) = rows_of(folder, story="FLOOR", member="C2", check="joint.shear.major")
    strength = page.locator("details[open] tr", has_text="Design shear strength of the joint")
    expect(strength.locator("math.answer")).to_contain_text(f"{float(row['capacity']):.4g}")
    expect(strength.locator("msqrt")).to_have_count(2)
    expect(strength).to_contain_text(row["clause"])


def test_sheets_made_in_batches_are_those_made_together(concrete, opened, tmp_path, monkeypatch):
    results, folder = concrete
    monkeypatch.setattr(tabulation, "_BATCH", 25)
    write_html(results, tmp_path)
    assert (tmp_path / "report.html").read_bytes() != (folder / "report.html").read_bytes()

    def sheets_in(own, name):
        open_member(page := opened(own), name)
        page.evaluate("document.querySelectorAll('details').forEach((own) => own.open = true)")
        expect(page.locator("details").last.locator("math").first).to_be_attached()
        return page.locator("details").all_text_contents()

    for name in ("FLOOR/C2", "ROOF/B1"):
        assert sheets_in(tmp_path, name) == (together := sheets_in(folder, name))
        assert sum("=" in text for text in together) > 3


def test_a_column_that_borrows_a_surface_shows_the_capacity_that_its_own_would(concrete, opened, tmp_path):
    project = EXAMPLES / "two-story-concrete" / "project.yaml"
    rcframe(project, "--code", "aci318-08", "--sheets", "FLOOR/C5", "--out", tmp_path)
    shown = []
    for folder, is_borrowed in ((concrete[1], True), (tmp_path, False)):
        page = opened(folder)
        open_member(page, "FLOOR/C5")
        assert ("interpolated" in page.locator("main").inner_text()) == is_borrowed
        shown.append(page.locator("section", has_text="Interaction surface").locator("dl").inner_text())
    assert shown[0] == shown[1]


def test_steel_shows_the_three_parts_of_its_ratio(steel, opened):
    _, folder = steel
    row = max(rows_of(folder, check="pmm"), key=lambda row: float(row["ratio"] or 0))
    page = opened(folder)
    open_member(page, f"{row['story']}/{row['member']}")
    *parts, total = page.locator("section", has_text="Parts of the ratio").locator("dd").all_inner_texts()
    assert total == f"{float(row['ratio']):.3f}"
    assert len(parts) == 3
    assert sum(map(float, parts)) == pytest.approx(float(total), abs=0.002)


def test_names_stay_text_and_attachments_are_shown(awkward, opened):
    names, _, _, folder = awkward
    page = opened(folder)
    assert page.title() == names["title"]
    seen = ""
    for step in ("Summary", "Building", "Details", "Basis", names["label"], "B1"):
        if step in (names["label"], "B1"):
            open_member(page, f"{names['story']}/{step}")
        else:
            go(page, step)
        expect(page.locator("img, b, i, u, r")).to_have_count(0)
        seen += page.locator("main").text_content().replace("\xa0", " ")
    assert all(name in seen for name in names.values())
    assert "1000 mm²" in seen
    expect(page.locator("section", has_text="A drawing").locator("text")).to_have_text(names["title"])


def test_a_section_study_has_no_frame_views(opened, tmp_path):
    rcframe(
        "section",
        EXAMPLES / "sections" / "slender-column.yaml",
        "--out",
        tmp_path,
        "--report",
        "pdf",
        "--report",
        "xlsx",
    )
    page = opened(tmp_path)
    assert page.locator("nav a").all_inner_texts() == ["Summary", "Checks", "Basis"]
    expect(page.locator(".verdict")).to_contain_text("Loads:")
    expect(page.locator(".drawing svg").first).to_be_visible()
    open_member(page, read_csv(tmp_path / "checks.csv")[0]["member"])
    expect(page.locator("math").first).to_be_visible()


def test_the_tower_stays_small_and_has_every_sheet(opened, tmp_path):
    tower = subprocess.run(
        [sys.executable, ROOT / "benchmarks" / "tower.py", "20", "8"], capture_output=True, check=True
    )
    (tmp_path / "tower.yaml").write_bytes(tower.stdout)
    rcframe(tmp_path / "tower.yaml", "--out", tmp_path / "out")
    assert (tmp_path / "out" / "report.html").stat().st_size < 15e6
    page = opened(tmp_path / "out")
    open_member(page, "L7/BY8_7")
    required = max(
        float(row["required"]) for row in rows_of(tmp_path / "out", story="L7", member="BY8_7", check="flexure.top")
    )
    expect(page.locator("tr", has_text="flexure.top").first).to_contain_text(f"{required:.4g} in²")
    expect(page.locator("details[id]")).to_have_count(page.locator('td[data-column="check"]').count())
    expect(page.locator("details[open] math.answer").last).to_be_visible()
