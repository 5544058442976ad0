"""Declaring a field in one of the job's models, and reading those declarations back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

import pydantic
from pydantic import BaseModel, BeforeValidator, ConfigDict, StrictBool, StrictFloat, StrictStr, model_validator
from pydantic.fields import FieldInfo

from shapecheck.fields import NO_DEFAULT, TEXT, YES_OR_NO, Default, Field
from shapecheck.units import Kind

_T = TypeVar("_T")


def _listed(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


Quantity = StrictFloat | StrictStr
"""As typed. It is parsed later, in the job's units, so that every problem is reported at once."""

OneOrMore = Annotated[list[_T], BeforeValidator(_listed)]

DESIGN = "design"  # in place of a value that the program is to choose


class Schema(BaseModel):
    """One table of a job file."""

    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True, defer_build=True)


class FileSchema(Schema):
    """A table with a `file`, whose name alone may stand for the table."""

    @model_validator(mode="before")
    @classmethod
    def _from_file_name(cls, value: Any) -> Any:
        return {"file": value} if isinstance(value, str) else value


def declare(
    label: str,
    kind: Kind = TEXT,
    default: Default = NO_DEFAULT,
    *,
    help: str = "",
    topic: str = "",
    words: tuple[str, ...] = (),
    in_schedules: bool = True,
    if_absent: Any = None,
    **constraints: Any,
) -> Any:
    """A field of a model. Its name, its choices and whether it is a list come from the line that it stands on.

    `if_absent` is what the model holds where the job is silent, or `...` if the field is required. `constraints` are
    pydantic's, such as `max_length`.
    """
    field = Field("", "", kind, label, default, help, topic, words=words, in_schedules=in_schedules)
    return _carrying(field, if_absent, **constraints)


def _carrying(field: Field, if_absent: Any = None, **constraints: Any) -> Any:
    info = pydantic.Field(if_absent, description=field.description, **constraints)
    info.metadata.append(field)
    return info


def as_model_fields(fields: Iterable[Field]) -> dict[str, Any]:
    """Inputs of the provisions, as pydantic's `create_model` takes them."""
    return {field.name: (_annotation_of(field) | None, _carrying(field)) for field in fields}


def _annotation_of(field: Field) -> Any:
    if field.is_switch:
        return StrictBool | StrictStr
    return str if field.choices else Quantity


@cache
def fields_of(model: type[BaseModel]) -> dict[str, Field]:
    """By the name that a job file uses. An option that has only a description is text, with no default to doubt."""
    fields = (_declaration(info.alias or name, info) for name, info in model.model_fields.items())
    return {field.name: field for field in fields}


def _declaration(name: str, info: FieldInfo) -> Field:
    undeclared = Field("", "", TEXT, name.replace("_", " ").capitalize(), NO_DEFAULT, info.description or "")
    field = next((each for each in info.metadata if isinstance(each, Field)), undeclared)
    if field.name:  # an input of the provisions, which is whole already
        return field
    types = list(_alternatives(info.annotation))
    is_list = all(get_origin(each) is list for each in types if each is not NoneType)
    return replace(field, name=name, symbol=name, choices=_choices(types), is_list=is_list)


def _alternatives(annotation: Any) -> Iterator[Any]:
    """The sides of a union, without their validators."""
    origin = get_origin(annotation)
    if origin is Annotated:
        yield from _alternatives(get_args(annotation)[0])
    elif origin in (Union, UnionType):
        for side in get_args(annotation):
            yield from _alternatives(side)
    else:
        yield annotation


def _choices(types: list[Any]) -> tuple[str, ...]:
    if bool in types:
        return YES_OR_NO
    return tuple(str(word) for each in types if get_origin(each) is Literal for word in get_args(each))
