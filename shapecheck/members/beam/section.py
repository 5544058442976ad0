"""What the analysis of a beam needs to know of its section."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from shapecheck.calc import Term, given
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360 import h3_open_torsion as h3
from shapecheck.codes.aisc360.h3_sections import TorsionProperties
from shapecheck.codes.aisc360.l_serviceability import inertia_of_a_free_angle
from shapecheck.codes.aisc360.member import E, G
from shapecheck.engine.steel_list import SteelList
from shapecheck.job.steel import Steel
from shapecheck.mechanics.beams.analysis import Levers
from shapecheck.units import FORCE

_KIPS_PER_INCH = 1 / 12_000  # in one lb/ft

UnitStresses = dict[str, float]
"""By force, the stress that a unit of it gives. Stress is linear in them, so these find its peak quickly."""


class BeamSection:
    def __init__(self, steel: Steel) -> None:
        self.steel = steel
        self.family = steel.family
        self.table = steel.shape.properties
        self.properties = TorsionProperties(steel.shape, steel.family)
        self.weight = self.table["W"] * _KIPS_PER_INCH
        self.warps = self.family in families.FLANGED
        self.is_closed = self.family in families.CLOSED or self.family == families.ROD

    def inertia(self, axis: str, *, is_held_sideways: bool) -> Term:
        """For deflection."""
        term = self.properties.term
        if self.family != families.ANGLE or is_held_sideways:
            return term(f"I{axis}")
        return inertia_of_a_free_angle(axis, term("Iw"), term("Iz"), term("Iy" if axis == "x" else "Ix"))

    @cached_property
    def levers(self) -> Levers:
        table = self.table
        if self.family == families.CHANNEL:
            eo = self.properties.shear_center_from_web
            return Levers(web=eo + table["tw"] / 2, centroid=eo + self.properties.centroid_from_web, top=table["d"] / 2)
        if self.family == families.ANGLE:
            heel = table["t"] / 2  # the shear center is where the legs' centerlines meet
            return Levers(
                centroid=table.get("x", heel) - heel,
                top=table["b"] - heel,
                centroid_height=table.get("y", heel) - heel,
            )
        if self.family in (families.TEE, families.DOUBLE_ANGLE):
            mid_flange = table["tf" if self.family == families.TEE else "t"] / 2
            return Levers(top=mid_flange, centroid_height=mid_flange - table.get("y", mid_flange))
        if self.family == families.UNEQUAL_I:
            return Levers(top=table["y"] - table["yo"], centroid_height=-table["yo"])
        return Levers(top=self.steel.depth / 2)

    @cached_property
    def GJ(self) -> float:
        return float(G.value * self.properties.J.value)

    @cached_property
    def warping_length(self) -> float:
        """The length over which warping dies away."""
        return math.sqrt(E.value * self.properties.open.Cw.value / self.GJ) if self.warps else 0.0

    @cached_property
    def unit_shear_stresses(self) -> list[UnitStresses]:
        """For each wall."""
        names = ("Vy", "Vx", "Ts", "Tw")
        Vy, Vx, Ts, Tw = _unit_forces(*names)
        if self.warps:
            walls = h3.wall_stresses(self.properties.open, Vy, Vx, Ts, Tw)
        else:
            walls = [h3.plain_shear_stress(self.properties.plain, Vy, Vx, Ts)]
        return [dict(zip(names, wall.value.tolist(), strict=True)) for wall in walls]

    @cached_property
    def unit_normal_stresses(self) -> UnitStresses:
        names = ("Mx", "My", "B")
        stress = h3.normal_stress(self.properties.open, given("P", 0.0, FORCE), *_unit_forces(*names))
        return dict(zip(names, stress.value.tolist(), strict=True))


def _unit_forces(*names: str) -> list[Term]:
    """A row for each force, in which it is 1 and the others are 0."""
    return h3.at_a_section(dict(zip(names, np.eye(len(names)), strict=True)), *names)


class BeamSections:
    """By position in the steel list, each made once."""

    def __init__(self, steel_list: SteelList) -> None:
        self._steel_list = steel_list
        self._made: dict[int, BeamSection] = {}

    def __getitem__(self, position: int) -> BeamSection:
        if position not in self._made:
            self._made[position] = BeamSection(self._steel_list.steels[position])
        return self._made[position]
