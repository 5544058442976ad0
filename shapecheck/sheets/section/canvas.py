"""A drawing with a section on it, to scale, and the marks that the section's pictures share."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from shapecheck.mechanics.sections.diagrams import Block, Ring, centerlines, clipped, patches
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.results.section.tables import show
from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.paths import Point
from shapecheck.sheets.typeset.strokes import OUTLINE, THIN, Pen
from shapecheck.sheets.typeset.text import BLUE, GREY, INK, PALE, RED, STEEL, WHITE, Rich
from shapecheck.units import STRESS, System

TENSION, COMPRESSION = "#f3b9b5", "#d5e5f8"  # they differ in lightness too
MATERIAL_FILLS = (STEEL, "#efe3c4", "#8d9bab", "#d3e6d0", "#e3cfe6", PALE)
_BLOCK_WIDTH, _LINE = 42, 9  # points
_SLIT = (1.3 + 4j, 1.3 - 4j, -1.3 - 4j, -1.3 + 4j)  # a gap in a wall that runs along x

Area = tuple[list[complex], list[complex], list[float]]  # a base line, the tips of its ordinates, and their values


def xy(z: complex) -> Point:
    return z.real, z.imag


def degrees(direction: complex) -> float:
    return math.degrees(cmath.phase(direction))


def _of_one_sign(area: Area) -> Iterator[tuple[Ring, bool]]:
    """An area's outline in pieces, cut where it crosses its base line, and whether each is positive."""
    stations = list(zip(*area, strict=True))
    stretches = [stations[:1]]
    for (z0, _, v0), (z1, tip, v1) in pairwise(stations):
        if v0 * v1 < 0:
            zero = z0 + (z1 - z0) * v0 / (v0 - v1)
            stretches[-1].append((zero, zero, 0))
            stretches.append([(zero, zero, 0)])
        stretches[-1].append((z1, tip, v1))
        if v1 == 0:
            stretches.append([(z1, tip, v1)])
    for stretch in stretches:
        base, tips, values = zip(*stretch, strict=True)
        if sum(values):
            yield [*base, *reversed(tips)], sum(values) > 0


