"""Tubes filled with concrete: AISC's Design Examples v16.0, thin strips, and pyaisc360."""

import math

import numpy as np
import pytest
from pyaisc360 import chapter_i as peer

from shapecheck.calc import explain, given
from shapecheck.catalog import get_shape
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.editions import CODES
from shapecheck.codes.aisc360.filled import i1_classes, i2_compression, i3_rectangular, i4_shear
from shapecheck.codes.aisc360.filled.tube import FilledTube, fill_area, rectangle
from shapecheck.codes.aisc360.members import check_batch
from shapecheck.units import AREA, INERTIA, LENGTH, MODULUS, SPAN, STRESS, UNIT_WEIGHT
from tests.codes.aisc360 import fibres
from tests.codes.aisc360.helpers import available, batch_of, member, printed, shapes_of, strengths

EXAMPLE = {"shape": "HSS10X6X3/8", "fill_fc": 5, "L": 14}


def published(value):
    return pytest.approx(value, rel=0.01)


def assert_printed(result, expected):
    assert {symbol: printed(result, symbol) for symbol in expected} == published(expected)


@pytest.mark.parametrize(("method", "Pc", "Pt"), [("LRFD", 368, 468), ("ASD", 245, 311)])
def test_examples_I4_and_I5(method, Pc, Pt):
    pushed = member(**EXAMPLE, method=method, P=173)
    assert_printed(pushed, {"A_c": 49.2, "I_cx": 353, "I_cy": 115, "P_no": 729, "C_3": 0.9, "EI_eff,y": 2.2e6})
    assert_printed(pushed, {"P_e": 769, "P_n,comp": 490})
    assert pushed.checks["compression"].available == published(Pc)
    pulled = member(**EXAMPLE, method=method, P=-100).checks["tension_yield"]
    assert (pulled.available, pulled.equation) == (published(Pt), "I2-14")


@pytest.mark.parametrize(
    ("method", "P", "Mx", "Mc", "Vc", "PC", "by_H1", "by_I5"),
    [("LRFD", 129, 120, 140, 176, 105, 1.11, 0.948), ("ASD", 98.2, 54, 93.4, 117, 70, 0.914, 0.739)],
)
def test_example_I6(method, P, Mx, Mc, Vc, PC, by_H1, by_I5):
    result = member(**EXAMPLE, method=method, P=P, Mx=Mx, Vy=17)
    assert_printed(result, {"h_nx": 1.13, "M_nx": 156 * 12, "M_Dx": 161 * 12, "P_C,o": 209, "P_C": PC, "V_ny": 195})
    assert_printed(result, {"ratio_H1": by_H1})
    assert result.checks["flexure_x"].available == published(Mc * 12)
    assert result.checks["shear_y"].available == published(Vc)
    interaction = result.checks["interaction"]
    assert (result.status, interaction.ratio, interaction.equation) == ("pass", published(by_I5), "C-I5-1b")


def test_point_E_of_example_I6_shows_that_the_strips_are_right():
    cut = fibres.strips(get_shape("HSS10X6X3/8"))
    assert fibres.plastic_moment(cut, 50, 0.85 * 5, P=388) == published(125 * 12)
    assert fibres.plastic_moment(cut, 50, 0.85 * 5, P=105) == published(161 * 12)


def box_of_example_I7(wall):
    """30 in square and 30 ft long, with square corners: every step, by symbol."""
    inside = 30 - 2 * wall
    side = given("H", 30, LENGTH)
    flat = given("h", inside, LENGTH)
    outline = rectangle(side, side, given("t", wall, LENGTH), flat, flat, ri=given("r_i", 0, LENGTH))
    tube = FilledTube(
        CODES["AISC 360-22"],
        outline,
        Fy=given("F_y", 50, STRESS),
        fc=given("f_c", 7, STRESS),
        wc=given("w_c", 145 * UNIT_WEIGHT.size("us"), UNIT_WEIGHT),
        As=given("A_s", 30**2 - inside**2, AREA),
        Is=dict.fromkeys("xy", given("I", (30**4 - inside**4) / 12, INERTIA)),
        Zs=dict.fromkeys("xy", given("Z", (30**3 - inside**3) / 4, MODULUS)),
    )
    Pno = i2_compression.section_strength(tube, i1_classes.in_compression(tube))
    Lc = dict.fromkeys("xy", given("L", 360, SPAN))
    Pe = i2_compression.buckling_load(tube, i2_compression.effective_stiffness(tube), Lc)
    Mn = i3_rectangular.nominal_moment(tube, outline, "x", *i1_classes.in_flexure(tube, "x"))
    working = explain([i2_compression.compressive_strength(Pno, Pe), Mn, i4_shear.shear_strength(tube, "y")])
    return {step.symbol: step.value for step in working.steps}


