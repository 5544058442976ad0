"""What the readers of xlsx, xls and ods workbooks share: damage, merged cells and number formats."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from shapecheck.errors import InputError, Place
from shapecheck.readers.spreadsheets.cells import Cell, Sheet

# The size of a sheet in Excel and in LibreOffice.
SHEET_ROWS = 2**20
SHEET_COLUMNS = 2**14

_WIDEST_MERGE = 8  # columns
_LITERAL = re.compile(r'(?:"[^"]*"|\\.)+')  # in a number format, what is quoted or escaped
_QUANTITY = re.compile(r"""[-−]?[0-9][-0-9 .,/'"′″]*(?: [a-zA-Z-]{1,6})?""")  # such as 12'-6" or 40 kips


class Merge(NamedTuple):
    """The first and last rows and columns of a merged cell, counted from 0."""

    top: int
    bottom: int
    left: int
    right: int


@contextmanager
def refusing_damage(file: str) -> Iterator[None]:
    """Makes an InputError of whatever the block raises. The libraries raise all manner of things, even Rust panics."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise InputError.of(
            "The workbook cannot be read: it is damaged, cut short, or protected by a password.",
            "Open it in a spreadsheet program and save it again as .xlsx or .csv, without a password.",
            Place(file=file),
        ) from error


def fill_merged(rows: list[list[Cell]], merges: Iterable[Merge]) -> None:
    """Copies a merged cell into each of its rows, and a quantity into each of its columns too."""
    for top, bottom, left, right in merges:
        if top >= len(rows) or left >= len(rows[top]):
            continue
        cell = rows[top][left]
        width = 1
        if left > 0 and _is_a_quantity(cell):
            width = min(max(right - left + 1, 1), _WIDEST_MERGE)
        for row in rows[top : bottom + 1]:
            pad_row(row, left + width)
            row[left : left + width] = [cell] * width


def _is_a_quantity(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_QUANTITY.fullmatch(cell.strip()))


def pad_row(row: list[Cell], width: int) -> None:
    """Adds empty cells to a row that has fewer."""
    row.extend([""] * (width - len(row)))


def texts_in_formats(formats: Iterable[str]) -> Iterator[str]:
    """What Excel's number formats show beside the number: the kN of `0.0" kN"`."""
    for number_format in formats:
        for literal in _LITERAL.findall(number_format):
            yield re.sub(r'["\\]', "", literal)


def with_format_texts(sheets: list[Sheet], texts: Iterable[str]) -> list[Sheet]:
    """Number formats belong to the workbook, so each sheet is given them all."""
    distinct = sorted({text.strip() for text in texts})
    for sheet in sheets:
        sheet.format_texts = distinct
    return sheets
