"""Values that describe a whole member, but that only some of its rows give."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import Problems
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows, first_of_each, grown

_MATERIAL = ("Fy", "Fu")
# Their defaults may be the less safe value, and rows in compression take them without a warning.
_BUCKLING = ("Kx", "Ky", "Lcx", "Lcy", "Lcz", "brace_offset_x", "brace_offset_y", "connected_leg", "B1")
_BRACED = ("Lcx", "Lcy", "Lcz", "Lb", "Lb_bottom")
_SAME_STRESS = 0.01  # 345 MPa stands for 50 ksi


class Agreement:
    """Only a member's first row carries down, so a value on a later row leaves the others with the default."""

    def __init__(self, roster: Roster) -> None:
        self._roster = roster
        self._needing: dict[bool, Indices] = {}  # by member, its rows that are loaded (True) and in compression (False)
        self._giving: dict[str, Counter[int]] = {}  # of those, the ones that give a field that the first row does not
        self._lines: dict[tuple[str, int], float] = {}
        self._stresses: dict[str, dict[int, float]] = {name: {} for name in _MATERIAL}
        self._differing: dict[tuple[str, int], float] = {}

    def carried_down(self, given: Rows) -> Rows:
        rows = self._roster.carry_down(given)
        count = len(self._roster.entries)
        needs = {True: rows.has_forces(), False: rows.column("P") > 0}
        for key, needing in needs.items():
            earlier = grown(self._needing.get(key, np.zeros(0, dtype=np.intp)), count, 0)
            self._needing[key] = earlier + np.bincount(rows.member[needing], minlength=count)
        self._keep_late_values(given)
        self._question_inherited_lengths(given)
        for name in (name for name in (*_MATERIAL, *_BUCKLING) if name in given.fields):
            values = given.fields[name]
            first = self._roster.first_values(name)[rows.member]
            late = np.flatnonzero(~np.isnan(values) & np.isnan(first))
            for row in first_of_each(rows.member, late).tolist():
                self._lines.setdefault((name, rows.member.item(row)), _line(rows, row))
            self._giving.setdefault(name, Counter()).update(rows.member[late[needs[name in _MATERIAL][late]]].tolist())
            if name in _MATERIAL:
                self._compare(name, rows, np.flatnonzero(~np.isnan(values) & (values != first)), first)
        return rows

    def _keep_late_values(self, given: Rows) -> None:
        """For the second run. Of several lengths the greatest is the worst; of other values the first is kept."""
        roster = self._roster
        for name in (name for name in given.fields if name in FIELDS and FIELDS[name].carries == "always"):
            values = given.fields[name]
            lacks_first = np.isnan(roster.first_values(name))
            if not lacks_first.any() or not (late := lacks_first[given.member] & ~np.isnan(values)).any():
                continue
            kept = roster.given_late[name] = grown(roster.given_late.get(name, np.zeros(0)), len(lacks_first), np.nan)
            if FIELDS[name].topic == "Lengths":
                np.fmax.at(kept, given.member[late], values[late])
            else:
                first = first_of_each(given.member, np.flatnonzero(late & np.isnan(kept[given.member])))
                kept[given.member[first]] = values[first]

    def _question_inherited_lengths(self, given: Rows) -> None:
        """A row with a greater L is another length of steel, whose bracing the first row cannot give."""
        if "L" not in given.fields:
            return
        longer = given.fields["L"] > 1.01 * self._roster.first_values("L")[given.member]
        for name in _BRACED if longer.any() else ():
            if name not in given.fields:
                continue
            inherits = longer & np.isnan(given.fields[name]) & (self._roster.first_values(name)[given.member] > 0)
            for index in np.unique(given.member[inherits]).tolist():
                self._roster.entries[index].unchecked += (
                    f"A later row has a greater L, and would take {name} from the first. Give {name} on that row, "
                    "or give each length its own id.",
                )

    def _compare(self, name: str, rows: Rows, suspects: Indices, first: Values) -> None:
        for row in suspects.tolist():
            index = rows.member.item(row)
            value = rows.fields[name].item(row)
            earlier = self._stresses[name].setdefault(index, value if np.isnan(first[row]) else first.item(row))
            if abs(value / earlier - 1) > _SAME_STRESS:
                self._differing.setdefault((name, index), _line(rows, row))

    def report(self, problems: Problems) -> None:
        """Once all rows are in."""
        faults = dict.fromkeys(self._differing, "differs from that of an earlier row of the same member")
        for name, index in self._lines:
            entry = self._roster.entries[index]
            loaded = self._needing[True][index]
            if loaded and self._giving[name][index] == self._needing[name in _MATERIAL][index]:
                continue
            if name in _MATERIAL:
                faults.setdefault((name, index), "is given here, but not on the member's first row")
            else:
                entry.warnings += (
                    f"{name} is given on a later row only, and the other rows are checked without it. "
                    "To apply it to all, give it on the member's first row.",
                )
        for (name, index), fault in faults.items():
            if not (entry := self._roster.entries[index]).damaged:
                line = self._differing.get((name, index)) or self._lines.get((name, index), 0)
                place = replace(entry.place, row=int(line)) if line > 0 else entry.place
                problems.add(f"{name} {fault}.", "A member has one steel: give it on its first row.", place.at(name))


def _line(rows: Rows, row: int) -> float:
    return float(rows.fields["line"][row]) if "line" in rows.fields else 0
