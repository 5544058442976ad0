"""Styled text and drawings, set in boxes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shapecheck.sheets.typeset.boxes import Box, Glyphs, Link, filled, framed, in_a_row, operators, painted, rgb, ruled
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.fonts import Fonts
from shapecheck.sheets.typeset.labels import Label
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

# As multiples of the text's size.
ASCENT = 0.76
DESCENT = 0.27
LEADING = 1.32

_MOST_CACHED = 50_000
_MOST_LETTERS_ON_A_LINE = 300
_SHADE_MARGIN = 1.5  # at each end of shaded text
_WORDS = re.compile(r"\n|[^ \t\n]+[ \t]*|[ \t]+")  # a line break, a word with the spaces after it, or spaces alone
_BAR_COLORS = {"pass": "#7f9bb8", "fail": RED, "unchecked": "#d9b45f"}
_RATIO_AT_BAR_END = 1.25


class _BadgeLook(NamedTuple):
    word: str
    color: str
    fill: str
    edge: str
    edge_weight: float = 0.5


_BADGES = {
    "pass": _BadgeLook("PASS", GREEN, WHITE, GREEN),
    "fail": _BadgeLook("FAIL", WHITE, RED, RED),
    "unchecked": _BadgeLook("UNCHECKED", INK, PALE_AMBER, AMBER, 1.1),
}


class _Piece(NamedTuple):
    """Part of a line: text that is still to be set, or something that is set already."""

    content: str | Box
    style: Style


class Typesetter:
    def __init__(self, fonts: Fonts) -> None:
        self._fonts = fonts
        self._glyph_boxes: dict[tuple[str, Face, float, str], Box] = {}
        self.math = Mathematics(self.glyphs)

    def glyphs(self, text: str, face: Face, size: float, color: str) -> Box:
        """Plain text on one line. The box is shared."""
        key = (text, face, size, color)
        box = self._glyph_boxes.get(key)
        if box is None:
            box = Box(0, ASCENT * size, DESCENT * size)
            for run in self._fonts.encode(text, face):
                box.marks.append((box.width, 0, Glyphs(f"{run.font} {size:g} Tf {rgb(color)} rg", run.string)))
                box.width += run.width * size
            if len(self._glyph_boxes) > _MOST_CACHED:
                self._glyph_boxes.clear()
            self._glyph_boxes[key] = box
        return box

    def line(self, content: Rich, style: Style = BODY) -> Box:
        """On one line, however long."""
        if isinstance(content, str):
            return self.glyphs(content, style.face, style.size, style.color)
        if isinstance(content, Span):
            return _shaded(self.line(content.content, _style_within(content, style)), content.shade, style.size)
        if isinstance(content, tuple | list):
            return in_a_row([self.line(part, style) for part in content])
        if isinstance(content, SheetNumber):
            width = 2.4 * style.size  # room for four digits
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
        text = text[:_MOST_LETTERS_ON_A_LINE]
        box = self.line(text, style)
        if box.width > width:
            style = style.scaled(max(width / box.width - 0.02, 0.8))
            box = self.line(text, style)
        while box.width > width and text:
            letters_that_fit = int(len(text) * width / box.width)
            text = text[: min(letters_that_fit, len(text) - 1)]
            box = self.line(f"{text.rstrip()}…", style)
        return box

    def lines(self, content: Rich, style: Style, width: float) -> list[Box]:
        """Wrapped at spaces; a word longer than a line is cut. Each line is at least as high as the leading."""
        whole = None if _has_newline(content) else self.line(content, style)
        if whole is not None and whole.width <= width + 0.01:
            boxes = [whole]
        else:
            boxes = [self._set_line(pieces) for pieces in self._wrapped(content, style, width)]

        spare = (LEADING - ASCENT - DESCENT) / 2
        ascent = (ASCENT + spare) * style.size
        descent = (DESCENT + spare) * style.size
        return [Box(box.width, max(box.ascent, ascent), max(box.descent, descent), box.marks) for box in boxes]

    def _wrapped(self, content: Rich, style: Style, width: float) -> list[list[_Piece]]:
        """The pieces of each line. Neighbouring words of one style become one piece."""
        lines: list[list[_Piece]] = [[]]
        used = 0.0
        for word in self._words(content, style, width):
            if word.content == "\n":
                lines.append([])
                used = 0
                continue
            visible = self._visible_width(word)
            margins = _shade_margins(word.style)
            if used + visible + margins > width and lines[-1] and visible:
                lines.append([])
                used = 0

            line = lines[-1]
            used += self._box_of(word).width
            if line and (merged := _merged(line[-1], word)):
                line[-1] = merged
            else:
                line.append(word)
                used += margins
        return lines

    def _visible_width(self, word: _Piece) -> float:
        """Without the spaces after it, which may run past the end of a line."""
        if isinstance(word.content, Box):
            return word.content.width
        return self.line(word.content.rstrip(" \t"), word.style).width

    def _box_of(self, piece: _Piece) -> Box:
        return piece.content if isinstance(piece.content, Box) else self.line(piece.content, piece.style)

    def _set_line(self, pieces: Sequence[_Piece]) -> Box:
        boxes = []
        for number, piece in enumerate(pieces, 1):
            if number == len(pieces) and isinstance(piece.content, str):
                piece = _Piece(piece.content.rstrip(), piece.style)
            boxes.append(_shaded(self._box_of(piece), piece.style.shade, piece.style.size))
        return in_a_row(boxes)

    def _words(self, content: Rich, style: Style, width: float) -> Iterator[_Piece]:
        """The pieces between which a line may break."""
        if isinstance(content, str):
            yield from self._words_of_text(content, style, width)
        elif isinstance(content, Span):
            unbroken = self.line(content, style) if content.whole else None
            if unbroken is not None and unbroken.width <= width:
                yield _Piece(unbroken, style)
            else:
                yield from self._words(content.content, _style_within(content, style), width)
        elif isinstance(content, Sequence):
            for part in content:
                yield from self._words(part, style, width)
        elif isinstance(content, SheetNumber | Badge | RatioBar):
            yield _Piece(self.line(content, style), style)
        else:
            for box in self.math.pieces(content, style, width):
                yield _Piece(box, style)

    def _words_of_text(self, text: str, style: Style, width: float) -> Iterator[_Piece]:
        room = width - _shade_margins(style)
        for word in _WORDS.findall(text):
            if self.line(word.rstrip(), style).width <= room:
                yield _Piece(word, style)
            else:
                for letter in word:
                    yield _Piece(letter, style)

    def _badge(self, status: str, size: float) -> Box:
        look = _BADGES[status]
        text = self.glyphs(look.word, "bold", round(0.86 * size, 1), look.color)
        width = max(text.width + 0.9 * size, 3.2 * size)
        height = 1.16 * size
        drop = 0.24 * size
        box = Box(width, height - drop, drop).put(text, (width - text.width) / 2, 0.04 * size)
        panel = f"{filled(width, height, look.fill)} {framed(width, height, look.edge, look.edge_weight)}"
        return box.paint(panel, 0, -drop)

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
        x, y = label.at
        x -= label.share * box.width * cos
        y -= label.share * box.width * sin
        return f"q {cos:.4f} {sin:.4f} {-sin:.4f} {cos:.4f} {x:.2f} {y:.2f} cm {operators(box.marks)} Q"


def _style_within(span: Span, outer: Style) -> Style:
    return Style(outer.size, span.color or outer.color, span.face or outer.face, span.shade)


def _merged(first: _Piece, second: _Piece) -> _Piece | None:
    """The two as one, if both are text of the same style."""
    if isinstance(first.content, str) and isinstance(second.content, str) and first.style == second.style:
        return _Piece(first.content + second.content, second.style)
    return None


def _shade_margins(style: Style) -> float:
    return 2 * _SHADE_MARGIN if style.shade else 0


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
    limit = bar.width / _RATIO_AT_BAR_END
    height = 0.66 * size
    box = Box(bar.width, ASCENT * size, DESCENT * size)
    box.paint(filled(limit, height, WHITE))
    box.paint(filled(limit * min(bar.ratio, _RATIO_AT_BAR_END), height, _BAR_COLORS[bar.status]))
    box.paint(framed(limit, height, RULE, 0.4))
    return box.paint(ruled(0, height + 3, INK, 0.7), limit, -1.5)
