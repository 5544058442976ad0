"""A member's result, as the OpenAPI document describes it."""

from __future__ import annotations

from typing import Literal

from pydantic import BaseModel, Field

from shapecheck.results.member import Status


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
    studs: int | None = Field(None, description="This and the next are of a composite beam.")
    camber: float | None = None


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


class CompositeAction(BaseModel):
    """At the greatest moment."""

    designation: str = Field(description='As on a drawing, such as W21X50 (46) c=2".')
    studs: int
    studs_by_segment: list[int]
    sum_Qn: float
    percent: float
    effective_width: float
    I_lower_bound: float
    camber: float


class ReducedLoad(BaseModel):
    case: str
    occupancy: str
    area: float | None
    floors: int
    unreduced: float
    factor: float


class LiveReduction(BaseModel):
    """Of the floors; or of the roof, if the member has no other live load."""

    KLL: float
    area: float
    factor: float = Field(description="Of mixed loads, the mean by their sizes.")
    loads: list[ReducedLoad]


class BeamAnalysis(BaseModel):
    supports: list[Support]
    combinations: list[str]
    reactions: list[Reaction]
    segment: Segment | None = Field(description="The unbraced segment that governs flexure.")
    composite: CompositeAction | None = None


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
    live_reduction: LiveReduction | None = None
    base_plate: Plate | None = None
    bearing_plate: Plate | None = None
    column: ColumnAnalysis | None = None
    braces: list[BraceDemand] | None = Field(None, description="With the steps.")
    sizing: Sizing | None = None
