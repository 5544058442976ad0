"""What a column with loads by case adds to a member's result. Forces are unfactored, in kips and inches."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from shapecheck.job.member import ColumnLoad, InStack
from shapecheck.results.kind import KindResult
from shapecheck.units import FORCE, MOMENT, System


class CaseLoad(NamedTuple):
    """The axial load of one case, at the column's base."""

    added: float  # by its own floor and its own weight: all that does not come from the story above
    unreduced: float
    reduced: float
    uplift: float  # unreduced: what a pattern of the load may give in its place


class AxialPart(NamedTuple):
    """Axial loads that always act together, reduced, with their moments at the top."""

    tag: str  # the subscript of its symbols in the working
    case: str
    is_patterned: bool
    P: float
    Mx: float
    My: float


class LateralPart(NamedTuple):
    """Lateral loads that always act together, with the peaks of their forces."""

    tag: str
    case: str
    direction: str
    moment: float
    z: float  # of that moment
    shear: float
    base_reaction: float
    top_reaction: float


class FloorMoment(NamedTuple):
    """Of one eccentric load on the story below, unreduced."""

    case: str
    note: str
    Mx: float
    My: float


@dataclass(frozen=True, eq=False)
class ColumnResult(KindResult):
    JSON_KEY = "column"

    units: System
    loads: tuple[ColumnLoad, ...]  # as typed
    story: InStack | None
    story_above: str | None  # that member's id
    own_weight: float
    by_case: Mapping[str, CaseLoad]
    axial_parts: tuple[AxialPart, ...]
    lateral_parts: tuple[LateralPart, ...]
    floor_below: tuple[FloorMoment, ...]
    combination_names: tuple[str, ...]  # for strength

    def to_dict(self) -> dict[str, Any]:
        force = FORCE.dim.scale(self.units)
        lateral = [
            {
                "case": part.case,
                "direction": part.direction,
                "moment": part.moment * MOMENT.dim.scale(self.units),
                "shear": part.shear * force,
                "base_reaction": part.base_reaction * force,
                "top_reaction": part.top_reaction * force,
            }
            for part in self.lateral_parts
        ]
        return {
            "story": None if self.story is None else self.story.model_dump() | {"above": self.story_above},
            "own_weight": self.own_weight * force,
            "loads": {
                case: {name: size * force for name, size in load._asdict().items()}
                for case, load in self.by_case.items()
            },
            "lateral": lateral,
            "combinations": list(self.combination_names),
        }
