"""How beams would do in other shapes, each with its own weight, stiffness and twist."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.engine.rating import CheckName, Ratings
from shapecheck.engine.run import Run
from shapecheck.engine.second_run import hinges_of
from shapecheck.fields import Assumption
from shapecheck.job.rows import Indices
from shapecheck.mechanics.beams.demands import demands
from shapecheck.members.beam.buckling.problem import can_buckle
from shapecheck.members.beam.buckling.segments import most_that_analysis_can_give
from shapecheck.members.beam.checks import buckling, posts, row_checks
from shapecheck.members.beam.checks.deflection import criteria, deflections
from shapecheck.members.beam.checks.twisting import check_twisting
from shapecheck.members.beam.composite.rating import rate_composite_action
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.plates.under_beam import rate_bearing_plates
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import TRIAL, BeamDemands
from shapecheck.members.beam.rows.every import every_row
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.beam.stages import in_construction
from shapecheck.members.kind import Hinges
from shapecheck.results.check import passes

_HOPELESS = 1.25  # a shape past this ratio is spared its total deflection, so its ratio may be higher still
_MOST_ROWS = 200_000
# A continuous beam has thousands of states, so it takes its shapes a few at a time.
_SHAPES_WITH_PATTERNS = 2
_SHAPES_WITHOUT = 512


def rate_beams(
    run: Run, beams: Mapping[int, LoadedBeam], sections: BeamSections, member: Indices, steel: Indices
) -> Ratings:
    """Each trial is one of `member` in the steel beside it."""
    rater = Rater(run, beams, sections, member, steel)
    rater.rate_quickly()
    rater.rate_slowly()
    return rater.ratings


def hinges_of_beams(
    run: Run, assumption: Assumption, beams: Mapping[int, LoadedBeam], sections: BeamSections, steel: Indices
) -> Hinges:
    """Of beams that have an adverse value. `steel` is by member."""
    member = np.array(list(beams), dtype=np.intp)
    return hinges_of_ratings(assumption, member, rate_beams(run, beams, sections, member, steel[member]))


def hinges_of_ratings(assumption: Assumption, member: Indices, ratings: Ratings) -> Hinges:
    """Of beams that were rated with an adverse value."""
    return hinges_of(assumption, member, np.where(ratings.barred & passes(ratings.ratio), np.inf, ratings.ratio))


def _trials_by_member(member: Indices) -> Iterator[tuple[int, Indices]]:
    order = np.argsort(member, kind="stable")
    members, starts = np.unique(member[order], return_index=True)
    return zip(members.tolist(), np.split(order, starts[1:]), strict=False)


class Rater:
    def __init__(
        self, run: Run, beams: Mapping[int, LoadedBeam], sections: BeamSections, member: Indices, steel: Indices
    ) -> None:
        self._run = run
        self._beams = beams
        self._all_sections = sections
        self._member = member
        self._sections = [sections[position] for position in steel.tolist()]
        self._steel = steel
        self._trials_of = {index: trials for index, trials in _trials_by_member(member) if index in beams}
        self.ratings = Ratings.blank(len(steel))

    def rate_quickly(self) -> Ratings:
        """By the checks that take many shapes at once. The slow ones can only raise these ratios."""
        self._rate_composite_action()
        self._rate_bare_steel([index for index in self._trials_of if not self._beams[index].is_composite])
        return self.ratings

    def _rate_composite_action(self) -> None:
        composite = [trials for index, trials in self._trials_of.items() if self._beams[index].is_composite]
        if composite:
            trials = np.concatenate(composite)
            member = self._member[trials]
            basis = self._run.evaluator.basis
            ratings = rate_composite_action(self._beams, self._all_sections, member, self._steel[trials], basis)
            self.ratings.put(trials, ratings)

    def _rate_bare_steel(self, members: list[int]) -> None:
        self._rate_rows(members)
        for index in members:
            beam = self._beams[index]
            trials = self._trials_of[index]
            self._rate_supports(beam, trials)
            rate_bearing_plates(self._run, index, beam, self._sections, trials, self.ratings)
            self._rate_deflection(beam, trials)

    def _rate_while_wet(self) -> None:
        wet = {index: stage for index in self._trials_of if (stage := self._beams[index].checked_while_wet)}
        if wet:
            trials = np.concatenate([self._trials_of[index] for index in wet])
            ratings = rate_beams(self._run, wet, self._all_sections, self._member[trials], self._steel[trials])
            ratings.governs[:] = [
                check and CheckName(*in_construction(check.name, check.title)) for check in ratings.governs
            ]
            self.ratings.raise_to(trials, ratings)

    def rate_slowly(self) -> Ratings:
        """By those that solve each shape by itself: buckling and twist.

        Composite action nearly always governs a beam that has it, so its other checks wait until here too.
        """
        self._rate_bare_steel([index for index in self._trials_of if self._beams[index].is_composite])
        self._rate_while_wet()
        with_rows_of_their_own = []
        for index, trials in self._trials_of.items():
            beam = self._beams[index]
            carries_a_post = any(reactions.post for reactions in beam.reactions)
            for trial in trials.tolist():
                section = self._sections[trial]
                if beam.is_composite and beam.has_a_torque(section):
                    self.ratings.barred[trial] = True
                is_by_analysis = beam.given.Cb_method == "analysis"
                if not (is_by_analysis or carries_a_post or can_buckle(beam, section) or beam.twists(section)):
                    continue
                response = Response(beam, section)
                self._rate_solved(index, response, trial)
                if section.is_closed or is_by_analysis:
                    with_rows_of_their_own.append((BeamDemands.of(index, response), np.array([trial])))
        if with_rows_of_their_own:
            self._include(with_rows_of_their_own)
        return self.ratings

    def _rate_rows(self, members: list[int]) -> None:
        """Many beams go through the provisions together, as far as memory allows."""
        waiting: list[tuple[BeamDemands, Indices]] = []
        row_count = 0
        for index in members:
            beam = self._beams[index]
            trials = self._trials_of[index]
            at_a_time = _SHAPES_WITH_PATTERNS if beam.analysis.has_patterns else _SHAPES_WITHOUT
            for some in np.array_split(trials, math.ceil(len(trials) / at_a_time)):
                in_bending = self._in_bending(index, beam, some)
                waiting.append((in_bending, some))
                row_count += len(in_bending.demands.table)
                if row_count > _MOST_ROWS:
                    self._include(waiting)
                    waiting = []
                    row_count = 0
        if waiting:
            self._include(waiting)

    def _rate_supports(self, beam: LoadedBeam, trials: Indices) -> None:
        if beam.given.typed.torsion_supports is not None:
            self.ratings.barred[trials] |= [beam.rolls_at_a_support(self._sections[trial]) for trial in trials]

    def _rate_deflection(self, beam: LoadedBeam, trials: Indices) -> None:
        for criterion in criteria(beam):
            # Without self weight one analysis serves every shape, so none need be spared.
            tried = self._hopeful(trials) if criterion.has_self_weight else trials
            if not len(tried):
                continue
            for deflection in deflections(beam, criterion, [self._sections[trial] for trial in tried]):
                ratio = deflection.compared.ratio.value
                self.ratings.include(criterion.name, criterion.title, tried, ratio)
                self.ratings.barred[tried] |= ~np.isfinite(ratio)

    def _rate_solved(self, index: int, response: Response, trial: int) -> None:
        elastic = buckling.buckling_check(response, self._run.evaluator.basis, worked=False)
        checks = [elastic] if elastic else []
        reasons = list(buckling.unchecked(response))
        method = self._run.evaluator.basis.method
        reasons += posts.unchecked(response.beam, response.section, elastic.ratio if elastic else 0.0, method)
        if response.torsion is not None:
            of_rows = row_checks.of_one_beam(self._run, index, response, self._steel[trial])
            found = check_twisting(response, of_rows, worked=False).found
            checks += found.checks
            reasons += [*found.failures, *found.unchecked]
        self.ratings.barred[trial] |= bool(reasons)
        for check in checks:
            self.ratings.include(check.name, check.title, np.array([trial]), np.array([check.ratio]))

    def _hopeful(self, trials: Indices) -> Indices:
        return np.compress(self.ratings.ratio[trials] <= _HOPELESS, trials)

    def _in_bending(self, index: int, beam: LoadedBeam, trials: Indices) -> BeamDemands:
        sections = [self._sections[trial] for trial in trials]
        bays = beam.analysis.states(beam.combined.strength, np.array([section.weight for section in sections]))
        rows = demands(beam.analysis, bays, both_senses=any(section.is_angle for section in sections))
        # The rows of a beam that asks for the buckling analysis are rated again once that is solved.
        is_solved_later = beam.given.Cb_method == "analysis"
        by_analysis = most_that_analysis_can_give(len(rows.table)) if is_solved_later else {}
        return BeamDemands(index, beam, beam.analysis, rows, sections, by_analysis)

    def _include(self, beams_and_trials: list[tuple[BeamDemands, Indices]]) -> None:
        rows = every_row([beam for beam, _ in beams_and_trials], self._run)
        trials = np.concatenate([trials for _, trials in beams_and_trials])
        trial_of_row = trials[rows.fields[TRIAL].astype(np.intp)]
        self.ratings.include_rows(self._run, rows, trial_of_row, self._steel[trial_of_row])
