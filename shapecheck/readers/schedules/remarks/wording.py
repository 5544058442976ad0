"""Whether a text says anything that must be heeded."""

from __future__ import annotations

import re

from shapecheck.readers.notes.bracing import bracing_named
from shapecheck.readers.notes.deflection import limits_named
from shapecheck.readers.notes.floors import speaks_of_floors
from shapecheck.readers.notes.load_height import height_named
from shapecheck.readers.notes.loads import loads_named
from shapecheck.readers.notes.method import methods_named
from shapecheck.readers.notes.signs import asks_for_scaling, signs_named
from shapecheck.readers.notes.steel import steels_named
from shapecheck.readers.tables.phrases import phrase

MAY_SPEAK = phrase(r"[a-zA-Z]{3}|[aAsS][- ]?[0-9]{2}|[=±]|^[gG][rR]|^N\.?C|[0-9] ?[kK]\b|[lL] ?/ ?[0-9]")
"""A quick test, for the many cells that say nothing: a word, or such as A36, K=2, Gr 50, 20 k or L/600."""

SAYS_ALL = phrase(r"\ball\b", re.IGNORECASE)

_CHANGED_TO = r"^use|\b(?:revised?|changed?|(?:up|down)sized?|substituted?|replaced?)(?: to| with| by)?|^now"
_SHAPE = r"(?:W|HSS|HP|M?C|WT|2?L) ?[0-9][0-9./-]* ?[x×] ?[0-9]"
ANOTHER_SIZE = phrase(rf"(?:{_CHANGED_TO}) {_SHAPE}", re.IGNORECASE)  # Revised to W16x26


def speaks(text: str) -> bool:
    """Whether it speaks of the method, the steel, the size, bracing, deflection, units, signs, loads or floors."""
    return bool(
        methods_named(text)
        or steels_named(text)
        or ANOTHER_SIZE.search(text)
        or bracing_named(text, "us")
        or limits_named(text)
        or height_named(text)
        or speaks_of_floors(text)
        or asks_for_scaling(text)
        or any(signs_named(text))
        or any(loads_named(text))
    )
