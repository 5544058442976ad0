"""Cb for the rows of a beam's demands: by Equation F1-1, and by the Commentary's C-F1-5 under a deck."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask, Term, Values
from shapecheck.codes.aisc360.f1_general import from_diagram, with_top_flange_held
from shapecheck.mechanics.beams.analysis import Analysis
from shapecheck.mechanics.beams.demands import NOISE, DemandColumn, Demands

_STATIONS = np.linspace(0.0, 1.0, 17)  # along a segment
_ROUNDING = 1e-7  # of the segment's greatest moment


def Cb_of(table: Values, symbol: str = "C_b") -> Term:
    """Of rows of the demands."""
    columns = (DemandColumn.M_max, DemandColumn.M_A, DemandColumn.M_B, DemandColumn.M_C, DemandColumn.M_own)
    return from_diagram(*(table[:, column] for column in columns), symbol=symbol)


def has_a_diagram(table: Values) -> Mask:
    """The rows of a segment between two braces, with a moment that compresses its flange."""
    return np.asarray((table[:, DemandColumn.M_max] > 0) & (table[:, DemandColumn.Mx] != 0))


def takes_Cb_from_diagram(table: Values, has_unequal_flanges: Mask | bool) -> Mask:
    """F1-1 does not hold for unequal flanges in reverse curvature."""
    return has_a_diagram(table) & ~(has_unequal_flanges & (table[:, DemandColumn.reverses] > 0))


def default_Cb(table: Values, has_unequal_flanges: Mask | bool) -> Values:
    return np.where(takes_Cb_from_diagram(table, has_unequal_flanges), Cb_of(table).value, 1.0)


def moments_under_a_deck(analysis: Analysis, demands: Demands) -> Values:
    """[row, (Mo, M1, MCL)] where C-F1-5 describes the loading and the bracing, and NaN elsewhere.

    That is a bottom flange between two points that are held against twist, under a top flange that is held all along,
    with downward load and its greatest hogging moment at one end.
    """
    moments = np.full((len(demands.table), 3), np.nan)
    if analysis.layout.top.spacing != 0:
        return moments
    stretch_of_row = np.array(demands.stretch)
    for number, (bay, segment, _) in enumerate(demands.stretches):
        if segment.sign > 0 or segment.rule != "diagram":
            continue
        rows = np.flatnonzero(stretch_of_row == number)
        weights = bay.weights[demands.table[rows, DemandColumn.state].astype(np.intp)]
        if len(rows):
            curves = analysis.major.moment.mixed(weights, bay.pieces)
            x = segment.start + segment.Lb * _STATIONS
            along = np.hstack([curves.at(x[:-1]), curves.at(x[-1:], before=True)])  # [row, station]
            moments[rows] = _ends_and_middle(along, demands.table[rows, DemandColumn.Mx])
    return moments


def _ends_and_middle(along: Values, hogging_peak: Values) -> Values:
    rounding = _ROUNDING * np.abs(along).max(axis=1, keepdims=True)
    along = np.where(np.abs(along) > rounding, along, 0.0)
    Mo, M1 = np.sort(along[:, [0, -1]], axis=1).T
    is_loaded_downward = (np.diff(along, 2) <= 4 * rounding).all(axis=1)
    peaks_at_an_end = Mo <= hogging_peak * (1 - NOISE) + rounding[:, 0]
    moments = np.stack([Mo, M1, along[:, len(_STATIONS) // 2]], axis=1)
    return np.where((is_loaded_downward & peaks_at_an_end & (Mo < 0))[:, None], moments, np.nan)


def Cb_under_a_deck(table: Values, moments: Values) -> Term:
    """NaN in the rows that have no `moments`."""
    return with_top_flange_held(Cb_of(table, "C_b,F1"), *moments.T)
