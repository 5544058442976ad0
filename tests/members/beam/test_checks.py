"""Beams through the public interface, against hand calculations. A W18X50 has Ix = 800 and Zx = 101."""

import math

import pytest
from pytest import approx  # noqa: PT013

import shapecheck
from tests.members.beam.helpers import UNIFORM, beam, check, said

EI = 29000 * 800
L = 360


def live(**load):
    return [{"case": "L", **load}]


def flexural_strength(**fields):
    """Of the same shape as a plain member."""
    return shapecheck.check({"members": [{"id": "M", "shape": "W18X50", **fields}]})["M"].checks["flexure_x"].available


def test_the_peak_of_a_triangular_load_is_exact():
    checks = check(loads=live(w=0, w2=1.2)).checks
    assert checks["flexure_x"].required == approx(1.6 * 0.1 * L**2 / (9 * math.sqrt(3)), rel=1e-12)
    assert checks["flexure_x"].station == approx(L / math.sqrt(3))
    u = math.sqrt(1 - math.sqrt(8 / 15))
    assert checks["deflection_live"].required == approx(
        0.1 * L**4 * u * (7 - 10 * u**2 + 3 * u**4) / (360 * EI), rel=1e-11
    )
    assert (checks["shear_y"].required, checks["shear_y"].station) == approx((1.6 * 0.1 * L / 3, L))


def test_area_load_and_self_weight():
    result = check(
        self_weight=None, width=10, loads=[{"case": "D", "q": 50}, {"case": "L", "q": "0.08 ksf", "width": 5}]
    )
    assert result.checks["flexure_x"].required == approx((1.2 * 0.55 + 1.6 * 0.4) / 12 * L**2 / 8)
    assert said(result.assumptions, "Self weight, 0.0500 kip/ft")


def test_si_gives_the_same_ratios():
    us = check(
        spans=["10 m"],
        braces_top=["4 m"],
        loads=[*live(P="30 kN", x="3 m"), {"case": "D", "q": "2 kPa", "width": "3 m"}],
    )
    si = check({"units": "si"}, spans=[10], braces_top=[4], loads=[*live(P=30, x=3), {"case": "D", "q": 2, "width": 3}])
    assert [each.ratio for each in si.checks.values()] == approx([each.ratio for each in us.checks.values()])
    assert si.beam.to_dict()["reactions"][0]["cases"] == approx({"L": 21_000, "D": 30_000})


def test_a_deck_does_not_brace_the_bottom_flange_of_a_fixed_beam():
    result = check(supports=["fixed", "fixed"], braces_top="continuous")
    flexure = result.checks["flexure_x"]
    assert flexure.required == approx(1.74 / 12 * L**2 / 12)
    assert flexure.available == approx(flexural_strength(Lb=30, Cb=12.5 / 5.25, Mx=1))  # 2.38 in Manual Table 3-1
    assert result.beam.to_dict()["segment"] == {
        "flange": "bottom",
        "start": 0,
        "end": L,
        "Lb": L,
        "Cb": approx(2.381, 1e-3),
    }


def test_a_lesser_moment_on_a_longer_segment_can_govern():
    flexure = check(braces_top=[4, 8], loads=live(P=20, x=4)).checks["flexure_x"]
    assert flexure.required == approx(1.6 * 20 * 48 * 22 / 30)
    assert flexure.inputs["Cb"] == approx(5 / 3)


def test_a_jump_at_a_quarter_point_counts_its_greater_side():
    flexure = check(loads=live(M=10, x=7.5)).checks["flexure_x"]
    assert flexure.inputs["Cb"] == approx(12.5 * 0.75 / (2.5 * 0.75 + 3 * 0.75 + 4 * 0.5 + 3 * 0.25))


def test_braces_by_spacing_take_Cb_as_one():
    result = check(Lb=10)
    assert result.checks["flexure_x"].available == approx(flexural_strength(Lb=10, Mx=1))
    assert check(Lb=30).checks["flexure_x"].inputs["Cb"] == approx(12.5 / 11)
    assert check(Cb=1).checks["flexure_x"].inputs["Cb"] == 1


def test_a_cantilever_has_Cb_one_until_its_tip_is_braced_on_both_flanges():
    def Cb(**braces):
        return (
            check(spans=[15], supports=["fixed", "free"], loads=live(P=5, x=15), **braces)
            .checks["flexure_x"]
            .inputs["Cb"]
        )

    assert [Cb(), Cb(braces_bottom=[15]), Cb(braces_top="continuous")] == [1, 1, 1]
    assert Cb(braces_top=[15], braces_bottom=[15]) == approx(5 / 3)


