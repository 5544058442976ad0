"""A piece of text in or around a table, and the record of what was made of it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from shapecheck.errors import Place, Problems
from shapecheck.job.reading import Reading
from shapecheck.job.table_options import Topic
from shapecheck.readers.tables.phrases import phrase

_LONGEST = 32_767  # characters that are read of one note: all that an Excel cell can hold
_LONGEST_SENTENCE = 2_000
_QUOTED = 70
_MOST_LISTED = 12
_ABBREVIATIONS = phrase(
    r"\b(gr|misc|approx|incl|excl|typ|no|max|min|exist|neg|pos|comp|tens|defl|ft|in|o\.c|u\.n\.o|u\.o\.n)\.",
    re.IGNORECASE,
)
_NUMBERED = phrase(
    r"^[*†‡•#\s]*(?:(?:general |steel )?notes?\b[:.,\s]*)?(?:\(?[0-9]{1,2}[.):](?![0-9]))?,?\s*", re.IGNORECASE
)
_END = phrase(r"[;\n|]|\.\s+|\.$")
_UNLESS_NOTED = phrase(r"\bu\.?[no]\.?[no]\b|unless (?:otherwise )?(?:noted|shown|indicated)(?: otherwise)?")
_FILLER = frozenset(
    {
        *("a", "all", "an", "and", "are", "as", "assume", "assumed", "be", "by", "each", "for", "in", "is", "its"),
        *("member", "members", "note", "of", "or", "schedule", "shall", "structural", "the", "their", "this", "to"),
        *("typ", "typical", "use", "used", "with"),
    }
)

Standing = Literal["own", "general", "other"]


@dataclass(frozen=True)
class Note:
    text: str
    where: str  # as a sentence would have it: "row 5", "the sheet's name"
    place: Place
    # To the table that reads it: its own, one for every table, or one that stands with another table.
    standing: Standing = "own"
    is_title: bool = False  # it stands over its rows, and so describes them
    is_listed: bool = True  # if it is not read. A whole sheet or column is listed under its name instead.
    is_for_rows_above: bool = False  # more rows follow it
    may_be_for_some: bool = False  # it may be about some of the members alone, so it gives no strength to the rest

    @property
    def quoted(self) -> str:
        text = " ".join(self.text.split())
        return f"{self.where}, {text[:_QUOTED] + '…' if len(text) > _QUOTED else text!r}"

    @property
    def subject(self) -> str:
        """To begin a sentence with."""
        return self.quoted[0].upper() + self.quoted[1:] + ","


@lru_cache(maxsize=4096)
def sentences(text: str) -> tuple[str, ...]:
    """In lower case, without their numbers in a list of notes."""
    text = _ABBREVIATIONS.sub(r"\1", text[:_LONGEST]).lower()
    text = text.translate(str.maketrans("−–—’”″′", "---'\"\"'"))
    parts = (_NUMBERED.sub("", part[:_LONGEST_SENTENCE]) for part in _END.split(text))
    return tuple(" ".join(part.split()) for part in parts if part.strip(" 0123456789"))


def says_no_more(rest: str, also: Collection[str] = ()) -> bool:
    """Whether what is left of a sentence, once its known phrases are out, could not narrow or reverse it."""
    words = re.findall(r"[^\W_]+", _UNLESS_NOTED.sub("", rest))
    return all(word in _FILLER or word in also for word in words)


class Ledger:
    """What became of each note of one table. All of it goes into the table's reading."""

    def __init__(self, reading: Reading, option: str, disregarded: Collection[Topic], problems: Problems) -> None:
        """`option` is the job's table of options for this file: schedule or forces."""
        self.problems = problems
        self.notes: list[Note] = []
        self._reading = reading
        self._option = option
        self._disregarded = disregarded
        self._heeded: set[Note] = set()
        if disregarded:
            reading.note(f"As the job asks, what the file says of these is disregarded: {', '.join(disregarded)}.")

    def heeds(self, topic: Topic) -> bool:
        return topic not in self._disregarded

    def on(self, topic: Topic) -> list[Note]:
        return self.notes if self.heeds(topic) else []

    def read_as(self, note: Note, meaning: str) -> None:
        self._heeded.add(note)
        self._reading.note(f"Read from {note.quoted}: {meaning}.")

    def say(self, text: str) -> None:
        self._reading.note(text)

    def way_out(self, topic: Topic) -> str:
        return f'If it does not apply, add disregard = ["{topic}"] under [{self._option}] in a job file.'

    def stop(self, note: Note, topic: Topic, cause: str, mend: str) -> None:
        """The cause goes on from the note: `Row 5, 'All loads ASD', ...`."""
        self.problems.add(f"{note.subject} {cause}", f"{mend} {self.way_out(topic)}".strip(), note.place)

    def close(self) -> None:
        listed = (note for note in self.notes if note.is_listed and note.standing == "own")
        unread = [note.quoted for note in listed if note not in self._heeded]
        if unread:
            self._reading.note(f"Passed over as headings, totals or remarks: {_some(unread)}.")


def _some(texts: Iterable[str]) -> str:
    every = list(texts)
    more = f"; and {len(every) - _MOST_LISTED:,} more" if len(every) > _MOST_LISTED else ""
    return "; ".join(every[:_MOST_LISTED]) + more
