"""What a job says of any member, whatever its kind; and a `[[members]]` entry, whose forces are given."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeAlias

from pydantic import ConfigDict, create_model

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.asce7.live_load import Occupancy
from shapecheck.fields import safe, usual
from shapecheck.job.declaring import OneOrMore, Quantity, Schema, as_model_fields, declare
from shapecheck.job.plates import BasePlate
from shapecheck.job.values import FORCE_ALIASES
from shapecheck.units import AREA_LOAD, FLOOR_AREA, FORCE, LENGTH, LINE_LOAD, RATIO, SPAN

Detail: TypeAlias = Literal["summary", "page", "full"]
LeftOpen: TypeAlias = Literal["up", "joints", "Kx", "Ky", "Lb_bottom"]

PREFERRED_GRADE = usual("the preferred grade")
SHAPE_OR_FAMILY = "A shape; or, for sizing, a family or a list."


class Remarks(Schema):
    """Added to a member's own lists. A reason under `unchecked` keeps the member from passing."""

    assumptions: list[str] = []
    warnings: list[str] = []
    unchecked: list[str] = []
    assumed: list[LeftOpen] = declare(
        "Left open", help="What its force table left open, to be tried the adverse way.", if_absent=[]
    )


class SizeLimits(Schema):
    """What `size` must keep to."""

    max_depth: Quantity | None = declare("Greatest overall depth", LENGTH)
    min_depth: Quantity | None = declare("Least overall depth", LENGTH)
    max_width: Quantity | None = declare("Greatest overall width", LENGTH)
    target_ratio: Quantity | None = declare("Greatest ratio", RATIO, safe("1"), help="Greatest ratio; 1 by default.")

    def typed_limits(self) -> dict[str, float | str]:
        limits = {name: getattr(self, name) for name in SizeLimits.model_fields}
        return {name: typed for name, typed in limits.items() if typed is not None}


class AnyMember(SizeLimits):
    """The fields that every kind of member has."""

    TABLE: ClassVar[str]  # the job's key for its entries
    NOUN: ClassVar[str]  # what a message calls one

    id: str = declare("Mark", if_absent=..., min_length=1)
    shape: str | list[str] | None = declare("Shape", help=SHAPE_OR_FAMILY)
    grade: str | None = declare("Grade", default=PREFERRED_GRADE, help="The edition's preferred grade by default.")
    group: str | None = declare("Group", help="Members of a group are sized alike and printed together.")
    note: str | None = declare("Note", help="Printed on the member's sheet.")
    detail: Detail | None = declare("Detail", help="How much of it the package shows.")
    remarks: Remarks | None = declare("Remarks", in_schedules=False)


class AnyLoad(Schema):
    model_config = ConfigDict(populate_by_name=True, serialize_by_alias=True)

    case: str | None = declare("Load case", help="D, L, Lr, S, R, W or E; W1, W_up, Ex and the like are alternatives.")


# Any member's load may be another's reaction. Each model lists these after its sizes, which is how loads are printed.
SOURCE = declare("Reaction of", help="The id of the member whose reaction this is.", alias="from")
SUPPORT = declare("Support", help="Which support of that beam, counted from 1 at its left end.")
COUNT = declare("Count", help="How many such loads there are.", if_absent=1, ge=1, le=1000)


OCCUPANCY = declare("Occupancy", default=usual("ordinary"), help="Of a live load: it sets how far that may be reduced.")

# These serve any member whose live load is reduced.
_REDUCTION = "Live load reduction"
REDUCE_LIVE = declare(
    "Reduce live load", default=safe("the job's"), help="false exempts it from the job's reduction.", topic=_REDUCTION
)
ELEMENT_FACTOR = declare(
    "Live load element factor",
    RATIO,
    usual("4 for a column, 2 for a beam"),
    help="KLL of ASCE 7 Table 4.7-1.",
    topic=_REDUCTION,
)
TRIBUTARY_AREA = declare(
    "Tributary area",
    FLOOR_AREA,
    safe("what its loads bring"),
    help="Of all floors together, where its loads do not bring their own areas.",
    topic=_REDUCTION,
)
FLOORS = declare(
    "Floors carried",
    RATIO,
    safe("what its loads bring"),
    help="How many floors its live load comes from.",
    topic=_REDUCTION,
)


