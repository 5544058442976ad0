"""Running a job: gather its rows, keep those that govern, and assess each member."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.engine.assess import Assessment
from shapecheck.engine.evaluate import Evaluator
from shapecheck.engine.rating import Ratings
from shapecheck.engine.second_run import SecondRun
from shapecheck.engine.sieve import Sieve
from shapecheck.engine.size_limits import held_to_limits
from shapecheck.engine.steel import SteelList
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.document import IN_A_CODE_PAGE
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows, grown
from shapecheck.members.given.listed_forces import held_to_listed_forces, held_to_unseen_peak
from shapecheck.readers.gather import gather, tables_of
from shapecheck.results.job import Hinge, MemberResult, Part, Result
from shapecheck.results.verdicts import judged

Progress = Callable[[float], None]


class Analysis(Protocol):
    """The beams, and the columns that take loads by case, analysed with the shapes that the stock now gives them."""

    @property
    def rows(self) -> Rows: ...

    @property
    def carries_down(self) -> bool:
        """Whether one member's shape changes another's forces."""

    def finish(self, index: int, member: MemberResult, steps: bool) -> MemberResult:
        """The member with the checks and notes that its rows do not give."""

    def rate(self, evaluator: Evaluator, member: Indices, steel: Indices) -> Ratings:
        """How each beam would do in the shape beside it."""

    def hinges(self, evaluator: Evaluator, passing: Values) -> Iterator[tuple[int, Hinge]]:
        """Those that a member's rows cannot show, since its analysis changes. `passing` has its ratio, or −1."""


@dataclass(frozen=True)
class Replay:
    """What is needed to show a member's working later."""

    evaluator: Evaluator
    rows: Rows  # all of a small job's; of a big one, those that govern
    by_case: Rows  # of the members that take loads by case, as given
    counts: Indices
    analysis: Analysis | None

    def members(self, indices: Sequence[int], problems: Problems, *, steps: bool) -> list[MemberResult]:
        """With their checks, as they were given."""
        return self._assessed(indices, problems, steps)[0]

    def judged_members(self, problems: Problems, *, steps: bool) -> list[MemberResult]:
        """All of them, with what each pass rests on."""
        members, second_run = self._assessed(range(len(self.counts)), problems, steps)
        if problems:
            return members
        passing = np.array([member.status == "pass" and member.loaded for member in members], dtype=np.bool_)
        hinges = second_run.hinges(passing)
        if self.analysis is not None:
            ratios = np.where(passing, [member.ratio or 0.0 for member in members], -1.0)
            for index, hinge in self.analysis.hinges(self.evaluator, ratios):
                hinges.setdefault(index, []).append(hinge)
        for index, found in hinges.items():
            members[index] = judged(members[index], found)
        return members

    def _assessed(
        self, indices: Sequence[int], problems: Problems, steps: bool
    ) -> tuple[list[MemberResult], SecondRun]:
        every = len(indices) == len(self.counts)
        rows = self.rows if every else self.rows[np.isin(self.rows.member, indices)]
        assessment = Assessment(self.evaluator, rows, self.counts, problems)
        members = assessment.results(indices, steps)
        if self.analysis is not None:
            for position, index in enumerate(indices):
                with problems.catching(self.evaluator.stock.roster.entries[index].place):
                    members[position] = self.analysis.finish(index, members[position], steps)
        return members, assessment.second_run


