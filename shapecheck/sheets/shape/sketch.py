"""A shape drawn to scale, with its dimensions and centroidal axes."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from shapecheck.calc.notation import Notation
from shapecheck.catalog.properties import CHANNELS, TEES, TUBES
from shapecheck.catalog.shape import Shape, to_figures
from shapecheck.sheets.shape import profiles
from shapecheck.sheets.shape.profiles import Flange
from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.paths import Path, Point, View
from shapecheck.sheets.typeset.strokes import CENTERLINE, OUTLINE, Pen
from shapecheck.sheets.typeset.text import GREY, INK, STEEL, WHITE, Rich, sym
from shapecheck.units import LENGTH, System, format_number

_SYMBOLS = {"Ht": "H", "kdes": "k_des", "bf/2tf": "b_f/2t_f", "gap": "gap", "tan(α)": "tan alpha"}
_ROUND_SIZE = 0.85  # of the size that is asked for

# In points.
_AXIS_OVERHANG = 7
_DEPTH_OFFSET = 14
_NOTE_OFFSET = 9
_NOTE_PITCH = 11


def sketch(shape: Shape, system: System | None = None, size: float = 110, *, is_filled: bool = False) -> Drawing:
    """`size` is the longer side of the outline in points. Dimensions are in inches or millimetres, without the unit."""
    draw = _round if shape.is_round else _DRAW_BY_TYPE.get(shape.type, _i_shape)
    try:
        section = draw(shape, system or shape.units, size)
        if is_filled:
            section.fill_with_concrete()
        return section.finished()
    except KeyError:  # an imported table may lack dimensions
        blank = Drawing(f"Section of {shape.name}")
        blank.label((0, 0), "Its table lacks the dimensions for a sketch.", color=GREY)
        return blank


def sketch_caption(system: System) -> str:
    return f"To scale; dimensions in {'inches' if system == 'us' else 'mm'}"


def property_symbol(name: str) -> Notation:
    """A column of the shapes table as the Manual sets it: `Zx` as Z with a subscript x."""
    if name in _SYMBOLS:
        return sym(_SYMBOLS[name])
    if name in ("OD", "ID") or name.startswith(("WG", "P")):
        return sym(name)
    return sym("/".join(map(_subscripted, name.split("/"))))


def _subscripted(name: str) -> str:
    """`bf_top` gives `b_f,top`."""
    letter = name[0]
    subscript = name[1:].replace("_", ",")
    return f"{letter}_{subscript}" if subscript else letter


class _Note(NamedTuple):
    y: float  # where it would best stand
    tip: Point
    text: Rich


class _Sketch:
    """An outline and its axes, to be dimensioned. Its methods take the shape's own inches, and `view` gives points."""

    def __init__(
        self, shape: Shape, system: System, size: float, outline: Path, centroid: Point, *, y_label_below: bool = True
    ) -> None:
        self._shape = shape
        self._system = system
        self._notes: list[_Note] = []
        self.drawing = Drawing(f"Section of {shape.name}")

        self.view = View(paths.path_bounds(outline), size, size)
        drawn = paths.mapped(outline, self.view)
        self.left, self.bottom, self.right, self.top = paths.path_bounds(drawn)
        self.centroid = self.view(*centroid)
        self.drawing.path(drawn, OUTLINE, STEEL)
        self._draw_axes(y_label_below)

    def _draw_axes(self, y_label_below: bool) -> None:
        x, y = self.centroid
        lower_end = (x, self.bottom - _AXIS_OVERHANG)
        upper_end = (x, self.top + _AXIS_OVERHANG)
        self.drawing.line([(self.left - _AXIS_OVERHANG, y), (self.right + _NOTE_OFFSET, y)], CENTERLINE)
        self.drawing.line([lower_end, upper_end], CENTERLINE)
        self.drawing.label((self.right + 11, y), sym("x"), "start", color=GREY)
        if y_label_below:
            self.drawing.label(lower_end, sym("y"), "middle", "top", color=GREY)
        else:
            self.drawing.label(upper_end, sym("y"), "middle", "bottom", color=GREY)

    def fill_with_concrete(self) -> None:
        for speck in profiles.stipple(self._shape):
            self.drawing.circle(self.view(*speck), 0.3, Pen(GREY, 0.3), GREY)

    def _text(self, name: str, inches: float | None = None) -> Rich:
        """Such as `d = 14.2`: three figures, unless inches are tabulated to more."""
        if inches is None:
            inches = self._shape[name]
        value = inches / LENGTH.size(self._system)
        has_more_figures = self._system == "us" and to_figures(value, 3) != value and to_figures(value, 6) == value
        number = format_number(value, 6, trim=True) if has_more_figures else format_number(value, 3)
        return property_symbol(name), f" = {number}"

    def depth(self, name: str, inches: float | None = None) -> None:
        """The overall depth, at the left."""
        self.drawing.dimension((self.left, self.bottom), (self.left, self.top), self._text(name, inches), _DEPTH_OFFSET)

    def dimension(self, name: str, start: Point, end: Point, offset: float = 13, inches: float | None = None) -> None:
        self.drawing.dimension(self.view(*start), self.view(*end), self._text(name, inches), offset)

    def note(self, name: str, tip: Point, height: float) -> None:
        """At the right of the shape, at a share of its height; moved up or down to clear other text."""
        y = self.bottom + height * (self.top - self.bottom)
        self._notes.append(_Note(y, self.view(*tip), self._text(name)))

    def finished(self) -> Drawing:
        """Draws the notes, outward from the x axis, so that each clears the axis's label and the note before it."""
        _, axis = self.centroid
        x = self.right + _NOTE_OFFSET
        above = [note for note in self._notes if note.y >= axis]
        below = [note for note in self._notes if note.y < axis]

        y = axis
        for note in sorted(above, key=lambda note: note.y):
            y = max(note.y, y + _NOTE_PITCH)
            self.drawing.leader(note.tip, (x, y), note.text)
        y = axis
        for note in sorted(below, key=lambda note: -note.y):
            y = min(note.y, y - _NOTE_PITCH)
            self.drawing.leader(note.tip, (x, y), note.text)
        return self.drawing


