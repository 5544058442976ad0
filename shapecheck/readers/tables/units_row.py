"""Telling a row of units under a header from the first row of data."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from shapecheck.readers.spreadsheets.cells import Cell, is_blank, text_of
from shapecheck.readers.tables.header_marks import EITHER_WAY
from shapecheck.readers.tables.headers import fold
from shapecheck.units import parse_unit

_NO_UNIT = {"", "text", "unitless", "yesno", "unit", "units", "none", "na", "ratio", "factor", "dimensionless"}


def says_no_unit(text: str) -> bool:
    return fold(text) in _NO_UNIT and text not in ("'", '"', "#", "%")


def is_units_row(row: Sequence[Cell], headers: Sequence[str], known: Collection[int]) -> bool:
    """`known` are columns that will be read."""
    row = [EITHER_WAY.sub("", cell) if isinstance(cell, str) else cell for cell in row]
    return _has_only_units(row, headers) or _has_units_under(known, row)


def _has_only_units(row: Sequence[Cell], headers: Sequence[str]) -> bool:
    texts = zip(map(text_of, row), headers, strict=False)
    cells = [text.strip("()[] ") for text, header in texts if not is_blank(text) and text != header]
    others = [text for text in cells if fold(text) not in _NO_UNIT and not parse_unit(text)]
    if any(re.search("[0-9]", text) for text in others) or len(others) > len(cells) / 2:
        return False
    return len(cells) != 1 or not text_of(row[0])  # a lone M1 in the first column is a member


def _has_units_under(known: Collection[int], row: Sequence[Cell]) -> bool:
    """Whatever stands under the other columns: a unit that is not known, or a user's own figures."""
    cells = [text.strip("()[] ") for index in known if index < len(row) and (text := text_of(row[index]))]
    units = [text for text in cells if fold(text) in _NO_UNIT or (parse_unit(text) and not re.match("[MN]1", text))]
    has_numbers = any(re.match(r"\W*[0-9]", text) for text in cells)
    return len(units) >= max(len(cells) - 1, 2) and not has_numbers
