"""How members would do in shapes that they do not have yet."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Mask, Values
from shapecheck.engine.evaluate import BATCH
from shapecheck.engine.run import Run
from shapecheck.engine.second_run import DECIDING, SecondRun
from shapecheck.job.rows import Indices, Rows
from shapecheck.results.check import passes

_BARRING_NOTES = ("unchecked", "failure", "error")
_ROWS_AT_A_TIME = 4 * BATCH


@dataclass(frozen=True)
class CheckName:
    name: str
    title: str


@dataclass(frozen=True)
class Ratings:
    """An entry for each trial of one member in one shape."""

    ratio: Values
    governs: NDArray[np.object_]  # a CheckName, or None
    barred: Mask  # it would be unchecked, or fail for a reason that no ratio shows
    studs: NDArray[np.object_]  # counts by segment; this is None, and the next two 0, unless it is composite
    studs_a_length: Values
    camber: Values

    @classmethod
    def blank(cls, count: int) -> Ratings:
        governs, studs = np.full((2, count), None, dtype=object)
        ratio, studs_a_length, camber = np.zeros((3, count))
        return cls(ratio, governs, np.zeros(count, dtype=np.bool_), studs, studs_a_length, camber)

    @property
    def _columns(self) -> Iterable[NDArray[Any]]:
        return vars(self).values()

    def __getitem__(self, trials: slice | Indices) -> Ratings:
        return Ratings(*(column[trials] for column in self._columns))

    def followed_by(self, more: Ratings) -> Ratings:
        return Ratings(*map(np.concatenate, zip(self._columns, more._columns, strict=True)))

    def put(self, trials: Mask | Indices, ratings: Ratings) -> None:
        for column, values in zip(self._columns, ratings._columns, strict=True):
            column[trials] = values

    def raise_to(self, trials: Indices, more: Ratings) -> None:
        """Take in further checks of these trials."""
        is_higher = more.ratio > self.ratio[trials]
        self.ratio[trials[is_higher]] = more.ratio[is_higher]
        self.governs[trials[is_higher]] = more.governs[is_higher]
        self.barred[trials] |= more.barred

    def include(self, name: str, title: str, trial: Indices, ratio: Values) -> None:
        """Take in one check, of any number of rows for each trial."""
        higher = np.flatnonzero(ratio > self.ratio[trial])
        np.maximum.at(self.ratio, trial[higher], ratio[higher])
        self.governs[trial[higher]] = CheckName(name, title)

    def include_rows(self, run: Run, rows: Rows, trial: Indices, steel: Indices) -> None:
        """Take in the member checks of rows, each in its own steel."""
        second_run = SecondRun(run, rows, steel, trial, DECIDING)
        for evaluated in run.evaluator.evaluate(rows, steel):
            trials = trial[evaluated.positions]
            for check, ratio in evaluated.ratios:
                self.include(check.name, check.title, trials, ratio)
            for note in evaluated.outcome.notes:
                if note.kind in _BARRING_NOTES:
                    self.barred[trials[evaluated.rows_of(note)]] = True
            second_run.consider(evaluated)
        for failing in second_run.failing(passes(self.ratio) & ~self.barred):
            self.barred[trial[failing.positions]] = True


def rate_rows(run: Run, rows: Rows, member: Indices, steel: Indices) -> Ratings:
    """Each member in the steel beside it, under all of its rows, whose forces do not depend on the shape."""
    by_member = np.argsort(rows.member, kind="stable")
    first_row = rows.member[by_member].searchsorted(member)
    row_count = rows.member[by_member].searchsorted(member, side="right") - first_row

    # Each trial takes all of its member's rows. Those pairs are numbered through, and made a part at a time.
    pairs_before: Indices = np.cumsum(row_count) - row_count
    pair_count = int(row_count.sum())
    ratings = Ratings.blank(len(member))
    for start in range(0, pair_count, _ROWS_AT_A_TIME):
        pairs = np.arange(start, min(start + _ROWS_AT_A_TIME, pair_count))
        trial = np.searchsorted(pairs_before + row_count, pairs, side="right")
        row = by_member[first_row[trial] + pairs - pairs_before[trial]]
        ratings.include_rows(run, rows[row], trial, steel[trial])
    return ratings
