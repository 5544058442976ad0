"""From checked rows to the members' results, each finished by its kind."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from shapecheck.engine.assess import Assessment
from shapecheck.engine.base_forces import members_on_plates
from shapecheck.engine.run import Run
from shapecheck.fields import Origin
from shapecheck.job.rows import Indices, Rows, RowView
from shapecheck.job.steel import NO_STEEL
from shapecheck.members.framing import Framing
from shapecheck.members.plates.bases import rows_by_member, with_base_plate
from shapecheck.results.member import ForceRow, Inputs, MemberResult

_MOST_ROWS_LISTED = 16


class MemberResults:
    """Of the members whose `rows` these are, before their verdicts are put to the adverse values.

    If `worked`, each has its working and all else that its sheet shows. `sized` are those whose shape was chosen.
    """

    def __init__(
        self, run: Run, framing: Framing, rows: Rows, row_counts: Indices, *, worked: bool, sized: Collection[int] = ()
    ) -> None:
        self._run = run
        self._framing = framing
        self._worked = worked
        self._sized = sized
        self.assessment = Assessment(run, rows, row_counts, framing.derivations if worked else None)

    def of(self, members: Sequence[int]) -> list[MemberResult]:
        results = self.assessment.results(members)
        for position, index in enumerate(members):
            with self._run.problems.catching(self._run.roster.entries[index].place):
                results[position] = self._framing.kind_of[index].finish(index, results[position], worked=self._worked)
        results = self._with_base_plates(members, results)
        if not self._worked:
            return results

        positions: dict[int, list[int]] = defaultdict(list)
        for position, index in enumerate(self.assessment.rows.member.tolist()):
            positions[index].append(position)
        return [
            self._for_its_sheet(index, member, positions[index]) for index, member in zip(members, results, strict=True)
        ]

    def _with_base_plates(self, members: Sequence[int], results: list[MemberResult]) -> list[MemberResult]:
        """A plate is checked alike whatever kind of member stands on it."""
        if not (on_plates := members_on_plates(self._run, members)):
            return results
        typed_beside_loads = [kind.given for kind in self._framing.kinds if kind.TAKES_LOADS]
        by_index = dict(zip(members, results, strict=True))
        for index, rows in rows_by_member(Rows.join([self.assessment.rows, *typed_beside_loads]), on_plates).items():
            is_sized = index in self._sized
            by_index[index] = with_base_plate(
                self._run, index, by_index[index], rows, is_sized=is_sized, worked=self._worked
            )
        return [by_index[index] for index in members]

    def _for_its_sheet(self, index: int, member: MemberResult, positions: list[int]) -> MemberResult:
        rows = self.assessment.rows[np.array(positions, dtype=np.intp)]
        braces = self._framing.kind_of[index].braces(index, member, rows) if member.checks else ()
        return replace(member, inputs=self._inputs(index, member, positions), braces=tuple(braces))

    def _inputs(self, index: int, member: MemberResult, positions: list[int]) -> Inputs:
        kind = self._framing.kind_of[index]
        origins = dict(kind.origins(index, self._origins_by_rows(member, positions)))
        entry = self._run.roster.entries[index]
        position = self._run.steel_list.of_members[index]
        if entry.grade:
            origins["grade"] = Origin.TYPED
        elif position != NO_STEEL and not self._run.steel_list.steels[position].is_assumed:
            origins["grade"] = Origin.JOB
        origins |= entry.origins

        lists_all = not member.is_analysed and len(positions) == member.row_count <= _MOST_ROWS_LISTED
        return Inputs(origins, self._force_rows(positions) if lists_all else ())

    def _origins_by_rows(self, member: MemberResult, positions: list[int]) -> dict[str, Origin]:
        """A value that a check had and its row did not is the job's."""
        used = {name for check in member.checks.values() for name in check.inputs}
        origins = dict.fromkeys(used & self._run.defaults.values.keys(), Origin.JOB)
        return origins | dict.fromkeys(self.assessment.rows[np.array(positions, dtype=np.intp)].given(), Origin.TYPED)

    def _force_rows(self, positions: list[int]) -> tuple[ForceRow, ...]:
        rows = self.assessment.rows
        force_rows = []
        for position in positions:
            ratio = self.assessment.row_ratios.item(position)
            adds_to_the_checks = len(positions) > 1 and ratio >= 0
            combo = self._run.roster.combos[rows.combo[position]]
            force_rows.append(ForceRow(combo, RowView(rows.fields, position), ratio if adds_to_the_checks else None))
        return tuple(force_rows)
