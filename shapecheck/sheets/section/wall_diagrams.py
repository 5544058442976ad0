"""Draws a quantity along a section's walls: ω, shear flow or normal stress."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from shapecheck.results.section.pictures import Trace
from shapecheck.results.section.tables import show
from shapecheck.sheets.section.canvas import Canvas, Ordinate, degrees, xy
from shapecheck.sheets.section.worked import WorkedModel
from shapecheck.sheets.typeset.text import BLUE, INK, RED
from shapecheck.units import Kind

_MOST_LABELS = 16
_MOST_TRACES_WITH_ARROWS = 80
# As shares of the largest value:
_WORTH_A_LABEL = 0.02
_WORTH_AN_ARROW = 0.01
# In points:
_LARGEST_ORDINATE = 24
_ARROW_SPACING = 30
_SAME_PLACE = 12


class _Mark(NamedTuple):
    """A value that may get a label."""

    value: float
    foot: complex
    rise: complex  # from the foot to the tip of its ordinate


def along_walls(
    title: str, model: WorkedModel, traces: Sequence[Trace], kind: Kind, *, is_flow: bool = False
) -> Canvas:
    """A flow is drawn by its size, with arrows; anything else by its sign."""
    canvas = Canvas(title, model.pictures.outline, model.result.units, (180, 140))
    largest = max(float(abs(trace.values).max()) for trace in traces)
    # Inside a cell or a bend there is no room, so there the sign is shown by color alone.
    is_all_outward = is_flow or canvas.section.is_curved or bool(model.result.properties.cells)

    areas = []
    marks = []
    for trace in traces:
        heights = abs(trace.values) if is_all_outward else trace.values
        rises = (trace.outward * heights * _LARGEST_ORDINATE / largest).tolist()
        feet = [canvas.on_page(point) for point in trace.points.tolist()]
        values = (abs(trace.values) if is_flow else trace.values).tolist()
        stations = list(map(_Mark, values, feet, rises))
        areas.append(_area(stations, is_flow=is_flow))
        marks += _ends_and_extremes(stations, _WORTH_A_LABEL * largest)
    canvas.signed_areas(areas)
    canvas.outline()

    if is_flow:
        stride = 1 + len(traces) // _MOST_TRACES_WITH_ARROWS
        for trace in traces[::stride]:
            _flow_arrows(canvas, trace, _WORTH_AN_ARROW * largest)
    for mark in _worth_labelling(marks):
        text = show(mark.value, kind, canvas.system, 3)
        color = BLUE if is_flow or mark.value < 0 else RED
        canvas.drawing.label_near(xy(mark.foot + mark.rise), text, degrees(mark.rise), gap=2, size=7, color=color)
    return canvas


def _area(stations: Sequence[_Mark], *, is_flow: bool) -> list[Ordinate]:
    sign = -1 if is_flow else 1  # a flow takes the blue of a negative value
    return [Ordinate(foot, foot + rise, sign * value) for value, foot, rise in stations]


def _ends_and_extremes(stations: Sequence[_Mark], least: float) -> list[_Mark]:
    values = [station.value for station in stations]
    indices = {0, len(values) - 1, values.index(max(values)), values.index(min(values))}
    return [stations[index] for index in sorted(indices) if abs(values[index]) > least]


def _flow_arrows(canvas: Canvas, trace: Trace, least: float) -> None:
    length = abs(trace.points[1:] - trace.points[:-1]).sum()
    length_on_page = abs(canvas.on_page(complex(length)) - canvas.on_page(0))
    count = max(1, round(length_on_page / _ARROW_SPACING))
    for arrow in range(count):
        index = int((arrow + 0.5) / count * len(trace.points))
        flow = trace.values[index]
        if abs(flow) > least:
            heading = complex(trace.heading[index]) * math.copysign(1, flow)
            tip = canvas.on_page(complex(trace.points[index])) + 3 * heading
            canvas.drawing.arrowhead(xy(tip), degrees(heading), INK, 6.5)


def _worth_labelling(marks: list[_Mark]) -> list[_Mark]:
    """The largest first, less those that would say much the same at much the same place."""

    def size(mark: _Mark) -> float:
        return float(f"{abs(mark.value):.6g}")  # rounded, so that rounding error does not choose among equals

    def repeats(mark: _Mark, larger: _Mark) -> bool:
        return abs(mark.foot - larger.foot) < _SAME_PLACE and 0.7 < mark.value / larger.value < 1.01

    chosen: list[_Mark] = []
    for mark in sorted(marks, key=size, reverse=True)[: 10 * _MOST_LABELS]:
        if not any(repeats(mark, larger) for larger in chosen):
            chosen.append(mark)
    is_crowded = len(chosen) > 3 * _MOST_LABELS
    return chosen[:2] if is_crowded else chosen[:_MOST_LABELS]
