"""First yield and full plasticity in bending.

At a plastic hinge, all the material above the neutral axis is at +Fy and all below it at −Fy. So the axis is the level
with a yield force of (squash load − N)/2 below it, and the plastic moment is that of those stresses.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices, dot, within_edge
from shapecheck.mechanics.sections.geometry.numerics import find_root, gauss_rule

_EDGE_LEVELS_AT_ONCE = 4000
_LEAST_RISE = 1e-100  # in place of a level edge's, to divide by
_LEAST_ON_AXIS = 5e-7  # of the squash load: less is no wall along the axis, but the sliver of one that crosses it
_STEEPEST_AXIS = math.pi / 2 - 1e-6


class Samples(NamedTuple):
    """Areas and where they act. The last two axes of each array are [edge, Gauss point]."""

    dA: Floats
    x: Floats
    y: Floats


@dataclass(frozen=True, eq=False)
class Profile:
    """A body turned so that a chosen direction is up, with its centroid at the origin and every edge rising."""

    body: Body
    edges: Edges
    parent: Indices  # each edge's number in the body
    density: Floats  # a wall's area; for a boundary, 1 with the material to its left and -1 to its right

    @classmethod
    def of(cls, body: Body, up: complex) -> Profile:
        edges, parent = body.centered.moved(rotation=1j / up).monotone()
        is_falling = edges.chord.imag < 0
        if body.t is None:
            density = np.where(is_falling, -1.0, 1.0)
        elif edges.curved:
            density = body.t[parent] * edges.length
        else:
            density = body.t * body.edges.length  # no edge was split, and these lengths have no rounding from the turn
        return cls(body, edges.reversed(is_falling), parent, density)

    def only(self, which: Indices) -> Profile:
        """With just these edges."""
        return Profile(self.body, self.edges[which], self.parent[which], self.density[which])

    @property
    def n(self) -> Floats:
        """The modular ratio of each edge."""
        return self.body.n[self.parent]

    @property
    def part_steps(self) -> Indices:
        """For solids: by how much the index of the part changes on crossing each edge to the left.

        Empty space counts as -1. So the part at a point is -1 plus the steps of the edges to its right.
        """
        steps: Indices = self.density.astype(int) * (self.body.part[self.parent] + 1)
        return steps

    @cached_property
    def bottom(self) -> float:
        return float(min(self.edges.start.imag.tolist()))

    @cached_property
    def top(self) -> float:
        return float(max(self.edges.end.imag.tolist()))

    @cached_property
    def hair(self) -> float:
        """A distance too small to matter, yet larger than rounding error."""
        return 10 * self.body.edges.hair

    @cached_property
    def reach(self) -> Floats:
        """How far each edge gets from the centroidal axis."""
        return np.maximum(-self.edges.start.imag, self.edges.end.imag)

    def crossing(self, level: Floats | float) -> Floats:
        """The u at which each edge reaches a level: 0 if it is all above, 1 if all below."""
        edges = self.edges
        u_on_chord = within_edge((level - edges.start.imag) / np.maximum(edges.chord.imag, _LEAST_RISE))
        if not edges.curved:
            return u_on_chord

        # A rising arc that turns left is on the right half of its circle.
        to_start = edges.start - edges.center
        rise = level - edges.center.imag
        run = np.sign(edges.sweep) * np.sqrt(np.maximum(np.abs(to_start) ** 2 - rise**2, 0))
        u_on_arc = np.angle((run + 1j * rise) / to_start) / edges.sweep_or_one
        crosses_an_arc = (edges.sweep != 0) & (u_on_chord > 0) & (u_on_chord < 1)
        return np.where(crosses_an_arc, np.clip(u_on_arc, 0, 1), u_on_chord)

    def samples(self, low: Floats | float, high: Floats | float) -> Samples:
        """Gauss points between two u on each edge, good for integrands of first degree in x."""
        rule = gauss_rule(self.edges.curved)
        first = np.asarray(low)[..., None]
        span = np.asarray(high)[..., None] - first
        u = first + span * rule.u
        z = self.edges.column.at(u)
        weights = self.density[:, None] * span * rule.weights
        if self.body.t is not None:
            return Samples(weights, z.real, z.imag)
        # A point of a boundary stands for the level strip from the y axis out to it, of area x·dy.
        dy_du = self.edges.column.velocity(u).imag
        return Samples(weights * z.real * dy_du, z.real / 2, z.imag)

    def areas_below(self, level: Floats | float) -> Floats:
        """What each edge adds to the area below a level."""
        return np.asarray(self.samples(0, self.crossing(level)).dA.sum(axis=-1))

    def areas(self) -> Floats:
        """What each edge adds to the whole area."""
        return self.areas_below(self.top + 1)


@dataclass(frozen=True)
class PlasticState:
    """A section yielded right through, in a profile's axes, with tension above."""

    level: float
    moment: float  # ∫σy dA, about the centroid
    holding: float  # ∫σx dA: what must be supplied to keep the neutral axis level


class _Resultant(NamedTuple):
    """Of the yield stress over some of the area."""

    force: float
    x_moment: float  # ∫Fy·x dA
    y_moment: float  # ∫Fy·(y − level) dA


class _Resultants(NamedTuple):
    """For one level. The first three all but agree, unless a wall lies along it."""

    just_under: _Resultant  # of all below a level that is a hair lower
    just_over: _Resultant  # of all below one a hair higher
    below: _Resultant
    whole: _Resultant


def squash_load(profile: Profile, strength: Floats) -> float:
    """The axial force that yields the whole section. `strength` is the yield stress of each edge of the body."""
    return float(profile.areas() @ strength[profile.parent])


