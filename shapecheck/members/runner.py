"""Running a job: read its rows, analyse what has loads, keep the rows that matter, and judge each member."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from shapecheck.calc import Mask
from shapecheck.codes.asce7.cases import kind_of
from shapecheck.engine.assess import Assessment
from shapecheck.engine.listed_forces import held_to_listed_forces, held_to_unseen_peak
from shapecheck.engine.run import Run
from shapecheck.engine.second_run import judged
from shapecheck.engine.shape_finder import ShapeFinder
from shapecheck.engine.sieve import Sieve
from shapecheck.engine.size_limits import held_to_limits
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.beam import Beam
from shapecheck.job.designation import with_its_designation
from shapecheck.job.document import IN_A_CODE_PAGE
from shapecheck.job.given import GivenJob
from shapecheck.job.member import AnyMember, Member
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.schema import MEMBER_MODELS, MEMBER_TABLES
from shapecheck.members.combiner import Combiner
from shapecheck.members.framing import Framing
from shapecheck.members.kinds import kind_for
from shapecheck.members.plates.bases import hinges_on_the_method
from shapecheck.members.results_of import MemberResults
from shapecheck.readers.gather import Progress, gather, tables_of
from shapecheck.results.hinge import Hinge
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.record import Record

if TYPE_CHECKING:
    from shapecheck.results.section.analysis import SectionAnalysis


def check_job(job: GivenJob, *, steps: bool = False, progress: Progress | None = None) -> Result:
    """With `steps`, each member has its working and all else that its sheet shows."""
    runner = Runner(job)
    waiting = []
    for rows in runner.read(progress or (lambda _: None)):
        runner.shapes.find_for_new_members()
        takes_loads = runner.takes_loads(rows.member)
        if takes_loads.any():
            waiting.append(rows[takes_loads])
            rows = rows[~takes_loads]
        runner.sieve.add(rows)
    return runner.result(runner.frame(Rows.join(waiting)), steps=steps)


class Runner:
    """One job on its way to a result. Problems are gathered all the way, and raised together at the end."""

    def __init__(self, job: GivenJob, *, sizing: bool = False) -> None:
        problems = Problems(job.problems)
        self._tables = tables_of(job, problems)
        if self._tables is not None:
            job = self._tables.job  # with the method and edition that they state
        self.run = Run.of(job, _roster_of(job), problems)
        self.shapes = ShapeFinder(self.run, sizing=sizing)
        self.sieve = Sieve(self.run)

    def read(self, progress: Progress) -> Iterator[Rows]:
        """The rows that the job and its tables give, a block at a time."""
        run = self.run
        with run.problems.catching():
            yield from gather(run.job, self._tables, run.roster, run.problems, progress)

    def takes_loads(self, member: Indices) -> Mask:
        """By row, whether its member's forces are still to be worked out."""
        entries = self.run.roster.entries
        present = np.flatnonzero(np.bincount(member))
        by_member = np.zeros(len(entries), dtype=np.bool_)
        by_member[present] = [kind_for(entries[index]).TAKES_LOADS for index in present.tolist()]
        return by_member[member]

    def frame(self, given: Rows) -> Framing:
        """Once all is read. `given` are the rows that have not gone to the sieve."""
        self._enrol_typed_members()
        framing = Framing(self.run, given)
        self._warn_of_idle_cases(framing)
        self._warn_of_idle_floors()
        self.shapes.find_for_new_members()
        return framing

    def result(self, framing: Framing, *, steps: bool) -> Result:
        run = self.run
        framing.analyse()
        framing.collect_rows()
        for kind in framing.kinds:
            if len(kind.rows):
                self.sieve.add(kind.rows)
        for index, reason in self.sieve.in_doubt():
            run.roster.entries[index].unchecked += (reason,)

        record = Record(
            roster=run.roster,
            steels=run.steel_list.steels,
            steel_of_member=run.steel_list.of_members,
            checked_rows=self.sieve.kept(),
            row_counts=self.sieve.row_counts(),
            rows_without_loads=Rows.join([kind.given for kind in framing.kinds if kind.TAKES_LOADS]),
            names_method=run.names_method,
        )
        members = self._members(framing, record, worked=steps and not run.problems)
        sections = self._sections()
        self._raise_problems()
        if not members and not sections:
            tables = ", ".join(f"[[{table}]]" for table in MEMBER_TABLES)
            mend = f"Add {tables}, a schedule or a force table."
            raise InputError.of("The job has nothing to check.", mend, Place(run.job.name))
        return Result(run.job, tuple(members), sections, tuple(run.roster.readings), tuple(run.roster.warnings), record)

    def _enrol_typed_members(self) -> None:
        run = self.run
        for typed, place in run.roster.typed_members:
            if typed.id in run.roster.index:
                run.problems.add("Another member or beam has this id.", "Give each its own.", place.at("id"))
                continue
            entry = Entry.of(self._with_its_designation(typed, place), place)
            entry.damaged = typed.id in run.job.damaged
            run.roster.add(entry)

    def _with_its_designation(self, typed: AnyMember, place: Place) -> AnyMember:
        spec = self.run.job.spec
        with self.run.problems.catching(place):
            if isinstance(typed, Beam):
                return with_its_designation(typed, spec.chosen.get(typed.id), spec.shapes)
        return typed

    def _warn_of_idle_cases(self, framing: Framing) -> None:
        """A mistyped case in one of the job's combinations would leave its load out of that one."""
        job = self.run.job
        if not framing.loadings or job.has_force_table:
            return
        with_loads = {load.case for loading in framing.loadings.values() for load in loading.loads}
        if idle := [case for case in Combiner(job).own_cases if case not in with_loads and not kind_of(case)]:
            self.run.roster.warnings.append(f"No load has the case {', '.join(idle)}, which a combination names.")

    def _warn_of_idle_floors(self) -> None:
        roster = self.run.roster
        if floors := self.run.job.spec.floors:
            named = {(entry.typed.floor or "").strip() for entry in roster.entries if isinstance(entry.typed, Beam)}
            roster.warnings += [f"No beam is on the floor {name}." for name in floors if name not in named]

    def _members(self, framing: Framing, record: Record, *, worked: bool) -> list[MemberResult]:
        run = self.run
        results = MemberResults(
            run, framing, record.checked_rows, record.row_counts, worked=worked, sized=self.shapes.choices
        )
        members = results.of(range(len(run.roster.entries)))
        if not run.problems:
            for index, hinges in _hinges(run, members, results.assessment, framing).items():
                members[index] = judged(members[index], hinges)
            for kind in framing.kinds:
                for index, warning in kind.advice({index: members[index] for index in kind.members}):
                    members[index] = replace(members[index], warnings=(*members[index].warnings, warning))
        for index, entry in enumerate(run.roster.entries):
            member = members[index]
            if entry.id in run.roster.listed_forces:
                member = held_to_listed_forces(member, entry, run.roster.listed_forces[entry.id], run.units)
            if index in run.roster.overshoots:
                member = held_to_unseen_peak(member, entry, run.roster.overshoots[index])
            members[index] = held_to_limits(member, entry, run)
        return members

    def _sections(self) -> dict[str, SectionAnalysis]:
        job = self.run.job
        if not job.spec.sections:
            return {}
        from shapecheck.engine.sections.analysis import analyse

        sections = {}
        for name, document in job.spec.sections.items():
            place = job.place("sections", name)
            with self.run.problems.catching(place):
                sections[name] = analyse({"units": job.spec.units} | document, place=place, name_in_job=name)
        return sections

    def _raise_problems(self) -> None:
        job = self.run.job
        problems = self.run.problems
        for name in job.spec.chosen.keys() - self.run.roster.index.keys():
            problems.add("The job has no member of this id.", "Remove it.", job.place("chosen", name))
        if problems and job.warnings:  # a garbled name may be their cause
            problems.add(*IN_A_CODE_PAGE, Place(job.name))
        problems.raise_any()


def _roster_of(job: GivenJob) -> Roster:
    """`[[members]]` are read as rows, with the tables. The others join once all of those are in."""
    roster = Roster(warnings=list(job.warnings))
    for table in (model.TABLE for model in MEMBER_MODELS if model is not Member):
        roster.typed_members += [
            (typed, job.place(table, number)) for number, typed in enumerate(getattr(job.spec, table))
        ]
    return roster


def _hinges(run: Run, members: list[MemberResult], assessment: Assessment, framing: Framing) -> dict[int, list[Hinge]]:
    """By member, the assumptions that its pass rests on."""
    is_passing = [member.status == "pass" and member.has_forces for member in members]
    found = list(assessment.second_run.hinges(np.array(is_passing, dtype=np.bool_)))
    found += hinges_on_the_method(run, assessment.rows, np.flatnonzero(is_passing).tolist())
    for kind in framing.kinds:
        found += kind.hinges({index: members[index].ratio or 0.0 for index in kind.members if is_passing[index]})

    hinges = defaultdict(list)
    for index, hinge in found:
        hinges[index].append(hinge)
    return hinges
