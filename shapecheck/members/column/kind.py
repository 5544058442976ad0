"""`[[members]]` that take their loads by case: typed, from beams, or from the column above."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from shapecheck.calc import Derivation
from shapecheck.engine.assess import each_once
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.errors import InputError
from shapecheck.fields import Origin
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Indices, Rows
from shapecheck.members.column import stack, working
from shapecheck.members.column.adverse import AdverseColumns
from shapecheck.members.column.continuity import share_of_the_story_above
from shapecheck.members.column.finish import finish_column
from shapecheck.members.column.loaded import LoadedColumn, OfItsShape
from shapecheck.members.column.rating import rate_columns
from shapecheck.members.column.reading import ALONG, ColumnInput, read_column
from shapecheck.members.column.rows import column_rows
from shapecheck.members.column.weight import own_weight
from shapecheck.members.combiner import Combiner
from shapecheck.members.kind import Hinges, MemberKind
from shapecheck.members.reactions import Carried, SupportReactions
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
        self._rows: dict[int, Rows] = {}  # of the columns as they now are, once asked for
        self._story_above: dict[int, int] = {}
        for index in np.unique(given.member).tolist():
            rows = given[given.member == index]
            if column := read_column(run, run.roster.entries[index], rows, self._combiner.own_cases):
                self._inputs[index] = column
        self._join_stories()

    def _join_stories(self) -> None:
        stories = {column.id: (index, column, column.story) for index, column in self._inputs.items() if column.story}
        for index, column, story in stories.values():
            sources = (stories[carried.source] for carried in column.on_its_top if carried.source in stories)
            for index_above, above, story_above in sources:
                if story_above.column == story.column:
                    self._story_above[index] = index_above
                    self._inputs[index_above] = replace(above, below=column)

    @property
    def loadings(self) -> Mapping[int, ColumnInput]:
        return self._inputs

    def require_support(self, index: int, carried: Carried) -> None:
        if index in self._inputs and carried.support is not None:
            raise InputError.of(f"{carried.source} is a column, which has no supports.", "Remove it.")

    def analyse(self, index: int, carried: Sequence[SupportReactions]) -> None:
        """Sizing asks again in each round, and most columns have then not changed."""
        given = self._inputs[index]
        steel = self.run.steel_list.of_member(index)
        below = None if given.below is None else self.run.steel_list.of_member(self.run.roster.index[given.below.id])
        own = OfItsShape(
            weight=0.0 if steel is None else own_weight(given, steel),
            shares={axis: share_of_the_story_above(axis, given, steel, below) for axis in "xy"},
        )
        earlier = self._columns.get(index)
        if earlier is None or earlier.every_reaction != carried or earlier.own != own:
            self._columns[index] = LoadedColumn(given, carried, self._combiner, own)
            self._rows.pop(index, None)

    def reactions(self, index: int, support: int | None) -> SupportReactions | None:
        return self._columns[index].at_its_base() if index in self._columns else None

    def _rows_of(self, index: int) -> Rows:
        if index not in self._rows:
            self._rows[index] = column_rows(self._columns[index], self.run.roster)
        return self._rows[index]

    def collect_rows(self) -> None:
        self.rows = Rows.join([self._rows_of(index) for index in self._columns])

    def rate(self, member: Indices, steel: Indices) -> Ratings:
        columns = {index: self._columns[index] for index in np.unique(member).tolist() if index in self._columns}
        ratings = rate_columns(self.run, columns, {index: self._rows_of(index) for index in columns}, member, steel)
        entries = self.run.roster.entries
        for index in columns.keys() & self._story_above.keys():
            above = self.run.steel_list.of_member(self._story_above[index])
            if above is not None and stack.follows_in_sizing(entries[index], entries[self._story_above[index]]):
                for trial in np.flatnonzero(member == index).tolist():
                    ratings.barred[trial] |= stack.is_lighter(self.run.steel_list.steels[steel[trial]], above)
        return ratings

    def derivations(self, index: int, check: str, row: Mapping[str, float]) -> Iterable[Derivation]:
        return working.derivations(self._columns[index], row) if index in self._columns else ()

    def finish(self, index: int, member: MemberResult, *, worked: bool) -> MemberResult:
        if index not in self._columns:
            return member
        steel = self.run.steel_list.of_member(index)
        above = self._inputs[self._story_above[index]] if index in self._story_above else None
        member = finish_column(
            self.run,
            self._columns[index],
            member,
            steel,
            story_above=None if above is None else above.id,
            halves_live_load=self._combiner.halves_live_load,
            worked=worked,
        )
        if steel and above and above.story and (steel_above := self.run.steel_list.of_member(self._story_above[index])):
            return replace(member, warnings=each_once(member.warnings, stack.warnings(steel, steel_above, above.story)))
        return member

    def origins(self, index: int, of_rows: Mapping[str, Origin]) -> Mapping[str, Origin]:
        if index not in self._columns:
            return of_rows
        column = self._columns[index]
        worked_out = {name for name, origin in of_rows.items() if origin is Origin.TYPED} - column.given.rows.given()
        if column.is_bent:
            worked_out |= {"Mx", "My"}  # the loads add to any that were typed
        worked_out |= {f"V{ALONG[axis]}" for axis in column.planes}
        return {**of_rows, **dict.fromkeys(worked_out, Origin.WORKED_OUT)}

    def hinges(self, passing: Mapping[int, float]) -> Hinges:
        columns = {index: column for index, column in self._columns.items() if index in passing}
        return AdverseColumns(self.run, self._combiner).hinges(columns)