class Run:
    """One job on its way to a result."""

    def __init__(self, job: GivenJob, *, sizing: bool = False) -> None:
        self.roster = Roster()
        self.problems = Problems(job.problems)
        self._tables = tables_of(job, self.problems)
        if self._tables is not None:
            job = self._tables.job  # with the method and edition that they state
        self.job = job
        self.roster.warnings += job.warnings
        self.roster.beams += [(beam, job.place("beams", position)) for position, beam in enumerate(job.spec.beams)]
        self.stock = SteelList(job, self.roster, self.problems, sizing=sizing)
        self.evaluator = Evaluator(self.stock)
        self._by_case = Rows.join([])
        self._analyse: Callable[[], Analysis] | None = None

    def blocks(self, progress: Progress | None) -> Iterator[Rows]:
        """The rows whose forces are given. Once they are all out, the beams are in the roster too."""
        waiting = []
        with self.problems.catching():
            for rows in gather(self.job, self._tables, self.roster, self.problems, progress or (lambda _: None)):
                by_case = self._takes_loads(rows.member)
                if by_case.any():
                    waiting.append(rows[by_case])
                yield rows[~by_case] if by_case.any() else rows
        if self.roster.beams or waiting:
            from shapecheck.members.beam.run import prepare

            self._by_case = Rows.join(waiting)
            self._analyse = prepare(self.stock, self._by_case)
        self.stock.of_members()

    def _takes_loads(self, member: Indices) -> Mask:
        by_member = np.zeros(len(self.roster.entries), dtype=np.bool_)
        present = np.flatnonzero(np.bincount(member))
        by_member[present] = [bool(self.roster.entries[index].loads) for index in present.tolist()]
        return by_member[member]

    def analyse(self) -> Analysis | None:
        return self._analyse() if self._analyse else None

    def result(self, blocks: Iterable[Rows], *, steps: bool) -> Result:
        sieve = Sieve(self.evaluator)
        for rows in blocks:
            sieve.add(rows)
        if analysis := self.analyse():
            sieve.add(analysis.rows)
        for index, reason in sieve.in_doubt():
            self.roster.entries[index].unchecked += (reason,)
        count = len(self.roster.entries)
        replay = Replay(self.evaluator, sieve.kept(), self._by_case, grown(sieve.counts, count, 0), analysis)
        members = replay.judged_members(self.problems, steps=steps and not self.problems)
        for index, entry in enumerate(self.roster.entries):
            if entry.id in self.roster.listed_forces:
                listed = self.roster.listed_forces[entry.id]
                members[index] = held_to_listed_forces(members[index], entry, listed, self.job.spec.units)
            if index in self.roster.overshoots:
                members[index] = held_to_unseen_peak(members[index], entry, self.roster.overshoots[index])
            if entry.limits:
                member = held_to_limits(members[index], entry, self.job.spec.units, self.problems)
                members[index] = member if member.status == "pass" else replace(member, hinges_on=())
        sections = self._sections()
        for name in self.job.spec.chosen.keys() - self.roster.index.keys():
            self.problems.add("The job has no member of this id.", "Remove it.", self.job.place("chosen", name))
        if self.problems and self.job.warnings:  # a garbled name may be their cause
            self.problems.add(*IN_A_CODE_PAGE, Place(self.job.name))
        self.problems.raise_any()
        if not members and not sections:
            mend = "Add [[members]], [[beams]], a schedule or a force table."
            raise InputError.of("The job has nothing to check.", mend, Place(self.job.name))
        return Result(
            self.job, tuple(members), sections, tuple(self.roster.readings), tuple(self.roster.warnings), replay
        )

    def _sections(self) -> dict[str, Part]:
        sections: dict[str, Part] = {}
        for name, document in self.job.spec.sections.items():
            from shapecheck.engine.sections.analysis import analyse

            with self.problems.catching(place := self.job.place("sections", name)):
                sections[name] = analyse({"units": self.job.spec.units} | document, place=place)
        return sections


def check_job(job: GivenJob, *, steps: bool = False, progress: Progress | None = None) -> Result:
    run = Run(job)
    return run.result(run.blocks(progress), steps=steps)


def with_steps(result: Result, ids: Iterable[str] | None = None) -> Result:
    """The same result, with the working of these members, or of all."""
    wanted = None if ids is None else set(ids)
    indices = [
        index
        for index, member in enumerate(result.members)
        if (wanted is None or member.id in wanted) and any(check.working is None for check in member.checks.values())
    ]
    if not indices or result.replay is None:
        return result
    members = list(result.members)
    for index, worked in zip(indices, result.replay.members(indices, Problems(), steps=True), strict=True):
        members[index] = replace(members[index], checks=worked.checks, beam=worked.beam)
    return replace(result, members=tuple(members))
