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
_PRECISION = 2e-6  # of the bisection
_NEAR = 1.002  # the first step from a factor that a coarser mesh gave
_FAR = 2.0  # and from a mere guess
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
        nearly_critical = matrices.stiffness + self.factors[group] * (1 - _PRECISION) * geometric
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


def buckle(model: BucklingModel, weights: Floats, groups: Ints | None = None) -> Buckling:
    """Under states with these `weights` [state, part]. `groups` [state] are numbered from 0; by default there is one.

    The elements are halved until the factors settle, or until they are too short or too many.
    """
    if groups is None:
        groups = np.zeros(len(weights), dtype=np.intp)
    mesh = first_mesh(model)
    factors, states = _least_factors(Matrices(model, mesh), weights, groups)
    change = math.inf
    while change > SETTLED:
        finer = mesh.halved()
        if len(finer.nodes) == len(mesh.nodes) or (len(finer.nodes) > _MOST_ELEMENTS and change < math.inf):
            break
        mesh = finer
        coarser = factors
        factors, states = _least_factors(Matrices(model, mesh), weights, groups, (coarser, states))
        change = _change(coarser, factors)
    return Buckling(model, weights, factors, states, mesh, change)


def is_stable(model: BucklingModel, mesh: Mesh, weights: Floats, factor: float) -> bool:
    """In every state, under `factor` times its loads."""
    matrices = Matrices(model, mesh)
    every = _geometric_matrices(matrices, weights)
    return all(_is_definite(matrices.stiffness + factor * geometric) for geometric in every)


def _change(coarser: Floats, finer: Floats) -> float:
    pairs = zip(coarser.tolist(), finer.tolist(), strict=True)
    return max((abs(1 - after / before) for before, after in pairs if 0 < after < _REMOTE), default=0.0)


def _least_factors(
    matrices: Matrices, weights: Floats, groups: Ints, coarser: tuple[Floats, Ints] | None = None
) -> tuple[Floats, Ints]:
    """By group, the factor and its state. `coarser` are the same from the mesh before."""
    stiffness = matrices.stiffness
    if coarser is None:
        factors = [math.inf] * (int(groups.max()) + 1)
        states = np.unique(groups, return_index=True)[1] if len(factors) > 1 else np.zeros(1, dtype=np.intp)
    else:
        # The state that governed there goes first, so that the rest need only be found stable.
        guesses, states = coarser
        states = states.copy()
        first = zip(_geometric_matrices(matrices, weights[states]), guesses.tolist(), strict=True)
        factors = [_critical_factor(stiffness, geometric, min(guess, NEVER), _NEAR) for geometric, guess in first]
        if len(factors) == len(weights):
            return np.array(factors), states

    every = zip(groups.tolist(), _geometric_matrices(matrices, weights), strict=True)
    for state, (group, geometric) in enumerate(every):
        to_beat = min(factors[group] * (1 - _PRECISION), NEVER)
        if not _is_definite(stiffness + to_beat * geometric):
            factors[group] = _critical_factor(stiffness, geometric, 1.0 if to_beat == NEVER else to_beat, _FAR)
            states[group] = state
    return np.array(factors), states


def _geometric_matrices(matrices: Matrices, weights: Floats) -> Iterator[Floats]:
    at_a_time = max(1, _ENTRIES_AT_A_TIME // matrices.stiffness.size)
    for start in range(0, len(weights), at_a_time):
        yield from matrices.geometric(weights[start : start + at_a_time])


def _critical_factor(stiffness: Floats, geometric: Floats, guess: float, step: float) -> float:
    """The greatest that was found stable. It is 0 if the beam is a mechanism, and infinite if it never buckles."""
    stable = 0.0
    unstable = math.inf
    trial = guess
    while unstable > stable * (1 + _PRECISION):
        if _is_definite(stiffness + trial * geometric):
            stable = trial
        else:
            unstable = trial
        if stable >= NEVER:
            return math.inf
        if unstable < 1 / NEVER**2:
            return 0.0

        # Steps grow until the factor is bracketed.
        if unstable == math.inf:
            trial = min(stable * step, NEVER)
            step *= step
        elif stable == 0:
            trial = unstable / step
            step *= step
        else:
            trial = math.sqrt(stable * unstable)
    return stable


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
