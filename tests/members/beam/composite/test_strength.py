"""Composite strength against strips and closed forms, and what must hold of it for any beam."""

import random

import numpy as np
import pytest

import shapecheck
from tests.members.beam.composite.helpers import (
    LOADS,
    beam,
    entry,
    girder,
    hinges,
    plastic_moment_by_strips,
    steps_of,
)
from tests.members.beam.helpers import said

SOLID = {"deck": None, "ribs": "none"}
STUD = 0.75 * 65 * np.pi * 0.75**2 / 4  # in a solid slab of 4 ksi, or a wide rib along the beam


def checked(entries):
    return shapecheck.check({"beams": [one | {"id": str(number)} for number, one in enumerate(entries)]}).members


@pytest.mark.parametrize("name", ["W10X12", "W16X26", "W21X48", "W24X76", "W36X150", "W14X257"])
def test_strength_rises_from_the_bare_steels_to_the_full_value_without_a_jump(name):
    shape = shapecheck.shape(name)
    full = min(50 * shape["A"], 0.85 * 4 * 120 * 7.5)
    forces = np.linspace(1e-3, 1.1 * full, 45)
    members = checked([entry(SOLID | {"sum_Qn": force}, shape=name, spans=[60]) for force in forces])
    Mn = np.array([member.checks["flexure_x"].available / 0.9 for member in members])
    C = np.minimum(forces, full)

    assert Mn[0] == pytest.approx(50 * shape["Zx"], rel=0.01)
    assert Mn == pytest.approx([plastic_moment_by_strips(shape, 50, c, 7.5 - c / 816) for c in C], rel=0.005)
    # A further kip in the slab has a lever of no more than the slab and half the steel.
    assert (np.diff(Mn) >= 0).all()
    assert (np.diff(Mn) <= np.diff(C) * (7.5 + shape["d"] / 2) + 1e-6).all()


def test_each_further_stud_helps_or_does_nothing_however_they_share_ribs():
    members = checked([entry({"studs": count}, shape="W21X62") for count in range(15, 135)])
    strengths = [member.checks["flexure_x"].available for member in members]
    assert strengths == sorted(strengths)
    assert members[132 - 15].beam.composite.sum_Qn == pytest.approx(88 * 0.85 * 17.23 / 2, rel=1e-3)  # 2 fit abreast
    wide = beam({"studs": 132}, shape="W24X76")
    assert wide.beam.composite.sum_Qn == pytest.approx(66 * 0.7 * 17.23, rel=1e-3)


def test_a_block_that_passes_the_topping_goes_into_ribs_along_the_beam():
    slab = {"slab": 5, "ribs": "along", "spacing": [4, 4], "sum_Qn": 500}
    steps = steps_of(beam(slab, shape="W24X76", steps=True))
    in_the_ribs = 500 / 3.4 - 48 * 2
    centroid = (96 * 1 + in_the_ribs * (2 + in_the_ribs / 24 / 2)) / (96 + in_the_ribs)
    assert steps["d_1"] == pytest.approx(5 - centroid)
    assert steps_of(beam(slab | {"ribs": "across"}, shape="W24X76", steps=True))["C"] == pytest.approx(3.4 * 96)


@pytest.mark.parametrize(
    ("sides", "width"),
    [({"spacing": [6, 20]}, 36 + 67.5), ({"spacing": 10, "edge": "6 in"}, 66), ({"spacing": [10, 0]}, 60)],
)
def test_the_effective_width(sides, width):
    assert beam(sides).beam.composite.effective_width == pytest.approx(width)


@pytest.mark.parametrize(
    ("slab", "Qn"),
    [
        ({"stud_position": "strong"}, STUD),
        ({"ribs": "along", "deck": 1.5}, 0.85 * STUD),
        ({"ribs": "along", "rib_width": 4.5}, STUD),
        (SOLID | {"fc": 3, "concrete_weight": 110}, 17.1),  # as the Manual's Table 3-20 has it
    ],
)
def test_a_stud_by_its_rib_and_position(slab, Qn):
    assert beam(slab | {"studs": 40}).beam.composite.sum_Qn == pytest.approx(20 * Qn, rel=0.002)


def test_evenly_spaced_studs_leave_a_girder_a_third_outside_each_load():
    even = girder({"studs": 54})
    shape = shapecheck.shape("W24X76")
    C = 18 * STUD
    assert even.status == "fail"
    assert even.checks["flexure_x"].station == pytest.approx(120)
    assert even.checks["flexure_x"].available == pytest.approx(
        0.9 * plastic_moment_by_strips(shape, 50, C, 7.5 - C / 612), rel=0.003
    )
    assert girder({"studs": [26, 3, 26]}).status == "pass"  # as the example lays them out
    assert hinges(girder({"sum_Qn": 560}))["stud_layout"] > 1
    assert girder({"sum_Qn": 560, "stud_layout": "even"}).status == "fail"


