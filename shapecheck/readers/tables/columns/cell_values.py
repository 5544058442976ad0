"""One cell as a quantity, in the shorthand that tables use, or as a fault."""

from __future__ import annotations

import math
import re

from shapecheck.errors import InputError
from shapecheck.readers.spreadsheets.cells import Cell, Unreadable, text_of
from shapecheck.readers.tables.numbers import DecimalMark
from shapecheck.units import RATIO, SPAN, Kind, parse_quantity

FIRST_LETTERS_OF_FAULTS = "#EnN"  # of the texts that `fault_of` finds: #REF!, Err:502, nan

_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z/0À-Ý]{3,}[!?]|N/[AVD]|NV|##+)|Err:[0-9]{3}")  # in several languages
_FOOT = 12  # inches
# In a column of feet, 12-6 and 12-6 1/2 are feet and inches.
_FEET_DASH_INCHES = re.compile(
    r"^([0-9]+) ?- ?"
    r"((?:0?[0-9]|1[01])"  # whole inches, up to 11
    r"(?:\.[0-9]+|[ -][0-9]+/[0-9]+| ?[½¼¾⅛⅜⅝⅞])?\"?)$"
)
# On centers, and Robot's marks of an extreme.
_BESIDE_A_NUMBER = re.compile(r" ?(?:o\.? ?c\.?|o/c|c/c|>>|<<)$", re.IGNORECASE)
_WHOLE_LENGTH = re.compile(r"full (?:length|span|height)|span|unbraced", re.IGNORECASE)
_CONTINUOUS = re.compile(r"cont\.?|continuous|(?:fully|continuously) braced", re.IGNORECASE)


def quantity_of(cell: Cell, field: str, kind: Kind, size: float | None, mark: DecimalMark) -> float:
    """In kips and inches. `size` is that of a bare number. An unbraced length that is the whole member is infinite."""
    plain = cell
    if isinstance(cell, str):
        text = text_of(cell)
        plain = mark.plain(_BESIDE_A_NUMBER.sub("", text))
        if kind is RATIO and "/" in plain:
            raise InputError.of(f"{cell!r} could be a fraction or two values.", "Give one value, as a decimal.")
        if field in ("Lb", "Lb_bottom"):
            if _CONTINUOUS.fullmatch(text):
                return 0.0
            if _WHOLE_LENGTH.fullmatch(text):
                return math.inf
        if kind is SPAN and size == _FOOT:
            plain = _FEET_DASH_INCHES.sub(r"\1'-\2", plain)
    value = parse_quantity(plain, kind, "us", bare=size or 1.0)
    # A zero, or a number with a unit of its own, is the same whatever the size of a bare number.
    if size is None and value != parse_quantity(plain, kind, "us", bare=2.0):
        raise InputError.of("The number has no unit.", "State the column's unit.")
    return value


def fault_of(cell: Cell, text: str) -> Unreadable | None:
    """What is wrong with a cell in any column, if anything. `text` is its tidied text."""
    if isinstance(cell, Unreadable):
        return cell
    if _SPREADSHEET_ERROR.fullmatch(text):
        return Unreadable.error(text)
    if text.lower() == "nan":
        return Unreadable(text, "holds nan, the trace of a failed calculation")
    return None
