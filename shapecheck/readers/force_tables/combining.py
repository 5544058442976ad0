"""Envelopes and load cases, which can be turned into design rows only once all of a member's rows are in."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress, pairwise, product
from typing import NamedTuple

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.job.rows import Rows
from shapecheck.readers.force_tables.cases.output_case import Spread
from shapecheck.readers.force_tables.columns import COMPONENTS
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices

_SIGNED = 3  # P, Mx and My come first, and their signs matter; shears and torque count by magnitude
_STATION_DIGITS = 3  # of an inch
CORNERS = 2**_SIGNED  # the pairings of their extremes


class Superposition(NamedTuple):
    factors: Floats  # by combination and load case
    codes: Indices  # by combination, the roster's
    is_envelope: Flags  # by combination: one of its load cases has a range of values

    @property
    def growth(self) -> float:
        """About how many rows come out for each that goes in."""
        combination_count, case_count = self.factors.shape
        return float((combination_count + (CORNERS - 1) * int(self.is_envelope.sum()) + 1) / case_count)


class CombinedRows(NamedTuple):
    exact: Rows
    envelopes: Rows
    incomplete_members: Indices  # they lack a load case at some station, and have no rows here


def by_members(blocks: Sequence[Rows], size: int) -> Iterator[Rows]:
    """The same rows in pieces of about `size`, each with all the rows of its members."""
    if not blocks:
        return
    first_members = np.array([block.member.min() for block in blocks])
    last_members = np.array([block.member.max() for block in blocks])
    member_count = last_members.max() + 1
    row_counts = sum(np.bincount(block.member, minlength=member_count) for block in blocks)
    piece_of_member = np.cumsum(row_counts) // max(size, 1)

    for start, stop in pairwise([*starts_of_runs(piece_of_member).tolist(), member_count]):
        overlaps = (first_members < stop) & (last_members >= start)
        overlapping = compress(blocks, overlaps)
        rows = Rows.join([block[(block.member >= start) & (block.member < stop)] for block in overlapping])
        if len(rows):
            yield rows


class _Groups:
    """Rows in groups of one member, station and case, in that order. Forces are by group, and then by component."""

    def __init__(self, rows: Rows) -> None:
        station = np.nan_to_num(rows.column("station"), nan=-1.0, posinf=np.inf).round(_STATION_DIGITS)
        order = np.lexsort((rows.combo, station, rows.member))
        rows = rows[order]
        station = station[order]
        starts = starts_of_runs(rows.member, station, rows.combo)
        ends = np.append(starts[1:], len(rows)) - 1

        self.member = rows.member[starts]
        self.combo = rows.combo[starts]
        self.station = rows.column("station")[starts]
        self.points = starts_of_runs(self.member, station[starts])  # the first group at each station of each member

        forces = np.nan_to_num(np.column_stack([rows.column(name) for name in COMPONENTS]))
        spread = rows.fields["spread"]
        mirrored = np.where((spread == Spread.EITHER_SIGN)[:, None], -forces, forces)
        self.least = np.minimum.reduceat(np.minimum(forces, mirrored), starts)
        self.greatest = np.maximum.reduceat(np.maximum(forces, mirrored), starts)

        # A station at a point load is listed twice: just before the load and just after it.
        self._is_exact = (np.maximum.reduceat(spread, starts) == Spread.EXACT) & (ends - starts < 2)
        self._sides = (forces[starts], forces[ends])

    def on_both_sides(self, bound: Floats, groups: Indices) -> Floats:
        """By point, side, case and component. A group that is not exact has `bound` on either side of its station.

        `groups` is by point and case.
        """
        return np.stack([np.where(self._is_exact[:, None], side, bound)[groups] for side in self._sides], axis=1)


def members_with_one_extreme(rows: Rows) -> Indices:
    """Those that have an envelope's Max rows without its Min rows, or the reverse."""
    rows = rows[rows.fields["spread"] == Spread.BOUND]
    combo_count = int(rows.combo.max(initial=0)) + 1
    envelope = rows.member * combo_count + rows.combo  # one number for each pair of a member and a combination
    is_min = rows.fields["is_min"] == 1
    return np.asarray(np.setxor1d(envelope[is_min], envelope[~is_min]) // combo_count)


def split_single_valued(rows: Rows, codes: Mapping[int, int]) -> tuple[Rows, Rows]:
    """A nonlinear case that is saved at its final state has the same Max and Min, and is then no envelope.

    Returns the rows of those, once each, and the other rows. `codes` has, for each nonlinear case's code as an
    envelope, its code as it stands.
    """
    groups = _Groups(rows)
    combo_count = int(rows.combo.max()) + 1
    envelope = rows.member * combo_count + rows.combo  # one number for each pair of a member and a combination
    is_min = rows.fields["is_min"] == 1
    with_both_extremes = np.intersect1d(envelope[~is_min], envelope[is_min])
    # The two sides of a point load differ in shear alone.
    differs = (groups.least != groups.greatest)[:, :_SIGNED].any(axis=1)
    with_a_range = (groups.member * combo_count + groups.combo)[differs]
    is_single_valued = (
        np.isin(rows.combo, list(codes)) & np.isin(envelope, with_both_extremes) & ~np.isin(envelope, with_a_range)
    )

    single_valued = rows[is_single_valued]
    new_codes = np.array([codes.get(code, code) for code in range(combo_count)], dtype=np.intp)
    single_valued = Rows(single_valued.member, new_codes[single_valued.combo], single_valued.fields)
    return _without_repeats(single_valued), rows[~is_single_valued]


def _without_repeats(rows: Rows) -> Rows:
    columns = [rows.member, rows.combo, *(rows.column(name) for name in ("station", *COMPONENTS))]
    _, first_rows = np.unique(np.nan_to_num(np.column_stack(columns)), axis=0, return_index=True)
    return rows[np.sort(first_rows)]


def pair_extremes(rows: Rows) -> Rows:
    """The rows to check for an envelope's Max and Min rows."""
    groups = _Groups(rows)
    return _corners(_Keys(groups.member, groups.combo, groups.station), groups.least, groups.greatest)


def combine(rows: Rows, superposition: Superposition) -> CombinedRows:
    """`rows.combo` is the load case. A point is one station of one member."""
    groups = _Groups(rows)
    _, case_count = superposition.factors.shape
    cases_at_point = np.diff(groups.points, append=len(groups.member))
    incomplete_members = np.unique(groups.member[groups.points[cases_at_point < case_count]])
    points = groups.points[~np.isin(groups.member[groups.points], incomplete_members)]

    groups_of_point = points[:, None] + np.arange(case_count)
    low = groups.on_both_sides(groups.least, groups_of_point)
    high = groups.on_both_sides(groups.greatest, groups_of_point)

    # The second side is kept only where it differs from the first. Each side that is kept is then a point.
    sides_differ = (low[:, 0] != low[:, 1]).any(axis=(1, 2))
    is_kept = np.column_stack([np.ones(len(points), dtype=bool), sides_differ])
    point_of_side, _ = np.nonzero(is_kept)
    points = points[point_of_side]
    low = low[is_kept]
    high = high[is_kept]

    # By point, combination and component.
    positive_factors = np.maximum(superposition.factors, 0)
    negative_factors = np.minimum(superposition.factors, 0)
    least = positive_factors @ low + negative_factors @ high
    greatest = positive_factors @ high + negative_factors @ low
    is_range = superposition.is_envelope | (least != greatest).any(axis=2)

    def keys(is_wanted: Flags) -> _Keys:
        point, combination = np.nonzero(is_wanted)
        return _Keys(groups.member[points[point]], superposition.codes[combination], groups.station[points[point]])

    exact = keys(~is_range).with_forces(least[~is_range])
    envelopes = _corners(keys(is_range), least[is_range], greatest[is_range])
    return CombinedRows(exact, envelopes, incomplete_members)


class _Keys(NamedTuple):
    """Rows, but for their forces."""

    member: Indices
    combo: Indices
    station: Floats

    def only(self, rows: Indices) -> _Keys:
        return _Keys(self.member[rows], self.combo[rows], self.station[rows])

    def with_forces(self, forces: Floats) -> Rows:
        """`forces` is by row and component."""
        fields = dict(zip(COMPONENTS, forces.T.copy(), strict=True))
        return Rows(self.member, self.combo, fields | {"station": self.station})


def _corners(keys: _Keys, least: Floats, greatest: Floats) -> Rows:
    """Every pairing of the extremes of P, Mx and My, each with the greatest shears and torque."""
    largest = np.where(np.abs(greatest) >= np.abs(least), greatest, least)
    varies = (least != greatest)[:, :_SIGNED]
    pieces = []
    for takes_greatest in product((False, True), repeat=_SIGNED):
        # The greatest of a force that does not vary is its least, and would only repeat another corner.
        distinct = np.flatnonzero(varies[:, list(takes_greatest)].all(axis=1))
        forces = largest[distinct]
        forces[:, :_SIGNED] = np.where(takes_greatest, greatest[distinct, :_SIGNED], least[distinct, :_SIGNED])
        pieces.append(keys.only(distinct).with_forces(forces))
    rows = Rows.join(pieces)
    return rows[np.argsort(rows.member, kind="stable")]
