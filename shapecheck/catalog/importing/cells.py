"""A table as a spreadsheet gives it, and the text in its cells."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

Cell = str | float

_BLANKS = ("", "-", "–", "—", "N/A", "n/a")
_ZERO = re.compile(r"0+(?:[.,]0*)?")


class CellTable(NamedTuple):
    title: str  # the file, and the sheet if it has several
    sheet: str | None
    rows: Sequence[Sequence[Cell]]
    plain: Callable[[str], str] = str  # resolves the decimal mark and thousands separators of a number

    def number_in(self, cell: Cell) -> Cell:
        """A cell that should hold a number, with a point for its decimal mark."""
        return self.plain(text_of(cell)) if isinstance(cell, str) else cell


def text_of(cell: Cell) -> str:
    """Without invisible characters or spare spaces."""
    text = cell if isinstance(cell, str) else f"{cell:.15g}"
    return " ".join(text.replace("\u200b", "").replace("\ufeff", "").split())


def text_at(cells: Sequence[Cell], position: int) -> str:
    """Empty for a blank, a dash, or a position past the end of the row."""
    text = text_of(cells[position]) if position < len(cells) else ""
    return "" if text in _BLANKS else text


def is_zero(text: str) -> bool:
    return bool(_ZERO.fullmatch(text))
