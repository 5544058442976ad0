"""Running rows again with the adverse value of each default that is not safe, to see what a verdict rests on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.adverse import Adverse, adverse_values, is_plain
from shapecheck.codes.aisc360.batch import Batch
from shapecheck.codes.aisc360.member import Member
from shapecheck.engine.evaluate import Evaluator, greatest_ratios
from shapecheck.engine.job_adverse import (
    AMPLE_FOR_BASIS,
    BY_ASD,
    axial_force_elsewhere,
    given_elsewhere,
    grade_assumption,
    method_in_doubt,
)
from shapecheck.engine.model_adverse import left_open
from shapecheck.engine.steel import NONE
from shapecheck.fields import Assumption, Sort
from shapecheck.job.rows import Indices, Rows
from shapecheck.results.job import Hinge, passes

EVERY_SORT = (Sort.USUAL, Sort.UNKNOWABLE)
DECIDING = (Sort.UNKNOWABLE,)  # those that can change a verdict


@dataclass(frozen=True)
class _Trial:
    assumption: Assumption
    at: Indices  # among the rows of the first run
    steel: Indices
    values: dict[str, Values]


class Failing(NamedTuple):
    """The rows that fail with one adverse value. A ratio is infinite where the row breaks a limit that has none."""

    assumption: Assumption
    at: Indices
    ratio: Values


class SecondRun:
    """Shown each batch of the first run, it gathers the rows that are in doubt, and then runs them all at once.

    `owner` tells whose each row is: a member's, or in sizing that of one member in one shape.
    """

    def __init__(
        self, evaluator: Evaluator, rows: Rows, steel: Indices, owner: Indices, sorts: tuple[Sort, ...]
    ) -> None:
        self._evaluator = evaluator
        self._rows = rows
        self._steel = steel
        self._owner = owner
        self._sorts = sorts
        self._confirmed = evaluator.stock.defaults.confirmed
        self._trials: list[_Trial] = []
        roster = evaluator.stock.roster
        across_rows = (
            *given_elsewhere(rows, roster),
            *axial_force_elsewhere(rows, owner),
            *left_open(rows, roster, sorts),
        )
        self._across_rows = [adverse for adverse in across_rows if adverse.assumption.sort in sorts]

    def consider(self, at: Indices, batch: Batch, ratio: Values) -> None:
        """`ratio` is the greatest of each row in the first run, or −1."""
        passing = (ratio >= 0) & passes(ratio) & ~batch.unloaded
        if not passing.any():
            return
        m = Member(batch)
        headroom = np.where(is_plain(m), ratio, np.inf)
        with np.errstate(all="ignore"):
            found = [*adverse_values(m, self._sorts), *(adverse.among(at) for adverse in self._across_rows)]
        for adverse in (*found, *_all_at_once(found)):
            rows = np.flatnonzero(adverse.rows & passing & (headroom > adverse.ample))
            values = {name: np.broadcast_to(value, len(at))[rows] for name, value in adverse.values.items()}
            self._add(adverse.assumption, at[rows], self._steel[at[rows]], values)
        if Sort.USUAL in self._sorts:
            near = passing & (headroom > AMPLE_FOR_BASIS)
            self._try_grades(at[near])
            in_doubt = at[near & method_in_doubt(self._evaluator.stock, m, self._rows.combo[at])]
            self._add(BY_ASD, in_doubt, self._steel[in_doubt], {})

    def _try_grades(self, at: Indices) -> None:
        stock = self._evaluator.stock
        if "Fy" in self._rows.fields:
            at = at[np.isnan(self._rows.fields["Fy"][at])]
        positions, of_row = np.unique(self._steel[at], return_inverse=True)
        weaker = np.array([stock.adverse_position(position) for position in positions.tolist()], dtype=np.intp)
        alike: dict[Assumption, list[int]] = defaultdict(list)
        for index in np.flatnonzero(weaker != NONE).tolist():
            alike[grade_assumption(stock.steels[positions[index]], stock.steels[weaker[index]])].append(index)
        for assumption, indices in alike.items():
            rows = np.isin(of_row, indices)
            self._add(assumption, at[rows], weaker[of_row[rows]], {})

    def _add(self, assumption: Assumption, at: Indices, steel: Indices, values: dict[str, Values]) -> None:
        if len(at) and not (assumption.sort is Sort.USUAL and assumption.field in self._confirmed):
            self._trials.append(_Trial(assumption, at, steel, values))

    def rows_in_doubt(self, wanted: Mask) -> Indices:
        """Those that `failing` would run again."""
        at = np.concatenate([np.zeros(0, dtype=np.intp), *(trial.at for trial in self._trials)])
        return np.compress(wanted[self._owner[at]], at)

    def failing(self, wanted: Mask | None = None) -> Iterator[Failing]:
        """`wanted` is by owner, and spares those whose verdict is settled already."""
        trials = self._trials if wanted is None else [self._only(trial, wanted) for trial in self._trials]
        yield from self._run(self._evaluator, [trial for trial in trials if trial.assumption is not BY_ASD])
        if by_asd := [trial for trial in trials if trial.assumption is BY_ASD]:
            yield from self._run(self._evaluator.by_method("ASD"), by_asd)

    def _only(self, trial: _Trial, wanted: Mask) -> _Trial:
        kept = wanted[self._owner[trial.at]]
        values = {name: column[kept] for name, column in trial.values.items()}
        return _Trial(trial.assumption, trial.at[kept], trial.steel[kept], values)

    def _run(self, evaluator: Evaluator, trials: list[_Trial]) -> Iterator[Failing]:
        if not (trials := [trial for trial in trials if len(trial.at)]):
            return
        blocks = [self._rows[trial.at] for trial in trials]
        for block, trial in zip(blocks, trials, strict=True):
            block.fields.update(trial.values)
        ratios = greatest_ratios(evaluator, Rows.join(blocks), np.concatenate([trial.steel for trial in trials]))
        ends = np.cumsum([len(trial.at) for trial in trials])
        for trial, ratio in zip(trials, np.split(ratios, ends[:-1]), strict=True):
            if (fails := ~passes(ratio)).any():
                yield Failing(trial.assumption, trial.at[fails], ratio[fails])

    def hinges(self, wanted: Mask) -> dict[int, list[Hinge]]:
        """By owner, each assumption with which it would fail, and its greatest ratio then."""
        greatest: dict[Assumption, Values] = defaultdict(lambda: np.zeros(len(wanted)))
        for assumption, at, ratio in self.failing(wanted):
            np.maximum.at(greatest[assumption], self._owner[at], ratio)
        found: dict[int, list[Hinge]] = defaultdict(list)
        for assumption, ratios in greatest.items():
            owners = np.flatnonzero(ratios)
            for owner, ratio in zip(owners.tolist(), ratios[owners].tolist(), strict=True):
                found[owner].append(Hinge.of(assumption, ratio))
        return found


def _all_at_once(found: list[Adverse]) -> Iterator[Adverse]:
    """Two things that cannot be known may both be adverse, as an angle's connection and its bracing may."""
    unknowable = [adverse for adverse in found if adverse.assumption.sort is Sort.UNKNOWABLE]
    for index, one in enumerate(unknowable):
        for other in unknowable[:index]:
            first = other.assumption
            second = one.assumption
            if first.field != second.field and (both := one.rows & other.rows).any():
                together = replace(
                    first,
                    as_assumed=f"{first.as_assumed} and {second.as_assumed}",
                    as_adverse=f"{first.as_adverse}, and {second.as_adverse}",
                    mend=f"{first.mend} {second.mend}",
                    is_joint=True,
                )
                yield Adverse(together, both, {**one.values, **other.values})
