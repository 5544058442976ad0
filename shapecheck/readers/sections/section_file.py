"""From a section document to parts, materials and forces in kips and inches."""

from __future__ import annotations

import numbers
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import TypeGuard

import numpy as np

from shapecheck.catalog import Shape, get_shape
from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.section import SectionDocument, SectionHole, SectionSolid, SectionWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Edges, cross, turn
from shapecheck.mechanics.sections.geometry.joints import MOST_EDGES
from shapecheck.mechanics.sections.geometry.layouts import Layout
from shapecheck.mechanics.sections.geometry.parts import Loop, Solid, Wall, rectangle, show_length, show_point
from shapecheck.mechanics.sections.records import ANGLE, Forces
from shapecheck.mechanics.sections.request import Request
from shapecheck.mechanics.sections.rolled import layout_of
from shapecheck.mechanics.sections.tabulated import as_plates
from shapecheck.mechanics.sections.templates import Template, find_template
from shapecheck.readers.sections.materials import Materials
from shapecheck.units import (
    BIMOMENT,
    FORCE,
    LENGTH,
    MOMENT,
    RATIO,
    Kind,
    System,
    parse_quantity,
)

_SURELY_FINE = 1e20
_DEGREES = re.compile(r"(°|deg|degrees?)\s*$", re.IGNORECASE)
_BARE = {"us": "kip and inch", "si": "N and mm"}
_SMALLEST, _LARGEST = 1e-6, 1e9  # inches


