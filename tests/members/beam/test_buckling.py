"""The check of elastic buckling, through the public interface."""

import json
import random
from itertools import accumulate, product
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import shapecheck
from shapecheck.mechanics.beams import analysis, patterns
from shapecheck.members.beam.buckling import problem
from tests.members.beam.helpers import beam, check, problems, said
from tests.members.beam.oracle import Oracle
from tests.paths import CASES_FOLDER

CASES = json.loads((CASES_FOLDER / "buckling.json").read_text())
CANTILEVER = {"shape": "W16X26", "spans": [12], "supports": ["fixed", "free"]}
TIP_LOAD = {"case": "D", "P": 5, "x": 12}
NO_LIMITS = {"deflection_live": "none", "deflection_total": "none"}


def load_factor(job=None, **fields):
    return check(job, **fields).checks["elastic_buckling"].extras["load_factor"].value


def uniform_moment(M, span):
    return {"spans": [span], "loads": [{"case": "D", "M": M, "x": 0}, {"case": "D", "M": -M, "x": span}]}


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_case(case):
    found = shapecheck.check(case["job"], steps=True).to_dict()["members"][0]["checks"]["elastic_buckling"]
    assert found["load_factor"] == approx(case["expect"]["elastic_buckling.load_factor"], rel=0.0005)
    assert found["ratio"] == approx(1 / (0.9 * found["load_factor"]))


def test_ASD_takes_the_safety_factor():
    found = check({"method": "ASD"}, **CANTILEVER, loads=[TIP_LOAD]).checks["elastic_buckling"]
    assert found.ratio == approx(1.67 / (1.4 * 1.9628), rel=0.001)


def random_beam(chance, span_count):
    spans = [chance.choice([12, 16, 20, 24]) for _ in range(span_count)]
    supports = [chance.choice(["pin", "pin", "fixed"]), *["pin"] * span_count]
    if chance.random() < 0.35:
        spans[-1] //= 2
        supports[-1] = "free"
        supports[0] = supports[0] if span_count > 1 else "fixed"
    length = sum(spans)

    def positions():
        return sorted(chance.sample(range(2, length + 1, 2), chance.choice([0, 0, 1, 2]))) or "none"

    loads = [{"case": "D", "w": 0.3}, {"case": "L", "w": chance.uniform(0.1, 1)}]
    loads += [{"case": "D", "P": chance.uniform(-12, 12), "x": chance.randrange(1, length + 1)}]
    loads += [{"case": "D", "axial": chance.choice([0, 0, 15, -15])}]
    return {
        "shape": chance.choice(["W10X22", "W12X14", "W16X26", "W18X50", "W21X44"]),
        "spans": spans,
        "supports": supports,
        "braces_top": "continuous" if chance.random() < 0.3 else positions(),
        "braces_bottom": positions(),
        "load_height": chance.choice(["top", "center", "bottom"]),
        "loads": loads,
    }


def independent_factor(fields):
    """The least under 1.4D, and 1.2D + 1.6L with L on any of the spans."""
    shape = shapecheck.shape(fields["shape"])
    ends = [0, *accumulate(12 * span for span in fields["spans"])]
    top, bottom = (
        {"none": [], "continuous": "continuous"}[braces] if isinstance(braces, str) else [12 * x for x in braces]
        for braces in (fields["braces_top"], fields["braces_bottom"])
    )
    step = 12 / round(12 * 130 / ends[-1] + 0.5)
    oracle = Oracle(shape, list(zip(ends, fields["supports"], strict=True)), step, top, bottom)
    dead, live, point, axial = fields["loads"]
    D = oracle.line(dead["w"] / 12, 0, ends[-1]) + oracle.point(point["P"], 12 * point["x"])
    L = np.array([oracle.line(live["w"] / 12, *ends[n : n + 2]) for n in range(len(ends) - 1)])
    height = {"top": 1, "center": 0, "bottom": -1}[fields["load_height"]] * shape.d / 2
    states = [(1.4, 1.4 * D), *((1.2, 1.2 * D + 1.6 * (np.array(on) @ L)) for on in product((0, 1), repeat=len(L)))]
    return min(oracle.load_factor(forces, height, on_dead * axial["axial"]) for on_dead, forces in states)


