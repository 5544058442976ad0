"""A grid once it is rewritten as an ordinary schedule, each of whose cells knows where it stood."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.readers.spreadsheets.cells import Cell, Indices, Sheet

SIZE = "Size"  # the header of the sizes

_FIRST_RECORD_ROW = 2  # rows count from 1, and the first is the header


class GridCell(NamedTuple):
    cell: Cell
    row: int  # in the grid, from 0
    column: int


Record = dict[str, GridCell]
"""By header, all that the grid gives for one mark on one level."""


class GridSheet(Sheet):
    """A header and then a row for each record. Its messages name the cells of the grid."""

    def __init__(self, grid: Sheet, records: list[Record], key_row: int) -> None:
        """`key_row` is the grid's row of marks or levels, which stands for the header."""
        headers = list(dict.fromkeys(header for record in records for header in record))
        rows = [[record[header].cell if header in record else "" for header in headers] for record in records]
        super().__init__(grid.file, grid.name, lambda: [list(headers), *rows])
        self.encoding = grid.encoding
        self.format_texts = grid.format_texts
        self.delimiter = grid.delimiter
        self._grid = grid
        self._headers = headers
        self._records = records
        self._key_row = key_row

    def row_in_file(self, row: int) -> int:
        index = self._key_row if row < _FIRST_RECORD_ROW else self._origin(row, SIZE).row
        return self._grid.above + index + 1

    def rows_in_file(self, rows: Indices) -> Indices:
        return np.array([self.row_in_file(row) for row in rows.tolist()], dtype=np.intp)

    def address(self, row: int, column: int) -> str:
        origin = self._origin(row, self._headers[column])
        return self._grid.address(self._grid.above + origin.row + 1, origin.column)

    def _origin(self, row: int, header: str) -> GridCell:
        """Where the grid has no such cell, the record's last stands in for it."""
        record = self._records[row - _FIRST_RECORD_ROW]
        return record.get(header) or list(record.values())[-1]
