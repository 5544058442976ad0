"""Each fault gets a message that names the part; what a model cannot give is null, with the reason."""

import json

import numpy as np
import pytest

import shapecheck
from shapecheck.engine.sections.analysis import analyse
from shapecheck.errors import InputError, Place
from tests.mechanics.sections.helpers import arc, block, disc, refusal, solve, wall

FLANGES = [wall((-3, 5), (3, 5), t=0.5), wall((-3, -5), (3, -5), t=0.5)]
ELL = [wall((0, 6), (0, 0), (4, 0), t=0.25)]
SQUARE = [block(0, 0, 10, 10)]


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (
            {"solids": [{"polygon": [[0, 0], [4, 4], [4, 0], [0, 4]]}]},
            "solids[0]: The outline crosses or touches itself at [2, 2]",
        ),
        ({"solids": [{"polygon": [[0, 0], [1, 1], [2, 2]]}]}, "solids[0].polygon: The polygon has zero area"),
        ({"solids": [{"polygon": [[0, 0], [4, 0], [9, 0], [4, 0], [4, 4]]}]}, "touches itself at [4, 0]"),
        (
            {"units": "si", "solids": [block(0, 0, 300, 600), block(100, 100, 200, 200)]},
            "solids[1] overlaps solids[0] by 10,000 mm² around [150, 150]",
        ),
        ({"solids": [*SQUARE, *SQUARE]}, "solids[1] overlaps solids[0] by 100 in²"),
        ({"solids": [*SQUARE, disc(5, 11.99, 4, name="rail")]}, "rail overlaps solids[0]"),
        ({"solids": [*SQUARE, block(0, 10.001, 10, 12)]}, "gap of only 0.001 in"),
        ({"solids": SQUARE, "holes": [disc(20, 20, 2)]}, "holes[0]: The hole lies outside the material"),
        ({"solids": SQUARE, "holes": [block(10, 0, 12, 10)]}, "holes[0]: The hole lies outside the material"),
        ({"solids": SQUARE, "holes": SQUARE}, "solids[0]: Nothing is left"),
        ({"solids": [disc(0, 0, 0)]}, "solids[0].circle.diameter: The diameter is zero"),
        ({"walls": [*ELL, wall((1, 0), (7, 0), t=0.25)]}, "walls[1]: The wall overlaps walls[0] from [1, 0] to [4, 0]"),
        (
            {"walls": [arc((0, 0), 5, 0, 200, 0.1), arc((0, 0), 5, 190, 300, 0.1)]},
            "walls[1]: The wall overlaps walls[0]",
        ),
        ({"walls": [wall((0, 0), (5, 0), (2, 0), t=0.1)]}, "overlaps itself"),
        ({"walls": [*ELL, wall((1, 0.2), (3, 0.2), t=0.25)]}, "centerlines are 0.2 in apart"),
        ({"walls": [*FLANGES, wall((0, -5), (0, 4.999), t=0.3)]}, "walls[2]: At [0, 4.999] the wall leaves a gap"),
        ({"walls": [*FLANGES, wall((0, -5), (0, 4.75), t=0.3)]}, "move the point to [0, 5]"),
        ({"walls": [wall((0, 0), (5, 0), (5, 5), (0, 5), (0, 0.001), t=0.1)]}, "another part of itself"),
        ({"walls": [wall((0, 0), (1, 0), t=0)]}, "walls[0].t: The thickness is zero"),
        ({"walls": [wall((1, 1), (1, 1))]}, "walls[0]: The wall has a piece of zero length"),
        ({"walls": [*ELL, wall((4, 0), (4, 0), (4, 2))]}, "walls[1]: The wall has a piece of zero length"),
        ({"walls": [arc((0, 0), 5, 40, 40)]}, "walls[0].arc: The arc has zero length"),
        ({"walls": [arc((0, 0), 5, 0, 400)]}, "more than once"),
        ({"walls": ELL, "slits": [[3, 3]]}, "slits[0]: The slit at [3, 3] is not on any wall"),
        ({"walls": ELL, "solids": SQUARE}, "both walls and solids"),
        ({"walls": ELL, "holes": SQUARE}, "holes: This field goes with solids"),
        ({}, "needs one of walls, solids, shape or template"),
        ({"wall": ELL}, "Did you mean walls?"),
        ({"walls": [{"arc": {"center": [0, 0], "raduis": 2}, "t": 1}]}, "Did you mean radius?"),
        ({"walls": ELL, "materials": {"a": {"fy": 50}}}, "materials.a.fy: This field is not known. Did you mean Fy?"),
        ({"walls": ELL, "forces": {"Mz": 1}}, "forces.Mz: This field is not known"),
        ({"walls": [{"path": [[0, 0], [1]], "t": 1}]}, "walls[0].path[1]: This is not a pair"),
        ({"walls": [{"path": [[0, 0], [1, 1]]}]}, "walls[0].t: This field is missing"),
        ({"walls": [wall((0, 0), (1, float("nan")))]}, "walls[0].path[1]: The value is not a finite number"),
        ({"walls": [wall((0, 0), (1, 1), t=True)]}, "walls[0].t: True is not a number"),
        ({"walls": [wall((0, 0), (1, 1), t="3 kip")]}, "not of length"),
        ({"walls": [wall((0, 0), (1, 1), material="oak")]}, "There is no material 'oak'"),
        ({"walls": ELL, "materials": {"a": {"E": 0}}}, "materials.a.E: The value is zero"),
        ({"walls": [wall((0, 0), (1e20, 1))]}, "beyond any section"),
        ({"solids": [{"shape": "W18X51"}]}, "solids[0].shape"),
        ({"template": "chanel"}, "Did you mean channel"),
        ({"template": "tube", "dimensions": {"D": 4, "t": 2}}, "It needs D > 2 t"),
        ({"template": "tube", "dimensions": {"D": 4}}, "dimensions.t: Thickness is missing"),
        ({"template": "rectangle", "model": "centerline", "dimensions": {"d": 4, "b": 1}}, "no centerline model"),
        ({"walls": [wall(*((k, k % 2) for k in range(20_005)))]}, "limit of 20,001"),
        ({"walls": [wall(*((k, k % 2 + y) for k in range(15_000))) for y in (0, 5)]}, "limit of 20,000 walls"),
        (
            {
                "walls": [wall((k, 0), (k, 300), t=0.1) for k in range(300)]
                + [wall((0, k), (300, k), t=0.1) for k in range(300)]
            },
            "too often",
        ),
    ],
    ids=lambda value: value[:50] if isinstance(value, str) else "",
)
def test_refused(document, words):
    assert words in refusal(**document)


