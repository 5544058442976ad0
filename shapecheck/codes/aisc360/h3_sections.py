"""The properties that Section H3.3 needs of an open shape: from its table, or else by centerline theory."""

from __future__ import annotations

import math
from functools import cached_property
from typing import TYPE_CHECKING

from shapecheck.calc import Term, given, provision, step
from shapecheck.catalog.shape import Shape
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.h3_open_torsion import SHEAR, Element, OpenSection, PlainSection
from shapecheck.codes.aisc360.properties import PROPERTIES
from shapecheck.units import AREA, INERTIA, LENGTH, MODULUS, WARPING, Kind

if TYPE_CHECKING:
    from shapecheck.mechanics.sections.for_members import Warping

_WARPING_FUNCTION = "Normalized warping function"


def _tabulated(symbol: str, value: float, kind: Kind, meaning: str) -> Term:
    return given(symbol, value, kind, meaning, role="property")


def _by_theory(symbol: str, value: float, kind: Kind, meaning: str) -> Term:
    return given(symbol, value, kind, f"{meaning}, by centerline theory", role="property")


class TorsionProperties:
    def __init__(self, shape: Shape, family: str) -> None:
        self._shape = shape
        self._table = shape.properties
        self._family = family
        self._is_channel = family == families.CHANNEL

    def term(self, name: str) -> Term:
        """A tabulated property; NaN if the table lacks it."""
        column, symbol, kind, meaning = PROPERTIES[name]
        return _tabulated(symbol, self._table.get(column, math.nan), kind, meaning)

    @cached_property
    def J(self) -> Term:
        has_no_centerline = (*families.CLOSED, families.ROD, families.DOUBLE_ANGLE, families.OTHER)
        if "J" in self._table or self._family in has_no_centerline:
            return self.term("J")
        return _by_theory("J", self._solved.J, INERTIA, "Torsional constant")

    @property
    def ho(self) -> Term:
        """Of a shape with two flanges."""
        _, symbol, kind, meaning = PROPERTIES["ho"]
        depth_less_a_flange = self._table.get("d", math.nan) - self._table.get("tf", math.nan)
        return _tabulated(symbol, self._table.get("ho", depth_less_a_flange), kind, meaning)

    @cached_property
    def Cw(self) -> Term:
        if "Cw" in self._table:
            return self.term("Cw")
        by_theory = self._solved.Cw if self._family in families.FLANGED else 0.0  # other walls meet at one point
        return _by_theory("C_w", by_theory, WARPING, "Warping constant")

    @property
    def centroid_from_web(self) -> float:
        """Of a channel, from the back of its web."""
        return self._table["x"] if "x" in self._table else self._solved.centroid[0]

    @property
    def shear_center_from_web(self) -> float:
        """Likewise, the other way."""
        return self._table["eo"] if "eo" in self._table else -self._solved.shear_center[0]

    @cached_property
    def plain(self) -> PlainSection:
        """Of a shape that hardly warps."""
        term = self.term
        t = term("t")
        d = term("d")
        if self._family == families.TEE:
            tf = term("tf")
            tw = term("tw")
            return PlainSection(self.J, t=tf if tf.value >= tw.value else tw, Avy=d * tw, Avx=term("bf") * tf)
        if self._family == families.ANGLE:
            return PlainSection(self.J, t, Avy=term("b_long") * t, Avx=term("b_short") * t)
        if self._family == families.DOUBLE_ANGLE:
            return PlainSection(self.J, t, Avy=2 * d * t, Avx=2 * term("b") * t)
        return PlainSection(self.J, t=t if t.value <= d.value else d, Avy=term("Ag"), Avx=term("Ag"))

    @cached_property
    def open(self) -> OpenSection:
        """Of an I-shape or a channel."""
        term = self.term
        Cw = self.Cw
        if "Wno" in self._table:
            Wno = _tabulated("W_no", self._table["Wno"], AREA, _WARPING_FUNCTION)
        else:
            Wno = _by_theory("W_no", self._solved.omega_max, AREA, _WARPING_FUNCTION)
        walls = (self._wall("flange"), self._wall("web"))
        return OpenSection(term("Ag"), term("Ix"), term("Iy"), term("Sx"), term("Sy"), self.J, Cw, Wno, walls)

    def _wall(self, name: str) -> Element:
        if name == "flange":
            Q_column = "Qf"
            Sw_columns: tuple[str, ...] = ("Sw1",)
        else:
            Q_column = "Qw"
            Sw_columns = ("Sw2", "Sw3") if self._is_channel else ()  # the web of an I has no warping shear
        if all(column in self._table for column in (Q_column, *Sw_columns)):
            return self._tabulated_wall(name, Q_column, Sw_columns)
        return self._solved_wall(name, warps=bool(Sw_columns))

    def _tabulated_wall(self, name: str, Q_column: str, Sw_columns: tuple[str, ...]) -> Element:
        t = self.term("tw" if name == "web" else "tf")
        Q = _tabulated(f"Q_{name[0]}", self._table[Q_column], MODULUS, f"Statical moment, {name}")
        Sw = None
        if Sw_columns:
            greatest = max(Sw_columns, key=self._table.__getitem__)
            Sw = _tabulated(f"S_w{greatest[-1]}", self._table[greatest], INERTIA, f"Warping statical moment, {name}")
        return Element(name, t, Q, self._about_y(name, t), Sw)

    def _solved_wall(self, name: str, *, warps: bool) -> Element:
        is_web = name == "web"
        t = self.term("tw") if is_web else self._thicker_flange()
        points = [point for point in self._solved.points if ("web" in point.part) == is_web]

        # Scaled to the one thickness that the formula has, so that the stress is that of the worst point.
        thickness = float(t.value)
        flow = max(abs(point.qy) * thickness / point.t for point in points)
        Q = _by_theory(f"Q_{name[0]}", flow * self._table["Ix"], MODULUS, f"Statical moment, {name}")
        Sw = None
        if warps:
            greatest = max(abs(point.Sw) * thickness / point.t for point in points)
            Sw = _by_theory(f"S_w,{name[0]}", greatest, INERTIA, f"Warping statical moment, {name}")
        return Element(name, t, Q, self._about_y(name, t), Sw)

    def _thicker_flange(self) -> Term:
        if self._family != families.UNEQUAL_I:
            return self.term("tf")
        return self.term("tf_top" if self._table["tf_top"] > self._table["tf_bottom"] else "tf_bottom")

    @provision(*SHEAR)
    def _about_y(self, name: str, t: Term) -> Term | None:
        bf = self.term("bf")
        note = f"statical moment about y, {name}"
        if not self._is_channel:
            return None if name == "web" else step("Q_yf", t * bf**2 / 8, note=note)
        if "x" in self._table:
            x = self.term("x")
        else:
            x = _by_theory("x", self.centroid_from_web, LENGTH, "Centroid from the web")
        if name == "web":
            return step("Q_yw", t * self.term("d") / 2 * (x - t / 2), note=note)
        return step("Q_yf", t * (bf - x) ** 2 / 2, note=note)

    @cached_property
    def _solved(self) -> Warping:
        from shapecheck.mechanics.sections.for_members import warping_properties

        return warping_properties(self._shape)
