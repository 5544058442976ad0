"""Values that describe a whole member, but that only some of its rows give."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import Problems
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows, first_of_each, grown
from shapecheck.job.stresses import same_stress

_STRESSES = ("Fy", "Fu")
# Their defaults may be the less safe value, and rows in compression take them without a warning.
_OF_BUCKLING = ("Kx", "Ky", "Lcx", "Lcy", "Lcz", "brace_offset_x", "brace_offset_y", "connected_leg", "B1")
_BRACED_LENGTHS = ("Lcx", "Lcy", "Lcz", "Lb", "Lb_bottom")
_LONGER = 1.01


class _MemberField(NamedTuple):
    name: str
    member: int


class Agreement:
    """Only a member's first row carries down, so a value on a later row leaves the others with the default.

    A "late" value is one that a later row gives and the first does not.
    """

    def __init__(self, roster: Roster) -> None:
        self._roster = roster
        # By member, how many rows have forces, and how many of them are in compression.
        self._loaded_rows: Indices = np.zeros(0, dtype=np.intp)
        self._compressed_rows: Indices = np.zeros(0, dtype=np.intp)
        self._line_of_late_value: dict[_MemberField, float] = {}
        self._needing_rows_that_give_it: dict[str, Counter[int]] = defaultdict(Counter)
        self._first_stress: dict[_MemberField, float] = {}
        self._line_of_other_stress: dict[_MemberField, float] = {}

    def carried_down(self, given: Rows) -> Rows:
        rows = self._roster.carry_down(given)
        is_loaded = rows.has_forces()
        is_compressed = rows.column("P") > 0
        self._loaded_rows = self._counted(self._loaded_rows, rows.member[is_loaded])
        self._compressed_rows = self._counted(self._compressed_rows, rows.member[is_compressed])

        self._keep_late_values(given)
        self._question_inherited_lengths(given)
        for name in filter(given.fields.__contains__, _STRESSES):
            self._count_late_values(name, given, is_loaded)
            self._compare_stresses(name, given)
        for name in filter(given.fields.__contains__, _OF_BUCKLING):
            self._count_late_values(name, given, is_compressed)
        return rows

    def _counted(self, counts: Indices, members: Indices) -> Indices:
        member_count = len(self._roster.entries)
        return grown(counts, member_count, 0) + np.bincount(members, minlength=member_count)

    def _is_late(self, name: str, given: Rows) -> Mask:
        lacks_first = np.isnan(self._roster.first_values(name))
        if not lacks_first.any():
            return np.zeros(len(given), dtype=np.bool_)
        return np.asarray(lacks_first[given.member] & ~np.isnan(given.fields[name]))

    def _keep_late_values(self, given: Rows) -> None:
        """For the second run. Of several lengths the greatest is the worst; of other values the first is kept."""
        roster = self._roster
        for name, values in given.fields.items():
            if name not in FIELDS or FIELDS[name].carries != "always":
                continue
            is_late = self._is_late(name, given)
            if not is_late.any():
                continue
            kept = grown(roster.given_late.get(name, np.zeros(0)), len(roster.entries), np.nan)
            roster.given_late[name] = kept
            if FIELDS[name].topic == "Lengths":
                np.fmax.at(kept, given.member[is_late], values[is_late])
            else:
                first = first_of_each(given.member, np.flatnonzero(is_late & np.isnan(kept[given.member])))
                kept[given.member[first]] = values[first]

    def _question_inherited_lengths(self, given: Rows) -> None:
        """A row with a greater L is another length of steel, whose bracing the first row cannot give."""
        if "L" not in given.fields:
            return
        is_longer = given.fields["L"] > _LONGER * self._roster.first_values("L")[given.member]
        if not is_longer.any():
            return
        for name in filter(given.fields.__contains__, _BRACED_LENGTHS):
            inherits = is_longer & np.isnan(given.fields[name]) & (self._roster.first_values(name)[given.member] > 0)
            for index in np.unique(given.member[inherits]).tolist():
                self._roster.entries[index].unchecked += (
                    f"A later row has a greater L, and would take {name} from the first. Give {name} on that row, "
                    "or give each length its own id.",
                )

    def _count_late_values(self, name: str, given: Rows, needs_it: Mask) -> None:
        is_late = self._is_late(name, given)
        for row in first_of_each(given.member, np.flatnonzero(is_late)).tolist():
            self._line_of_late_value.setdefault(_MemberField(name, given.member.item(row)), _line(given, row))
        self._needing_rows_that_give_it[name].update(given.member[is_late & needs_it].tolist())

    def _compare_stresses(self, name: str, given: Rows) -> None:
        values = given.fields[name]
        first: Values = self._roster.first_values(name)[given.member]
        for row in np.flatnonzero(~np.isnan(values) & (values != first)).tolist():
            key = _MemberField(name, given.member.item(row))
            value = values.item(row)
            earlier = self._first_stress.setdefault(key, value if np.isnan(first[row]) else first.item(row))
            if not same_stress(value, earlier):
                self._line_of_other_stress.setdefault(key, _line(given, row))

    def report(self, problems: Problems) -> None:
        """Once all rows are in."""
        for key, line in self._line_of_other_stress.items():
            self._refuse(key, "differs from that of an earlier row of the same member", line, problems)
        for key, line in self._line_of_late_value.items():
            if self._is_on_every_row_that_needs_it(key) or key in self._line_of_other_stress:
                continue
            if key.name in _STRESSES:
                self._refuse(key, "is given here, but not on the member's first row", line, problems)
            else:
                self._roster.entries[key.member].warnings += (
                    f"{key.name} is given on a later row only, and the other rows are checked without it. "
                    "To apply it to all, give it on the member's first row.",
                )

    def _is_on_every_row_that_needs_it(self, key: _MemberField) -> bool:
        needing = self._loaded_rows if key.name in _STRESSES else self._compressed_rows
        giving = self._needing_rows_that_give_it[key.name][key.member]
        return bool(self._loaded_rows[key.member] and giving == needing[key.member])

    def _refuse(self, key: _MemberField, fault: str, line: float, problems: Problems) -> None:
        entry = self._roster.entries[key.member]
        if not entry.damaged:
            place = entry.place_on(line).at(key.name)
            problems.add(f"{key.name} {fault}.", "A member has one steel: give it on its first row.", place)


def _line(rows: Rows, row: int) -> float:
    return float(rows.fields["line"][row]) if "line" in rows.fields else 0
