"""A column's own weight."""

from __future__ import annotations

from shapecheck.job.steel import Steel
from shapecheck.members.column.reading import ColumnInput

_KIPS_PER_INCH = 1 / 12_000  # in one lb/ft


def own_weight(column: ColumnInput, steel: Steel) -> float:
    """In kips; 0 unless the column asks for it. Checks, sizing, reactions and sheets all take it from here."""
    if not column.has_own_weight or column.height is None:
        return 0.0
    return _per_length(column, steel) * column.height


def _per_length(column: ColumnInput, steel: Steel) -> float:
    """THE ONE PLACE for all that the column itself weighs, in kips per inch. Its fields are in `column.rows`."""
    return steel.shape.properties["W"] * _KIPS_PER_INCH
