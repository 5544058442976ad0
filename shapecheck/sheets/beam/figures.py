"""A beam's loading sketch and diagrams, all to one scale along the beam so that they line up."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from shapecheck.mechanics.beams.loading import Bracing, Layout, Load
from shapecheck.results.beam import BeamResult, Diagram
from shapecheck.sheets.beam.wording import load_kind, load_size
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.labels import text_width
from shapecheck.sheets.typeset.paths import Point
from shapecheck.sheets.typeset.strokes import DASHED, HEAVY, OUTLINE, THIN, Pen
from shapecheck.sheets.typeset.text import (
    BLUE,
    FAINT,
    GREY,
    INK,
    NAVY,
    PALE,
    PALE_BLUE,
    RULE,
    STEEL,
    WHITE,
    amount,
    bold,
)
from shapecheck.units import SPAN, System, format_number

_MARGIN, _LENGTH, _RIGHT = 78.0, 385.0, 26.0  # for a title, the beam itself, and labels that overhang its end
_DEPTH = 5.0
_MOST_BANDS = 6
_MOST_LABELS = 14
_LOAD = Pen(BLUE, 0.6)
_LINE = Pen(NAVY, 1.1)
_SMALL = 6.8


def figures(beam: BeamResult) -> list[Drawing]:
    """The sketch, then each diagram."""
    assert beam.working is not None
    return [loading_sketch(beam), *(diagram_figure(beam, diagram) for diagram in beam.working.diagrams)]


def stacked(drawings: Iterable[Drawing], title: str = "Loading and diagrams", gap: float = 5) -> Drawing:
    whole = Drawing(title)
    top = 0.0
    for drawing in drawings:
        _, low, _, high = drawing.bounds
        whole.place(drawing, 0, top - high)
        top -= high - low + gap
    return whole


def _canvas(title: str) -> Drawing:
    drawing = Drawing(title)
    drawing.reserve((-_MARGIN, 0, _LENGTH + _RIGHT, 0))
    return drawing


def loading_sketch(beam: BeamResult, *, compact: bool = False) -> Drawing:
    """`compact` has at most two bands of line load, and leaves the rest to the text."""
    drawing = _canvas("Loading")
    layout = beam.layout
    system = beam.units
    scale = _LENGTH / layout.length
    assert beam.working is not None
    loads = [row.load for row in beam.working.loads]
    drawing.polygon([(0, 0), (_LENGTH, 0), (_LENGTH, -_DEPTH), (0, -_DEPTH)], OUTLINE, STEEL)
    _supports(drawing, layout, scale)
    key = _braces(drawing, layout, scale)
    top = _line_loads(
        drawing, [load for load in loads if load.form == "line"], scale, system, 2 if compact else _MOST_BANDS
    )
    _point_loads(drawing, [load for load in loads if load.form in ("point", "moment")], scale, top, system)
    if axial := [load for load in loads if load.form == "axial"]:
        pushes = max(load.size for load in axial) > 0
        _arrow(drawing, (_LENGTH + 22, -_DEPTH / 2), (_LENGTH + 6, -_DEPTH / 2), pushes, Pen(BLUE, 1.1))
        drawing.label((_LENGTH + 15, 1), "P", level="bottom", size=_SMALL, color=BLUE)
    for start, end in pairwise(support.x for support in layout.supports):
        text = amount(end - start, SPAN, system)
        fits = text_width(text) < (end - start) * scale
        drawing.dimension((start * scale, -26), (end * scale, -26), text if fits else "", -5)
    drawing.label((-_MARGIN, -_DEPTH / 2 + 3), bold("Loading"), "start", color=NAVY)
    for line, text in enumerate(key):
        drawing.label((-_MARGIN, -10 - 8.5 * line), text, "start", size=6.4, color=GREY)
    return drawing


def _arrow(drawing: Drawing, far: Point, near: Point, inward: bool, pen: Pen, head: float = 4.5) -> None:
    drawing.arrow(far if inward else near, near if inward else far, pen, head)


def _supports(drawing: Drawing, layout: Layout, scale: float) -> None:
    roomy = min(b.x - a.x for a, b in pairwise(layout.supports)) * scale > 13
    for number, (position, kind) in enumerate(layout.supports, 1):
        x = position * scale
        y = -_DEPTH
        if kind == "free":
            continue
        if kind == "pin":
            drawing.polygon([(x, y), (x - 4.5, y - 8), (x + 4.5, y - 8)], OUTLINE, WHITE)
            drawing.line([(x - 6.5, y - 8), (x + 6.5, y - 8)])
        else:
            left = x - 5 * (position < layout.length)
            right = x + 5 * (position > 0)
            block = [(left, y - 8), (right, y - 8), (right, 8), (left, 8)]
            drawing.polygon(block, None, WHITE)
            drawing.hatch([block], spacing=2.2)
            drawing.line([(x, y - 8), (x, 8)], HEAVY)
        if roomy:
            drawing.label((x, y - 9), str(number), level="top", size=_SMALL, color=GREY)


def _braces(drawing: Drawing, layout: Layout, scale: float) -> list[str]:
    """Draws them, and gives the lines of their key."""
    key = []
    flanges: tuple[tuple[Bracing, float, int], ...] = ((layout.top, 0.0, 1), (layout.bottom, -_DEPTH, -1))
    for bracing, y, side in flanges:
        if bracing.spacing == 0:
            strip = [(0, y), (_LENGTH, y), (_LENGTH, y + 2.6 * side), (0, y + 2.6 * side)]
            drawing.hatch([strip], spacing=2, pen=Pen(INK, 0.4))
            key.append("hatch: fully braced")
        for position in bracing.points:
            x = position * scale
            middle = y + 2.4 * side
            for slope in (1, -1):
                drawing.line([(x - 2.4, middle - 2.4 * slope), (x + 2.4, middle + 2.4 * slope)], Pen(INK, 1.0))
            key.append("× flange brace")
    for position in layout.sag_rods:
        drawing.circle((position * scale, -_DEPTH / 2), 1.7, OUTLINE, WHITE)
        key.append("circle: sag rod")
    for position, kind in layout.twist_supports:
        if kind != "free" and all(position != support.x for support in layout.held):
            drawing.line([(position * scale, 0), (position * scale, -_DEPTH), (position * scale + 7, -13)], HEAVY)
            key.append("strut: twist brace")
    return list(dict.fromkeys(key))


def _line_loads(drawing: Drawing, loads: Sequence[Load], scale: float, system: System, most: int) -> float:
    """A band for each load, shared by those that lie apart. Gives the height reached."""
    bands: list[list[tuple[Load, float, float]]] = []
    left_out = 0
    for load in loads:
        if load.self_weight and len(loads) > 1:
            continue
        middle = (load.x1 + load.x2) / 2 * scale
        half = text_width(_line_label(load, system), _SMALL) / 2 + 3
        middle = min(max(middle, half - 4), _LENGTH + 4 - half)
        start = min(load.x1 * scale, middle - half)
        end = max(load.x2 * scale, middle + half)
        band = next((each for each in bands if all(end <= a or b <= start for _, a, b in each)), None)
        if band is None and len(bands) < most:
            bands.append(band := [])
        if band is None:
            left_out += 1
            continue
        band.append((load, start, end))
        y = 6.0 + 20 * next(level for level, each in enumerate(bands) if each is band)
        _line_load(drawing, load, scale, y)
        drawing.label((middle, y + 9), _line_label(load, system), level="bottom", size=_SMALL, color=BLUE, halo=True)
    top = 6.0 + 20 * len(bands)
    if left_out:
        drawing.label((-_MARGIN, top - 6), f"and {left_out} more", "start", size=_SMALL, color=BLUE)
    return top


def _line_label(load: Load, system: System) -> str:
    return f"{load.case[:12]}  {load_size(load, system, 3)}{_sense(load)}"


def _sense(load: Load) -> str:
    if load.self_weight:
        return ", self weight"
    return " torque" if load.turn else " along x" if load.across and not load.down else ""


def _line_load(drawing: Drawing, load: Load, scale: float, y: float) -> None:
    x1 = load.x1 * scale
    x2 = load.x2 * scale
    largest = max(abs(load.size), abs(load.size2))

    def size(share: float) -> float:
        return 9 * (load.size + share * (load.size2 - load.size)) / largest

    shares = [0.0, load.size / (load.size - load.size2), 1.0] if load.size * load.size2 < 0 else [0.0, 1.0]
    outline = [(x1 + share * (x2 - x1), y + abs(size(share))) for share in shares]
    drawing.polygon([(x1, y), *outline, (x2, y)], Pen(BLUE, 0.4, () if load.down else (2, 1.2)), PALE_BLUE)
    count = max(round((x2 - x1) / 16), 1)
    for index in range(count + 1) if load.down else ():
        x = x1 + (x2 - x1) * index / count
        height = size(index / count)
        if abs(height) > 3.5:
            _arrow(drawing, (x, y + abs(height)), (x, y), height > 0, _LOAD, 3.2)


def _point_loads(drawing: Drawing, loads: Sequence[Load], scale: float, top: float, system: System) -> None:
    """Above the line loads. Loads at one point share an arrow, and their sizes are added case by case."""
    groups: dict[tuple[float, str, str], dict[str, float]] = {}
    examples: dict[tuple[float, str, str], Load] = {}
    for load in loads:
        key = (load.x1, str(load.form), _sense(load))
        sizes = groups.setdefault(key, {})
        sizes[load.case] = sizes.get(load.case, 0.0) + load.size
        examples[key] = load
    said = ""
    for key, sizes in sorted(groups.items()):
        x = key[0] * scale
        load = examples[key]
        positive = sum(sizes.values()) >= 0
        if load.form == "moment" or load.turn:
            drawing.arc_arrow((x, top + 7), 6, *((210, -30) if positive else (-30, 210)), Pen(BLUE, 1.1))
        else:
            _arrow(drawing, (x, top + 15), (x, top), positive, Pen(BLUE, 1.2, () if load.down else (2, 1.2)), 5.5)
        drawing.line([(x, top), (x, 5)], Pen(BLUE, 0.3, (1, 1.5)))
        kind = load_kind(load)
        parts = [f"{case[:12]} {format_number(size / kind.size(system), trim=True)}" for case, size in sizes.items()]
        text = f"{', '.join(parts[:4])}{', …' * (len(parts) > 4)} {kind.label(system)}{key[2]}"
        # In a crowd, a run of equal loads is labelled once.
        crowded = len(groups) * text_width(text, _SMALL) > 0.8 * _LENGTH
        if len(drawing.labels) < 3 * _MOST_LABELS and not (crowded and text == said):
            repeated = crowded and sum(other == sizes for other in groups.values()) > 1
            label = text + ", typical" * repeated
            half = text_width(label, _SMALL) / 2
            at = (min(max(x, half - 30), _LENGTH + _RIGHT - half), top + 15)
            drawing.label_near(at, label, gap=1, size=_SMALL, color=BLUE)
        said = text


def diagram_figure(beam: BeamResult, diagram: Diagram, height: float = 44) -> Drawing:
    drawing = _canvas(diagram.title)
    system = beam.units
    scale = _LENGTH / beam.layout.length
    sign = -1 if diagram.downward else 1
    every = [*(curve.y for curve in diagram.curves), *(diagram.envelope or ())]
    low = min(0.0, *(float(y.min()) for y in every))
    high = max(0.0, *(float(y.max()) for y in every))
    rise = sign * height / ((high - low) or 1.0)
    bottom, top = sorted((low * rise, high * rise))
    xs = (diagram.x * scale).tolist()

    def points(values: Iterable[float]) -> list[tuple[float, float]]:
        return [(x, value * rise) for x, value in zip(xs, values, strict=True)]

    for support in beam.layout.held:
        drawing.line([(support.x * scale, bottom - 2), (support.x * scale, top + 2)], Pen(FAINT, 0.5))
    if diagram.envelope is not None:
        most, least = (points(side.tolist()) for side in diagram.envelope)
        drawing.polygon([*most, *least[::-1]], Pen(RULE, 0.5), PALE)
    first, *others = diagram.curves
    filled = [(0, 0), *points(first.y.tolist()), (_LENGTH, 0)]
    drawing.polygon(filled, None, PALE_BLUE)
    for curve in others:
        drawing.line(points(curve.y.tolist()), Pen(NAVY, 0.8, DASHED.dash))
    drawing.line([(0, 0), (_LENGTH, 0)], THIN)
    drawing.line(filled if diagram.envelope is not None else filled[1:-1], _LINE)

    middle = (bottom + top) / 2
    drawing.label(
        (-_MARGIN, middle + 6), bold(diagram.title.replace("Deflection along", "Deflection,")), "start", color=NAVY
    )
    drawing.label(
        (-_MARGIN, middle - 4), diagram.kind.label(system).replace("°", "degrees"), "start", size=_SMALL, color=GREY
    )
    for position, value in diagram.peaks[:_MOST_LABELS]:
        at = (position * scale, value * rise)
        text = format_number(value / diagram.kind.size(system))
        if len(diagram.peaks) < 8 and all(
            abs(position - x) > 1e-3 * beam.layout.length for x, _ in beam.layout.supports
        ):
            text += f" at {amount(position, SPAN, system, 3)}"
        drawing.circle(at, 1.3, None, NAVY)
        drawing.label_near(at, text, 90 if at[1] > 0 else -90, gap=1.5, size=7.2)
    return drawing


def caption(diagrams: Sequence[Diagram]) -> str:
    """What each line stands for."""
    sentences = []
    for diagram in diagrams:
        first, *others = (curve.name for curve in diagram.curves)
        if diagram.key == "moment":
            sentences.append(f"Shear and moment: the line is {first}; grey is the envelope, whose peaks are labelled.")
        elif diagram.envelope is None:
            sentences.append(f"{diagram.title}: {first}{''.join(f'; dashed, {name}' for name in others)}.")
    return " ".join(sentences)
