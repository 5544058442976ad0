"""The pens of a drawing, and a path as it is drawn with one."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.sheets.typeset.paths import Path
from shapecheck.sheets.typeset.text import GREY, INK


@dataclass(frozen=True)
class Pen:
    color: str = INK
    width: float = 0.7
    dash: tuple[float, ...] = ()  # lengths that are drawn and left blank in turn


OUTLINE = Pen()
HEAVY = Pen(width=1.6)
THIN = Pen(GREY, 0.4)
DASHED = Pen(GREY, 0.5, (3, 2))
CENTERLINE = Pen(GREY, 0.35, (7, 1.5, 1.2, 1.5))


@dataclass(frozen=True)
class Stroke:
    path: Path
    pen: Pen | None
    fill: str | None
