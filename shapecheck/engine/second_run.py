"""Running rows again with the adverse value of each default that is not safe, to see what a verdict rests on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.adverse import Adverse, adverse_values, is_plain
from shapecheck.codes.aisc360.member import Member
from shapecheck.engine.evaluate import Evaluated, Evaluator
from shapecheck.engine.job_adverse import (
    AMPLE_FOR_BASIS,
    BY_ASD,
    axial_force_elsewhere,
    given_elsewhere,
    grade_assumption,
    method_in_doubt,
)
from shapecheck.engine.model_adverse import left_open
from shapecheck.engine.run import Run
from shapecheck.fields import Assumption, Sort
from shapecheck.job.rows import Indices, Rows
from shapecheck.job.steel import NO_STEEL
from shapecheck.results.check import passes
from shapecheck.results.hinge import Hinge
from shapecheck.results.member import MemberResult
from shapecheck.units import format_ratio

EVERY_SORT = (Sort.USUAL, Sort.UNKNOWABLE)
DECIDING = (Sort.UNKNOWABLE,)  # those that can change a verdict


@dataclass(frozen=True)
class _Trial:
    """Some rows of the first run, with one adverse value."""

    assumption: Assumption
    positions: Indices
    steel: Indices
    values: dict[str, Values]

    def only(self, kept: Mask) -> _Trial:
        values = {name: column[kept] for name, column in self.values.items()}
        return _Trial(self.assumption, self.positions[kept], self.steel[kept], values)


class Failing(NamedTuple):
    """The rows that fail with one adverse value. A ratio is infinite where the row breaks a limit that has none."""

    assumption: Assumption
    positions: Indices
    ratio: Values


class SecondRun:
    """Shown each batch of the first run, it gathers the rows that are in doubt, and then runs them all at once.

    `owner` tells whose each row is: a member's, or in sizing that of one member in one shape.
    """

    def __init__(self, run: Run, rows: Rows, steel: Indices, owner: Indices, sorts: tuple[Sort, ...]) -> None:
        self._run = run
        self._rows = rows
        self._steel = steel
        self._owner = owner
        self._sorts = sorts
        self._trials: list[_Trial] = []
        across_rows = (
            *given_elsewhere(rows, run.roster),
            *axial_force_elsewhere(rows, owner),
            *left_open(rows, run.roster, sorts),
        )
        self._across_rows = [adverse for adverse in across_rows if adverse.assumption.sort in sorts]

    def consider(self, evaluated: Evaluated) -> None:
        positions = evaluated.positions
        ratio = evaluated.greatest_ratio
        passing = (ratio >= 0) & passes(ratio) & ~evaluated.batch.unloaded
        if not passing.any():
            return
        m = Member(evaluated.batch)
        # A low ratio spares a row its second run, but only where the effect of an adverse value is bounded.
        nearness = np.where(is_plain(m), ratio, np.inf)

        with np.errstate(all="ignore"):
            singly = [*adverse_values(m, self._sorts), *(adverse.among(positions) for adverse in self._across_rows)]
        for adverse in (*singly, *_in_pairs(singly)):
            rows = np.flatnonzero(adverse.rows & passing & (nearness > adverse.ample))
            values = {name: np.broadcast_to(value, len(positions))[rows] for name, value in adverse.values.items()}
            self._add(adverse.assumption, positions[rows], self._steel[positions[rows]], values)

        if Sort.USUAL in self._sorts:
            is_near = passing & (nearness > AMPLE_FOR_BASIS)
            self._try_weaker_grades(positions[is_near])
            in_doubt = positions[is_near & method_in_doubt(self._run, m, self._rows.combo[positions])]
            self._add(BY_ASD, in_doubt, self._steel[in_doubt], {})

    def _try_weaker_grades(self, positions: Indices) -> None:
        steel_list = self._run.steel_list
        if "Fy" in self._rows.fields:
            positions = positions[np.isnan(self._rows.fields["Fy"][positions])]
        assumed, steel_of_row = np.unique(self._steel[positions], return_inverse=True)
        weaker = np.array([steel_list.weaker(position) for position in assumed.tolist()], dtype=np.intp)

        steels_by_assumption: dict[Assumption, list[int]] = defaultdict(list)
        for number in np.flatnonzero(weaker != NO_STEEL).tolist():
            assumption = grade_assumption(steel_list.steels[assumed[number]], steel_list.steels[weaker[number]])
            steels_by_assumption[assumption].append(number)
        for assumption, numbers in steels_by_assumption.items():
            rows = np.isin(steel_of_row, numbers)
            self._add(assumption, positions[rows], weaker[steel_of_row[rows]], {})

    def _add(self, assumption: Assumption, positions: Indices, steel: Indices, values: dict[str, Values]) -> None:
        if len(positions) and not self._run.defaults.confirms(assumption):
            self._trials.append(_Trial(assumption, positions, steel, values))

    def rows_in_doubt(self, wanted: Mask) -> Indices:
        """Those that `failing` would run again."""
        positions = np.concatenate([np.zeros(0, dtype=np.intp), *(trial.positions for trial in self._trials)])
        return np.compress(wanted[self._owner[positions]], positions)

    def failing(self, wanted: Mask) -> Iterator[Failing]:
        """`wanted` is by owner, and spares those whose verdict is settled already."""
        trials = [trial.only(wanted[self._owner[trial.positions]]) for trial in self._trials]
        trials = [trial for trial in trials if len(trial.positions)]
        if as_given := [trial for trial in trials if trial.assumption is not BY_ASD]:
            yield from self._failing_of(as_given, self._run.evaluator)
        if by_ASD := [trial for trial in trials if trial.assumption is BY_ASD]:
            yield from self._failing_of(by_ASD, self._run.by_method("ASD").evaluator)

    def _failing_of(self, trials: list[_Trial], evaluator: Evaluator) -> Iterator[Failing]:
        blocks = [self._rows[trial.positions] for trial in trials]
        for block, trial in zip(blocks, trials, strict=True):
            block.fields.update(trial.values)
        ratios = evaluator.greatest_ratios(Rows.join(blocks), np.concatenate([trial.steel for trial in trials]))

        ends = np.cumsum([len(block) for block in blocks])
        for trial, ratio in zip(trials, np.split(ratios, ends[:-1]), strict=True):
            if (fails := ~passes(ratio)).any():
                yield Failing(trial.assumption, trial.positions[fails], ratio[fails])

    def hinges(self, wanted: Mask) -> Iterator[tuple[int, Hinge]]:
        """Each owner with each assumption with which it would fail, at its greatest ratio then."""
        greatest: dict[Assumption, Values] = defaultdict(lambda: np.zeros(len(wanted)))
        for failing in self.failing(wanted):
            np.maximum.at(greatest[failing.assumption], self._owner[failing.positions], failing.ratio)
        for assumption, ratios in greatest.items():
            for owner in np.flatnonzero(ratios).tolist():
                yield owner, Hinge.of(assumption, ratios.item(owner))


def _in_pairs(singly: list[Adverse]) -> Iterator[Adverse]:
    """Two things that cannot be known may both be adverse, as an angle's connection and its bracing may."""
    unknowable = [adverse for adverse in singly if adverse.assumption.sort is Sort.UNKNOWABLE]
    for count, second in enumerate(unknowable):
        for first in unknowable[:count]:
            both = first.rows & second.rows
            if first.assumption.field != second.assumption.field and both.any():
                yield Adverse(_joint(first.assumption, second.assumption), both, {**second.values, **first.values})