def _i_shape(shape: Shape, system: System, size: float) -> _Sketch:
    # A welded I may give each flange's size apart.
    top_suffix = "_top" if "bf_top" in shape else ""
    bottom_suffix = "_bottom" if "bf_top" in shape else ""
    top = Flange(shape[f"bf{top_suffix}"], shape[f"tf{top_suffix}"])
    bottom = Flange(shape[f"bf{bottom_suffix}"], shape[f"tf{bottom_suffix}"])
    d = shape["d"]
    tw = shape["tw"]

    centroid = (0, _centroid_height(d, tw, top, bottom))
    section = _Sketch(shape, system, size, profiles.i_profile(shape, top, bottom), centroid)
    section.depth("d")
    section.dimension(f"bf{top_suffix}", (-top.width / 2, d), (top.width / 2, d))
    section.note(f"tf{top_suffix}", (0.3 * top.width, d - top.thickness), height=0.82)
    section.note("tw", (tw / 2, 0.36 * d), height=0.3)
    if top != bottom:
        section.dimension("bf_bottom", (-bottom.width / 2, 0), (bottom.width / 2, 0), offset=-20)
        section.note("tf_bottom", (0.3 * bottom.width, bottom.thickness), height=0.14)
    return section


def _centroid_height(d: float, tw: float, top: Flange, bottom: Flange) -> float:
    areas_and_heights = (
        (top.width * top.thickness, d - top.thickness / 2),
        (tw * (d - top.thickness - bottom.thickness), (d - top.thickness + bottom.thickness) / 2),
        (bottom.width * bottom.thickness, bottom.thickness / 2),
    )
    return sum(area * y for area, y in areas_and_heights) / sum(area for area, _ in areas_and_heights)


def _channel(shape: Shape, system: System, size: float) -> _Sketch:
    d = shape["d"]
    bf = shape["bf"]
    centroid = (shape.get("x") or bf / 4, d / 2)
    section = _Sketch(shape, system, size, profiles.channel_profile(shape), centroid)
    section.dimension("bf", (0, d), (bf, d))
    section.note("tf", (0.6 * bf, d - shape["tf"]), height=0.82)
    section.note("tw", (shape["tw"], 0.36 * d), height=0.3)
    if eo := shape.get("eo"):
        x, y = section.view(-eo, d / 2)  # the shear center, which the depth's line must clear
        section.drawing.circle((x, y), 1.7, Pen(INK, 0.6), WHITE)
        section.drawing.label((min(x + 3, section.left - 2), y + 3), "SC", "end", "bottom", size=6.5, color=GREY)
        section.dimension("d", (0, 0), (0, d), offset=max(section.left - x, 4) + _DEPTH_OFFSET)
    else:
        section.depth("d")
    return section


