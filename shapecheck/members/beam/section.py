"""What the analysis of a beam needs to know of its section."""

from __future__ import annotations

import math
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from shapecheck.calc import Term, given, provision, step
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360 import h3_open_torsion as h3
from shapecheck.codes.aisc360.h3_open_torsion import OpenSection, PlainSection, Wall
from shapecheck.codes.aisc360.member import E, G
from shapecheck.codes.aisc360.properties import PROPERTIES
from shapecheck.engine.steel import Steel
from shapecheck.mechanics.beams.analysis import Levers
from shapecheck.units import AREA, BIMOMENT, FORCE, INERTIA, LENGTH, MODULUS, MOMENT, WARPING, Kind

if TYPE_CHECKING:
    from shapecheck.mechanics.sections.for_members import Warping

_KIPS_PER_INCH = 1 / 12_000  # in one lb/ft
_BY_SOLVER = ", by centerline theory"


class BeamSection:
    def __init__(self, steel: Steel) -> None:
        self.steel = steel
        self.family = steel.family
        self.p = steel.shape.properties
        self.weight = self.p["W"] * _KIPS_PER_INCH
        self.warps = self.family in families.FLANGED
        self.is_closed = self.family in families.CLOSED or self.family == families.ROD

    @property
    def depth(self) -> float:
        return self.p.get("d") or self.p.get("Ht") or self.p.get("OD") or 0.0

    def term(self, name: str) -> Term:
        column, symbol, kind, meaning = PROPERTIES[name]
        return given(symbol, self.p.get(column, math.nan), kind, meaning, role="property")

    def inertia(self, axis: str, *, restrained: bool) -> Term:
        """For deflection. An angle that is free to move sideways bends about its principal axes."""
        if self.family != families.ANGLE or restrained:
            return self.term(f"I{axis}")
        with provision("L2", "Deflection"):
            product = self.term("Iw") * self.term("Iz")
            other = self.term("Iy" if axis == "x" else "Ix")
            return step(f"I_{axis},e", product / other, note="of an angle free to move sideways")

    @cached_property
    def levers(self) -> Levers:
        p = self.p
        family = self.family
        if family == families.CHANNEL:
            eo = p["eo"] if "eo" in p else -self._solved.shear_center[0]
            return Levers(eo + p["tw"] / 2, eo + self._centroid_x, p["d"] / 2)
        if family == families.ANGLE:
            middle = p["t"] / 2
            return Levers(0.0, p.get("x", middle) - middle, p["b"] - middle, p.get("y", middle) - middle)
        if family in (families.TEE, families.DOUBLE_ANGLE):
            middle = p["tf" if family == families.TEE else "t"] / 2
            return Levers(top=middle, centroid_height=middle - p.get("y", middle))
        if family == families.UNEQUAL_I:
            return Levers(top=p["y"] - p["yo"], centroid_height=-p["yo"])
        return Levers(top=self.depth / 2)

    @cached_property
    def GJ(self) -> float:
        return float(G.value * self.J.value)

    @cached_property
    def a(self) -> float:
        """The length over which warping dies away."""
        return math.sqrt(E.value * self.open.Cw.value / self.GJ) if self.warps else 0.0

    @cached_property
    def J(self) -> Term:
        if "J" in self.p or self.is_closed or self.family in (families.DOUBLE_ANGLE, families.OTHER):
            return self.term("J")
        return given("J", self._solved.J, INERTIA, f"Torsional constant{_BY_SOLVER}", role="property")

    @cached_property
    def plain(self) -> PlainSection:
        t = self.term("t")
        d = self.term("d")
        if self.family == families.TEE:
            tf = self.term("tf")
            tw = self.term("tw")
            return PlainSection(self.J, tf if tf.value >= tw.value else tw, d * tw, self.term("bf") * tf)
        if self.family == families.ANGLE:
            return PlainSection(self.J, t, self.term("b_long") * t, self.term("b_short") * t)
        if self.family == families.DOUBLE_ANGLE:
            return PlainSection(self.J, t, 2 * d * t, 2 * self.term("b") * t)
        return PlainSection(self.J, t if t.value <= d.value else d, self.term("Ag"), self.term("Ag"))

    @cached_property
    def open(self) -> OpenSection:
        term = self.term
        p = self.p
        Cw = term("Cw") if "Cw" in p else self._computed("C_w", self._solved.Cw, WARPING, "Warping constant")
        meaning = "Normalized warping function"
        if "Wno" in p:
            Wno = given("W_no", p["Wno"], AREA, meaning, role="property")
        else:
            Wno = self._computed("W_no", self._solved.omega_max, AREA, meaning)
        buckling = self._as_its_smaller_flange() if self.family == families.UNEQUAL_I else (term("Iy"), Cw)
        walls = (self._wall("flange"), self._wall("web"))
        return OpenSection(term("Ag"), term("Ix"), term("Iy"), term("Sx"), term("Sy"), self.J, Cw, Wno, walls, buckling)

    @cached_property
    def unit_shear(self) -> list[dict[str, float]]:
        """For each wall, the stress of a unit of each force. Stress is linear, so this finds its peak quickly."""
        names = ("Vy", "Vx", "Ts", "Tw")
        kinds = (FORCE, FORCE, MOMENT, MOMENT)
        Vy, Vx, Ts, Tw = map(given, names, np.eye(4), kinds)
        walls = (
            h3.wall_stresses(self.open, Vy, Vx, Ts, Tw)
            if self.warps
            else [h3.plain_shear_stress(self.plain, Vy, Vx, Ts)]
        )
        return [dict(zip(names, wall.value.tolist(), strict=True)) for wall in walls]

    @cached_property
    def unit_normal(self) -> dict[str, float]:
        names = ("Mx", "My", "B")
        forces = map(given, names, np.eye(3), (MOMENT, MOMENT, BIMOMENT))
        stress = h3.normal_stress(self.open, given("P", 0.0, FORCE), *forces)
        return dict(zip(names, stress.value.tolist(), strict=True))

    def _wall(self, name: str) -> Wall:
        p = self.p
        is_channel = self.family == families.CHANNEL
        is_web = name == "web"
        thickness = self.term("tw" if is_web else "tf")
        Q_name, Sw_names = ("Qw", ("Sw2", "Sw3")) if is_web else ("Qf", ("Sw1",))
        meanings = f"Statical moment, {name}", f"Warping statical moment, {name}"
        Sw: Term | None = None
        if Q_name in p and ((is_web and not is_channel) or all(each in p for each in Sw_names)):
            Q = given(f"Q_{name[0]}", p[Q_name], MODULUS, meanings[0], role="property")
            if is_channel or not is_web:
                greatest = max(Sw_names, key=p.__getitem__)
                Sw = given(f"S_w{greatest[-1]}", p[greatest], INERTIA, meanings[1], role="property")
        else:
            points = [point for point in self._solved.points if ("web" in point.part) == is_web]
            if not is_web and self.family == families.UNEQUAL_I:
                thickness = self.term("tf_top" if p["tf_top"] > p["tf_bottom"] else "tf_bottom")
            # Scaled to the one thickness that the formula has, so that the stress is that of the worst point.
            t = float(thickness.value)
            flow = max(abs(point.qy) * t / point.t for point in points)
            Q = self._computed(f"Q_{name[0]}", flow * p["Ix"], MODULUS, meanings[0])
            if is_channel or not is_web:
                moment = max(abs(point.Sw) * t / point.t for point in points)
                Sw = self._computed(f"S_w,{name[0]}", moment, INERTIA, meanings[1])
        return Wall(name, thickness, Q, self._about_y(name, thickness), Sw)

    @provision("H3.3", "Shear stress from bending and torsion")
    def _about_y(self, name: str, t: Term) -> Term | None:
        bf = self.term("bf")
        note = f"statical moment about y, {name}"
        if self.family != families.CHANNEL:
            return None if name == "web" else step("Q_yf", t * bf**2 / 8, note=note)
        x = self.term("x") if "x" in self.p else self._computed("x", self._centroid_x, LENGTH, "Centroid from the web")
        if name == "web":
            return step("Q_yw", t * self.term("d") / 2 * (x - t / 2), note=note)
        return step("Q_yf", t * (bf - x) ** 2 / 2, note=note)

    @provision("H3.3", "Torsion with lateral-torsional buckling")
    def _as_its_smaller_flange(self) -> tuple[Term, Term]:
        """A symmetric shape with two of the smaller flange buckles sooner than this one, whichever way it bends."""
        side = min(("top", "bottom"), key=lambda side: self.p[f"tf_{side}"] * self.p[f"bf_{side}"] ** 3)
        Iy = step(
            "I_y,e", self.term(f"tf_{side}") * self.term(f"bf_{side}") ** 3 / 6, note="both flanges as the smaller"
        )
        return Iy, step("C_w,e", Iy * self.term("ho") ** 2 / 4)

    @property
    def _centroid_x(self) -> float:
        return self.p["x"] if "x" in self.p else self._solved.centroid[0]

    @staticmethod
    def _computed(symbol: str, value: float, kind: Kind, meaning: str) -> Term:
        return given(symbol, value, kind, meaning + _BY_SOLVER, role="property")

    @cached_property
    def _solved(self) -> Warping:
        from shapecheck.mechanics.sections.for_members import warping_properties

        return warping_properties(self.steel.shape)
