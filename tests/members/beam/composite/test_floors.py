"""Stages, floors, and studs and camber on their way through jobs, schedules and packages."""

import pytest

import shapecheck
from shapecheck.printing import render_pdf
from shapecheck.revisions.sized_job import sized_job
from tests.members.beam.composite.helpers import (
    FILLER,
    GIRDER,
    LOADS,
    OFFICE,
    SLAB_WEIGHT,
    beam,
    entry,
    girder,
    hinges,
    job,
)
from tests.members.beam.helpers import problems, said
from tests.paths import ROOT
from tests.sheets.helpers import layout_faults, texts, verified


def test_a_floor_gives_its_slab_and_loads():
    checks = shapecheck.check(job(FILLER))["B"].checks
    wet = SLAB_WEIGHT * 10 + 31
    assert checks["flexure_construction"].required == pytest.approx((1.2 * wet + 1.6 * 200) * 1.35)
    assert checks["flexure_x"].required == pytest.approx((1.2 * (wet + 100) + 1.6 * 800) * 1.35)


@pytest.mark.parametrize(
    ("floor", "fields", "plf"),
    [
        ({"deck": 0}, {}, 725),
        ({"ponding": 0.1, "deck_weight": 2}, {}, 1.1 * 543.75 + 20),
        ({"deck": 1.5, "rib_width": 2.1, "rib_spacing": 6}, {}, 1450 * (4.5 + 0.35 * 1.5) / 12 + 30),
        ({}, {"edge": 1}, 6 * SLAB_WEIGHT),
        ({}, {"spacing": [8, 6]}, 7 * SLAB_WEIGHT),
        ({}, {"width": 12}, 12 * SLAB_WEIGHT),
        ({}, {"composite": {"slab": 7}}, 1450 * 5.5 / 12 + 30),
    ],
)
def test_the_weight_of_the_slab(floor, fields, plf):
    member = shapecheck.check(job(FILLER | {"self_weight": False} | fields, floor=floor | {"loads": []}))["B"]
    assert member.beam.reactions[0].by_case["D"].full == pytest.approx(plf * 15 / 1000)


@pytest.mark.parametrize("filler", [{}, {"studs": 0, "camber": None}], ids=["composite", "bare"])
def test_a_girder_takes_each_stage_from_its_beams(filler):
    checks = shapecheck.check(job(FILLER | filler, GIRDER))["G"].checks
    wet = (SLAB_WEIGHT * 10 + 31) * 0.03
    own = 1.2 * 68 * 1.35
    assert checks["flexure_construction"].required == pytest.approx((1.2 * wet + 1.6 * 6) * 120 + own)
    assert checks["flexure_x"].required == pytest.approx((1.2 * (wet + 3) + 1.6 * 24) * 120 + own * 8 / 9)  # at a load


def test_a_column_takes_no_construction_load():
    column = {"id": "C", "shape": "W8X31", "L": 12, "loads": [{"from": "B", "support": 1}]}
    result = shapecheck.check(job(FILLER, members=[column]))
    assert result["C"].checks["compression"].required == pytest.approx(result["B"].checks["shear_y"].required)


def test_the_wet_stage_has_its_own_bracing():
    assert beam().checks["flexure_construction"].available == pytest.approx(0.9 * 50 * 110)
    assert hinges(beam())["deck_braces"] > 5
    assert "deck_braces" not in hinges(beam(braces_top="continuous"))
    for slab in ({"ribs": "along"}, {"deck": None, "ribs": "none"}, {"deck_braces": False}):
        member = beam(slab)
        assert member.checks["flexure_x"].passes
        assert not member.checks["flexure_construction"].passes
        assert not member.checks["buckling_construction"].passes
    assert girder(braces_top=None).status == "fail"


def test_a_shored_beam_has_all_of_its_load_on_the_composite_section():
    member = beam({"shored": True, "sum_Qn": 386}, loads=[{"case": "D", "w": 0.9}, LOADS[3]], camber=None)
    assert not {"flexure_construction", "deflection_construction"} & member.checks.keys()
    assert member.checks["deflection_total"].required == pytest.approx(1.9 * 1.26, rel=0.005)


def test_deflection_adds_the_stages_less_the_camber():
    assert beam({"sum_Qn": 386}).checks["deflection_total"].required == pytest.approx(2.59 - 2 + 1.1 * 1.26, rel=0.005)
    assert not beam(camber=4).checks["deflection_construction"].passes  # it stays too high
    assert beam({"max_camber": 1.6}, camber="design").beam.camber == 1.5
    assert beam(spans=[30], camber="design").beam.camber == 0


@pytest.mark.parametrize(
    ("field", "member"),
    [
        ("construction", lambda: beam(loads=[LOADS[0] | {"w": 1.12}, LOADS[3] | {"w": 0.8}], camber=2.75)),
        ("stud_diameter", lambda: beam({"studs": 42})),
        ("concrete_weight", lambda: girder({"concrete_weight": None, "fc": 3})),
        ("rib_width", girder),
        ("grade", girder),
    ],
)
def test_a_pass_says_what_it_hinges_on(field, member):
    assert hinges(member())[field] > 1


