"""Ordinary slips in a project, each of which would let a member pass that should fail."""

import numpy as np
import pytest
from pytest import approx

import rcframe
from loads.buildings import QUAKES, doubts, job, office, windy
from rcframe.sdk import Outcome
from rcframe.steel.drag import _largest_drag

LIVE = {"case": "L", "where": {"kind": "floor"}, "pressure": "50 psf"}
SITE = {"SDS": 0.3, "SD1": 0.12, "S1": 0.08, "site_class": "C", "system": "concrete_ordinary_moment_frame"}


def loaded(count=2, cases=None, **keys):
    return office(count, cases, **{"loads": [LIVE], **keys})


def on_reading(project):
    return {(doubt.check, doubt.could_fail) for doubt in rcframe.load(project).document.sources.doubts}


def rows(project, check):
    return [row for row in rcframe.run(project).checks if row.check == check]


def live_on(story, pressure="50 psf", case="L"):
    return {"case": case, "where": {"kind": "floor", "story": story}, "pressure": pressure}


def floors(over, stories="all", **keys):
    return {"over": over, "stories": stories, **(keys if "opening" in keys else {"section": "SLAB", **keys})}


def decked(span):
    project = loaded(floors=[floors("all", span=span)])
    project["sections"]["SLAB"]["behavior"] = "one_way"
    project["beams"].append({"over": "all", "along": "Y", "infill": 2, "stories": "all", "section": "BM"})
    return project


def thin(**keys):
    project = loaded()
    project["sections"]["SLAB"] |= {"thickness": "0.5 in", **keys}
    return project


@pytest.mark.parametrize(
    ("project", "check"),
    [
        (loaded(3, loads=[live_on(["L1", "ROOF"])]), "model.floor_load"),
        (loaded(loads=[LIVE | {"pressure": "2.4 psf"}]), "model.floor_load"),
        (loaded(cases={"R": {"type": "roof_live"}}, loads=[LIVE | {"case": "R"}]), "model.floor_load"),
        (loaded(cases={"R": {"type": "roof_live"}}, loads=[live_on("L1")]), "model.floor_load"),
        (loaded(floors=[floors("A1..C3")]), "model.floor_load"),
        (loaded(floors=[floors("all", "ROOF")]), "model.floor_load"),
        (thin(), "model.floor_load"),
        (decked("Y"), "model.floor_span"),
        (loaded(cases={"D": {"type": "dead", "self_weight": 0.15}}), "model.self_weight"),
        (loaded(stories={"BASE": 0, "L1": 15, "ROOF": 13}), "model.stories"),
    ],
)
def test_a_missing_floor_or_load_is_not_checked(project, check):
    assert on_reading(project) == {(check, True)}


@pytest.mark.parametrize(
    "project",
    [
        loaded(),
        loaded(loads=[live_on("ROOF"), live_on("L1", 0)]),
        loaded(loads=[live_on("ROOF"), {"case": "L", "where": {"kind": "beam", "story": "L1"}, "uniform": 1}]),
        loaded(floors=[floors("A1..C3"), floors("C1..D3", opening=True)]),
        loaded(stories={"ROOF": 24, "L1": 12, "BASE": 0}),
        thin(modifiers={"weight": 0}),
        decked("X"),
    ],
)
def test_what_is_meant_gets_no_finding(project):
    assert not on_reading(project)


def test_a_mistake_in_a_slab_is_not_blamed_on_its_loads():
    project = loaded()
    project["materials"]["C"]["unit_weight"] = "2 pcf"
    with pytest.raises(rcframe.InputError) as raised:
        rcframe.load(project)
    assert [problem.place for problem in raised.value.problems] == ["materials.C.unit_weight"]


def test_a_wind_below_the_maps():
    assert doubts(windy(1, {"V": "115 km/h"}, loads=[LIVE])) == {"model.wind_load"}


@pytest.mark.parametrize("slip", [{}, {"SD1": 0.012}, {"SDS": 0.03}, {"S1": 0.008}])
def test_a_slip_of_the_decimal_point_in_the_site(slip):
    assert ("model.site" in doubts(loaded(1, cases=QUAKES, analysis={"seismic": SITE | slip}))) == bool(slip)


