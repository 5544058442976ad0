"""Straight and circular edges, held as arrays. A point is the complex number x + iy."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shapecheck.mechanics.sections.caching import cached_property

Floats = NDArray[np.floating[Any]]
Points = NDArray[np.complexfloating[Any, Any]]
Indices = NDArray[np.signedinteger[Any]]
Flags = NDArray[np.bool_]

WIDEST_SWEEP = math.pi / 4  # short enough for ten Gauss points to integrate an arc to rounding error


def cross(a: Points, b: Points) -> Floats:
    return (a.conjugate() * b).imag


def dot(a: Points, b: Points) -> Floats:
    return (a.conjugate() * b).real


def turn(degrees: float) -> complex:
    """The unit vector at an angle from x, exact at the quarter turns."""
    quarters, rest = divmod(degrees, 90)
    return (1, 1j, -1, -1j)[int(quarters) % 4] * cmath.rect(1, math.radians(rest))


@dataclass(eq=False)  # never changed, but not frozen: many are made, and freezing doubles the cost of each
class Edges:
    """Each edge runs from `start` (u = 0) to `end` (u = 1) at even speed, turning left through `sweep` radians."""

    start: Points
    end: Points
    sweep: Floats

    @classmethod
    def path(cls, points: Sequence[complex], *, closed: bool = False) -> Edges:
        corners = np.array([*points, points[0]] if closed else points, dtype=complex)
        return cls(corners[:-1], corners[1:], np.zeros(len(corners) - 1))

    @classmethod
    def arc(cls, center: complex, radius: float, start: float = 0, end: float = 360) -> Edges:
        """Counter-clockwise from `start` to `end`, in degrees."""
        count = max(1, math.ceil(math.radians(end - start) / WIDEST_SWEEP - 1e-9))
        corners = center + radius * np.array([turn(start + (end - start) * k / count) for k in range(count + 1)])
        return cls(corners[:-1], corners[1:], np.full(count, math.radians(end - start) / count))

    @classmethod
    def joined(cls, groups: Iterable[Edges]) -> Edges:
        starts, ends, sweeps = zip(*[(group.start, group.end, group.sweep) for group in groups], strict=True)
        return cls(np.concatenate(starts), np.concatenate(ends), np.concatenate(sweeps))

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, which: Any) -> Edges:
        return Edges(self.start[which], self.end[which], self.sweep[which])

    @cached_property
    def curved(self) -> bool:
        return bool(np.count_nonzero(self.sweep))

    @cached_property
    def chord(self) -> Points:
        return self.end - self.start

    @cached_property
    def length(self) -> Floats:
        return np.abs(self.chord) / _sinc(self.sweep / 2) if self.curved else np.abs(self.chord)

    @cached_property
    def center(self) -> Points:
        """Of the arcs; meaningless for a straight edge."""
        return self.start + self.chord * (0.5 + 0.5j / np.tan(np.where(self.sweep == 0, 1, self.sweep / 2)))

    @cached_property
    def column(self) -> Edges:
        """The same edges, shaped to take a row of u each."""
        column = self[:, None]
        column.__dict__.update(curved=self.curved, chord=self.chord[:, None])
        return column

    def at(self, u: Floats | float) -> Points:
        if not self.curved:
            return self.start + self.chord * u
        half = self.sweep / 2
        return self.start + self.chord * np.exp(1j * half * (u - 1)) * (u * _sinc(half * u) / _sinc(half))

    def velocity(self, u: Floats | float) -> Points:
        """The derivative of `at`."""
        if not self.curved:
            return self.chord + 0 * u
        heading: Points = np.exp(1j * self.sweep * (u - 0.5))
        return self.chord * heading / _sinc(self.sweep / 2)

    def nearest(self, points: Points) -> tuple[Floats, Floats]:
        """For each edge and its own point: the u that is nearest, and the distance."""
        u = ((points - self.start) / self.chord).real
        if self.curved:
            angle = np.angle((points - self.center) / (self.at(0.5) - self.center))
            u = np.where(self.sweep == 0, u, 0.5 + angle / np.where(self.sweep == 0, 1, self.sweep))
        u = np.minimum(np.maximum(u, 0), 1)
        return u, np.abs(self.at(u) - points)

    def moved(self, shift: complex = 0, rotation: complex = 1) -> Edges:
        """Turned about the origin, then shifted."""
        if rotation == 1 and not shift:
            return self
        start, end = (self.start, self.end) if rotation == 1 else (self.start * rotation, self.end * rotation)
        return Edges(start + shift, end + shift, self.sweep) if shift else Edges(start, end, self.sweep)

    def mirrored(self) -> Edges:
        """With x changed to -x."""
        return Edges(-self.start.conjugate(), -self.end.conjugate(), -self.sweep)

    def reversed(self, where: Flags | bool = True) -> Edges:
        return Edges(
            np.where(where, self.end, self.start),
            np.where(where, self.start, self.end),
            np.where(where, -self.sweep, self.sweep) if self.curved else self.sweep,
        )

    def split(self, which: Indices, u: Floats, tolerance: float = 0) -> tuple[Edges, Indices]:
        """Cut edges `which` at `u`, leaving no piece shorter than `tolerance`. Also gives each piece's parent."""
        margin = tolerance / self.length[which] + 1e-12
        inside = (u > margin) & (u < 1 - margin)
        everyone = np.arange(len(self))
        if not np.count_nonzero(inside):
            return self, everyone
        parent = np.concatenate([everyone, which[inside]])
        low = np.concatenate([np.zeros(len(self)), u[inside]])
        order = np.lexsort((low, parent))
        parent = parent[order]
        low = low[order]
        distinct = low == 0
        distinct[1:] |= (low[1:] - low[:-1]) * self.length[parent[1:]] > tolerance
        parent = parent[distinct]
        low = low[distinct]
        whole = self[parent]
        high = np.concatenate([low[1:], [0]])
        last = high == 0
        return Edges(
            whole.at(low), np.where(last, whole.end, whole.at(high)), whole.sweep * (high + last - low)
        ), parent

    def monotone(self) -> tuple[Edges, Indices]:
        """Cut wherever an arc is level or plumb, so that x and y are extreme only at the ends of edges."""
        if not self.curved:
            return self, np.arange(len(self))
        arcs = np.flatnonzero(self.sweep)
        heading = np.angle(self.chord[arcs])
        sweep = self.sweep[arcs]
        square = np.round(heading / (math.pi / 2)) * (math.pi / 2)
        from_middle = (square - heading) / sweep
        within = np.abs(from_middle) < 0.5 - 1e-6
        return self.split(arcs[within], 0.5 + from_middle[within])

    def boxes(self, margin: Floats | float = 0) -> Floats:
        """Rows of left, bottom, right and top that enclose each edge."""
        reach = margin + np.abs(self.chord * self.sweep) / 7 if self.curved else margin
        starts = np.array([self.start.real, self.start.imag])
        ends = np.array([self.end.real, self.end.imag])
        return np.concatenate([np.minimum(starts, ends) - reach, np.maximum(starts, ends) + reach])

    @cached_property
    def bounds(self) -> tuple[complex, complex]:
        """The lower left and upper right corners of the whole."""
        pieces = self.monotone()[0] if self.curved else self
        ends = np.concatenate([pieces.start, pieces.end])
        x = ends.real.tolist()
        y = ends.imag.tolist()
        return complex(min(x), min(y)), complex(max(x), max(y))

    @cached_property
    def size(self) -> float:
        return abs(self.bounds[1] - self.bounds[0])

    @cached_property
    def hair(self) -> float:
        """The error that rounding may leave in a distance: it grows with the distance from the origin."""
        return 1e-11 * self.size + 1e-13 * abs(self.bounds[0])

    @property
    def noise(self) -> float:
        """The relative error that rounding may leave in a result."""
        return self.hair / self.size

    def swept_areas(self) -> Floats:
        """What each edge adds to the area on its left, for edges that close."""
        origin = self.start[0]
        triangles = cross(self.start - origin, self.end - origin) / 2
        if not self.curved:
            return triangles
        sweep = np.where(self.sweep == 0, 1, self.sweep)
        return triangles + np.where(self.sweep == 0, 0, (self.length / sweep) ** 2 * (sweep - np.sin(sweep)) / 2)

    def counter_clockwise(self) -> Edges:
        """A closed loop, with its inside on the left."""
        return self if self.swept_areas().sum() >= 0 else self.reversed()[::-1]


def _sinc(angle: Floats) -> Floats:
    return np.asarray(np.sinc(angle / math.pi))
