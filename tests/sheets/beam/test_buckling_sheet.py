import pytest

import shapecheck
from shapecheck.printing import render_pdf
from tests.members.beam.helpers import beam
from tests.members.beam.test_economy import UPLIFT
from tests.sheets.helpers import DATE, layout_faults, texts, verified

BEAMS = [
    beam(**UPLIFT, Cb="analysis"),
    beam(
        id="B2", spans=[20, 20, 6], supports=["pin", "pin", "pin", "free"], Lb=7, braces_bottom=[16], twist_braces=[30]
    ),
    beam(id="B3", spans=[20, 20], braces_top="continuous", Cb="commentary"),
    beam(id="B4", shape="W18X35", spans=[25], load_height="top", loads=[{"case": "D", "w": 0.5}]),
]


def package(**options):
    return render_pdf(shapecheck.check({"beams": BEAMS}), date=DATE, **options).content


def test_the_sheet_shows_what_the_load_factor_rests_on():
    content = package()
    text = " ".join(texts(content))
    for words in (
        "buckled, in plan",
        "The beam buckles at 1.46 times 1.4D",
        "all along, 6.7 in above the shear center",
        "D 6.85 in above the shear center",
        "The nearest closed form",
        "Equivalent unbraced length",
        "C-F1-5",
        "Top flange, continuous bracing",
        "Each twist brace",
    ):
        assert words in text
    assert layout_faults(content) == []
    assert verified(content).agrees


def test_one_page_has_the_load_factor_and_the_braces():
    text = " ".join(texts(package(detail="page")))
    assert "It buckles elastically at 1.46 times 1.4D" in text
    assert "The beam buckles at 0.868 times 1.4D" in text  # where it governs, under the buckled shape
    assert "required by Appendix 6" in text


def test_the_free_flange_is_the_one_that_moves():
    drawn = shapecheck.check({"beams": BEAMS[:1]}, steps=True)["B1"].beam.working.buckling
    assert drawn.top == pytest.approx(0, abs=1e-9)
    assert drawn.x[drawn.bottom.argmax()] == pytest.approx(180, abs=3)
    assert drawn.bottom.max() == 1
