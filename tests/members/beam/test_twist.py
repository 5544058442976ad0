import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import shapecheck
from tests.members.beam.helpers import beam, check, said
from tests.members.beam.oracle import Oracle

H6 = {
    "shape": "W10X49",
    "spans": [15],
    "loads": [{"case": "D", "P": 2.5, "x": 7.5, "ex": 6}, {"case": "L", "P": 7.5, "x": 7.5, "ex": 6}],
}
CHANNEL = {"shape": "C12X20.7", "spans": [12], "loads": [{"case": "L", "w": 0.5}]}


@pytest.mark.parametrize(
    ("method", "normal", "shear"), [("LRFD", (40.4, 45.0), (11.4, 27.0)), ("ASD", (26.9, 29.9), (7.56, 18.0))]
)
def test_design_example_H6(method, normal, shear):
    """AISC Design Examples v16.0. It reads its torsional functions from graphs, to two figures."""
    result = check({"method": method}, **H6)
    torsion, torsion_shear = result.checks["torsion"], result.checks["torsion_shear"]
    assert (torsion.required, torsion.available) == approx(normal, rel=0.02)
    assert (torsion_shear.required, torsion_shear.available) == approx(shear, rel=0.04)
    assert (torsion.equation, torsion.station) == ("H3-7", approx(90))
    assert torsion.extras["twist"].value == approx(0.0624, rel=0.07)
    assert result.checks["torsion_buckling"].passes


def test_example_H6_by_its_closed_form():
    a = math.sqrt(29000 * 2070 / (11200 * 1.39))
    bimoment = 45 * a * math.tanh(90 / a)
    warping = 45 / math.cosh(90 / a)
    checks = check(**H6).checks
    assert checks["torsion"].required == approx(675 / 54.6 + bimoment * 23.6 / 2070)
    assert checks["torsion_shear"].required == approx(
        (45 - warping) * 0.56 / 1.39 + (warping * 33 / 2070 + 7.5 * 12.8 / 272) / 0.56
    )
    oracle = Oracle(shapecheck.shape("W10X49"), [(0, "pin"), (180, "pin")], step=1.5)
    Mcr = 675 * oracle.load_factor(oracle.point(15, 90))
    tilt = 675 * (45 * 90 - bimoment) / (11200 * 1.39) / 18.7
    sideways = (bimoment * 23.6 / 2070 + tilt) / (1 - (675 / (0.9 * Mcr)) ** 2)
    assert checks["torsion_buckling"].ratio == approx((675 / 54.6 + sideways) / 45, rel=1e-4)


def test_a_channel_twists_unless_it_is_held_or_loaded_at_its_shear_center():
    twisted = check(**CHANNEL)
    assert said(twisted.assumptions, "1.011 in from the shear center")
    assert twisted.checks["torsion"].equation == "H3-9"
    assert twisted.checks["torsion"].available == approx(twisted.checks["flexure_x"].available / 21.5)
    held = check(**CHANNEL, twist_restrained=True)
    assert "torsion" not in held.checks
    assert said(held.assumptions, "Twist is restrained")
    for ex in ("shear center", -1.011):
        assert "torsion" not in check(**CHANNEL | {"loads": [{"case": "L", "w": 0.5, "ex": ex}]}).checks


def test_a_channels_own_weight_acts_at_its_centroid():
    result = check(**CHANNEL | {"self_weight": True, "loads": []})
    (torque, _) = (row for row in result.beam.reactions if row.component == "T")
    assert torque.by_case["D"][0] == approx(0.0207 * 6 * (0.870 + 0.698))


def test_a_twist_brace_and_fixed_ends_lessen_the_twist():
    def twist(**fields):
        return check(**CHANNEL, **fields).checks["torsion"].extras["twist"].value

    assert twist() > twist(torsion_supports=["fixed", "fixed"]) > twist(twist_braces=[6]) > 0
    limited = check(**CHANNEL, twist_limit=1).checks["twist"]
    assert limited.ratio == approx(0.01963 / math.radians(1), rel=0.002)


def test_a_support_that_does_not_hold_twist_is_no_pass():
    result = check(**CHANNEL | {"loads": [{"case": "L", "w": 0.01}]}, torsion_supports=["pin", "free"])
    assert result.status == "unchecked"


def test_past_buckling_it_fails_and_says_why():
    result = check(**CHANNEL | {"spans": [30]})
    assert result.status == "fail"
    assert said(result.failures, "twists without limit")


def test_a_closed_shape_adds_its_forces_section_by_section():
    """Design Example H.5C: an HSS6X4X1/4, 8 ft long, loaded 10 in off its center."""
    loads = [{"case": "D", "w": 0.23, "ex": 10}, {"case": "L", "w": 0.69, "ex": 10}]
    checks = check(shape="HSS6X4X1/4", spans=[8], loads=loads).checks
    assert (checks["torsion"].required, checks["torsion"].available) == approx((55.2, 273), rel=0.005)
    assert checks["torsion"].extras["twist"].value == approx(0.92 / 12 * 10 * 96**2 / 8 / (11200 * 23.6))
    assert checks["interaction"].equation == "H3-6"
    at_support = (5.52 / checks["shear_y"].available + 55.2 / 273) ** 2
    assert at_support < checks["interaction"].ratio < at_support + checks["flexure_x"].ratio / 10


