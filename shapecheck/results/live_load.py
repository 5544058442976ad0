"""How a member's live load was reduced."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from shapecheck.calc import Working
from shapecheck.units import FLOOR_AREA, FORCE, System


class ReducedLoad(NamedTuple):
    """All of a member's live load that is reduced alike."""

    case: str
    occupancy: str
    area: float | None  # None if it is not known, or has no bearing
    floors: int
    unreduced: float  # the whole force
    factor: float
    working: Working | None = None


@dataclass(frozen=True)
class LiveReduction:
    KLL: float
    loads: tuple[ReducedLoad, ...]

    @property
    def _principal(self) -> list[ReducedLoad]:
        """Those of the floors; or of the roof, if it has no others."""
        return [load for load in self.loads if load.case == "L"] or list(self.loads)

    @property
    def area(self) -> float:
        return sum({load.occupancy: load.area for load in self._principal if load.area}.values())

    @property
    def factor(self) -> float:
        """Of mixed loads, the mean by their sizes."""
        loads = self._principal
        unreduced = sum(load.unreduced for load in loads)
        return sum(load.factor * load.unreduced for load in loads) / unreduced if unreduced else 1.0

    def to_dict(self, system: System) -> dict[str, Any]:
        area = FLOOR_AREA.dim.scale(system)
        loads = [
            {
                "case": load.case,
                "occupancy": load.occupancy,
                "area": None if load.area is None else load.area * area,
                "floors": load.floors,
                "unreduced": load.unreduced * FORCE.dim.scale(system),
                "factor": load.factor,
            }
            for load in self.loads
        ]
        return {"KLL": self.KLL, "area": self.area * area, "factor": self.factor, "loads": loads}
