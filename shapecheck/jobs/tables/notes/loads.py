"""What a note says of loads that the table's cells do not hold."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from shapecheck.jobs.tables.notes.note import sentences
from shapecheck.jobs.tables.phrases import phrase

_UNIT = r"(?:k|kips?|kn|lbs?|#|tons?|plf|klf|psf|kpa)(?:[-·/ ]?(?:ft|in|m)2?)?|ft-k(?:ips?)?|knm"
_QUANTITY = phrase(rf"(?<![a-z0-9.])[0-9][0-9.,]*[- ]?(?:{_UNIT})(?![a-z0-9])")
_FORCE = phrase(r"(?<![a-z])(?:[pmvt][uar]?[xy]?|axial(?: load| force)?|moment) ?= ?[-±]?([0-9][0-9,]*\.?[0-9]*)")
_IS_ADDED = phrase(
    r"\b(?:plus|add|added|additional|also|extra|in addition|not includ\w+|exclud\w+)\b|(?:^|\s)\+ ?[0-9]"
)
_IS_CARRIED = phrase(r"\b(?:carr(?:y|ies)|supports?|point|concentrated|hoist|hanging|rtu)\b")
_BESIDE_THE_POINT = phrase(
    r"(?<!not )\binclud\w+|\bincl\b|connections?|bolts?|welds?|studs?|anchors?|soil|joists?|bearing|capacity|[φϕø]"
    r"|minimum"
)


class LoadClaims(NamedTuple):
    adds: bool = False  # plus 20 kips
    carries: bool = False  # a 20 kip hoist
    names_a_size: bool = False  # any load with its unit
    forces: tuple[tuple[str, float], ...] = ()  # Mu = 450, by the field that it is


@lru_cache(maxsize=4096)
def loads_named(text: str) -> LoadClaims:
    telling = [sentence for sentence in sentences(text) if not _BESIDE_THE_POINT.search(sentence)]
    sized = [sentence for sentence in telling if _QUANTITY.search(sentence)]
    forces = (
        (_field_of(match[0]), float(match[1].replace(",", ""))) for each in telling for match in _FORCE.finditer(each)
    )
    return LoadClaims(
        adds=any(map(_IS_ADDED.search, sized)),
        carries=any(map(_IS_CARRIED.search, sized)),
        names_a_size=bool(sized),
        forces=tuple(force for force in forces if force[0]),
    )


def _field_of(equation: str) -> str:
    symbol = equation.partition("=")[0].strip()
    if symbol == "t":  # a thickness
        return ""
    if symbol[0] == "m":
        return "My" if symbol.endswith("y") else "Mx"
    return "Vy" if symbol[0] == "v" else "P"
