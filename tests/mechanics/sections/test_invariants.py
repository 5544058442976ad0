"""What must hold for any section, on seeded random ones."""

import cmath
import math
import random

import numpy as np
import pytest

from shapecheck.engine.sections.analysis import analyse
from shapecheck.engine.sections.solving import assemble
from shapecheck.mechanics.sections.geometry.edges import cross
from tests.mechanics.sections.helpers import block, disc, random_polygon, random_walls, solve, wall

SEEDS = range(6)
POWERS = {"A": 2, "I1": 4, "I2": 4, "J": 4, "Cw": 6, "omega_max": 2}
ALONG_AXES = {"Ix": 4, "Iy": 4, "Sx": 3, "Sy": 3, "Zx": 3, "Zy": 3, "Avx": 2, "Avy": 2, "MPx_free": 3, "MYy_free": 3}


def random_section(seed):
    rng = random.Random(seed)
    if seed % 3 == 2:
        return {"solids": [{"polygon": random_polygon(rng)}], "holes": [disc(0.5, -0.3, 2)], "Fy": 50}
    return {"walls": random_walls(rng, cells=seed % 3), "Fy": 50}


def random_forces(seed):
    rng = random.Random(-seed)
    sizes = {"N": 20, "Mx": 100, "My": 100, "Vx": 20, "Vy": 20, "T": 1, "B": 100}
    return {name: rng.uniform(-size, size) for name, size in sizes.items()}


def stress_field(result):
    return assemble(result.request, result.units).stress_field(result.stress.forces)


def transformed(section, scale=1.0, degrees=0.0, shift=0j, mirror=False):
    def move(point):
        z = complex(-point[0] if mirror else point[0], point[1]) * cmath.rect(scale, math.radians(degrees)) + shift
        return [z.real, z.imag]

    def part(given):
        found = {key: [move(point) for point in given[key]] for key in ("path", "polygon") if key in given}
        if "t" in given:
            found["t"] = scale * given["t"]
        if circle := given.get("circle"):
            found["circle"] = {"center": move(circle["center"]), "diameter": scale * circle["diameter"]}
        if arc := given.get("arc"):
            start, end = (180 - arc["end"], 180 - arc["start"]) if mirror else (arc["start"], arc["end"])
            place = {"center": move(arc["center"]), "radius": scale * arc["radius"]}
            found["arc"] = place | {"start": start + degrees, "end": end + degrees}
        return found

    parts = {key: [part(each) for each in section[key]] for key in ("walls", "solids", "holes") if key in section}
    return section | parts, move


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    "change",
    [{"shift": 3e4 - 7e4j}, {"degrees": 37.0}, {"mirror": True}, {"scale": 1e3}, {"scale": 1e-3}],
    ids=lambda change: "-".join(change),
)
def test_results_follow_the_section(seed, change):
    section = random_section(seed)
    moved, move = transformed(section, **change)
    before = solve(**section)
    after = solve(**moved)
    scale = change.get("scale", 1)
    flip = -1 if "mirror" in change else 1
    for key, power in (POWERS if "degrees" in change else POWERS | ALONG_AXES).items():
        assert after[key] == (None if before[key] is None else pytest.approx(before[key] * scale**power, rel=1e-6)), key
    for key in ("centroid", "shear_center"):
        assert after[key] == (before[key] and pytest.approx(move(before[key]), abs=1e-6 * scale)), key
    turned = after["theta"] - flip * before["theta"] - change.get("degrees", 0)
    assert math.sin(math.radians(turned)) == pytest.approx(0, abs=1e-8)
    if "degrees" not in change:
        assert after["Ixy"] == pytest.approx(flip * before["Ixy"] * scale**4, rel=1e-6)


@pytest.mark.parametrize("shift", [0, 1e3 + 0.1j, 123456.789 - 98765.4321j, 1e7 / 3 + 1e7j / 7])
def test_principal_angle_does_not_flip_far_from_the_origin(shift):
    flat = {"solids": [block(0, 0, 7.3, 2.1)]}
    square = {"walls": [wall((0, 0), (3.3, 0), (3.3, 3.3), (0, 3.3), (0, 0), t=0.1)]}
    assert [solve(**transformed(section, shift=shift)[0])["theta"] for section in (flat, square)] == [90, 0]


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_reversing_and_shuffling_walls_changes_nothing(seed):
    rng = random.Random(seed)
    walls = random_walls(rng, cells=seed % 2)
    pieces = []
    for each in walls:
        share = rng.uniform(0.001, 0.999)
        if arc := each.get("arc"):
            middle = arc["start"] + share * (arc["end"] - arc["start"])
            pieces += [each | {"arc": arc | {"end": middle}}, each | {"arc": arc | {"start": middle}}]
        else:
            points = np.linspace(*each["path"], 12)[[0, *sorted(rng.sample(range(1, 11), 6)), 11]].tolist()
            pieces += [each | {"path": points[:4]}, each | {"path": points[:2:-1]}]
    rng.shuffle(pieces)
    whole = solve(walls=walls, Fy=50, forces=random_forces(seed))
    split = solve(walls=pieces, Fy=50, forces=random_forces(seed))
    for key in (*POWERS, *ALONG_AXES, "centroid", "shear_center", "beta_x", "beta_y", "cells"):
        assert split[key] == pytest.approx(whole[key], rel=1e-7), key
    for key in ("sigma_max", "sigma_min", "tau_max", "von_mises_max", "first_yield_factor"):
        assert split["stress"][key] == pytest.approx(whole["stress"][key], rel=1e-8), key


