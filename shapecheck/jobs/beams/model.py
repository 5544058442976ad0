"""What a job says about a beam and about its own load combinations.

Quantities stay as typed. They are parsed later, with the job's units, so that every problem is reported at once.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StrictBool, StrictFloat, StrictStr, create_model

from shapecheck.aisc360.fields import FIELDS, FORCES, YES_OR_NO

_T = TypeVar("_T")


def _listed(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


Quantity = StrictFloat | StrictStr
OneOrMore = Annotated[list[_T], BeforeValidator(_listed)]
LeftOpen = Literal["up", "joints", "Kx", "Ky", "Lb_bottom"]
MOST_SPANS = 50
MOST_POSITIONS = 500
MOST_LOADS = 500

# A beam's analysis finds these, or its own fields of the same name mean something else.
_FOUND_BY_ANALYSIS = {
    *FORCES,
    *("L", "Kx", "Ky", "Lb", "Lb_bottom", "reverse_curvature", "end_panel", "ignore_torsion"),
    *("R", "bearing_length", "R_from_end", "R_opposed"),
    *("B1", "Cmx", "Cmy", "M1_M2x", "M1_M2y"),
}
MEMBER_FIELDS = tuple(name for name in FIELDS if name not in _FOUND_BY_ANALYSIS)
"""Those that a beam takes as any member does."""


def as_typed(names: Iterable[str]) -> dict[str, Any]:
    """Member fields, as pydantic's `create_model` takes them."""
    definitions = {}
    for name in names:
        field = FIELDS[name]
        kind = StrictBool | StrictStr if field.choices == YES_OR_NO else str if field.choices else Quantity
        choices = f": {', '.join(field.choices)}" if field.choices else ""
        definitions[name] = (kind | None, Field(None, description=f"{field.meaning}{choices}."))
    return definitions


class _Input(BaseModel):
    model_config = ConfigDict(
        defer_build=True,
        extra="forbid",
        frozen=True,
        populate_by_name=True,
        serialize_by_alias=True,
        coerce_numbers_to_str=True,
    )


class Remarks(_Input):
    """Added to a member's own lists. A reason under `unchecked` keeps the member from passing."""

    assumptions: list[str] = []
    warnings: list[str] = []
    unchecked: list[str] = []
    assumed: list[LeftOpen] = Field([], description="What its force table left open, to be tried the adverse way.")


class Load(_Input):
    """One load on a beam: exactly one of w, q, P, M, T, t, axial and from. Positions are from the beam's left end."""

    case: str | None = Field(None, description="D, L, Lr, S, R, W or E; W1, W_up, Ex and the like are alternatives.")
    w: Quantity | None = Field(None, description="Line load, down positive; at x1 if w2 is given.")
    w2: Quantity | None = Field(None, description="Line load at x2, for a trapezoid.")
    q: Quantity | None = Field(None, description="Area load (psf or kPa), times the tributary width.")
    q2: Quantity | None = Field(None, description="Area load at x2, for a trapezoid.")
    width: Quantity | None = Field(None, description="Tributary width of q; the beam's by default.")
    P: Quantity | None = Field(None, description="Point load at x, down positive.")
    M: Quantity | None = Field(None, description="Moment at x, clockwise positive.")
    T: Quantity | None = Field(None, description="Torque at x, in the sense of a downward load at positive ex.")
    t: Quantity | None = Field(None, description="Torque per length (kip-ft/ft or kN·m/m), from x1 to x2.")
    axial: Quantity | None = Field(None, description="Axial force over the whole beam, compression positive.")
    source: str | None = Field(None, alias="from", description="The id of a beam whose reaction lands at x.")
    support: int | None = Field(None, description="Which support of that beam, counted from 1 at its left end.")
    count: int = Field(1, ge=1, le=1000, description="How many such reactions land at each x.")
    x: OneOrMore[Quantity] | None = Field(None, max_length=MOST_POSITIONS, description="One position, or several.")
    x1: Quantity | None = Field(None, description="Start of a line load; the left end by default.")
    x2: Quantity | None = Field(None, description="End of a line load; the right end by default.")
    direction: Literal["gravity", "y", "x"] | None = Field(
        None, description="y is down the web and x across it. Wind is y by default, and all else gravity."
    )
    ex: Quantity | None = Field(None, description="From the web centerline toward a channel's toes, or 'shear center'.")
    ey: Quantity | None = Field(None, description="Height above the shear center of a load's part across the web.")
    bearing_length: Quantity | None = Field(
        None, description='Bearing of a point load, for web yielding and crippling; or "none".'
    )
    note: str | None = None


