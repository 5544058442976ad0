"""Cb by the Commentary, and strength by the buckling analysis."""

import random
from math import pi, sqrt

import pytest
from pytest import approx  # noqa: PT013

import shapecheck
from tests.members.beam.helpers import beam, check, said
from tests.members.beam.oracle import Oracle
from tests.members.beam.test_buckling import NO_LIMITS, random_beam, uniform_moment

SHAPES = {
    "shapes": {
        "UNEQUAL": {"welded_I": {"top": [14, 0.875], "web": [34, 0.375], "bottom": [9, 0.75]}},
        "SLENDER": {"welded_I": {"top": [14, 1], "web": [60, 0.375], "bottom": [14, 1]}},
        "FLAT": {"bar": {"d": 10, "t": 0.75}},
    }
}
UPLIFT = {"shape": "W14X22", "braces_top": "continuous", "load_height": "top", "loads": [{"case": "D", "w": -0.2}]}
TWO_SPANS = {"shape": "W18X35", "spans": [30, 30], "braces_top": "continuous", "loads": [{"case": "D", "w": 1}]}


def end_moments(left, right, middle, span=20):
    """Loads that give these moments, in kip-ft and after the factor of 1.4."""
    P = 4 * (middle - (left + right) / 2) / span
    loads = [{"M": left / 1.4, "x": 0}, {"M": -right / 1.4, "x": span}, {"P": P / 1.4, "x": span / 2}]
    return {"spans": [span], "braces_top": "continuous", "loads": [{"case": "D"} | load for load in loads]}


def bottom_Cb(result):
    return next(row.Cb for row in result.beam.working.segments if row.segment.flange == "bottom")


@pytest.mark.parametrize(
    ("moments", "Cb"),
    [((-100, 200, 50), 5.67), ((200, -100, 50), 5.67), ((-100, -100, -100), 1), ((-100, -50, 30), 3 - 1 / 3 + 8 / 15)],
    ids=["the Commentary's example", "turned round", "uniform", "both ends hog"],
)
def test_C_F1_5(moments, Cb):
    assert bottom_Cb(check(**end_moments(*moments), Cb="commentary", steps=True)) == approx(Cb, abs=0.005)


def test_the_working_shows_C_F1_5():
    flexure = check(**TWO_SPANS, Cb="commentary", steps=True).checks["flexure_x"]
    (held,) = (step for step in flexure.working.steps if step.equation == "C-F1-5")
    assert held.value == approx(3 + 8 / 3 / 2)  # M_CL is wl²/16, against −wl²/8


@pytest.mark.parametrize(
    "fields",
    [
        UPLIFT,
        end_moments(-100, -50, -90),
        TWO_SPANS | {"braces_top": "quarters"},
        TWO_SPANS | {"shape": "C15X33.9"},
        TWO_SPANS | {"shape": "SLENDER"},
        TWO_SPANS | {"Lb_bottom": 20},
        TWO_SPANS | {"spans": [12], "supports": ["fixed", "free"]},
    ],
)
def test_where_C_F1_5_does_not_apply_F1_1_stays(fields):
    asked = check(SHAPES, **fields, Cb="commentary")
    assert asked.ratios == check(SHAPES, **fields).ratios
    assert said(asked.assumptions, "has no effect")


@pytest.mark.parametrize("span", [4, 12, 40])
@pytest.mark.parametrize("M", [5, -5])
@pytest.mark.parametrize("shape", ["W18X50", "W14X90", "C12X20.7", "WT6X20", "2L4X3X3/8LLBB", *SHAPES["shapes"]])
def test_under_uniform_moment_the_analysis_gives_Chapter_Fs_own_answer(shape, M, span):
    fields = {"shape": shape, **uniform_moment(M, span)}
    by_analysis = check(SHAPES, **fields, Cb="analysis", steps=True)
    assert by_analysis.beam.working.segments[0].equivalent_Lb == approx(12 * span, rel=0.001)
    assert by_analysis.checks["flexure_x"].available == approx(
        check(SHAPES, **fields).checks["flexure_x"].available, rel=0.001
    )


def test_a_roof_beam_under_uplift_has_its_elastic_strength_and_is_told_so():
    default = check(**UPLIFT, **NO_LIMITS)
    assert (default.status, default.ratio) == ("fail", approx(1.72, rel=0.01))
    by_analysis = check(**UPLIFT, **NO_LIMITS, Cb="analysis")
    assert by_analysis.status == "pass"
    assert by_analysis.ratios["flexure_x"] == approx(1 / (0.9 * 1.4605), rel=0.005)
    assert said(default.warnings, f'would pass at {by_analysis.ratio:.3f} with Cb = "analysis"')


