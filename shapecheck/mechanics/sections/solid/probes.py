"""Which solid lies at each of a set of points, once the holes are cut. Overlaps and idle holes come to light here.

A *probe* is a point just to one side of an edge. Every region that the outlines enclose has some.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from shapecheck.errors import Place, Problems
from shapecheck.mechanics.sections.geometry.edges import Edges, Flags, Indices, Points, cross
from shapecheck.mechanics.sections.geometry.parts import Loop, Solid, show_point
from shapecheck.units import AREA, System, format_quantity

EMPTY = -1  # in place of a solid's index
MOST_FAULTS = 20
_CHORDS_TO_AN_ARC = 64  # only for the area that a message quotes


def solids_at(
    points: Points, solids: Sequence[Solid], holes: Sequence[Loop], system: System
) -> tuple[Indices, list[str]]:
    """The index of the solid at each point, or `EMPTY`; and any warnings. `holes` are cut from every solid."""
    survey = _Survey(_Probes(points), solids, holes, system)
    for index in range(len(solids)):
        survey.add_solid(index)
    survey.judge_common_holes()
    survey.problems.raise_any()
    return survey.solid_at, survey.warnings


class _Probes:
    def __init__(self, points: Points) -> None:
        self.points = points
        self._left_to_right = np.argsort(points.real)
        self._sorted_x = points.real[self._left_to_right]

    def inside(self, loop: Edges) -> Indices:
        """The probes within a loop: those within its chords, but for the segments that its arcs add or take away."""
        import shapely

        candidates = self._in_bounds(loop)
        z = self.points[candidates]
        # The first corner is repeated twice, since shapely needs four and a loop may have only two.
        corners = np.concatenate([loop.start, loop.start[:1], loop.start[:1]])
        chords = shapely.polygons(np.array([corners.real, corners.imag]).T)
        is_inside: Flags = shapely.contains_xy(chords, z.real, z.imag)
        if loop.curved:
            arcs = loop[loop.sweep != 0].column
            is_beyond_chord = cross(arcs.chord, z - arcs.start) * arcs.sweep < 0  # [arc, probe]
            is_in_circle = np.abs(z - arcs.center) < np.abs(arcs.start - arcs.center)
            is_inside = is_inside ^ np.logical_xor.reduce(is_beyond_chord & is_in_circle, axis=0)
        return candidates[is_inside]

    def _in_bounds(self, loop: Edges) -> Indices:
        lower_left, upper_right = loop.bounds
        first = np.searchsorted(self._sorted_x, lower_left.real)
        last = np.searchsorted(self._sorted_x, upper_right.real)
        between_sides = self._left_to_right[first:last]
        y = self.points.imag[between_sides]
        return between_sides[(y > lower_left.imag) & (y < upper_right.imag)]


class _Survey:
    """What is known of each probe, as the solids are laid down one by one."""

    def __init__(self, probes: _Probes, solids: Sequence[Solid], common_holes: Sequence[Loop], system: System) -> None:
        self._probes = probes
        self._solids = solids
        self._common_holes = common_holes
        self._system = system
        self.problems = Problems()
        self.warnings: list[str] = []

        count = len(probes.points)
        self.solid_at = np.full(count, EMPTY)
        self._was_material = np.zeros(count, dtype=bool)  # before the common holes were cut
        self._in_common_holes = [probes.inside(hole.edges) for hole in common_holes]
        self._common_holes_over = np.zeros(count, dtype=int)
        for in_hole in self._in_common_holes:
            self._common_holes_over[in_hole] += 1

    def add_solid(self, index: int) -> None:
        solid = self._solids[index]
        place = Place(item=solid.name)
        inside = self._less_its_holes(solid)
        self._was_material[inside] = True
        inside = inside[self._common_holes_over[inside] == 0]
        if not len(inside):
            self.problems.add("Nothing is left of the solid.", "Make it larger, or its holes smaller.", place)

        for other in set(self.solid_at[inside].tolist()) - {EMPTY}:
            cause, mend = _overlap_message(solid, self._solids[other], self._common_holes, self._system)
            self.problems.add(cause, mend, place)
            if len(self.problems) >= MOST_FAULTS:
                self.problems.raise_any()
        self.solid_at[inside] = index

    def judge_common_holes(self) -> None:
        for hole, in_hole in zip(self._common_holes, self._in_common_holes, strict=True):
            self._judge_hole(hole, self._was_material[in_hole], self._common_holes_over[in_hole] > 1)

    def _less_its_holes(self, solid: Solid) -> Indices:
        """The probes in a solid, once the holes that are its alone have been judged and cut."""
        in_outline = self._probes.inside(solid.outline)
        if not solid.holes:
            return in_outline
        in_holes = [self._probes.inside(hole.edges) for hole in solid.holes]
        holes_over = self._common_holes_over.copy()
        for in_hole in in_holes:
            holes_over[in_hole] += 1

        for hole, in_hole in zip(solid.holes, in_holes, strict=True):
            self._judge_hole(hole, np.isin(in_hole, in_outline), holes_over[in_hole] > 1)
        return np.setdiff1d(in_outline, np.concatenate(in_holes))

    def _judge_hole(self, hole: Loop, is_in_material: Flags, is_cut_by_others: Flags) -> None:
        """The flags are of the probes within the hole."""
        if not is_in_material.any():
            mend = "Move it into a solid, or remove it."
            self.problems.add("The hole lies outside the material.", mend, Place(item=hole.name))
        elif is_cut_by_others[is_in_material].all():
            self.warnings.append(f"The hole {hole.name} has no effect: other holes cut away all that it does.")
        elif not is_in_material.all():
            self.warnings.append(f"Part of {hole.name} lies outside the material; only the rest is cut away.")


def _overlap_message(solid: Solid, other: Solid, holes: Sequence[Loop], system: System) -> tuple[str, str]:
    shared = _polygon(solid.outline) & _polygon(other.outline)
    for hole in (*solid.holes, *other.holes, *holes):
        shared -= _polygon(hole.edges)
    extent = ""
    if shared.area > 0:
        middle = show_point(complex(shared.centroid.x, shared.centroid.y), system)
        extent = f" by {format_quantity(shared.area, AREA, system)} around {middle}"
    return (
        f"{solid.name} overlaps {other.name}{extent}, so that material would count twice.",
        "Move or trim one, or give one holes of its own to make room for the other.",
    )


def _polygon(loop: Edges) -> Any:
    import shapely

    corners = loop.start
    if loop.curved:
        corners = loop.column.at(np.arange(_CHORDS_TO_AN_ARC) / _CHORDS_TO_AN_ARC).ravel()
    return shapely.Polygon(np.column_stack([corners.real, corners.imag])).buffer(0)