def test_every_fault_is_reported_within_the_callers_place():
    document = {"walls": [wall((0, 0), (1, 0), t=0), wall((0, 0), (0, "x"))], "forces": {"N": "3 ft"}}
    with pytest.raises(InputError) as caught:
        analyse(document, place=Place(file="job.toml", item="section S1"))
    fields = ("walls[0].t", "walls[1].path[1]", "forces.N")
    assert [problem.place for problem in caught.value.problems] == [
        Place("job.toml", None, "section S1", f) for f in fields
    ]


@pytest.mark.parametrize(
    "document",
    [
        {"walls": [*FLANGES, wall((0, 5), (0, 2), t=0.25), wall((0, -5), (0, -2), t=0.25)]},
        {
            "solids": [block(-3, 4.75, 3, 5.25), block(-3, -5.25, 3, -4.75), block(-0.125, -4.75, 0.125, 4.75)],
            "holes": [block(-1, -1.75, 1, 1.75)],
        },
    ],
)
def test_loose_parts_keep_area_inertia_and_plastic_modulus(document):
    found = solve(**document, forces={"Mx": 100, "Vy": 5})
    assert (found["A"], found["Ix"], found["Zx"]) == pytest.approx((7.5, 168, 35), rel=0.01)
    assert found["plastic_center"] == [0, 0]
    assert [found[key] for key in ("J", "Cw", "shear_center", "Avy")] == [None] * 4
    assert found["stress"]["sigma_max"] == pytest.approx(3, rel=0.06)
    assert found["stress"]["tau_max"] is found["stress"]["von_mises_max"] is None
    assert any("2 loose parts" in warning for warning in found["warnings"])