def test_an_angle_carries_torque_by_St_Venant_shear():
    angle = shapecheck.shape("L6X4X3/8")
    torsion = check(shape=angle.name, spans=[6], loads=[{"case": "L", "w": 0.3, "ex": 2}]).checks["torsion"]
    assert torsion.required == approx(1.44 * 2 * 0.375 / angle.J + 1.5 * 1.44 / (6 * 0.375))
    assert "torsion" not in check(shape=angle.name, spans=[6], self_weight=True).checks


def test_a_welded_shape_takes_its_warping_properties_from_the_section_solver():
    job = {"shapes": {"G": {"welded_I": {"top": [10, 0.56], "web": [8.88, 0.34], "bottom": [10, 0.56]}}}}
    welded, rolled = check(job, **H6 | {"shape": "G"}).checks, check(**H6).checks
    torsion = welded["torsion"].extras
    assert torsion["warping_stress"].value == approx(torsion["bimoment"].value * 6 / (0.56 * 100 * 9.44), rel=0.002)
    assert welded["torsion_shear"].required == approx(rolled["torsion_shear"].required, rel=0.06)


def second_order_stress(shape, length, w, lever):
    """The greatest elastic stress of a simple span under w, by a sine series for E·Cw·θ⁗ − G·J·θ″ − M²θ/(E·Iy) = t."""
    x, k = (np.arange(1001) + 0.5) * length / 1001, np.arange(1, 40) * np.pi / length
    sines, M, dx = np.sin(np.outer(k, x)), w * x * (length - x) / 2, length / 1001
    stiffness = np.diag((29000 * shape.Cw * k**4 + 11200 * shape.J * k**2) * length / 2)
    stiffness -= (sines * M**2 / (29000 * shape.Iy)) @ sines.T * dx
    amplitudes = np.linalg.solve(stiffness, w * lever * sines.sum(axis=1) * dx)
    warping = 29000 * shape.Wno * (amplitudes * k**2) @ sines
    return (M / shape.Sx + warping + M * (amplitudes @ sines) / shape.Sy).max()


@pytest.mark.parametrize(
    ("name", "span", "w", "ex"),
    [("C8X11.5", 6, 1.6, 0), ("C8X11.5", 12, 0.2, 3), ("C12X20.7", 6, 4.5, 0), ("W8X31", 16, 0.6, 4)],
)
def test_the_interaction_covers_the_stress_of_second_order_theory(name, span, w, ex):
    shape = shapecheck.shape(name)
    lever = ex + (shape.eo + shape.tw / 2 if name[0] == "C" else 0)
    result = check(shape=name, Fy=50, spans=[span], loads=[{"case": "L", "w": w, "ex": ex}])
    exact = second_order_stress(shape, 12 * span, 1.6 * w / 12, lever) / 45
    assert 0.995 * exact < result.checks["torsion_buckling"].ratio < 1.3 * exact


LAYOUTS = {
    "span": [(0, "pin"), (192, "pin")],
    "cantilever": [(0, "fixed"), (96, "free")],
    "overhang": [(0, "pin"), (192, "pin"), (240, "free")],
    "two spans": [(0, "pin"), (192, "pin"), (384, "pin")],
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("height", "side"), [("top", 1), ("center", 0), ("bottom", -1)])
@pytest.mark.parametrize(("name", "ex"), [("W16X26", 0.5), ("W8X31", 3.5), ("C12X20.7", 0)])
def test_a_beam_at_its_limit_does_not_yield_by_second_order_theory_wherever_its_load_is(name, ex, height, side, layout):
    supports = LAYOUTS[layout]
    fields = {"shape": name, "Fy": 50, "load_height": height, "supports": [kind for _, kind in supports]}
    fields["spans"] = (np.diff([x for x, _ in supports]) / 12).tolist()
    loads = np.geomspace(0.2, 4, 24)
    beams = [beam(**fields, id=f"{w}", loads=[{"case": "D", "w": w, "ex": ex}]) for w in loads.tolist()]
    members = shapecheck.check({"beams": beams, "confirm": ["load_height", "torsion_supports", "grade"]}).members
    ratios = np.array(
        [np.inf if m.failures else max(m.ratios["torsion"], m.ratios["torsion_buckling"]) for m in members]
    )
    at_its_limit = np.interp(1, ratios[np.isfinite(ratios)], loads[np.isfinite(ratios)])

    shape = shapecheck.shape(name)
    oracle = Oracle(shape, supports, step=4)
    lever = ex + (shape.eo + shape.tw / 2 if name[0] == "C" else 0)
    stress = oracle.second_order_stress(
        oracle.line(1.4 * at_its_limit / 12, 0, supports[-1][0]), side * shape.d / 2, lever
    )
    assert 0.35 * 45 < stress < 45


def test_the_sheet_says_what_torsion_with_buckling_rests_on():
    result = check(**CHANNEL, steps=True)
    assert said(result.assumptions, "no equation of the Specification")
    (load_factor,) = (given for given in result.checks["torsion_buckling"].working.givens if given.symbol == "lambda")
    assert load_factor.value == result.checks["elastic_buckling"].extras["load_factor"].value
