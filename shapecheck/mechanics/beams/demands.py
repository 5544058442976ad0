"""The peak forces in each unbraced segment, and the peak deflection in each bay, under every state that can govern."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from shapecheck.mechanics.beams.analysis import Analysis, BayStates, State
from shapecheck.mechanics.beams.bending import Bending
from shapecheck.mechanics.beams.piecewise import Floats, Ints, Peaks, Piecewise, climb
from shapecheck.mechanics.beams.segments import Segment, segments_of, shares_its_Cb
from shapecheck.mechanics.beams.torsion import Torsion

NOISE = 1e-9  # of a beam's greatest force: what is left of a zero after rounding
_QUARTERS = np.array([0.25, 0.5, 0.75])
_EITHER_SIGN = 0


class DemandColumn(IntEnum):
    """The columns of a table of demands. A row is one unbraced segment of one flange, in one state."""

    # The peak of each force, with its sign. The column after it is its position along the beam.
    Mx = 0  # the moment about the major axis that compresses this flange
    x_Mx = 1
    Vy = 2  # the shear along the web
    x_Vy = 3
    My = 4  # the moment about the minor axis
    x_My = 5
    Vx = 6  # the shear across the web
    x_Vx = 7
    T = 8  # the torque
    x_T = 9

    P = 10  # the axial force, which is the same all along the beam

    # The magnitudes of the major moment that Cb needs. They are 0 where Cb does not come from the diagram.
    M_max = 11  # the greatest in the segment
    M_A = 12  # at its quarter point
    M_B = 13  # at its middle
    M_C = 14  # at its three-quarter point
    M_own = 15  # the peak that Cb serves, which is less than M_max if that compresses the other flange

    reverses = 16  # the lesser of the sagging and the hogging peak: 0 unless the moment changes sign
    state = 17  # the row of the bay's weights


_FORCES = [
    DemandColumn.Mx,
    DemandColumn.Vy,
    DemandColumn.My,
    DemandColumn.Vx,
    DemandColumn.T,
    DemandColumn.P,
    DemandColumn.M_A,
    DemandColumn.M_B,
    DemandColumn.M_C,
    DemandColumn.reverses,
]


class Stretch(NamedTuple):
    """Rows that share a segment: one for each state of its bay."""

    bay: BayStates
    segment: Segment
    pieces: slice  # among the bay's own


@dataclass(frozen=True)
class Demands:
    table: Floats  # [row, Column]
    stretches: list[Stretch]
    stretch: list[int]  # for each row, the index of its stretch

    def source(self, row: int) -> tuple[Stretch, State]:
        """Where on the beam a row is, and under what loading."""
        stretch = self.stretches[self.stretch[row]]
        states = stretch.bay.states
        # With several sections, the weights run through the states once for each.
        return stretch, states[int(self.table[row, DemandColumn.state]) % len(states)]


def demands(
    analysis: Analysis, bays: Sequence[BayStates], *, torsion: Torsion | None = None, both_senses: bool = False
) -> Demands:
    """A row for each state, flange and segment.

    Mx is the peak that compresses that flange. The other forces are their own peaks in the segment, taken as if they
    stood at the same section.

    With `torsion`, there is a row for each piece instead, since a torque is added to the other forces section by
    section. `both_senses` repeats the rows for each sign of My, as an angle needs.
    """
    My_signs = (1, -1) if both_senses and analysis.minor else (_EITHER_SIGN,)
    stretches: list[Stretch] = []
    blocks: list[Floats] = []
    for bay in bays:
        for stretch, block in _bay_blocks(analysis, bay, torsion, My_signs):
            stretches.append(stretch)
            blocks.append(block)

    table = np.concatenate(blocks)
    forces = table[:, _FORCES]
    table[:, _FORCES] = np.where(np.abs(forces) > NOISE * np.abs(forces).max(), forces, 0.0)

    # A bottom flange needs a row only where it is in compression. The top's rows carry every other force.
    stretch_of_row = np.repeat(np.arange(len(blocks)), [len(block) for block in blocks])
    is_top_flange = np.array([stretch.segment.sign > 0 for stretch in stretches])
    is_needed = is_top_flange[stretch_of_row] | (table[:, DemandColumn.Mx] < 0)
    return Demands(table[is_needed], stretches, stretch_of_row[is_needed].tolist())


def _bay_blocks(
    analysis: Analysis, bay: BayStates, torsion: Torsion | None, My_signs: Sequence[int]
) -> Iterator[tuple[Stretch, Floats]]:
    """Each stretch of a bay, with its rows [state, Column]."""
    moment = analysis.major.moment.mixed(bay.weights, bay.pieces)
    candidates = _candidate_peaks(analysis, bay, moment, torsion)
    segments = segments_of(analysis.layout, analysis.layout.bays[bay.index])
    for segment in segments:
        in_beam = analysis.pieces(segment.start, segment.end)
        in_bay = slice(in_beam.start - bay.pieces.start, in_beam.stop - bay.pieces.start)
        moments = candidates[DemandColumn.Mx].value[:, in_bay]  # [state, piece, station]
        if segment.sign < 0 and moments.min() >= -NOISE * moments.max():
            continue  # nothing compresses the bottom flange

        common = _segment_columns(analysis, bay, segment, moment, moments)
        if segment.rule == "diagram" and not shares_its_Cb(segment, segments):
            common[:, DemandColumn.M_own] = np.maximum((segment.sign * moments).max(axis=(1, 2)), 0.0)

        groups = [in_bay]
        if torsion is not None:
            groups = [slice(piece, piece + 1) for piece in range(in_bay.start, in_bay.stop)]
        for pieces in groups:
            for My_sign in My_signs:
                signs = {DemandColumn.Mx: segment.sign, DemandColumn.My: My_sign}
                yield Stretch(bay, segment, pieces), _with_peaks(common, candidates, pieces, signs)


def _candidate_peaks(
    analysis: Analysis, bay: BayStates, moment: Piecewise, torsion: Torsion | None
) -> dict[DemandColumn, Peaks]:
    """For each force that the beam has, the points [state, piece, station] of a bay at which it may peak."""
    curves = {DemandColumn.Mx: moment, DemandColumn.Vy: analysis.major.shear.mixed(bay.weights, bay.pieces)}
    if analysis.minor:
        curves[DemandColumn.My] = analysis.minor.moment.mixed(bay.weights, bay.pieces)
        curves[DemandColumn.Vx] = analysis.minor.shear.mixed(bay.weights, bay.pieces)
    candidates = {column: curve.candidates() for column, curve in curves.items()}

    if torsion is not None:
        by_state = torsion.mixed(bay.weights)

        def torque(t: Floats) -> Floats:
            return by_state.on(moment.breaks, t).torque

        states, pieces, _ = moment.coefficients.shape
        t_at_peak = climb(lambda t: np.abs(torque(t)), states, pieces)
        candidates[DemandColumn.T] = Peaks(torque(t_at_peak), moment.positions(t_at_peak))
    return candidates


def _segment_columns(
    analysis: Analysis, bay: BayStates, segment: Segment, moment: Piecewise, moments: Floats
) -> Floats:
    """[state, Column], filled in but for the peaks. `moments` [state, piece, station] include the segment's peaks."""
    block = np.zeros((len(bay.weights), len(DemandColumn)))
    block[:, DemandColumn.state] = np.arange(len(block))
    block[:, DemandColumn.P] = bay.weights @ analysis.axial

    sagging = moments.max(axis=(1, 2))
    hogging = -moments.min(axis=(1, 2))
    block[:, DemandColumn.reverses] = np.maximum(np.minimum(sagging, hogging), 0.0)
    if segment.rule == "diagram":
        block[:, DemandColumn.M_max] = np.maximum(sagging, hogging)
        block[:, DemandColumn.M_own] = block[:, DemandColumn.M_max]
        # Where an applied moment makes the diagram jump, the greater side gives the lesser Cb.
        quarter_points = segment.start + segment.Lb * _QUARTERS
        just_after = np.abs(moment.at(quarter_points))
        just_before = np.abs(moment.at(quarter_points, before=True))
        block[:, DemandColumn.M_A : DemandColumn.M_C + 1] = np.maximum(just_after, just_before)
    return block


