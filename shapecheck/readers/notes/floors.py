"""What a note says of studs, concrete or the reduction of live load."""

from __future__ import annotations

import re

from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import STRESS, unit_factor

NO_STUDS = phrase(r"\bno[nt][- ]?composite|\b(?:no|without|w/o|omit) (?:shear )?studs\b|\bbare steel", re.IGNORECASE)
NOT_REDUCED = phrase(
    r"\b(?:non|un|not|ir)[- ]?(?:to be )?reduc(?:ible|ed)|\bno (?:live[- ]load |ll )?reduction|\bdo not reduce"
    r"|\b(?:assembly|garage|parking)\b",
    re.IGNORECASE,
)
_CONCRETE_STRENGTH = phrase(r"\bf ?['′’]?c['′’]? ?[=:] ?([0-9][0-9,]*\.?[0-9]*) ?(psi|ksi|mpa)\b", re.IGNORECASE)


def concrete_strength_named(text: str) -> float | None:
    """In ksi."""
    match = _CONCRETE_STRENGTH.search(text)
    return float(match[1].replace(",", "")) * unit_factor(match[2], STRESS) if match else None


def speaks_of_floors(text: str) -> bool:
    return bool(NO_STUDS.search(text) or NOT_REDUCED.search(text) or _CONCRETE_STRENGTH.search(text))
