"""`[[members]]` that take their axial loads by case: typed, from beams, or from the column above."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from shapecheck.engine.assess import each_once
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.errors import InputError
from shapecheck.fields import Origin
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Indices, Rows
from shapecheck.members.column import notes
from shapecheck.members.column.adverse import column_hinges
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.members.column.reading import ColumnInput, read_column
from shapecheck.members.combiner import Combiner
from shapecheck.members.kind import Hinges, MemberKind
from shapecheck.members.reactions import Carried, SupportReactions
from shapecheck.results.kind import ColumnResult
from shapecheck.results.member import MemberResult


class LoadedColumns(MemberKind):
    @staticmethod
    def includes(entry: Entry) -> bool:
        return bool(entry.loads)

    def __init__(self, run: Run, members: Sequence[int], given: Rows) -> None:
        super().__init__(run, members, given)
        self._combiner = Combiner(run.job)
        self._inputs: dict[int, ColumnInput] = {}
        self._columns: dict[int, LoadedColumn] = {}
        for index in np.unique(given.member).tolist():
            rows = given[given.member == index]
            if column := read_column(run, run.roster.entries[index], rows, self._combiner.own_cases):
                self._inputs[index] = column

    @property
    def loadings(self) -> Mapping[int, ColumnInput]:
        return self._inputs

    def require_support(self, index: int, carried: Carried) -> None:
        if index in self._inputs and carried.support is not None:
            raise InputError.of(f"{carried.source} is a column, which has no supports.", "Remove it.")

    def analyse(self, index: int, carried: Sequence[SupportReactions]) -> None:
        self._columns[index] = LoadedColumn(self._inputs[index], carried, self._combiner)

    def reactions(self, index: int, support: int | None) -> SupportReactions | None:
        return self._columns[index].at_its_base() if index in self._columns else None

    def collect_rows(self) -> None:
        self.rows = Rows.join([column.rows(self.run.roster) for column in self._columns.values()])

    def rate(self, member: Indices, steel: Indices) -> Ratings:
        self.collect_rows()
        return super().rate(member, steel)

    def finish(self, index: int, member: MemberResult, *, worked: bool) -> MemberResult:
        if index not in self._columns:
            return member
        column = self._columns[index]
        return replace(
            member,
            assumptions=(
                *notes.assumptions(column, self.run.units),
                *column.live.notes(halves=self._combiner.halves_live_load),
                *member.assumptions,
            ),
            warnings=each_once(member.warnings, notes.warnings(column)),
            unchecked=each_once(member.unchecked, *(reactions.unchecked for reactions in column.reactions)),
            live_reduction=column.live.result(self.run.units, worked=worked),
            of_kind=ColumnResult(tuple(self.run.roster.entries[index].loads)),
        )

    def origins(self, index: int, of_rows: Mapping[str, Origin]) -> Mapping[str, Origin]:
        if index not in self._columns:
            return of_rows
        column = self._columns[index]
        worked_out = {name for name, origin in of_rows.items() if origin is Origin.TYPED} - column.given.rows.given()
        if column.is_eccentric:
            worked_out |= {"Mx", "My"}  # the loads add to any that were typed
        return {**of_rows, **dict.fromkeys(worked_out, Origin.WORKED_OUT)}

    def hinges(self, passing: Mapping[int, float]) -> Hinges:
        columns = {index: column for index, column in self._columns.items() if index in passing}
        return column_hinges(self.run, columns, self._combiner)
