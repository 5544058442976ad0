"""Taking a force's or a load's header apart: `Max factored axial (kips, + tension)` has a name, a unit and more."""

from __future__ import annotations

import re
from typing import NamedTuple

from shapecheck.codes.aisc360.batch import Method
from shapecheck.readers.tables.header_marks import EITHER_WAY, Mark, marks_in
from shapecheck.readers.tables.headers import split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sign_conventions import states_a_convention
from shapecheck.units import parse_unit

BRACKETS = phrase(r"[(\[]([^()\[\]]*)[)\]]")  # its group is what they hold

_METHOD_WORDS: dict[Method, re.Pattern[str]] = {
    "ASD": phrase(r"\b(?:asd|service|un-?factored|working)\b", re.IGNORECASE),
    "LRFD": phrase(r"\b(?:lrfd|factored|ultimate|ult|uls)\b\.?", re.IGNORECASE),
}
# Words that do not change what a column is.
_NEUTRAL = phrase(
    r"\b(?:(?:incl\w*\.?|with|w/) (?:self|own|beam)[- ]?(?:weight|wt)"
    r"|max(?:imum)?|design|governing|required|req'?d|applied|total|uniform)\b\.?",
    re.IGNORECASE,
)
# In brackets at the end, where a unit would be, these belong to the name: `M (neg)`, `Load (DL)`.
_PART_OF_THE_NAME = phrase("(?i)neg|pos|left|right|tension|[dl]l|dead|live")


class HeaderParts(NamedTuple):
    name: str
    unit: str | None
    method: Method | None  # if its words name just one
    convention: str  # what it says of signs, such as "+ tension"


class Unmarked(NamedTuple):
    header: str
    marks: frozenset[Mark]  # those that were taken out of it


def parts_of(header: str) -> HeaderParts:
    header = header.replace("_", " ")
    methods: list[Method] = []
    for method, words in _METHOD_WORDS.items():
        header, count = words.subn(" ", header)
        if count:
            methods.append(method)
    header = _NEUTRAL.sub(" ", header.replace("−", "-"))
    header, conventions = _without_conventions(header)

    name, unit = split_header(header.strip(" ,"))
    if unit and (unit in ("-", "+") or _PART_OF_THE_NAME.fullmatch(unit)):
        name = f"{name} ({unit})"
        unit = None
    sole_method = methods[0] if len(methods) == 1 else None
    return HeaderParts(name.strip(" ,:"), unit, sole_method, "; ".join(conventions))


def _without_conventions(header: str) -> tuple[str, list[str]]:
    """The header, with each unit last and in brackets of its own; and the sign conventions that were taken out."""
    conventions = []

    def rewritten(brackets: re.Match[str]) -> str:
        parts = [part.strip() for part in re.split("[,;]", brackets[1]) if part.strip(" -") or part.strip() == "-"]
        units = [part for part in parts if parse_unit(part)]
        words = ", ".join(part for part in parts if part not in units)
        if states_a_convention(words):
            conventions.append(words)
            words = ""
        return " ".join(f"({part})" for part in (words, *units) if part)

    return BRACKETS.sub(rewritten, header), conventions


def without_marks(header: str) -> Unmarked:
    """`Mu (weak axis, k-ft)` is `Mu (k-ft)`, with the mark of the weak axis."""
    if [text.lower() for text in BRACKETS.findall(header)] == ["t"]:  # with no other unit, it may be the tonne
        return Unmarked(header, frozenset())
    marks = {Mark.BOTH} if EITHER_WAY.search(header) else set()

    def rewritten(brackets: re.Match[str]) -> str:
        if states_a_convention(brackets[1]):  # (+ tension) does not make the column one of tensions
            return brackets[0]
        other_parts = []
        for part in dict.fromkeys(re.split("[,;] ?", brackets[1].strip())):
            marks_of_part = set() if parse_unit(part) else marks_in(part)
            marks.update(marks_of_part)
            if not marks_of_part:
                other_parts.append(part)
        kept = ", ".join(other_parts)
        return f"({kept})" if kept else ""

    unmarked = BRACKETS.sub(rewritten, EITHER_WAY.sub("", header))
    return Unmarked(" ".join(unmarked.split()), frozenset(marks))
