"""Where a composite beam is checked: at its greatest moment, and wherever a load stands, starts or stops."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.job.rows import Indices, first_of_each
from shapecheck.mechanics.beams.piecewise import Piecewise
from shapecheck.members.beam.composite.spans import ROUNDING, Spans
from shapecheck.members.beam.simple import Piece

_UNIT_PIECE = np.array([0.0, 1.0])
_POWERS = np.arange(1, 5)
_NOTHING = 1e-6  # kip-inches


class Sections(NamedTuple):
    """A row for each section in each state. A trial has at least one, and its rows are together."""

    trial: Indices
    state: Indices
    x: Values
    M: Values
    peak: Indices  # by trial, the row of its greatest moment
    mean_moments: Values  # [trial, side]: to the left and right of that peak, over the peak


def critical_sections(spans: Spans, beam: Indices, self_weight: Values) -> Sections:
    """`beam` and `self_weight` are by trial."""
    counts = spans.piece_count[beam]
    trial = np.repeat(np.arange(len(beam)), counts)
    within_trial = np.arange(len(trial)) - (np.cumsum(counts) - counts)[trial]
    pieces = spans.pieces[spans.first_piece[beam][trial] + within_trial]
    of_weight = self_weight[trial, None] * pieces[:, Piece.of_unit_weight :]
    coefficients = pieces[:, Piece.of_loads : Piece.of_unit_weight] + of_weight

    # A piece's candidates are its start, its end, and then where its slope is zero.
    M, t = (values[:, 0] for values in Piecewise(_UNIT_PIECE, coefficients[:, None]).candidates())
    x = pieces[:, [Piece.start]] * (1 - t) + pieces[:, [Piece.end]] * t
    is_critical = _is_critical(pieces, M, t)
    piece, candidate = np.nonzero(is_critical)
    row_trial = trial[piece]
    row_M = np.maximum(M[piece, candidate], 0.0)
    # A state that only lifts has its greatest moment at an end, where there are no studs to count.
    row_x = np.where(row_M > _NOTHING, x[piece, candidate], spans.length[beam][row_trial] / 2)

    state = pieces[:, Piece.state].astype(np.intp)
    peak = first_greatest(row_trial, row_M)
    in_peak_state = state == state[piece[peak]][trial]
    areas = _areas_beside(pieces[in_peak_state], coefficients[in_peak_state], trial[in_peak_state], row_x[peak])
    lengths = np.stack([row_x[peak], spans.length[beam] - row_x[peak]], axis=1)
    mean_moments = np.maximum(areas / np.maximum(lengths * row_M[peak, None], _NOTHING), ROUNDING)
    return Sections(row_trial, state[piece], row_x, row_M, peak, mean_moments)


def first_greatest(trial: Indices, values: Values) -> Indices:
    """By trial, the first of its rows that has its greatest value."""
    greatest = np.maximum.reduceat(values, np.flatnonzero(np.diff(trial, prepend=-1)))
    return first_of_each(trial, np.flatnonzero(values >= greatest[trial] * (1 - ROUNDING)))


def _is_critical(pieces: Values, M: Values, t: Values) -> Mask:
    """[piece, candidate]"""
    starts_a_state = pieces[:, Piece.start] == 0
    state_of_piece = np.cumsum(starts_a_state) - 1
    greatest = np.maximum.reduceat(M.max(axis=1), np.flatnonzero(starts_a_state))[state_of_piece]
    is_greatest = greatest[:, None] <= M
    is_critical: Mask = is_greatest & (is_greatest.cumsum(axis=1) == 1)

    is_under_a_load = (pieces[:, Piece.is_loaded_at_start] > 0) & ~starts_a_state
    is_critical[:, 0] |= is_under_a_load & (M[:, 0] > _NOTHING)
    # An applied moment makes the diagram jump, so the side before it counts too.
    falls_there = M[:-1, 1] > M[1:, 0] + _NOTHING
    is_critical[:-1, 1] |= is_under_a_load[1:] & falls_there & (M[:-1, 1] > _NOTHING)
    is_a_lesser_peak = (t[:, 2:] > 0) & (t[:, 2:] < 1) & (M[:, 2:] > M[:, :2].max(axis=1, keepdims=True) + _NOTHING)
    is_critical[:, 2:] |= is_a_lesser_peak & (M[:, 2:] > _NOTHING) & ~is_greatest[:, 2:]
    return is_critical


def _areas_beside(pieces: Values, coefficients: Values, trial: Indices, x: Values) -> Values:
    """[trial, side]: under the moment diagram, to the left and right of each trial's `x`."""
    length = pieces[:, Piece.end] - pieces[:, Piece.start]
    t = np.clip((x[trial] - pieces[:, Piece.start]) / length, 0.0, 1.0)
    left = length * (coefficients * t[:, None] ** _POWERS / _POWERS).sum(axis=1)
    whole = length * (coefficients / _POWERS).sum(axis=1)
    return np.stack([np.bincount(trial, left, len(x)), np.bincount(trial, whole - left, len(x))], axis=1)
