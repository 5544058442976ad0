"""One cell as a quantity, in the shorthand that tables use, or as a fault."""

from __future__ import annotations

import math
import re

from shapecheck.errors import InputError
from shapecheck.readers.spreadsheets.cells import Cell, Unreadable, text_of
from shapecheck.readers.tables.numbers import DecimalMark
from shapecheck.units import RATIO, SPAN, Kind, parse_quantity

_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z/0À-Ý]{3,}[!?]|N/[AVD]|NV|##+)|Err:[0-9]{3}")
_FOOT = 12  # inches
_FEET_DASH_INCHES = re.compile(r"^([0-9]+) ?- ?((?:0?[0-9]|1[01])(?:\.[0-9]+|[ -][0-9]+/[0-9]+| ?[½¼¾⅛⅜⅝⅞])?\"?)$")
# On centers, and Robot's marks of an extreme.
_BESIDE_A_NUMBER = re.compile(r" ?(?:o\.? ?c\.?|o/c|c/c|>>|<<)$", re.IGNORECASE)
_WHOLE_LENGTH = re.compile(r"full (?:length|span|height)|span|unbraced", re.IGNORECASE)
_CONTINUOUS = re.compile(r"cont\.?|continuous|(?:fully|continuously) braced", re.IGNORECASE)


def quantity_of(cell: Cell, field: str, kind: Kind, size: float | None, mark: DecimalMark) -> float:
    """In kips and inches. `size` is that of a bare number. An unbraced length that is the whole member is infinite."""
    typed = cell
    if isinstance(cell, str):
        text = text_of(cell)
        typed = mark.plain(_BESIDE_A_NUMBER.sub("", text))
        if kind is RATIO and "/" in typed:
            raise InputError.of(f"{cell!r} could be a fraction or two values.", "Give one value, as a decimal.")
        if field in ("Lb", "Lb_bottom") and _CONTINUOUS.fullmatch(text):
            return 0.0
        if field in ("Lb", "Lb_bottom") and _WHOLE_LENGTH.fullmatch(text):
            return math.inf
        if kind is SPAN and size == _FOOT:
            typed = _FEET_DASH_INCHES.sub(r"\1'-\2", typed)
    value = parse_quantity(typed, kind, "us", bare=size or 1.0)
    if size is None and value != parse_quantity(typed, kind, "us", bare=2.0):
        raise InputError.of("The number has no unit.", "State the column's unit.")
    return value


def fault_of(cell: Cell, text: str) -> Unreadable | None:
    if isinstance(cell, Unreadable):
        return cell
    if text.startswith(("#", "Err:")) and _SPREADSHEET_ERROR.fullmatch(text):
        return Unreadable.error(text)
    return Unreadable(text, "holds nan, the trace of a failed calculation") if text.lower() == "nan" else None
