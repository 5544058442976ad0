"""Catalog shapes, templates and built-up sections."""

import json
import math

import pytest

import shapecheck
from shapecheck.catalog import family, get_shape
from shapecheck.mechanics.sections.for_members import warping_properties
from shapecheck.mechanics.sections.templates import TEMPLATES
from tests.mechanics.sections.helpers import solve, wall

FAMILIES = ("W", "M", "S", "HP", "C", "MC", "L", "WT", "MT", "ST", "2L", "HSS rect", "HSS round", "Pipe")


def compared(name, **options):
    return shapecheck.section(name, **options).to_dict()


def test_textbook_values():
    assert compared("C12x20.7")["centerline"]["e"] == pytest.approx(1.011, abs=0.002)
    assert compared("C8x18.75")["centerline"]["e"] == pytest.approx(0.674, abs=0.002)
    w10 = compared("W10x30")
    assert (w10["solid"]["Zx"], w10["tabulated"]["Zx"]) == pytest.approx((36.2, 36.6), rel=0.005)
    w16 = compared("W16x77", Fy=36)
    assert (w16["tabulated"]["MYx"], w16["solid"]["MPx"]) == pytest.approx((4820, 5360), rel=0.002)
    assert "fillets" in w16["differences"][0]
    assert "tapered" in compared("C12x20.7")["differences"][0]


def test_every_channel_has_its_tabulated_shear_center_and_warping():
    channels = [*family("C"), *family("MC")]
    assert len(channels) == 72
    for shape in channels:
        found = warping_properties(shape)
        # The table rounds eo by up to 0.005 in, and bf by as much, which moves eo by about half of that.
        assert -found.shear_center[0] == pytest.approx(shape["eo"], abs=0.0075), shape.name
        assert found.omega_max == pytest.approx(shape["Wno"], rel=0.005), shape.name
        assert found.Cw == pytest.approx(shape["Cw"], rel=0.03), shape.name  # the sectorial part alone is a little less


def test_w_shapes_have_their_tabulated_warping():
    for shape in family("W")[::8]:
        found = warping_properties(shape)
        assert (found.Cw, found.omega_max, found.Sw_max) == pytest.approx(
            (shape["Cw"], shape["Wno"], shape["Sw1"]), rel=0.02
        )


