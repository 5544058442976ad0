"""The walls, solids and holes of a section that the user drew."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shapecheck.errors import InputError, Place
from shapecheck.job.section import Point, SectionArc, SectionDocument, SectionHole, SectionSolid, SectionWall
from shapecheck.job.section_request import Request
from shapecheck.mechanics.sections.geometry.edges import Edges, cross
from shapecheck.mechanics.sections.geometry.joints import MOST_EDGES
from shapecheck.mechanics.sections.geometry.layouts import SectionLayout
from shapecheck.mechanics.sections.geometry.parts import Loop, Solid, Wall, rectangle
from shapecheck.mechanics.sections.records import ANGLE
from shapecheck.readers.sections.materials import Materials
from shapecheck.readers.sections.placing import placed, warn_of_idle_placing
from shapecheck.readers.sections.reading import SMALLEST_SIZE, SectionReading, one_of
from shapecheck.readers.sections.standard_sections import shape_plates, template_plates

_OUTLINES = ("polygon", "circle", "rectangle")
_EDGES_OF_A_CIRCLE = 8
_WHOLE_CIRCLE = 360 + 1e-9  # degrees, with room for rounding
# As fractions of a polygon's size:
_IN_LINE = 1e-6
_SAME_CORNER = 1e-9


class _TooLargeError(Exception):
    """Stops the reading at once, where an InputError would be collected and reading would go on."""


def drawn_request(reading: SectionReading, document: SectionDocument, materials: Materials) -> Request:
    """A section of `walls` or of `solids`. A faulty part is left out, and its problems are added to the reading's."""
    reader = _PartReader(reading, materials)
    try:
        walls = reader.walls(document.walls)
        solids = reader.solids(document.solids)
        holes = reader.holes(document.holes, "holes")
    except _TooLargeError:
        cause = (
            f"The section has more than the limit of {MOST_EDGES:,} walls or vertices "
            f"(a circle counts as {_EDGES_OF_A_CIRCLE})."
        )
        raise InputError.of(cause, "Simplify it.", Place(item="walls" if document.walls else "solids")) from None
    slits = tuple(reading.points(document.slits, "slits"))
    return Request(materials.reference, SectionLayout(walls, solids, slits), holes)


