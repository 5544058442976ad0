"""Shear stress in solids by VQ/(Ib): the average across a straight cut.

Under a shear, the normal stress changes along the member. The force that the area below a cut gains in a unit of
length is the shear flow that the cut must pass: VQ/I, for a section that bends about a principal axis.

The work is done in a `Profile`, turned so that the shear is upward and the cuts are level. A *slab* lies between the
levels of two corners, so every cut in it meets the same edges.
"""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices, Points
from shapecheck.mechanics.sections.geometry.numerics import spread
from shapecheck.mechanics.sections.plastic import Profile

NO_PART = -1
_MEETINGS_AT_ONCE = 50_000
_SHORTEST_CONTACT = 1e-6  # of the section's size
_NARROWER = 0.999


class Necks(NamedTuple):
    """Where two slabs share less width than either has. An entry for both sides of each length of contact."""

    edges: Edges
    part: Indices
    flow: Floats  # through all the contact at that level
    width: Floats  # of all that contact, transformed

    def holding(self, point: complex, tolerance: float) -> Indices:
        """The entries that a point lies on."""
        _, distance = self.edges.nearest(np.asarray(point))
        return np.flatnonzero(distance <= tolerance)


class _Meetings(NamedTuple):
    """An entry for each place where a cut meets an edge."""

    cut: Indices
    profile: Profile  # of the edges that are met
    u: Floats

    @property
    def x(self) -> Floats:
        return self.profile.edges.at(self.u).real


class _EdgesBySlab(NamedTuple):
    edges: Indices  # those of the lowest slab, then those of the next
    starts: Indices  # where in that list each slab's begin
    counts: Indices


class _Intervals(NamedTuple):
    """The joints between slabs, divided wherever an edge of either slab meets them."""

    joint: Indices  # the number of the slab below
    left: Floats
    right: Floats
    parts: Indices  # [below or above, interval]


