"""Adding a remark to each member that a block of rows gives cause for, once however many blocks do."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from shapecheck.fields import Origin
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import grown
from shapecheck.readers.spreadsheets.cells import Flags, Indices


class MemberRemarks:
    """In each method, `members` may name a member many times, as a column of rows does."""

    def __init__(self, roster: Roster) -> None:
        self._roster = roster
        self._has_remark: dict[str, Flags] = {}  # by text, and then by member

    def assume(self, members: Indices, text: str) -> list[Entry]:
        """Returns the entries to which it is new."""
        entries = self._without_remark(members, text)
        for entry in entries:
            entry.assumptions += (text,)
        return entries

    def warn(self, members: Indices, text: str) -> None:
        for entry in self._without_remark(members, text):
            entry.warnings += (text,)

    def leave_unchecked(self, members: Indices, reason: str) -> None:
        for entry in self._without_remark(members, reason):
            entry.unchecked += (reason,)

    def mark_worked_out(self, members: Indices, fields: Iterable[str]) -> None:
        """So that a sheet does not show these values as the table's own."""
        origins = dict.fromkeys(fields, Origin.WORKED_OUT)
        for member in np.unique(members).tolist():
            self._roster.entries[member].origins.update(origins)

    def _without_remark(self, members: Indices, text: str) -> list[Entry]:
        """The entries of those that do not have it yet. They are taken to have it from here on."""
        entries = self._roster.entries
        had_it = grown(self._has_remark.get(text, np.zeros(0, dtype=bool)), len(entries), False)
        has_it = had_it.copy()
        has_it[members] = True
        self._has_remark[text] = has_it
        return [entries[member] for member in np.flatnonzero(has_it & ~had_it).tolist()]
