"""A member's plate on concrete, as it was given or designed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from shapecheck.units import FORCE, LENGTH, MOMENT, STRESS, Kind, System, format_number, format_quantity
from shapecheck.words import plural

BASE_PLATE = "base_plate"
BEARING_PLATE = "bearing_plate"
TITLES = {BASE_PLATE: "Base plate", BEARING_PLATE: "Bearing plate"}

ANCHOR_FORCES: dict[str, Kind] = {
    **dict.fromkeys(("P", "R"), FORCE),
    **dict.fromkeys(("M", "Mx", "My"), MOMENT),
    **dict.fromkeys(("V", "Vy", "Vx"), FORCE),
    "T": MOMENT,
}
"""P and R are positive where they press on the plate. M and V are resultants."""


class AnchorLoad(NamedTuple):
    """Forces that act together at a plate, and that it is not checked for."""

    combo: str | None
    forces: Mapping[str, float]  # by the names of ANCHOR_FORCES
    support: int | None = None

    @property
    def where(self) -> str:
        support = None if self.support is None else f"support {self.support}"
        return ", ".join(filter(None, (support, self.combo))) or "as given"

    def in_words(self, system: System) -> str:
        forces = (
            f"{name} = {format_quantity(size, ANCHOR_FORCES[name], system)}" for name, size in self.forces.items()
        )
        return f"{', '.join(forces)} ({self.where})"

    def to_dict(self, system: System) -> dict[str, Any]:
        forces = {name: size * ANCHOR_FORCES[name].dim.scale(system) for name, size in self.forces.items()}
        return {"combo": self.combo, "support": self.support, "forces": forces}


@dataclass(frozen=True)
class PlateResult:
    name: str  # of its field, its check, and its key in the member's JSON
    units: System
    N: float
    B: float
    t: float
    Fy: float
    fc: float
    pedestal: tuple[float, float] | None
    typed: frozenset[str]  # the fields that the job gives a number for
    designed: tuple[str, ...]  # of N, B and t
    is_flange: bool = False  # there is no plate, and the beam's own flange bears
    supports: tuple[int, ...] = ()
    anchor_loads: tuple[AnchorLoad, ...] = ()

    @property
    def title(self) -> str:
        title = "Bare flange on concrete" if self.is_flange else TITLES[self.name]
        if not self.supports:
            return title
        return f"{title} at {plural('support', len(self.supports))} {', '.join(map(str, self.supports))}"

    @property
    def size(self) -> str:
        """Such as `22 × 20 × 1 5/8 in`."""
        sizes = (as_on_a_drawing(size, self.units) for size in (self.N, self.B, self.t))
        return f"{' × '.join(sizes)} {LENGTH.label(self.units)}"

    @property
    def sentence(self) -> str:
        Fy = format_quantity(self.Fy, STRESS, self.units, trim=True)
        designed = f"; {', '.join(self.designed)} designed" if self.designed else ""
        return f"{self.title}: N × B × t = {self.size}, Fy = {Fy}{designed}."

    def to_dict(self) -> dict[str, Any]:
        def length(size: float) -> float:
            return round(size * LENGTH.dim.scale(self.units), 9)

        stress = STRESS.dim.scale(self.units)
        return {
            "N": length(self.N),
            "B": length(self.B),
            "t": length(self.t),
            "Fy": round(self.Fy * stress, 9),
            "fc": round(self.fc * stress, 9),
            "pedestal": None if self.pedestal is None else [length(side) for side in self.pedestal],
            "designed": list(self.designed),
            "is_flange": self.is_flange,
            "supports": list(self.supports),
            "anchor_loads": [load.to_dict(self.units) for load in self.anchor_loads],
        }


def as_on_a_drawing(size: float, system: System) -> str:
    """Without its unit. Inches are in fractions, where sixteenths give them exactly."""
    if system == "si" or not (16 * size).is_integer():
        return format_number(size / LENGTH.size(system), 4, trim=True)
    whole, part = divmod(Fraction(size), 1)
    return " ".join(str(number) for number in (whole, part) if number)
