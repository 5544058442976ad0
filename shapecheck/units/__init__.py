"""Quantities in and out. Inside the program every number is in kips and inches."""

from shapecheck.units.formatting import format_number, format_quantity, format_ratio
from shapecheck.units.kinds import (
    AREA,
    AREA_LOAD,
    BIMOMENT,
    FORCE,
    INERTIA,
    LENGTH,
    LINE_LOAD,
    LINE_TORQUE,
    MODULUS,
    MOMENT,
    RATIO,
    SPAN,
    STRESS,
    WARPING,
    Dim,
    Kind,
    System,
    consistent_units,
)
from shapecheck.units.parsing import parse_quantity
from shapecheck.units.unit_names import parse_unit, unit_factor

__all__ = [
    "AREA",
    "AREA_LOAD",
    "BIMOMENT",
    "FORCE",
    "INERTIA",
    "LENGTH",
    "LINE_LOAD",
    "LINE_TORQUE",
    "MODULUS",
    "MOMENT",
    "RATIO",
    "SPAN",
    "STRESS",
    "WARPING",
    "Dim",
    "Kind",
    "System",
    "consistent_units",
    "format_number",
    "format_quantity",
    "format_ratio",
    "parse_quantity",
    "parse_unit",
    "unit_factor",
]
