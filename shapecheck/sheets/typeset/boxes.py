"""Boxes of ink, the unit of all layout, and the PDF operators that paint them.

Operators are written directly: a sheet holds hundreds of short runs of text, and a canvas call for each costs more
than all the rest together.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from shapecheck.sheets.typeset.paths import Path
from shapecheck.sheets.typeset.strokes import Pen


@dataclass(frozen=True, slots=True)
class Link:
    """An area that leads to an anchor. A `numbered` one also prints the anchor's sheet number, once that is known."""

    anchor: str
    width: float
    size: float
    numbered: bool = False


class Glyphs(NamedTuple):
    """A run of text in one font, size and colour."""

    font_and_color: str  # the operators that choose them
    string: str  # as PDF writes it


# Where something is in its box, as x and y, and what. A str is graphics operators, with their origin at that place.
Mark: TypeAlias = tuple[float, float, Glyphs | str | Link]

NUMBER_TO_COME = "\x00"  # holds the place of a numbered link in the operators; PDF reads it as a space
_PATH_OPERATORS = {"M": "m", "L": "l", "C": "c", "Z": "h"}
_STEPS_PER_POINT = 20  # text is placed to the nearest step


@dataclass(slots=True)
class Box:
    """Its origin is at the left end of its baseline. Boxes are shared through caches: add only to one you made."""

    width: float = 0
    ascent: float = 0
    descent: float = 0
    marks: list[Mark] = field(default_factory=list)

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    def put(self, box: Box, x: float = 0, y: float = 0) -> Box:
        """Adds another box, and grows to hold it."""
        self.marks += [(x + dx, y + dy, ink) for dx, dy, ink in box.marks]
        if x + box.width > self.width:
            self.width = x + box.width
        if box.ascent + y > self.ascent:
            self.ascent = box.ascent + y
        if box.descent - y > self.descent:
            self.descent = box.descent - y
        return self

    def append(self, box: Box) -> Box:
        """Adds another box at the right end of the baseline."""
        return self.put(box, self.width)

    def hang(self, box: Box, x: float = 0, top: float = 0) -> Box:
        """Adds another box with its top `top` below this baseline."""
        return self.put(box, x, -top - box.ascent)

    def paint(self, operators: str, x: float = 0, y: float = 0) -> Box:
        """Adds graphics over those that it has. The box does not grow."""
        self.marks.append((x, y, operators))
        return self

    def underlay(self, operators: str, x: float = 0, y: float = 0) -> Box:
        """Adds graphics under those that it has."""
        self.marks.insert(0, (x, y, operators))
        return self


def indented(box: Box, indent: float) -> Box:
    return Box().put(box, indent)


def in_a_row(boxes: Sequence[Box]) -> Box:
    if len(boxes) == 1:
        return boxes[0]
    row = Box()
    for box in boxes:
        row.append(box)
    return row


def stacked(boxes: Iterable[Box], gap: float = 0) -> Box:
    """One below another, on the baseline of the first."""
    stack = Box()
    for index, box in enumerate(boxes):
        if index == 0:
            stack.put(box)
        else:
            stack.hang(box, 0, stack.descent + gap)
    return stack


@lru_cache(maxsize=256)
def rgb(color: str) -> str:
    """`#ff0000` gives `1.000 0.000 0.000`."""
    return " ".join(f"{int(color[start : start + 2], 16) / 255:.3f}" for start in (1, 3, 5))


def filled(width: float, height: float, color: str) -> str:
    return f"{rgb(color)} rg 0 0 {width:.2f} {height:.2f} re f"


def framed(width: float, height: float, color: str, weight: float = 0.5) -> str:
    return f"{rgb(color)} RG {weight} w 0 0 {width:.2f} {height:.2f} re S"


def ruled(dx: float, dy: float, color: str, weight: float = 0.5) -> str:
    return f"{rgb(color)} RG {weight:.2f} w 0 0 m {dx:.2f} {dy:.2f} l S"


def painted(path: Path, pen: Pen | None, fill: str | None = None) -> str:
    parts = []
    if fill:
        parts.append(f"{rgb(fill)} rg")
    if pen:
        dash = " ".join(f"{length:g}" for length in pen.dash)
        parts.append(f"{rgb(pen.color)} RG {pen.width:.2f} w 1 j [{dash}] 0 d")
    for verb, points in path:
        coordinates = " ".join([f"{x:.2f} {y:.2f}" for x, y in points])
        parts.append(f"{coordinates} {_PATH_OPERATORS[verb]}")
    # The star fills by the even-odd rule, which makes holes.
    if pen:
        parts.append("B*" if fill else "S")
    else:
        parts.append("f*" if fill else "n")
    return " ".join(parts)


def operators(marks: Iterable[Mark]) -> str:
    """Graphics first, then all text over them. Relative moves repeat from line to line, and so compress well."""
    graphics = []
    text = []
    font_and_color = ""
    last_x = 0
    last_y = 0
    for x, y, ink in marks:
        if isinstance(ink, str):
            graphics.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {ink} Q")
            continue
        if isinstance(ink, Link) and not ink.numbered:
            continue

        next_x = round(x * _STEPS_PER_POINT)
        next_y = round(y * _STEPS_PER_POINT)
        move = f"{(next_x - last_x) / _STEPS_PER_POINT} {(next_y - last_y) / _STEPS_PER_POINT} Td"
        last_x = next_x
        last_y = next_y

        if isinstance(ink, Link):
            text.append(f"{move} {NUMBER_TO_COME}")
            font_and_color = ""  # the number will choose its own
        elif ink.font_and_color == font_and_color:
            text.append(f"{move}({ink.string})Tj")
        else:
            font_and_color = ink.font_and_color
            text.append(f"{font_and_color} {move}({ink.string})Tj")
    if not text:
        return "\n".join(graphics)
    return "\n".join([*graphics, "BT", *text, "ET"])
