"""Turning pydantic's findings into causes and mends, and going on without the parts at fault."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from shapecheck.errors import Place, Problems, suggest
from shapecheck.job.document import Location

Model = TypeVar("Model", bound=BaseModel)

_EXPECTED = {
    "float_type": "a number",
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "int_from_float": "a whole number",
    "string_type": "text in quotes",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "list_type": "a list in [ ]",
    "dict_type": "a table of fields",
    "model_type": "a table of fields",
}
_MOST_ROUNDS = 6
_MOST_FAULTS = 300  # wording one is slow, and no more are shown


def validate(
    model: type[Model], document: dict[str, Any], locate: Callable[[Location], Place], problems: Problems
) -> tuple[Model | None, list[Location]]:
    """The model of whatever is sound, so that later stages can report their problems too, and where it is not."""
    faulty: list[Location] = []
    for attempt in range(_MOST_ROUNDS):
        try:
            return model.model_validate(document), faulty
        except ValidationError as error:
            by_location: dict[tuple[str | int, ...], list[ErrorDetails]] = {}
            for finding in error.errors(include_url=False):
                by_location.setdefault(_location(finding, document), []).append(finding)
                if len(by_location) > _MOST_FAULTS:
                    break
        if attempt == 0:
            faulty = list(by_location)
            for location, findings in by_location.items():
                problems.add(*_explain(model, location, findings), locate(location))
        if len(by_location) > _MOST_FAULTS:
            break
        document = _without(document, list(by_location))
    return None, faulty


def _location(finding: ErrorDetails, document: Any) -> tuple[str | int, ...]:
    """The path in the document, without the labels that pydantic gives to the sides of a union."""
    path: list[str | int] = []
    for position, part in enumerate(finding["loc"], 1):
        if _holds(document, part):
            path.append(part)
            document = document[part]
        elif finding["type"] == "missing" and position == len(finding["loc"]):
            path.append(part)
    return tuple(path)


def _holds(container: Any, key: str | int) -> bool:
    if isinstance(container, list | tuple):
        return isinstance(key, int) and key < len(container)
    return isinstance(container, dict) and key in container


def _explain(model: type[BaseModel], location: Location, findings: list[ErrorDetails]) -> tuple[str, str]:
    first = findings[0]
    shown = repr(first["input"])[:60]
    if first["type"] == "extra_forbidden":
        known = _field_names(model, location[:-1])
        mend = suggest(str(location[-1]), known)
        if len(location) > 1 and location[-1] in model.model_fields and location[-1] not in known:
            mend = "It belongs to the job: move it to the top of the file, above the first [table]."
        return "There is no such field here.", mend if len(mend) < 300 else "Check its spelling against the manual."
    if first["type"] == "missing":
        return "This field is required.", "Add it."
    if first["type"] == "literal_error":
        return f"{shown} is not one of this field's choices.", f"Use {first['ctx']['expected']}."
    if all(finding["type"] in _EXPECTED for finding in findings):
        expected = " or ".join(dict.fromkeys(_EXPECTED[finding["type"]] for finding in findings))
        return f"{shown} is the wrong kind of value.", f"Give {expected}."
    message = next(finding for finding in findings if finding["type"] not in _EXPECTED)["msg"]
    return f"{message.removeprefix('Value error, ').rstrip('.')}.", "Correct it."


def _field_names(model: type[BaseModel], location: Location) -> list[str]:
    for part in location:
        if isinstance(part, str) and part in model.model_fields:
            model = next(_models_in(model.model_fields[part].annotation), model)
    return [field.alias or name for name, field in model.model_fields.items()]


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _without(document: dict[str, Any], locations: list[tuple[str | int, ...]]) -> dict[str, Any]:
    """A missing field takes its whole table with it."""
    pruned = copy.deepcopy(document)
    doomed: dict[tuple[int, str | int], Any] = {}
    for location in locations:
        parent = None
        key = None
        container = pruned
        for part in location:
            if _holds(container, part):
                parent, key, container = container, part, container[part]  # type: ignore[index]
        if key is not None and isinstance(parent, dict | list):
            doomed[id(parent), key] = parent
    for (_, key), parent in sorted(doomed.items(), key=lambda item: -item[0][1] if isinstance(item[0][1], int) else 0):
        del parent[key]
    return pruned
