"""From a program's force tables to the rows that are checked.

Combinations stream through a chunk at a time. Envelopes and load cases are held to the end, since they need all of a
member's rows, and a table may be in any order.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from shapecheck.errors import Problems
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows
from shapecheck.job.table_options import SpanLoad
from shapecheck.readers.force_tables.cases.names import envelope_name
from shapecheck.readers.force_tables.cases.output_case import Spread
from shapecheck.readers.force_tables.cases.sorting import Cases, Role
from shapecheck.readers.force_tables.columns import COMPONENTS
from shapecheck.readers.force_tables.combining import (
    CORNERS,
    Superposition,
    by_members,
    combine,
    members_with_one_extreme,
    pair_extremes,
    split_single_valued,
)
from shapecheck.readers.force_tables.design_rows import DesignRows
from shapecheck.readers.force_tables.gaps import Gaps
from shapecheck.readers.force_tables.members.members import Members
from shapecheck.readers.force_tables.remarks import MemberRemarks
from shapecheck.readers.force_tables.rows import ForceRows
from shapecheck.readers.force_tables.table import ForceTable
from shapecheck.readers.spreadsheets.cells import CHUNK_ROWS
from shapecheck.readers.tables.table import SheetTable

Progress = Callable[[float], None]

_HALF_AN_ENVELOPE = (
    "The table has only the Max or only the Min rows of an envelope, so the other extreme is unseen. Export both."
)
_LACKS_A_LOAD_CASE = "The load cases cannot be combined: the table lacks one of them at a station of this member."
_FIRST_ORDER = "Load cases from the force table are combined by superposition, which leaves out second-order effects."
_SHARE_OF_READING = 0.5  # of the progress, where rows are held


class TableForces:
    def __init__(
        self,
        tables: Sequence[ForceTable],
        members: Members,
        cases: Cases,
        roster: Roster,
        problems: Problems,
        span_load: SpanLoad | None,
    ) -> None:
        """The tables are all of one program. What concerns them all is told in the account of the first."""
        self._tables = [forces.table for forces in tables]
        self._program = tables[0].program
        self._members = members
        self._cases = cases
        self._roster = roster
        self._problems = problems

        self._remarks = MemberRemarks(roster)
        self._gaps = Gaps(self._program, span_load, members, roster, self._remarks)
        self._design_rows = DesignRows(self._program.conventions, members, cases, self._gaps, self._remarks)
        self._held: dict[Role, list[Rows]] = {Role.DESIGN: [], Role.ENVELOPE: [], Role.LOAD_CASE: []}

    def blocks(self, progress: Progress) -> Iterator[Rows]:
        held = self._held
        for position, table in enumerate(self._tables):
            for rows in self._streamed(table):
                yield from self._design_rows.of(rows)
                share = _SHARE_OF_READING if held[Role.ENVELOPE] or held[Role.LOAD_CASE] else 1
                progress(share * (position + table.share_read) / len(self._tables))
        yield from self._design_rows.of(Rows.join(held[Role.DESIGN]))

        first = self._tables[0]
        if not self._problems:
            self._cases.report(first.reading, first.sheet.file)
        if self._problems:
            return
        for rows in by_members(held[Role.ENVELOPE], 2 * CHUNK_ROWS // CORNERS):  # a Max and a Min give the corners
            yield from self._from_envelopes(rows)
        if held[Role.LOAD_CASE]:
            yield from self._from_load_cases(held[Role.LOAD_CASE], progress)
        self._gaps.report()
        yield self._members.remaining_rows(self._gaps.has_rows, first.sheet.place())

    def _streamed(self, table: SheetTable) -> Iterator[Rows]:
        """For each block of the table, the rows that can be checked at once, perhaps none. The others are held."""
        waiting = Rows.join([])
        for role, rows in ForceRows(table, self._program, self._members, self._cases).blocks():
            if role is not Role.DESIGN:
                self._held[role].append(rows)
                yield rows[:0]
                continue
            if self._members.runs:  # the frames of one run may lie anywhere in the table
                is_in_a_run = np.isin(rows.member, list(self._members.runs))
                self._held[role].append(rows[is_in_a_run])
                rows = rows[~is_in_a_run]
            if len(waiting):
                rows = Rows.join([waiting, rows])
            cut = 0 if table.share_read == 1 else _start_of_last_member(rows)
            waiting = rows[cut:]
            yield rows[:cut]
        yield waiting

    def _from_envelopes(self, rows: Rows) -> Iterator[Rows]:
        if self._program.is_mapped and self._cases.tally.half_envelopes():
            # Each extreme is named after the combination that gave it, and they are one envelope all the same.
            rows = Rows(rows.member, np.full(len(rows), self._roster.combo(envelope_name(""))), rows.fields)

        nonlinear = self._cases.nonlinear
        linear_rows = rows[~np.isin(rows.combo, list(nonlinear))]
        self._remarks.leave_unchecked(members_with_one_extreme(linear_rows), _HALF_AN_ENVELOPE)
        if nonlinear:
            single_valued, rows = split_single_valued(rows, nonlinear)
            yield from self._design_rows.of(single_valued)
        if len(rows):
            extremes = self._design_rows.in_shape_axes(rows)
            extremes.fields["is_min"] = rows.fields["is_min"]
            self._gaps.look_between_ends(extremes)
            yield from self._design_rows.of(pair_extremes(rows), is_envelope=True)

    def _from_load_cases(self, held: list[Rows], progress: Progress) -> Iterator[Rows]:
        superposition = self._superposition(held)
        rows_done = 0
        rows_in_all = sum(map(len, held))
        for rows in by_members(held, int(CHUNK_ROWS / max(superposition.growth, 1))):
            combined = combine(rows, superposition)
            self._remarks.leave_unchecked(combined.incomplete_members, _LACKS_A_LOAD_CASE)
            self._remarks.mark_worked_out(rows.member, COMPONENTS)
            yield from self._design_rows.of(combined.exact)
            yield from self._design_rows.of(combined.envelopes, is_envelope=True)
            if len(combined.envelopes):  # their corners make no diagram, so each case is looked at alone
                self._gaps.look_between_ends(self._design_rows.in_shape_axes(rows))
            rows_done += len(rows)
            progress(_SHARE_OF_READING + (1 - _SHARE_OF_READING) * rows_done / rows_in_all)

    def _superposition(self, held: list[Rows]) -> Superposition:
        """Enters the combinations in the roster, and says what they are."""
        load_cases = self._cases.tally.load_cases
        combinations = self._cases.combinations()
        self._roster.warnings.append(_FIRST_ORDER)
        kinds = ", ".join(f"{name} as {kind}" for name, kind in load_cases.items())
        names = "; ".join(combination.name for combination in combinations)
        self._tables[0].reading.note(f"Load cases ({kinds}) were combined as: {names}.")

        has_a_range = np.zeros(len(load_cases), dtype=bool)
        for rows in held:
            has_a_range[rows.combo[rows.fields["spread"] != Spread.EXACT]] = True

        factors = np.zeros((len(combinations), len(load_cases)))
        is_envelope = np.zeros(len(combinations), dtype=bool)
        codes = np.zeros(len(combinations), dtype=np.intp)
        for index, combination in enumerate(combinations):
            factors[index] = [combination.factors.get(case, 0.0) for case in load_cases]
            is_envelope[index] = factors[index, has_a_range].any()
            name = envelope_name(combination.name) if is_envelope[index] else combination.name
            codes[index] = self._roster.combo(name)
        return Superposition(factors, codes, is_envelope)


def _start_of_last_member(rows: Rows) -> int:
    """Its diagrams may go on in the next chunk, unless it has filled a whole one."""
    of_others = np.flatnonzero(rows.member != rows.member[-1:])
    if len(of_others):
        return int(of_others[-1]) + 1
    return len(rows) if len(rows) > CHUNK_ROWS else 0