class Cuts:
    """The cuts square to the direction `up`, under a shear in that direction."""

    def __init__(self, body: Body, up: complex, shear: float) -> None:
        profile = Profile.of(body, up)
        self.profile = profile
        self.up = up
        self._stress_rate = body.inertia.gradient(shear * up) * 1j / up  # dσ/dz = ax + by, as a + ib

        edges = profile.edges
        corners = np.unique(np.concatenate([edges.start.imag, edges.end.imag]))
        under_a_slab = np.flatnonzero(np.diff(corners) > 4 * profile.hair)
        self.floors: Floats = corners[under_a_slab] + profile.hair
        self.ceilings: Floats = corners[under_a_slab + 1] - profile.hair

        # Of each edge.
        self._first_slab = np.searchsorted(self.floors, edges.start.imag)
        self._slabs_crossed = np.searchsorted(self.floors, edges.end.imag) - self._first_slab
        self.crossings = int(self._slabs_crossed.sum())

    def turned(self, points: Points) -> Points:
        """Points of the section, in the profile's axes."""
        return (points - self.profile.body.inertia.centroid) * (1j / self.up)

    def slab_of(self, points: Points) -> Indices:
        joints = (self.ceilings[:-1] + self.floors[1:]) / 2
        return np.searchsorted(joints, self.turned(points).imag)

    def stress(self, points: Points, slabs: Indices) -> Floats:
        """In the reference material, on the cut through each point, taken within the given slab."""
        flow, width = self.flow_and_width(points, slabs)
        return flow / np.where(width > 0, width, np.inf)

    def flow_and_width(self, points: Points, slabs: Indices) -> tuple[Floats, Floats]:
        """The force that each cut passes in a unit length of the member, and the cut's transformed width."""
        level = self.turned(points).imag.ravel()
        slab = np.broadcast_to(slabs, points.shape).ravel()
        flow = np.empty(len(level))
        width = np.empty(len(level))
        for batch in self._batches(len(level)):
            count = len(level[batch])
            met = self._meet(level[batch], slab[batch])
            # A width is the x of the boundaries on the right, less that of those on the left.
            width[batch] = np.bincount(met.cut, met.profile.n * met.profile.density * met.x, count)
            gain_of_edges_met = np.bincount(met.cut, self._force_gain(met.profile, met.u), count)
            flow[batch] = -self._force_gain_below[slab[batch]] - gain_of_edges_met
        return flow.reshape(points.shape), width.reshape(points.shape)

    def parts_along(self, points: Points, x: Floats) -> Indices:
        """On the cut through each point, the part at each `x` [point, station] from the centroid, or `NO_PART`."""
        level = self.turned(points).imag
        slab = self.slab_of(points)
        part = np.full(x.shape, NO_PART)
        for batch in self._batches(len(level)):
            met = self._meet(level[batch], slab[batch])
            is_to_right = met.x[:, None] > x[batch][met.cut]  # [meeting, station]
            np.add.at(part[batch], met.cut, met.profile.part_steps[:, None] * is_to_right)
        meets_section = (level >= self.profile.bottom) & (level <= self.profile.top)
        is_a_part = (part >= 0) & (part < len(self.profile.body.names))
        return np.where(meets_section[:, None] & is_a_part, part, NO_PART)

    @cached_property
    def necks(self) -> Necks:
        """Where two slabs share less width than either has, as offset plates do, the shear must pass through that."""
        profile = self.profile
        intervals = self._intervals()
        at_neck = self._intervals_at_necks(intervals)
        if not len(at_neck):
            return Necks(profile.edges[:0], np.zeros(0, int), np.zeros(0), np.zeros(0))

        joint = intervals.joint[at_neck]
        left = intervals.left[at_neck]
        right = intervals.right[at_neck]
        parts = intervals.parts[:, at_neck]
        n = profile.body.n_of_parts
        width = np.array([np.bincount(joint, (right - left) * n[part])[joint] for part in parts], dtype=float)

        # Each length of contact is listed twice, for the part below and then the part above.
        inset = 3 * profile.hair
        level = self.ceilings[joint] + profile.hair
        turned_ends = np.array([left + inset, right - inset]) + 1j * level
        start, end = np.tile(profile.body.inertia.centroid + turned_ends * (self.up / 1j), 2)
        flow, _ = self.flow_and_width(start, np.tile(joint, 2))
        return Necks(Edges(start, end, np.zeros(len(start))), parts.ravel(), flow, width.ravel())

    def _intervals(self) -> _Intervals:
        joints = np.arange(len(self.floors) - 1)
        below = self._meet(self.ceilings[:-1], joints)
        above = self._meet(self.floors[1:], joints + 1)
        joint = np.concatenate([below.cut, above.cut])
        x = np.concatenate([below.x, above.x])

        # [below or above, meeting]: how the part on each side of a joint changes at a meeting, going to the right.
        steps = np.zeros((2, len(x)), dtype=int)
        steps[0, : len(below.cut)] = -below.profile.part_steps
        steps[1, len(below.cut) :] = -above.profile.part_steps

        order = np.lexsort((x, joint))
        joint = joint[order]
        x = x[order]
        parts = self._parts_after(steps[:, order], joint)
        return _Intervals(joint[:-1], left=x[:-1], right=x[1:], parts=parts[:, :-1])

    def _parts_after(self, steps: Indices, joint: Indices) -> Indices:
        """The part to the right of each meeting, on both sides of its joint.

        Where an arc all but touches a face, two parts may overlap by a hair, or leave their boundary open by one.
        The steps then add up to no part at all, and that must not spread to the joints above.
        """
        total = np.cumsum(steps, axis=1)
        first_of_joint = np.searchsorted(joint, joint)
        last_of_joint = np.searchsorted(joint, joint, side="right") - 1
        parts = NO_PART + total - (total - steps)[:, first_of_joint]
        is_closed = parts[:, last_of_joint] == NO_PART
        is_a_part = (parts >= 0) & (parts < len(self.profile.body.names))
        return np.where(is_closed & is_a_part, parts, NO_PART)

    def _intervals_at_necks(self, intervals: _Intervals) -> Indices:
        """Those with material on both sides, at a joint where they add up to less than the width of either slab."""
        length = intervals.right - intervals.left
        length = np.where(length > _SHORTEST_CONTACT * self.profile.body.edges.size, length, 0.0)
        is_filled_below, is_filled_above = intervals.parts >= 0
        is_contact = is_filled_below & is_filled_above & (length > 0)

        joints = len(self.floors) - 1
        width_below = np.bincount(intervals.joint, length * is_filled_below, joints)
        width_above = np.bincount(intervals.joint, length * is_filled_above, joints)
        width_of_contact = np.bincount(intervals.joint, length * is_contact, joints)
        is_neck = width_of_contact < _NARROWER * np.minimum(width_below, width_above)
        return np.flatnonzero(is_contact & is_neck[intervals.joint])

    @cached_property
    def _edges_by_slab(self) -> _EdgesBySlab:
        edge, slab = spread(self._first_slab, self._slabs_crossed)
        counts = np.bincount(slab, minlength=len(self.floors))
        return _EdgesBySlab(edge[np.argsort(slab, kind="stable")], np.cumsum(counts) - counts, counts)

    def _batches(self, cuts: int) -> list[slice]:
        size = max(1, _MEETINGS_AT_ONCE // int(self._edges_by_slab.counts.max()))
        return [slice(first, first + size) for first in range(0, cuts, size)]

    def _meet(self, level: Floats, slab: Indices) -> _Meetings:
        """For cuts at these levels, each held within its slab."""
        by_slab = self._edges_by_slab
        cut, entry = spread(by_slab.starts[slab], by_slab.counts[slab])
        edges_met = self.profile.only(by_slab.edges[entry])
        level = np.clip(level, self.floors[slab], self.ceilings[slab])
        return _Meetings(cut, edges_met, edges_met.crossing(level[cut]))

    def _force_gain(self, profile: Profile, u: Floats) -> Floats:
        """How fast the normal force changes along the member, on the area that each edge stands for up to `u`."""
        dA, x, y = profile.samples(0, u)
        stress_rate = self._stress_rate.real * x + self._stress_rate.imag * y
        return np.asarray(profile.n * (dA * stress_rate).sum(axis=1))

    @cached_property
    def _force_gain_below(self) -> Floats:
        """For each slab, that of the edges that lie wholly below it."""
        of_whole_edges = self._force_gain(self.profile, np.ones(len(self.profile.edges)))
        slab_above_edge = self._first_slab + self._slabs_crossed
        return np.cumsum(np.bincount(slab_above_edge, of_whole_edges, len(self.floors)), dtype=float)
