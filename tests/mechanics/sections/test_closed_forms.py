"""The general solvers against the formulas of the textbooks."""

import cmath
import math

import pytest

from shapecheck.mechanics.sections.for_members import welded_i
from tests.mechanics.sections.helpers import arc, block, disc, solve, wall

EXACT = {"rel": 1e-9, "abs": 1e-12}


def test_channel():
    h = 8
    b = 2.5
    t = 0.075
    found = solve(walls=[wall((b, h / 2), (0, h / 2), (0, -h / 2), (b, -h / 2), t=t)])
    assert found["shear_center"] == pytest.approx([-3 * b * b / (h + 6 * b), 0], **EXACT)
    assert found["Cw"] == pytest.approx(t * b**3 * h * h * (3 * b + 2 * h) / (12 * (6 * b + h)), **EXACT)
    assert (found["shear_center"][0], found["Cw"]) == pytest.approx((-0.815, 6.386), abs=5e-4)
    assert found["Zx"] == pytest.approx(b * t * h + t * h * h / 4, **EXACT)
    assert found["Zy"] == pytest.approx(
        t * b * b, **EXACT
    )  # the web holds more than half the area, so the axis is on it
    assert found["plastic_center"] == [0, 0]


@pytest.mark.parametrize("degrees", [5, 30, 90, 150, 179])
def test_arc(degrees):
    R = 7
    t = 0.1
    a = math.radians(degrees)
    sin = math.sin(a)
    cos = math.cos(a)
    found = solve(walls=[arc((0, 0), R, -degrees, degrees, t)])
    assert found["centroid"] == pytest.approx([R * sin / a, 0], **EXACT)
    assert found["Ix"] == pytest.approx(R**3 * t * (a - sin * cos), **EXACT)
    assert found["Zx"] == pytest.approx(2 * R * R * t * (1 - cos), **EXACT)
    assert found["shear_center"] == pytest.approx([2 * R * (sin - a * cos) / (a - sin * cos), 0], **EXACT)
    assert found["Cw"] == pytest.approx(
        2 * t * R**5 / 3 * (a**3 - 6 * (sin - a * cos) ** 2 / (a - sin * cos)), rel=1e-6
    )


def test_tube_closed_and_slit():
    R = 5
    t = 0.1
    closed = solve(walls=[arc((0, 0), R, 17, 377, t)], forces={"Vy": 3, "Mx": 40, "My": 30})
    assert closed["J"] == pytest.approx(2 * math.pi * R * t * (R * R + t * t / 3), **EXACT)
    assert (closed["Cw"], closed["cells"], closed["theta"]) == (0, 1, 0)
    assert closed["shape_factor_x"] == pytest.approx(4 / math.pi, **EXACT)
    assert closed["stress"]["tau_max"] == pytest.approx(3 / (math.pi * R * t), **EXACT)
    assert closed["stress"]["sigma_max"] == pytest.approx(50 / (math.pi * R * R * t), **EXACT)
    assert closed["stress"]["sigma_max_at"] == pytest.approx([-3, 4], abs=1e-5)
    slit = solve(walls=[arc((0, 0), R, t=t)], slits=[[R, 0]])
    assert slit["Cw"] == pytest.approx(2 * math.pi * t * R**5 * (math.pi**2 / 3 - 2), **EXACT)
    assert slit["Avy"] == pytest.approx(math.pi * R * t / 3, **EXACT)


def test_box_with_unequal_webs_takes_its_shear_center_from_compatibility():
    b = 10
    h = 6
    t = 0.2
    t1 = 0.4
    t2 = 0.1
    flanges = [wall((0, y), (b, y), t=t) for y in (h / 2, -h / 2)]
    found = solve(walls=[*flanges, wall((0, -3), (0, 3), t=t1), wall((b, -3), (b, 3), t=t2)])
    around = 2 * b / t + h / t1 + h / t2
    assert found["J"] == pytest.approx(4 * (b * h) ** 2 / around + (2 * b * t**3 + h * t1**3 + h * t2**3) / 3, **EXACT)
    # Cut at the middle of the right web, with flows counter-clockwise and times Ix; then close the cut.
    Ix = (t1 + t2) * h**3 / 12 + b * t * h * h / 2
    corner = -t2 * h * h / 8
    far = -t2 * h * h / 8 - b * t * h / 2
    right = corner * h / 3
    flange = (corner + far) * b / 2
    left = far * h - t1 * h**3 / 12
    closing = -(right / t2 + 2 * flange / t + left / t1) / around
    assert found["shear_center"][0] == pytest.approx((right * b + flange * h + closing * 2 * b * h) / Ix, **EXACT)


