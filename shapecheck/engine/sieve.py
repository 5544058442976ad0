"""Of a big job's rows, those that can bear on a result."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.calc.runs import starts_of_runs
from shapecheck.engine.evaluate import BATCH, Evaluator, ratios
from shapecheck.engine.scattered import Scattered
from shapecheck.engine.second_run import DECIDING, SecondRun
from shapecheck.fields import Assumption
from shapecheck.job.rows import Indices, Rows, first_of_each, grown, raise_greatest
from shapecheck.results.job import passes

_FEW = 0.01  # of a block: so few rows cost less to keep than to run a second time
KEPT_WHOLE = 16_384  # rows: so few are not worth sifting
_MANY_ROWS_EACH = 20


class Sieve:
    """Takes a job's rows a block at a time, and keeps those that govern a check or first raise a note.

    It keeps too the row that is worst with each value that cannot be known, since that may decide the verdict.
    """

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator
        self.counts: Indices = np.zeros(0, dtype=np.intp)  # of each member's rows
        self._kept: list[Rows] = []
        self._scattered = Scattered()
        self._greatest: dict[str | Assumption, Values] = {}
        self._seen: dict[Hashable, Mask] = {}

    def add(self, rows: Rows) -> None:
        steel = self.evaluator.stock.of_members()
        self.counts = grown(self.counts, len(steel), 0) + np.bincount(rows.member, minlength=len(steel))
        self._scattered.add(rows, len(steel))
        small = self.counts.sum() <= KEPT_WHOLE
        self._kept.append(rows if small else rows[self._worth_keeping(rows, steel)])

    def kept(self) -> Rows:
        return Rows.join(self._kept)

    def in_doubt(self) -> Iterable[tuple[int, str]]:
        """The members whose verdict may lie in rows that were not kept, each with its reason."""
        return self._scattered.reasons(self.evaluator.stock.roster) if self.counts.sum() > KEPT_WHOLE else ()

    def _worth_keeping(self, rows: Rows, steel: Indices) -> Mask:
        keep = np.zeros(len(rows), dtype=np.bool_)
        keep[self._first_seen("any", rows.member, np.True_)] = True
        keep[self._first_seen("loaded", rows.member, rows.has_forces())] = True
        keep[self._first_seen("blank", rows.member, rows.blank())] = True
        for name, late in self.evaluator.stock.roster.given_late.items():
            gives_it = rows.column(name) == grown(late, len(steel), np.nan)[rows.member]
            keep[first_of_each(rows.member, np.flatnonzero(gives_it))] = True
        of_row = steel[rows.member]
        second_run = SecondRun(self.evaluator, rows, of_row, rows.member, DECIDING)
        for at, batch, outcome in self.evaluator.outcomes(rows, of_row, size=_batch_size(rows)):
            member = rows.member[at]
            worst = np.full(len(at), -1.0)
            for check in outcome.checks:
                ratio = ratios(check, len(at))
                np.maximum(worst, ratio, out=worst)
                keep[at[self._new_greatest(check.name, member, ratio)]] = True
            second_run.consider(at, batch, worst)
            repeats: dict[Hashable, int] = {}
            for note in outcome.notes:
                key = (note.kind, note.field, getattr(note.text, "__code__", note.text))
                repeats[key] = repeats.get(key, 0) + 1
                keep[at[self._first_seen((key, repeats[key]), member, note.applies)]] = True
        may_pass = self._may_pass()
        if len(in_doubt := second_run.rows_in_doubt(may_pass)) <= _FEW * len(rows):
            keep[in_doubt] = True
            return keep
        for assumption, at, ratio in second_run.failing(may_pass):
            keep[at[self._new_greatest(assumption, rows.member[at], ratio)]] = True
        return keep

    def _may_pass(self) -> Mask:
        """By member, whether no row has failed so far."""
        may_pass = np.ones(len(self.counts), dtype=np.bool_)
        for key, greatest in self._greatest.items():
            if isinstance(key, str):  # a check, and not an assumption
                may_pass[: len(greatest)] &= passes(greatest)
        return may_pass

    def _new_greatest(self, name: str | Assumption, member: Indices, ratio: Values) -> Indices:
        greatest = self._greatest[name] = grown(self._greatest.get(name, np.zeros(0)), len(self.counts), -1)
        return raise_greatest(greatest, member, ratio)

    def _first_seen(self, key: Hashable, member: Indices, applies: Mask | np.bool_) -> Indices:
        seen = self._seen[key] = grown(self._seen.get(key, np.zeros(0, dtype=np.bool_)), len(self.counts), False)
        first = first_of_each(member, np.flatnonzero(np.broadcast_to(applies, len(member))))
        first = first[~seen[member[first]]]
        seen[member[first]] = True
        return first


def _batch_size(rows: Rows) -> int:
    """Where members have many rows each, most values are held once for a member, and more rows fit in the cache."""
    members = len(starts_of_runs(rows.member))
    return 4 * BATCH if len(rows) >= _MANY_ROWS_EACH * members else BATCH
