"""A section's result is data alone, and its hand working cannot differ from the solvers in silence."""

import dataclasses
import math
import pickle
import random

import numpy as np
import pytest

import shapecheck
from shapecheck.calc import MismatchError
from shapecheck.engine.sections.working import with_working
from shapecheck.mechanics.sections.geometry.edges import Edges
from shapecheck.sheets.section.figures import plot_svg
from tests.mechanics.sections.helpers import block, disc, random_polygon, random_walls

FORCES = {"N": -20, "Mx": 90, "My": -40, "Vx": 3, "Vy": 8}
MATERIALS = {"steel": {"Fy": 50}, "soft": {"E": 10000, "G": 3000, "Fy": 20}}
SECTIONS = {
    "walls": {"walls": random_walls(random.Random(1)), "Fy": 50, "forces": FORCES | {"T": 5, "B": 80}},
    "mixed": {
        "solids": [block(0, 0, 2, 6), block(-2, 6, 5, 7, material="soft")],
        "materials": MATERIALS,
        "forces": FORCES,
        "points": [[1, 1]],
        "elastoplastic": {"core_depth": 2},
    },
    "template": {"template": "slit_tube", "dimensions": {"D": 8, "t": 0.25}, "forces": FORCES},
    "channel": {"shape": "C12X20.7", "Fy": 36, "forces": FORCES},
}
# The modules whose classes only describe: the input, the figures, the working and the pictures.
PLAIN_MODULES = (
    "shapecheck.calc.",
    "shapecheck.catalog.shape",
    "shapecheck.job.section_request",
    "shapecheck.mechanics.sections.geometry.layouts",
    "shapecheck.mechanics.sections.geometry.parts",
    "shapecheck.mechanics.sections.records",
    "shapecheck.results.section.",
    "shapecheck.units.",
)


def assert_is_data(value, path="result"):
    assert not callable(value), path
    if value is None or isinstance(value, str | int | float | complex):
        return
    if isinstance(value, Edges):  # as drawn, in the request
        assert all(array.dtype != object for array in (value.start, value.end, value.sweep)), path
        return
    if isinstance(value, np.ndarray):
        assert value.dtype != object, path
        assert not value.flags.writeable, path
        return
    if path.endswith("shape.properties"):
        children = value
    elif type(value) is tuple:
        children = dict(enumerate(value))
    else:
        assert type(value).__module__.startswith(PLAIN_MODULES), f"{path} is a {type(value)}"
        if isinstance(value, tuple):
            children = value._asdict()
        else:
            assert value.__dataclass_params__.frozen, path
            children = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
            children |= getattr(value, "__dict__", {})
    for name, child in children.items():
        assert_is_data(child, f"{path}.{name}")


@pytest.mark.parametrize("name", SECTIONS)
def test_worked_result_is_frozen_data_that_pickles(name):
    worked = with_working(shapecheck.section(SECTIONS[name]))
    assert_is_data(worked)
    copy = pickle.loads(pickle.dumps(worked))
    assert copy == worked
    assert plot_svg(copy) == plot_svg(worked)


@pytest.mark.parametrize("name", SECTIONS)
def test_working_is_added_once_and_changes_no_figure(name):
    result = shapecheck.section(SECTIONS[name])
    assert all(model.working is None for model in result.models)
    worked = with_working(pickle.loads(pickle.dumps(result)))
    assert worked.to_dict() == result.to_dict()
    assert with_working(worked) is worked


def test_pictures_need_the_working():
    with pytest.raises(ValueError, match="with_working"):
        plot_svg(shapecheck.section("W8X10"))


def spoiled(holder, path):
    """With the figure at a path, such as `properties.Ix`, a thousandth too large."""
    name, _, rest = path.partition(".")
    value = getattr(holder, name)
    return dataclasses.replace(holder, **{name: spoiled(value, rest) if rest else value * 1.001})


BENDING = ["Zx", "Zy", "MYx", "MYy", "MPx", "MPy", "shape_factor_x", "shape_factor_y"]
CHECKED = [
    *(("walls", f"properties.{name}") for name in ("A", "centroid", "Ix", "Iy", "Ixy", "I1", "I2", "theta", "J")),
    *((section, f"properties.{name}") for section in ("walls", "mixed") for name in BENDING),
    *((section, f"stress.{name}") for section in ("walls", "mixed") for name in ("tau_max", "first_yield_factor")),
    ("template", "stress.sigma_min"),
    ("template", "stress.von_mises_max"),
    *(("channel", f"centerline.properties.{name}") for name in ("e", "eo", "Cw")),
    ("channel", "solid.properties.Sx"),
    *(("channel", f"tabulated.properties.{name}") for name in ("MYx", "MPx", "shape_factor_x")),
]


@pytest.mark.parametrize(("name", "path"), CHECKED)
def test_working_that_misses_the_solvers_figure_is_an_error(name, path):
    with pytest.raises(MismatchError, match="The hand working gives"):
        with_working(spoiled(shapecheck.section(SECTIONS[name]), path))


def random_section(seed):
    rng = random.Random(seed)
    sizes = {"N": 20, "Mx": 100, "My": 100, "Vx": 20, "Vy": 20}
    if seed % 3 == 0:
        section = {"walls": random_walls(rng, cells=seed % 2)}
        sizes |= {"T": 1, "B": 100}
    elif seed % 3 == 1:
        placing = {"rotation": rng.uniform(0, 360), "position": [rng.uniform(-1e4, 1e4), 0]}
        section = {"solids": [{"polygon": random_polygon(rng), "holes": [disc(0.5, -0.3, 2)], **placing}]}
    else:
        lefts = [rng.uniform(-1, 1) for _ in range(3)]
        section = {"solids": [block(left, k, left + rng.uniform(3, 8), k + 1) for k, left in enumerate(lefts)]}
    if rng.random() < 0.6:
        section["materials"] = MATERIALS
        (section.get("walls") or section["solids"])[-1]["material"] = "soft"
    forces = {name: rng.uniform(-size, size) for name, size in sizes.items() if rng.random() < 0.6}
    return section | {"forces": forces, "units": rng.choice(["us", "si"])}


@pytest.mark.parametrize("seed", range(30))
def test_working_agrees_with_the_solvers_on_random_sections(seed):
    result = with_working(shapecheck.section(random_section(seed)))
    assert result.working.inertia.steps
    assert bool(result.working.stresses.shear.steps) == bool(result.stress.tau_max)
    assert bool(result.working.stresses.normal.steps) == bool(result.stress.sigma_max or result.stress.sigma_min)
    assert bool(result.working.stresses.first_yield.steps) == bool(result.stress.von_mises_max)


@pytest.mark.parametrize("rotation", [2e-7, 2.6e-7, 3e-7, 3.6e-7, 5e-7])
def test_shear_working_finds_the_neck_between_corners_that_are_all_but_level(rotation):
    offset_plates = [[0, 0], [5, 0], [5, 1], [9, 1], [9, 3], [4, 3], [4, 1], [0, 1]]
    section = {"solids": [{"polygon": offset_plates, "rotation": rotation}], "forces": {"Vy": 5}}
    result = with_working(shapecheck.section(section))
    assert result.working.stresses.shear.steps[-1].value == pytest.approx(result.stress.tau_max)


@pytest.mark.parametrize("angle", [0.002, 0.003, 0.005])
def test_working_agrees_where_a_hole_all_but_touches_a_curved_face(angle):
    hole = disc(2 * math.cos(angle), 2 * math.sin(angle), 2)
    assert with_working(shapecheck.section({"solids": [disc(0, 0, 6)], "holes": [hole]})).working.inertia.steps