def test_a_load_near_a_support_has_few_studs_to_help_it():
    loads = [*LOADS[:2], {"case": "L", "P": 70, "x": 4.5}]
    member = beam({"studs": 40}, loads=loads)
    check = member.checks["flexure_x"]
    C = 4 * 17.23
    assert check.station == pytest.approx(54)
    assert check.required == pytest.approx(12 * (1.6 * 70 * 4.5 * 0.9 + 1.2 * 0.8 * 4.5 * 40.5 / 2))
    assert check.available == pytest.approx(
        0.9 * plastic_moment_by_strips(shapecheck.shape("W21X50"), 50, C, 7.5 - C / 816), rel=0.004
    )


def seeded(count):
    draw = random.Random(3)
    for _ in range(count):
        span = draw.uniform(20, 45)
        loads = [{"case": "D", "w": draw.uniform(0.2, 0.6), "stage": "wet"}, {"case": "L", "w": draw.uniform(0.5, 1.5)}]
        if draw.random() < 0.5:
            loads.append({"case": "L", "P": draw.uniform(5, 20), "x": draw.choice(["thirds", draw.uniform(3, 17)])})
        slab = draw.choice([{}, {"ribs": "along"}, SOLID]) | {"fc": draw.choice([3, 4])}
        yield entry(slab, shape="W", spans=[span], loads=loads, camber=None, braces_top="continuous", self_weight=True)


def test_designed_studs_are_the_fewest_that_work():
    beams = [one | {"id": str(number)} for number, one in enumerate(seeded(30))]
    sized = shapecheck.size({"beams": beams}).members

    def with_studs(change):
        return checked(
            one | {"shape": found.shape, "camber": found.beam.camber, "studs": found.beam.composite.studs[0] + change}
            for one, found in zip(beams, sized, strict=True)
        )

    for found, again, fewer in zip(sized, with_studs(0), with_studs(-1), strict=True):
        assert (found.status, again.status) == ("pass", "pass")
        assert found.sizing.candidates[0].ratio == pytest.approx(again.ratio)
        assert again.beam.composite.action >= 0.25
        assert fewer.status == "fail" or fewer.beam.composite.action < 0.25


@pytest.mark.parametrize("stud_weight", [0, 10, 60])
def test_sizing_takes_the_least_weight_of_steel_and_studs(stud_weight):
    names = [shape.name for shape in shapecheck.find(type="W", where=["W>=40", "W<=90"])]
    passing = [one for one in checked(entry(shape=name, camber="design") for name in names) if one.status == "pass"]
    least = min(one.weight + stud_weight * one.beam.composite.studs[0] for one in passing)
    job = {"sizing": {"stud_weight": stud_weight}, "beams": [entry(shape="W", camber=None)]}
    sized = shapecheck.size(job)["B"]
    assert sized.weight + stud_weight * sized.beam.composite.studs[0] == pytest.approx(least)


def test_designed_studs_keep_to_a_target_ratio():
    assert 0.8 < beam(target_ratio=0.88, spans=[44]).ratio <= 0.88


def test_slip_is_checked_unless_the_commentary_waives_it():
    long = beam({"studs": 36})  # 42% of full action, and 13.8 kip/ft
    assert long.checks["flexure_x"].passes
    assert (long.status, long.governs) == ("fail", "ductility")
    assert "ductility" not in beam({"studs": 42}).checks  # 16.1 kip/ft

    heavy = [{"case": "D", "w": 0.8, "stage": "wet"}, {"case": "L", "w": 2.4}]
    assert "ductility" not in beam({"studs": 20}, spans=[30], loads=heavy).checks
    uneven = [*heavy, {"case": "L", "P": 5, "x": 12}]
    assert "ductility" in beam({"studs": 20}, spans=[30], loads=uneven).checks


def test_slip_under_a_point_load_by_the_areas_of_its_diagrams():
    member = beam(
        {"studs": 30}, spans=[30], loads=[LOADS[0] | {"w": 1e-6}, {"case": "L", "P": 60, "x": 10}], steps=True
    )
    steps = steps_of(member, "ductility")
    # Both diagrams are triangles, and the longer side slips the more.
    assert steps["M_n,slip"] == pytest.approx((0.25 + steps["K_2"] * steps["C"] * 120) / (steps["K_1"] * 120), rel=1e-5)


