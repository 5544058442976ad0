"""Input that may be a mistake is refused or remarked on, and never passes in silence."""

import json
import math
import re

import pytest

import shapecheck
from tests.mechanics.sections.helpers import arc, block, refusal, said, solve, wall

BAR = {"rectangle": [2, 4]}


def test_mirror_is_not_an_axis():
    assert "solids[0].mirror: This is not true or false" in refusal(solids=[{"shape": "L6X4X1/2", "mirror": "y"}])


@pytest.mark.parametrize("angle", ["90°", "90 deg", "90 Degrees"])
def test_angles_may_name_their_unit(angle):
    assert solve(solids=[BAR | {"rotation": angle}])["Ix"] == pytest.approx(4 * 2**3 / 12)
    assert solve(walls=[arc((0, 0), 10, 0, angle)])["A"] == pytest.approx(5 * math.pi)


def test_unused_material_or_yield_stress():
    assert said(solve(solids=[BAR], materials={"steel": {}, "slab": {"E": 3600}}), "slab is not used")
    result = solve(solids=[BAR], Fy=36, materials={"steel": {"Fy": 50}})
    assert result["MPx"] == pytest.approx(50 * 8)
    assert said(result, "Fy given for all is not used")


def test_callers_yield_stress_replaces_the_shared_one():
    solids = [BAR, block(1, -2, 2, 2, material="b")]
    result = shapecheck.section({"solids": solids, "Fy": 36, "materials": {"a": {}, "b": {"Fy": 50}}}, Fy=42).to_dict()
    assert result["MPx"] == pytest.approx(42 * 8 + 50 * 4)
    assert said(result, "replaces the file's 36")


@pytest.mark.parametrize(
    ("units", "material", "unlikely"),
    [
        ("us", {"Fy": 345}, True),
        ("si", {"Fy": 50}, True),
        ("si", {"E": 200, "Fy": 345}, True),
        ("si", {"E": 210000, "Fy": 235}, False),
        ("si", {"E": 11000, "Fy": 20}, False),
    ],
)
def test_yield_stress_in_the_wrong_unit(units, material, unlikely):
    assert said(solve(units=units, solids=[BAR], materials={"m": material}), "unlikely") == unlikely


def test_assumed_units_are_printed():
    assert said(shapecheck.section({"solids": [BAR]}, units="si").to_dict(), "in N and mm", "assumptions")
    for moment, bare in ((300, True), ("3e2", True), ("300 kip-ft", False), (0, False)):
        result = shapecheck.check({"sections": {"S": {"solids": [BAR], "forces": {"Mx": moment}}}})
        assert said(result.to_dict()["sections"]["S"], "kip-in, not kip-ft", "assumptions") == bare


def test_placed_shape_that_is_stiffer_than_the_table():
    # Square corners and 0.465 in walls, against the tabulated 11.9 in⁴.
    excess = (4**4 - 3.07**4) / 12 / 11.9 - 1
    assert said(solve(solids=[{"shape": "HSS4X4X1/2"}]), f"Ix {excess:.0%} more")
    assert not said(solve(solids=[{"shape": "W18X50"}]), "W18X50")


def test_warning_of_one_model_names_it():
    result = solve(shape="W18X50", forces={"T": 3})
    assert result["centerline"]["stress"]["tau_max"] > 0
    assert said(result, "Solid model: Shear stresses are not given")


@pytest.mark.parametrize("gap", [(-0.1, 0), (-0.25, 0.25)])
def test_cell_left_open_by_less_than_a_thickness(gap):
    walls = [wall((0, 0), (5, 0), (5, 8), (-5, 8), (-5, gap[1]), gap, t=0.5)]
    assert said(solve(walls=walls), "walls[0] is not joined")
    assert not said(solve(walls=walls, slits=[[0, 0]]), "not joined")


def test_parallel_walls_that_overlap_between_their_joints():
    box = wall((0, 0), (8, 0), (8, 8), (0, 8), (0, 0), t=0.5)
    assert "overlaps walls[2]" in refusal(walls=[box, wall((4, 0), (4, 8), t=0.5), wall((4.2, 0), (4.2, 8), t=0.5)])
    assert "overlaps walls[1]" in refusal(walls=[arc((0, 0), 5, t=0.5), arc((0, 0), 5.2, t=0.5)])
    assert solve(walls=[box, wall((4, 0), (4, 8), t=0.5), wall((4.5, 0), (4.5, 8), t=0.5)])["cells"] == 3


@pytest.mark.parametrize("radius", [10, 15, 20])
def test_the_point_that_a_refusal_offers_does_join(radius):
    corner = radius / math.sqrt(2)
    bow, typed = arc((0, 0), radius, 45, 135, t=0.2), [math.floor(corner * 1000) / 1000] * 2
    message = refusal(walls=[bow, wall((-corner, corner), typed, t=0.2)])
    assert message.startswith("walls[1]")
    offered = json.loads(re.search(r"move the point to (\[.*?\])", message)[1])
    assert solve(walls=[bow, wall((-corner, corner), offered, t=0.2)])["cells"] == 1
