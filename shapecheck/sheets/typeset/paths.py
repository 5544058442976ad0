"""Outlines of lines and Bézier curves."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

Point: TypeAlias = tuple[float, float]
Bounds: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top
Segment: TypeAlias = tuple[str, tuple[Point, ...]]  # M, L, C or Z as in SVG, with its points
Path: TypeAlias = list[Segment]  # paths add; where two closed ones nest, the inner is a hole


def polyline(points: Iterable[Sequence[float]], *, closed: bool = False) -> Path:
    path: Path = [("L" if index else "M", ((float(x), float(y)),)) for index, (x, y) in enumerate(points)]
    return [*path, ("Z", ())] if closed and path else path


def rectangle(left: float, bottom: float, width: float, height: float) -> Path:
    right = left + width
    top = bottom + height
    return polyline([(left, bottom), (right, bottom), (right, top), (left, top)], closed=True)


def polar(center: Point, radius: float, degrees: float) -> Point:
    return center[0] + radius * math.cos(math.radians(degrees)), center[1] + radius * math.sin(math.radians(degrees))


def arc(center: Point, radius: float, start: float, end: float) -> Path:
    """In degrees; counter-clockwise if `end` is the greater."""
    count = max(math.ceil(abs(end - start) / 45), 1)
    sweep = (end - start) / count
    handle = radius * 4 / 3 * math.tan(math.radians(sweep) / 4)
    path: Path = [("M", (polar(center, radius, start),))]
    for index in range(count):
        a = start + index * sweep
        b = start + (index + 1) * sweep
        first = polar(center, radius, a)
        last = polar(center, radius, b)
        path.append(("C", (polar(first, handle, a + 90), polar(last, handle, b - 90), last)))
    return path


def circle(center: Point, radius: float) -> Path:
    return [*arc(center, radius, 0, 360), ("Z", ())]


def rounded(corners: Sequence[tuple[float, float, float]]) -> Path:
    """A closed polygon from (x, y, setback): each corner is rounded from that distance along its two sides."""
    path: Path = []
    for index, (x, y, setback) in enumerate(corners):
        ends = []
        for other_x, other_y, _ in (corners[index - 1], corners[(index + 1) % len(corners)]):
            share = min(setback / (math.hypot(other_x - x, other_y - y) or 1), 0.95)
            ends.append((x + (other_x - x) * share, y + (other_y - y) * share))
        path.append(("L" if index else "M", (ends[0],)))
        if setback > 0:
            first, second = ((ex + (x - ex) * 0.5523, ey + (y - ey) * 0.5523) for ex, ey in ends)
            path.append(("C", (first, second, ends[1])))
    return [*path, ("Z", ())]


def mapped(path: Path, move: Callable[[float, float], Point]) -> Path:
    return [(verb, tuple([move(x, y) for x, y in points])) for verb, points in path]


def bounds_of(points: Iterable[Point]) -> Bounds:
    xs, ys = zip(*(list(points) or [(0.0, 0.0)]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def path_bounds(path: Path) -> Bounds:
    return bounds_of(point for _, points in path for point in points)


class View:
    """From a model's coordinates to a drawing's points, to one scale: the model fills a box as far as it can."""

    def __init__(self, bounds: Bounds, width: float, height: float, origin: Point = (0, 0)) -> None:
        left, bottom, right, top = bounds
        self.scale = 1 / (max((right - left) / width, (top - bottom) / height) or 1)
        self._x = origin[0] - left * self.scale
        self._y = origin[1] - bottom * self.scale

    def __call__(self, x: float, y: float) -> Point:
        return self._x + x * self.scale, self._y + y * self.scale
