"""Buckling and second-order twist by finite differences, sharing no code with the product.

The beam is an I-shape or a channel with equal flanges, on a uniform grid in kips and inches. It finds its own moments,
takes restraints through a null space, and uses a dense eigensolver. Every position must be on the grid.
"""

import numpy as np
from scipy.linalg import eigh, null_space, solve

E, G = 29_000, 11_200


class Oracle:
    def __init__(self, shape, supports, step, top=(), bottom=(), twist=()):
        """`supports` are (x, kind) from end to end. A flange's braces are positions, or "continuous"."""
        self.shape, self.step = shape, step
        self.count = round(supports[-1][0] / step) + 1
        self.x = np.arange(self.count) * step
        self.held = [(self.node(x), kind) for x, kind in supports if kind != "free"]

        # A curve has a point beyond each end, so that its slope and curvature are known at the ends too.
        points = np.eye(self.count + 2)
        self.value = points[1:-1]
        self.slope = (points[2:] - points[:-2]) / (2 * step)
        self.curvature = (points[2:] - 2 * points[1:-1] + points[:-2]) / step**2
        self.length = np.full(self.count, float(step))
        self.length[[0, -1]] /= 2
        self.bending = self.curvature.T @ (self.length[:, None] * self.curvature)
        between = np.diff(self.value, axis=0) / step
        self.stretching = between.T @ between * step

        zero = np.zeros_like(self.bending)
        twisting = E * shape.Cw * self.bending + G * shape.J * self.stretching
        self.free = null_space(np.array(list(self.restraints(top, bottom, twist))))
        self.stiffness = self.free.T @ np.block([[E * shape.Iy * self.bending, zero], [zero, twisting]]) @ self.free

    def add_spring(self, x, height, stiffness):
        stretch = np.r_[self.value[self.node(x)], height * self.value[self.node(x)]] @ self.free
        self.stiffness = self.stiffness + stiffness * np.outer(stretch, stretch)

    def add_shear_panel(self, height, stiffness):
        panel = np.kron([[1, height], [height, height**2]], self.stretching)
        self.stiffness = self.stiffness + stiffness * self.free.T @ panel @ self.free

    def node(self, x):
        assert abs(x / self.step - round(x / self.step)) < 1e-9
        return round(x / self.step)

    def restraints(self, top, bottom, twist):
        nothing = np.zeros(self.count + 2)
        for node, _ in self.held:
            for curve in (self.value, self.slope) if len(self.held) == 1 else (self.value,):
                yield np.r_[curve[node], nothing]
                yield np.r_[nothing, curve[node]]
        for x in twist:
            yield np.r_[nothing, self.value[self.node(x)]]
        for braces, side in ((top, 1), (bottom, -1)):
            rows = np.eye(self.count + 2) if braces == "continuous" else [self.value[self.node(x)] for x in braces]
            for row in rows:
                yield np.r_[row, side * self.shape.ho / 2 * row]

    def line(self, w, start, end):
        """As forces at the nodes."""
        half = self.step / 2
        return w * np.clip(np.minimum(self.x + half, end) - np.maximum(self.x - half, start), 0, None)

    def point(self, P, x):
        return P * np.eye(self.count)[self.node(x)]

    def moments(self, forces):
        rows = [self.value[node] for node, _ in self.held]
        rows += [self.slope[node] for node, kind in self.held if kind == "fixed"]
        free = null_space(np.array(rows))
        deflection = free @ solve(free.T @ self.bending @ free, free.T @ self.value.T @ forces)
        return -self.curvature @ deflection

    def geometric(self, forces, height, thrust=0.0):
        shape = self.shape
        coupling = self.curvature.T @ ((self.length * self.moments(forces))[:, None] * self.value)
        twisting = -self.value.T @ ((forces * height)[:, None] * self.value)
        twisting -= thrust * (shape.Ix + shape.Iy) / shape.A * self.stretching
        return self.free.T @ np.block([[-thrust * self.stretching, coupling], [coupling.T, twisting]]) @ self.free

    def load_factor(self, forces, height=0.0, thrust=0.0):
        geometric = self.geometric(forces, height, thrust)
        (lowest,) = eigh(geometric, self.stiffness, eigvals_only=True, subset_by_index=[0, 0])
        return -1 / lowest if lowest < -1e-9 else np.inf

    def second_order_stress(self, forces, height, lever):
        """The greatest sum of bending both ways and warping, under loads this far to one side of the shear center."""
        shape = self.shape
        torques = np.r_[np.zeros(self.count + 2), self.value.T @ (forces * lever)]
        stiffness = self.stiffness + self.geometric(forces, height)
        u, twist = np.split(self.free @ solve(stiffness, self.free.T @ torques), 2)
        sideways = E * shape.Iy * np.abs(self.curvature @ u) / shape.Sy
        warping = E * shape.Wno * np.abs(self.curvature @ twist)
        return (np.abs(self.moments(forces)) / shape.Sx + sideways + warping).max()
