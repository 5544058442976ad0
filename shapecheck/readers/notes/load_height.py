"""Whether a note puts the load on the top flange."""

from __future__ import annotations

from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import sentences

_TOP = r"(?:the )?(?:top|upper)(?:[- ]fl(?:ange|g)s?\b|\b(?! of (?:slab|wall|col)| ?(?:chord|floor|level|stor)))"
# Such as "loads applied at the top flange", "wall bears on top" and "top-flange loading".
_ON_TOP = phrase(
    rf"\b(?:load(?:s|ed|ing)?|bear(?:s|ing)?|sit(?:s|ting)?|rest(?:s|ing)?)\b(?: \w+){{0,2}} (?:on|at|to|@) {_TOP}"
    r"|\btop(?:[- ]fl(?:ange|g))?[- ]load(?:s|ed|ing)?\b"
)
_DENIED = phrase(r"\b(?:no|not|never|without)\b(?: \w+){0,3} (?:load|bear|sit|rest|on|at|to|top)")


def puts_load_on_top(text: str) -> bool:
    clauses = (clause for sentence in sentences(text) for clause in sentence.split(","))
    return any(_ON_TOP.search(clause) and not _DENIED.search(clause) for clause in clauses)
