"""What a note says of loads that the table's cells do not hold."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from shapecheck.jobs.tables.notes.note import sentences
from shapecheck.jobs.tables.phrases import phrase

SUPERIMPOSED = "SDL"
_UNIT = r"(?:k|kips?|kn|lbs?|#|tons?|plf|klf|psf|kpa)(?:[-·/ ]?(?:ft|in|m)2?)?|ft-k(?:ips?)?|knm"
_QUANTITY = phrase(rf"(?<![a-z0-9.])[0-9][0-9.,]*[- ]?(?:{_UNIT})(?![a-z0-9])")
_FORCE = phrase(r"(?<![a-z])(?:[pmvt][uar]?[xy]?|axial(?: load| force)?|moment) ?= ?[-±]?([0-9][0-9,]*\.?[0-9]*)")
_IS_ADDED = phrase(
    r"\b(?:plus|add|added|additional|also|extra|in addition|not includ\w+|exclud\w+)\b|(?:^|\s)\+ ?[0-9]"
)
_IS_CARRIED = phrase(r"\b(?:carr(?:y|ies)|supports?|point|concentrated|hoist|hanging|rtu)\b")
_IS_AXIAL = phrase(r"\b(?:drag|collector|strut|chord|axial)\b")
_IS_SPREAD = phrase(r"[0-9] ?(?:psf|plf|klf|kpa|(?:kn|k|kips?|lbs?|#) ?/ ?(?:ft|m))")
_CASES = {
    SUPERIMPOSED: phrase(r"\bsdl?\b|superimposed"),
    "D": phrase(r"(?<!superimposed )\b(?:dead|dl)\b"),
    "L": phrase(r"\b(?:live|ll|lr|rll)\b"),
    "S": phrase(r"\b(?:snow|sl|pg|pf)\b"),
    "W": phrase(r"\b(?:wind|uplift)\b"),
}
_BESIDE_THE_POINT = phrase(
    r"(?<!not )\binclud\w+|\bincl\b|connections?|bolts?|welds?|studs?|anchors?|soil|joists?|bearing|capacity|[φϕø]"
    r"|minimum"
)


class LoadClaims(NamedTuple):
    adds: bool = False  # plus 20 kips
    carries: bool = False  # a 20 kip hoist
    names_a_size: bool = False  # any load with its unit
    is_axial: bool = False  # drag strut 150 kips
    spread: tuple[frozenset[str], ...] = ()  # for each load on a line or an area, the cases named with it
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
        is_axial=any(map(_IS_AXIAL.search, sized)),
        spread=tuple(_cases_in(sentence) for sentence in sized if _IS_SPREAD.search(sentence)),
        forces=tuple(force for force in forces if force[0]),
    )


def _cases_in(sentence: str) -> frozenset[str]:
    return frozenset(case for case, words in _CASES.items() if words.search(sentence))


def _field_of(equation: str) -> str:
    symbol = equation.partition("=")[0].strip()
    if symbol == "t":  # a thickness
        return ""
    if symbol[0] == "m":
        return "My" if symbol.endswith("y") else "Mx"
    return "Vy" if symbol[0] == "v" else "P"
