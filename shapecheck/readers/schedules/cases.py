"""Rows of a schedule that are bare load cases, such as DL and LL, and not combinations."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from shapecheck.calc import Values
from shapecheck.calc.runs import starts_of_runs
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.asce7.cases import LATERAL, kind_called
from shapecheck.errors import Place, Problems
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import Rows
from shapecheck.job.values import LOADS
from shapecheck.readers.force_tables.cases import combinations_for, reads_as_combination

_MIXED = (
    "Its rows {cases} are load cases, and {others} is not known as one, so they cannot be combined. "
    "Name each D, L, Lr, S, R, W or E, or give the combinations."
)
_FACTORED = (
    "Its rows {cases} are load cases, but its forces are named as those of a combination. "
    "Head them P, Mx and so on to have the cases combined, or give the combinations."
)
_INCOMPLETE = "Its load cases cannot be combined: each needs one row at each station."
_SUPERPOSED = "The load cases {cases} are combined by superposition, which leaves out second-order effects."
_NO_STATION = -1.0


class LoadCaseRows:
    """Holds them back until all of a member's rows are in, and then combines them."""

    def __init__(self, job: GivenJob, roster: Roster, problems: Problems) -> None:
        self._job = job
        self._roster = roster
        self._problems = problems
        self._held: list[Rows] = []
        self._is_a_case = np.zeros(0, dtype=bool)  # for each name among the roster's combinations
        self._named_as_factored: set[int] = set()  # the members whose held forces are called Pu or the like
        self._other_names: dict[int, set[str]] = defaultdict(set)  # by member, those of its rows that are not held

    def without_them(self, rows: Rows, *, are_named: bool) -> Rows:
        """The rows that need not be held back. `are_named`: their forces are called Pu, Ma or the like."""
        new_names = self._roster.combos[len(self._is_a_case) :]
        are_cases = np.array([bool(name and kind_called(name)) for name in new_names], dtype=bool)
        self._is_a_case = np.append(self._is_a_case, are_cases)
        if not self._is_a_case.any():
            return rows
        is_held = self._is_a_case[rows.combo]
        self._held.append(rows[is_held])
        if are_named:
            self._named_as_factored.update(np.unique(rows.member[is_held]).tolist())
        others = rows[~is_held]
        self._record_names(others)
        return others

    def released(self) -> Iterator[Rows]:
        """The rows that were held back, combined where they can be."""
        rows = Rows.join(self._held)
        if not len(rows):
            return
        rows = rows[np.argsort(rows.member, kind="stable")]
        bounds = [*starts_of_runs(rows.member).tolist(), len(rows)]
        with self._problems.catching(Place(self._job.name)):
            yield Rows.join([self._of_member(rows[start:stop]) for start, stop in pairwise(bounds)])

    def _record_names(self, rows: Rows) -> None:
        names = self._roster.combos
        for pair in np.unique(rows.member * len(names) + rows.combo).tolist():
            member, combo = divmod(pair, len(names))
            if name := names[combo]:
                self._other_names[member].add(name)

    def _of_member(self, rows: Rows) -> Rows:
        member = rows.member.item(0)
        entry = self._roster.entries[member]
        other_names = self._other_names[member]
        names = [self._roster.combos[code] or "" for code in rows.combo.tolist()]
        kind_by_case = {name: kind_called(name) or "" for name in names}
        if _stand_as_they_are(kind_by_case, other_names):
            return rows

        cases = ", ".join(kind_by_case)
        if not other_names and member not in self._named_as_factored:
            entry.assumptions += (_SUPERPOSED.format(cases=cases),)
            return self._combined(rows, entry, names, kind_by_case)
        if "D" in kind_by_case.values() and len(kind_by_case) + len(other_names) > 1:
            reason = _MIXED if other_names else _FACTORED
            entry.unchecked += (reason.format(cases=cases, others=", ".join(sorted(other_names))),)
        return rows

    def _combined(self, rows: Rows, entry: Entry, names: list[str], kind_by_case: dict[str, str]) -> Rows:
        """A row for each combination at each station. `names` has the load case of each row."""
        stations = np.nan_to_num(rows.column("station"), nan=_NO_STATION)
        combined = []
        for station in np.unique(stations).tolist():
            at_station = np.flatnonzero(stations == station)
            cases = [names[row] for row in at_station]
            if sorted(cases) != sorted(kind_by_case):
                entry.unchecked += (_INCOMPLETE,)
                return rows
            for combination in combinations_for(kind_by_case, self._job.spec, self._problems, Place(self._job.name)):
                factors = np.array([combination.factors.get(case, 0.0) for case in cases])
                combined.append(_factored_sum(rows[at_station], factors, self._roster.combo(combination.name)))
        return Rows.join(combined)


def _stand_as_they_are(kind_by_case: dict[str, str], other_names: set[str]) -> bool:
    """Whether a member's rows that are named like load cases are combinations after all, or stand beside some."""
    if set(kind_by_case.values()) <= set(LATERAL) or any(map(reads_as_combination, other_names)):
        return True
    # Beside A, B and C, a row D is only the next letter.
    is_spelt_out = any(len(name) > 1 for name in kind_by_case) or {"D", "L"} <= kind_by_case.keys()
    return bool(other_names) and not is_spelt_out


def _factored_sum(cases: Rows, factors: Values, combo: int) -> Rows:
    """One row. What is not a force is as on the first of the cases."""
    fields = {}
    for name, values in cases.fields.items():
        if name in LOADS and not np.isnan(values).all():
            fields[name] = np.array([factors @ np.nan_to_num(values)])
        elif name in FIELDS and FIELDS[name].per_row and (values != values[0]).any():
            fields[name] = np.array([np.nan])  # a Cb of one case is not that of their sum
        else:
            fields[name] = values[:1]
    return Rows(cases.member[:1], np.array([combo]), fields)
