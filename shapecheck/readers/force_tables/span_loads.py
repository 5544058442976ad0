"""The moment between two reported sections. A change of shear between them proves a load there."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.job.roster import Overshoot
from shapecheck.job.rows import Rows, grown
from shapecheck.job.table_options import SpanLoad
from shapecheck.readers.force_tables.columns import PLANES, Plane
from shapecheck.readers.force_tables.programs.program import Conventions
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices

END_ZONE = 0.125  # of the length: a station within this of an end shows nothing of the span
_ROUNDING = 0.005  # of a force, as tables print it
_LEAST_SHEAR = 0.002  # kips
_OWN_WEIGHT = 1.5  # times the shape's weight, which covers its load factor


class _Peak(NamedTuple):
    """Where the shear passes through zero between two sections, and how much the moment gains from each to there."""

    share: Floats  # of the way from the first to the second
    rise_from_first: Floats
    rise_from_second: Floats


def _peak_under_uniform_load(first_slope: Floats, second_slope: Floats, span: Floats) -> _Peak:
    """The slopes are dM/dx at the two sections, and differ in sign. Each rise is a triangle of the shear diagram."""
    share = first_slope / (first_slope - second_slope)
    return _Peak(share, first_slope * share * span / 2, -second_slope * (1 - share) * span / 2)


class SpanLoads(NamedTuple):
    unseen: dict[str, Indices]  # by moment, the members whose greatest may lie unseen between the ends
    peaks: Rows  # of the others, the section of zero shear


class _Pairs(NamedTuple):
    """The diagrams that have just two sections."""

    first: Rows
    second: Rows
    span: Floats  # between the two; without stations, the member's length
    are_ends: Flags  # of the member

    def only(self, wanted: Flags) -> _Pairs:
        return _Pairs(self.first[wanted], self.second[wanted], self.span[wanted], self.are_ends[wanted])


def find_span_loads(
    rows: Rows, length: Floats, weight: Floats, conventions: Conventions, load: SpanLoad | None
) -> SpanLoads:
    """For rows at the ends of their members. `load` is the kind that the job states, if it does.

    `length` and `weight`, in kips an inch, are by member.
    """
    pairs = _pairs(rows, length, conventions)
    member = pairs.first.member
    own_weight = _OWN_WEIGHT * weight[member] * np.fmax(pairs.span, length[member])
    is_load_stated = pairs.are_ends & np.isfinite(pairs.span) & (load is not None)
    has_no_stations = np.isnan(pairs.first.column("station"))

    unseen = {}
    peaks = []
    for plane in PLANES:
        if plane.shear not in rows.fields:
            continue
        V1 = pairs.first.fields[plane.shear]
        V2 = pairs.second.fields[plane.shear]
        change = np.abs(V1 - V2)
        reverses = V1 * V2 < 0
        is_loaded = change > np.maximum(_ROUNDING * np.maximum(np.abs(V1), np.abs(V2)), _LEAST_SHEAR)
        # Two rows with no stations may be any two sections, but a shear that reverses has a peak between them.
        is_loaded &= pairs.are_ends | (has_no_stations & reverses)

        is_own_weight = change <= own_weight
        is_a_diagram = plane.moment in rows.fields and "is_min" not in rows.fields  # in which a peak can be found
        is_load_known = is_own_weight | is_load_stated if is_a_diagram else is_own_weight & ~reverses
        unseen[plane.moment] = member[is_loaded & ~is_load_known]

        has_a_peak = is_loaded & is_load_known & reverses
        if has_a_peak.any():
            slope = conventions.slope if plane.moment == "Mx" else None
            for sign in (1, -1) if slope is None else (slope,):
                peaks.append(_at_zero_shear(pairs.only(has_a_peak), plane, sign, load or "uniform"))
    return SpanLoads(unseen, Rows.join(peaks))


def _pairs(rows: Rows, length: Floats, conventions: Conventions) -> _Pairs:
    is_min = np.nan_to_num(rows.column("is_min"))  # an envelope's Max and Min rows are two diagrams
    station = rows.column("station")
    order = np.lexsort((station, is_min, rows.combo, rows.member))
    starts = starts_of_runs(rows.member[order], rows.combo[order], is_min[order])
    ends = np.append(starts[1:], len(order)) - 1

    is_new_section = np.append(True, station[order][1:] != station[order][:-1])
    is_new_section[starts] = True
    is_pair = np.add.reduceat(is_new_section, starts, dtype=np.intp) == 2
    first = rows[order[starts[is_pair]]]
    second = rows[order[ends[is_pair]]]

    span = second.column("station") - first.column("station")
    L = length[first.member]
    falls_short = span < (1 - 2 * END_ZONE) * L  # never, if L is not known
    are_ends = np.where(np.isnan(span), conventions.has_rows_by_node, (span > 0) & ~falls_short)
    return _Pairs(first, second, np.where(np.isfinite(span), span, L), are_ends)


def _at_zero_shear(pairs: _Pairs, plane: Plane, sign: int, load: SpanLoad) -> Rows:
    """A row for the peak between each pair. `sign` is that of dM/dx under a positive shear."""
    first, second, span, _ = pairs
    M1 = first.fields[plane.moment]
    M2 = second.fields[plane.moment]
    first_slope = sign * first.fields[plane.shear]
    second_slope = sign * second.fields[plane.shear]
    if load == "uniform":
        peak = _peak_under_uniform_load(first_slope, second_slope, span)
        share = peak.share
        from_first = M1 + peak.rise_from_first
        from_second = M2 + peak.rise_from_second
        # The two agree if the load is uniform. Otherwise the one that stands out further is taken.
        moment = np.where(first_slope > 0, np.maximum(from_first, from_second), np.minimum(from_first, from_second))
    else:  # where the tangents at the two ends meet
        share = np.clip((M2 - M1 - second_slope * span) / ((first_slope - second_slope) * span), 0, 1)
        moment = M1 + first_slope * share * span

    interpolated = {name: values + share * (second.fields[name] - values) for name, values in first.fields.items()}
    return Rows(first.member, first.combo, interpolated | {plane.moment: moment})


class _GreatestMoments:
    """By member, the greatest magnitude so far of Mx in one sense: sagging, or hogging."""

    def __init__(self) -> None:
        self._at_stations: Floats = np.zeros(0)
        self._between_stations: Floats = np.zeros(0)

    def grow(self, member_count: int) -> None:
        self._at_stations = grown(self._at_stations, member_count, 0)
        self._between_stations = grown(self._between_stations, member_count, 0)

    def add_at_stations(self, member: Indices, moment: Floats) -> None:
        np.maximum.at(self._at_stations, member, moment)

    def add_between_stations(self, member: Indices, moment: Floats) -> None:
        np.maximum.at(self._between_stations, member, moment)

    def factors(self) -> Floats:
        with np.errstate(all="ignore"):
            return np.where(self._at_stations > 0, np.maximum(self._between_stations / self._at_stations, 1), 1)


class Overshoots:
    """By member, how far the peak between two stations exceeds the greatest Mx of its sign that the table lists."""

    def __init__(self) -> None:
        self._sagging = _GreatestMoments()
        self._hogging = _GreatestMoments()

    def add(self, rows: Rows, length: Floats) -> None:
        """Each diagram's rows are together, and in order of station. `length` is by member."""
        self._sagging.grow(len(length))
        self._hogging.grow(len(length))
        M = rows.fields["Mx"]
        starts = starts_of_runs(rows.member)
        self._sagging.add_at_stations(rows.member[starts], np.maximum.reduceat(M, starts))
        self._hogging.add_at_stations(rows.member[starts], -np.minimum.reduceat(M, starts))

        crests = _crests_between_stations(rows, length)
        hogs = crests.hogs
        self._sagging.add_between_stations(crests.member[~hogs], crests.magnitude[~hogs])
        self._hogging.add_between_stations(crests.member[hogs], crests.magnitude[hogs])

    def by_member(self) -> dict[int, Overshoot]:
        """Of the members that have a factor over 1."""
        sagging = self._sagging.factors()
        hogging = self._hogging.factors()
        members = np.flatnonzero((sagging > 1 + _ROUNDING) | (hogging > 1 + _ROUNDING))
        return {member: Overshoot(sagging.item(member), hogging.item(member)) for member in members.tolist()}


