"""Chapters F and G and Section J10: what a pass rests on is checked or said. Values are worked from the formulas."""

import math

import pytest

from tests.codes.aisc360.helpers import available, girder, member, mentions, printed

E = 29_000
GIRDER = girder([14, 0.75], [60, 0.3125])
UNEQUAL = girder([16, 1], [40, 0.375], [12, 0.625])


@pytest.mark.parametrize("code", ["AISC 360-22", "AISC 360-16"])
@pytest.mark.parametrize("R", [10, -10])
def test_a_bearing_shorter_than_k_is_not_lengthened(code, R):
    result = member("W18X50", code=code, R=R, bearing_length=0.25, R_from_end=0)
    assert result.checks["web_yielding"].available == pytest.approx(50 * 0.355 * (2.5 * 0.972 + 0.25))
    assert mentions(result.warnings, "shorter than k") == (code == "AISC 360-16" and R > 0)


def test_opposed_forces_on_a_long_bearing_make_the_web_a_column():
    fields = {"R": 10, "R_from_end": 8, "R_opposed": True, "R_restraint": "braced"}
    assert member("W18X50", bearing_length=18, **fields).status == "pass"
    assert mentions(member("W18X50", bearing_length=19, **fields).unchecked, "J10.5")


def test_an_end_that_nothing_holds_needs_stiffeners():
    fields = {"L": 10, "R": 10, "bearing_length": 4, "R_restraint": "rotation"}
    assert mentions(member("W18X50", R_from_end=0, **fields).warnings, "J10.7")
    assert member("W18X50", R_from_end=5, **fields).warnings == ()


def test_sidesway_of_unequal_flanges_states_the_sign_it_takes():
    fields = {"L": 60, "R": 10, "R_from_end": 30}
    assert mentions(member(UNEQUAL, **fields).assumptions, "top flange is in compression")
    assert not mentions(member(UNEQUAL, Mx=-1, **fields).assumptions, "top flange is in compression")


def test_reverse_curvature_puts_an_equal_angles_toe_in_compression():
    Mcr, My = 0.58 * E * 4**4 * 0.25 / 240**2 * (math.sqrt(1 + 0.88 * (240 * 0.25 / 16) ** 2) - 1), 0.8 * 50 * 1.03
    ours = available("L4X4X1/4", "flexure_x", L=20, Mx=-1, reverse_curvature=True)
    assert ours == pytest.approx(0.9 * (1.92 - 1.17 * math.sqrt(My / Mcr)) * My)


@pytest.mark.parametrize("shape", ["W18X50", "WT7X34", "L6X4X1/2", "HSS8X4X1/4", UNEQUAL])
def test_reverse_curvature_says_that_a_row_checks_one_sign(shape):
    assert mentions(member(shape, L=20, Mx=1, reverse_curvature=True).assumptions, "each sign")
    assert not mentions(member(shape, L=20, Mx=1).assumptions, "each sign")


@pytest.mark.parametrize(
    ("shape", "moment", "twists"),
    [
        ("L4X4X1/4", "Mx", True),
        ("WT7X34", "My", True),
        ("2L4X4X1/4", "My", True),
        (UNEQUAL, "My", True),
        (UNEQUAL, "Mx", False),
        ("WT7X34", "Mx", False),
        ("C12X20.7", "My", False),
    ],
)
def test_bending_outside_a_plane_of_symmetry_states_where_the_load_acts(shape, moment, twists):
    assert mentions(member(shape, L=10, **{moment: 1}).assumptions, "shear center") == twists


@pytest.mark.parametrize(
    ("shape", "fields", "unused"),
    [
        ("W18X50", {"Vy": 50, "bearing_length": 4}, "bearing_length"),
        (GIRDER, {"Vy": 50, "stiffener_width": 4, "stiffener_thickness": 0.5}, "stiffener_width"),
        (GIRDER, {"Vy": 50, "stiffener_spacing": 60, "tension_field": True, "end_stiffener_width": 5}, "end_stiffener"),
        ("L4X4X1/4", {"Mx": 1, "Lb": 0, "angle_restraint": "none"}, "angle_restraint"),
        ("L4X4X1/4", {"Mx": 1, "Lb": 6, "angle_restraint": "continuous"}, "Lb"),
    ],
)
def test_a_field_that_has_no_effect_is_warned(shape, fields, unused):
    assert mentions(member(shape, **fields).warnings, unused, "not used")


