"""A piece of text in or around a table, and the record of what was made of it."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from shapecheck.errors import Place, Problems
from shapecheck.job.reading import Reading
from shapecheck.job.table_options import Topic

_LONGEST_QUOTATION = 70  # characters
_MOST_LISTED = 12

Standing = Literal["own", "general", "other"]
"""What a note is to the table that reads it: its own, one for every table, or one that stands with another table."""


@dataclass(frozen=True)
class TableNote:
    text: str
    where: str  # as a sentence would have it: "row 5", "the sheet's name"
    place: Place
    standing: Standing = "own"
    is_title: bool = False  # it stands over its rows, and so describes them
    is_listed: bool = True  # if it is not read. A whole sheet or column is listed under its name instead.
    is_for_rows_above: bool = False  # more rows follow it
    may_be_for_some: bool = False  # it may be about some of the members alone, so it gives no strength to the rest

    @property
    def quoted(self) -> str:
        """Such as `row 5, 'All loads ASD'`."""
        text = " ".join(self.text.split())
        if len(text) > _LONGEST_QUOTATION:
            text = text[:_LONGEST_QUOTATION] + "…"
        return f"{self.where}, {text!r}"

    @property
    def subject(self) -> str:
        """To begin a sentence with."""
        return self.quoted[0].upper() + self.quoted[1:] + ","


class Ledger:
    """What became of each note of one table. All of it goes into the table's reading."""

    def __init__(self, reading: Reading, option: str, disregarded: Collection[Topic], problems: Problems) -> None:
        """`option` is the job's table of options for this file: schedule or forces."""
        self.problems = problems
        self.notes: list[TableNote] = []
        self._reading = reading
        self._option = option
        self._disregarded = disregarded
        self._heeded: set[TableNote] = set()
        if disregarded:
            reading.note(f"As the job asks, what the file says of these is disregarded: {', '.join(disregarded)}.")

    def heeds(self, topic: Topic) -> bool:
        return topic not in self._disregarded

    def on(self, topic: Topic) -> list[TableNote]:
        """The notes to read for a topic: all of them, or none if the job disregards it."""
        return self.notes if self.heeds(topic) else []

    def read_as(self, note: TableNote, meaning: str) -> None:
        """Records that a note was applied, and what it was taken to mean."""
        self._heeded.add(note)
        self._reading.note(f"Read from {note.quoted}: {meaning}.")

    def say(self, text: str) -> None:
        self._reading.note(text)

    def way_out(self, topic: Topic) -> str:
        """The sentence that tells the user how to have a topic disregarded."""
        return f'If it does not apply, add disregard = ["{topic}"] under [{self._option}] in a job file.'

    def stop(self, note: TableNote, topic: Topic, cause: str, mend: str) -> None:
        """Refuses the table for a note. The cause goes on from the note: `Row 5, 'All loads ASD', ...`."""
        self.problems.add(f"{note.subject} {cause}", f"{mend} {self.way_out(topic)}".strip(), note.place)

    def close(self) -> None:
        """Lists the table's own notes of which nothing was made, so that the user can see what was passed over."""
        listed = (note for note in self.notes if note.is_listed and note.standing == "own")
        unread = [note.quoted for note in listed if note not in self._heeded]
        if not unread:
            return
        shown = unread[:_MOST_LISTED]
        if len(unread) > _MOST_LISTED:
            shown.append(f"and {len(unread) - _MOST_LISTED:,} more")
        self._reading.note(f"Passed over as headings, totals or remarks: {'; '.join(shown)}.")
