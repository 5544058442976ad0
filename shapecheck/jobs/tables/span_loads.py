"""Members whose forces are given only at their ends. A change of shear between them proves a load within the span."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.jobs.rows import Rows
from shapecheck.jobs.tables.cells import Floats, Indices

END_ZONE = 0.125  # of the length: a station within this of an end shows nothing of the span
_ROUNDING = 0.005  # of a shear, as tables print it
_LEAST_SHEAR = 0.002  # kips
_OWN_WEIGHT = 1.5  # times the shape's weight, which covers its load factor
PLANES = (("Mx", "Vy"), ("My", "Vx"))


class SpanLoads(NamedTuple):
    loaded: dict[str, Indices]  # by moment, the members whose greatest may lie unseen between the ends
    peaks: Rows  # of members that carry only their own weight, the section of zero shear


def span_loads(rows: Rows, length: Floats, weight: Floats, *, at_the_ends: bool) -> SpanLoads:
    """`length` and `weight`, in kips an inch, are by member. `at_the_ends`: two rows without stations are its ends."""
    start, end = _pairs(rows)
    first, second = rows[start], rows[end]
    span, L = second.column("station") - first.column("station"), length[first.member]
    reaches = (span > 0) & ~(span < (1 - 2 * END_ZONE) * L)
    are_ends = np.where(np.isnan(span), at_the_ends, reaches)
    span = np.where(np.isfinite(span), span, L)
    loaded, peaks = {}, []
    for moment, shear in PLANES:
        if shear not in rows.fields:
            continue
        V1, V2 = first.fields[shear], second.fields[shear]
        change, reverses = np.abs(V1 - V2), V1 * V2 < 0
        changes = change > np.maximum(_ROUNDING * np.maximum(np.abs(V1), np.abs(V2)), _LEAST_SHEAR)
        # Two rows with no stations may be any two sections, but a shear that reverses has a peak between them.
        changes &= are_ends | (np.isnan(first.column("station")) & reverses)
        is_own_weight = change <= _OWN_WEIGHT * weight[first.member] * np.fmax(span, L)
        if "bound" in rows.fields or moment not in rows.fields:  # there is no diagram to find the peak in
            is_own_weight &= ~reverses
        loaded[moment] = first.member[changes & ~is_own_weight]
        at = changes & is_own_weight & reverses
        if at.any():
            peaks.append(_at_zero_shear(first[at], second[at], span[at], moment, shear))
    return SpanLoads(loaded, Rows.join(peaks))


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


def _at_zero_shear(first: Rows, second: Rows, span: Floats, moment: str, shear: str) -> Rows:
    """Under a uniform load. Programs differ on the sign of the shear, so both are tried and the greater kept."""
    V1, V2 = np.abs(first.fields[shear]), np.abs(second.fields[shear])
    share = V1 / (V1 + V2)
    rises = V1 * share * span / 2, V2 * (1 - share) * span / 2
    candidates = []
    for sign in (1, -1):
        # The two ends give one value if the sign is right.
        from_start, from_end = first.fields[moment] + sign * rises[0], second.fields[moment] + sign * rises[1]
        candidates.append(np.where(np.abs(from_start) < np.abs(from_end), from_start, from_end))
    fields = {name: values + share * (second.fields[name] - values) for name, values in first.fields.items()}
    fields[moment] = np.where(np.abs(candidates[1]) > np.abs(candidates[0]), candidates[1], candidates[0])
    return Rows(first.member, first.combo, fields)
