"""What a job says of one column, in kips and inches."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.l_serviceability import DeflectionLimit
from shapecheck.codes.aisc360.lengths import CONTINUOUS, is_over_L
from shapecheck.engine.run import Run
from shapecheck.errors import Place
from shapecheck.job.member import InStack
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Rows
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.column.load_reading import AxialLoad, LoadReader
from shapecheck.members.deflection_limit import deflection_limit
from shapecheck.members.live_load.areas import use_of
from shapecheck.members.live_load.reading import LiveInput, read_live
from shapecheck.members.reactions import Carried
from shapecheck.members.value_reader import ValueReader

ALONG = {"x": "y", "y": "x"}
"""The direction of the loads that bend a column about each axis."""

_SPAN_RATIO = 360.0  # the tightest of IBC Table 1604.3 for an exterior wall
_LEAST_K_OF_A_CANTILEVER = 2 - 1e-6


@dataclass(frozen=True)
class ColumnInput:
    id: str
    place: Place
    axial: tuple[AxialLoad, ...]
    lateral: tuple[Load, ...]
    on_its_top: tuple[Carried, ...]
    is_placed: tuple[bool, ...]  # whether each of those has an ex or an ey, if only of 0
    live: LiveInput
    rows: Rows  # as given: its lengths, and any factored forces
    height: float | None
    sway_axes: frozenset[str]  # those about which its effective length is over L
    unstated_axes: frozenset[str]  # those of which the job says neither that it sways nor that it does not
    details: Mapping[str, Any]  # as typed
    deflection_limit: DeflectionLimit
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]
    below: ColumnInput | None = None  # the story under it

    @property
    def story(self) -> InStack | None:
        return self.details.get("story")

    @property
    def has_own_weight(self) -> bool:
        return bool(self.details.get("self_weight"))

    @property
    def is_cantilever(self) -> bool:
        return bool(self.details.get("cantilever"))

    @property
    def loads(self) -> list[Load]:
        return [*(axial.load for axial in self.axial), *self.lateral]

    @property
    def carried(self) -> list[Carried]:
        """The reactions that it needs: its own, and then those whose moment it shares with the story below."""
        return [*self.on_its_top, *(self.below.eccentric_reactions if self.below else ())]

    @property
    def eccentric_reactions(self) -> list[Carried]:
        return [carried for carried in self.on_its_top if is_eccentric(carried.landing)]

    @property
    def floor_areas(self) -> dict[str, list[float]]:
        """Those of its own live loads, by occupancy."""
        areas = defaultdict(list)
        for load, area in self.axial:
            if area and (use := use_of(load)):
                areas[use.occupancy].append(area)
        return areas

    @property
    def axes_with_given_moments(self) -> set[str]:
        return {axis for axis in "xy" if np.nan_to_num(self.rows.column(f"M{axis}")).any()}

    @property
    def amplifies_given_moments(self) -> bool:
        """A cantilever has no frame whose analysis might have done that."""
        is_of_second_order = (self.rows.column("B1") == 0).all()
        return self.is_cantilever and bool(self.axes_with_given_moments & self.sway_axes) and not is_of_second_order

    def bending_about(self, axis: str) -> list[Load]:
        """Of its lateral loads."""
        return [load for load in self.lateral if axis_bent_by(load) == axis]


def is_eccentric(load: Load) -> bool:
    return bool(load.ex or load.ey)


def axis_bent_by(lateral: Load) -> str:
    return "x" if lateral.down else "y"


def read_column(run: Run, entry: Entry, rows: Rows, own_cases: Collection[str]) -> ColumnInput | None:
    """None if the column has a fault, which is then among the run's problems."""
    values = ValueReader(run.units, run.problems, entry.place)
    details = entry.details or {}
    live = read_live(details, values, run.job.spec)
    height = _height(rows)
    loads = LoadReader(values, height, live, own_cases)
    for number, typed in enumerate(entry.loads):
        loads.read(f"loads[{number}]", typed)
    if not np.isnan(rows.column("P")).all():
        values.fault("P", "The member has both a factored P and loads by case.", "Give that force by case too.")
    if height is None and (loads.needs_height or details.get("self_weight") or "story" in details):
        if entry.damaged:
            return None
        cause = "A column's own weight, its lateral loads and its place in a stack need its one length."
        values.fault("height" if "story" in details else "L", cause, "Give one above zero.")

    K = {axis: _effective_length_factor(run, rows, axis) for axis in "xy"}
    column = ColumnInput(
        id=entry.id,
        place=entry.place,
        axial=tuple(loads.axial()),
        lateral=tuple(loads.lateral),
        on_its_top=tuple(loads.carried),
        is_placed=tuple(loads.is_placed),
        live=live,
        rows=rows,
        height=height,
        sway_axes=frozenset(axis for axis in "xy" if is_over_L(K[axis], np.ones(1)).any()),
        unstated_axes=frozenset(axis for axis in "xy" if _is_unstated(run, rows, axis)),
        details=details,
        deflection_limit=deflection_limit(values, "deflection_limit", details.get("deflection_limit"), _SPAN_RATIO),
        assumptions=tuple(dict.fromkeys(loads.assumptions)),
        warnings=tuple(loads.warnings),
    )
    _refuse_end_moment_ratios(values, column)
    if column.is_cantilever and not entry.damaged:
        _require_lengths_of_a_cantilever(values, column, K)
    return None if values.faults else column


def _height(rows: Rows) -> float | None:
    """None unless every row has the same."""
    L = rows.column("L")
    return L.item(0) if (L[0] == L).all() and L[0] >= CONTINUOUS else None


def _effective_length_factor(run: Run, rows: Rows, axis: str) -> Values:
    """Of each row. NaN where an Lc has no L beside it."""
    Lc = rows.column(f"Lc{axis}")
    K = np.nan_to_num(rows.column(f"K{axis}"), nan=run.defaults.values.get(f"K{axis}", 1.0))
    with np.errstate(all="ignore"):
        return np.where(np.isnan(Lc), K, Lc / rows.column("L"))


def _is_unstated(run: Run, rows: Rows, axis: str) -> bool:
    return f"K{axis}" not in run.defaults.values and not _has_its_own_K(rows, axis)


def _has_its_own_K(rows: Rows, axis: str) -> bool:
    return not rows.given().isdisjoint({f"K{axis}", f"Lc{axis}"})


def _refuse_end_moment_ratios(values: ValueReader, column: ColumnInput) -> None:
    for axis in "xy":
        name = f"M1_M2{axis}"
        if column.bending_about(axis) and name in column.rows.given():
            values.fault(name, "Equation A-8-4 does not hold with a load between the ends.", "Remove it.")


def _require_lengths_of_a_cantilever(values: ValueReader, column: ColumnInput, K: Mapping[str, Values]) -> None:
    for axis in "xy":
        is_free = bool((K[axis] >= _LEAST_K_OF_A_CANTILEVER).all())
        # The job's K is for its ordinary columns, and does not say that this one is held.
        is_held = _has_its_own_K(column.rows, axis) and axis not in column.sway_axes and bool(column.sway_axes)
        if not is_free and not is_held:
            cause = "A cantilever's effective length is at least twice its length, in each plane in which it is free."
            values.fault(
                f"K{axis}", cause, f"Give this column K{axis} = 2.1; or 1, if its top is held in that plane alone."
            )
