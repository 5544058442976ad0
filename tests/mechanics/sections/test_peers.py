"""Agreement with two independent programs on seeded random sections."""

import math
import random

import pytest
import sectalix
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from tests.mechanics.sections.helpers import random_polygon, random_walls, solve


@pytest.mark.parametrize("seed", range(12))
def test_sectalix(seed):
    rng = random.Random(seed)
    walls = random_walls(rng, cells=seed % 2, arcs=False)
    segments = [sectalix.Segment(*(sectalix.Node(*point) for point in each["path"]), each["t"]) for each in walls]
    peer = (sectalix.MixedSection if seed % 2 else sectalix.Section)(segments)
    forces = {name: rng.uniform(-50, 50) for name in ("N", "Mx", "My", "Vx", "Vy", "B")}
    if not seed % 2:  # sectalix leaves out the St Venant stress across the walls of a cell
        forces["T"] = 0.1
    found = solve(walls=walls, forces=forces)
    assert [found[key] for key in ("A", "Ix", "Iy", "Ixy", "Cw")] == pytest.approx(
        [peer.area, peer.Ix, peer.Iy, peer.Ixy, peer.Cw], rel=1e-9
    )
    assert found["shear_center"] == pytest.approx(peer.shear_center, abs=1e-9)
    assert found["J"] == pytest.approx(peer.J, rel=3e-3 if seed % 2 else 1e-9)
    # Its moments have the opposite sign.
    loads = forces | {"Mx": -forces["Mx"], "My": -forces["My"], "Tsv": forces.get("T", 0)}
    loads.pop("T", None)
    peak = peer.calculate_stresses(sectalix.AppliedLoads(**loads)).max_sigma_vm
    assert found["stress"]["von_mises_max"] == pytest.approx(peak, rel=1e-9)


def meshed(polygon, **mesh):
    section = Section(Geometry(polygon).create_mesh(0, **mesh))
    section.calculate_geometric_properties()
    return section


@pytest.mark.parametrize("seed", range(4))
def test_sectionproperties_on_solids(seed):
    rng = random.Random(seed)
    outline = random_polygon(rng)
    hole = [[x / 6, y / 6] for x, y in random_polygon(rng, 5)]
    peer = meshed(shapely.Polygon(outline, [hole]), coarse=True)
    peer.calculate_plastic_properties()
    found = solve(solids=[{"polygon": outline}], holes=[{"polygon": hole}])
    assert [found[key] for key in ("Ix", "Iy", "Ixy")] == pytest.approx(peer.get_ic(), rel=1e-9)
    assert [found[key] for key in ("Sx_top", "Sx_bottom", "Sy_right", "Sy_left")] == pytest.approx(
        peer.get_z(), rel=1e-9
    )
    assert [found["Zx"], found["Zy"]] == pytest.approx(peer.get_s(), rel=1e-6)
    assert found["plastic_center"] == pytest.approx(peer.get_pc(), abs=1e-4)
    assert math.sin(math.radians(found["theta"] - peer.get_phi())) == pytest.approx(0, abs=1e-9)


def finite_element_errors(walls, t):
    """Relative to the mesh; for the shear center and β, as a share of the section's size."""
    lines = shapely.line_merge(shapely.MultiLineString([each["path"] for each in walls]))
    peer = meshed(lines.buffer(t / 2, cap_style="flat", join_style="bevel").simplify(1e-6), min_angle=20)
    peer.calculate_warping_properties()
    found = solve(walls=[each | {"t": t} for each in walls])
    expected = dict(zip(("Ix", "Iy", "Avx", "Avy"), (*peer.get_ic()[:2], *peer.get_as()), strict=True))
    expected |= {"J": peer.get_j(), "Cw": peer.get_gamma()}
    errors = {key: abs(found[key] / value - 1) for key, value in expected.items()}
    errors["Ixy"] = abs(found["Ixy"] - peer.get_ic()[2]) / found["I1"]
    errors["shear_center"] = math.dist(found["shear_center"], peer.get_sc()) / 20
    errors["beta_x"] = abs(found["beta_x"] - peer.get_beta()[1]) / 20
    return errors


@pytest.mark.parametrize("seed", [0, 1])
def test_sectionproperties_as_walls_get_thin(seed):
    walls = random_walls(random.Random(seed), cells=seed % 2, arcs=False)
    thick = finite_element_errors(walls, 0.6)
    thin = finite_element_errors(walls, 0.15)
    assert max(thin.values()) < 0.05, thin
    assert sum(thin.values()) < sum(thick.values()) / 3
