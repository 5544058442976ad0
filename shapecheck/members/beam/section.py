"""What the analysis of a beam needs to know of its section."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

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
from shapecheck.mechanics.beams.buckling.closed_forms import SectionTerms
from shapecheck.mechanics.beams.buckling.model import ThinWalledSection
from shapecheck.units import FORCE, INERTIA

_KIPS_PER_INCH = 1 / 12_000  # in one lb/ft
_FLANGE_OVER_WEB = 2.0  # in thickness
_DECIMALS_OF_BETA = 9  # so that a symmetry gives exactly zero

UnitStresses = dict[str, float]
"""By force, the stress that a unit of it gives. Stress is linear in them, so these find its peak quickly."""


class FlangeHeights(NamedTuple):
    """Of their centroids, above the shear center."""

    top: float
    bottom: float


class BeamSection:
    def __init__(self, steel: Steel) -> None:
        self.steel = steel
        self.family = steel.family
        self.table = steel.shape.properties
        self.properties = TorsionProperties(steel.shape, steel.family)
        self.weight = self.table["W"] * _KIPS_PER_INCH
        self.is_angle = self.family == families.ANGLE
        self.warps = self.family in families.FLANGED
        self.is_closed = self.family in families.CLOSED or self.family == families.ROD

    def inertia(self, axis: str, *, is_held_sideways: bool) -> Term:
        """For deflection."""
        term = self.properties.term
        if not self.is_angle or is_held_sideways:
            return term(f"I{axis}")
        return inertia_of_a_free_angle(axis, term("Iw"), term("Iz"), term("Iy" if axis == "x" else "Ix"))

    @cached_property
    def levers(self) -> Levers:
        table = self.table
        depth = table["b"] if self.is_angle else self.steel.depth
        levers = Levers(top=depth / 2)
        if self.family == families.CHANNEL:
            eo = self.properties.shear_center_from_web
            levers = levers._replace(web=eo + table["tw"] / 2, centroid=eo + self.properties.centroid_from_web)
        elif self.is_angle:
            heel = table["t"] / 2  # the shear center is where the legs' centerlines meet
            centroid = table.get("x", heel) - heel
            levers = Levers(centroid=centroid, top=depth - heel, centroid_height=table.get("y", heel) - heel)
        elif self.family in (families.TEE, families.DOUBLE_ANGLE):
            mid_flange = table["tf" if self.family == families.TEE else "t"] / 2
            levers = Levers(top=mid_flange, centroid_height=mid_flange - table.get("y", mid_flange))
        elif self.family == families.UNEQUAL_I:
            levers = Levers(top=table["y"] - table["yo"], centroid_height=-table["yo"])
        return levers._replace(bottom=levers.top - depth)

    @property
    def has_a_thin_web(self) -> bool:
        """Thinner beside its flanges than that of a rolled W."""
        if self.family not in families.WELDED:
            return False
        return max(self.table["tf_top"], self.table["tf_bottom"]) > _FLANGE_OVER_WEB * self.table["tw"]

    @cached_property
    def flange_heights(self) -> FlangeHeights:
        """Where a side has no flange, its edge stands for one."""
        table = self.table
        if "ho" in table and self.family != families.UNEQUAL_I:
            return FlangeHeights(table["ho"] / 2, -table["ho"] / 2)
        top = table.get("tf_top", table.get("tf", 0.0))
        bottom = table.get("tf_bottom", top) if self.warps else 0.0
        if self.family == families.DOUBLE_ANGLE:
            top = table["t"]
        elif self.is_angle:
            bottom = table["t"]
        return FlangeHeights(self.levers.top - top / 2, self.levers.bottom + bottom / 2)

    @cached_property
    def thin_walled(self) -> ThinWalledSection:
        """Of an open shape. A property that its table lacks is NaN."""
        table = self.table
        Ix = table.get("Ix", math.nan)
        Iy = table.get("Iy", math.nan)
        Iz = table.get("Iz", math.nan)
        beta = 0j
        if self.family not in families.DOUBLY_SYMMETRIC:
            from shapecheck.mechanics.sections.for_members import monosymmetry

            beta = monosymmetry(self.steel.shape)
        return ThinWalledSection(
            E=float(E.value),
            G=float(G.value),
            A=table.get("A", math.nan),
            Ix=Ix,
            Iy=Iy,
            J=float(self.properties.J.value),
            Cw=float(self.properties.Cw.value),
            Ixy=-math.sqrt(abs((Ix - Iz) * (Iy - Iz))) if self.is_angle else 0.0,  # so that the minor inertia is Iz
            xc=self.levers.centroid,
            yc=self.levers.centroid_height,
            beta_x=round(beta.imag, _DECIMALS_OF_BETA),
            beta_y=round(beta.real, _DECIMALS_OF_BETA),
        )

    @cached_property
    def buckling_terms(self) -> SectionTerms:
        Iy = self.properties.term("Iy")
        if self.is_angle:
            meaning = "Moment of inertia about y, when free to bend about x too"
            Iy = given(
                "I_y,e", Iy.value - self.thin_walled.Ixy**2 / self.table["Ix"], INERTIA, meaning, role="property"
            )
        return SectionTerms(E, G, Iy, self.properties.J, self.properties.Cw)

    @cached_property
    def GJ(self) -> float:
        return float(G.value * self.properties.J.value)

    @cached_property
    def warping_length(self) -> float:
        """The length over which warping dies away."""
        return math.sqrt(E.value * self.properties.Cw.value / self.GJ) if self.warps else 0.0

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
