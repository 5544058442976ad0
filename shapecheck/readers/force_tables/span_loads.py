"""The moment between two reported sections. A change of shear between them proves a load there."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.job.rows import Rows
from shapecheck.job.table_options import SpanLoad
from shapecheck.readers.force_tables.layouts import Layout
from shapecheck.readers.spreadsheets.cells import Floats, Indices

END_ZONE = 0.125  # of the length: a station within this of an end shows nothing of the span
_ROUNDING = 0.005  # of a shear, as tables print it
_LEAST_SHEAR = 0.002  # kips
_OWN_WEIGHT = 1.5  # times the shape's weight, which covers its load factor
PLANES = (("Mx", "Vy"), ("My", "Vx"))


class SpanLoads(NamedTuple):
    unseen: dict[str, Indices]  # by moment, the members whose greatest may lie unseen between the ends
    peaks: Rows  # of the others, the section of zero shear


def span_loads(rows: Rows, length: Floats, weight: Floats, layout: Layout, stated: SpanLoad | None) -> SpanLoads:
    """For rows at the ends of their members. `length` and `weight`, in kips an inch, are by member."""
    start, end = _pairs(rows)
    first = rows[start]
    second = rows[end]
    span = second.column("station") - first.column("station")
    L = length[first.member]
    reaches = (span > 0) & ~(span < (1 - 2 * END_ZONE) * L)
    are_ends = np.where(np.isnan(span), layout.by_node, reaches)
    span = np.where(np.isfinite(span), span, L)
    unseen = {}
    peaks = []
    for moment, shear in PLANES:
        if shear not in rows.fields:
            continue
        V1 = first.fields[shear]
        V2 = second.fields[shear]
        change = np.abs(V1 - V2)
        reverses = V1 * V2 < 0
        changes = change > np.maximum(_ROUNDING * np.maximum(np.abs(V1), np.abs(V2)), _LEAST_SHEAR)
        # Two rows with no stations may be any two sections, but a shear that reverses has a peak between them.
        changes &= are_ends | (np.isnan(first.column("station")) & reverses)
        is_own_weight = change <= _OWN_WEIGHT * weight[first.member] * np.fmax(span, L)
        is_known = is_own_weight | (are_ends & np.isfinite(span) & (stated is not None))
        if "bound" in rows.fields or moment not in rows.fields:  # there is no diagram to find the peak in
            is_known = is_own_weight & ~reverses
        unseen[moment] = first.member[changes & ~is_known]
        if (at := changes & is_known & reverses).any():
            slope = layout.slope if moment == "Mx" else None
            peaks += _at_zero_shear(first[at], second[at], span[at], (moment, shear), slope, stated or "uniform")
    return SpanLoads(unseen, Rows.join(peaks))


def _pairs(rows: Rows) -> tuple[Indices, Indices]:
    """The first and last row of each diagram that has just two sections."""
    bound = np.nan_to_num(rows.column("bound"))
    station = rows.column("station")
    order = np.lexsort((station, bound, rows.combo, rows.member))
    starts = starts_of_runs(rows.member[order], rows.combo[order], bound[order])
    ends = np.append(starts[1:], len(order)) - 1
    is_new = np.append(True, station[order][1:] != station[order][:-1])
    is_new[starts] = True
    is_pair = np.add.reduceat(is_new, starts, dtype=np.intp) == 2
    return order[starts[is_pair]], order[ends[is_pair]]


def _at_zero_shear(
    first: Rows, second: Rows, span: Floats, plane: tuple[str, str], slope: int | None, load: SpanLoad
) -> list[Rows]:
    """`slope` is the sign of dM/dx under a positive shear. Where that is not known, both are tried."""
    moment, shear = plane
    M1 = first.fields[moment]
    M2 = second.fields[moment]
    found = []
    for sign in (slope,) if slope else (1, -1):
        slope_1 = sign * first.fields[shear]
        slope_2 = sign * second.fields[shear]
        if load == "uniform":
            share = slope_1 / (slope_1 - slope_2)
            from_start = M1 + slope_1 * share * span / 2
            from_end = M2 - slope_2 * (1 - share) * span / 2
            # The two agree if the load is uniform. Otherwise the one that stands out further is taken.
            peak = np.where(slope_1 > 0, np.maximum(from_start, from_end), np.minimum(from_start, from_end))
        else:  # where the tangents at the two ends meet
            share = np.clip((M2 - M1 - slope_2 * span) / ((slope_1 - slope_2) * span), 0, 1)
            peak = M1 + slope_1 * share * span
        fields = {name: values + share * (second.fields[name] - values) for name, values in first.fields.items()}
        found.append(Rows(first.member, first.combo, fields | {moment: peak}))
    return found


def _evenly_spaced(rows: Rows, length: Floats) -> Floats:
    """Stations for a table that has none, as RISA-3D's sections are. NaN for a diagram of fewer than three rows."""
    starts = starts_of_runs(rows.member, rows.combo)
    sizes = np.diff(starts, append=len(rows))
    gaps = np.repeat(np.where(sizes > 2, sizes - 1, np.nan), sizes)
    return np.asarray(length[rows.member] * (np.arange(len(rows)) - np.repeat(starts, sizes)) / gaps)