class _Beam(_Input):
    id: str = Field(min_length=1)
    shape: str | list[str] = Field(description="A shape; or, for sizing, a family or a list.")
    grade: str | None = None
    group: str | None = None
    note: str | None = None
    detail: Literal["summary", "page", "full"] | None = None
    remarks: Remarks | None = None

    spans: OneOrMore[Quantity] = Field(min_length=1, max_length=MOST_SPANS)
    supports: list[Literal["pin", "fixed", "free"]] | None = Field(None, description="One more than spans; all pins.")
    braces_top: OneOrMore[Quantity] | None = Field(None, max_length=MOST_POSITIONS, description="Or continuous.")
    braces_bottom: OneOrMore[Quantity] | None = Field(None, max_length=MOST_POSITIONS, description="Or continuous.")
    Lb: Quantity | None = Field(None, description="In place of braces_top: their greatest spacing.")
    Lb_bottom: Quantity | None = Field(None, description="In place of braces_bottom: their greatest spacing.")
    Cb: Quantity | None = Field(None, description="In place of the value from each segment's diagram.")
    sag_rods: OneOrMore[Quantity] | None = Field(
        None, max_length=MOST_SPANS, description="Positions of further supports against load across the web."
    )
    slope: Quantity | None = Field(None, description='Under a purlin, in degrees or as "4:12"; 90 for a girt.')

    loads: list[Load] = Field(default_factory=list, max_length=MOST_LOADS)
    width: Quantity | None = Field(None, description="Tributary width of area loads.")
    self_weight: bool | None = Field(None, description="Add the shape's weight to case D; true by default.")
    reverse_wind: bool | None = Field(None, description="W and E act both ways; true by default.")
    pattern_live: bool | None = Field(None, description="Pattern L and Lr over the spans; true by default.")
    partial_snow: bool | None = Field(None, description="Try half the snow on some spans; true by default.")
    bearing_length: Quantity | None = Field(
        None, description='At the supports, for web yielding and crippling; or "none".'
    )

    use: Literal["floor", "roof_plaster", "roof_ceiling", "roof"] | None = Field(
        None, description="The row of IBC Table 1604.3 that gives the deflection limits; floor by default."
    )
    deflection_live: OneOrMore[Quantity] | None = Field(None, description='360, "L/360", "0.5 in", a list, or "none".')
    deflection_total: OneOrMore[Quantity] | None = Field(None, description='240, "L/240", "1 in", a list, or "none".')
    camber: Quantity | None = Field(None, description="Of a single span; taken off the dead-load deflection.")

    twist_restrained: bool = Field(False, description="Other construction holds the beam against twist throughout.")
    torsion_supports: list[Literal["pin", "fixed", "free"]] | None = Field(
        None, description="At each support: pin holds twist, fixed holds warping too, free holds neither."
    )
    twist_braces: OneOrMore[Quantity] | None = Field(
        None, max_length=MOST_SPANS, description="Positions of further braces against twist, such as kickers."
    )
    twist_limit: Quantity | None = Field(None, description="Greatest twist under service load, in degrees.")

    max_depth: Quantity | None = None
    min_depth: Quantity | None = None
    max_width: Quantity | None = None
    target_ratio: Quantity | None = None


if TYPE_CHECKING:
    Beam = _Beam
else:
    _as_for_a_member = as_typed(name for name in MEMBER_FIELDS if name not in _Beam.model_fields)
    Beam = create_model("Beam", __base__=_Beam, __doc__="One `[[beams]]` entry.", **_as_for_a_member)


class ColumnLoad(_Input):
    """An axial load on a `[[members]]` column, by load case: a force P of one case, or a beam's reaction."""

    case: str | None = None
    P: Quantity | None = Field(None, description="Axial force, compression positive.")
    source: str | None = Field(None, alias="from", description="The id of a beam, or of the column above.")
    support: int | None = Field(None, description="Which support of that beam, counted from 1 at its left end.")
    count: int = Field(1, ge=1, le=1000, description="How many such loads there are.")
    ex: Quantity | None = Field(None, description="Offset along the column's x axis, which gives My.")
    ey: Quantity | None = Field(None, description="Offset along the column's y axis, which gives Mx.")
    note: str | None = None


class Combination(_Input):
    """One of a job's own `[[combinations]]`, which replace those of ASCE 7."""

    name: str | None = None
    factors: dict[str, Annotated[StrictFloat, Field(allow_inf_nan=False, ge=-100, le=100)]] = Field(
        min_length=1, description="A factor for each load case."
    )