def test_beams_of_gravity_under_a_membrane_leave_cantilever_columns():
    gravity = [{"where": {"kind": "beam"}, "role": "gravity"}]
    assert "model.system" in doubts(loaded(1, cases=QUAKES, analysis={"seismic": SITE}, overwrites=gravity))


@pytest.mark.parametrize(
    ("stated", "is_doubted"),
    [({"live_load_factor": 0.25}, True), ({"tributary_area": 5400}, True), ({"live_load_factor": 0.6}, False)],
)
def test_a_stated_reduction_beyond_the_standard(stated, is_doubted):
    """By hand, a corner column of one floor has 225 ft2, and so 0.25 + 15 / 30 = 0.75. One at an edge has 0.60."""
    project = loaded(1, overwrites=[{"where": {"label": "B1"}, **stated}])
    assert ("model.live_load" in doubts(project)) == is_doubted


def test_own_combinations_are_held_against_the_standard():
    def findings(**combinations):
        return rows(loaded(1, combinations=combinations), "model.combinations")

    assert not findings(U={"D": 1.2, "L": 1.6})  # 1.4D does not govern
    (row,) = findings(U={"D": 1.2, "L": 1.0})
    assert row.status == "not-checked"
    assert "1.2D+1.6L does" in row.message


@pytest.mark.parametrize("dead", [0.9, 1.2])
def test_own_combinations_that_hold_a_wall_down_with_too_much_dead_load(dead):
    """By hand, 0.4 h P is 0.4 x 4 x 1,000 kN times the factor: the bars take 1,560 of 3,000 kN-m, or only 1,080."""
    project = {
        "units": "kN-m",
        "code": "aci318-19",
        "load_standard": "asce7-22",
        "materials": {"C": {"type": "concrete", "fc": "30 MPa"}, "S": {"type": "rebar", "fy": "420 MPa"}},
        "sections": {"W": {"shape": "wall", "thickness": 0.25, "material": "C", "rebar": "S", "clear_cover": 0.03}},
        "stories": {"BASE": 0, "1": 3},
        "points": {"1": [0, 0], "2": [4, 0]},
        "walls": [{"label": "W1", "from": "1", "to": "2", "stories": "all", "section": "W", "pier": "P"}],
        "load_cases": {"D": "dead", "W": "wind"},
        "combinations": {"U": {"D": 1.4}}
        | {f"U{factor}{sense}": {"D": factor, "W": sense} for factor in (1.2, dead) for sense in (1, -1)},
        "forces": [
            {"Story": "1", "Pier": "P", "Location": end, "Output Case": case}
            | dict.fromkeys(("P", "V2", "V3", "T", "M2", "M3"), 0.0)
            | forces
            for end, moment in (("Top", 2100), ("Bottom", 3000))
            for case, forces in (("D", {"P": -1000}), ("W", {"V2": 300, "M3": moment}))
        ],
    }
    found = [(row.status, "0.9D" in row.message) for row in rows(project, "model.combinations")]
    assert found == [("not-checked", True)] * (dead > 0.9)


def test_an_earthquake_that_no_combination_takes_along_its_axis():
    combinations = {"U": {"D": 1.2, "L": 1.6}, "E": {"D": 1.3, "EX": 1}}
    project = loaded(1, cases=QUAKES, analysis={"seismic": SITE}, combinations=combinations)
    assert "model.load_cases" in doubts(project)


def test_overstrength_reaches_a_check_of_some_cases_and_tells_of_an_idle_collector():
    marked = [{"where": {"label": "A1-B1"}, "overstrength": True}]
    own = job(loaded(1, cases=QUAKES | {"S": "snow"}, analysis={"seismic": SITE}, overwrites=marked))
    assert [len(doubt.members) for doubt in own.doubts if doubt.check == "model.overstrength"] == [1]
    beam = own.stations("beam").where(own.stations("beam").label == "A1-B1")

    def moment(at):
        return Outcome(clause="", demand=(size := at.force("M3").magnitude), required=size)

    some = beam.check("moment", moment, under=own.cases[1:])
    assert some.demand == approx(beam.check("moment", moment).demand)
    assert any("overstrength" in name for name in some.combination)


