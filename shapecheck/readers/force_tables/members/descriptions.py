"""What the job and its schedules say of the members of a force table, by their ids or by patterns."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.roster import Roster
from shapecheck.job.rows import TYPED_ROW, Rows, RowView, first_of_each
from shapecheck.job.values import LOADS
from shapecheck.readers.spreadsheets.cells import Floats, Indices
from shapecheck.readers.tables.wildcards import Patterns, is_pattern

UNDESCRIBED = -1  # in the place of a description
_NO_ROW = -1


class Descriptions:
    """A description is known by its index in `entries`. One with a pattern for its id may serve many members."""

    def __init__(self, roster: Roster, rows: Rows) -> None:
        """`roster` is one of their own, apart from that of the members that are checked."""
        self.entries = roster.entries
        self.combos = roster.combos
        self._index = roster.index
        self._patterns = Patterns((index, entry.id) for index, entry in enumerate(self.entries) if is_pattern(entry.id))
        self._rows = rows
        self._has_forces = rows.has_forces()

        # There is one place more than there are entries, so that UNDESCRIBED finds no row.
        self._first_row = np.full(len(self.entries) + 1, _NO_ROW, dtype=np.intp)
        first_rows = first_of_each(rows.member, np.arange(len(rows)))
        self._first_row[rows.member[first_rows]] = first_rows
        for name in sorted(rows.fields.keys() & FIELDS.keys()):
            self._gather_in_first_rows(name)

    def _gather_in_first_rows(self, name: str) -> None:
        """A row without forces describes its member wherever it stands, so it fills the blanks of the first."""
        rows = self._rows
        values = rows.fields[name].copy()
        rows.fields[name] = values
        first_row = self._first_row[rows.member]
        gives_it = ~self._has_forces & ~np.isnan(values)
        if not FIELDS[name].per_row:
            later_rows = first_of_each(rows.member, np.flatnonzero(gives_it & np.isnan(values[first_row])))
            values[first_row[later_rows]] = values[later_rows]

        differs = gives_it & (values != values[first_row])
        for description in np.unique(rows.member[differs]).tolist():
            self.entries[description].unchecked += (
                f"Its rows give different values of {name}, and the force table takes one. Give it once, first.",
            )

    def find(self, name: str, label: str | None) -> int:
        """That of a member: by its name, by its story and label, or else by the first pattern that matches."""
        with_story = label if label and "/" in label else None
        if name in self._index:
            return self._index[name]
        if with_story and with_story in self._index:
            return self._index[with_story]
        names = [name, without_story(label)] if label else [name]
        match = self._patterns.first_match([text for text in names if text != with_story], with_story)
        return UNDESCRIBED if match is None else match

    def typed(self, description: int) -> Mapping[str, float]:
        """The fields of its first row."""
        row = self._first_row[description]
        return {} if row == _NO_ROW else RowView(self._rows.fields, row)

    def gives(self, description: int, name: str) -> bool:
        """Whether it has a value of this field for the force table's rows, as `fields` would give it."""
        if name not in self.typed(description):
            return False
        return not (FIELDS[name].per_row and self._has_forces[self._first_row[description]])

    def fields(self, descriptions: Indices) -> dict[str, Floats]:
        """For each of these, the fields of its first row, other than forces. NaN where there is none."""
        rows = self._first_row[descriptions]
        # Each column is given one value more, for _NO_ROW to find.
        has_forces = np.append(self._has_forces, False)[rows]
        fields = {}
        for name in (self._rows.fields.keys() & FIELDS.keys()) - set(LOADS):
            fields[name] = np.append(self._rows.fields[name], np.nan)[rows]
            if FIELDS[name].per_row:  # the Cb of a row that has forces of its own is for those forces alone
                fields[name][has_forces] = np.nan
        return fields

    def rows_to_check(self, descriptions: Indices) -> Rows:
        """Given each member's description, a copy for each of that description's rows with forces or loads."""
        rows = self._rows
        has_loads = np.array([bool(entry.loads) for entry in self.entries], dtype=bool)
        loaded = np.flatnonzero(self._has_forces | has_loads[rows.member])
        loaded = loaded[np.argsort(rows.member[loaded], kind="stable")]
        starts = np.searchsorted(rows.member[loaded], descriptions, "left")
        stops = np.searchsorted(rows.member[loaded], descriptions, "right")

        member = np.repeat(np.arange(len(descriptions)), stops - starts)
        place_within_member = np.arange(len(member)) - np.searchsorted(member, member)
        copies = rows[loaded[starts[member] + place_within_member]]
        return Rows(member, copies.combo, copies.fields | {TYPED_ROW: np.ones(len(copies))})


def without_story(label: str) -> str:
    """`Story3/B1` is `B1`."""
    return label.rsplit("/", 1)[-1]
