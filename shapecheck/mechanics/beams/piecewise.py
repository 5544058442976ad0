"""Piecewise polynomials along a beam, many at once, with their exact extremes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
_TINY = 1e-300
_ZOOM_GRID = np.linspace(0.0, 1.0, 33)
_ZOOMS = 3


class Peaks(NamedTuple):
    """Values and where they stand, in arrays of one shape."""

    value: Floats
    x: Floats

    def greatest(self, key: Floats) -> Peaks:
        """For each curve, the entry at which `key` is greatest."""
        count = len(key)
        at = (np.arange(count), key.reshape(count, -1).argmax(axis=1))
        return Peaks(self.value.reshape(count, -1)[at], self.x.reshape(count, -1)[at])

    def largest(self) -> Peaks:
        """For each curve, the entry of greatest magnitude, with its sign. Of equal ones it is the leftmost."""
        return self.greatest(np.abs(self.value) * (1 - 1e-14 * self.x))

    def within(self, pieces: slice) -> Peaks:
        return Peaks(self.value[:, pieces], self.x[:, pieces])


@dataclass(frozen=True)
class Piecewise:
    """Curves over the same pieces. On a piece, each is a polynomial in t, which runs from 0 to 1."""

    breaks: Floats
    coefficients: Floats  # [curve, piece, power]

    def mixed(self, weights: Floats, pieces: slice | None = None) -> Piecewise:
        """A curve for each row of `weights`: the weighted sum of these, over all pieces or some."""
        breaks = self.breaks
        coefficients = self.coefficients
        if pieces is not None:
            breaks = breaks[pieces.start : pieces.stop + 1]
            coefficients = coefficients[:, pieces]
        mixed = weights @ coefficients.reshape(len(coefficients), -1)
        return Piecewise(breaks, mixed.reshape(len(weights), *coefficients.shape[1:]))

    def on(self, t: Floats) -> Floats:
        """Values at `t`, which broadcasts to [curve, piece, station]."""
        value = self.coefficients[:, :, -1:] + 0 * t
        for power in range(self.coefficients.shape[2] - 2, -1, -1):
            value = value * t + self.coefficients[:, :, power, None]
        return value

    def positions(self, t: Floats) -> Floats:
        return self.breaks[:-1, None] * (1 - t) + self.breaks[1:, None] * t

    def at(self, x: Floats, *, before: bool = False) -> Floats:
        """Values [curve, position]. At a jump, the value just after it, or else just `before`."""
        slack = 1e-9 * self.breaks[-1]
        piece = self.breaks[1:-1].searchsorted(x - slack if before else x + slack)
        t = (x - self.breaks[piece]) / (self.breaks[piece + 1] - self.breaks[piece])
        powers = t[:, None] ** np.arange(self.coefficients.shape[2])
        values: Floats = (self.coefficients[:, piece] * powers).sum(axis=2)
        return values

    def candidates(self) -> Peaks:
        """[curve, piece, station]: both ends of each piece and each point of zero slope, so every extreme is there."""
        slope = self.coefficients[:, :, 1:] * np.arange(1, self.coefficients.shape[2])
        t = np.empty((*slope.shape[:2], slope.shape[2] + 1))
        t[:, :, 0] = 0.0
        t[:, :, 1] = 1.0
        t[:, :, 2:] = np.minimum(np.maximum(_roots(slope), 0.0), 1.0)
        return Peaks(self.on(t), self.positions(t))


def _roots(polynomial: Floats) -> Floats:
    """Points that include every real root between 0 and 1. A spare point does no harm, since each is evaluated."""
    degree = polynomial.shape[2] - 1
    scaled = polynomial / (np.abs(polynomial).max(axis=2, keepdims=True) + _TINY)
    if degree == 1:
        return np.asarray(-scaled[:, :, :1] / _not_zero(scaled[:, :, 1:], 1e-30))
    if degree == 2:
        c = scaled[:, :, :1]
        b = scaled[:, :, 1:2]
        a = scaled[:, :, 2:]
        q = _not_zero(-0.5 * (b + np.copysign(np.sqrt(np.abs(b * b - 4 * a * c)), b)), 1e-30)
        return np.concatenate([c / q, q / _not_zero(a, 1e-30)], axis=2)
    # A vanishing leading term is nudged. That moves a root by about 1e-9, and the extreme by the square of it.
    companion = np.zeros((*scaled.shape[:2], degree, degree))
    companion[:, :, 0] = -scaled[:, :, -2::-1] / _not_zero(scaled[:, :, -1:], 1e-9)
    companion[:, :, 1:, :-1] = np.eye(degree - 1)
    return np.asarray(np.linalg.eigvals(companion).real, dtype=float)


def _not_zero(values: Floats, least: float) -> Floats:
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
        best = low + step * function(low + (high - low) * _ZOOM_GRID).argmax(axis=2, keepdims=True)
        low = np.maximum(best - step, 0.0)
        high = np.minimum(best + step, 1.0)
    return best
