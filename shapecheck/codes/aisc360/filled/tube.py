"""A filled tube as the formulas see it, and the properties of its fill."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shapecheck.calc import Term, given, pi, provision, step
from shapecheck.catalog.shape import Shape
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import flat_widths, wall_slenderness
from shapecheck.codes.aisc360.editions import Code
from shapecheck.codes.aisc360.i1_concrete import NORMAL_WEIGHT, concrete_modulus
from shapecheck.codes.aisc360.member import Member, once
from shapecheck.units import LENGTH

_FILL = "I2.2", "Properties of the filled tube"


@dataclass(frozen=True)
class Rectangle:
    """H, h and hi run along y, and B, b and bi along x."""

    H: Term
    B: Term
    t: Term
    h: Term  # flat widths, by B4.1b
    b: Term
    hi: Term  # inside the walls
    bi: Term
    ri: Term  # radius of the inside corners

    def about(self, axis: str) -> Rectangle:
        """Turned so that H is the depth in bending."""
        if axis == "x":
            return self
        return replace(self, H=self.B, B=self.H, h=self.b, b=self.h, hi=self.bi, bi=self.hi)


@dataclass(frozen=True)
class Circle:
    D: Term
    t: Term
    Di: Term
    D_t: Term


@provision(*_FILL)
def rectangle(H: Term, B: Term, t: Term, h: Term, b: Term, ri: Term) -> Rectangle:
    hi = step("h_i", H - 2 * t, note="inside depth")
    bi = step("b_i", B - 2 * t, note="inside width")
    return Rectangle(H, B, t, h, b, hi, bi, ri)


@provision(*_FILL)
def circle(D: Term, t: Term, D_t: Term) -> Circle:
    return Circle(D, t, step("D_i", D - 2 * t, note="inside diameter"), D_t)


@provision(*_FILL)
def _concrete_area(outline: Rectangle | Circle) -> Term:
    if isinstance(outline, Circle):
        return step("A_c", pi * outline.Di**2 / 4, note="area of the fill")
    return step("A_c", outline.bi * outline.hi - (4 - pi) * outline.ri**2, note="area of the fill")


def fill_area(shape: Shape) -> float:
    """In square inches, inside the design wall. A shape that cannot be filled has none."""
    if families.family_of(shape) not in families.CLOSED:
        return 0.0
    t = given("t", shape["tdes"], LENGTH)
    outline: Rectangle | Circle
    if shape.is_round:
        D = given("D", shape.outside_diameter, LENGTH)
        outline = circle(D, t, D / t)
    else:
        H = given("H", shape["Ht"], LENGTH)
        B = given("B", shape["B"], LENGTH)
        outline = rectangle(H, B, t, H - 3 * t, B - 3 * t, ri=t)
    return _concrete_area(outline).in_row(0)


@dataclass(frozen=True)
class FilledTube:
    code: Code
    outline: Rectangle | Circle
    Fy: Term
    fc: Term
    wc: Term
    As: Term
    Is: Mapping[str, Term]  # of the steel, by axis
    Zs: Mapping[str, Term]

    @property
    def is_round(self) -> bool:
        return isinstance(self.outline, Circle)

    @cached_property
    def Ac(self) -> Term:
        return _concrete_area(self.outline)

    @cached_property
    def Ec(self) -> Term:
        return concrete_modulus(self.wc, self.fc)

    @cached_property
    def C2(self) -> Term:
        """The share of f'c in a plastic stress block."""
        with provision("I1.2a", "Plastic stress in the fill"):
            if self.is_round:
                return step("C_2", 0.95, note="a round tube confines its fill")
            return step("C_2", 0.85, note="rectangular tube")

    @provision(*_FILL)
    def concrete_inertia(self, axis: str) -> Term:
        if isinstance(self.outline, Circle):
            return step(f"I_c{axis}", pi * self.outline.Di**4 / 64)
        turned = self.outline.about(axis)
        hi = turned.hi
        ri = turned.ri
        straight = (turned.bi - 2 * ri) * hi**3 / 12 + ri * (hi - 2 * ri) ** 3 / 6
        own = (9 * pi**2 - 64) * ri**4 / (36 * pi)
        return step(f"I_c{axis}", straight + own + pi * ri**2 * ((hi - 2 * ri) / 2 + 4 * ri / (3 * pi)) ** 2)


@once
def filled_tube(m: Member) -> FilledTube:
    """An HSS has the corners of the Manual's tables, whose inside radius is the wall's thickness."""
    s = m.s
    outline: Rectangle | Circle
    if m.family == families.ROUND_HSS:
        diameters = np.array([shape.outside_diameter for shape in s.table.shapes])
        D = given("D_o", s.by_row(diameters), LENGTH, "Outside diameter, not rounded", role="property")
        outline = circle(D, s.tdes, wall_slenderness(m))
    else:
        h, b = flat_widths(m)
        outline = rectangle(s.Ht, s.B, s.tdes, h, b, ri=s.tdes)
    with provision(*_FILL):
        As = step("A_s", s.Ag, note="area of the steel")
    fc = m.input("fill_fc")
    wc = m.input("fill_weight", NORMAL_WEIGHT)
    return FilledTube(m.code, outline, m.Fy, fc, wc, As, Is={"x": s.Ix, "y": s.Iy}, Zs={"x": s.Zx, "y": s.Zy})
