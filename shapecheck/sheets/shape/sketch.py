"""A shape drawn to scale, with its dimensions and centroidal axes."""

from __future__ import annotations

import math
from collections.abc import Callable

from shapecheck.calc.notation import Notation
from shapecheck.catalog.properties import CHANNELS, TEES, TUBES
from shapecheck.catalog.shape import Shape
from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.drawing import CENTERLINE, OUTLINE, Drawing, Pen
from shapecheck.sheets.typeset.paths import Path, Point, View
from shapecheck.sheets.typeset.text import GREY, INK, STEEL, WHITE, Rich, sym
from shapecheck.units import LENGTH, System, format_number

_TAPERED = ("S", "ST", "C")
_FLANGE_SLOPE = 1 / 6
_SYMBOLS = {"Ht": "H", "kdes": "k_des", "bf/2tf": "b_f/2t_f", "gap": "gap", "tan(α)": "tan alpha"}
_Corner = tuple[float, float, float]


def property_symbol(name: str) -> Notation:
    """A column of the shapes table as the Manual sets it: `Zx` as Z with a subscript x."""
    if name in ("OD", "ID") or name.startswith(("WG", "P")):
        return sym(name)
    parts = (part if len(part) == 1 else f"{part[0]}_{part[1:].replace('_', ',')}" for part in name.split("/"))
    return sym(_SYMBOLS.get(name) or "/".join(parts))


class _Sketch:
    """Draws in the shape's own inches."""

    def __init__(self, shape: Shape, system: System, size: float) -> None:
        self.shape = shape
        self.system = system
        self.size = size
        self.drawing = Drawing(f"Section of {shape.name}")
        self.notes: list[tuple[float, Point, Rich]] = []

    def outline(self, path: Path) -> None:
        self.at = View(paths.path_bounds(path), self.size, self.size)
        drawn = paths.mapped(path, self.at)
        self.left, self.bottom, self.right, self.top = paths.path_bounds(drawn)
        self.drawing.path(drawn, OUTLINE, STEEL)

    def text(self, name: str, value: float | None = None) -> Rich:
        shown = (self.shape[name] if value is None else value) / LENGTH.size(self.system)
        exact = float(f"{shown:.3g}") != shown and float(f"{shown:.6g}") == shown and self.system == "us"
        number = format_number(shown, 6, trim=True) if exact else format_number(shown, 3)
        return property_symbol(name), f" = {number}"

    def axes(self, x: float, y: float, *, y_label_below: bool = True) -> None:
        cx, cy = self.at(x, y)
        self.x_axis = cy
        self.drawing.line([(self.left - 7, cy), (self.right + 9, cy)], CENTERLINE)
        self.drawing.line([(cx, self.bottom - 7), (cx, self.top + 7)], CENTERLINE)
        self.drawing.label((self.right + 11, cy), sym("x"), "start", color=GREY)
        spot = (cx, self.bottom - 7) if y_label_below else (cx, self.top + 7)
        self.drawing.label(spot, sym("y"), "middle", "top" if y_label_below else "bottom", color=GREY)

    def depth(self, name: str, value: float | None = None) -> None:
        self.drawing.dimension((self.left, self.bottom), (self.left, self.top), self.text(name, value), 14)

    def width(self, name: str, start: Point, end: Point, offset: float = 13) -> None:
        self.drawing.dimension(self.at(*start), self.at(*end), self.text(name), offset)

    def note(self, name: str, tip: Point, height: float) -> None:
        """At the right of the shape, at a share of its height; moved up or down to clear other text."""
        self.notes.append((self.bottom + height * (self.top - self.bottom), self.at(*tip), self.text(name)))

    def draw(self, kind: Callable[[_Sketch], None]) -> Drawing:
        kind(self)
        for side in (1, -1):
            last = self.x_axis
            for y, tip, text in sorted(self.notes, key=lambda note: side * note[0]):
                if (y >= self.x_axis) == (side > 0):
                    last = side * max(side * y, side * last + 11)
                    self.drawing.leader(tip, (self.right + 9, last), text)
        return self.drawing


