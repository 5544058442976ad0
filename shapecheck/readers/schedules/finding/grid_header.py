"""The top of a grid: which mark or level each column is for, and what it holds."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from shapecheck.readers.schedules.finding.header_finder import HeaderFinder
from shapecheck.readers.schedules.finding.region import Row
from shapecheck.readers.spreadsheets.cells import Cell, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.headers import split_header
from shapecheck.readers.tables.phrases import phrase

NUMBER = phrase(r"[-−±]?[0-9.][0-9.,]*(?![0-9.,]*(?:st|nd|rd|th))", re.IGNORECASE)  # 120, but not 2nd

_MOST_WORDS_OF_A_SIZE = 6  # with more it is a note that names a shape


@dataclass
class GridHeader:
    key_row: int  # the row of marks or levels across the top
    first_body_row: int
    keys: dict[int, str] = field(default_factory=dict)  # by column, its mark or level
    headers: dict[int, str] = field(default_factory=dict)  # by column, what it holds, where the top says so


class _Column(NamedTuple):
    key: str
    header: str


def is_a_size(cell: Cell) -> bool:
    return vocabulary.looks_like_a_shape(cell) and len(text_of(cell).split()) <= _MOST_WORDS_OF_A_SIZE


def text_at(row: Row, column: int | None) -> str:
    """Empty where there is no such column."""
    if column is None or column >= len(row):
        return ""
    return text_of(row[column])


def read_grid_header(rows: list[Row], finder: HeaderFinder) -> GridHeader | None:
    """None if the rows are no grid."""
    first_sized_row = next((index for index, row in enumerate(rows) if any(map(is_a_size, row[1:]))), None)
    if first_sized_row is None:
        return None
    return _HeaderReader(rows, finder, first_sized_row).read()


class _HeaderReader:
    def __init__(self, rows: list[Row], finder: HeaderFinder, first_sized_row: int) -> None:
        self._rows = rows
        self._finder = finder
        self._first_sized_row = first_sized_row
        self._sized_columns = {
            column for row in rows for column, cell in enumerate(row) if column > 0 and is_a_size(cell)
        }
        self._first_sized_column = min(self._sized_columns)

    def read(self) -> GridHeader | None:
        top = self._find_key_row()
        if top is None:
            return None
        self._name_columns(top)
        keys_of_sizes = {top.keys.get(column) for column in self._sized_columns}
        if None in keys_of_sizes or not self._is_labelled(len(keys_of_sizes)):
            return None
        for column, key in list(top.keys.items()):
            if key not in keys_of_sizes:  # with no size under it, it is no mark or level, but a part of a header
                del top.keys[column]
                top.headers[column] = f"{key} {top.headers.get(column, '')}".strip()
        return top

    def _is_labelled(self, key_count: int) -> bool:
        """A list of shapes under some heading is no grid: one has several marks or levels, or names its rows."""
        labels = (text_at(row, 0) for row in self._rows[self._first_sized_row :])
        return key_count > 1 or any(self._finder.field_of(label) == "shape" for label in labels)

    def _find_key_row(self) -> GridHeader | None:
        """Upward from the first sizes, past any rows that belong to the body."""
        first_body_row = self._first_sized_row
        for index in reversed(range(self._first_sized_row)):
            row = self._rows[index]
            over_sizes = [text for column in self._sized_columns if (text := text_at(row, column))]
            if self._is_empty_or_a_label(row):
                if first_body_row == index + 1:
                    first_body_row = index
            elif self._is_a_row_of_values(row, over_sizes):
                first_body_row = index
            elif {self._finder.field_of(text) for text in over_sizes} != {"shape"}:  # `Size, Size` is a lower tier
                return GridHeader(index, first_body_row)
        return None

    def _labels_of(self, row: Row) -> list[str]:
        """The texts to the left of the sizes."""
        return [text for text in map(text_of, row[: self._first_sized_column]) if text]

    def _is_empty_or_a_label(self, row: Row) -> bool:
        if not any(map(text_of, row)):
            return True
        has_text_over_sizes = any(text_at(row, column) for column in self._sized_columns)
        is_empty_over_sizes = not has_text_over_sizes and not any(row[self._first_sized_column :])
        return is_empty_over_sizes and len(self._labels_of(row)) < 2

    def _is_a_row_of_values(self, row: Row, over_sizes: list[str]) -> bool:
        """Such as `Pu, 120, 140`."""
        if not over_sizes or not all(map(NUMBER.match, over_sizes)):
            return False
        return any(map(self._finder.names_a_property, self._labels_of(row)))

    def _name_columns(self, top: GridHeader) -> None:
        upper_tier = self._rows[top.key_row]
        lower_tier = self._rows[top.key_row + 1] if top.first_body_row > top.key_row + 1 else []
        key = ""
        for column in range(max(map(len, self._rows))):
            key, header = self._name_column(column, text_at(upper_tier, column), text_at(lower_tier, column), key)
            if key:
                top.keys[column] = key
            if header:
                top.headers[column] = header

    def _name_column(self, column: int, upper: str, lower: str, key_on_the_left: str) -> _Column:
        if not upper:  # a key spans the columns that follow it, as far as they have headers
            return _Column(key_on_the_left if lower else "", lower)
        if self._is_without_a_key(column, upper, lower):
            is_a_unit = lower.startswith("(")
            return _Column("", f"{upper} {lower}" if is_a_unit else upper)
        return _Column(upper, lower) if lower else self._split(upper)

    def _is_without_a_key(self, column: int, upper: str, lower: str) -> bool:
        """Whether the upper text is the column's header, as Level or Height is, and no mark or level."""
        if vocabulary.is_level_header(upper) or (column < self._first_sized_column and not lower):
            return True
        name = self._finder.field_of(upper)
        # Over a column of sizes, B1 is a mark and no field.
        is_a_field = name == "shape" if column in self._sized_columns else bool(name)
        return is_a_field and not lower[:1].isalpha()

    def _split(self, text: str) -> _Column:
        """`Roof Pu (k)` and `Size, 2nd` each have a key and a header."""
        name, unit = split_header(text)
        words = re.split(r"[\s,_:]+", name)
        for cut in range(1, len(words)):
            before = " ".join(words[:cut])
            after = " ".join(words[cut:])
            for key, header in ((before, after), (after, before)):
                if self._finder.names_a_property(header):
                    return _Column(key, f"{header} ({unit})" if unit else header)
        return _Column(text, "")