def test_three_spans_match_the_manuals_coefficients():
    """Manual Table 3-23, cases 37 to 39."""
    fields = {"spans": [30] * 3, "braces_top": "continuous", "braces_bottom": "continuous", "loads": live(w=1.2)}
    result = check(steps=True, **fields)
    (combination,) = result.beam.working.combinations
    assert (combination.sagging, combination.hogging) == approx((0.10125 * 0.16 * L**2, -7 / 60 * 0.16 * L**2))
    assert result.checks["deflection_live"].required == approx(0.0099 * 0.1 * L**4 / EI, rel=0.005)
    assert result.checks["deflection_live"].combo == "L, L on spans 1, 3"
    assert result.beam.reactions[1].by_case["L"] == approx((1.1 * 36, 1.2 * 36, -0.1 * 36))
    assert check(**fields, pattern_live=False).checks["flexure_x"].required == approx(0.1 * 0.16 * L**2)


def test_an_overhang_is_limited_by_twice_its_length_and_can_rise():
    result = check(spans=[30, 6], supports=["pin", "pin", "free"], loads=live(w=1.2))
    deflection = result.checks["deflection_live"]
    assert (deflection.required, deflection.available) == approx((0.1 * L**3 * 72 / (24 * EI), 2 * 72 / 360))
    assert said(result.warnings, "overhang's tip is not braced")
    assert said(result.warnings, "lifts off support 1")


def test_wind_reverses_unless_told_not_to():
    loads = [{"case": "D", "w": 0.1}, {"case": "W", "w": 0.5}]
    assert check(braces_top="continuous", loads=loads).checks["flexure_x"].combo == "0.9D - 1.0W"
    assert check(braces_top="continuous", loads=loads, reverse_wind=False).checks["flexure_x"].combo == "1.2D + 1.0W"


def test_earthquake_without_SDS_is_warned_of():
    loads = [*UNIFORM, {"case": "E", "w": 1}]
    assert said(check(loads=loads).warnings, "SDS is not given")
    assert check({"SDS": 1.0}, loads=loads).checks["flexure_x"].required == approx((1.4 * 0.45 + 1.75) / 12 * L**2 / 8)


def test_a_jobs_own_combinations():
    job = {"combinations": [{"name": "Hoist", "factors": {"D": 1.1, "Crane": 2}}]}
    checks = check(job, loads=[UNIFORM[0], {"case": "Crane", "P": 5, "x": 15}]).checks
    assert checks["flexure_x"].required == approx(1.1 * 0.45 / 12 * L**2 / 8 + 10 * L / 4)
    assert checks["flexure_x"].combo == "Hoist"
    assert checks["deflection_live"].required == approx(5 * L**3 / (48 * EI))


def test_deflection_limits_and_camber():
    total = 5 * 0.1 * L**4 / (384 * EI)
    assert check().checks["deflection_total"].required == approx(total)
    assert check().checks["deflection_total"].available == approx(L / 240)
    assert check(use="roof").checks["deflection_live"].available == approx(L / 180)
    assert check(deflection_live=["L/480", "0.5 in"]).checks["deflection_live"].available == 0.5
    assert check(deflection_live=[1000, "0.5 in"]).checks["deflection_live"].available == approx(0.36)
    assert check(camber=0.25).checks["deflection_total"].required == approx(total - 0.25)
    assert said(check(camber=0.5).warnings, "camber of 0.500 in is more than")
    unlimited = check(deflection_total="none")
    assert "deflection_total" not in unlimited.checks
    assert said(unlimited.assumptions, "no limit on total deflection")


def test_a_free_angle_deflects_about_its_principal_axes():
    angle = shapecheck.shape("L4X4X1/4")
    fields = {"shape": angle.name, "spans": [6], "loads": live(w=0.12)}
    held, free = (
        check(**fields, braces_top=braces).checks["deflection_live"].required for braces in ("continuous", [])
    )
    assert held == approx(5 * 0.01 * 72**4 / (384 * 29000 * angle.Ix))
    assert free / held == approx(angle.Ix * (1 / angle.Iw + 1 / angle.Iz) / 2, rel=0.01)


def test_a_purlin_bends_about_both_axes_and_a_sag_rod_helps():
    fields = {"slope": "5:12", "twist_restrained": True, "braces_top": "continuous", "loads": live(w=1.3)}
    checks = check(**fields).checks
    assert checks["flexure_x"].required == approx(1.6 * 0.1 * L**2 / 8)
    assert checks["flexure_y"].required == approx(1.6 * 0.5 / 12 * L**2 / 8)
    assert checks["interaction"].ratio == approx(checks["flexure_x"].ratio + checks["flexure_y"].ratio)
    assert checks["deflection_lateral"].required == approx(5 * 0.5 / 12 * L**4 / (384 * 29000 * 40.1))
    assert check(**fields, sag_rods="midspan").checks["flexure_y"].required == approx(1.6 * 0.5 / 12 * L**2 / 32)


