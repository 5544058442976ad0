"""A guard on H2: how much of a single angle's fully plastic strength its three forces take together.

H2-1 adds signed ratios, so large opposed forces can cancel at every point while the section as a whole has yielded.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from shapecheck.calc import Values

_FIBERS_ALONG = 40  # a leg
_FIBERS_ACROSS = 4
_TURNS = 60  # of the trial neutral axis
_SHIFTS = 33  # of it, at each turn


def plastic_usage(long: float, short: float, t: float, forces: Values) -> float:
    """Of P, Mw and Mz over Fy, with the signs of the member fields: 1 where a plastic hinge forms."""
    return float(np.abs(_mechanisms(long, short, t) @ forces).max())


@lru_cache(maxsize=256)
def _mechanisms(long: float, short: float, t: float) -> Values:
    """For each neutral axis, the work of a unit P, Mw and Mz over the work that the section absorbs at a unit Fy."""
    # The middle of each fiber, as shares of a leg's length and thickness.
    along = np.tile(_midpoints(_FIBERS_ALONG), _FIBERS_ACROSS)
    across = np.repeat(_midpoints(_FIBERS_ACROSS), _FIBERS_ALONG)
    x = np.concatenate([t * across, t + (short - t) * along])
    y = np.concatenate([long * along, t * across])
    area = np.repeat([long * t, (short - t) * t], len(along)) / len(along)

    # From the centroid, and then on the principal axes.
    x = x - area @ x / area.sum()
    y = y - area @ y / area.sum()
    alpha = np.arctan2(-2 * area @ (x * y), area @ (y**2 - x**2)) / 2
    w = x * np.cos(alpha) + y * np.sin(alpha)
    z = y * np.cos(alpha) - x * np.sin(alpha)

    mechanisms = []
    for turn in np.linspace(0, np.pi, _TURNS, endpoint=False):
        strain = np.cos(turn) * z + np.sin(turn) * w
        shifts = np.linspace(strain.min(), strain.max(), _SHIFTS)
        work = np.column_stack([-shifts, np.full(_SHIFTS, np.cos(turn)), np.full(_SHIFTS, np.sin(turn))])
        mechanisms.append(work / (np.abs(strain - shifts[:, None]) @ area)[:, None])
    return np.concatenate(mechanisms)


def _midpoints(count: int) -> Values:
    """Of equal divisions from 0 to 1."""
    return (np.arange(count, dtype=np.float64) + 0.5) / count
