"""A property's value as a user writes it, in a condition or in a table."""

from __future__ import annotations

import re

from shapecheck.catalog.properties import KG_PER_M_IN_LB_PER_FT, Property
from shapecheck.units import LINE_LOAD, RATIO, System, parse_quantity, unit_factor
from shapecheck.units.kinds import usual_kind

_LB_PER_FT_IN_KIP_PER_IN = 12_000
_MASS_PER_METRE = re.compile(r"\s*kgf?\s*/\s*m\s*$", re.IGNORECASE)
_LETTER_OF_A_UNIT = re.compile(r"[a-df-z]", re.IGNORECASE)  # not e, which may mark an exponent


def unit_size(unit: str, subject: Property) -> float:
    """One of `unit` in inches, or for the weight in lb/ft."""
    if subject.name != "W":
        return unit_factor(unit, usual_kind(subject.dim))
    if _MASS_PER_METRE.match(unit):
        return 1 / KG_PER_M_IN_LB_PER_FT
    return unit_factor(unit, LINE_LOAD) * _LB_PER_FT_IN_KIP_PER_IN


def read_value(value: object, subject: Property, units: System, bare: float | None = None) -> float:
    """A number or text in inches (the weight in lb/ft). A bare number is in `units`, or in a unit of size `bare`."""
    bare = 1 / subject.scale(units) if bare is None else bare
    if subject.name != "W":
        return parse_quantity(value, usual_kind(subject.dim), units, bare=bare)
    if isinstance(value, str) and _LETTER_OF_A_UNIT.search(value):
        as_a_load = _MASS_PER_METRE.sub(" kgf/m", value)
        return parse_quantity(as_a_load, LINE_LOAD, units) * _LB_PER_FT_IN_KIP_PER_IN
    return parse_quantity(value, RATIO, units) * bare
