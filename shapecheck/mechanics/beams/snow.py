"""Which patterns of snow can govern one bay, where a standard leaves each bay all of its snow, or half."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.beams.loading import Bay, Part
from shapecheck.mechanics.beams.patterns import FEW, Pattern
from shapecheck.mechanics.beams.piecewise import Floats

HALF = 0.5
Bays = frozenset[int]


class SnowPattern(NamedTuple):
    off: Pattern
    halved: Pattern


class SnowRule(NamedTuple):
    """The snow's load case, and for a number of bays each set of them that has all of its snow."""

    case: str
    at_the_ends: Callable[[int], list[Bays]]  # these are always tried
    in_pairs: Callable[[int], list[Bays]]  # of these, only those that can govern a bay


class SnowPatterns:
    """A snow reaction that can lift comes as two parts, its most and its least, which never act together."""

    def __init__(self, parts: Sequence[Part], bay_count: int, rule: SnowRule, *, is_partial: bool) -> None:
        self._rule = rule
        snow = {number: part for number, part in enumerate(parts) if part.case == rule.case and part.bay is not None}
        self._bay_of = {number: part.bay for number, part in snow.items() if not part.uplift}
        self._upward = frozenset(number for number, part in snow.items() if part.uplift)
        self._part_count = len(parts)
        self._bay_count = bay_count
        self.is_partial = is_partial and bool(self._bay_of)
        self.varies = bool(snow)

    @cached_property
    def every(self) -> list[SnowPattern]:
        return self._with_pairs(self._rule.in_pairs(self._bay_count))

    @cached_property
    def shares(self) -> Floats:
        """[pattern, part]: how much of each part acts."""
        shares = np.ones((len(self.every), self._part_count))
        for row, pattern in zip(shares, self.every, strict=True):
            row[list(pattern.halved)] = HALF
            row[list(pattern.off)] = 0.0
        return shares

    def governing(self, index: int, bay: Bay, rotations: Sequence[Callable[[float], Floats]]) -> list[SnowPattern]:
        """A pair to one side of the bay only turns that end of it, so of many the two extremes suffice."""
        if self._bay_count <= FEW:
            return self.every
        pairs = self._rule.in_pairs(self._bay_count)
        kept = [pair for pair in pairs if index in pair]
        left = [pair for pair in pairs if max(pair) < index]
        right = [pair for pair in pairs if min(pair) > index]
        for side, x in ((left, bay.start), (right, bay.end)):
            for rotation in rotations if side else ():
                of_parts = rotation(x)
                turns = [of_parts[self._parts_in(pair)].sum() for pair in side]
                kept += [side[int(np.argmax(turns))], side[int(np.argmin(turns))]]
        return self._with_pairs(kept)

    def _parts_in(self, bays: Bays) -> list[int]:
        return [number for number, bay in self._bay_of.items() if bay in bays]

    def _with_pairs(self, pairs: list[Bays]) -> list[SnowPattern]:
        downward = frozenset(self._bay_of)
        patterns = [SnowPattern(self._upward, frozenset())]
        if self.is_partial:
            loaded = (*self._rule.at_the_ends(self._bay_count), *pairs)
            patterns += [SnowPattern(self._upward, downward.difference(self._parts_in(bays))) for bays in loaded]
        if self._upward:
            patterns.append(SnowPattern(downward, frozenset()))
        return list(dict.fromkeys(patterns))