class _Crests(NamedTuple):
    member: Indices
    magnitude: Floats
    hogs: Flags


def _crests_between_stations(rows: Rows, length: Floats) -> _Crests:
    """One for each two stations of a diagram between which the shear changes sign, and |Mx| rises."""
    x = rows.fields["station"]
    if np.isnan(x[0]):
        x = _evenly_spaced(rows, length)
    M = rows.fields["Mx"]
    V = rows.column("Vy")

    first = np.flatnonzero(V[:-1] * V[1:] < 0)
    is_one_diagram = (rows.member[first] == rows.member[first + 1]) & (rows.combo[first] == rows.combo[first + 1])
    first = first[is_one_diagram & (x[first + 1] > x[first])]
    second = first + 1

    # It crests on the side of the greater moment, or it is no peak that matters. That side is made positive.
    hogs = M[first] + M[second] < 0
    M1 = np.where(hogs, -M[first], M[first])
    M2 = np.where(hogs, -M[second], M[second])
    # Programs put a station at each point load, so the load between two is taken as uniform.
    peak = _peak_under_uniform_load(np.abs(V[first]), -np.abs(V[second]), x[second] - x[first])
    magnitude = np.minimum(M1 + peak.rise_from_first, M2 + peak.rise_from_second)

    # Reached from either station, a crest is the same. At a trough the two would be twice `unevenness` apart.
    # Where rounding hides the difference, as it does in a symmetric diagram, it is taken for a crest.
    unevenness = peak.rise_from_first - peak.rise_from_second
    is_a_crest = np.abs(M1 - M2 + unevenness) <= np.abs(unevenness) + _ROUNDING * np.maximum(M1, M2)
    return _Crests(rows.member[first[is_a_crest]], magnitude[is_a_crest], hogs[is_a_crest])


def _evenly_spaced(rows: Rows, length: Floats) -> Floats:
    """Stations for a table that only numbers its sections. NaN for a diagram of fewer than three rows."""
    starts = starts_of_runs(rows.member, rows.combo)
    sizes = np.diff(starts, append=len(rows))
    gap_count = np.repeat(np.where(sizes > 2, sizes - 1, np.nan), sizes)
    section_number = np.arange(len(rows)) - np.repeat(starts, sizes)
    return np.asarray(length[rows.member] * section_number / gap_count)
