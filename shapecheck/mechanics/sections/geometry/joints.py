"""Finding where edges touch or cross, and cutting them there."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from shapecheck.errors import InputError, Place
from shapecheck.mechanics.sections.caching import cached_property
from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Indices, Points, cross, dot
from shapecheck.mechanics.sections.geometry.parts import show_length
from shapecheck.units import System

MOST_EDGES = 20_000
_MOST_PIECES = 3 * MOST_EDGES
_MOST_PAIRS = 1_500_000
_FEW_PAIRS = 10_000
_TOUCHING = 1e-7  # of the section's size


@dataclass(frozen=True, eq=False)
class Graph:
    """Edges that meet only at their ends."""

    edges: Edges
    parent: Indices  # the given edge that each is a piece of
    tail: Indices  # the node at each edge's start
    head: Indices
    tolerance: float

    @cached_property
    def nodes(self) -> Points:
        nodes = np.zeros(max(self.tail.max(), self.head.max()) + 1, dtype=complex)
        nodes[self.head] = self.edges.end
        nodes[self.tail] = self.edges.start
        return nodes

    def twins(self) -> Indices:
        """For each edge, the first edge that covers the same ground: itself, unless it is a repeat."""
        ends = [(a, b) if a < b else (b, a) for a, b in zip(self.tail.tolist(), self.head.tolist(), strict=True)]
        if len(set(ends)) == len(ends):
            return np.arange(len(ends))
        bends = np.where(self.tail < self.head, self.edges.sweep, -self.edges.sweep) * self.edges.length
        seen: dict[tuple[int, int], list[tuple[int, float]]] = {}
        firsts = []
        for edge, (pair, bend) in enumerate(zip(ends, bends.tolist(), strict=True)):
            rivals = seen.setdefault(pair, [])
            rivals.append((edge, bend))
            firsts.append(next(first for first, other in rivals if abs(other - bend) <= 16 * self.tolerance))
        return np.array(firsts)


def refuse_scale(edges: Edges, system: System) -> None:
    """Refuse a size or a position that would leave the results to rounding error."""
    if edges.size and not 1e-6 <= edges.size <= 1e9:
        cause = f"The section is {show_length(edges.size, system)} across, which is beyond any section."
        raise InputError.of(cause, "Check the numbers and their units.")
    if edges.size and edges.noise > 1e-5:
        raise InputError.of("The section is too far from the origin for its size.", "Move it nearer.")


def too_thin(name: str, size: float, system: System) -> InputError:
    cause = f"The thickness is next to zero beside a section {show_length(size, system)} across."
    return InputError.of(cause, "Check the numbers and their units.", Place(item=name))


def touching_distance(edges: Edges) -> float:
    return max(_TOUCHING, edges.noise) * edges.size


def connect(edges: Edges, cuts: tuple[Indices, Floats] | None = None) -> Graph:
    """Cut the edges wherever they touch or cross, and at any further `cuts`, and number the nodes."""
    tolerance = touching_distance(edges)
    boxes = edges.boxes(tolerance)
    first, second = meeting_boxes(boxes, boxes)
    other = first != second
    first = first[other]
    second = second[other]
    this = edges[first]
    that = edges[second]
    candidates = np.array([that.start, that.end, *_intersections(this, that, tolerance)])
    u, distance = this.nearest(candidates)
    on_both = distance <= tolerance
    # Where the end of one line already touches another, a shallow crossing beside it is the same joint.
    may_cross = ~(on_both[0] | on_both[1])
    on_both[2:] &= may_cross | (this.sweep != 0) | (that.sweep != 0) if edges.curved else may_cross
    if np.count_nonzero(on_both[2:]):
        on_both[2:] &= that.nearest(candidates[2:])[1] <= tolerance
    which = first[on_both.nonzero()[1]]
    u = u[on_both]
    if cuts is not None:
        which = np.concatenate([which, cuts[0]])
        u = np.concatenate([u, cuts[1]])
    pieces, parent = edges.split(which, u, 2 * tolerance)
    if len(pieces) > _MOST_PIECES:
        raise _too_intricate()
    node = number_points(np.concatenate([pieces.start, pieces.end]), 3 * tolerance)
    tail = node[: len(pieces)]
    head = node[len(pieces) :]
    if np.count_nonzero(real := tail != head) == len(pieces):
        return Graph(pieces, parent, tail, head, tolerance)
    return Graph(pieces[real], parent[real], tail[real], head[real], tolerance)


def meeting_boxes(these: Floats, those: Floats) -> tuple[Indices, Indices]:
    """Every pair of one of `these` boxes and one of `those` that overlap."""
    if these.shape[1] * those.shape[1] <= _FEW_PAIRS:
        overlap = (these[:2, :, None] <= those[2:, None]) & (those[:2, None] <= these[2:, :, None])
        first, second = (overlap[0] & overlap[1]).nonzero()
        return first, second

    import shapely

    tree = shapely.STRtree(np.asarray(shapely.box(*those)))
    queries = np.asarray(shapely.box(*these))
    found = []
    total = 0
    batch = 250
    for offset in range(0, len(queries), batch):
        found.append(tree.query(queries[offset : offset + batch]) + np.array([[offset], [0]]))
        total += found[-1].shape[1]
        if total > _MOST_PAIRS:
            raise _too_intricate()
    first, second = np.concatenate(found, axis=1)
    return first, second


def point_boxes(points: Points, reach: Floats | float) -> Floats:
    return np.array([points.real - reach, points.imag - reach, points.real + reach, points.imag + reach])


def components(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` things, the lowest-numbered thing that the given links connect it to."""
    leader = list(range(count))
    for a, b in zip(first.tolist(), second.tolist(), strict=True):
        while leader[a] != a:
            leader[a] = a = leader[leader[a]]
        while leader[b] != b:
            leader[b] = b = leader[leader[b]]
        leader[max(a, b)] = min(a, b)
    for thing in range(count):
        leader[thing] = leader[leader[thing]]
    return np.array(leader)