def test_monosymmetric_i():
    h = 20
    tw = 0.3
    b1 = 12
    t1 = 1
    b2 = 6
    t2 = 0.5
    found = solve(walls=[wall((-6, h), (6, h), t=t1), wall((-3, 0), (3, 0), t=t2), wall((0, 0), (0, h), t=tw)])
    I1 = t1 * b1**3 / 12
    I2 = t2 * b2**3 / 12
    y = (b1 * t1 * h + tw * h * h / 2) / (b1 * t1 + b2 * t2 + h * tw)
    up = h - y
    center = h * I1 / (I1 + I2)
    Ix = b1 * t1 * up**2 + b2 * t2 * y**2 + tw * (up**3 + y**3) / 3
    integral = up * (I1 + b1 * t1 * up**2) - y * (I2 + b2 * t2 * y**2) + tw * (up**4 - y**4) / 4
    assert found["shear_center"] == pytest.approx([0, center], **EXACT)
    assert found["Cw"] == pytest.approx(h * h * I1 * I2 / (I1 + I2), **EXACT)
    assert found["beta_x"] == found["beta_1"] == pytest.approx(integral / Ix - 2 * (center - y), **EXACT)
    assert found["beta_x"] < 0 == found["beta_y"]


def test_walls_join_where_they_cross():
    crossed = solve(walls=[wall((-4, 1), (6, 1), t=0.1), wall((2, -3), (2, 5), t=0.2)])
    assert (crossed["shear_center"], crossed["Cw"]) == (pytest.approx([2, 1]), 0)
    assert solve(walls=[arc((0, 0), 5, t=0.1), wall((-7, 1), (7, 2), t=0.1)])["cells"] == 2
    assert solve(walls=[arc((0, 0), 5, t=0.1), arc((4, 1), 3, t=0.1)])["cells"] == 3
    touching = solve(
        walls=[arc((0, 0), 5, 10, 370, t=0.1), arc((8, 0), 3, 20, 380, t=0.1), wall((-9, 5), (9, 5), t=0.1)]
    )
    assert touching["J"] == pytest.approx(2 * math.pi * 0.1 * (125 + 27) + (16 * math.pi + 18) * 0.001 / 3, **EXACT)


def test_slit_frees_only_the_wall_that_ends_there():
    walls = [wall((0, 0), (0, 8), t=0.1), wall((0, 8), (4, 8), (4, 4), (0, 4), t=0.1)]
    assert solve(walls=walls)["cells"] == 1
    for slit in ([0, 4], [4, 6], [4, 8]):
        assert solve(walls=walls, slits=[slit])["J"] == pytest.approx(20 * 0.001 / 3, **EXACT)


def test_stiff_wall_acts_as_a_thick_one():
    def box(**last):
        walls = [wall((0, 0), (8, 0), (8, 5), (0, 5), t=0.01), wall((0, 5), (0, 0), **last)]
        return solve(walls=walls, materials={"soft": {"E": 1e4}, "stiff": {"E": 3e4}})

    stiff = box(t=0.01, material="stiff")
    thick = box(t=0.03)
    for key in ("A", "Ix", "centroid", "shear_center", "Cw", "Avx", "Avy", "beta_y"):
        assert stiff[key] == pytest.approx(thick[key], **EXACT)


def test_many_cells_in_a_grid():
    """With inner walls of no account, J is Bredt's for the outer cell."""
    lines = range(1, 30)
    inner = [wall((k, 0), (k, 30), t=1e-5) for k in lines] + [wall((0, k), (30, k), t=1e-5) for k in lines]
    found = solve(walls=[wall((0, 0), (30, 0), (30, 30), (0, 30), (0, 0), t=0.1), *inner])
    assert found["cells"] == 900
    assert found["J"] == pytest.approx(30**3 * 0.1, rel=2e-3)
    assert found["shear_center"] == pytest.approx([15, 15])


def test_plastic_axis_inside_a_thin_wall():
    outline = [[0, 0], [100, 0], [100, 3], [3, 3], [3, 377], [100, 377], [100, 380], [0, 380]]
    found = solve(units="si", solids=[{"polygon": outline}])
    assert found["plastic_center"] == pytest.approx([2.266, 190], abs=5e-4)
    assert (found["Zy"], found["Zx"]) == pytest.approx((29_732, 218_007), abs=0.5)


