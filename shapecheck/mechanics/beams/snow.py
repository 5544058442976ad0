"""Which patterns of snow can govern one bay, where a standard leaves each bay all of its snow, or half."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.beams.loading import Bay, LoadPart
from shapecheck.mechanics.beams.patterns import FEW, Pattern, Rotation
from shapecheck.mechanics.beams.piecewise import Floats

HALF = 0.5
Bays = frozenset[int]


class SnowPattern(NamedTuple):
    off: Pattern
    halved: frozenset[int] = frozenset()  # the parts of which half acts


class SnowRule(NamedTuple):
    """The snow's load case, and for a number of bays each set of them that has all of its snow."""

    case: str
    at_the_ends: Callable[[int], list[Bays]]  # these are always tried
    in_pairs: Callable[[int], list[Bays]]  # of these, only those that can govern a bay


class SnowPatterns:
    """The patterns of snow on one beam. Unless the loading `is_partial`, every bay keeps all of its snow.

    A snow reaction that can lift comes as two parts, its most and its least, which never act together.
    """

    def __init__(self, parts: Sequence[LoadPart], bay_count: int, rule: SnowRule, *, is_partial: bool) -> None:
        self._rule = rule
        self._part_count = len(parts)
        self._bay_count = bay_count

        snow = {index: part for index, part in enumerate(parts) if part.case == rule.case and part.bay is not None}
        self._bay_of_downward = {index: part.bay for index, part in snow.items() if not part.uplift}
        self._downward = frozenset(self._bay_of_downward)
        self._upward = frozenset(snow) - self._downward
        self.is_partial = is_partial and bool(self._downward)
        self.varies = bool(snow)

    @cached_property
    def every(self) -> list[SnowPattern]:
        return self._patterns(self._rule.in_pairs(self._bay_count))

    @cached_property
    def shares(self) -> Floats:
        """[pattern, part]: how much of each part acts."""
        shares = np.ones((len(self.every), self._part_count))
        for row, pattern in zip(shares, self.every, strict=True):
            row[list(pattern.halved)] = HALF
            row[list(pattern.off)] = 0.0
        return shares

    def governing(self, index: int, bay: Bay, rotations: Sequence[Rotation]) -> list[SnowPattern]:
        """The patterns for bay `index`.

        A loaded pair of bays to one side of it only turns that end of it, so of many the two extremes suffice.
        """
        if self._bay_count <= FEW:
            return self.every
        pairs = self._rule.in_pairs(self._bay_count)
        with_bay = [pair for pair in pairs if index in pair]
        to_left = [pair for pair in pairs if max(pair) < index]
        to_right = [pair for pair in pairs if min(pair) > index]
        left_extremes = self._extremes(to_left, bay.start, rotations)
        right_extremes = self._extremes(to_right, bay.end, rotations)
        return self._patterns([*with_bay, *left_extremes, *right_extremes])

    def _extremes(self, pairs: list[Bays], x: float, rotations: Sequence[Rotation]) -> list[Bays]:
        """The pairs whose snow turns the beam furthest each way at `x`."""
        if not pairs:
            return []
        extremes = []
        for rotation in rotations:
            by_part = rotation(x)
            by_pair = [by_part[self._parts_on(pair)].sum() for pair in pairs]
            extremes += [pairs[int(np.argmax(by_pair))], pairs[int(np.argmin(by_pair))]]
        return extremes

    def _parts_on(self, bays: Bays) -> list[int]:
        return [part for part, bay in self._bay_of_downward.items() if bay in bays]

    def _patterns(self, pairs: list[Bays]) -> list[SnowPattern]:
        """Those that are always tried, and one for each of `pairs`."""
        patterns = [SnowPattern(off=self._upward)]
        if self.is_partial:
            for fully_loaded in (*self._rule.at_the_ends(self._bay_count), *pairs):
                halved = self._downward.difference(self._parts_on(fully_loaded))
                patterns.append(SnowPattern(off=self._upward, halved=halved))
        if self._upward:
            patterns.append(SnowPattern(off=self._downward))
        return list(dict.fromkeys(patterns))
