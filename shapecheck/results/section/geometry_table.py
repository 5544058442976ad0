"""The parts of a section as the user drew them, once placed, as a table of text."""

from __future__ import annotations

from shapecheck.job.section_request import Request
from shapecheck.mechanics.sections.geometry.edges import Edges
from shapecheck.mechanics.sections.geometry.parts import Loop, show_point
from shapecheck.results.section.tables import TextTable
from shapecheck.units import LENGTH, System

_MOST_LISTED = 60  # parts, and points of a part


def geometry_table(request: Request, system: System) -> TextTable:
    layout = request.layout

    def hole_row(hole: Loop) -> tuple[str, str, str, str]:
        return hole.name, "hole", "", _course(hole.edges, system, is_closed=True)

    rows = []
    for wall in layout.walls:
        course = _course(wall.edges, system, is_closed=False)
        rows.append((wall.name, wall.material.name, _length(wall.t, system), course))
    for solid in layout.solids:
        rows.append((solid.name, solid.material.name, "", _course(solid.outline, system, is_closed=True)))
        rows += map(hole_row, solid.holes)
    rows += map(hole_row, request.holes)
    rows += [("slit", "", "", show_point(slit, system)) for slit in layout.slits]
    if len(rows) > _MOST_LISTED:
        listed = rows[: _MOST_LISTED - 1]
        rows = [*listed, (f"and {len(rows) - len(listed):,} more", "", "", "see the section file")]

    unit = LENGTH.label(system)
    if layout.walls:
        heads = ("Part", "Material", f"t ({unit})", f"Centerline ({unit})")
    else:
        heads = ("Part", "Material", "", f"Outline ({unit})")
    return TextTable("Geometry", heads, tuple(rows), numeric=range(2, 3))


def _length(length: float, system: System) -> str:
    """As the user would type it."""
    return f"{length / LENGTH.size(system):.7g}"


def _course(edges: Edges, system: System, *, is_closed: bool) -> str:
    """A circle or an arc in words, and anything else by its points."""
    if edges.sweep.all():
        return _arc(edges, system)
    points = edges.start.tolist()
    if not is_closed:
        points.append(complex(edges.end[-1]))
    if len(edges) > _MOST_LISTED:
        listed = " ".join(show_point(point, system) for point in points[:_MOST_LISTED])
        return f"{listed} and {len(points) - _MOST_LISTED:,} more"
    listed = " ".join(show_point(point, system) for point in points)
    return f"{listed}, with arcs between some" if edges.curved else listed


def _arc(edges: Edges, system: System) -> str:
    center = complex(edges.center[0])
    first_point = complex(edges.start[0])
    circle = f"center {show_point(center, system)}, radius {_length(abs(first_point - center), system)}"
    start = show_point(first_point, system)
    end = show_point(complex(edges.end[-1]), system)
    if start == end:
        return f"circle, {circle}"
    return f"arc, {circle}, counter-clockwise from {start} to {end}"
