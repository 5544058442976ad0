"""Reading any one of the tables that describe a model."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shapecheck.errors import Problems
from shapecheck.job.reading import Reading
from shapecheck.job.table_options import TableOptions
from shapecheck.readers.force_tables.columns import folded_headers
from shapecheck.readers.spreadsheets.cells import TITLE, Chunk, Coded, Sheet, text_of
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import RATIO, Kind

HEADER_WITHIN = 12  # rows
_TITLE_WITHIN = 2  # rows
_PLACEHOLDERS = {"", "na", "none", "default", "programdetermined", "progdet"}
_NAMES = ("id", "story", "label", "joint")  # in these fields, "None" is a name like any other

Record = dict[str, Any]
"""One row, by field: a text, or a number in kips and inches."""

Choices = Mapping[str, tuple[str, ...]]
"""For each field, the folded headers that give it, best first."""


class ModelHeader(NamedTuple):
    row: int  # from 0
    columns: dict[str, int]  # by field


def _titles(sheet: Sheet) -> list[str]:
    first_cells = [text_of(row[0]) for row in sheet.head()[:_TITLE_WITHIN] if row]
    return [text.removeprefix(TITLE).strip(' "') for text in first_cells if text.startswith(TITLE)]


def title_of(sheet: Sheet) -> str:
    """As the program wrote it, or else the sheet's name."""
    titles = _titles(sheet)
    return titles[0] if titles else sheet.name or ""


def is_exported(sheet: Sheet) -> bool:
    """Whether it has a title as a program writes one."""
    return bool(_titles(sheet))


def columns_among(headers: list[str], choices: Choices) -> dict[str, int]:
    """The column of each field that a row of folded headers has."""
    columns = {}
    for name, known in choices.items():
        if present := [header for header in known if header in headers]:
            columns[name] = headers.index(present[0])
    return columns


def find_header(sheet: Sheet, choices: Choices, needed: Collection[str]) -> ModelHeader | None:
    """The first row that has all of the needed fields."""
    for row in range(min(len(sheet.head()), HEADER_WITHIN)):
        columns = columns_among(folded_headers(sheet, row), choices)
        if columns.keys() >= set(needed):
            return ModelHeader(row, columns)
    return None


def read_as_plain_numbers(table: SheetTable, indices: Collection[int]) -> None:
    """Whatever stands in brackets in these columns' headers, or under them, is not to be taken for a unit."""
    table.plain_headers |= dict.fromkeys(indices, "ratio")
    table.forget_units(indices)


@dataclass
class ModelReader:
    """Opens a model's tables, and keeps the account of which were read."""

    options: TableOptions
    problems: Problems
    readings: list[Reading] = field(default_factory=list)
    sheets_read: list[Sheet] = field(default_factory=list)

    def open(self, sheet: Sheet, header: ModelHeader, what: str) -> SheetTable:
        """`what` the table holds, as the account is to call it."""
        options = TableOptions.model_validate({"decimal": self.options.decimal})
        table = SheetTable(sheet, header.row, options, what, self.problems, known=list(header.columns.values()))
        self.readings.append(table.reading)
        self.sheets_read.append(sheet)
        return table

    def read(self, sheet: Sheet, header: ModelHeader, what: str, kinds: Mapping[str, Kind]) -> Iterator[Record]:
        return records(self.open(sheet, header, what), header.columns, kinds)


def records(table: SheetTable, columns: Mapping[str, int], kinds: Mapping[str, Kind]) -> Iterator[Record]:
    """Without their empty cells, and those that the program leaves to itself. A field that has no kind is text."""
    for name, index in columns.items():
        kind = kinds.get(name)
        if kind is not None and kind is not RATIO and not table.stated_units(index):
            table.reading.note(f"{table.headers[index]} has no unit, and was not read.")
        else:
            table.use(name, index, kind, "us" if kind is RATIO else None)
    table.close_header()

    for chunk in table.chunks():
        table.reading.rows += len(chunk.rows)
        values = {name: _values(table, chunk, name) for name in table.uses}
        for row in zip(*values.values(), strict=True):
            yield {name: value for name, value in zip(values, row, strict=True) if value is not None}


def _values(table: SheetTable, chunk: Chunk, name: str) -> list[str | None] | list[float | None]:
    return _texts(table, chunk, name) if table.uses[name].kind is None else _numbers(table, chunk, name)


def _texts(table: SheetTable, chunk: Chunk, name: str) -> list[str | None]:
    column = table.texts(chunk, name)
    texts = [text if text and (name in _NAMES or fold(text) not in _PLACEHOLDERS) else None for text in column.names]
    return [texts[code] for code in column.codes.tolist()]


def _numbers(table: SheetTable, chunk: Chunk, name: str) -> list[float | None]:
    index = table.uses[name].index
    column = chunk.columns[index]
    if isinstance(column, Coded):
        cells = ["" if isinstance(cell, str) and fold(cell) in _PLACEHOLDERS else cell for cell in column.cells]
        chunk = Chunk(chunk.rows, {index: Coded(column.codes, cells)})
    return [None if math.isnan(number) else number for number in table.numbers(chunk, name).tolist()]
