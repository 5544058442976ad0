"""Reading a quantity as people type it."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from numbers import Real

from shapecheck.errors import InputError
from shapecheck.units.kinds import MM_PER_INCH, NEWTONS_PER_KIP, RATIO, SPAN, Dim, Kind, System, usual_kind

LARGEST = 1e30
_LONGEST_TEXT = 80
_MM = 1 / MM_PER_INCH
_N = 1 / NEWTONS_PER_KIP
_KGF = 9.80665 / NEWTONS_PER_KIP
_LENGTH = Dim(0, 1)
_FORCE = Dim(1, 0)
_LINE = Dim(1, -1)
_STRESS = Dim(1, -2)
_UNITS = {
    name: (size, dim)
    for names, size, dim in (
        ('in inch inches "', 1.0, _LENGTH),
        ("ft foot feet '", 12.0, _LENGTH),
        ("mm", _MM, _LENGTH),
        ("cm", 10 * _MM, _LENGTH),
        ("m meter meters metre metres", 1e3 * _MM, _LENGTH),
        ("k kip kips", 1.0, _FORCE),
        ("lb lbs lbf pound pounds #", 1e-3, _FORCE),
        ("n", _N, _FORCE),
        ("dan", 10 * _N, _FORCE),
        ("kn", 1e3 * _N, _FORCE),
        ("mn", 1e6 * _N, _FORCE),
        ("kgf kg", _KGF, _FORCE),
        ("tonf tf tonne tonnes tonnef mton", 1e3 * _KGF, _FORCE),
        ("klf", 1 / 12, _LINE),
        ("plf", 1e-3 / 12, _LINE),
        ("ksi", 1.0, _STRESS),
        ("psi", 1e-3, _STRESS),
        ("ksf", 1 / 144, _STRESS),
        ("psf", 1e-3 / 144, _STRESS),
        ("pa", 1e-6 * _N / _MM**2, _STRESS),
        ("kpa", 1e-3 * _N / _MM**2, _STRESS),
        ("mpa", _N / _MM**2, _STRESS),
        ("gpa", 1e3 * _N / _MM**2, _STRESS),
    )
    for name in names.split()
}
_NAMES = sorted(_UNITS, key=len, reverse=True)
_JOINER = re.compile(r"[-·*.×_\s]*")
_POWER = re.compile(r"(?:(?:\^|\*\*)?([1-6]))?\.?")
_MOST_FACTORS = 3
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–‐‑‒﹣－", "-")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("⋅•∙", "·")
    | {"⁄": "/"}
    | dict(zip("½¼¾⅛⅜⅝⅞", (" 1/2", " 1/4", " 3/4", " 1/8", " 3/8", " 5/8", " 7/8"), strict=True))
)
_AS_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_POWER_OF_A_UNIT = re.compile(r"(?<=[a-z])(?<![0-9.]e)[²³⁴⁶]")
_RAISED_FRACTION = re.compile("[¹²³⁴⁵⁶⁷⁸⁹]{1,2}/[₀-₉]{1,2}")
_RAISED = re.compile("[⁰¹²³⁴-⁹₀-₉]")
# A ton alone may be a short one, and a t may be tension. Beside a metre either is the metric tonne.
_TONNE = re.compile(r"^(?:t|tn|tons?)(?=[-·*./ ]?c?m[23]?$)|metric tons?|tonnes?[- ]force")
_KILOGRAM = re.compile(r"kilograms?(?:[- ]force)?|kg[- ]force")
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?"
_NUMBER = rf"(?:(?:[0-9]+[-\s]+)?[0-9]+/[0-9]+|{_DECIMAL})"
_FEET_AND_INCHES = re.compile(
    rf"([-+]?)\s*({_DECIMAL})\s*(?:'|ft\.?|feet|foot)[-\s]*({_NUMBER})\s*(?:\"|in\.?|inch|inches)?"
)
_QUANTITY = re.compile(rf"([-+]?)\s*({_NUMBER})\s*(.*)")
_FRACTION = re.compile(r"[0-9]+/[0-9]+")
_MORE_DIGITS = re.compile(r"[-+.,/\s]*[0-9]")
_SURELY_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.|(?:,[0-9]{3}){2,}(?![0-9]))")


@lru_cache(maxsize=512)
def parse_unit(text: str) -> tuple[float, Dim] | None:
    """The size in kips and inches and the dimension of a unit such as `kN·m`, `ft-k` or `N/mm²`; None if unknown."""
    parts = _KILOGRAM.sub("kgf", _TONNE.sub("tonf", _tidy(text))).split("/")
    if len(parts) > 2 or len(text) > _LONGEST_TEXT or not all(part.strip() for part in parts):
        return None
    size = 1.0
    force = 0.0
    length = 0.0
    for sign, part in zip((1, -1), parts, strict=False):
        factors = _factors(part.strip(), _MOST_FACTORS)
        if factors is None:
            return None
        for name, power in factors:
            unit_size, dim = _UNITS[name]
            size *= unit_size ** (sign * power)
            force = force + dim.force * sign * power
            length = length + dim.length * sign * power
    return size, Dim(force, length)


def _factors(text: str, most: int) -> list[tuple[str, int]] | None:
    """A product of units, each with its power. Longer names are tried first: `lbft` is not `lbf` and a stray t."""
    for name in _NAMES if most else ():
        if text.startswith(name) and (power := _POWER.match(text, len(name))):
            factor = (name, int(power[1] or 1))
            if power.end() == len(text):
                return [factor]
            joiner = _JOINER.match(text, power.end())
            rest = _factors(text[joiner.end() :], most - 1) if joiner else None
            # Two lengths or two forces side by side are some other word: min, mmm, kk.
            if rest and all(_UNITS[other][1] != _UNITS[name][1] for other, _ in rest):
                return [factor, *rest]
    return None


def unit_factor(unit: str, kind: Kind) -> float:
    """The size of `unit` in kips and inches, provided that it measures `kind`."""
    parsed = parse_unit(unit)
    mend = "Leave the unit out." if kind is RATIO else f"Use a unit such as {kind.label('us')} or {kind.label('si')}."
    if parsed is None and re.match(r"(?:t|tons?)\b", unit, re.IGNORECASE):
        mend = "Write tonf for the metric tonne-force, or convert short tons to kips."
        raise InputError.of(f"The unit {unit!r} is not known: there is more than one ton.", mend)
    if parsed is None:
        raise InputError.of(f"The unit {unit!r} is not known.", mend)
    if parsed[1] != kind.dim:
        raise InputError.of(f"{unit!r} is a unit of {usual_kind(parsed[1]).name}, not of {kind.name}.", mend)
    return parsed[0]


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
    text = _tidy(typed)
    if len(text) > _LONGEST_TEXT:
        raise _not_a_number(typed, kind)
    if _RAISED.search(text):
        raise InputError.of(
            f"The raised or lowered figure in {typed!r} could be a power or the mark of a footnote.",
            "Write the number out without it.",
        )
    if _SURELY_THOUSANDS.match(text):
        text = re.sub(r"^[-+0-9,]+", lambda whole: whole[0].replace(",", ""), text)
    if re.search(r"[0-9],[0-9]", text):
        raise InputError.of(
            f"The comma in {typed!r} could mark thousands or decimals.",
            "Write the number with a decimal point and no thousands separator.",
        )
    if match := _FEET_AND_INCHES.fullmatch(text):
        if _number(match[3]) > 12:
            raise InputError.of(f"{typed!r} has more than 12 inches after its feet.", "Write it as in 12'-6\".")
        size = unit_factor("in", kind) * (12 * float(match[2]) + _number(match[3]))
    elif (match := _QUANTITY.fullmatch(text)) and not _MORE_DIGITS.match(match[3]):
        if kind is SPAN and not match[3] and _FRACTION.fullmatch(match[2]):
            cause = f"{typed!r} could be a length or a share of the span."
            raise InputError.of(cause, "Give the length as a decimal, or with its unit.")
        if kind.dim.force and _FRACTION.fullmatch(match[2]) and match[2] not in ("1/2", "1/4", "3/4"):
            raise InputError.of(f"{typed!r} could be a fraction or two values.", "Give one value, as a decimal.")
        size = _number(match[2]) * (unit_factor(match[3], kind) if match[3] else bare_size)
    else:
        raise _not_a_number(typed, kind)
    return -size if match[1] == "-" else size


def _number(text: str) -> float:
    if "/" not in text:
        return float(text)
    *whole, numerator, denominator = map(float, re.split(r"[-\s/]+", text))
    if whole and numerator >= denominator:  # a date such as 3-12/4, or a slip
        return math.inf
    return sum(whole) + (numerator / denominator if denominator else math.inf)


def _tidy(text: str) -> str:
    text = text.translate(_LOOKALIKES).replace("''", '"').lower()
    if not text.isascii():
        text = _POWER_OF_A_UNIT.sub(lambda power: power[0].translate(_AS_DIGITS), text)
        text = _RAISED_FRACTION.sub(lambda fraction: " " + fraction[0].translate(_AS_DIGITS), text)
    return " ".join(text.split())


def _not_a_number(value: object, kind: Kind) -> InputError:
    example = "" if kind is RATIO else f', or text with a unit such as "12 {kind.label("us")}"'
    return InputError.of(f"{repr(value)[:_LONGEST_TEXT]} is not a number.", f"Give a number{example}.")
