"""Styled text. A plain string is always printed as it stands: there is no markup to escape."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from shapecheck.calc.notation import Notation, as_text, symbol_notation
from shapecheck.units import Kind, System, format_number

# Each pair that must be told apart differs in lightness too, so a greyscale print loses nothing.
INK = "#14181d"
GREY = "#555d66"
RULE = "#aab1b9"
FAINT = "#dde1e5"
WHITE = "#ffffff"
NAVY = "#17365d"
BLUE = "#0a4a9e"
RED = "#b3161b"
AMBER = "#8a5300"
GREEN = "#1d6b3a"
STEEL = "#c5ced8"
PALE = "#f1f3f5"
PALE_BLUE = "#dfebfa"
PALE_RED = "#fae3e2"
PALE_AMBER = "#fdf1d3"
BAND = "#e6ebf1"
INPUT_SHADE = "#d2e2f7"

Face: TypeAlias = Literal["regular", "bold", "italic", "math"]


@dataclass(frozen=True, slots=True)
class Span:
    """Text that differs from what surrounds it."""

    content: Rich
    face: Face | None = None
    color: str | None = None
    shade: str | None = None
    whole: bool = False  # no line breaks inside it, if it fits one


@dataclass(frozen=True, slots=True)
class SheetNumber:
    """The number of the sheet on which an anchor falls, as a link."""

    anchor: str


@dataclass(frozen=True, slots=True)
class Badge:
    status: str  # pass, fail or unchecked


@dataclass(frozen=True, slots=True)
class RatioBar:
    ratio: float
    status: str
    width: float = 56


Rich: TypeAlias = "str | Span | Notation | SheetNumber | Badge | RatioBar | Sequence[Rich]"


def sym(symbol: str) -> Notation:
    """A symbol as a step names it, such as `M_n` or `phi_b M_n`. Not for users' text."""
    return symbol_notation(symbol)


def bold(content: Rich, color: str | None = None) -> Span:
    return Span(content, "bold", color)


def muted(content: Rich) -> Span:
    return Span(content, color=GREY)


def entered(content: Rich) -> Span:
    """A value that the engineer gave, as against one that was computed or looked up."""
    return Span(content, color=BLUE, shade=INPUT_SHADE)


def amount(value: float, kind: Kind, system: System, digits: int = 4, *, trim: bool = True) -> str:
    """A value in kips and inches, in people's units; a line does not break between number and unit."""
    number = format_number(value / kind.size(system), digits, trim=trim)
    unit = kind.label(system)
    return f"{number}\u00a0{unit}" if unit else number


def clipped(text: str, most: int = 240) -> str:
    """For a heading, which cannot run over a page."""
    return text if len(text) <= most else f"{text[:most]}…"


def joined(separator: Rich, parts: Sequence[Rich]) -> list[Rich]:
    """The parts that are not empty, with the separator between them."""
    items: list[Rich] = []
    for part in filter(None, parts):
        if items:
            items.append(separator)
        items.append(part)
    return items


def plain(content: Rich) -> str:
    """The words alone, without styles, sheet numbers, badges or bars."""
    return "".join(_plain(content))


def _plain(content: Rich) -> Iterator[str]:
    if isinstance(content, str):
        yield content
    elif isinstance(content, Span):
        yield from _plain(content.content)
    elif isinstance(content, Sequence):
        for part in content:
            yield from _plain(part)
    elif not isinstance(content, SheetNumber | Badge | RatioBar):
        yield as_text(content)
