"""Bending about x of elastic, perfectly plastic materials, under an axial force, with the neutral axis held level.

Plane sections stay plane, so the strain is ε = ε₀ + κ·y, and the stress is E·ε up to ±Fy. For a curvature κ, ε₀ is the
root of ∫σ dA = N, and the moment is then ∫σy dA. A given moment, or depth of core, is a second root, in κ.

The *core* is the band about the neutral axis in which nothing has yielded. Levels are from the centroid, where N acts.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats
from shapecheck.mechanics.sections.geometry.numerics import find_root
from shapecheck.mechanics.sections.plastic import Profile, first_yield_moment, plastic_hinge, squash_load
from shapecheck.mechanics.sections.records import CurvePoint, PartlyPlastic

SAME = 1e-9  # two values that differ by less than this share are one

# The points of the curve that is reported, as multiples of the curvature at first yield.
_CURVE = (1, 1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5, 1.65, 1.8, 2, 2.25, 2.5, 3, 3.5, 4, 5, 6, 8, 10)
_EARLY_CURVE = (0.1, 0.2, 0.35, 0.5, 0.65, 0.8)  # for a section that is not elastic to begin with
_TRIED_FOR_DEEPEST_CORE = np.geomspace(1e-3, 1e3, 61)
_ALL_BUT_PLASTIC = 1e-9  # of the yield curvature over the curvature


class _Strain(NamedTuple):
    """A plane of strain."""

    at_centroid: float
    curvature: float

    def at(self, level: Floats) -> Floats:
        return self.at_centroid + self.curvature * level


class _Fibers(NamedTuple):
    """Each array is [zone, edge, Gauss point]. The zones are below, within and above the elastic band."""

    force: Floats  # σ dA
    x: Floats
    y: Floats


class _Moments(NamedTuple):
    moment: float  # ∫σy dA
    holding: float  # ∫σx dA


class _Core(NamedTuple):
    bottom: float
    top: float
    area_share: float
    moment_share: float


class MomentCurvature:
    """A section under an axial force, bent one way.

    The curvature is always positive here, stretching the top. Materials take tension and compression alike, so a
    `sense` of -1 is solved with N reversed, and every stress is reversed again in the state that is returned.
    """

    def __init__(self, body: Body, strength: Floats, N: float, sense: int) -> None:
        profile = Profile.of(body, 1j)
        self.profile = profile
        self.sense = sense
        self.N = sense * N
        self.depth = profile.top - profile.bottom
        self.hinge = plastic_hinge(profile, strength, self.N)
        self.MP = self.hinge.moment

        # Of each edge of the profile.
        self.Fy = strength[profile.parent]
        self.E = body.reference.E * profile.n
        self.yield_strain = self.Fy / self.E
        self._bottoms = profile.edges.start.imag
        self._tops = profile.edges.end.imag

        self._squash = squash_load(profile, strength)
        self._EI = body.reference.E * body.inertia.Ix
        self._axial_strain = self.N / (body.reference.E * body.inertia.A)  # while all is elastic
        # The yield curvature without N sets the scale of each search, since that under N may be zero.
        self._curvature_scale = first_yield_moment(profile, body.inertia.Ix, strength) / self._EI
        self.yield_curvature = self._last_elastic_curvature()

    def at_moment(self, moment: float) -> PartlyPlastic:
        if moment >= 0 and self._is_elastic(moment / self._EI):
            return self._state(moment / self._EI)
        if moment >= self.MP - SAME * abs(self.MP):
            return self._state(math.inf)
        return self._state(self._curvature_where(lambda curvature: self.moment(curvature) - moment, 0.0))

    def at_core(self, core_depth: float) -> PartlyPlastic:
        """The state with a core of this depth, or else the nearest to it."""
        if core_depth <= self.depth * SAME:
            return self._state(math.inf)
        if self.yield_curvature is not None and core_depth >= self.depth * (1 - SAME):
            return self._state(self.yield_curvature)

        def excess_depth(curvature: float) -> float:
            bottom, top = self._core_levels(self._strain(curvature))
            # Where the core stays one depth for a while, as across a gap, take the least moment that gives it.
            return top - bottom - core_depth - self.depth * 1e-12

        start = self.yield_curvature
        if start is None:
            # What N yielded on one side comes back into the core as the section bends, so start from the deepest.
            start = max((self._curvature_scale * _TRIED_FOR_DEEPEST_CORE).tolist(), key=excess_depth)
            if excess_depth(start) <= 0:
                return self._state(start)
        return self._state(self._curvature_where(excess_depth, start))

    def moment(self, curvature: float) -> float:
        """About the centroid."""
        if self._is_elastic(curvature):
            return self._EI * curvature
        return self._moments(self._strain(curvature)).moment

    def _curvature_where(self, function: Callable[[float], float], start: float) -> float:
        """The root of a function of the curvature, between `start` and full plasticity."""

        # A share from 1 down to 0 stands for a curvature from `start` up to infinity.
        def curvature(share: float) -> float:
            return start + self._curvature_scale * (1 / share - 1)

        return curvature(find_root(lambda share: function(curvature(share)), _ALL_BUT_PLASTIC, 1, tolerance=1e-13))

    def _is_elastic(self, curvature: float) -> bool:
        strains = _Strain(self._axial_strain, curvature).at(np.array([self._bottoms, self._tops]))
        return bool((np.abs(strains) <= self.yield_strain * (1 + 1e-12)).all())

    def _last_elastic_curvature(self) -> float | None:
        """None if under this N some part has yielded at every curvature."""
        above = self._tops > self.profile.hair
        below = self._bottoms < -self.profile.hair
        in_tension = (self.yield_strain - self._axial_strain)[above] / self._tops[above]
        in_compression = (self.yield_strain + self._axial_strain)[below] / -self._bottoms[below]
        curvature = float(min(in_tension.min(), in_compression.min()))
        if curvature > SAME * self._curvature_scale and self._is_elastic(curvature):
            return curvature
        return None

    def _strain(self, curvature: float) -> _Strain:
        """The plane of this curvature whose stresses add up to N."""
        if self._is_elastic(curvature):
            return _Strain(self._axial_strain, curvature)

        def unbalanced(at_centroid: float) -> float:
            return float(self._fibers(_Strain(at_centroid, curvature)).force.sum()) - self.N

        # The balance changes sign while the strain at the plastic neutral axis is within the yield strain.
        middle = -curvature * self.hinge.level
        small = 1e-13 * self._squash
        if abs(unbalanced(middle)) <= small:
            return _Strain(middle, curvature)
        reach = float(self.yield_strain.max()) + curvature * self.profile.hair
        tolerance = 1e-14 * (reach + curvature * self.depth)
        return _Strain(find_root(unbalanced, middle - reach, middle + reach, tolerance, small), curvature)

    def _elastic_band(self, strain: _Strain) -> tuple[Floats, Floats]:
        """The levels between which each edge's material is elastic. They may lie outside the section."""
        curvature = max(strain.curvature, 1e-30 * self._curvature_scale)
        floor = (-self.yield_strain - strain.at_centroid) / curvature
        ceiling = (self.yield_strain - strain.at_centroid) / curvature
        return floor, ceiling

    def _fibers(self, strain: _Strain) -> _Fibers:
        floor, ceiling = self._elastic_band(strain)
        u_floor = self.profile.crossing(floor)
        u_ceiling = self.profile.crossing(ceiling)
        zone_starts = np.array([np.zeros_like(u_floor), u_floor, u_ceiling])
        zone_ends = np.array([u_floor, u_ceiling, np.ones_like(u_floor)])
        dA, x, y = self.profile.samples(zone_starts, zone_ends)

        _, y_in_band, _ = y
        elastic = self.E[:, None] * strain.at(y_in_band)
        yielded = np.broadcast_to(self.Fy[:, None], elastic.shape)
        return _Fibers(dA * np.array([-yielded, elastic, yielded]), x, y)

    def _moments(self, strain: _Strain) -> _Moments:
        force, x, y = self._fibers(strain)
        # Rounding error in the balance gathers at the neutral axis, so take moments near there and transfer them.
        pivot = self.hinge.level
        about_pivot = float((force * (y - pivot)).sum())
        return _Moments(about_pivot + self.N * pivot, holding=float((force * x).sum()))

    def _core_levels(self, strain: _Strain) -> tuple[float, float]:
        """The bottom and top of the core, which lies about the neutral axis or runs from the face nearest to it."""
        floor, ceiling = self._elastic_band(strain)
        tops_of_yielded_below = np.minimum(self._tops, floor)[self._bottoms < floor]
        bottoms_of_yielded_above = np.maximum(self._bottoms, ceiling)[self._tops > ceiling]
        bottom = tops_of_yielded_below.max(initial=self.profile.bottom)
        top = bottoms_of_yielded_above.min(initial=self.profile.top)
        return float(bottom), float(top)

    def _core(self, strain: _Strain) -> _Core:
        profile = self.profile
        bottom, top = self._core_levels(strain)
        floor, ceiling = self._elastic_band(strain)
        # A level wall at the edge of the core belongs to it only if it has not yielded.
        is_level = profile.edges.chord.imag < profile.hair
        margin = np.where(is_level, profile.hair, 0.0)
        u_bottom = profile.crossing(np.maximum(bottom - margin, floor))
        u_top = profile.crossing(np.minimum(top + margin, ceiling))
        dA, _, y = profile.samples(u_bottom, np.maximum(u_bottom, u_top))
        area_share = float(dA.sum() / profile.areas().sum())

        # The moment about the neutral axis is ∫σε dA over the curvature.
        fibers = self._fibers(strain)
        in_core = float((dA * strain.at(y) ** 2).sum(axis=1) @ self.E)
        in_section = float((fibers.force * strain.at(fibers.y)).sum())
        return _Core(bottom, top, area_share, moment_share=in_core / in_section)

    def _neutral_axis(self, strain: _Strain) -> float | None:
        """None if the strain is all but uniform."""
        if not strain.at_centroid:
            return 0.0
        if strain.curvature * self.depth <= SAME * abs(strain.at_centroid):
            return None
        return -strain.at_centroid / strain.curvature

    def _curve(self) -> tuple[CurvePoint, ...]:
        if self.yield_curvature is None:
            curvatures = [self._curvature_scale * multiple for multiple in (0, *_EARLY_CURVE, *_CURVE)]
        else:
            curvatures = [self.yield_curvature * multiple for multiple in (0, *_CURVE)]
        return tuple(CurvePoint(curvature, self.moment(curvature)) for curvature in curvatures)

    def _state(self, curvature: float) -> PartlyPlastic:
        """What is reported, in the section's own axes and signs. An infinite curvature is the plastic hinge."""
        body = self.profile.body
        strain = None if curvature == math.inf else self._strain(curvature)
        if strain is None:
            core = _Core(self.hinge.level, self.hinge.level, area_share=0.0, moment_share=0.0)
            moment = self.MP
            holding = self.hinge.holding
        elif self._is_elastic(curvature):
            core = _Core(self.profile.bottom, self.profile.top, area_share=1.0, moment_share=1.0)
            moment = self._EI * curvature
            holding = moment * body.inertia.Ixy / body.inertia.Ix
        else:
            core = self._core(strain)
            moment, holding = self._moments(strain)

        def height(level: float) -> float:
            return body.tidy(body.inertia.centroid.imag + level).real

        neutral_axis = self.hinge.level if strain is None else self._neutral_axis(strain)
        negligible = 1e-7 * (abs(moment) + abs(self.N) * self.depth)
        return PartlyPlastic(
            N=self.sense * self.N,
            Mx=self.sense * moment,
            My=-self.sense * holding if abs(holding) > negligible else 0.0,
            MY=None if self.yield_curvature is None else self._EI * self.yield_curvature,
            MP=self.MP,
            core_depth=core.top - core.bottom,
            core_top=height(core.top),
            core_bottom=height(core.bottom),
            neutral_axis_y=None if neutral_axis is None else height(neutral_axis),
            core_area_fraction=core.area_share,
            core_moment_fraction=core.moment_share,
            strain=None if strain is None else self.sense * strain.at_centroid,
            curvature=None if strain is None else self.sense * curvature,
            yield_curvature=self.yield_curvature,
            sense=self.sense,
            curve=self._curve(),
        )
