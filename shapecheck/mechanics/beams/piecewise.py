"""Piecewise polynomials along a beam, many at once, with their exact extremes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]

TINY = 1e-300  # added to a divisor that may be zero
_LEFTWARD_BIAS = 1e-14  # for each inch: it settles a tie between peaks, and no more
_SAME_POSITION = 1e-9  # of the beam's length
_LEAST_DIVISOR = 1e-30
_LEAST_LEADING_COEFFICIENT = 1e-9  # moves a root by about as much, and the extreme by the square of it
_ZOOM_GRID = np.linspace(0.0, 1.0, 33)
_ZOOMS = 3


class Peaks(NamedTuple):
    """Values and where they stand, in arrays of one shape. The first axis is the curve."""

    value: Floats
    x: Floats

    def greatest(self, key: Floats) -> Peaks:
        """For each curve, the entry at which `key` is greatest."""
        curves = len(key)
        best = (np.arange(curves), key.reshape(curves, -1).argmax(axis=1))
        return Peaks(self.value.reshape(curves, -1)[best], self.x.reshape(curves, -1)[best])

    def largest(self) -> Peaks:
        """For each curve, the entry of greatest magnitude, with its sign. Of equal ones it is the leftmost."""
        return self.greatest(np.abs(self.value) * (1 - _LEFTWARD_BIAS * self.x))

    def within(self, pieces: slice) -> Peaks:
        return Peaks(self.value[:, pieces], self.x[:, pieces])


@dataclass(frozen=True)
class Piecewise:
    """Curves over the same pieces. On a piece, each is c0 + c1·t + c2·t² + ..., where t runs from 0 to 1."""

    breaks: Floats  # the ends of the pieces, in order along the beam
    coefficients: Floats  # [curve, piece, power]

    def mixed(self, weights: Floats, pieces: slice | None = None) -> Piecewise:
        """Weighted sums of these curves, over all pieces or some. `weights` is [new curve, curve]."""
        breaks = self.breaks
        coefficients = self.coefficients
        if pieces is not None:
            breaks = breaks[pieces.start : pieces.stop + 1]
            coefficients = coefficients[:, pieces]
        sums = weights @ coefficients.reshape(len(coefficients), -1)
        return Piecewise(breaks, sums.reshape(len(weights), *coefficients.shape[1:]))

    def on(self, t: Floats) -> Floats:
        """Values at `t`, which broadcasts to [curve, piece, station]. By Horner's rule."""
        degree = self.coefficients.shape[2] - 1
        value = self.coefficients[:, :, degree, None] + 0 * t
        for power in reversed(range(degree)):
            value = value * t + self.coefficients[:, :, power, None]
        return value

    def positions(self, t: Floats) -> Floats:
        """Where along the beam the stations `t` of each piece stand."""
        return self.breaks[:-1, None] * (1 - t) + self.breaks[1:, None] * t

    def at(self, x: Floats, *, before: bool = False) -> Floats:
        """Values [curve, position]. At a jump, the value just after it, or else just `before`."""
        slack = _SAME_POSITION * self.breaks[-1]
        piece = self.breaks[1:-1].searchsorted(x - slack if before else x + slack)
        t = (x - self.breaks[piece]) / (self.breaks[piece + 1] - self.breaks[piece])
        powers_of_t = t[:, None] ** np.arange(self.coefficients.shape[2])
        values: Floats = (self.coefficients[:, piece] * powers_of_t).sum(axis=2)
        return values

    def candidates(self) -> Peaks:
        """[curve, piece, station]: both ends of each piece and each point of zero slope, so every extreme is there."""
        curves, pieces, terms = self.coefficients.shape
        slope = self.coefficients[:, :, 1:] * np.arange(1, terms)
        t = np.empty((curves, pieces, terms))
        t[:, :, 0] = 0.0
        t[:, :, 1] = 1.0
        t[:, :, 2:] = np.minimum(np.maximum(_roots(slope), 0.0), 1.0)
        return Peaks(self.on(t), self.positions(t))


def _roots(polynomial: Floats) -> Floats:
    """[curve, piece, root]: points that include every real root between 0 and 1.

    A point that is no root does no harm, since the curve is evaluated at each.
    """
    degree = polynomial.shape[2] - 1
    scaled = polynomial / (np.abs(polynomial).max(axis=2, keepdims=True) + TINY)
    if degree == 1:
        return np.asarray(-scaled[:, :, :1] / _not_zero(scaled[:, :, 1:]))
    if degree == 2:
        return _quadratic_roots(a=scaled[:, :, 2:], b=scaled[:, :, 1:2], c=scaled[:, :, :1])

    # The roots of a polynomial are the eigenvalues of its companion matrix.
    leading = _not_zero(scaled[:, :, -1:], _LEAST_LEADING_COEFFICIENT)
    lower_descending = scaled[:, :, -2::-1]
    companion = np.zeros((*scaled.shape[:2], degree, degree))
    companion[:, :, 0] = -lower_descending / leading
    companion[:, :, 1:, :-1] = np.eye(degree - 1)
    return np.asarray(np.linalg.eigvals(companion).real, dtype=float)


def _quadratic_roots(a: Floats, b: Floats, c: Floats) -> Floats:
    """Of a·t² + b·t + c, as c/q and q/a with q = −(b ± √(b² − 4ac))/2. Taking the sign of b loses no digits."""
    root_of_discriminant = np.sqrt(np.abs(b * b - 4 * a * c))
    q = _not_zero(-0.5 * (b + np.copysign(root_of_discriminant, b)))
    return np.concatenate([c / q, q / _not_zero(a)], axis=2)


def _not_zero(values: Floats, least: float = _LEAST_DIVISOR) -> Floats:
    return np.where(np.abs(values) < least, least, values)


def climb(function: Callable[[Floats], Floats], curves: int, pieces: int) -> Floats:
    """The t [curve, piece, 1] at which a function that is no polynomial is greatest on each piece.

    Each pass lays a grid over the neighbourhood of the last one's best point, which ends within 1e-4 of the piece's
    length from the peak, and so within about 1e-8 of its value.
    """
    low = np.zeros((curves, pieces, 1))
    high = np.ones((curves, pieces, 1))
    best = low
    for _ in range(_ZOOMS):
        step = (high - low) * _ZOOM_GRID[1]
        values = function(low + (high - low) * _ZOOM_GRID)
        best = low + step * values.argmax(axis=2, keepdims=True)
        low = np.maximum(best - step, 0.0)
        high = np.minimum(best + step, 1.0)
    return best
