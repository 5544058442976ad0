"""How beams would do in other shapes, each with its own weight, stiffness and twist."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.engine.evaluate import Evaluator
from shapecheck.engine.rating import Ratings
from shapecheck.job.rows import Indices
from shapecheck.mechanics.beams.demands import demands
from shapecheck.members.beam.deflection import criteria, deflections
from shapecheck.members.beam.loaded import LoadedBeam, Response
from shapecheck.members.beam.outcomes import own_outcome
from shapecheck.members.beam.rows import TRIAL, Source, rows_of
from shapecheck.members.beam.section import BeamSection
from shapecheck.members.beam.twisting import check_twisting

_HOPELESS = 1.25  # a shape past this ratio is spared the slower checks, so its ratio may be higher still
_MOST_ROWS = 200_000


def rate_beams(
    beams: Mapping[int, LoadedBeam],
    section_at: Callable[[int], BeamSection],
    evaluator: Evaluator,
    member: Indices,
    steel: Indices,
) -> Ratings:
    ratings = Ratings.blank(len(member))
    sections = [section_at(position) for position in steel.tolist()]
    order = np.argsort(member, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(member[order])) + 1) if len(order) else []
    trials_of = {int(member[trials[0]]): trials for trials in groups if member[trials[0]] in beams}

    def include(sources: list[Source], trials: list[Indices]) -> None:
        if sources:
            rows = rows_of(sources, evaluator.stock.roster)
            trial = np.concatenate(trials)[rows.fields[TRIAL].astype(np.intp)]
            ratings.include_rows(evaluator, rows, trial, steel[trial])

    sources: list[Source] = []
    waiting: list[Indices] = []
    row_count = 0
    for index, trials in trials_of.items():
        beam = beams[index]
        # A continuous beam has thousands of states, so it takes its shapes a few at a time.
        for some in np.array_split(trials, -(-len(trials) // (2 if beam.analysis.has_patterns else 512))):
            sources.append(_in_bending(index, beam, [sections[trial] for trial in some]))
            waiting.append(some)
            if (row_count := row_count + len(sources[-1].demands.table)) > _MOST_ROWS:
                include(sources, waiting)
                sources = []
                waiting = []
                row_count = 0
    include(sources, waiting)

    for index, trials in trials_of.items():
        beam = beams[index]
        if beam.given.model.torsion_supports is not None:
            ratings.barred[trials] |= [beam.rolls_at_a_support(sections[trial]) for trial in trials]
        for criterion in criteria(beam):
            is_cheap = not criterion.has_self_weight  # one analysis serves every shape
            if len(hopeful := trials[is_cheap | (ratings.ratio[trials] <= _HOPELESS)]):
                for each in deflections(beam, criterion, [sections[trial] for trial in hopeful]):
                    ratings.include(criterion.name, hopeful, each.ratio.value)
                    ratings.barred[hopeful] |= ~np.isfinite(each.ratio.value)
        for trial in trials[ratings.ratio[trials] <= _HOPELESS].tolist():
            if beam.twists(sections[trial]):
                response = Response(beam, sections[trial])
                at = np.array([trial])
                if response.section.is_closed:
                    include([Source(index, beam, response.analysis, response.demands, [response.section])], [at])
                found = check_twisting(response, *own_outcome(response, index, steel[trial], evaluator), steps=False)
                ratings.barred[trial] |= bool(found.failures or found.unchecked)
                for check in found.checks:
                    ratings.include(check.name, at, np.array([check.ratio]))
    return ratings


def _in_bending(index: int, beam: LoadedBeam, sections: list[BeamSection]) -> Source:
    bays = beam.analysis.states(beam.combined.strength, np.array([section.weight for section in sections]))
    both_senses = any(section.family == families.ANGLE for section in sections)
    return Source(index, beam, beam.analysis, demands(beam.analysis, bays, both_senses=both_senses), sections)
