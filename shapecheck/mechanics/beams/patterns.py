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

from shapecheck.mechanics.beams.loading import Bay, Part
from shapecheck.mechanics.beams.piecewise import Floats

Pattern = frozenset[int]  # the parts that are off
FEW = 8  # loads that are all tried in every way
_RANKED_FIRST = 5


def governing_patterns(
    parts: Sequence[Part], factors: Floats, index: int, bay: Bay, rotations: Sequence[Callable[[float], Floats]]
) -> list[Pattern]:
    """The patterns for bay `index` under a combination with these `factors`, the one with everything on first.

    Each of `rotations` gives every part's rotation at a support: in one plane of bending, or in warping.
    """
    switched = {number: part.bay for number, part in enumerate(parts) if part.bay is not None and factors[number]}
    if len(switched) <= FEW:
        return _subsets(list(switched))
    own = [number for number, where in switched.items() if where == index]
    left = [number for number, where in switched.items() if where < index]
    right = [number for number, where in switched.items() if where > index]
    turns = np.zeros((len(rotations), len(parts)))
    for side, x in ((left, bay.start), (right, bay.end)):
        if side:
            turns[:, side] = [(factors * rotation(x))[side] for rotation in rotations]
    influence = (np.abs(turns) / (np.abs(turns).max(axis=1, keepdims=True) + 1e-300)).max(axis=0).round(9)
    first = sorted([*left, *right], key=lambda number: -influence[number])[:_RANKED_FIRST]
    rest = product(*(_extremes([number for number in side if number not in first], turns) for side in (left, right)))
    patterns = (a | b | c for (a, b), c in product(rest, _subsets([*own, *first])))
    return list(dict.fromkeys([frozenset(), *patterns]))


def _subsets(numbers: list[int]) -> list[Pattern]:
    return [frozenset(off) for size in range(len(numbers) + 1) for off in combinations(numbers, size)]


def _extremes(side: list[int], turns: Floats) -> list[Pattern]:
    choices: list[Pattern] = []
    for turned in turns:
        one_way = frozenset(number for number in side if turned[number] > 0)
        choices += [one_way, frozenset(side) - one_way]
    return list(dict.fromkeys(choices))
