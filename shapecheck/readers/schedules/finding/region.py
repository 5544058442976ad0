"""One schedule as it was found on a sheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from shapecheck.readers.notes.around import note_on_row
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.spreadsheets.cells import Cell, Sheet

Row = list[Cell]


@dataclass
class Region:
    """Its sheet holds no other table, and its rows of notes are empty there."""

    sheet: Sheet
    header: int  # an index among the rows of that sheet
    notes: list[TableNote] = field(default_factory=list)
    headings: list[TableNote] = field(default_factory=list)  # among its rows, each over those that follow
    caption: str = ""
    is_a_grid: bool = False


def titles_in(sheet: Sheet, rows: Sequence[Row]) -> list[TableNote]:
    """A note for each filled row. `rows` are the first of the sheet, above a header."""
    return [note_on_row(sheet, index, row, is_title=True) for index, row in enumerate(rows) if any(row)]


def last_text(notes: Sequence[TableNote]) -> str:
    return notes[-1].text if notes else ""
