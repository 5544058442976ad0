"""Of a big job's rows, those that can bear on a result."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.calc.runs import starts_of_runs
from shapecheck.engine.base_forces import BaseForces, members_on_plates
from shapecheck.engine.evaluate import BATCH, NO_RATIO, Evaluated
from shapecheck.engine.run import Run
from shapecheck.engine.scattered import Scattered
from shapecheck.engine.second_run import DECIDING, SecondRun
from shapecheck.fields import Assumption
from shapecheck.job.rows import Indices, Rows, first_of_each, grown, raise_greatest
from shapecheck.results.check import passes

KEPT_WHOLE = 16_384  # rows: so few are not worth sifting
_FEW = 0.01  # of a block: so few rows cost less to keep than to run a second time
_MANY_ROWS_EACH = 20


class Sieve:
    """Takes a job's rows a block at a time, and keeps those that govern a check or first raise a note.

    It keeps too the row that is worst with each value that cannot be known, since that may decide the verdict;
    and those with the greatest forces on a base plate.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self._counts: Indices = np.zeros(0, dtype=np.intp)
        self._kept: list[Rows] = []
        self._scattered = Scattered()
        # Each of these arrays is by member.
        self._greatest_of_check: dict[str, Values] = {}
        self._greatest_if_adverse: dict[Assumption, Values] = {}
        self._greatest_at_the_base: dict[str, Values] = {}
        self._has_had: dict[Hashable, Mask] = {}
        self._is_on_a_plate: Mask = np.zeros(0, dtype=np.bool_)

    @property
    def _member_count(self) -> int:
        return len(self._run.roster.entries)

    @property
    def _is_sifting(self) -> bool:
        return bool(self._counts.sum() > KEPT_WHOLE)

    def add(self, rows: Rows) -> None:
        self._counts = self.row_counts() + np.bincount(rows.member, minlength=self._member_count)
        self._scattered.add(rows, self._member_count)
        self._kept.append(rows[self._worth_keeping(rows)] if self._is_sifting else rows)

    def kept(self) -> Rows:
        return Rows.join(self._kept)

    def row_counts(self) -> Indices:
        """By member, before sifting."""
        return grown(self._counts, self._member_count, 0)

    def in_doubt(self) -> Iterable[tuple[int, str]]:
        """The members whose verdict may lie in rows that were not kept, each with its reason."""
        return self._scattered.reasons(self._run.roster) if self._is_sifting else ()

    def _worth_keeping(self, rows: Rows) -> Mask:
        keep = self._describing(rows)
        keep[self._bearing_on_a_base(rows)] = True
        steel = self._run.steel_list.of_members[rows.member]
        second_run = SecondRun(self._run, rows, steel, rows.member, DECIDING)
        for evaluated in self._run.evaluator.evaluate(rows, steel, size=_batch_size(rows)):
            member = rows.member[evaluated.positions]
            keep[evaluated.positions[self._governing_or_noted(evaluated, member)]] = True
            second_run.consider(evaluated)

        may_pass = self._may_pass()
        in_doubt = second_run.rows_in_doubt(may_pass)
        if len(in_doubt) <= _FEW * len(rows):
            keep[in_doubt] = True
            return keep
        for assumption, positions, ratio in second_run.failing(may_pass):
            greatest = self._grown(self._greatest_if_adverse.get(assumption))
            self._greatest_if_adverse[assumption] = greatest
            keep[positions[raise_greatest(greatest, rows.member[positions], ratio)]] = True
        return keep

    def _describing(self, rows: Rows) -> Mask:
        """The rows that tell what a member is, whatever their ratios."""
        keep = np.zeros(len(rows), dtype=np.bool_)
        keep[self._first_with("any", rows.member, np.ones(len(rows), dtype=np.bool_))] = True
        keep[self._first_with("forces", rows.member, rows.has_forces())] = True
        keep[self._first_with("no force", rows.member, rows.blank())] = True
        for name, late in self._run.roster.given_late.items():
            gives_it = rows.column(name) == grown(late, self._member_count, np.nan)[rows.member]
            keep[first_of_each(rows.member, np.flatnonzero(gives_it))] = True
        return keep

    def _bearing_on_a_base(self, rows: Rows) -> Indices:
        """The rows that a base plate is checked for, or that are listed for its anchors."""
        newcomers = range(len(self._is_on_a_plate), self._member_count)
        self._is_on_a_plate = grown(self._is_on_a_plate, self._member_count, False)
        self._is_on_a_plate[members_on_plates(self._run, newcomers)] = True
        if not self._is_on_a_plate.any():
            return np.zeros(0, dtype=np.intp)
        positions = np.flatnonzero(self._is_on_a_plate[rows.member])
        on_plates = rows[positions]
        kept = []
        for name, sizes in BaseForces(self._run, on_plates).measures().items():
            greatest = grown(self._greatest_at_the_base.get(name, np.zeros(0)), self._member_count, 0.0)
            self._greatest_at_the_base[name] = greatest
            kept.append(positions[raise_greatest(greatest, on_plates.member, sizes)])
        return np.concatenate(kept)

    def _governing_or_noted(self, evaluated: Evaluated, member: Indices) -> Indices:
        rows = [np.zeros(0, dtype=np.intp)]
        for check, ratio in evaluated.ratios:
            greatest = self._grown(self._greatest_of_check.get(check.name))
            self._greatest_of_check[check.name] = greatest
            rows.append(raise_greatest(greatest, member, ratio))

        repeats = Counter[Hashable]()  # one subject may come up once for each axis
        for note in evaluated.outcome.notes:
            subject = (note.kind, note.field, note.subject)
            repeats[subject] += 1
            rows.append(self._first_with((subject, repeats[subject]), member, evaluated.rows_of(note)))
        return np.concatenate(rows)

    def _grown(self, greatest: Values | None) -> Values:
        return grown(np.zeros(0) if greatest is None else greatest, self._member_count, NO_RATIO)

    def _may_pass(self) -> Mask:
        """By member, whether no row has failed so far."""
        may_pass = np.ones(self._member_count, dtype=np.bool_)
        for greatest in self._greatest_of_check.values():
            may_pass[: len(greatest)] &= passes(greatest)
        return may_pass

    def _first_with(self, trait: Hashable, member: Indices, has_it: Mask) -> Indices:
        """Each member's first row that has the trait, unless an earlier block had one."""
        has_had = grown(self._has_had.get(trait, np.zeros(0, dtype=np.bool_)), self._member_count, False)
        self._has_had[trait] = has_had
        first = first_of_each(member, np.flatnonzero(has_it))
        first = first[~has_had[member[first]]]
        has_had[member[first]] = True
        return first


def _batch_size(rows: Rows) -> int:
    """Where members have many rows each, most values are held once for a member, and more rows fit in the cache."""
    members = len(starts_of_runs(rows.member))
    return 4 * BATCH if len(rows) >= _MANY_ROWS_EACH * members else BATCH
