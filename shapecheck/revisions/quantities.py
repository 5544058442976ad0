"""Typed values in one system of units, by their fields' declarations, so that 12 and "144 in" are no change."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, get_args

from pydantic import BaseModel

from shapecheck.errors import InputError
from shapecheck.job.declaring import fields_of
from shapecheck.units import Kind, System, parse_quantity


class Input(NamedTuple):
    value: Any
    unit: str = ""  # of its numbers


@dataclass(frozen=True)
class Converter:
    """What is not a declared quantity, or cannot be read as one, stays as it was typed."""

    typed_in: System
    shown_in: System

    def inputs(self, model: type[BaseModel], table: Mapping[str, Any]) -> dict[str, Input]:
        """Of one table of a job, such as a beam."""
        inputs = {}
        for name, typed in table.items():
            if kind := _kinds(model).get(name):
                inputs[name] = Input(self._number(kind, typed), kind.label(self.shown_in))
            else:
                inputs[name] = Input(self.with_units(model, name, typed))
        return inputs

    def with_units(self, model: type[BaseModel], name: str, typed: Any) -> Any:
        """A field's value with each quantity in it as text, since a table such as a load has no one unit."""
        if isinstance(typed, list):
            return [self.with_units(model, name, item) for item in typed]
        inner_model = inner_models(model).get(name)
        if inner_model and isinstance(typed, Mapping):
            return {key: self.with_units(inner_model, key, item) for key, item in typed.items()}
        kind = _kinds(model).get(name)
        if kind is None:
            return typed
        number = self._number(kind, typed)
        return f"{number:.6g} {kind.label(self.shown_in)}".strip() if isinstance(number, float) else number

    def _number(self, kind: Kind, typed: Any) -> Any:
        if isinstance(typed, list):
            return [self._number(kind, item) for item in typed]
        try:
            number = parse_quantity(typed, kind, self.typed_in) / kind.size(self.shown_in)
        except InputError:  # a word, such as "continuous"
            return typed
        return float(f"{number:.11g}")  # rounded, since lists are compared exactly


@cache
def _kinds(model: type[BaseModel]) -> dict[str, Kind]:
    return {name: field.kind for name, field in fields_of(model).items() if field.is_quantity}


@cache
def inner_models(model: type[BaseModel]) -> dict[str, type[BaseModel]]:
    """For each field that holds a table or a list of tables, as a beam's `loads` does, the model of those."""
    models = {info.alias or name: _model_within(info.annotation) for name, info in model.model_fields.items()}
    return {name: inner for name, inner in models.items() if inner}


def _model_within(annotation: Any) -> type[BaseModel] | None:
    """Load, for `list[Load] | None`."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    for argument in get_args(annotation):
        if model := _model_within(argument):
            return model
    return None
