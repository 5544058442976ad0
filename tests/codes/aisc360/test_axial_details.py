"""Holes, welds and braces that a job describes must count, and relief by another force must be real."""

import math

import numpy as np
import pytest

from shapecheck.errors import InputError
from tests.codes.aisc360.helpers import available, girder, member, mentions, printed

E = 29_000
SLOT = {"connected_part": "slotted_gusset", "connection_length": 8, "gusset_thickness": 0.5}
HOLES = {"hole_count": 2, "hole_diameter": 0.9375}


@pytest.mark.parametrize(
    ("shape", "fields", "An"),
    [
        ("HSS6X6X1/4", SLOT | HOLES, 5.24 - (2 * 0.5625 + 2) * 0.233),
        ("L6X6X1/2", HOLES | {"fasteners": "transverse_welds"}, (6 - 2) * 0.5),
        ("W18X50", {"Afn": 3}, 14.7 - 2 * (7.5 * 0.57 - 3)),
        ("W18X50", {"Afn": 3, "connected_part": "web", "connection_length": 9} | HOLES, 14.7 - 2 * (7.5 * 0.57 - 3)),
        ("W18X50", {"Afn": 4, "connected_part": "web", "connection_length": 9} | HOLES, 14.7 - 2 * 0.355),
        ("WT7X34", {"Afn": 6}, 10 - 1.2),
        (girder([12, 1], [24, 0.5], [8, 1]), {"Afn": 7}, 12 + 7 + 7),
    ],
)
def test_every_hole_that_is_described_is_deducted(shape, fields, An):
    result = member(shape, P=-1, U=1, **fields)
    assert result.checks["tension_rupture"].available == pytest.approx(0.75 * 65 * An)
    assert not mentions(result.assumptions, "has no holes")


def test_flange_holes_lower_both_terms_of_h4():
    result = member("W18X50", L=10, P=-320, Mx=150, Afn=3)
    Pc, Mcx = 0.75 * 65 * (14.7 - 2 * 1.275), 0.9 * 65 * 3 / 4.275 * 88.9
    assert result.checks["flange_rupture"].ratio == pytest.approx(320 / Pc + 1800 / Mcx)
    assert result.status == "fail"


@pytest.mark.parametrize(
    ("shape", "fields", "words"),
    [
        ("L4X4X1/2", {"P": -1, "connected_part": "all", "fasteners": "longitudinal_welds"}, "case 4"),
        ("HSS6X6X1/4", SLOT | {"P": -1, "fasteners": "transverse_welds"}, "no case"),
        ("L4X4X1/2", {"P": -1, "hole_count": 4, "hole_diameter": 1, "connection_length": 9}, "as wide as"),
        ("HSS6X6X1/4", {"P": -1, "Afn": 1}, "net area"),
        ("W21X50", {"P": 1, "Lcx": 20, "Lcy": 0, "brace_offset_y": 12}, "stop twist"),
    ],
)
def test_what_the_tables_do_not_cover_is_refused(shape, fields, words):
    with pytest.raises(InputError, match=words):
        member(shape, **fields)


@pytest.mark.parametrize(
    ("shape", "fields", "words"),
    [
        ("2L4X4X1/2X3/8", HOLES | {"hole_count": 1, "connected_part": "web", "connection_length": 9}, "both angles"),
        ("HSS6X6X1/4", SLOT | {"connected_part": "side_gussets", "xbar": 2}, "xbar is not used"),
        ("L4X4X1/2", {"An": 3, "fasteners": "welds", "connection_length": 9, "bolts_per_line": 4}, "not used"),
        ("L4X4X1/2", {"connected_leg": "long"}, "too high"),
        ({"bar": {"d": 6, "t": 0.5}}, {"connection_length": 3}, "welded across"),
        ("W18X50", {"An": 10, "My": 1}, "not where the moment acts"),
        ("W18X50", {"P": 1, "L": 9, "stability_method": "effective_length"}, "stability_method has no effect"),
        ("W18X50", {"P": 1, "L": 9, "Kx": 2, "Mx": 1, "B1": True}, "because of sway"),
        ("W14X61", {"P": 1, "L": 9, "Mx": 1, "My": 1, "use_H1_3": True}, "leaves My out"),
        ("HSS6X6X1/4", {"P": 1, "L": 9, "brace_offset_y": 3}, "offset of the braces"),
    ],
)
def test_what_is_left_out_is_said(shape, fields, words):
    result = member(shape, **{"P": -1} | fields)
    assert mentions((*result.warnings, *result.assumptions), words)


def test_offset_braces_do_not_stop_twist():
    """A column under continuous girts twists about them over its whole length."""
    result = member("W21X50", L=20, Lcy=0, brace_offset_y=12, P=300)
    Fe = (math.pi**2 * E * 24.9 / 240**2 * (20.3**2 / 4 + 144) + 11200 * 1.14) / (14.7 * (8.18**2 + 1.3**2 + 144))
    assert result.checks["compression"].available == pytest.approx(0.9 * 0.877 * Fe * 14.7)
    assert result.status == "fail"
    assert available("W21X50", "compression", L=20, Lcy=0, Lcz=0, brace_offset_y=12, P=1) > 500


