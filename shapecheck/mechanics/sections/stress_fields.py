"""The elastic stress at any place in a section, by the centerline model or the solid one."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats, Indices, Points, dot
from shapecheck.mechanics.sections.geometry.numerics import find_peak, spread
from shapecheck.mechanics.sections.plastic import Profile
from shapecheck.mechanics.sections.records import Forces
from shapecheck.mechanics.sections.solid.cuts import Cuts

_MOST_CROSSINGS = 200_000
_INNER_GRID = 120


@dataclass(frozen=True, eq=False)
class Sample:
    z: Points
    part: Indices
    sigma: Floats
    tau: Floats  # at mid-wall
    tau_face: Floats

    @property
    def von_mises(self) -> Floats:
        return np.sqrt(self.sigma**2 + 3 * self.tau_face**2)


Measure = Callable[[Sample], Floats]


class Field(ABC):
    """`no_sigma` and `no_tau` say why a stress cannot be given; they are empty if it can."""

    def __init__(self, body: Body, forces: Forces) -> None:
        self.body = body
        self.forces = forces
        self.edges = body.edges
        moment = complex(-forces.My, forces.Mx)
        self.mean = forces.N / body.inertia.A
        self.gradient = body.inertia.gradient(moment)
        self.bends = body.inertia.resists(moment)
        self.no_sigma = "" if self.bends else "a flat wall has no stiffness about its own centerline in this model"
        self.no_tau = ""

    def plane(self, z: Points) -> Floats:
        """The normal stress that N, Mx and My cause in the reference material."""
        return self.mean + dot(z - self.body.inertia.centroid, np.asarray(self.gradient))

    @abstractmethod
    def along(self, edge: Indices, u: Floats) -> Sample:
        """A row of u for each of some of `edges`."""

    @abstractmethod
    def near(self, point: complex) -> Sample | None:
        """On every side of a point; None if it is outside the material."""

    def peak(self, measure: Measure, *, with_shear: bool = True) -> tuple[float, complex]:
        """`with_shear` says whether the measure depends on the shear stress."""
        value, edge, u = find_peak(lambda edge, u: measure(self.along(edge, u)), len(self.edges))
        return value, complex(self.edges[[edge]].at(u)[0])

    def sides(self, point: complex) -> Sample:
        """On every side of a point where a peak was found."""
        sample = self.near(point)
        assert sample is not None
        return sample

    def composition(self, point: complex, sigma: float) -> tuple[float, float]:
        """The modular ratio and the sectorial coordinate on that side of a point where the stress is `sigma`."""
        sample = self.sides(point)
        side = int(np.abs(sample.sigma - sigma).argmin())
        return self.body.materials[sample.part.flat[side]].E / self.body.reference.E, self.omega(point, side) or 0.0

    def omega(self, point: complex, side: int) -> float | None:
        """On one of the sides that `near` gives."""
        return None


class WallField(Field):
    def __init__(self, body: Body, t: Floats, walls: ThinWall | None, forces: Forces) -> None:
        super().__init__(body, forces)
        self.t = t
        self.walls = walls
        shear = complex(forces.Vx, forces.Vy)
        if walls is None:
            if forces.B:
                self.no_sigma = "loose parts have no warping constant to carry the bimoment"
            if shear or forces.T:
                self.no_tau = "no shear flow passes between loose parts"
            return
        if forces.B and not walls.Cw:
            self.no_sigma = "the section does not warp, so it cannot carry a bimoment"
        if not body.inertia.resists(shear):
            self.no_tau = "a flat wall carries no shear across its thickness in this model"
        self.flow = walls.shear_flow(shear) + walls.twist_flow[:, None] * (forces.T / walls.J)
        self._warping = walls.omega * (forces.B / walls.Cw if walls.Cw else 0)
        self._st_venant = walls.g * t * abs(forces.T) / walls.J

    def along(self, edge: Indices, u: Floats) -> Sample:
        z = self.edges[edge].column.at(u)
        sigma = self.plane(z)
        tau = 0 * u
        face = 0 * u
        if self.walls is not None:
            sigma = sigma + self.walls.rule.interpolate(self._warping[edge], u)
            tau = np.abs(self.walls.rule.interpolate(self.flow[edge], u)) / self.t[edge, None]
            face = tau + self._st_venant[edge, None]
        return Sample(z, self.body.part[edge, None], self.body.n[edge, None] * sigma, tau, face)

    def at_faces(self) -> WallField:
        return _WallFaces(self.body, self.t, self.walls, self.forces)

    def _nearest(self, point: complex) -> tuple[Indices, Floats]:
        """The nearest of the walls whose material the point could be in; several if it is at a joint."""
        u, distance = self.edges.nearest(np.asarray(point))
        distance[distance > 0.75 * self.t] = np.inf  # as far as the outside of a square corner
        edge = np.flatnonzero(np.isfinite(distance) & (distance <= distance.min() + self.edges.hair))
        return edge, u[edge, None]

    def thickness(self, point: complex, side: int) -> float:
        """On one of the sides that `near` gives."""
        return float(self.t[self._nearest(point)[0][side]])

    def near(self, point: complex) -> Sample | None:
        edge, u = self._nearest(point)
        return self.along(edge, u) if len(edge) else None

    def omega(self, point: complex, side: int) -> float | None:
        if self.walls is None:
            return None
        edge, u = self._nearest(point)
        omega = float(self.walls.rule.interpolate(self.walls.omega[edge], u).flat[side])
        return omega if abs(omega) > self.edges.hair * self.edges.size else 0.0


class _WallFaces(WallField):
    """Its normal stress is the size of that on the worse face of the wall."""

    def along(self, edge: Indices, u: Floats) -> Sample:
        sample = super().along(edge, u)
        edges = self.edges[edge].column
        across = dot(1j * edges.velocity(u) / edges.length, np.asarray(self.gradient))
        rise = (self.body.n * self.t / 2)[edge, None] * np.abs(across)
        return replace(sample, sigma=np.abs(sample.sigma) + rise)


class SolidField(Field):
    def __init__(self, body: Body, forces: Forces) -> None:
        super().__init__(body, forces)
        self._n = np.array([material.E / body.reference.E for material in body.materials])
        self._part = body.part
        self._profile = Profile.of(body, 1j)
        self.cuts = [Cuts(body, up, shear) for up, shear in ((1j, forces.Vy), (1, forces.Vx)) if shear]
        if forces.B:
            self.no_sigma = "a bimoment needs the centerline model"
        if forces.T:
            self.no_tau = "a torque needs the centerline model"
        elif self.cuts and body.pieces > 1:
            self.no_tau = "no shear passes between loose parts"
        elif self.cuts and body.pinch is not None:
            self.no_tau = "the material narrows to a point, where VQ/(Ib) has no value"
        elif any(cuts.crossings > _MOST_CROSSINGS for cuts in self.cuts):
            self.no_tau = f"cuts through its corners cross the outline more than {_MOST_CROSSINGS:,} times"
        if self.no_tau:
            self.cuts = []
        for cuts in self.cuts:
            self._cut_edges_at_slabs(cuts)
        inward = self.edges.at(0.5) + 3j * self._profile.hair * self.edges.chord / np.abs(self.edges.chord)
        self._slabs = [cuts.slab_of(inward) for cuts in self.cuts]

    def _cut_edges_at_slabs(self, cuts: Cuts) -> None:
        """Stress jumps from slab to slab, and peaks are sought only where it is smooth."""
        edges, parent = self.edges.monotone()
        turned = edges.moved(-self.body.inertia.centroid).moved(rotation=1j / cuts.up)
        falling = turned.chord.imag < 0
        rising = Profile(self.body, turned.reversed(falling), parent, 0.0 * parent)
        levels = cuts.floors - cuts.profile.hair
        first = np.searchsorted(levels, rising.edges.start.imag)
        edge, slab = spread(first, np.searchsorted(levels, rising.edges.end.imag) - first)
        u = rising.only(edge).crossing(levels[slab])
        self.edges, piece_of = edges.split(edge, np.where(falling[edge], 1 - u, u), 4 * cuts.profile.hair)
        self._part = self._part[parent][piece_of]

    def _sample(self, z: Points, part: Indices, slabs: list[Indices]) -> Sample:
        squares = sum((cuts.stress(z, slab) ** 2 for cuts, slab in zip(self.cuts, slabs, strict=True)), 0 * z.real)
        tau = self._n[part] * np.sqrt(squares)
        return Sample(z, part, self._n[part] * self.plane(z), tau, tau)

    def along(self, edge: Indices, u: Floats) -> Sample:
        slabs = [slab[edge, None] for slab in self._slabs]
        return self._sample(self.edges[edge].column.at(u), self._part[edge, None], slabs)

    def near(self, point: complex) -> Sample | None:
        if (sample := self._in_slabs(point)) is None:
            return None
        samples = [sample]
        for cuts in self.cuts:
            if len(which := cuts.necks.holding(point, 10 * self._profile.hair)):
                samples.append(self._at_necks(cuts, which, np.full(len(which), point)))
        columns = zip(*((each.z, each.part, each.sigma, each.tau) for each in samples), strict=True)
        z, part, sigma, tau = (np.concatenate([each.ravel() for each in column]) for column in columns)
        return Sample(z, part, sigma, tau, tau)

    def _in_slabs(self, point: complex) -> Sample | None:
        u, distance = self.edges.nearest(np.asarray(point))
        if distance.min() > 10 * self._profile.hair:
            z = point + 2 * self._profile.hair * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
            if (part := self._part_holding(point)) >= 0:
                return self._sample(0 * z + point, np.full(4, part), [cuts.slab_of(z) for cuts in self.cuts])
        if distance.min() > 1e-3 * self.edges.size:  # allows for a point on a curve, typed to a few figures
            return None
        edge = np.flatnonzero(distance <= distance.min() + 10 * self._profile.hair)
        return self.along(edge, u[edge, None])

    def _part_holding(self, point: complex) -> int:
        """By the winding of the boundaries to its right; -1 if it is in none."""
        profile = self._profile
        z = point - self.body.inertia.centroid
        spans = (profile.edges.start.imag <= z.imag) & (z.imag < profile.edges.end.imag)
        passed = spans & (profile.edges.at(profile.crossing(z.imag)).real > z.real)
        return round(float((profile.density * passed) @ (self.body.part[profile.parent] + 1))) - 1

    def peak(self, measure: Measure, *, with_shear: bool = True) -> tuple[float, complex]:
        """With one shear every measure peaks on a boundary; with both it may peak inside."""
        if not with_shear:
            return SolidField(self.body, replace(self.forces, Vx=0, Vy=0)).peak(measure)
        peaks = [super().peak(measure), *([self._inner_peak(measure)] if self.cuts[1:] else [])]
        peaks += [self._neck_peak(cuts, measure) for cuts in self.cuts if len(cuts.necks.edges)]
        return max(peaks, key=lambda peak: peak[0])

    def _at_necks(self, cuts: Cuts, which: Indices, z: Points) -> Sample:
        part = cuts.necks.part[which]
        flow = cuts.necks.flow[which]
        width = cuts.necks.width[which]
        across = sum(other.stress(z, other.slab_of(z)) ** 2 for other in self.cuts if other is not cuts)
        tau = self._n[part] * np.sqrt((flow / width) ** 2 + across)
        return Sample(z, part, self._n[part] * self.plane(z), tau, tau)

    def _neck_peak(self, cuts: Cuts, measure: Measure) -> tuple[float, complex]:
        edges = cuts.necks.edges
        z = edges.column.at(np.linspace(0, 1, 9)).ravel()
        values = measure(self._at_necks(cuts, np.arange(len(edges)).repeat(9), z))
        return float(values.max()), complex(z[values.argmax()])

    def passages(self, point: complex) -> list[list[tuple[float, float]]]:
        """For each of `cuts`, the flow and the width on every side of a point."""
        found = []
        hair = self._profile.hair
        for cuts in self.cuts:
            around = point + 6 * hair * cuts.up * np.array([-1, 1])
            at_neck = cuts.necks.holding(point, 10 * hair)
            sides = list(zip(*cuts.flow_and_width(0 * around + point, cuts.slab_of(around)), strict=True))
            sides += zip(cuts.necks.flow[at_neck], cuts.necks.width[at_neck], strict=True)
            found.append([(abs(float(flow)), float(width)) for flow, width in sides if width > 0])
        return found

    def _on_grids(self, x: Floats, y: Floats) -> Sample:
        """At every pairing of a row of x with the same row of y, both from the centroid. Outside, the part is -1."""
        (level, plumb) = self.cuts
        centroid = self.body.inertia.centroid
        on_rows = centroid + 1j * y[:, :, None]
        on_columns = centroid + x[:, None, :]
        part = level.parts_along(on_rows.ravel(), np.repeat(x, y.shape[1], axis=0)).reshape(*y.shape, -1)
        shears = level.stress(on_rows, level.slab_of(on_rows)), plumb.stress(on_columns, plumb.slab_of(on_columns))
        z = np.asarray(on_rows + x[:, None, :], dtype=complex)
        tau = self._n[part] * np.hypot(*shears)
        return Sample(z, part, self._n[part] * self.plane(z), tau, tau)

    def _inner_peak(self, measure: Measure) -> tuple[float, complex]:
        """Close in on the best few points of a grid."""

        def measured(x: Floats, y: Floats) -> tuple[Floats, Points]:
            sample = self._on_grids(x, y)
            return np.where(sample.part >= 0, measure(sample), -np.inf).reshape(len(x), -1), sample.z.reshape(
                len(x), -1
            )

        y, x = (self._stations(cuts) for cuts in self.cuts)
        values, grid = measured(x[None], y[None])
        best = grid[0, np.argsort(values[0])[-8:]]
        centroid = self.body.inertia.centroid
        for narrowing in range(16):
            around = np.linspace(-1, 1, 9) / 3**narrowing
            z = best[:, None] - centroid
            values, grid = measured(z.real + np.diff(x).max() * around, z.imag + np.diff(y).max() * around)
            best = grid[np.arange(len(best)), values.argmax(axis=1)]
        return float(values.max()), complex(grid.flat[values.argmax()])

    def _stations(self, cuts: Cuts) -> Floats:
        """Levels spread over the depth, and those in each slab where the shear stress is greatest."""
        within = (cuts.floors[:, None] + (cuts.ceilings - cuts.floors)[:, None] * np.linspace(0, 1, 5)).ravel()
        z = self.body.inertia.centroid + cuts.up * within
        highest = np.argsort(np.abs(cuts.stress(z, cuts.slab_of(z))))[-_INNER_GRID // 2 :]
        return np.unique(np.concatenate([within[highest], np.linspace(within[0], within[-1], _INNER_GRID // 2)]))
