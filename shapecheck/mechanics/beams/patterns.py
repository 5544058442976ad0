"""Which patterns of live load can govern one bay.

A few loads are tried on and off in every way. Of many, only the bay's own and those that affect it most are, and the
rest are taken at their extremes. All that the loads to the left of a bay do to it is turn its left end, so whichever of
them act, their effect is a multiple of one diagram; likewise on the right. A peak moment, shear or deflection, and
M_max/C_b too, is a convex function of those two multiples, so it is greatest with each at an extreme: the loads that
turn the end one way on, and the others off. That leaves a fixed number of patterns, however many bays there are.

Two demands can peak between the extremes: M/C_b of a flange whose own peak moment is not the segment's, and a sum over
two planes. They can then be missed by no more than the effect of the loads that were ranked last.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations, product

import numpy as np

from shapecheck.mechanics.beams.loading import Bay, LoadPart
from shapecheck.mechanics.beams.piecewise import TINY, Floats

Pattern = frozenset[int]
"""The indices of the parts that are off."""

Rotation = Callable[[float], Floats]
"""Gives every part's rotation at a support: in one plane of bending, or in warping."""

ALL_ON: Pattern = frozenset()
FEW = 8  # loads that are all tried in every way
_RANKED_FIRST = 5  # of many, those on other bays that still are
_RANKING_DECIMALS = 9  # so that rounding error does not rank loads of equal effect


def governing_patterns(
    parts: Sequence[LoadPart], factors: Floats, bay_index: int, bay: Bay, rotations: Sequence[Rotation]
) -> list[Pattern]:
    """The patterns for a bay under a combination with these `factors` [part], the one with everything on first."""
    bay_of = {index: part.bay for index, part in enumerate(parts) if part.bay is not None and factors[index]}
    if len(bay_of) <= FEW:
        return _subsets(list(bay_of))
    on_bay = [part for part in bay_of if bay_of[part] == bay_index]
    to_left = [part for part in bay_of if bay_of[part] < bay_index]
    to_right = [part for part in bay_of if bay_of[part] > bay_index]

    end_rotations = _end_rotations(bay, to_left, to_right, factors, rotations)
    strongest = _by_influence([*to_left, *to_right], end_rotations)[:_RANKED_FIRST]
    left_extremes = _extremes(to_left, strongest, end_rotations)
    right_extremes = _extremes(to_right, strongest, end_rotations)

    choices = product(left_extremes, right_extremes, _subsets([*on_bay, *strongest]))
    patterns = [off_left | off_right | off_nearby for off_left, off_right, off_nearby in choices]
    return list(dict.fromkeys([ALL_ON, *patterns]))


def _subsets(parts: list[int]) -> list[Pattern]:
    return [frozenset(off) for count in range(len(parts) + 1) for off in combinations(parts, count)]


def _end_rotations(
    bay: Bay, to_left: list[int], to_right: list[int], factors: Floats, rotations: Sequence[Rotation]
) -> Floats:
    """[kind of rotation, part]: how far each factored part on another bay turns the nearer end of this one."""
    end_rotations = np.zeros((len(rotations), len(factors)))
    for side, x in ((to_left, bay.start), (to_right, bay.end)):
        if side:
            end_rotations[:, side] = [(factors * rotation(x))[side] for rotation in rotations]
    return end_rotations


def _by_influence(parts: list[int], end_rotations: Floats) -> list[int]:
    """Those that turn the bay most come first. Each kind of rotation is measured against its own greatest."""
    magnitudes = np.abs(end_rotations)
    relative = magnitudes / (magnitudes.max(axis=1, keepdims=True) + TINY)
    influence = relative.max(axis=0).round(_RANKING_DECIMALS)
    return sorted(parts, key=lambda part: -influence[part])


def _extremes(side: list[int], strongest: list[int], end_rotations: Floats) -> list[Pattern]:
    """The patterns that turn one end of the bay furthest each way, of the parts on that side but the `strongest`."""
    weaker = [part for part in side if part not in strongest]
    patterns: list[Pattern] = []
    for rotation in end_rotations:
        one_way = frozenset(part for part in weaker if rotation[part] > 0)
        other_way = frozenset(weaker) - one_way
        patterns += [one_way, other_way]
    return list(dict.fromkeys(patterns))
