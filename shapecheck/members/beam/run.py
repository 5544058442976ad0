"""The beams and loaded columns of a job: read once, then analysed from the top down in the shapes that they have."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, pairwise

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.asce7.cases import kind_of
from shapecheck.engine.evaluate import Evaluator
from shapecheck.engine.rating import Ratings
from shapecheck.engine.steel import NONE, SteelList
from shapecheck.errors import suggest
from shapecheck.job.member import SizeLimits
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Indices, Rows
from shapecheck.members.beam.adverse import AdverseFraming
from shapecheck.members.beam.finish import finish_beam
from shapecheck.members.beam.loaded import Combiner, LoadedBeam, Response
from shapecheck.members.beam.outcomes import Checked, own_outcome, shared_outcomes
from shapecheck.members.beam.rating import rate_beams
from shapecheck.members.beam.read_loads import Carried
from shapecheck.members.beam.reading import BeamInput, read_beam
from shapecheck.members.beam.rows import Source, rows_of
from shapecheck.members.beam.section import BeamSection
from shapecheck.members.column.loaded import ColumnInput, LoadedColumn, read_column
from shapecheck.members.entries import Entries
from shapecheck.results.job import Hinge, MemberResult


def prepare(stock: SteelList, by_case: Rows) -> Callable[[], Framing]:
    """Adds the beams to the roster. `by_case` are the given rows of the members that have `loads`."""
    plan = Plan(stock, by_case)
    return lambda: Framing(plan)


class Plan:
    """What does not depend on the shapes. A member with a fault is left out, and so is all that it loads."""

    def __init__(self, stock: SteelList, by_case: Rows) -> None:
        self.stock = stock
        self.roster = stock.roster
        self.problems = stock.problems
        self.combiner = Combiner(stock.job)
        self.evaluator = Evaluator(stock)
        self.inputs: dict[int, BeamInput | ColumnInput] = {}
        self.loaded: dict[int, LoadedBeam] = {}
        self.responses: dict[int, Response] = {}
        self._sections: dict[int, BeamSection] = {}
        self._givers: set[int] = set()
        self._read_columns(by_case)
        self._read_beams()
        self.order = self._from_the_top()
        self._warn_of_idle_cases()

    def section(self, position: int) -> BeamSection:
        if position not in self._sections:
            self._sections[position] = BeamSection(self.stock.steels[position])
        return self._sections[position]

    def _warn_of_idle_cases(self) -> None:
        """A mistyped case in one of the job's combinations would leave its load out of that one."""
        job = self.stock.job
        if self.inputs and self.combiner.own and job.forces is None and job.spec.forces is None:
            loaded = {load.case for given in self.inputs.values() for load in given.loads}
            if idle := [case for case in self.combiner.own_cases if case not in loaded and not kind_of(case)]:
                self.roster.warnings.append(f"No load has the case {', '.join(idle)}, which a combination names.")

    def _read_columns(self, by_case: Rows) -> None:
        for index in np.unique(by_case.member).tolist():
            entry = self.roster.entries[index]
            entries = Entries(self.stock.job.spec.units, self.problems, entry.place)
            self._givers.add(index)
            rows = by_case[by_case.member == index]
            if column := read_column(entries, entry, rows, self.combiner.own_cases, self.stock.defaults.values):
                self.inputs[index] = column

    def _read_beams(self) -> None:
        job = self.stock.job
        for beam, place in self.roster.beams:
            if beam.id in self.roster.index:
                self.problems.add("Another member or beam has this id.", "Give each its own.", place.at("id"))
                continue
            shape = beam.shape if isinstance(beam.shape, str) else tuple(beam.shape)
            limits = {name: value for name in SizeLimits.model_fields if (value := getattr(beam, name)) is not None}
            entry = Entry(beam.id, shape, place, beam.grade, beam.group, beam.note, beam.detail, limits or None)
            entry.add_remarks(beam.remarks)
            entry.damaged = beam.id in job.damaged
            self._givers.add(index := self.roster.add(entry))
            if not entry.damaged and (
                given := read_beam(beam, job.spec.units, self.combiner.own_cases, self.problems, place)
            ):
                self.inputs[index] = given

    def _from_the_top(self) -> list[int]:
        graph = {}
        for index, given in self.inputs.items():
            sources = [self._source(carried) for carried in given.carried]
            if None not in sources:
                graph[index] = [source for source in sources if source is not None]
        while True:
            try:
                return [index for index in TopologicalSorter(graph).static_order() if index in graph]
            except CycleError as error:
                cycle: list[int] = error.args[1]
                names = " loads ".join(self.roster.entries[index].id for index in cycle)
                place = self.inputs[cycle[0]].place.at("loads")
                self.problems.add(f"The reactions go in a circle: {names}.", "Remove one of these loads.", place)
                del graph[cycle[0]]

    def _source(self, carried: Carried) -> int | None:
        """The member that the reaction comes from, if it has such a support."""
        index = self.roster.index.get(carried.source)
        name = carried.source
        support = carried.support
        field = carried.place.field
        if index not in self._givers:
            if name not in self.stock.job.damaged:
                known = [self.roster.entries[giver].id for giver in sorted(self._givers)]
                cause = (
                    f"There is no beam {name[:60]!r}."
                    if index is None
                    else f"{name} has no loads by case to hand down."
                )
                self.problems.add(cause, suggest(name, known[:500]), carried.place.at(f"{field}.from"))
            return None
        given = self.inputs.get(index)
        if isinstance(given, BeamInput):
            numbers = [number for number, each in enumerate(given.layout.supports, 1) if each.kind != "free"]
            if support not in numbers and (support is not None or len(numbers) > 1):
                cause = f"{name} has no support {support}." if support is not None else f"{name} has several supports."
                mend = f"Give support = {' or '.join(map(str, numbers))}: its place in that beam's list of supports."
                self.problems.add(cause, mend, carried.place.at(f"{field}.support"))
                return None
        elif given is not None and support is not None:
            self.problems.add(
                f"{name} is a column, which has no supports.", "Remove it.", carried.place.at(f"{field}.support")
            )
            return None
        return index


