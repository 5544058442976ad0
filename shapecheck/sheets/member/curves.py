"""A figure of available strength against length."""

from __future__ import annotations

import math
from typing import NamedTuple

from shapecheck.results.check import StrengthCurve
from shapecheck.sheets.typeset.blocks import Figure
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.paths import Point
from shapecheck.sheets.typeset.strokes import DASHED, THIN, Pen
from shapecheck.sheets.typeset.text import FAINT, GREEN, GREY, NAVY, RED, WHITE, amount, bold, sym
from shapecheck.units import SPAN, System, format_number

_WIDTH = 190
_HEIGHT = 118
_HEADROOM = 1.05  # times the greatest strength
_MOST_INTERVALS = 6  # between the ticks of an axis
_ROUNDING = 1e-9
_SYMBOLS = {"Lb": "L_b", "Lb_bottom": "L_b,bottom", "Lcy": "L_cy", "Lcx": "L_cx", "Lcz": "L_cz", "L": "L"}


class _Axis(NamedTuple):
    unit: float  # the size of the printed unit, in kips and inches
    end: float  # in the printed unit, as the ticks are
    ticks: list[float]
    length: float  # on the page

    def place(self, value: float) -> float:
        """How far along the axis a value in kips and inches lies."""
        return value / self.unit / self.end * self.length


def curve_figure(curve: StrengthCurve, system: System, *, has_forces: bool) -> Figure:
    """With a dot for the strength at the member's own length, and one for the required strength if it has forces."""
    check = curve.check
    x_axis = _length_axis(curve, system)
    y_axis = _strength_axis(curve, system)

    drawing = Drawing(f"{check.title}: available strength against {curve.field}")
    _draw_axes(drawing, x_axis, y_axis)
    drawing.label((_WIDTH / 2, -14), [sym(_SYMBOLS[curve.field]), f" ({SPAN.label(system)})"], level="top", color=GREY)
    drawing.label((0, _HEIGHT + 15), bold(check.title), "start", "bottom", color=NAVY, size=8.5)

    x = x_axis.place(curve.length)
    y_available = y_axis.place(check.available)
    y_required = y_axis.place(check.required)
    xs = map(x_axis.place, curve.lengths.tolist())
    ys = map(y_axis.place, curve.strengths.tolist())
    drawing.line([(x, 0), (x, max(y_available, y_required))], DASHED)
    drawing.line(zip(xs, ys, strict=True), Pen(NAVY, 1.3))
    if has_forces:
        drawing.line([(0, y_required), (x, y_required)], DASHED)

    available = f"Available {amount(check.available, check.kind, system)}"
    _draw_dot(drawing, (x, y_available), available, color=NAVY, fill=WHITE, key_column=0)
    if has_forces:
        required = f"Required {amount(check.required, check.kind, system)}"
        color = GREEN if check.passes else RED
        _draw_dot(drawing, (x, y_required), required, color=color, fill=color, key_column=1)

    if check.name == "compression":
        return Figure(drawing, "All effective lengths grow in proportion")
    return Figure(drawing, [sym("C_b"), " is held at its present value"])


def _length_axis(curve: StrengthCurve, system: System) -> _Axis:
    """It ends where the curve does."""
    unit = SPAN.size(system)
    end = curve.lengths[-1] / unit
    ticks = [tick for tick in _ticks(end) if tick <= end * (1 + _ROUNDING)]
    return _Axis(unit, end, ticks, _WIDTH)


def _strength_axis(curve: StrengthCurve, system: System) -> _Axis:
    """It ends at a tick, above both the curve and the required strength."""
    unit = curve.check.kind.size(system)
    greatest = max(curve.strengths.max(), curve.check.required)
    ticks = _ticks(_HEADROOM * greatest / unit)
    return _Axis(unit, ticks[-1], ticks, _HEIGHT)


def _ticks(most: float) -> list[float]:
    """Round numbers from 0 to `most` or just beyond."""
    power = 10.0 ** math.floor(math.log10(most / _MOST_INTERVALS))
    round_intervals = [power * factor for factor in (1, 2, 5, 10)]
    interval = min(size for size in round_intervals if size * _MOST_INTERVALS >= most * (1 - _ROUNDING))
    intervals = math.ceil(most / interval - _ROUNDING)
    return [interval * count for count in range(intervals + 1)]


def _draw_axes(drawing: Drawing, x_axis: _Axis, y_axis: _Axis) -> None:
    for tick in y_axis.ticks:
        y = y_axis.place(tick * y_axis.unit)
        drawing.line([(0, y), (_WIDTH, y)], THIN if tick == 0 else Pen(FAINT, 0.4))
        drawing.label((-4, y), format_number(tick, trim=True), "end", color=GREY, size=7)
    for tick in x_axis.ticks:
        x = x_axis.place(tick * x_axis.unit)
        drawing.line([(x, 0), (x, -2.5)], THIN)
        drawing.label((x, -4), format_number(tick, trim=True), level="top", color=GREY, size=7)


def _draw_dot(drawing: Drawing, point: Point, meaning: str, *, color: str, fill: str, key_column: int) -> None:
    """On the plot, and again with its meaning in the key above."""
    key_x = 2 + key_column * 0.53 * _WIDTH
    key_y = _HEIGHT + 8
    for center in (point, (key_x, key_y)):
        drawing.circle(center, 2.1, Pen(color, 1), fill)
    drawing.label((key_x + 5, key_y), meaning, "start", color=color)