def test_both_ways_are_named_and_only_if_they_would_pass():
    (warning,) = check(**TWO_SPANS, **NO_LIMITS).warnings
    assert '"commentary"' in warning
    assert '"analysis"' in warning
    assert not check(**TWO_SPANS, deflection_total=2000).warnings
    assert not check(**TWO_SPANS | {"loads": [{"case": "D", "w": 2}]}, **NO_LIMITS).warnings


def test_the_inelastic_line_by_hand():
    s = shapecheck.shape("W16X26")
    Mcr = 1.9628 * 1.4 * 5 * 144  # from the reference case
    low, high = 10, 144
    for _ in range(40):
        L = (low + high) / 2
        moment = pi / L * sqrt(29000 * s.Iy * 11200 * s.J + (pi * 29000 / L) ** 2 * s.Iy * s.Cw)
        low, high = (L, high) if moment > Mcr else (low, L)
    Lp, Lr, Mp = 3.96 * 12, 11.2 * 12, 50 * s.Zx  # Manual Table 3-2
    Mn = Mp - (Mp - 35 * s.Sx) * (L - Lp) / (Lr - Lp)
    loads = [{"case": "D", "P": 5, "x": 12}]
    found = check(shape=s.name, spans=[12], supports=["fixed", "free"], loads=loads, Cb="analysis").checks["flexure_x"]
    assert (found.equation, found.available) == ("F2-2", approx(0.9 * Mn, rel=0.003))


def test_load_on_top_lowers_the_inelastic_strength_and_a_default_pass_is_warned_of_it():
    fields = {"spans": [12], "load_height": "top", "loads": [{"case": "D", "P": 80, "x": 6}], **NO_LIMITS}
    default, by_analysis = check(**fields), check(**fields, Cb="analysis")
    assert (default.status, by_analysis.status) == ("pass", "fail")
    assert said(default.warnings, f"would fail at {by_analysis.ratio:.3f}")


def test_Fe_of_a_strut_under_a_deck_is_that_of_E4_10():
    s = shapecheck.shape("W10X33")
    a = s.ho / 2
    Fe = (pi**2 * 29000 * (s.Cw + s.Iy * a**2) / 360**2 + 11200 * s.J) / (s.Ix + s.Iy + s.A * a**2)
    loads = [{"case": "D", "axial": 50}]
    found = check(shape=s.name, braces_top="continuous", loads=loads, Cb="analysis", steps=True).checks["compression"]
    assert found.available == approx(0.9 * 0.658 ** (50 / Fe) * 50 * s.A, rel=0.002)


def test_Fe_in_the_plane_of_the_web_still_counts():
    fields = {
        "shape": "W8X31",
        "braces_top": "quarters",
        "braces_bottom": "quarters",
        "loads": [{"case": "D", "axial": 50}],
    }
    assert check(**fields, Cb="analysis").ratios["compression"] == approx(check(**fields).ratios["compression"])


def test_twist_is_held_only_as_well_as_the_web_can_pass_it_on():
    """A finite-strip model with the top flange fully held has this girder's bottom flange buckle at 779 kip-ft."""
    job = {"shapes": {"G": {"welded_I": {"top": [12, 0.75], "web": [48, 0.3125], "bottom": [12, 0.75]}}}}
    fields = {"shape": "G", "braces_top": "continuous", "twist_restrained": True, **uniform_moment(-1140, 60)}
    result = check(job, **fields, **NO_LIMITS, Cb="analysis")
    assert result.status == "fail"
    assert result.checks["flexure_x"].available < 0.9 * 779 * 12
    assert not said(check(job, **fields, **NO_LIMITS).warnings, "would pass")


@pytest.mark.parametrize(
    ("web", "fields", "w", "true_factor"),
    [
        ([24, 0.3125], {"spans": [48, 48], "braces_top": "continuous"}, 3.02, 0.967),
        ([30, 0.25], {"spans": [22.5], "supports": ["fixed", "free"]}, 2.68, 0.846),
    ],
)
def test_a_girder_gains_nothing_that_its_thin_web_would_lose(web, fields, w, true_factor):
    """The load factors are those of a separate model with a plate for its web."""
    job = {"shapes": {"G": {"welded_I": {"top": [8, 1], "web": web, "bottom": [8, 1]}}}}
    loads = [{"case": "D", "w": w / 1.4}]
    result = check(job, shape="G", **fields, loads=loads, load_height="top", Cb="analysis", Fy=50)
    assert result.ratios["flexure_x"] > 0.99 / (0.9 * true_factor)


