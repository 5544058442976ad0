"""The equations of a network of walls, which are those of a network of resistors."""

from __future__ import annotations

import heapq
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Floats, Indices

_FEW_NODES = 40  # so few are solved as a dense matrix
_MOST_NEIGHBORS = 40  # a node with more is left to the dense matrix,
_MOST_DENSE = 2000  # unless that would have more nodes than this

_Links = dict[int, dict[int, float]]
"""For each node, its conductance to each of its neighbors."""


class _Elimination(NamedTuple):
    node: int
    conductance: float  # to all its neighbors together
    shares: dict[int, float]  # of that, by neighbor


class Laplacian:
    """Finds the nodal values u for which Σ k (u_here - u_neighbor) is a given source at every node.

    Nodes with few neighbors are eliminated one by one, which takes linear time for open sections and rows of cells.
    What remains is solved as a dense matrix.
    """

    def __init__(self, count: int, tail: Indices, head: Indices, conductance: Floats) -> None:
        self._eliminations: list[_Elimination] = []
        self._dense_nodes = np.arange(count)
        if count > _FEW_NODES:
            links = _links(count, tail, head, conductance)
            self._eliminations = _eliminate(links)
            self._dense_nodes = np.array(list(links))
            tail, head, conductance = _renumbered_edges(links)
        self._flexibility = _flexibility(len(self._dense_nodes), tail, head, conductance)

    def solve(self, sources: Floats) -> Floats:
        if not self._eliminations:
            return self._flexibility @ sources

        # Each node that was eliminated hands its source on to its neighbors.
        source = sources.tolist()
        for node, _, shares in self._eliminations:
            for neighbor, share in shares.items():
                source[neighbor] += share * source[node]

        values = np.zeros(len(source))
        values[self._dense_nodes] = self._flexibility @ np.array(source)[self._dense_nodes]

        # In reverse order, its value then follows from theirs.
        u = values.tolist()
        for node, conductance, shares in reversed(self._eliminations):
            mean_of_neighbors = sum(share * u[neighbor] for neighbor, share in shares.items())
            u[node] = source[node] / conductance + mean_of_neighbors
        return np.array(u)


def _links(count: int, tail: Indices, head: Indices, conductance: Floats) -> _Links:
    """Edges in parallel become one link."""
    links: _Links = {node: {} for node in range(count)}
    for start, end, k in zip(tail.tolist(), head.tolist(), conductance.tolist(), strict=True):
        links[start][end] = links[end][start] = links[start].get(end, 0.0) + k
    return links


def _eliminate(links: _Links) -> list[_Elimination]:
    """Take nodes out of `links`, those with fewest neighbors first, by the star-mesh transform.

    A node with conductances k to its neighbors gives way to a link of kᵢ·kⱼ/Σk between each two of them. Nothing is
    subtracted, so no digits are lost.
    """
    eliminations = []
    queue = [(len(neighbors), node) for node, neighbors in links.items()]
    heapq.heapify(queue)
    while len(links) > _FEW_NODES:
        neighbor_count, node = heapq.heappop(queue)
        if node not in links or neighbor_count != len(links[node]):
            continue  # an entry that is out of date
        if neighbor_count > _MOST_NEIGHBORS and len(links) <= _MOST_DENSE:
            break

        star = links.pop(node)
        conductance = sum(star.values())
        shares = {neighbor: k / conductance for neighbor, k in star.items()}
        for neighbor, share in shares.items():
            mesh = links[neighbor]
            del mesh[node]
            for other, k in star.items():
                if other != neighbor:
                    mesh[other] = mesh.get(other, 0.0) + share * k
            heapq.heappush(queue, (len(mesh), neighbor))
        eliminations.append(_Elimination(node, conductance, shares))
    return eliminations


def _renumbered_edges(links: _Links) -> tuple[Indices, Indices, Floats]:
    """The tail, head and conductance of each link, with the nodes that remain numbered from zero."""
    number_of = {node: number for number, node in enumerate(links)}
    tail = []
    head = []
    conductance = []
    for node, neighbors in links.items():
        for neighbor, k in neighbors.items():
            if node < neighbor:
                tail.append(number_of[node])
                head.append(number_of[neighbor])
                conductance.append(k)
    return np.array(tail), np.array(head), np.array(conductance)


def _flexibility(count: int, tail: Indices, head: Indices, conductance: Floats) -> Floats:
    """[node, node]: the values that a unit source at each node gives, with the first node held at zero."""
    tail_to_head = np.bincount(tail * count + head, conductance, count * count).reshape(count, count)
    matrix = -tail_to_head - tail_to_head.T
    np.fill_diagonal(matrix, -matrix.sum(axis=1))
    flexibility = np.zeros((count, count))
    flexibility[1:, 1:] = np.linalg.inv(matrix[1:, 1:])
    return flexibility
