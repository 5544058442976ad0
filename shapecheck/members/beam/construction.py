"""The check of the bare steel under the loads that it has before any slab has set. It is that of any other beam."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from shapecheck.calc import Derivation
from shapecheck.engine.assess import Assessment, each_once
from shapecheck.engine.run import Run
from shapecheck.members.beam.checks import derivations, row_checks
from shapecheck.members.beam.finish import with_own_checks
from shapecheck.members.beam.notes.assumptions import of_stability
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import BeamDemands
from shapecheck.members.beam.rows.every import every_row
from shapecheck.members.beam.stages import in_construction
from shapecheck.members.beam.working.tables import load_rows, segment_rows
from shapecheck.members.kind import Hinges
from shapecheck.results.beam import ConstructionWorking
from shapecheck.results.check import CheckResult
from shapecheck.results.member import MemberResult

_ALWAYS_SHOWN = ("flexure_x", "elastic_buckling")


class WetStages:
    """Of some beams, whose `responses` are those of that stage."""

    def __init__(self, run: Run, responses: Mapping[int, Response], *, worked: bool) -> None:
        self._run = run
        self._responses = responses
        self._worked = worked
        self.rows = every_row([BeamDemands.of(*item) for item in responses.items()], run)
        row_counts = np.bincount(self.rows.member, minlength=len(run.roster.entries))
        self._assessment = Assessment(run, self.rows, row_counts, self._derivations if worked else None)
        self._members = dict(zip(responses, self._assessment.results(list(responses)), strict=True))

    def _derivations(self, index: int, check: str, row: Mapping[str, float]) -> Iterable[Derivation]:
        return derivations.of_a_row(self._responses[index], check, row)

    def alone(self, index: int) -> MemberResult:
        """As if that stage were all there is."""
        response = self._responses[index]
        of_rows = self._row_checks(index) if response.torsion is not None else None
        member, _ = with_own_checks(
            response, self._members[index], of_rows, self._run.evaluator.basis, worked=self._worked
        )
        return member

    def _row_checks(self, index: int) -> row_checks.RowChecks:
        steel = self._run.steel_list.of_members.item(index)
        return row_checks.of_one_beam(self._run, index, self._responses[index], steel)

    def added_to(self, index: int, member: MemberResult) -> MemberResult:
        response = self._responses[index]
        wet = self.alone(index)
        assumptions = (*wet.assumptions, *of_stability(response))
        beam = member.beam
        if beam is not None and beam.working is not None:
            beam = replace(beam, working=replace(beam.working, construction=self._working(index)))
        return replace(
            member,
            of_kind=beam,
            checks={**member.checks, **{check.name: check for check in _checks_to_show(wet, member)}},
            assumptions=each_once(member.assumptions, _of_the_stage(assumptions, member.assumptions)),
            warnings=each_once(member.warnings, _of_the_stage(wet.warnings, member.warnings)),
            unchecked=each_once(
                member.unchecked, _of_the_stage(wet.unchecked if wet.has_forces else (), member.unchecked)
            ),
            failures=each_once(member.failures, _of_the_stage(wet.failures, member.failures)),
        )

    def _working(self, index: int) -> ConstructionWorking:
        response = self._responses[index]
        loads = [row._replace(is_typed=False) for row in load_rows(response) if row.load.stage == "construction"]
        return ConstructionWorking(response.beam.layout, loads, segment_rows(response, self._row_checks(index), None))

    def hinges(self, passing: Iterable[int]) -> Hinges:
        wanted = np.zeros(len(self._run.roster.entries), dtype=np.bool_)
        wanted[list(passing)] = True
        return self._assessment.second_run.hinges(wanted)


def _checks_to_show(wet: MemberResult, finished: MemberResult) -> Iterator[CheckResult]:
    """Any other tells nothing, unless it is nearer its limit than in the finished beam."""
    ratios = finished.ratios
    for name, ratio in wet.ratios.items():
        if wet.has_forces and (name in _ALWAYS_SHOWN or ratio > ratios.get(name, 0.0)):
            check = wet.checks[name]
            name, title = in_construction(name, check.title)
            yield replace(check, name=name, title=title)


def _of_the_stage(sentences: Iterable[str], said_already: Iterable[str]) -> Iterator[str]:
    said = set(said_already)
    return (f"In construction: {sentence}" for sentence in sentences if sentence not in said)
