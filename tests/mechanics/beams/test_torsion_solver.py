"""Non-uniform torsion against closed forms (Timoshenko and Gere; the cases of AISC Design Guide 9, Appendix C)."""

from math import cosh, sinh, tanh

import numpy as np
import pytest

from shapecheck.mechanics.beams.loading import Load, Support
from shapecheck.mechanics.beams.torsion import twist

L = 200.0
UNIFORM = Load("D", "line", 1.0, 0.0, L, 1.0)
RATIOS = [0.05, 1.0, 4.0, 40.0]


def solve(kinds, load, a, positions=(0.0, L)):
    return twist(positions[-1], list(map(Support, positions, kinds)), [(0, load, 1.0)], 1, a)


def at(solution, x):
    """Just before x."""
    start = solution.breaks[max(solution.breaks.searchsorted(x) - 1, 0)]
    values = solution.on(np.array([start, x if x else solution.breaks[1]]), np.array([float(x > 0)]))
    return type(values)(*(each.item() for each in values))


@pytest.mark.parametrize("k", RATIOS)
def test_uniform_torque_on_pinned_ends(k):
    a = L / k
    solution = solve(["pin", "pin"], UNIFORM, a)
    bimoment = a * a * (1 - 1 / cosh(k / 2))
    assert at(solution, L / 2).bimoment == pytest.approx(bimoment)
    assert at(solution, L / 2).GJ_twist == pytest.approx(L * L / 8 - bimoment)
    assert at(solution, 0).warping == pytest.approx(a * tanh(k / 2))
    assert solution.reactions[0] == pytest.approx([L / 2, L / 2])


@pytest.mark.parametrize("k", RATIOS)
def test_uniform_torque_on_fixed_ends(k):
    a = L / k
    solution = solve(["fixed", "fixed"], UNIFORM, a)
    assert at(solution, 0).bimoment == pytest.approx(a * a * (1 - k / 2 / tanh(k / 2)))
    assert at(solution, L / 2).bimoment == pytest.approx(a * a * (1 - k / 2 / sinh(k / 2)))
    assert at(solution, L / 2).GJ_twist == pytest.approx(L * L / 8 - a * L / 2 * tanh(k / 4), rel=1e-5)
    assert at(solution, 0).st_venant == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("k", RATIOS)
def test_point_torque_on_pinned_ends(k):
    a = L / k
    x = 0.3 * L
    found = at(solve(["pin", "pin"], Load("D", "point", 1.0, x), a), x)
    bimoment = a * sinh(0.3 * k) * sinh(0.7 * k) / sinh(k)
    assert (found.bimoment, found.GJ_twist) == pytest.approx((bimoment, 0.3 * 0.7 * L - bimoment))


@pytest.mark.parametrize("k", RATIOS)
def test_cantilever_with_a_torque_at_its_tip(k):
    a = L / k
    solution = solve(["fixed", "free"], Load("D", "point", 1.0, L), a)
    assert at(solution, 0).bimoment == pytest.approx(-a * tanh(k))
    assert at(solution, L).GJ_twist == pytest.approx(L - a * tanh(k))
    assert at(solution, L).bimoment == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("k", RATIOS)
def test_triangular_torque(k):
    a = L / k
    x = 0.6 * L
    found = at(solve(["pin", "pin"], UNIFORM._replace(size=0.0), a), x)
    assert found.bimoment == pytest.approx(a * a * (0.6 - sinh(0.6 * k) / sinh(k)))


def test_two_equal_spans_do_not_warp_over_the_middle_support():
    continuous = solve(["pin"] * 3, UNIFORM._replace(x2=2 * L), 60.0, (0.0, L, 2 * L))
    propped = solve(["pin", "fixed"], UNIFORM, 60.0)
    for x in (50.0, L):
        assert at(continuous, x) == pytest.approx(at(propped, x), abs=1e-7)


def test_without_warping_it_is_a_shaft():
    solution = solve(["fixed", "pin"], Load("D", "point", 10.0, 50.0), 0.0)
    assert solution.reactions[0] == pytest.approx([7.5, 2.5])
    assert at(solution, 50.0) == pytest.approx((7.5 * 50, 7.5, 0, 7.5))


def test_a_very_long_beam_does_not_overflow():
    assert at(solve(["pin", "pin"], UNIFORM, L / 5000), L / 2).bimoment == pytest.approx((L / 5000) ** 2)
