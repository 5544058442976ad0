"""A section as something to integrate over, and its elastic properties.

Walls are lines with a thickness. Solids are their boundaries, by Green's theorem. Both are integrals along edges.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices
from shapecheck.mechanics.sections.geometry.numerics import gauss_rule
from shapecheck.mechanics.sections.geometry.parts import Material, Solid

_RESISTED = 1e-6  # a flat section resists a moment if no more than this share of it is left over


class Slit(NamedTuple):
    point: complex
    heading: complex  # of the wall there


@dataclass(frozen=True, eq=False)
class Body:
    """A section's parts, joined. A part is one wall or one solid, as the user named it."""

    edges: Edges  # the walls' centerlines, or boundaries with the material on their left
    part: Indices  # of each edge
    names: tuple[str, ...]  # of each part
    materials: tuple[Material, ...]  # of each part
    reference: Material  # properties are those of the section transformed to this material
    t: Floats | None = None  # of each edge; None for solids
    pieces: int = 1  # more than one if some parts are loose
    loose: tuple[str, str] | None = None  # two parts that are in different pieces
    slits: tuple[Slit, ...] = ()
    pinch: complex | None = None  # where solids narrow to a point

    @classmethod
    def of_solids(cls, solids: Sequence[Solid], reference: Material | None = None, pieces: int = 1) -> Body:
        """From solids known not to overlap, each with its holes wholly inside it."""
        boundaries = [
            Edges.joined([solid.outline, *(hole.edges.reversed() for hole in solid.holes)]) for solid in solids
        ]
        part = np.repeat(np.arange(len(solids)), [len(boundary) for boundary in boundaries])
        names = tuple(solid.name for solid in solids)
        materials = tuple(solid.material for solid in solids)
        return cls(Edges.joined(boundaries), part, names, materials, reference or materials[0], pieces=pieces)

    @cached_property
    def n_of_parts(self) -> Floats:
        """The modular ratio of each part."""
        return np.array([material.E / self.reference.E for material in self.materials])

    @cached_property
    def n(self) -> Floats:
        """The modular ratio of each edge."""
        return self.n_of_parts[self.part]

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
        """[integral, edge]: what each edge adds to the integrals of 1, x, y, x², y² and xy over the area."""
        rule = gauss_rule(self.edges.curved)
        z = self.edges.column.at(rule.u) - origin  # [edge, Gauss point]
        x = z.real
        y = z.imag
        if self.t is None:
            # A point of a boundary stands for the level strip from the y axis out to it, of area x·dy.
            dA = x * self.edges.column.velocity(rule.u).imag
            mean_x = x / 2
            mean_x2 = x * x / 3
        else:
            dA = np.broadcast_to((self.t * self.edges.length)[:, None], x.shape)
            mean_x = x
            mean_x2 = x * x
        integrands = np.array([dA, dA * mean_x, dA * y, dA * mean_x2, dA * y * y, dA * mean_x * y])
        return np.asarray(integrands @ rule.weights)

    @cached_property
    def inertia(self) -> Inertia:
        # Moments about the middle lose no digits when the parallel-axis theorem moves them to the centroid.
        middle = sum(self.edges.bounds) / 2
        A, sum_x, sum_y, sum_xx, sum_yy, sum_xy = (self.moments_about(middle) @ self.n).tolist()
        x = sum_x / A
        y = sum_y / A
        Ix = sum_yy - A * y * y
        Iy = sum_xx - A * x * x
        Ixy = sum_xy - A * x * y

        noise = self.edges.noise
        small = noise * (Ix + Iy)
        return Inertia(
            A=A,
            centroid=self.tidy(middle + complex(x, y)),
            Ix=Ix if Ix > noise * small else 0.0,
            Iy=Iy if Iy > noise * small else 0.0,
            Ixy=Ixy if abs(Ixy) > small else 0.0,
            small=small,
        )

    @cached_property
    def centered(self) -> Edges:
        """With the centroid at the origin."""
        return self.edges.moved(-self.inertia.centroid)

    def tidy(self, point: complex) -> complex:
        """A point without the rounding error that would hide a coordinate of zero."""
        hair = self.edges.hair
        x = point.real if abs(point.real) > hair else 0
        y = point.imag if abs(point.imag) > hair else 0
        return complex(x, y)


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
        """The major principal moment, by Mohr's circle."""
        return (self.Ix + self.Iy) / 2 + math.hypot((self.Ix - self.Iy) / 2, self.Ixy)

    @cached_property
    def I2(self) -> float:
        """The minor one, from I1·I2 = Ix·Iy − Ixy². Unlike Mohr's circle, that keeps its digits when I2 is small."""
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
        """Whether some plane of stress gives this moment. A flat section resists none about its own line."""
        if not self.flat:
            return True
        gradient = self.gradient(moment)
        a = gradient.real
        b = gradient.imag
        resisted = complex(self.Iy * a + self.Ixy * b, self.Ixy * a + self.Ix * b)
        return abs(resisted - moment) <= _RESISTED * abs(moment)