NONCOMPACT_BOX = {"P_p": 7950, "P_y": 7070, "P_no": 7910, "C_3": 0.647, "EI_eff,x": 425e6, "P_e": 32400}
NONCOMPACT_BOX |= {"P_n,comp": 7140, "M_px": 3270 * 12, "M_yx": 3050 * 12, "M_nx": 3230 * 12}
SLENDER_BOX = {"F_n,a": 18.7, "P_no": 4820, "C_3": 0.549, "EI_eff,x": 288e6, "P_e": 21900, "P_n,comp": 4400}
SLENDER_BOX |= {"M_nx": 1350 * 12, "V_ny": 579}


@pytest.mark.parametrize(
    ("wall", "expected", "by_H1"), [(0.5, NONCOMPACT_BOX, (0.413, 0.498)), (0.25, SLENDER_BOX, (0.799, 0.896))]
)
def test_example_I7(wall, expected, by_H1):
    steps = box_of_example_I7(wall)
    assert {symbol: steps[symbol] for symbol in expected} == published(expected)
    Pn = steps["P_n,comp"]
    Mn = steps["M_nx"] / 12
    factors = i2_compression.COMPRESSION
    lrfd = 1310 / (factors.phi * Pn) + 8 / 9 * 552 / (0.9 * Mn)
    asd = 1370 * factors.Omega / Pn + 8 / 9 * 248 * 1.67 / Mn
    assert (lrfd, asd) == published(by_H1)


def moment_by_strips(shape, axis, Fy, fc):
    cut = fibres.strips(shape, axis)
    root = math.sqrt(29_000 / Fy)
    Mp = fibres.plastic_moment(cut, Fy, (0.95 if shape.is_round else 0.85) * fc)
    if shape.is_round:
        toward_yield = (shape["D/t"] / root**2 - 0.09) / 0.22
    else:
        flange = (shape["Ht"] + shape["B"] - cut.depth) / cut.t - 3
        if flange > 3 * root:
            return fibres.first_yield_moment(cut, Fy, fc, 9 * 29_000 / flange**2)
        toward_yield = max((flange / root - 2.26) / 0.74, ((cut.depth / cut.t - 3) / root - 3) / 2.7)
    return Mp - max(toward_yield, 0) * (Mp - fibres.yield_moment(cut, Fy, fc))


RECTANGLES = ("HSS4X4X1/2", "HSS12X2X1/4", "HSS10X10X3/16", "HSS9X9X1/8", "HSS20X4X1/4", "HSS24X12X1/4", "HSS20X20X5/8")
CIRCLES = ("HSS4.000X0.313", "HSS10.000X0.500", "HSS12.750X0.250", "HSS16.000X0.375", "HSS26.000X0.313", "Pipe6STD")


@pytest.mark.parametrize(("Fy", "fc"), [(35, 10), (50, 5), (65, 3)])
@pytest.mark.parametrize(("names", "axes", "rel"), [(RECTANGLES, "xy", 0.012), (CIRCLES, "x", 0.006)])
def test_flexure_against_strips(names, axes, rel, Fy, fc):
    shapes = [get_shape(name) for name in names]
    for axis in axes:
        found = strengths(shapes, f"flexure_{axis}", Fy=Fy, Fu=80, fill_fc=fc, **{f"M{axis}": 1})
        assert found == pytest.approx([0.9 * moment_by_strips(shape, axis, Fy, fc) for shape in shapes], rel=rel)


@pytest.mark.parametrize(("Fy", "fc"), [(75, 3), (50, 5), (46, 10)])
def test_the_yield_moment_of_a_circle_balances_and_agrees_with_strips(Fy, fc):
    result = member("HSS20.000X0.250", Fy=Fy, Fu=90, fill_fc=fc, Mx=10)
    assert printed(result, "C_fill") == pytest.approx(printed(result, "T_steel"), rel=1e-6)
    by_strips = fibres.yield_moment(fibres.strips(get_shape("HSS20.000X0.250")), Fy, fc)
    assert printed(result, "M_yield") == pytest.approx(by_strips, rel=0.002)


@pytest.mark.parametrize("name", ["HSS10X6X3/8", "HSS12.750X0.250", "Pipe6STD"])
def test_the_area_of_the_fill(name):
    assert fill_area(get_shape(name)) == pytest.approx(fibres.strips(get_shape(name)).fill.sum(), rel=1e-4)
    assert fill_area(get_shape("W14X90")) == 0


