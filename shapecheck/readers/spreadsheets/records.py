"""Cutting the text of a CSV file into rows and cells, and finding the delimiter to cut it at."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator

from shapecheck.errors import InputError, Place
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import HEAD_ROWS, Cell

_DELIMITERS = "\t;,|"
_DECLARATION = re.compile(r'"?sep=([\t;,|])"?[\t;,]*\n', re.IGNORECASE)  # Excel's first line, such as sep=;
_QUOTED_CELL = re.compile(r'(?<![^\t;,|\n ])"[^"]*"')


def find_delimiter(text: str) -> str:
    """The one that the file declares, or else the one that cuts the most lines into the same, large number of cells."""
    if declaration := _DECLARATION.match(text):
        return declaration[1]
    if '"' in text:
        text = _QUOTED_CELL.sub("", text)
    lines = text.split("\n", HEAD_ROWS)[:HEAD_ROWS]
    scores = {delimiter: _score(delimiter, lines) for delimiter in _DELIMITERS}
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] else ","


def _score(delimiter: str, lines: list[str]) -> float:
    lines_by_cuts = Counter(line.count(delimiter) for line in lines)
    regular_cuts = max(cuts * line_count for cuts, line_count in lines_by_cuts.items())
    lines_cut = len(lines) - lines_by_cuts[0]
    score = regular_cuts * lines_cut
    # Commas also turn up in numbers and in prose, so the other marks are believed sooner.
    return score / 2 if delimiter == "," else score


def split_rows(text: str, delimiter: str, first_row: int, place_of: Callable[[int], Place]) -> Iterator[list[Cell]]:
    """The cells of each row. `first_row` is the number of the first, and `place_of` places a row in a message."""
    if '"' in text:
        text = re.sub(rf'" +(?=[{delimiter}\n])', '"', text)  # csv allows no space after a closing quote
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    row_number = first_row
    lines_read = 0
    try:
        for row in reader:
            # A stray quote, such as a ditto mark, would take whole rows into one cell.
            spans_lines = reader.line_num > lines_read + 1
            if spans_lines and any(_holds_a_row(cell, delimiter, len(row)) for cell in row):
                raise csv.Error
            limits.require_within(len(row), limits.COLUMNS, "columns", place_of(row_number))
            yield list(row)
            row_number += 1
            lines_read = reader.line_num
    except csv.Error:
        raise InputError.of(
            "A quotation mark opens a cell here and is not closed at its end.",
            "Close it or remove it. Within a quoted cell, a quotation mark is written twice.",
            place_of(row_number),
        ) from None


def _holds_a_row(cell: str, delimiter: str, width: int) -> bool:
    return "\n" in cell and cell.count(delimiter) >= max(width - 1, 2)


def with_dittos_quoted(text: str, delimiter: str) -> str:
    """A ditto mark that was typed by hand is a quotation mark alone in its cell, and is not quoted as CSV asks."""
    lone_quote = re.compile(rf'(?<=[{delimiter}]) *" *(?=[{delimiter}\n]|\Z)')
    return lone_quote.sub('""""', text)
