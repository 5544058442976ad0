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
    def __init__(self) -> None:
        self._last: dict[int, Cell] = {}  # by column, the last cell of the chunk before

    def resolved(self, chunk: Chunk) -> Chunk:
        columns: dict[int, Column] = {}
        for index, column in chunk.columns.items():
            if isinstance(column, Coded):
                columns[index] = filled = self._filled(column, self._last.get(index, ""))
                self._last[index] = filled.cells[filled.codes[-1]]
            else:
                columns[index] = column
                self._last[index] = "" if np.isnan(column[-1]) else float(column[-1])
        return Chunk(chunk.rows, columns)

    @staticmethod
    def _filled(column: Coded, carried: Cell) -> Coded:
        if not any(map(is_ditto, column.cells)):
            return column
        ditto = column.where(is_ditto)
        filled = Coded(column.codes, [*column.cells, carried, _NOTHING_ABOVE])
        source = np.maximum.accumulate(np.where(ditto, -1, np.arange(len(ditto))))
        codes = np.where(source < 0, len(column.cells), column.codes[source])
        is_lost = ditto & Coded(codes, filled.cells).where(lambda cell: cell == "")
        return Coded(np.where(is_lost, len(column.cells) + 1, codes), filled.cells)