@pytest.mark.parametrize(
    ("Fy", "kind"), [(46, "COMPACT"), (55, "NONCOMPACT"), (70, "SLENDER")], ids=lambda value: str(value).lower()
)
def test_a_round_column_against_pyaisc360(Fy, kind):
    shape = get_shape("HSS20.000X0.250")
    cut = fibres.strips(shape)
    As = shape["A"]
    Ac = cut.fill.sum()
    Ec = 115**1.5 * 2
    Pno, _ = peer.Pno_filled(
        peer.FlexuralSlenderness[kind],
        peer.Pp_filled(Fy, As, 4, Ac, 0, 29_000, Ec, round_section=True),
        peer.Py_filled(Fy, As, 4, Ac, 0, 29_000, Ec),
        lam=shape["D/t"],
        lam_p=0.15 * 29_000 / Fy,
        lam_r=0.19 * 29_000 / Fy,
        Fcr=peer.Fcr_filled_round(Fy, shape["D/t"], 29_000),
        As=As,
        fc_prime=4,
        Ac=Ac,
        Ec=Ec,
    )
    EI = peer.EIeff_filled(29_000, shape["Ix"], 0, peer.C3_coefficient(As, 0, As + Ac), Ec, cut.fill @ cut.y**2)
    Pc = peer.composite_compressive_strength(Pno, peer.Pe_composite(EI, 240)).available
    result = member(shape.name, Fy=Fy, Fu=90, fill_fc=4, fill_weight=115, L=20, P=600, Mx=150)
    assert result.checks["compression"].available == pytest.approx(Pc, rel=1e-3)

    cp, cm = peer.cp_cm_coefficients(peer.csr_ratio(As, Fy, 0, 0, Ac, 4), round_section=True)
    by_I5 = peer.composite_interaction(600, Pc, 1800, result.checks["flexure_x"].available, cp, cm)
    assert result.checks["interaction"].ratio == pytest.approx(by_I5.ratio, rel=1e-3)


@pytest.mark.parametrize("more", [{"L": 30}, {"Kx": 1.2}, {"My": 5}], ids=["long", "sways", "both axes"])
def test_compression_adds_no_flexural_strength_where_the_commentary_advises_against_it(more):
    column = {"shape": "HSS12X12X3/16", "fill_fc": 6, "L": 12, "P": 300, "Mx": 80}
    assert printed(member(**column), "c_m") > 1.1
    assert printed(member(**column | more), "c_m") == 1


@pytest.mark.parametrize("name", ["HSS10X6X3/8", "HSS16.000X0.375"])
def test_the_interaction_of_a_compact_stub_lies_inside_its_plastic_strength(name):
    shape = get_shape(name)
    cut = fibres.strips(shape)
    crushing = (0.95 if shape.is_round else 0.85) * 8
    P = np.linspace(0.02, 0.8, 8) * (50 * shape["A"] + crushing * cut.fill.sum())
    M = np.array([fibres.plastic_moment(cut, 50, crushing, force) for force in P])
    batch = batch_of([shape], np.zeros(8, int), fill_fc=8, Lcx=0, Lcy=0, P=0.75 * P, Mx=0.9 * M)
    (interaction,) = (check for check in check_batch(batch).checks if check.name == "interaction")
    assert (interaction.ratio.value > 0.995).all()


@pytest.mark.parametrize("family", sorted(families.CLOSED))
def test_a_filled_column_is_never_weaker_than_the_bare_one(family):
    for L in (60, 240, 900):
        bare, filled = (strengths(shapes_of(family), "compression", P=1, L=L, fill_fc=fc) for fc in (np.nan, 3))
        assert (filled >= bare).all()


def test_shear_of_a_circle_and_by_360_16():
    Ac = math.pi / 4 * (10 - 2 * 0.465) ** 2
    Vn = 0.6 * 50 * 2 * 13.9 / math.pi + 0.06 * Ac * 2
    assert available("HSS10.000X0.500", "shear_x", fill_fc=4, Vx=10) == pytest.approx(0.9 * Vn)
    in_2016 = {"code": "AISC 360-16", "Vy": 10}
    assert available(check="shear_y", **EXAMPLE, **in_2016) == available("HSS10X6X3/8", "shear_y", **in_2016)


@pytest.mark.parametrize(("stability", "share"), [({}, 0.64), ({"stability_method": "effective_length"}, 0.8)])
def test_B1_takes_the_composite_stiffness(stability, share):
    result = member(**EXAMPLE, P=129, My=20, B1=True, **stability)
    assert printed(result, "B_1y") == pytest.approx(1 / (1 - 129 / (share * 769)), rel=1e-3)


def test_sway_takes_the_composite_stiffness():
    result = member(**EXAMPLE, Ky=2, loads=[{"case": "D", "P": 50, "ex": 2}])
    Pe = 0.8 * 769 / 4
    assert printed(result, "B_sy") == pytest.approx(1 / math.cos(math.pi / 2 * math.sqrt(70 / Pe)), rel=2e-3)
