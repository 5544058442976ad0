"""Available strength against length: a check's governing row, run through the provisions again at many lengths."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from shapecheck.calc import Values
from shapecheck.engine.evaluate import ratios
from shapecheck.job.rows import Rows
from shapecheck.results.job import CheckResult, Result
from shapecheck.sheets.typeset.blocks import Figure
from shapecheck.sheets.typeset.drawing import DASHED, THIN, Drawing, Pen
from shapecheck.sheets.typeset.text import FAINT, GREEN, GREY, NAVY, RED, WHITE, amount, bold, sym
from shapecheck.units import SPAN, System, format_number

_POINTS = 160
_SHORTEST_AXIS = 120  # inches
_WIDTH = 190
_HEIGHT = 118
_BUCKLING_LENGTHS = ("Lcy", "L", "Lcx", "Lcz")
_SYMBOLS = {"Lb": "L_b", "Lb_bottom": "L_b,bottom", "Lcy": "L_cy", "Lcx": "L_cx", "Lcz": "L_cz", "L": "L"}


@dataclass(frozen=True)
class Curve:
    check: CheckResult
    field: str
    length: float  # the member's own
    lengths: Values
    strengths: Values


def curves(result: Result, index: int) -> list[Curve]:
    checks = result.members[index].checks
    found = (_curve(result, index, checks[name]) for name in ("flexure_x", "compression") if name in checks)
    return [curve for curve in found if curve]


def _curve(result: Result, index: int, check: CheckResult) -> Curve | None:
    assert result.replay is not None
    given = dict(check.inputs)
    if check.name == "compression":
        field = next((name for name in _BUCKLING_LENGTHS if given.get(name)), "")
        length = given.get(field)
    else:
        field, length = _unbraced_length(given)
    if length is None:
        return None
    steel = result.replay.evaluator.stock.of_members()[index]
    section = result.members[index].section
    # About the slenderness at which a column's tables end.
    usual = 200 * ((section and section.get("ry")) or 0)
    reach = max(1.5 * length, min(usual, 4 * length) if length else usual, _SHORTEST_AXIS)
    lengths = np.union1d(np.linspace(0, reach, _POINTS), [length])
    fields = {name: np.full(len(lengths), value) for name, value in given.items()}
    if check.name == "compression":
        fields |= {name: given[name] * (lengths / length) for name in _BUCKLING_LENGTHS if name in given}
    else:
        fields[field] = lengths

    rows = Rows(np.full(len(lengths), index), np.zeros(len(lengths), dtype=np.intp), fields)
    unloaded = np.full(len(rows), not result.members[index].loaded)
    strengths = np.full(len(rows), np.nan)
    for at, _, outcome in result.replay.evaluator.outcomes(rows, np.full(len(rows), steel), unloaded):
        for each in outcome.checks:
            if each.name == check.name and each.available is not None:
                strengths[at] = np.where(ratios(each, len(at)) >= 0, each.available.value, strengths[at])
    known = np.isfinite(strengths)
    # A curve that misses the member's own strength is of some other length than the one that the check used.
    if not math.isclose(strengths[np.searchsorted(lengths, length)], check.available, rel_tol=1e-9):
        return None
    return Curve(check, field, length, lengths[known], strengths[known])


def _unbraced_length(given: dict[str, float]) -> tuple[str, float | None]:
    if given.get("Mx", 0) >= 0:
        return "Lb", given.get("Lb", given.get("L"))
    return "Lb_bottom", given.get(
        "Lb_bottom", max((given[name] for name in ("L", "Lb") if name in given), default=None)
    )


def _ticks(most: float) -> list[float]:
    """Round numbers from 0 to `most` or just beyond."""
    power = 10.0 ** math.floor(math.log10(most / 6))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * 6 >= most * (1 - 1e-9))
    return [step * count for count in range(math.ceil(most / step - 1e-9) + 1)]


def curve_figure(curve: Curve, system: System, *, loaded: bool) -> Figure:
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
    if loaded:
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
