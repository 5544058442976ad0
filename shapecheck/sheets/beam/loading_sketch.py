"""The sketch of a beam: its supports, braces, loads and spans. The top flange is at y = 0."""

from __future__ import annotations

from itertools import pairwise

from shapecheck.mechanics.beams.loading import BeamLayout, Bracing
from shapecheck.results.beam import BeamResult
from shapecheck.sheets.beam.canvas import BEAM_LENGTH, LEFT_EDGE, SMALL_TEXT, blank_figure, scale_of
from shapecheck.sheets.beam.load_symbols import draw_axial_loads, draw_line_loads, draw_point_loads
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.labels import text_width
from shapecheck.sheets.typeset.strokes import HEAVY, OUTLINE, Pen
from shapecheck.sheets.typeset.text import GREY, INK, NAVY, STEEL, WHITE, amount, bold
from shapecheck.units import SPAN, System

_TOP = 0.0
_SOFFIT = -5.0
_MID_DEPTH = _SOFFIT / 2
_GROUND = _SOFFIT - 8  # on which the supports stand
_DIMENSION_LEVEL = -26
_SHORTEST_NUMBERED_SPAN = 13  # on the page; any shorter, and the supports' numbers would collide
_ARM_OF_A_CROSS = 2.4
_MOST_BANDS = 6
_MOST_BANDS_IF_COMPACT = 2


def loading_sketch(beam: BeamResult, *, compact: bool = False) -> Drawing:
    """`compact` has at most two bands of line load, and leaves the rest to the text."""
    assert beam.working is not None
    layout = beam.layout
    scale = scale_of(layout)
    drawing = blank_figure("Loading")

    drawing.polygon([(0, _TOP), (BEAM_LENGTH, _TOP), (BEAM_LENGTH, _SOFFIT), (0, _SOFFIT)], OUTLINE, STEEL)
    _draw_supports(drawing, layout, scale)
    key = _draw_braces(drawing, layout, scale)

    loads = [row.load for row in beam.working.loads]
    line_loads = [load for load in loads if load.form == "line"]
    point_loads = [load for load in loads if load.form in ("point", "moment")]
    axial_loads = [load for load in loads if load.form == "axial"]
    most_bands = _MOST_BANDS_IF_COMPACT if compact else _MOST_BANDS
    top_of_bands = draw_line_loads(drawing, line_loads, scale, beam.units, most_bands)
    draw_point_loads(drawing, point_loads, scale, beam.units, top_of_bands)
    draw_axial_loads(drawing, axial_loads, _MID_DEPTH)

    _dimension_spans(drawing, layout, scale, beam.units)
    drawing.label((LEFT_EDGE, _MID_DEPTH + 3), bold("Loading"), "start", color=NAVY)
    for line, text in enumerate(key):
        drawing.label((LEFT_EDGE, -10 - 8.5 * line), text, "start", size=6.4, color=GREY)
    return drawing


def _draw_supports(drawing: Drawing, layout: BeamLayout, scale: float) -> None:
    shortest_span = min(right.x - left.x for left, right in pairwise(layout.supports))
    has_room_for_numbers = shortest_span * scale > _SHORTEST_NUMBERED_SPAN
    for number, support in enumerate(layout.supports, 1):
        if support.kind == "free":
            continue
        x = support.x * scale
        if support.kind == "pin":
            _draw_pin(drawing, x)
        else:
            _draw_wall(drawing, x, is_at_start=support.x <= 0, is_at_end=support.x >= layout.length)
        if has_room_for_numbers:
            drawing.label((x, _GROUND - 1), str(number), level="top", size=SMALL_TEXT, color=GREY)


def _draw_pin(drawing: Drawing, x: float) -> None:
    drawing.polygon([(x, _SOFFIT), (x - 4.5, _GROUND), (x + 4.5, _GROUND)], OUTLINE, WHITE)
    drawing.line([(x - 6.5, _GROUND), (x + 6.5, _GROUND)])


def _draw_wall(drawing: Drawing, x: float, *, is_at_start: bool, is_at_end: bool) -> None:
    """A fixed support. At an end of the beam, it lies wholly beyond that end."""
    left = x if is_at_end else x - 5
    right = x if is_at_start else x + 5
    top = 8
    wall = [(left, _GROUND), (right, _GROUND), (right, top), (left, top)]
    drawing.polygon(wall, None, WHITE)
    drawing.hatch([wall], spacing=2.2)
    drawing.line([(x, _GROUND), (x, top)], HEAVY)


def _draw_braces(drawing: Drawing, layout: BeamLayout, scale: float) -> list[str]:
    """Returns the key: a line for each kind of symbol that was drawn."""
    key = _draw_flange_braces(drawing, layout.top, scale, _TOP, outward=1)
    key += _draw_flange_braces(drawing, layout.bottom, scale, _SOFFIT, outward=-1)
    for position in layout.sag_rods:
        drawing.circle((position * scale, _MID_DEPTH), 1.7, OUTLINE, WHITE)
        key.append("circle: sag rod")

    supported = {support.x for support in layout.held}
    for brace in layout.twist_supports:
        if brace.kind != "free" and brace.x not in supported:
            x = brace.x * scale
            drawing.line([(x, _TOP), (x, _SOFFIT), (x + 7, _GROUND)], HEAVY)
            key.append("strut: twist brace")
    return list(dict.fromkeys(key))


def _draw_flange_braces(drawing: Drawing, bracing: Bracing, scale: float, face: float, outward: int) -> list[str]:
    """Against the flange at y = `face`: above it if `outward` is 1, and below if -1. Returns lines for the key."""
    key = []
    if bracing.spacing == 0:
        edge = face + 2.6 * outward
        strip = [(0, face), (BEAM_LENGTH, face), (BEAM_LENGTH, edge), (0, edge)]
        drawing.hatch([strip], spacing=2, pen=Pen(INK, 0.4))
        key.append("hatch: fully braced")

    for position in bracing.points:
        draw_cross(drawing, position * scale, face + _ARM_OF_A_CROSS * outward)
        key.append("× flange brace")
    return key


def draw_cross(drawing: Drawing, x: float, y: float) -> None:
    """The symbol of a brace."""
    arm = _ARM_OF_A_CROSS
    drawing.line([(x - arm, y - arm), (x + arm, y + arm)], Pen(INK, 1.0))
    drawing.line([(x - arm, y + arm), (x + arm, y - arm)], Pen(INK, 1.0))


def _dimension_spans(drawing: Drawing, layout: BeamLayout, scale: float, system: System) -> None:
    for left, right in pairwise(layout.supports):
        span = right.x - left.x
        text = amount(span, SPAN, system)
        fits = text_width(text) < span * scale
        start = (left.x * scale, _DIMENSION_LEVEL)
        end = (right.x * scale, _DIMENSION_LEVEL)
        drawing.dimension(start, end, text if fits else "", offset=-5)
