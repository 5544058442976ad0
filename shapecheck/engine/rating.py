"""How members would do in shapes that they do not have yet."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Mask, Values
from shapecheck.engine.evaluate import BATCH, Evaluator, ratios, rows_of
from shapecheck.engine.second_run import DECIDING, SecondRun
from shapecheck.job.rows import Indices, Rows
from shapecheck.results.job import passes


@dataclass(frozen=True)
class Ratings:
    """An entry for each trial of one member in one shape."""

    ratio: Values
    governs: NDArray[np.object_]
    barred: Mask  # it would be unchecked, or fail for a reason that no ratio shows

    @classmethod
    def blank(cls, count: int) -> Ratings:
        return cls(np.zeros(count), np.full(count, None, dtype=object), np.zeros(count, dtype=np.bool_))

    def include(self, name: str, trial: Indices, ratio: Values) -> None:
        """Take in one check, of any number of rows for each trial."""
        higher = np.flatnonzero(ratio > self.ratio[trial])
        np.maximum.at(self.ratio, trial[higher], ratio[higher])
        self.governs[trial[higher]] = name

    def include_rows(self, evaluator: Evaluator, rows: Rows, trial: Indices, steel: Indices) -> None:
        """Take in the member checks of rows, each in its own steel."""
        second_run = SecondRun(evaluator, rows, steel, trial, DECIDING)
        for at, batch, outcome in evaluator.outcomes(rows, steel):
            trials = trial[at]
            worst = np.full(len(at), -1.0)
            for check in outcome.checks:
                ratio = ratios(check, len(at))
                np.maximum(worst, ratio, out=worst)
                self.include(check.name, trials, ratio)
            second_run.consider(at, batch, worst)
            for note in outcome.notes:
                if note.kind in ("unchecked", "failure", "error"):
                    self.barred[trials[rows_of(note, len(at))]] = True
        for failing in second_run.failing(passes(self.ratio) & ~self.barred):
            self.barred[trial[failing.at]] = True


def rate_rows(evaluator: Evaluator, rows: Rows, member: Indices, steel: Indices) -> Ratings:
    """Each member in the steel beside it, under all of its rows, whose forces do not depend on the shape."""
    order = np.argsort(rows.member, kind="stable")
    start = rows.member[order].searchsorted(member)
    end = rows.member[order].searchsorted(member, side="right")
    ends: Indices = np.cumsum(end - start)
    ratings = Ratings.blank(len(member))
    total = int(ends[-1]) if len(ends) else 0
    for first in range(0, total, 4 * BATCH):
        pairs = np.arange(first, min(first + 4 * BATCH, total))
        trial = np.searchsorted(ends, pairs, side="right")
        ratings.include_rows(evaluator, rows[order[end[trial] - (ends[trial] - pairs)]], trial, steel[trial])
    return ratings