def test_hogging_falls_to_the_bare_steel():
    loads = [*LOADS, {"case": "W", "w": -1.5}]
    member = beam({"studs": 46}, loads=loads, reverse_wind=False)
    bare_loads = [{"case": "D", "w": 0.9}, {"case": "W", "w": -1.5}]
    bare = beam(composite=None, camber=None, loads=bare_loads, reverse_wind=False, braces_top="continuous")
    assert member.status == "fail"
    assert member.checks["flexure_x"].ratio == pytest.approx(bare.checks["flexure_x"].ratio)
    assert member.checks["flexure_positive"].passes
    assert member.checks["deflection_live"].required == pytest.approx(5 * 0.9 / 12 * 540**4 / (384 * 29000 * 984))


def test_a_cantilever_is_bare_steel():
    given = {"spans": [10], "supports": ["fixed", "free"], "camber": None}
    member = beam({"studs": 10}, **given)
    bare = beam(composite=None, loads=[LOADS[0], *LOADS[2:]], braces_top="continuous", **given)
    assert member.checks["flexure_x"].ratio == pytest.approx(bare.checks["flexure_x"].ratio)
    assert said(member.assumptions, "only hogs")


GIRDERS = {
    "slender": {"welded_I": {"top": [10, 0.75], "web": [36, 0.25], "bottom": [10, 0.75]}},
    "unequal": {"welded_I": {"top": [8, 0.75], "web": [24, 0.5], "bottom": [12, 0.75]}},
}


@pytest.mark.parametrize(
    ("slab", "fields"),
    [
        ({}, {"spans": [20, 20], "camber": None}),
        ({}, {"spans": [30, 5], "supports": ["pin", "pin", "free"], "camber": None}),
        ({}, {"shape": "HSS20X12X5/8"}),
        ({}, {"shape": "slender"}),
        ({}, {"shape": "unequal"}),
        ({}, {"Fy": 80, "Fu": 90, "shape": "W21X93"}),
        ({}, {"loads": [*LOADS, {"case": "D", "axial": 1}]}),
        ({}, {"loads": [*LOADS, {"case": "D", "w": 0.01, "ex": 2}]}),
        ({}, {"loads": [*LOADS, {"case": "D", "w": 0.001, "direction": "x"}]}),
        ({"fc": 2.5}, {}),
        ({"fc": 12}, {}),
        ({"fc": 7, "concrete_weight": 115}, {}),
        ({"concrete_weight": 170}, {}),
        ({"deck": 4.5}, {}),
    ],
)
def test_what_is_not_covered_is_unchecked(slab, fields):
    member = beam(slab, {"shapes": GIRDERS}, **fields)
    assert member.status == "unchecked"
    assert said(member.unchecked, "Composite action is not checked")


@pytest.mark.parametrize(
    ("slab", "fields", "cause"),
    [
        ({"slab": 4.75}, {}, "Slab above the ribs"),
        ({"rib_width": 1.5}, {}, "Mean rib width"),
        ({"stud_diameter": "7/8"}, {}, "Stud diameter"),
        ({"stud_length": 4}, {}, "Stud length"),
        ({"stud_length": 7.25}, {}, "for cover"),
        (SOLID | {"slab": 3.25}, {}, "for cover"),
        (SOLID | {"spacing": 10, "edge": "1 in"}, {}, "Cover beside"),
        ({"studs": 14}, {}, "apart"),
        (SOLID | {"slab": 4, "studs": 16}, {}, "allows 32 in"),
        ({"studs": 89}, {}, "room for 88"),
        ({"studs": 45}, {"shape": "W14X22"}, "room for 44"),  # too narrow for two
        ({"studs": 45}, {"shape": "W6X15"}, "room for 44"),  # too thin for any off the web
        ({"studs": 120, "ribs": "along", "rib_width": 4.5}, {}, "room for 119"),
        ({"sum_Qn": 700}, {}, "do not fit"),
    ],
)
def test_a_broken_limit_of_detailing_fails(slab, fields, cause):
    assert said(beam(slab, **fields).failures, cause)


def test_the_metric_forms_of_the_limits_hold_in_SI():
    slab = {"slab": 125, "deck": 75, "ribs": "across", "fc": 21, "concrete_weight": 2400, "stud_diameter": 19}
    loads = [{"case": "D", "w": 7, "stage": "wet"}, {"case": "L", "w": 10}]
    member = beam(job={"units": "si"}, composite=slab | {"spacing": 3}, spans=[12], loads=loads, camber="design")
    wet = 5 * 7 * 12_000**4 / (384 * 199_948 * 984 * 25.4**4)
    assert member.status == "pass"
    assert member.designation.endswith(f"c={0.8 * wet // 5 * 5:g} mm" if wet > 25 else ")")
