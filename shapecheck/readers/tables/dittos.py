"""Ditto marks, each of which stands for the cell above it."""

from __future__ import annotations

import numpy as np

from shapecheck.readers.spreadsheets.cells import Cell, Chunk, Coded, Column, Unreadable

_MARKS = frozenset(
    {'"', '""', "''", "”", "“", "″", "„", "〃", "“”", ",,", "↓", "do", "do.", "-do-", "ditto", "same", "same as above"}
)
_LONGEST = max(map(len, _MARKS)) + 4  # with spaces around it
_NOTHING_ABOVE = Unreadable('"', "holds a ditto mark, and the cell above it is empty", "Write the value out.")


def is_ditto(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) <= _LONGEST and cell.strip().lower() in _MARKS


class Dittos:
    """Resolves the ditto marks of a table's chunks, which must come in order."""

    def __init__(self) -> None:
        self._last_cells: dict[int, Cell] = {}  # by column, of the chunk before

    def resolved(self, chunk: Chunk) -> Chunk:
        columns: dict[int, Column] = {}
        for index, column in chunk.columns.items():
            if isinstance(column, Coded):
                column = _without_dittos(column, self._last_cells.get(index, ""))
            columns[index] = column
            self._last_cells[index] = _last_cell(column)
        return Chunk(chunk.rows, columns)


def _last_cell(column: Column) -> Cell:
    if isinstance(column, Coded):
        return column.cells[int(column.codes[-1])]
    return "" if np.isnan(column[-1]) else float(column[-1])


def _without_dittos(column: Coded, cell_above: Cell) -> Coded:
    """`cell_above` stands over the first row."""
    if not any(map(is_ditto, column.cells)):
        return column
    cells = [*column.cells, cell_above, _NOTHING_ABOVE]
    code_of_cell_above = len(column.cells)
    code_of_nothing_above = len(column.cells) + 1

    has_ditto = column.where(is_ditto)
    # For each row, the last up to it that has no ditto mark; -1 if there is none.
    source_rows = np.maximum.accumulate(np.where(has_ditto, -1, np.arange(len(has_ditto))))
    codes = np.where(source_rows < 0, code_of_cell_above, column.codes[source_rows])
    repeats_nothing = has_ditto & Coded(codes, cells).where(lambda cell: cell == "")
    return Coded(np.where(repeats_nothing, code_of_nothing_above, codes), cells)
