"""Cutting a beam into elements, and the movements that its restraints leave to each node.

A node's freedoms are its movements u, φ and perhaps v, and then their slopes. A brace at a height a does not take one
of them away, but ties two together as u = −a·φ. So each node has a *basis*: a matrix whose columns are the movements
that it can still make. A freedom that is gone has a column of zeros, and twist always keeps its own column.
"""

from __future__ import annotations

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from shapecheck.mechanics.beams.buckling.model import BucklingModel, Hold
from shapecheck.mechanics.beams.piecewise import Floats

U, PHI, V = range(3)

# Elements at first. There are fewer between restraints that are within _CLOSE of the shortest elements of each other.
_BETWEEN_RESTRAINTS = 4
_BETWEEN_CLOSE_RESTRAINTS = 2
_CLOSE = 150
# Of the longest bay. A far shorter element would be so stiff that rounding drowned its neighbours.
_SHORTEST_ELEMENT = 1e-3

# The four cubics of an element, by power of t: for the value and slope at its start, and then at its end.
_CUBICS = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]])
_DERIVATIVE = np.diag([1.0, 2, 3], k=-1)  # takes a cubic's coefficients to those of its slope
_CUBICS_AND_DERIVATIVES = np.stack([_CUBICS, _CUBICS @ _DERIVATIVE, _CUBICS @ _DERIVATIVE @ _DERIVATIVE])
_POWERS_OF_LENGTH = np.array([0, 1, 0, 1]) - np.arange(3)[:, None]  # [derivative, cubic]


@dataclass(frozen=True)
class Mesh:
    nodes: Floats
    bases: Floats  # [node, value or slope, movement, freedom]
    between_restraints: Floats  # the same of a node at which only the continuous restraints act
    shortest: float

    @property
    def lengths(self) -> Floats:
        return self.nodes[1:] - self.nodes[:-1]

    def halved(self) -> Mesh:
        """With a node in the middle of each element that is long enough."""
        elements = np.flatnonzero(self.lengths >= 2 * self.shortest)
        middles = (self.nodes[elements] + self.nodes[elements + 1]) / 2
        nodes = np.sort(np.concatenate([self.nodes, middles]))
        bases = np.empty((len(nodes), *self.between_restraints.shape))
        bases[:] = self.between_restraints
        bases[nodes.searchsorted(self.nodes)] = self.bases
        return Mesh(nodes, bases, self.between_restraints, self.shortest)

    def between(self, start: float, end: float) -> Mesh:
        """The part between two nodes, clamped where it was cut from the rest."""
        first, last = self.nodes.searchsorted([start, end]).tolist()
        bases = self.bases[first : last + 1].copy()
        if first > 0:
            bases[0] = 0.0
        if last < len(self.nodes) - 1:
            bases[-1] = 0.0
        return Mesh(self.nodes[first : last + 1], bases, self.between_restraints, self.shortest)

    def positions(self, t: Floats) -> Floats:
        """[element, station], where `t` runs from 0 to 1 along each."""
        return self.nodes[:-1, None] + self.lengths[:, None] * t

    def interpolation(self, t: Floats) -> Floats:
        """[element, station, derivative, movement, freedom]: what each of an element's freedoms gives at `t`."""
        cubics = _CUBICS_AND_DERIVATIVES @ t ** np.arange(4)[:, None]  # [derivative, cubic, station]
        scales = self.lengths[:, None, None] ** _POWERS_OF_LENGTH  # [element, derivative, cubic]
        scaled = cubics.transpose(2, 0, 1) * scales[:, None]  # [element, station, derivative, cubic]
        of_cubics = np.concatenate([self.bases[:-1], self.bases[1:]], axis=1)  # [element, cubic, movement, freedom]
        product: Floats = scaled[:, :, :, None, :, None] * of_cubics.transpose(0, 2, 1, 3)[:, None, None]
        return product.reshape(*product.shape[:4], -1)


def first_mesh(model: BucklingModel) -> Mesh:
    """With a node at each restraint and load. Of two that are too close together, the second shares the first's."""
    shortest = _SHORTEST_ELEMENT * max(end - start for start, end in pairwise(model.supports))
    holds_at_points = [(hold.x, hold) for hold in model.holds if hold.x is not None]
    restrained = _with_points(model.supports, (x for x, _ in holds_at_points), shortest)
    nodes = _divided(_with_points(restrained, model.load_points, shortest), restrained, shortest)

    movements = 3 if model.moves_vertically else 2
    continuous = [hold._replace(is_clamped=True) for hold in model.holds if hold.x is None]
    between_restraints = _bases(continuous, movements)
    holds_by_node: dict[int, list[Hold]] = defaultdict(list)
    for x, hold in holds_at_points:
        holds_by_node[nearest(nodes, x)].append(hold)

    bases = np.empty((len(nodes), *between_restraints.shape))
    bases[:] = between_restraints
    for node, holds in holds_by_node.items():
        bases[node] = _bases([*continuous, *holds], movements)
    return Mesh(np.array(nodes), bases, between_restraints, shortest)


def nearest(nodes: Sequence[float], x: float) -> int:
    after = min(max(bisect(nodes, x), 1), len(nodes) - 1)
    return after if nodes[after] - x < x - nodes[after - 1] else after - 1


def _with_points(nodes: Sequence[float], points: Iterable[float], shortest: float) -> list[float]:
    more = list(nodes)
    for x in points:
        if abs(more[nearest(more, x)] - x) >= shortest:
            more.insert(bisect(more, x), x)
    return more


def _divided(nodes: list[float], restrained: list[float], shortest: float) -> list[float]:
    """With enough more nodes that each length between restraints has several elements."""
    divided = []
    for start, end in pairwise(nodes):
        after = bisect(restrained, start)
        unrestrained = restrained[after] - restrained[after - 1]
        elements = _BETWEEN_RESTRAINTS if unrestrained > _CLOSE * shortest else _BETWEEN_CLOSE_RESTRAINTS
        count = math.ceil((end - start) / max(unrestrained / elements, 2 * shortest) - 1e-9)
        divided += [start + (end - start) * number / count for number in range(count)]
    return [*divided, nodes[-1]]


def _bases(holds: list[Hold], movements: int) -> Floats:
    """[value or slope, movement, freedom] of a node with these restraints."""
    rigid = [hold for hold in holds if hold.is_rigid]
    clamped = [hold for hold in rigid if hold.is_clamped]
    return np.array([_basis(rigid), _basis(clamped)])[:, :movements, :movements]


def _basis(holds: list[Hold]) -> list[list[float]]:
    heights = {hold.height for hold in holds if hold.movement == "sideways"}
    held = {hold.movement for hold in holds}
    basis = [[0.0] * 3 for _ in range(3)]
    if not heights:
        basis[U][U] = 1.0
    if "twist" not in held and len(heights) < 2:  # braces at two heights hold twist between them
        basis[PHI][PHI] = 1.0
        basis[U][PHI] = -sum(heights)
    if "vertical" not in held:
        basis[V][V] = 1.0
    return basis
