"""Entering a block's members in the roster, with all that holds for the whole of each."""

from __future__ import annotations

from typing import get_args

import numpy as np

from shapecheck.errors import InputError, Place, suggest
from shapecheck.fields import Origin
from shapecheck.job.member import Detail
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import first_of_each
from shapecheck.readers.inline import describe
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.body.beams import of_reduction
from shapecheck.readers.schedules.body.loads import as_in_a_job, column_loads
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import Flags, Indices, Sheet
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import ABOUT_A_MEMBER, LIMITS


def enter_members(schedule: ScheduleTable, block: ScheduleBlock, is_member: Flags, roster: Roster) -> Indices:
    """Returns the member of each row, as its index in the roster. It means nothing where `is_member` is false."""
    member = _find_or_add(schedule.table.sheet, block, is_member, roster)
    entries = _Entries(schedule, block, is_member, member, roster)
    entries.record_origins()
    for name in (*ABOUT_A_MEMBER, "note"):
        if name in block.texts:
            entries.take_texts(name)
    entries.take_size_limits()
    entries.take_messages()
    entries.take_column_loads()
    return member


def mark_damaged(table: SheetTable, rows: Indices, member: Indices, roster: Roster) -> None:
    """The members that have a refused cell on one of these rows of the sheet."""
    is_refused = np.isin(rows, table.refused_rows)
    for index in np.unique(member[is_refused]).tolist():
        roster.entries[index].damaged = True


def _find_or_add(sheet: Sheet, block: ScheduleBlock, is_member: Flags, roster: Roster) -> Indices:
    ids = block.ids
    title = sheet.title
    first_rows = np.sort(first_of_each(ids.codes, np.flatnonzero(is_member)))
    rows_in_file = sheet.rows_in_file(block.rows[first_rows])
    member_by_code = np.zeros(len(ids.names), dtype=np.intp)
    for code, row in zip(ids.codes[first_rows].tolist(), rows_in_file.tolist(), strict=True):
        name = ids.names[code]
        index = roster.index.get(name)
        if index is None:
            index = roster.add(Entry(name, place=Place(title, row, f"member {name[:120]}")))
        roster.entries[index].is_scheduled = True
        member_by_code[code] = index
    limits.require_within(len(roster.entries), limits.MEMBERS, "or more members", Place(title))
    return member_by_code[ids.codes]


class _Entries:
    """The roster's entries for the rows of one block."""

    def __init__(
        self, schedule: ScheduleTable, block: ScheduleBlock, is_member: Flags, member: Indices, roster: Roster
    ) -> None:
        self._table = schedule.table
        self._convention = schedule.convention
        self._block = block
        self._is_member = is_member
        self._member = member
        self._entries = roster.entries

    def record_origins(self) -> None:
        """This comes before the texts are taken, so that a grade which a note only repeats is still the typed one."""
        for name, where in self._block.from_notes.items():
            for entry in self._entries_of(where):
                if name != "grade" or entry.grade is None:
                    entry.origins[name] = Origin.NOTE

    def take_texts(self, name: str) -> None:
        """Each distinct text that a member has under this field, such as its shape, in the order of the rows."""
        column = self._block.texts[name]
        has_text = self._is_member & column.where(bool) if "" in column.names else self._is_member
        member_and_text = self._member * len(column.names) + column.codes
        rows = np.sort(first_of_each(member_and_text, np.flatnonzero(has_text)))
        members = self._member[rows].tolist()
        codes = column.codes[rows].tolist()
        for row, index, code in zip(rows.tolist(), members, codes, strict=True):
            try:
                _take_text(self._entries[index], name, column.names[code])
            except InputError:  # a place is worked out only then, for this loop runs for every member
                with self._table.problems.catching(self._place(row, name)):
                    raise

    def take_size_limits(self) -> None:
        block = self._block
        for name in block.numbers.keys() & LIMITS:
            for row in self._rows_among(block.has(name)):
                entry = self._entries[self._member[row]]
                entry.limits = {**(entry.limits or {}), name: as_in_a_job(name, block.numbers[name][row])}

    def take_messages(self) -> None:
        for message in self._block.messages:
            for entry in self._entries_of(message.where):
                earlier = getattr(entry, message.kind)
                if message.text not in earlier:
                    setattr(entry, message.kind, (*earlier, message.text))

    def take_column_loads(self) -> None:
        for row in self._rows_among(self._block.is_column):
            entry = self._entries[self._member[row]]
            with self._table.problems.catching(self._place(row)):
                if entry.loads:
                    cause = f"An earlier row gives the loads of {entry.id[:60]} too."
                    raise InputError.of(cause, "Add a column Level, or give each length its own mark.")
                entry.loads = column_loads(self._block, row, self._convention.compression)
                entry.details = {**(entry.details or {}), **of_reduction(self._block, row)} or None

    def _rows_among(self, where: Flags) -> list[int]:
        rows: list[int] = np.flatnonzero(where & self._is_member).tolist()
        return rows

    def _entries_of(self, where: Flags) -> list[Entry]:
        """Of the members that have one of these rows, each once."""
        return [self._entries[index] for index in np.unique(self._member[where & self._is_member]).tolist()]

    def _place(self, row: int, field: str | None = None) -> Place:
        return self._table.sheet.place(int(self._block.rows[row]), field)


def _take_text(entry: Entry, name: str, text: str) -> None:
    if name == "note":
        if not entry.note:
            entry.note = text
        elif text not in entry.note:
            entry.note += f"\n{text}"
    elif name == "detail":
        if text.lower() not in get_args(Detail):
            raise InputError.of(f"{text!r} is not a depth of detail.", suggest(text, get_args(Detail)))
        describe(entry, name, text.lower())
    else:
        describe(entry, name, text)
