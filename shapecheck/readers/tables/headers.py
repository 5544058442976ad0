"""A column's header: its name, and the unit that may follow it."""

from __future__ import annotations

import math
import re
import unicodedata

from shapecheck.readers.spreadsheets.cells import SUPERSCRIPTS
from shapecheck.units import Kind, System, parse_unit

_BRACKETED = re.compile(r"(.*?)[\s,]*(?:\(([^()]*)\)|\[([^\[\]]*)\]|\{([^{}]*)\})[\s*:†‡⁰¹²³⁴-⁹]*")
_BREAK = re.compile(r"[\s,_/]+")
_LONGEST = 200
_WITHOUT_FOOTNOTES = dict.fromkeys(map(ord, SUPERSCRIPTS))
_METRIC = re.compile(
    r"[kmd]?a?n(?!c)|[cm]?m|[kmg]?pa|kgf?|tonf|tf|tonne|mton|t[-·./ ]?c?m|ton[-·./ ]c?m", re.IGNORECASE
)
_WORD = re.compile(r"[^\s,;:()\[\]=]+")
_QUANTITY = re.compile(r"(?<=[0-9]) [^\s,;:()\[\]=]+|\bLb\b")
_ALSO_WORDS = {"in", "m", "k", "n", "mn", "pa", "dan", "tf", "kin", "ink", "inn", "nm", "km", "tm", "#", "'", '"'}
_OF_WEIGHT = re.compile(r"\b(?:weights?|wt|mass|tonnage|take-?off)\b[^;,]*", re.IGNORECASE)
_IN_TONS = re.compile(r"(?:\bin (?:short |long )?|\bunits?:? |\()((?:ft-|foot-)?tons?|t)\b(?![-/·]c?m)", re.IGNORECASE)
_SURELY_A_UNIT = re.compile(r"(?:\b[Ii]n |\b[Uu]nits?:? (?:\S+, ?)?)(m|N|Nm|MN|in)\b|[(\[](?:\S+, ?)?(m|in)\.?[)\]]")


def split_header(header: str) -> tuple[str, str | None]:
    """`Pu (kips)`, `Mux [kN·m]`, `Fx kip` and `L_ft` give a name and a unit; brackets may hold anything."""
    header = " ".join(header[:_LONGEST].split())
    if (match := _BRACKETED.fullmatch(header)) and match[1]:
        return match[1], (match[2] or match[3] or match[4] or "").strip() or None
    for gap in _BREAK.finditer(header):
        if gap.start() and (parse_unit(header[gap.end() :]) or header[gap.end() :] in ("t", "ton", "Ton", "tons")):
            return header[: gap.start()], header[gap.end() :]
    return header, None


def is_metric(unit: str) -> bool:
    return bool(_METRIC.match(unit) and parse_unit(unit))


def other_unit_named(prose: str, kind: Kind, system: System) -> str | None:
    """A unit of this kind that a title or a footnote declares, unless it names the system's own too."""
    prose = _OF_WEIGHT.sub("", prose)
    if kind.dim.force and (tons := _IN_TONS.search(prose)):
        return tons[1]
    words = [word.rstrip(".") for word in _WORD.findall(_QUANTITY.sub("", prose)) if not re.search("[0-9]", word)]
    sizes = {word: unit[0] for word in words if (unit := parse_unit(word)) and unit[1] == kind.dim}
    if any(math.isclose(size, kind.size(system)) for size in sizes.values()):
        return None
    sure = {"".join(groups) for groups in _SURELY_A_UNIT.findall(prose)}
    return next((word for word in sizes if word in sure or word.lower() not in _ALSO_WORDS), None)


def fold(name: str) -> str:
    """A name without its case, spaces and punctuation: `Unique Name` is `UniqueName`, and `Mₓ` is `Mx`."""
    unmarked = name[:_LONGEST].translate(_WITHOUT_FOOTNOTES)
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", unmarked).casefold()))