def test_stiffeners_without_a_size_get_their_requirement():
    """G2-18 gives 60⁴/40 × (50/29,000)^1.5 = 23.2 in⁴, and G2-16 gives 0.56 √580 = 13.49."""
    assert mentions(member(GIRDER, Vy=200, stiffener_spacing=60).warnings, "required", "23.2", "13.4")


def test_stiffeners_that_the_shear_does_not_need_are_said_to_be_unchecked():
    result = member(GIRDER, Vy=50, stiffener_spacing=60, stiffener_width=4, stiffener_thickness=0.1)
    assert (result.status, mentions(result.assumptions, "Stiffeners are checked only")) == ("pass", True)


def test_the_flange_stress_in_an_end_panel_is_printed():
    fields = {"tension_field": True, "end_panel": True, "end_stiffener_width": 5, "end_stiffener_thickness": 0.5}
    Sx = (14 * 61.5**3 - (14 - 0.3125) * 60**3) / 12 / 30.75
    result = member(GIRDER, method="ASD", Vy=100, stiffener_spacing=60, **fields)
    assert printed(result, "f_t") == pytest.approx(1.6 * 100 * 60 / Sx)


def test_stiffeners_over_3h_apart_do_not_lift_the_limit_of_260():
    shape, fields = girder([16, 1], [70, 0.25]), {"Fy": 36, "Lb": 0, "Mx": 1}
    assert mentions(member(shape, stiffener_spacing=211, **fields).failures, "260")
    stiffened = member(shape, stiffener_spacing=210, **fields)
    assert (stiffened.status, mentions(stiffened.assumptions, "needs stiffeners")) == ("unchecked", True)
    assert member(shape, stiffener_spacing=210, stiffener_width=5, stiffener_thickness=0.5, **fields).status == "pass"


def test_a_Cb_under_one_is_not_passed_over_for_a_tee():
    assert mentions(member("WT7X34", Mx=1, Lb=6, Cb=0.8).unchecked, "Cb")


@pytest.mark.parametrize(("spacing", "limit"), [(90, 12 * math.sqrt(E / 50)), (91, 232)])
def test_the_limit_on_a_slender_web_is_printed(spacing, limit):
    result = member(GIRDER, Lb=0, Mx=1, stiffener_spacing=spacing)
    assert printed(result, "lambda_max") == pytest.approx(limit)
    assert mentions(result.assumptions, "welds")


def test_a_girder_under_negative_moment_with_a_small_flange_in_compression():
    """Iyc/Iy is 0.209, so Rpc = 1 and J = 0; the bottom flange's length counts."""
    plates = ((16, 1, 41.125), (0.375, 40, 20.625), (12, 0.625, 0.3125))
    y = sum(b * t * at for b, t, at in plates) / sum(b * t for b, t, _ in plates)
    Sxc = sum(b * t**3 / 12 + b * t * (at - y) ** 2 for b, t, at in plates) / y
    rt = 12 / math.sqrt(12 * (1 + 2 * (y - 0.625) * 0.375 / 7.5 / 6))
    result = member(UNEQUAL, L=30, Lb=0, Mx=-1)
    assert result.checks["flexure_x"].available == pytest.approx(0.9 * math.pi**2 * E / (360 / rt) ** 2 * Sxc)
    assert printed(result, "I_yc/I_y") == pytest.approx(90 / (90 + 16**3 / 12 + 40 * 0.375**3 / 12))


def test_a_shape_without_flanges_is_not_said_to_have_them():
    assert not mentions(member("L6X4X1/2", L=6, Mx=-1).assumptions, "flange")
