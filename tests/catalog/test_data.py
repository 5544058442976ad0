"""The bundled tables, against one another and against figures printed in the Manual."""

import csv
from collections import Counter
from math import sqrt

import pytest

from shapecheck.catalog import find_shapes, get_shape, get_shapes, is_bundled
from shapecheck.catalog.consistency import faults
from shapecheck.catalog.storage.layout import DATA


@pytest.fixture(scope="module")
def current():
    return find_shapes()


@pytest.fixture(scope="module")
def discontinued(current):
    return find_shapes(discontinued=True)[len(current) :]


def test_every_shape_of_v16_is_there(current):
    counts = {"W": 289, "M": 16, "S": 28, "HP": 22, "C": 32, "MC": 40, "L": 137}
    counts |= {"WT": 289, "MT": 14, "ST": 28, "2L": 639, "HSS": 714, "PIPE": 51}
    assert Counter(shape.type for shape in current) == counts
    assert len({shape.metric_name for shape in current}) == 2299


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("W18X50", {"A": 14.7, "Zx": 101, "Sx": 88.9, "ry": 1.65, "rts": 1.98, "J": 1.24, "ho": 17.4, "h/tw": 45.2}),
        ("W44X408", {"bf/2tf": 3.71, "h/tw": 31.9, "Zx": 2000}),
        ("C15X50", {"eo": 0.583, "Cw": 492, "ro": 5.49, "H": 0.937, "T": 12.125, "b/t": 5.72}),
        ("L8X4X1/2", {"d": 4, "b": 8, "t": 0.5, "rz": 0.863, "tan(α)": 0.266}),
        ("2L8X4X1/2LLBB", {"d": 8, "b": 4, "gap": 0, "ri": 0.863, "J": 2 * 0.501}),
        ("2L8X4X1/2X3/4SLBB", {"d": 4, "b": 8, "gap": 0.75}),
        ("HSS34X10X1", {"Ht": 34, "h": 31.2, "B": 10, "b": 7.21, "b/tdes": 7.75, "h/tdes": 33.6}),
        ("Pipe26STD", {"OD": 26, "ID": 25.3, "tdes": 0.349, "D/t": 74.5}),
    ],
)
def test_published_figures(name, expected):
    assert {key: get_shape(name)[key] for key in expected} == expected


def test_weight_agrees_with_area(current):
    for shape in current:
        wall = shape.tnom / shape.tdes if "tdes" in shape else 1  # a tube's weight is for its nominal wall
        assert shape.W == pytest.approx(490 / 144 * shape.A * wall, rel=0.07 if shape.W < 5 else 0.04), shape.name


def test_radii_agree_with_inertia_and_area_and_plastic_moduli_exceed_elastic(current, discontinued):
    for shapes, tolerance in ((current, 0.02), (discontinued, 0.065)):
        for shape in shapes:
            for axis in "xy":
                assert shape[f"r{axis}"] == pytest.approx(sqrt(shape[f"I{axis}"] / shape.A), rel=tolerance), shape.name
                assert shape[f"Z{axis}"] >= shape[f"S{axis}"], shape.name


def test_shapes_pass_the_tests_that_an_import_must(current, discontinued):
    assert [shape.name for shape in (current + discontinued)[::7] if faults(shape.type, shape.properties)] == []


def test_a_discontinued_shape_has_the_design_properties_of_its_type(current, discontinued):
    def kind(shape):
        return shape.type, shape.is_round

    common = {}
    for shape in current:
        names = {row.name for row in shape.rows() if row.group not in ("Detailing", "Perimeters")}
        common[kind(shape)] = common.get(kind(shape), names) & names
    assert len(discontinued) > 3000
    for shape in discontinued:
        assert common[kind(shape)] <= shape.properties.keys(), shape.name
        assert "discontinued" in shape.notes[0]


def test_every_bundled_name_finds_its_own_shape(current):
    for file in ("shapes.csv", "discontinued.csv"):
        with (DATA / file).open(encoding="utf-8") as table:
            names = [row["name"] for row in csv.DictReader(table)]
        assert [shape.name for shape in get_shapes(names).values()] == names
    by_metric_name = get_shapes(shape.metric_name for shape in current)
    assert [shape.name for shape in current if by_metric_name[shape.metric_name].name != shape.name] == [
        "Pipe3/4STD",
        "Pipe3/4XS",
    ]


@pytest.mark.parametrize(
    ("typed", "name", "source", "Sx"),
    [
        ("14 WF 84", "14WF84", "AISC ASD Manual, 6th ed.", 130.9),
        ("12I31.8", "12I31.8", "AISC ASD Manual, 6th ed.", 36.0),
        ("12[20.7", "12U20.7", "AISC ASD Manual, 6th ed.", 21.4),
        ("w14x314", "W14X314", "AISC ASD Manual, 7th ed.", 512),
    ],
)
def test_a_discontinued_shape_is_labelled_with_its_edition(typed, name, source, Sx):
    shape = get_shape(typed)
    assert (shape.name, shape.source, shape.Sx) == (name, source, Sx)
    assert "preferred grade may not apply" in shape.notes[0]
    assert "derived" in shape.notes[-1]
    assert is_bundled(shape)


def test_what_v16_dropped_is_kept_and_misprints_are_not():
    assert len(find_shapes(source="AISC Shapes Database v15.0")) == 14
    assert get_shapes(["W13X426", "M4X18.9"]) == {}


def test_an_old_tube_has_the_design_wall_of_today():
    old = get_shape("TS6x6x1/4")
    new = get_shape("HSS6X6X1/4")
    for name in ("A", "tdes", "Ix", "Zx", "J", "C", "b/tdes"):
        assert old[name] == pytest.approx(new[name], rel=0.01)


def test_the_true_diameter_of_a_round_hss():
    shape = get_shape("HSS10.750X0.500")
    assert (shape.OD, shape.outside_diameter) == (10.8, 10.75)
