"""What was found for a beam under a slab. In kips and inches."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from shapecheck.calc import Working
from shapecheck.codes.aisc360.composite_beams.detailing import Limit, SlabDetails
from shapecheck.job.designation import designation
from shapecheck.units import FORCE, INERTIA, LENGTH, System


class StudZone(NamedTuple):
    """A length over which the studs are evenly spaced."""

    start: float
    end: float
    studs: int
    ribs: int | None  # that cross it
    abreast: int  # in its fullest rib or row


class SectionRow(NamedTuple):
    """A section along the span, in the combination that is worst for it."""

    x: float
    combo: str
    sum_Qn: float
    action: float
    required: float
    available: float
    governs: bool


@dataclass(frozen=True, eq=False)
class CompositeWorking:
    """What only a sheet shows."""

    details: SlabDetails
    stated: frozenset[str]
    spacings: tuple[float, ...]
    edge: float | None
    is_shored: bool
    zones: list[StudZone]
    sections: list[SectionRow]
    limits: list[Limit]


@dataclass(frozen=True, eq=False)
class CompositeResult:
    """Its figures are those at the greatest moment."""

    studs: tuple[int, ...]  # by zone
    sum_Qn: float
    action: float
    effective_width: float
    I_lower_bound: float
    camber: float
    designs_studs: bool = False
    designs_camber: bool = False
    working: CompositeWorking | None = None

    def designation(self, shape: str, system: System) -> str:
        return designation(shape, self.studs, self.camber, system)

    def choices(self, system: System) -> dict[str, Any]:
        """What the program chose, as a job would give it."""
        choices: dict[str, Any] = {}
        if self.designs_studs:
            choices["studs"] = list(self.studs) if len(self.studs) > 1 else self.studs[0]
        if self.designs_camber:
            choices["camber"] = float(f"{self.camber / LENGTH.size(system):.12g}")
        return choices

    def to_dict(self, shape: str, system: System) -> dict[str, Any]:
        length = LENGTH.dim.scale(system)
        return {
            "designation": self.designation(shape, system),
            "studs": sum(self.studs),
            "studs_by_segment": list(self.studs),
            "sum_Qn": self.sum_Qn * FORCE.dim.scale(system),
            "percent": 100 * self.action,
            "effective_width": self.effective_width * length,
            "I_lower_bound": self.I_lower_bound * INERTIA.dim.scale(system),
            "camber": self.camber * length,
        }


class FloorUsed(NamedTuple):
    name: str
    slab_weight: Working | None
