"""A column's own weight."""

from __future__ import annotations

import numpy as np

from shapecheck.codes.aisc360.filled.tube import fill_area
from shapecheck.codes.aisc360.i1_concrete import NORMAL_WEIGHT
from shapecheck.job.steel import Steel
from shapecheck.members.column.reading import ColumnInput

_KIPS_PER_INCH = 1 / 12_000  # in one lb/ft


def own_weight(column: ColumnInput, steel: Steel) -> float:
    """In kips; 0 unless the column asks for it. Checks, sizing, reactions and sheets all take it from here."""
    if not column.has_own_weight or column.height is None:
        return 0.0
    return _per_length(column, steel) * column.height


def _per_length(column: ColumnInput, steel: Steel) -> float:
    """With any concrete that fills it."""
    of_steel = steel.shape.properties["W"] * _KIPS_PER_INCH
    if np.isnan(column.rows.column("fill_fc")).all():
        return of_steel
    unit_weight = np.nan_to_num(column.rows.column("fill_weight"), nan=NORMAL_WEIGHT).max()
    return of_steel + float(unit_weight) * fill_area(steel.shape)
