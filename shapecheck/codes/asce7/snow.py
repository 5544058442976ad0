"""Section 7.5.1: partial loading by snow. Each span has all of its snow, or half. An overhang is a span."""

from __future__ import annotations

from shapecheck.codes.asce7.cases import SNOW
from shapecheck.mechanics.beams.snow import Bays, SnowRule


def at_the_ends(count: int) -> list[Bays]:
    """The bays with all of their snow: every one; then Case 1, an end span alone; and Case 2, all but that."""
    every = frozenset(range(count))
    ends = [frozenset({0}), frozenset({count - 1})]
    return [every, *ends, *(every - end for end in ends)]


def in_pairs(count: int) -> list[Bays]:
    """Case 3: any two that are side by side."""
    return [frozenset({first, first + 1}) for first in range(count - 1)]


PARTIAL_SNOW = SnowRule(SNOW, at_the_ends, in_pairs)
