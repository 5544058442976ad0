import json
from math import sqrt
from pathlib import Path

import pytest

import shapecheck
from tests.members.column.helpers import at_base, column, dead, hinge_fields, live, stack_job, story

CASES = json.loads((Path(__file__).parent / "live_load.json").read_text())
REDUCED = {"reduce_live": True}


def published(topic, keep=lambda given: True):
    cases = [case for case in CASES if case["id"].startswith(topic) and keep(case["given"])]
    return pytest.mark.parametrize("case", cases, ids=lambda case: case["id"])


def factor(KLL, area):
    return 0.25 + 15 / sqrt(KLL * area)


@published("floor_live")
def test_floor_live_load_on_one_column_and_on_a_stack(case):
    given = case["given"]
    each = given["tributary_each_floor_ft2"]
    area = each * given["floors"]
    whole = {"case": "L", "P": given["Lo_psf"] * area / 1000}
    alone = column(whole, job=REDUCED, KLL=given["KLL"], tributary_area=area, floors=given["floors"])
    floors = story(list(range(given["floors"], 0, -1)), live(given["Lo_psf"], each))
    lowest = shapecheck.check(stack_job(floors, job=REDUCED, KLL=given["KLL"], self_weight=False))["C-1"]
    for member in (alone, lowest):
        L = member.checks["compression"].required / 1.6
        assert 1000 * L / area == pytest.approx(case["expect"]["L_psf"], rel=case["rel"])


@published("roof_live")
def test_roof_live_load(case):
    """A column's load has no slope. The one sloping case is at the least load of 12 psf, and flat it is at 12.6."""
    given = case["given"]
    area = given["tributary_ft2"]
    expected = 20 * case["expect"]["R1"] if given["rise_in_per_ft"] else case["expect"]["Lr_psf"]
    by_area = column({"case": "Lr", "q": given["Lo_psf"], "area": area}, job=REDUCED)
    by_force = column({"case": "Lr", "P": given["Lo_psf"] * area / 1000}, job=REDUCED, tributary_area=area)
    for member in (by_area, by_force):
        assert 1000 * member.checks["compression"].required / 1.6 / area == pytest.approx(expected, rel=case["rel"])


@published("companion_live")
def test_half_the_live_load_as_a_companion(case):
    given = case["given"]
    loads = (
        dead(given["D_kip"]),
        {"case": "L", "P": given["L_kip"], "area": 1000 * given["L_kip"] / given["Lo_psf"]},
        {"case": "S", "P": given["S_kip"]},
        {"case": "E", "P": 1e-6},
    )
    job = {"half_live": True, "loads_code": "ASCE 7-22", "SDS": (given["dead_factor"] - 1.2) / 0.2}
    result = shapecheck.check(stack_job(story("1", *loads), job=job, self_weight=False))
    rows = result.record.checked_rows
    is_seismic = ["E" in result.record.roster.combos[code] for code in rows.combo]
    assert rows.fields["P"][is_seismic].max() == pytest.approx(case["expect"]["P_lrfd_kip"], rel=case["rel"])


def test_heavy_garage_and_assembly_loads_keep_their_limits_among_ordinary_ones():
    stories = (
        story(["8", "7", "6"], live(50, 1000)),
        story("5", live(100, 1000, occupancy="assembly")),
        story(["4", "3"], live(125, 1000)),
        story(["2", "1"], live(40, 1000, occupancy="garage")),
    )
    result = shapecheck.check(stack_job(*stories, job=REDUCED))
    ordinary = 0.4 * 150
    expected = {
        "8": 0.5 * 50,
        "7": factor(4, 2000) * 100,
        "6": ordinary,
        "5": ordinary + 100,
        "4": ordinary + 100 + 125,
        "3": ordinary + 100 + 0.8 * 250,
        "2": ordinary + 100 + 0.8 * 250 + 40,
        "1": ordinary + 100 + 0.8 * 250 + 0.8 * 80,
    }
    assert {name: at_base(result[f"C-{name}"], "reduced")["L"] for name in expected} == pytest.approx(expected)
    assert at_base(result["C-1"])["L"] == pytest.approx(580)


def test_a_storys_tributary_area_is_of_all_floors_together():
    floor = {"case": "L", "P": 30}
    stories = (story("2", floor, tributary_area=600), story("1", floor, tributary_area=1200))
    lowest = shapecheck.check(stack_job(*stories, job=REDUCED))["C-1"]
    assert at_base(lowest, "reduced")["L"] == pytest.approx(60 * factor(4, 1200))


def test_loads_on_one_floor_do_not_count_its_area_twice():
    def reduced(*loads):
        return at_base(column(*loads, job=REDUCED), "reduced")["L"]

    assert reduced(live(50, 400), live(15, 400)) == pytest.approx(26 * factor(4, 400))
    assert reduced(live(80, 400), live(30, 400)) == pytest.approx(44)
    assert reduced(live(50, 400, count=2)) == pytest.approx(40 * factor(4, 800))


def test_loads_that_lie_on_one_another_add_up_to_a_heavy_one():
    loads = [live(80, 900, occupancy="ordinary"), live(70, 900)]
    assert at_base(column(*loads, job=REDUCED), "reduced")["L"] == pytest.approx(135)


def test_a_live_load_that_lifts_is_not_counted_on():
    member = column(dead(200), {"case": "L", "P": 200}, {"case": "L", "P": -70})
    assert member.checks["compression"].required == pytest.approx(1.2 * 200 + 1.6 * 200)


def near_its_limit(*, job=REDUCED, occupancy=None, **fields):
    """W10X49 at 20 ft has a design strength of 337 kips (Manual Table 4-1a)."""
    load = live(80, 900) | ({"occupancy": occupancy} if occupancy else {})
    return column(dead(228), load, job=job, **fields)


def test_a_pass_hinges_on_KLL_and_on_the_occupancy():
    ratios = {hinge.field: hinge.ratio for hinge in near_its_limit().hinges_on}
    expected = {"KLL": 1.2 * 228 + 1.6 * 72 * factor(2, 900), "occupancy": 1.2 * 228 + 1.6 * 72}
    assert ratios == pytest.approx({name: P / 337 for name, P in expected.items()}, rel=0.003)


def test_stating_or_confirming_settles_those_hinges():
    assert hinge_fields(near_its_limit(KLL=4)) == ["occupancy"]
    assert hinge_fields(near_its_limit(occupancy="ordinary")) == ["KLL"]
    assert hinge_fields(near_its_limit(job=REDUCED | {"confirm": ["KLL", "occupancy"]})) == []


def test_half_a_companion_load_hinges_on_the_occupancy():
    member = column(dead(50), live(80, 900), {"case": "W", "P": 230}, job={"half_live": True})
    assert member.checks["compression"].required == pytest.approx(60 + 230 + 36)
    assert hinge_fields(member) == ["occupancy"]


def test_the_notes_say_whether_live_load_is_reduced():
    assert "not reduced" not in " ".join(near_its_limit().assumptions)
    assert "live load is not reduced" in " ".join(near_its_limit(job={}).assumptions)


def test_the_fields_of_a_loaded_column_are_not_dropped_from_a_member_without_loads():
    typed = {"KLL": 4, "tributary_area": 900, "floors": 2, "reduce_live": True, "self_weight": True}
    (member,) = shapecheck.check({"members": [{"id": "M", "shape": "W10X49", "L": 12, "P": 100, **typed}]}).members
    assert "reduce_live, KLL, tributary_area, floors have no effect" in " ".join(member.assumptions)
    assert member.warnings[0].startswith("self_weight has no effect")
