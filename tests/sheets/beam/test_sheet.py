import random

import pytest

import shapecheck
from shapecheck.printing import render_pdf
from shapecheck.sheets.beam.figures import figures, stacked
from tests.members.beam.helpers import beam, check
from tests.members.beam.test_bad_input import OWN, odd_beam
from tests.paths import REPORTS
from tests.sheets.helpers import layout_faults, texts

EXAMPLE = REPORTS / "floor_bay" / "job.toml"


def test_the_sheet_has_each_part_and_the_font_has_each_sign():
    rendered = render_pdf(shapecheck.check(EXAMPLE))
    text = " ".join(texts(rendered.content))
    parts = [
        "Spans and loads",
        "Bimoment",
        "Twist",
        "Load combinations",
        "Reactions",
        "Lever",
        "by load case",
        "Unbraced segments",
        "(F1-1)",
    ]
    assert [part for part in parts if part not in text] == []
    assert not rendered.warnings


def test_the_labelled_peaks_are_the_exact_ones():
    shear, moment, deflection = check(steps=True, loads=[{"case": "L", "P": 10, "x": 10}]).beam.working.diagrams
    assert [value for _, value in shear.peaks] == pytest.approx([32 / 3, -16 / 3])
    assert moment.peaks == [pytest.approx((120, 16 * 120 * 2 / 3))]
    assert deflection.peaks[0][0] == pytest.approx(360 - ((360**2 - 120**2) / 3) ** 0.5)


def test_a_cases_name_stays_text_in_a_figure():
    job = {"combinations": [{"factors": {"<b>&": 1}}]}
    svg = stacked(figures(check(job, steps=True, loads=[{"case": "<b>&", "w": 1}]).beam)).to_svg()
    assert "&lt;b&gt;&amp;" in svg
    assert "<b>" not in svg


@pytest.mark.parametrize("detail", ["page", "full"])
def test_crowded_beams_have_no_text_over_text(detail):
    points = [{"case": "L", "P": 1 + n % 3, "x": 2 * n + 1} for n in range(60)]
    lines = [{"case": "D", "w": 0.1 * n, "x1": 3 * n, "x2": 3 * n + 40} for n in range(1, 12)]
    beams = [beam(spans=[10] * 12, loads=points + lines), odd_beam(random.Random(3)) | {"id": "B2", "supports": None}]
    result = shapecheck.check({"shapes": OWN, "beams": beams})
    assert layout_faults(render_pdf(result, detail=detail).content) == []


def test_a_simple_span_shows_its_textbook_formulas():
    loads = [{"case": "D", "w": 0.6, "ex": 2}, {"case": "L", "P": 5, "x": "midspan", "ex": -1}]
    checks = check(steps=True, loads=loads, twist_limit=9).checks

    def formula(name, symbol):
        (found,) = (step for step in checks[name].working.steps if step.symbol == symbol)
        assert symbol not in [given.symbol for given in checks[name].working.givens]
        return found.value, found.to_dict()["formula"]

    assert formula("flexure_x", "M_rx")[0] == pytest.approx(0.06 * 360**2 / 8 + 8 * 90)
    assert formula("shear_y", "V_ry")[0] == pytest.approx(0.06 * 180 + 4)
    assert formula("deflection_live", "K_L")[0] == pytest.approx(5 * 360**3 / 48)
    assert "384" in formula("deflection_total", "K_T")[1]
    assert "cosh" in formula("twist", "K_theta")[1]


def test_a_formula_for_midspan_is_not_shown_for_a_peak_elsewhere():
    loads = [{"case": "L", "w": 1.2}, {"case": "L", "P": -16, "x": "midspan"}]
    flexure = check(steps=True, loads=loads).checks["flexure_x"]
    assert flexure.required == pytest.approx(1.6 * 10**2 / (2 * 0.1))
    assert "M_rx" not in [step.symbol for step in flexure.working.steps]


def test_each_cases_share_follows_the_governing_pattern():
    """Two equal spans: both loaded for the moment over the support, and one alone for the deflection."""
    shares = {each.title: each for each in check(steps=True, spans=[30, 30], Lb=0, Lb_bottom=0).beam.working.shares}
    moment = shares["Moment about x"]
    assert moment.x == 360
    assert moment.by_case["D"] == pytest.approx((1.2, -0.45 / 12 * 360**2 / 8))
    assert moment.by_case["L"] == pytest.approx((1.6, -0.75 / 12 * 360**2 / 8))
    assert shares["Deflection under live load"].total == pytest.approx(0.00915 * 0.0625 * 360**4 / (29000 * 800), 1e-3)


def test_the_shares_add_up_on_both_sides_of_a_jump():
    loads = [{"case": "D", "M": 90, "x": 20}, {"case": "L", "P": 3, "x": 20, "ex": 2}]
    result = check(steps=True, loads=loads, spans=[30, 8], supports=["pin", "pin", "free"], slope=5)
    totals = {each.title: abs(each.total) for each in result.beam.working.shares}
    for title, name in {
        "Moment about x": "flexure_x",
        "Moment about y": "flexure_y",
        "Shear along y": "shear_y",
    }.items():
        assert totals[title] == pytest.approx(result.checks[name].required)
    assert totals["Twist"] == pytest.approx(result.checks["torsion"].extras["twist"].value)
