"""The columns of a schedule's row that is a simple span. They follow from the declarations of `job/beam.py`."""

from __future__ import annotations

from shapecheck.codes.asce7.cases import CASE_KINDS
from shapecheck.fields import Field
from shapecheck.job.beam import Beam, Load
from shapecheck.job.declaring import fields_of
from shapecheck.units import Kind

BEAM_FIELDS = {name: field for name, field in fields_of(Beam).items() if field.in_schedules}
LOAD_COLUMNS = {f"{way}{case}": (way, case) for way in ("w", "q", "P") for case in CASE_KINDS}
"""Such as wD and PL: each is a load's field, and its case."""


def _kind_of_cell(field: Field) -> Kind | None:
    """A cell that may hold a list is read as text, and parsed with the rest of the beam."""
    return field.kind if field.is_quantity and not field.is_list else None


BEAM_COLUMNS: dict[str, Kind | None] = {
    **{name: _kind_of_cell(field) for name, field in BEAM_FIELDS.items()},
    "span": fields_of(Beam)["spans"].kind,
    "x": fields_of(Load)["x"].kind,
    "ex": fields_of(Load)["ex"].kind,
    **{column: fields_of(Load)[way].kind for column, (way, _) in LOAD_COLUMNS.items()},
}
"""Each with its kind of quantity, or None for text."""
