"""Bending about x between first yield and full plasticity, under an axial force, with the neutral axis held level."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shapecheck.errors import InputError, Place
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats
from shapecheck.mechanics.sections.geometry.numerics import find_root
from shapecheck.mechanics.sections.geometry.parts import show_in_both_units, show_length
from shapecheck.mechanics.sections.plastic import Profile, first_yield_moment, plastic_hinge
from shapecheck.mechanics.sections.records import CurvePoint, PartlyPlastic
from shapecheck.units import FORCE, MOMENT, System

_CURVE = (1, 1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5, 1.65, 1.8, 2, 2.25, 2.5, 3, 3.5, 4, 5, 6, 8, 10)  # of κ at yield
_EARLY_CURVE = (0.1, 0.2, 0.35, 0.5, 0.65, 0.8)  # for a section that is not elastic to begin with
_ALL_BUT_PLASTIC = 1e-9  # of the yield curvature over the curvature
_SAME = 1e-9


def under_moment(body: Body, strength: Floats, N: float, Mx: float, system: System) -> PartlyPlastic:
    _refuse_squashing(body, strength, N, system)
    forward = Bending(body, strength, N, 1)
    backward = Bending(body, strength, N, -1)
    least = -backward.MP
    most = forward.MP
    slack = _SAME * (most - least) / 2
    if not least - slack <= Mx <= most + slack:
        raise _beyond_plastic(N, Mx, least, most, system)
    # Where N alone yields one of several materials, it takes a moment to keep the member straight.
    bending = forward if Mx >= forward.moment(0.0) else backward
    return replace(bending.at_moment(bending.sense * Mx), Mx=Mx)


def with_core(
    body: Body, strength: Floats, N: float, core_depth: float, system: System, sense: int = 1
) -> PartlyPlastic:
    _refuse_squashing(body, strength, N, system)
    bending = Bending(body, strength, N, sense)
    if not 0 <= core_depth <= bending.depth * (1 + _SAME):
        raise InputError.of(
            f"A core {show_length(core_depth, system)} deep does not fit the section.",
            f"Give a depth from 0 to {show_length(bending.depth, system)}.",
            Place(item="elastoplastic", field="core_depth"),
        )
    return bending.at_core(core_depth)


def _squash_load(profile: Profile, strength: Floats) -> float:
    return float(profile.areas_below(profile.top + 1) @ strength[profile.parent])


def _refuse_squashing(body: Body, strength: Floats, N: float, system: System) -> None:
    squash = _squash_load(Profile.of(body, 1j), strength)
    if abs(N) >= squash * (1 - max(_SAME, body.edges.noise)):
        raise InputError.of(
            f"The axial force of {show_in_both_units(abs(N), FORCE, system)} is not below the squash load of "
            f"{show_in_both_units(squash, FORCE, system)}, so nothing is left to resist bending.",
            "Give a smaller N, or a larger section.",
            Place(item="forces", field="N"),
        )


def _beyond_plastic(N: float, Mx: float, least: float, most: float, system: System) -> InputError:
    def shown(moment: float) -> str:
        return show_in_both_units(moment, MOMENT, system)

    under = f" under N = {show_in_both_units(N, FORCE, system)}" if N else ""
    if not N or math.isclose(-least, most, rel_tol=1e-6):
        cause = f"The moment of {shown(abs(Mx))} is above the plastic moment{under}, M_P = {shown(most)}."
        mend = "Give a moment no larger than M_P."
    else:
        cause = f"The moment of {shown(Mx)} is beyond the plastic moment{under}, which acts at the centroid."
        mend = f"Give a moment from {shown(least)} to {shown(most)}."
    return InputError.of(cause, mend, Place(item="elastoplastic", field="Mx"))


class _Strain(NamedTuple):
    """A plane of strain."""

    at_centroid: float
    curvature: float

    def at(self, level: Floats) -> Floats:
        return self.at_centroid + self.curvature * level


class Bending:
    """Elastic, perfectly plastic materials, bent one way. Levels are from the centroid, where N acts.

    The curvature is always positive here, stretching the top. Materials take tension and compression alike, so a
    `sense` of -1 is solved with N reversed, and every stress is reversed again in the state that is returned.
    """

    def __init__(self, body: Body, strength: Floats, N: float, sense: int) -> None:
        self.profile = profile = Profile.of(body, 1j)
        self.sense = sense
        self.N = sense * N
        self.Fy = strength[profile.parent]
        self.E = body.reference.E * body.n[profile.parent]
        self.yield_strain = self.Fy / self.E
        self.depth = profile.top - profile.bottom
        self.hinge = plastic_hinge(profile, strength, self.N)
        self.MP = self.hinge.moment
        self._lows = profile.edges.start.imag
        self._highs = profile.edges.end.imag
        self._squash = _squash_load(profile, strength)
        self._EI = body.reference.E * body.inertia.Ix
        self._elastic_strain = self.N / (body.reference.E * body.inertia.A)
        # The yield curvature without N sets the scale of each search, since that under N may be zero.
        self._scale = first_yield_moment(profile, body.inertia.Ix, strength) / self._EI
        self.yield_curvature = self._last_elastic_curvature()

    def at_moment(self, moment: float) -> PartlyPlastic:
        if moment >= 0 and self._is_elastic(moment / self._EI):
            return self._state(moment / self._EI)
        if moment >= self.MP - _SAME * abs(self.MP):
            return self._state(math.inf)
        return self._state(self._curvature_where(lambda curvature: self.moment(curvature) - moment, 0.0))

    def at_core(self, core_depth: float) -> PartlyPlastic:
        if core_depth <= self.depth * _SAME:
            return self._state(math.inf)
        if self.yield_curvature is not None and core_depth >= self.depth * (1 - _SAME):
            return self._state(self.yield_curvature)

        def excess(curvature: float) -> float:
            bottom, top = self._core(self._strain(curvature))
            # Where the core stays one depth for a while, as across a gap, take the least moment that gives it.
            return top - bottom - core_depth - self.depth * 1e-12

        start = self.yield_curvature
        if start is None:
            # What N yielded on one side comes back into the core as the section bends, so start from the deepest.
            start = max((self._scale * np.geomspace(1e-3, 1e3, 61)).tolist(), key=excess)
            if excess(start) <= 0:
                return self._state(start)
        return self._state(self._curvature_where(excess, start))

    def moment(self, curvature: float) -> float:
        """About the centroid."""
        if self._is_elastic(curvature):
            return self._EI * curvature
        return self._moments(self._strain(curvature))[0]

    def _curvature_where(self, function: Callable[[float], float], start: float) -> float:
        """The root of a function of the curvature, between `start` and full plasticity."""

        def curvature(share: float) -> float:
            return start + self._scale * (1 / share - 1)

        return curvature(find_root(lambda share: function(curvature(share)), _ALL_BUT_PLASTIC, 1, 1e-13))

    def _is_elastic(self, curvature: float) -> bool:
        strains = _Strain(self._elastic_strain, curvature).at(np.array([self._lows, self._highs]))
        return bool((np.abs(strains) <= self.yield_strain * (1 + 1e-12)).all())

    def _last_elastic_curvature(self) -> float | None:
        """None if under this N some part has yielded at every curvature."""
        above = self._highs > self.profile.hair
        below = self._lows < -self.profile.hair
        in_tension = (self.yield_strain - self._elastic_strain)[above] / self._highs[above]
        in_compression = (self.yield_strain + self._elastic_strain)[below] / -self._lows[below]
        curvature = float(min(in_tension.min(), in_compression.min()))
        return curvature if curvature > _SAME * self._scale and self._is_elastic(curvature) else None

    def _strain(self, curvature: float) -> _Strain:
        """The plane of this curvature whose stresses add up to N."""
        if self._is_elastic(curvature):
            return _Strain(self._elastic_strain, curvature)

        def unbalanced(at_centroid: float) -> float:
            return float(self._forces(_Strain(at_centroid, curvature))[0].sum()) - self.N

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
        slope = max(strain.curvature, 1e-30 * self._scale)
        floor, ceiling = ((side * self.yield_strain - strain.at_centroid) / slope for side in (-1, 1))
        return floor, ceiling

    def _forces(self, strain: _Strain) -> tuple[Floats, Floats, Floats]:
        """σ dA, x and y at Gauss points below, within and above the elastic band."""
        low, high = map(self.profile.crossing, self._elastic_band(strain))
        dA, x, y = self.profile.samples(np.array([0 * low, low, high]), np.array([low, high, 0 * low + 1]))
        Fy = self.Fy[:, None]
        return dA * np.array([-Fy + 0 * y[0], self.E[:, None] * strain.at(y[1]), Fy + 0 * y[2]]), x, y

    def _moments(self, strain: _Strain) -> tuple[float, float]:
        """∫σy dA and ∫σx dA."""
        force, x, y = self._forces(strain)
        # Rounding error in the balance gathers at the neutral axis, so take moments near there and transfer them.
        pivot = self.hinge.level
        return float((force * (y - pivot)).sum()) + self.N * pivot, float((force * x).sum())

    def _core(self, strain: _Strain) -> tuple[float, float]:
        """The band in which nothing has yielded, about the neutral axis or from the face nearest to it."""
        floor, ceiling = self._elastic_band(strain)
        bottom = np.minimum(self._highs, floor)[self._lows < floor].max(initial=self.profile.bottom)
        top = np.maximum(self._lows, ceiling)[self._highs > ceiling].min(initial=self.profile.top)
        return float(bottom), float(top)

    def _core_shares(self, strain: _Strain, bottom: float, top: float) -> tuple[float, float]:
        """Of the area, and of the moment about the neutral axis, to which σε is proportional."""
        profile = self.profile
        floor, ceiling = self._elastic_band(strain)
        # A level wall at the edge of the core belongs to it only if it has not yielded.
        hair = profile.hair * (profile.edges.chord.imag < profile.hair)
        low = profile.crossing(np.maximum(bottom - hair, floor))
        high = profile.crossing(np.minimum(top + hair, ceiling))
        dA, _, y = profile.samples(low, np.maximum(low, high))
        force, _, levels = self._forces(strain)
        of_core = float((dA * strain.at(y) ** 2).sum(axis=1) @ self.E)
        of_all = float((force * strain.at(levels)).sum())
        return float(dA.sum() / profile.areas_below(profile.top + 1).sum()), of_core / of_all

    def _neutral_axis(self, strain: _Strain) -> float | None:
        if not strain.at_centroid:
            return 0.0
        if strain.curvature * self.depth <= _SAME * abs(strain.at_centroid):
            return None
        return -strain.at_centroid / strain.curvature

    def _curve(self) -> tuple[CurvePoint, ...]:
        if self.yield_curvature is None:
            curvatures = [self._scale * times for times in (0, *_EARLY_CURVE, *_CURVE)]
        else:
            curvatures = [self.yield_curvature * times for times in (0, *_CURVE)]
        return tuple(CurvePoint(each, self.moment(each)) for each in curvatures)

    def _state(self, curvature: float) -> PartlyPlastic:
        profile = self.profile
        body = self.profile.body
        strain = None if curvature == math.inf else self._strain(curvature)
        if strain is None:
            bottom = top = self.hinge.level
            moment = self.MP
            holding = self.hinge.holding
            area_share = moment_share = 0.0
        elif self._is_elastic(curvature):
            bottom = profile.bottom
            top = profile.top
            moment = self._EI * curvature
            holding = moment * body.inertia.Ixy / body.inertia.Ix
            area_share = moment_share = 1.0
        else:
            bottom, top = self._core(strain)
            moment, holding = self._moments(strain)
            area_share, moment_share = self._core_shares(strain, bottom, top)

        def height(level: float) -> float:
            return body.tidy(body.inertia.centroid.imag + level).real

        axis = self.hinge.level if strain is None else self._neutral_axis(strain)
        negligible = 1e-7 * (abs(moment) + abs(self.N) * self.depth)
        return PartlyPlastic(
            N=self.sense * self.N,
            Mx=self.sense * moment,
            My=-self.sense * holding if abs(holding) > negligible else 0.0,
            MY=None if self.yield_curvature is None else self._EI * self.yield_curvature,
            MP=self.MP,
            core_depth=top - bottom,
            core_top=height(top),
            core_bottom=height(bottom),
            neutral_axis_y=None if axis is None else height(axis),
            core_area_fraction=area_share,
            core_moment_fraction=moment_share,
            strain=None if strain is None else self.sense * strain.at_centroid,
            curvature=None if strain is None else self.sense * curvature,
            yield_curvature=self.yield_curvature,
            sense=self.sense,
            curve=self._curve(),
        )
