"""Cells that say which way a force acts, such as `85 T`, `120 C`, `±120` and `120 / -85`."""

from __future__ import annotations

from collections.abc import Collection
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from shapecheck.readers.spreadsheets.cells import Cell, Chunk, Coded, Floats, text_of
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable

SENSE = "T or C"  # the field of a column that marks each axial force as one or the other


class Sense(IntEnum):
    """Compression and tension have the signs that we give them. Of a moment they stand for plus and minus."""

    UNMARKED = 0
    COMPRESSION = 1
    TENSION = -1
    BOTH = 2


_SENSES = {
    **dict.fromkeys(("t", "ten", "tens", "tension", "tensiononly", "uplift"), Sense.TENSION),
    **dict.fromkeys(("c", "comp", "compression", "compressiononly"), Sense.COMPRESSION),
    **dict.fromkeys(("tc", "ct", "both", "tensioncompression", "torc"), Sense.BOTH),
}
# Folded, as are "T/C", "Force type" and "Tension or compression".
_SENSE_HEADER = phrase(
    r"tc|ct|torc|cort|sense|sign|(?:axial|force|load)(?:type|sense)|type|tens\w*comp\w*|comp\w*tens\w*"
)
_EITHER_WAY = phrase(
    r"(?:±|\+ ?/? ?[-−]|[-−] ?/ ?\+) ?(?P<after_signs>.+)"  # ±120, +/- 120
    r"|(?P<before_signs>.+?) ?\(?(?:±|\+/[-−])\)?"  # 120 (±)
)
_LETTER = r"T ?/ ?C|C ?/ ?T|T|C|c|(?i:tens(?:ion)?|comp(?:ression)?)\.?"
_LETTER_AFTER = phrase(rf"(?P<number>.*[0-9].*?) ?\(?(?P<letter>{_LETTER})\)?")  # 85 T, 85 (tension)
_LETTER_BEFORE = phrase(rf"(?P<letter>{_LETTER}) ?[=: ] ?(?P<number>.+)")  # T = 85
_TWO_VALUES = phrase(
    r"(.*[0-9][^/]*?) ?[/;] ?((?:[-−+]|[TC] ?=)[^/]+|[^/]*[0-9][^/]*[TC]\)?)"  # 120 / -85, C=120; T=85, 120C/85T
    r"|(.*[0-9].*[TC]\)?), (.+)"  # 120 C, 85 T
)
_MAY_BE_MARKED = phrase(r"[±TCc/;]|\+ ?[-−]|(?i:tens)")  # a quick test for any of those


class _Value(NamedTuple):
    """A cell's number, not yet parsed, without its mark."""

    cell: Cell = ""
    sense: Sense = Sense.UNMARKED


class _Values(NamedTuple):
    first: _Value
    second: _Value = _Value()


def how_to_state_sign(name: str) -> str:
    """A mend. `name` is compression or sagging."""
    return f'State {name} = "positive" or "negative" under [schedule] in a job file.'


def is_sense_column(header: str, texts: Collection[str]) -> bool:
    """Whether a column with these cells marks tension and compression. Lone letters need a header that says so."""
    marks = {fold(text) for text in texts}
    if not marks <= _SENSES.keys():
        return False
    name, _ = split_header(header)
    is_spelt_out = all(len(mark) > 2 for mark in marks) and marks != {"both"}
    has_both_letters = {"t", "c"} <= marks
    return is_spelt_out or has_both_letters or bool(_SENSE_HEADER.fullmatch(fold(name)))


def sense_of(text: str) -> Sense:
    return _SENSES.get(fold(text), Sense.UNMARKED)


def says_its_sense(text: str) -> bool:
    """Whether a cell has a letter, a ± or two values."""
    values = _values_in(text, is_axial=True)
    return values.first.sense != Sense.UNMARKED or bool(values.second.cell)


def signed_numbers(table: SheetTable, chunk: Chunk, key: str, sign: int, *, is_axial: bool) -> list[Floats]:
    """A column's forces in our signs; and, if any cell may hold two, a second array with the second of each.

    `sign` is the one that the table gives to what we call positive.
    """
    index = table.uses[key].index
    column = chunk.columns[index]
    if not isinstance(column, Coded) or not any(map(_may_be_marked, column.cells)):
        numbers = table.numbers(chunk, key)
        return [numbers if sign == 1 else 0.0 - numbers]  # a subtraction leaves no -0.0

    by_cell = [_values_in(cell, is_axial=is_axial) for cell in column.cells]
    halves_differ = np.array([values.first != values.second for values in by_cell])[column.codes]
    forces = []
    for half in ([values.first for values in by_cell], [values.second for values in by_cell]):
        unmarked = Coded(column.codes, [value.cell for value in half])
        numbers = table.numbers(Chunk(chunk.rows, {index: unmarked}), key)
        sense = np.array([value.sense for value in half])[column.codes]
        if is_axial:
            is_contrary = (numbers < 0) & (sense == sign) & halves_differ
            cause = "has a sign that contradicts its letter."
            table.refuse(chunk, is_contrary, key, cause, how_to_state_sign("compression"))
        forces.append(np.where(sense == Sense.UNMARKED, sign * numbers, sense * np.abs(numbers)))
    return forces


def _may_be_marked(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_MAY_BE_MARKED.search(cell))


def _values_in(cell: Cell, *, is_axial: bool) -> _Values:
    if not isinstance(cell, str):
        return _Values(_Value(cell))
    text = text_of(cell)
    if match := _EITHER_WAY.fullmatch(text):
        return _both_ways(match["after_signs"] or match["before_signs"])
    if match := _TWO_VALUES.fullmatch(text):
        halves = [_value_in(half, is_axial=is_axial) for half in match.groups() if half]
        if all(half.sense != Sense.BOTH for half in halves):
            return _Values(*halves)
    value = _value_in(text, is_axial=is_axial)
    return _both_ways(value.cell) if value.sense == Sense.BOTH else _Values(value)


def _both_ways(number: Cell) -> _Values:
    return _Values(_Value(number, Sense.COMPRESSION), _Value(number, Sense.TENSION))


def _value_in(text: str, *, is_axial: bool) -> _Value:
    """Only an axial force may have a letter."""
    if not is_axial:
        return _Value(text)
    match = _LETTER_AFTER.fullmatch(text) or _LETTER_BEFORE.fullmatch(text)
    return _Value(match["number"], sense_of(match["letter"])) if match else _Value(text)
