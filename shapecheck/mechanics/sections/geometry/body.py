"""A section as something to integrate over, and its elastic properties.

Walls are lines with a thickness. Solids are their boundaries, by Green's theorem. Both are integrals along edges.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shapecheck.mechanics.sections.caching import cached_property
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices
from shapecheck.mechanics.sections.geometry.numerics import gauss_rule
from shapecheck.mechanics.sections.geometry.parts import Material, Solid


@dataclass(frozen=True, eq=False)
class Body:
    edges: Edges  # the walls' centerlines, or boundaries with the material on their left
    part: Indices  # of each edge
    names: tuple[str, ...]  # of each part
    materials: tuple[Material, ...]  # of each part
    reference: Material  # properties are those of the section transformed to this material
    t: Floats | None = None  # of each edge; None for solids
    pieces: int = 1  # more than one if some parts are loose
    loose: tuple[str, str] | None = None  # two parts that are in different pieces
    slits: tuple[tuple[complex, complex], ...] = ()  # where walls are slit, and the wall's heading there
    pinch: complex | None = None  # where solids narrow to a point

    @classmethod
    def of_solids(cls, solids: Sequence[Solid], reference: Material | None = None, pieces: int = 1) -> Body:
        """From solids known not to overlap, each with its holes wholly inside it."""
        loops = [Edges.joined([solid.outline, *(hole.edges.reversed() for hole in solid.holes)]) for solid in solids]
        part = np.repeat(np.arange(len(loops)), [len(loop) for loop in loops])
        names = tuple(solid.name for solid in solids)
        materials = tuple(solid.material for solid in solids)
        return cls(Edges.joined(loops), part, names, materials, reference or materials[0], pieces=pieces)

    @cached_property
    def n(self) -> Floats:
        """The modular ratio of each edge."""
        return np.array([material.E / self.reference.E for material in self.materials])[self.part]

    @cached_property
    def mixed(self) -> bool:
        """Whether any part's modulus differs from the reference."""
        return any(material.E != self.reference.E for material in self.materials)

    @cached_property
    def Fy(self) -> Floats | None:
        """The yield stress of each edge, if every part has one."""
        stresses = [material.Fy for material in self.materials]
        return None if None in stresses else np.array(stresses, dtype=float)[self.part]

    def moments_about(self, origin: complex) -> Floats:
        """Rows of what each edge adds to the integrals of 1, x, y, x², y² and xy."""
        rule = gauss_rule(self.edges.curved)
        z = self.edges.column.at(rule.u) - origin
        x = z.real
        y = z.imag
        if self.t is None:
            dA = x * self.edges.column.velocity(rule.u).imag
            x1 = x / 2
            x2 = x * x / 3
        else:
            dA = (self.t * self.edges.length)[:, None] + 0 * x
            x1 = x
            x2 = x * x
        return np.asarray(np.array([dA, dA * x1, dA * y, dA * x2, dA * y * y, dA * x1 * y]) @ rule.weights)

    @cached_property
    def inertia(self) -> Inertia:
        noise = self.edges.noise
        middle = sum(self.edges.bounds) / 2
        A, Qy, Qx, xx, yy, xy = (self.moments_about(middle) @ self.n).tolist()
        x = Qy / A
        y = Qx / A
        Ix = yy - A * y * y
        Iy = xx - A * x * x
        Ixy = xy - A * x * y
        small = noise * (Ix + Iy)
        Ix, Iy = (value if value > noise * small else 0.0 for value in (Ix, Iy))
        return Inertia(A, self.tidy(middle + complex(x, y)), Ix, Iy, Ixy if abs(Ixy) > small else 0.0, small)

    @cached_property
    def centered(self) -> Edges:
        """With the centroid at the origin."""
        return self.edges.moved(-self.inertia.centroid)

    def tidy(self, point: complex) -> complex:
        """A point without the rounding error that would hide a coordinate of zero."""
        small = self.edges.hair
        return complex(point.real if abs(point.real) > small else 0, point.imag if abs(point.imag) > small else 0)


@dataclass(frozen=True)
class Inertia:
    """About the centroid."""

    A: float
    centroid: complex
    Ix: float
    Iy: float
    Ixy: float
    small: float  # a moment of inertia below this is rounding error

    @cached_property
    def I1(self) -> float:
        return (self.Ix + self.Iy) / 2 + math.hypot((self.Ix - self.Iy) / 2, self.Ixy)

    @cached_property
    def I2(self) -> float:
        least = (self.Ix * self.Iy - self.Ixy**2) / self.I1
        return least if self.Ixy == 0 or least > self.small / 100 else 0.0

    @property
    def theta(self) -> float:
        """Degrees from x to the major axis, in (-90, 90]."""
        if self.Ixy == 0:
            return 90.0 if self.Iy > self.Ix + self.small else 0.0
        return math.degrees(math.atan2(-2 * self.Ixy, self.Ix - self.Iy)) / 2

    @property
    def flat(self) -> bool:
        """Whether all the area lies on one line, as the centerline of a single flat wall does."""
        return self.I2 == 0

    def gradient(self, moment: complex) -> complex:
        """The a + ib for which the stress ax + by has ∫σx dA + i∫σy dA = `moment`.

        For a flat section, only what it can resist of `moment` counts.
        """
        x = moment.real
        y = moment.imag
        if self.flat:
            return complex(self.Iy * x + self.Ixy * y, self.Ixy * x + self.Ix * y) / self.I1**2
        return complex(self.Ix * x - self.Ixy * y, self.Iy * y - self.Ixy * x) / (self.I1 * self.I2)

    def resists(self, moment: complex) -> bool:
        if not self.flat:
            return True
        a = self.gradient(moment)
        resisted = complex(self.Iy * a.real + self.Ixy * a.imag, self.Ixy * a.real + self.Ix * a.imag)
        return abs(resisted - moment) <= 1e-6 * abs(moment)