@dataclass
class _PartReader:
    reading: SectionReading
    materials: Materials
    edges_read: int = 0

    def walls(self, given_walls: Sequence[SectionWall]) -> tuple[Wall, ...]:
        walls = []
        for index, given in enumerate(given_walls):
            item = f"walls[{index}]"
            with self.reading.problems.catching(Place(item=item)):
                walls.append(self._wall(given, given.name or item))
        return tuple(walls)

    def solids(self, given_solids: Sequence[SectionSolid]) -> tuple[Solid, ...]:
        solids = []
        for index, given in enumerate(given_solids):
            item = f"solids[{index}]"
            with self.reading.problems.catching(Place(item=item)):
                solids += self._plates(given, item)
        return tuple(solids)

    def holes(self, given_holes: Sequence[SectionHole], where: str) -> tuple[Loop, ...]:
        holes = []
        for index, given in enumerate(given_holes):
            item = f"{where}[{index}]"
            with self.reading.problems.catching(Place(item=item)):
                holes.append(self._hole(given, given.name or item))
        return tuple(holes)

    def _count(self, edges: int) -> None:
        self.edges_read += edges
        if self.edges_read > MOST_EDGES:
            raise _TooLargeError

    def _wall(self, given: SectionWall, name: str) -> Wall:
        one_of(given, ("path", "arc"), "A wall")
        t = self.reading.size(given.t, "t", "thickness")
        centerline = self._arc(given.arc, t) if given.arc else self._path(given.path or ())
        return Wall(name, centerline, t, self.materials.named(given.material))

    def _path(self, points: Sequence[Point]) -> Edges:
        self._count(len(points) - 1)
        return Edges.path(self.reading.points(points, "path"))

    def _arc(self, arc: SectionArc, t: float) -> Edges:
        radius = self.reading.size(arc.radius, "arc.radius", "radius")
        start = self.reading.number(arc.start, ANGLE, "arc.start")
        end = self.reading.number(arc.end, ANGLE, "arc.end")
        sweep = end - start if end >= start else end - start + 360
        mend = "It runs counter-clockwise from start to end, in degrees; 0 to 360 is a whole circle."
        if sweep == 0:
            raise InputError.of("The arc has zero length.", mend, Place(field="arc"))
        if not 0 < sweep <= _WHOLE_CIRCLE:
            raise InputError.of("The arc goes round more than once and overlaps itself.", mend, Place(field="arc"))
        if t > 2 * radius:
            raise InputError.of("The wall is thicker than the arc's diameter.", "Check both.", Place(field="t"))
        edges = Edges.arc(self.reading.point(arc.center, "arc.center"), radius, start % 360, start % 360 + sweep)
        self._count(len(edges))
        return edges

    def _hole(self, given: SectionHole, name: str) -> Loop:
        one_of(given, _OUTLINES, "A hole")
        warn_of_idle_placing(self.reading, given, name)
        (hole,) = placed(self.reading, given, [Solid(name, self._outline(given))])
        return Loop(name, hole.outline)

    def _plates(self, given: SectionSolid, item: str) -> list[Solid]:
        """One entry of `solids`, in its place. A shape or a template is several plates."""
        form = one_of(given, (*_OUTLINES, "shape", "template"), "A solid")
        name = given.name or item
        material = self.materials.named(given.material)
        if given.dimensions and form != "template":
            raise InputError.of("This field goes with a template.", "Remove it.", Place(field="dimensions"))
        if form in _OUTLINES:
            plates = [Solid(name, self._outline(given), self.holes(given.holes, f"{item}.holes"))]
        elif given.holes:
            mend = "List them under the section's own holes."
            raise InputError.of(f"A {form} cannot have holes of its own.", mend, Place(field="holes"))
        else:
            plates = self._standard_plates(given, name)
        if not given.holes:  # its own holes are placed with it, so every field would move them
            warn_of_idle_placing(self.reading, given, name)
        return [replace(plate, material=material) for plate in placed(self.reading, given, plates)]

    def _standard_plates(self, given: SectionSolid, name: str) -> list[Solid]:
        """Those of a shape or a template, with names such as `solids[0] W18X50 web`."""
        if given.shape:
            plates = shape_plates(self.reading, given.shape)
            name = given.name or f"{name} {given.shape}"
        else:
            plates = template_plates(self.reading, given.template or "", given.dimensions or {})
        self._count(sum(len(plate.outline) for plate in plates))
        return [replace(plate, name=f"{name} {plate.name}" if len(plates) > 1 else name) for plate in plates]

    def _outline(self, given: SectionHole) -> Edges:
        """Counter-clockwise, and not yet placed."""
        if given.circle:
            self._count(_EDGES_OF_A_CIRCLE)
            diameter = self.reading.size(given.circle.diameter, "circle.diameter", "diameter")
            return Edges.arc(self.reading.point(given.circle.center, "circle.center"), diameter / 2)
        if given.rectangle:
            self._count(4)
            given_width, given_height = given.rectangle
            width = self.reading.size(given_width, "rectangle", "side")
            height = self.reading.size(given_height, "rectangle", "side")
            return rectangle(-width / 2, -height / 2, width, height)
        return self._polygon(given.polygon or ())

    def _polygon(self, points: Sequence[Point]) -> Edges:
        repeats_first_corner = points[0] == points[-1]
        self._count(len(points) - 1 if repeats_first_corner else len(points))
        corners = np.array(self.reading.points(points, "polygon"))

        spokes = corners - corners[0]
        longest = spokes[np.abs(spokes).argmax()]
        size = abs(longest)
        is_in_one_line = np.abs(cross(spokes, longest)).max() <= _IN_LINE * size**2
        if is_in_one_line or size < SMALLEST_SIZE:
            mend = "Give corners that are not in one line."
            raise InputError.of("The polygon has zero area.", mend, Place(field="polygon"))

        differs_from_next = np.abs(corners - np.roll(corners, -1)) > _SAME_CORNER * size
        return Edges.path(corners[differs_from_next].tolist(), closed=True).counter_clockwise()
