"""The terms of a search as a user writes them: conditions such as `Zx>=100`, and orderings such as `-Zx`."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from shapecheck.catalog.properties import Property, require_property
from shapecheck.catalog.quantities import read_value
from shapecheck.errors import InputError, Place, Problems
from shapecheck.units import System

Texts = str | Iterable[str] | None

# Signs of two characters come first, so that the pattern does not take > for the start of >=.
_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    **dict.fromkeys((">=", "≥", "=>"), operator.ge),
    **dict.fromkeys(("<=", "≤", "=<"), operator.le),
    **dict.fromkeys(("!=", "≠", "<>"), operator.ne),
    **dict.fromkeys(("==", "="), operator.eq),
    ">": operator.gt,
    "<": operator.lt,
}
_OPERATOR = re.compile(f"({'|'.join(_OPERATORS)})")
_AND = re.compile(r"\sand\s|&&?|;|,(?![0-9])", re.IGNORECASE)  # but not the comma in 1,200
_COMMA = re.compile(",")
_DIRECTION = re.compile(r"[: ](?:asc|desc)$", re.IGNORECASE)
_MOST_TERMS = 100
_SAME = 1e-9  # converting units must not push a shape that is exactly at a limit over it


class PropertyCondition(NamedTuple):
    subject: Property
    compare: Callable[[Any, Any], Any]
    limit: float

    def on(self, column: Any) -> Any:
        """As an SQLAlchemy clause, in which a value within rounding of the limit counts as equal to it."""
        low = self.limit - abs(self.limit) * _SAME
        high = self.limit + abs(self.limit) * _SAME
        if self.compare is operator.eq:
            return column.between(low, high)
        if self.compare is operator.ne:
            return ~column.between(low, high)
        if self.compare in (operator.ge, operator.lt):
            return self.compare(column, low)
        return self.compare(column, high)


class Ordering(NamedTuple):
    subject: Property | None  # None for the shape's name
    descending: bool


def split_terms(texts: Texts, separator: re.Pattern[str] = _COMMA) -> list[str]:
    given = [texts] if isinstance(texts, str) else list(texts or ())
    terms = [term.strip() for text in given for term in separator.split(str(text)) if term.strip()]
    if len(terms) > _MOST_TERMS:
        raise InputError.of(f"The search has {len(terms):,} terms.", f"Use at most {_MOST_TERMS}.")
    return terms


def read_conditions(where: Texts, units: System, problems: Problems) -> list[PropertyCondition]:
    conditions = []
    for term in split_terms(where, _AND):
        with problems.catching(Place(field="where")):
            conditions += _conditions(term, units)
    return conditions


def read_orderings(sort: Texts, problems: Problems) -> list[Ordering]:
    orderings = []
    for term in split_terms(sort):
        with problems.catching(Place(field="sort")):
            orderings.append(_ordering(term))
    return orderings


def _conditions(term: str, units: System) -> list[PropertyCondition]:
    """`Zx>=100`, or a range such as `12<=d<19`."""
    match [part.strip() for part in _OPERATOR.split(term)]:
        case [name, sign, value] if name and value:
            subject = require_property(name)
            return [PropertyCondition(subject, _OPERATORS[sign], read_value(value, subject, units))]
        case [low, "<" | "<=" | "≤" as low_sign, name, "<" | "<=" | "≤" as high_sign, high]:
            above = ">" if low_sign == "<" else ">="
            return _conditions(f"{name}{above}{low}", units) + _conditions(f"{name}{high_sign}{high}", units)
    mend = 'Write a property, a comparison and a value, in quotes: "Zx>=100".'
    raise InputError.of(f"{term[:80]!r} is not a condition.", mend)


def _ordering(term: str) -> Ordering:
    """`Zx`, `-Zx` or `Zx desc`."""
    name = _DIRECTION.sub("", term).lstrip("+-")
    subject = None if name.lower() == "name" else require_property(name)
    return Ordering(subject, descending=term.startswith("-") or term.lower().endswith("desc"))
