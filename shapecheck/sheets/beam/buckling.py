"""A beam's buckled shape in plan, and what its buckling analysis rests on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from shapecheck.calc import Values
from shapecheck.mechanics.beams.buckling.model import Hold
from shapecheck.mechanics.beams.loading import BeamLayout
from shapecheck.results.buckling import BucklingWorking
from shapecheck.sheets.beam.canvas import BEAM_LENGTH, LEFT_EDGE, SMALL_TEXT, blank_figure, scale_of
from shapecheck.sheets.beam.loading_sketch import draw_cross
from shapecheck.sheets.beam.wording import height_in_words, position
from shapecheck.sheets.typeset.blocks import Figure
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.strokes import DASHED, HEAVY, THIN, Pen
from shapecheck.sheets.typeset.tables import Table, facts
from shapecheck.sheets.typeset.text import (
    FAINT,
    GREY,
    INK,
    NAVY,
    PALE_BLUE,
    WHITE,
    Rich,
    Span,
    amount,
    bold,
    joined,
    sym,
)
from shapecheck.units import AREA, INERTIA, LENGTH, SPAN, WARPING, System, format_number
from shapecheck.words import counted, some_of

_HEIGHT = 30.0  # on the page, from a flange's furthest movement one way to that the other way
_GAP = 14.0  # between the two flanges' plans
_ROOM_FOR_A_LABEL = 24.0
_MOST_POSITIONS = 24


def buckled_shape(working: BucklingWorking, layout: BeamLayout) -> Figure:
    """Each flange on its own line, to one scale, since they would hide each other's braces."""
    drawing = blank_figure("Buckled shape in plan")
    least = min(0.0, working.top.min(), working.bottom.min())
    scale = _HEIGHT / (1 - least)
    top_height, bottom_height = working.flange_heights
    toward_each_other = (max(0.0, working.bottom.max()) - min(0.0, working.top.min())) * scale
    bottom_level = -max(toward_each_other + _GAP, _ROOM_FOR_A_LABEL)
    flanges = (("Top", working.top, top_height, 0.0), ("Bottom", working.bottom, bottom_height, bottom_level))

    for support in layout.held:
        x = support.x * scale_of(layout)
        drawing.line([(x, bottom_level - 5), (x, 5)], Pen(FAINT, 0.5))
    for name, movement, height, level in flanges:
        _draw_flange(drawing, working.x * scale_of(layout), level + movement * scale, level)
        _draw_holds(drawing, working, layout, height, level)
        drawing.label((LEFT_EDGE, level + 2), bold(f"{name} flange"), "start", color=NAVY)
        drawing.label((LEFT_EDGE, level - 7), "buckled, in plan", "start", size=SMALL_TEXT, color=GREY)

    caption = (
        f"The beam buckles at {format_number(working.load_factor)} times {working.combo}. "
        "Both flanges are drawn to one scale. Square: support; ×: brace; hatch: continuous brace; bar: twist held."
    )
    return Figure(drawing, caption)


def _draw_flange(drawing: Drawing, xs: Values, ys: Values, level: float) -> None:
    line = list(zip(xs.tolist(), ys.tolist(), strict=True))
    drawing.polygon([(0, level), *line, (BEAM_LENGTH, level)], None, PALE_BLUE)
    drawing.line([(0, level), (BEAM_LENGTH, level)], Pen(GREY, 0.5, DASHED.dash))
    drawing.line(line, Pen(NAVY, 1.3))


def _draw_holds(drawing: Drawing, working: BucklingWorking, layout: BeamLayout, height: float, level: float) -> None:
    supports = {support.x for support in layout.held}
    for hold in working.holds:
        holds_this_flange = hold.movement == "sideways" and hold.height == height
        if hold.x is None and holds_this_flange:
            strip = [(0, level), (BEAM_LENGTH, level), (BEAM_LENGTH, level - 3), (0, level - 3)]
            drawing.hatch([strip], spacing=2, pen=Pen(INK, 0.4))
        elif hold.x is not None and hold.x not in supports:
            x = hold.x * scale_of(layout)
            if holds_this_flange:
                draw_cross(drawing, x, level)
            elif hold.movement == "twist":
                drawing.line([(x, level - 4), (x, level + 4)], HEAVY)
    for x in (support * scale_of(layout) for support in sorted(supports)):
        drawing.polygon([(x - 2, level - 2), (x + 2, level - 2), (x + 2, level + 2), (x - 2, level + 2)], THIN, WHITE)


def analysis_table(working: BucklingWorking, system: System) -> Table:
    heights = (
        f"{', '.join(cases)} {height_in_words(height, system)}" for height, cases in working.load_heights.items()
    )
    states = f"the least of {counted(working.state_count, 'loading')}" if working.state_count > 1 else "the one loading"
    solution = (
        f"λ = {format_number(working.load_factor, 4)} under {working.combo}, {states}. With {working.elements} cubic "
        f"elements; half as many gave {_percent(working.change)} more."
    )
    lines: list[tuple[Rich, Rich]] = [
        (
            "Method",
            "Linear buckling of a thin-walled beam with warping. Here braces are rigid, and the web stays flat.",
        ),
        ("Section", joined(",  ", list(_properties(working, system)))),
        *_restraints(working, system),
        ("Loads", "; ".join(heights)),
        ("Load factor", solution),
    ]
    if working.closed_form is not None:
        factor = format_number(working.closed_form)
        alone = "for the weakest segment alone, with its ends free to turn and its loads at the shear center"
        lines.append(("Closed form", f"λ = {factor} {alone}. It is worked out under Elastic buckling."))
    return facts(lines, 8)


def _percent(share: float) -> str:
    return f"{share:.2%}" if share >= 1e-4 else "under 0.01%"


def _properties(working: BucklingWorking, system: System) -> Iterator[Rich]:
    s = working.section
    properties = [("I_y", s.Iy, INERTIA), ("J", s.J, INERTIA), ("C_w", s.Cw, WARPING), ("A", s.A, AREA)]
    properties += [("I_x", s.Ix, INERTIA), ("I_xy", s.Ixy, INERTIA), ("x_o", -s.xc, LENGTH), ("y_o", -s.yc, LENGTH)]
    properties += [("beta_x", s.beta_x, LENGTH), ("beta_y", s.beta_y, LENGTH)]
    for symbol, value, kind in properties:
        if value:
            yield Span((sym(symbol), f" = {amount(value, kind, system)}"), whole=True)


def _restraints(working: BucklingWorking, system: System) -> Iterator[tuple[Rich, Rich]]:
    by_height: dict[float, list[Hold]] = defaultdict(list)
    for hold in working.holds:
        if hold.movement == "sideways":
            by_height[hold.height].append(hold)
    sideways = (
        f"{_where(holds, 'its slope too', system)}, {height_in_words(height, system)}"
        for height, holds in by_height.items()
    )
    yield "Held sideways", "; ".join(sideways)
    against_twist = [hold for hold in working.holds if hold.movement == "twist"]
    yield "Twist held", _where(against_twist, "warping too", system)


def _where(holds: list[Hold], if_clamped: str, system: System) -> str:
    positions = {hold.x: hold.is_clamped for hold in holds if hold.x is not None}
    if any(hold.x is None for hold in holds):
        return "all along"
    places = [position(x, system) + (f" ({if_clamped})" if positions[x] else "") for x in sorted(positions)]
    return f"at {some_of(places, _MOST_POSITIONS)} {SPAN.label(system)}"