def _with_peaks(
    common: Floats, candidates: dict[DemandColumn, Peaks], pieces: slice, signs: dict[DemandColumn, int]
) -> Floats:
    """The `common` columns, with each force's peak on `pieces`. Of a force in `signs`, only that sign counts."""
    block = common.copy()
    for column, in_bay in candidates.items():
        inside = in_bay.within(pieces)
        sign = signs.get(column, _EITHER_SIGN)
        if sign == _EITHER_SIGN:
            value, x = inside.largest()
        else:
            value, x = inside.greatest(sign * inside.value)
            value = sign * np.maximum(sign * value, 0.0)
        block[:, column] = value
        block[:, column + 1] = x
    return block


class Sags(NamedTuple):
    """The deflection furthest from level in one bay. Each array has an entry for each of several sections."""

    EI_deflection: Floats  # down positive, and with no camber taken off
    camber_share: Floats  # of the camber at midspan, that which stands at the same point
    x: Floats
    state: Ints


def sags(plane: Bending, bay: BayStates, EI_camber: Floats | None = None) -> Sags:
    """The point that ends up furthest from level under any of the bay's states.

    The camber is a parabola, 4u(1 − u) times `EI_camber` [section], where u runs from 0 to 1 along the bay.
    """
    curves = plane.EI_deflection.mixed(bay.weights, bay.pieces)
    start = curves.breaks[0]
    length = curves.breaks[-1] - start
    if EI_camber is not None:
        # On a piece that starts at u and is h long, the parabola is 4(u + h·t)(1 − u − h·t).
        u = (curves.breaks[:-1] - start) / length
        h = np.diff(curves.breaks) / length
        parabola = 4 * np.stack([u * (1 - u), h * (1 - 2 * u), -h * h], axis=1)  # [piece, power]
        curves.coefficients[:, :, :3] -= np.repeat(EI_camber, len(bay.states))[:, None, None] * parabola

    candidates = curves.candidates()
    candidates_in_a_state = candidates.value[0].size
    deflections = candidates.value.reshape(bay.sections, -1)  # [section, candidate of any state]
    positions = candidates.x.reshape(bay.sections, -1)
    magnitudes = np.abs(deflections)
    is_a_peak = magnitudes >= magnitudes.max(axis=1, keepdims=True) * (1 - NOISE)
    first_peak = is_a_peak.argmax(axis=1)

    sections = np.arange(bay.sections)
    x = positions[sections, first_peak]
    EI_deflection = deflections[sections, first_peak]
    camber_share = 4 * (x - start) / length * (1 - (x - start) / length)
    if EI_camber is not None:
        EI_deflection = EI_deflection + EI_camber * camber_share
    return Sags(EI_deflection, camber_share, x, state=first_peak // candidates_in_a_state)