@pytest.mark.parametrize(
    ("slab", "fields", "cause"),
    [
        ({}, {"loads": LOADS[2:]}, "none of its loads is on the bare steel"),
        ({}, {"loads": LOADS[2:], "self_weight": True}, "none of its loads is on the bare steel"),
        ({}, {"loads": [LOADS[3] | {"stage": "wet"}]}, "A wet load stays"),
        ({"fc": 4000}, {}, "not believable"),
        ({"concrete_weight": 0.145}, {}, "not believable"),
        ({"spacing": 120}, {}, "not believable"),
        ({"fc": None}, {}, "lacks fc"),
        ({"spacing": None}, {}, "does not give its spacing"),
        ({"deck": None}, {}, "deck has no depth"),
        ({"ribs": "none"}, {}, "has a deck"),
        ({"slab": 3}, {}, "no deeper than its deck"),
        ({"edge": 1}, {}, "and an edge too"),
        ({"studs": 40, "sum_Qn": 300}, {}, "Both studs and sum_Qn"),
        ({"studs": 40}, {"studs": 40}, "both for the beam and under composite"),
        ({"studs": 40}, {"shape": "W21X50 (46)"}, "studs is given too"),
        ({"studs": 40.5}, {}, "not a count"),
        ({"studs": [20, 20]}, {}, "2 counts"),
        ({"ribs": None}, {"loads": [*LOADS, {"case": "L", "P": 5, "x": 9}]}, "how the deck runs"),
        ({}, {"floor": "ofice"}, "no floor called"),
        ({}, {"composite": None, "studs": 20}, "under a slab"),
        ({}, {"composite": None, "camber": "design"}, "Only a composite beam"),
    ],
)
def test_bad_input_is_refused(slab, fields, cause):
    assert said([problem.cause for problem in problems(job(entry(slab, **fields)))], cause)


def test_the_strip_beyond_an_edge_girder_is_not_its_wet_load():
    at_the_edge = GIRDER | {"edge": 1, "loads": [{"case": case, "P": 10, "x": "thirds"} for case in "DL"]}
    assert said([problem.cause for problem in problems(job(at_the_edge))], "none of its loads is on the bare steel")


@pytest.mark.parametrize(("stage", "hinges_on_it"), [({}, True), ({"stage": "final"}, False)])
def test_a_girders_pass_hinges_on_the_stage_of_a_dead_point_load(stage, hinges_on_it):
    loads = [{"from": "B", "support": 1, "x": "thirds"}, {"case": "D", "P": 18, "x": "thirds", **stage}]
    member = shapecheck.check(job(FILLER, GIRDER | {"shape": "W21X44", "camber": 0.75, "loads": loads}))["G"]
    assert member.status == "pass"
    assert ("stage" in hinges(member)) == hinges_on_it


def test_a_dead_load_of_construction_leaves_the_usual_live_one():
    floor = {"loads": [{"case": "D", "q": 2, "stage": "construction"}, {"case": "L", "q": 40}]}
    member = shapecheck.check(job(FILLER, floor=floor))["B"]
    w = 1.2 * ((SLAB_WEIGHT + 2) * 10 + 31) + 1.6 * 200
    assert member.checks["flexure_construction"].required == pytest.approx(w / 1000 * 30**2 / 8 * 12)


def test_a_floor_gives_no_studs_to_a_continuous_beam():
    continuous = FILLER | {"shape": "W21X44", "spans": [20, 20], "camber": 0}
    member = shapecheck.check(job(continuous))["B"]
    assert (member.status, member.beam.composite.studs) == ("pass", (0,))
    assert shapecheck.check(job(continuous | {"studs": 40}))["B"].status == "unchecked"


def test_a_wet_load_in_a_case_of_the_jobs_own_deflects_the_bare_steel():
    own = {"combinations": [{"factors": {"D": 1.2, "Slab": 1.2, "L": 1.6}}]}
    member = beam(job=own, camber=0, loads=[LOADS[0] | {"case": "Slab"}, *LOADS[1:]])
    by_hand = 5 * 0.8 / 12 * 540**4 / (384 * 29000 * 984)
    assert member.checks["deflection_construction"].required == pytest.approx(by_hand)


@pytest.mark.parametrize("companion", [{}, {"L": 0.5}])
def test_the_jobs_own_combinations_do_not_lessen_the_construction_load(companion):
    own = [{"factors": {"D": 1.2, "S": 1.6} | companion}]
    member = shapecheck.check(job(FILLER, floor={"loads": [{"case": "S", "q": 30}]}, combinations=own))["B"]
    w = 1.2 * (SLAB_WEIGHT * 10 + 31) + 1.6 * 200
    assert member.checks["flexure_construction"].required == pytest.approx(w / 1000 * 30**2 / 8 * 12)


@pytest.mark.parametrize("loads", [[], [{"case": "D", "w": 0.1}]])
def test_a_girder_whose_beams_were_forgotten_is_unchecked(loads):
    bare = GIRDER | {"edge": 1, "studs": 0, "camber": 0, "loads": loads}
    assert "no reactions bring" in shapecheck.check(job(bare))["G"].unchecked[0]
    assert shapecheck.check(job(bare | {"width": 3}))["G"].status == "pass"