def _joint(first: Assumption, second: Assumption) -> Assumption:
    return replace(
        first,
        as_assumed=f"{first.as_assumed} and {second.as_assumed}",
        as_adverse=f"{first.as_adverse}, and {second.as_adverse}",
        mend=f"{first.mend} {second.mend}",
        is_joint=True,
    )


def hinges_of(assumption: Assumption, member: Indices, ratios: Values) -> Iterator[tuple[int, Hinge]]:
    """For each of the members whose ratio with the adverse value, beside it, fails."""
    for position in np.flatnonzero(~passes(ratios)).tolist():
        yield member.item(position), Hinge.of(assumption, ratios.item(position))


def hinges_of_rows(run: Run, assumption: Assumption, blocks: list[Rows]) -> Iterator[tuple[int, Hinge]]:
    """The same, from rows that have the adverse value in them."""
    rows = Rows.join(blocks)
    ratios = run.evaluator.greatest_ratios(rows, run.steel_list.of_members[rows.member])
    return hinges_of(assumption, rows.member, ratios)


def judged(member: MemberResult, hinges: Iterable[Hinge]) -> MemberResult:
    """Of a member that passes as it was given. It is unchecked if it fails with what cannot be known."""
    worst: dict[Assumption, Hinge] = {}
    for hinge in sorted(hinges, key=lambda hinge: hinge.severity, reverse=True):
        worst.setdefault(hinge.assumption, hinge)
    unknowable = [hinge for assumption, hinge in worst.items() if assumption.sort is Sort.UNKNOWABLE]
    if not unknowable:
        return replace(member, hinges_on=tuple(worst.values()))

    alone = [hinge for hinge in unknowable if not hinge.assumption.is_joint]
    ratio = format_ratio(member.ratio or 0)
    reasons = [
        f"The ratio is {ratio} only {hinge.assumption.as_assumed}; {hinge.outcome}. {hinge.assumption.mend}"
        for hinge in alone or unknowable
    ]
    return replace(member, unchecked=(*member.unchecked, *reasons))
