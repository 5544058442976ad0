"""What a beam's buckling analysis took and found, for its sheet. In kips and inches."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.calc import Values
from shapecheck.mechanics.beams.buckling.model import Hold, ThinWalledSection


@dataclass(frozen=True, eq=False)
class BucklingWorking:
    """Of the state that buckles first."""

    section: ThinWalledSection
    holds: tuple[Hold, ...]
    flange_heights: tuple[float, float]  # of the top and the bottom, above the shear center
    load_heights: dict[float, list[str]]  # by height above the shear center, the cases that have a load there
    combo: str
    state_count: int
    load_factor: float
    closed_form: float | None  # the load factor by the nearest one
    elements: int
    change: float  # in the load factor, when the elements were last halved
    x: Values
    top: Values  # each flange's movement sideways; the greatest is 1
    bottom: Values
