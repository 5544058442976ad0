"""Rows of a schedule that are bare load cases, such as DL and LL, and not combinations."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.asce7.cases import LATERAL, kind_called
from shapecheck.errors import Place, Problems
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Roster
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
_SUPERPOSED = "The load cases {cases} are combined by superposition, which leaves out second-order effects."


class LoadCaseRows:
    """Holds them back until all of a member's rows are in."""

    def __init__(self, job: GivenJob, roster: Roster, problems: Problems) -> None:
        self._job = job
        self._roster = roster
        self._problems = problems
        self._held: list[Rows] = []
        self._is_case = np.zeros(0, dtype=bool)  # by combination
        self._named: set[int] = set()  # the members whose held forces are called Pu or the like
        self._others: dict[int, set[str]] = defaultdict(set)  # the names of a member's other rows

    def without_them(self, rows: Rows, *, are_named: bool) -> Rows:
        combos = self._roster.combos
        fresh = [bool(name and kind_called(name)) for name in combos[len(self._is_case) :]]
        self._is_case = np.append(self._is_case, np.array(fresh, dtype=bool))
        if not self._is_case.any():
            return rows
        is_case = self._is_case[rows.combo]
        others = rows[~is_case]
        for pair in np.unique(others.member * len(combos) + others.combo).tolist():
            self._others[pair // len(combos)].add(combos[pair % len(combos)] or "")
        self._held.append(rows[is_case])
        if are_named:
            self._named.update(np.unique(rows.member[is_case]).tolist())
        return others

    def released(self) -> Iterator[Rows]:
        rows = Rows.join(self._held)
        if not len(rows):
            return
        rows = rows[np.argsort(rows.member, kind="stable")]
        starts = starts_of_runs(rows.member).tolist()
        with self._problems.catching(Place(self._job.name)):
            yield Rows.join([self._of_member(rows[a:b]) for a, b in zip(starts, [*starts[1:], len(rows)], strict=True)])

    def _of_member(self, rows: Rows) -> Rows:
        index = rows.member.item(0)
        combos = self._roster.combos
        entry = self._roster.entries[index]
        others = self._others[index] - {""}
        names = [combos[code] or "" for code in rows.combo.tolist()]
        cases = {name: kind_called(name) or "" for name in names}
        is_spelt_out = any(len(name) > 1 for name in cases) or {"D", "L"} <= cases.keys() or not others
        is_only_lateral = set(cases.values()) <= set(LATERAL)
        if is_only_lateral or not is_spelt_out or any(map(reads_as_combination, others)):
            return rows  # they are combinations, or stand beside them
        listed = ", ".join(cases)
        if index in self._named or others:
            if "D" in cases.values() and len(cases) + len(others) > 1:
                reason = _MIXED if others else _FACTORED
                entry.unchecked += (reason.format(cases=listed, others=", ".join(sorted(others))),)
            return rows
        entry.assumptions += (_SUPERPOSED.format(cases=listed),)
        return self._combined(rows, names, cases)

    def _combined(self, rows: Rows, names: list[str], cases: dict[str, str]) -> Rows:
        stations = np.nan_to_num(rows.column("station"), nan=-1.0)
        pieces = []
        for station in np.unique(stations).tolist():
            at = np.flatnonzero(stations == station)
            if sorted(names[row] for row in at) != sorted(cases):
                reason = "Its load cases cannot be combined: each needs one row at each station."
                self._roster.entries[rows.member.item(0)].unchecked += (reason,)
                return rows
            for combination in combinations_for(cases, self._job.spec, self._problems, Place(self._job.name)):
                factors = np.array([combination.factors.get(names[row], 0.0) for row in at])
                piece = rows[at[:1]]
                for name in piece.fields.keys() & FIELDS.keys():
                    values = rows.fields[name][at]
                    if name in LOADS and not np.isnan(values).all():
                        piece.fields[name] = np.array([factors @ np.nan_to_num(values)])
                    elif FIELDS[name].per_row and (values != values[0]).any():
                        piece.fields[name] = np.array([np.nan])  # a Cb of one case is not that of their sum
                pieces.append(Rows(piece.member, np.array([self._roster.combo(combination.name)]), piece.fields))
        return Rows.join(pieces)
