"""Shear flow, torsion and warping of a connected network of thin walls, open or closed.

A quantity that varies along the walls is an array with a row for each edge and a column for each Gauss point.
Flow is positive from an edge's start to its end.
"""

from __future__ import annotations

import numpy as np

from shapecheck.mechanics.sections.caching import cached_property
from shapecheck.mechanics.sections.centerline.laplacian import Laplacian
from shapecheck.mechanics.sections.centerline.network import Network
from shapecheck.mechanics.sections.geometry.edges import Floats, Points, cross, turn
from shapecheck.mechanics.sections.geometry.numerics import find_peak, gauss_rule


class ThinWall:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.body = network.body
        body = self.body
        edges = self.body.edges
        self.rule = gauss_rule(edges.curved)
        self.z: Points = body.centered.column.at(self.rule.u)
        self.g: Floats = np.array([material.G / body.reference.G for material in body.materials])[body.part]
        self._area = body.n * network.t * edges.length
        self._dA = (self._area[:, None] * self.rule.weights).ravel()
        self._conductance = self.g * network.t / edges.length
        self._equations = Laplacian(network.nodes, network.tail, network.head, self._conductance)

        # The sectorial coordinate about the centroid, less what the cells' shear strain takes from it.
        sweeping = cross(self.z, edges.column.velocity(self.rule.u) if edges.curved else edges.column.chord)
        swept = sweeping @ self.rule.weights
        at_node = self._equations.solve(self._inflow(self._conductance * swept))
        slip = swept - (at_node[network.head] - at_node[network.tail]) if network.cells else 0 * swept
        self.twist_flow: Floats = self._conductance * slip  # for Gθ' = 1
        self.J_cells = float(self.twist_flow @ slip)
        self.J_walls = float((self.g * edges.length) @ network.t**3) / 3
        self.J = self.J_cells + self.J_walls
        omega = at_node[network.tail][:, None] + (sweeping - slip[:, None]) @ self.rule.running

        # The shear center is the pole whose warping stresses have no bending moment.
        tilt = body.inertia.gradient(complex(self._dA.dot((omega * self.z).ravel())))
        omega = omega - (self.z * tilt.conjugate()).real
        omega -= self.integrate(omega) / body.inertia.A
        largest = self.largest(omega) if edges.curved else float(np.abs(omega @ self.rule.to_ends).max())
        warps = largest > 10 * edges.hair * edges.size
        self.omega: Floats = omega if warps else 0 * omega
        self.omega_max = largest if warps else 0.0
        self.Cw = self.integrate(self.omega**2)
        self._third_moment = complex(self._dA.dot((self.z * np.abs(self.z) ** 2).ravel()))
        self.offset = self._center_of_flat() if body.inertia.flat else -1j * tilt
        self.shear_center = body.tidy(body.inertia.centroid + self.offset)

    def integrate(self, values: Floats) -> float:
        """Over the transformed area."""
        return float(self._dA.dot(values.ravel()))

    def flow(self, rate: Floats) -> Floats:
        """The shear flow that balances a normal stress changing at `rate` along the member, and twists no cell."""
        shed = self._area[:, None] * rate
        running = shed @ self.rule.running
        mean = running @ self.rule.weights
        whole = shed @ self.rule.weights
        network = self.network
        sources = np.bincount(network.head, whole, network.nodes) - self._inflow(mean)
        warp = self._equations.solve(sources)
        at_start = self._conductance * (warp[network.head] - warp[network.tail]) + mean
        return at_start[:, None] - running

    def shear_flow(self, V: complex) -> Floats:
        """Under Vx + iVy through the shear center."""
        return self.flow((self.z * self.body.inertia.gradient(V).conjugate()).real)

    def shear_area(self, direction: complex) -> float | None:
        """The area that would store the same strain energy under an even stress."""
        if not self.body.inertia.resists(direction):
            return None
        return 1 / float((self.shear_flow(direction) ** 2 @ self.rule.weights) @ (1 / self._conductance))

    def monosymmetry(self, axis_degrees: float) -> float | None:
        """β = ∫v(u² + v²) dA / ∫v² dA - 2v₀, with u along the axis and v a quarter turn on."""
        direction = turn(axis_degrees)
        whole = self.body.inertia
        cos = direction.real
        sin = direction.imag
        inertia = whole.Ix * cos * cos + whole.Iy * sin * sin - 2 * whole.Ixy * sin * cos
        if inertia <= whole.small / 100:
            return None
        beta = ((self._third_moment / inertia - 2 * self.offset) / direction).imag
        return beta if abs(beta) > 10 * self.body.edges.hair else 0.0

    @cached_property
    def Sw(self) -> Floats:
        """The warping statical moment, ∫ω dA from the free edges."""
        return -self.flow(self.omega)

    def largest(self, values: Floats) -> float:
        """The greatest magnitude along the walls."""
        return find_peak(lambda edge, u: np.abs(self.rule.interpolate(values[edge], u)), len(values))[0]

    def _inflow(self, flow: Floats) -> Floats:
        network = self.network
        arriving = np.bincount(network.head, flow, network.nodes) - np.bincount(network.tail, flow, network.nodes)
        return np.asarray(arriving, dtype=float)

    def _center_of_flat(self) -> complex:
        """Walls in one line share a load across it by their own stiffness, which goes as t³."""
        stiffness = self._area * self.network.t**2
        return complex(stiffness @ self.z @ self.rule.weights / stiffness.sum())
