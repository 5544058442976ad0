"""Mistakes that are easily made with the Specification, and that users of other tools have met."""

import math

import pytest

import shapecheck
from shapecheck.calc import given
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.f1_general import modification_factor
from shapecheck.codes.aisc360.f10_limit_states import BETA_W, integrate
from tests.codes.aisc360.helpers import available, girder, member, mentions, printed, shapes_of, strengths


def test_axes_are_not_crossed():
    checks = member("W18X50", Lb=0, Mx=1, My=1).checks
    assert (checks["flexure_x"].available / 12, checks["flexure_y"].available / 12) == pytest.approx(
        (379, 62.3), rel=2e-3
    )


def combinations(*rows, **shared):
    members = [{"id": "M", "combo": str(index)} | shared | row for index, row in enumerate(rows)]
    return shapecheck.check({"members": members})["M"]


def test_tension_does_not_hide_compression():
    checks = combinations({"P": 47}, {"P": -53}, shape="W8X31", L=12).checks
    assert (checks["compression"].required, checks["tension_yield"].required) == (47, 53)


def test_interaction_takes_the_forces_of_one_row():
    listed = member("W14X90", L=14).checks
    Pc, Mc = listed["compression"].available, listed["flexure_x"].available / 12
    result = combinations({"P": 0.8 * Pc, "Mx": 0.1 * Mc}, {"P": 0.1 * Pc, "Mx": 0.8 * Mc}, shape="W14X90", L=14)
    assert result.checks["interaction"].ratio == pytest.approx(0.8 + 8 / 9 * 0.1)


def test_cb_of_a_uniform_load():
    Cb = float(modification_factor(*(given("M", share) for share in (1, 0.75, 1, 0.75))).value)
    assert Cb == pytest.approx(1.136, abs=5e-4)
    assert available("W18X50", "flexure_x", L=35, Cb=Cb, Mx=1) / 12 == pytest.approx(94.1, rel=2e-3)


def test_a_slender_web_counts_in_compression():
    check = member("W16X26", L=2, P=1).checks["compression"]
    assert (check.available, check.equation) == (pytest.approx(290, rel=3e-3), "E7-1")


def test_a_grade_changes_more_than_fy():
    assert available("HSS8X8X1/2", "compression", grade="A500 Gr. B", L=15, P=1) == pytest.approx(441, rel=2e-3)
    full = member("HSS8X8X1/2", grade="A1085", L=15, P=1)
    assert full.checks["compression"].available == pytest.approx(500, rel=5e-3)
    assert "A1085" in full.section.source


def test_a_tee_needs_the_sign_of_its_moment():
    sagging, hogging = (member("WT5X6", Lb=0, Mx=sign).checks["flexure_x"] for sign in (1, -1))
    assert (sagging.available / 12, sagging.equation) == (pytest.approx(7.32, rel=2e-3), "F9-2")
    assert (hogging.available / 12, hogging.equation) == (pytest.approx(4.00, rel=2e-3), "F9-16")


def test_a_single_angle_about_its_principal_axes():
    checks = member("L4X4X1/4", Lb=6, Cb=1.14, Mx=1.35, My=0.5).checks
    assert (checks["flexure_w"].available / 12, checks["flexure_z"].available / 12) == pytest.approx(
        (7.49, 4.13), rel=2e-3
    )


def test_only_the_length_ratio_is_under_the_root():
    assert printed(member("HSS16.000X0.375", Lv=16, Vy=1), "F_cr,va") == pytest.approx(112, abs=0.6)
    assert printed(member("HSS5.000X0.250", L=14, T=1), "F_cr,Ta") == pytest.approx(133, abs=0.6)
    tube = member("HSS10X6X3/16", Lb=21, Mx=1)
    assert (printed(tube, "L_p"), printed(tube, "L_r")) == pytest.approx((210, 5580), rel=2e-3)


def test_tension_compares_available_strengths():
    """Rupture has the greater nominal strength here, and the lesser available one."""
    result = member("W8X21", Lb=0, An=5, P=-100, Mx=10)
    assert result.checks["interaction"].ratio == pytest.approx(100 / (0.75 * 65 * 5) + 8 / 9 * 120 / (0.9 * 50 * 20.4))


def test_omega_is_the_printed_one():
    assert available("W8X21", "tension_yield", method="ASD", P=-1) == pytest.approx(50 * 6.16 / 1.67)


def test_only_stocky_rolled_webs_have_a_shear_factor_of_one():
    shapes = [shape for shape in shapes_of(families.ROLLED_I) if shape.type != "M"]
    found = zip(shapes, strengths(shapes, "shear_y", Vy=1), strict=True)
    lower = {shape.name for shape, strength in found if strength < 0.99 * 30 * shape["d"] * shape["tw"]}
    assert lower == {"W44X230", "W40X149", "W36X135", "W33X118", "W30X90", "W24X55", "W16X26", "W12X14"}
    assert available("C15X33.9", "shear_y", Vy=1) == pytest.approx(0.9 * 30 * 15 * 0.4)
    assert available(girder([8, 1], [10, 0.5]), "shear_y", Vy=1) == pytest.approx(0.9 * 30 * 12 * 0.5)