@pytest.mark.parametrize("seed", range(36))
def test_no_random_beams_ratio_is_under_its_elastic_one(seed):
    fields = random_beam(random.Random(seed), span_count=1 + seed % 3)
    expected = 1 / (0.9 * independent_factor(fields))
    for Cb in (None, "commentary", "analysis"):
        result = check(**fields, **NO_LIMITS, Cb=Cb)
        assert result.ratios.get("elastic_buckling", 0) == approx(expected, rel=0.005, abs=0.001)
        assert result.ratio >= 0.995 * expected


@pytest.mark.parametrize("sign", [1, -1])
def test_a_tee_meets_its_closed_form_with_either_side_in_compression(sign):
    s = shapecheck.shape("WT6X20")
    # The monosymmetry of its centerline, integrated by hand; y is down from the middle of the flange.
    h = s.d - s.tf / 2
    flange, stem = s.bf * s.tf, h * s.tw
    y = stem * h / 2 / (flange + stem)
    Ix = flange * y**2 + s.tw * ((h - y) ** 3 + y**3) / 3
    beta = (s.tw * ((h - y) ** 4 - y**4) / 4 - y * flange * (s.bf**2 / 12 + y**2)) / Ix + 2 * y
    Pey = pi**2 * 29000 * s.Iy / 240**2
    Mcr = Pey * (sign * beta / 2 + sqrt(beta**2 / 4 + s.Cw / s.Iy + 11200 * s.J / Pey))
    assert load_factor(shape=s.name, **uniform_moment(sign * 10, 20)) == approx(Mcr / (1.4 * 120), rel=0.005)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_angle_about_its_geometric_axis_meets_F10_5(sign):
    """The equation's constants are for a thin angle of about this b/t, so it is met less closely than theory."""
    Mcr = 0.58 * 29000 * 4**4 * 0.25 / 120**2 * (sqrt(1 + 0.88 * (120 * 0.25 / 16) ** 2) - sign)
    assert load_factor(shape="L4X4X1/4", **uniform_moment(sign, 10)) == approx(Mcr / (1.4 * 12), rel=0.07)


@pytest.mark.parametrize("w", [0.1, -0.1])
def test_an_equal_angle_buckles_alike_under_loads_that_mirror_each_other(w):
    down = load_factor(shape="L4X4X1/4", spans=[10], loads=[{"case": "D", "w": w}])
    across = load_factor(shape="L4X4X1/4", spans=[10], loads=[{"case": "D", "w": -w, "direction": "x"}])
    assert across == approx(down, rel=0.002)


# The height of a load.


def test_a_pass_that_would_fail_with_its_load_on_top_says_so():
    result = check(**CANTILEVER, **NO_LIMITS, loads=[TIP_LOAD])
    (hinge,) = (hinge for hinge in result.hinges_on if hinge.field == "load_height")
    assert (result.status, hinge.assumed, hinge.adverse) == ("pass", "center", "top")
    assert hinge.ratio == approx(1 / (0.9 * 0.6712), rel=0.001)


@pytest.mark.parametrize(
    ("job", "fields", "load"),
    [({}, {"load_height": "center"}, {}), ({}, {}, {"load_height": 0}), ({"confirm": ["load_height"]}, {}, {})],
)
def test_stating_the_height_removes_the_entry(job, fields, load):
    result = check(job, **CANTILEVER, **NO_LIMITS, **fields, loads=[TIP_LOAD | load])
    assert result.status == "pass"
    assert "load_height" not in [hinge.field for hinge in result.hinges_on]


