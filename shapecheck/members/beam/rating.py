"""How beams would do in other shapes, each with its own weight, stiffness and twist."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.engine.rating import Ratings
from shapecheck.engine.run import Run
from shapecheck.job.rows import Indices
from shapecheck.mechanics.beams.demands import demands
from shapecheck.members.beam.checks import row_checks
from shapecheck.members.beam.checks.deflection import criteria, deflections
from shapecheck.members.beam.checks.twisting import check_twisting
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import TRIAL, BeamDemands
from shapecheck.members.beam.rows.every import every_row
from shapecheck.members.beam.section import BeamSection, BeamSections

_HOPELESS = 1.25  # a shape past this ratio is spared the slower checks, so its ratio may be higher still
_MOST_ROWS = 200_000
# A continuous beam has thousands of states, so it takes its shapes a few at a time.
_SHAPES_WITH_PATTERNS = 2
_SHAPES_WITHOUT = 512


def rate_beams(
    run: Run, beams: Mapping[int, LoadedBeam], sections: BeamSections, member: Indices, steel: Indices
) -> Ratings:
    """Each trial is one of `member` in the steel beside it."""
    rater = _Rater(run, [sections[position] for position in steel.tolist()], steel)
    trials_of = {index: trials for index, trials in _trials_by_member(member) if index in beams}
    rater.rate_rows(beams, trials_of)
    for index, trials in trials_of.items():
        rater.rate_supports(beams[index], trials)
        rater.rate_deflection(beams[index], trials)
        rater.rate_twisting(index, beams[index], trials)
    return rater.ratings


def _trials_by_member(member: Indices) -> Iterator[tuple[int, Indices]]:
    order = np.argsort(member, kind="stable")
    members, starts = np.unique(member[order], return_index=True)
    return zip(members.tolist(), np.split(order, starts[1:]), strict=False)


class _Rater:
    def __init__(self, run: Run, sections: list[BeamSection], steel: Indices) -> None:
        self._run = run
        self._sections = sections
        self._steel = steel
        self.ratings = Ratings.blank(len(steel))

    def rate_rows(self, beams: Mapping[int, LoadedBeam], trials_of: Mapping[int, Indices]) -> None:
        """Many beams go through the provisions together, as far as memory allows."""
        waiting: list[tuple[BeamDemands, Indices]] = []
        row_count = 0
        for index, trials in trials_of.items():
            beam = beams[index]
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

    def rate_supports(self, beam: LoadedBeam, trials: Indices) -> None:
        if beam.given.typed.torsion_supports is not None:
            self.ratings.barred[trials] |= [beam.rolls_at_a_support(self._sections[trial]) for trial in trials]

    def rate_deflection(self, beam: LoadedBeam, trials: Indices) -> None:
        for criterion in criteria(beam):
            # Without self weight one analysis serves every shape, so none need be spared.
            tried = self._hopeful(trials) if criterion.has_self_weight else trials
            if not len(tried):
                continue
            for deflection in deflections(beam, criterion, [self._sections[trial] for trial in tried]):
                ratio = deflection.compared.ratio.value
                self.ratings.include(criterion.name, criterion.title, tried, ratio)
                self.ratings.barred[tried] |= ~np.isfinite(ratio)

    def rate_twisting(self, index: int, beam: LoadedBeam, trials: Indices) -> None:
        for trial in self._hopeful(trials).tolist():
            if not beam.twists(self._sections[trial]):
                continue
            response = Response(beam, self._sections[trial])
            alone = np.array([trial])
            if response.section.is_closed:
                self._include([(BeamDemands.of(index, response), alone)])
            of_rows = row_checks.of_one_beam(self._run, index, response, self._steel[trial])
            found = check_twisting(response, of_rows, worked=False).found
            self.ratings.barred[trial] |= bool(found.failures or found.unchecked)
            for check in found.checks:
                self.ratings.include(check.name, check.title, alone, np.array([check.ratio]))

    def _hopeful(self, trials: Indices) -> Indices:
        return np.compress(self.ratings.ratio[trials] <= _HOPELESS, trials)

    def _in_bending(self, index: int, beam: LoadedBeam, trials: Indices) -> BeamDemands:
        sections = [self._sections[trial] for trial in trials]
        bays = beam.analysis.states(beam.combined.strength, np.array([section.weight for section in sections]))
        has_an_angle = any(section.family == families.ANGLE for section in sections)
        return BeamDemands(index, beam, beam.analysis, demands(beam.analysis, bays, both_senses=has_an_angle), sections)

    def _include(self, beams_and_trials: list[tuple[BeamDemands, Indices]]) -> None:
        rows = every_row([beam for beam, _ in beams_and_trials], self._run.roster)
        trials = np.concatenate([trials for _, trials in beams_and_trials])
        trial_of_row = trials[rows.fields[TRIAL].astype(np.intp)]
        self.ratings.include_rows(self._run, rows, trial_of_row, self._steel[trial_of_row])
