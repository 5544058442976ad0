"""Counting the studs between a section and each end of a beam. Arrays are [row, zone] unless they say otherwise."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.members.beam.composite.spans import ROUNDING, Zones


class Tally(NamedTuple):
    """[row]: studs, by how many share a rib that crosses the beam."""

    singles: Values
    paired: Values
    tripled: Values


class Side(NamedTuple):
    """What lies of each zone between a section and one end."""

    share: Values
    rows: Values  # whole ribs, or rows of studs
    lever: Values  # from the section to the middle of that part

    def studs(self, counts: Values) -> Values:
        return np.floor(counts * self.share + ROUNDING)


def sides_of(zones: Zones, x: Values) -> tuple[Side, Side]:
    """Left and right. `x` is by row."""
    length = zones.end - zones.start
    to_the_left = np.clip((x[:, None] - zones.start) / length, 0.0, 1.0)
    to_the_right = 1 - to_the_left
    left_lever = x[:, None] - zones.start - to_the_left * length / 2
    right_lever = zones.end - to_the_right * length / 2 - x[:, None]
    return (
        Side(to_the_left, np.floor(zones.rows * to_the_left + ROUNDING), left_lever),
        Side(to_the_right, np.floor(zones.rows * to_the_right + ROUNDING), right_lever),
    )


def abreast(counts: Values, rows: Values) -> Values:
    """How many studs the fullest rib or row of each zone has."""
    return np.ceil(counts / np.maximum(rows, ROUNDING) - ROUNDING)


def tally(side: Side, counts: Values, rows: Values, has_ribs_across: Mask) -> Tally:
    """Every rib has one stud before any has two, and two before any has three."""
    studs = side.studs(counts)
    if not has_ribs_across.any():
        none = np.zeros(len(studs))
        return Tally(studs.sum(axis=1), none, none)
    ribs = np.where(has_ribs_across[:, None], side.rows, studs)
    studs = np.minimum(studs, abreast(counts, rows) * ribs)
    tripled = 3 * np.maximum(studs - 2 * ribs, 0.0)
    singles = np.maximum(np.minimum(studs, 2 * ribs - studs), 0.0)
    return Tally(singles.sum(axis=1), (studs - singles - tripled).sum(axis=1), tripled.sum(axis=1))


def mean_force(side: Side, counts: Values, length: Values) -> Values:
    """[row]: the slab's force between the end and the section, over that at the section. Even studs give a half."""
    studs = counts * side.share
    return np.asarray((studs * side.lever).sum(axis=1) / np.maximum(studs.sum(axis=1) * length, ROUNDING))


def widest_gaps(zones: Zones, counts: Values) -> Values:
    """The spacing in each zone. One between two others has its studs spread from the nearest of those."""
    length = zones.end - zones.start
    spacing = length / np.maximum(counts, 0.5)
    between = (length[:, 1:-1] + (spacing[:, :-2] + spacing[:, 2:]) / 2) / (counts[:, 1:-1] + 1)
    spacing[:, 1:-1] = np.minimum(spacing[:, 1:-1], between)
    return spacing