def test_cb_is_capped_and_applied_once():
    assert available("W18X50", "flexure_x", Lb=10, Cb=3, Mx=1) == pytest.approx(0.9 * 50 * 101)
    plain, raised = (available("W18X50", "flexure_x", Lb=35, Cb=Cb, Mx=1) for Cb in (1, 2))
    assert raised == pytest.approx(2 * plain)
    assert len({available("WT5X6", "flexure_x", Lb=12, Cb=Cb, Mx=1) for Cb in (1, 2)}) == 1


def test_the_wide_flanges_that_are_noncompact_at_50_ksi():
    shapes = [shape for shape in shapes_of(families.ROLLED_I) if shape.type in ("W", "M")]
    found = zip(shapes, strengths(shapes, "flexure_x", Lb=0, Mx=1), strict=True)
    reduced = {shape.name for shape, strength in found if strength < 45 * shape["Zx"] * (1 - 1e-9)}
    assert reduced == set("W21X48 W14X99 W14X90 W12X65 W10X12 W8X31 W8X10 W6X15 W6X9 W6X8.5 M4X6".split())  # noqa: SIM905


def test_torsional_buckling_applies_between_braces_that_do_not_stop_twist():
    assert member("W14X90", Lcx=10, Lcy=5, P=1).checks["compression"].equation == "E3-1"
    result = member("W14X90", Lcx=10, Lcy=5, Lcz=30, P=1)
    assert result.checks["compression"].equation == "E4-1"
    assert printed(result, "F_e") == pytest.approx((math.pi**2 * 29000 * 16000 / 360**2 + 11200 * 4.06) / (999 + 362))


def test_connectors_do_not_alter_the_x_axis():
    fields = {"Lcx": 14, "Lcy": 4, "P": 1, "connector_spacing": 24}
    assert (
        len({available("2L4X4X1/2X3/8", "compression", connectors=kind, **fields) for kind in ("welded", "snug")}) == 1
    )


def test_a_concentric_angle_buckles_about_z():
    assert printed(member("L5X3X1/2", L=5, P=1), "F_e") == pytest.approx(math.pi**2 * 29000 / (60 / 0.642) ** 2)


def test_the_walls_of_a_tube_swap_roles():
    result = member("HSS10X6X3/16", Lb=0, Mx=1, My=1)
    assert (printed(result, "lambda_fx"), printed(result, "lambda_fy")) == pytest.approx((31.5, 54.5), abs=0.05)
    assert (result.checks["flexure_x"].equation, result.checks["flexure_y"].equation) == ("F7-2", "F7-3")


def test_unequal_flanges_go_to_f4_even_when_compact():
    assert member(girder([10, 1], [20, 0.5], [8, 1]), Lb=0, Mx=1).checks["flexure_x"].equation.startswith("F4")


def test_a_small_interaction_does_not_hide_the_axial_ratio():
    Pc = available("W14X90", "compression", L=14, P=1)
    result = member("W14X90", L=14, P=0.19 * Pc, Mx=0.1)
    assert (result.governs, result.checks["interaction"].equation) == ("compression", "H1-1b")


def test_slenderness_advice_is_no_failure():
    pushed, pulled = member("W8X10", L=16, P=1), member("W8X10", L=22, P=-1)
    assert (pushed.status, pulled.status) == ("pass", "pass")
    assert mentions(pushed.warnings, "228", "200")
    assert mentions(pulled.warnings, "314", "300")
    assert not mentions(member({"rod": {"d": 0.5}}, L=22, P=-1).warnings, "300")


@pytest.mark.parametrize("shape", ["W8X31", "C8X11.5", "WT5X6", "2L4X4X1/4", "L8X4X7/16", "L6X6X5/16", "HSS8X4X1/2"])
def test_zero_lengths_divide_nothing_by_zero(shape):
    braced, nearly = (member(shape, L=L, P=1, Mx=-1, My=1) for L in (0, 1e-9))
    assert (braced.status, nearly.status) == ("unchecked", "pass")  # a length of 0 is more likely an empty cell
    assert nearly.checks["compression"].available == pytest.approx(braced.checks["compression"].available)


def test_the_commentary_table_of_beta_w_agrees_with_its_definition():
    for (long, short), tabulated in BETA_W.items():
        assert integrate(long, short, long / 16) == pytest.approx(tabulated, rel=0.02)


@pytest.mark.parametrize(
    ("shape", "fields", "in_2022", "in_2016"),
    [
        ("HSS20X4X1/2", {"Lb": 40}, "F7-8", "F7-10"),
        ({"bar": {"d": 8, "t": 0.5}}, {"Lb": 2}, "F11-3", "F11-2"),
        ({"bar": {"d": 8, "t": 0.5}}, {"Lb": 10}, "F11-4", "F11-3"),
        ({"rod": {"d": 1}}, {}, "F11-2", "F11-1"),
    ],
)
def test_each_edition_has_its_own_numbers(shape, fields, in_2022, in_2016):
    new, old = (member(shape, code=f"AISC 360-{year}", Mx=0.1, **fields).checks["flexure_x"] for year in (22, 16))
    assert (new.equation, old.equation) == (in_2022, in_2016)
    assert new.available == old.available


def test_a_slender_flange_about_y_differs_between_editions():
    shape = girder([20, 0.375], [12, 0.375])
    new, old = (available(shape, "flexure_y", code=f"AISC 360-{year}", My=1) for year in (22, 16))
    assert old / new == pytest.approx(0.69 / 0.70)
