"""What a note says of limits on deflection."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import says_no_more, sentences

LIVE = "deflection_live"
TOTAL = "deflection_total"
USUAL = {LIVE: 360, TOTAL: 240}  # the span is divided by these

# Such as 3/4", 1 1/2 in or 20 mm. Its groups are the number and the unit.
_LENGTH = phrase(r"(?<![\w/.])((?:[0-9][- ])?[0-9]/[0-9]+|[0-9]*\.?[0-9]+) ?(\"|in\b|inch(?:es)?|mm\b)")
# Beside these words, a length is something other than a limit on the member.
_NOT_A_LIMIT = phrase(r"camber|gap|track|slip|clear|actual|calc|accommodate|allow for|joist|deck")
_SHARE = phrase(r"(?<![a-z])(?:l|span) ?/ ?([1-9][0-9]{2,3})\b")  # L/480
_OF_DEFLECTION = phrase(r"defl|δ|∆")
# A share of the span by a multiple of one of these is a limit without the word, unless it is of something else.
_ROUND_DIVISORS = (20, 50)
_OF_ANOTHER_THING = phrase(r"camber|sweep|drift|sway|toleran|straight|plumb|imperfect|notional|actual|calc|joist|deck")
_LIVE = phrase(r"\b(?:live|ll|snow)\b")
_TOTAL = phrase(r"\b(?:total|tl|(?:dl?|dead) ?\+ ?(?:ll?|live))\b")
# The words that may be left over in a limit that is for every member.
_WORDS = frozenset(
    {
        *("allowable", "beam", "beams", "criteria", "defl", "deflection", "deflections", "exceed", "limit", "limited"),
        *("limits", "lintels", "load", "loads", "max", "maximum", "not", "under", "δ", "whichever", "less"),
    }
)


class DeflectionClaim(NamedTuple):
    field: str
    text: str  # as a job would give it
    is_plain: bool  # nothing narrows it to some of the members


@lru_cache(maxsize=4096)
def limits_named(text: str) -> tuple[DeflectionClaim, ...]:
    """Those that may be tighter than the usual ones. One that does not say under which load is for both."""
    limits: list[DeflectionClaim] = []
    for sentence in sentences(text):
        names_deflection = bool(_OF_DEFLECTION.search(sentence))
        clauses = re.split(r",|\band\b", sentence)
        if not names_deflection:
            clauses = [clause for clause in clauses if _is_a_bare_limit(clause)]
        rest = sentence
        for understood in (_SHARE, _LENGTH, _TOTAL, _LIVE):
            rest = understood.sub("", rest)
        is_plain = says_no_more(rest, _WORDS)
        are_lengths_limits = names_deflection and not _NOT_A_LIMIT.search(sentence)
        for clause in clauses:
            limits += _limits_in(clause, is_plain, are_lengths_limits)
    return tuple(limits)


def _is_a_bare_limit(clause: str) -> bool:
    is_round = any(int(divisor) % step == 0 for divisor in _SHARE.findall(clause) for step in _ROUND_DIVISORS)
    return is_round and not _OF_ANOTHER_THING.search(clause)


def _limits_in(clause: str, is_plain: bool, are_lengths_limits: bool) -> Iterator[DeflectionClaim]:
    names_total = bool(_TOTAL.search(clause))
    names_live = bool(_LIVE.search(_TOTAL.sub("", clause)))  # and not only as in "dead + live"
    fields = [LIVE, TOTAL]
    if names_live != names_total:
        fields = [LIVE] if names_live else [TOTAL]

    lengths = _LENGTH.findall(clause) if are_lengths_limits else []
    for field in fields:
        # A bare L/360 is the usual limit under live load, and not a tighter one on the total.
        usual_divisor = USUAL[field] if names_total else USUAL[LIVE]
        for divisor in _SHARE.findall(clause):
            if int(divisor) > usual_divisor:
                yield DeflectionClaim(field, f"L/{divisor}", is_plain)
        for number, unit in lengths:
            yield DeflectionClaim(field, f"{number} mm" if unit == "mm" else f"{number} in", is_plain)
