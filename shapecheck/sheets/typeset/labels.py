"""The text on a drawing. Its width is estimated, so that placing it needs no font file."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from shapecheck.calc.notation import InLine, Script, Text
from shapecheck.sheets.typeset.paths import Bounds, Point, bounds_of, polar
from shapecheck.sheets.typeset.text import INK, Face, Rich, Span, plain

Anchor: TypeAlias = Literal["start", "middle", "end"]
Level: TypeAlias = Literal["bottom", "middle", "top"]

LABEL_SIZE = 7.5
_ANCHOR_SHARE = {"start": 0.0, "middle": 0.5, "end": 1.0}

# In ems, which are multiples of the text's size.
_BASELINE_ABOVE = {"bottom": 0.3, "middle": -0.32, "top": -0.85}
_ASCENT = 0.85
_DESCENT = 0.4
_SCRIPT_SIZE = 0.75
_SUBSCRIPT_RISE = -0.2
_SUPERSCRIPT_RISE = 0.4

_NARROW_LETTERS = " \u00a0.,:;'|!()[]ijlI"
_WIDE_LETTERS = "mwMW%@"
_FIRST_EAST_ASIAN_LETTER = "\u2e80"


class LabelPiece(NamedTuple):
    """A stretch of a label in one style."""

    text: str
    face: Face
    color: str
    size: float
    rise: float  # above the label's baseline


@dataclass(frozen=True)
class Label:
    at: Point  # on the baseline
    runs: tuple[LabelPiece, ...]
    anchor: Anchor
    angle: float
    size: float
    halo: bool

    @property
    def share(self) -> float:
        """How much of its width lies before `at`."""
        return _ANCHOR_SHARE[self.anchor]

    @property
    def bounds(self) -> Bounds:
        width = sum(map(_estimated_width, self.runs))
        x, y = self.at
        cos = math.cos(math.radians(self.angle))
        sin = math.sin(math.radians(self.angle))
        return bounds_of(
            (x + along * cos - up * sin, y + along * sin + up * cos)
            for along in (-self.share * width, (1 - self.share) * width)
            for up in (-_DESCENT * self.size, _ASCENT * self.size)
        )


def make_label(
    at: Point,
    text: Rich,
    anchor: Anchor,
    level: Level,
    size: float,
    color: str,
    *,
    angle: float = 0,
    halo: bool = False,
) -> Label:
    """`anchor` and `level` say which point of the text is at `at`."""
    runs = tuple(_runs(text, LabelPiece("", "math", color, size, 0)))
    on_baseline = polar(at, _BASELINE_ABOVE[level] * size, angle + 90)
    return Label(on_baseline, runs, anchor, angle, size, halo)


def text_width(text: Rich, size: float = LABEL_SIZE) -> float:
    return sum(map(_estimated_width, _runs(text, LabelPiece("", "math", INK, size, 0))))


def _runs(content: Rich, like: LabelPiece) -> Iterator[LabelPiece]:
    """`like` has the style of what surrounds the content."""
    match content:
        case Span(inner, face, color):
            yield from _runs(inner, like._replace(face=face or like.face, color=color or like.color))
        case Text(text, style):
            spaced = f" {text} " if style in ("operator", "relation") else text
            yield like._replace(text=spaced, face="italic" if style == "variable" else like.face)
        case Script(base, sub, sup):
            yield from _runs(base, like)
            for script, rise in ((sub, _SUBSCRIPT_RISE), (sup, _SUPERSCRIPT_RISE)):
                if script is not None:
                    small = like._replace(size=like.size * _SCRIPT_SIZE, rise=like.rise + rise * like.size)
                    yield from _runs(script, small)
        case InLine(parts) | [*parts]:
            for part in parts:
                yield from _runs(part, like)
        case _:
            yield like._replace(text=plain(content))


def _estimated_width(run: LabelPiece) -> float:
    """A little over the true width."""
    east_asian_count = sum(letter >= _FIRST_EAST_ASIAN_LETTER for letter in run.text)
    ems = sum(map(_width_in_ems, run.text)) + 0.45 * east_asian_count
    width = ems * run.size
    return 1.05 * width if run.face == "bold" else width


def _width_in_ems(letter: str) -> float:
    if letter in _NARROW_LETTERS:
        return 0.33
    if letter in _WIDE_LETTERS:
        return 0.86
    return 0.66 if letter.isupper() else 0.57
