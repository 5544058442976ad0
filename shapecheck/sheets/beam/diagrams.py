"""Diagrams along a beam, such as those of shear, moment and deflection."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from shapecheck.calc import Values
from shapecheck.results.beam import BeamResult, Diagram
from shapecheck.sheets.beam.canvas import BEAM_LENGTH, LEFT_EDGE, SMALL_TEXT, blank_figure, scale_of
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.paths import Point
from shapecheck.sheets.typeset.strokes import DASHED, THIN, Pen
from shapecheck.sheets.typeset.text import FAINT, GREY, NAVY, PALE, PALE_BLUE, RULE, amount, bold
from shapecheck.units import SPAN, System, format_number

_MOST_PEAKS = 14
_MOST_PEAKS_WITH_POSITIONS = 7
_AT_A_SUPPORT = 1e-3  # of the beam's length


class _Axes(NamedTuple):
    """How a diagram's positions and values become points on the page."""

    x_scale: float
    y_scale: float  # negative where positive values are drawn downward
    bottom: float
    top: float

    def point(self, position: float, value: float) -> Point:
        return position * self.x_scale, value * self.y_scale

    def points(self, positions: Values, values: Values) -> list[Point]:
        xs = (positions * self.x_scale).tolist()
        ys = (values * self.y_scale).tolist()
        return list(zip(xs, ys, strict=True))


def diagram_figure(beam: BeamResult, diagram: Diagram, height: float = 44) -> Drawing:
    drawing = blank_figure(diagram.title)
    axes = _fitted_axes(beam, diagram, height)
    for support in beam.layout.held:
        x = support.x * axes.x_scale
        drawing.line([(x, axes.bottom - 2), (x, axes.top + 2)], Pen(FAINT, 0.5))
    _draw_curves(drawing, diagram, axes)
    _draw_title(drawing, diagram, axes, beam.units)
    _draw_peaks(drawing, diagram, axes, beam)
    return drawing


def _fitted_axes(beam: BeamResult, diagram: Diagram, height: float) -> _Axes:
    """On which every curve, the envelope and the zero line together fill the height."""
    plotted = [curve.y for curve in diagram.curves]
    if diagram.envelope is not None:
        plotted += diagram.envelope
    least = min(0.0, *(float(values.min()) for values in plotted))
    most = max(0.0, *(float(values.max()) for values in plotted))

    y_scale = height / (most - least) if most > least else height
    if diagram.downward:
        y_scale = -y_scale
    bottom, top = sorted((least * y_scale, most * y_scale))
    return _Axes(scale_of(beam.layout), y_scale, bottom, top)


def _draw_curves(drawing: Drawing, diagram: Diagram, axes: _Axes) -> None:
    """From back to front: the envelope, the first curve's fill, the other curves, the axis and the first curve."""
    if diagram.envelope is not None:
        most, least = diagram.envelope
        there_and_back = [*axes.points(diagram.x, most), *reversed(axes.points(diagram.x, least))]
        drawing.polygon(there_and_back, Pen(RULE, 0.5), PALE)

    first, *others = diagram.curves
    line = axes.points(diagram.x, first.y)
    closed_to_axis = [(0, 0), *line, (BEAM_LENGTH, 0)]
    drawing.polygon(closed_to_axis, None, PALE_BLUE)
    for curve in others:
        drawing.line(axes.points(diagram.x, curve.y), Pen(NAVY, 0.8, DASHED.dash))
    drawing.line([(0, 0), (BEAM_LENGTH, 0)], THIN)

    # A force, which has an envelope, drops to zero at the beam's ends. A deflection does not.
    drawing.line(line if diagram.envelope is None else closed_to_axis, Pen(NAVY, 1.1))


def _draw_title(drawing: Drawing, diagram: Diagram, axes: _Axes, system: System) -> None:
    title = diagram.title.replace("Deflection along", "Deflection,")  # to fit the margin
    unit = diagram.kind.label(system).replace("°", "degrees")
    middle = (axes.bottom + axes.top) / 2
    drawing.label((LEFT_EDGE, middle + 6), bold(title), "start", color=NAVY)
    drawing.label((LEFT_EDGE, middle - 4), unit, "start", size=SMALL_TEXT, color=GREY)


def _draw_peaks(drawing: Drawing, diagram: Diagram, axes: _Axes, beam: BeamResult) -> None:
    system = beam.units
    tolerance = _AT_A_SUPPORT * beam.layout.length
    has_room_for_positions = len(diagram.peaks) <= _MOST_PEAKS_WITH_POSITIONS
    for peak in diagram.peaks[:_MOST_PEAKS]:
        label = format_number(peak.value / diagram.kind.size(system))
        is_within_a_span = all(abs(peak.x - support.x) > tolerance for support in beam.layout.supports)
        if has_room_for_positions and is_within_a_span:
            label += f" at {amount(peak.x, SPAN, system, 3)}"

        x, y = axes.point(peak.x, peak.value)
        away_from_axis = 90 if y > 0 else -90
        drawing.circle((x, y), 1.3, None, NAVY)
        drawing.label_near((x, y), label, away_from_axis, gap=1.5, size=7.2)


def caption(diagrams: Sequence[Diagram]) -> str:
    """What each line stands for."""
    sentences = []
    for diagram in diagrams:
        first, *others = diagram.curves
        if diagram.key == "moment":
            sentences.append(
                f"Shear and moment: the line is {first.name}; grey is the envelope, whose peaks are labelled."
            )
        elif diagram.envelope is None:
            lines = [first.name, *(f"dashed, {curve.name}" for curve in others)]
            sentences.append(f"{diagram.title}: {'; '.join(lines)}.")
    return " ".join(sentences)
