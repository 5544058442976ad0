"""What a note says of loads and forces that the table's cells may not hold."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from shapecheck.readers.notes.note import says_no_more, sentences
from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import FORCE, LINE_LOAD, MOMENT, STRESS, parse_unit

SUPERIMPOSED = "SDL"
_UNIT = r"(?:kips?|kn|k|lbs?|#|tons?|plf|klf|psf|kpa)(?:[-·/ ]?(?:ft|in|m)2?)?|ft-k(?:ips?)?|knm"
_NUMBER = r"[0-9][0-9,]*\.?[0-9]*"
_QUANTITY = phrase(rf"(?<![a-z0-9.])({_NUMBER})[- ]?({_UNIT})(?![a-z0-9])")
_FORCE = phrase(
    r"(?<![a-z])(?P<name>[pmvt][uar]?[xy]?|tf|[ahf]|axial(?: load| force)?|(?:\w+[- ](?:axis )?)?moment)"
    rf"(?P<link> ?= ?|:? (?:of )?)(?P<sign>[-±]?)(?P<size>{_NUMBER})(?:[- ]?(?P<unit>{_UNIT})(?![a-z0-9]))?"
)
_SIDEWAYS = phrase(r"weak|minor|lateral|horizontal|plane|y$")
_HOGS = phrase(r"uplift|negative|hogging|cantilever|at supports?")
_IS_ADDED = phrase(
    r"\b(?:plus|add|added|additional|also|extra|in addition|not includ\w+|exclud\w+)\b|(?:^|\s)\+ ?[0-9]"
)
_IS_CARRIED = phrase(r"\b(?:carr(?:y|ies)|supports?|point|concentrated|hoist|hanging|rtu)\b")
_IS_AXIAL = phrase(r"\b(?:drag|collector|strut|chord|axial)\b")
_IS_ECCENTRIC = phrase(r"(?<![a-z])(?:e[xy]?|ecc) ?= ?(?!29|200|210)[0-9.]*[1-9]|(?<!no )\beccentric")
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
_OF_A_PLAIN_LOAD = frozenset({"dead", "dl", "live", "ll", "load", "loads", "design", "uniform", "service", "total"})
_BESIDE_THE_POINT = phrase(
    r"(?<!not )\binclud\w+|\bincl\b|connections?|bolts?|welds?|studs?|anchors?|soil|joists?|bearing|capacity|[φϕø]"
    r"|minimum|(?:guard|hand) ?rail|steel weight|weight of steel|tonnage|splices?"
)
_PREFIXES = {STRESS.dim: "q", LINE_LOAD.dim: "w"}


class Force(NamedTuple):
    field: str
    size: float
    unit: float | None  # in kips and inches; None if it has none
    is_negative: bool = False  # of a moment
    is_service: bool = False


class Spread(NamedTuple):
    """A load on a line or an area."""

    cases: frozenset[str]  # those named with it
    plain: tuple[str, float] | None  # its field and size, if the sentence says no more: Live load = 125 psf


class LoadClaims(NamedTuple):
    adds: bool = False  # plus 20 kips
    carries: bool = False  # a 20 kip hoist
    names_a_size: bool = False  # any load with its unit
    is_axial: bool = False  # drag strut 150 kips
    is_eccentric: bool = False
    are_several: bool = False  # loads at third points
    spread: tuple[Spread, ...] = ()
    forces: tuple[Force, ...] = ()  # Mu = 450


@lru_cache(maxsize=4096)
def loads_named(text: str) -> LoadClaims:
    telling = [sentence for sentence in sentences(text) if not _BESIDE_THE_POINT.search(sentence)]
    sized = [sentence for sentence in telling if _QUANTITY.search(sentence)]
    return LoadClaims(
        adds=any(map(_IS_ADDED.search, sized)),
        carries=any(map(_IS_CARRIED.search, sized)),
        names_a_size=bool(sized),
        is_axial=any(map(_IS_AXIAL.search, sized)),
        is_eccentric=any(map(_IS_ECCENTRIC.search, telling)),
        are_several=bool(telling and _ARE_SEVERAL.search(text.lower())),
        spread=tuple(spread for sentence in sized if (spread := _spread(sentence))),
        forces=tuple(force for sentence in telling for force in _forces(sentence)),
    )


def _spread(sentence: str) -> Spread | None:
    quantities = [(_value(number), unit) for number, text in _QUANTITY.findall(sentence) if (unit := parse_unit(text))]
    loads = [(_PREFIXES[dim], number * size) for number, (size, dim) in quantities if dim in _PREFIXES]
    if not loads:
        return None
    cases = frozenset(case for case, words in _CASES.items() if words.search(sentence))
    if len(loads) == 1 and cases in ({"D"}, {"L"}) and says_no_more(_QUANTITY.sub("", sentence), _OF_A_PLAIN_LOAD):
        return Spread(cases, (loads[0][0] + "".join(cases), loads[0][1]))
    return Spread(cases, None)


def _forces(sentence: str) -> Iterator[Force]:
    for match in _FORCE.finditer(sentence):
        name = match["name"]
        unit = parse_unit(match["unit"] or "")
        is_a_word = "moment" in name or "axial" in name
        if "moment" in name or name[0] == "m":
            field = "My" if _SIDEWAYS.search(name) else "Mx"
            kind = MOMENT
        else:
            field = "Vy" if name[0] == "v" else "P"
            kind = FORCE
        # Without a unit, t is a thickness and h a height.
        needs_a_unit = "=" not in match["link"] or name in ("t", "tf", "a", "h", "f")
        if (unit and unit[1] != kind.dim) or (needs_a_unit and not unit) or not (is_a_word or "=" in match["link"]):
            continue
        is_negative = field == "Mx" and bool(match["sign"] or _HOGS.search(sentence))
        yield Force(field, _value(match["size"]), unit and unit[0], is_negative, bool(re.fullmatch("[pmvt]a.?", name)))


def _value(number: str) -> float:
    return float(number.replace(",", ""))
