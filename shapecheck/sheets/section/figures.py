"""The pictures of a cross-section, for its sheet, the web page and `--plot`."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shapecheck.mechanics.sections import diagrams
from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.diagrams import Trace
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.overstress import limit_name
from shapecheck.mechanics.sections.records import CURVATURE, FLOW, PartlyPlastic, Stresses
from shapecheck.mechanics.sections.stress_fields import SolidField, WallField
from shapecheck.mechanics.sections.tally import tally
from shapecheck.results.section.analysis import Analysis, SectionResult
from shapecheck.results.section.tables import show
from shapecheck.sheets.section.canvas import COMPRESSION, TENSION, Canvas, degrees, xy
from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.strokes import DASHED, THIN, Pen
from shapecheck.sheets.typeset.text import BLUE, FAINT, GREEN, GREY, INK, NAVY, PALE, RED, Rich, amount, bold, sym
from shapecheck.units import AREA, FORCE, INERTIA, LENGTH, MOMENT, STRESS, Kind, format_number

_PRINCIPAL = Pen(NAVY, 0.5, (7, 1.5, 1.2, 1.5))
_PLASTIC = Pen(GREEN, 0.7, (3, 2))
_NEUTRAL = Pen(INK, 0.7, (7, 1.5, 1.2, 1.5))
_ORDINATE = 24  # points, for the largest value along the walls
_MOST_LABELS = 16


@dataclass(frozen=True)
class SectionFigure:
    name: str
    title: str
    caption: str
    drawing: Drawing


def figures(result: Analysis) -> list[SectionFigure]:
    """Every picture that the result has something to show in."""
    drawn = [model for model in result.models if model.body]
    main = drawn[-1]
    thin = next((model for model in drawn if model.walls), None)
    assert main.body is not None
    found: list[SectionFigure | None] = [_geometry(main, main.body, thin), _mohr(main, main.body)]
    if thin and thin.walls:
        found += [_sectorial(thin, thin.walls), _shear_flow(thin, thin.walls)]
    for model in drawn:
        found += _stress_figures(model)
    found.append(_stress_block(main, main.body))
    found.append(_moment_curvature(main, main.elastoplastic) if main.elastoplastic else None)
    return [figure for figure in found if figure]


def plot_svg(result: Analysis) -> str:
    """All the pictures on one page, two abreast."""
    page = Drawing(result.name)
    shown = figures(result)
    page.label((0, 12), bold(textwrap.shorten(result.name, 80), NAVY), "start", size=13)
    pitch = max(270, *(figure.drawing.bounds[2] - figure.drawing.bounds[0] + 24 for figure in shown))
    top = -10.0
    for first in range(0, len(shown), 2):
        row = shown[first : first + 2]
        height = max(figure.drawing.bounds[3] - figure.drawing.bounds[1] for figure in row)
        lines = 0
        for column, figure in enumerate(row):
            left, bottom, right, high = figure.drawing.bounds
            x = column * pitch
            page.line([(x, top), (x + pitch - 16, top)], Pen(FAINT, 0.8))
            page.label((x, top - 10), bold(figure.title), "start", size=9)
            page.place(figure.drawing, x + (pitch - 16 - left - right) / 2, top - 24 - (height + bottom + high) / 2)
            for line, words in enumerate(textwrap.wrap(figure.caption, int((pitch - 16) / 3.7))):
                page.label((x, top - height - 34 - 9 * line), words, "start", size=7, color=GREY)
                lines = max(lines, line + 1)
        top -= height + 42 + 9 * lines
    left, bottom, right, high = page.bounds
    page.reserve((left - 12, bottom - 12, right + 12, high + 12))
    return page.to_svg()


def _geometry(result: SectionResult, body: Body, thin: SectionResult | None) -> SectionFigure:
    found = result.properties
    system = result.units
    center = thin.properties.shear_center if thin else None
    canvas = Canvas("The section", body, system, (195, 160), [] if center is None else [center])
    drawing = canvas.drawing
    centroid = body.inertia.centroid
    canvas.fill()
    canvas.outline()
    if thin and thin.body and thin is not result:
        canvas.centerlines(thin.body, Pen(GREY, 0.3))
    _overall_dimensions(canvas, body, [] if center is None else [center])
    plastic = centroid if found.plastic_center is None else found.plastic_center
    for angle, name in ((body.inertia.theta, "1"), (body.inertia.theta + 90, "2")):
        canvas.axis(centroid, angle, _PRINCIPAL, name, 12 if not body.inertia.Ixy else 2)
    for angle in (0, 90):
        canvas.axis(plastic, angle, _PLASTIC, overhang=7)
    canvas.centroid_mark(canvas(centroid))
    together = center is not None and abs(canvas(center) - canvas(centroid)) < 1
    drawing.label_near(xy(canvas(centroid)), bold("C, S" if together else "C"), 40, gap=6)
    if center is not None:
        canvas.shear_center_mark(canvas(center))
        if not together:
            drawing.label_near(xy(canvas(center)), bold("S", RED), degrees(center - centroid) + 30, gap=7)
    for at, _ in body.slits[:6]:
        drawing.label_near(xy(canvas(at)), "slit", degrees(at - centroid) - 45, gap=7, size=7)
    if 1 < len(rows := tally(body).rows) <= 12:
        for number, row in enumerate(rows, 1):
            drawing.label_near(xy(canvas(row.mark)), f"({number})", -45, gap=7, size=6.5, color=GREY)
    for number, point in enumerate(result.stress.points[:12] if result.stress else (), 1):
        canvas.note(point.at, f"p{number}", point.at - centroid or 1, BLUE)
    _legend(canvas, has_shear_center=center is not None)
    corner = show(body.edges.bounds[0], LENGTH, system)
    caption = f"To scale, in {'inches' if system == 'us' else 'millimeters'}, from {corner} at the lower left. "
    caption += "Sizes are between centerlines." if body.t is not None else ""
    caption += "The shear center is that of the centerline model." if thin and thin is not result else ""
    return SectionFigure("section", "The section", caption.strip(), drawing)


def _overall_dimensions(canvas: Canvas, body: Body, also: Sequence[complex]) -> None:
    low, high = body.edges.bounds
    left, bottom, _, _ = paths.bounds_of(xy(canvas(z)) for z in (*canvas.corners, *also))
    (x0, y0) = xy(canvas(low))
    (x1, y1) = xy(canvas(high))
    if x1 - x0 > 0.01:
        canvas.drawing.dimension((x0, y0), (x1, y0), _size(canvas, (high - low).real), bottom - y0 - 18)
    if y1 - y0 > 0.01:
        canvas.drawing.dimension((x0, y0), (x0, y1), _size(canvas, (high - low).imag), x0 - left + 18)


def _size(canvas: Canvas, length: float) -> str:
    return format_number(length / LENGTH.size(canvas.system), 4, trim=True)


def _legend(canvas: Canvas, *, has_shear_center: bool) -> None:
    def stroke(pen: Pen) -> Callable[[complex], None]:
        return lambda at: canvas.line([at - 8, at + 8], pen)

    def swatch(color: str) -> Callable[[complex], None]:
        return lambda at: canvas.drawing.path(paths.rectangle(at.real - 6, at.imag - 3, 12, 6), THIN, color)

    entries: list[tuple[Callable[[complex], None], str]] = [(canvas.centroid_mark, "C, centroid")]
    entries += [(canvas.shear_center_mark, "S, shear center")] if has_shear_center else []
    entries += [(stroke(_PRINCIPAL), "Principal axes"), (stroke(_PLASTIC), "Plastic neutral axes")]
    if len(canvas.fills) > 1:
        entries += [(swatch(color), material.name[:20]) for material, color in list(canvas.fills.items())[:6]]
    left, bottom, right, _ = canvas.drawing.bounds
    first = complex((left + right) / 2 - 68, bottom - 12)
    canvas.origin_mark(first - 42 - 14j)
    for number, (draw, words) in enumerate(entries):
        draw(at := first + complex(88 * (number % 2), -11 * (number // 2)))
        canvas.drawing.label(xy(at + 11), words, "start", size=7, color=GREY)


def _mohr(result: SectionResult, body: Body) -> SectionFigure:
    inertia = body.inertia
    system = result.units
    drawing = Drawing("Mohr's circle of inertia")
    scale = 135 / inertia.I1
    middle = (inertia.I1 + inertia.I2) / 2 * scale
    radius = (inertia.I1 - inertia.I2) / 2 * scale

    def named(*symbols: str, value: float) -> Rich:
        return [*((sym(symbol), " = ") for symbol in symbols), show(value, INERTIA, system)]

    drawing.circle((middle, 0), radius, Pen(NAVY, 0.9), PALE)
    drawing.arrow((-6, 0), (150, 0), THIN)
    drawing.arrow((0, -max(radius, 30) - 6), (0, max(radius, 30) + 14), THIN)
    drawing.label((152, 0), sym("I"), "start", color=GREY)
    drawing.label((0, max(radius, 30) + 15), sym("I_xy"), level="bottom", color=GREY)
    major, minor = ("I_x", "I_y") if inertia.theta == 0 else ("I_y", "I_x")
    on_x = complex(inertia.Ix, inertia.Ixy)
    on_y = complex(inertia.Iy, -inertia.Ixy)
    # The principal values are written inside the circle, on the side away from the diameter.
    side = math.copysign(1, (on_x if inertia.Ix > inertia.Iy else on_y).imag)
    points = [
        (complex(inertia.I1), named("I_1", *([] if inertia.Ixy else [major]), value=inertia.I1), -135 * side),
        (complex(inertia.I2), named("I_2", *([] if inertia.Ixy else [minor]), value=inertia.I2), 45 * side),
    ]
    if inertia.Ixy:
        drawing.line([xy(on_x * scale), xy(on_y * scale)], Pen(RED, 0.7))
        if radius > 20 and abs(inertia.theta) > 8:
            drawing.arc_arrow((middle, 0), 16, -2 * inertia.theta, 0, Pen(RED, 0.5))
        for symbol, at in (("I_x", on_x), ("I_y", on_y)):
            points.append((at, named(symbol, value=at.real), math.copysign(45, at.imag)))
    for at, words, toward in points:
        drawing.circle(xy(at * scale), 1.8, None, INK)
        drawing.label_near(xy(at * scale), words, toward, gap=5)
    caption = f"In {INERTIA.label(system)}. "
    if inertia.Ixy:
        caption += f"Ixy = {show(inertia.Ixy, INERTIA, system)}; from x to the major axis, "
        caption += f"2θ = {format_number(2 * inertia.theta)}°."
    else:
        caption += "Ixy = 0, so x and y are principal axes."
    return SectionFigure("mohr", drawing.title, caption, drawing)


class _Mark(NamedTuple):
    value: float
    foot: complex
    ordinate: complex


def _worth_labelling(marks: list[_Mark]) -> list[_Mark]:
    """The largest first, less those that would say much the same at much the same place."""
    chosen: list[_Mark] = []
    for mark in sorted(marks, key=lambda mark: -float(f"{abs(mark.value):.6g}"))[: 10 * _MOST_LABELS]:
        if not any(abs(mark.foot - each.foot) < 12 and 0.7 < mark.value / each.value < 1.01 for each in chosen):
            chosen.append(mark)
    return chosen[: _MOST_LABELS if len(chosen) <= 3 * _MOST_LABELS else 2]


def _along_walls(
    title: str, result: SectionResult, body: Body, traces: list[Trace], kind: Kind, *, flow: bool = False
) -> Canvas:
    """A flow is drawn by its size, with arrows; anything else by its sign."""
    canvas = Canvas(title, body, result.units, (180, 140))
    largest = max(float(abs(trace.values).max()) for trace in traces)
    marks: list[_Mark] = []
    # Inside a cell or a bend there is no room, so there the sign is shown by color alone.
    all_outward = flow or body.edges.curved or bool(result.properties.cells)
    areas = []
    for trace in traces:
        base = [canvas(z) for z in trace.z.tolist()]
        values = (abs(trace.values) if flow else trace.values).tolist()
        ordinates = (
            trace.outward * (abs(trace.values) if all_outward else trace.values) * _ORDINATE / largest
        ).tolist()
        tips = [z + ordinate for z, ordinate in zip(base, ordinates, strict=True)]
        areas.append((base, tips, [-value for value in values] if flow else values))
        for k in sorted({0, len(values) - 1, values.index(max(values)), values.index(min(values))}):
            if abs(values[k]) > 0.02 * largest:
                marks.append(_Mark(values[k], base[k], ordinates[k]))
    canvas.signed_areas(areas)
    canvas.outline()
    for trace in traces[:: 1 + len(traces) // 80] if flow else ():
        count = max(1, round(abs(canvas(complex(abs(trace.z[1:] - trace.z[:-1]).sum())) - canvas(0)) / 30))
        for k in (int((number + 0.5) / count * len(trace.z)) for number in range(count)):
            if abs(trace.values[k]) > 0.01 * largest:
                heading = complex(trace.heading[k]) * math.copysign(1, trace.values[k])
                canvas.drawing.arrowhead(xy(canvas(complex(trace.z[k])) + 3 * heading), degrees(heading), INK, 6.5)
    for value, foot, ordinate in _worth_labelling(marks):
        text = show(value, kind, result.units, 3)
        color = BLUE if flow or value < 0 else RED
        canvas.drawing.label_near(xy(foot + ordinate), text, degrees(ordinate), gap=2, size=7, color=color)
    return canvas


def _sectorial(result: SectionResult, walls: ThinWall) -> SectionFigure | None:
    if not walls.Cw:
        return None
    canvas = _along_walls("Sectorial coordinate", result, walls.body, diagrams.wall_traces(walls, walls.omega), AREA)
    caption = (
        f"ω in {AREA.label(result.units)}, about the shear center. It grows as the radius turns counter-clockwise."
    )
    return SectionFigure("sectorial", canvas.drawing.title, caption, canvas.drawing)


def _shear_flow(result: SectionResult, walls: ThinWall) -> SectionFigure | None:
    field = result.stress_field
    system = result.units
    if isinstance(field, WallField) and not field.no_tau and field.flow.any():
        flow = field.flow
        cause = "under the given forces"
    elif walls.body.inertia.resists(1j):
        flow = walls.shear_flow(1j * FORCE.size(system))
        cause = f"under Vy = 1 {FORCE.label(system)}"
    else:
        return None
    canvas = _along_walls("Shear flow", result, walls.body, diagrams.wall_traces(walls, flow), FLOW, flow=True)
    caption = f"q = τt in {FLOW.label(system)}, {cause}, with shear through the shear center."
    if result.stress and cause == "under the given forces":
        caption += _yield_remark(result.stress, "tau")
    return SectionFigure("shear_flow", canvas.drawing.title, caption, canvas.drawing)


def _stress_figures(result: SectionResult) -> Iterator[SectionFigure]:
    field = result.stress_field
    stress = result.stress
    unit = STRESS.label(result.units)
    if field is None or stress is None:
        return
    if stress.sigma_max or stress.sigma_min:
        title = f"Normal stress, {result.model} model"
        axis = stress.neutral_axis
        if isinstance(field, WallField):
            canvas = _along_walls(title, result, field.body, diagrams.normal_stress_traces(field), STRESS)
        else:
            canvas = Canvas(title, field.body, result.units, (105, 130))
            canvas.fill(COMPRESSION if axis or field.mean < 0 else TENSION)
            up = field.gradient / abs(field.gradient) if axis else 1j
            if axis:
                canvas.shade(axis.point, up, TENSION)
            canvas.outline()
            up = up if (up.imag, up.real) > (0, 0) else -up
            canvas.blocks(diagrams.elastic_blocks(field, up), up)
        caption = f"σ in {unit}. Tension is positive and red."
        if axis and abs(axis.point - field.body.inertia.centroid) < field.body.edges.size:
            canvas.axis(axis.point, axis.angle + 180, _NEUTRAL, "NA", 12)
            caption += " NA is the neutral axis" + (" without the bimoment." if stress.forces.B else ".")
        caption += _yield_remark(stress, "sigma")
        yield SectionFigure(f"normal_stress_{result.model}", title, caption, canvas.drawing)
    if isinstance(field, SolidField) and field.cuts:
        canvas = Canvas("Shear stress, solid model", field.body, result.units, (120, 130))
        canvas.fill()
        canvas.outline()
        for cuts in field.cuts:
            canvas.blocks([diagrams.shear_block(cuts)], cuts.up, signed=False)
        caption = f"VQ/(Ib) in {unit}" + (
            ", to be multiplied by each part's modular ratio n." if field.body.mixed else "."
        )
        caption += _yield_remark(stress, "tau")
        yield SectionFigure("shear_stress", canvas.drawing.title, caption, canvas.drawing)


def _yield_remark(stress: Stresses, drawn: str) -> str:
    """For the caption of a picture of sigma or tau."""
    if any(each.kind.startswith(drawn) for each in stress.above_yield):
        return f" ABOVE YIELD: this stress exceeds {limit_name(drawn)}."
    return " Another stress is above yield: see the warning." if stress.above_yield else ""


def _stress_block(result: SectionResult, body: Body) -> SectionFigure | None:
    state = result.elastoplastic
    found = result.properties
    system = result.units
    if not found.Sx or found.plastic_center is None:
        return None
    level = state.neutral_axis_y if state else found.plastic_center.imag
    top, bottom = (state.core_top, state.core_bottom) if state else (found.plastic_center.imag,) * 2
    canvas = Canvas(
        "Elastoplastic stress block" if state else "Fully plastic stress block",
        body,
        system,
        (105, 130) if state else (135, 130),
    )
    above, below = (COMPRESSION, TENSION) if state and state.sense < 0 else (TENSION, COMPRESSION)
    canvas.fill(PALE)
    canvas.shade(1j * top, 1j, above)
    canvas.shade(1j * bottom, -1j, below)
    canvas.outline()
    base = canvas.blocks(diagrams.plastic_blocks(body, level, state), 1j, symbolic=body.Fy is None).real
    left = min(canvas(corner).real for corner in canvas.corners)
    y_top, y_bottom = (canvas(1j * y).imag for y in (top, bottom))
    if level is not None and bottom - body.edges.hair <= level <= top + body.edges.hair:
        y_axis = canvas(1j * level).imag
        canvas.drawing.line([(left - 4, y_axis), (base + 10, y_axis)], _PLASTIC if top == bottom else _NEUTRAL)
    if top > bottom:
        for y in (y_top, y_bottom):
            canvas.drawing.line([(left, y), (base, y)], DASHED)
        canvas.drawing.dimension((left, y_bottom), (left, y_top), f"core {_size(canvas, top - bottom)}", 10)
    moment = state.Mx if state else found.MPx
    caption = (
        "About x" if moment is None else f"σ in {STRESS.label(system)} under Mx = {amount(moment, MOMENT, system)}"
    )
    if state and state.N:
        caption += f" and N = {amount(state.N, FORCE, system)}"
    elif result.stress and result.stress.forces.N:
        caption += " without the axial force"
    if level is not None:
        caption += f", with the neutral axis level at y = {amount(level, LENGTH, system)}"
    caption += ". Tension is red."
    return SectionFigure("stress_block", canvas.drawing.title, caption, canvas.drawing)


def _moment_curvature(result: SectionResult, state: PartlyPlastic) -> SectionFigure:
    system = result.units
    drawing = Drawing("Moment and curvature")
    width = 160
    height = 115
    last = state.curve[-1].curvature
    # Under N, a section of several materials may start from a moment of either sign.
    least = min(0, state.curve[0].Mx)
    most = max(0, state.MP)

    def at(curvature: float, moment: float) -> paths.Point:
        return width * curvature / last, height * (moment - least) / (most - least)

    axis = at(0, 0)[1]
    plateau = at(0, state.MP)[1]
    unit_curvature = "kappa_0" if state.yield_curvature is None else "kappa_Y"
    drawing.arrow((0, axis), (width + 12, axis), THIN)
    drawing.arrow((0, 0), (0, height + 16), THIN)
    drawing.label((width + 14, axis), (sym("kappa"), "/", sym(unit_curvature)), "start", color=GREY)
    for times in range(0, 11, 2):
        x = width * times / 10
        drawing.line([(x, axis), (x, axis - 2.5)], THIN)
        drawing.label((x, axis - 3), str(times), level="top", size=7, color=GREY)
    drawing.line([(0, plateau), (width, plateau)], DASHED)
    drawing.label((width, plateau + 1), (sym("M_P"), f" = {show(state.MP, MOMENT, system)}"), "end", "bottom")
    drawing.line((at(point.curvature, point.Mx) for point in state.curve), Pen(NAVY, 1.2))
    if state.yield_curvature is not None and state.MY is not None:
        drawing.circle(first := at(state.yield_curvature, state.MY), 1.8, None, INK)
        drawing.label_near(first, (sym("M_Y"), f" = {show(state.MY, MOMENT, system)}"), -30, gap=5)
    if state.curvature is not None and abs(state.curvature) <= last:
        drawing.circle(here := at(abs(state.curvature), state.sense * state.Mx), 2.4, None, RED)
        drawing.label_near(here, (sym("M_x"), f" = {show(state.Mx, MOMENT, system)}"), -30, gap=5, color=RED)
    caption = f"Moments in {MOMENT.label(system)}"
    if state.N:
        caption += f", under N = {amount(state.N, FORCE, system)}"
    if state.yield_curvature is None:
        caption += ". N alone yields part of the section; without it, yield begins at κ₀ = "
    else:
        caption += ". The curvature at first yield is "
    return SectionFigure("curve", drawing.title, f"{caption}{amount(last / 10, CURVATURE, system)}.", drawing)
