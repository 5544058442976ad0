"""Appendix 6, against AISC's Design Examples."""

import json

import pytest
from pytest import approx  # noqa: PT013

import shapecheck
from shapecheck.calc import given
from shapecheck.codes.aisc360 import a6_bracing
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.units import FORCE, INERTIA, LENGTH, MOMENT, SPAN
from tests.members.beam.helpers import check
from tests.paths import CASES_FOLDER

CASES = json.loads((CASES_FOLDER / "bracing.json").read_text())


def lateral(inputs):
    ho = shapecheck.shape(inputs.get("shape", "W12X22")).ho
    forces = a6_bracing.BracedForces(
        given("P", inputs.get("P_kip", 0), FORCE),
        given("M", 12 * inputs.get("M_kipft", 0), MOMENT),
        given("Cd", inputs.get("Cd", 1)),
        given("ho", ho, LENGTH),
    )
    strength, stiffness = a6_bracing.point_brace(forces, given("Lbr", 12 * inputs["Lbr_ft"], SPAN), inputs["method"])
    if "braces" in inputs:
        stiffness = a6_bracing.among_equal_spaces(stiffness, given("n", inputs["braces"]))
    return {"strength_kip": strength.value, "stiffness_kip_per_in": stiffness.value}


def torsional(inputs, expected):
    s = shapecheck.shape(inputs["shape"])
    Mr = given("M", 12 * inputs["M_kipft"], MOMENT)
    beam = a6_bracing.TwistedBeam(Mr, given("Iy", s.Iy, INERTIA), given("ho", s.ho, LENGTH))
    web = a6_bracing.Web(beam.ho, given("tw", s.tw, LENGTH))
    L, Lbr = (given(name, 12 * inputs[name], SPAN) for name in ("span_ft", "Lbr_ft"))
    basis = Basis(method=inputs["method"])
    strength, stiffness = a6_bracing.torsional_brace(beam, L, given("n", inputs["braces"]), Lbr, basis)
    # The example solves for the stiffener. Put back in, that must give the web which its brace needs.
    stiffener = given("t", inputs["stiffener_thickness_in"], LENGTH), given("b", expected["stiffener_width_in"], LENGTH)
    return {
        "strength_kipft": strength.value / 12,
        "system_stiffness_kipin_per_rad": stiffness.value,
        "bare_web_stiffness_kipin_per_rad": a6_bracing.web_stiffness(web).value,
        "web_stiffness_needed_kipin_per_rad": a6_bracing.web_stiffness(web, stiffener).value,
    }


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_case(case):
    expected = case["expect"]
    found = torsional(case["given"], expected) if case["id"].startswith("torsional") else lateral(case["given"])
    for name in expected.keys() - {"stiffener_width_in", "twist_term_kipft"}:
        assert found[name] == approx(expected[name], rel=case["rel"]), name


def demands(member):
    return {
        one.title: (one.strength and one.strength.value, one.stiffness and one.stiffness.value) for one in member.braces
    }


def of_member(**fields):
    return demands(shapecheck.check({"members": [{"id": "M", "shape": "W12X22"} | fields]}, steps=True)["M"])


def test_a_members_lengths_say_which_braces_it_relies_on():
    assert of_member(shape="W12X72", L=24, Lcy=12, P=630) == {
        "Each brace against buckling about y": approx((6.3, 46.7), rel=0.01)
    }
    assert of_member(L=28, Lb=14, Mx=25.5) == {"Top flange, each brace": approx((0.514, 2.04), rel=0.01)}
    assert of_member(L=28, Lb=0, Lb_bottom=14, Mx=-25.5).keys() == {"Bottom flange, each brace"}
    assert of_member(L=14, P=20, Mx=25.5) == of_member(L=14, Lb=14, Ky=0.8, P=20, Mx=25.5) == {}


def test_a_beams_brace_takes_the_worse_side_and_a_beam_columns_the_sum():
    loads = [{"case": "D", "P": 10, "x": 20}, {"case": "D", "axial": 10}]
    found = demands(check(braces_top=[6], loads=loads, steps=True))["Top flange, each brace"]
    at_brace, at_load, P, ho = 14 / 3 * 72, 14 / 3 * 240, 14, 17.4
    assert found == approx((0.02 * at_load / ho + 0.01 * P, (10 * at_brace / ho + 8 * P) / 72 / 0.75))


def test_a_deck_is_a_panel_and_an_inflection_doubles_the_demand():
    M = 1.4 / 12 * 360**2 / 8
    fields = {"braces_top": "continuous", "loads": [{"case": "D", "w": 1}], "steps": True}
    simple = demands(check(**fields))["Top flange, continuous bracing"]
    assert simple == approx((0.01 * M / 17.4, 4 * M / 17.4 / 0.75))
    continuous = demands(check(**fields, spans=[30, 30], braces_bottom=[24, 36]))
    assert continuous["Bottom flange, each brace"] == approx((0.04 * M / 17.4, 20 * M / 17.4 / 72 / 0.75))


@pytest.mark.parametrize(("code", "coefficient"), [("AISC 360-22", 3.6), ("AISC 360-16", 2.4)])
def test_a_twist_brace_stands_in_series_with_the_web(code, coefficient):
    M = 1.4 * 0.15 / 12 * 360**2 / 8
    beta_T = coefficient * 360 * M**2 / (29000 * 40.1) / 0.75
    beta_sec = 3.3 * 29000 * 1.5 * 0.355**3 / 12
    result = check({"code": code}, twist_braces=[15], loads=[{"case": "D", "w": 0.15}], steps=True)
    assert demands(result)["Each twist brace"] == approx((0.02 * M, beta_T / (1 - beta_T / beta_sec)))


def test_a_web_that_is_too_flexible_is_said_to_be():
    (demand,) = check(twist_braces=[15], steps=True).braces
    assert "too flexible" in demand.remark


def test_a_beam_without_braces_asks_nothing_and_a_tee_has_no_rule():
    assert check(steps=True).braces == ()
    (demand,) = check(shape="WT6X20", braces_top="midspan", steps=True).braces
    assert (demand.strength, "no rule" in demand.remark) == (None, True)
