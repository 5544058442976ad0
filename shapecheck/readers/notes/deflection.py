"""What a note says of limits on deflection."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.readers.notes.note import says_no_more, sentences
from shapecheck.readers.tables.phrases import phrase

LIVE = "deflection_live"
TOTAL = "deflection_total"
USUAL = {LIVE: 360, TOTAL: 240}
_LENGTH = phrase(r"(?<![\w/.])((?:[0-9][- ])?[0-9]/[0-9]+|[0-9]*\.?[0-9]+) ?(\"|in\b|inch(?:es)?|mm\b)")
_NOT_A_LIMIT = phrase(r"camber|gap|track|slip|clear|actual|calc|accommodate|allow for|joist|deck")
_SHARE = phrase(r"(?<![a-z])(?:l|span) ?/ ?([1-9][0-9]{2,3})\b")
_OF_DEFLECTION = phrase(r"defl|δ")
_LIVE = phrase(r"\b(?:live|ll|snow)\b")
_TOTAL = phrase(r"\b(?:total|tl|(?:dl?|dead) ?\+ ?(?:ll?|live))\b")
_WORDS = frozenset(
    {
        *("allowable", "beam", "beams", "criteria", "defl", "deflection", "deflections", "exceed", "limit", "limited"),
        *("limits", "lintels", "load", "loads", "max", "maximum", "not", "under", "δ", "whichever", "less"),
    }
)


class Limit(NamedTuple):
    field: str
    text: str  # as a job would give it
    is_plain: bool  # nothing narrows it to some of the members


@lru_cache(maxsize=4096)
def limits_named(text: str) -> tuple[Limit, ...]:
    """Those that may be tighter than the usual ones. One that does not say under which load is for both."""
    limits = []
    for sentence in filter(_OF_DEFLECTION.search, sentences(text)):
        rest = _LENGTH.sub("", _SHARE.sub("", sentence))
        is_plain = says_no_more(_LIVE.sub("", _TOTAL.sub("", rest)), _WORDS)
        for clause in re.split(r",|\band\b", sentence):
            is_total = _TOTAL.search(clause)
            is_live = _LIVE.search(_TOTAL.sub("", clause))
            fields = [field for field, is_named in ((LIVE, is_live), (TOTAL, is_total)) if is_named] or [LIVE, TOTAL]
            lengths = [] if _NOT_A_LIMIT.search(sentence) else _LENGTH.findall(clause)
            # A bare L/360 is the usual limit under live load, and not a tighter one on the total.
            usual = USUAL if is_total else dict.fromkeys(fields, USUAL[LIVE])
            for field in fields:
                texts = [f"L/{divisor}" for divisor in _SHARE.findall(clause) if int(divisor) > usual[field]]
                texts += [f"{number} {'mm' if unit == 'mm' else 'in'}" for number, unit in lengths]
                limits += [Limit(field, each, is_plain) for each in texts]
    return tuple(limits)
