"""Cells, fins and arcs of three materials under all seven forces, against short fibers solved by the force method."""

import random
from itertools import pairwise

import numpy as np
import pytest

from tests.mechanics.sections.helpers import random_walls, solve

MATERIALS = {"a": {"E": 29000, "G": 11200, "Fy": 50}, "b": {"E": 10000, "G": 3000, "Fy": 30}}
MATERIALS["c"] = MATERIALS["a"] | {"Fy": 36}
FIBERS = 60  # of each wall


def fibers(walls):
    """Each fiber's ends, thickness, n, g and Fy, and the matrix that sums the flows leaving each node."""
    rows = []
    nodes = {}
    u = np.linspace(0, 1, FIBERS + 1)
    for wall in walls:
        if arc := wall.get("arc"):
            angles = np.radians(arc["start"] + u * (arc["end"] - arc["start"]))
            z = complex(*arc["center"]) + arc["radius"] * np.exp(1j * angles)
        else:
            z = complex(*wall["path"][0]) * (1 - u) + complex(*wall["path"][1]) * u
        E, G, Fy = MATERIALS[wall["material"]].values()
        rows += [(start, end, wall["t"], E / 29000, G / 11200, Fy) for start, end in pairwise(z)]
    leaving = np.zeros((2 * len(rows), len(rows)))
    for number, row in enumerate(rows):
        for point, sign in zip(row[:2], (1, -1), strict=True):
            leaving[nodes.setdefault(np.round(point, 7), len(nodes)), number] = sign
    return *map(np.array, zip(*rows, strict=True)), leaving[: len(nodes)]


@pytest.mark.parametrize("seed", range(3))
def test_stresses_under_all_forces(seed):
    rng = random.Random(seed)
    walls = [wall | {"material": rng.choice("abc")} for wall in random_walls(rng)]
    sizes = {"N": 20, "Mx": 100, "My": 100, "Vx": 15, "Vy": 15, "T": 40, "B": 60}
    forces = {name: size * rng.uniform(-1, 1) for name, size in sizes.items()}
    start, end, t, n, g, Fy, leaving = fibers(walls)
    middle = (start + end) / 2
    L = abs(end - start)
    dA = n * L * t
    z = middle - dA @ middle / dA.sum()
    x = z.real
    y = z.imag
    arm = (z.conjugate() * (end - start)).imag
    count = len(z)
    inertia = [[dA @ (x * x), dA @ (x * y)], [dA @ (x * y), dA @ (y * y)]]

    def plane(of_x, of_y):
        return np.linalg.solve(inertia, [of_x, of_y]) @ [x, y]

    # The flows that balance at every node with the least energy; the multipliers are the nodes' warping.
    system = np.block([[np.diag(L / (g * t)), leaving[1:].T], [leaving[1:], np.zeros((len(leaving) - 1,) * 2)]])
    sheared = np.r_[0 * x, -abs(leaving[1:]) @ (dA * plane(forces["Vx"], forces["Vy"])) / 2]
    shear, twist = np.linalg.solve(system, np.array([sheared, np.r_[arm, np.zeros(len(leaving) - 1)]]).T).T
    J = twist[:count] @ arm + (g * L) @ t**3 / 3
    omega = -abs(leaving[1:]).T @ twist[count:] / 2
    omega -= dA @ omega / dA.sum() + plane(dA @ (omega * x), dA @ (omega * y))
    sigma = n * (forces["N"] / dA.sum() + plane(-forces["My"], forces["Mx"]) + forces["B"] * omega / (dA @ omega**2))
    tau = abs(shear[:count] + twist[:count] * forces["T"] / J) / t
    von_mises = np.sqrt(sigma**2 + 3 * (tau + g * t * abs(forces["T"]) / J) ** 2)

    chosen = slice(FIBERS // 3, None, FIBERS)
    points = [[point.real, point.imag] for point in middle[chosen].tolist()]
    stress = solve(walls=walls, materials=MATERIALS, forces=forces, points=points)["stress"]
    for name, values in {"sigma": sigma, "tau": tau, "von_mises": von_mises}.items():
        assert [point[name] for point in stress["points"]] == pytest.approx(values[chosen], abs=1e-3 * values.max())
    # A fiber's middle stops short of the ends of its wall, where the extremes are.
    assert 0.95 < stress["first_yield_factor"] / (Fy / von_mises).min() < 1.001