@dataclass
class Reader:
    system: System
    problems: Problems = field(default_factory=Problems)
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    edges_read: int = 0

    def __post_init__(self) -> None:
        self.materials = Materials(self.system, self.number, self.problems, self.warnings, self.assumptions)

    def read(self, document: SectionDocument, Fy: float | None) -> Request:
        form = _one_of(document, ("walls", "solids", "shape", "template"), "A section")
        for extra, home in (("slits", "walls"), ("holes", "solids"), ("dimensions", "template"), ("model", "template")):
            if getattr(document, extra) and form != home:
                self.problems.add(f"This field goes with {home}, not with {form}.", "Remove it.", Place(item=extra))
        if document.units is None:
            self.assumptions.append(f"No units are stated, so bare numbers are in {_BARE[self.system]}.")
        self.materials.read(document, Fy)
        request = Request(reference=self.materials.reference)
        with self.problems.catching():
            request = self._with_geometry(request, document, form)
        self.materials.note_idle_moduli(document, is_solid=bool(request.layout.solids))
        if document.forces or document.points or document.elastoplastic:
            request = self._with_actions(request, document)
        self.problems.raise_any()
        if self.warnings or self.assumptions:
            request = replace(request, warnings=tuple(self.warnings), assumptions=tuple(self.assumptions))
        return request

    def number(self, value: object, kind: Kind, where: str) -> float:
        if _is_plain(value):
            return value / kind.dim.scale(self.system)
        if kind is ANGLE:
            value = _DEGREES.sub("", value) if isinstance(value, str) else value
            kind = RATIO
        if not isinstance(value, int | float) and isinstance(value, numbers.Real):
            value = float(value)
        try:
            return parse_quantity(value, kind, self.system, bare=1 / kind.dim.scale(self.system))
        except InputError as error:
            raise InputError(replace(problem, place=Place(field=where)) for problem in error.problems) from None

    def size(self, value: object, where: str, what: str) -> float:
        size = self.number(value, LENGTH, where)
        if size <= 0:
            raise InputError.of(f"The {what} is zero or negative.", f"Give a positive {what}.", Place(field=where))
        if not _SMALLEST <= size <= _LARGEST:
            cause = f"A {what} of {show_length(size, self.system)} is beyond any section."
            raise InputError.of(cause, "Check the number and its unit.", Place(field=where))
        return size

    def point(self, pair: Sequence[object], where: str) -> complex:
        return complex(self.number(pair[0], LENGTH, where), self.number(pair[1], LENGTH, where))

    def points(self, pairs: Sequence[Sequence[object]], where: str) -> list[complex]:
        scale = LENGTH.dim.scale(self.system)
        return [
            complex(x / scale, y / scale) if _is_plain(x) and _is_plain(y) else self.point((x, y), f"{where}[{number}]")
            for number, (x, y) in enumerate(pairs)
        ]

    def _count(self, edges: int) -> None:
        self.edges_read += edges
        if self.edges_read > MOST_EDGES:
            raise _TooLargeError

    def _with_geometry(self, request: Request, document: SectionDocument, form: str) -> Request:
        if document.shape:
            return replace(request, shape=self._shape(document.shape))
        if document.template:
            template = find_template(document.template)
            model = document.model or template.models[0]
            if model not in template.models:
                cause = f"The template {template.name} has no {model} model."
                raise InputError.of(cause, f'Use "{template.models[0]}".', Place(item="model"))
            dimensions = self._dimensions(template, document.dimensions)
            layout = template.layout(dimensions)
            layout = replace(layout, walls=(), slits=()) if model == "solid" else replace(layout, solids=())
            return replace(request, layout=layout, template=template, dimensions=dimensions)
        walls: list[Wall] = []
        solids: list[Solid] = []
        try:
            for number, wall in enumerate(document.walls):
                with self.problems.catching(Place(item=f"walls[{number}]")):
                    walls.append(self._wall(wall, wall.name or f"walls[{number}]"))
            for number, solid in enumerate(document.solids):
                with self.problems.catching(Place(item=f"solids[{number}]")):
                    solids.extend(self._solids(solid, f"solids[{number}]"))
            holes = self._holes(document.holes, "holes")
        except _TooLargeError:
            cause = f"The section has more than the limit of {MOST_EDGES:,} walls or vertices (a circle counts as 8)."
            raise InputError.of(cause, "Simplify it.", Place(item=form)) from None
        layout = Layout(tuple(walls), tuple(solids), tuple(self.points(document.slits, "slits")))
        return Request(request.reference, layout, holes)

    def _with_actions(self, request: Request, document: SectionDocument) -> Request:
        forces = {}
        moments = [getattr(document.forces, name, 0) for name in ("Mx", "My", "T")]
        if any(_is_bare(moment) for moment in (*moments, getattr(document.elastoplastic, "Mx", 0))):
            ours = MOMENT.dim.label(self.system)
            of_members = MOMENT.label(self.system)
            self.assumptions.append(f"A moment or torque given without a unit is in {ours}, not {of_members}.")
        if self.system == "si" and any(_is_bare(getattr(document.forces, name, 0)) for name in ("N", "Vx", "Vy")):
            ours = FORCE.dim.label(self.system)
            of_members = FORCE.label(self.system)
            self.assumptions.append(f"A force given without a unit is in {ours}, not {of_members}.")
        if _is_bare(getattr(document.forces, "B", 0)):
            self.assumptions.append(f"A bimoment given without a unit is in {BIMOMENT.dim.label(self.system)}.")
        for each in fields(Forces) if document.forces else ():
            with self.problems.catching(Place(item="forces")):
                forces[each.name] = self.number(getattr(document.forces, each.name), each.metadata["kind"], each.name)
        with self.problems.catching():
            request = replace(request, points=tuple(self.points(document.points, "points")))
        if document.forces or document.points:
            request = replace(request, forces=Forces(**forces))
        if (asked := document.elastoplastic) is not None:
            with self.problems.catching(Place(item="elastoplastic")):
                if _one_of(asked, ("Mx", "core_depth"), "Partly plastic bending") == "Mx":
                    request = replace(request, moment=self.number(asked.Mx, MOMENT, "Mx"))
                else:
                    request = replace(request, core_depth=self.number(asked.core_depth, LENGTH, "core_depth"))
        return request

    def _shape(self, name: str) -> Shape:
        try:
            return get_shape(name, self.system)
        except InputError as error:
            raise InputError(replace(problem, place=Place(field="shape")) for problem in error.problems) from None

    def _dimensions(self, template: Template, given: Mapping[str, object] | None) -> dict[str, float]:
        given = given or {}
        problems = Problems()
        found = {}
        names = [parameter.name for parameter in template.parameters]
        for name in given:
            if name not in names:
                cause = f"The template {template.name} has no such dimension."
                problems.add(cause, suggest(name, names), Place(field=f"dimensions.{name[:80]}"))
        for parameter in template.parameters:
            where = f"dimensions.{parameter.name}"
            value = given.get(parameter.name)
            with problems.catching():
                if value is None and parameter.required:
                    raise InputError.of(
                        f"{parameter.meaning} is missing.", f"Give {', '.join(names)}.", Place(field=where)
                    )
                number = 0.0 if value is None else self.number(value, parameter.kind, where)
                if parameter.kind is LENGTH and (number or parameter.required):
                    number = self.size(value, where, "dimension")
                found[parameter.name] = number
        problems.raise_any()
        return found

    def _wall(self, wall: SectionWall, name: str) -> Wall:
        _one_of(wall, ("path", "arc"), "A wall")
        t = self.size(wall.t, "t", "thickness")
        if wall.arc is None:
            self._count(len(wall.path or ()) - 1)
            return Wall(name, Edges.path(self.points(wall.path or (), "path")), t, self.materials.named(wall.material))
        radius = self.size(wall.arc.radius, "arc.radius", "radius")
        start = self.number(wall.arc.start, ANGLE, "arc.start")
        end = self.number(wall.arc.end, ANGLE, "arc.end")
        sweep = end - start if end >= start else end - start + 360
        if not 0 < sweep <= 360 + 1e-9:
            cause = (
                "The arc has zero length." if sweep == 0 else "The arc goes round more than once and overlaps itself."
            )
            mend = "It runs counter-clockwise from start to end, in degrees; 0 to 360 is a whole circle."
            raise InputError.of(cause, mend, Place(field="arc"))
        if t > 2 * radius:
            raise InputError.of("The wall is thicker than the arc's diameter.", "Check both.", Place(field="t"))
        edges = Edges.arc(self.point(wall.arc.center, "arc.center"), radius, start % 360, start % 360 + sweep)
        self._count(len(edges))
        return Wall(name, edges, t, self.materials.named(wall.material))

    def _outline(self, given: SectionHole) -> Edges:
        if given.circle:
            self._count(8)
            diameter = self.size(given.circle.diameter, "circle.diameter", "diameter")
            return Edges.arc(self.point(given.circle.center, "circle.center"), diameter / 2)
        if given.rectangle:
            self._count(4)
            width, height = (self.size(side, "rectangle", "side") for side in given.rectangle)
            return rectangle(-width / 2, -height / 2, width, height)
        points = given.polygon or []
        self._count(len(points) - (points[0] == points[-1]))
        corners = np.array(self.points(points, "polygon"))
        spokes = corners - corners[0]
        longest = spokes[np.abs(spokes).argmax()]
        if np.abs(cross(spokes, longest)).max() <= 1e-6 * abs(longest) ** 2 or abs(longest) < _SMALLEST:
            raise InputError.of(
                "The polygon has zero area.", "Give corners that are not in one line.", Place(field="polygon")
            )
        distinct = np.abs(corners - np.roll(corners, -1)) > 1e-9 * abs(longest)
        return Edges.path(corners[distinct].tolist(), closed=True).counter_clockwise()

    def _holes(self, holes: Sequence[SectionHole], where: str) -> tuple[Loop, ...]:
        found = []
        for number, hole in enumerate(holes):
            with self.problems.catching(Place(item=f"{where}[{number}]")):
                _one_of(hole, ("polygon", "circle", "rectangle"), "A hole")
                self._note_idle_placing(hole, hole.name or f"{where}[{number}]")
                (placed,) = self._placed(hole, [Solid("", self._outline(hole))], centered=bool(hole.rectangle))
                found.append(Loop(hole.name or f"{where}[{number}]", placed.outline))
        return tuple(found)

    def _solids(self, given: SectionSolid, where: str) -> list[Solid]:
        form = _one_of(given, ("polygon", "circle", "rectangle", "shape", "template"), "A solid")
        name = given.name or where
        material = self.materials.named(given.material)
        if given.dimensions and form != "template":
            raise InputError.of("This field goes with a template.", "Remove it.", Place(field="dimensions"))
        if form in ("shape", "template"):
            if given.holes:
                mend = "List them under the section's own holes."
                raise InputError.of(f"A {form} cannot have holes of its own.", mend, Place(field="holes"))
            plates = self._shape_plates(given.shape) if given.shape else self._template_plates(given)
            self._count(sum(len(plate.outline) for plate in plates))
            label = name if given.name or not given.shape else f"{name} {given.shape}"
            plates = [replace(plate, name=f"{label} {plate.name}" if plates[1:] else label) for plate in plates]
        else:
            plates = [Solid(name, self._outline(given), self._holes(given.holes, f"{where}.holes"))]
        if not given.holes:  # its own holes are placed with it, so every field would move them
            self._note_idle_placing(given, name)
        placed = self._placed(given, plates, centered=form not in ("polygon", "circle"))
        return [replace(plate, material=material) for plate in placed]

    def _note_idle_placing(self, given: SectionHole, name: str) -> None:
        """A part is mirrored and turned about its own centroid. Whoever does so to a circle expects the origin."""
        if given.mirror and (given.circle or given.rectangle):
            self.warnings.append(f"The mirror of {name} has no effect: it is about the part's own center.")
        if given.circle is None:
            return
        if self.number(given.rotation, ANGLE, "rotation"):
            self.warnings.append(f"The rotation of {name} has no effect: a circle turns about its own center.")
        if given.position or given.anchor:
            center = self.point(given.circle.center, "circle.center")
            position = self.point(given.position, "position") if given.position else 0j
            stays = position == center and given.anchor in (None, "centroid", "center")
            if center and not stays:
                self.warnings.append(
                    f"The center of {name}, {show_point(center, self.system)}, is not used: its "
                    f"{given.anchor or 'center'} goes to the position {show_point(position, self.system)}."
                )

    def _shape_plates(self, name: str) -> list[Solid]:
        shape = self._shape(name)
        plates = layout_of(shape).solids
        note, overstated = as_plates(shape, Body.of_solids(plates).inertia)
        said = self.warnings if overstated else self.assumptions
        said += [note] if note and note not in said else []
        self.warnings += [each for each in shape.notes if each not in self.warnings]
        return list(plates)

    def _template_plates(self, given: SectionSolid) -> list[Solid]:
        template = find_template(given.template or "")
        if "solid" not in template.models:
            cause = f"The template {template.name} has no solid model."
            raise InputError.of(cause, "Use another.", Place(field="template"))
        return list(template.layout(self._dimensions(template, given.dimensions)).solids)

    def _placed(self, given: SectionHole, plates: list[Solid], *, centered: bool) -> list[Solid]:
        """Mirrored and turned, then moved to put the anchor at the position.

        What was drawn by its coordinates turns about its centroid and, given no position, stays where it is.
        """
        rotation = turn(self.number(given.rotation, ANGLE, "rotation"))
        if not (centered or given.mirror or given.position or given.anchor or rotation != 1):
            return plates
        centroid = (
            0j if given.rectangle else Body.of_solids([replace(each, holes=()) for each in plates]).inertia.centroid
        )

        def turned(edges: Edges, shift: complex = 0) -> Edges:
            edges = edges.moved(-centroid)
            return (edges.mirrored().reversed()[::-1] if given.mirror else edges).moved(shift, rotation)

        default = 0 if centered or given.anchor else centroid
        shift = self.point(given.position, "position") if given.position else default
        if given.anchor not in (None, "centroid"):
            shift -= _anchor_point(Edges.joined(turned(plate.outline) for plate in plates), given.anchor or "")
        return [
            Solid(
                plate.name,
                turned(plate.outline, shift),
                tuple(Loop(h.name, turned(h.edges, shift)) for h in plate.holes),
            )
            for plate in plates
        ]


