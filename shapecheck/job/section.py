"""The section file, as a model. It checks the form; `reading` gives the numbers their meaning."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Any, Literal, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, SkipValidation, StrictBool, ValidationError
from pydantic_core import ErrorDetails

from shapecheck.errors import MOST_PROBLEMS_SHOWN, InputError, Place, Problem, suggest
from shapecheck.mechanics.sections.geometry.joints import MOST_EDGES

MOST_POINTS = 1000
MOST_SLITS = 200


def _lowered(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


Quantity = Annotated[SkipValidation[float | str], Field(description='A number, or text with a unit such as "3/8 in".')]
Point = tuple[Quantity, Quantity]
Name = Annotated[str, Field(max_length=200)]
Anchor = Literal[
    "centroid", "center", "top", "bottom", "left", "right", "top-left", "top-right", "bottom-left", "bottom-right"
]


class _Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class SectionMaterial(_Table):
    E: Quantity | None = None
    G: Quantity | None = None
    Fy: Quantity | None = None


class SectionArc(_Table):
    """Counter-clockwise from start to end, in degrees."""

    center: Point
    radius: Quantity
    start: Quantity = 0
    end: Quantity = 360


class SectionWall(_Table):
    """A path or an arc along the wall's centerline."""

    path: list[Point] | None = Field(None, min_length=2, max_length=MOST_EDGES + 1)
    arc: SectionArc | None = None
    t: Quantity
    material: Name | None = None
    name: Name | None = None


class SectionCircle(_Table):
    center: Point = (0, 0)
    diameter: Quantity


class SectionHole(_Table):
    """A polygon, a circle, or a rectangle as [width, height]. Mirror, rotation and position apply in that order."""

    polygon: list[Point] | None = Field(None, min_length=3, max_length=MOST_EDGES + 1)
    circle: SectionCircle | None = None
    rectangle: Point | None = None
    mirror: StrictBool = False  # otherwise "y", meant as an axis, would pass for yes
    rotation: Quantity = 0
    position: Point | None = None
    anchor: Annotated[Anchor, BeforeValidator(_lowered)] | None = None
    name: Name | None = None


class SectionSolid(SectionHole):
    """As a hole, or a catalog shape, or a template with its dimensions."""

    shape: Name | None = None
    template: Name | None = None
    dimensions: dict[str, Quantity] | None = None
    holes: list[SectionHole] = Field(default_factory=list, max_length=MOST_EDGES)
    material: Name | None = None


class SectionForces(_Table):
    N: Quantity = 0
    Mx: Quantity = 0
    My: Quantity = 0
    Vx: Quantity = 0
    Vy: Quantity = 0
    T: Quantity = 0
    B: Quantity = 0


class SectionElastoplastic(_Table):
    """One of the two."""

    Mx: Quantity | None = None
    core_depth: Quantity | None = None


class SectionDocument(_Table):
    """One of walls, solids, shape or template. Bare numbers are in kip and inch, or in N and mm."""

    name: Name | None = None
    units: Annotated[Literal["us", "si"], BeforeValidator(_lowered)] | None = None
    walls: list[SectionWall] = Field(default_factory=list, max_length=MOST_EDGES)
    slits: list[Point] = Field(default_factory=list, max_length=MOST_SLITS)
    solids: list[SectionSolid] = Field(default_factory=list, max_length=MOST_EDGES)
    holes: list[SectionHole] = Field(default_factory=list, max_length=MOST_EDGES)
    shape: Name | None = None
    template: Name | None = None
    dimensions: dict[str, Quantity] | None = None
    model: Annotated[Literal["centerline", "solid"], BeforeValidator(_lowered)] | None = None
    Fy: Quantity | None = None
    materials: dict[Name, SectionMaterial] = Field(default_factory=dict, max_length=100)
    forces: SectionForces | None = None
    points: list[Point] = Field(default_factory=list, max_length=MOST_POINTS)
    elastoplastic: SectionElastoplastic | None = None


def validated(document: Mapping[str, Any] | SectionDocument) -> SectionDocument:
    try:
        return SectionDocument.model_validate(document)
    except ValidationError as error:
        faults = error.errors(include_url=False)[: MOST_PROBLEMS_SHOWN + 1]
        raise InputError(dict.fromkeys(map(_problem, faults))) from None


def _problem(fault: ErrorDetails) -> Problem:
    location = fault["loc"]
    kind = fault["type"]
    limits = fault.get("ctx", {})
    of_point = kind == "tuple_type" or limits.get("field_type") == "Tuple"
    if kind == "missing" and isinstance(location[-1], int):
        location = location[:-1]
        of_point = True
    if of_point:
        cause = "This is not a pair of numbers."
        mend = "Write it as [x, y]."
    elif kind == "extra_forbidden":
        cause = "This field is not known."
        mend = suggest(str(location[-1]), _fields_at(location[:-1]))
    elif kind == "missing":
        cause = "This field is missing."
        mend = "Add it."
    elif kind == "too_long":
        cause = f"There are more than the limit of {limits['max_length']:,} entries."
        mend = "Simplify the section."
    elif kind == "too_short":
        cause = f"It needs at least {limits['min_length']} points."
        mend = "Add the missing points."
    elif kind == "bool_type":
        cause = "This is not true or false."
        mend = "Write true to swap left for right; add a rotation for any other."
    elif kind in ("model_type", "dict_type"):
        cause = "This is not a table of fields."
        mend = "Write it as { field = value, ... }."
    else:
        cause = f"{fault['msg']}."
        mend = "Correct it."
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{step[:80]}" for step in location)
    return Problem(cause, mend, Place(item=path.lstrip(".") or None))


def _fields_at(location: tuple[int | str, ...]) -> list[str]:
    model: type[_Table] = SectionDocument
    steps = iter(location)
    for step in steps:
        if isinstance(step, str):
            annotation = model.model_fields[step].annotation
            model = next(each for each in get_args(annotation) if isinstance(each, type) and issubclass(each, _Table))
            if step == "materials":
                next(steps)
    return list(model.model_fields)
