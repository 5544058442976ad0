"""Cb from the moment diagram of a member under one combination, where the stations really describe it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc import given
from shapecheck.calc.runs import starts_of_runs
from shapecheck.codes.aisc360.f1_general import at_lesser_peak, modification_factor
from shapecheck.job.rows import Rows
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices
from shapecheck.units import MOMENT, RATIO

END_ZONE = 0.05  # of the unbraced length: programs leave out the part of a member that lies within the joint
_ROUNDING = 0.005  # of a length or a force, as tables print them
_JUMP = 0.02  # of the greatest moment: what a member that frames in may add by its torsion
_NO_MOMENT = 1e-6  # kip-in


class Diagrams(NamedTuple):
    rows: Rows  # in order of station within each member and combination
    Cb: Floats  # by row; NaN where the diagram does not give it
    reverses: Flags  # by row: its diagram changes sign
    stationed: Indices  # the members that have a station between two others
    curved: Indices  # the members that have only two stations, and no constant shear to prove a straight diagram


def in_order(rows: Rows) -> tuple[Rows, Indices]:
    """The rows with each diagram together and in order of station, and where each diagram starts."""
    key = rows.member * (rows.combo.max() + 1) + rows.combo
    station = rows.column("station")
    starts = starts_of_runs(key)
    backward = np.flatnonzero(station[1:] < station[:-1]) + 1
    firsts = np.sort(key[starts])
    if (firsts[1:] != firsts[:-1]).all() and (key[backward] != key[backward - 1]).all():
        return rows, starts
    order = np.lexsort((station, key))
    return rows[order], starts_of_runs(key[order])


def read_diagrams(rows: Rows, top: Floats, bottom: Floats, symmetric: Flags, upright: Flags) -> Diagrams:
    """The other arguments are by member: the unbraced length of each flange (NaN to withhold Cb), whether F1-1 holds
    in reverse curvature, and whether the member is known to be a column or a brace."""
    rows, starts = in_order(rows)
    sizes = np.diff(starts, append=len(rows))
    ends = starts + sizes - 1
    member = rows.member[starts]
    x = rows.column("station")
    M = rows.fields["Mx"]
    V = rows.column("Vy")
    least = np.minimum.reduceat(M, starts)
    greatest = np.maximum.reduceat(M, starts)
    peak = np.maximum(greatest, -least)
    small = np.maximum(_ROUNDING * peak, _NO_MOMENT)
    reverses = (least < -small) & (greatest > small)

    def spans(length: Floats) -> Flags:
        reaches = (x[starts] <= END_ZONE * length) & (x[ends] >= (1 - END_ZONE) * length)
        return reaches & (x[starts] >= 0) & (x[ends] <= (1 + _ROUNDING) * length) & (length > 0)

    gaps = np.diff(x, append=0)
    gaps[ends] = np.nan
    inner = np.add.reduceat(gaps > 0, starts, dtype=np.intp) > 1
    curved = ~inner
    if curved.any():
        curved &= ~(np.maximum.reduceat(V, starts) - np.minimum.reduceat(V, starts) <= _ROUNDING * np.abs(V[starts]))

    Cb = np.full(len(starts), np.nan)
    of_top = spans(top[member])
    of_bottom = spans(bottom[member])
    usable = (of_top | of_bottom) & (peak > _NO_MOMENT) & (symmetric[member] | ~reverses)
    # Two moments at one station are those of two steps or cases under one name, and make no diagram.
    twice = np.flatnonzero(gaps == 0)
    owner = np.searchsorted(starts, twice, "right") - 1
    usable[owner[np.abs(M[twice + 1] - M[twice]) > _JUMP * peak[owner]]] = False
    if usable.any():
        with np.errstate(all="ignore"):
            span = x[ends] - x[starts]
            gaps[ends] = 0
            fine = np.maximum.reduceat(gaps, starts) <= (0.25 + _ROUNDING) * span
            shear = np.maximum.reduceat(np.abs(V), starts)
            # A constant shear that accounts for the change of moment proves a straight diagram.
            straight = np.maximum.reduceat(V, starts) - np.minimum.reduceat(V, starts) <= _ROUNDING * shear
            straight &= np.abs(np.abs(M[ends] - M[starts]) - shear * span) <= 2 * small
            straight &= peak <= np.maximum(np.abs(M[starts]), np.abs(M[ends])) + small
            for tip in (starts, ends):  # Section F1 has Cb = 1 for a cantilever, and its free end has no moment
                free = (np.abs(V[tip]) <= _ROUNDING * shear) | ((greatest <= small) & ~upright[member])
                usable &= ~((np.abs(M[tip]) <= small) & free)
            chosen = np.flatnonzero(usable & (fine | straight))
            # Shifted so that one search finds a station in every diagram at once.
            stride = 2 * np.max(x, where=np.isfinite(x), initial=0) + 2
            along = np.repeat(np.arange(len(starts)) * stride, sizes) + np.clip(np.nan_to_num(x), 0, stride - 1)
            moments = [peak[chosen]]
            for share in (0.25, 0.5, 0.75):
                at = x[starts[chosen]] + share * span[chosen]
                after = np.clip(np.searchsorted(along, chosen * stride + at), starts[chosen] + 1, ends[chosen])
                moments.append(np.minimum(_magnitude(x, M, at, after, starts[chosen], ends[chosen]), peak[chosen]))
            Cb[chosen] = modification_factor(*(given("M", moment, MOMENT) for moment in moments)).value
    by_row = np.repeat(Cb, sizes)
    if (of_top != of_bottom).any():
        other_flange = np.where(of_top, bottom[member], top[member])
        own_peak = np.where(of_top, greatest, -least)
        is_lesser = (of_top != of_bottom) & (other_flange != 0) & (own_peak < peak)
        with np.errstate(all="ignore"):
            lesser = at_lesser_peak(given("C_b", Cb, RATIO), given("M", own_peak, MOMENT), given("M", peak, MOMENT))
        by_row = np.repeat(np.where(is_lesser & ~np.isnan(Cb), lesser.value, Cb), sizes)
        by_row[~np.where(M < 0, np.repeat(of_bottom, sizes), np.repeat(of_top, sizes))] = np.nan
    return Diagrams(rows, by_row, np.repeat(reverses, sizes), member[inner], member[curved & np.isfinite(x[starts])])


def _magnitude(x: Floats, M: Floats, at: Floats, after: Indices, first: Indices, last: Indices) -> Floats:
    """|M| between two stations. A chord would understate it, so the parabolas through a third station count too."""
    before = after - 1
    slope = (M[after] - M[before]) / (x[after] - x[before])
    chord = M[before] + slope * (at - x[before])
    magnitude: Floats = np.where(np.isfinite(chord), np.abs(chord), np.maximum(np.abs(M[before]), np.abs(M[after])))
    lever = (at - x[before]) * (at - x[after])
    if np.abs(lever).max(initial=0) > 1e-6:
        for third in (np.maximum(before - 1, first), np.minimum(after + 1, last)):
            bend = ((M[third] - M[after]) / (x[third] - x[after]) - slope) / (x[third] - x[before])
            magnitude = np.where(np.isfinite(bend), np.maximum(magnitude, np.abs(chord + bend * lever)), magnitude)
    return magnitude
