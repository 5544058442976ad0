"""Shear flow, torsion and warping of a connected network of thin walls, open or closed.

Shear flow and warping are the same problem. The flow along an edge is what an open section would have there, plus
G·t/L times the difference in warping between the edge's two nodes. The flows must balance at every node, which gives
one equation for each (`Laplacian`). So cells need never be found, and open and closed sections are solved alike.

A quantity that varies along the walls is an array [edge, Gauss point].
Flow is positive from an edge's start to its end.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from shapecheck.mechanics.sections.centerline.laplacian import Laplacian
from shapecheck.mechanics.sections.centerline.network import Network
from shapecheck.mechanics.sections.geometry.edges import Floats, Points, cross, turn
from shapecheck.mechanics.sections.geometry.numerics import find_peak, gauss_rule


class ThinWall:
    """Properties are those of the section transformed to the reference material."""

    def __init__(self, network: Network) -> None:
        body = network.body
        edges = body.edges
        self.network = network
        self.body = body
        self.rule = gauss_rule(edges.curved)
        self.z: Points = body.centered.column.at(self.rule.u)  # the Gauss points, from the centroid

        # Of each edge.
        self.G_ratio: Floats = np.array([material.G / body.reference.G for material in body.materials])[body.part]
        self._area = body.n * network.t * edges.length
        self._conductance = self.G_ratio * network.t / edges.length

        self._dA = (self._area[:, None] * self.rule.weights).ravel()
        self._equations = Laplacian(network.nodes, network.tail, network.head, self._conductance)

        omega_about_centroid, slip = self._unit_twist()
        self.twist_flow: Floats = self._conductance * slip  # along each edge, for Gθ' = 1
        self.J_cells = float(self.twist_flow @ slip)
        self.J_walls = float((self.G_ratio * edges.length) @ network.t**3) / 3  # Σ L·t³/3
        self.J = self.J_cells + self.J_walls

        # The shear center is the pole whose warping stresses have no bending moment. To move the pole is to add a
        # plane to ω, so the plane that gives ω its moment is taken off, and its gradient says where the pole went.
        gradient = body.inertia.gradient(self._integrate_vector(omega_about_centroid * self.z))
        self.offset = self._center_of_flat() if body.inertia.flat else -1j * gradient  # from the centroid
        self.shear_center = body.tidy(body.inertia.centroid + self.offset)
        self.omega, self.omega_max = self._normalized(omega_about_centroid - self._plane(gradient))
        self.Cw = self.integrate(self.omega**2)

    def _unit_twist(self) -> tuple[Floats, Floats]:
        """For a unit rate of twist about the centroid: the sectorial coordinate ω, and each edge's slip.

        Along an edge, dω = r·ds − γ·ds, where r is the distance from the pole to the tangent. The slip is the whole
        edge's ∫γ ds, its shear strain, which only a closed cell has.
        """
        network = self.network
        edges = self.body.edges.column
        tangent = edges.velocity(self.rule.u) if edges.curved else edges.chord
        r_ds = cross(self.z, tangent)  # for a unit of u
        swept = r_ds @ self.rule.weights  # twice the area between each edge and the pole

        omega_at_node = self._equations.solve(self._inflow(self._conductance * swept))
        omega_change = omega_at_node[network.head] - omega_at_node[network.tail]
        slip = swept - omega_change if network.cells else 0 * swept
        omega = omega_at_node[network.tail][:, None] + (r_ds - slip[:, None]) @ self.rule.running
        return omega, slip

    def _normalized(self, omega: Floats) -> tuple[Floats, float]:
        """ω with a mean of zero, and its greatest magnitude. Both are zero for a section that does not warp."""
        edges = self.body.edges
        omega = omega - self.integrate(omega) / self.body.inertia.A
        # Along a straight edge ω is linear, so it peaks at an end.
        largest = self.largest(omega) if edges.curved else float(np.abs(omega @ self.rule.to_ends).max())
        if largest > 10 * edges.hair * edges.size:
            return omega, largest
        return 0 * omega, 0.0

    def integrate(self, values: Floats) -> float:
        """Over the transformed area."""
        return float(self._dA.dot(values.ravel()))

    def flow(self, rate: Floats) -> Floats:
        """The shear flow that balances a normal stress changing at `rate` along the member, and twists no cell.

        Along a wall, dq/ds = −t·rate.
        """
        network = self.network
        loss_rate = self._area[:, None] * rate  # −dq/du
        loss_so_far = loss_rate @ self.rule.running
        mean_loss = loss_so_far @ self.rule.weights
        whole_loss = loss_rate @ self.rule.weights

        # An edge's mean flow is its conductance times the difference in warping. The rest must balance at the nodes.
        sources = np.bincount(network.head, whole_loss, network.nodes) - self._inflow(mean_loss)
        warping = self._equations.solve(sources)
        mean_flow = self._conductance * (warping[network.head] - warping[network.tail])
        flow_at_start = mean_flow + mean_loss
        return flow_at_start[:, None] - loss_so_far

    def shear_flow(self, V: complex) -> Floats:
        """Under Vx + iVy through the shear center."""
        return self.flow(self._plane(self.body.inertia.gradient(V)))

    def shear_area(self, direction: complex) -> float | None:
        """The area that would store the same strain energy under an even stress: 1/∫(q²/t) ds, for a unit shear."""
        if not self.body.inertia.resists(direction):
            return None
        mean_square_flow = self.shear_flow(direction) ** 2 @ self.rule.weights
        return 1 / float(mean_square_flow @ (1 / self._conductance))

    def monosymmetry(self, axis_degrees: float) -> float | None:
        """β = ∫v(u² + v²) dA / ∫v² dA - 2v₀, with u along the axis and v a quarter turn on."""
        direction = turn(axis_degrees)
        inertia = self.body.inertia
        cos = direction.real
        sin = direction.imag
        I_axis = inertia.Ix * cos * cos + inertia.Iy * sin * sin - 2 * inertia.Ixy * sin * cos
        if I_axis <= inertia.small / 100:
            return None
        third_moment = self._integrate_vector(self.z * np.abs(self.z) ** 2)
        beta = ((third_moment / I_axis - 2 * self.offset) / direction).imag
        return beta if abs(beta) > 10 * self.body.edges.hair else 0.0

    @cached_property
    def Sw(self) -> Floats:
        """The warping statical moment, ∫ω dA from the free edges."""
        return -self.flow(self.omega)

    def largest(self, values: Floats) -> float:
        """The greatest magnitude along the walls."""
        return find_peak(lambda edge, u: np.abs(self.rule.interpolate(values[edge], u)), len(values)).value

    def _integrate_vector(self, values: Points) -> complex:
        return complex(self._dA.dot(values.ravel()))

    def _plane(self, gradient: complex) -> Floats:
        """ax + by at the Gauss points, for the gradient a + ib."""
        return (self.z * gradient.conjugate()).real

    def _inflow(self, flow: Floats) -> Floats:
        """What arrives at each node, less what leaves it, for an even flow along each edge."""
        network = self.network
        arriving = np.bincount(network.head, flow, network.nodes) - np.bincount(network.tail, flow, network.nodes)
        return np.asarray(arriving, dtype=float)

    def _center_of_flat(self) -> complex:
        """Walls in one line share a load across it by their own stiffness, which goes as t³."""
        stiffness = self._area * self.network.t**2
        return complex(stiffness @ self.z @ self.rule.weights / stiffness.sum())
