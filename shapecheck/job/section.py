"""The fields of a section file. These models check its form; `readers.sections` gives the numbers their meaning."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, SkipValidation, StrictBool

from shapecheck.mechanics.sections.geometry.joints import MOST_EDGES

MOST_POINTS = 1000
MOST_SLITS = 200


def _lowered(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


# A quantity is checked where it is read, since only there is its kind known.
Quantity = Annotated[SkipValidation[float | str], Field(description='A number, or text with a unit such as "3/8 in".')]
Point = tuple[Quantity, Quantity]
Name = Annotated[str, Field(max_length=200)]
Anchor = Literal[
    "centroid", "center", "top", "bottom", "left", "right", "top-left", "top-right", "bottom-left", "bottom-right"
]


class _StrictModel(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class SectionMaterial(_StrictModel):
    E: Quantity | None = None
    G: Quantity | None = None
    Fy: Quantity | None = None


class SectionArc(_StrictModel):
    """Counter-clockwise from start to end, in degrees."""

    center: Point
    radius: Quantity
    start: Quantity = 0
    end: Quantity = 360


class SectionWall(_StrictModel):
    """A path or an arc along the wall's centerline."""

    path: list[Point] | None = Field(None, min_length=2, max_length=MOST_EDGES + 1)
    arc: SectionArc | None = None
    t: Quantity
    material: Name | None = None
    name: Name | None = None


class SectionCircle(_StrictModel):
    center: Point = (0, 0)
    diameter: Quantity


class SectionHole(_StrictModel):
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


class SectionForces(_StrictModel):
    N: Quantity = 0
    Mx: Quantity = 0
    My: Quantity = 0
    Vx: Quantity = 0
    Vy: Quantity = 0
    T: Quantity = 0
    B: Quantity = 0


class SectionElastoplastic(_StrictModel):
    """One of the two."""

    Mx: Quantity | None = None
    core_depth: Quantity | None = None


class SectionDocument(_StrictModel):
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