def _flange(shape: Shape, face: float, tip: float, tf: float, back: float, inward: int) -> list[_Corner]:
    """From the back of the flange at its tip, round the tip and the fillet, to the web."""
    taper = min(_FLANGE_SLOPE * (tip - face) / 2, 0.6 * tf) if shape.type in _TAPERED else 0
    fillet = min(max(shape.properties.get("kdes", 0) - tf - taper, 0), 0.6 * (tip - face), 0.2 * shape["d"])
    toe = 0.6 * (tf - taper) if taper else 0
    return [(tip, back, 0), (tip, back + inward * (tf - taper), toe), (face, back + inward * (tf + taper), fillet)]


def _mirrored(corners: list[_Corner]) -> list[_Corner]:
    return [(-x, y, setback) for x, y, setback in reversed(corners)]


def _i_shape(s: _Sketch) -> None:
    p = s.shape.properties
    top, bottom = ("_top", "_bottom") if "bf_top" in p else ("", "")
    d = p["d"]
    tw = p["tw"]
    bf = p[f"bf{top}"]
    tf = p[f"tf{top}"]
    bf2 = p[f"bf{bottom}"]
    tf2 = p[f"tf{bottom}"]
    side = _flange(s.shape, tw / 2, bf / 2, tf, d, -1) + _flange(s.shape, tw / 2, bf2 / 2, tf2, 0, 1)[::-1]
    s.outline(paths.rounded(side + _mirrored(side)))
    plates = ((bf * tf, d - tf / 2), (tw * (d - tf - tf2), (d - tf + tf2) / 2), (bf2 * tf2, tf2 / 2))
    unequal = (bf, tf) != (bf2, tf2)
    s.axes(0, sum(area * y for area, y in plates) / sum(area for area, _ in plates))
    s.depth("d")
    s.width(f"bf{top}", (-bf / 2, d), (bf / 2, d))
    s.note(f"tf{top}", (0.3 * bf, d - tf), 0.82)
    s.note("tw", (tw / 2, 0.36 * d), 0.3)
    if unequal:
        s.width("bf_bottom", (-bf2 / 2, 0), (bf2 / 2, 0), -20)
        s.note("tf_bottom", (0.3 * bf2, tf2), 0.14)


def _channel(s: _Sketch) -> None:
    d, bf, tw, tf = (s.shape[name] for name in ("d", "bf", "tw", "tf"))
    inside = _flange(s.shape, tw, bf, tf, d, -1) + _flange(s.shape, tw, bf, tf, 0, 1)[::-1]
    s.outline(paths.rounded([(0, d, 0), *inside, (0, 0, 0)]))
    s.axes(s.shape.get("x") or bf / 4, d / 2)
    s.width("bf", (0, d), (bf, d))
    s.note("tf", (0.6 * bf, d - tf), 0.82)
    s.note("tw", (tw, 0.36 * d), 0.3)
    if eo := s.shape.get("eo"):
        center = s.at(-eo, d / 2)
        s.drawing.circle(center, 1.7, Pen(INK, 0.6), WHITE)
        s.drawing.label((min(center[0] + 3, s.left - 2), center[1] + 3), "SC", "end", "bottom", size=6.5, color=GREY)
        s.drawing.dimension(s.at(0, 0), s.at(0, d), s.text("d"), max(s.left - center[0], 4) + 14)
    else:
        s.depth("d")


def _tee(s: _Sketch) -> None:
    d, bf, tw, tf = (s.shape[name] for name in ("d", "bf", "tw", "tf"))
    side = [*_flange(s.shape, tw / 2, bf / 2, tf, d, -1), (tw / 2, 0, 0)]
    s.outline(paths.rounded(side + _mirrored(side)))
    s.axes(0, d - (s.shape.get("y") or d / 4))
    s.depth("d")
    s.width("bf", (-bf / 2, d), (bf / 2, d))
    s.note("tf", (bf / 2, d - tf / 2), 1.02)
    s.note("tw", (tw / 2, 0.3 * d), 0.2)


def _angle_corners(shape: Shape, upright: float, flat: float) -> list[_Corner]:
    t = shape["t"]
    fillet = min(max(shape.properties.get("kdes", 1.8 * t) - t, 0), 0.5 * (min(upright, flat) - t))
    return [(0, 0, 0), (flat, 0, 0), (flat, t, 0.5 * t), (t, t, fillet), (t, upright, 0.5 * t), (0, upright, 0)]


