"""How composite beams would do in other shapes, each with the studs and camber that it would get."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.codes.aisc360.batch import Basis
from shapecheck.engine.rating import Ratings
from shapecheck.job.rows import Indices
from shapecheck.members.beam.composite import scope
from shapecheck.members.beam.composite.action import TITLES, Action
from shapecheck.members.beam.composite.design import with_fewest_studs, with_most_studs
from shapecheck.members.beam.composite.spans import Spans, zone_edges
from shapecheck.members.beam.composite.trials import Shapes, Trials
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.beam.stages import WET_FLEXURE
from shapecheck.results.check import passes

_PIECES_AT_A_TIME = 100_000


def trials_of(
    beams: Mapping[int, LoadedBeam], sections: BeamSections, member: Indices, steel: Indices, basis: Basis
) -> Iterator[tuple[Indices, Trials]]:
    """In batches, each with the places of its trials among `member`. Those that are not covered are left out."""
    steels, shape = np.unique(steel, return_inverse=True)
    tried = [sections[position] for position in steels.tolist()]
    shapes = Shapes(tried)
    is_an_I = np.array([section.family in scope.FAMILIES for section in tried], dtype=np.bool_)[shape]
    by_zone_count: dict[int, list[int]] = defaultdict(list)
    for index in np.unique(member[is_an_I]).tolist():
        if index in beams and beams[index].is_composite and not any(scope.of_the_beam(beams[index])):
            by_zone_count[len(zone_edges(beams[index]))].append(index)
    for members in by_zone_count.values():
        spans = Spans([beams[index] for index in members])
        places = np.flatnonzero(np.isin(member, members) & is_an_I)
        beam = np.searchsorted(members, member[places])
        batch_count = 1 + int(spans.piece_count[beam].sum() * spans.zones.start.shape[1]) // _PIECES_AT_A_TIME
        for some in np.array_split(np.arange(len(places)), min(batch_count, len(places))):
            yield places[some], Trials(spans, shapes, beam[some], shape[places[some]], basis)


def rate_composite_action(
    beams: Mapping[int, LoadedBeam], sections: BeamSections, member: Indices, steel: Indices, basis: Basis
) -> Ratings:
    """All of `member` are composite. One that is not covered is barred."""
    ratings = Ratings.blank(len(member))
    ratings.barred[:] = True
    for places, trials in trials_of(beams, sections, member, steel, basis):
        at_best = _rated(with_most_studs(trials))
        ratings.put(places, at_best)
        # Studs are designed only for the shapes that could pass.
        is_hopeful = passes(at_best.ratio) & ~at_best.barred & np.isnan(trials.zones.typed[:, 0])
        if is_hopeful.any():
            ratings.put(places[is_hopeful], _rated(with_fewest_studs(trials.only(is_hopeful))))
    return ratings


def _rated(action: Action) -> Ratings:
    trials = action.trials
    spans = trials.spans
    every = np.arange(len(trials.beam))
    ratings = Ratings.blank(len(every))
    for name, ratio in action.ratios.items():
        ratings.include(name, TITLES[name], every, ratio)
        ratings.barred[:] |= ~np.isfinite(ratio)
    # The wet stage has its own checks, which are slower, and can only find a greater ratio than this.
    wet_ratio = spans.least_wet_moment[trials.beam] / action.bare_strength
    ratings.include(*WET_FLEXURE, every, wet_ratio)
    ratings.barred[:] |= trials.has_a_slender_web | trials.is_too_strong | action.is_too_sparse | action.is_too_crowded
    ratings.barred[:] |= spans.breaks_a_limit[trials.beam]
    ratings.studs[:] = np.fromiter(map(tuple, action.counts.astype(int).tolist()), dtype=object, count=len(every))
    ratings.camber[:] = trials.at_the_peak(trials.camber)
    ratings.studs_a_length[:] = action.counts.sum(axis=1) / spans.length[trials.beam]
    return ratings
