"""Numbers as people read them."""

from __future__ import annotations

import math

from shapecheck.units.kinds import Kind, System

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_WRITTEN_OUT = range(-4, 6)  # the exponents that are shown without a power of ten


def format_number(value: float, digits: int = 3, *, trim: bool = False) -> str:
    """`digits` significant figures, with a power of ten only for the very large and very small.

    Whole digits are never rounded away. `trim` drops trailing zeros, as suits a value that the user typed.
    """
    if value == 0:
        return "0"
    if not math.isfinite(value):
        return "–"
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if exponent in _WRITTEN_OUT:
        decimals = max(digits - 1 - exponent, 0)
        figures = f"{value:,.{decimals}f}"
        power_of_ten = ""
    else:
        figures = mantissa
        power_of_ten = f"×10{str(exponent).translate(_SUPERSCRIPTS)}"
    if trim and "." in figures:
        figures = figures.rstrip("0").rstrip(".")
    return figures.replace("-", "−") + power_of_ten


def format_ratio(ratio: float) -> str:
    """Three decimals. A failing ratio never shows as 1.000, nor a small one as 0.000."""
    if ratio >= 100:
        return format_number(ratio)
    if ratio > 1:
        return f"{max(ratio, 1.001):.3f}"
    if 0 < ratio < 0.001:
        return format_number(ratio, 1)
    return f"{ratio:.3f}"


def format_quantity(value: float, kind: Kind, system: System, digits: int = 3, *, trim: bool = False) -> str:
    """A value held in kips and inches, in the unit that people use for its kind."""
    return f"{format_number(value / kind.size(system), digits, trim=trim)} {kind.label(system)}".strip()
