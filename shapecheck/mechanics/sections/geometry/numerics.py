"""Integration along edges, roots and peaks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Floats, Indices

_STATIONS = np.linspace(0, 1, 13)
_AROUND = np.linspace(-1, 1, 9)


@dataclass(frozen=True, eq=False)
class Rule:
    """Gauss points on 0 ≤ u ≤ 1. A function along an edge is held as its values there."""

    u: Floats
    weights: Floats
    to_powers: Floats  # values @ to_powers: the polynomial through them in 2u - 1, highest power first
    running: Floats  # values @ running: the integral from 0 to each point
    to_ends: Floats  # values @ to_ends: the values at 0 and 1

    def interpolate(self, values: Floats, u: Floats) -> Floats:
        """Each row of `values` at its own row of `u`."""
        x = 2 * u - 1
        (total, *lower) = (values @ self.to_powers).T[..., None]
        for coefficient in lower:
            total = total * x + coefficient
        return np.asarray(total)


@cache
def gauss_rule(curved: bool) -> Rule:
    """Exact for all that a straight wall needs (degree five), and good to rounding error on a short arc."""
    count = 10 if curved else 3
    x, weights = np.polynomial.legendre.leggauss(count)
    to_powers = np.linalg.inv(np.vander(x)).T
    raised = np.arange(count, 0, -1)[:, None]
    running = to_powers @ ((x**raised - (-1.0) ** raised) / (2 * raised))
    return Rule((x + 1) / 2, weights / 2, to_powers, running, to_powers @ np.vander([-1.0, 1.0], count).T)


def find_root(function: Callable[[float], float], a: float, b: float, tolerance: float, small: float = 0) -> float:
    """Where a monotone function, which may jump, passes zero between a and b (Chandrupatla's method).

    Stops when the root is known within `tolerance` or the function is within `small` of zero.
    """
    fa = function(a)
    fb = function(b)
    if (fa > 0) == (fb > 0) or min(abs(fa), abs(fb)) <= small:
        return a if abs(fa) <= abs(fb) else b
    step = fa / (fa - fb)
    for _ in range(200):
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
        span = (a - b) / (c - b)
        rise = (fa - fb) / (fc - fb)
        step = 0.5
        if rise**2 < span and (1 - rise) ** 2 < 1 - span:
            step = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        least = tolerance / abs(b - a)
        step = min(max(step, least), 1 - least)
    return a if abs(fa) <= abs(fb) else b


def find_peak(function: Callable[[Indices, Floats], Floats], count: int) -> tuple[float, int, float]:
    """The greatest value of a function that is smooth on each of `count` edges, with its edge and its u.

    `function` takes edges and a row of u for each. Every hump that could be the highest is closed in on until its
    height is exact to rounding error.
    """
    grid = _STATIONS
    values = function(np.arange(count), np.broadcast_to(grid, (count, len(grid))))
    around = np.pad(values, ((0, 0), (1, 1)), constant_values=-np.inf)
    humps = (values > around[:, :-2]) & (values >= around[:, 2:])
    could_win = values + np.ptp(values, axis=1, keepdims=True) >= values.max()
    edge, station = np.nonzero(humps & could_win)
    u = grid[station]
    best = values[edge, station]
    reach = grid[1]
    rows = np.arange(len(edge))
    for _ in range(11):
        trial = np.minimum(np.maximum(u[:, None] + reach * _AROUND, 0), 1)
        values = function(edge, trial)
        choice = values.argmax(axis=1)
        u = trial[rows, choice]
        best = values[rows, choice]
        reach = reach / 4
    winner = int(best.argmax())
    return float(best[winner]), int(edge[winner]), float(u[winner])


def spread(first: Indices, count: Indices) -> tuple[Indices, Indices]:
    """The ranges first[k] ... first[k] + count[k] - 1 laid end to end: each entry's k, and the entries."""
    owner = np.repeat(np.arange(len(first)), count)
    return owner, np.arange(len(owner)) - (np.cumsum(count) - count - first)[owner]
