"""Joining walls into a network, and refusing walls that cannot be what was meant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shapecheck.errors import InputError, Place, Problems
from shapecheck.mechanics.sections.centerline.near_misses import MOST_FAULTS, SUSPECT_GAP, judge_near_misses
from shapecheck.mechanics.sections.geometry.body import Body, Slit
from shapecheck.mechanics.sections.geometry.edges import Edges, Flags, Floats, Indices
from shapecheck.mechanics.sections.geometry.joints import (
    EdgePoints,
    Graph,
    components,
    connect,
    refuse_scale,
    too_thin,
    touching_distance,
)
from shapecheck.mechanics.sections.geometry.parts import Material, Wall, show_point
from shapecheck.units import System

_THINNEST = 1e-7  # of the section's size


@dataclass(frozen=True, eq=False)
class Network:
    """Walls, cut into edges that meet only at nodes."""

    body: Body
    t: Floats  # of each edge
    tail: Indices  # the node at each edge's start
    head: Indices  # and at its end
    nodes: int
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def cells(self) -> int:
        """The number of closed cells, by Euler's formula."""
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
    drawn = Edges.joined(wall.edges for wall in walls)
    wall_of = np.arange(len(walls)).repeat([len(wall.edges) for wall in walls])
    thickness = np.array([wall.t for wall in walls])
    names = tuple(wall.name for wall in walls)
    materials = tuple(wall.material for wall in walls)

    refuse_scale(drawn, system)
    _refuse_thin_walls(walls, drawn.size, system)
    _refuse_points(drawn, wall_of, names, system)

    cuts = _locate_slits(drawn, thickness[wall_of], slits, system) if slits else None
    graph = connect(drawn, cuts)
    part = wall_of[graph.parent]
    t = thickness[part]
    _refuse_overlaps(graph, part, names, system)

    located_slits = () if cuts is None else _slits_at(drawn, cuts)
    slit_nodes = [int(np.abs(graph.nodes - slit.point).argmin()) for slit in located_slits]
    notes = tuple(_idle_slit_notes(graph, slit_nodes))
    graph, is_at_slit = _open_slits(graph, part, slit_nodes)
    warnings = () if trusted else tuple(judge_near_misses(graph, t, part, names, is_at_slit, system))

    # Slits leave some numbers of nodes unused.
    is_used = np.bincount(graph.end_nodes) > 0
    nodes = int(is_used.sum())
    new_number = is_used.cumsum() - 1
    tail = new_number[graph.tail]
    head = new_number[graph.head]

    piece_of_edge = components(nodes, tail, head)[tail]
    part_by_piece = dict(zip(piece_of_edge.tolist(), part.tolist(), strict=True))
    piece_names = [names[index] for index in part_by_piece.values()]  # each piece is known by one of its walls
    body = Body(
        edges=graph.edges,
        part=part,
        names=names,
        materials=materials,
        reference=reference or materials[0],
        t=t,
        pieces=len(piece_names),
        loose=(piece_names[1], piece_names[0]) if len(piece_names) > 1 else None,
        slits=located_slits,
    )
    return Network(body, t, tail, head, nodes, warnings, notes)


def _refuse_thin_walls(walls: Sequence[Wall], size: float, system: System) -> None:
    for wall in walls:
        if wall.t < _THINNEST * size:
            raise too_thin(wall.name, size, system)


def _refuse_points(edges: Edges, wall_of: Indices, names: Sequence[str], system: System) -> None:
    problems = Problems()
    shortest = 10 * touching_distance(edges) if edges.size else 0
    for edge in np.flatnonzero(edges.length <= shortest)[:MOST_FAULTS]:
        problems.add(
            f"The wall has a piece of zero length, or next to none, at {show_point(edges.start[edge], system)}.",
            "Remove the repeated point, or give the wall a length.",
            Place(item=names[wall_of[edge]]),
        )
    problems.raise_any()


def _refuse_overlaps(graph: Graph, part: Indices, names: Sequence[str], system: System) -> None:
    twins = graph.twins()
    problems = Problems()
    for edge in np.flatnonzero(twins != np.arange(len(twins)))[:MOST_FAULTS]:
        other = "itself" if part[twins[edge]] == part[edge] else names[part[twins[edge]]]
        start = show_point(graph.edges.start[edge], system)
        end = show_point(graph.edges.end[edge], system)
        problems.add(
            f"The wall overlaps {other} from {start} to {end}, so that material would count twice.",
            "Draw that length once, with its whole thickness.",
            Place(item=names[part[edge]]),
        )
    problems.raise_any()


def _locate_slits(edges: Edges, t: Floats, slits: Sequence[complex], system: System) -> EdgePoints:
    """The edge and u of each slit. One that is typed a little off the end of an edge is at that end."""
    edge_of_slit = []
    u_of_slit = []
    for number, slit in enumerate(slits):
        u, distance = edges.nearest(np.asarray(slit))
        edge = int(distance.argmin())
        if distance[edge] > t[edge] / 2:
            raise InputError.of(
                f"The slit at {show_point(slit, system)} is not on any wall.",
                f"Put it on a centerline; the nearest point is {show_point(edges.at(u)[edge], system)}.",
                Place(item=f"slits[{number}]"),
            )
        is_near_end = min(u[edge], 1 - u[edge]) * edges.length[edge] < SUSPECT_GAP * t[edge]
        edge_of_slit.append(edge)
        u_of_slit.append(round(u[edge]) if is_near_end else u[edge])
    return EdgePoints(np.array(edge_of_slit), np.array(u_of_slit, dtype=float))


def _slits_at(edges: Edges, cuts: EdgePoints) -> tuple[Slit, ...]:
    slit_edges = edges[cuts.edge]
    points = slit_edges.at(cuts.u)
    headings = slit_edges.velocity(cuts.u) / slit_edges.length
    return tuple(map(Slit, points.tolist(), headings.tolist()))


def _idle_slit_notes(graph: Graph, slit_nodes: list[int]) -> Iterator[str]:
    edges_at_node = np.bincount(graph.end_nodes)
    for number, node in enumerate(slit_nodes):
        first = slit_nodes.index(node)
        if first < number:
            yield f"slits[{number}] has no effect: it is at the same place as slits[{first}]."
        elif edges_at_node[node] == 1:
            yield f"slits[{number}] is at a free end, so it has no effect but to say that any gap there is meant."


def _open_slits(graph: Graph, part: Indices, slit_nodes: list[int]) -> tuple[Graph, Flags]:
    """Give each wall that ends at a slit a node of its own. Where none ends, cut those that pass through.

    Also gives which ends were freed, in the order of `Graph.end_nodes`.
    """
    node = graph.end_nodes
    wall_changes = part[1:] != part[:-1]
    is_first_of_wall = np.concatenate([[True], wall_changes])
    is_last_of_wall = np.concatenate([wall_changes, [True]])
    is_end_of_wall = np.concatenate([is_first_of_wall, is_last_of_wall])

    is_freed = np.zeros(len(node), dtype=bool)
    for slit_node in slit_nodes:
        is_here = node == slit_node
        wall_ends_here = is_here & is_end_of_wall
        is_freed |= wall_ends_here if wall_ends_here.any() else is_here
    node[is_freed] = len(graph.nodes) + np.arange(is_freed.sum())
    return replace(graph, tail=node[: len(part)], head=node[len(part) :]), is_freed
