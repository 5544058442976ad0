"""A note as sentences, and whether a sentence says more than has been understood of it."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import lru_cache

from shapecheck.readers.tables.phrases import phrase

_LONGEST_NOTE = 32_767  # characters that are read: all that an Excel cell can hold
_LONGEST_SENTENCE = 2_000
_PLAIN_PUNCTUATION = str.maketrans("−–—’”″′", "---'\"\"'")

# Their full stops end no sentence.
_ABBREVIATIONS = phrase(
    r"\b(gr|misc|approx|incl|excl|typ|no|max|min|exist|neg|pos|comp|tens|defl|ft|in|o\.c|u\.n\.o|u\.o\.n)\.",
    re.IGNORECASE,
)
# What leads in to a note.
_LEAD_IN = phrase(
    r"^[*†‡•#\s]*"  # a bullet
    r"(?:(?:general |steel )?notes?\b[:.,\s]*)?"  # General notes:
    r"(?:\(?[0-9]{1,2}[.):](?![0-9]))?,?\s*",  # 3. or (3)
    re.IGNORECASE,
)
_END_OF_SENTENCE = phrase(r"[;\n|]|\.\s+|\.$")
_UNLESS_NOTED = phrase(r"\bu\.?[no]\.?[no]\b|unless (?:otherwise )?(?:noted|shown|indicated)(?: otherwise)?")
_FILLER = frozenset(
    {
        *("a", "all", "an", "and", "are", "as", "assume", "assumed", "be", "by", "each", "for", "in", "is", "its"),
        *("member", "members", "note", "of", "or", "schedule", "shall", "structural", "the", "their", "this", "to"),
        *("typ", "typical", "use", "used", "with"),
    }
)


@lru_cache(maxsize=4096)
def sentences(text: str) -> tuple[str, ...]:
    """In lower case, with plain dashes and quotes, and without their numbers in a list of notes."""
    text = _ABBREVIATIONS.sub(r"\1", text[:_LONGEST_NOTE])
    text = text.lower().translate(_PLAIN_PUNCTUATION)
    parts = (_LEAD_IN.sub("", part[:_LONGEST_SENTENCE]) for part in _END_OF_SENTENCE.split(text))
    return tuple(" ".join(part.split()) for part in parts if part.strip(" 0123456789"))


def says_no_more(rest: str, also: Collection[str] = ()) -> bool:
    """Whether what is left of a sentence, once its known phrases are out, could not narrow or reverse it.

    That is so if it has only filler, such as `all` and `shall be`, and the harmless words of the topic, in `also`.
    """
    words = re.findall(r"[^\W_]+", _UNLESS_NOTED.sub("", rest))
    return all(word in _FILLER or word in also for word in words)
