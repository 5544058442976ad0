"""Boxes of ink, the unit of all layout, and the PDF operators that paint them.

Operators are written directly: a sheet holds hundreds of short runs of text, and a canvas call for each costs more
than all the rest together.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeAlias

from shapecheck.sheets.typeset.drawing import Pen
from shapecheck.sheets.typeset.paths import Path


@dataclass(frozen=True, slots=True)
class Link:
    """An area that leads to an anchor. A `numbered` one also prints the anchor's sheet number, once that is known."""

    anchor: str
    width: float
    size: float
    numbered: bool = False


NUMBER_TO_COME = "\x00"  # holds the place of a numbered link in the operators; PDF reads it as a space
Glyphs: TypeAlias = tuple[str, str]  # the operators that choose font and colour, and a PDF string
Mark: TypeAlias = tuple[float, float, Glyphs | str | Link]  # a str is graphics operators, about the mark's position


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

    def hang(self, box: Box, x: float = 0, top: float = 0) -> Box:
        """Adds another box with its top `top` below this baseline."""
        return self.put(box, x, -top - box.ascent)

    def paint(self, operators: str, x: float = 0, y: float = 0) -> Box:
        self.marks.append((x, y, operators))
        return self

    def underlay(self, operators: str, x: float = 0, y: float = 0) -> Box:
        self.marks.insert(0, (x, y, operators))
        return self


def in_a_row(boxes: Sequence[Box]) -> Box:
    if len(boxes) == 1:
        return boxes[0]
    row = Box()
    for box in boxes:
        row.put(box, row.width)
    return row


def stacked(boxes: Iterable[Box], gap: float = 0) -> Box:
    """One below another, on the baseline of the first."""
    stack = Box()
    for index, box in enumerate(boxes):
        stack.put(box, 0, -(stack.descent + gap + box.ascent) if index else 0)
    return stack


@lru_cache(maxsize=256)
def rgb(color: str) -> str:
    return " ".join(f"{int(color[start : start + 2], 16) / 255:.3f}" for start in (1, 3, 5))


def filled(width: float, height: float, color: str) -> str:
    return f"{rgb(color)} rg 0 0 {width:.2f} {height:.2f} re f"


def framed(width: float, height: float, color: str, weight: float = 0.5) -> str:
    return f"{rgb(color)} RG {weight} w 0 0 {width:.2f} {height:.2f} re S"


def ruled(dx: float, dy: float, color: str, weight: float = 0.5) -> str:
    return f"{rgb(color)} RG {weight:.2f} w 0 0 m {dx:.2f} {dy:.2f} l S"


_VERBS = {"M": "m", "L": "l", "C": "c", "Z": "h"}


def painted(path: Path, pen: Pen | None, fill: str | None = None) -> str:
    parts = [f"{rgb(fill)} rg"] if fill else []
    if pen:
        parts.append(f"{rgb(pen.color)} RG {pen.width:.2f} w 1 j [{' '.join(f'{d:g}' for d in pen.dash)}] 0 d")
    parts += [f"{' '.join([f'{x:.2f} {y:.2f}' for x, y in points])} {_VERBS[verb]}" for verb, points in path]
    return " ".join([*parts, "B*" if pen and fill else "S" if pen else "f*" if fill else "n"])


def operators(marks: Iterable[Mark]) -> str:
    """Graphics first, then all text over them. Relative moves repeat from line to line, and so compress well."""
    graphics = []
    text = ["BT"]
    state = ""
    last_x = 0
    last_y = 0
    for x, y, ink in marks:
        if isinstance(ink, str):
            graphics.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {ink} Q")
        elif isinstance(ink, tuple) or ink.numbered:
            next_x = round(x * 20)
            next_y = round(y * 20)
            move = f"{(next_x - last_x) / 20} {(next_y - last_y) / 20} Td"
            last_x = next_x
            last_y = next_y
            if isinstance(ink, tuple):
                text.append(f"{move}({ink[1]})Tj" if ink[0] == state else f"{ink[0]} {move}({ink[1]})Tj")
                state = ink[0]
            else:
                text.append(f"{move} {NUMBER_TO_COME}")
                state = ""
    return "\n".join([*graphics, *text, "ET"] if len(text) > 1 else graphics)
