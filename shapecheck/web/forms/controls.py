"""One input of a form, and how it is made from a field's declaration. `templates/controls.html` draws it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from shapecheck.fields import Field
from shapecheck.units import Kind

Reading = Literal["text", "number", "list", "point", "points", "flag", "lines", "pairs"]
"""How `static/form.js` reads what is typed. A point is `x, y`, and pairs are lines of `key = value`."""


class Choice(NamedTuple):
    value: str
    label: str


class Units(NamedTuple):
    """Of a bare number."""

    us: str
    si: str


NO_UNITS = Units("", "")
_YES_OR_NO = (Choice("", ""), Choice("true", "yes"), Choice("false", "no"))


@dataclass(frozen=True)
class Control:
    name: str  # its path in the document, with dots
    label: str
    hint: str = ""
    units: Units = NO_UNITS
    choices: Sequence[Choice] = ()
    read: Reading = "text"
    placeholder: str = ""
    suggest: str = ""  # the id of a list of suggestions
    when: str = ""  # such as "kind=w,q": shown only while that control has one of those values
    local: bool = False  # steers the page, and is no part of the document
    wide: bool = False


def units_of(kind: Kind) -> Units:
    return Units(kind.label("us"), kind.label("si"))


def choices_of(values: Iterable[str], blank: str | None = "") -> list[Choice]:
    """`blank` is the label of a first choice that says nothing, or None if there is to be none."""
    choices = [Choice(value, value.replace("_", " ")) for value in values]
    if blank is None:
        return choices
    return [Choice("", blank), *choices]


def control_of(field: Field, *, table: str = "", **changes: Any) -> Control:
    """Labelled with the name that a job file uses. `table` is where the field stands in the document."""
    name = f"{table}.{field.name}" if table else field.name
    control = Control(name, field.name, as_hint(field.help) or field.label, units_of(field.kind))
    if field.is_switch:
        control = replace(control, choices=_YES_OR_NO, read="flag")
    elif field.is_list:
        control = replace(control, read="list")
    elif field.choices:
        control = replace(control, choices=choices_of(field.choices))
    return replace(control, **changes)


def as_hint(help: str) -> str:
    """Help is worded for a job file. A form takes text without its quotes, and says yes for true."""
    unquoted = re.sub('[`"]', "", help)
    return unquoted.rstrip(".").replace("true by default", "yes by default")
