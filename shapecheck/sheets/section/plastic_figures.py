"""The pictures of plastic bending about x: the stress block, and moment against curvature."""

from __future__ import annotations

from collections.abc import Iterator

from shapecheck.mechanics.sections.records import CURVATURE, PartlyPlastic
from shapecheck.results.section.analysis import SectionResult
from shapecheck.results.section.pictures import PlasticStress
from shapecheck.results.section.tables import show
from shapecheck.sheets.section.canvas import COMPRESSION, NEUTRAL_AXIS, PLASTIC_AXIS, TENSION, Canvas, SectionFigure
from shapecheck.sheets.section.worked import WorkedModel
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.paths import Point
from shapecheck.sheets.typeset.strokes import DASHED, THIN, Pen
from shapecheck.sheets.typeset.text import GREY, INK, NAVY, PALE, RED, Rich, amount, sym
from shapecheck.units import FORCE, LENGTH, MOMENT, STRESS, System

_CURVE_WIDTH = 160  # points
_CURVE_HEIGHT = 115
_CURVE_LENGTH = 10  # in curvatures at first yield


def plastic_figures(model: WorkedModel) -> Iterator[SectionFigure]:
    if model.pictures.plastic_stress:
        yield _stress_block(model, model.pictures.plastic_stress)
    if model.result.elastoplastic:
        yield _moment_curvature(model.result.elastoplastic, model.result.units)


def _stress_block(model: WorkedModel, picture: PlasticStress) -> SectionFigure:
    result = model.result
    state = result.elastoplastic
    if state:
        canvas = Canvas("Elastoplastic stress block", model.pictures.outline, result.units, (105, 130))
    else:
        canvas = Canvas("Fully plastic stress block", model.pictures.outline, result.units, (135, 130))

    is_top_stretched = state is None or state.sense > 0
    canvas.fill(PALE)
    canvas.shade(1j * picture.core_top, 1j, TENSION if is_top_stretched else COMPRESSION)
    canvas.shade(1j * picture.core_bottom, -1j, COMPRESSION if is_top_stretched else TENSION)
    canvas.outline()
    base_line = canvas.stress_diagram(picture.diagram, in_Fy=not picture.has_yield_stress).real
    _core_and_neutral_axis(canvas, picture, base_line)
    return canvas.figure("stress_block", _stress_block_caption(result, picture))


def _core_and_neutral_axis(canvas: Canvas, picture: PlasticStress, base_line: float) -> None:
    """Level lines from the left of the section to the diagram's base line."""
    left = min(canvas.on_page(corner).real for corner in canvas.corners)
    has_core = picture.core_top > picture.core_bottom
    if picture.neutral_axis_y is not None and picture.is_neutral_axis_in_core:
        y = canvas.on_page(1j * picture.neutral_axis_y).imag
        canvas.drawing.line([(left - 4, y), (base_line + 10, y)], NEUTRAL_AXIS if has_core else PLASTIC_AXIS)
    if has_core:
        top = canvas.on_page(1j * picture.core_top).imag
        bottom = canvas.on_page(1j * picture.core_bottom).imag
        for y in (top, bottom):
            canvas.drawing.line([(left, y), (base_line, y)], DASHED)
        depth = canvas.length_label(picture.core_top - picture.core_bottom)
        canvas.drawing.dimension((left, bottom), (left, top), f"core {depth}", 10)


def _stress_block_caption(result: SectionResult, picture: PlasticStress) -> str:
    system = result.units
    state = result.elastoplastic
    moment = state.Mx if state else result.properties.MPx
    caption = "About x"
    if moment is not None:
        caption = f"σ in {STRESS.label(system)} under Mx = {amount(moment, MOMENT, system)}"
    if state and state.N:
        caption += f" and N = {amount(state.N, FORCE, system)}"
    elif result.stress and result.stress.forces.N:
        caption += " without the axial force"
    if picture.neutral_axis_y is not None:
        caption += f", with the neutral axis level at y = {amount(picture.neutral_axis_y, LENGTH, system)}"
    return f"{caption}. Tension is red."


def _moment_curvature(state: PartlyPlastic, system: System) -> SectionFigure:
    drawing = Drawing("Moment and curvature")
    last_curvature = state.curve[-1].curvature
    # Under N, a section of several materials may start from a moment of either sign.
    least_moment = min(0, state.curve[0].Mx)
    greatest_moment = max(0, state.MP)

    def height_of(moment: float) -> float:
        return _CURVE_HEIGHT * (moment - least_moment) / (greatest_moment - least_moment)

    def on_page(curvature: float, moment: float) -> Point:
        return _CURVE_WIDTH * curvature / last_curvature, height_of(moment)

    def label(symbol: str, moment: float) -> Rich:
        return sym(symbol), f" = {show(moment, MOMENT, system)}"

    _curve_axes(drawing, height_of(0), "kappa_0" if state.yield_curvature is None else "kappa_Y")
    plateau = height_of(state.MP)
    drawing.line([(0, plateau), (_CURVE_WIDTH, plateau)], DASHED)
    drawing.label((_CURVE_WIDTH, plateau + 1), label("M_P", state.MP), "end", "bottom")
    drawing.line((on_page(point.curvature, point.Mx) for point in state.curve), Pen(NAVY, 1.2))
    if state.yield_curvature is not None and state.MY is not None:
        first_yield = on_page(state.yield_curvature, state.MY)
        drawing.circle(first_yield, 1.8, None, INK)
        drawing.label_near(first_yield, label("M_Y", state.MY), -30, gap=5)
    if state.curvature is not None and abs(state.curvature) <= last_curvature:
        asked_for = on_page(abs(state.curvature), state.sense * state.Mx)
        drawing.circle(asked_for, 2.4, None, RED)
        drawing.label_near(asked_for, label("M_x", state.Mx), -30, gap=5, color=RED)
    return SectionFigure("curve", drawing.title, _curve_caption(state, system), drawing)


def _curve_axes(drawing: Drawing, zero_moment: float, unit_curvature: str) -> None:
    drawing.arrow((0, zero_moment), (_CURVE_WIDTH + 12, zero_moment), THIN)
    drawing.arrow((0, 0), (0, _CURVE_HEIGHT + 16), THIN)
    drawing.label((_CURVE_WIDTH + 14, zero_moment), (sym("kappa"), "/", sym(unit_curvature)), "start", color=GREY)
    for multiple in range(0, _CURVE_LENGTH + 1, 2):
        x = _CURVE_WIDTH * multiple / _CURVE_LENGTH
        drawing.line([(x, zero_moment), (x, zero_moment - 2.5)], THIN)
        drawing.label((x, zero_moment - 3), str(multiple), level="top", size=7, color=GREY)


def _curve_caption(state: PartlyPlastic, system: System) -> str:
    caption = f"Moments in {MOMENT.label(system)}"
    if state.N:
        caption += f", under N = {amount(state.N, FORCE, system)}"
    unit_curvature = amount(state.curve[-1].curvature / _CURVE_LENGTH, CURVATURE, system)
    if state.yield_curvature is None:
        return f"{caption}. N alone yields part of the section; without it, yield begins at κ₀ = {unit_curvature}."
    return f"{caption}. The curvature at first yield is {unit_curvature}."
