"""Integration along edges, roots and peaks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Floats, Indices, within_edge

_MOST_ROOT_STEPS = 200
_STATIONS = np.linspace(0, 1, 13)  # along each edge, where the search for a peak begins
_ZOOM_GRID = np.linspace(-1, 1, 9)
_NARROWING = 4  # each zoom reaches one step of the last one's grid to either side
_ZOOMS = 11


@dataclass(frozen=True, eq=False)
class Rule:
    """Gauss points on 0 ≤ u ≤ 1. A function along an edge is held as its values there."""

    u: Floats
    weights: Floats
    to_powers: Floats  # values @ to_powers: the polynomial through them in 2u - 1, highest power first
    running: Floats  # values @ running: the integral from 0 to each point
    to_ends: Floats  # values @ to_ends: the values at 0 and 1

    def interpolate(self, values: Floats, u: Floats) -> Floats:
        """From `values` [edge, Gauss point] to those at `u` [edge, station], by Horner's rule."""
        x = 2 * u - 1
        coefficients = (values @ self.to_powers).T[..., None]  # [power, edge, 1]
        total = coefficients[0]
        for coefficient in coefficients[1:]:
            total = total * x + coefficient
        return np.asarray(total)


@cache
def gauss_rule(curved: bool) -> Rule:
    """Exact for all that a straight wall needs (degree five), and good to rounding error on a short arc."""
    count = 10 if curved else 3
    x, weights = np.polynomial.legendre.leggauss(count)  # on -1 ≤ x ≤ 1
    to_powers = np.linalg.inv(np.vander(x)).T
    # The integral of xᵏ⁻¹ du from the start is (xᵏ − (−1)ᵏ) / 2k.
    k = np.arange(count, 0, -1)[:, None]
    integrals_of_powers = (x**k - (-1.0) ** k) / (2 * k)  # [power, Gauss point]
    powers_at_ends = np.vander([-1.0, 1.0], count).T  # [power, end]
    return Rule(
        u=(x + 1) / 2,
        weights=weights / 2,
        to_powers=to_powers,
        running=to_powers @ integrals_of_powers,
        to_ends=to_powers @ powers_at_ends,
    )


def find_root(function: Callable[[float], float], a: float, b: float, tolerance: float, small: float = 0) -> float:
    """Where a monotone function, which may jump, passes zero between a and b (Chandrupatla's method).

    Stops when the root is known within `tolerance` or the function is within `small` of zero.
    """
    fa = function(a)
    fb = function(b)
    if (fa > 0) == (fb > 0) or min(abs(fa), abs(fb)) <= small:
        return a if abs(fa) <= abs(fb) else b

    # The root stays between a, the newest point, and b. The point that last dropped out is c.
    step = fa / (fa - fb)  # as a share of the way from a to b
    for _ in range(_MOST_ROOT_STEPS):
        x = a + step * (b - a)
        fx = function(x)
        if (fx > 0) == (fa > 0):
            c = a
            fc = fa
        else:
            c = b
            fc = fb
            b = a
            fb = fa
        a = x
        fa = fx
        if abs(fa) <= small or abs(b - a) <= 2 * tolerance:
            break

        # Inverse quadratic interpolation where the three points are near enough to a line, and else bisection.
        share_of_run = (a - b) / (c - b)
        share_of_rise = (fa - fb) / (fc - fb)
        if share_of_rise**2 < share_of_run and (1 - share_of_rise) ** 2 < 1 - share_of_run:
            step = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        else:
            step = 0.5
        least_step = tolerance / abs(b - a)
        step = min(max(step, least_step), 1 - least_step)
    return a if abs(fa) <= abs(fb) else b


class EdgePeak(NamedTuple):
    value: float
    edge: int
    u: float


def find_peak(function: Callable[[Indices, Floats], Floats], count: int) -> EdgePeak:
    """The greatest value of a function that is smooth on each of `count` edges.

    `function` takes edges and a row of u for each. Every hump that could be the highest is closed in on until its
    height is exact to rounding error.
    """
    values = function(np.arange(count), np.broadcast_to(_STATIONS, (count, len(_STATIONS))))  # [edge, station]
    padded = np.pad(values, ((0, 0), (1, 1)), constant_values=-np.inf)
    is_hump = (values > padded[:, :-2]) & (values >= padded[:, 2:])
    # Between stations, a hump is taken to rise by no more than the function's whole range on that edge.
    could_be_highest = values + np.ptp(values, axis=1, keepdims=True) >= values.max()
    edge, station = np.nonzero(is_hump & could_be_highest)

    humps = np.arange(len(edge))
    u = _STATIONS[station]
    heights = values[edge, station]
    reach = _STATIONS[1]
    for _ in range(_ZOOMS):
        trials = within_edge(u[:, None] + reach * _ZOOM_GRID)  # [hump, trial]
        values = function(edge, trials)
        best = values.argmax(axis=1)
        u = trials[humps, best]
        heights = values[humps, best]
        reach = reach / _NARROWING
    highest = int(heights.argmax())
    return EdgePeak(float(heights[highest]), int(edge[highest]), float(u[highest]))


def spread(first: Indices, count: Indices) -> tuple[Indices, Indices]:
    """Ranges of `count` numbers from `first`, laid end to end: which range each number is of, and the numbers.

    For first = [5, 2] and count = [2, 3], they are [0, 0, 1, 1, 1] and [5, 6, 2, 3, 4].
    """
    which_range = np.repeat(np.arange(len(first)), count)
    range_starts = np.cumsum(count) - count
    place_in_range = np.arange(len(which_range)) - range_starts[which_range]
    return which_range, first[which_range] + place_in_range
