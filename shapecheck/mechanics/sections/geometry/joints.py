"""Finding where edges touch or cross, and cutting them there."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shapecheck.errors import InputError, Place
from shapecheck.mechanics.sections.geometry.crossings import crossings
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices, Points
from shapecheck.mechanics.sections.geometry.parts import show_length
from shapecheck.units import System

MOST_EDGES = 20_000
_MOST_PIECES = 3 * MOST_EDGES
_MOST_PAIRS = 1_500_000
_FEW_PAIRS = 10_000  # of boxes: so few are all compared, without a search tree
_BOXES_AT_ONCE = 250
_TOUCHING = 1e-7  # of the section's size
_SMALLEST_SECTION = 1e-6  # inches
_LARGEST_SECTION = 1e9
_MOST_NOISE = 1e-5


class EdgePoints(NamedTuple):
    """Points, each given by an edge and how far along it the point is."""

    edge: Indices
    u: Floats


@dataclass(frozen=True, eq=False)
class Graph:
    """Edges that meet only at their ends."""

    edges: Edges
    parent: Indices  # the given edge that each is a piece of
    tail: Indices  # the node at each edge's start
    head: Indices  # and at its end
    tolerance: float  # the distance within which edges touch

    @property
    def end_nodes(self) -> Indices:
        """The node at the start of every edge, and then at the end of every edge."""
        return np.concatenate([self.tail, self.head])

    @cached_property
    def nodes(self) -> Points:
        nodes = np.zeros(max(self.tail.max(), self.head.max()) + 1, dtype=complex)
        nodes[self.head] = self.edges.end
        nodes[self.tail] = self.edges.start
        return nodes

    def twins(self) -> Indices:
        """For each edge, the first edge that covers the same ground: itself, unless it is a repeat."""
        lower = np.minimum(self.tail, self.head).tolist()
        higher = np.maximum(self.tail, self.head).tolist()
        node_pairs = list(zip(lower, higher, strict=True))
        if len(set(node_pairs)) == len(node_pairs):
            return np.arange(len(node_pairs))

        # Edges between the same two nodes are still distinct if they bulge differently.
        sweep_from_lower = np.where(self.tail < self.head, self.edges.sweep, -self.edges.sweep)
        bulges = (sweep_from_lower * self.edges.length).tolist()  # eight times the distance from the chord
        edges_between: dict[tuple[int, int], list[int]] = {}
        twins = []
        for edge, node_pair in enumerate(node_pairs):
            so_far = edges_between.setdefault(node_pair, [])
            so_far.append(edge)
            twins.append(next(other for other in so_far if abs(bulges[other] - bulges[edge]) <= 16 * self.tolerance))
        return np.array(twins)


def refuse_scale(edges: Edges, system: System) -> None:
    """Refuse a size or a position that would leave the results to rounding error."""
    if not edges.size:
        return
    if not _SMALLEST_SECTION <= edges.size <= _LARGEST_SECTION:
        cause = f"The section is {show_length(edges.size, system)} across, which is beyond any section."
        raise InputError.of(cause, "Check the numbers and their units.")
    if edges.noise > _MOST_NOISE:
        raise InputError.of("The section is too far from the origin for its size.", "Move it nearer.")


def too_thin(name: str, size: float, system: System) -> InputError:
    cause = f"The thickness is next to zero beside a section {show_length(size, system)} across."
    return InputError.of(cause, "Check the numbers and their units.", Place(item=name))


def touching_distance(edges: Edges) -> float:
    return max(_TOUCHING, edges.noise) * edges.size


def connect(edges: Edges, cuts: EdgePoints | None = None) -> Graph:
    """Cut the edges wherever they touch or cross, and at any further `cuts`, and number the nodes."""
    tolerance = touching_distance(edges)
    edge, u = _joints(edges, tolerance)
    if cuts is not None:
        edge = np.concatenate([edge, cuts.edge])
        u = np.concatenate([u, cuts.u])
    pieces, parent = edges.split(edge, u, 2 * tolerance)
    if len(pieces) > _MOST_PIECES:
        raise _too_intricate()

    node = number_points(np.concatenate([pieces.start, pieces.end]), 3 * tolerance)
    tail = node[: len(pieces)]
    head = node[len(pieces) :]
    has_length = tail != head
    if has_length.all():
        return Graph(pieces, parent, tail, head, tolerance)
    return Graph(pieces[has_length], parent[has_length], tail[has_length], head[has_length], tolerance)


def _joints(edges: Edges, tolerance: float) -> EdgePoints:
    """Every point at which an edge is touched by the end of another, or is crossed by it."""
    boxes = edges.boxes(tolerance)
    first, second = meeting_boxes(boxes, boxes)
    are_different = first != second
    first = first[are_different]
    this = edges[first]
    that = edges[second[are_different]]

    # [candidate, pair]: the two ends of `that`, and then the crossings.
    candidates = np.array([that.start, that.end, *crossings(this, that, tolerance)])
    u, distance = this.nearest(candidates)
    is_on_this = distance <= tolerance
    is_touch = is_on_this[:2]

    # Where the end of one line already touches another, a shallow crossing beside it is the same joint.
    may_cross = ~is_touch.any(axis=0) | (this.sweep != 0) | (that.sweep != 0)
    is_crossing = is_on_this[2:] & may_cross
    if is_crossing.any():
        _, distance_from_that = that.nearest(candidates[2:])
        is_crossing &= distance_from_that <= tolerance

    is_joint = np.concatenate([is_touch, is_crossing])
    _, pair = is_joint.nonzero()
    return EdgePoints(first[pair], u[is_joint])


def meeting_boxes(these: Floats, those: Floats) -> tuple[Indices, Indices]:
    """Every pair of one of `these` boxes and one of `those` that overlap. Both are as `Edges.boxes` gives them."""
    if these.shape[1] * those.shape[1] <= _FEW_PAIRS:
        # [x or y, one of these, one of those]
        starts_before_it_ends = these[:2, :, None] <= those[2:, None]
        ends_after_it_starts = these[2:, :, None] >= those[:2, None]
        overlap_in_x, overlap_in_y = starts_before_it_ends & ends_after_it_starts
        first, second = np.nonzero(overlap_in_x & overlap_in_y)
        return first, second

    import shapely

    tree = shapely.STRtree(np.asarray(shapely.box(*those)))
    queries = np.asarray(shapely.box(*these))
    firsts = []
    seconds = []
    pairs = 0
    # In batches, so that a section with too many pairs is refused before they fill the memory.
    for offset in range(0, len(queries), _BOXES_AT_ONCE):
        first, second = tree.query(queries[offset : offset + _BOXES_AT_ONCE])
        firsts.append(first + offset)
        seconds.append(second)
        pairs += len(first)
        if pairs > _MOST_PAIRS:
            raise _too_intricate()
    return np.concatenate(firsts), np.concatenate(seconds)


def point_boxes(points: Points, reach: Floats | float) -> Floats:
    """A square about each point, in the form that `Edges.boxes` gives."""
    return np.array([points.real - reach, points.imag - reach, points.real + reach, points.imag + reach])


def components(count: int, tail: Indices, head: Indices) -> Indices:
    """For each of `count` nodes, the lowest-numbered node that the edges connect it to. By union-find."""
    leader = list(range(count))

    def root_of(node: int) -> int:
        while leader[node] != node:
            leader[node] = leader[leader[node]]  # shortens the way for the next search
            node = leader[node]
        return node

    for start, end in zip(tail.tolist(), head.tolist(), strict=True):
        roots = (root_of(start), root_of(end))
        leader[max(roots)] = min(roots)
    return np.array([root_of(node) for node in range(count)])


def _too_intricate() -> InputError:
    return InputError.of(
        f"The parts cross or crowd one another too often: the limit is {_MOST_PIECES:,} pieces between joints "
        f"and {_MOST_PAIRS:,} pairs of neighbors.",
        "Simplify the section.",
    )


def number_points(points: Points, tolerance: float) -> Indices:
    """The same number for points within about `tolerance` of one another.

    A new point claims the nearest corner of a square grid. A later one takes its number if that is one of the four
    corners around it.
    """
    on_grid = ((points - points[0]) / (2 * tolerance)).tolist()
    number_of_point: dict[complex, int] = {}
    number_of_corner: dict[tuple[int, int], int] = {}
    for point in dict.fromkeys(on_grid):
        x = math.floor(point.real)
        y = math.floor(point.imag)
        around = ((x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1))
        corner = next((corner for corner in around if corner in number_of_corner), None)
        if corner is None:
            corner = (round(point.real), round(point.imag))
            number_of_corner[corner] = len(number_of_corner)
        number_of_point[point] = number_of_corner[corner]
    return np.array([number_of_point[point] for point in on_grid])