def test_a_girders_pass_hinges_on_the_stage_of_a_slab_that_is_typed_by_area():
    loads = [{"from": "B", "support": 1, "x": "thirds"}, {"case": "D", "q": 90, "width": 20}]
    member = shapecheck.check(job(FILLER, GIRDER | {"shape": "W21X44", "camber": 0.75, "loads": loads}))["G"]
    assert hinges(member)["stage"] > 1


@pytest.mark.parametrize(
    ("other", "fields", "status"),
    [
        (OFFICE | {"slab": 5}, {}, "unchecked"),
        (OFFICE | {"fc": 3}, {}, "unchecked"),
        ({"loads": OFFICE["loads"], "deck_braces": True}, {}, "unchecked"),
        (OFFICE | {"fc": 3}, {"composite": {"fc": 3}}, "pass"),
        (OFFICE | {"fc": 3}, {"edge": 0}, "pass"),
        (OFFICE | {"fc": 5}, {}, "pass"),
    ],
)
def test_a_girder_between_two_floors_cannot_count_on_the_stronger(other, fields, status):
    of_the_other = FILLER | {"id": "A", "floor": "other", "camber": 0}
    loads = [{"from": name, "support": 1, "x": "thirds"} for name in "AB"]
    given = job(FILLER, of_the_other, GIRDER | {"shape": "W24X76", "loads": loads} | fields)
    given["floors"]["other"] = other
    assert shapecheck.check(given)["G"].status == status


def test_a_slab_that_is_only_assumed_to_be_solid_is_tried_on_deck():
    """34 studs give 366 kips in a solid slab, and 293 in ribs."""
    solid = {"deck": None, "ribs": None, "studs": 34}
    assert hinges(beam(solid, Lb=0))["deck"] > 1
    assert "deck" not in hinges(beam(solid | {"deck": 0}, Lb=0))


def test_a_floor_that_no_beam_is_on_is_named():
    assert "No beam is on the floor office." in shapecheck.check(job(entry())).warnings


def test_a_fault_of_a_floor_is_told_once():
    (problem,) = problems(job(FILLER, GIRDER, floor={"fc": 4000}))
    assert (problem.place.item, problem.place.field) == ("floor office", "fc")


def test_a_shape_may_be_written_as_on_a_drawing():
    member = beam(shape='W21X50 (46) c=1-3/4"', camber=None)
    assert (member.shape, member.beam.composite.studs, member.beam.camber) == ("W21X50", (46,), 1.75)
    assert beam(shape="W21X50 (46 studs) +1-3/4", camber=None).designation == 'W21X50 (46) c=1-3/4"'
    for studs in ("(26, 3, 26)", "[26-3-26]", "(26) (3) (26)"):
        assert girder(shape=f"W24X76 {studs}").beam.composite.studs == (26, 3, 26)


@pytest.fixture(scope="module")
def building():
    return shapecheck.size(ROOT / "reports" / "building" / "job.toml")


def test_the_building_passes_and_checks_again_as_it_is_written(building, tmp_path):
    (tmp_path / "sized.toml").write_bytes(sized_job(building, tmp_path / "sized.toml"))
    again = shapecheck.check(tmp_path / "sized.toml")
    assert building.status == "pass"
    assert [(one.designation, one.ratio) for one in again.members] == [
        (one.designation, pytest.approx(one.ratio)) for one in building.members
    ]


def test_the_loads_at_the_buildings_bases_add_up_to_those_applied(building):
    bases = {"C1-1": 3, "C2-1": 6, "C3-1": 2, "C4-1": 4}
    loads = {name: building[name].to_dict()["column"]["loads"] for name in bases}
    plan = 122 * 82 - 4  # out to the edges, less the square foot at each corner that no beam takes

    def in_all(case):
        return sum(count * loads[name][case]["unreduced"] for name, count in bases.items())

    assert in_all("L") == pytest.approx(3 * plan * 0.080)
    assert in_all("S") == pytest.approx(plan * 0.030)
    pieces = {"RB1": 22, "RB2": 4, "RG1": 4, "RG2": 8, "B1": 66, "B2": 12, "G1": 12, "G2": 24}
    pieces |= {f"{name[:-1]}{story}": count for name, count in bases.items() for story in "1234"}
    steel = sum(count * building[name].weight for name, count in pieces.items()) / 1000
    floors = plan * (23 + 3 * (1.1 * 115 * 4.75 / 12 + 3 + 12)) / 1000
    assert in_all("D") == pytest.approx(floors + steel + 400 * (0.12 + 3 * 0.2))


def test_the_sheets_show_the_working_and_the_package_verifies():
    content = render_pdf(shapecheck.size(job(FILLER | {"shape": "W"}, GIRDER, reduce_live=True))).content
    text = " ".join(texts(content))
    for words in ("Weight of the slab", "Live load reduction", "Strength along the span", "C-I3-10", "In construction"):
        assert words in text
    assert layout_faults(content) == []
    assert verified(content).agrees
