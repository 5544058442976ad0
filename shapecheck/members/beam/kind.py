"""Beams, as a kind of member."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from shapecheck.calc import Derivation
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.errors import InputError
from shapecheck.fields import Origin
from shapecheck.job.beam import Beam
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.steel import NO_STEEL
from shapecheck.members.beam.adverse import AdverseBeams
from shapecheck.members.beam.advice import Advice
from shapecheck.members.beam.checks import derivations, row_checks
from shapecheck.members.beam.checks.row_checks import RowChecks
from shapecheck.members.beam.finish import finish_beam
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.rating import Rater
from shapecheck.members.beam.reactions import at_support
from shapecheck.members.beam.reading.beam import BeamInput, read_beam
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import BeamDemands
from shapecheck.members.beam.rows.every import every_row
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.beam.working.braces import brace_demands
from shapecheck.members.combiner import Combiner
from shapecheck.members.kind import Hinges, MemberKind
from shapecheck.members.reactions import Carried, SupportReactions
from shapecheck.members.value_reader import ValueReader
from shapecheck.results.braces import BraceDemand
from shapecheck.results.member import MemberResult


class Beams(MemberKind):
    @staticmethod
    def includes(entry: Entry) -> bool:
        return isinstance(entry.typed, Beam)

    def __init__(self, run: Run, members: Sequence[int], given: Rows) -> None:
        super().__init__(run, members, given)
        self._combiner = Combiner(run.job)
        self._sections = BeamSections(run.steel_list)
        self._inputs: dict[int, BeamInput] = {}
        self._responses: dict[int, Response] = {}
        self._demand_rows: dict[int, slice] = {}  # each beam's part of `rows`
        for index in members:
            entry = run.roster.entries[index]
            assert isinstance(entry.typed, Beam)
            values = ValueReader(run.units, run.problems, entry.place)
            if not entry.damaged and (beam := read_beam(entry.typed, values, self._combiner.own_cases)):
                self._inputs[index] = beam

    @property
    def loadings(self) -> Mapping[int, BeamInput]:
        return self._inputs

    def require_support(self, index: int, carried: Carried) -> None:
        if index not in self._inputs:
            return
        supports = enumerate(self._inputs[index].layout.supports, 1)
        numbers = [number for number, support in supports if support.kind != "free"]
        mend = f"Give support = {' or '.join(map(str, numbers))}: its place in that beam's list of supports."
        if carried.support is None and len(numbers) > 1:
            raise InputError.of(f"{carried.source} has several supports.", mend)
        if carried.support is not None and carried.support not in numbers:
            raise InputError.of(f"{carried.source} has no support {carried.support}.", mend)

    def analyse(self, index: int, carried: Sequence[SupportReactions]) -> None:
        """Sizing asks again in each round, and most beams have then not changed."""
        earlier = self._responses.get(index)
        if earlier is not None and earlier.beam.reactions == carried:
            beam = earlier.beam
        else:
            beam = LoadedBeam(self._inputs[index], carried, self._combiner)
        steel = self.run.steel_list.of_members.item(index)
        if steel == NO_STEEL:
            return
        section = self._sections[steel]
        if earlier is None or earlier.beam is not beam or earlier.section is not section:
            self._responses[index] = Response(beam, section)

    def reactions(self, index: int, support: int | None) -> SupportReactions | None:
        return at_support(self._responses[index], support) if index in self._responses else None

    def collect_rows(self) -> None:
        beams = [BeamDemands.of(index, response) for index, response in self._responses.items()]
        self.rows = every_row(beams, self.run.roster)
        start = 0
        for beam in beams:
            self._demand_rows[beam.member] = slice(start, start + len(beam.demands.table))
            start += len(beam.demands.table)

    def rate(self, member: Indices, steel: Indices) -> Ratings:
        return self._rater(member, steel).rate_quickly()

    def rate_slowly(self, member: Indices, steel: Indices) -> Ratings:
        return self._rater(member, steel).rate_slowly()

    def _rater(self, member: Indices, steel: Indices) -> Rater:
        beams = {index: response.beam for index, response in self._responses.items()}
        return Rater(self.run, beams, self._sections, member, steel)

    def derivations(self, index: int, check: str, row: Mapping[str, float]) -> Iterable[Derivation]:
        return derivations.of_a_row(self._responses[index], check, row)

    def finish(self, index: int, member: MemberResult, *, worked: bool) -> MemberResult:
        if index not in self._responses:
            return member
        response = self._responses[index]
        if worked:
            of_rows = row_checks.of_one_beam(self.run, index, response, self.run.steel_list.of_members.item(index))
            return finish_beam(response, member, of_rows, self.run.evaluator.basis, worked=True)
        return finish_beam(response, member, self._for_torsion.get(index), self.run.evaluator.basis, worked=False)

    @cached_property
    def _for_torsion(self) -> dict[int, RowChecks]:
        twisting = {index: response for index, response in self._responses.items() if response.torsion is not None}
        return row_checks.for_torsion(self.run, twisting) if twisting else {}

    def origins(self, index: int, of_rows: Mapping[str, Origin]) -> Mapping[str, Origin]:
        if index not in self._inputs:
            return {}
        # A beam's Lb is a greatest spacing of braces; the Lb of a check is that of one segment.
        typed = self._inputs[index].typed_names - {"Lb", "Lb_bottom"}
        if "Cb" not in self._inputs[index].fields:  # it may name a way to work Cb out
            typed.discard("Cb")
        # The analysis made the rows, so of all that they hold only the length and what the beam states are inputs.
        in_rows = [name for name, origin in of_rows.items() if origin is Origin.TYPED]
        origins = dict.fromkeys(in_rows, Origin.WORKED_OUT)
        origins.update(dict.fromkeys(["L", *typed], Origin.TYPED))
        return origins

    def braces(self, index: int, member: MemberResult, rows: Rows) -> Iterable[BraceDemand]:
        if index not in self._responses or member.Fy is None:
            return ()
        return brace_demands(self._responses[index], member, self.run.evaluator.basis)

    def hinges(self, passing: Mapping[int, float]) -> Hinges:
        responses = {index: response for index, response in self._responses.items() if index in passing}
        return AdverseBeams(self.run, self._sections, self._combiner, responses, passing, self._rows_of).hinges()

    def advice(self, members: Mapping[int, MemberResult]) -> Iterable[tuple[int, str]]:
        return Advice(self.run, self._sections, self._responses).warnings(members)

    def _rows_of(self, index: int) -> Rows:
        return self.rows[self._demand_rows[index]]