def test_wind_on_a_slope_is_normal_to_the_roof():
    checks = check(slope=30, loads=[{"case": "W", "w": 1.2}]).checks
    assert checks["flexure_x"].required == approx(0.1 * L**2 / 8)
    assert "flexure_y" not in checks


def test_compression_amplifies_the_moment():
    result = check(braces_top="continuous", braces_bottom="continuous", loads=[*live(w=0.6), *live(axial=100)])
    assert result.checks["compression"].required == approx(160)
    B1 = 1 / (1 - 160 / (math.pi**2 * 0.8 * EI / L**2))
    assert result.checks["flexure_x"].required == approx(B1 * 0.08 * L**2 / 8)
    assert check(braces_top="continuous", loads=live(axial=1)).checks["compression"].inputs["Lcy"] == L


def test_bearing_at_supports_and_under_a_load():
    """tw = 0.355 and k = 0.972."""
    assert "web_yielding" not in check().checks
    end = check(bearing_length=4).checks["web_yielding"]
    assert (end.required, end.available) == approx((1.74 * 15, 50 * 0.355 * (2.5 * 0.972 + 4)))
    inner = check(spans=[30, 30], bearing_length=4).checks["web_yielding"]
    assert (inner.required, inner.available, inner.station) == approx(
        (1.25 * 1.74 * 30, 50 * 0.355 * (5 * 0.972 + 4), L)
    )
    loaded, plain = (check(loads=live(P=20, x=10, **bearing)).checks for bearing in ({"bearing_length": 3}, {}))
    assert (loaded["web_crippling"].required, loaded["web_crippling"].equation) == (approx(32), "J10-4")
    assert "web_sidesway" in loaded
    assert loaded["flexure_x"].ratio == plain["flexure_x"].ratio


def test_a_tee_is_weaker_where_its_stem_is_in_compression():
    fields = {"shape": "WT5X6", "spans": [4], "braces_top": "continuous", "braces_bottom": "continuous"}
    down, up = (check(**fields, loads=live(w=w)).checks["flexure_x"].available / 12 for w in (1, -1))
    assert (down, up) == approx((7.32, 4.00), rel=0.005)


def test_unequal_flanges_in_reverse_curvature_take_Cb_as_one():
    job = {"shapes": {"G": {"welded_I": {"top": [12, 1], "web": [24, 0.375], "bottom": [8, 0.75]}}}}
    assert check(job, shape="G").checks["flexure_x"].inputs["Cb"] == approx(12.5 / 11)
    assert check(job, shape="G", supports=["fixed", "fixed"]).checks["flexure_x"].inputs["Cb"] == 1


@pytest.mark.parametrize("units", ["us", "si"])
def test_every_printed_line_evaluates_to_its_result(units):
    loads = [{"case": "D", "w": "0.2 klf", "ex": "1 in"}, {"case": "L", "P": "1 k", "x": "4 ft"}, *live(axial="2 k")]
    fields = {"spans": ["12 ft"], "slope": 10, "camber": "0.1 in", "twist_limit": 2, "loads": loads}
    beams = [
        beam(id=shape, shape=shape, **fields) for shape in ("W10X49", "C12X20.7", "HSS8X4X1/4", "WT7X34", "L8X6X1/2")
    ]
    names = vars(math) | {"min": min, "max": max, "abs": abs}
    symbols = set()
    for member in shapecheck.check({"units": units, "beams": beams}, steps=True).to_dict()["members"]:
        for each in member["checks"].values():
            assert each["steps"][-1]["value"] == approx(each["ratio"])
            for step in each["steps"]:
                symbols.add(step["equation"])
                assert eval(step["substituted"], names) == approx(step["value"], rel=5e-3, abs=1e-9), step
    assert {"F1-1", "H3-7", "H3-8", "H3-9"} <= symbols


def test_a_schedule_row_is_the_same_beam(tmp_path):
    schedule = tmp_path / "beams.csv"
    schedule.write_text("id,shape,span,wD,wL,PL,braces_top,self_weight\nB1,W18X50,30,0.45,0.75,4,thirds,no\n")
    from_row, typed = shapecheck.check(schedule)["B1"], check(braces_top=[10, 20], loads=[*UNIFORM, *live(P=4, x=15)])
    assert {name: each.ratio for name, each in from_row.checks.items()} == approx(
        {n: c.ratio for n, c in typed.checks.items()}
    )
