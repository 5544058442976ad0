"""A pandas DataFrame as a sheet. Its column labels are row 1, and a missing value is an empty cell."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import (
    CHUNK_ROWS,
    HEAD_ROWS,
    Cell,
    Chunk,
    ChunkRead,
    Coded,
    Column,
    Sheet,
    Wanted,
    as_cell,
)

if TYPE_CHECKING:
    import pandas as pd


_FIRST_DATA_ROW = 2  # the labels are row 1


class FrameSheet(Sheet):
    def __init__(self, name: str, frame: pd.DataFrame) -> None:
        super().__init__(name, None, lambda: self._top_rows(len(frame)))
        limits.require_within(len(frame), limits.ROWS, "rows", self.place())
        limits.require_within(frame.shape[1], limits.COLUMNS, "columns", self.place())
        # An index that has a name, such as id, is read as a column.
        named_levels = [level for level in frame.index.names if level is not None and level not in frame.columns]
        self._index = frame.index
        self._frame = frame.reset_index(named_levels) if named_levels else frame

    @property
    def is_held_whole(self) -> bool:
        return False

    def address(self, row: int, column: int) -> str:
        if row < _FIRST_DATA_ROW:
            return "The header"
        return f"The value at index {self._index[row - _FIRST_DATA_ROW]}"

    def head(self) -> list[list[Cell]]:
        return self._top_rows(HEAD_ROWS)

    def chunks(self, wanted: Wanted) -> Iterator[ChunkRead]:
        for start in range(wanted.start - 1, len(self._frame), CHUNK_ROWS):
            piece = self._frame.iloc[start : start + CHUNK_ROWS]
            columns: dict[int, Column] = {}
            for index in wanted.texts | wanted.numbers:
                series = piece.iloc[:, index]
                if index not in wanted.texts and series.dtype.kind in "iuf":
                    columns[index] = series.to_numpy(dtype=float, na_value=np.nan)
                else:
                    columns[index] = _coded(series)
            row_numbers = np.arange(len(piece)) + start + _FIRST_DATA_ROW
            yield ChunkRead(Chunk(row_numbers, columns), (start + len(piece)) / len(self._frame))

    def _top_rows(self, count: int) -> list[list[Cell]]:
        """The labels, and so many rows under them."""
        piece = self._frame.iloc[:count]
        columns = [_coded(piece.iloc[:, index]) for index in range(piece.shape[1])]
        rows = [[column.cells[column.codes[row]] for column in columns] for row in range(len(piece))]
        return [[_header(label) for label in piece.columns], *rows]


def _header(label: object) -> str:
    """Two levels of labels are a name and its unit. pandas calls an empty label `Unnamed: 3`."""
    levels = label if isinstance(label, tuple) else (label,)
    texts = [str(level) for level in levels if not str(level).startswith("Unnamed: ") and level != ""]
    if not texts:
        return ""
    name, *units = texts
    return f"{name} ({units[0].strip('()[]')})" if units else name


def _coded(series: pd.Series) -> Coded:
    missing = series.isna().to_numpy()
    if series.dtype == object:  # may hold what cannot be hashed, and True would be taken for 1
        return Coded.of(["" if absent else as_cell(value) for value, absent in zip(series, missing, strict=True)])
    codes, distinct = series.factorize()
    return Coded(np.where(missing, len(distinct), codes), [*map(as_cell, distinct), ""])
