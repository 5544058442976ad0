"""Cutting holes from solids, exactly, and refusing solids that cannot be what was meant.

All outlines are cut where they meet. A probe on each side of every piece then tells which solid, if any, lies there.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from shapecheck.errors import InputError, Place, Problems
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, Flags, Indices, Points, cross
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
from shapecheck.units import AREA, System, format_quantity

_SUSPECT_GAP = 1e-3  # of the section's size
_MOST_FAULTS = 20
_EMPTY = -1


def join_solids(
    solids: Sequence[Solid], holes: Sequence[Loop], reference: Material, system: System
) -> tuple[Body, list[str]]:
    """The body that is left when `holes` are cut from every solid, and any warnings."""
    own_holes = [hole for solid in solids for hole in solid.holes]
    loops = [*(Loop(solid.name, solid.outline) for solid in solids), *own_holes, *holes]
    graph = connect(Edges.joined(loop.edges for loop in loops))
    loop_of = np.repeat(np.arange(len(loops)), [len(loop.edges) for loop in loops])[graph.parent]
    _refuse_crossings(graph, loop_of, loops, system)
    if len(loops) == 1:
        return Body.of_solids(solids, reference), []

    distinct = np.flatnonzero(graph.twins() == np.arange(len(loop_of)))
    graph = Graph(graph.edges[distinct], distinct, graph.tail[distinct], graph.head[distinct], graph.tolerance)
    edges = graph.edges
    aside = 4j * graph.tolerance * edges.chord / np.abs(edges.chord)
    owner, warnings = _owners(
        _Probes(np.concatenate([edges.at(0.5) + aside, edges.at(0.5) - aside])), solids, holes, system
    )
    left = owner[: len(edges)]
    right = owner[len(edges) :]
    forward = (left != right) & (left != _EMPTY)
    backward = (left != right) & (right != _EMPTY)
    body = Body(
        Edges.joined([edges[forward], edges[backward].reversed()]),
        np.concatenate([left[forward], right[backward]]),
        tuple(solid.name for solid in solids),
        tuple(solid.material for solid in solids),
        reference,
    )

    exposed = forward != backward
    tail = graph.tail[exposed]
    head = graph.head[exposed]
    surface = edges[exposed].reversed(backward[exposed])
    ring = components(len(graph.nodes), tail, head)[tail]
    outer = np.flatnonzero(np.bincount(ring, surface.swept_areas()) > 0)
    part = np.maximum(left, right)[exposed]
    if len(outer) > 1:
        _refuse_slivers(surface, ring, part, body.names, system)
        one, other = (body.names[part[(ring == piece).argmax()]] for piece in outer[:2])
        body = replace(body, pieces=len(outer), loose=(other, one))
    pinched = np.flatnonzero(np.bincount(np.concatenate([tail, head])) > 2)
    return replace(body, pinch=complex(graph.nodes[pinched[0]]) if len(pinched) else None), warnings


def refuse_thin_solids(solids: Sequence[Solid], holes: Sequence[Loop], system: System) -> None:
    """The two faces of a solid must stay apart by more than the distance at which outlines touch."""
    whole = Edges.joined([*(solid.outline for solid in solids), *(hole.edges for hole in holes)])
    refuse_scale(whole, system)
    for solid in solids:
        # The areas of a crossed outline must not cancel here: that fault has its own message.
        if np.abs(solid.outline.swept_areas()).sum() <= 2.5e-6 * whole.size * solid.outline.length.sum():
            raise too_thin(solid.name, whole.size, system)


class _Probes:
    def __init__(self, points: Points) -> None:
        self.points = points
        self._order = np.argsort(points.real)
        self._x = points.real[self._order]

    def inside(self, loop: Edges) -> Indices:
        """The probes within a loop: those within its chords, but for the segments that its arcs add or take away."""
        import shapely

        low, high = loop.bounds
        near = self._order[np.searchsorted(self._x, low.real) : np.searchsorted(self._x, high.real)]
        near = near[(self.points.imag[near] > low.imag) & (self.points.imag[near] < high.imag)]
        z = self.points[near]
        corners = np.concatenate([loop.start, loop.start[:1], loop.start[:1]])
        within: Flags = shapely.contains_xy(shapely.polygons(np.array([corners.real, corners.imag]).T), z.real, z.imag)
        if loop.curved:
            arcs = loop[loop.sweep != 0].column
            beyond_chord = cross(arcs.chord, z - arcs.start) * arcs.sweep < 0
            in_circle = np.abs(z - arcs.center) < np.abs(arcs.start - arcs.center)
            within = within ^ np.logical_xor.reduce(beyond_chord & in_circle, axis=0)
        return near[within]


def _owners(
    probes: _Probes, solids: Sequence[Solid], holes: Sequence[Loop], system: System
) -> tuple[Indices, list[str]]:
    problems = Problems()
    warnings = []
    owner = np.full(len(probes.points), _EMPTY)
    covered = np.zeros(len(owner), dtype=bool)
    times_cut = np.zeros(len(owner), dtype=int)
    in_holes = [probes.inside(hole.edges) for hole in holes]
    for inside in in_holes:
        times_cut[inside] += 1

    def judge(hole: Loop, in_material: Flags, cut_by_others: Flags) -> None:
        if not in_material.any():
            problems.add(
                "The hole lies outside the material.", "Move it into a solid, or remove it.", Place(item=hole.name)
            )
        elif cut_by_others[in_material].all():
            warnings.append(f"The hole {hole.name} has no effect: other holes cut away all that it does.")
        elif not in_material.all():
            warnings.append(f"Part of {hole.name} lies outside the material; only the rest is cut away.")

    for number, solid in enumerate(solids):
        inside = whole = probes.inside(solid.outline)
        in_own_holes = [probes.inside(hole.edges) for hole in solid.holes]
        times_cut_here = times_cut.copy() if solid.holes else times_cut
        for in_hole in in_own_holes:
            times_cut_here[in_hole] += 1
        for hole, in_hole in zip(solid.holes, in_own_holes, strict=True):
            judge(hole, np.isin(in_hole, whole), times_cut_here[in_hole] > 1)
            inside = np.setdiff1d(inside, in_hole)
        covered[inside] = True
        inside = inside[times_cut[inside] == 0]
        if not len(inside):
            problems.add(
                "Nothing is left of the solid.", "Make it larger, or its holes smaller.", Place(item=solid.name)
            )
        for rival in set(owner[inside].tolist()) - {_EMPTY}:
            problems.add(*_overlap(solid, solids[rival], holes, system), Place(item=solid.name))
            if len(problems) >= _MOST_FAULTS:
                problems.raise_any()
        owner[inside] = number
    for hole, inside in zip(holes, in_holes, strict=True):
        judge(hole, covered[inside], times_cut[inside] > 1)
    problems.raise_any()
    return owner, warnings


def _overlap(solid: Solid, rival: Solid, holes: Sequence[Loop], system: System) -> tuple[str, str]:
    shared = _polygon(solid.outline) & _polygon(rival.outline)
    for hole in (*solid.holes, *rival.holes, *holes):
        shared -= _polygon(hole.edges)
    extent = ""
    if shared.area > 0:
        near = show_point(complex(shared.centroid.x, shared.centroid.y), system)
        extent = f" by {format_quantity(shared.area, AREA, system)} around {near}"
    return (
        f"{solid.name} overlaps {rival.name}{extent}, so that material would count twice.",
        "Move or trim one, or give one holes of its own to make room for the other.",
    )


def _polygon(loop: Edges) -> Any:
    import shapely

    z = loop.column.at(np.arange(64) / 64).ravel() if loop.curved else loop.start
    return shapely.Polygon(np.c_[z.real, z.imag]).buffer(0)


def _refuse_crossings(graph: Graph, loop_of: Indices, loops: Sequence[Loop], system: System) -> None:
    problems = Problems()
    visits, counts = np.unique(loop_of * len(graph.nodes) + graph.tail, return_counts=True)
    crossings = dict(divmod(int(visit), len(graph.nodes)) for visit in visits[counts > 1])
    for loop, node in list(crossings.items())[:_MOST_FAULTS]:
        problems.add(
            f"The outline crosses or touches itself at {show_point(graph.nodes[node], system)}.",
            "List its corners in order around it, and give any opening as a hole.",
            Place(item=loops[loop].name),
        )
    for loop in np.flatnonzero(np.bincount(loop_of, minlength=len(loops)) < 3)[:_MOST_FAULTS].tolist():
        problems.add("The outline has next to no area.", "Check its dimensions.", Place(item=loops[loop].name))
    problems.raise_any()


def _refuse_slivers(surface: Edges, ring: Indices, part: Indices, names: Sequence[str], system: System) -> None:
    """Refuse separate pieces that all but touch."""
    suspect = _SUSPECT_GAP * surface.size
    corner, edge = meeting_boxes(point_boxes(surface.start, suspect), surface.boxes())
    apart = (ring[corner] != ring[edge]) & (part[corner] != part[edge])
    corner = corner[apart]
    facing = surface[edge[apart]]
    u, gap = facing.nearest(surface.start[corner])
    # A point on the left of a boundary is across material from it, not across a gap.
    gap[cross(facing.velocity(u), surface.start[corner] - facing.at(u)) > 1e-6 * gap * facing.length] = np.inf
    if len(gap) and gap.min() < suspect:
        k = gap.argmin()
        raise InputError.of(
            f"At {show_point(surface.start[corner[k]], system)} the solid leaves a gap of only "
            f"{show_length(gap[k], system)} to {names[part[edge[apart][k]]]}.",
            f"Close the gap, or open it to at least {show_length(suspect, system)} if they are meant to be apart.",
            Place(item=names[part[corner[k]]]),
        )
