"""A block of a big CSV file, parsed by pandas. It is quick but forgiving, so a doubtful block is not left to it."""

from __future__ import annotations

import io
import re
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from shapecheck.readers.spreadsheets.cells import Chunk, Coded, Column, Wanted

if TYPE_CHECKING:
    import pandas as pd


class _Extent(NamedTuple):
    lines: int
    most_cells: int  # in any one line


def parse_block(
    block: str, first_row: int, wanted: Wanted, *, delimiter: str, width: int, decimal_mark: str | None
) -> Chunk | None:
    """None where the block has anything that pandas would pass over in silence.

    `width` is the number of cells in a row: the header's, and any empty ones that pad every row. While there is no
    `decimal_mark`, numbers are kept as text.
    """
    import pandas as pd

    data = block.encode(errors="replace")
    if not data.endswith(b"\n"):
        data += b"\n"
    extent = _extent(data, delimiter.encode())
    if extent is None or extent.most_cells > width:
        return None

    padding = range(wanted.width, width)
    as_text = wanted.texts | set(padding)
    if decimal_mark is None:
        as_text |= wanted.numbers
    try:
        frame = pd.read_csv(
            io.BytesIO(data),
            sep=delimiter,
            header=None,
            names=range(width),
            usecols=sorted(as_text | wanted.numbers),
            dtype=dict.fromkeys(as_text, "category"),
            decimal=decimal_mark or ".",
            na_values=[""],
            keep_default_na=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
        )
    except (ValueError, OverflowError):
        return None
    is_padding_filled = any(frame[index].count() for index in padding)
    if len(frame) != extent.lines or is_padding_filled:
        return None

    columns: dict[int, Column] = {}
    for index in wanted.texts | wanted.numbers:
        column = _as_column(frame[index])
        if column is None:
            return None
        columns[index] = column
    return Chunk(np.arange(first_row, first_row + len(frame)), columns)


def _as_column(series: pd.Series) -> Column | None:
    """None if pandas has made of the cells something other than numbers or text, such as booleans."""
    if series.dtype.kind in "iuf":
        return series.to_numpy(dtype=float)
    categorical = series.astype("category").cat
    cells = categorical.categories.tolist()
    if not all(type(cell) is str for cell in cells):
        return None
    codes = categorical.codes.to_numpy().astype(np.intp)
    codes[codes < 0] = len(cells)  # the empty cells
    return Coded(codes, [*cells, ""])


def _extent(data: bytes, delimiter: bytes) -> _Extent | None:
    """Counts the lines and cells, apart from pandas. None if a quoted cell runs over the end of a line."""
    if _has_quoted_cells(data, delimiter):
        other_bytes = bytes(set(range(256)) - set(delimiter + b'"\n'))
        punctuation = data.translate(None, other_bytes)
        data = re.sub(b'"[^"\n]*"', b"", punctuation.replace(b'""', b""))
        if b'"' in data:
            return None
    characters = np.frombuffer(data, np.uint8)
    line_ends = np.flatnonzero(characters == ord("\n"))
    delimiters = np.flatnonzero(characters == ord(delimiter))
    delimiters_by_line = np.diff(np.searchsorted(delimiters, line_ends), prepend=0)
    return _Extent(len(line_ends), int(delimiters_by_line.max()) + 1)


def _has_quoted_cells(data: bytes, delimiter: bytes) -> bool:
    """A quote that does not begin a cell is an inch mark."""
    if b'"' not in data:
        return False
    return data.startswith(b'"') or any(before + b'"' in data for before in (delimiter, b"\n", b" "))
