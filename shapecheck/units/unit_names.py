"""Reading a unit as people type it."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.errors import InputError
from shapecheck.units.kinds import MM_PER_INCH, NEWTONS_PER_KIP, RATIO, Dim, Kind, usual_kind
from shapecheck.units.spelling import plainly_spelt

LONGEST_TEXT = 80


class Unit(NamedTuple):
    size: float  # in kips and inches
    dim: Dim


# Sizes in inches and kips.
_MM = 1 / MM_PER_INCH
_N = 1 / NEWTONS_PER_KIP
_KGF = 9.80665 / NEWTONS_PER_KIP

_LENGTH = Dim(0, 1)
_FORCE = Dim(1, 0)
_LINE = Dim(1, -1)
_STRESS = Dim(1, -2)

_UNITS = {
    name: Unit(size, dim)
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
        ("pcf", 1e-3 / 1728, Dim(1, -3)),
        ("sf sqft", 144.0, Dim(0, 2)),
        ("pa", 1e-6 * _N / _MM**2, _STRESS),
        ("kpa", 1e-3 * _N / _MM**2, _STRESS),
        ("mpa", _N / _MM**2, _STRESS),
        ("gpa", 1e3 * _N / _MM**2, _STRESS),
    )
    for name in names.split()
}
_LONGEST_NAME_FIRST = sorted(_UNITS, key=len, reverse=True)

_MOST_FACTORS = 3
_POWER = re.compile(r"(?:(?:\^|\*\*)?(?P<power>[1-6]))?\.?")  # as in in4, in^4 or in**4, and an abbreviation's dot
_JOINER = re.compile(r"[-·*.×_\s]*")  # between two factors, as in kip-ft or kN·m
# A ton alone may be a short one, and a t may be tension. Beside a metre either is the metric tonne, as in t/m².
_TONNE = re.compile(r"^(?:t|tn|tons?)(?=[-·*./ ]?c?m[23]?$)|metric tons?|tonnes?[- ]force")
_KILOGRAM = re.compile(r"kilograms?(?:[- ]force)?|kg[- ]force")


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit | None:
    """The size and the dimension of a unit such as `kN·m`, `ft-k` or `N/mm²`; None if it is unknown."""
    spelt = _TONNE.sub("tonf", plainly_spelt(text))
    spelt = _KILOGRAM.sub("kgf", spelt)
    above_and_below = spelt.split("/")
    if len(above_and_below) > 2 or len(text) > LONGEST_TEXT:
        return None

    size = 1.0
    force = 0.0
    length = 0.0
    for sign, product in zip((1, -1), above_and_below, strict=False):
        factors = _factors(product.strip(), _MOST_FACTORS)
        if factors is None:
            return None
        for unit, power in factors:
            size *= unit.size ** (sign * power)
            force += unit.dim.force * sign * power
            length += unit.dim.length * sign * power
    return Unit(size, Dim(force, length))


def _factors(text: str, most: int) -> list[tuple[Unit, int]] | None:
    """A product of units, each with its power. Longer names are tried first: `lbft` is not `lbf` and a stray t."""
    if not most:
        return None
    for name in _LONGEST_NAME_FIRST:
        if text.startswith(name) and (power := _POWER.match(text, len(name))):
            unit = _UNITS[name]
            factor = (unit, int(power["power"] or 1))
            if power.end() == len(text):
                return [factor]
            joiner = _JOINER.match(text, power.end())
            rest = _factors(text[joiner.end() :], most - 1) if joiner else None
            # Two lengths or two forces side by side are some other word: min, mmm, kk.
            if rest and all(other.dim != unit.dim for other, _ in rest):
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
    if parsed.dim != kind.dim:
        raise InputError.of(f"{unit!r} is a unit of {usual_kind(parsed.dim).name}, not of {kind.name}.", mend)
    return parsed.size
