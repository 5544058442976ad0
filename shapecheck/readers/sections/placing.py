"""Puts a solid or a hole where its `mirror`, `rotation`, `anchor` and `position` say."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.job.section import SectionHole
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, turn
from shapecheck.mechanics.sections.geometry.parts import Loop, Solid, show_point
from shapecheck.mechanics.sections.records import ANGLE
from shapecheck.readers.sections.reading import SectionReading


def placed(reading: SectionReading, given: SectionHole, plates: list[Solid]) -> list[Solid]:
    """The plates of one part, mirrored and turned about its centroid, then moved to put the anchor at the position."""
    rotation = turn(reading.number(given.rotation, ANGLE, "rotation"))
    stays = _stays_where_drawn(given)
    if stays and not given.mirror and rotation == 1:
        return plates
    centroid = 0j if given.rectangle else _gross_centroid(plates)

    def moved(edges: Edges, shift: complex) -> Edges:
        edges = edges.moved(-centroid)
        if given.mirror:
            edges = edges.mirrored().reversed()[::-1]  # still counter-clockwise
        return edges.moved(shift, rotation)

    shift: complex = centroid if stays else 0
    if given.position:
        shift = reading.point(given.position, "position")
    if given.anchor and given.anchor != "centroid":
        shift -= _anchor_point(Edges.joined(moved(plate.outline, 0) for plate in plates), given.anchor)

    def moved_plate(plate: Solid) -> Solid:
        holes = tuple(Loop(hole.name, moved(hole.edges, shift)) for hole in plate.holes)
        return Solid(plate.name, moved(plate.outline, shift), holes)

    return [moved_plate(plate) for plate in plates]


def _stays_where_drawn(given: SectionHole) -> bool:
    """Only a polygon or a circle has coordinates of its own. Anything else goes to the origin unless told otherwise."""
    has_coordinates = bool(given.polygon or given.circle)
    return has_coordinates and not given.position and not given.anchor


def _gross_centroid(plates: list[Solid]) -> complex:
    return Body.of_solids([replace(plate, holes=()) for plate in plates]).inertia.centroid


def _anchor_point(outline: Edges, anchor: str) -> complex:
    """A point, such as "top-left" or "center", of the rectangle that encloses the outline."""
    low, high = outline.bounds
    middle = (low + high) / 2
    x = middle.real
    if "left" in anchor:
        x = low.real
    elif "right" in anchor:
        x = high.real
    y = middle.imag
    if "bottom" in anchor:
        y = low.imag
    elif "top" in anchor:
        y = high.imag
    return complex(x, y)


def warn_of_idle_placing(reading: SectionReading, given: SectionHole, name: str) -> None:
    """A part is mirrored and turned about its own centroid. Whoever does so to a circle expects the origin."""
    if given.mirror and (given.circle or given.rectangle):
        reading.warnings.append(f"The mirror of {name} has no effect: it is about the part's own center.")
    if given.circle is None:
        return
    if reading.number(given.rotation, ANGLE, "rotation"):
        reading.warnings.append(f"The rotation of {name} has no effect: a circle turns about its own center.")
    if given.position or given.anchor:
        center = reading.point(given.circle.center, "circle.center")
        position = reading.point(given.position, "position") if given.position else 0j
        stays = position == center and given.anchor in (None, "centroid", "center")
        if center and not stays:
            reading.warnings.append(
                f"The center of {name}, {show_point(center, reading.system)}, is not used: its "
                f"{given.anchor or 'center'} goes to the position {show_point(position, reading.system)}."
            )