def _tee(shape: Shape, system: System, size: float) -> _Sketch:
    d = shape["d"]
    bf = shape["bf"]
    centroid = (0, d - (shape.get("y") or d / 4))
    section = _Sketch(shape, system, size, profiles.tee_profile(shape), centroid)
    section.depth("d")
    section.dimension("bf", (-bf / 2, d), (bf / 2, d))
    section.note("tf", (bf / 2, d - shape["tf"] / 2), height=1.02)
    section.note("tw", (shape["tw"] / 2, 0.3 * d), height=0.2)
    return section


def _angle(shape: Shape, system: System, size: float) -> _Sketch:
    short_leg, long_leg = sorted((shape["d"], shape["b"]))
    outline = profiles.angle_profile(shape, upright_leg=long_leg, flat_leg=short_leg)
    centroid = (shape.get("x") or short_leg / 4, shape.get("y") or long_leg / 3)
    section = _Sketch(shape, system, size, outline, centroid, y_label_below=False)
    if slope := shape.get("tan(α)"):
        _draw_principal_axes(section, slope)
    # The legs as the working names them; the table has d for the short one.
    section.depth("bl", long_leg)
    section.dimension("bs", (0, 0), (short_leg, 0), offset=-17, inches=short_leg)
    section.note("t", (shape["t"], 0.82 * long_leg), height=0.92)
    return section


def _draw_principal_axes(section: _Sketch, slope: float) -> None:
    alpha = math.degrees(math.atan(slope))
    centroid = section.centroid
    _, centroid_y = centroid
    width = section.right - section.left
    w_end = paths.polar(centroid, max(0.55 * width, 26), alpha)
    z_length = (centroid_y - section.bottom + 4) * math.hypot(1, slope)  # to just under the flat leg
    z_end_x, z_end_y = paths.polar(centroid, -z_length, alpha + 90)

    drawing = section.drawing
    drawing.line([paths.polar(centroid, -0.3 * width, alpha), w_end], CENTERLINE)
    drawing.line([paths.polar(centroid, 0.5 * width, alpha + 90), (z_end_x, z_end_y)], CENTERLINE)
    drawing.label_near(w_end, sym("w"), alpha + 30, gap=1, color=GREY)
    drawing.label((z_end_x + 2, z_end_y + 2), sym("z"), "start", "top", color=GREY)


def _double_angle(shape: Shape, system: System, size: float) -> _Sketch:
    d = shape["d"]
    gap = shape.get("gap") or 0
    centroid = (0, d - (shape.get("y") or d / 3))
    section = _Sketch(shape, system, size, profiles.double_angle_profile(shape, gap), centroid)
    section.depth("d")
    section.dimension("b", (gap / 2, d), (gap / 2 + shape["b"], d))
    section.note("t", (gap / 2 + shape["t"], 0.4 * d), height=0.36)
    if gap:
        section.note("gap", (0, 0.08 * d), height=0.02)
    return section


def _box(shape: Shape, system: System, size: float) -> _Sketch:
    depth = shape["Ht"]
    width = shape["B"]
    section = _Sketch(shape, system, size, profiles.box_profile(shape), centroid=(width / 2, depth / 2))
    section.depth("Ht")
    section.dimension("B", (0, depth), (width, depth))
    section.note("tdes", (width, 0.7 * depth), height=0.85)
    return section


def _round(shape: Shape, system: System, size: float) -> _Sketch:
    radius = shape.outside_diameter / 2
    outline = paths.circle((0, 0), radius) + paths.circle((0, 0), radius - shape["tdes"])
    section = _Sketch(shape, system, _ROUND_SIZE * size, outline, centroid=(0, 0))
    section.depth("OD", shape.outside_diameter)
    section.note("tdes", paths.polar((0, 0), radius, 40), height=0.95)
    return section


def _rod(shape: Shape, system: System, size: float) -> _Sketch:
    section = _Sketch(shape, system, _ROUND_SIZE * size, paths.circle((0, 0), shape["d"] / 2), centroid=(0, 0))
    section.depth("d")
    return section


def _bar(shape: Shape, system: System, size: float) -> _Sketch:
    d = shape["d"]
    t = shape["t"]
    section = _Sketch(shape, system, size, paths.rectangle(0, 0, t, d), centroid=(t / 2, d / 2))
    section.depth("d")
    section.dimension("t", (0, d), (t, d))
    return section


_DRAW_BY_TYPE: dict[str, Callable[[Shape, System, float], _Sketch]] = {
    **dict.fromkeys(CHANNELS, _channel),
    **dict.fromkeys(TEES, _tee),
    **dict.fromkeys(TUBES, _box),
    "L": _angle,
    "2L": _double_angle,
    "BAR": _bar,
    "ROD": _rod,
}