@pytest.mark.parametrize(
    ("fields", "load"),
    [
        ({"load_height": "Top flange"}, {}),
        ({"load_height": "bottom"}, {"load_height": "top"}),
        ({"load_height": 7.85}, {}),
        ({"load_height": "199.39 mm"}, {}),
        ({}, {"ey": 7.85}),
    ],
)
def test_ways_to_put_a_load_on_top(fields, load):
    assert load_factor(**CANTILEVER, **fields, loads=[TIP_LOAD | load]) == approx(0.6712, rel=0.001)


def test_the_beams_height_is_that_of_a_load_across_its_web_too():
    result = check(load_height="top", loads=[{"case": "D", "P": 2, "x": 15, "direction": "x"}])
    torques = [row.by_case["D"].full for row in result.beam.reactions if row.component == "T"]
    assert torques == approx([2 * 9 / 2] * 2)  # the top of a W18X50 is 9 in up


def test_a_carried_reaction_has_a_height_and_hinges_on_it():
    above = beam(id="B0", spans=[10], loads=[{"case": "D", "w": 1}])

    def carrying(**load):
        girder = beam(**CANTILEVER, **NO_LIMITS, loads=[{"from": "B0", "support": 1, "x": 12} | load])
        return shapecheck.check({"beams": [above, girder]})["B1"]

    assert carrying(load_height="top").ratios["elastic_buckling"] == approx(1 / (0.9 * 0.6712), rel=0.001)
    assert "load_height" in [hinge.field for hinge in carrying().hinges_on]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"load_height": "tpo"}, "not a height"),
        ({"loads": [{"case": "D", "w": 1, "ey": 3, "load_height": "top"}]}, "two heights"),
        ({"loads": [{"case": "D", "M": 1, "x": 3, "load_height": "top"}]}, "no meaning"),
        ({"Cb": "analyse"}, "not a way to find Cb"),
        ({"Cb": "analysis", "Lcy": 10}, "not among the braces"),
        ({"Cb": "analysis", "Lb": 45}, "not among the braces"),
    ],
)
def test_what_cannot_be_used_is_refused(fields, cause):
    (problem_found,) = problems({"beams": [beam(**fields)]})
    assert cause in problem_found.cause


def test_a_cantilever_hinges_on_a_root_that_cannot_warp():
    result = check(**CANTILEVER, **NO_LIMITS, loads=[TIP_LOAD])
    (hinge,) = (hinge for hinge in result.hinges_on if hinge.field == "torsion_supports")
    assert (
        hinge.ratio
        == check(**CANTILEVER, loads=[TIP_LOAD], torsion_supports=["pin", "free"]).ratios["elastic_buckling"]
    )


# Restraints.


def test_supports_that_are_given_as_fixed_halve_the_length():
    fixed = load_factor(**uniform_moment(50, 30), torsion_supports=["fixed", "fixed"])
    assert fixed == approx(load_factor(**uniform_moment(50, 15)), rel=0.002)


def test_a_spacing_is_set_out_in_its_worst_way():
    loads = [{"case": "D", "P": 20, "x": 21}]
    placed = [load_factor(loads=loads, braces_top=braces) for braces in ([12, 24], [6, 18], [9, 21])]
    assert load_factor(loads=loads, Lb=12) == approx(min(placed), rel=1e-4)
    assert load_factor(Lb=10) == approx(load_factor(braces_top="thirds"), rel=1e-4)
    assert load_factor(**CANTILEVER, loads=[TIP_LOAD], Lb=6) == load_factor(
        **CANTILEVER, loads=[TIP_LOAD], braces_top=[6]
    )


def test_a_given_Lcy_stands_for_braces_at_the_shear_center():
    s = shapecheck.shape("W12X26")
    result = check(shape=s.name, loads=[{"case": "D", "axial": 50}], Lcy=15, Lcz=15)
    assert result.ratios["elastic_buckling"] == approx(70 / (0.9 * pi**2 * 29000 * s.Iy / 180**2), rel=0.002)
    assert said(result.assumptions, "Lcy stands for braces")


