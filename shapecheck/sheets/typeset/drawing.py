"""A vector drawing, in points with y up, for both the PDF and SVG. It is as large as what is drawn on it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from shapecheck.calc.notation import Row, Script, Text
from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.paths import Bounds, Path, Point
from shapecheck.sheets.typeset.text import GREY, INK, Face, Rich, Span, plain

Anchor: TypeAlias = Literal["start", "middle", "end"]
Level: TypeAlias = Literal["bottom", "middle", "top"]
LABEL_SIZE = 7.5
SCRIPT = 0.75
_ANCHOR_SHARE = {"start": 0.0, "middle": 0.5, "end": 1.0}
_BASELINE = {"bottom": 0.3, "middle": -0.32, "top": -0.85}


@dataclass(frozen=True)
class Pen:
    color: str = INK
    width: float = 0.7
    dash: tuple[float, ...] = ()


OUTLINE = Pen()
HEAVY = Pen(width=1.6)
THIN = Pen(GREY, 0.4)
DASHED = Pen(GREY, 0.5, (3, 2))
CENTERLINE = Pen(GREY, 0.35, (7, 1.5, 1.2, 1.5))


@dataclass(frozen=True)
class Stroke:
    path: Path
    pen: Pen | None
    fill: str | None


class Run(NamedTuple):
    text: str
    face: Face
    color: str
    size: float
    rise: float


@dataclass(frozen=True)
class Label:
    at: Point  # on the baseline
    runs: tuple[Run, ...]
    anchor: Anchor
    angle: float
    size: float
    halo: bool

    @property
    def share(self) -> float:
        """How much of its width lies before `at`."""
        return _ANCHOR_SHARE[self.anchor]

    @property
    def bounds(self) -> Bounds:
        width = sum(_estimated_width(run) for run in self.runs)
        cos = math.cos(math.radians(self.angle))
        sin = math.sin(math.radians(self.angle))
        return paths.bounds_of(
            (self.at[0] + x * cos - y * sin, self.at[1] + x * sin + y * cos)
            for x in (-self.share * width, (1 - self.share) * width)
            for y in (-0.4 * self.size, 0.85 * self.size)
        )


def _runs(content: Rich, like: Run) -> Iterator[Run]:
    match content:
        case Span(inner, face, color):
            yield from _runs(inner, like._replace(face=face or like.face, color=color or like.color))
        case Text(text, style):
            spaced = f" {text} " if style in ("operator", "relation") else text
            yield like._replace(text=spaced, face="italic" if style == "variable" else like.face)
        case Script(base, sub, sup):
            yield from _runs(base, like)
            for script, rise in ((sub, -0.2), (sup, 0.4)):
                if script is not None:
                    yield from _runs(script, like._replace(size=like.size * SCRIPT, rise=like.rise + rise * like.size))
        case Row(parts) | [*parts]:
            for part in parts:
                yield from _runs(part, like)
        case _:
            yield like._replace(text=plain(content))


def _estimated_width(run: Run) -> float:
    """A little over the true width, so that placing labels needs no font file."""
    ems = sum(
        0.33
        if letter in " \u00a0.,:;'|!()[]ijlI"
        else 0.86
        if letter in "mwMW%@"
        else 0.66
        if letter.isupper()
        else 0.57
        for letter in run.text
    )
    return (
        (ems + 0.45 * sum(letter >= "\u2e80" for letter in run.text)) * run.size * (1.05 if run.face == "bold" else 1)
    )


def text_width(text: Rich, size: float = LABEL_SIZE) -> float:
    return sum(_estimated_width(run) for run in _runs(text, Run("", "math", INK, size, 0)))


def _label(
    at: Point, text: Rich, anchor: Anchor, level: Level, size: float, color: str, angle: float, halo: bool
) -> Label:
    runs = tuple(_runs(text, Run("", "math", color, size, 0)))
    return Label(paths.polar(at, _BASELINE[level] * size, angle + 90), runs, anchor, angle, size, halo)


def _overlap(a: Bounds, b: Bounds) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


class Drawing:
    """Strokes are painted in order, and labels over them."""

    def __init__(self, title: str = "") -> None:
        self.title = title
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []
        self._reserved: list[Bounds] = []
        self._taken: list[Bounds] = []

    @property
    def bounds(self) -> Bounds:
        boxes = [*(paths.path_bounds(stroke.path) for stroke in self.strokes), *self._taken, *self._reserved]
        left, bottom, right, top = paths.bounds_of(corner for box in boxes for corner in (box[:2], box[2:]))
        return left - 1, bottom - 1, right + 1, top + 1

    def reserve(self, bounds: Bounds) -> None:
        """Count this area as drawn on, so that figures above one another line up."""
        self._reserved.append(bounds)

    def place(self, other: Drawing, dx: float = 0, dy: float = 0) -> None:
        for stroke in other.strokes:
            self.path(paths.mapped(stroke.path, lambda x, y: (x + dx, y + dy)), stroke.pen, stroke.fill)
        for label in other.labels:
            self._add(replace(label, at=(label.at[0] + dx, label.at[1] + dy)))
        self._reserved += [(a + dx, b + dy, c + dx, d + dy) for a, b, c, d in other._reserved]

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
        crossings: dict[int, list[float]] = {}
        for ring in rings:
            turned = [(x * cos + y * sin, (y * cos - x * sin) / spacing) for x, y in ring]
            for (u0, v0), (u1, v1) in zip(turned, turned[1:] + turned[:1], strict=True):
                for row in range(math.ceil(min(v0, v1)), math.ceil(max(v0, v1))):
                    crossings.setdefault(row, []).append(u0 + (u1 - u0) * (row - v0) / (v1 - v0))
        lines: Path = [
            ("L" if index % 2 else "M", ((u * cos - row * spacing * sin, u * sin + row * spacing * cos),))
            for row, along in crossings.items()
            for index, u in enumerate(sorted(along))
        ]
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
        self._add(_label(at, text, anchor, level, size, color, angle, halo))

    def label_near(
        self, at: Point, text: Rich, toward: float = 90, *, gap: float = 3, size: float = LABEL_SIZE, color: str = INK
    ) -> None:
        """Beside a point, as near to the direction `toward` (in degrees) as the labels already there allow."""
        for distance in (gap + 1.3 * size * ring for ring in range(40)):
            for turn in (0, 45, -45, 90, -90):
                dx, dy = paths.polar((0, 0), 1, toward + turn)
                anchor: Anchor = "start" if dx > 0.4 else "end" if dx < -0.4 else "middle"
                level: Level = "bottom" if dy > 0.4 else "top" if dy < -0.4 else "middle"
                spot = paths.polar(at, distance, toward + turn)
                label = _label(spot, text, anchor, level, size, color, 0, True)
                bounds = label.bounds
                if not any(_overlap(bounds, taken) for taken in self._taken):
                    if distance > gap:
                        self.line([at, spot], THIN)
                    self._add(label)
                    return

    def _add(self, label: Label) -> None:
        self.labels.append(label)
        self._taken.append(label.bounds)

    def arrowhead(self, tip: Point, degrees: float, color: str = INK, length: float = 4.5) -> None:
        self.polygon([tip, *(paths.polar(tip, length, degrees + 180 + side) for side in (17, -17))], None, color)

    def arrow(self, tail: Point, tip: Point, pen: Pen = OUTLINE, head: float = 4.5) -> None:
        heading = math.degrees(math.atan2(tip[1] - tail[1], tip[0] - tail[0]))
        self.line([tail, paths.polar(tip, -min(0.8 * head, math.dist(tail, tip)), heading)], pen)
        self.arrowhead(tip, heading, pen.color, head)

    def arc_arrow(self, center: Point, radius: float, start: float, end: float, pen: Pen = OUTLINE) -> None:
        lag = math.copysign(math.degrees(2 / radius), end - start)
        self.path(paths.arc(center, radius, start, end - 1.5 * lag), pen)
        self.arrowhead(paths.polar(center, radius, end), end - lag + math.copysign(90, lag), pen.color)

    def dimension(self, start: Point, end: Point, text: Rich, offset: float = 12, *, size: float = LABEL_SIZE) -> None:
        """A dimension line with ticks, `offset` to the left of the way from start to end (negative: to the right)."""
        heading = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
        outward = heading + math.copysign(90, offset)
        reach = abs(offset)
        a, b = (paths.polar(point, reach, outward) for point in (start, end))
        lines = paths.polyline([paths.polar(a, -2, heading), paths.polar(b, 2, heading)])
        ticks: Path = []
        for point, foot in ((start, a), (end, b)):
            lines += paths.polyline([paths.polar(point, min(2, reach), outward), paths.polar(foot, 2.5, outward)])
            ticks += paths.polyline([paths.polar(foot, 2.4, heading + 45), paths.polar(foot, -2.4, heading + 45)])
        self.path(lines, THIN)
        self.path(ticks, Pen(width=0.8))
        upright = 90 - (90 - round(heading, 6)) % 180
        above = math.cos(math.radians(outward - upright - 90)) > 0
        middle = paths.polar(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), 1.5, outward)
        label = _label(middle, text, "middle", "bottom" if above else "top", size, INK, upright, False)
        if any(_overlap(label.bounds, taken) for taken in self._taken):
            self.label_near(middle, text, outward, size=size)
        else:
            self._add(label)

    def leader(self, tip: Point, elbow: Point, text: Rich, *, size: float = LABEL_SIZE) -> None:
        """A note at `elbow`, with an arrow to `tip`."""
        side = 1 if elbow[0] >= tip[0] else -1
        self.arrow(elbow, tip, THIN, 4)
        self.line([elbow, (elbow[0] + 3 * side, elbow[1])], THIN)
        self.label((elbow[0] + 5 * side, elbow[1]), text, "start" if side > 0 else "end", size=size)

    def to_svg(self, scale: float = 1.6) -> str:
        """`scale` is pixels to a point."""
        from shapecheck.sheets.typeset.svg import to_svg

        return to_svg(self, scale)