def plastic_hinge(profile: Profile, strength: Floats, N: float = 0.0) -> PlasticState:
    """`strength` is the yield stress of each edge of the body. N, positive in tension, is less than the squash load."""
    Fy = strength[profile.parent]
    # The centroid is tried first, since that is the axis of a symmetric section.
    level = 0.0
    just_under, just_over, below, whole = _resultants(profile, Fy, level)
    squash = whole.force
    compression = (squash - N) / 2
    small = squash * profile.body.edges.noise / 20
    is_balanced = just_under.force + small < compression < just_over.force - small
    if not is_balanced:
        level = _balancing_level(profile, Fy, compression, squash, small)
        just_under, just_over, below, whole = _resultants(profile, Fy, level)

    # A wall that lies along the axis is shared between tension and compression.
    on_axis = just_over.force - just_under.force
    compressed_share = (compression - just_under.force) / on_axis if on_axis > _LEAST_ON_AXIS * squash else 0.5
    compressed_x_moment = just_under.x_moment + compressed_share * (just_over.x_moment - just_under.x_moment)

    # Tension above and compression below is tension everywhere, less twice that below.
    about_axis = whole.y_moment - 2 * below.y_moment
    return PlasticState(level, moment=about_axis + N * level, holding=whole.x_moment - 2 * compressed_x_moment)


def _resultants(profile: Profile, Fy: Floats, level: float) -> _Resultants:
    ceilings = np.array([level - profile.hair, level + profile.hair, level, profile.top + 1])
    dA, x, y = profile.samples(0, profile.crossing(ceilings[:, None]))  # each [ceiling, edge, Gauss point]
    integrands = np.array([dA, dA * x, dA * (y - level)])
    Fy_of_points = Fy.repeat(y.shape[-1])
    integrals = integrands.reshape(len(integrands), len(ceilings), -1) @ Fy_of_points  # [integral, ceiling]
    return _Resultants._make(map(_Resultant._make, integrals.T.tolist()))


def _balancing_level(profile: Profile, Fy: Floats, compression: float, squash: float, small: float) -> float:
    """The level with a yield force of `compression` below it; the middle of a gap, if it falls in one.

    The force below a level jumps or kinks only at a corner. So the levels just under and just over each corner are
    searched first, and a root is then sought between two of those.
    """
    corners = np.sort(np.concatenate([profile.edges.start.imag, profile.edges.end.imag]))
    is_distinct = np.concatenate([[True], np.diff(corners) > 2 * profile.hair])
    corners = corners[is_distinct]
    levels = (corners[:, None] + np.array([-profile.hair, profile.hair])).ravel()
    # By the index of each level that has been tried: the force below it, less `compression`.
    excess = {0: -compression, len(levels) - 1: squash - compression}

    def first_above(limit: float) -> int:
        """The first level whose excess is above `limit`. Like bisection, but with many levels tried at once."""
        while True:
            high = min(index for index, force in excess.items() if force > limit)
            low = max(index for index in excess if index < high)
            if high - low == 1:
                return high
            stride = math.ceil((high - low) / max(2, _EDGE_LEVELS_AT_ONCE // len(Fy)))
            tried = list(range(low + stride, high, stride))
            forces = profile.areas_below(levels[tried, None]) @ Fy
            excess.update(zip(tried, (forces - compression).tolist(), strict=True))

    reached = first_above(-small)
    passed = first_above(small)
    if passed > reached:  # the force is in balance all the way across a gap
        return float(levels[reached] + levels[passed - 1]) / 2
    corner, is_just_over_corner = divmod(passed, 2)
    if is_just_over_corner:  # the force jumps past the balance, at a level wall
        return float(corners[corner])

    low = float(levels[passed - 1])
    high = float(levels[passed])
    known = {low: excess[passed - 1], high: excess[passed]}

    def excess_at(level: float) -> float:
        if level in known:
            return known[level]
        return float(profile.areas_below(level) @ Fy) - compression

    return find_root(excess_at, low, high, tolerance=1e-14 * (profile.top - profile.bottom), small=5e-15 * squash)


def first_yield_moment(profile: Profile, inertia: float, strength: Floats) -> float:
    """The least Fy·I/(n·y) of any edge, with the neutral axis held level."""
    n_over_Fy = profile.n / strength[profile.parent]
    return inertia / float((profile.reach * n_over_Fy).max())


def free_yield_moment(body: Body, up: complex, strength: Floats) -> float:
    """First yield under a moment about one axis alone, the neutral axis turning as it will."""
    # A unit moment gives the stress that it would if the gradient were up, and I were 1 over its magnitude.
    gradient = body.inertia.gradient(up)
    return first_yield_moment(Profile.of(body, gradient / abs(gradient)), 1 / abs(gradient), strength)


def free_plastic_moment(body: Body, up: complex, strength: Floats) -> float:
    """The plastic moment about one axis with none about the other."""

    def moments(angle: float) -> complex:
        """∫σx dA + i∫σy dA in the axes of `up`, with the neutral axis turned by `angle`."""
        tilt = cmath.rect(1, angle)
        hinge = plastic_hinge(Profile.of(body, up * tilt), strength)
        return complex(hinge.holding, hinge.moment) * tilt

    angle = find_root(lambda angle: moments(angle).real, -_STEEPEST_AXIS, _STEEPEST_AXIS, tolerance=1e-9)
    # By the work equation, which holds even where a wall along the axis leaves the holding moment open.
    square_to_axis = 1j * cmath.rect(1, angle)
    about_axis = float(dot(np.asarray(moments(angle)), np.asarray(square_to_axis)))
    return about_axis / math.cos(angle)
