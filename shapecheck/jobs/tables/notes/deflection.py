"""What a note says of limits on deflection."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from shapecheck.jobs.tables.notes.note import says_no_more, sentences
from shapecheck.jobs.tables.phrases import phrase

LIVE, TOTAL = "deflection_live", "deflection_total"
_SHARE = phrase(r"(?<![a-z])(?:l|span) ?/ ?([1-9][0-9]{2,3})\b")
_OF_DEFLECTION = phrase(r"defl|δ")
_LIVE = phrase(r"\b(?:live|ll|snow)\b")
_TOTAL = phrase(r"\b(?:total|tl|(?:dl?|dead) ?\+ ?(?:ll?|live))\b")
_WORDS = frozenset(
    {
        *("allowable", "beam", "beams", "criteria", "defl", "deflection", "deflections", "exceed", "limit", "limited"),
        *("limits", "lintels", "load", "loads", "max", "maximum", "not", "under", "δ"),
    }
)


class Limit(NamedTuple):
    field: str
    divisor: int
    is_plain: bool  # nothing narrows it to some of the members


@lru_cache(maxsize=4096)
def limits_named(text: str) -> tuple[Limit, ...]:
    """One that does not say under which load is for both."""
    limits = []
    for sentence in filter(_OF_DEFLECTION.search, sentences(text)):
        is_plain = says_no_more(_LIVE.sub("", _TOTAL.sub("", _SHARE.sub("", sentence))), _WORDS)
        for clause in re.split(r",|\band\b", sentence):
            is_total, is_live = _TOTAL.search(clause), _LIVE.search(_TOTAL.sub("", clause))
            fields = [field for field, is_named in ((LIVE, is_live), (TOTAL, is_total)) if is_named] or [LIVE, TOTAL]
            divisors = [int(divisor) for divisor in _SHARE.findall(clause)]
            limits += [Limit(field, max(divisors), is_plain) for field in fields if divisors]
    return tuple(limits)
