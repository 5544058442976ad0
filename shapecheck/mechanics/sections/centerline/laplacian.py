"""The equations of a network of walls, which are those of a network of resistors."""

from __future__ import annotations

import heapq

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Floats, Indices

_FEW_NODES = 40
_MOST_NEIGHBORS = 40
_MOST_DENSE = 2000

_Step = tuple[int, float, list[tuple[int, float]]]  # a node, its total conductance, and each neighbor's share of that


class Laplacian:
    """Finds the nodal values u for which Σ k (u_here - u_neighbor) is a given source at every node.

    Nodes with few neighbors are eliminated one by one, which takes linear time for open sections and rows of cells.
    What remains is solved as a dense matrix.
    """

    def __init__(self, count: int, tail: Indices, head: Indices, conductance: Floats) -> None:
        self._steps: list[_Step] = []
        self._rest = np.arange(count)
        if count > _FEW_NODES:
            links: dict[int, dict[int, float]] = {node: {} for node in range(count)}
            for a, b, k in zip(tail.tolist(), head.tolist(), conductance.tolist(), strict=True):
                links[a][b] = links[b][a] = links[a].get(b, 0.0) + k
            self._steps = _eliminate(links)
            self._rest = np.array(list(links))
            left = [(a, b, k) for a, neighbors in links.items() for b, k in neighbors.items() if a < b]
            tails, heads, conductance = map(np.array, zip(*left, strict=True))
            count = len(links)
            tail = np.searchsorted(self._rest, tails)
            head = np.searchsorted(self._rest, heads)
        between = np.bincount(tail * count + head, conductance, count * count).reshape(count, count)
        matrix = -between - between.T
        matrix.flat[:: count + 1] = -matrix.sum(axis=1)
        # The first node is held at zero.
        self._flexibility = np.zeros((count, count))
        self._flexibility[1:, 1:] = np.linalg.inv(matrix[1:, 1:])

    def solve(self, sources: Floats) -> Floats:
        if not self._steps:
            return self._flexibility @ sources
        load = sources.tolist()
        for node, _, shares in self._steps:
            for neighbor, share in shares:
                load[neighbor] += share * load[node]
        values = np.zeros(len(load))
        values[self._rest] = self._flexibility @ np.array(load)[self._rest]
        u = values.tolist()
        for node, total, shares in reversed(self._steps):
            u[node] = load[node] / total + sum([share * u[neighbor] for neighbor, share in shares])
        return np.array(u)


def _eliminate(links: dict[int, dict[int, float]]) -> list[_Step]:
    """Replace stars by meshes, smallest first. Nothing is subtracted, so no digits are lost."""
    steps = []
    queue = [(len(neighbors), node) for node, neighbors in links.items()]
    heapq.heapify(queue)
    while len(links) > _FEW_NODES:
        degree, node = heapq.heappop(queue)
        if node not in links or degree != len(links[node]):
            continue
        if degree > _MOST_NEIGHBORS and len(links) <= _MOST_DENSE:
            break
        star = links.pop(node)
        total = sum(star.values())
        shares = [(neighbor, k / total) for neighbor, k in star.items()]
        for neighbor, share in shares:
            theirs = links[neighbor]
            del theirs[node]
            for other, k in star.items():
                if other != neighbor:
                    theirs[other] = theirs.get(other, 0.0) + share * k
            heapq.heappush(queue, (len(theirs), neighbor))
        steps.append((node, total, shares))
    return steps
