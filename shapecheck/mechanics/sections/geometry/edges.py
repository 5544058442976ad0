"""Straight and circular edges, held as arrays.

A point, or a vector, is the complex number x + iy. So to multiply by 1j is to turn a quarter turn to the left, and to
multiply by any unit vector is to turn through its angle.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Points = NDArray[np.complexfloating[Any, Any]]
Indices = NDArray[np.signedinteger[Any]]
Flags = NDArray[np.bool_]

WIDEST_SWEEP = math.pi / 4  # short enough for ten Gauss points to integrate an arc to rounding error
_QUARTER_TURN = math.pi / 2
_SAGITTA_DIVISOR = 7  # an arc bulges from its chord by a little over chord × sweep / 8


def cross(a: Points, b: Points) -> Floats:
    return (a.conjugate() * b).imag


def dot(a: Points, b: Points) -> Floats:
    return (a.conjugate() * b).real


def turn(degrees: float) -> complex:
    """The unit vector at an angle from x, exact at the quarter turns."""
    quarters, rest = divmod(degrees, 90)
    whole_quarters = (1, 1j, -1, -1j)[int(quarters) % 4]
    return whole_quarters * cmath.rect(1, math.radians(rest))


def within_edge(u: Floats) -> Floats:
    """Each u, brought into the range from 0 to 1."""
    return np.minimum(np.maximum(u, 0), 1)


class Bounds(NamedTuple):
    lower_left: complex
    upper_right: complex


@dataclass(frozen=True, eq=False)
class Edges:
    """Each edge runs from `start` (u = 0) to `end` (u = 1) at even speed, turning left through `sweep` radians."""

    start: Points
    end: Points
    sweep: Floats

    @classmethod
    def path(cls, points: Sequence[complex], *, closed: bool = False) -> Edges:
        """Straight edges from each point to the next."""
        corners = np.array([*points, points[0]] if closed else points, dtype=complex)
        return cls(corners[:-1], corners[1:], np.zeros(len(corners) - 1))

    @classmethod
    def arc(cls, center: complex, radius: float, start: float = 0, end: float = 360) -> Edges:
        """Counter-clockwise from `start` to `end`, in degrees."""
        sweep = math.radians(end - start)
        count = max(1, math.ceil(sweep / WIDEST_SWEEP - 1e-9))
        spokes = [turn(start + (end - start) * step / count) for step in range(count + 1)]
        corners = center + radius * np.array(spokes)
        return cls(corners[:-1], corners[1:], np.full(count, sweep / count))

    @classmethod
    def joined(cls, groups: Iterable[Edges]) -> Edges:
        groups = list(groups)
        return cls(
            np.concatenate([group.start for group in groups]),
            np.concatenate([group.end for group in groups]),
            np.concatenate([group.sweep for group in groups]),
        )

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, which: Any) -> Edges:
        return Edges(self.start[which], self.end[which], self.sweep[which])

    @cached_property
    def curved(self) -> bool:
        """Whether any edge is an arc."""
        return bool(self.sweep.any())

    @cached_property
    def chord(self) -> Points:
        return self.end - self.start

    @cached_property
    def length(self) -> Floats:
        if not self.curved:
            return np.abs(self.chord)
        return np.abs(self.chord) / _sinc(self.sweep / 2)

    @property
    def sweep_or_one(self) -> Floats:
        """For dividing by, in a formula for arcs whose result for a straight edge is then discarded."""
        return np.where(self.sweep == 0, 1, self.sweep)

    @cached_property
    def center(self) -> Points:
        """Of the arcs; meaningless for a straight edge."""
        half_sweep = np.where(self.sweep == 0, 1, self.sweep / 2)
        return self.start + self.chord * (0.5 + 0.5j / np.tan(half_sweep))

    @cached_property
    def column(self) -> Edges:
        """The same edges, shaped [edge, 1] so that each can take a row of u."""
        return self[:, None]

    def at(self, u: Floats | float) -> Points:
        if not self.curved:
            return self.start + self.chord * u
        # The chord from the start to u is the whole chord, turned and shortened.
        half_sweep = self.sweep / 2
        rotation = np.exp(1j * half_sweep * (u - 1))
        shortening = u * _sinc(half_sweep * u) / _sinc(half_sweep)
        points: Points = self.start + self.chord * rotation * shortening
        return points

    def velocity(self, u: Floats | float) -> Points:
        """The derivative of `at`: the tangent, as long as the edge."""
        if not self.curved:
            return self.chord + 0 * u
        rotation: Points = np.exp(1j * self.sweep * (u - 0.5))
        return self.chord * rotation / _sinc(self.sweep / 2)

    def nearest(self, points: Points) -> tuple[Floats, Floats]:
        """For each edge and its own point: the u that is nearest, and the distance."""
        u: Floats = ((points - self.start) / self.chord).real
        if self.curved:
            angle_from_middle = np.angle((points - self.center) / (self.at(0.5) - self.center))
            u = np.where(self.sweep == 0, u, 0.5 + angle_from_middle / self.sweep_or_one)
        u = within_edge(u)
        return u, np.abs(self.at(u) - points)

    def moved(self, shift: complex = 0, rotation: complex = 1) -> Edges:
        """Turned about the origin, then shifted."""
        edges = self
        if rotation != 1:
            edges = Edges(edges.start * rotation, edges.end * rotation, edges.sweep)
        if shift:
            edges = Edges(edges.start + shift, edges.end + shift, edges.sweep)
        return edges

    def mirrored(self) -> Edges:
        """With x changed to -x."""
        return Edges(-self.start.conjugate(), -self.end.conjugate(), -self.sweep)

    def reversed(self, where: Flags | bool = True) -> Edges:
        """With all edges, or some, run from end to start. They keep their order."""
        return Edges(
            np.where(where, self.end, self.start),
            np.where(where, self.start, self.end),
            np.where(where, -self.sweep, self.sweep) if self.curved else self.sweep,
        )

    def split(self, which: Indices, u: Floats, tolerance: float = 0) -> tuple[Edges, Indices]:
        """Cut edges `which` at `u`, leaving no piece shorter than `tolerance`. Also gives the edge of each piece."""
        margin = tolerance / self.length[which] + 1e-12
        is_inside = (u > margin) & (u < 1 - margin)
        every_edge = np.arange(len(self))
        if not is_inside.any():
            return self, every_edge

        # A piece begins at the start of each edge, and at each cut.
        parent = np.concatenate([every_edge, which[is_inside]])
        u_start = np.concatenate([np.zeros(len(self)), u[is_inside]])
        order = np.lexsort((u_start, parent))
        parent = parent[order]
        u_start = u_start[order]

        # Cuts that all but coincide are one cut.
        is_distinct = u_start == 0
        is_distinct[1:] |= np.diff(u_start) * self.length[parent[1:]] > tolerance
        parent = parent[is_distinct]
        u_start = u_start[is_distinct]

        next_start = np.concatenate([u_start[1:], [0]])
        is_last = next_start == 0
        u_end = np.where(is_last, 1, next_start)
        whole = self[parent]
        end = np.where(is_last, whole.end, whole.at(u_end))
        return Edges(whole.at(u_start), end, whole.sweep * (u_end - u_start)), parent

    def monotone(self) -> tuple[Edges, Indices]:
        """Split wherever an arc is level or plumb, so that x and y are extreme only at the ends of edges."""
        if not self.curved:
            return self, np.arange(len(self))
        arcs = np.flatnonzero(self.sweep)
        heading_at_middle = np.angle(self.chord[arcs])
        level_or_plumb = np.round(heading_at_middle / _QUARTER_TURN) * _QUARTER_TURN
        u_from_middle = (level_or_plumb - heading_at_middle) / self.sweep[arcs]
        is_on_arc = np.abs(u_from_middle) < 0.5 - 1e-6
        return self.split(arcs[is_on_arc], 0.5 + u_from_middle[is_on_arc])

    def boxes(self, margin: Floats | float = 0) -> Floats:
        """[side, edge]: the left, bottom, right and top of a box that encloses each edge."""
        if self.curved:
            margin = margin + np.abs(self.chord * self.sweep) / _SAGITTA_DIVISOR
        starts = np.array([self.start.real, self.start.imag])
        ends = np.array([self.end.real, self.end.imag])
        return np.concatenate([np.minimum(starts, ends) - margin, np.maximum(starts, ends) + margin])

    @cached_property
    def bounds(self) -> Bounds:
        """Of all the edges together."""
        pieces, _ = self.monotone()
        ends = np.concatenate([pieces.start, pieces.end])
        x = ends.real.tolist()
        y = ends.imag.tolist()
        return Bounds(complex(min(x), min(y)), complex(max(x), max(y)))

    @cached_property
    def size(self) -> float:
        """The diagonal of the bounds."""
        return abs(self.bounds.upper_right - self.bounds.lower_left)

    @cached_property
    def hair(self) -> float:
        """The error that rounding may leave in a distance: it grows with the distance from the origin."""
        return 1e-11 * self.size + 1e-13 * abs(self.bounds.lower_left)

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
        # Between an arc and its chord lies a circular segment, of area R²(θ − sin θ)/2.
        sweep = self.sweep_or_one
        segments = (self.length / sweep) ** 2 * (sweep - np.sin(sweep)) / 2
        return triangles + np.where(self.sweep == 0, 0, segments)

    def counter_clockwise(self) -> Edges:
        """A closed loop, with its inside on the left."""
        return self if self.swept_areas().sum() >= 0 else self.reversed()[::-1]


def _sinc(angle: Floats) -> Floats:
    """sin(angle)/angle, and 1 at zero. Of half an arc's sweep, it is the chord over the length."""
    return np.asarray(np.sinc(angle / math.pi))
