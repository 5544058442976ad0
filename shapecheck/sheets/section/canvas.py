"""A drawing with a section on it, to scale, and the marks that the section's pictures share.

A point of the section is in inches, and a point of the page in points. Both are complex numbers here.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from shapecheck.results.section.pictures import Outline, StressDiagram
from shapecheck.results.section.tables import show
from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.paths import Point
from shapecheck.sheets.typeset.strokes import OUTLINE, THIN, Pen
from shapecheck.sheets.typeset.text import BLUE, GREEN, GREY, INK, NAVY, PALE, RED, STEEL, WHITE, Rich
from shapecheck.units import LENGTH, STRESS, System, format_number

# These two differ in lightness too, for a print without color.
TENSION = "#f3b9b5"
COMPRESSION = "#d5e5f8"
PRINCIPAL_AXIS = Pen(NAVY, 0.5, (7, 1.5, 1.2, 1.5))
PLASTIC_AXIS = Pen(GREEN, 0.7, (3, 2))
NEUTRAL_AXIS = Pen(INK, 0.7, (7, 1.5, 1.2, 1.5))

_MATERIAL_FILLS = (STEEL, "#efe3c4", "#8d9bab", "#d3e6d0", "#e3cfe6", PALE)
_MOST_STRESS_LABELS = 12
# In points:
_LARGEST_STRESS = 42
_GAP_TO_DIAGRAM = 22
_LABEL_HEIGHT = 9
_SLIT_LIPS = ((1.3 + 4j, 1.3 - 4j), (-1.3 - 4j, -1.3 + 4j))  # in a wall that runs along x


@dataclass(frozen=True)
class SectionFigure:
    name: str
    title: str
    caption: str
    drawing: Drawing


class Ordinate(NamedTuple):
    """One value of a diagram, drawn on the page from its foot on the base line to its tip."""

    foot: complex
    tip: complex
    value: float


class Extent(NamedTuple):
    """How far the section reaches along a direction, in points."""

    back: float
    forth: float


class _Lobe(NamedTuple):
    """A part of a diagram that has one sign."""

    ring: list[complex]
    is_positive: bool


def xy(point: complex) -> Point:
    return point.real, point.imag


def degrees(direction: complex) -> float:
    return math.degrees(cmath.phase(direction))


class Canvas:
    def __init__(
        self, title: str, section: Outline, system: System, size: tuple[float, float], also: Iterable[complex] = ()
    ) -> None:
        """The section, and the points `also`, fill the width and height `size`."""
        self.drawing = Drawing(title)
        self.section = section
        self.system = system
        self.corners = [point for patch in section.patches for ring in patch.rings for point in ring]
        self._view = paths.View(paths.bounds_of(map(xy, [*self.corners, *also])), *size)
        self.fills = {
            material: _MATERIAL_FILLS[index % len(_MATERIAL_FILLS)] for index, material in enumerate(section.materials)
        }

    def figure(self, name: str, caption: str) -> SectionFigure:
        return SectionFigure(name, self.drawing.title, caption, self.drawing)

    def on_page(self, point: complex) -> complex:
        return complex(*self._view(point.real, point.imag))

    def extent(self, origin: complex, direction: complex) -> Extent:
        """From a point of the section."""
        distances = [((corner - origin) / direction).real * self._view.scale for corner in self.corners]
        return Extent(min(distances), max(distances))

    def length_label(self, length: float) -> str:
        return format_number(length / LENGTH.size(self.system), 4, trim=True)

    # These take points of the section.

    def fill(self, color: str | None = None) -> None:
        """In one color, or each material in its own."""
        for patch in self.section.patches:
            shade = color or self.fills[patch.material]
            seam = None if self.section.is_solid else Pen(shade, 0.3)  # hides the joints between a wall's patches
            self.drawing.path(self._path(patch.rings), seam, shade)

    def shade(self, through: complex, toward: complex, color: str) -> None:
        """The material on one side of a line."""
        for patch in self.section.patches:
            self.drawing.path(self._path(_clipped(ring, through, toward) for ring in patch.rings), None, color)

    def outline(self) -> None:
        """A solid's boundary or the walls' centerlines, with any slits."""
        if self.section.is_solid:
            rings = (ring for patch in self.section.patches for ring in patch.rings)
            self.drawing.path(self._path(rings), Pen(width=0.5))
        else:
            self.centerlines(self.section, Pen(width=0.9))
        for slit in self.section.slits:
            lips = [[self.on_page(slit.at) + slit.heading * end for end in lip] for lip in _SLIT_LIPS]
            self.drawing.polygon((xy(end) for lip in lips for end in lip), None, WHITE)
            for lip in lips:
                self.line(lip, Pen(width=0.6))

    def centerlines(self, walls: Outline, pen: Pen) -> None:
        self.drawing.path(self._path(walls.centerlines, closed=False), pen)

    def axis(self, through: complex, angle: float, pen: Pen, name: Rich = "", overhang: float = 10) -> None:
        """A line right across the section, named at its forward end."""
        direction = cmath.rect(1, math.radians(angle))
        extent = self.extent(through, direction)
        tail = self.on_page(through) + (min(extent.back, 0) - overhang) * direction
        tip = self.on_page(through) + (max(extent.forth, 0) + overhang) * direction
        self.line([tail, tip], pen)
        if name:
            self.drawing.label_near(xy(tip), name, angle, gap=2, color=pen.color)

    def note(self, point: complex, text: Rich, toward: complex, color: str = INK) -> None:
        """A dot, with words beside it."""
        dot = xy(self.on_page(point))
        self.drawing.circle(dot, 1.6, None, color)
        self.drawing.label_near(dot, text, degrees(toward), gap=5, color=color)

    def stress_diagram(self, diagram: StressDiagram, *, signed: bool = True, in_Fy: bool = False) -> complex:
        """Draws it beside the section. Gives the point of the page where its base line passes the centroid's level."""
        centroid = self.section.centroid
        up = diagram.up
        across = up * -1j
        stresses = [stress for block in diagram.blocks for stress in block.stresses]
        scale = _LARGEST_STRESS / (max(map(abs, stresses)) or 1)
        distance = self.extent(centroid, across).forth + _GAP_TO_DIAGRAM - min(0, *stresses) * scale
        origin = self.on_page(centroid) + across * distance

        def ordinate_at(level: float, stress: float) -> Ordinate:
            foot = origin + up * level * self._view.scale
            return Ordinate(foot, foot + across * stress * scale, stress)

        areas = [list(map(ordinate_at, block.levels, block.stresses)) for block in diagram.blocks]
        self.signed_areas(areas)
        depth = self.extent(centroid, up)
        self.line([origin + up * (depth.back - 4), origin + up * (depth.forth + 4)], Pen(width=0.6))

        by_label = {
            self._stress_label(ordinate.value, in_Fy=in_Fy): ordinate
            for area in areas
            for ordinate in _worth_a_number(area, signed=signed)
        }
        for label, (_, tip, stress) in list(by_label.items())[:_MOST_STRESS_LABELS]:
            # A negative ordinate points at the section, so its number goes on the free side of the base line.
            point = tip if stress >= 0 else tip - across * stress * scale
            self.drawing.label_near(xy(point), label, degrees(across), color=RED if stress >= 0 else BLUE)
        return origin

    def _stress_label(self, stress: float, *, in_Fy: bool) -> str:
        if in_Fy:
            return "−Fy" if stress < 0 else "Fy"
        return show(stress, STRESS, self.system, 3)

    def _path(self, lines: Iterable[Sequence[complex]], *, closed: bool = True) -> paths.Path:
        path: paths.Path = []
        for line in lines:
            path += paths.polyline((xy(self.on_page(point)) for point in line), closed=closed)
        return path

    # These take points of the page.

    def line(self, points: Iterable[complex], pen: Pen = OUTLINE) -> None:
        self.drawing.line(map(xy, points), pen)

    def signed_areas(self, areas: Iterable[Sequence[Ordinate]]) -> None:
        """Shaded by sign. The lines come last, so that one area does not hide the shape of another."""
        lobes = [lobe for area in areas for lobe in _lobes(area)]
        for lobe in lobes:
            self.drawing.polygon(map(xy, lobe.ring), None, TENSION if lobe.is_positive else COMPRESSION)
        for lobe in lobes:
            self.drawing.polygon(map(xy, lobe.ring), Pen(RED if lobe.is_positive else BLUE, 0.5))

    def centroid_mark(self, point: complex) -> None:
        center = xy(point)
        radius = 3.2
        self.drawing.circle(center, radius, Pen(width=0.6), WHITE)
        for start in (0, 180):
            quarter = paths.arc(center, radius, start, start + 90)
            self.drawing.path([*quarter, ("L", (center,)), ("Z", ())], None, INK)

    def shear_center_mark(self, point: complex) -> None:
        for arm in (4.4 + 4.4j, 4.4 - 4.4j):
            self.line([point - arm, point + arm], Pen(RED, 1.1))

    def origin_mark(self, point: complex) -> None:
        for name, direction in (("x", 1), ("y", 1j)):
            tip = xy(point + 15 * direction)
            self.drawing.arrow(xy(point), tip, THIN, 3.5)
            self.drawing.label_near(tip, name, degrees(direction), gap=1.5, size=7, color=GREY)


