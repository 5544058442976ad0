"""Walls that come closer to one another than can have been meant, without being joined."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shapecheck.errors import Place, Problems
from shapecheck.mechanics.sections.geometry.edges import Flags, Floats, Indices, dot
from shapecheck.mechanics.sections.geometry.joints import Graph, meeting_boxes, point_boxes
from shapecheck.mechanics.sections.geometry.parts import show_length, show_point
from shapecheck.units import System

SUSPECT_GAP = 0.1  # of the wall's thickness
MOST_FAULTS = 20
_TO_TYPE = 12  # digits, so that a point copied from a message does touch


@dataclass
class NearMisses:
    graph: Graph
    t: Floats  # of each edge
    part: Indices  # of each edge
    names: Sequence[str]  # of each part
    system: System

    def judge(self, at_slit: Flags) -> list[str]:
        """Refuse what is surely a mistake, and warn of what may be one. `at_slit` is for the starts, then the ends."""
        graph = self.graph
        t = self.t
        count = len(self.t)
        edges = graph.edges
        node = np.concatenate([graph.tail, graph.head])
        thickest = float(t.max())
        free = np.bincount(node)[node] == 1
        suspect = np.minimum(SUSPECT_GAP * t, edges.length / 4)
        probes = np.concatenate([edges.start, edges.end, edges.at(0.5)])
        reach = np.concatenate([free, edges.length > thickest]) * thickest
        probe, other = meeting_boxes(point_boxes(probes, reach), edges.boxes(suspect))
        # A probe always meets its own edge, and an end meets all that are joined to it there.
        at = np.concatenate([node, np.full(count, -1)])[probe]
        apart = (graph.tail[other] != at) & (graph.head[other] != at) & (other != probe % count)
        if not np.count_nonzero(apart):
            return []
        middle = probe >= 2 * count
        self._refuse_side_by_side(probe[apart & middle] % count, other[apart & middle])
        end = probe[apart & ~middle]
        other = other[apart & ~middle]
        return self._judge_ends(end[~at_slit[end]], other[~at_slit[end]], free, suspect, at_slit)

    def _refuse_side_by_side(self, own: Indices, other: Indices) -> None:
        """Refuse parallel walls whose thicknesses overlap, judged at the middle of each of `own`."""
        this = self.graph.edges[own]
        that = self.graph.edges[other]
        middle = this.at(0.5)
        u, gap = that.nearest(middle)
        parallel = np.abs(dot(that.velocity(u) / that.length, this.velocity(0.5) / this.length)) > 1 - 1e-6
        overlapping = parallel & (u > 0) & (u < 1) & (gap < 0.99 * (self.t[own] + self.t[other]) / 2)
        problems = Problems()
        reported = set[frozenset[int]]()
        for k in np.flatnonzero(overlapping):
            if (pair := frozenset(self.part[[own[k], other[k]]])) not in reported and len(reported) < MOST_FAULTS:
                reported.add(pair)
                problems.add(*self._overlap(middle[k], own[k], other[k], gap[k]), self._place(own[k]))
        problems.raise_any()

    def _judge_ends(self, end: Indices, other: Indices, free: Flags, suspect: Floats, at_slit: Flags) -> list[str]:
        """Pairs of the end of one edge and another edge that does not meet it there."""
        graph = self.graph
        t = self.t
        count = len(self.t)
        edges = graph.edges
        node = np.concatenate([graph.tail, graph.head])
        ends = np.concatenate([edges.start, edges.end])
        own = end % count
        target = edges[other]
        u, gap = target.nearest(ends[end])
        heading = target.velocity(u) / target.length
        nearest = target.at(u)
        beside = np.abs(dot(heading, ends[end] - nearest)) <= graph.tolerance
        alongside = np.abs(dot(heading, edges[own].velocity(1.0 * (end >= count)) / edges.length[own])) > 0.999
        embedded = gap <= np.where(alongside, (t[other] + t[own]) / 2 * (1 - 1e-6), t[other] / 2 * (1 + 1e-6))
        wrong = np.where(free[end], (gap < SUSPECT_GAP * t[other]) | (beside & embedded), gap < suspect[other])
        doubtful = wrong | (free[end] & (gap < t[other]))
        for slit in ends[at_slit]:
            doubtful &= np.abs(ends[end] - slit) > t[other]
        if not doubtful.any():
            return []

        links: list[list[tuple[int, float]]] = [[] for _ in graph.nodes]
        for tail, head, length in zip(graph.tail.tolist(), graph.head.tolist(), edges.length.tolist(), strict=True):
            links[tail].append((head, length))
            links[head].append((tail, length))
        problems = Problems()
        warnings = []
        reported = set()
        # An arc's end has no coordinates to correct, so the straight wall is the one named.
        for k in sorted(np.flatnonzero(doubtful), key=lambda k: (not wrong[k], edges.sweep[own[k]] != 0, gap[k])):
            pair = frozenset(self.part[[own[k], other[k]]])
            here = ends[end[k]]
            # Walls that are joined close by, as in a short lip or a sharp corner, are near each other by right.
            detour = max(2 * t[other[k]], 4 * gap[k]) if free[end[k]] else 20 * t[other[k]]
            if pair in reported or _within(links, node[end[k]], {graph.tail[other[k]], graph.head[other[k]]}, detour):
                continue
            reported.add(pair)
            if not wrong[k]:
                cause, mend = self._gap(here, own[k], other[k], gap[k], nearest[k])
                warnings.append(f"{self.names[self.part[own[k]]]} is not joined at its end. {cause} {mend}")
            elif alongside[k] and beside[k] and gap[k] >= SUSPECT_GAP * t[other[k]]:
                problems.add(*self._overlap(here, own[k], other[k], gap[k]), self._place(own[k]))
            else:
                problems.add(*self._gap(here, own[k], other[k], gap[k], nearest[k]), self._place(own[k]))
            if len(reported) >= MOST_FAULTS:
                break
        problems.raise_any()
        return warnings

    def _place(self, edge: int) -> Place:
        return Place(item=self.names[self.part[edge]])

    def _name(self, own: int, other: int) -> str:
        return "another part of itself" if self.part[own] == self.part[other] else self.names[self.part[other]]

    def _overlap(self, at: complex, own: int, other: int, gap: float) -> tuple[str, str]:
        return (
            f"At {show_point(at, self.system)} the wall overlaps {self._name(own, other)}: their centerlines are "
            f"{show_length(gap, self.system)} apart.",
            "Draw them as one wall of their joint thickness, or move them apart.",
        )

    def _gap(self, at: complex, own: int, other: int, gap: float, nearest: complex) -> tuple[str, str]:
        return (
            f"At {show_point(at, self.system)} the wall leaves a gap of only {show_length(gap, self.system)} to the "
            f"centerline of {self._name(own, other)}.",
            f"To join them, move the point to {show_point(nearest, self.system, _TO_TYPE)}; to keep them apart, list "
            "it under slits.",
        )


def _within(links: Sequence[Sequence[tuple[int, float]]], start: int, goals: set[int], limit: float) -> bool:
    """Whether a path along the walls, no longer than `limit`, leads from one node to any of some others."""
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
