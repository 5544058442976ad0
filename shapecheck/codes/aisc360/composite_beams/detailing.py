"""Sections I1.3, I3.2c, I8.1 and I8.2d: the limits on materials, deck and studs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360 import i1_concrete as concrete
from shapecheck.codes.aisc360.composite_beams.studs import MOST_IN_A_RIB
from shapecheck.units import LENGTH, STRESS, UNIT_WEIGHT, Kind

_METRIC_ROUNDING = 0.0161  # the Specification's 50 mm stands for 2 in, and 19 mm for 3/4 in
_ROUNDING = 1e-9
OFF_THE_WEB = 2.5  # the greatest stud diameter, in flange thicknesses
LEAST_SIDE_COVER = 1.0


class Limit(NamedTuple):
    """One that is broken either fails the beam, or puts it outside the provisions."""

    title: str
    section: str
    value: float
    relation: Literal["≤", "≥"]
    limit: float
    kind: Kind = LENGTH
    is_of_scope: bool = False
    slack: float = _ROUNDING

    @property
    def holds(self) -> bool:
        if self.relation == "≤":
            return self.value <= self.limit * (1 + self.slack)
        return self.value >= self.limit * (1 - self.slack)


@dataclass(frozen=True)
class SlabDetails:
    """In kips and inches."""

    depth: float
    deck: float
    ribs: Literal["across", "along", "none"]
    rib_width: float
    rib_spacing: float
    fc: float
    weight: float
    stud_diameter: float
    stud_length: float | None  # None is the least allowed
    stud_Fu: float
    is_strong: bool

    @property
    def shortest_stud(self) -> float:
        return max(4 * self.stud_diameter, self.deck + 1.5 if self.deck else 0.0)

    @property
    def is_lightweight(self) -> bool:
        return self.weight <= concrete.HEAVIEST_LIGHTWEIGHT

    @property
    def least_to_a_free_edge(self) -> float:
        """From a stud, along the beam."""
        return 10.0 if self.is_lightweight else 8.0

    @property
    def limit_on_spacing(self) -> float:
        return min(8 * self.depth, 36.0)

    @property
    def widest_spacing(self) -> float:
        """Studs in ribs across the beam stand a whole number of ribs apart."""
        limit = self.limit_on_spacing
        if self.ribs == "across":
            return max((limit * (1 + _ROUNDING)) // self.rib_spacing * self.rib_spacing, min(limit, self.rib_spacing))
        return limit

    @property
    def pitch(self) -> float:
        """The least distance along the beam from one row of studs to the next."""
        return self.rib_spacing if self.ribs == "across" else 6 * self.stud_diameter

    @property
    def most_across_a_rib(self) -> int:
        """A rib along the beam needs 2 in for one stud, and four diameters for each other."""
        if self.ribs != "along" or self.deck < 1.5 * (1 - _METRIC_ROUNDING):
            return MOST_IN_A_RIB
        more = (self.rib_width * (1 + _ROUNDING) - 2) // (4 * self.stud_diameter)
        return int(np.clip(1 + more, 1, MOST_IN_A_RIB))


def most_across(bf: Values, tf: Values, diameter: Values, in_a_rib: Values) -> Values:
    """Studs stand four diameters apart. AWS D1.1 keeps each base its diameter and 1/8 in from the flange's edge."""
    to_the_edge = 1.5 * diameter + 0.125
    on_the_flange = 1 + np.floor((bf - 2 * to_the_edge) / (4 * diameter) + _ROUNDING)
    may_leave_the_web = diameter <= OFF_THE_WEB * tf * (1 + _ROUNDING)
    return np.where(may_leave_the_web, np.clip(on_the_flange, 1, in_a_rib), 1.0)


def limits(slab: SlabDetails, edge: float | None, *, is_metric: bool) -> Iterator[Limit]:
    """Those that do not depend on the beam's shape or on the number of studs."""
    slack = _METRIC_ROUNDING if is_metric else _ROUNDING
    for limit in (*_of_concrete(slab, is_metric=is_metric), *_of_deck(slab), *_of_studs(slab, edge)):
        yield limit._replace(slack=slack) if limit.kind is LENGTH else limit


def _of_concrete(slab: SlabDetails, *, is_metric: bool) -> Iterator[Limit]:
    heaviest = concrete.MOST_WEIGHT if is_metric else 155 * concrete.PCF
    most_fc = concrete.MOST_LIGHTWEIGHT_FC if slab.is_lightweight else concrete.MOST_FC
    yield Limit("Concrete strength", "I1.3", slab.fc, "≥", concrete.LEAST_FC, STRESS, is_of_scope=True)
    yield Limit("Concrete strength", "I1.3", slab.fc, "≤", most_fc, STRESS, is_of_scope=True)
    yield Limit("Concrete weight", "I2.1b", slab.weight, "≥", concrete.LEAST_WEIGHT, UNIT_WEIGHT, is_of_scope=True)
    yield Limit("Concrete weight", "I2.1b", slab.weight, "≤", heaviest, UNIT_WEIGHT, is_of_scope=True)


def _of_deck(slab: SlabDetails) -> Iterator[Limit]:
    if slab.deck:
        yield Limit("Rib height", "I3.2c", slab.deck, "≤", 3.0, is_of_scope=True)
        yield Limit("Mean rib width", "I3.2c", slab.rib_width, "≥", 2.0)
        yield Limit("Slab above the ribs", "I3.2c", slab.depth - slab.deck, "≥", 2.0)
    if slab.ribs == "across":
        yield Limit("Rib spacing", "I8.2d", slab.rib_spacing, "≥", 4 * slab.stud_diameter)
        yield Limit("Rib spacing", "I8.2d", slab.rib_spacing, "≤", slab.limit_on_spacing)


def _of_studs(slab: SlabDetails, edge: float | None) -> Iterator[Limit]:
    length = slab.stud_length or slab.shortest_stud
    yield Limit("Stud diameter", "I8.1", slab.stud_diameter, "≤", 0.75 if slab.deck else 1.0)
    yield Limit("Stud length", "I8.2, I3.2c" if slab.deck else "I8.2", length, "≥", slab.shortest_stud)
    yield Limit("Slab depth, for cover", "I3.2c", slab.depth, "≥", length + 0.5)
    if edge is not None and not slab.deck:
        yield Limit("Cover beside the studs", "I8.2d", edge - slab.stud_diameter / 2, "≥", LEAST_SIDE_COVER)
