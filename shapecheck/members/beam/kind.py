"""Beams, as a kind of member."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from shapecheck.calc import Derivation
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.engine.size_limits import target_of
from shapecheck.errors import InputError
from shapecheck.fields import Origin
from shapecheck.job.beam import Beam
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.steel import NO_STEEL
from shapecheck.members.beam.adverse import AdverseBeams
from shapecheck.members.beam.adverse_floors import AdverseFloors
from shapecheck.members.beam.advice import Advice
from shapecheck.members.beam.checks import derivations, row_checks
from shapecheck.members.beam.checks.row_checks import RowChecks
from shapecheck.members.beam.composite.adverse import as_built
from shapecheck.members.beam.composite.findings import NO_SLAB, Findings, findings_of
from shapecheck.members.beam.composite.scope import of_the_beam
from shapecheck.members.beam.composite.spans import zone_edges
from shapecheck.members.beam.construction import WetStages
from shapecheck.members.beam.finish import finish_beam
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.plates.adverse import bearing_plate_hinges
from shapecheck.members.beam.plates.finish import with_bearings
from shapecheck.members.beam.rating import Rater
from shapecheck.members.beam.reactions import at_support
from shapecheck.members.beam.reading.beam import JobContext, read_beam
from shapecheck.members.beam.reading.beam_input import BeamInput
from shapecheck.members.beam.reading.floors import read_floors
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import BeamDemands
from shapecheck.members.beam.rows.every import every_row
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.beam.stages import HOGGING
from shapecheck.members.beam.working.braces import brace_demands
from shapecheck.members.combiner import Combiner
from shapecheck.members.kind import Hinges, MemberKind
from shapecheck.members.reactions import Carried, SupportReactions
from shapecheck.members.value_reader import ValueReader
from shapecheck.results.braces import BraceDemand
from shapecheck.results.composite import CompositeResult
from shapecheck.results.member import MemberResult


class Beams(MemberKind):
    RATES_ITS_ROWS = False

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
        job = JobContext(run.job.spec, self._combiner.own_cases, read_floors(run, self._combiner.own_cases))
        for index in members:
            entry = run.roster.entries[index]
            assert isinstance(entry.typed, Beam)
            values = ValueReader(run.units, run.problems, entry.place)
            if not entry.damaged and (beam := read_beam(entry.typed, values, job)):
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
            beam = LoadedBeam(self._with_what_it_designs(index), carried, self._combiner)
            if beam.is_composite and not any(of_the_beam(beam)):
                zone_edges(beam)  # it refuses counts of studs that do not fit the point loads
        steel = self.run.steel_list.of_members.item(index)
        if steel == NO_STEEL:
            return
        section = self._sections[steel]
        if earlier is None or earlier.beam is not beam or earlier.section is not section:
            self._responses[index] = Response(beam, section)

    def _with_what_it_designs(self, index: int) -> BeamInput:
        """A composite beam that is sized gets a camber too, unless it or its floor says otherwise."""
        given = self._inputs[index]
        if given.slab is None:
            return given
        entry = self.run.roster.entries[index]
        floor = given.flooring.floor
        is_silent = given.typed.camber is None and not (floor and "camber" in floor.fields)
        designs_camber = given.designs_camber or (entry.is_sized and is_silent)
        return replace(given, designs_camber=designs_camber, target_ratio=target_of(self.run, index))

    def reactions(self, index: int, support: int | None) -> SupportReactions | None:
        return at_support(self._responses[index], support) if index in self._responses else None

    def collect_rows(self) -> None:
        beams = [BeamDemands.of(index, response) for index, response in self._responses.items()]
        self.rows = every_row(beams, self.run)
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
        member = with_bearings(self.run, index, response.beam, response.section, member, worked=worked)
        basis = self.run.evaluator.basis
        if not worked:
            slab = self._slabs.get(index, NO_SLAB)
            member = finish_beam(response, member, self._for_torsion.get(index), slab, basis, worked=False)
            return self._wet_stages.added_to(index, member) if response.checked_while_wet else member

        of_rows = row_checks.of_one_beam(self.run, index, response, self.run.steel_list.of_members.item(index))
        slab = self._find_slabs({index: response}, worked=True).get(index, NO_SLAB)
        member = finish_beam(response, member, of_rows, slab, basis, worked=True)
        if response.checked_while_wet is None:
            return member
        return WetStages(self.run, {index: response.checked_while_wet}, worked=True).added_to(index, member)

    @cached_property
    def _slabs(self) -> dict[int, Findings]:
        return self._find_slabs(self._responses, worked=False)

    def _find_slabs(self, responses: Mapping[int, Response], *, worked: bool) -> dict[int, Findings]:
        under_slabs = {index: response for index, response in responses.items() if response.given.flooring.slab}
        steel = self.run.steel_list.of_members
        return findings_of(under_slabs, self._sections, steel, self.run.evaluator.basis, worked=worked)

    @cached_property
    def _wet_stages(self) -> WetStages:
        stages = {index: wet for index, response in self._responses.items() if (wet := response.checked_while_wet)}
        return WetStages(self.run, stages, worked=False)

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
        response = self._responses[index]
        basis = self.run.evaluator.basis
        if not response.beam.is_composite:
            return brace_demands(response, member, basis)
        # The slab braces the finished beam, which asks something of other braces only if it hogs.
        hogs = any(check.title == HOGGING for check in member.checks.values())
        demands = brace_demands(response, member, basis) if hogs else []
        if wet := response.checked_while_wet:
            alone = WetStages(self.run, {index: wet}, worked=False).alone(index)
            demands += [replace(one, title=f"{one.title}, in construction") for one in brace_demands(wet, alone, basis)]
        return demands

    def hinges(self, passing: Mapping[int, float]) -> Hinges:
        built = self._as_built
        responses = {index: built[index] for index in passing if index in built}
        yield from AdverseBeams(self.run, self._sections, self._combiner, responses, passing, self._rows_of).hinges()

        beams = {index: response.beam for index, response in responses.items()}
        yield from bearing_plate_hinges(self.run, beams, self._sections, self._combiner)
        composites = {index: found for index in beams if (found := self._acting(index))}
        wet_rows = Rows.join([])
        if any(response.checked_while_wet for response in responses.values()):
            wet_rows = self._wet_stages.rows
            yield from self._wet_stages.hinges(passing)
        yield from AdverseFloors(self.run, self._sections, self._combiner, beams, composites, wet_rows).hinges()

    def advice(self, members: Mapping[int, MemberResult]) -> Iterable[tuple[int, str]]:
        return Advice(self.run, self._sections, self._as_built).warnings(members)

    def _acting(self, index: int) -> CompositeResult | None:
        return self._slabs[index].result if self._responses[index].beam.is_composite else None

    @cached_property
    def _as_built(self) -> dict[int, Response]:
        """With the studs and camber that were chosen."""
        return {
            index: response.of(as_built(response.beam, found)) if (found := self._acting(index)) else response
            for index, response in self._responses.items()
        }

    def _rows_of(self, index: int) -> Rows:
        return self.rows[self._demand_rows[index]]
