"""The record of how a force table's cases were sorted, and what the user is told of it."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from enum import Enum, auto

from shapecheck.codes.asce7.cases import CASE_KINDS
from shapecheck.errors import Place, Problems, suggest
from shapecheck.job.reading import Reading
from shapecheck.job.table_options import ForcesOptions
from shapecheck.readers.force_tables.cases.combinations import IGNORE
from shapecheck.readers.force_tables.cases.names import reads_as_combination
from shapecheck.readers.force_tables.wording import listed

_MOST_SUGGESTED = 200


class Dropped(Enum):
    MODE_SHAPES = "mode shapes"
    IGNORED = "cases that the job ignores"
    LOAD_CASES = "load cases"
    NOT_ASKED_FOR = "combinations that the job does not name"


class Grounds(Enum):
    """On which a case is checked as it is."""

    CERTAIN = auto()  # the table calls it a combination, or the job names it, or the table has no cases at all
    ASKED_FOR_LOAD_CASE = auto()  # the job names it, though it has no factors
    STATIC = auto()  # its type is a load case's, but it is nonlinear or its name shows factors
    UNTYPED = auto()  # the table gives no types, and its name is not that of a load case


@dataclass
class CaseTally:
    """Each collection is by the case's name, in the order of the table."""

    seen: dict[str, None] = field(default_factory=dict)
    load_cases: dict[str, str] = field(default_factory=dict)  # those to be combined, each with its kind
    design: dict[str, Grounds] = field(default_factory=dict)
    extremes: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))  # of envelopes: "max", "min"
    dropped: dict[Dropped, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))  # rows
    dropped_by_name: dict[str, None] = field(default_factory=dict)  # as load cases, on no other evidence
    matched_options: set[str] = field(default_factory=set)  # entries of the job's `cases` and `combinations`

    def design_on(self, grounds: Grounds) -> list[str]:
        return [name for name in self.design if self.design[name] is grounds]

    def half_envelopes(self) -> list[str]:
        """Those that have only their Max or only their Min rows."""
        return [name for name, extremes in self.extremes.items() if len(extremes) < 2]


@dataclass
class Report:
    """Made once every row has been sorted. It may find that what was taken for design forces is not."""

    tally: CaseTally
    options: ForcesOptions
    method: str
    file: str
    reading: Reading
    warnings: list[str]
    problems: Problems
    job_place: Place

    def write(self) -> None:
        tally = self.tally
        for reason, counts in tally.dropped.items():
            self.reading.note(f"{counts.total():,} rows of {reason.value} were dropped: {listed(counts)}.")

        unused_load_cases = list(tally.dropped.get(Dropped.LOAD_CASES, ()))
        unused_load_cases += self._review_static(is_beside_load_cases=bool(unused_load_cases))
        unused_load_cases += self._review_untyped()
        self._warn_of_design_forces()
        self._refuse_unmatched_options()

        has_nothing_to_check = not tally.design and not tally.load_cases
        if unused_load_cases and tally.load_cases and not self.options.combinations:
            self.problems.add(
                f"{self.file} has load cases that `cases` does not mention: {listed(unused_load_cases)}.",
                f'Give each its kind ({", ".join(CASE_KINDS)}) or "{IGNORE}".',
                self.job_place.at("forces.cases"),
            )
        elif has_nothing_to_check and tally.dropped and not self.problems:
            self._refuse_without_design_forces(unused_load_cases)

    def _review_static(self, *, is_beside_load_cases: bool) -> list[str]:
        """Returns those that turn out to be load cases: beside DEAD and LIVE alone, PDELTA or PUSH is one more."""
        static = self.tally.design_on(Grounds.STATIC)
        doubtful = [name for name in static if not reads_as_combination(name)]
        if is_beside_load_cases and len(doubtful) == len(self.tally.design):
            self.tally.design.clear()
            return doubtful
        if static:
            self.reading.note(
                f"These static cases hold whole combinations, and are checked as they are: {listed(static)}."
            )
        if doubtful:
            self.warnings.append(
                f"These nonlinear cases are taken as {self.method} design forces: {listed(doubtful)}. Name the "
                "cases to be checked under `combinations` to confirm that."
            )
        return []

    def _review_untyped(self) -> list[str]:
        """Returns those that turn out to be load cases: beside DEAD and LIVE alone, CRANE is one more."""
        tally = self.tally
        untyped = tally.design_on(Grounds.UNTYPED)
        if untyped:
            self.warnings.append(
                f"{self.file} does not say which cases are combinations. These are taken as {self.method} design "
                f"forces: {listed(untyped)}. Name them under `combinations` to confirm that."
            )
        if not tally.dropped_by_name:
            return []
        self.warnings.append(
            f"By their names, these are load cases and are not checked: {listed(tally.dropped_by_name)}. If any is a "
            "combination, name all the combinations under `combinations`."
        )
        if len(untyped) < len(tally.design) or any(map(reads_as_combination, untyped)):
            return []
        tally.design.clear()
        return untyped

    def _warn_of_design_forces(self) -> None:
        if unfactored := self.tally.design_on(Grounds.ASKED_FOR_LOAD_CASE):
            self.warnings.append(
                f"As the job asks, these load cases are taken as design forces, with no factors: {listed(unfactored)}."
            )
        if halves := self.tally.half_envelopes():
            self.warnings.append(
                f"{self.file} has only the Max or only the Min rows of "
                f"{listed(name or 'its envelope' for name in halves)}; the other extreme is unseen."
            )

    def _refuse_unmatched_options(self) -> None:
        for option, names in (("cases", self.options.cases), ("combinations", self.options.combinations)):
            for name in names:
                is_matched = not self.tally.matched_options.isdisjoint((name, name.casefold()))
                if not is_matched and self.options.cases.get(name) != IGNORE:
                    mend = suggest(name, list(self.tally.seen)[:_MOST_SUGGESTED])
                    self.problems.add(f"{self.file} has no case {name!r}.", mend, self.job_place.at(f"forces.{option}"))

    def _refuse_without_design_forces(self, load_cases: list[str]) -> None:
        contents = []
        if load_cases:
            contents.append(f"the load cases {listed(load_cases)}")
        if mode_rows := self.tally.dropped[Dropped.MODE_SHAPES].total():
            contents.append(f"{mode_rows:,} rows of mode shapes")
        if contents:
            cause = f"The table has no load combination, only {' and '.join(contents)}."
        else:
            cause = "The table has no load combination that the job uses."

        example = ", ".join(f'"{name}" = "{kind}"' for name, kind in zip(load_cases or ["Dead"], "DL", strict=False))
        self.problems.add(
            f"{cause} Bare load cases are not design forces.",
            "Export the combinations. Or, under [forces] in a job file, have the cases combined with cases = "
            f'{{ {example} }}, or name those that are already factored with combinations = ["NAME"].',
            Place(self.file),
        )
