"""Stresses by the solid model.

The normal stress is a plane. Each shear gives VQ/(Ib) on the cuts square to it, and the two add as vectors.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats, Indices, Points
from shapecheck.mechanics.sections.geometry.numerics import spread
from shapecheck.mechanics.sections.plastic import Profile
from shapecheck.mechanics.sections.records import Forces
from shapecheck.mechanics.sections.solid.cuts import NO_PART, Cuts
from shapecheck.mechanics.sections.stress_fields.field import Measure, PeakStress, Sample, StressField

_MOST_CROSSINGS = 200_000
_AS_TYPED = 1e-3  # of the section's size: how far off a curve a point may be, typed to a few figures
_DIAGONALS = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
_NECK_STATIONS = np.linspace(0, 1, 9)

# The search for a peak inside the material.
_SLAB_STATIONS = np.linspace(0, 1, 5)
_LEVELS = 60  # of each of the two kinds in the first grid
_POINTS_FOLLOWED = 8
_ZOOM_GRID = np.linspace(-1, 1, 9)
_NARROWING = 3
_ZOOMS = 16


class Passage(NamedTuple):
    """The shear flow across a cut, and the transformed width that it passes through."""

    flow: float
    width: float


class SolidField(StressField):
    """`cuts` has an entry for each shear that acts: Vy, then Vx."""

    def __init__(self, body: Body, forces: Forces) -> None:
        super().__init__(body, forces)
        self._profile = Profile.of(body, 1j)
        self._hair = self._profile.hair
        self._touching = 10 * self._hair  # a point this near to an edge is on it

        self.cuts = [Cuts(body, up, shear) for up, shear in ((1j, forces.Vy), (1, forces.Vx)) if shear]
        if forces.B:
            self.no_sigma = "a bimoment needs the centerline model"
        self.no_tau = self._why_no_tau()
        if self.no_tau:
            self.cuts = []

        self._part = body.part  # of each of `edges`
        for cuts in self.cuts:
            self._split_edges_at_slabs(cuts)
        just_inside = self.edges.at(0.5) + 3j * self._hair * self.edges.chord / np.abs(self.edges.chord)
        self._slabs = [cuts.slab_of(just_inside) for cuts in self.cuts]  # of each of `edges`

    def _why_no_tau(self) -> str:
        if self.forces.T:
            return "a torque needs the centerline model"
        if not self.cuts:
            return ""
        if self.body.pieces > 1:
            return "no shear passes between loose parts"
        if self.body.pinch is not None:
            return "the material narrows to a point, where VQ/(Ib) has no value"
        if any(cuts.crossings > _MOST_CROSSINGS for cuts in self.cuts):
            return f"cuts through its corners cross the outline more than {_MOST_CROSSINGS:,} times"
        return ""

    def _split_edges_at_slabs(self, cuts: Cuts) -> None:
        """Stress jumps from slab to slab, and peaks are sought only where it is smooth."""
        edges, parent = self.edges.monotone()
        turned = edges.moved(-self.body.inertia.centroid).moved(rotation=1j / cuts.up)
        is_falling = turned.chord.imag < 0
        rising = Profile(self.body, turned.reversed(is_falling), parent, density=np.zeros(len(parent)))

        levels = cuts.floors - cuts.profile.hair
        first_level = np.searchsorted(levels, rising.edges.start.imag)
        levels_crossed = np.searchsorted(levels, rising.edges.end.imag) - first_level
        edge, level = spread(first_level, levels_crossed)
        u_rising = rising.only(edge).crossing(levels[level])
        u = np.where(is_falling[edge], 1 - u_rising, u_rising)

        self.edges, piece_of = edges.split(edge, u, 4 * cuts.profile.hair)
        self._part = self._part[parent][piece_of]

    def along(self, edge: Indices, u: Floats) -> Sample:
        slabs = [slab[edge, None] for slab in self._slabs]
        return self._in_slabs(self.edges[edge].column.at(u), self._part[edge, None], slabs)

    def near(self, point: complex) -> Sample | None:
        in_slabs = self._near_in_slabs(point)
        if in_slabs is None:
            return None
        samples = [in_slabs]
        for cuts in self.cuts:
            necks = cuts.necks.holding(point, self._touching)
            if len(necks):
                samples.append(self._at_necks(cuts, necks, np.full(len(necks), point)))
        return Sample.joined(samples)

    def passages(self, point: complex) -> list[list[Passage]]:
        """For each of `cuts`, the flow and the width on every side of a point."""
        by_cuts = []
        for cuts in self.cuts:
            below_and_above = point + 6 * self._hair * cuts.up * np.array([-1, 1])
            slab_flows, slab_widths = cuts.flow_and_width(np.full(2, point), cuts.slab_of(below_and_above))
            necks = cuts.necks.holding(point, self._touching)
            flows = np.concatenate([slab_flows, cuts.necks.flow[necks]]).tolist()
            widths = np.concatenate([slab_widths, cuts.necks.width[necks]]).tolist()
            by_cuts.append([Passage(abs(flow), width) for flow, width in zip(flows, widths, strict=True) if width > 0])
        return by_cuts

    def peak(self, measure: Measure, *, with_shear: bool = True) -> PeakStress:
        """With one shear every measure peaks on a boundary or at a neck; with both it may peak inside."""
        if not with_shear:
            return SolidField(self.body, replace(self.forces, Vx=0, Vy=0)).peak(measure)
        peaks = [super().peak(measure)]
        if len(self.cuts) == 2:
            peaks.append(self._inner_peak(measure))
        peaks += [self._neck_peak(cuts, measure) for cuts in self.cuts if len(cuts.necks.edges)]
        return max(peaks, key=lambda peak: peak.value)

    def _sample(self, z: Points, part: Indices, reference_tau: Floats) -> Sample:
        """Each part takes n times the stresses of the reference material."""
        n = self.body.n_of_parts[part]
        tau = n * reference_tau
        return Sample(z, part, n * self.plane(z), tau, tau_face=tau)

    def _in_slabs(self, z: Points, part: Indices, slabs: list[Indices]) -> Sample:
        """`slabs` has, for each of `cuts`, the slab within which each point is taken."""
        tau_squared = np.zeros(z.shape)
        for cuts, slab in zip(self.cuts, slabs, strict=True):
            tau_squared += cuts.stress(z, slab) ** 2
        return self._sample(z, part, np.sqrt(tau_squared))

    def _near_in_slabs(self, point: complex) -> Sample | None:
        """On every side of a point, leaving necks aside."""
        u, distance = self.edges.nearest(np.asarray(point))
        if distance.min() > self._touching:
            part = self._part_holding(point)
            if part > NO_PART:
                # The point may lie between slabs, so it is taken in those on each of its four diagonals.
                around = point + 2 * self._hair * _DIAGONALS
                slabs = [cuts.slab_of(around) for cuts in self.cuts]
                return self._in_slabs(np.full(len(around), point), np.full(len(around), part), slabs)
        if distance.min() > _AS_TYPED * self.edges.size:
            return None
        edge = np.flatnonzero(distance <= distance.min() + self._touching)
        return self.along(edge, u[edge, None])

    def _part_holding(self, point: complex) -> int:
        """By the winding of the boundaries to its right."""
        profile = self._profile
        z = point - self.body.inertia.centroid
        spans_level = (profile.edges.start.imag <= z.imag) & (z.imag < profile.edges.end.imag)
        is_to_right = profile.edges.at(profile.crossing(z.imag)).real > z.real
        return NO_PART + int(profile.part_steps[spans_level & is_to_right].sum())

    def _at_necks(self, cuts: Cuts, which: Indices, z: Points) -> Sample:
        """At points on some necks of `cuts`. The other shear, if there is one, acts there as anywhere."""
        necks = cuts.necks
        tau_squared = (necks.flow[which] / necks.width[which]) ** 2
        for other in self.cuts:
            if other is not cuts:
                tau_squared += other.stress(z, other.slab_of(z)) ** 2
        return self._sample(z, necks.part[which], np.sqrt(tau_squared))

    def _neck_peak(self, cuts: Cuts, measure: Measure) -> PeakStress:
        edges = cuts.necks.edges
        z = edges.column.at(_NECK_STATIONS).ravel()
        neck_of_point = np.arange(len(edges)).repeat(len(_NECK_STATIONS))
        values = measure(self._at_necks(cuts, neck_of_point, z))
        return PeakStress(float(values.max()), complex(z[values.argmax()]))

    def _inner_peak(self, measure: Measure) -> PeakStress:
        """Lay a grid over the section, and close in on its best few points with a small grid about each."""
        level_cuts, plumb_cuts = self.cuts
        x = self._first_levels(plumb_cuts)
        y = self._first_levels(level_cuts)
        x_spacing = np.diff(x).max()
        y_spacing = np.diff(y).max()
        values, points = self._measure_on_grids(measure, x[None], y[None])
        best = points[0, np.argsort(values[0])[-_POINTS_FOLLOWED:]]

        for zoom in range(_ZOOMS):
            around = _ZOOM_GRID / _NARROWING**zoom
            z = best[:, None] - self.body.inertia.centroid
            values, points = self._measure_on_grids(measure, z.real + x_spacing * around, z.imag + y_spacing * around)
            best = points[np.arange(len(best)), values.argmax(axis=1)]
        return PeakStress(float(values.max()), complex(points.flat[values.argmax()]))

    def _first_levels(self, cuts: Cuts) -> Floats:
        """Levels spread over the depth, and those in the slabs where the shear stress is greatest."""
        levels = (cuts.floors[:, None] + (cuts.ceilings - cuts.floors)[:, None] * _SLAB_STATIONS).ravel()
        z = self.body.inertia.centroid + cuts.up * levels
        most_stressed = np.argsort(np.abs(cuts.stress(z, cuts.slab_of(z))))[-_LEVELS:]
        return np.unique(np.concatenate([levels[most_stressed], np.linspace(levels[0], levels[-1], _LEVELS)]))

    def _measure_on_grids(self, measure: Measure, x: Floats, y: Floats) -> tuple[Floats, Points]:
        """The measure and the points [grid, point], for `x` [grid, column] and `y` [grid, row] from the centroid.

        Outside the material the measure is minus infinity.
        """
        level_cuts, plumb_cuts = self.cuts
        grids, rows = y.shape
        centroid = self.body.inertia.centroid

        # Vy's stress is the same all along a row, and Vx's all down a column.
        on_rows = centroid + 1j * y[:, :, None]  # [grid, row, 1]
        on_columns = centroid + x[:, None, :]  # [grid, 1, column]
        tau_y = level_cuts.stress(on_rows, level_cuts.slab_of(on_rows))
        tau_x = plumb_cuts.stress(on_columns, plumb_cuts.slab_of(on_columns))

        z = np.asarray(on_rows + x[:, None, :], dtype=complex)  # [grid, row, column]
        part = level_cuts.parts_along(on_rows.ravel(), np.repeat(x, rows, axis=0)).reshape(z.shape)
        values = measure(self._sample(z, part, np.hypot(tau_y, tau_x)))
        values = np.where(part == NO_PART, -np.inf, values)
        return values.reshape(grids, -1), z.reshape(grids, -1)