@pytest.mark.parametrize("name", FAMILIES)
def test_each_family_lies_as_the_table_has_it(name):
    shapes = family(name)
    for shape in shapes[len(shapes) // 3 :: len(shapes) // 3]:
        found = json.loads(json.dumps(compared(shape.name, Fy=50), allow_nan=False))
        listed = found["tabulated"]
        solid = found["solid"]
        assert set(listed) == set(solid) == set(found["centerline"])
        allowed = 0.2 if name == "HSS rect" else 0.07
        for key in ("A", "Ix", "Sx", "Zx"):
            assert solid[key] == pytest.approx(listed[key], rel=allowed), (shape.name, key)
        assert solid["centroid"] == pytest.approx(listed["centroid"], abs=0.15 * listed["ry"]), shape.name
        assert (solid["theta"], solid["Ixy"]) == pytest.approx((listed["theta"], listed["Ixy"]), rel=0.04), shape.name
        assert (found["centerline"]["J"] is None) == (name == "2L")


def test_metric_output():
    found = compared("W18X50", units="si", Fy=345)
    assert found["name"] == "W460X74"
    assert found["tabulated"]["MPx"] == pytest.approx(345 * 101 * 25.4**3)


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("name", TEMPLATES)
def test_template_models_agree_when_thin(name, units):
    template = TEMPLATES[name]
    assert all(parameter["example"] for parameter in template.to_dict(units)["parameters"])
    thin = {key: value / 50 if key[0] == "t" else value for key, value in template.example(units).items()}
    first, *others = (solve(units=units, template=name, dimensions=thin, model=model) for model in template.models)
    assert first["A"] > 0
    for other in others:
        for key in ("A", "Ix", "Iy", "Ixy", "Zx", "Zy"):
            assert other[key] == pytest.approx(first[key], rel=0.004), key
    if "solid" in template.models:  # placed among other solids, its plates are checked for overlaps and gaps
        placed = solve(units=units, solids=[{"template": name, "dimensions": template.example(units)}])
        assert not any("loose" in warning for warning in placed["warnings"])


@pytest.mark.parametrize(
    ("name", "dimensions", "expected"),
    [
        ("lipped_channel", {"d": 203, "bf": 83, "lip": 26.5, "t": 3}, {"Cw": 1.040038e10, "A": 1230}),
        ("hat", {"d": 83, "b": 203, "brim": 23.5, "t": 3}, {"Cw": 6.637531e9}),
        ("Z", {"d": 204, "bf": 102, "t": 4}, {"Cw": 1.666667e10, "Ixy": 4e6}),
        ("multi-cell box", {"d": 210, "b": 610, "tf": 10, "tw": 10, "cells": 2}, {"J": 3.606e8, "Cw": 1.2e12}),
        ("slit tube", {"D": 102, "t": 2}, {"shear_center": [-100, 0]}),
        ("arc", {"R": 51, "angle": 180, "t": 2}, {"shear_center": [200 / math.pi, 0]}),
        ("trapezoid", {"d": 9, "b_bottom": 4}, {"Ix": 81, "centroid": [0, 3]}),
        (
            "lipped_channel",
            {"d": 50, "bf": 30, "lip": 10, "t": 2, "r": 3},
            {"A": 2 * (122 - 4 * 4 * (2 - math.pi / 2))},
        ),
    ],
)
def test_templates_take_outside_dimensions(name, dimensions, expected):
    found = solve(units="si", template=name, dimensions=dimensions)
    for key, value in expected.items():
        assert found[key] == pytest.approx(value, rel=1e-6)


def test_w_with_a_cover_plate():
    plain = compared("W18X50")["solid"]
    d = get_shape("W18X50")["d"]
    found = solve(solids=[{"shape": "W18X50", "anchor": "bottom"}, {"rectangle": [6, 1], "anchor": "top"}])
    y = (plain["A"] * d / 2 - 3) / (plain["A"] + 6)
    assert found["centroid"] == pytest.approx([0, y])
    assert found["Ix"] == pytest.approx(plain["Ix"] + plain["A"] * (d / 2 - y) ** 2 + 0.5 + 6 * (y + 0.5) ** 2)


def test_w_with_a_cap_channel():
    cap = {"shape": "C15X33.9", "rotation": -90, "anchor": "top", "position": [0, 0.4]}
    found = solve(solids=[{"shape": "W24X68", "anchor": "top"}, cap])
    w = get_shape("W24X68")
    c = get_shape("C15X33.9")
    apart = w["d"] / 2 + c["tw"] - c["x"]
    assert found["Ix"] == pytest.approx(w["Ix"] + c["Iy"] + apart**2 * w["A"] * c["A"] / (w["A"] + c["A"]), rel=0.025)
    assert not any("loose" in warning for warning in found["warnings"])


def test_mirror_comes_before_rotation():
    angle = {"shape": "L6X4X1/2", "position": [3, 4]}
    plain = solve(solids=[angle])
    moved = solve(solids=[angle | {"mirror": True, "rotation": 90}])
    assert moved["centroid"] == pytest.approx([3, 4])
    assert (moved["Ix"], moved["Ixy"], moved["Sx_top"]) == pytest.approx((plain["Iy"], plain["Ixy"], plain["Sy_left"]))


def test_catalog_shape_under_forces():
    found = solve(shape="W8X21", Fy=36, forces={"Mx": 182, "T": 1}, elastoplastic={"core_depth": 4})
    assert found["solid"]["stress"]["sigma_max"] == pytest.approx(182 / 18.2, rel=0.025)
    assert found["centerline"]["stress"]["tau_max"] == pytest.approx(0.4 / found["centerline"]["J"])
    assert found["solid"]["elastoplastic"]["Mx"] == pytest.approx(found["solid"]["MPx"] - 36 * 0.25 * 16 / 12)


def test_frame_and_html():
    result = shapecheck.section({"name": "<b>", "units": "si", "walls": [wall((0, 60), (0, 0), (40, 0), t=2)]})
    frame = result.to_frame()
    assert tuple(frame.loc["A", ["centerline", "unit"]]) == (pytest.approx(200), "mm²")
    assert frame.loc["centroid.y", "centerline"] == pytest.approx(18)
    assert "&lt;b&gt;" in result._repr_html_()
    assert list(shapecheck.section("W10X30").to_frame().loc["Zx"][:1]) == [36.6]
