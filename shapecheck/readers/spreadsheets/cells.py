"""Sheets of cells, whatever file they came from, and their columns a chunk at a time."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shapecheck.errors import Place

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]
HEAD_ROWS = 400
CHUNK_ROWS = 200_000
TITLE = "TABLE:"  # how ETABS and SAP2000 begin each table
_DASHES = {"", "-", "--", "–", "—", "−"}
# Invisible characters go, and the wide digits and punctuation of East Asian keyboards become the usual ones.
_PLAINER = dict.fromkeys(map(ord, "\u200b\ufeff"), "") | {ord(char) + 0xFEE0: char for char in "0123456789.-()[]"}


@dataclass(frozen=True)
class Unreadable:
    """A cell that is neither empty nor usable."""

    text: str
    cause: str
    mend: str = "Correct the cell."

    @classmethod
    def error(cls, text: str) -> Unreadable:
        return cls(text, f"holds the spreadsheet error {text}")


UNSAVED_FORMULA = Unreadable(
    "=",
    "holds a formula with no saved value",
    "Open the workbook in a spreadsheet program, recalculate it and save it.",
)
Cell = str | float | Unreadable
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"


class Aside(NamedTuple):
    """Text that a sheet shows outside its cells."""

    where: str  # such as "a comment on C4"
    text: str
    row: int | None = None  # of the cell that it is attached to


def as_cell(value: object) -> Cell:
    """A value from a workbook or a data frame. An empty cell is the empty string."""
    if isinstance(value, str | float | Unreadable):
        return value
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, int | np.integer):
        return str(value) if abs(int(value)) > 2**53 else float(value)
    if isinstance(value, np.floating):
        return float(value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(
            str(value),
            f"holds the date or time {value}, which a spreadsheet makes of entries such as 13-1 or 3/8",
            "Format the cell as text and type it again.",
        )
    return "" if value is None else str(value)


def text_of(cell: Cell) -> str:
    """The cell as a name: 13.0 is `13`, and white space is tidied."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = cell if isinstance(cell, str) else cell.text
    return " ".join((text if text.isascii() else text.translate(_PLAINER)).split())


def texts_of(cells: Sequence[Cell]) -> list[str]:
    """`text_of` for many. Names such as ids seldom need tidying, and that is told for all of them at once."""
    strings = [cell for cell in cells if isinstance(cell, str)]
    whole = "".join(strings)
    if len(strings) == len(cells) and whole.isascii() and whole.isprintable() and " " not in whole:
        return strings
    return list(map(text_of, cells))


def is_blank(cell: Cell) -> bool:
    """Empty, or the dash that schedules put where there is nothing to say."""
    return isinstance(cell, str) and text_of(cell) in _DASHES


def raised(text: str) -> str:
    """Text that a workbook formats as a superscript, so that 120 with a raised 1 cannot pass for 1201."""
    return text.translate(str.maketrans("0123456789", SUPERSCRIPTS))


def column_letters(index: int) -> str:
    return ("" if index < 26 else column_letters(index // 26 - 1)) + chr(ord("A") + index % 26)


class Coded(NamedTuple):
    """A column as its distinct cells and, for each row, which of them it holds."""

    codes: Indices
    cells: Sequence[Cell]

    @classmethod
    def of(cls, cells: Sequence[Cell]) -> Coded:
        distinct = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
        return cls(np.fromiter(map(distinct.__getitem__, cells), np.intp, len(cells)), list(distinct))

    def where(self, test: Callable[[Cell], object]) -> Flags:
        return np.array([bool(test(cell)) for cell in self.cells], dtype=bool)[self.codes]


Column = Coded | Floats  # in plain numbers, NaN is an empty cell


@dataclass(frozen=True)
class Chunk:
    """Consecutive rows of the wanted columns."""

    rows: Indices  # as a spreadsheet numbers them
    columns: dict[int, Column]

    def keep(self, wanted: Flags) -> Chunk:
        if wanted.all():
            return self
        columns: dict[int, Column] = {
            index: Coded(column.codes[wanted], column.cells) if isinstance(column, Coded) else column[wanted]
            for index, column in self.columns.items()
        }
        return Chunk(self.rows[wanted], columns)


@dataclass(frozen=True)
class Wanted:
    """The part of a sheet that is to be read."""

    start: int  # how many rows to pass over
    width: int
    texts: frozenset[int]
    numbers: frozenset[int]
    decimal: Callable[[], str | None]  # the mark by which plain numbers may be read, as far as is known yet


class Sheet:
    """A grid of cells held whole. Sheets that are read piecemeal override `rows`, `head` and `chunks`."""

    delimiter: str | None = None
    encoding: str | None = None
    format_texts: Sequence[str] = ()  # what the workbook's number formats put beside a number
    asides: Sequence[Aside] = ()

    def __init__(
        self, file: str, name: str | None, load: Callable[[], list[list[Cell]]], *, hidden: bool = False
    ) -> None:
        self.file = file
        self.name = name
        self.hidden = hidden
        self.above = 0  # rows before the first, where this is a part of a sheet
        self._load = load
        self._rows: list[list[Cell]] | None = None

    @property
    def title(self) -> str:
        return self.file if self.name is None else f"{self.file}, sheet {self.name}"

    def place(self, row: int | None = None, field: str | None = None) -> Place:
        return Place(file=self.title, row=row and self.row_in_file(row), field=field)

    def row_in_file(self, row: int) -> int:
        """It differs only in a sheet that was made from another."""
        return row

    def rows_in_file(self, rows: Indices) -> Indices:
        return rows

    def address(self, row: int, column: int) -> str:
        return f"Cell {column_letters(column)}{row}"

    def rows(self) -> list[list[Cell]]:
        if self._rows is None:
            self._rows = self._load()
        return self._rows

    def head(self) -> list[list[Cell]]:
        return self.rows()[:HEAD_ROWS]

    def tail(self) -> list[str]:
        """Of a sheet that is not held whole, the last lines, where its footnotes would be."""
        return []

    def part(self, rows: list[list[Cell]], start: int) -> Sheet:
        """A sheet of these rows alone, the first of which is row `start` of this one, counted from 0."""
        part = copy(self)
        part._rows = rows
        part.above = self.above + start
        return part

    @property
    def is_held_whole(self) -> bool:
        return True

    def chunks(self, wanted: Wanted) -> Iterator[tuple[Chunk, float]]:
        """Each chunk, with the share of the sheet that has been read by its end."""
        rows = self.rows()
        for start in range(wanted.start, len(rows), CHUNK_ROWS):
            piece = rows[start : start + CHUNK_ROWS]
            yield self.chunk_of(piece, self.above + start + 1, wanted), (start + len(piece)) / len(rows)

    def chunk_of(self, rows: Sequence[Sequence[Cell]], first: int, wanted: Wanted) -> Chunk:
        columns: dict[int, Column] = {}
        for index in wanted.texts | wanted.numbers:
            cells = [row[index] if index < len(row) else "" for row in rows]
            plain = index not in wanted.texts and set(map(type, cells)) == {float}
            numbers = np.array(cells, dtype=float) if plain else None
            columns[index] = Coded.of(cells) if numbers is None or np.isnan(numbers).any() else numbers
        return Chunk(np.arange(first, first + len(rows)), columns)
