"""What the loads do to a simple span, in a form that serves any section: composite action is worked out from this."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Values
from shapecheck.mechanics.beams.analysis import Analysis, State
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.beam.stages import EARLY
from shapecheck.members.combiner import Combined

_EVEN_SPACING = 0.02  # of the span
_LIKE_SIZE = 0.8  # the least of the point loads, over the greatest
_POWERS = 4  # of a moment


class Piece(IntEnum):
    """The columns of a table with a row for each state, and each piece between two breaks."""

    state = 0
    start = 1
    end = 2
    is_loaded_at_start = 3  # a load stands, starts or stops there
    of_loads = 4  # the coefficients of the moment; this and the next have _POWERS columns each
    of_unit_weight = of_loads + _POWERS
    count_of_columns = of_unit_weight + _POWERS


class Sag(NamedTuple):
    """EI times the greatest deflection under some loads, downward or upward."""

    of_loads: float = 0.0
    of_unit_weight: float = 0.0  # what a self weight of 1 adds to that
    x: float = 0.0
    state: State | None = None


class SimpleSpanDemands:
    def __init__(self, analysis: Analysis, combined: Combined, *, is_shored: bool) -> None:
        self._analysis = analysis
        self.length = analysis.layout.length
        (bay,) = analysis.states(combined.strength, 0.0)
        self.states = bay.states
        self._is_self_weight = np.array([part.self_weight for part in analysis.parts])
        self.pieces = self._pieces()
        self.points = point_loads_of(analysis.loads, self.length)
        self.is_regular = _is_regular(analysis.loads, self.points, self.length)

        early = frozenset(index for index, part in enumerate(analysis.parts) if part.stage in EARLY and not is_shored)
        later = frozenset(range(len(analysis.parts))) - early
        (live,) = analysis.states(combined.live, 0.0) if combined.live else (None,)
        (total,) = analysis.states(combined.total, 0.0)
        # A case of the job's own may be wet, and it joins only the later totals.
        wet_cases = {analysis.parts[index].case for index in early}
        while_wet = next(state for state in total.states if wet_cases <= state.combination.factors.keys())
        of_live = [state._replace(off=state.off | early) for state in live.states] if live else []
        of_later = [state._replace(off=state.off | early) for state in total.states]
        down, up = self._sags([while_wet._replace(off=later), *of_later, *of_live])
        self.wet = down[0]
        self.later = max(down[1 : 1 + len(of_later)], key=lambda sag: sag.of_loads)
        self.live = max(down[1 + len(of_later) :], key=lambda sag: sag.of_loads, default=Sag())
        self.uplift = max(up[1 + len(of_later) :], key=lambda sag: sag.of_loads, default=Sag())

    def _pieces(self) -> Values:
        analysis = self._analysis
        weights = analysis.weights(self.states, 1.0)
        moment = analysis.major.moment
        load_positions = {x for load in analysis.loads for x in (load.x1, load.x2)}
        table = np.empty((len(self.states), len(moment.breaks) - 1, Piece.count_of_columns))
        table[:, :, Piece.state] = np.arange(len(self.states))[:, None]
        table[:, :, Piece.start] = moment.breaks[:-1]
        table[:, :, Piece.end] = moment.breaks[1:]
        table[:, :, Piece.is_loaded_at_start] = [x in load_positions for x in moment.breaks[:-1].tolist()]
        table[:, :, Piece.of_loads : Piece.of_unit_weight] = moment.mixed(weights * ~self._is_self_weight).coefficients
        table[:, :, Piece.of_unit_weight :] = moment.mixed(weights * self._is_self_weight).coefficients
        return table.reshape(-1, Piece.count_of_columns)

    def _sags(self, states: Sequence[State]) -> tuple[list[Sag], list[Sag]]:
        """Downward and upward in each state. The peak under self weight is added to that under the loads."""
        weights = self._analysis.weights(states, 1.0)
        curves = self._analysis.major.EI_deflection
        peaks = curves.mixed(weights * ~self._is_self_weight).candidates()
        at_midspan = curves.at(np.array([self.length / 2]))[:, 0]
        of_weight = ((weights * self._is_self_weight) @ at_midspan).tolist()
        down = peaks.greatest(peaks.value)
        up = peaks.greatest(-peaks.value)
        return (
            list(map(Sag, down.value.tolist(), of_weight, down.x.tolist(), states)),
            list(map(Sag, (-up.value).tolist(), of_weight, up.x.tolist(), states)),
        )

    def shares_of_shear(self) -> Values:
        """For each length between point loads, its share of all the rise and fall of the greatest moment diagram."""
        moments = self._analysis.major.moment.mixed(self._analysis.weights(self.states, 0.0))
        peaks = moments.candidates()
        greatest = int(peaks.value.max(axis=(1, 2)).argmax())
        edges = np.array([0.0, *self.points, self.length])
        at_edges = moments.at(edges)[greatest]
        changes = []
        for number, (start, end) in enumerate(pairwise(edges)):
            top = peaks.value[greatest][(start <= peaks.x[greatest]) & (peaks.x[greatest] <= end)].max()
            changes.append(max(2 * top - at_edges[number] - at_edges[number + 1], 0.0))
        return np.array(changes) / sum(changes) if sum(changes) else np.diff(edges) / self.length


def point_loads_of(loads: Sequence[Load], length: float) -> list[float]:
    """Their positions between the supports."""
    return sorted({load.x1 for load in loads if load.form == "point" and load.down and 0 < load.x1 < length})


def _is_regular(loads: Sequence[Load], points: Sequence[float], length: float) -> bool:
    """Whether all load is uniform, or in like point loads that are evenly spaced."""
    for load in loads:
        is_uniform = load.x1 == 0 and load.x2 == length and load.size == load.size2
        if load.form == "moment" or (load.form == "line" and not is_uniform):
            return False
    if not points:
        return True
    even = np.linspace(0.0, length, len(points) + 2)[1:-1]
    sizes = [sum(load.size for load in loads if load.form == "point" and load.x1 == x) for x in points]
    return bool(np.abs(even - points).max() <= _EVEN_SPACING * length) and min(sizes) >= _LIKE_SIZE * max(sizes)
