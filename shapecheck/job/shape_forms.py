"""The forms in which a job can describe a shape of its own, under `[shapes.NAME]`."""

from __future__ import annotations

from typing import Annotated, Literal

import pydantic
from pydantic import ConfigDict, StrictFloat

from shapecheck.job.declaring import Quantity, Schema, declare
from shapecheck.units import LENGTH

Plate = Annotated[list[Quantity], pydantic.Field(min_length=2, max_length=2)]
_Property = Annotated[StrictFloat, pydantic.Field(gt=-1e12, lt=1e12)]


class WeldedI(Schema):
    """Each plate is [width, thickness]; the web's width is its clear depth."""

    top: Plate = declare("Top flange", LENGTH, if_absent=...)
    web: Plate = declare("Web", LENGTH, if_absent=...)
    bottom: Plate = declare("Bottom flange", LENGTH, if_absent=...)


class Bar(Schema):
    d: Quantity = declare("Depth, along y", LENGTH, if_absent=...)
    t: Quantity = declare("Thickness, along x", LENGTH, if_absent=...)


class Rod(Schema):
    d: Quantity = declare("Diameter", LENGTH, if_absent=...)


class Tabulated(Schema):
    """A shape given whole, as a package records one that is not in the bundled catalog."""

    model_config = ConfigDict(str_strip_whitespace=True)

    type: Literal["W", "M", "S", "HP", "C", "MC", "L", "WT", "MT", "ST", "2L", "HSS", "PIPE"]
    source: str
    metric_name: str | None = None
    notes: list[str] = []
    properties: dict[str, _Property] = declare(
        "Properties",
        help="By the AISC database's column names, in inches and lb/ft whatever the job's units.",
        if_absent=...,
    )


class OwnShape(Schema):
    """Exactly one of these."""

    welded_I: WeldedI | None = None
    bar: Bar | None = None
    rod: Rod | None = None
    tabulated: Tabulated | None = None
