"""What a beam's analysis found besides its checks. In kips and inches."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from shapecheck.calc import Values
from shapecheck.codes.aisc360.l_serviceability import DeflectionLimit
from shapecheck.mechanics.beams.loading import BeamLayout, Load
from shapecheck.mechanics.beams.segments import Segment
from shapecheck.results.buckling import BucklingWorking
from shapecheck.results.composite import CompositeResult, FloorUsed
from shapecheck.results.kind import KindResult
from shapecheck.units import SPAN, Dim, Kind, System

DEGREES = Kind("angle", Dim(), ("°", math.pi / 180), ("°", math.pi / 180))


class LoadRow(NamedTuple):
    load: Load  # with the self weight at its true size
    is_typed: bool  # and not the self weight or a carried reaction
    lever: float  # its arm about the shear center


class CaseReaction(NamedTuple):
    full: float  # with every span loaded
    most: float  # in any pattern
    least: float


class ReactionRow(NamedTuple):
    """One component at one support: R upward, M clockwise on the beam, Rx against +x, or T as the loads' torque."""

    support: int  # its place in the list of supports, from 1; 0 for a sag rod or a twist brace
    x: float
    component: str
    kind: Kind
    by_case: Mapping[str, CaseReaction]
    most: float  # in any strength combination
    least: float

    def to_dict(self, system: System) -> dict[str, Any]:
        scale = self.kind.dim.scale(system)
        patterned = {case: reaction for case, reaction in self.by_case.items() if reaction.most != reaction.least}
        return {
            "support": self.support or None,
            "x": self.x * SPAN.dim.scale(system),
            "component": self.component,
            "cases": {case: reaction.full * scale for case, reaction in self.by_case.items()},
            "patterned": {
                case: {"max": reaction.most * scale, "min": reaction.least * scale}
                for case, reaction in patterned.items()
            },
            "max": self.most * scale,
            "min": self.least * scale,
        }


class GoverningSegment(NamedTuple):
    """Of flexure."""

    segment: Segment
    combo: str
    Cb: float | None  # None where the beam has no check of flexure about x


class CombinationRow(NamedTuple):
    name: str
    sagging: float
    hogging: float
    shear: float
    ratio: float | None  # of the strength checks, other than those of bearing
    governs: tuple[str, ...]  # the titles of the checks


class SegmentRow(NamedTuple):
    """An unbraced segment, in the state that is worst for its flexure."""

    segment: Segment
    combo: str
    Cb: float
    equivalent_Lb: float | None  # from the buckling analysis, if the beam asks for that
    required: float
    available: float | None
    ratio: float | None
    governs: bool


class Share(NamedTuple):
    factor: float
    value: float  # unfactored, under the governing pattern


class Shares(NamedTuple):
    """What each load case gives to a governing value, so that a reader can rebuild it from the loads."""

    title: str
    kind: Kind
    x: float
    combo: str
    by_case: Mapping[str, Share]

    @property
    def total(self) -> float:
        return sum(share.factor * share.value for share in self.by_case.values())


class Peak(NamedTuple):
    x: float
    value: float


class Curve(NamedTuple):
    name: str
    y: Values


class Diagram(NamedTuple):
    """The labelled peaks are exact; only the lines between are sampled."""

    key: str
    title: str
    kind: Kind
    x: Values
    curves: list[Curve]
    peaks: list[Peak]
    envelope: tuple[Values, Values] | None = None  # of every strength combination and pattern: most and least
    downward: bool = False  # positive values are drawn below the axis


class ConstructionWorking(NamedTuple):
    """Of the bare steel, before any slab has set."""

    layout: BeamLayout
    loads: list[LoadRow]  # those that do not stay
    segments: list[SegmentRow]


@dataclass(frozen=True, eq=False)
class BeamWorking:
    """What only a sheet shows."""

    loads: list[LoadRow]
    diagrams: list[Diagram]
    combinations: list[CombinationRow]
    shares: list[Shares]
    segments: list[SegmentRow]  # those whose flange is ever in compression
    buckling: BucklingWorking | None  # None if the beam cannot buckle
    web_lever: float  # from the shear center to the web centerline
    warping_length: float | None  # over which warping dies away, if the beam twists and its section warps
    floor: FloorUsed | None
    construction: ConstructionWorking | None = None

    @property
    def every_load(self) -> list[LoadRow]:
        return [*self.loads, *(self.construction.loads if self.construction else ())]


@dataclass(frozen=True, eq=False)
class BeamResult(KindResult):
    JSON_KEY = "beam"
    IS_ANALYSED = True

    units: System
    layout: BeamLayout
    slope: float  # radians
    camber: float
    bearing_length: float | None
    live_limit: DeflectionLimit
    total_limit: DeflectionLimit
    twists: bool
    has_patterns: bool
    combination_names: tuple[str, ...]  # for strength
    reactions: list[ReactionRow]
    governing: GoverningSegment | None
    shape: str
    composite: CompositeResult | None  # of a beam under a slab
    working: BeamWorking | None  # of a member that was asked for with its working

    def to_dict(self) -> dict[str, Any]:
        length = SPAN.dim.scale(self.units)
        document: dict[str, Any] = {
            "supports": [{"x": support.x * length, "kind": support.kind} for support in self.layout.supports],
            "combinations": list(self.combination_names),
            "reactions": [row.to_dict(self.units) for row in self.reactions],
            "segment": None,
        }
        if self.governing is not None and self.governing.Cb is not None:
            segment = self.governing.segment
            document["segment"] = {
                "flange": segment.flange,
                "start": segment.start * length,
                "end": segment.end * length,
                "Lb": segment.Lb * length,
                "Cb": self.governing.Cb,
            }
        if self.composite is not None:
            document["composite"] = self.composite.to_dict(self.shape, self.units)
        return document

    def designation(self, shape: str) -> str:
        return shape if self.composite is None else self.composite.designation(shape, self.units)

    def choices(self) -> dict[str, Any]:
        return {} if self.composite is None else self.composite.choices(self.units)
