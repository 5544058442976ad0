"""Whatever a job gives is used, refused or warned of."""

import math

import pytest
from pytest import approx  # noqa: PT013

import shapecheck
from shapecheck.errors import InputError
from tests.members.beam.helpers import UNIFORM, beam, check, said

L, EI = 360, 29000 * 800
DEAD = [{"case": "D", "w": 1.2}]


@pytest.mark.parametrize(("method", "factor"), [("LRFD", 1.2 + 0.2 * 1.5), ("ASD", 1 + 0.7 * 0.2 * 1.5)])
def test_the_vertical_seismic_effect_needs_no_case_of_E(method, factor):
    moment = check({"SDS": 1.5, "method": method}, loads=DEAD).checks["flexure_x"].required
    assert moment == approx(factor * 0.1 * L**2 / 8)


def test_SDS_does_nothing_to_a_jobs_own_combinations_and_says_so():
    assert said(check({"SDS": 1, "combinations": [{"factors": {"D": 1}}]}, loads=DEAD).warnings, "SDS is not used")


def test_a_case_of_the_jobs_own_deflects_the_beam_together_with_snow():
    job = {"combinations": [{"factors": {"D": 1.2, "Roofing": 1.2, "S": 1.0}}]}
    result = check(job, loads=[{"case": case, "w": 0.4} for case in ("D", "Roofing", "S")])
    assert result.checks["deflection_total"].required == approx(5 * 0.1 * L**4 / (384 * EI))


def test_a_case_of_the_jobs_own_is_not_patterned_in_silence():
    job = {"combinations": [{"factors": {"Crowd": 1.6}}]}
    assert said(check(job, spans=[20, 20], loads=[{"case": "Crowd", "w": 1}]).warnings, "Crowd acts on all spans")


def test_a_mistyped_case_in_a_combination_is_warned_of():
    combinations = [{"factors": {"D": 1.2, "LL": 1.6}}, {"factors": {"D": 1.2, "L": 1.0, "W": 1.0}}]
    (warning,) = shapecheck.check({"combinations": combinations, "beams": [beam()]}).warnings
    assert "LL" in warning


def test_one_flange_braced_near_a_cantilevers_tip_does_not_raise_Cb():
    def Cb(**braces):
        result = check(spans=[15], supports=["fixed", "free"], loads=[{"case": "L", "P": 5, "x": 15}], **braces)
        return result.checks["flexure_x"].inputs["Cb"]

    assert Cb(braces_bottom=[14]) == 1
    assert Cb(braces_bottom=[12], braces_top=[12]) == approx(12.5 * 15 / (2.5 * 15 + 3 * 12 + 4 * 9 + 3 * 6))


def test_an_upward_point_load_is_checked_on_the_flange():
    checks = check(loads=[{"case": "L", "P": -10, "x": 15, "bearing_length": 4}]).checks
    assert (checks["flange_bending"].required, checks["flange_bending"].available) == approx(
        (16, 0.9 * 6.25 * 50 * 0.57**2)
    )


@pytest.mark.parametrize(
    ("fields", "warning"),
    [
        ({"width": 8}, "width is not used"),
        ({"loads": [{"case": "L", "w": 0.1, "ex": 3, "direction": "x"}]}, "ex is not used"),
    ],
)
def test_a_field_without_effect_is_warned_of(fields, warning):
    assert said(check(**fields).warnings, warning)


def test_what_is_lost_on_the_way_down_is_warned_of():
    def below(above, **fields):
        girder = beam(id="G1", loads=[{"from": "B1", "support": 1, "x": 10}], **fields)
        return shapecheck.check({"beams": [above, girder]})["G1"].warnings

    assert said(below(beam(spans=[30, 30]), pattern_live=False), "not its greatest")
    wind = below(beam(slope=30, twist_restrained=True, loads=[*UNIFORM, {"case": "W", "w": 1}]))
    assert said(wind, "horizontal reaction")
    assert said(wind, f"multiplied by {2 / math.sqrt(3):.4g}")
    assert not said(below(beam(slope=30, twist_restrained=True)), "horizontal reaction")


@pytest.mark.parametrize("column", ["supports", "Cantilever", "Live", "Wall", "PL2", "x2", "ey"])
def test_a_schedule_of_beams_refuses_a_load_or_support_that_it_cannot_read(tmp_path, column):
    (path := tmp_path / "beams.csv").write_text(f"id,shape,span,wD,{column}\nB1,W18X50,30,0.45,5\n")
    with pytest.raises(InputError, match=column):
        shapecheck.check(path)


def test_a_schedule_reads_sag_rods_and_the_fields_of_twist(tmp_path):
    (path := tmp_path / "beams.csv").write_text(
        "id,shape,span,wD,slope,self_weight,sag_rods,twist_braces,twist_limit\nB1,C12X20.7,20,0.3,30,no,midspan,5;15,2\n"
    )
    result = shapecheck.check(path)["B1"]
    assert result.checks["flexure_y"].required == approx(1.4 * 0.025 * 0.5 * 120**2 / 8)
    assert result.checks["twist"].available == approx(math.radians(2))
    assert [support.x for support in result.beam.layout.twist_supports] == [0, 60, 180, 240]