class ColumnLoad(AnyLoad):
    """A load on a column: axial (P, q with area, or from) or lateral (w, q with width, or H)."""

    P: Quantity | None = declare("Axial force", FORCE, help="Axial force, compression positive.")
    q: Quantity | None = declare("Area load", AREA_LOAD, help="On a floor's area, or on a wall's width.")
    area: Quantity | None = declare("Floor area", FLOOR_AREA, help="What this one floor brings, under q or P.")
    width: Quantity | None = declare("Tributary width", SPAN, help="Of the wall that q acts on.")
    w: Quantity | None = declare("Line load", LINE_LOAD, help="Lateral line load, from z1 to z2.")
    H: Quantity | None = declare("Lateral force", FORCE, help="Lateral point load, at z.")
    direction: Literal["y", "x"] | None = declare(
        "Direction", help="Of a lateral load: y bends the column about x. A positive one presses on the +y or +x side."
    )
    z: OneOrMore[Quantity] | None = declare("Above the base", SPAN, help="One height, or several.", max_length=100)
    z1: Quantity | None = declare("Start", SPAN, help="Where a line load starts; the base by default.")
    z2: Quantity | None = declare("End", SPAN, help="Where a line load ends; the top by default.")
    source: str | None = SOURCE
    support: int | None = SUPPORT
    count: int = COUNT
    # A typed ex settles ey too, so it has no default of its own to doubt.
    ex: Quantity | None = declare("Offset along x", LENGTH, help="Offset along the column's x axis, which gives My.")
    ey: Quantity | None = declare(
        "Offset along y", LENGTH, usual("0"), help="Offset along the column's y axis, which gives Mx."
    )
    occupancy: Occupancy | None = OCCUPANCY
    note: str | None = declare("Note")


class InStack(Schema):
    """Which story of which column a member is. `[[columns]]` sets it, and a package's attachment keeps it."""

    column: str = declare("Column", if_absent=...)
    name: str = declare("Story", if_absent=...)
    spliced: bool = declare("Spliced", help="There is a splice at its base.", if_absent=False)


def _of_a_column(label: str, taken: str, help: str) -> Any:
    return declare(label, default=safe(taken), help=help, topic="Column with loads", in_schedules=False)


class _Member(AnyMember):
    model_config = ConfigDict(str_strip_whitespace=True)

    TABLE = "members"
    NOUN = "member"

    id: str = declare(
        "Mark", help="Rows with the same id are one member under several combinations.", if_absent=..., min_length=1
    )
    label: str | None = declare(
        "Name", help="The name that sheets show in place of the id, such as Story1/G1.", in_schedules=False
    )
    combo: str | None = declare("Combination", help="The name of the load combination.")
    station: Quantity | None = declare("Station", SPAN, help="Where along the member these forces act.")
    loads: list[ColumnLoad] | None = declare("Loads", help="Loads by case, in place of P.", in_schedules=False)
    self_weight: bool | None = _of_a_column("Own weight", "false; true in a stack", "Add its weight to case D.")
    reverse_wind: bool | None = _of_a_column("Wind both ways", "true", "W and E act both ways; true by default.")
    cantilever: bool | None = _of_a_column("Cantilever", "false", "Where it sways, its base is fixed and its top free.")
    deflection_limit: OneOrMore[Quantity] | None = _of_a_column(
        "Limit under lateral load", "L/360", '360, "L/360", "0.5 in", a list, or "none".'
    )
    story: InStack | None = declare("Story of a column", in_schedules=False)
    reduce_live: bool | None = REDUCE_LIVE
    KLL: Quantity | None = ELEMENT_FACTOR
    tributary_area: Quantity | None = TRIBUTARY_AREA
    floors: Quantity | None = FLOORS
    base_plate: BasePlate | None = declare("Base plate", help="Under a column, on concrete.", in_schedules=False)


_OF_ROWS_AND_ROSTER = {*AnyMember.model_fields, "label", "combo", "station", "loads"}
DETAILS = tuple(name for name in _Member.model_fields if name not in _OF_ROWS_AND_ROSTER)
"""The fields that describe a member as a whole, and that its kind reads for itself."""

OF_LOADED_COLUMNS = (
    *("self_weight", "reverse_wind", "cantilever", "deflection_limit", "story"),
    *("reduce_live", "KLL", "tributary_area", "floors"),
)
"""Those of the details that serve only a member with `loads`."""


def _forces_by_method() -> dict[str, Any]:
    """Pu, Ma and the like."""
    return {
        alias: (Quantity | None, declare(FIELDS[name].label, FIELDS[name].kind, help=f"{name}, in an {method} job."))
        for alias, (name, method) in FORCE_ALIASES.items()
    }


if TYPE_CHECKING:
    Member = _Member
else:
    Member = create_model(
        "Member",
        __base__=_Member,
        __doc__="One `[[members]]` entry.",
        **as_model_fields(FIELDS.values()),
        **_forces_by_method(),
    )
