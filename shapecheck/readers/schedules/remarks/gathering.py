"""Sorting the words of a schedule into notes, which are for the whole table, and remarks on some of its rows."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shapecheck.readers.notes.bracing import bracing_named
from shapecheck.readers.notes.method import methods_named
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.notes.signs import signs_named
from shapecheck.readers.schedules.block import ScheduleBlock, text_column
from shapecheck.readers.schedules.cells.answers import as_a_statement
from shapecheck.readers.schedules.remarks.footnotes import find_footnotes
from shapecheck.readers.schedules.remarks.remark import ITS_HEADING, ITS_SIZE, Remark
from shapecheck.readers.schedules.remarks.wording import MAY_SPEAK, speaks
from shapecheck.readers.schedules.table import ScheduleTable, headings_above
from shapecheck.readers.spreadsheets.cells import Chunk, Flags, column_letters, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.phrases import phrase

_FOR_THE_WHOLE_TABLE = phrase(r"\ball\b|^\W*notes?\b|^[0-9]{1,2}[.)] ", re.IGNORECASE)  # All ..., Note: ..., 1. ...
_OLD_GRADES = ("A7", "A9")  # outside a column of remarks, these are grid lines


def notes_in_columns(schedule: ScheduleTable) -> Iterator[TableNote]:
    """The cells of remarks, and the unread headers, that speak for the whole table."""
    for index in schedule.remark_columns:
        yield from _notes_in_column(schedule, index)
    table = schedule.table
    read = {use.index for use in table.uses.values()}
    for index, header in enumerate(table.headers):
        is_unread = index not in read and not table.is_ignored(index)
        if is_unread and _is_a_sentence(header) and _FOR_THE_WHOLE_TABLE.search(header):
            yield TableNote(
                header, f"cell {column_letters(index)}{table.header_row}", table.sheet.place(table.header_row)
            )


def _notes_in_column(schedule: ScheduleTable, index: int) -> Iterator[TableNote]:
    table = schedule.table
    rows_by_text: dict[str, list[int]] = defaultdict(list)
    for row, text in table.filled_cells(index):
        if MAY_SPEAK.search(text):
            rows_by_text[text].append(row)
    member_rows = _member_rows(schedule)
    header = table.headers[index]
    is_beside_the_table = not header or header.endswith(":")

    for text, rows in rows_by_text.items():
        is_for_the_table = (
            _FOR_THE_WHOLE_TABLE.search(text)
            or signs_named(text).compression
            or (is_beside_the_table and _is_a_sentence(text))
            or (member_rows <= set(rows) and _names_a_method_and_no_bracing(text))
        )
        if is_for_the_table:
            where = f"cell {column_letters(index)}{table.sheet.row_in_file(rows[0])}"
            yield TableNote(text, where, table.sheet.place(rows[0]), is_listed=False)


def _member_rows(schedule: ScheduleTable) -> set[int]:
    """Those that have a mark, or in a table without marks, a size."""
    key_columns = schedule.columns("id", "shape")
    if not key_columns:
        return set()
    return {row for row, _ in schedule.table.filled_cells(key_columns[0])}


def _is_a_sentence(text: str) -> bool:
    return len(text.split()) > 2


def _names_a_method_and_no_bracing(text: str) -> bool:
    return bool(methods_named(text)) and not bracing_named(text, "us")


class RemarkFinder:
    def __init__(self, schedule: ScheduleTable) -> None:
        self._schedule = schedule
        self._table = schedule.table
        self._ledger = schedule.ledger
        self._speaks_by_text: dict[str, bool] = {}
        speaking = [note for note in self._ledger.notes if note.standing != "other" and speaks(note.text)]
        self._footnotes = find_footnotes(self._table, speaking)

    def notes_for_the_table(self) -> list[TableNote]:
        """The ledger's notes, less those that are remarks."""
        notes = []
        for note in self._ledger.notes:
            if note in self._schedule.headings or self._is_a_comment_on_a_member(note):
                continue
            footnote = self._footnotes.get(note)
            if footnote is None:
                notes.append(note)
            elif not footnote.is_only_theirs:
                notes.append(replace(note, may_be_for_some=True))
        return notes

    def remarks_on(self, chunk: Chunk, block: ScheduleBlock) -> Iterator[Remark]:
        """A row's own come before those of its heading."""
        for code, size in enumerate(block.sizes):
            if size.remark:
                yield Remark(size.remark, block.texts["shape"].codes == code, ITS_SIZE)
        for index in self._schedule.remark_columns:
            yield from self._in_column(chunk, index)
        for note in filter(self._is_a_comment_on_a_member, self._ledger.notes):
            yield Remark(note.text, block.rows == note.place.row, "Its comment")
        for note, footnote in self._footnotes.items():
            self._ledger.read_as(note, f"a remark on {', '.join(sorted(footnote.marks))}")
            yield Remark(footnote.text, _rows_of_marks(block, footnote.marks), f"The note at {note.where}")
        yield from self._in_headings(block)

    def _in_column(self, chunk: Chunk, index: int) -> Iterator[Remark]:
        column = text_column(chunk, index)
        header = self._table.headers[index]
        for code in np.flatnonzero(np.bincount(column.codes)).tolist():
            text = text_of(column.cells[code])
            if index in self._table.answers:
                text = as_a_statement(header, text)
            elif text in _OLD_GRADES and vocabulary.meaning(header) == ("note",):
                text = f"ASTM {text}"
            if self._speaks(text):
                yield Remark(text, column.codes == code, f"Its {header or 'remark'}")

    def _in_headings(self, block: ScheduleBlock) -> Iterator[Remark]:
        headings = self._schedule.headings
        if not headings:
            return
        heading_of_row = headings_above(headings, block.rows) - 1
        for number, heading in enumerate(headings):
            if self._speaks(heading.text):
                self._ledger.read_as(heading, "a remark on the rows under it")
                yield Remark(heading.text, np.asarray(heading_of_row == number), ITS_HEADING)

    def _is_a_comment_on_a_member(self, note: TableNote) -> bool:
        is_on_a_row = note.where.startswith("a comment") and (note.place.row or 0) > self._table.header_row
        return is_on_a_row and note.standing == "own" and not _FOR_THE_WHOLE_TABLE.search(note.text)

    def _speaks(self, text: str) -> bool:
        if text not in self._speaks_by_text:
            self._speaks_by_text[text] = bool(MAY_SPEAK.search(text)) and speaks(text)
        return self._speaks_by_text[text]


def _rows_of_marks(block: ScheduleBlock, marks: set[str]) -> Flags:
    """An id may have a level before its mark, as Roof/C1 has."""
    return block.ids.where(lambda member_id: member_id.split("/")[-1] in marks)