# What is skipped.


@pytest.mark.parametrize(
    "fields",
    [
        {"braces_top": "continuous"},
        {"braces_top": "continuous", "load_height": "top"},
        {"braces_top": "continuous", "load_height": "top", "loads": [{"case": "D", "P": 20, "x": 1}]},
        {"braces_top": "continuous", "loads": [{"case": "D", "w": 1}, {"case": "D", "axial": -50}]},
        {"braces_top": "continuous", "braces_bottom": "continuous", "loads": [{"case": "W", "w": 1}]},
        {"twist_restrained": True, "load_height": "top"},
    ],
)
@pytest.mark.parametrize("shape", ["W18X50", "C12X20.7", "WT6X20", "2L4X3X3/8LLBB", "G"])
def test_a_beam_that_is_not_solved_would_not_have_buckled(monkeypatch, shape, fields):
    job = {"shapes": {"G": {"welded_I": {"top": [6, 0.5], "web": [30, 0.375], "bottom": [14, 1]}}}}
    assert "elastic_buckling" not in check(job, shape=shape, **fields).checks
    monkeypatch.setattr("shapecheck.members.beam.response.can_buckle", lambda beam, section: True)
    assert check(job, shape=shape, **fields).ratios.get("elastic_buckling", 0) < 0.001


@pytest.mark.parametrize(
    "fields",
    [
        {"loads": [{"case": "W", "w": 1}]},
        {"loads": [{"case": "D", "w": 1}, {"case": "D", "axial": 50}]},
        {"loads": [{"case": "D", "M": -50, "x": 0}]},
        {"load_height": 60},
        {"supports": ["fixed", "pin"]},
    ],
)
def test_a_deck_alone_does_not_excuse_a_beam(fields):
    assert "elastic_buckling" in check(braces_top="continuous", **fields).checks


def many_spans(seed):
    chance = random.Random(seed)
    fields = random_beam(chance, span_count=chance.choice([5, 9, 10]))
    roof = [{"case": "Lr", "w": chance.uniform(0.1, 1)}] if len(fields["spans"]) == 5 else []
    return fields | {"loads": [*fields["loads"], *roof]}


@pytest.mark.parametrize("seed", range(6))
def test_ranking_patterns_on_a_few_spans_finds_the_worst_of_them_all(monkeypatch, seed):
    ranked = load_factor(**many_spans(seed))
    monkeypatch.setattr(patterns, "FEW", 10)
    monkeypatch.setattr(analysis, "FEW", 10)
    assert ranked == approx(load_factor(**many_spans(seed)), rel=0.005)


def test_sizing_solves_only_shapes_that_could_win_and_agrees_with_checking(monkeypatch):
    fields = beam(**CANTILEVER, **NO_LIMITS, loads=[TIP_LOAD], load_height="top")
    solved = []
    buckle = problem.buckle
    monkeypatch.setattr(problem, "buckle", lambda model, *more: solved.append(model.section) or buckle(model, *more))
    sized = shapecheck.size({"beams": [fields | {"shape": "W"}]})["B1"]
    assert len(set(solved)) <= 12

    lighter = [shape for shape in shapecheck.find(type="W") if shape.W <= sized.sizing.candidates[-1].weight]
    every = shapecheck.check({"beams": [fields | {"id": shape.name, "shape": shape.name} for shape in lighter]})
    passing = {member.id: member.ratio for member in every.members if member.status == "pass"}
    assert {one.shape: approx(one.ratio) for one in sized.sizing.candidates} == {
        name: passing[name] for name in passing if name in {one.shape for one in sized.sizing.candidates}
    }
    assert sized.section.W == min(shapecheck.shape(name).W for name in passing)