@pytest.mark.parametrize("end", [(10, 0), (0, 10), (6, 8)])
def test_single_flat_wall(end):
    along = {"Vx": end[0], "Vy": end[1]}
    found = solve(walls=[wall((0, 0), end, t=0.1)], Fy=50, forces=along)
    json.dumps(found, allow_nan=False)
    assert (found["A"], found["I1"], found["I2"], found["J"], found["Cw"]) == pytest.approx(
        (1, 100 / 12, 0, 0.01 / 3, 0)
    )
    assert found["shear_center"] == pytest.approx([end[0] / 2, end[1] / 2])
    assert found["stress"]["tau_max"] == pytest.approx(15)
    across = solve(walls=[wall((0, 0), end, t=0.1)], forces={"Mx": end[0], "My": end[1]})
    assert across["stress"]["sigma_max"] is None
    assert any("no stiffness about its own centerline" in warning for warning in across["warnings"])


def test_forces_that_a_model_cannot_carry_are_never_ignored():
    twisted = solve(solids=SQUARE, forces={"N": 100, "T": 5}, Fy=50)
    assert twisted["stress"]["sigma_max"] == pytest.approx(1)
    assert twisted["stress"]["tau_max"] is twisted["stress"]["first_yield_factor"] is None
    assert any("torque needs the centerline model" in warning for warning in twisted["warnings"])
    assert solve(walls=ELL, forces={"B": 5})["stress"]["sigma_max"] is None
    assert solve(solids=[*SQUARE, disc(5, 12, 4)], forces={"Vy": 5})["stress"]["tau_max"] is None
    assert solve(solids=SQUARE, forces={"N": 0}, Fy=50)["stress"]["first_yield_factor"] is None


def test_near_walls_that_are_meant_are_accepted():
    short_lip = wall((0, 6), (0, 0), (4, 0), (4, 0.1), t=0.25)
    fine_circle = wall(*((np.cos(a), np.sin(a)) for a in np.linspace(0, 2 * np.pi, 2000)), t=0.2)
    sharp = wall((9, 0), (0, 0), (0.1, 0.005), (0.2, 0.01), (9, 0.45), t=0.1)
    assert [solve(walls=[each])["cells"] for each in (short_lip, fine_circle, sharp)] == [0, 1, 0]
    narrow = [arc((0, 0), 5, 0.01, 359.99, 0.1)]
    assert solve(walls=narrow, slits=[[5, 0]])["shear_center"] == pytest.approx([-10, 0], abs=1e-4)


def test_numbers_as_people_and_scripts_give_them():
    typed = solve(units="SI", walls=[wall((0, "6 in"), (np.int64(0), np.float32(0)), ("0.1016 m", 0), t='1/4"')])
    assert typed["A"] == pytest.approx(2.5 * 25.4**2)
    closed_clockwise = solve(solids=[{"polygon": [[0, 0], [0, 3], [2, 3], [2, 3], [2, 0], [0, 0]]}])
    assert closed_clockwise["Ix"] == pytest.approx(4.5)
    assert solve(walls=[arc((0, 0), 5, 270, 90, 0.1)])["centroid"] == pytest.approx([10 / np.pi, 0])


def test_yield_stress_given_beside_the_file():
    bar = {"solids": [block(0, 0, 1, 2)]}
    assert analyse(bar | {"units": "si"}, Fy=345).to_dict()["MPx"] == pytest.approx(345)
    assert analyse(bar | {"Fy": 36}, Fy=50).to_dict()["MPx"] == pytest.approx(50)
    replaced = analyse(bar | {"materials": {"steel": {"Fy": 36}}}, Fy=50).to_dict()
    assert replaced["MPx"] == pytest.approx(50)
    assert "replaces the file's 36" in replaced["warnings"][0]
    two = {"solids": [block(0, 0, 1, 1), block(0, -1, 1, 0, material="b")], "materials": {"a": {"Fy": 36}, "b": {}}}
    assert analyse(two).to_dict()["MPx"] is None
    assert analyse(two, Fy=36).to_dict()["MPx"] == pytest.approx(36)


def test_a_point_outside_the_material_has_no_stress_and_says_why():
    result = shapecheck.section({"solids": SQUARE, "forces": {"N": 50}, "points": [[30, 3], [5, 5]]}).to_dict()
    assert [point["sigma"] for point in result["stress"]["points"]] == [None, pytest.approx(0.5)]
    assert any("points[0]" in text and "outside the material" in text for text in result["warnings"])
