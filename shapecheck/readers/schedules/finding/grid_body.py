"""The rows of a grid, gathered into a record for each mark and level."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from shapecheck.errors import InputError
from shapecheck.readers.notes.around import is_prose, note_on_row
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.schedules.finding.grid_header import NUMBER, GridHeader, is_a_size, text_at
from shapecheck.readers.schedules.finding.grid_sheet import SIZE, GridCell, Record
from shapecheck.readers.schedules.finding.header_finder import HeaderFinder
from shapecheck.readers.schedules.finding.region import Row
from shapecheck.readers.spreadsheets.cells import Cell, Sheet, column_letters, is_blank, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.dittos import is_ditto
from shapecheck.readers.tables.phrases import phrase

_LOAD = "Load"  # the header of numbers that nothing names
_MOST_WORDS_OF_A_LEVEL = 3

# What may follow a size in its cell: `W12x65, Pu = 300 k` and `W12x65 (300 k)`.
_NAMED_VALUE = phrase(
    r"[\s,;/(]+(?P<name>[A-Za-z]{1,4}) ?[=:] ?(?P<value>[-−±]?[0-9][^\s;)]*(?: (?:k|kips?|kN|k-ft|ft|m)\b)?)\)?"
)
_TRAILING_LOAD = phrase(r"[\s,;/(]+(?P<value>[0-9][0-9.,]* ?(?:k|kips?|kN))\)?$", re.IGNORECASE)

_VALUE = phrase(r"[-−±]?[0-9][0-9.,]* ?[a-zA-Z]{0,4}|[0-9]+'.*|[A-Za-z]{1,4} ?=.*")  # 300 k, 14'-6", Pu = 300
_ELEVATION = phrase(r"\(?(?:(?:el|elev|t\.?o\.?s)\b|[-+]?[0-9.]+ ?'|[-+][0-9])", re.IGNORECASE)  # EL. 114, +14'-0"


class Crossing(NamedTuple):
    """One of these keys is a mark and the other a level."""

    across: str  # at the top of the grid
    down: str  # on its left


class _RowLabels(NamedTuple):
    key: str = ""  # its level or mark, unless it goes on from the row above
    header: str = ""  # what it holds, such as Size or Pu


class _HeadedCell(NamedTuple):
    header: str
    cell: Cell


class GridBody:
    """`read` fills in the records and the notes."""

    def __init__(self, sheet: Sheet, finder: HeaderFinder, top: GridHeader, caption: str) -> None:
        self.records: dict[Crossing, Record] = {}
        self.notes: list[TableNote] = []
        self._sheet = sheet
        self._rows = sheet.head()
        self._finder = finder
        self._top = top

        self._label_columns = range(min(top.keys))
        self._header_column = self._find_header_column()
        self._key_column = self._find_key_column()

        # These change from row to row.
        self._caption = caption
        self._key_down = ""
        self._header_of_bare_cells = _LOAD
        self._shared: dict[str, Record] = {}  # by key down the side, the cells under no key, such as a story's height

    @property
    def header_of_keys(self) -> str:
        """Of the column of marks or levels."""
        return self._top.headers.get(self._key_column or 0, "")

    def read(self) -> None:
        for index in range(self._top.first_body_row, len(self._rows)):
            row = self._rows[index]
            if self._repeats_the_keys(row):
                self._header_of_bare_cells = self._quantity_of_next_grid(row)
            elif not any(map(text_of, row)):
                continue
            elif is_prose(row, []) and not _is_a_level(text_at(row, self._key_column)):
                note = note_on_row(self._sheet, index, row)
                self.notes.append(note)
                self._caption = note.text
            else:
                self._read_row(index, row)
        for crossing, record in self.records.items():
            for header, cell in self._shared.get(crossing.down, {}).items():
                record.setdefault(header, cell)

    def _find_header_column(self) -> int | None:
        """The one that says what each row holds: Size, Length, Pu."""
        body = self._rows[self._top.first_body_row :]
        for column in self._label_columns:
            if any(self._finder.field_of(text_at(row, column)) == "shape" for row in body):
                return column
        return None

    def _find_key_column(self) -> int | None:
        """The one that has the levels or marks. It may be the column of headers too."""
        headers = {column: self._top.headers.get(column, "") for column in self._label_columns}
        headed_as_keys = [column for column, header in headers.items() if self._names_keys(header)]
        if self._header_column in headed_as_keys:
            return self._header_column
        if headed_as_keys:
            return headed_as_keys[0]
        for column, header in headers.items():
            if column != self._header_column and not self._finder.field_of(header):
                return column
        return self._header_column

    def _names_keys(self, header: str) -> bool:
        return vocabulary.is_level_header(header) or self._finder.field_of(header) == "id"

    def _keyed_cells(self, row: Row) -> dict[int, Cell]:
        """By column, the filled cells that stand under a mark or a level."""
        return {column: row[column] for column in self._top.keys if column < len(row) and not is_blank(row[column])}

    def _repeats_the_keys(self, row: Row) -> bool:
        """Then the grid begins again, for another quantity."""
        key_row = self._rows[self._top.key_row]
        is_alike = all(text_at(row, column) == text_at(key_row, column) for column in self._top.keys)
        return is_alike and bool(self._keyed_cells(row))

    def _quantity_of_next_grid(self, key_row: Row) -> str:
        """Its caption or its corner names it."""
        texts = [self._caption, *map(text_of, key_row[: self._label_columns.stop])]
        return next(filter(self._finder.names_a_property, texts), self._caption or _LOAD)

    def _read_row(self, index: int, row: Row) -> None:
        cells = self._keyed_cells(row)
        labels = self._labels_of(row, list(cells.values()))
        if labels.key:
            self._key_down = labels.key

        for column, header in self._top.headers.items():
            is_shared = column not in self._top.keys and column not in (self._key_column, self._header_column)
            if is_shared and text_at(row, column):
                self._shared.setdefault(self._key_down, {}).setdefault(header, GridCell(row[column], index, column))
        for column, cell in cells.items():
            crossing = Crossing(self._top.keys[column], self._key_down)
            for part in self._parts_of(cell, self._top.headers.get(column) or labels.header):
                self._enter(crossing, part.header, GridCell(part.cell, index, column))

    def _labels_of(self, row: Row, cells: list[Cell]) -> _RowLabels:
        """A row's key may stand where its header was expected, and the other way round."""
        label = text_at(row, self._key_column)
        header = text_at(row, self._header_column)
        if self._key_column == self._header_column:
            is_a_key = not self._finder.field_of(label) and (not cells or vocabulary.names_a_level(label))
            return _RowLabels(key=label) if is_a_key else _RowLabels(header=label)
        if _ELEVATION.match(label) and not any(map(is_a_size, cells)):  # it stands under its level's name
            return _RowLabels(header=header)
        if header:
            return _RowLabels(label, header)
        if self._finder.names_a_property(label) or _is_of_other_things(label, cells):
            return _RowLabels(header=label)
        return _RowLabels(key=label)

    def _parts_of(self, cell: Cell, header: str) -> Iterator[_HeadedCell]:
        """A cell may hold its size and its load together. `header` is that of its column or row, if either has one."""
        text = text_of(cell)
        if is_a_size(cell) or self._finder.field_of(header) == "shape":
            yield from self._parts_of_a_size(text)
        elif header:
            yield _HeadedCell(header, cell)
        elif match := _NAMED_VALUE.fullmatch(f" {text}"):
            yield _HeadedCell(match["name"], match["value"])
        elif NUMBER.match(text) or self._header_of_bare_cells != _LOAD:
            yield _HeadedCell(self._header_of_bare_cells, cell)
        else:
            yield _HeadedCell(SIZE, cell)

    def _parts_of_a_size(self, text: str) -> Iterator[_HeadedCell]:
        size = text
        for match in _NAMED_VALUE.finditer(text):
            if self._finder.field_of(match["name"]):
                size = size.replace(match[0], "")
                yield _HeadedCell(match["name"], match["value"].rstrip(","))
        if load := _TRAILING_LOAD.search(size):
            size = size[: load.start()]
            yield _HeadedCell(_LOAD, load["value"])
        yield _HeadedCell(SIZE, size)

    def _enter(self, crossing: Crossing, header: str, cell: GridCell) -> None:
        record = self.records.setdefault(crossing, {})
        earlier = record.setdefault(header, cell)
        if text_of(earlier.cell) != text_of(cell.cell):
            member = " at ".join(key for key in crossing if key)
            raise InputError.of(
                f"Cells {self._address(earlier)} and {self._address(cell)} both give the {header} of {member}.",
                "Name the level of each, or give the schedule a row for each mark and level.",
                self._sheet.place(self._sheet.above + cell.row + 1),
            )

    def _address(self, cell: GridCell) -> str:
        return f"{column_letters(cell.column)}{self._sheet.above + cell.row + 1}"


def _is_a_level(label: str) -> bool:
    return bool(label) and vocabulary.names_a_level(label) and len(label.split()) <= _MOST_WORDS_OF_A_LEVEL


def _is_of_other_things(label: str, cells: list[Cell]) -> bool:
    """Such as a row of base plates."""
    holds_values = any(is_a_size(cell) or is_ditto(cell) or _VALUE.fullmatch(text_of(cell)) for cell in cells)
    return bool(cells) and not holds_values and not vocabulary.names_a_level(label)
