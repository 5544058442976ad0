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


class Step(BaseModel):
    symbol: str
    formula: str
    substituted: str = Field(description="A Python expression that gives `value`, to the figures printed.")
    value: float
    unit: str
    equation: str | None
    section: str | None
    note: str | None
    conditions: list[str]


class Check(BaseModel):
    """In the combination that governs it. An interaction has its sum as `required` and 1 as `available`."""

    required: float
    available: float
    ratio: float
    unit: str
    equation: str | None
    limit_state: str | None
    combo: str | None
    station: float | None
    bimoment: float | None = None
    warping_stress: float | None = None
    twist: float | None = None
    load_factor: float | None = None
    steps: list[Step] = []
    not_applicable: list[str] = []


class Candidate(BaseModel):
    shape: str
    W: float = Field(description="In lb/ft or kg/m.")
    ratio: float
    governs: str | None


class Sizing(BaseModel):
    family: str
    searched: int
    candidates: list[Candidate] = Field(description="The lightest that pass.")
    stopped_by: str | None = Field(description="Why none passes.")


class Support(BaseModel):
    x: float
    kind: Literal["pin", "fixed", "free"]


class Range(BaseModel):
    max: float
    min: float


class Reaction(Range):
    """`max` and `min` are over the strength combinations."""

    support: int | None
    x: float
    component: str
    cases: dict[str, float]
    patterned: dict[str, Range]


class Segment(BaseModel):
    flange: str
    start: float
    end: float
    Lb: float
    Cb: float


class BeamAnalysis(BaseModel):
    supports: list[Support]
    combinations: list[str]
    reactions: list[Reaction]
    segment: Segment | None = Field(description="The unbraced segment that governs flexure.")


class ColumnStory(BaseModel):
    column: str
    name: str
    spliced: bool = Field(description="There is a splice at its base.")
    above: str | None = Field(description="The id of the story above.")


class CaseLoad(BaseModel):
    """The axial load of one case at a column's base."""

    added: float = Field(description="All that does not come from the story above.")
    unreduced: float
    reduced: float
    uplift: float


class LateralForces(BaseModel):
    case: str
    direction: Literal["y", "x"]
    moment: float
    shear: float
    base_reaction: float
    top_reaction: float


class ColumnAnalysis(BaseModel):
    story: ColumnStory | None
    own_weight: float
    loads: dict[str, CaseLoad]
    lateral: list[LateralForces]
    combinations: list[str]


class Hinge(BaseModel):
    """An assumption without which the member would fail."""

    field: str
    assumed: str
    adverse: str
    ratio: float | None = Field(description="With the adverse value; null if it then breaks a limit that has none.")


class BraceDemand(BaseModel):
    """What Appendix 6 requires of the braces of one sort. The figures are null where it has no rule."""

    brace: str
    strength: float | None
    strength_unit: str | None
    stiffness: float | None
    stiffness_unit: str | None
    remark: str | None


class AnchorLoad(BaseModel):
    combo: str | None
    support: int | None
    forces: dict[str, float] = Field(description="P and R are positive where they press on the plate.")


class Plate(BaseModel):
    """As it was given or designed."""

    N: float
    B: float
    t: float
    Fy: float
    fc: float
    pedestal: list[float] | None
    designed: list[str]
    is_flange: bool
    supports: list[int]
    anchor_loads: list[AnchorLoad]


class MemberResult(BaseModel):
    id: str
    label: str | None
    shape: str
    source: str | None
    grade: str | None
    group: str | None
    status: Status
    ratio: float | None
    governs: str | None
    hinges_on: list[Hinge]
    checks: dict[str, Check]
    assumptions: list[str]
    warnings: list[str]
    unchecked: list[str]
    failures: list[str]
    beam: BeamAnalysis | None = None
    base_plate: Plate | None = None
    bearing_plate: Plate | None = None
    column: ColumnAnalysis | None = None
    braces: list[BraceDemand] | None = Field(None, description="With the steps.")
    sizing: Sizing | None = None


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
