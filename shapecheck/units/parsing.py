"""Reading a quantity as people type it."""

from __future__ import annotations

import math
import re
from numbers import Real

from shapecheck.errors import InputError
from shapecheck.units.kinds import RATIO, SPAN, Kind, System
from shapecheck.units.spelling import plainly_spelt
from shapecheck.units.unit_names import LONGEST_TEXT, unit_factor

LARGEST = 1e30

_SIGN = r"(?P<sign>[-+]?)\s*"
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?"  # 12, 1.5, .5, 2e3
_FRACTION = r"[0-9]+/[0-9]+"
_NUMBER = rf"(?:(?:[0-9]+[-\s]+)?{_FRACTION}|{_DECIMAL})"  # those, and 3/8, 1 3/8, 1-3/8
_FEET = r"(?:'|ft\.?|feet|foot)"
_INCHES = r"(?:\"|in\.?|inch|inches)"

# Such as 12'-6 1/2" or 12 ft 6.
_FEET_AND_INCHES = re.compile(rf"{_SIGN}(?P<feet>{_DECIMAL})\s*{_FEET}[-\s]*(?P<inches>{_NUMBER})\s*{_INCHES}?")
_QUANTITY = re.compile(rf"{_SIGN}(?P<number>{_NUMBER})\s*(?P<unit>.*)")
_MORE_DIGITS = re.compile(r"[-+.,/\s]*[0-9]")  # where the unit should be, as in 10-12 or 1.2.3
_RAISED = re.compile("[⁰¹²³⁴-⁹₀-₉]")
# Commas that cannot be decimal ones: before a point, as in 1,200.5, or more than one, as in 1,200,000.
_SURELY_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.|(?:,[0-9]{3}){2,}(?![0-9]))")
_FRACTIONS_OF_A_FORCE = ("1/2", "1/4", "3/4")  # any other, such as 20/40, may be a dead and a live load


def parse_quantity(value: object, kind: Kind, system: System, *, bare: float | None = None) -> float:
    """A number, or text with or without a unit, in kips and inches.

    A bare number is in the system's customary unit, or in a unit of size `bare` where that is given.
    """
    bare_size = kind.size(system) if bare is None else bare
    if isinstance(value, str):
        result = _parse_text(value, kind, bare_size)
    elif isinstance(value, Real) and not isinstance(value, bool):
        try:
            result = float(value) * bare_size
        except OverflowError:  # an integer of hundreds of digits
            result = math.inf
    else:
        raise _not_a_number(value, kind)
    if not abs(result) < LARGEST:
        raise InputError.of("The value is not a finite number of a sensible size.", "Correct it.")
    return float(result)


def _parse_text(typed: str, kind: Kind, bare_size: float) -> float:
    text = plainly_spelt(typed)
    if len(text) > LONGEST_TEXT:
        raise _not_a_number(typed, kind)
    if _RAISED.search(text):
        raise InputError.of(
            f"The raised or lowered figure in {typed!r} could be a power or the mark of a footnote.",
            "Write the number out without it.",
        )
    text = _without_commas(text, typed)

    if match := _FEET_AND_INCHES.fullmatch(text):
        inches = _number(match["inches"])
        if inches > 12:
            raise InputError.of(f"{typed!r} has more than 12 inches after its feet.", "Write it as in 12'-6\".")
        magnitude = unit_factor("in", kind) * (12 * float(match["feet"]) + inches)
    else:
        match = _QUANTITY.fullmatch(text)
        if match is None or _MORE_DIGITS.match(match["unit"]):
            raise _not_a_number(typed, kind)
        _refuse_doubtful_fraction(match["number"], match["unit"], kind, typed)
        unit_size = unit_factor(match["unit"], kind) if match["unit"] else bare_size
        magnitude = _number(match["number"]) * unit_size
    return -magnitude if match["sign"] == "-" else magnitude


def _without_commas(text: str, typed: str) -> str:
    """Commas that surely mark thousands are dropped, and any other between digits is refused."""
    if _SURELY_THOUSANDS.match(text):
        text = re.sub(r"^[-+0-9,]+", lambda whole: whole[0].replace(",", ""), text)
    if re.search(r"[0-9],[0-9]", text):
        raise InputError.of(
            f"The comma in {typed!r} could mark thousands or decimals.",
            "Write the number with a decimal point and no thousands separator.",
        )
    return text


def _refuse_doubtful_fraction(number: str, unit: str, kind: Kind, typed: str) -> None:
    if not re.fullmatch(_FRACTION, number):
        return
    if kind is SPAN and not unit:
        cause = f"{typed!r} could be a length or a share of the span."
        raise InputError.of(cause, "Give the length as a decimal, or with its unit.")
    if kind.dim.force and number not in _FRACTIONS_OF_A_FORCE:
        raise InputError.of(f"{typed!r} could be a fraction or two values.", "Give one value, as a decimal.")


def _number(text: str) -> float:
    """The value of text that matches `_NUMBER`. A fraction that cannot be is infinite, and so is refused."""
    if "/" not in text:
        return float(text)
    *whole, numerator, denominator = map(float, re.split(r"[-\s/]+", text))
    is_improper = bool(whole) and numerator >= denominator  # a date such as 3-12/4, or a slip
    if is_improper or not denominator:
        return math.inf
    return sum(whole) + numerator / denominator


def _not_a_number(value: object, kind: Kind) -> InputError:
    example = "" if kind is RATIO else f', or text with a unit such as "12 {kind.label("us")}"'
    return InputError.of(f"{repr(value)[:LONGEST_TEXT]} is not a number.", f"Give a number{example}.")