class Framing:
    """The runner's `Analysis`."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.carries_down = any(given.carried for given in plan.inputs.values())
        self.beams: dict[int, Response] = {}
        self.columns: dict[int, LoadedColumn] = {}
        self._steel = plan.stock.of_members().copy()
        for index in plan.order:
            with plan.problems.catching(plan.inputs[index].place):
                self._analyse(index, int(self._steel[index]))
        sources = [Source(i, each.beam, each.analysis, each.demands, [each.section]) for i, each in self.beams.items()]
        blocks = [rows_of(sources, plan.roster), *(column.rows(plan.roster) for column in self.columns.values())]
        self.rows = Rows.join(blocks)
        # The rows begin with each beam's demands, in order.
        ends = [0, *accumulate(len(source.demands.table) for source in sources)]
        self._demands = {index: slice(*extent) for index, extent in zip(self.beams, pairwise(ends), strict=True)}

    def _analyse(self, index: int, position: int) -> None:
        plan = self.plan
        given = self.plan.inputs[index]
        handed = []
        for carried in given.carried:
            source = plan.roster.index[carried.source]
            if (giver := self.beams.get(source) or self.columns.get(source)) is None:
                return
            handed.append(giver.handed(carried.support))
        if isinstance(given, ColumnInput):
            self.columns[index] = LoadedColumn(given, handed, plan.combiner)
            return
        if index not in plan.loaded or plan.loaded[index].handed != handed:
            plan.loaded[index] = LoadedBeam(given, handed, plan.combiner)
        if position != NONE:
            beam = plan.loaded[index]
            section = plan.section(position)
            earlier = plan.responses.get(index)
            if earlier is None or earlier.beam is not beam or earlier.section is not section:
                plan.responses[index] = Response(beam, section)
            self.beams[index] = plan.responses[index]

    @cached_property
    def _twisting(self) -> dict[int, Checked]:
        twisting = {index: response for index, response in self.beams.items() if response.torsion is not None}
        return shared_outcomes(twisting, self._steel, self.plan.evaluator) if twisting else {}

    def finish(self, index: int, member: MemberResult, steps: bool) -> MemberResult:
        plan = self.plan
        if index in self.beams:
            response = self.beams[index]
            units = plan.stock.job.spec.units
            evaluate = partial(own_outcome, response, index, int(self._steel[index]), plan.evaluator)
            return finish_beam(response, member, units, evaluate, None if steps else self._twisting.get(index), steps)
        if (column := self.columns.get(index)) is None:
            return member
        return replace(
            member,
            assumptions=(*column.assumptions(plan.stock.job.spec.units), *member.assumptions),
            warnings=tuple(dict.fromkeys((*member.warnings, *column.warnings()))),
            unchecked=tuple(
                dict.fromkeys((*member.unchecked, *(text for each in column.taken for text in each.unchecked)))
            ),
        )

    def hinges(self, evaluator: Evaluator, passing: Values) -> Iterator[tuple[int, Hinge]]:
        beams = {index: each for index, each in self.beams.items() if passing[index] >= 0}
        columns = {index: each for index, each in self.columns.items() if passing[index] >= 0}
        framing = AdverseFraming(evaluator, self.plan.section, self._steel, passing, beams, columns, self._of_demands)
        return framing.hinges()

    def _of_demands(self, index: int) -> Rows:
        return self.rows[self._demands[index]]

    def rate(self, evaluator: Evaluator, member: Indices, steel: Indices) -> Ratings:
        beams = {index: response.beam for index, response in self.beams.items()}
        return rate_beams(beams, self.plan.section, evaluator, member, steel)
