"""What was checked, once every table had been read. A package attaches it, and any working is made from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from shapecheck.calc import Mask
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.steel import NO_STEEL, Steel


def _no_rows() -> Rows:
    return Rows.join([])


@dataclass(frozen=True)
class Record:
    roster: Roster = field(default_factory=Roster)
    steels: Sequence[Steel] = ()
    steel_of_member: Indices = field(default_factory=lambda: np.zeros(0, dtype=np.intp))
    checked_rows: Rows = field(default_factory=_no_rows)  # all of a small job's; of a big one, those that matter
    row_counts: Indices = field(default_factory=lambda: np.zeros(0, dtype=np.intp))  # by member, before that sifting
    rows_without_loads: Rows = field(default_factory=_no_rows)  # as given, of the members whose loads were then added
    names_method: bool = False  # and it was not merely assumed

    def steel_of(self, member: int) -> Steel | None:
        position = self.steel_of_member.item(member)
        return None if position == NO_STEEL else self.steels[position]

    def takes_loads(self) -> Mask:
        """By member, whether its forces were worked out, and not given."""
        takes_loads = np.array([entry.typed is not None for entry in self.roster.entries], dtype=np.bool_)
        takes_loads[self.rows_without_loads.member] = True
        return takes_loads

    def rows_as_given(self) -> tuple[Rows, Rows]:
        """Those that were checked as they stood, and those to which loads were then added."""
        return self.checked_rows[~self.takes_loads()[self.checked_rows.member]], self.rows_without_loads

    def combinations_of(self, members: Sequence[int]) -> tuple[list[str], bool]:
        """Their names, and whether those are all."""
        codes = self.checked_rows.combo[np.isin(self.checked_rows.member, members)].tolist()
        names = (self.roster.combos[code] for code in dict.fromkeys(codes))
        return [name for name in names if name], len(codes) == self.row_counts[list(members)].sum()
