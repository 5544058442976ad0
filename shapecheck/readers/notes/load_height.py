"""What a note says of the height of a load."""

from __future__ import annotations

from typing import Literal

from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import sentences

_LOAD = r"\b(?:load(?:s|ed|ing)?|bear(?:s|ing)?|sit(?:s|ting)?|rest(?:s|ing)?)\b"
_FLANGE = r"(?:(?:top|upper|compression)[- ]fl(?:ange|g)s?|t/f|tf|tos|top of (?:steel|beams?))\b"
_TOP = rf"(?:the )?(?:{_FLANGE}|top\b(?! of | ?(?:chord|floor|level|stor)))"
# Such as "loads applied at the top flange", "wall bears on top" and "top-flange loading".
_ON_TOP = phrase(
    rf"{_LOAD}(?: \w+){{0,2}} (?:on|at|to|@) {_TOP}"
    rf"|\bload height ?[:=]? ?{_TOP}"
    r"|\b(?:top(?:[- ]fl(?:ange|g))?|tf|(?<!non-)destabili[sz]ing)[- ]load(?:s|ed|ing)?\b"
)
# Such as "load applied 6 in above the top flange" and "crane rail on top".
_ABOVE = phrase(
    rf"{_LOAD}.{{0,30}} above (?:{_TOP}|(?:the )?(?:shear cent|centroid))"
    rf"|\brails? on {_TOP}|{_LOAD}.{{0,20}} top of (?:the )?rail|\bload height ?(?:[:=]|is|of)? ?\+?[0-9.]*[1-9]"
)
_BELOW = phrase(rf"(?:{_LOAD}|\bhung\b|\bhangs?\b)(?: \w+){{0,2}} (?:on|at|to|from|@) (?:the )?(?:bottom|lower)[- ]fl")
_DENIED = phrase(r"\b(?:no|not|never|without)\b(?: \w+){0,3} (?:load|bear|sit|rest|on|at|to|top|destab)")


def height_named(text: str) -> Literal["top", "above", "below"] | None:
    every = (clause for sentence in sentences(text) for clause in sentence.split(","))
    clauses = [clause for clause in every if not _DENIED.search(clause)]
    if any(map(_ABOVE.search, clauses)):
        return "above"
    if any(map(_ON_TOP.search, clauses)):
        return "top"
    return "below" if any(map(_BELOW.search, clauses)) else None
