"""Envelopes and load cases, which can be turned into design rows only once all of a member's rows are in."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product

import numpy as np

from shapecheck.calc.runs import starts_of_runs
from shapecheck.job.rows import Rows
from shapecheck.readers.force_tables.cases import Spread
from shapecheck.readers.force_tables.layouts import COMPONENTS
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices

_SIGNED = 3  # P, Mx and My come first, and their signs matter; shears and torque count by magnitude
_STATION_DIGITS = 3  # of an inch
CORNERS = 2**_SIGNED


def by_members(blocks: Sequence[Rows], size: int) -> Iterator[Rows]:
    """The same rows in pieces of about `size`, each with all the rows of its members."""
    if not blocks:
        return
    ranges = [(block.member.min(), block.member.max()) for block in blocks]
    count = max(last for _, last in ranges) + 1
    before = np.cumsum(sum(np.bincount(block.member, minlength=count) for block in blocks)) // max(size, 1)
    for low, high in pairwise([0, *(np.flatnonzero(np.diff(before)) + 1).tolist(), count]):
        near = [block for block, (first, last) in zip(blocks, ranges, strict=True) if first < high and last >= low]
        if len(rows := Rows.join([block[(block.member >= low) & (block.member < high)] for block in near])):
            yield rows


class _Grouped:
    """Rows in groups of one member, station and case, with the least and the greatest of each force."""

    def __init__(self, rows: Rows) -> None:
        station = np.nan_to_num(rows.column("station"), nan=-1.0, posinf=np.inf).round(_STATION_DIGITS)
        order = np.lexsort((rows.combo, station, rows.member))
        rows = rows[order]
        station = station[order]
        starts = starts_of_runs(rows.member, station, rows.combo)
        ends = np.append(starts[1:], len(rows)) - 1
        forces = np.nan_to_num(np.column_stack([rows.column(name) for name in COMPONENTS]))
        spread = rows.fields["spread"]
        mirrored = np.where((spread == Spread.EITHER_SIGN)[:, None], -forces, forces)
        self.low = np.minimum.reduceat(np.minimum(forces, mirrored), starts)
        self.high = np.maximum.reduceat(np.maximum(forces, mirrored), starts)
        # A station at a point load is listed twice: just before the load and just after it.
        self.exact = (np.maximum.reduceat(spread, starts) == Spread.EXACT) & (ends - starts < 2)
        self.sides = (forces[starts], forces[ends])
        self.member = rows.member[starts]
        self.combo = rows.combo[starts]
        self.station = rows.column("station")[starts]
        self.points = starts_of_runs(self.member, station[starts])


def single_valued(rows: Rows, codes: Mapping[int, int]) -> tuple[Rows, Rows]:
    """A nonlinear case that is saved at its final state has the same Max and Min, and is then no envelope.

    Returns the rows of those, once each and under the codes that `codes` gives for their own, and the other rows.
    """
    grouped = _Grouped(rows)
    count = int(rows.combo.max()) + 1
    key = rows.member * count + rows.combo
    # The two sides of a point load differ in shear alone.
    differs = (grouped.low != grouped.high)[:, :_SIGNED].any(axis=1)
    has_both = np.intersect1d(key[rows.fields["bound"] == 0], key[rows.fields["bound"] == 1])
    is_exact = np.isin(rows.combo, list(codes)) & np.isin(key, has_both)
    is_exact &= ~np.isin(key, (grouped.member * count + grouped.combo)[differs])
    exact = rows[is_exact]
    renamed = np.array([codes.get(code, code) for code in range(count)], dtype=np.intp)[exact.combo]
    forces = np.nan_to_num(
        np.column_stack([exact.member, renamed, *(exact.column(n) for n in ("station", *COMPONENTS))])
    )
    once = np.sort(np.unique(forces, axis=0, return_index=True)[1])
    return Rows(exact.member, renamed, exact.fields)[once], rows[~is_exact]


def envelope_rows(rows: Rows) -> Rows:
    grouped = _Grouped(rows)
    return _corners(grouped.member, grouped.combo, grouped.station, grouped.low, grouped.high)


def combined_rows(rows: Rows, factors: Floats, codes: Indices, bounded: Flags) -> tuple[Rows, Rows, Indices]:
    """The rows of exact combinations, those of envelopes, and the members that lack a case at some station.

    `rows.combo` is the load case. `factors` is by combination and case; `codes` and `bounded` are by combination.
    """
    grouped = _Grouped(rows)
    points = grouped.points
    cases = factors.shape[1]
    sizes = np.diff(points, append=len(grouped.member))
    incomplete = np.unique(grouped.member[points[sizes < cases]])
    points = points[~np.isin(grouped.member[points], incomplete)]
    at = points[:, None] + np.arange(cases)

    def both_sides(bound: Floats) -> Floats:
        return np.stack([np.where(grouped.exact[:, None], side, bound)[at] for side in grouped.sides], axis=1)

    low, high = both_sides(grouped.low), both_sides(grouped.high)  # by point, side, case and force
    distinct = np.column_stack([np.ones(len(points), dtype=bool), (low[:, 0] != low[:, 1]).any(axis=(1, 2))])
    low = low[distinct]
    high = high[distinct]
    points = points[np.nonzero(distinct)[0]]
    adding = np.maximum(factors, 0)
    taking = np.minimum(factors, 0)
    least, greatest = adding @ low + taking @ high, adding @ high + taking @ low  # by point, combination and force
    is_range = bounded | (least != greatest).any(axis=2)

    def keys(where: Flags) -> tuple[Indices, Indices, Floats]:
        point, combination = np.nonzero(where)
        return grouped.member[points[point]], codes[combination], grouped.station[points[point]]

    return (
        _rows(*keys(~is_range), least[~is_range]),
        _corners(*keys(is_range), least[is_range], greatest[is_range]),
        incomplete,
    )


def _corners(member: Indices, combo: Indices, station: Floats, low: Floats, high: Floats) -> Rows:
    """Every pairing of the extremes of P, Mx and My, each with the greatest shears and torque."""
    largest = np.where(np.abs(high) >= np.abs(low), high, low)
    varies = low != high
    pieces = []
    for corner in product((False, True), repeat=_SIGNED):
        new = np.flatnonzero(varies[:, :_SIGNED][:, list(corner)].all(axis=1))
        forces = largest[new]
        forces[:, :_SIGNED] = np.where(corner, high[new, :_SIGNED], low[new, :_SIGNED])
        pieces.append(_rows(member[new], combo[new], station[new], forces))
    rows = Rows.join(pieces)
    return rows[np.argsort(rows.member, kind="stable")]


def _rows(member: Indices, combo: Indices, station: Floats, forces: Floats) -> Rows:
    return Rows(member, combo, dict(zip(COMPONENTS, forces.T.copy(), strict=True)) | {"station": station})
