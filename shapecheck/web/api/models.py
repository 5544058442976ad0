"""The answers of the API, as its OpenAPI document describes them. Tests hold the real answers to these."""

from __future__ import annotations

import dataclasses
import operator
from functools import cache, reduce
from types import GenericAlias
from typing import TYPE_CHECKING, Any, Literal, get_args, get_origin, get_type_hints

from pydantic import BaseModel, Field, create_model

from shapecheck.catalog.properties import PROPERTIES
from shapecheck.codes.aisc360.batch import Edition, Method
from shapecheck.mechanics.sections import records
from shapecheck.results.member import Status
from shapecheck.units import System
from shapecheck.web.api.member_models import MemberResult


class Health(BaseModel):
    status: Literal["ok"]
    program: str


class Problem(BaseModel):
    place: str = Field(description="The next four, in words.")
    file: str | None
    row: int | None = Field(description="A line of a text file or a row of a table, from 1.")
    item: str | None = Field(description='Such as "member B1".')
    field: str | None
    cause: str
    mend: str


class Problems(BaseModel):
    """Why a request was refused."""

    detail: str = Field(description="The problems as text, one a line.")
    count: int = Field(description="How many were found; the first 200 are listed.")
    problems: list[Problem]


class _Shape(BaseModel):
    name: str
    type: str
    metric_name: str | None
    source: str
    units: System
    notes: list[str]


if TYPE_CHECKING:
    Shape = _Shape
else:
    Shape = create_model(
        "Shape",
        __base__=_Shape,
        __doc__="The properties have the AISC database's column names. One that the shape lacks is absent.",
        **{name: (float, Field(None, description=column.meaning)) for name, column in PROPERTIES.items()},
    )


class ColumnReading(BaseModel):
    column: str
    header: str
    field: str | None = Field(description="Null if the column was not read.")
    unit: str | None
    note: str | None


class Reading(BaseModel):
    """How an uploaded table was read."""

    file: str
    sheet: str | None
    layout: str
    header_row: int
    columns: list[ColumnReading]
    rows: int
    notes: list[str]


@cache
def _model_of(record: type) -> Any:
    """A record of a section analysis as its JSON has it."""
    types = get_type_hints(record)
    fields: dict[str, Any] = {}
    for field in dataclasses.fields(record):
        meaning = field.metadata.get("meaning") or None
        fields[field.name] = (_json_type(types[field.name]), Field(description=meaning))
    return create_model(f"Result{record.__name__}", **fields)


def _json_type(annotation: Any) -> Any:
    """In JSON a tuple is a list, a record is an object, and a complex number is the point [x, y]."""
    arguments = [_json_type(argument) for argument in get_args(annotation)]
    if get_origin(annotation) is tuple:
        return GenericAlias(list, arguments[0])
    if arguments:  # the sides of a union
        return reduce(operator.or_, arguments)
    if isinstance(annotation, type) and dataclasses.is_dataclass(annotation):
        return _model_of(annotation)
    if annotation is complex:
        return tuple[float, float]
    return annotation


if TYPE_CHECKING:
    SectionFigures = BaseModel
else:

    class SectionFigures(_model_of(records.Properties)):
        """What the model cannot give is null, with the reason under `warnings`."""

        sectorial: list[_model_of(records.SectorialPoint)] | None
        stress: _model_of(records.Stresses) | None
        elastoplastic: _model_of(records.PartlyPlastic) | None
        assumptions: list[str]
        warnings: list[str]


class _SectionHeader(BaseModel):
    format: Literal[1]
    program: str
    name: str
    units: dict[str, str]


class SectionResult(_SectionHeader, SectionFigures):
    model: Literal["centerline", "solid"]


class ShapeComparison(_SectionHeader):
    """A catalog shape three ways."""

    type: str
    source: str
    tabulated: SectionFigures
    centerline: SectionFigures
    solid: SectionFigures
    differences: list[str]
    warnings: list[str]


class JobResult(BaseModel):
    """Numbers are in kip, in, ksi and kip-in, or in N, mm, MPa and N·mm, as `units` says."""

    format: Literal[1]
    program: str
    code: Edition
    method: Method
    units: dict[str, str]
    status: Status
    weight: float
    assumptions: list[str]
    warnings: list[str]
    members: list[MemberResult]
    sections: dict[str, SectionResult | ShapeComparison] = {}
    readings: list[Reading] = []
