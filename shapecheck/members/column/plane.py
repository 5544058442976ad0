"""A column in one plane: its first-order moments and shears, by the beam solver.

It is solved as a beam whose left end is the base. A load along y is down on that beam, so that a positive Mx
compresses the +y side, as a positive ey does; and likewise in the other plane.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.mechanics.beams.bending import bend
from shapecheck.mechanics.beams.loading import Load, ScaledLoad, Support
from shapecheck.mechanics.beams.piecewise import Piecewise
from shapecheck.members.column.parts import Part, States

_NOISE = 1e-9  # of the greatest of its sort


class Extreme(NamedTuple):
    """A force's peak in each state, with where and how it comes about."""

    value: Values
    z: Values
    weights: Values  # [state, curve]


class Plane:
    """There is a curve for each part's lateral loads; and then for a unit moment at the top, and one at the base."""

    def __init__(self, axis: str, parts: Sequence[Part], height: float, *, sways: bool) -> None:
        self.axis = axis
        self.sways = sways
        self.height = height
        self.has_lateral_loads = any(part.bending_about(axis) for part in parts)
        loads: list[ScaledLoad] = [
            (number, load, 1.0) for number, part in enumerate(parts) for load in part.bending_about(axis)
        ]
        breaks = np.unique([0.0, height, *(z for _, load, _ in loads for z in (load.x1, load.x2))])
        pinned = (Support(0.0, "pin"), Support(height, "pin"))
        supports = (Support(0.0, "fixed"),) if sways else pinned
        self.lateral = bend(breaks, supports, loads, len(parts))
        # A clockwise moment sags the beam at its left end, and hogs it at its right.
        at_the_top = bend(breaks, supports, [(0, Load("", "moment", -1.0, x1=height), 1.0)], 1)
        at_the_base = bend(breaks, pinned, [(0, Load("", "moment", 1.0), 1.0)], 1)
        self.moment = _stacked(self.lateral.moment, at_the_top.moment, at_the_base.moment)
        self.shear = _stacked(self.lateral.shear, at_the_top.shear, at_the_base.shear)

    def base_shear(self, states: States) -> Values:
        """From the lateral loads alone."""
        return states.factors @ self.lateral.reactions[:, 0]

    def base_moment(self, states: States, at_the_top: Values) -> Values:
        if not self.sways:
            return np.zeros(len(states.names))
        of_parts = self.lateral.moment.at(np.zeros(1))[:, 0]
        return states.factors @ of_parts + at_the_top

    def extremes(self, states: States, end_moments: Values) -> tuple[Extreme, Extreme, Extreme]:
        """The greatest moment, the least, and the largest shear. `end_moments` is [way, state, top or base]."""
        ways = len(end_moments)
        factors = np.broadcast_to(states.factors, (ways, *states.factors.shape))
        weights = np.concatenate([factors, end_moments], axis=2).transpose(1, 0, 2)  # [state, way, curve]
        moments = _peaks(self.moment, weights)
        shears = _peaks(self.shear, weights)
        return (
            _worst(*moments, weights, moments[0]),
            _worst(*moments, weights, -moments[0]),
            _worst(*shears, weights, np.abs(shears[0])),
        )


def _stacked(*curves: Piecewise) -> Piecewise:
    return Piecewise(curves[0].breaks, np.concatenate([curve.coefficients for curve in curves]))


def _peaks(curves: Piecewise, weights: Values) -> tuple[Values, Values]:
    """The values and heights, [state, way, point], among which is every extreme."""
    states, ways, _ = weights.shape
    peaks = curves.mixed(weights.reshape(states * ways, -1)).candidates()
    values = peaks.value.reshape(states, ways, -1)
    is_noise = np.abs(values) <= _NOISE * max(np.abs(values).max(), 1.0)
    return np.where(is_noise, 0.0, values), peaks.x.reshape(states, ways, -1)


def _worst(values: Values, z: Values, weights: Values, key: Values) -> Extreme:
    states, _, points = values.shape
    way, point = np.divmod(key.reshape(states, -1).argmax(axis=1), points)
    every = np.arange(states)
    return Extreme(values[every, way, point], z[every, way, point], weights[every, way])