def test_a_rolled_beam_at_the_edge_of_buckling_is_warned_of_its_web():
    fields = TWO_SPANS | {"shape": "W16X26", "spans": [23, 23], "load_height": "top", "Cb": "analysis"}
    assert said(check(**fields | {"loads": [{"case": "D", "w": 1.7}]}).warnings, "Bending of the web")
    assert not check(**fields).warnings


def test_a_deck_is_asked_for_the_stiffness_that_the_pass_needs():
    s = shapecheck.shape("W12X14")
    fields = UPLIFT | {"shape": s.name, "loads": [{"case": "D", "w": -0.12 / 1.4}]}
    by_equation, by_analysis = check(**fields, **NO_LIMITS, Cb="analysis", steps=True).braces

    def elastic_ratio(stiffness):
        oracle = Oracle(s, [(0, "pin"), (360, "pin")], step=4)
        oracle.add_shear_panel(s.ho / 2, stiffness)
        return 1 / (0.9 * oracle.load_factor(oracle.line(-0.01, 0, 360), s.d / 2))

    assert elastic_ratio(by_equation.stiffness.value) > 1 > elastic_ratio(by_analysis.stiffness.value)


def test_a_continuous_restraint_of_twist_meets_its_closed_form():
    s = shapecheck.shape("W18X35")
    spring = 3.3 * 29000 * s.tw**3 / (12 * s.ho) / 2
    L = 240
    alone = pi / L * sqrt(29000 * s.Iy * 11200 * s.J + (pi * 29000 / L) ** 2 * s.Iy * s.Cw)
    result = check(shape=s.name, twist_restrained=True, **uniform_moment(10, 20), Cb="analysis", steps=True)
    (Mcr,) = (step.value for step in result.checks["flexure_x"].working.steps if step.symbol == "M_cr")
    assert Mcr == approx(sqrt(alone**2 + spring * 29000 * s.Iy), rel=0.002)


@pytest.mark.parametrize(
    ("braces", "w", "fields"),
    [
        ([1, 23], 1.8, {"Cb": "analysis"}),
        ([0.5, 23.5], 1.8, {"Cb": "analysis"}),
        ([0.5, 23.5], 0.8, {"load_height": "top"}),
    ],
)
def test_braces_beside_the_supports_are_asked_for_the_stiffness_that_the_pass_needs(braces, w, fields):
    s = shapecheck.shape("W18X35")
    loads = [{"case": "D", "w": w / 1.4}]
    result = check(shape=s.name, spans=[24], braces_top=braces, loads=loads, **fields, **NO_LIMITS, steps=True)
    assert result.status == "pass"

    def elastic_ratio(stiffness):
        oracle = Oracle(s, [(0, "pin"), (288, "pin")], step=2)
        for x in braces:
            oracle.add_spring(12 * x, s.ho / 2, stiffness)
        height = s.d / 2 if "load_height" in fields else 0
        return 1 / (0.9 * oracle.load_factor(oracle.line(w / 12, 0, 288), height))

    by_equation, by_analysis = result.braces
    assert said(result.warnings, f"at least {by_analysis.stiffness.value:.3g} kip/in")
    assert elastic_ratio(by_equation.stiffness.value) > 1
    assert elastic_ratio(by_analysis.stiffness.value) < 1


@pytest.mark.parametrize("Cb", [None, "analysis"])
@pytest.mark.parametrize("braces", ["midspan", "thirds"])
def test_ordinary_braces_need_no_more_than_their_equation_asks(braces, Cb):
    assert len(check(braces_top=braces, Cb=Cb, steps=True).braces) == 1


def test_a_flange_whose_braces_have_no_positions_gains_nothing():
    assert check(Lb=14, Cb="analysis").ratios["flexure_x"] == approx(check(Lb=14).ratios["flexure_x"])


@pytest.mark.parametrize("shape", ["L6X4X3/8", "HSS8X4X1/4"])
def test_where_it_is_not_used_it_says_so(shape):
    asked = check(shape=shape, Cb="analysis")
    assert asked.ratios == check(shape=shape).ratios
    assert said(asked.assumptions, "has no effect")


@pytest.mark.parametrize("Cb", ["commentary", "analysis"])
def test_sizing_agrees_with_checking(Cb):
    for seed in range(4):
        fields = beam(**random_beam(random.Random(seed), 2), **NO_LIMITS, Cb=Cb)
        sized = shapecheck.size({"beams": [fields | {"shape": "W12"}]})["B1"]
        shapes = sorted(shapecheck.find(type="W12"), key=lambda shape: shape.W)[:14]
        every = shapecheck.check({"beams": [fields | {"id": shape.name, "shape": shape.name} for shape in shapes]})
        passing = [(member.id, approx(member.ratio)) for member in every.members if member.status == "pass"]
        assert [(one.shape, one.ratio) for one in sized.sizing.candidates] == passing[:5]