@pytest.mark.parametrize("seed", SEEDS)
def test_stresses_integrate_back_to_the_forces(seed):
    walls = random_walls(random.Random(seed), cells=seed % 2)
    forces = random_forces(seed)
    walls[1]["material"] = walls[-1]["material"] = "soft"
    materials = {"steel": {"Fy": 50}, "soft": {"E": 10000, "G": 3000, "Fy": 20}}
    result = analyse({"walls": walls, "materials": materials, "forces": forces})
    field = stress_field(result)
    solver, body = field.walls, field.body
    u = np.tile((np.arange(2000) + 0.5) / 2000, (len(body.t), 1))
    sample = field.along(np.arange(len(u)), u)
    ds = body.edges.column.velocity(u) / 2000
    force = sample.sigma * body.t[:, None] * np.abs(ds)
    z = sample.z - result.properties.centroid
    flow = solver.rule.interpolate(field.flow, u) * ds
    in_walls = forces["T"] * solver.J_walls / solver.J
    found = {
        "N": force.sum(),
        "Mx": (force * z.imag).sum(),
        "My": -(force * z.real).sum(),
        "Vx": flow.sum().real,
        "Vy": flow.sum().imag,
        "T": cross(sample.z - solver.shear_center, flow).sum() + in_walls,  # so the shears have no moment about it
        "B": (force * solver.rule.interpolate(solver.omega, u)).sum(),
    }
    assert found == pytest.approx(forces, rel=1e-5, abs=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_extremes_bound_every_point_and_are_reached(seed):
    section = random_section(seed)
    forces = random_forces(seed)
    if "solids" in section:
        forces |= {"T": 0, "B": 0, "Vx": forces["Vx"] * 10, "Vy": forces["Vy"] * 10}
    result = analyse(section | {"forces": forces})
    field, stress = stress_field(result), result.stress
    count = len(field.edges)
    samples = [field.along(np.arange(count), np.tile(np.linspace(0, 1, 500), (count, 1)))]
    if "solids" in section:
        inside = (complex(*point) for point in np.random.default_rng(seed).uniform(-6, 6, (100, 2)))
        samples += filter(None, map(field.near, inside))
    for name, measure in (("sigma_max", "sigma"), ("tau_max", "tau_face"), ("von_mises_max", "von_mises")):
        peak = getattr(stress, name)
        at = getattr(stress, f"{name}_at")
        assert max(getattr(sample, measure).max() for sample in samples) <= peak * (1 + 1e-9)
        around = filter(None, (field.near(at + 1e-7 * step) for step in (0, 1, -1, 1j, -1j)))
        assert max(getattr(sample, measure).max() for sample in around) == pytest.approx(peak, rel=1e-5)


@pytest.mark.parametrize("seed", [2, 5])
def test_solid_shear_stress_integrates_to_the_shear(seed):
    result = analyse({"solids": random_section(seed)["solids"], "forces": {"Vy": 7}})
    field = stress_field(result)
    u = np.tile((np.arange(200) + 0.5) / 200, (len(field.edges), 1))
    sample = field.along(np.arange(len(u)), u)
    assert (sample.tau * sample.z.real * field.edges.column.velocity(u).imag).sum() / 200 == pytest.approx(7, rel=1e-3)


def test_units_change_only_the_scale():
    section = random_section(1) | {"forces": random_forces(1), "units": "us"}
    us = analyse(section, units="us").to_dict()
    si = analyse(section, units="si").to_dict()
    assert si["Cw"] == pytest.approx(us["Cw"] * 25.4**6)
    assert si["MPx"] == pytest.approx(us["MPx"] * 112_984.829)
    assert si["stress"]["tau_max"] == pytest.approx(us["stress"]["tau_max"] * 6.894757)
    assert si["stress"]["curvature_x"] == pytest.approx(us["stress"]["curvature_x"] / 25.4)
