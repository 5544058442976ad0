"""How members would do in shapes that they do not have yet."""

from __future__ import annotations

from dataclasses import dataclass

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

    @classmethod
    def blank(cls, count: int) -> Ratings:
        return cls(np.zeros(count), np.full(count, None, dtype=object), np.zeros(count, dtype=np.bool_))

    def __getitem__(self, trials: slice) -> Ratings:
        return Ratings(self.ratio[trials], self.governs[trials], self.barred[trials])

    def followed_by(self, more: Ratings) -> Ratings:
        return Ratings(
            np.concatenate([self.ratio, more.ratio]),
            np.concatenate([self.governs, more.governs]),
            np.concatenate([self.barred, more.barred]),
        )

    def put(self, trials: Mask, ratings: Ratings) -> None:
        self.ratio[trials] = ratings.ratio
        self.governs[trials] = ratings.governs
        self.barred[trials] = ratings.barred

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
