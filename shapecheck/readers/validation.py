"""Turning pydantic's findings into causes and mends, and going on without the parts at fault."""

from __future__ import annotations

import copy
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import Place, Problems, suggest
from shapecheck.job.document import Location

Model = TypeVar("Model", bound=BaseModel)
_Path = tuple[str | int, ...]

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
_BY_AREA = "It is of all floors together: give it on each story, or give each live load its area."
_NOT_IN_A_STACK = {
    "L": "Give height.",
    "loads": "Give them in the stories. One entry serves several alike, with a list for its name.",
    "tributary_area": _BY_AREA,
    "floors": _BY_AREA,
    "base_plate": "Give it once, for the column as a whole.",
}
_MOST_ROUNDS = 6  # removing a part may leave its table without a required field, which then goes too
_MOST_FAULTS = 300  # wording one is slow, and no more are shown
_LONGEST_MEND = 300


def validate(
    model: type[Model], document: dict[str, Any], locate: Callable[[Location], Place], problems: Problems
) -> tuple[Model | None, list[Location]]:
    """The model of whatever is sound, so that later stages can report their problems too, and where it is not."""
    faulty: list[Location] = []
    for _ in range(_MOST_ROUNDS):
        try:
            return model.model_validate(document), faulty
        except ValidationError as error:
            findings = _by_location(error, document)
        if not faulty:  # those of later rounds only follow from these
            faulty = list(findings)
            for location, there in findings.items():
                problems.add(*_cause_and_mend(model, location, there), locate(location))
        if len(findings) > _MOST_FAULTS:
            break
        document = _without(document, findings)
    return None, faulty


def _by_location(error: ValidationError, document: dict[str, Any]) -> dict[_Path, list[ErrorDetails]]:
    findings: dict[_Path, list[ErrorDetails]] = defaultdict(list)
    for finding in error.errors(include_url=False):
        findings[_location(finding, document)].append(finding)
        if len(findings) > _MOST_FAULTS:
            break
    return findings


def _location(finding: ErrorDetails, document: Any) -> _Path:
    """The path in the document, without the labels that pydantic gives to the sides of a union."""
    path: list[str | int] = []
    for depth, part in enumerate(finding["loc"], 1):
        if _holds(document, part):
            path.append(part)
            document = document[part]
        elif finding["type"] == "missing" and depth == len(finding["loc"]):
            path.append(part)
    return tuple(path)


def _holds(container: Any, key: str | int) -> bool:
    if isinstance(container, list | tuple):
        return isinstance(key, int) and key < len(container)
    return isinstance(container, dict) and key in container


def _cause_and_mend(model: type[BaseModel], location: Location, findings: list[ErrorDetails]) -> tuple[str, str]:
    """There are several findings where a value fits no side of a union."""
    first = findings[0]
    shown = repr(first["input"])[:60]
    if first["type"] == "extra_forbidden":
        return "There is no such field here.", _mend_for_unknown_field(model, location)
    if first["type"] == "missing":
        return "This field is required.", "Add it."
    if first["type"] == "literal_error":
        return f"{shown} is not one of this field's choices.", f"Use {first['ctx']['expected']}."
    for finding in findings:
        if finding["type"] not in _EXPECTED:
            return f"{finding['msg'].removeprefix('Value error, ').rstrip('.')}.", "Correct it."
    expected = " or ".join(dict.fromkeys(_EXPECTED[finding["type"]] for finding in findings))
    return f"{shown} is the wrong kind of value.", f"Give {expected}."


def _mend_for_unknown_field(model: type[BaseModel], location: Location) -> str:
    *table, name = location
    if table[:1] == ["beams"] and name in ("fill_fc", "fill_weight"):
        return "A beam's weight and deflection are of the bare steel. Give a filled tube's forces under [[members]]."
    if table[:1] == ["beams"] and name in FIELDS and name in model.model_fields:
        instead = "see twist_restrained" if name == "ignore_torsion" else "that follows from its braces and loads"
        return f"Only [[members]] take it, each or from the top of the file. For a beam, {instead}."
    if table[:1] == ["columns"] and isinstance(table[-1], int) and "loads" not in table and name in _NOT_IN_A_STACK:
        return _NOT_IN_A_STACK[str(name)]
    if name == "grade" and table and str(table[-1]).endswith("_plate"):
        return "Give the plate's Fy."
    if table and name in model.model_fields:
        return "It belongs to the job: move it to the top of the file, above the first [table]."
    mend = suggest(str(name), _field_names(model, table))
    return mend if len(mend) < _LONGEST_MEND else "Check its spelling against the manual."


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


def _without(document: dict[str, Any], locations: Iterable[_Path]) -> dict[str, Any]:
    """A missing field takes its whole table with it."""
    pruned = copy.deepcopy(document)
    doomed: dict[tuple[int, str | int], Any] = {}  # by a container's identity and a key in it, that container
    for location in locations:
        container, key = _last_that_exists(pruned, location)
        if key is not None and isinstance(container, dict | list):
            doomed[id(container), key] = container
    # From the end of each list, so that the other indices hold.
    for identity, key in sorted(doomed, key=lambda pair: -pair[1] if isinstance(pair[1], int) else 0):
        del doomed[identity, key][key]
    return pruned


def _last_that_exists(document: Any, location: _Path) -> tuple[Any, str | int | None]:
    """The last part of the location that the document has, as its container and its key."""
    container = None
    key = None
    value = document
    for part in location:
        if _holds(value, part):
            container = value
            key = part
            value = value[part]
    return container, key
