"""Finding the fewest studs that work, for many trials at once."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.composite_beams.flexure import LEAST_DESIGNED_ACTION
from shapecheck.members.beam.composite.action import Action
from shapecheck.members.beam.composite.spans import ROUNDING
from shapecheck.members.beam.composite.trials import Trials
from shapecheck.results.check import AT_MOST

_NEAR_THE_PEAK = 0.95  # a point load with this much of the greatest moment is given all of a stated sum_Qn
_LEAST_SHARE = 0.02  # of the studs, in a length with next to no shear
_GAINS_BY_STUDS = ("ductility", "deflection_live", "deflection_total")


def with_most_studs(trials: Trials) -> Action:
    """As they are counted out; or else all that fit."""
    return Action(trials, _counts(trials, _enough_to_fill(trials)))


def with_fewest_studs(trials: Trials) -> Action:
    """As they are counted out; or else the fewest that work, or beyond which more would not help."""
    too_few = np.zeros(len(trials.beam))
    enough = np.where(np.isnan(trials.zones.typed[:, 0]), _enough_to_fill(trials), 1.0)
    while (enough - too_few > 1).any():
        tried = np.ceil((too_few + enough) / 2)
        suffice = _suffice(Action(trials, _counts(trials, tried)))
        enough = np.where(suffice, tried, enough)
        too_few = np.where(suffice, too_few, tried)
    return Action(trials, _counts(trials, enough))


def _shares(trials: Trials) -> Values:
    return np.maximum(trials.zones.share, _LEAST_SHARE)


def _enough_to_fill(trials: Trials) -> Values:
    return np.asarray(np.ceil(trials.room / _shares(trials)).max(axis=1, initial=1.0))


def _counts(trials: Trials, in_all: Values) -> Values:
    """[trial, zone]: about so many, shared out between the zones as far as spacing and room allow."""
    zones = trials.zones
    shared = np.ceil(in_all[:, None] * _shares(trials) - ROUNDING)
    designed = np.minimum(np.maximum(shared, zones.fewest), trials.room)
    return np.where(np.isnan(zones.typed), designed, zones.typed)


def _suffice(action: Action) -> Mask:
    trials = action.trials
    sections = trials.sections
    target = trials.spans.target_ratio[trials.beam] * AT_MOST
    sum_Qn = trials.spans.sum_Qn[trials.beam]
    is_strong_enough = action.flexure_ratios <= target[sections.trial]
    is_full = action.force.action.value >= 1 - ROUNDING
    is_stiff_enough = np.all(
        [action.ratios[name] <= target for name in _GAINS_BY_STUDS if name in action.ratios], axis=0
    )
    by_design = (
        trials.in_every_row(is_strong_enough | is_full)
        & (is_stiff_enough | action.is_fully_composite)
        & (action.degree >= LEAST_DESIGNED_ACTION - ROUNDING)
    )
    if np.isnan(sum_Qn).all():
        return np.asarray(by_design)

    gives_sum_Qn = action.studs.laid_out.value >= sum_Qn[sections.trial]
    by_sum_Qn = gives_sum_Qn[sections.peak]
    if trials.zones.start.shape[1] > 1:
        is_near_the_peak = sections.M >= _NEAR_THE_PEAK * sections.M[sections.peak][sections.trial]
        by_sum_Qn &= trials.in_every_row(gives_sum_Qn | (is_strong_enough & ~is_near_the_peak))
    return np.where(np.isnan(sum_Qn), by_design, by_sum_Qn)
