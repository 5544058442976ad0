"""The controls of the page's forms, drawn from the same declarations that define a job."""

from __future__ import annotations

from shapecheck.catalog import grade_names
from shapecheck.catalog.properties import TYPES
from shapecheck.codes.asce7.cases import CASE_KINDS
from shapecheck.web.forms.controls import Control, choices_of
from shapecheck.web.forms.job import basis_controls, job_form, units_control
from shapecheck.web.forms.members import beam_form, member_form, sizing_controls, steel_controls
from shapecheck.web.forms.section import section_form
from shapecheck.web.views.shapes import MOST_COMPARED

_POSITIONS = ("midspan", "thirds", "quarters")


def context() -> dict[str, object]:
    """All that `index.html` needs."""
    return {
        "units": units_control(),
        "basis": basis_controls(),
        "steel": steel_controls(),
        "sizing": sizing_controls(),
        "shapes": _search_controls(),
        "most_compared": MOST_COMPARED,
        "member": member_form(),
        "beam": beam_form(),
        "job": job_form(),
        "section": section_form(),
        "suggestions": {
            "grade-names": grade_names(),
            "load-cases": CASE_KINDS,
            "load-heights": ["top", "center", "bottom"],
            "bracings": ["continuous", *_POSITIONS],
            "positions": _POSITIONS,
            "shape-names": [],  # the script fills it as one types
        },
    }


def _search_controls() -> list[Control]:
    families = [*TYPES, "HSS rect", "HSS square", "HSS round"]
    return [
        Control("text", "Name", placeholder="W14, HSS6X6, W360…"),
        Control("type", "Type", choices=choices_of(families, blank="any")),
        Control("where", "Filter", placeholder="Zx>=100 and d<19"),
        units_control(),
    ]
