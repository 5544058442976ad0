"""First yield and full plasticity in bending."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

import numpy as np

from shapecheck.mechanics.sections.caching import cached_property
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices, dot
from shapecheck.mechanics.sections.geometry.numerics import find_root, gauss_rule

_EDGE_LEVELS_AT_ONCE = 4000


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
        falling = edges.chord.imag < 0
        density = (
            np.where(falling, -1.0, 1.0)
            if body.t is None
            else body.t[parent] * (edges if edges.curved else body.edges).length
        )
        return cls(body, edges.reversed(falling), parent, density)

    def only(self, which: Indices) -> Profile:
        return Profile(self.body, self.edges[which], self.parent[which], self.density[which])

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
        u = np.minimum(np.maximum((level - edges.start.imag) / np.maximum(edges.chord.imag, 1e-100), 0), 1)
        if not edges.curved:
            return u
        spoke = edges.start - edges.center
        rise = level - edges.center.imag
        run = np.sign(edges.sweep) * np.sqrt(np.maximum(np.abs(spoke) ** 2 - rise**2, 0))
        on_arc = np.angle((run + 1j * rise) / spoke) / np.where(edges.sweep == 0, 1, edges.sweep)
        return np.where((edges.sweep != 0) & (u > 0) & (u < 1), np.clip(on_arc, 0, 1), u)

    def samples(self, low: Floats | float, high: Floats | float) -> tuple[Floats, Floats, Floats]:
        """Gauss points between two u on each edge: dA, x and y, good for integrands of first degree in x."""
        rule = gauss_rule(self.edges.curved)
        first = np.asarray(low)[..., None]
        span = np.asarray(high)[..., None] - first
        u = first + span * rule.u
        z = self.edges.column.at(u)
        dA = self.density[:, None] * span * rule.weights
        if self.body.t is None:
            return dA * z.real * self.edges.column.velocity(u).imag, z.real / 2, z.imag
        return dA, z.real, z.imag

    def areas_below(self, level: Floats | float) -> Floats:
        return np.asarray(self.samples(0, self.crossing(level))[0].sum(axis=-1))


@dataclass(frozen=True)
class Hinge:
    """A section yielded right through, in a profile's axes, with tension above."""

    level: float
    moment: float  # ∫σy dA, about the centroid
    holding: float  # ∫σx dA: what must be supplied to keep the neutral axis level


def plastic_hinge(profile: Profile, strength: Floats, N: float = 0.0) -> Hinge:
    """`strength` is the yield stress of each edge of the body. N, positive in tension, is less than the squash load."""
    Fy = strength[profile.parent]
    level = 0.0
    (force, of_x, of_y) = _forces_below(profile, Fy, 0.0)
    squash = force[3]
    compression = (squash - N) / 2
    small = squash * profile.body.edges.noise / 20
    if not force[0] + small < compression < force[1] - small:  # as it is for a symmetric section
        level = _balancing_level(profile, Fy, compression, squash, small)
        force, of_x, of_y = _forces_below(profile, Fy, level)
    # A wall that lies along the axis is shared between tension and compression.
    on_axis = force[1] - force[0]
    share = (compression - force[0]) / on_axis if on_axis > 5e-7 * squash else 0.5
    below = of_x[0] + share * (of_x[1] - of_x[0])
    return Hinge(level, of_y[3] - 2 * of_y[2] + N * level, of_x[3] - 2 * below)


def _forces_below(profile: Profile, Fy: Floats, level: float) -> list[list[float]]:
    """Rows of the yield force and its moments in x and about the level: below just under, just over, it and the top."""
    cuts = profile.crossing(np.array([[level - profile.hair], [level + profile.hair], [level], [profile.top + 1]]))
    dA, x, y = profile.samples(0, cuts)
    forces: list[list[float]] = (
        np.array([dA, dA * x, dA * (y - level)]).reshape(3, 4, -1) @ Fy.repeat(y.shape[-1])
    ).tolist()
    return forces


def _balancing_level(profile: Profile, Fy: Floats, compression: float, squash: float, small: float) -> float:
    """The level with a yield force of `compression` below it; the middle of a gap, if it falls in one."""
    corners = np.concatenate([profile.edges.start.imag, profile.edges.end.imag])
    corners.sort()
    corners = corners[np.concatenate([[True], corners[1:] - corners[:-1] > 2 * profile.hair])]
    levels = (corners[:, None] + np.array([-profile.hair, profile.hair])).ravel()
    excess = {0: -compression, len(levels) - 1: squash - compression}

    def first_above(limit: float) -> int:
        while True:
            high = min(index for index, value in excess.items() if value > limit)
            low = max(index for index in excess if index < high)
            if high - low == 1:
                return high
            stride = math.ceil((high - low) / max(2, _EDGE_LEVELS_AT_ONCE // len(Fy)))
            tried = range(low + stride, high, stride)
            forces = profile.areas_below(levels[tried.start : high : stride, None]) @ Fy
            excess.update(zip(tried, (forces - compression).tolist(), strict=True))

    reached = first_above(-small)
    passed = first_above(small)
    if passed > reached:
        return float(levels[reached] + levels[passed - 1]) / 2
    if passed % 2:
        return float(corners[passed // 2])
    low = float(levels[passed - 1])
    high = float(levels[passed])
    known = {low: excess[passed - 1], high: excess[passed]}
    return find_root(
        lambda level: known.get(level) or float(profile.areas_below(level) @ Fy) - compression,
        low,
        high,
        1e-14 * (profile.top - profile.bottom),
        5e-15 * squash,
    )


def first_yield_moment(profile: Profile, inertia: float, strength: Floats) -> float:
    """With the neutral axis held level."""
    return inertia / float((profile.reach * (profile.body.n / strength)[profile.parent]).max())


def free_yield_moment(body: Body, up: complex, strength: Floats) -> float:
    """First yield under a moment about one axis alone, the neutral axis turning as it will."""
    gradient = body.inertia.gradient(up)
    return first_yield_moment(Profile.of(body, gradient / abs(gradient)), 1 / abs(gradient), strength)


def free_plastic_moment(body: Body, up: complex, strength: Floats) -> float:
    """The plastic moment about one axis with none about the other."""

    def moments(angle: float) -> complex:
        """∫σx dA + i∫σy dA in the axes of `up`, with the neutral axis turned by `angle`."""
        tilt = cmath.rect(1, angle)
        hinge = plastic_hinge(Profile.of(body, up * tilt), strength)
        return complex(hinge.holding, hinge.moment) * tilt

    steepest = math.pi / 2 - 1e-6
    angle = find_root(lambda angle: moments(angle).real, -steepest, steepest, 1e-9)
    # By the work equation, which holds even where a wall along the axis leaves the holding moment open.
    return float(dot(np.asarray(moments(angle)), np.asarray(1j * cmath.rect(1, angle)))) / math.cos(angle)
