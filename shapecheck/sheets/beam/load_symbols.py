"""The loads in a beam's sketch: line loads in bands above the beam, and point loads above those.

A load that does not act downward, in the plane of the sketch, is dashed.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from shapecheck.mechanics.beams.loading import Load
from shapecheck.sheets.beam.canvas import BEAM_LENGTH, LEFT_EDGE, RIGHT_EDGE, SMALL_TEXT
from shapecheck.sheets.beam.wording import load_kind, load_size
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.labels import text_width
from shapecheck.sheets.typeset.paths import Point
from shapecheck.sheets.typeset.strokes import Pen
from shapecheck.sheets.typeset.text import BLUE, PALE_BLUE
from shapecheck.units import System, format_number

_FIRST_BAND = 6.0  # its height above the beam
_BAND_PITCH = 20
_LINE_LOAD_HEIGHT = 9  # at its greater end, whatever its size
_ARROW_SPACING = 16
_SHORTEST_ARROW = 3.5
_POINT_LOAD_HEIGHT = 15

_LONGEST_CASE_NAME = 12
_MOST_CASES_IN_A_LABEL = 4
_MOST_LABELS = 42  # in the whole sketch
_CROWDED = 0.8 * BEAM_LENGTH  # the width of all the point loads' labels, side by side


class _Extent(NamedTuple):
    """What a line load and its label take up of a band."""

    left: float
    right: float

    def is_clear_of(self, other: _Extent) -> bool:
        return self.right <= other.left or other.right <= self.left


class _PointLoads(NamedTuple):
    """Loads of one form and direction at one point, which share an arrow."""

    example: Load  # stands for them all in position, form and direction
    size_by_case: dict[str, float]


def draw_line_loads(drawing: Drawing, loads: Sequence[Load], scale: float, system: System, most_bands: int) -> float:
    """Each in the lowest band that has room for it. Returns the height that the bands reach."""
    if len(loads) > 1:
        loads = [load for load in loads if not load.self_weight]

    bands: list[list[_Extent]] = []
    left_out = 0
    for load in loads:
        label = f"{load.case[:_LONGEST_CASE_NAME]}  {load_size(load, system, 3)}{_qualifier(load)}"
        half_label = text_width(label, SMALL_TEXT) / 2 + 3
        middle = (load.x1 + load.x2) / 2 * scale
        label_x = _held_between(middle, half_label - 4, BEAM_LENGTH + 4 - half_label)
        extent = _Extent(min(load.x1 * scale, label_x - half_label), max(load.x2 * scale, label_x + half_label))

        level = _lowest_level_with_room(bands, extent)
        if level >= most_bands:
            left_out += 1
            continue
        if level == len(bands):
            bands.append([])
        bands[level].append(extent)

        base = _FIRST_BAND + _BAND_PITCH * level
        _draw_line_load(drawing, load, scale, base)
        label_point = (label_x, base + _LINE_LOAD_HEIGHT)
        drawing.label(label_point, label, level="bottom", size=SMALL_TEXT, color=BLUE, halo=True)

    top = _FIRST_BAND + _BAND_PITCH * len(bands)
    if left_out:
        drawing.label((LEFT_EDGE, top - 6), f"and {left_out} more", "start", size=SMALL_TEXT, color=BLUE)
    return top


def _lowest_level_with_room(bands: Sequence[Sequence[_Extent]], extent: _Extent) -> int:
    """That of a new band, if no other has room."""
    for level, band in enumerate(bands):
        if all(extent.is_clear_of(other) for other in band):
            return level
    return len(bands)


def _draw_line_load(drawing: Drawing, load: Load, scale: float, base: float) -> None:
    """All of it stands above `base`. Its arrows show where it lifts."""
    left = load.x1 * scale
    right = load.x2 * scale
    width = right - left
    greatest = max(abs(load.size), abs(load.size2))

    def signed_height(share_of_width: float) -> float:
        return _LINE_LOAD_HEIGHT * (load.size + share_of_width * (load.size2 - load.size)) / greatest

    corners = [0.0, 1.0]
    changes_sign = load.size * load.size2 < 0
    if changes_sign:
        corners.insert(1, load.size / (load.size - load.size2))
    upper_edge = [(left + share * width, base + abs(signed_height(share))) for share in corners]
    drawing.polygon([(left, base), *upper_edge, (right, base)], _pen_for(load, 0.4), PALE_BLUE)
    if not load.down:
        return

    spaces = max(round(width / _ARROW_SPACING), 1)
    for index in range(spaces + 1):
        x = left + width * index / spaces
        height = signed_height(index / spaces)
        if abs(height) > _SHORTEST_ARROW:
            _draw_force(drawing, (x, base + abs(height)), (x, base), Pen(BLUE, 0.6), 3.2, pushes=height > 0)


def draw_point_loads(drawing: Drawing, loads: Sequence[Load], scale: float, system: System, base: float) -> None:
    """Forces, moments and torques, standing at the height `base`."""
    groups = _grouped(loads)
    previous_label = ""
    for group in groups:
        x = group.example.x1 * scale
        _draw_point_load(drawing, group, x, base)

        # In a crowd, a run of equal loads is labelled once.
        label = _point_label(group, system)
        is_crowded = len(groups) * text_width(label, SMALL_TEXT) > _CROWDED
        is_repeat = is_crowded and label == previous_label
        previous_label = label
        if is_repeat or len(drawing.labels) >= _MOST_LABELS:
            continue
        if is_crowded and sum(other.size_by_case == group.size_by_case for other in groups) > 1:
            label += ", typical"

        half_label = text_width(label, SMALL_TEXT) / 2
        label_x = _held_between(x, half_label - 30, RIGHT_EDGE - half_label)
        drawing.label_near((label_x, base + _POINT_LOAD_HEIGHT), label, gap=1, size=SMALL_TEXT, color=BLUE)


def _grouped(loads: Sequence[Load]) -> list[_PointLoads]:
    """From left to right, with their sizes added case by case."""
    loads_by_arrow: dict[tuple[float, str, str], list[Load]] = defaultdict(list)
    for load in loads:
        loads_by_arrow[load.x1, load.form, _qualifier(load)].append(load)

    groups = []
    for _, alike in sorted(loads_by_arrow.items()):
        size_by_case: dict[str, float] = defaultdict(float)
        for load in alike:
            size_by_case[load.case] += load.size
        groups.append(_PointLoads(alike[-1], size_by_case))
    return groups


def _draw_point_load(drawing: Drawing, group: _PointLoads, x: float, base: float) -> None:
    load = group.example
    is_positive = sum(group.size_by_case.values()) >= 0
    if load.form == "moment" or load.turn:
        tail_angle, head_angle = (210, -30) if is_positive else (-30, 210)
        drawing.arc_arrow((x, base + 7), 6, tail_angle, head_angle, Pen(BLUE, 1.1))
    else:
        _draw_force(drawing, (x, base + _POINT_LOAD_HEIGHT), (x, base), _pen_for(load, 1.2), 5.5, pushes=is_positive)
    drawing.line([(x, base), (x, 5)], Pen(BLUE, 0.3, (1, 1.5)))  # down through the bands, to the beam


def _point_label(group: _PointLoads, system: System) -> str:
    """Such as `D 5, L 12 kip`."""
    kind = load_kind(group.example)
    sizes = [
        f"{case[:_LONGEST_CASE_NAME]} {format_number(size / kind.size(system), trim=True)}"
        for case, size in group.size_by_case.items()
    ]
    if len(sizes) > _MOST_CASES_IN_A_LABEL:
        sizes[_MOST_CASES_IN_A_LABEL:] = ["…"]
    return f"{', '.join(sizes)} {kind.label(system)}{_qualifier(group.example)}"


def draw_axial_loads(drawing: Drawing, loads: Sequence[Load], y: float) -> None:
    """One arrow for them all, at the beam's right end. It pushes if any of them does."""
    if not loads:
        return
    pushes = any(load.size > 0 for load in loads)
    _draw_force(drawing, (BEAM_LENGTH + 22, y), (BEAM_LENGTH + 6, y), Pen(BLUE, 1.1), 4.5, pushes=pushes)
    drawing.label((BEAM_LENGTH + 15, 1), "P", level="bottom", size=SMALL_TEXT, color=BLUE)


def _draw_force(drawing: Drawing, far: Point, near: Point, pen: Pen, head: float, *, pushes: bool) -> None:
    """An arrow between a point far from the beam and one near to it."""
    if pushes:
        drawing.arrow(far, near, pen, head)
    else:
        drawing.arrow(near, far, pen, head)


def _pen_for(load: Load, width: float) -> Pen:
    return Pen(BLUE, width) if load.down else Pen(BLUE, width, dash=(2, 1.2))


def _qualifier(load: Load) -> str:
    """What follows the size in the label of any but a plain downward load."""
    if load.self_weight:
        return ", self weight"
    if load.turn:
        return " torque"
    if load.across and not load.down:
        return " along x"
    return ""


def _held_between(x: float, least: float, most: float) -> float:
    return min(max(x, least), most)
