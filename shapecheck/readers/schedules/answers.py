"""Cells that mean something only with their header, as `No` does under `Braced?`."""

from __future__ import annotations

import re

from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.unread_columns import OF_THE_AXIS, OF_THE_DECK

_NO = phrase(r"no?|none|false|un-?braced", re.IGNORECASE)
_WEAK = phrase(r"weak|minor|y\b|flat|horiz|-?(?:90|270)\b", re.IGNORECASE)
_CONTINUOUS = phrase(r"cont\.?|continuous|(?:by )?(?:deck|slab)", re.IGNORECASE)
_AT_A_SHARE = phrase(r"(?:at |@ ?)?(mid-? ?span|(?:third|quarter|1/[34])[- ]points)", re.IGNORECASE)


def as_a_statement(header: str, answer: str) -> str:
    """In the words of a note."""
    is_no = bool(_NO.fullmatch(answer))
    if OF_THE_AXIS.search(header):
        return "weak axis" if _WEAK.match(answer) else answer
    if OF_THE_DECK.fullmatch(header):
        return "no deck" if is_no else answer
    if re.search("(?i)sway|cant|unbraced", header):
        return "" if is_no or not re.match("(?i)y|x|true", answer) else header
    if re.search("(?i)bot", header):
        return "bottom flange unbraced" if is_no else f"bottom flange {answer}"
    if _CONTINUOUS.fullmatch(answer):
        return "continuously braced"
    if share := _AT_A_SHARE.fullmatch(answer):
        return f"braced at {share[1]}"
    return "unbraced" if is_no else answer
