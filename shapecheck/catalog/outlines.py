"""The properties of a shape's idealised outline, for filling gaps in a table and for testing what it gives."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from shapecheck.catalog.properties import CHANNELS, I_SHAPES, TEES

Point = tuple[float, float]
Edge = tuple[Point, Point]

_ARC_STEPS = 8
_STEEPEST_FLANGE = 0.25
_MOST_BISECTIONS = 30


def outline_properties(shape_type: str, p: Mapping[str, float]) -> Mapping[str, float]:
    """A, I, Z and the centroid from the dimensions in `p`, which may include a root radius `r`.

    Where `p` has an Iy below that of parallel flanges, the flanges are tapered until it is met.
    """
    if "tdes" in p:
        names = ["OD", "Ht", "B", "tdes"]
    elif "tf" in p:
        names = ["d", "bf", "tw", "tf", "r", "Iy"]
    else:
        names = ["d", "b", "t", "gap"]
    return _outline_properties(shape_type, *((name, p[name]) for name in names if name in p))


@lru_cache(maxsize=64)  # testing and completing one row asks for the same outline several times
def _outline_properties(shape_type: str, *dimensions: tuple[str, float]) -> Mapping[str, float]:
    p = dict(dimensions)
    if "OD" in p:
        return _ring_properties(p["OD"], p["OD"] - 2 * p["tdes"])
    if shape_type == "HSS":
        return _measure(_tube(p["Ht"], p["B"], p["tdes"]))
    if shape_type == "L":
        return _measure(_edges(_angle(p["b"], p["d"], p["t"])))
    if shape_type == "2L":
        right_angle = [(x + p["gap"] / 2, y) for x, y in _angle(p["d"], p["b"], p["t"])]
        return _measure(_edges(right_angle) + _edges(_mirrored(right_angle)))
    return _measure(_flanged(shape_type, p, _flange_slope(shape_type, p)))


def _ring_properties(outer: float, inner: float) -> dict[str, float]:
    """From the two diameters."""
    inertia = math.pi * (outer**4 - inner**4) / 64
    plastic = (outer**3 - inner**3) / 6
    return {"A": math.pi * (outer**2 - inner**2) / 4, "Ix": inertia, "Iy": inertia, "Zx": plastic, "Zy": plastic}


def _flange_slope(shape_type: str, p: Mapping[str, float]) -> float:
    """The taper at which the outline has the given Iy, interpolated between parallel flanges and the steepest."""
    parallel_Iy = _elastic(_flanged(shape_type, p, 0))["Iy"]
    steepest = min(_STEEPEST_FLANGE, 1.8 * p["tf"] / _outstand(shape_type, p))  # leaves a tenth of tf at the tip
    greatest_loss = parallel_Iy - _elastic(_flanged(shape_type, p, steepest))["Iy"]
    if "Iy" in p and greatest_loss > 0:
        loss = max(parallel_Iy - p["Iy"], 0)
        return min(loss / greatest_loss, 1) * steepest
    return 0.0


def _outstand(shape_type: str, p: Mapping[str, float]) -> float:
    return (p["bf"] - p["tw"]) / (1 if shape_type in CHANNELS else 2)


def _flanged(shape_type: str, p: Mapping[str, float], slope: float) -> list[Edge]:
    """The flange's back lies on y = 0, and the web's centerline (a channel's back) on x = 0."""
    d = p["d"]
    outstand = _outstand(shape_type, p)
    radius = p.get("r", 0)
    web_face = p["tw"] if shape_type in CHANNELS else p["tw"] / 2
    root_thickness = p["tf"] + slope * (outstand / 2 - radius)
    tip_thickness = p["tf"] - slope * outstand / 2

    fillet = _arc((web_face + radius, root_thickness + radius), radius, 270, 180)
    right_side = [(web_face + outstand, 0), (web_face + outstand, tip_thickness), *fillet]
    if shape_type in TEES:
        right_side.append((web_face, d))
    else:
        right_side += [(x, d - y) for x, y in reversed(right_side)]
    if shape_type in I_SHAPES + TEES:
        return _edges(right_side + _mirrored(right_side))
    return _edges([*right_side, (0, d), (0, 0)])


def _angle(upright: float, flat: float, t: float) -> list[Point]:
    return [(0, 0), (flat, 0), (flat, t), (t, t), (t, upright), (0, upright)]


def _tube(depth: float, width: float, t: float) -> list[Edge]:
    """AISC tabulates for an outside corner radius of twice the wall."""
    x = max(width / 2 - 2 * t, 0)
    y = max(depth / 2 - 2 * t, 0)
    outer: list[Point] = []
    inner: list[Point] = []
    for center, start in (((x, y), 0), ((-x, y), 90), ((-x, -y), 180), ((x, -y), 270)):
        outer += _arc(center, 2 * t, start, start + 90)
        inner += _arc(center, t, start, start + 90)
    return _edges(outer) + _edges(inner[::-1])


def _arc(center: Point, radius: float, start: float, end: float) -> list[Point]:
    steps = _ARC_STEPS if radius else 1
    angles = (math.radians(start + (end - start) * step / steps) for step in range(steps + 1))
    x, y = center
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def _mirrored(points: Sequence[Point]) -> list[Point]:
    return [(-x, y) for x, y in reversed(points)]


def _edges(points: Sequence[Point]) -> list[Edge]:
    return list(zip(points, [*points[1:], points[0]], strict=True))


def _measure(edges: Sequence[Edge]) -> dict[str, float]:
    elastic = _elastic(edges)
    A = elastic["A"]
    yp, Zx = _plastic(edges, A, A * elastic["y"])
    # Exchanging x and y mirrors the outline, so each edge is reversed to keep it counter-clockwise.
    transposed = [((y1, x1), (y0, x0)) for (x0, y0), (x1, y1) in edges]
    xp, Zy = _plastic(transposed, A, A * elastic["x"])
    return elastic | {"xp": xp, "yp": yp, "Zx": Zx, "Zy": Zy}


def _elastic(edges: Sequence[Edge]) -> dict[str, float]:
    """Green's theorem over counter-clockwise edges."""
    A = Qx = Qy = Ix = Iy = Ixy = 0.0
    for (x0, y0), (x1, y1) in edges:
        cross = x0 * y1 - x1 * y0
        A += cross / 2
        Qx += cross * (y0 + y1) / 6
        Qy += cross * (x0 + x1) / 6
        Ix += cross * (y0 * y0 + y0 * y1 + y1 * y1) / 12
        Iy += cross * (x0 * x0 + x0 * x1 + x1 * x1) / 12
        Ixy += cross * (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) / 24
    x = Qy / A
    y = Qx / A
    return {"A": A, "x": x, "y": y, "Ix": Ix - A * y * y, "Iy": Iy - A * x * x, "Ixy": Ixy - A * x * y}


def _plastic(edges: Sequence[Edge], area: float, first_moment: float) -> tuple[float, float]:
    """The level that halves the area, and the plastic modulus about it."""
    low = min(y for (_, y), _ in edges)
    high = max(y for (_, y), _ in edges)
    for _ in range(_MOST_BISECTIONS):
        level = (low + high) / 2
        area_below, moment_below = _below(edges, level)
        if abs(area_below / area - 0.5) < 1e-6:
            break
        if area_below < area / 2:
            low = level
        else:
            high = level
    return level, first_moment - 2 * moment_below - level * (area - 2 * area_below)


def _below(edges: Sequence[Edge], level: float) -> tuple[float, float]:
    """The area under a level, and its first moment about y = 0."""
    area = moment = 0.0
    for (x0, y0), (x1, y1) in edges:
        start = min(y0, level)
        end = min(y1, level)
        if start != end:
            lean = (x1 - x0) / (y1 - y0)
            x_start = x0 + lean * (start - y0)
            x_end = x0 + lean * (end - y0)
            area += (end - start) * (x_start + x_end) / 2
            moment += (end - start) * (x_start * (2 * start + end) + x_end * (start + 2 * end)) / 6
    return area, moment