def _angle(s: _Sketch) -> None:
    (flat, upright) = sorted((s.shape["d"], s.shape["b"]))
    t = s.shape["t"]
    s.outline(paths.rounded(_angle_corners(s.shape, upright, flat)))
    x = s.shape.get("x") or flat / 4
    y = s.shape.get("y") or upright / 3
    s.axes(x, y, y_label_below=False)
    if slope := s.shape.get("tan(α)"):
        alpha = math.degrees(math.atan(slope))
        center = s.at(x, y)
        reach = s.right - s.left
        w = paths.polar(center, max(0.55 * reach, 26), alpha)
        z = paths.polar(center, -(center[1] - s.bottom + 4) * math.hypot(1, slope), alpha + 90)
        s.drawing.line([paths.polar(center, -0.3 * reach, alpha), w], CENTERLINE)
        s.drawing.line([paths.polar(center, 0.5 * reach, alpha + 90), z], CENTERLINE)
        s.drawing.label_near(w, sym("w"), alpha + 30, gap=1, color=GREY)
        s.drawing.label((z[0] + 2, z[1] + 2), sym("z"), "start", "top", color=GREY)
    # The legs as the working names them; the table has d for the short one.
    s.depth("bl", upright)
    s.drawing.dimension(s.at(0, 0), s.at(flat, 0), s.text("bs", flat), -17)
    s.note("t", (t, 0.82 * upright), 0.92)


def _double_angle(s: _Sketch) -> None:
    d = s.shape["d"]
    b = s.shape["b"]
    t = s.shape["t"]
    half = (s.shape.get("gap") or 0) / 2
    one = [(x + half, d - y, setback) for x, y, setback in _angle_corners(s.shape, d, b)]
    s.outline(paths.rounded(one) + paths.rounded(_mirrored(one)))
    s.axes(0, d - (s.shape.get("y") or d / 3))
    s.depth("d")
    s.width("b", (half, d), (half + b, d))
    s.note("t", (half + t, 0.4 * d), 0.36)
    if half:
        s.note("gap", (0, 0.08 * d), 0.02)


def _box(s: _Sketch) -> None:
    depth = s.shape["Ht"]
    width = s.shape["B"]
    t = s.shape["tdes"]

    def ring(inset: float) -> Path:
        xs = (inset, width - inset)
        ys = (inset, depth - inset)
        return paths.rounded([(xs[i], ys[j], 2 * t - inset) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))])

    s.outline(ring(0) + ring(t))
    s.axes(width / 2, depth / 2)
    s.depth("Ht")
    s.width("B", (0, depth), (width, depth))
    s.note("tdes", (width, 0.7 * depth), 0.85)


def _round(s: _Sketch) -> None:
    solid = s.shape.type == "ROD"
    radius = (s.shape["d"] if solid else s.shape.outside_diameter) / 2
    s.size *= 0.85
    s.outline(paths.circle((0, 0), radius) + ([] if solid else paths.circle((0, 0), radius - s.shape["tdes"])))
    s.axes(0, 0)
    s.depth("d" if solid else "OD", 2 * radius)
    if not solid:
        s.note("tdes", paths.polar((0, 0), radius, 40), 0.95)


def _bar(s: _Sketch) -> None:
    d = s.shape["d"]
    t = s.shape["t"]
    s.outline(paths.rectangle(0, 0, t, d))
    s.axes(t / 2, d / 2)
    s.depth("d")
    s.width("t", (0, d), (t, d))


def sketch(shape: Shape, system: System | None = None, size: float = 110) -> Drawing:
    """`size` is the longer side of the outline in points. Dimensions are in inches or millimetres, without the unit."""
    kinds = dict.fromkeys(CHANNELS, _channel) | dict.fromkeys(TEES, _tee) | dict.fromkeys(TUBES, _box)
    kinds |= {"L": _angle, "2L": _double_angle, "BAR": _bar, "ROD": _round}
    try:
        return _Sketch(shape, system or shape.units, size).draw(
            _round if shape.is_round else kinds.get(shape.type, _i_shape)
        )
    except KeyError:  # an imported table may lack dimensions
        blank = Drawing(f"Section of {shape.name}")
        blank.label((0, 0), "Its table lacks the dimensions for a sketch.", color=GREY)
        return blank


def sketch_caption(system: System) -> str:
    return f"To scale; dimensions in {'inches' if system == 'us' else 'mm'}"
