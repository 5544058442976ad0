import numpy as np
import pytest
from scipy.optimize import linprog

from shapecheck.codes.aisc360.angle_plastic_strength import plastic_usage
from tests.codes.aisc360.helpers import member, mentions


def lower_bound_usage(long, short, t, tan_alpha, forces):
    """By the static theorem: the greatest multiple of the forces that stresses within ±1 can carry."""
    size = t / 4
    x, y = (grid.ravel() for grid in np.meshgrid(np.arange(size / 2, short, size), np.arange(size / 2, long, size)))
    x, y = (values[(x < t) | (y < t)] for values in (x, y))
    x, y, alpha = x - x.mean(), y - y.mean(), np.arctan(tan_alpha)
    arms = [np.ones_like(x), y * np.cos(alpha) - x * np.sin(alpha), x * np.cos(alpha) + y * np.sin(alpha)]
    balance = np.column_stack([np.array(arms) * size**2, -forces])
    bounds = [(-1, 1)] * len(x) + [(0, None)]
    return -1 / linprog([0] * len(x) + [-1], A_eq=balance, b_eq=[0, 0, 0], bounds=bounds).fun


@pytest.mark.parametrize(("long", "short", "tan_alpha"), [(4, 4, 1.0), (8, 4, 0.266), (6, 4, 0.440)])
def test_the_mechanisms_agree_with_the_static_theorem(long, short, tan_alpha):
    for forces in np.random.default_rng(1).normal(size=(8, 3)) * (3, 4, 1):
        expected = lower_bound_usage(long, short, 0.5, tan_alpha, forces)
        assert plastic_usage(long, short, 0.5, forces) == pytest.approx(expected, rel=0.015)


@pytest.mark.parametrize(
    ("shape", "legs", "tan_alpha", "P", "Mw", "Mz"),
    [("L8X4X1", (8, 4, 1), 0.247, 358, 77.9, -14.4), ("L4X4X1/2", (4, 4, 0.5), 1.0, 98, 14.5, -3)],
)
def test_opposed_forces_beyond_the_plastic_strength_do_not_pass(shape, legs, tan_alpha, P, Mw, Mz):
    assert lower_bound_usage(*legs, tan_alpha, np.array([P, 12 * Mw, 12 * Mz]) / 50) > 1
    result = member(shape, L=1, P=P, Mw=Mw, Mz=Mz)
    assert (result.status, result.ratio < 1) == ("unchecked", True)
    assert mentions(result.unchecked, "plastic strength")


def test_opposed_forces_within_the_plastic_strength_pass():
    moments = {"Mw": "174.3 kip-in", "Mz": "-23.1 kip-in"}
    stated = {"concentric": True, "B1": True, "stability_method": "effective_length"}
    assert member("L8X4X1/2", L=5, P=140, **stated, **moments).status == "pass"