class Canvas:
    """Drawing points are complex here, like the section's own."""

    def __init__(
        self, title: str, body: Body, system: System, size: tuple[float, float], also: Iterable[complex] = ()
    ) -> None:
        """The section, and the points `also`, fill the width and height `size`."""
        self.drawing = Drawing(title)
        self.body = body
        self.system = system
        self.patches = patches(body)
        self.corners = [point for patch in self.patches for ring in patch.rings for point in ring]
        self._view = paths.View(paths.bounds_of(map(xy, [*self.corners, *also])), *size)
        self.fills = {
            material: MATERIAL_FILLS[number % len(MATERIAL_FILLS)]
            for number, material in enumerate(dict.fromkeys(body.materials))
        }

    def __call__(self, z: complex) -> complex:
        return complex(*self._view(z.real, z.imag))

    def extent(self, origin: complex, direction: complex) -> tuple[float, float]:
        """How far the section reaches from a point of its own, back and forth along a direction, in points."""
        along = [((corner - origin) / direction).real * self._view.scale for corner in self.corners]
        return min(along), max(along)

    def _path(self, rings: Iterable[Ring], *, closed: bool = True) -> paths.Path:
        return [step for ring in rings for step in paths.polyline((xy(self(z)) for z in ring), closed=closed)]

    def fill(self, color: str | None = None) -> None:
        """In one color, or each material in its own."""
        for patch in self.patches:
            shade = color or self.fills[patch.material]
            self.drawing.path(self._path(patch.rings), None if self.body.t is None else Pen(shade, 0.3), shade)

    def shade(self, through: complex, toward: complex, color: str) -> None:
        """The material on one side of a line."""
        for patch in self.patches:
            self.drawing.path(self._path(clipped(ring, through, toward) for ring in patch.rings), None, color)

    def outline(self) -> None:
        if self.body.t is None:
            self.drawing.path(self._path(ring for patch in self.patches for ring in patch.rings), Pen(width=0.5))
        else:
            self.centerlines(self.body, Pen(width=0.9))
        for at, heading in self.body.slits:
            self.drawing.polygon((xy(self(at) + heading * corner) for corner in _SLIT), None, WHITE)
            for lip in (_SLIT[:2], _SLIT[2:]):
                self.line((self(at) + heading * corner for corner in lip), Pen(width=0.6))

    def centerlines(self, body: Body, pen: Pen) -> None:
        self.drawing.path(self._path(centerlines(body), closed=False), pen)

    def line(self, points: Iterable[complex], pen: Pen = OUTLINE) -> None:
        self.drawing.line(map(xy, points), pen)

    def axis(self, through: complex, angle: float, pen: Pen, name: Rich = "", overhang: float = 10) -> None:
        """A line right across the section, named at its forward end."""
        direction = cmath.rect(1, math.radians(angle))
        back, forth = self.extent(through, direction)
        tip = self(through) + (max(forth, 0) + overhang) * direction
        self.line([self(through) + (min(back, 0) - overhang) * direction, tip], pen)
        if name:
            self.drawing.label_near(xy(tip), name, angle, gap=2, color=pen.color)

    def note(self, at: complex, text: Rich, toward: complex, color: str = INK) -> None:
        """A dot at a point of the section, with words beside it."""
        self.drawing.circle(xy(self(at)), 1.6, None, color)
        self.drawing.label_near(xy(self(at)), text, degrees(toward), gap=5, color=color)

    def signed_areas(self, areas: Iterable[Area]) -> None:
        """Shaded by sign. The lines come last, so that one area does not hide the shape of another."""
        stretches = [stretch for area in areas for stretch in _of_one_sign(area)]
        for ring, positive in stretches:
            self.drawing.polygon(map(xy, ring), None, TENSION if positive else COMPRESSION)
        for ring, positive in stretches:
            self.drawing.polygon(map(xy, ring), Pen(RED if positive else BLUE, 0.5))

    def blocks(self, blocks: Sequence[Block], up: complex, *, signed: bool = True, symbolic: bool = False) -> complex:
        """Stress against distance along `up`, drawn beside the section. Gives the centroid's place on the base line."""
        centroid = self.body.inertia.centroid
        across = up * -1j
        stresses = [stress for block in blocks for _, stress in block.outline]
        scale = _BLOCK_WIDTH / (max(map(abs, stresses)) or 1)
        origin = self(centroid) + across * (self.extent(centroid, across)[1] + 22 - min(0, *stresses) * scale)
        labels: dict[str, tuple[complex, float]] = {}
        areas = []
        for block in blocks:
            base = [origin + up * level * self._view.scale for level, _ in block.outline]
            values = [stress for _, stress in block.outline]
            tips = [z + across * value * scale for z, value in zip(base, values, strict=True)]
            areas.append((base, tips, values))
            # A thin layer has room beside it for one number.
            both_ends = signed and (values[0] * values[-1] < 0 or abs(base[-1] - base[0]) > _LINE)
            for k in (0, -1) if both_ends else (values.index(max(values, key=abs)),):
                text = show(values[k], STRESS, self.system, 3)
                text = ("−Fy" if values[k] < 0 else "Fy") if symbolic else text
                labels[text] = tips[k], values[k]
        self.signed_areas(areas)
        low, high = self.extent(centroid, up)
        self.line([origin + up * (low - 4), origin + up * (high + 4)], Pen(width=0.6))
        for text, (tip, value) in list(labels.items())[:12]:
            # A negative ordinate points at the section, so its number goes on the free side of the base line.
            at = tip if value >= 0 else tip - across * value * scale
            self.drawing.label_near(xy(at), text, degrees(across), color=RED if value >= 0 else BLUE)
        return origin

    def centroid_mark(self, at: complex) -> None:
        self.drawing.circle(xy(at), 3.2, Pen(width=0.6), WHITE)
        for start in (0, 180):
            self.drawing.path([*paths.arc(xy(at), 3.2, start, start + 90), ("L", (xy(at),)), ("Z", ())], None, INK)

    def shear_center_mark(self, at: complex) -> None:
        for arm in (4.4 + 4.4j, 4.4 - 4.4j):
            self.line([at - arm, at + arm], Pen(RED, 1.1))

    def origin_mark(self, at: complex) -> None:
        for name, direction in (("x", 1), ("y", 1j)):
            self.drawing.arrow(xy(at), xy(at + 15 * direction), THIN, 3.5)
            self.drawing.label_near(xy(at + 15 * direction), name, degrees(direction), gap=1.5, size=7, color=GREY)
