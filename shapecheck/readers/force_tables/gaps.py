"""What a force table leaves unseen. That is noted block by block, and can be told only once all of it is read."""

from __future__ import annotations

import numpy as np

from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows, grown
from shapecheck.job.table_options import SpanLoad
from shapecheck.readers.force_tables.columns import PLANES
from shapecheck.readers.force_tables.diagrams import Diagrams
from shapecheck.readers.force_tables.members.members import Members
from shapecheck.readers.force_tables.programs.program import Program
from shapecheck.readers.force_tables.remarks import MemberRemarks
from shapecheck.readers.force_tables.span_loads import END_ZONE, Overshoots, find_span_loads
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices

ONLY_END_FORCES = "Only end forces are given: the moment within the span is unseen, and may be greater."
_LOAD_IN_SPAN = (
    "Its end shears differ, so a load acts within the span, where the table gives no {moment}. Export the forces at "
    "stations along the member{option}."
)
_STATE_THE_LOAD = '; or, with its L, state span_load = "uniform" or "concentrated" under [forces]'
_FROM_END_SHEARS = "The moment within the span is found from the end shears, for a {load} load."
_NO_SHEAR = (
    "Only end forces are given, and without the shear that goes with {moment}, a load within the span cannot be ruled "
    "out. Map that shear too."
)
_LACKS_A_COMBINATION = (
    "The table lacks, for this member, a combination that others have. It may be filtered or cut short."
)
_TOO_BIG_TO_SEARCH = "The table is too big to be searched for members that lack a combination."
_MOST_PAIRS = 50_000_000  # of a member and a combination


class Gaps:
    def __init__(
        self, program: Program, span_load: SpanLoad | None, members: Members, roster: Roster, remarks: MemberRemarks
    ) -> None:
        """`span_load` is the load between two ends, if the job states it."""
        self._program = program
        self._span_load = span_load
        self._members = members
        self._roster = roster
        self._remarks = remarks

        # By member.
        self.has_rows: Flags = np.zeros(0, dtype=bool)
        self._has_three_stations: Flags = np.zeros(0, dtype=bool)
        self._may_be_curved: Flags = np.zeros(0, dtype=bool)
        self._has_station_in_span: Flags = np.zeros(0, dtype=bool)
        self._has_load_in_span: dict[str, Flags] = {plane.moment: np.zeros(0, dtype=bool) for plane in PLANES}
        self._overshoots = Overshoots()

        self._has_combination = np.zeros((0, 0), dtype=bool)  # by member and combination
        self._is_too_big_to_search = False

    def _marked(self, flags: Flags, members: Indices) -> Flags:
        flags = grown(flags, len(self._roster.entries), False)
        flags[members] = True
        return flags

    def note_rows(self, rows: Rows) -> None:
        self.has_rows = self._marked(self.has_rows, rows.member)
        member_count = len(self._roster.entries)
        combo_count = len(self._roster.combos)
        if member_count * combo_count > _MOST_PAIRS:
            self._has_combination = self._has_combination[:0]
            self._is_too_big_to_search = True
            return
        members_before, combos_before = self._has_combination.shape
        if (members_before, combos_before) != (member_count, combo_count):
            growth = [(0, member_count - members_before), (0, combo_count - combos_before)]
            self._has_combination = np.pad(self._has_combination, growth)
        self._has_combination[rows.member, rows.combo] = True

    def note_stations(self, diagrams: Diagrams) -> None:
        self._has_three_stations = self._marked(self._has_three_stations, diagrams.members_with_three_stations())
        self._may_be_curved = self._marked(self._may_be_curved, diagrams.members_that_may_be_curved())

    def note_peaks_between_stations(self, diagrams: Diagrams, length: Floats) -> None:
        self._overshoots.add(diagrams.rows, length)

    def look_between_ends(self, rows: Rows) -> Rows:
        """Notes the members with an unseen load in the span. Returns rows for the peaks that can be worked out."""
        length = self._members.fields()["L"]
        share = rows.fields["station"] / length[rows.member]
        is_in_span = (share > END_ZONE) & (share < 1 - END_ZONE)
        self._has_station_in_span = self._marked(self._has_station_in_span, rows.member[is_in_span])
        if self._has_station_in_span.all():
            return rows[:0]
        at_ends = rows[~self._has_station_in_span[rows.member]]
        if not len(at_ends):
            return at_ends

        conventions = self._program.conventions
        loads = find_span_loads(at_ends, length, self._members.traits().weight, conventions, self._span_load)
        self._remarks.assume(loads.peaks.member, _FROM_END_SHEARS.format(load=self._span_load or "uniform"))
        for moment, shear in PLANES:
            if shear in rows.fields:
                self._has_load_in_span[moment] = self._marked(self._has_load_in_span[moment], loads.unseen[moment])
            elif conventions.has_end_forces and moment in rows.fields:
                self._remarks.leave_unchecked(at_ends.member, _NO_SHEAR.format(moment=moment))
        return loads.peaks

    def report(self) -> None:
        if not self._program.is_mapped:  # a mapped table may list the governing rows alone
            self._report_lacking_combinations()
        self._remarks.warn(np.flatnonzero(self._may_be_curved & ~self._has_three_stations), ONLY_END_FORCES)

        count = len(self._roster.entries)
        is_span_unseen = ~grown(self._has_station_in_span, count, False)
        option = "" if self._span_load else _STATE_THE_LOAD
        for moment, has_load in self._has_load_in_span.items():
            members = np.flatnonzero(grown(has_load, count, False) & is_span_unseen)
            self._remarks.leave_unchecked(members, _LOAD_IN_SPAN.format(moment=moment, option=option))
        self._roster.overshoots.update(self._overshoots.by_member())

    def _report_lacking_combinations(self) -> None:
        counts = self._has_combination.sum(axis=1)
        count_in_table = self._has_combination.any(axis=0).sum()
        self._remarks.warn(np.flatnonzero((counts > 0) & (counts < count_in_table)), _LACKS_A_COMBINATION)
        if self._is_too_big_to_search:
            self._roster.warnings.append(_TOO_BIG_TO_SEARCH)
