"""What a note says of studs, camber, the slab or the reduction of live load."""

from __future__ import annotations

import re
from fractions import Fraction

from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import STRESS, unit_factor

NO_STUDS = phrase(
    r"\bno[nt][- ]?comp(?:osite|\b)|\b(?:no|without|w/o|omit) (?:shear )?studs\b|\bbare steel|^n\.?c\.?$", re.IGNORECASE
)
NO_CAMBER = phrase(r"\b(?:no|do not|without|w/o|omit) camber|\buncambered", re.IGNORECASE)
DECK_ALONG = phrase(r"^(?:parallel|girder)$|\b(?:deck|ribs?|flutes?)\b.{0,12}\bparallel", re.IGNORECASE)
ONE_SIDED = phrase(r"\b(?:slab|deck)\b.{0,8}\bone side|^(?:edge beam|spandrel(?: beam)?)$", re.IGNORECASE)
NORMAL_CONCRETE = phrase(r"\bnormal[- ]?(?:weight|wt)|\bnwc\b|\bnw conc", re.IGNORECASE)
LIGHT_CONCRETE = phrase(r"\blight[- ]?(?:weight|wt) conc|\blwc\b|\blw conc", re.IGNORECASE)
_STUD_SIZE = phrase(
    r"\b(1/2|5/8|3/4) ?(?:in\b\.?|[\"”])? ?(?:dia\w*\.?|ø)? ?(?:headed |shear )*studs?\b", re.IGNORECASE
)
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


def stud_diameter_named(text: str) -> float | None:
    """In inches."""
    match = _STUD_SIZE.search(text)
    return float(Fraction(match[1])) if match else None


def speaks_of_floors(text: str) -> bool:
    of_the_slab = (DECK_ALONG, ONE_SIDED, NORMAL_CONCRETE, LIGHT_CONCRETE, _CONCRETE_STRENGTH)
    return any(words.search(text) for words in (NO_STUDS, _STUD_SIZE, NO_CAMBER, NOT_REDUCED, *of_the_slab))