def _too_intricate() -> InputError:
    return InputError.of(
        f"The parts cross or crowd one another too often: the limit is {_MOST_PIECES:,} pieces between joints "
        f"and {_MOST_PAIRS:,} pairs of neighbors.",
        "Simplify the section.",
    )


def _intersections(this: Edges, that: Edges, tolerance: float) -> list[Points]:
    """Where the whole lines or circles of each pair meet. A pair that does not gets some harmless point."""
    slant = cross(this.chord, that.chord)
    parallel = np.abs(slant) <= 1e-12 * this.length * that.length
    of_lines = this.start + this.chord * cross(that.start - this.start, that.chord) / np.where(parallel, np.inf, slant)
    if not (this.curved or that.curved):
        return [of_lines]

    # A circle meets another circle where it meets their radical axis.
    this_arc = this.sweep != 0
    that_arc = that.sweep != 0
    center = np.where(this_arc, this.center, that.center)
    radius = np.abs(np.where(this_arc, this.start, that.start) - center)
    apart = that.center - this.center
    spacing = np.maximum(np.abs(apart), tolerance)
    apart = np.where(spacing > tolerance, apart / spacing, 1)
    along = (spacing**2 + radius**2 - np.abs(that.start - that.center) ** 2) / (2 * spacing)
    through = np.where(this_arc, np.where(that_arc, center + apart * along, that.start), this.start)
    heading: Points = np.where(this_arc, np.where(that_arc, 1j * apart, that.chord), this.chord)
    heading /= np.abs(heading)
    foot = through + heading * dot(heading, center - through)
    depth = radius - np.abs(foot - center)
    half_chord = np.sqrt(np.where(depth > tolerance, depth * (2 * radius - depth), 0))
    concentric = this_arc & that_arc & (spacing <= tolerance)
    meetings = [np.where(concentric, this.start, foot + side * heading * half_chord) for side in (1, -1)]
    return [np.where(this_arc | that_arc, meeting, of_lines) for meeting in meetings]


def number_points(points: Points, tolerance: float) -> Indices:
    """The same number for points within about `tolerance` of one another."""
    scaled = ((points - points[0]) / (2 * tolerance)).tolist()
    exact: dict[complex, int] = {}
    cells: dict[tuple[int, int], int] = {}
    for point in dict.fromkeys(scaled):
        x = math.floor(point.real)
        y = math.floor(point.imag)
        for cell in ((x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)):
            if cell in cells:
                exact[point] = cells[cell]
                break
        else:
            exact[point] = cells[round(point.real), round(point.imag)] = len(cells)
    return np.array([exact[point] for point in scaled])
