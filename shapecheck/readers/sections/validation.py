"""Checks the form of a section document, and words each fault for an engineer."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from shapecheck.errors import MOST_PROBLEMS_SHOWN, InputError, Place, Problem, suggest
from shapecheck.job.section import SectionDocument

_Location = tuple[int | str, ...]
_LONGEST_KEY_SHOWN = 80
_NOT_A_PAIR = ("This is not a pair of numbers.", "Write it as [x, y].")


def validated(document: Mapping[str, Any] | SectionDocument) -> SectionDocument:
    try:
        return SectionDocument.model_validate(document)
    except ValidationError as error:
        faults = error.errors(include_url=False)[: MOST_PROBLEMS_SHOWN + 1]
        raise InputError(dict.fromkeys(map(_problem, faults))) from None


def _problem(fault: ErrorDetails) -> Problem:
    location = fault["loc"]
    lacks_a_coordinate = fault["type"] == "missing" and isinstance(location[-1], int)
    if lacks_a_coordinate:
        return Problem(*_NOT_A_PAIR, _place(location[:-1]))
    return Problem(*_cause_and_mend(fault), _place(location))


def _cause_and_mend(fault: ErrorDetails) -> tuple[str, str]:
    context = fault.get("ctx", {})
    if fault["type"] == "tuple_type" or context.get("field_type") == "Tuple":
        return _NOT_A_PAIR
    match fault["type"]:
        case "extra_forbidden":
            *table, name = fault["loc"]
            return "This field is not known.", suggest(str(name), _field_names(tuple(table)))
        case "missing":
            return "This field is missing.", "Add it."
        case "too_long":
            return f"There are more than the limit of {context['max_length']:,} entries.", "Simplify the section."
        case "too_short":
            return f"It needs at least {context['min_length']} points.", "Add the missing points."
        case "bool_type":  # only `mirror` is one
            return "This is not true or false.", "Write true to swap left for right; add a rotation for any other."
        case "model_type" | "dict_type":
            return "This is not a table of fields.", "Write it as { field = value, ... }."
        case _:
            return f"{fault['msg']}.", "Correct it."


def _place(location: _Location) -> Place:
    """Such as `walls[2].arc.radius`."""
    path = "".join(f"[{key}]" if isinstance(key, int) else f".{key[:_LONGEST_KEY_SHOWN]}" for key in location)
    return Place(item=path.lstrip(".") or None)


def _field_names(location: _Location) -> list[str]:
    """The fields that the table at this location may have."""
    model: type[BaseModel] = SectionDocument
    keys = iter(location)
    for key in keys:
        if isinstance(key, str):
            model = _model_within(model.model_fields[key].annotation)
        if key == "materials":
            next(keys)  # the material's name, which is not a field
    return list(model.model_fields)


def _model_within(annotation: object) -> type[BaseModel]:
    """The model in `list[Model]`, `dict[str, Model]` or `Model | None`."""
    return next(inner for inner in get_args(annotation) if isinstance(inner, type) and issubclass(inner, BaseModel))
