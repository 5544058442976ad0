"""Deciding what is done with the rows of each output case, by what the table and the job say of it."""

from __future__ import annotations

from collections import defaultdict
from enum import IntEnum
from typing import NamedTuple

from shapecheck.codes.asce7.cases import CASE_KINDS, kind_called
from shapecheck.errors import Place, Problems, suggest
from shapecheck.job.reading import Reading
from shapecheck.job.roster import Roster
from shapecheck.job.schema import Job
from shapecheck.job.table_options import ForcesOptions
from shapecheck.mechanics.beams.loading import LoadCombination
from shapecheck.readers.force_tables.cases.combinations import IGNORE, cases_with_factors, combinations_for
from shapecheck.readers.force_tables.cases.names import aliases, envelope_name, envelope_permuted
from shapecheck.readers.force_tables.cases.output_case import OutputCase, Spread
from shapecheck.readers.force_tables.cases.report import CaseTally, Dropped, Grounds, Report
from shapecheck.readers.tables.wildcards import wildcard


class Role(IntEnum):
    DROPPED = 0
    DESIGN = 1  # checked as it is
    ENVELOPE = 2  # its extremes are paired first
    LOAD_CASE = 3  # combined with the others first


class Treatment(NamedTuple):
    """What is done with the rows of one output case."""

    role: Role
    code: int = 0  # of a load case, its index in `Tally.load_cases`; otherwise the roster's code for the combination
    spread: Spread = Spread.EXACT
    is_min: bool = False


class Cases:
    def __init__(self, options: ForcesOptions, job: Job, roster: Roster, problems: Problems, place: Place) -> None:
        self.tally = CaseTally()
        self.nonlinear: dict[int, int] = {}  # for each such case's code as an envelope, its code as it stands
        self._permutations: dict[str, set[int]] = defaultdict(set)  # by envelope, their codes

        self._options = options
        self._job = job
        self._roster = roster
        self._problems = problems
        self._place = place
        self._kinds = self._read_kinds()

    def _read_kinds(self) -> dict[str, str]:
        """The job's `cases`: by name, in lower case, the kind of load."""
        with_factors = cases_with_factors(self._job)
        allowed = (*CASE_KINDS, IGNORE)
        kinds = {}
        for name, typed in self._options.cases.items():
            kind = typed if typed in with_factors else kind_called(typed) or typed
            kinds[name.casefold()] = kind
            if kind not in allowed and not self._job.combinations:
                place = self._place.at(f"forces.cases.{name}")
                self._problems.add(f"{typed!r} is not a kind of load.", suggest(typed, allowed), place)
        return kinds

    def sort(self, case: OutputCase, row_count: int) -> Treatment:
        """Decides on some rows of one case, and enters them in the tally."""
        if case.is_mode_shape:
            return self._drop(case, Dropped.MODE_SHAPES, row_count)
        self.tally.seen[case.name] = None

        kind = self._kind_in_job(case)
        if kind == IGNORE:
            return self._drop(case, Dropped.IGNORED, row_count)
        if kind is not None:
            return self._as_load_case(case, kind)

        is_asked_for = self._is_asked_for(case)
        if not is_asked_for and (reason := self._reason_to_drop(case)):
            return self._drop(case, reason, row_count)
        self.tally.design[case.name] = _grounds(case, is_asked_for=is_asked_for)
        return self._as_design(case) if case.spread is Spread.EXACT else self._as_envelope(case)

    def _kind_in_job(self, case: OutputCase) -> str | None:
        for alias in map(str.casefold, aliases(case.name)):
            if alias and alias in self._kinds:
                self.tally.matched_options.add(alias)
                return self._kinds[alias]
        return None

    def _is_asked_for(self, case: OutputCase) -> bool:
        """Whether the job's `combinations` name it."""
        names = aliases(case.name)
        patterns = [pattern for pattern in self._options.combinations if any(map(wildcard(pattern).match, names))]
        self.tally.matched_options.update(patterns)
        return bool(patterns)

    def _reason_to_drop(self, case: OutputCase) -> Dropped | None:
        """For a case that the job does not name."""
        if case.is_load_case:
            if not case.type and not self._options.combinations:
                self.tally.dropped_by_name[case.name] = None
            return Dropped.LOAD_CASES
        if self._options.combinations:
            return Dropped.NOT_ASKED_FOR
        if self._kinds and not case.type:  # in a table of load cases, it is presumably one more
            return Dropped.LOAD_CASES
        return None

    def _drop(self, case: OutputCase, reason: Dropped, row_count: int) -> Treatment:
        self.tally.dropped[reason][case.name] += row_count
        return Treatment(Role.DROPPED)

    def _as_load_case(self, case: OutputCase, kind: str) -> Treatment:
        load_cases = self.tally.load_cases
        load_cases.setdefault(case.name, kind)
        spread = case.spread
        if case.is_extreme and not case.type and kind == "E":  # may be a response spectrum
            spread = Spread.EITHER_SIGN
        elif spread is Spread.EXACT and case.step_number:
            spread = Spread.BOUND
        return Treatment(Role.LOAD_CASE, list(load_cases).index(case.name), spread)

    def _as_envelope(self, case: OutputCase) -> Treatment:
        extremes = {"max", "min"} if case.spread is Spread.EITHER_SIGN else {case.step[:3]}
        self.tally.extremes[case.name] |= extremes
        code = self._roster.combo(envelope_name(case.name))
        if case.is_nonlinear_combination:
            self.nonlinear[code] = self._roster.combo(case.name)
        return Treatment(Role.ENVELOPE, code, case.spread, is_min=case.step.startswith("min"))

    def _as_design(self, case: OutputCase) -> Treatment:
        name = f"{case.name}, step {case.step_number}" if case.step_number else case.name
        code = self._roster.combo(name or None)
        if case.is_in_design_table and (envelope := envelope_permuted(case.name)):
            self._permutations[envelope].add(code)
        return Treatment(Role.DESIGN, code)

    def permutations(self) -> list[int]:
        """The codes of the combinations that are an envelope's pairings, whose rows make no moment diagram."""
        return [code for codes in self._permutations.values() if len(codes) > 1 for code in codes]

    def combinations(self) -> tuple[LoadCombination, ...]:
        """Those by which the load cases are to be combined."""
        return combinations_for(self.tally.load_cases, self._job, self._problems, self._place)

    def report(self, reading: Reading, file: str) -> None:
        """Once every row has been sorted."""
        warnings = self._roster.warnings
        Report(
            self.tally, self._options, self._job.method, file, reading, warnings, self._problems, self._place
        ).write()


def _grounds(case: OutputCase, *, is_asked_for: bool) -> Grounds:
    if is_asked_for:
        return Grounds.ASKED_FOR_LOAD_CASE if case.is_load_case else Grounds.CERTAIN
    if case.is_static_combination:
        return Grounds.STATIC
    return Grounds.CERTAIN if case.type or not case.name else Grounds.UNTYPED
