"""Cells that mean something only with their header, as `No` does under `Braced?`."""

from __future__ import annotations

import re

from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.unread_columns import OF_THE_AXIS, OF_THE_DECK

# Headers
_ASKS_IF_UNBRACED = phrase("sway|cant|unbraced", re.IGNORECASE)
_OF_THE_BOTTOM_FLANGE = phrase("bot", re.IGNORECASE)

# Answers
_YES = phrase("y|x|true", re.IGNORECASE)
_NO = phrase(r"no?|none|false|un-?braced", re.IGNORECASE)
_WEAK_AXIS = phrase(r"weak|minor|y\b|flat|horiz|-?(?:90|270)\b", re.IGNORECASE)
_CONTINUOUS = phrase(r"cont\.?|continuous|(?:by )?(?:deck|slab)", re.IGNORECASE)
_AT_POINTS = phrase(r"(?:at |@ ?)?(?P<points>mid-? ?span|(?:third|quarter|1/[34])[- ]points)", re.IGNORECASE)


def as_a_statement(header: str, answer: str) -> str:
    """The header and its answer as a note would word them, such as `unbraced`. Empty if they say nothing."""
    is_no = bool(_NO.fullmatch(answer))
    if OF_THE_AXIS.search(header):
        return "weak axis" if _WEAK_AXIS.match(answer) else answer
    if OF_THE_DECK.fullmatch(header):
        return "no deck" if is_no else answer
    if _ASKS_IF_UNBRACED.search(header):
        return header if _YES.match(answer) else ""
    if _OF_THE_BOTTOM_FLANGE.search(header):
        return "bottom flange unbraced" if is_no else f"bottom flange {answer}"
    if _CONTINUOUS.fullmatch(answer):
        return "continuously braced"
    if match := _AT_POINTS.fullmatch(answer):
        return f"braced at {match['points']}"
    return "unbraced" if is_no else answer
