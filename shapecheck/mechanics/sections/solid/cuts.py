"""Shear stress in solids by VQ/(Ib): the average across a straight cut."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.caching import cached_property
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices, Points
from shapecheck.mechanics.sections.geometry.numerics import spread
from shapecheck.mechanics.sections.plastic import Profile

_PAIRS_AT_ONCE = 50_000


class Necks(NamedTuple):
    """An entry for both sides of each length of contact."""

    edges: Edges
    part: Indices
    flow: Floats  # through all the contact at that level
    width: Floats  # of all that contact, transformed

    def holding(self, point: complex, tolerance: float) -> Indices:
        return np.flatnonzero(self.edges.nearest(np.asarray(point))[1] <= tolerance)


class Cuts:
    """The cuts square to one direction. Between two corners, a slab, every cut meets the same edges."""

    def __init__(self, body: Body, up: complex, shear: float) -> None:
        self.profile = profile = Profile.of(body, up)
        self.up = up
        self._gradient = body.inertia.gradient(shear * up) * 1j / up
        self._n = body.n[profile.parent]
        corners = np.unique(np.concatenate([profile.edges.start.imag, profile.edges.end.imag]))
        apart = np.flatnonzero(np.diff(corners) > 4 * profile.hair)
        self.floors: Floats = corners[apart] + profile.hair
        self.ceilings: Floats = corners[apart + 1] - profile.hair
        self._first = np.searchsorted(self.floors, profile.edges.start.imag)
        self._count = np.searchsorted(self.floors, profile.edges.end.imag) - self._first
        self.crossings = int(self._count.sum())

    @cached_property
    def _index(self) -> tuple[Indices, Indices, Indices]:
        """The edges in order of slab, how many each slab has, and where each slab's begin."""
        edge, slab = spread(self._first, self._count)
        counts = np.bincount(slab, minlength=len(self.floors))
        return edge[np.argsort(slab, kind="stable")], counts, np.cumsum(counts) - counts

    @cached_property
    def _shed_below(self) -> Floats:
        """By the edges that lie wholly below each slab."""
        whole = self._shed(self.profile, self._n, np.ones(len(self._n)))
        return np.cumsum(np.bincount(self._first + self._count, whole, len(self.floors)), dtype=float)

    def turned(self, points: Points) -> Points:
        return (points - self.profile.body.inertia.centroid) * (1j / self.up)

    def slab_of(self, points: Points) -> Indices:
        return np.searchsorted((self.ceilings[:-1] + self.floors[1:]) / 2, self.turned(points).imag)

    def stress(self, points: Points, slabs: Indices) -> Floats:
        """In the reference material, on the cut through each point, taken within the given slab."""
        flow, width = self.flow_and_width(points, slabs)
        return flow / np.where(width > 0, width, np.inf)

    def flow_and_width(self, points: Points, slabs: Indices) -> tuple[Floats, Floats]:
        """The force that each cut passes in a unit length of the member, and the cut's transformed width."""
        level = self.turned(points).imag.ravel()
        slab = np.broadcast_to(slabs, points.shape).ravel()
        found = []
        for batch in self._batches(len(level)):
            cut, met, u = self._meet(level[batch], slab[batch])
            n = met.body.n[met.parent]
            count = len(level[batch])
            width = np.bincount(cut, n * met.density * met.edges.at(u).real, count)
            flow = -self._shed_below[slab[batch]] - np.bincount(cut, self._shed(met, n, u), count)
            found.append([flow, width])
        flows, widths = np.concatenate(found, axis=1)
        return flows.reshape(points.shape), widths.reshape(points.shape)

    @cached_property
    def necks(self) -> Necks:
        """Where two slabs share less width than either has, as offset plates do, the shear must pass through that."""
        profile = self.profile
        joints = np.arange(len(self.floors) - 1)
        meetings = self._meet(self.ceilings[:-1], joints), self._meet(self.floors[1:], joints + 1)
        joint = np.concatenate([cut for cut, _, _ in meetings])
        x = np.concatenate([met.edges.at(u).real for _, met, u in meetings])
        entering = np.concatenate([-met.density * (met.body.part[met.parent] + 1) for _, met, _ in meetings])
        above = np.arange(len(x)) >= len(meetings[0][0])
        order = np.lexsort((x, joint))
        # From each meeting to the next along a joint: the part below and the part above, or -1.
        parts = np.cumsum(np.array([~above, above])[:, order] * entering[order], axis=1)[:, :-1].astype(int) - 1
        joint = joint[order][:-1]
        x = x[order]
        length = np.diff(x) * (np.diff(x) > 1e-6 * profile.body.edges.size)
        shared = (parts >= 0).all(axis=0) & (length > 0)
        below, over, both = (np.bincount(joint, length * mask, len(joints)) for mask in (*(parts >= 0), shared))
        chosen = np.flatnonzero(shared & (both < 0.999 * np.minimum(below, over))[joint])
        if not len(chosen):
            return Necks(profile.edges[:0], np.zeros(0, int), np.zeros(0), np.zeros(0))

        joint = joint[chosen]
        parts = parts[:, chosen]
        body = profile.body
        n = np.array([material.E / body.reference.E for material in body.materials])
        width = np.array([np.bincount(joint, length[chosen] * n[side])[joint] for side in parts])
        inset = 3 * profile.hair
        level = self.ceilings[joint] + profile.hair
        ends = np.array([x[chosen] + inset, x[chosen + 1] - inset]) + 1j * level
        start, end = np.tile(body.inertia.centroid + ends * (self.up / 1j), 2)
        flow = self.flow_and_width(start, np.tile(joint, 2))[0]
        return Necks(Edges(start, end, 0 * flow), parts.ravel(), flow, width.ravel())

    def parts_along(self, points: Points, x: Floats) -> Indices:
        """On the cut through each point, the part at each of a row of distances from the centroid; -1 for none."""
        level = self.turned(points).imag
        slab = self.slab_of(points)
        winding = np.zeros(x.shape, dtype=int)
        for batch in self._batches(len(level)):
            cut, met, u = self._meet(level[batch], slab[batch])
            passed = met.edges.at(u).real[:, None] > x[batch][cut]
            np.add.at(
                winding[batch], cut, (met.density.astype(int) * (met.body.part[met.parent] + 1))[:, None] * passed
            )
        within = (level >= self.profile.bottom) & (level <= self.profile.top)
        return np.where(within[:, None] & (winding > 0) & (winding <= len(self.profile.body.names)), winding - 1, -1)

    def _batches(self, count: int) -> list[slice]:
        size = max(1, _PAIRS_AT_ONCE // int(self._index[1].max()))
        return [slice(first, first + size) for first in range(0, count, size)]

    def _meet(self, level: Floats, slab: Indices) -> tuple[Indices, Profile, Floats]:
        """Every meeting of a cut and an edge: which cut, the edge, and its u there."""
        edges, counts, starts = self._index
        cut, entry = spread(starts[slab], counts[slab])
        met = self.profile.only(edges[entry])
        return cut, met, met.crossing(np.clip(level, self.floors[slab], self.ceilings[slab])[cut])

    def _shed(self, profile: Profile, n: Floats, u: Floats) -> Floats:
        """How fast the normal force on the area up to u changes along the member."""
        dA, x, y = profile.samples(0, u)
        return np.asarray(n * (dA * (self._gradient.real * x + self._gradient.imag * y)).sum(axis=1))
