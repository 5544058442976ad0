"""What all the readers of a section document share: its units, its numbers, and what is to be said of it."""

from __future__ import annotations

import numbers
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TypeGuard

from shapecheck.errors import InputError, Place, Problems
from shapecheck.mechanics.sections.geometry.parts import show_length
from shapecheck.mechanics.sections.records import ANGLE
from shapecheck.units import LENGTH, RATIO, Kind, System, parse_quantity

SMALLEST_SIZE = 1e-6  # inches
_LARGEST_SIZE = 1e9
_LARGEST_PLAIN_NUMBER = 1e20
_DEGREES = re.compile(r"(°|deg|degrees?)\s*$", re.IGNORECASE)  # the unit of "90°" or "90 deg"


@dataclass
class SectionReading:
    """One document as it is being read. Numbers come out in kips and inches; `where` names their field in errors."""

    system: System  # of the bare numbers
    problems: Problems = field(default_factory=Problems)
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def number(self, value: object, kind: Kind, where: str) -> float:
        if _is_plain(value):
            return value / kind.dim.scale(self.system)
        if kind is ANGLE:
            kind = RATIO
            if isinstance(value, str):
                value = _DEGREES.sub("", value)
        if isinstance(value, numbers.Real) and not isinstance(value, int | float):  # such as numpy's, or a Fraction
            value = float(value)
        try:
            return parse_quantity(value, kind, self.system, bare=1 / kind.dim.scale(self.system))
        except InputError as error:
            raise at_field(error, where) from None

    def size(self, value: object, where: str, noun: str) -> float:
        """A length that must be positive. `noun` is what an error calls it, such as "thickness"."""
        size = self.number(value, LENGTH, where)
        if size <= 0:
            raise InputError.of(f"The {noun} is zero or negative.", f"Give a positive {noun}.", Place(field=where))
        if not SMALLEST_SIZE <= size <= _LARGEST_SIZE:
            cause = f"A {noun} of {show_length(size, self.system)} is beyond any section."
            raise InputError.of(cause, "Check the number and its unit.", Place(field=where))
        return size

    def point(self, pair: Sequence[object], where: str) -> complex:
        x, y = pair
        return complex(self.number(x, LENGTH, where), self.number(y, LENGTH, where))

    def points(self, pairs: Sequence[Sequence[object]], where: str) -> list[complex]:
        scale = LENGTH.dim.scale(self.system)
        points = []
        for index, (x, y) in enumerate(pairs):
            if _is_plain(x) and _is_plain(y):  # an outline may have thousands
                points.append(complex(x / scale, y / scale))
            else:
                points.append(self.point((x, y), f"{where}[{index}]"))
        return points


def _is_plain(value: object) -> TypeGuard[float]:
    """A bare number of sensible size, which needs no parsing."""
    return (type(value) is float or type(value) is int) and -_LARGEST_PLAIN_NUMBER < value < _LARGEST_PLAIN_NUMBER


def at_field(error: InputError, where: str) -> InputError:
    """The same error, placed at a field of the document."""
    return InputError(replace(problem, place=Place(field=where)) for problem in error.problems)


def one_of(table: object, names: Sequence[str], subject: str) -> str:
    """The one field among `names` that the table has. `subject` begins the error if it has none, or several."""
    given = [name for name in names if _is_given(getattr(table, name))]
    if len(given) == 1:
        return given[0]
    choices = f"{', '.join(names[:-1])} or {names[-1]}"
    if not given:
        raise InputError.of(f"{subject} needs one of {choices}.", "Give one.")
    raise InputError.of(f"{subject} has both {given[0]} and {given[1]}.", f"Give only one of {choices}.")


def _is_given(value: object) -> bool:
    """Zero is a value; an empty list or text is not."""
    return bool(value) if isinstance(value, list | str) else value is not None