def test_triangle():
    b = 6
    h = 9
    found = solve(solids=[{"polygon": [[0, 0], [b, 0], [b / 2, h]]}], forces={"Vy": 10})
    assert found["Zx"] == pytest.approx(b * h * h * (2 - math.sqrt(2)) / 6, **EXACT)
    assert found["plastic_center"][1] == pytest.approx(h * (1 - 1 / math.sqrt(2)), **EXACT)
    assert found["stress"]["tau_max"] == pytest.approx(1.5 * 10 / (b * h / 2), **EXACT)
    assert found["stress"]["tau_max_at"][1] == pytest.approx(h / 2, rel=1e-6)  # not at the centroid


def test_shear_in_rhombus_disc_and_rectangle():
    rhombus = solve(solids=[{"polygon": [[0, -4], [3, 0], [0, 4], [-3, 0]]}], forces={"Vy": 24}, points=[[0, 0]])
    assert (rhombus["stress"]["tau_max"], rhombus["stress"]["points"][0]["tau"]) == pytest.approx((9 / 8, 1), rel=1e-7)
    assert solve(solids=[disc(3, 1, 2)], forces={"Vx": math.pi})["stress"]["tau_max"] == pytest.approx(4 / 3, **EXACT)
    both = solve(solids=[block(0, 0, 2, 5)], forces={"Vx": 30, "Vy": 40})["stress"]
    assert (both["tau_max"], *both["tau_max_at"]) == pytest.approx((7.5, 1, 2.5), rel=1e-6)


def test_shear_at_a_step_is_that_of_the_narrow_side():
    tee = [block(-5, 8, 5, 10), block(-1, 0, 1, 8)]
    found = solve(solids=tee, forces={"Vy": 1}, points=[[0, 8], [1, 8], [4, 8], [0, 10]])
    flow = 20 * (9 - found["centroid"][1]) / found["Ix"]
    assert [point["tau"] for point in found["stress"]["points"]] == pytest.approx(
        [flow / 2, flow / 2, flow / 10, 0], abs=1e-8
    )


def test_hole_across_two_solids_and_an_edge_is_exact():
    across = solve(solids=[block(-5, -5, 5, 0), block(-5, 0, 5, 5)], holes=[disc(0, 0, 4)])
    assert across["Ix"] == pytest.approx(1e4 / 12 - 4 * math.pi, **EXACT)
    assert across["Zx"] == pytest.approx(250 - 64 / 6, **EXACT)
    half = solve(solids=[disc(0, 0, 6)], holes=[block(-4, -4, 4, 0)])
    assert half["centroid"] == pytest.approx([0, 4 / math.pi], **EXACT)
    assert half["Ix"] == pytest.approx(81 * (math.pi / 8 - 8 / (9 * math.pi)), **EXACT)
    assert any("Part of holes[0] lies outside" in warning for warning in half["warnings"])
    twice = solve(solids=[block(0, 0, 10, 10)], holes=[block(2, 2, 6, 6), block(4, 4, 8, 8)])
    assert twice["A"] == pytest.approx(72, **EXACT)


def test_filled_tube():
    solids = [disc(0, 0, 10, holes=[disc(0, 0, 9)]), disc(0, 0, 9, material="fill")]
    found = solve(solids=solids, materials={"steel": {}, "fill": {"E": 2900}})
    assert found["Ix"] == pytest.approx(math.pi / 64 * (1e4 - 0.9 * 9**4), **EXACT)
    assert not any("loose" in warning for warning in found["warnings"])


def test_hybrid_girder_yields_first_in_its_web():
    solids = [block(-5, 20, 5, 21), block(-5, -21, 5, -20), block(-0.25, -20, 0.25, 20, material="web")]
    found = solve(solids=solids, materials={"flange": {"Fy": 70}, "web": {"Fy": 36}})
    assert found["MPx"] == pytest.approx(70 * 10 * 41 + 36 * 0.5 * 400, **EXACT)
    assert found["MYx"] == pytest.approx(36 * found["Ix"] / 20, **EXACT)
    assert found["shape_factor_x"] == pytest.approx(found["MPx"] / found["MYx"])


def test_plastic_axis_balances_force_not_area():
    found = solve(
        solids=[block(0, 0, 1, 4), block(0, 4, 1, 8, material="b")], materials={"a": {"Fy": 60}, "b": {"Fy": 30}}
    )
    assert found["plastic_center"][1] == pytest.approx(3)
    assert found["MPx"] == pytest.approx(60 * 4.5 + 60 * 0.5 + 120 * 3)


def test_equal_angle_held_and_free():
    b = 6
    t = 0.1
    Fy = 50
    found = solve(walls=[wall((0, b), (0, 0), (b, 0), t=t)], Fy=Fy)
    assert found["MYx_free"] == pytest.approx(0.8 * found["MYx"], **EXACT)  # the 0.80 of AISC 360 Section F10
    assert found["MPx"] == pytest.approx(Fy * t * b * b / 2, **EXACT)
    assert found["MPx_free"] == pytest.approx((math.sqrt(2) - 1) * Fy * t * b * b, rel=1e-7)
    assert any("unsymmetric" in warning for warning in found["warnings"])