@pytest.mark.parametrize(
    "annex",
    [
        {"en1990": {"psi": {"B": [0.3, 0.5, 0.7]}}},
        {"en1998": {"importance": {"II": 0.1}}},
        {"en1998": {"type_1": {"B": [0.15, 0.5, 2.0, 1.2]}}},
    ],
)
def test_an_annex_with_values_out_of_order(annex):
    with pytest.raises(rcframe.InputError, match="of the annex is wrong"):
        rcframe.load(loaded(1, code="ec2-04", load_standard={"name": "en1990", "annex": annex}))


@pytest.mark.parametrize(("row", "is_doubted"), [("snwo", True), ("office", True), ("Snow", False), ("ice", False)])
def test_a_misnamed_row_of_an_annex(row, is_doubted):
    standard = {"name": "en1990", "annex": {"en1990": {"psi": {row: [0.8, 0.6, 0.4]}}}}
    project = loaded(1, {"L": {"type": "live", "category": "B"}, "S": "snow"}, code="ec2-04", load_standard=standard)
    assert ("model.category" in doubts(project)) == is_doubted


def braced_bay(beam):
    """One diagonal in each of two stories, both leaning the same way, so the first floor's beam is a strut."""
    return {
        "units": "kip-ft",
        "code": "aisc360-22",
        "load_standard": "asce7-22",
        "materials": {"S": {"type": "steel", "fy": "50 ksi"}},
        "sections": {
            name: {"shape": shape, "material": "S"}
            for name, shape in (("C", "W12X65"), ("B", beam), ("D", "HSS8X8X1/2"))
        },
        "stories": {"BASE": 0, "L1": 12, "ROOF": 24},
        "points": {"A": [0, 0], "B": [22, 0]},
        "supports": "pinned",
        "diaphragms": "all",
        "columns": [{"label": at, "at": at, "stories": "all", "section": "C", "releases": "pinned"} for at in "AB"],
        "beams": [{"label": "G", "from": "A", "to": "B", "stories": "all", "section": "B", "releases": "pinned"}],
        "braces": [{"label": "D", "from": "A", "to": "B", "stories": "all", "section": "D", "releases": "pinned"}],
        "load_cases": {"DEAD": "dead", "W": {"type": "wind", "direction": "X"}},
        "loads": [
            {"case": "DEAD", "where": {"kind": "beam"}, "uniform": 0.05},
            {"case": "W", "story": "ROOF", "Fx": 60},
        ],
        "analysis": {"plane": "XZ"},
    }


def test_the_beam_of_a_braced_bay_in_a_rigid_floor():
    """By statics, it passes the roof's 60 kips from one brace to the next. A W16X26 buckles at 39 kips over 22 ft."""
    own = job(braced_bay("W16X26"))
    beam = own.stations("beam").where(own.stations("beam").story == "L1")
    drag = _largest_drag(own, [case for case in own.cases if case.is_lateral])[beam.rows]
    assert drag == approx(np.full(len(beam), 60), rel=0.01)
    assert "L1" in {row.story for row in rows(braced_bay("W16X26"), "model.drag")}
    results = rcframe.run(braced_bay("W12X65"))
    assert (results.status, results.warnings) == ("ok", ())


def test_a_floor_that_is_drawn_need_not_be_named_a_diaphragm():
    project = loaded(1, cases={"W": {"type": "wind", "direction": "X"}})
    project["braces"] = [{"label": "D", "from": "A1", "to": "B1", "stories": "all", "section": "BM"}]
    project["loads"].append({"case": "W", "story": "ROOF", "Fx": 3000})
    assert "model.diaphragm" not in doubts(project)
    assert "model.diaphragm" in doubts(project | {"floors": [], "loads": project["loads"][1:]})
