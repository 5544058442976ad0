"""What a note says of loads and forces that the table's cells may not hold."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import says_no_more, sentences
from shapecheck.units import FORCE, LINE_LOAD, MOMENT, STRESS, parse_unit

SUPERIMPOSED = "SDL"

_UNIT = r"(?:kips?|kn|k|lbs?|#|tons?|plf|klf|psf|kpa)(?:[-·/ ]?(?:ft|in|m)2?)?|ft-k(?:ips?)?|knm"
_NUMBER = r"[0-9][0-9,]*\.?[0-9]*"
# Such as `20 kips` or `125 psf`. Its groups are the number and the unit.
_QUANTITY = phrase(rf"(?<![a-z0-9.])({_NUMBER})[- ]?({_UNIT})(?![a-z0-9])")
# Such as `Mu = -450`, `axial load of 20 kips` or `weak-axis moment: 12 k-ft`.
_FORCE = phrase(
    r"(?<![a-z])(?P<name>[pmvt][uar]?[xy]?|tf|[ahf]|axial(?: load| force)?|(?:\w+[- ](?:axis )?)?moment)"
    r"(?P<link> ?= ?|:? (?:of )?)"
    rf"(?P<sign>[-±]?)(?P<size>{_NUMBER})"
    rf"(?:[- ]?(?P<unit>{_UNIT})(?![a-z0-9]))?"
)
_FORCES_ONLY_BY_UNIT = ("t", "tf", "a", "h", "f")  # without one, t is a thickness and h a height
_AT_SERVICE = phrase("[pmvt]a.?")  # Pa, Max
_SIDEWAYS = phrase(r"weak|minor|lateral|horizontal|plane|y$")
_HOGS = phrase(r"uplift|negative|hogging|cantilever|at supports?")
_IS_ADDED = phrase(
    r"\b(?:plus|add|added|additional|also|extra|in addition|not includ\w+|exclud\w+)\b|(?:^|\s)\+ ?[0-9]"
)
_IS_CARRIED = phrase(r"\b(?:carr(?:y|ies)|supports?|point|concentrated|hoist|hanging|rtu)\b")
_IS_AXIAL = phrase(r"\b(?:drag|collector|strut|chord|axial)\b")
# `e = 6`, but not the modulus: E = 29,000 ksi, or 200 GPa.
_IS_ECCENTRIC = phrase(r"(?<![a-z])(?:e[xy]?|ecc) ?= ?(?!29|200|210)[0-9.]*[1-9]|(?<!no )\beccentric")
# `loads at third points`, `(2) equal point loads`
_ARE_SEVERAL = phrase(
    r"(?:\bloads?|^p\w?) (?:\w+ ){0,2}(?:at|@) ?(?:the )?(?:third|quarter|fifth|1/[345])"
    r"|(?:\([2-9]\)|\b(?:[2-9]|two|three|four))(?: equal)? (?:point|concentrated) loads(?! are| shown)"
)
_CASES = {
    SUPERIMPOSED: phrase(r"\bsdl?\b|superimposed"),
    "D": phrase(r"(?<!superimposed )\b(?:dead|dl)\b"),
    "L": phrase(r"\b(?:live|ll|lr|rll)\b"),
    "S": phrase(r"\b(?:snow|sl|pg|pf)\b"),
    "W": phrase(r"\b(?:wind|uplift)\b"),
}
# The words that may be left over in a load that is taken as it stands.
_OF_A_PLAIN_LOAD = frozenset({"dead", "dl", "live", "ll", "load", "loads", "design", "uniform", "service", "total"})
# The load is in the table already, or is on something other than the member.
_BESIDE_THE_POINT = phrase(
    r"(?<!not )\binclud\w+|\bincl\b|connections?|bolts?|welds?|studs?|anchors?|soil|joists?|bearing|capacity|[φϕø]"
    r"|minimum|(?:guard|hand) ?rail|steel weight|weight of steel|tonnage|splices?"
)
_PREFIXES = {STRESS.dim: "q", LINE_LOAD.dim: "w"}


class Force(NamedTuple):
    """A force that a note gives in figures."""

    field: str
    size: float
    unit: float | None  # in kips and inches; None if it has none
    is_negative: bool = False  # of a moment
    is_service: bool = False


class PlainLoad(NamedTuple):
    field: str  # such as qL
    size: float  # in kips and inches


class SpreadLoad(NamedTuple):
    """A load on a line or an area."""

    cases: frozenset[str]  # those named with it
    plain: PlainLoad | None  # if the sentence says no more: Live load = 125 psf


class LoadClaims(NamedTuple):
    adds: bool = False  # plus 20 kips
    carries: bool = False  # a 20 kip hoist
    names_a_size: bool = False  # any load with its unit
    is_axial: bool = False  # drag strut 150 kips
    is_eccentric: bool = False
    are_several: bool = False  # loads at third points
    spread: tuple[SpreadLoad, ...] = ()
    forces: tuple[Force, ...] = ()  # Mu = 450


@lru_cache(maxsize=4096)
def loads_named(text: str) -> LoadClaims:
    relevant = [sentence for sentence in sentences(text) if not _BESIDE_THE_POINT.search(sentence)]
    with_a_size = [sentence for sentence in relevant if _QUANTITY.search(sentence)]
    spread_loads = [_spread(sentence) for sentence in with_a_size]
    forces = [_force(match, sentence) for sentence in relevant for match in _FORCE.finditer(sentence)]
    return LoadClaims(
        adds=any(map(_IS_ADDED.search, with_a_size)),
        carries=any(map(_IS_CARRIED.search, with_a_size)),
        names_a_size=bool(with_a_size),
        is_axial=any(map(_IS_AXIAL.search, with_a_size)),
        is_eccentric=any(map(_IS_ECCENTRIC.search, relevant)),
        are_several=bool(relevant and _ARE_SEVERAL.search(text.lower())),
        spread=tuple(filter(None, spread_loads)),
        forces=tuple(filter(None, forces)),
    )


def _spread(sentence: str) -> SpreadLoad | None:
    loads = []
    for number, unit_text in _QUANTITY.findall(sentence):
        if unit := parse_unit(unit_text):
            unit_size, dim = unit
            if dim in _PREFIXES:
                loads.append((_PREFIXES[dim], _value(number) * unit_size))
    if not loads:
        return None

    cases = frozenset(case for case, words in _CASES.items() if words.search(sentence))
    is_one_load = len(loads) == 1 and cases in ({"D"}, {"L"})
    if not is_one_load or not says_no_more(_QUANTITY.sub("", sentence), _OF_A_PLAIN_LOAD):
        return SpreadLoad(cases, None)
    prefix, size = loads[0]
    (case,) = cases
    return SpreadLoad(cases, PlainLoad(prefix + case, size))


def _force(match: re.Match[str], sentence: str) -> Force | None:
    """The force that a match of `_FORCE` stands for, unless it may well be something else."""
    name = match["name"]
    has_equals = "=" in match["link"]
    is_a_word = "moment" in name or "axial" in name
    if not has_equals and not is_a_word:
        return None

    field = _field_called(name)
    unit_size = None
    if unit := parse_unit(match["unit"] or ""):
        unit_size, dim = unit
        kind = MOMENT if field in ("Mx", "My") else FORCE
        if dim != kind.dim:
            return None
    elif not has_equals or name in _FORCES_ONLY_BY_UNIT:
        return None

    is_negative = field == "Mx" and bool(match["sign"] or _HOGS.search(sentence))
    is_service = bool(_AT_SERVICE.fullmatch(name))
    return Force(field, _value(match["size"]), unit_size, is_negative, is_service)


def _field_called(name: str) -> str:
    if "moment" in name or name.startswith("m"):
        return "My" if _SIDEWAYS.search(name) else "Mx"
    return "Vy" if name.startswith("v") else "P"


def _value(number: str) -> float:
    return float(number.replace(",", ""))
