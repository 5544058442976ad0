"""Cb from the moment diagram of a member under one combination, where the stations really describe it."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import given
from shapecheck.calc.runs import starts_of_runs
from shapecheck.codes.aisc360.f1_general import at_lesser_peak, modification_factor
from shapecheck.job.rows import Rows
from shapecheck.readers.force_tables.members.traits import Traits
from shapecheck.readers.force_tables.model.runs import StraightRun
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices
from shapecheck.units import MOMENT, RATIO

_WITHIN_JOINT = 0.05  # of the unbraced length: programs leave out the part of a member that lies within the joint
_ROUNDING = 0.005  # of a length or a force, as tables print them
_JUMP = 0.02  # of the greatest moment: what a member that frames in may add by its torsion
_NO_MOMENT = 1e-6  # kip-in
_AT_A_STATION = 1e-6  # in², for the product of a point's distances to the stations on either side
_QUARTER_POINTS = (0.25, 0.5, 0.75)
_WIDEST_GAP = 0.25  # of the span, between the stations of a curved diagram

_Scalar = TypeVar("_Scalar", bound=np.generic)


class FlangeLengths(NamedTuple):
    """By member, the unbraced length of each flange; NaN to withhold Cb."""

    top: Floats
    bottom: Floats


class RowBending(NamedTuple):
    """By row."""

    Cb: Floats  # NaN where the diagram does not give it
    reverses: Flags  # its diagram changes sign


class Diagrams:
    """All the diagrams of Mx in a block of rows. An array is by diagram, unless it is said to be by row."""

    def __init__(self, rows: Rows) -> None:
        self.rows, self._starts = _in_order(rows)
        self._sizes = np.diff(self._starts, append=len(rows))
        self._ends = self._starts + self._sizes - 1  # the last row of each
        self._member = self.rows.member[self._starts]

        # By row.
        self._x = self.rows.column("station")
        self._M = self.rows.fields["Mx"]
        self._V = self.rows.column("Vy")
        self._gaps = np.diff(self._x, append=0)  # to the next station
        self._gaps[self._ends] = np.nan

        self._least = np.minimum.reduceat(self._M, self._starts)
        self._greatest = np.maximum.reduceat(self._M, self._starts)
        self._peak = np.maximum(self._greatest, -self._least)
        self._small = np.maximum(_ROUNDING * self._peak, _NO_MOMENT)  # a moment that may as well be 0
        self._reverses = (self._least < -self._small) & (self._greatest > self._small)
        self._has_three_stations = np.add.reduceat(self._gaps > 0, self._starts, dtype=np.intp) > 1

    @cached_property
    def _span(self) -> Floats:
        return self._x[self._ends] - self._x[self._starts]

    @cached_property
    def _greatest_shear(self) -> Floats:
        return np.maximum.reduceat(np.abs(self._V), self._starts)

    @cached_property
    def _range_of_shear(self) -> Floats:
        return np.maximum.reduceat(self._V, self._starts) - np.minimum.reduceat(self._V, self._starts)

    def members_with_three_stations(self) -> Indices:
        return self._member[self._has_three_stations]

    def members_that_may_be_curved(self) -> Indices:
        """Those that have only two stations, and no constant shear to prove a straight diagram."""
        has_constant_shear = self._range_of_shear <= _ROUNDING * np.abs(self._V[self._starts])
        return self._member[~self._has_three_stations & ~has_constant_shear & np.isfinite(self._x[self._starts])]

    def bending(self, flanges: FlangeLengths, traits: Traits) -> RowBending:
        top = flanges.top[self._member]
        bottom = flanges.bottom[self._member]
        covers_top = self._covers(top)
        covers_bottom = self._covers(bottom)
        equation_holds = traits.is_symmetric[self._member] | ~self._reverses
        is_usable = (covers_top | covers_bottom) & (self._peak > _NO_MOMENT) & equation_holds & ~self._jumps()

        Cb = np.full(len(self._starts), np.nan)
        if is_usable.any():
            with np.errstate(all="ignore"):
                is_usable &= self._has_close_stations() | self._is_straight()
                is_usable &= ~self._may_be_cantilever(traits.is_upright[self._member])
                Cb[is_usable] = self._equation_F1_1(np.flatnonzero(is_usable))

        covers_one_flange = covers_top != covers_bottom
        if not covers_one_flange.any():
            return RowBending(self._by_row(Cb), self._by_row(self._reverses))

        # Cb then serves only the rows that compress that flange, whose greatest moment may not be the diagram's.
        flange_peak = np.where(covers_top, self._greatest, -self._least)
        other_length = np.where(covers_top, bottom, top)
        is_lesser = covers_one_flange & (other_length != 0) & (flange_peak < self._peak) & ~np.isnan(Cb)
        with np.errstate(all="ignore"):
            peaks = (given("M", flange_peak, MOMENT), given("M", self._peak, MOMENT))
            Cb = np.where(is_lesser, at_lesser_peak(given("C_b", Cb, RATIO), *peaks).value, Cb)
        is_served = np.where(self._M < 0, self._by_row(covers_bottom), self._by_row(covers_top))
        return RowBending(np.where(is_served, self._by_row(Cb), np.nan), self._by_row(self._reverses))

    def _by_row(self, by_diagram: NDArray[_Scalar]) -> NDArray[_Scalar]:
        return np.repeat(by_diagram, self._sizes)

    def _covers(self, length: Floats) -> Flags:
        """Whether the stations run from one end of this length to the other, and no further."""
        first = self._x[self._starts]
        last = self._x[self._ends]
        starts_at_brace = (first >= 0) & (first <= _WITHIN_JOINT * length)
        ends_at_brace = (last >= (1 - _WITHIN_JOINT) * length) & (last <= (1 + _ROUNDING) * length)
        return starts_at_brace & ends_at_brace & (length > 0)

    def _jumps(self) -> Flags:
        """Two moments at one station are those of two steps or cases under one name, and make no diagram."""
        repeated = np.flatnonzero(self._gaps == 0)
        diagram = np.searchsorted(self._starts, repeated, "right") - 1
        is_a_jump = np.abs(self._M[repeated + 1] - self._M[repeated]) > _JUMP * self._peak[diagram]
        jumps = np.zeros(len(self._starts), dtype=bool)
        jumps[diagram[is_a_jump]] = True
        return jumps

    def _has_close_stations(self) -> Flags:
        gaps = self._gaps.copy()
        gaps[self._ends] = 0
        return np.maximum.reduceat(gaps, self._starts) <= (_WIDEST_GAP + _ROUNDING) * self._span

    def _is_straight(self) -> Flags:
        """A constant shear that accounts for the change of moment proves it."""
        first = self._M[self._starts]
        last = self._M[self._ends]
        has_constant_shear = self._range_of_shear <= _ROUNDING * self._greatest_shear
        accounts_for_change = np.abs(np.abs(last - first) - self._greatest_shear * self._span) <= 2 * self._small
        peaks_at_an_end = self._peak <= np.maximum(np.abs(first), np.abs(last)) + self._small
        return np.asarray(has_constant_shear & accounts_for_change & peaks_at_an_end)

    def _may_be_cantilever(self, is_upright: Flags) -> Flags:
        """Section F1 has Cb = 1 for one. Its tip has no moment; and no shear either, or else it is a beam that hogs."""
        is_a_hogging_beam = (self._greatest <= self._small) & ~is_upright
        may_be_cantilever = np.zeros(len(self._starts), dtype=bool)
        for tip in (self._starts, self._ends):
            has_no_moment = np.abs(self._M[tip]) <= self._small
            has_no_shear = np.abs(self._V[tip]) <= _ROUNDING * self._greatest_shear
            may_be_cantilever |= has_no_moment & (has_no_shear | is_a_hogging_beam)
        return may_be_cantilever

    def _equation_F1_1(self, diagrams: Indices) -> Floats:
        x = self._x
        first = self._starts[diagrams]
        last = self._ends[diagrams]
        peak = self._peak[diagrams]

        # The diagrams are laid end to end, so that one search finds a station in all of them at once.
        stride = 2 * np.max(x, where=np.isfinite(x), initial=0) + 2
        laid_out = self._by_row(np.arange(len(self._starts)) * stride) + np.clip(np.nan_to_num(x), 0, stride - 1)

        moments = [peak]
        for share in _QUARTER_POINTS:
            point = x[first] + share * self._span[diagrams]
            after = np.clip(np.searchsorted(laid_out, diagrams * stride + point), first + 1, last)
            moments.append(np.minimum(self._magnitude_at(point, after, first, last), peak))
        return np.asarray(modification_factor(*(given("M", moment, MOMENT) for moment in moments)).value)

    def _magnitude_at(self, point: Floats, after: Indices, first: Indices, last: Indices) -> Floats:
        """|M| between two stations. A chord would understate it, so the parabolas through a third station count too.

        `after` is the row of the station that follows the point; `first` and `last` are its diagram's.
        """
        x = self._x
        M = self._M
        before = after - 1
        slope = (M[after] - M[before]) / (x[after] - x[before])
        chord = M[before] + slope * (point - x[before])
        greater_neighbour = np.maximum(np.abs(M[before]), np.abs(M[after]))  # for two rows at one station
        magnitude: Floats = np.where(np.isfinite(chord), np.abs(chord), greater_neighbour)

        lever = (point - x[before]) * (point - x[after])
        if np.abs(lever).max(initial=0) > _AT_A_STATION:
            for third in (np.maximum(before - 1, first), np.minimum(after + 1, last)):
                bend = ((M[third] - M[after]) / (x[third] - x[after]) - slope) / (x[third] - x[before])
                parabola = np.abs(chord + bend * lever)
                magnitude = np.where(np.isfinite(bend), np.maximum(magnitude, parabola), magnitude)
        return magnitude


def _in_order(rows: Rows) -> tuple[Rows, Indices]:
    """The rows with each diagram together and in order of station, and where each diagram starts."""
    diagram = rows.member * (rows.combo.max() + 1) + rows.combo
    station = rows.column("station")
    starts = starts_of_runs(diagram)

    # Most tables are in order already, and sorting is slow.
    diagram_of_runs = np.sort(diagram[starts])
    are_together = (diagram_of_runs[1:] != diagram_of_runs[:-1]).all()
    steps_back = np.flatnonzero(station[1:] < station[:-1]) + 1
    if are_together and (diagram[steps_back] != diagram[steps_back - 1]).all():
        return rows, starts
    order = np.lexsort((station, diagram))
    return rows[order], starts_of_runs(diagram[order])


def read_along_runs(
    rows: Rows, bending: RowBending, runs: Mapping[int, StraightRun], flanges: FlangeLengths, traits: Traits
) -> None:
    """Mends `bending` for the frames that are one member, from the diagram of them all. `runs` is by member."""
    in_runs = np.flatnonzero(np.isin(rows.member, list(runs)))
    if not len(in_runs):
        return

    # By member. The first frame of a run, its leader, stands for all.
    member_count = len(flanges.top)
    leader = np.arange(member_count)
    offset = np.zeros(member_count)
    direction = np.ones(member_count)
    leaders: dict[tuple[object, ...], int] = {}
    for index, run in runs.items():
        # Frames that are braced differently make no diagram together, and so get no Cb. As text, NaN equals NaN.
        alike = (run.frames[0], str(flanges.top[index]), str(flanges.bottom[index]), traits.is_symmetric[index])
        leader[index] = leaders.setdefault(alike, index)
        offset[index] = run.offset
        direction[index] = run.direction

    member = rows.member[in_runs]
    fields = {
        "station": offset[member] + direction[member] * rows.fields["station"][in_runs],
        "Mx": rows.fields["Mx"][in_runs],
        "Vy": direction[member] * rows.column("Vy")[in_runs],
        "row": in_runs.astype(float),
    }
    diagrams = Diagrams(Rows(leader[member], rows.combo[in_runs], fields))
    of_runs = diagrams.bending(flanges, traits)
    original_rows = diagrams.rows.fields["row"].astype(np.intp)
    bending.Cb[original_rows] = of_runs.Cb
    bending.reverses[original_rows] |= of_runs.reverses
