"""Walls that come closer to one another than can have been meant, without being joined.

A *probe* is a point of an edge about which other edges are sought. Probes are numbered: the starts of all the edges,
then their ends, then their middles. The first two kinds are together the *ends*, in the order of `Graph.end_nodes`.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.errors import Place, Problems
from shapecheck.mechanics.sections.geometry.edges import Flags, Floats, Indices, Points, dot
from shapecheck.mechanics.sections.geometry.joints import Graph, meeting_boxes, point_boxes
from shapecheck.mechanics.sections.geometry.parts import show_length, show_point
from shapecheck.units import System

SUSPECT_GAP = 0.1  # of the wall's thickness
MOST_FAULTS = 20
_DIGITS_TO_TYPE = 12  # so that a point copied from a message does touch
_ROUNDING = 1e-6
_NEARLY_PARALLEL = 0.999  # the cosine of the angle between two walls
_NO_NODE = -1


def judge_near_misses(
    graph: Graph, t: Floats, part: Indices, names: Sequence[str], is_at_slit: Flags, system: System
) -> list[str]:
    """Refuse what is surely a mistake, and give warnings of what may be one."""
    walls = _Walls(graph, t, part, names, is_at_slit, system)
    probe, other = walls.neighbors()
    if not len(probe):
        return []
    is_middle = probe >= 2 * len(t)
    walls.refuse_side_by_side(probe[is_middle] % len(t), other[is_middle])

    end = probe[~is_middle]
    other = other[~is_middle]
    is_meant = is_at_slit[end]
    return walls.judge(walls.misses(end[~is_meant], other[~is_meant]))


class _Miss(NamedTuple):
    """An end of one edge that is near another edge, and does not meet it."""

    end: int
    edge: int
    other: int
    gap: float
    nearest: complex  # on the other's centerline
    is_mistake: bool  # surely, and not just perhaps
    is_overlap: bool  # the two run side by side, too far apart to be meant as joined


@dataclass
class _Walls:
    graph: Graph
    t: Floats  # of each edge
    part: Indices  # of each edge
    names: Sequence[str]  # of each part
    is_at_slit: Flags  # of each end
    system: System

    @cached_property
    def end_nodes(self) -> Indices:
        return self.graph.end_nodes

    @cached_property
    def end_points(self) -> Points:
        return np.concatenate([self.graph.edges.start, self.graph.edges.end])

    @cached_property
    def is_free(self) -> Flags:
        """For each end, whether no other edge meets it."""
        is_alone: Flags = np.bincount(self.end_nodes) == 1
        return is_alone[self.end_nodes]

    @cached_property
    def suspect_gap(self) -> Floats:
        """For each edge, how near a joint of other walls must come to it to be a mistake."""
        gap: Floats = np.minimum(SUSPECT_GAP * self.t, self.graph.edges.length / 4)
        return gap

    def neighbors(self) -> tuple[Indices, Indices]:
        """Pairs of a probe and an edge that may be near it, and is not joined to it there."""
        graph = self.graph
        edges = graph.edges
        thickest = float(self.t.max())
        probes = np.concatenate([self.end_points, edges.at(0.5)])
        looks_far = np.concatenate([self.is_free, edges.length > thickest])
        reach = np.where(looks_far, thickest, 0.0)
        probe, other = meeting_boxes(point_boxes(probes, reach), edges.boxes(self.suspect_gap))

        # A probe always meets its own edge, and an end meets all that are joined to it there.
        node = np.concatenate([self.end_nodes, np.full(len(edges), _NO_NODE)])[probe]
        is_own_edge = other == probe % len(edges)
        is_joined = (graph.tail[other] == node) | (graph.head[other] == node)
        is_apart = ~(is_own_edge | is_joined)
        return probe[is_apart], other[is_apart]

    def refuse_side_by_side(self, edge: Indices, other: Indices) -> None:
        """Refuse parallel walls whose thicknesses overlap, judged at the middle of each `edge`."""
        this = self.graph.edges[edge]
        that = self.graph.edges[other]
        middle = this.at(0.5)
        u, gap = that.nearest(middle)
        cosine = dot(that.velocity(u) / that.length, this.velocity(0.5) / this.length)
        is_parallel = np.abs(cosine) > 1 - _ROUNDING
        is_abreast = (u > 0) & (u < 1)
        is_too_close = gap < 0.99 * (self.t[edge] + self.t[other]) / 2

        problems = Problems()
        reported = set[frozenset[int]]()
        for index in np.flatnonzero(is_parallel & is_abreast & is_too_close):
            parts = frozenset(self.part[[edge[index], other[index]]])
            if parts not in reported and len(reported) < MOST_FAULTS:
                reported.add(parts)
                cause, mend = self._overlap_message(middle[index], edge[index], other[index], gap[index])
                problems.add(cause, mend, Place(item=self._name(edge[index])))
        problems.raise_any()

    def misses(self, end: Indices, other: Indices) -> list[_Miss]:
        """Of pairs of an end and another edge that does not meet it, those that are near enough to doubt."""
        edges = self.graph.edges
        edge = end % len(edges)
        point = self.end_points[end]
        is_free = self.is_free[end]
        t_other = self.t[other]

        that = edges[other]
        u, gap = that.nearest(point)
        nearest = that.at(u)
        heading = that.velocity(u) / that.length
        u_of_end = np.where(end < len(edges), 0.0, 1.0)
        own_heading = edges[edge].velocity(u_of_end) / edges.length[edge]
        is_abreast = np.abs(dot(heading, point - nearest)) <= self.graph.tolerance  # and not off the other's end
        is_parallel = np.abs(dot(heading, own_heading)) > _NEARLY_PARALLEL

        # Walls may lie face to face. But one that runs into another and stops at its face was meant to join it.
        within_both_faces = (t_other + self.t[edge]) / 2 * (1 - _ROUNDING)
        up_to_face = t_other / 2 * (1 + _ROUNDING)
        is_embedded = is_abreast & (gap <= np.where(is_parallel, within_both_faces, up_to_face))
        all_but_touches = gap < SUSPECT_GAP * t_other
        is_mistake = np.where(is_free, all_but_touches | is_embedded, gap < self.suspect_gap[other])
        is_overlap = is_parallel & is_abreast & ~all_but_touches

        is_doubtful = is_mistake | (is_free & (gap < t_other))
        for slit in self.end_points[self.is_at_slit]:
            is_doubtful &= np.abs(point - slit) > t_other
        return [
            _Miss(end[k], edge[k], other[k], gap[k], nearest[k], is_mistake[k], is_overlap[k])
            for k in np.flatnonzero(is_doubtful)
        ]

    def judge(self, misses: list[_Miss]) -> list[str]:
        """Refuse the mistakes and give warnings of the rest, once for each two walls."""

        def worst_first(miss: _Miss) -> tuple[bool, bool, float]:
            # An arc's end has no coordinates to correct, so the straight wall is the one named.
            is_arc = self.graph.edges.sweep[miss.edge] != 0
            return not miss.is_mistake, is_arc, miss.gap

        problems = Problems()
        warnings = []
        reported = set()
        for miss in sorted(misses, key=worst_first):
            parts = frozenset(self.part[[miss.edge, miss.other]])
            if parts in reported or self._is_joined_close_by(miss):
                continue
            reported.add(parts)

            if miss.is_mistake and miss.is_overlap:
                cause, mend = self._overlap_message(self.end_points[miss.end], miss.edge, miss.other, miss.gap)
            else:
                cause, mend = self._gap_message(miss)
            if miss.is_mistake:
                problems.add(cause, mend, Place(item=self._name(miss.edge)))
            else:
                warnings.append(f"{self._name(miss.edge)} is not joined at its end. {cause} {mend}")
            if len(reported) >= MOST_FAULTS:
                break
        problems.raise_any()
        return warnings

    def _is_joined_close_by(self, miss: _Miss) -> bool:
        """Walls that are, as in a short lip or a sharp corner, are near each other by right."""
        t = self.t[miss.other]
        longest_way = max(2 * t, 4 * miss.gap) if self.is_free[miss.end] else 20 * t
        other_nodes = {self.graph.tail[miss.other], self.graph.head[miss.other]}
        return _has_path(self._links, self.end_nodes[miss.end], other_nodes, longest_way)

    @cached_property
    def _links(self) -> list[list[tuple[int, float]]]:
        """For each node, its neighbors and the length of the edge to each."""
        graph = self.graph
        lengths = graph.edges.length.tolist()
        links: list[list[tuple[int, float]]] = [[] for _ in graph.nodes]
        for tail, head, length in zip(graph.tail.tolist(), graph.head.tolist(), lengths, strict=True):
            links[tail].append((head, length))
            links[head].append((tail, length))
        return links

    def _name(self, edge: int) -> str:
        return self.names[int(self.part[edge])]

    def _name_of_other(self, edge: int, other: int) -> str:
        return "another part of itself" if self.part[edge] == self.part[other] else self._name(other)

    def _overlap_message(self, point: complex, edge: int, other: int, gap: float) -> tuple[str, str]:
        return (
            f"At {show_point(point, self.system)} the wall overlaps {self._name_of_other(edge, other)}: their "
            f"centerlines are {show_length(gap, self.system)} apart.",
            "Draw them as one wall of their joint thickness, or move them apart.",
        )

    def _gap_message(self, miss: _Miss) -> tuple[str, str]:
        point = show_point(self.end_points[miss.end], self.system)
        nearest = show_point(miss.nearest, self.system, _DIGITS_TO_TYPE)
        return (
            f"At {point} the wall leaves a gap of only {show_length(miss.gap, self.system)} to the "
            f"centerline of {self._name_of_other(miss.edge, miss.other)}.",
            f"To join them, move the point to {nearest}; to keep them apart, list it under slits.",
        )


def _has_path(links: Sequence[Sequence[tuple[int, float]]], start: int, goals: set[int], limit: float) -> bool:
    """Whether a path along the walls, no longer than `limit`, leads from a node to any of `goals` (Dijkstra)."""
    frontier = [(0.0, start)]
    reached = set()
    while frontier:
        distance, node = heapq.heappop(frontier)
        if node in goals:
            return True
        if node not in reached:
            reached.add(node)
            for neighbor, length in links[node]:
                if distance + length <= limit:
                    heapq.heappush(frontier, (distance + length, neighbor))
    return False
