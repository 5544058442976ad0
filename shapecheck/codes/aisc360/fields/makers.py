"""Short ways to declare the usual sorts of field."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from shapecheck.fields import NO_DEFAULT, YES_OR_NO, Action, Default, Field
from shapecheck.units import LENGTH, RATIO, SPAN, Kind


def force_field(name: str, symbol: str, kind: Kind, label: str) -> Field:
    return Field(name, symbol, kind, label, NO_DEFAULT, sign="any", carries="never")


def length_field(name: str, symbol: str, label: str, default: Default, **more: Any) -> Field:
    """Along the member."""
    return Field(name, symbol, SPAN, label, default, sign="not negative", **more)


def size_field(name: str, symbol: str, label: str, default: Default, **more: Any) -> Field:
    """Across the section."""
    return Field(name, symbol, LENGTH, label, default, **more)


def number_field(name: str, symbol: str, label: str, default: Default, **more: Any) -> Field:
    return Field(name, symbol, RATIO, label, default, **more)


def choice_field(name: str, label: str, default: Default, choices: tuple[str, ...] = YES_OR_NO, **more: Any) -> Field:
    return Field(name, name, RATIO, label, default, sign="not negative", choices=choices, **more)


def under_topic(topic: str, *fields: Field, serves: tuple[Action, ...] = ()) -> tuple[Field, ...]:
    return tuple(replace(field, topic=topic, serves=field.serves or serves) for field in fields)
