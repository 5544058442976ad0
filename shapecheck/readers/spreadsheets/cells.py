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

HEAD_ROWS = 400  # the top of a sheet, in which a header is looked for and columns are sampled
CHUNK_ROWS = 200_000
TITLE = "TABLE:"  # how ETABS and SAP2000 begin each table
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"

_BLANKS = {"", "-", "--", "–", "—", "−"}
_LARGEST_EXACT_INTEGER = 2**53  # that a float can hold
_LETTERS = 26
# Invisible characters go, and the wide digits and punctuation of East Asian keyboards become the usual ones.
_WIDE_OFFSET = 0xFEE0  # in Unicode, from a character to its wide form
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\ufeff"), "")
_PLAINER = _INVISIBLE | {ord(character) + _WIDE_OFFSET: character for character in "0123456789.-()[]"}


@dataclass(frozen=True)
class Unreadable:
    """A cell that is neither empty nor usable."""

    text: str
    cause: str  # it goes on from the cell's address: "Cell D4 holds ..."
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


class Aside(NamedTuple):
    """Text that a sheet shows outside its cells."""

    where: str  # such as "a comment on C4"
    text: str
    row: int | None = None  # of the cell that it is attached to

    @classmethod
    def comment(cls, text: str, row: int, column: int) -> Aside:
        """The row and the column are counted from 0."""
        return cls(f"a comment on {column_letters(column)}{row + 1}", text, row + 1)


def as_cell(value: object) -> Cell:
    """A value from a workbook or a data frame. An empty cell is the empty string."""
    if isinstance(value, str | float | Unreadable):
        return value
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, int | np.integer):
        return str(value) if abs(int(value)) > _LARGEST_EXACT_INTEGER else float(value)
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
    if not text.isascii():
        text = text.translate(_PLAINER)
    return " ".join(text.split())


def texts_of(cells: Sequence[Cell]) -> list[str]:
    """`text_of` for many. Names such as ids seldom need tidying, and that is told for all of them at once."""
    strings = [cell for cell in cells if isinstance(cell, str)]
    all_text = "".join(strings)
    are_tidy = all_text.isascii() and all_text.isprintable() and " " not in all_text
    if are_tidy and len(strings) == len(cells):
        return strings
    return list(map(text_of, cells))


def is_blank(cell: Cell) -> bool:
    """Empty, or the dash that schedules put where there is nothing to say."""
    return isinstance(cell, str) and text_of(cell) in _BLANKS


def raised(text: str) -> str:
    """Text that a workbook formats as a superscript, so that 120 with a raised 1 cannot pass for 1201."""
    return text.translate(str.maketrans("0123456789", SUPERSCRIPTS))


def column_letters(index: int) -> str:
    """A for 0, and AA for 26."""
    rounds, letter = divmod(index, _LETTERS)
    leading = column_letters(rounds - 1) if rounds > 0 else ""
    return leading + chr(ord("A") + letter)


def column_index(letters: str) -> int:
    """0 for A, and 26 for AA."""
    number = 0
    for letter in letters.upper():
        number = number * _LETTERS + ord(letter) - ord("A") + 1
    return number - 1


class Coded(NamedTuple):
    """A column as its distinct cells and, for each row, which of them it holds."""

    codes: Indices
    cells: Sequence[Cell]

    @classmethod
    def of(cls, cells: Sequence[Cell]) -> Coded:
        code_of = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
        codes = np.fromiter(map(code_of.__getitem__, cells), np.intp, len(cells))
        return cls(codes, list(code_of))

    def where(self, test: Callable[[Cell], object]) -> Flags:
        """The rows whose cell passes a test, which is made once for each distinct cell."""
        return np.array([bool(test(cell)) for cell in self.cells], dtype=bool)[self.codes]


Column = Coded | Floats  # in plain numbers, NaN is an empty cell


@dataclass(frozen=True)
class Chunk:
    """Consecutive rows of the wanted columns."""

    rows: Indices  # as a spreadsheet numbers them
    columns: dict[int, Column]

    def keep(self, wanted: Flags) -> Chunk:
        """The chunk with the flagged rows alone."""
        if wanted.all():
            return self
        columns: dict[int, Column] = {}
        for index, column in self.columns.items():
            if isinstance(column, Coded):
                columns[index] = Coded(column.codes[wanted], column.cells)
            else:
                columns[index] = column[wanted]
        return Chunk(self.rows[wanted], columns)


class ChunkRead(NamedTuple):
    chunk: Chunk
    share_read: float  # of the sheet, by the end of this chunk


@dataclass(frozen=True)
class Wanted:
    """The part of a sheet that is to be read."""

    start: int  # how many rows to pass over
    width: int  # of the header
    texts: frozenset[int]  # the columns that are read as text
    numbers: frozenset[int]  # and as numbers
    decimal_mark: Callable[[], str | None]  # by which plain numbers may be read, as far as is known yet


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
        if row:
            row = self.row_in_file(row)
        return Place(file=self.title, row=row, field=field)

    def row_in_file(self, row: int) -> int:
        """The number by which the user knows a row. It differs only in a sheet that was made from another."""
        return row

    def rows_in_file(self, rows: Indices) -> Indices:
        return rows

    def address(self, row: int, column: int) -> str:
        """A cell, to begin a sentence with. The row is counted from 1, and the column from 0."""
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

    def chunks(self, wanted: Wanted) -> Iterator[ChunkRead]:
        rows = self.rows()
        for start in range(wanted.start, len(rows), CHUNK_ROWS):
            piece = rows[start : start + CHUNK_ROWS]
            chunk = self.chunk_of(piece, self.above + start + 1, wanted)
            yield ChunkRead(chunk, (start + len(piece)) / len(rows))

    def chunk_of(self, rows: Sequence[Sequence[Cell]], first_row: int, wanted: Wanted) -> Chunk:
        """The wanted columns of some rows, the first of which has the number `first_row`."""
        columns: dict[int, Column] = {}
        for index in wanted.texts | wanted.numbers:
            cells = [row[index] if index < len(row) else "" for row in rows]
            columns[index] = Coded.of(cells) if index in wanted.texts else _as_numbers_if_plain(cells)
        return Chunk(np.arange(first_row, first_row + len(rows)), columns)


def _as_numbers_if_plain(cells: list[Cell]) -> Column:
    if set(map(type, cells)) == {float}:
        numbers = np.array(cells, dtype=float)
        if not np.isnan(numbers).any():  # among plain numbers, a NaN would pass for an empty cell
            return numbers
    return Coded.of(cells)