def test_slenderness_advice_counts_the_slip_of_connectors():
    """Lcy/ry is 164, and snug bolts at the widest spacing raise it by a quarter."""
    result = member("2L4X4X1/2X3/8", Lcx=10, Lcy=25, connectors="snug", P=1)
    assert mentions(result.warnings, "Lc/r = 205")


def test_a_braced_mode_is_shown_where_it_leaves_e4_3():
    steps = member("C10X20", Lcx=0, Lcy=5, P=30).checks["compression"].working.steps
    assert any("against buckling about x" in step.note for step in steps)


def test_mw_does_not_relieve_the_heel_of_a_section_past_its_plastic_strength():
    P, Mw, Mz = -185, -25, 8
    result = member("L6X4X1/2", Lb=0, P=P, Mw=Mw, Mz=Mz)
    assert max(printed(result, f"ratio_{point}") for point in "ABC") < 1

    # Any plastic neutral axis bounds the load that the section can carry from above.
    x, y = np.meshgrid(np.arange(0.05, 4, 0.1), np.arange(0.05, 6, 0.1))
    inside = (x < 0.5) | (y < 0.5)
    x, y, alpha = x[inside] - x[inside].mean(), y[inside] - y[inside].mean(), math.atan(0.440)
    arms = np.array([x * 0 + 1, y * math.cos(alpha) - x * math.sin(alpha), x * math.cos(alpha) + y * math.sin(alpha)])
    strains = np.random.default_rng(0).normal(size=(2000, 3))
    plastic = np.max(strains @ [P, 12 * Mw, 12 * Mz] / (0.9 * 50 * 0.01 * np.abs(strains @ arms).sum(axis=1)))
    assert plastic > 1.3
    assert result.status == "fail"


def test_a_pass_that_depends_on_relief_at_a_toe_draws_a_warning():
    """The load lies within the long leg. A public solution, not AISC's, has 0.829 + 0.486 − 0.317 at its toe."""
    moments = {"Mw": "174.3 kip-in", "Mz": "-23.1 kip-in"}
    result = member("L8X4X1/2", L=5, P=140, B1=True, stability_method="effective_length", **moments)
    assert result.checks["interaction"].ratio == pytest.approx(0.998, abs=0.005)
    assert mentions(result.warnings, "relieves a toe", f"{0.829 + 0.486 - 1.82 / 5.81 * 0.317:.2f}")
    assert not mentions(member("L8X4X1/2", L=5, P=80, **moments).warnings, "relieves")


@pytest.mark.parametrize(
    ("method", "P", "alpha", "Pc", "Mcw", "Mcz"), [("LRFD", 85.9, 1, 168, 375, 123), ("ASD", 56.4, 1.6, 112, 250, 82.0)]
)
def test_design_example_E14B_is_met_but_for_the_second_check_of_the_heel(method, P, alpha, Pc, Mcw, Mcz):
    """P is the load at which AISC's sum at the heel reaches 1. docs/validation.md explains the difference."""
    moments = {"Mw": f"{P * 1.44} kip-in", "Mz": f"{-P * 0.889} kip-in"}
    result = member("L8X4X1/2", method=method, L=5, P=P, B1=True, stability_method="effective_length", **moments)
    strengths = [result.checks[name].available for name in ("compression", "flexure_w", "flexure_z")]
    assert strengths == pytest.approx([Pc, Mcw, Mcz], rel=0.01)

    axial = P / Pc
    major = P * 1.44 / (1 - alpha * P / 3260) / Mcw
    minor = P * 0.889 / (1 - alpha * P / 343) / Mcz
    assert printed(result, "ratio_A") == pytest.approx(abs(axial - major - minor), abs=0.005)
    assert printed(result, "ratio_B") == pytest.approx(1, abs=0.005)
    assert printed(result, "ratio_C") == pytest.approx(abs(axial + major - minor), abs=0.005)

    SwB, SwC = 16.3, 7.98
    assert result.checks["interaction"].ratio == pytest.approx(axial - SwC / SwB * major + minor, abs=0.005)


@pytest.mark.parametrize(("method", "Mx", "published"), [("LRFD", 1.35, 3.98), ("ASD", 0.900, 2.65)])
def test_design_example_F11B_is_met_but_for_its_reduced_section_modulus(method, Mx, published):
    """The example keeps Sc = 0.80Sx from F.11A, and notes that a beam braced at midspan does not need it."""
    result = member("L4X4X1/4", method=method, Lb=3, Cb=1.3, Mx=Mx, angle_restraint="at_peak")
    steps = [printed(result, symbol) for symbol in ("M_nx,Y", "M_crx", "M_nx,LTB", "M_nx,LLB")]
    assert steps == pytest.approx([77.3, 176, 66.3, 53.0 / 0.80], rel=0.005)
    assert result.checks["flexure_x"].available == pytest.approx(12 * published / 0.80, rel=0.005)
