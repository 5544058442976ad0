"""Stresses by the centerline model.

    σ = n·(the plane of N, Mx and My + B·ω/Cw)
    τ = |q|/t at mid-wall, and T·t/J more at a face

The shear flow q is that of the shears, and that which the torque drives around any closed cells.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats, Indices, dot
from shapecheck.mechanics.sections.records import Forces
from shapecheck.mechanics.sections.stress_fields.field import Sample, StressField

_WALL_REACH = 0.75  # of the thickness: from the centerline as far as the outside of a square corner


class WallField(StressField):
    """`t` is each edge's thickness. `walls` is None if some are loose."""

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

        self.flow = walls.shear_flow(shear) + walls.twist_flow[:, None] * (forces.T / walls.J)  # [edge, Gauss point]
        self._warping_stress = walls.omega * (forces.B / walls.Cw if walls.Cw else 0)  # [edge, Gauss point]
        self._st_venant_stress = walls.G_ratio * t * abs(forces.T) / walls.J  # [edge]

    def along(self, edge: Indices, u: Floats) -> Sample:
        z = self.edges[edge].column.at(u)
        sigma = self.plane(z)
        tau = np.zeros(u.shape)
        tau_face = tau
        if self.walls is not None:
            rule = self.walls.rule
            sigma = sigma + rule.interpolate(self._warping_stress[edge], u)
            tau = np.abs(rule.interpolate(self.flow[edge], u)) / self.t[edge, None]
            tau_face = tau + self._st_venant_stress[edge, None]
        return Sample(z, self.body.part[edge, None], self.body.n[edge, None] * sigma, tau, tau_face)

    def at_faces(self) -> WallField:
        """The same field, but that its normal stress is the magnitude on the worse face of each wall."""
        return _WallFaces(self.body, self.t, self.walls, self.forces)

    def near(self, point: complex) -> Sample | None:
        edge, u = self._nearest(point)
        return self.along(edge, u) if len(edge) else None

    def thickness(self, point: complex, side: int) -> float:
        """On one of the sides that `near` gives."""
        edge, _ = self._nearest(point)
        return float(self.t[edge[side]])

    def omega(self, point: complex, side: int) -> float | None:
        if self.walls is None:
            return None
        edge, u = self._nearest(point)
        omega = float(self.walls.rule.interpolate(self.walls.omega[edge], u).flat[side])
        return omega if abs(omega) > self.edges.hair * self.edges.size else 0.0

    def _nearest(self, point: complex) -> tuple[Indices, Floats]:
        """The nearest edge whose material the point could be in, or several at a joint; and u [edge, 1] on each."""
        u, distance = self.edges.nearest(np.asarray(point))
        distance[distance > _WALL_REACH * self.t] = np.inf
        edge = np.flatnonzero(np.isfinite(distance) & (distance <= distance.min() + self.edges.hair))
        return edge, u[edge, None]


class _WallFaces(WallField):
    def along(self, edge: Indices, u: Floats) -> Sample:
        at_mid_wall = super().along(edge, u)
        edges = self.edges[edge].column
        normal = 1j * edges.velocity(u) / edges.length
        gradient_across = dot(normal, np.asarray(self.gradient))
        rise_to_face = (self.body.n * self.t / 2)[edge, None] * np.abs(gradient_across)
        return replace(at_mid_wall, sigma=np.abs(at_mid_wall.sigma) + rise_to_face)
