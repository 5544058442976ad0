"""The pictures that every section has: itself, with its centers and axes, and Mohr's circle."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from shapecheck.results.section.pictures import Axes
from shapecheck.results.section.tables import show
from shapecheck.sheets.section.canvas import PLASTIC_AXIS, PRINCIPAL_AXIS, Canvas, SectionFigure, degrees, xy
from shapecheck.sheets.section.worked import WorkedModel
from shapecheck.sheets.typeset import paths
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.strokes import THIN, Pen
from shapecheck.sheets.typeset.text import BLUE, GREY, INK, NAVY, PALE, RED, Rich, bold, sym
from shapecheck.units import INERTIA, LENGTH, System, format_number

_MOST_SLITS_NAMED = 6
_MOST_NUMBERED = 12  # parts, and points of stress
_MOST_MATERIALS_KEYED = 6
_LONGEST_MATERIAL_NAME = 20
# In points:
_GAP_TO_DIMENSION = 18
_LEAST_DIMENSION = 0.01
_MAJOR_INERTIA = 135  # from the origin of Mohr's diagram


class _LegendEntry(NamedTuple):
    draw: Callable[[complex], None]  # its mark, at a point of the page
    words: str


class _MohrPoint(NamedTuple):
    inertia: complex  # I + i Ixy
    label: Rich
    toward: float  # degrees, from the point to its label


def section_figure(main: WorkedModel, walls: WorkedModel | None) -> SectionFigure:
    """`walls` is the model that has a shear center, if any has. It may be the main one."""
    section = main.pictures.outline
    system = main.result.units
    shear_center = walls.result.properties.shear_center if walls else None
    outliers = [] if shear_center is None else [shear_center]  # it may lie far outside the section
    caption = (
        f"To scale, in {'inches' if system == 'us' else 'millimeters'}, "
        f"from {show(section.lower_left, LENGTH, system)} at the lower left."
    )

    canvas = Canvas("The section", section, system, (195, 160), outliers)
    canvas.fill()
    canvas.outline()
    if not section.is_solid:
        caption += " Sizes are between centerlines."
    elif walls:
        canvas.centerlines(walls.pictures.outline, Pen(GREY, 0.3))
        caption += " The shear center is that of the centerline model."
    _overall_dimensions(canvas, outliers)
    _axes(canvas, main)
    _centers(canvas, shear_center)
    _names_and_numbers(canvas, main)
    _legend(canvas, has_shear_center=shear_center is not None)
    return canvas.figure("section", caption)


def _overall_dimensions(canvas: Canvas, outliers: Sequence[complex]) -> None:
    section = canvas.section
    size = section.upper_right - section.lower_left
    left, bottom = xy(canvas.on_page(section.lower_left))
    right, top = xy(canvas.on_page(section.upper_right))
    # The lines must clear the walls' thickness and the shear center too.
    leftmost, lowest, _, _ = paths.bounds_of(xy(canvas.on_page(point)) for point in (*canvas.corners, *outliers))
    if right - left > _LEAST_DIMENSION:
        offset = lowest - bottom - _GAP_TO_DIMENSION
        canvas.drawing.dimension((left, bottom), (right, bottom), canvas.length_label(size.real), offset)
    if top - bottom > _LEAST_DIMENSION:
        offset = left - leftmost + _GAP_TO_DIMENSION
        canvas.drawing.dimension((left, bottom), (left, top), canvas.length_label(size.imag), offset)


def _axes(canvas: Canvas, model: WorkedModel) -> None:
    axes = model.pictures.axes
    centroid = canvas.section.centroid
    overhang = 2 if axes.Ixy else 12  # when level and plumb, they must show beyond the plastic axes
    canvas.axis(centroid, axes.theta, PRINCIPAL_AXIS, "1", overhang)
    canvas.axis(centroid, axes.theta + 90, PRINCIPAL_AXIS, "2", overhang)
    plastic_center = model.result.properties.plastic_center
    for angle in (0, 90):
        canvas.axis(centroid if plastic_center is None else plastic_center, angle, PLASTIC_AXIS, overhang=7)


def _centers(canvas: Canvas, shear_center: complex | None) -> None:
    centroid = canvas.section.centroid
    centroid_on_page = canvas.on_page(centroid)
    coincide = shear_center is not None and abs(canvas.on_page(shear_center) - centroid_on_page) < 1
    canvas.centroid_mark(centroid_on_page)
    canvas.drawing.label_near(xy(centroid_on_page), bold("C, S" if coincide else "C"), 40, gap=6)
    if shear_center is None:
        return
    canvas.shear_center_mark(canvas.on_page(shear_center))
    if not coincide:
        outward = degrees(shear_center - centroid)
        canvas.drawing.label_near(xy(canvas.on_page(shear_center)), bold("S", RED), outward + 30, gap=7)


def _names_and_numbers(canvas: Canvas, model: WorkedModel) -> None:
    """The slits, the rows of the table of parts, and the points where stresses were asked for."""
    centroid = canvas.section.centroid
    for slit in canvas.section.slits[:_MOST_SLITS_NAMED]:
        outward = degrees(slit.at - centroid)
        canvas.drawing.label_near(xy(canvas.on_page(slit.at)), "slit", outward - 45, gap=7, size=7)
    rows = model.working.tally.rows
    if 1 < len(rows) <= _MOST_NUMBERED:
        for number, row in enumerate(rows, 1):
            canvas.drawing.label_near(xy(canvas.on_page(row.mark)), f"({number})", -45, gap=7, size=6.5, color=GREY)
    if model.result.stress:
        for number, point in enumerate(model.result.stress.points[:_MOST_NUMBERED], 1):
            toward = 1 if point.at == centroid else point.at - centroid
            canvas.note(point.at, f"p{number}", toward, BLUE)


def _legend(canvas: Canvas, *, has_shear_center: bool) -> None:
    """Below the section, in two columns."""

    def stroke(pen: Pen) -> Callable[[complex], None]:
        return lambda point: canvas.line([point - 8, point + 8], pen)

    def swatch(color: str) -> Callable[[complex], None]:
        return lambda point: canvas.drawing.path(paths.rectangle(point.real - 6, point.imag - 3, 12, 6), THIN, color)

    entries = [_LegendEntry(canvas.centroid_mark, "C, centroid")]
    if has_shear_center:
        entries.append(_LegendEntry(canvas.shear_center_mark, "S, shear center"))
    entries.append(_LegendEntry(stroke(PRINCIPAL_AXIS), "Principal axes"))
    entries.append(_LegendEntry(stroke(PLASTIC_AXIS), "Plastic neutral axes"))
    if len(canvas.fills) > 1:
        for material, color in list(canvas.fills.items())[:_MOST_MATERIALS_KEYED]:
            entries.append(_LegendEntry(swatch(color), material.name[:_LONGEST_MATERIAL_NAME]))

    left, bottom, right, _ = canvas.drawing.bounds
    first_mark = complex((left + right) / 2 - 68, bottom - 12)
    canvas.origin_mark(first_mark - 42 - 14j)
    for index, entry in enumerate(entries):
        row, column = divmod(index, 2)
        mark = first_mark + complex(88 * column, -11 * row)
        entry.draw(mark)
        canvas.drawing.label(xy(mark + 11), entry.words, "start", size=7, color=GREY)


def mohr_figure(axes: Axes, system: System) -> SectionFigure:
    drawing = Drawing("Mohr's circle of inertia")
    scale = _MAJOR_INERTIA / axes.I1
    center = ((axes.I1 + axes.I2) / 2 * scale, 0)
    radius = (axes.I1 - axes.I2) / 2 * scale
    half_height = max(radius, 30)

    drawing.circle(center, radius, Pen(NAVY, 0.9), PALE)
    drawing.arrow((-6, 0), (150, 0), THIN)
    drawing.arrow((0, -half_height - 6), (0, half_height + 14), THIN)
    drawing.label((152, 0), sym("I"), "start", color=GREY)
    drawing.label((0, half_height + 15), sym("I_xy"), level="bottom", color=GREY)

    caption = f"In {INERTIA.label(system)}. "
    if axes.Ixy:
        diameter = [xy(complex(axes.Ix, axes.Ixy) * scale), xy(complex(axes.Iy, -axes.Ixy) * scale)]
        drawing.line(diameter, Pen(RED, 0.7))
        has_room_for_angle = radius > 20 and abs(axes.theta) > 8
        if has_room_for_angle:
            drawing.arc_arrow(center, 16, -2 * axes.theta, 0, Pen(RED, 0.5))
        caption += f"Ixy = {show(axes.Ixy, INERTIA, system)}; from x to the major axis, "
        caption += f"2θ = {format_number(2 * axes.theta)}°."
    else:
        caption += "Ixy = 0, so x and y are principal axes."
    for point in _mohr_points(axes, system):
        drawing.circle(xy(point.inertia * scale), 1.8, None, INK)
        drawing.label_near(xy(point.inertia * scale), point.label, point.toward, gap=5)
    return SectionFigure("mohr", drawing.title, caption, drawing)


def _mohr_points(axes: Axes, system: System) -> list[_MohrPoint]:
    def point(inertia: complex, toward: float, *symbols: str) -> _MohrPoint:
        label = [*((sym(symbol), " = ") for symbol in symbols), show(inertia.real, INERTIA, system)]
        return _MohrPoint(inertia, label, toward)

    on_x = complex(axes.Ix, axes.Ixy)
    on_y = complex(axes.Iy, -axes.Ixy)
    # The principal values are written inside the circle, on the side away from the diameter.
    right_end = on_x if axes.Ix > axes.Iy else on_y
    side = math.copysign(1, right_end.imag)
    if not axes.Ixy:
        major, minor = ("I_x", "I_y") if axes.theta == 0 else ("I_y", "I_x")
        return [point(complex(axes.I1), -135 * side, "I_1", major), point(complex(axes.I2), 45 * side, "I_2", minor)]
    return [
        point(complex(axes.I1), -135 * side, "I_1"),
        point(complex(axes.I2), 45 * side, "I_2"),
        point(on_x, math.copysign(45, on_x.imag), "I_x"),
        point(on_y, math.copysign(45, on_y.imag), "I_y"),
    ]
