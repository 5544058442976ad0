"""Cutting holes from solids, exactly, and refusing solids that cannot be what was meant.

All outlines are cut where they meet. A probe on each side of every piece then tells which solid, if any, lies there.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shapecheck.errors import InputError, Place, Problems
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Indices, cross
from shapecheck.mechanics.sections.geometry.joints import (
    Graph,
    components,
    connect,
    meeting_boxes,
    point_boxes,
    refuse_scale,
    too_thin,
)
from shapecheck.mechanics.sections.geometry.parts import Loop, Material, Solid, show_length, show_point
from shapecheck.mechanics.sections.solid.probes import EMPTY, MOST_FAULTS, solids_at
from shapecheck.units import System

_SUSPECT_GAP = 1e-3  # of the section's size
_THINNEST = 2.5e-6  # of the section's size: the least area for each unit of perimeter


def join_solids(
    solids: Sequence[Solid], holes: Sequence[Loop], reference: Material, system: System
) -> tuple[Body, list[str]]:
    """The body that is left when `holes` are cut from every solid, and any warnings."""
    outlines = [Loop(solid.name, solid.outline) for solid in solids]
    holes_of_solids = [hole for solid in solids for hole in solid.holes]
    loops = [*outlines, *holes_of_solids, *holes]
    graph = connect(Edges.joined(loop.edges for loop in loops))
    loop_of = np.repeat(np.arange(len(loops)), [len(loop.edges) for loop in loops])[graph.parent]
    _refuse_crossings(graph, loop_of, loops, system)
    if len(loops) == 1:
        return Body.of_solids(solids, reference), []

    graph = _without_repeats(graph)
    edges = graph.edges
    middle = edges.at(0.5)
    to_left = 4j * graph.tolerance * edges.chord / np.abs(edges.chord)
    solid_at, warnings = solids_at(np.concatenate([middle + to_left, middle - to_left]), solids, holes, system)
    on_left = solid_at[: len(edges)]
    on_right = solid_at[len(edges) :]

    # A boundary has its material on its left, so an edge between two solids is in the body twice.
    bounds_left = (on_left != on_right) & (on_left != EMPTY)
    bounds_right = (on_left != on_right) & (on_right != EMPTY)
    body = Body(
        edges=Edges.joined([edges[bounds_left], edges[bounds_right].reversed()]),
        part=np.concatenate([on_left[bounds_left], on_right[bounds_right]]),
        names=tuple(solid.name for solid in solids),
        materials=tuple(solid.material for solid in solids),
        reference=reference,
    )
    return _with_pieces_and_pinch(body, graph, on_left, on_right, system), warnings


def _without_repeats(graph: Graph) -> Graph:
    """Where two outlines run together, one edge stands for both."""
    firsts = np.flatnonzero(graph.twins() == np.arange(len(graph.edges)))
    return Graph(graph.edges[firsts], graph.parent[firsts], graph.tail[firsts], graph.head[firsts], graph.tolerance)


def _with_pieces_and_pinch(body: Body, graph: Graph, on_left: Indices, on_right: Indices, system: System) -> Body:
    """Both follow from the surface: the edges that have a solid on only one side."""
    is_surface = (on_left == EMPTY) != (on_right == EMPTY)
    surface = graph.edges.reversed(on_left == EMPTY)[is_surface]
    part = np.where(on_left == EMPTY, on_right, on_left)[is_surface]
    tail = graph.tail[is_surface]
    head = graph.head[is_surface]

    # The surface falls into rings. One around a piece has a positive area, and one around a hole a negative area.
    ring = components(len(graph.nodes), tail, head)[tail]
    outer_rings = np.flatnonzero(np.bincount(ring, surface.swept_areas()) > 0)
    if len(outer_rings) > 1:
        _refuse_slivers(surface, ring, part, body.names, system)
        in_first_piece = part[ring == outer_rings[0]][0]
        in_second_piece = part[ring == outer_rings[1]][0]
        body = replace(body, pieces=len(outer_rings), loose=(body.names[in_second_piece], body.names[in_first_piece]))

    # Where the material narrows to a point, the surface passes through a node twice.
    pinches = np.flatnonzero(np.bincount(np.concatenate([tail, head])) > 2)
    if len(pinches):
        body = replace(body, pinch=complex(graph.nodes[pinches[0]]))
    return body


def refuse_thin_solids(solids: Sequence[Solid], holes: Sequence[Loop], system: System) -> None:
    """The two faces of a solid must stay apart by more than the distance at which outlines touch."""
    whole = Edges.joined([*(solid.outline for solid in solids), *(hole.edges for hole in holes)])
    refuse_scale(whole, system)
    for solid in solids:
        # The areas of a crossed outline must not cancel here: that fault has its own message.
        area = np.abs(solid.outline.swept_areas()).sum()
        if area <= _THINNEST * whole.size * solid.outline.length.sum():
            raise too_thin(solid.name, whole.size, system)


def _refuse_crossings(graph: Graph, loop_of: Indices, loops: Sequence[Loop], system: System) -> None:
    """Refuse a loop that passes through a node twice, or has too few edges to enclose anything."""
    loop_and_node = np.column_stack([loop_of, graph.tail])
    visits, counts = np.unique(loop_and_node, axis=0, return_counts=True)
    crossing_of_loop = dict(visits[counts > 1].tolist())

    problems = Problems()
    for loop, node in list(crossing_of_loop.items())[:MOST_FAULTS]:
        problems.add(
            f"The outline crosses or touches itself at {show_point(graph.nodes[node], system)}.",
            "List its corners in order around it, and give any opening as a hole.",
            Place(item=loops[loop].name),
        )
    edges_in_loop = np.bincount(loop_of, minlength=len(loops))
    for loop in np.flatnonzero(edges_in_loop < 3)[:MOST_FAULTS].tolist():
        problems.add("The outline has next to no area.", "Check its dimensions.", Place(item=loops[loop].name))
    problems.raise_any()


def _refuse_slivers(surface: Edges, ring: Indices, part: Indices, names: Sequence[str], system: System) -> None:
    """Refuse separate pieces that all but touch."""
    least_gap = _SUSPECT_GAP * surface.size
    corner, edge = meeting_boxes(point_boxes(surface.start, least_gap), surface.boxes())
    are_separate = (ring[corner] != ring[edge]) & (part[corner] != part[edge])
    corner = corner[are_separate]
    edge = edge[are_separate]

    point = surface.start[corner]
    facing = surface[edge]
    u, gap = facing.nearest(point)
    # A point on the left of a boundary is across material from it, not across a gap.
    is_on_left = cross(facing.velocity(u), point - facing.at(u)) > 1e-6 * gap * facing.length
    gap[is_on_left] = np.inf
    if len(gap) and gap.min() < least_gap:
        narrowest = gap.argmin()
        raise InputError.of(
            f"At {show_point(point[narrowest], system)} the solid leaves a gap of only "
            f"{show_length(gap[narrowest], system)} to {names[part[edge[narrowest]]]}.",
            f"Close the gap, or open it to at least {show_length(least_gap, system)} if they are meant to be apart.",
            Place(item=names[part[corner[narrowest]]]),
        )
