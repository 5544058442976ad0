"""What a sheet is made of. A block cuts itself into strips, and pages break only between strips."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal, NamedTuple, Protocol

from shapecheck.sheets.typeset.boxes import Box, filled, indented, operators, ruled, stacked
from shapecheck.sheets.typeset.drawing import Drawing
from shapecheck.sheets.typeset.mathematics import Style
from shapecheck.sheets.typeset.text import (
    AMBER,
    BAND,
    GREY,
    INK,
    NAVY,
    PALE,
    PALE_AMBER,
    PALE_RED,
    RED,
    RULE,
    Rich,
    bold,
    plain,
)
from shapecheck.sheets.typeset.typesetter import BODY, Typesetter

TALLEST = 600  # points, of anything that cannot be cut
SMALL = Style(7.6, GREY)


class _HeadingLook(NamedTuple):
    size: float
    aside_size: float
    before: float
    indent: float


class _Tone(NamedTuple):
    title: str
    bar: str
    tint: str


_HEADINGS = {
    1: _HeadingLook(size=15, aside_size=10, before=18, indent=0),
    2: _HeadingLook(size=9.8, aside_size=8.4, before=12, indent=5),
    3: _HeadingLook(size=8.8, aside_size=8.4, before=8, indent=0),
}
_TONES = {
    "fail": _Tone(RED, RED, PALE_RED),
    "warning": _Tone(AMBER, AMBER, PALE_AMBER),
    "note": _Tone(INK, RULE, PALE),
}
_NOTICE_PADDING = 3.5  # at its top and bottom


@dataclass(frozen=True)
class Target:
    """A place that links lead to. With a title it is a bookmark too."""

    anchor: str | None = None
    title: str | None = None
    level: int = 0


@dataclass(slots=True)
class Strip:
    """A slice of a block across the page, such as a line of text or a row of a table."""

    box: Box
    before: float = 0  # space above, dropped at the top of a page
    keep: bool = False  # with the next strip
    header: Box | None = None  # goes above it if it starts a page
    target: Target | None = None
    new_page: bool = False


class Block(Protocol):
    def strips(self, setter: Typesetter, width: float) -> Iterable[Strip]: ...


def strips_of(blocks: Iterable[Block], setter: Typesetter, width: float) -> Iterator[Strip]:
    for block in blocks:
        yield from block.strips(setter, width)


def as_box(strips: Iterable[Strip]) -> Box:
    """The strips as one box that hangs from its baseline."""
    box = Box()
    for index, strip in enumerate(strips):
        gap = strip.before if index else 0
        box.hang(strip.box, 0, box.descent + gap)
    return box


def height_of(strips: Iterable[Strip]) -> float:
    return sum(strip.before + strip.box.height for strip in strips)


def shrunk(strips: Iterable[Strip], width: float, height: float) -> Strip:
    """The strips as one, made smaller if they would not fit."""
    box = as_box(strips)
    scale = min(1, width / (box.width or 1), height / (box.height or 1))
    if scale == 1:
        return Strip(box)
    ink = f"{scale:.4f} 0 0 {scale:.4f} 0 0 cm {operators(box.marks)}"
    return Strip(Box(box.width * scale, 0, box.height * scale).paint(ink))


def line_strips(lines: Sequence[Box], before: float, *, keep: bool = False) -> Iterator[Strip]:
    """Neither the first line nor the last is left alone on a page."""
    last = len(lines) - 1
    for index, line in enumerate(lines):
        keeps_next = keep if index == last else index in (0, last - 1)
        yield Strip(line, before if index == 0 else 0, keeps_next)


@dataclass(frozen=True)
class Heading:
    """Level 1 titles a sheet, 2 is a banded part of it, and 3 a run of lines. `aside` stands at the right margin."""

    text: Rich
    level: Literal[1, 2, 3] = 2
    aside: Rich = ""
    bookmark: bool = False
    anchor: str | None = None

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        look = _HEADINGS[self.level]
        aside = stacked(setter.lines(self.aside, Style(look.aside_size, INK), width / 2))
        room = width - aside.width - 2 * look.indent - 10
        text = stacked(setter.lines(self.text, Style(look.size, NAVY, "bold"), room))
        box = Box(width).put(text, look.indent).put(aside, width - aside.width - look.indent)
        if self.level == 1:
            box.paint(ruled(width, 0, NAVY, 1.2), 0, -box.descent - 1.5)
            box.descent += 4
        elif self.level == 2:
            box.ascent += 1.5
            box.descent += 1.5
            box.underlay(filled(width, box.height, BAND), 0, -box.descent)
        title = plain(self.text) if self.bookmark else None
        target = Target(self.anchor, title, level=1) if title or self.anchor else None
        yield Strip(box, look.before, keep=True, target=target)


@dataclass(frozen=True)
class Paragraph:
    text: Rich
    small: bool = False
    keep: bool = False  # with what follows

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        return line_strips(setter.lines(self.text, SMALL if self.small else BODY, width), 4, keep=self.keep)


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Rich]
    numbered: bool = False
    size: float = 8.2

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        style = Style(self.size, INK)
        indent = 18 if self.numbered else 10
        for number, item in enumerate(self.items, 1):
            lines = [indented(line, indent) for line in setter.lines(item, style, width - indent)]
            bullet = setter.line(f"{number}." if self.numbered else "•", style._replace(color=GREY))
            lines[0] = Box().put(bullet).put(lines[0])
            yield from line_strips(lines, 3 if number == 1 else 1.2)


@dataclass(frozen=True)
class Notice:
    """A tinted panel with a bar at its side, for what must not be missed."""

    title: Rich
    items: Sequence[Rich] = ()
    tone: Literal["fail", "warning", "note"] = "warning"

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        tone = _TONES[self.tone]
        title = Paragraph(bold(self.title, tone.title), keep=bool(self.items))
        body: Block = Paragraph(self.items[0]) if len(self.items) == 1 else Bullets(self.items)
        inner = list(strips_of([title, body], setter, width - 16))
        for index, strip in enumerate(inner):
            is_first = index == 0
            box = Box(width).hang(strip.box, 10, _NOTICE_PADDING if is_first else min(strip.before, 1.2))
            if index == len(inner) - 1:
                box.descent += _NOTICE_PADDING
            height = box.descent + 0.3  # strips overlap a little, or a viewer shows a seam
            box.underlay(f"{filled(width, height, tone.tint)} {filled(3, height, tone.bar)}", 0, -height)
            yield Strip(box, 7 if is_first else 0, strip.keep)


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    caption: Rich = ""
    height: float = TALLEST - 60  # at most

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        picture = setter.drawing(self.drawing, width, self.height)
        box = Box(width).put(picture, (width - picture.width) / 2)
        if self.caption:
            box.descent += 3
            for line in setter.lines(self.caption, SMALL, width):
                box.hang(line, (width - line.width) / 2, box.descent)
        yield Strip(box, 7)


@dataclass(frozen=True)
class Beside:
    """Columns of blocks, side by side; one after another if they would not fit a page."""

    columns: Sequence[Sequence[Block]]
    shares: Sequence[float] = ()  # of the width; 1 for a column that has none here
    gap: float = 16
    before: float = 8

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        shares = [share for _, share in zip_longest(self.columns, self.shares, fillvalue=1.0)]
        width_of_a_share = (width - self.gap * (len(shares) - 1)) / sum(shares)
        box = Box(width)
        left = 0.0
        for blocks, share in zip(self.columns, shares, strict=True):
            column_width = share * width_of_a_share
            box.put(as_box(strips_of(blocks, setter, column_width)), left)
            left += column_width + self.gap
        if box.height <= TALLEST - 40:
            yield Strip(box, self.before)
        else:
            yield from strips_of((block for blocks in self.columns for block in blocks), setter, width)


@dataclass(frozen=True)
class Together:
    """Blocks that stay on one page if they can."""

    blocks: Sequence[Block]

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        strips = list(strips_of(self.blocks, setter, width))
        if height_of(strips) <= TALLEST:
            for strip in strips[:-1]:
                strip.keep = True
        yield from strips


@dataclass(frozen=True)
class Continued:
    """Blocks whose title is repeated at the top of each further page that they reach."""

    title: str
    blocks: Sequence[Block]

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        reminder = Box(width).put(setter.shortened(f"{self.title} (continued)", Style(8, GREY, "italic"), width))
        for strip in strips_of(self.blocks, setter, width):
            strip.header = strip.header or reminder
            yield strip


@dataclass(frozen=True)
class Space:
    height: float = 6

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        yield Strip(Box(), self.height, keep=True)


@dataclass(frozen=True)
class PageBreak:
    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        yield Strip(Box(), keep=True, new_page=True)
