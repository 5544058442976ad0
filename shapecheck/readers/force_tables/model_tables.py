"""Reading any one of the tables in which ETABS and SAP2000 describe a model."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from shapecheck.errors import Problems
from shapecheck.job.reading import Reading
from shapecheck.job.table_options import TableOptions
from shapecheck.readers.force_tables.layouts import folded_headers
from shapecheck.readers.spreadsheets.cells import TITLE, Chunk, Coded, Sheet, text_of
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import RATIO, Kind

HEADER_WITHIN = 12  # rows
_PLACEHOLDERS = {"", "na", "none", "default", "programdetermined", "progdet"}
_KEYS = ("id", "story", "label", "joint")

Record = dict[str, Any]


def title_of(sheet: Sheet) -> str:
    """As the program wrote it, or else the sheet's name."""
    titles = (text_of(row[0]) for row in sheet.head()[:2] if row)
    return next(
        (title.removeprefix(TITLE).strip(' "') for title in titles if title.startswith(TITLE)), sheet.name or ""
    )


def is_a_programs(sheet: Sheet) -> bool:
    return any(text_of(cell).startswith(TITLE) for row in sheet.head()[:2] for cell in row[:1])


def columns_called(names: list[str], headers: Mapping[str, str]) -> dict[str, int]:
    """`headers` has, for each field, the folded headers that give it, best first."""
    found = {field: [names.index(name) for name in known.split() if name in names] for field, known in headers.items()}
    return {field: indices[0] for field, indices in found.items() if indices}


def find_columns(sheet: Sheet, headers: Mapping[str, str], *needed: str) -> tuple[int, dict[str, int]] | None:
    """The index of the header row, and the column of each field."""
    for index in range(min(len(sheet.head()), HEADER_WITHIN)):
        columns = columns_called(folded_headers(sheet, index), headers)
        if columns.keys() >= set(needed):
            return index, columns
    return None


@dataclass
class ModelReader:
    options: TableOptions
    problems: Problems
    readings: list[Reading] = field(default_factory=list)
    sheets_read: list[Sheet] = field(default_factory=list)

    def open(self, sheet: Sheet, located: tuple[int, dict[str, int]], what: str) -> SheetTable:
        header, columns = located
        options = TableOptions.model_validate({"decimal": self.options.decimal})
        table = SheetTable(sheet, header, options, what, self.problems, known=list(columns.values()))
        self.readings.append(table.reading)
        self.sheets_read.append(sheet)
        return table

    def records(self, table: SheetTable, columns: Mapping[str, int], kinds: Mapping[str, Kind]) -> Iterator[Record]:
        """Without their empty cells, and those that the program leaves to itself."""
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


def _values(table: SheetTable, chunk: Chunk, name: str) -> list[Any]:
    use = table.uses[name]
    if use.kind is None:
        codes, names = table.texts(chunk, name)
        kept = [text if text and (name in _KEYS or fold(text) not in _PLACEHOLDERS) else None for text in names]
        return [kept[code] for code in codes.tolist()]
    if isinstance(column := chunk.columns[use.index], Coded):
        cells = ["" if isinstance(cell, str) and fold(cell) in _PLACEHOLDERS else cell for cell in column.cells]
        chunk = Chunk(chunk.rows, {use.index: Coded(column.codes, cells)})
    return [value if value == value else None for value in table.numbers(chunk, name).tolist()]
