"""Phrases that several sheets share."""

from __future__ import annotations

from collections.abc import Sequence

from shapecheck.results.check import passes
from shapecheck.results.tables import HEADINGS, CheckRow
from shapecheck.sheets.typeset.tables import Column
from shapecheck.sheets.typeset.text import RED, Rich, bold, clipped
from shapecheck.units import format_ratio
from shapecheck.words import some_of

MOST_IDS = 40


def listed_ids(ids: Sequence[str]) -> str:
    return some_of(ids, MOST_IDS)


def ratio_text(ratio: float) -> Rich:
    return format_ratio(ratio) if passes(ratio) else bold(format_ratio(ratio), RED)


def unbroken(text: str) -> str:
    """So that a line does not break within it."""
    return text.replace(" ", "\u00a0")


def where(row: CheckRow) -> str:
    """Such as `1.2D + 1.6L, at 15 ft`."""
    parts = [clipped(row.combo), f"at {unbroken(row.station)}" if row.station else ""]
    return ", ".join(filter(None, parts))


def column_for(attribute: str, *, grow: bool = False) -> Column:
    """Under the heading that the shared tables of results give it."""
    heading = HEADINGS[attribute]
    return Column(heading.words, "right" if heading.is_over_numbers else "left", grow=grow)