def _clipped(ring: Sequence[complex], through: complex, toward: complex) -> list[complex]:
    """What lies on the `toward` side of the line through a point."""
    kept = []
    for start, end in pairwise([*ring, *ring[:1]]):
        start_height = ((start - through) / toward).real
        end_height = ((end - through) / toward).real
        if start_height >= 0:
            kept.append(start)
        if start_height * end_height < 0:
            kept.append(start + (end - start) * start_height / (start_height - end_height))
    return kept


def _lobes(area: Sequence[Ordinate]) -> Iterator[_Lobe]:
    """An area in pieces, cut where it meets its base line."""
    pieces = [[area[0]]]
    for before, after in pairwise(area):
        if before.value * after.value < 0:
            crossing = before.foot + (after.foot - before.foot) * before.value / (before.value - after.value)
            zero = Ordinate(crossing, crossing, 0)
            pieces[-1].append(zero)
            pieces.append([zero])
        pieces[-1].append(after)
        if after.value == 0:
            pieces.append([after])
    for piece in pieces:
        feet, tips, values = zip(*piece, strict=True)
        if sum(values):
            yield _Lobe([*feet, *reversed(tips)], is_positive=sum(values) > 0)


def _worth_a_number(area: Sequence[Ordinate], *, signed: bool) -> list[Ordinate]:
    """Both ends of a block of normal stress. A thin layer, or a diagram of shear, gets only its largest."""
    first = area[0]
    last = area[-1]
    has_room_for_two = first.value * last.value < 0 or abs(last.foot - first.foot) > _LABEL_HEIGHT
    if signed and has_room_for_two:
        return [first, last]
    return [max(area, key=lambda ordinate: abs(ordinate.value))]
