"""Telling a row of units under a header from the first row of data."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from shapecheck.readers.spreadsheets.cells import Cell, is_blank, text_of
from shapecheck.readers.tables.header_marks import EITHER_WAY
from shapecheck.readers.tables.headers import fold
from shapecheck.units import parse_unit

_NO_UNIT = {"", "text", "unitless", "yesno", "unit", "units", "none", "na", "ratio", "factor", "dimensionless"}
_UNITS_WITHOUT_LETTERS = ("'", '"', "#", "%")  # folding leaves nothing of them


def says_no_unit(text: str) -> bool:
    """Whether it is empty, or a word such as `Unitless`."""
    return fold(text) in _NO_UNIT and text not in _UNITS_WITHOUT_LETTERS


def is_units_row(row: Sequence[Cell], headers: Sequence[str], known: Collection[int]) -> bool:
    """`known` are columns that will be read."""
    row = [EITHER_WAY.sub("", cell) if isinstance(cell, str) else cell for cell in row]
    return _is_mostly_units(row, headers) or _has_units_under(known, row)


def _is_mostly_units(row: Sequence[Cell], headers: Sequence[str]) -> bool:
    """Whether at least half of its filled cells are units, and none of the rest has a figure."""
    under_headers = zip(map(text_of, row), headers, strict=False)
    texts = [text.strip("()[] ") for text, header in under_headers if not is_blank(text) and text != header]
    not_units = [text for text in texts if fold(text) not in _NO_UNIT and not parse_unit(text)]
    has_figures = any(re.search("[0-9]", text) for text in not_units)
    if has_figures or len(not_units) > len(texts) / 2:
        return False
    is_a_lone_mark = len(texts) == 1 and text_of(row[0])  # such as M1, which reads as a unit too
    return not is_a_lone_mark


def _has_units_under(known: Collection[int], row: Sequence[Cell]) -> bool:
    """Whether the known columns have units: two at least, and all but one at most.

    Anything may stand under the other columns, such as a unit that is not known, or a user's own figures.
    """
    under_known = [text_of(row[index]) for index in known if index < len(row)]
    texts = [text.strip("()[] ") for text in under_known if text]
    units = [text for text in texts if fold(text) in _NO_UNIT or _is_a_unit_and_no_mark(text)]
    has_numbers = any(re.match(r"\W*[0-9]", text) for text in texts)
    return len(units) >= max(len(texts) - 1, 2) and not has_numbers


def _is_a_unit_and_no_mark(text: str) -> bool:
    """M1 and N1 are a member and a node."""
    return bool(parse_unit(text)) and not re.match("[MN]1", text)
