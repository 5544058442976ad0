import math
import random
from itertools import pairwise

import numpy as np
import pytest

from tests.mechanics.sections.helpers import block, disc, random_polygon, random_walls, refusal, solve, wall

BAR = {"solids": [block(0, 0, 2, 6)], "Fy": 36}  # M_Y = 432, M_P = 648
TEE = [block(-5, 8, 5, 10), block(-1, 0, 1, 8)]


def test_rectangle_follows_its_curve():
    found = solve(**BAR, elastoplastic={"core_depth": 3})["elastoplastic"]
    at_yield = 36 / 29000 / 3
    assert (found["Mx"], found["curvature"], found["yield_curvature"]) == pytest.approx((594, 2 * at_yield, at_yield))
    assert (found["core_area_fraction"], found["core_moment_fraction"]) == pytest.approx((0.5, 108 / 594))
    assert (found["core_bottom"], found["neutral_axis_y"], found["core_top"]) == pytest.approx((1.5, 3, 4.5))
    for point in found["curve"][1:]:
        assert point["Mx"] == pytest.approx(432 * (1.5 - 0.5 * (at_yield / point["curvature"]) ** 2))


def test_disc():
    found = solve(solids=[disc(0, 0, 2)], Fy=1, elastoplastic={"core_depth": 1.2})["elastoplastic"]
    c = 0.6
    s = 0.8
    assert found["Mx"] == pytest.approx(math.asin(c) / (2 * c) + (5 - 2 * c * c) * s / 6, rel=1e-9)


@pytest.mark.parametrize(
    ("asked", "Mx", "core"),
    [
        ({"Mx": 0}, 0, 6),
        ({"Mx": 100}, 100, 6),
        ({"Mx": -594}, -594, 3),
        ({"Mx": 648}, 648, 0),
        ({"core_depth": 0}, 648, 0),
        ({"core_depth": 6}, 432, 6),
    ],
)
def test_ends_of_the_range(asked, Mx, core):
    found = solve(**BAR, elastoplastic=asked)["elastoplastic"]
    assert (found["Mx"], found["core_depth"]) == pytest.approx((Mx, core))
    assert (found["curvature"] is None) == (core == 0)


def test_refusals():
    assert "M_P = 648 kip-in (54 kip-ft)" in refusal(**BAR, elastoplastic={"Mx": -649})
    assert "from 0 to 6 in" in refusal(**BAR, elastoplastic={"core_depth": 7})
    assert "both Mx and core_depth" in refusal(**BAR, elastoplastic={"Mx": 1, "core_depth": 1})
    assert "needs a yield stress" in refusal(solids=BAR["solids"], elastoplastic={"Mx": 1})


@pytest.mark.parametrize("share", [0.65, 0.8, 0.95, 0.999])
def test_tee_of_two_materials_against_fibers(share):
    materials = {"flange": {"E": 20000, "Fy": 30}, "stem": {"E": 29000, "Fy": 50}}
    section = {"solids": [TEE[0], TEE[1] | {"material": "stem"}], "materials": materials}
    Mx = share * solve(**section)["MPx"]
    found = solve(**section, elastoplastic={"Mx": Mx})["elastoplastic"]
    y = (np.arange(100_000) + 0.5) / 10_000
    dA, E, Fy = np.where(y > 8, [[10e-4], [20000], [30]], [[2e-4], [29000], [50]])
    lever = y - found["neutral_axis_y"]
    stress = np.clip(E * found["curvature"] * lever, -Fy, Fy)
    core = (y > found["core_bottom"]) & (y < found["core_top"])
    assert (stress @ dA, (stress * lever) @ dA) == pytest.approx((0, Mx), abs=1e-4)
    assert (np.abs(stress[core]) < Fy[core]).all()
    assert found["core_area_fraction"] == pytest.approx(dA[core].sum() / 36, abs=1e-4)
    assert found["core_moment_fraction"] == pytest.approx((stress * lever * dA)[core].sum() / Mx, abs=1e-4)


def test_core_stops_at_a_face_that_has_not_yielded():
    found = solve(solids=TEE, Fy=36, elastoplastic={"core_depth": 9})["elastoplastic"]
    assert (found["core_bottom"], found["core_top"]) == pytest.approx((1, 10))


def test_core_that_no_moment_gives_is_flagged():
    solids = [block(-5, 20, 5, 22), block(-5, -22, 5, -20), block(-0.25, -20, 0.25, 20, material="web")]
    found = solve(solids=solids, materials={"flange": {"Fy": 70}, "web": {"Fy": 36}}, elastoplastic={"core_depth": 42})
    assert any("No moment gives a core 42 in deep" in warning for warning in found["warnings"])


def test_centerline_flanges_that_have_yielded_are_not_core():
    walls = [wall((-3, 5), (3, 5), t=0.2), wall((-3, -5), (3, -5), t=0.2), wall((0, -5), (0, 5), t=0.1)]
    found = solve(walls=walls, Fy=10, elastoplastic={"core_depth": 5})["elastoplastic"]
    assert found["Mx"] == pytest.approx(10 * (12 + 0.1 * (25 - 25 / 12)))
    assert found["core_area_fraction"] == pytest.approx(0.5 / 3.4)


@pytest.mark.parametrize("seed", range(4))
def test_moment_and_core_are_inverse(seed):
    rng = random.Random(seed)
    section = {"walls": random_walls(rng)} if seed % 2 else {"solids": [{"polygon": random_polygon(rng)}]}
    whole = solve(**section, Fy=50)
    Mx = whole["MYx"] + rng.uniform(0.2, 0.9) * (whole["MPx"] - whole["MYx"])
    core = solve(**section, Fy=50, elastoplastic={"Mx": Mx})["elastoplastic"]["core_depth"]
    back = solve(**section, Fy=50, elastoplastic={"core_depth": core})["elastoplastic"]
    assert back["Mx"] == pytest.approx(Mx, rel=1e-8)
    moments = [point["Mx"] for point in back["curve"]]
    assert moments[1] == pytest.approx(whole["MYx"])
    assert all(a < b < whole["MPx"] for a, b in pairwise(moments))
