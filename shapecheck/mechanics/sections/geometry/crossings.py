"""Where the whole lines and circles that edges lie on meet, for many pairs of edges at once."""

from __future__ import annotations

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Edges, Floats, Points, cross, dot

_PARALLEL = 1e-12  # the sine of the angle between two lines


def crossings(this: Edges, that: Edges, tolerance: float) -> list[Points]:
    """One point for each pair, or two if any edge is an arc. A pair that does not meet gets some harmless point."""
    as_lines = _lines_cross_at(this, that)
    if not (this.curved or that.curved):
        return [as_lines]

    this_is_arc = this.sweep != 0
    that_is_arc = that.sweep != 0
    both_are_arcs = this_is_arc & that_is_arc
    center = np.where(this_is_arc, this.center, that.center)
    radius = np.abs(np.where(this_is_arc, this.start, that.start) - center)

    # Two circles meet where either one meets their radical axis, a line square to that between their centers.
    between_centers = that.center - this.center
    spacing = np.maximum(np.abs(between_centers), tolerance)
    toward_that = np.where(spacing > tolerance, between_centers / spacing, 1)
    that_radius = np.abs(that.start - that.center)
    to_radical_axis = (spacing**2 + radius**2 - that_radius**2) / (2 * spacing)
    are_concentric = both_are_arcs & (spacing <= tolerance)

    # So each pair comes down to a circle and a line: that axis, or else the edge that is straight.
    on_straight_edge = np.where(this_is_arc, that.start, this.start)
    along_straight_edge = np.where(this_is_arc, that.chord, this.chord)
    on_line = np.where(both_are_arcs, center + toward_that * to_radical_axis, on_straight_edge)
    heading: Points = np.where(both_are_arcs, 1j * toward_that, along_straight_edge)
    heading /= np.abs(heading)
    meetings = _line_meets_circle(on_line, heading, center, radius, tolerance)

    meetings = [np.where(are_concentric, this.start, meeting) for meeting in meetings]
    return [np.where(this_is_arc | that_is_arc, meeting, as_lines) for meeting in meetings]


def _lines_cross_at(this: Edges, that: Edges) -> Points:
    """Of the lines through the edges' ends. Parallel ones get the start of `this`."""
    slant = cross(this.chord, that.chord)
    are_parallel = np.abs(slant) <= _PARALLEL * this.length * that.length
    divisor = np.where(are_parallel, np.inf, slant)
    points: Points = this.start + this.chord * cross(that.start - this.start, that.chord) / divisor
    return points


def _line_meets_circle(
    on_line: Points, heading: Points, center: Points, radius: Floats, tolerance: float
) -> list[Points]:
    """The two ends of the chord. Where the line grazes the circle or misses it, both are its nearest point."""
    nearest = on_line + heading * dot(heading, center - on_line)
    depth = radius - np.abs(nearest - center)
    half_chord = np.sqrt(np.where(depth > tolerance, depth * (2 * radius - depth), 0))
    return [nearest + side * heading * half_chord for side in (1, -1)]
