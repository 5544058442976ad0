"""Outlines of lines and Bézier curves."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Bounds: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top
Segment: TypeAlias = tuple[str, tuple[Point, ...]]  # M, L, C or Z as in SVG, with its points
Path: TypeAlias = list[Segment]  # paths add; where two closed ones nest, the inner is a hole

_WIDEST_CURVE = 45  # degrees of an arc that one Bézier curve stands for
_QUARTER_CIRCLE_HANDLE = 0.5523  # the length of a Bézier curve's handles, over the radius


class Corner(NamedTuple):
    x: float
    y: float
    setback: float = 0  # it is rounded from this distance along its two sides


def polyline(points: Iterable[Sequence[float]], *, closed: bool = False) -> Path:
    path: Path = [("L" if index else "M", ((float(x), float(y)),)) for index, (x, y) in enumerate(points)]
    if closed and path:
        path.append(("Z", ()))
    return path


def rectangle(left: float, bottom: float, width: float, height: float) -> Path:
    right = left + width
    top = bottom + height
    return polyline([(left, bottom), (right, bottom), (right, top), (left, top)], closed=True)


def polar(center: Point, radius: float, degrees: float) -> Point:
    """The point at a distance from another, in a direction counter-clockwise from x."""
    x, y = center
    angle = math.radians(degrees)
    return x + radius * math.cos(angle), y + radius * math.sin(angle)


def heading(start: Point, end: Point) -> float:
    """The direction from one point to another, in degrees."""
    start_x, start_y = start
    end_x, end_y = end
    return math.degrees(math.atan2(end_y - start_y, end_x - start_x))


def midpoint(start: Point, end: Point) -> Point:
    start_x, start_y = start
    end_x, end_y = end
    return (start_x + end_x) / 2, (start_y + end_y) / 2


def arc(center: Point, radius: float, start: float, end: float) -> Path:
    """In degrees; counter-clockwise if `end` is the greater."""
    count = max(math.ceil(abs(end - start) / _WIDEST_CURVE), 1)
    sweep = (end - start) / count
    handle = radius * 4 / 3 * math.tan(math.radians(sweep) / 4)
    path: Path = [("M", (polar(center, radius, start),))]
    for index in range(count):
        first_angle = start + index * sweep
        last_angle = start + (index + 1) * sweep
        first = polar(center, radius, first_angle)
        last = polar(center, radius, last_angle)
        path.append(("C", (polar(first, handle, first_angle + 90), polar(last, handle, last_angle - 90), last)))
    return path


def circle(center: Point, radius: float) -> Path:
    return [*arc(center, radius, 0, 360), ("Z", ())]


def rounded(corners: Sequence[Corner]) -> Path:
    """A closed polygon whose corners may be rounded."""
    path: Path = []
    for index, corner in enumerate(corners):
        start = _set_back(corner, toward=corners[index - 1])
        path.append(("L" if index else "M", (start,)))
        if corner.setback > 0:
            end = _set_back(corner, toward=corners[(index + 1) % len(corners)])
            path.append(("C", (_handle(start, corner), _handle(end, corner), end)))
    return [*path, ("Z", ())]


def _set_back(corner: Corner, toward: Corner) -> Point:
    """Where a corner's rounding meets one of its sides. It stops short of the next corner."""
    dx = toward.x - corner.x
    dy = toward.y - corner.y
    share = min(corner.setback / (math.hypot(dx, dy) or 1), 0.95)
    return corner.x + dx * share, corner.y + dy * share


def _handle(end: Point, corner: Corner) -> Point:
    x, y = end
    return x + (corner.x - x) * _QUARTER_CIRCLE_HANDLE, y + (corner.y - y) * _QUARTER_CIRCLE_HANDLE


def mapped(path: Path, move: Callable[[float, float], Point]) -> Path:
    return [(verb, tuple([move(x, y) for x, y in points])) for verb, points in path]


def bounds_of(points: Iterable[Point]) -> Bounds:
    """Those of the origin if there are no points."""
    all_points = list(points) or [(0.0, 0.0)]
    xs = [x for x, _ in all_points]
    ys = [y for _, y in all_points]
    return min(xs), min(ys), max(xs), max(ys)


def overlap(one: Bounds, other: Bounds) -> bool:
    left, bottom, right, top = one
    other_left, other_bottom, other_right, other_top = other
    return left < other_right and other_left < right and bottom < other_top and other_bottom < top


def path_bounds(path: Path) -> Bounds:
    return bounds_of(point for _, points in path for point in points)


class View:
    """From a model's coordinates to a drawing's points, to one scale: the model fills a box as far as it can."""

    def __init__(self, bounds: Bounds, width: float, height: float, origin: Point = (0, 0)) -> None:
        left, bottom, right, top = bounds
        self.scale = 1 / (max((right - left) / width, (top - bottom) / height) or 1)
        origin_x, origin_y = origin
        self._x = origin_x - left * self.scale
        self._y = origin_y - bottom * self.scale

    def __call__(self, x: float, y: float) -> Point:
        return self._x + x * self.scale, self._y + y * self.scale
