"""A column's header: its name, and the unit that may follow it."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from shapecheck.readers.spreadsheets.cells import SUPERSCRIPTS
from shapecheck.units import parse_unit
from shapecheck.units.kinds import Dim

_LONGEST = 200  # characters that are read of a header
_ENDS_IN_BRACKETS = re.compile(
    r"(.*?)[\s,]*"  # the name
    r"(?:\(([^()]*)\)|\[([^\[\]]*)\]|\{([^{}]*)\})"  # what is in round, square or curly brackets
    r"[\s*:†‡⁰¹²³⁴-⁹]*"  # the marks of footnotes
)
_GAP = re.compile(r"[\s,_/]+")
_TONS = ("t", "ton", "Ton", "tons")  # short or metric, so that `parse_unit` does not know them
_WITHOUT_FOOTNOTES = dict.fromkeys(map(ord, SUPERSCRIPTS))
# How a metric unit begins: kN, daN, mm, MPa, kgf, tonf, t·m
_METRIC = re.compile(
    r"[kmd]?a?n(?!c)|[cm]?m|[kmg]?pa|kgf?|tonf|tf|tonne|mton|t[-·./ ]?c?m|ton[-·./ ]c?m", re.IGNORECASE
)


class NameAndUnit(NamedTuple):
    name: str
    unit: str | None


def split_header(header: str) -> NameAndUnit:
    """`Pu (kips)`, `Mux [kN·m]`, `Fx kip` and `L_ft` give a name and a unit; brackets may hold anything."""
    header = " ".join(header[:_LONGEST].split())
    if match := _ENDS_IN_BRACKETS.fullmatch(header):
        name, *brackets = match.groups(default="")
        if name:
            return NameAndUnit(name, "".join(brackets).strip() or None)
    for gap in _GAP.finditer(header):
        name = header[: gap.start()]
        rest = header[gap.end() :]
        if name and (parse_unit(rest) or rest in _TONS):
            return NameAndUnit(name, rest)
    return NameAndUnit(header, None)


def fold(name: str) -> str:
    """A name without its case, spaces and punctuation: `Unique Name` is `UniqueName`, and `Mₓ` is `Mx`."""
    unmarked = name[:_LONGEST].translate(_WITHOUT_FOOTNOTES)
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", unmarked).casefold()))


def folded_name(header: str) -> str:
    """`axialload` for `Axial Load (kips)`."""
    return fold(split_header(header).name)


def dim_of(unit: str | None) -> Dim | None:
    """The dimension of a unit; None for any other text."""
    parsed = parse_unit(unit) if unit else None
    if parsed is None:
        return None
    _, dim = parsed
    return dim


def is_metric(unit: str) -> bool:
    return bool(_METRIC.match(unit) and parse_unit(unit))