def _is_plain(value: object) -> TypeGuard[float]:
    """A bare number of sensible size, which needs no parsing."""
    return (type(value) is float or type(value) is int) and -_SURELY_FINE < value < _SURELY_FINE


def _is_bare(value: object) -> bool:
    """Not zero, and without a unit."""
    return not any(map(str.isalpha, value.casefold().replace("e", ""))) if isinstance(value, str) else bool(value)


def _anchor_point(outline: Edges, side: str) -> complex:
    """On the rectangle that encloses the outline."""
    low, high = outline.bounds
    middle = (low + high) / 2
    x = low.real if "left" in side else high.real if "right" in side else middle.real
    y = low.imag if "bottom" in side else high.imag if "top" in side else middle.imag
    return complex(x, y)


class _TooLargeError(Exception):
    """Stops the reading at once, where an InputError would be collected and reading would go on."""


def _is_given(value: object) -> bool:
    """Zero is a value; an empty list or text is not."""
    return bool(value) if isinstance(value, list | str) else value is not None


def _one_of(table: object, names: Sequence[str], what: str) -> str:
    given = [name for name in names if _is_given(getattr(table, name))]
    choice = f"{', '.join(names[:-1])} or {names[-1]}"
    if not given:
        raise InputError.of(f"{what} needs one of {choice}.", "Give one.")
    if given[1:]:
        raise InputError.of(f"{what} has both {given[0]} and {given[1]}.", f"Give only one of {choice}.")
    return given[0]
