"""Styled text and drawings, set in boxes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

from shapecheck.sheets.typeset.boxes import Box, Link, filled, framed, in_a_row, operators, painted, rgb, ruled
from shapecheck.sheets.typeset.drawing import Drawing, Label
from shapecheck.sheets.typeset.fonts import Fonts
from shapecheck.sheets.typeset.mathematics import Mathematics, Style
from shapecheck.sheets.typeset.text import (
    AMBER,
    GREEN,
    INK,
    PALE_AMBER,
    RED,
    RULE,
    WHITE,
    Badge,
    Face,
    RatioBar,
    Rich,
    SheetNumber,
    Span,
)

BODY = Style(8.6, INK)
ASCENT = 0.76
DESCENT = 0.27
LEADING = 1.32
_MOST_CACHED = 50_000
_WORDS = re.compile(r"\n|[^ \t\n]+[ \t]*|[ \t]+")
_BADGES = {"pass": ("PASS", GREEN, WHITE), "fail": ("FAIL", WHITE, RED), "unchecked": ("UNCHECKED", INK, PALE_AMBER)}
_BAR_COLORS = {"pass": "#7f9bb8", "fail": RED, "unchecked": "#d9b45f"}
_BAR_END = 1.25


class Typesetter:
    def __init__(self, fonts: Fonts) -> None:
        self._fonts = fonts
        self._known: dict[tuple[str, Face, float, str], Box] = {}
        self.math = Mathematics(self.glyphs)

    def glyphs(self, text: str, face: Face, size: float, color: str) -> Box:
        key = (text, face, size, color)
        if (box := self._known.get(key)) is None:
            if len(self._known) > _MOST_CACHED:
                self._known.clear()
            box = self._known[key] = Box(0, ASCENT * size, DESCENT * size)
            for font, string, width in self._fonts.encode(text, face):
                box.marks.append((box.width, 0, (f"{font} {size:g} Tf {rgb(color)} rg", string)))
                box.width += width * size
        return box

    def line(self, content: Rich, style: Style = BODY) -> Box:
        """On one line, however long."""
        if isinstance(content, str):
            return self.glyphs(content, style.face, style.size, style.color)
        if isinstance(content, Span):
            inner = Style(style.size, content.color or style.color, content.face or style.face)
            return _shaded(self.line(content.content, inner), content.shade, style.size)
        if isinstance(content, tuple | list):
            return in_a_row([self.line(part, style) for part in content])
        if isinstance(content, SheetNumber):
            width = 2.4 * style.size
            link = Link(content.anchor, width, style.size, numbered=True)
            return Box(width, ASCENT * style.size, DESCENT * style.size, [(0, 0, link)])
        if isinstance(content, Badge):
            return self._badge(content.status, style.size)
        if isinstance(content, RatioBar):
            return _bar(content, style.size)
        assert not isinstance(content, Sequence)
        return self.math.box(content, style)

    def shortened(self, text: str, style: Style, width: float) -> Box:
        """On one line: made a little smaller if need be, and then cut short with an ellipsis."""
        box = self.line(text := text[:300], style)
        if box.width > width:
            box = self.line(text, style := style.scaled(max(width / box.width - 0.02, 0.8)))
        while box.width > width and text:
            text = text[: min(int(len(text) * width / box.width), len(text) - 1)]
            box = self.line(f"{text.rstrip()}…", style)
        return box

    def lines(self, content: Rich, style: Style, width: float) -> list[Box]:
        """Wrapped at spaces; a word longer than a line is cut. Each line is at least as high as the leading."""
        whole = None if _has_newline(content) else self.line(content, style)
        rows = [[whole]] if whole and whole.width <= width + 0.01 else self._wrapped(content, style, width)
        spare = (LEADING - ASCENT - DESCENT) / 2
        ascent = (ASCENT + spare) * style.size
        descent = (DESCENT + spare) * style.size
        boxes = [in_a_row(row) for row in rows]
        return [Box(box.width, max(box.ascent, ascent), max(box.descent, descent), box.marks) for box in boxes]

    def _wrapped(self, content: Rich, style: Style, width: float) -> list[list[Box]]:
        rows: list[list[tuple[str | Box, Style]]] = [[]]
        used = 0.0
        for word, own in self._words(content, style, width):
            if word == "\n":
                rows.append([])
                used = 0
                continue
            ink = word if isinstance(word, Box) else self.line(word.rstrip(" \t"), own)
            if used + ink.width + (_SHADE_MARGIN * 2 if own.shade else 0) > width and rows[-1] and ink.width:
                rows.append([])
                used = 0
            row = rows[-1]
            used += word.width if isinstance(word, Box) else self.line(word, own).width
            if row and isinstance(word, str) and isinstance(row[-1][0], str) and row[-1][1] == own:
                row[-1] = (row[-1][0] + word, own)
            else:
                row.append((word, own))
                used += _SHADE_MARGIN * 2 if own.shade else 0
        return [
            [
                _shaded(
                    part if isinstance(part, Box) else self.line(part.rstrip() if index == len(row) else part, own),
                    own.shade,
                    own.size,
                )
                for index, (part, own) in enumerate(row, 1)
            ]
            for row in rows
        ]

    def _words(self, content: Rich, style: Style, width: float) -> Iterator[tuple[str | Box, Style]]:
        if isinstance(content, str):
            room = width - (_SHADE_MARGIN * 2 if style.shade else 0)
            for word in _WORDS.findall(content):
                if self.line(word.rstrip(), style).width <= room:
                    yield word, style
                else:
                    yield from ((letter, style) for letter in word)
        elif isinstance(content, Span) and content.whole and (box := self.line(content, style)).width <= width:
            yield box, style
        elif isinstance(content, Span):
            inner = Style(style.size, content.color or style.color, content.face or style.face, content.shade)
            yield from self._words(content.content, inner, width)
        elif isinstance(content, Sequence):
            for part in content:
                yield from self._words(part, style, width)
        elif isinstance(content, SheetNumber | Badge | RatioBar):
            yield self.line(content, style), style
        else:
            yield from ((piece, style) for piece in self.math.pieces(content, style, width))

    def _badge(self, status: str, size: float) -> Box:
        word, color, fill = _BADGES[status]
        text = self.glyphs(word, "bold", round(0.86 * size, 1), color)
        width = max(text.width + 0.9 * size, 3.2 * size)
        height = 1.16 * size
        drop = 0.24 * size
        box = Box(width, height - drop, drop).put(text, (width - text.width) / 2, 0.04 * size)
        edge = {"pass": GREEN, "fail": RED}.get(status, AMBER)
        weight = 1.1 if status == "unchecked" else 0.5
        return box.paint(f"{filled(width, height, fill)} {framed(width, height, edge, weight)}", 0, -drop)

    def drawing(self, drawing: Drawing, width: float, height: float) -> Box:
        """Shrunk, if it must be, to fit. It hangs from the baseline."""
        left, bottom, right, top = drawing.bounds
        scale = min(1, width / (right - left), height / (top - bottom))
        parts = [f"{scale:.4f} 0 0 {scale:.4f} {-left * scale:.2f} {-top * scale:.2f} cm"]
        parts += [painted(stroke.path, stroke.pen, stroke.fill) for stroke in drawing.strokes]
        parts += map(self._label, drawing.labels)
        return Box((right - left) * scale, 0, (top - bottom) * scale).paint("\n".join(parts))

    def _label(self, label: Label) -> str:
        box = Box()
        for run in label.runs:
            box.put(self.glyphs(run.text, run.face, run.size, run.color), box.width, run.rise)
        if label.halo:
            box.underlay(filled(box.width + 1, label.size, WHITE), -0.5, -0.22 * label.size)
        cos = math.cos(math.radians(label.angle))
        sin = math.sin(math.radians(label.angle))
        x = label.at[0] - label.share * box.width * cos
        y = label.at[1] - label.share * box.width * sin
        return f"q {cos:.4f} {sin:.4f} {-sin:.4f} {cos:.4f} {x:.2f} {y:.2f} cm {operators(box.marks)} Q"


_SHADE_MARGIN = 1.5


def _shaded(box: Box, shade: str | None, size: float) -> Box:
    if shade is None or not box.width:
        return box
    width = box.width + 2 * _SHADE_MARGIN
    return Box(width).paint(filled(width, 1.12 * size, shade), 0, -0.24 * size).put(box, _SHADE_MARGIN)


def _has_newline(content: Rich) -> bool:
    if isinstance(content, str):
        return "\n" in content
    if isinstance(content, Span):
        return _has_newline(content.content)
    return isinstance(content, tuple | list) and any(map(_has_newline, content))


def _bar(bar: RatioBar, size: float) -> Box:
    """The frame ends at a ratio of 1, so a failure sticks out of it."""
    limit = bar.width / _BAR_END
    height = 0.66 * size
    box = Box(bar.width, ASCENT * size, DESCENT * size).paint(filled(limit, height, WHITE))
    box.paint(filled(limit * min(bar.ratio, _BAR_END), height, _BAR_COLORS[bar.status]))
    return box.paint(framed(limit, height, RULE, 0.4)).paint(ruled(0, height + 3, INK, 0.7), limit, -1.5)
