"""The unit that a title or a note declares for a table's numbers, as in `All forces in kN`."""

from __future__ import annotations

import math
import re

from shapecheck.units import Kind, System, parse_unit

_WORD = re.compile(r"[^\s,;:()\[\]=]+")
# The unit of one quantity, as in `f'c = 30 MPa`, says nothing of the table; and Lb is not a pound.
_NO_DECLARATION = re.compile(r"(?<=[0-9]) [^\s,;:()\[\]=]+|\bLb\b")
_OF_WEIGHT = re.compile(r"\b(?:weights?|wt|mass|tonnage|take-?off)\b[^;,]*", re.IGNORECASE)  # weights in lb
# `in short tons`, `Units: t` or `(ft-tons)`, and not `(t-m)`
_IN_TONS = re.compile(r"(?:\bin (?:short |long )?|\bunits?:? |\()((?:ft-|foot-)?tons?|t)\b(?![-/·]c?m)", re.IGNORECASE)
# These could be units, and are more often words or symbols. They count only where `_SURELY_A_UNIT` finds them.
_ALSO_WORDS = {"in", "m", "k", "n", "mn", "pa", "dan", "tf", "kin", "ink", "inn", "nm", "km", "tm", "#", "'", '"'}
_SURELY_A_UNIT = re.compile(
    r"(?:\b[Ii]n |\b[Uu]nits?:? (?:\S+, ?)?)(m|N|Nm|MN|in)\b"  # in m; Units: kN, m
    r"|[(\[](?:\S+, ?)?(m|in)\.?[)\]]"  # (m); [kip, in]
)


def other_unit_named(prose: str, kind: Kind, system: System) -> str | None:
    """A unit of this kind that the prose declares, unless it names the system's own too."""
    prose = _OF_WEIGHT.sub("", prose)
    tons = _IN_TONS.search(prose)
    if tons and kind.dim.force:
        return tons[1]
    sizes = _sizes_of_units(prose, kind)
    if any(math.isclose(size, kind.size(system)) for size in sizes.values()):
        return None
    sure_units = {"".join(groups) for groups in _SURELY_A_UNIT.findall(prose)}
    for word in sizes:
        if word in sure_units or word.lower() not in _ALSO_WORDS:
            return word
    return None


def _sizes_of_units(prose: str, kind: Kind) -> dict[str, float]:
    """Each word that could be a unit of this kind, with its size in kips and inches."""
    sizes = {}
    for typed in _WORD.findall(_NO_DECLARATION.sub("", prose)):
        if re.search("[0-9]", typed):
            continue
        word = typed.rstrip(".")
        if unit := parse_unit(word):
            size, dim = unit
            if dim == kind.dim:
                sizes[word] = size
    return sizes
