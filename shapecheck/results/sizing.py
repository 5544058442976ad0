"""How `size` came to a member's shape."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from shapecheck.results.weights import linear_weight
from shapecheck.units import LENGTH, System


@dataclass(frozen=True)
class Candidate:
    shape: str
    shape_label: str
    weight: float  # lb/ft
    ratio: float
    governs: str | None
    governs_title: str
    studs: tuple[int, ...] = ()  # by segment; in a group, of the beam with the greatest ratio
    camber: float = 0.0

    def to_dict(self, system: System) -> dict[str, Any]:
        weight = linear_weight(self.weight, system)
        document = {"shape": self.shape, "W": weight, "ratio": self.ratio, "governs": self.governs}
        if self.studs:
            document |= {"studs": sum(self.studs), "camber": self.camber * LENGTH.dim.scale(system)}
        return document


@dataclass(frozen=True)
class Sizing:
    family: str
    searched: int
    candidates: tuple[Candidate, ...]  # those that pass, lightest first
    stopped_by: str | None = None  # why none passes
    terms: str = ""  # the limits and the group that bore on the choice, in sentences

    def to_dict(self, system: System) -> dict[str, Any]:
        return {
            "family": self.family,
            "searched": self.searched,
            "candidates": [candidate.to_dict(system) for candidate in self.candidates],
            "stopped_by": self.stopped_by,
        }