class Overshoot:
    """By member, how far the peak between two stations exceeds the greatest Mx of its sign that the table lists."""

    def __init__(self) -> None:
        self._listed, self._between = np.zeros((2, 0)), np.zeros((2, 0))  # sagging and hogging

    def add(self, rows: Rows, length: Floats) -> None:
        """Each diagram's rows are together, and in order of station. `length` is by member."""
        members = len(length)
        if members > self._listed.shape[1]:
            more = ((0, 0), (0, members - self._listed.shape[1]))
            self._listed = np.pad(self._listed, more)
            self._between = np.pad(self._between, more)
        x = rows.fields["station"]
        M = rows.fields["Mx"]
        V = rows.column("Vy")
        if np.isnan(x[0]):
            x = _evenly_spaced(rows, length)
        starts = starts_of_runs(rows.member)
        np.maximum.at(self._listed[0], rows.member[starts], np.maximum.reduceat(M, starts))
        np.maximum.at(self._listed[1], rows.member[starts], -np.minimum.reduceat(M, starts))
        at = np.flatnonzero(V[:-1] * V[1:] < 0)
        at = at[(rows.member[at] == rows.member[at + 1]) & (rows.combo[at] == rows.combo[at + 1]) & (x[at + 1] > x[at])]
        # Programs put a station at each point load, so the load between two is taken as uniform.
        V1 = np.abs(V[at])
        V2 = np.abs(V[at + 1])
        gap = x[at + 1] - x[at]
        rise_1, rise_2 = (shear**2 * gap / (2 * (V1 + V2)) for shear in (V1, V2))
        # It crests on the side of the greater moment, or it is no peak that matters.
        sign = np.where(M[at] + M[at + 1] < 0, -1.0, 1.0)
        peak = np.minimum(sign * M[at] + rise_1, sign * M[at + 1] + rise_2)
        is_consistent = np.abs(sign * (M[at] - M[at + 1]) + rise_1 - rise_2) <= np.abs(rise_1 - rise_2)
        np.maximum.at(
            self._between, ((sign < 0)[is_consistent] * 1, rows.member[at][is_consistent]), peak[is_consistent]
        )

    def factors(self) -> dict[int, tuple[float, float]]:
        """For sagging and for hogging, of the members that have one over 1."""
        with np.errstate(all="ignore"):
            factors = np.where(self._listed > 0, np.maximum(self._between / self._listed, 1), 1)
        members = np.flatnonzero((factors > 1 + _ROUNDING).any(axis=0))
        return dict(zip(members.tolist(), zip(*factors[:, members].tolist(), strict=True), strict=True))
