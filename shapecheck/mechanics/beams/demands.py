"""The peak forces in each unbraced segment, and the peak deflection in each bay, under every state that can govern."""

from __future__ import annotations

from collections.abc import Sequence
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

# Each force is followed by its position. M_max to M_C are the magnitudes that Cb needs. M_own is the peak that Cb
# serves, which may be less than M_max. `reverses` is the lesser of the segment's peaks of each sign.
Column = IntEnum("Column", "Mx x_Mx Vy x_Vy My x_My Vx x_Vx T x_T P M_max M_A M_B M_C M_own reverses state", start=0)
_FORCES = [Column.Mx, Column.Vy, Column.My, Column.Vx, Column.T, Column.P, Column.reverses]


class Stretch(NamedTuple):
    """Rows that share a segment: one for each state of its bay."""

    bay: BayStates
    segment: Segment
    pieces: slice  # among the bay's own


@dataclass(frozen=True)
class Demands:
    table: Floats  # [row, Column]
    stretches: list[Stretch]
    stretch: list[int]  # of each row

    def source(self, row: int) -> tuple[Stretch, State]:
        stretch = self.stretches[self.stretch[row]]
        return stretch, stretch.bay.states[int(self.table[row, Column.state]) % len(stretch.bay.states)]


def demands(
    analysis: Analysis, bays: Sequence[BayStates], *, torsion: Torsion | None = None, both_senses: bool = False
) -> Demands:
    """A row for each state, flange and segment. Mx is the peak that compresses that flange; the other forces are
    their own peaks in the segment, taken as if they stood at the same section.

    With `torsion`, there is a row for each piece instead, since Section H3.2 adds forces section by section.
    `both_senses` repeats the rows for each sign of My, as an angle needs.
    """
    blocks: list[Floats] = []
    stretches: list[Stretch] = []
    for bay in bays:
        moment = analysis.major.moment.mixed(bay.weights, bay.pieces)
        forces = _bay_forces(analysis, bay, moment, torsion)
        segments = segments_of(analysis.layout, analysis.layout.bays[bay.index])
        for segment in segments:
            whole = analysis.pieces(segment.start, segment.end)
            first = whole.start - bay.pieces.start
            last = whole.stop - bay.pieces.start
            moments = forces[Column.Mx].value[:, first:last]
            if segment.sign < 0 and moments.min() >= -NOISE * moments.max():
                continue
            common = _segment_columns(analysis, bay, segment, moment, moments)
            if segment.rule == "diagram" and not shares_its_Cb(segment, segments):
                common[:, Column.M_own] = np.maximum((segment.sign * moments).max(axis=(1, 2)), 0.0)
            for pieces in [slice(p, p + 1) for p in range(first, last)] if torsion else [slice(first, last)]:
                for sense in (1, -1) if both_senses and analysis.minor else (0,):
                    blocks.append(_peak_columns(common.copy(), forces, pieces, segment.sign, sense))
                    stretches.append(Stretch(bay, segment, pieces))
    table = np.concatenate(blocks)
    forces_only = table[:, _FORCES]
    table[:, _FORCES] = np.where(np.abs(forces_only) > NOISE * np.abs(forces_only).max(), forces_only, 0.0)
    # A bottom flange needs a row only where it is in compression. The top's rows carry every other force.
    of_row = [index for index, block in enumerate(blocks) for _ in range(len(block))]
    kept = [stretches[index].segment.sign > 0 or Mx < 0 for index, Mx in zip(of_row, table[:, 0].tolist(), strict=True)]
    return Demands(table[kept], stretches, [index for index, keep in zip(of_row, kept, strict=True) if keep])


def _bay_forces(analysis: Analysis, bay: BayStates, moment: Piecewise, torsion: Torsion | None) -> dict[Column, Peaks]:
    curves = {Column.Mx: moment, Column.Vy: analysis.major.shear.mixed(bay.weights, bay.pieces)}
    if analysis.minor:
        curves[Column.My] = analysis.minor.moment.mixed(bay.weights, bay.pieces)
        curves[Column.Vx] = analysis.minor.shear.mixed(bay.weights, bay.pieces)
    forces = {column: curve.candidates() for column, curve in curves.items()}
    if torsion is not None:
        mixed = torsion.mixed(bay.weights)
        t = climb(lambda t: np.abs(mixed.on(moment.breaks, t).torque), *moment.coefficients.shape[:2])
        forces[Column.T] = Peaks(mixed.on(moment.breaks, t).torque, moment.positions(t))
    return forces


def _segment_columns(
    analysis: Analysis, bay: BayStates, segment: Segment, moment: Piecewise, moments: Floats
) -> Floats:
    block = np.zeros((len(bay.weights), len(Column)))
    block[:, Column.state] = np.arange(len(block))
    block[:, Column.P] = bay.weights @ analysis.axial
    sagging = moments.max(axis=(1, 2))
    hogging = -moments.min(axis=(1, 2))
    block[:, Column.reverses] = np.maximum(np.minimum(sagging, hogging), 0.0)
    if segment.rule == "diagram":
        quarters = segment.start + segment.Lb * _QUARTERS
        block[:, Column.M_max] = block[:, Column.M_own] = np.maximum(sagging, hogging)
        # Where an applied moment makes the diagram jump, the greater side gives the lesser Cb.
        sides = np.abs(moment.at(quarters)), np.abs(moment.at(quarters, before=True))
        block[:, Column.M_A : Column.M_C + 1] = np.maximum(*sides)
    return block


def _peak_columns(block: Floats, forces: dict[Column, Peaks], pieces: slice, sign: int, sense: int) -> Floats:
    for column, candidates in forces.items():
        inside = candidates.within(pieces)
        if wanted := sign if column == Column.Mx else sense if column == Column.My else 0:
            value, x = inside.greatest(wanted * inside.value)
            value = wanted * np.maximum(wanted * value, 0.0)
        else:
            value, x = inside.largest()
        block[:, column] = value
        block[:, column + 1] = x
    return block


class Sags(NamedTuple):
    """The deflection furthest from level in one bay, for each of several sections."""

    EI_deflection: Floats  # down positive
    camber_share: Floats  # of the camber at midspan, that which stands at the same point
    x: Floats
    state: Ints


def sags(plane: Bending, bay: BayStates, EI_camber: Floats | None = None) -> Sags:
    """Under any of the bay's states, less a parabola of camber."""
    curves = plane.EI_deflection.mixed(bay.weights, bay.pieces)
    start = curves.breaks[0]
    length = curves.breaks[-1] - curves.breaks[0]
    if EI_camber is not None:
        u = (curves.breaks[:-1] - start) / length
        h = np.diff(curves.breaks) / length
        parabola = 4 * np.stack([u * (1 - u), h * (1 - 2 * u), -h * h], axis=1)
        curves.coefficients[:, :, :3] -= np.repeat(EI_camber, len(bay.states))[:, None, None] * parabola
    values, positions = curves.candidates()
    sizes = np.abs(values).reshape(bay.sections, -1)
    at = (sizes >= sizes.max(axis=1, keepdims=True) * (1 - NOISE)).argmax(axis=1)  # of equal peaks, the first
    flat = at + np.arange(bay.sections) * sizes.shape[1]
    x = positions.take(flat)
    peak = values.take(flat)
    share = 4 * (x - start) / length * (1 - (x - start) / length)
    return Sags(peak if EI_camber is None else peak + EI_camber * share, share, x, at // values[0].size)