def test_z_free_to_bend_sideways():
    """Each flange reverses at b/√2 from the web, which leaves no moment about y."""
    found = solve(walls=[wall((3, 4), (0, 4), (0, -4), (-3, -4), t=0.1)], Fy=1)
    assert found["MPx_free"] == pytest.approx(0.1 * (16 + 8 * 3 * (math.sqrt(2) - 1)), rel=1e-7)


def test_curvatures_and_neutral_axis():
    found = solve(solids=[block(-1, -3, 1, 3)], forces={"N": 12, "Mx": 36, "My": 4}, Fy=35)["stress"]
    assert (found["curvature_x"], found["curvature_y"], found["strain"]) == pytest.approx((1 / 29000,) * 3)
    assert found["neutral_axis"] == {"point": pytest.approx([0.5, -0.5]), "angle": pytest.approx(45)}
    assert (found["sigma_max"], found["sigma_min"], found["first_yield_factor"]) == pytest.approx((5, -3, 7))
    assert solve(solids=[block(-1, -3, 1, 3)], forces={"N": 12})["stress"]["neutral_axis"] is None


def test_welded_i():
    found = welded_i((14, 2), (62, 0.5), (10, 1))
    y = (28 * 64 + 31 * 32 + 10 * 0.5) / 69
    Ix = 14 * 8 / 12 + 28 * (64 - y) ** 2 + 62**3 / 24 + 31 * (32 - y) ** 2 + 10 / 12 + 10 * (y - 0.5) ** 2
    assert (found.A, found.y_centroid, found.Ix, found.Sx_top) == pytest.approx((69, y, Ix, Ix / (65 - y)))
    assert (found.y_plastic, found.Zx) == pytest.approx((50, 28 * 14 + 13**2 / 4 + 49**2 / 4 + 10 * 49.5))
    top = 2 * 14**3 / 12
    bottom = 1000 / 12
    assert found.warping.Cw == pytest.approx(63.5**2 * top * bottom / (top + bottom))


@pytest.mark.parametrize("as_one", [False, True])
def test_shear_passes_through_the_contact_of_offset_plates(as_one):
    """Two 10 by 1 plates share 0.1 of their width: Ix = 20/3, Iy = 500/3 + 20 a², Ixy = 10 a, with a = 4.95."""
    outline = [[0, 0], [10, 0], [10, 1], [19.9, 1], [19.9, 2], [9.9, 2], [9.9, 1], [0, 1]]
    solids = [{"polygon": outline}] if as_one else [block(0, 0, 10, 1), block(9.9, 1, 19.9, 2)]
    Ix = 20 / 3
    Iy = 500 / 3 + 20 * 4.95**2
    Ixy = 49.5
    tau = 10 * (Iy * 5 - Ixy * 49.5) / (Ix * Iy - Ixy**2) / 0.1
    stress = solve(solids=solids, Fy=50, forces={"Vy": 10}, points=[[9.95, 1]])["stress"]
    assert [stress["tau_max"], stress["points"][0]["tau"]] == pytest.approx([tau, tau])
    assert stress["first_yield_factor"] == pytest.approx(50 / math.sqrt(3) / tau)


@pytest.mark.parametrize("overlap", [0, 6e-9, 1.1e-8, 2e-8])
def test_shear_where_a_disc_grazes_a_plate_that_is_all_but_level(overlap):
    """The narrowest cut is through the disc, at the level of the plate's higher corner, where the steel just ends."""
    tilt = 6.7473e-5
    turn = cmath.exp(1j * tilt)
    corners = [corner * turn for corner in (-3, 3, 3 + 4j, -3 + 4j)]
    center = (5 - overlap) * 1j * turn
    plate = {"polygon": [[corner.real, corner.imag] for corner in corners], "material": "steel"}
    solids = [plate, disc(center.real, center.imag, 2, material="soft")]
    stress = solve(solids=solids, materials={"steel": {}, "soft": {"E": 5000}}, forces={"Vy": 1})["stress"]

    n = 5000 / 29000
    disc_area = n * math.pi
    y = (24 * 2 + disc_area * 5) / (24 + disc_area)
    Ix = 32 + 24 * (y - 2) ** 2 + disc_area / 4 + disc_area * (5 - y) ** 2
    chord = 2 * math.sqrt(2 * 3 * tilt)
    assert stress["tau_max"] == pytest.approx(disc_area * (5 - y) / (Ix * n * chord), rel=5e-3)
