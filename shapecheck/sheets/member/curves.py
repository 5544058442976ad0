"""A figure of available strength against length."""

from __future__ import annotations

import math

from shapecheck.results.check import StrengthCurve
from shapecheck.sheets.typeset.blocks import Figure
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.strokes import DASHED, THIN, Pen
from shapecheck.sheets.typeset.text import FAINT, GREEN, GREY, NAVY, RED, WHITE, amount, bold, sym
from shapecheck.units import SPAN, System, format_number

_WIDTH = 190
_HEIGHT = 118
_SYMBOLS = {"Lb": "L_b", "Lb_bottom": "L_b,bottom", "Lcy": "L_cy", "Lcx": "L_cx", "Lcz": "L_cz", "L": "L"}


def _ticks(most: float) -> list[float]:
    """Round numbers from 0 to `most` or just beyond."""
    power = 10.0 ** math.floor(math.log10(most / 6))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * 6 >= most * (1 - 1e-9))
    return [step * count for count in range(math.ceil(most / step - 1e-9) + 1)]


def curve_figure(curve: StrengthCurve, system: System, *, has_forces: bool) -> Figure:
    check = curve.check
    along = SPAN.size(system)
    up = curve.check.kind.size(system)
    x_most = curve.lengths[-1] / along
    y_ticks = _ticks(1.05 * max(curve.strengths.max(), check.required) / up)

    def at(length: float, strength: float) -> tuple[float, float]:
        return length / along / x_most * _WIDTH, strength / up / y_ticks[-1] * _HEIGHT

    drawing = Drawing(f"{check.title}: available strength against {curve.field}")
    for tick in y_ticks:
        y = at(0, tick * up)[1]
        drawing.line([(0, y), (_WIDTH, y)], Pen(FAINT, 0.4) if tick else THIN)
        drawing.label((-4, y), format_number(tick, trim=True), "end", color=GREY, size=7)
    for tick in (each for each in _ticks(x_most) if each <= x_most * (1 + 1e-9)):
        x = at(tick * along, 0)[0]
        drawing.line([(x, 0), (x, -2.5)], THIN)
        drawing.label((x, -4), format_number(tick, trim=True), level="top", color=GREY, size=7)
    drawing.label((_WIDTH / 2, -14), [sym(_SYMBOLS[curve.field]), f" ({SPAN.label(system)})"], level="top", color=GREY)
    drawing.label((0, _HEIGHT + 15), bold(check.title), "start", "bottom", color=NAVY, size=8.5)

    available = at(curve.length, check.available)
    required = at(curve.length, check.required)
    drawing.line([(available[0], 0), max(available, required)], DASHED)
    drawing.line(list(map(at, curve.lengths.tolist(), curve.strengths.tolist())), Pen(NAVY, 1.3))
    marks = [("Available", check.available, available, NAVY, WHITE)]
    if has_forces:
        color = GREEN if check.passes else RED
        drawing.line([(0, required[1]), required], DASHED)
        marks.append(("Required", check.required, required, color, color))
    for column, (name, value, point, color, fill) in enumerate(marks):
        key = (2 + column * 0.53 * _WIDTH, _HEIGHT + 8)
        for center in (point, key):
            drawing.circle(center, 2.1, Pen(color, 1), fill)
        drawing.label((key[0] + 5, key[1]), f"{name} {amount(value, check.kind, system)}", "start", color=color)
    if check.name == "compression":
        return Figure(drawing, "All effective lengths grow in proportion")
    return Figure(drawing, [sym("C_b"), " is held at its present value"])
