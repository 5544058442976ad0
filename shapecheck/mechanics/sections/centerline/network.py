"""Joining walls into a network, and refusing walls that cannot be what was meant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shapecheck.errors import InputError, Place, Problems
from shapecheck.mechanics.sections.centerline.near_misses import MOST_FAULTS, SUSPECT_GAP, NearMisses
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Flags, Floats, Indices
from shapecheck.mechanics.sections.geometry.joints import (
    Graph,
    components,
    connect,
    refuse_scale,
    too_thin,
    touching_distance,
)
from shapecheck.mechanics.sections.geometry.parts import Material, Wall, show_point
from shapecheck.units import System


@dataclass(frozen=True, eq=False)
class Network:
    body: Body
    t: Floats
    tail: Indices
    head: Indices
    nodes: int
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def cells(self) -> int:
        return len(self.t) - self.nodes + self.body.pieces


def join_walls(
    walls: Sequence[Wall],
    slits: Sequence[complex] = (),
    reference: Material | None = None,
    system: System = "us",
    *,
    trusted: bool = False,
) -> Network:
    """`trusted` walls come from a template or the catalog, and are not searched for near misses."""
    given = Edges.joined(wall.edges for wall in walls)
    wall_of = np.arange(len(walls)).repeat([len(wall.edges) for wall in walls])
    thickness = np.array([wall.t for wall in walls])
    names = tuple(wall.name for wall in walls)
    refuse_scale(given, system)
    for wall in walls:
        if wall.t < 1e-7 * given.size:
            raise too_thin(wall.name, given.size, system)
    _refuse_points(given, wall_of, names, system)
    cuts = _locate_slits(given, thickness[wall_of], slits, system) if slits else None
    graph = connect(given, cuts)
    part = wall_of[graph.parent]
    _refuse_overlaps(graph, part, names, system)
    at_slit = np.zeros(2 * len(part), dtype=bool)
    opened: tuple[tuple[complex, complex], ...] = ()
    notes: tuple[str, ...] = ()
    if cuts is not None:
        slit = given[cuts[0]]
        opened = tuple(zip(slit.at(cuts[1]).tolist(), (slit.velocity(cuts[1]) / slit.length).tolist(), strict=True))
        places = [at for at, _ in opened]
        notes = tuple(_idle_slits(graph, places))
        graph, at_slit = _open_slits(graph, part, places)
    t = thickness[part]
    warnings = () if trusted else tuple(NearMisses(graph, t, part, names, system).judge(at_slit))
    # Slits leave some numbers unused.
    number = (np.bincount(np.concatenate([graph.tail, graph.head])) > 0).cumsum() - 1
    tail = number[graph.tail]
    head = number[graph.head]
    nodes = int(number[-1]) + 1
    part_of_piece = list(dict(zip(components(nodes, tail, head)[tail].tolist(), part.tolist(), strict=True)).values())
    materials = tuple(wall.material for wall in walls)
    loose = (names[part_of_piece[1]], names[part_of_piece[0]]) if part_of_piece[1:] else None
    body = Body(graph.edges, part, names, materials, reference or materials[0], t, len(part_of_piece), loose, opened)
    return Network(body, t, tail, head, nodes, warnings, notes)


def _refuse_points(edges: Edges, wall_of: Indices, names: Sequence[str], system: System) -> None:
    problems = Problems()
    shortest = 10 * touching_distance(edges) if edges.size else 0
    for edge in (edges.length <= shortest).nonzero()[0][:MOST_FAULTS]:
        problems.add(
            f"The wall has a piece of zero length, or next to none, at {show_point(edges.start[edge], system)}.",
            "Remove the repeated point, or give the wall a length.",
            Place(item=names[wall_of[edge]]),
        )
    problems.raise_any()


def _refuse_overlaps(graph: Graph, part: Indices, names: Sequence[str], system: System) -> None:
    twins = graph.twins()
    problems = Problems()
    for edge in (twins != np.arange(len(twins))).nonzero()[0][:MOST_FAULTS]:
        other = "itself" if part[twins[edge]] == part[edge] else names[part[twins[edge]]]
        start, end = (show_point(point[edge], system) for point in (graph.edges.start, graph.edges.end))
        problems.add(
            f"The wall overlaps {other} from {start} to {end}, so that material would count twice.",
            "Draw that length once, with its whole thickness.",
            Place(item=names[part[edge]]),
        )
    problems.raise_any()


def _locate_slits(edges: Edges, t: Floats, slits: Sequence[complex], system: System) -> tuple[Indices, Floats]:
    """The edge and u of each slit. One that is typed a little off the end of an edge is at that end."""
    which = []
    where = []
    for number, slit in enumerate(slits):
        u, distance = edges.nearest(np.asarray(slit))
        edge = int(distance.argmin())
        if distance[edge] > t[edge] / 2:
            raise InputError.of(
                f"The slit at {show_point(slit, system)} is not on any wall.",
                f"Put it on a centerline; the nearest point is {show_point(edges.at(u)[edge], system)}.",
                Place(item=f"slits[{number}]"),
            )
        near_end = min(u[edge], 1 - u[edge]) * edges.length[edge] < SUSPECT_GAP * t[edge]
        which.append(edge)
        where.append(round(u[edge]) if near_end else u[edge])
    return np.array(which), np.array(where, dtype=float)


def _idle_slits(graph: Graph, slits: Sequence[complex]) -> Iterator[str]:
    ends_at = np.bincount(np.concatenate([graph.tail, graph.head]))
    nodes = [int(np.abs(graph.nodes - slit).argmin()) for slit in slits]
    for number, node in enumerate(nodes):
        if (first := nodes.index(node)) < number:
            yield f"slits[{number}] has no effect: it is at the same place as slits[{first}]."
        elif ends_at[node] == 1:
            yield f"slits[{number}] is at a free end, so it has no effect but to say that any gap there is meant."


def _open_slits(graph: Graph, part: Indices, slits: Sequence[complex]) -> tuple[Graph, Flags]:
    """Give each wall that ends at a slit a node of its own. Where none ends, cut those that pass through."""
    node = np.concatenate([graph.tail, graph.head])
    changes = part[1:] != part[:-1]
    ends_a_wall = np.concatenate([[True], changes, changes, [True]])
    freed = np.zeros(len(node), dtype=bool)
    for slit in slits:
        here = node == np.abs(graph.nodes - slit).argmin()
        freed |= here & ends_a_wall if (here & ends_a_wall).any() else here
    node[freed] = len(graph.nodes) + np.arange(freed.sum())
    return replace(graph, tail=node[: len(part)], head=node[len(part) :]), freed
