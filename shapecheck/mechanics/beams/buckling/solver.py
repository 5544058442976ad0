"""The least load factor at which a beam buckles, and the shape that it takes.

K + λ·G is positive definite at every factor below the critical one and at none above, and a Cholesky factorization
succeeds exactly when it is. So bisection finds the lowest mode, and never a higher one in its place. The same test
spares most states their own search: one that is stable at the least factor found so far cannot govern.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from shapecheck.mechanics.beams.buckling.matrices import Matrices
from shapecheck.mechanics.beams.buckling.mesh import PHI, Mesh, U, first_mesh
from shapecheck.mechanics.beams.buckling.model import BucklingModel
from shapecheck.mechanics.beams.piecewise import Floats, Ints

NEVER = 1e6
"""A beam that is stable under this many times its loads is taken not to buckle at all."""

# Halving the elements takes at least half of the error away, and mostly 15/16. So the error is at most the change.
SETTLED = 0.002
_REMOTE = 100.0  # a factor above this need only be known to be so
_MOST_ELEMENTS = 6000
# Factors are sought on a ladder, each of whose rungs is this many times the one below.
_RUNG = 1 + 1e-5
_HIGHEST_RUNG = round(math.log(NEVER, _RUNG))
_LOWEST_RUNG = -2 * _HIGHEST_RUNG
_NEAR = 2**7  # rungs: the first stride from a factor that a coarser mesh gave
_FAR = 2**16  # and from a mere guess
_STEP_OF_STIFFNESS = 1.005
_ENTRIES_AT_A_TIME = 1_000_000  # of geometric matrices
_ITERATIONS_FOR_A_SHAPE = 4
_POINTS_OF_A_SHAPE = 200


class BuckledShape(NamedTuple):
    """To an arbitrary scale."""

    x: Floats
    u: Floats
    twist: Floats

    def sideways(self, height: float) -> Floats:
        return self.u + height * self.twist


@dataclass(frozen=True)
class Buckling:
    """For each group of states, the least factor of any of them."""

    model: BucklingModel
    weights: Floats  # [state, part]
    factors: Floats  # [group]; infinite where no state buckles
    states: Ints  # [group]: the one that buckles first
    mesh: Mesh
    change: float  # the greatest share by which a factor fell when the elements were last halved

    @property
    def elements(self) -> int:
        return len(self.mesh.nodes) - 1

    def shape(self, group: int) -> BuckledShape:
        """By inverse iteration. Just short of the critical factor, any load bends the beam into its lowest mode."""
        matrices = Matrices(self.model, self.mesh)
        (geometric,) = matrices.geometric(self.weights[self.states[group], None])
        nearly_critical = matrices.stiffness + self.factors[group] / _RUNG * geometric
        factorized, _ = _lapack("dpbtrf")(nearly_critical.T, lower=1)
        freedoms = np.linspace(1.0, 2.0, len(geometric))  # lopsided, so that no symmetry hides a mode from it
        for _ in range(_ITERATIONS_FOR_A_SHAPE):
            freedoms, _ = _lapack("dpbtrs")(factorized, freedoms / np.abs(freedoms).max(), lower=1)

        by_node = freedoms.reshape(self.elements + 1, -1)
        by_element = np.concatenate([by_node[:-1], by_node[1:]], axis=1)
        t = np.linspace(0.0, 1.0, max(2, _POINTS_OF_A_SHAPE // self.elements))
        values = self.mesh.interpolation(t)[:, :, 0]  # [element, station, movement, freedom]
        movements = np.einsum("esmf,ef->mes", values, by_element)
        return BuckledShape(self.mesh.positions(t).ravel(), movements[U].ravel(), movements[PHI].ravel())


class _Least(NamedTuple):
    """By group, the least factor on one mesh and the state that has it."""

    factors: list[float]
    states: list[int]


def buckle(model: BucklingModel, weights: Floats, groups: Ints | None = None) -> Buckling:
    """Under states with these `weights` [state, part]. `groups` [state] are numbered from 0; by default there is one.

    The elements are halved until the factors settle, or until they are too short or too many.
    """
    group_of = [0] * len(weights) if groups is None else groups.tolist()
    mesh = first_mesh(model)
    least = _least(Matrices(model, mesh), weights, group_of)
    change = math.inf
    while change > SETTLED:
        finer = mesh.halved()
        if len(finer.nodes) == len(mesh.nodes) or (len(finer.nodes) > _MOST_ELEMENTS and change < math.inf):
            break
        mesh = finer
        coarser = least
        least = _least(Matrices(model, mesh), weights, group_of, coarser)
        change = _change(coarser.factors, least.factors)
    return Buckling(model, weights, np.array(least.factors), np.array(least.states), mesh, change)


def first_to_buckle(model: BucklingModel, part_of_mesh: Mesh, weights: Floats, groups: Ints) -> list[int]:
    """Of each group, the state that buckles first on this mesh. It ranks states, and its factors are of no use."""
    return _least(Matrices(model, part_of_mesh), weights, groups.tolist()).states


def is_stable(model: BucklingModel, mesh: Mesh, weights: Floats, factor: float) -> bool:
    """In every state, under `factor` times its loads."""
    matrices = Matrices(model, mesh)
    every = _geometric_matrices(matrices, weights)
    return all(_is_definite(matrices.stiffness + factor * geometric) for geometric in every)


def least_stiffness(
    with_springs: Callable[[float], BucklingModel], weights: Floats, factor: float, at_least: float
) -> float:
    """Of some springs, for the beam to be stable in every state at `factor`. Rigid ones must be enough."""
    mesh = first_mesh(with_springs(at_least)).halved().halved()
    too_soft = enough = at_least
    while not is_stable(with_springs(enough), mesh, weights, factor) and enough < NEVER * at_least:
        too_soft = enough
        enough *= 4
    while enough > too_soft * _STEP_OF_STIFFNESS:
        middle = math.sqrt(too_soft * enough)
        if is_stable(with_springs(middle), mesh, weights, factor):
            enough = middle
        else:
            too_soft = middle
    return enough


def _change(coarser: list[float], finer: list[float]) -> float:
    pairs = zip(coarser, finer, strict=True)
    return max((abs(1 - after / before) for before, after in pairs if 0 < after < _REMOTE), default=0.0)


def _least(matrices: Matrices, weights: Floats, group_of: list[int], coarser: _Least | None = None) -> _Least:
    """The likeliest state goes first, so that most others need only be found stable."""
    heaviest_first = np.argsort(-np.abs(weights).sum(axis=1), kind="stable").tolist()
    order = list(dict.fromkeys([*coarser.states, *heaviest_first])) if coarser else heaviest_first

    factors: dict[int, float] = {}
    states: dict[int, int] = {}
    stiffness = matrices.stiffness
    for state, geometric in zip(order, _geometric_matrices(matrices, weights[order]), strict=True):
        group = group_of[state]
        if group in factors:
            if _is_definite(stiffness + min(factors[group], NEVER) * geometric):
                continue
            factors[group] = _critical_factor(stiffness, geometric, factors[group], _FAR)
        elif coarser:
            factors[group] = _critical_factor(stiffness, geometric, coarser.factors[group], _NEAR)
        else:
            factors[group] = _critical_factor(stiffness, geometric, 1.0, _FAR)
        states[group] = state
    groups = range(len(factors))
    return _Least([factors[group] for group in groups], [states[group] for group in groups])


def _geometric_matrices(matrices: Matrices, weights: Floats) -> Iterator[Floats]:
    at_a_time = max(1, _ENTRIES_AT_A_TIME // matrices.stiffness.size)
    for start in range(0, len(weights), at_a_time):
        yield from matrices.geometric(weights[start : start + at_a_time])


def _critical_factor(stiffness: Floats, geometric: Floats, guess: float, stride: int) -> float:
    """The highest stable rung, whatever the guess. It is 0 for a mechanism, and infinite if all are stable."""

    def is_stable_at(rung: int) -> bool:
        return _is_definite(stiffness + _RUNG**rung * geometric)

    # Strides grow until the factor is bracketed.
    low = high = round(math.log(min(guess or 1.0, NEVER), _RUNG))
    if is_stable_at(low):
        while is_stable_at(high := low + stride):
            if high >= _HIGHEST_RUNG:
                return math.inf
            low = high
            stride *= 2
    else:
        while not is_stable_at(low := high - stride):
            if low <= _LOWEST_RUNG:
                return 0.0
            high = low
            stride *= 2

    while high - low > 1:
        middle = (low + high) // 2
        if is_stable_at(middle):
            low = middle
        else:
            high = middle
    return _RUNG**low if low < _HIGHEST_RUNG else math.inf


def _is_definite(band: Floats) -> bool:
    """The band is overwritten."""
    _, failed_at = _lapack("dpbtrf")(band.T, lower=1, overwrite_ab=1)
    return bool(failed_at == 0)


@cache
def _lapack(name: str) -> Callable[..., Any]:
    """scipy is slow to import, and most jobs have no beam that can buckle."""
    from scipy.linalg import lapack

    routine: Callable[..., Any] = getattr(lapack, name)
    return routine
