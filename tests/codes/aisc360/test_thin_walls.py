"""Branches that no catalog shape reaches, in closed form, on shapes as a user might import them."""

import math
from dataclasses import replace

import pytest

from shapecheck.catalog import get_shape
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.shapes import rectangular_tube, round_tube
from tests.codes.aisc360.helpers import EDITIONS, strengths

E, ROOT = 29_000, math.sqrt(29_000 / 50)


def like(name, properties):
    shape = get_shape(name)
    return replace(shape, properties={**shape.properties, **properties})


def nominal(shape, check, **fields):
    return strengths([shape], check, **fields).item() / 0.9


def test_a_slender_round_tube():
    tube = like("HSS20.000X0.250", round_tube(20, 0.1))
    assert nominal(tube, "flexure_x", Mx=1) == pytest.approx(0.33 * E / 200 * tube["Sx"])
    assert nominal(tube, "compression", P=1, L=0) == pytest.approx((0.038 * E / (50 * 200) + 2 / 3) * 50 * tube["A"])
    long, short = 0.78 * E / 200**1.5, 1.60 * E / (math.sqrt(6) * 200**1.25)
    assert nominal(tube, "shear_y", Vy=1) == pytest.approx(long * tube["A"] / 2)
    assert nominal(tube, "shear_y", Vy=1, Lv=120) == pytest.approx(short * tube["A"] / 2)
    assert nominal(tube, "torsion", T=1) == pytest.approx(0.60 * E / 200**1.5 * tube["C"])
    assert nominal(tube, "torsion", T=1, L=80) == pytest.approx(1.23 * E / (2 * 200**1.25) * tube["C"])


@pytest.mark.parametrize("code", EDITIONS)
def test_a_tube_with_slender_webs(code):
    tube = like("HSS20X4X1/4", rectangular_tube(20, 4, 0.125))
    h, b = 19.625, 3.625
    aw = min(2 * h / b, 10)
    Rpg = 1 - aw / (1200 + 300 * aw) * (h / 0.125 - 5.7 * ROOT)
    assert nominal(tube, "flexure_x", Mx=1, Lb=0, basis=Basis(code)) == pytest.approx(Rpg * 50 * tube["Sx"])


def test_slender_webs_with_slender_flanges_in_360_16():
    tube = like("HSS20X20X3/8", rectangular_tube(20, 20, 0.125))
    Rpg = 1 - 2 / 1800 * (157 - 5.7 * ROOT)
    ours = nominal(tube, "flexure_x", Mx=1, basis=Basis("AISC 360-16"))
    assert ours == pytest.approx(Rpg * 0.9 * E * 4 / 157**2 * tube["Sx"])


def test_a_tee_with_a_slender_flange():
    tee = like("WT7X45", {"bf/2tf": 60})
    assert nominal(tee, "flexure_x", Mx=1, Lb=0) == pytest.approx(0.7 * E * tee["Ix"] / tee["y"] / 60**2)


def test_an_angle_whose_legs_are_not_in_the_commentary():
    """A hair off 8 × 4, so that βw comes from its definition."""
    listed, computed = (like("L8X4X1/2", {"b": long}) for long in (8, 8.001))
    assert nominal(computed, "flexure_w", Mw=1, Lb=120) == pytest.approx(
        nominal(listed, "flexure_w", Mw=1, Lb=120), 0.005
    )
