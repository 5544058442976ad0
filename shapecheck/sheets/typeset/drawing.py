"""A vector drawing, in points with y up, for both the PDF and SVG. It is as large as what is drawn on it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.labels import LABEL_SIZE, Anchor, Label, Level, make_label
from shapecheck.sheets.typeset.paths import Bounds, Path, Point
from shapecheck.sheets.typeset.strokes import OUTLINE, THIN, Pen, Stroke
from shapecheck.sheets.typeset.svg import svg_of
from shapecheck.sheets.typeset.text import INK, Rich

_MOST_LABEL_RINGS = 40  # how many distances from its point a label is tried at
_LABEL_TURNS = (0, 45, -45, 90, -90)  # degrees from the direction asked for, in order of preference
_SLANT = 0.4  # a direction whose cosine or sine is less than this counts as upright or level
_ARROWHEAD_HALF_ANGLE = 17


class Drawing:
    """Strokes are painted in order, and labels over them."""

    def __init__(self, title: str = "") -> None:
        self.title = title
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []
        self._reserved: list[Bounds] = []
        self._label_bounds: list[Bounds] = []

    @property
    def bounds(self) -> Bounds:
        """Of all that is drawn or reserved, with a margin of one point."""
        areas = [*(paths.path_bounds(stroke.path) for stroke in self.strokes), *self._label_bounds, *self._reserved]
        corners = []
        for left, bottom, right, top in areas:
            corners += [(left, bottom), (right, top)]
        left, bottom, right, top = paths.bounds_of(corners)
        return left - 1, bottom - 1, right + 1, top + 1

    def reserve(self, bounds: Bounds) -> None:
        """Count this area as drawn on, so that figures above one another line up."""
        self._reserved.append(bounds)

    def place(self, other: Drawing, dx: float = 0, dy: float = 0) -> None:
        """Copy another drawing onto this one."""

        def moved(x: float, y: float) -> Point:
            return x + dx, y + dy

        for stroke in other.strokes:
            self.path(paths.mapped(stroke.path, moved), stroke.pen, stroke.fill)
        for label in other.labels:
            self._add(replace(label, at=moved(*label.at)))
        for left, bottom, right, top in other._reserved:
            self.reserve((left + dx, bottom + dy, right + dx, top + dy))

    def path(self, path: Path, pen: Pen | None = OUTLINE, fill: str | None = None) -> None:
        if path:
            self.strokes.append(Stroke(path, pen, fill))

    def line(self, points: Iterable[Sequence[float]], pen: Pen = OUTLINE) -> None:
        self.path(paths.polyline(points), pen)

    def polygon(self, points: Iterable[Sequence[float]], pen: Pen | None = OUTLINE, fill: str | None = None) -> None:
        self.path(paths.polyline(points, closed=True), pen, fill)

    def circle(self, center: Point, radius: float, pen: Pen | None = OUTLINE, fill: str | None = None) -> None:
        self.path(paths.circle(center, radius), pen, fill)

    def hatch(self, rings: Iterable[Sequence[Point]], angle: float = 45, spacing: float = 3, pen: Pen = THIN) -> None:
        """Parallel lines inside polygons; one inside another is a hole."""
        cos = math.cos(math.radians(angle))
        sin = math.sin(math.radians(angle))

        # In turned axes, u runs along the lines and v counts them: there is one line at each whole v.
        crossings: dict[int, list[float]] = {}
        for ring in rings:
            turned = [(x * cos + y * sin, (y * cos - x * sin) / spacing) for x, y in ring]
            for (u0, v0), (u1, v1) in zip(turned, turned[1:] + turned[:1], strict=True):
                for row in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                    crossings.setdefault(row, []).append(u0 + (u1 - u0) * (row - v0) / (v1 - v0))

        # A line goes into the area at one crossing and out of it at the next.
        lines: Path = []
        for row, along in crossings.items():
            for index, u in enumerate(sorted(along)):
                point = (u * cos - row * spacing * sin, u * sin + row * spacing * cos)
                lines.append(("L" if index % 2 else "M", (point,)))
        self.path(lines, pen)

    def label(
        self,
        at: Point,
        text: Rich,
        anchor: Anchor = "middle",
        level: Level = "middle",
        *,
        size: float = LABEL_SIZE,
        color: str = INK,
        angle: float = 0,
        halo: bool = False,
    ) -> None:
        """`anchor` and `level` say which point of the text is at `at`. A halo blanks the lines behind it."""
        self._add(make_label(at, text, anchor, level, size, color, angle=angle, halo=halo))

    def label_near(
        self, at: Point, text: Rich, toward: float = 90, *, gap: float = 3, size: float = LABEL_SIZE, color: str = INK
    ) -> None:
        """Beside a point, as near to the direction `toward` (in degrees) as the labels already there allow."""
        for ring in range(_MOST_LABEL_RINGS):
            distance = gap + 1.3 * size * ring
            for turn in _LABEL_TURNS:
                direction = toward + turn
                spot = paths.polar(at, distance, direction)
                label = make_label(spot, text, _anchor_for(direction), _level_for(direction), size, color, halo=True)
                if self._is_clear(label):
                    if distance > gap:
                        self.line([at, spot], THIN)
                    self._add(label)
                    return

    def _is_clear(self, label: Label) -> bool:
        bounds = label.bounds
        return not any(paths.overlap(bounds, other) for other in self._label_bounds)

    def _add(self, label: Label) -> None:
        self.labels.append(label)
        self._label_bounds.append(label.bounds)

    def arrowhead(self, tip: Point, degrees: float, color: str = INK, length: float = 4.5) -> None:
        backward = degrees + 180
        one_barb = paths.polar(tip, length, backward + _ARROWHEAD_HALF_ANGLE)
        other_barb = paths.polar(tip, length, backward - _ARROWHEAD_HALF_ANGLE)
        self.polygon([tip, one_barb, other_barb], None, color)

    def arrow(self, tail: Point, tip: Point, pen: Pen = OUTLINE, head: float = 4.5) -> None:
        heading = paths.heading(tail, tip)
        short_of_tip = min(0.8 * head, math.dist(tail, tip))  # or the shaft would blunt it
        self.line([tail, paths.polar(tip, -short_of_tip, heading)], pen)
        self.arrowhead(tip, heading, pen.color, head)

    def arc_arrow(self, center: Point, radius: float, start: float, end: float, pen: Pen = OUTLINE) -> None:
        """From the angle `start` to its head at the angle `end`."""
        # The middle of the head lies two points behind its tip, and it is aimed along the arc there.
        lag = math.copysign(math.degrees(2 / radius), end - start)
        self.path(paths.arc(center, radius, start, end - 1.5 * lag), pen)
        self.arrowhead(paths.polar(center, radius, end), end - lag + math.copysign(90, lag), pen.color)

    def dimension(self, start: Point, end: Point, text: Rich, offset: float = 12, *, size: float = LABEL_SIZE) -> None:
        """A dimension line with ticks, `offset` to the left of the way from start to end (negative: to the right)."""
        heading = paths.heading(start, end)
        outward = heading + math.copysign(90, offset)
        reach = abs(offset)
        line_start = paths.polar(start, reach, outward)
        line_end = paths.polar(end, reach, outward)

        lines = paths.polyline([paths.polar(line_start, -2, heading), paths.polar(line_end, 2, heading)])
        ticks: Path = []
        for point, foot in ((start, line_start), (end, line_end)):
            lines += paths.polyline([paths.polar(point, min(2, reach), outward), paths.polar(foot, 2.5, outward)])
            ticks += paths.polyline([paths.polar(foot, 2.4, heading + 45), paths.polar(foot, -2.4, heading + 45)])
        self.path(lines, THIN)
        self.path(ticks, Pen(width=0.8))

        text_angle = 90 - (90 - round(heading, 6)) % 180  # along the line, but never upside down
        is_above_line = math.cos(math.radians(outward - text_angle - 90)) > 0
        middle = paths.polar(paths.midpoint(line_start, line_end), 1.5, outward)
        label = make_label(middle, text, "middle", "bottom" if is_above_line else "top", size, INK, angle=text_angle)
        if self._is_clear(label):
            self._add(label)
        else:
            self.label_near(middle, text, outward, size=size)

    def leader(self, tip: Point, elbow: Point, text: Rich, *, size: float = LABEL_SIZE) -> None:
        """A note at `elbow`, with an arrow to `tip`."""
        x, y = elbow
        tip_x, _ = tip
        side = 1 if x >= tip_x else -1
        self.arrow(elbow, tip, THIN, 4)
        self.line([elbow, (x + 3 * side, y)], THIN)
        self.label((x + 5 * side, y), text, "start" if side > 0 else "end", size=size)

    def to_svg(self, scale: float = 1.6) -> str:
        """`scale` is pixels to a point."""
        return svg_of(self.title, self.strokes, self.labels, self.bounds, scale)


def _anchor_for(direction: float) -> Anchor:
    """So that a label which lies in this direction from its point runs away from the point."""
    rightward = math.cos(math.radians(direction))
    if rightward > _SLANT:
        return "start"
    return "end" if rightward < -_SLANT else "middle"


def _level_for(direction: float) -> Level:
    upward = math.sin(math.radians(direction))
    if upward > _SLANT:
        return "bottom"
    return "top" if upward < -_SLANT else "middle"
