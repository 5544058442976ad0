"""A column's rows: each that the job gives, in each state, with each flange's peak moment."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.batch import BASE_M, BASE_V, BY_CASE, ECCENTRIC
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Indices, Rows
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.members.column.reading import ALONG

# These ride along with a column's rows.
STATE = "column_state"
GIVEN_ROW = "column_row"
EXTREME = {"x": "column_extreme_x", "y": "column_extreme_y"}  # 0 where the moment is the greatest, and 1 the least
P_AT_THE_TOP = "column_P_top"
DEAD_FACTOR = "column_dead_factor"


def column_rows(column: LoadedColumn, roster: Roster) -> Rows:
    given = column.given.rows
    states = column.states
    state, extreme = _states_and_extremes(column)
    position = np.repeat(np.arange(len(given)), len(state))
    state = np.tile(state, len(given))
    labels = [roster.combos[code] for code in given.combo.tolist()]
    combos = [[roster.combo(f"{name}, with {label}" if label else name) for name in states.names] for label in labels]

    rows = replace(given[position], combo=np.array(combos, dtype=np.intp)[position, state])
    fields = rows.fields
    fields[STATE] = state.astype(np.float64)
    fields[GIVEN_ROW] = position.astype(np.float64)
    fields[BY_CASE] = np.ones(len(rows))
    fields[P_AT_THE_TOP] = states.sum_of(part.P for part in column.parts)[state]
    fields[DEAD_FACTOR] = states.factor_on("D")[state]
    fields["P"] = axial_force(rows, column.own.weight)
    fields[BASE_V], fields[BASE_M] = _at_the_base(column, state)
    if column.is_bent:
        for axis in "xy":
            _add_bending(column, axis, rows, state, np.tile(extreme[axis], len(given)))
        fields["B1"] = np.ones(len(rows))
        fields[ECCENTRIC] = np.ones(len(rows))
    return rows


def axial_force(rows: Rows, own_weight: Values | float) -> Values:
    """At the end where it is the greater: the column's weight does not relieve the tension at its top."""
    at_the_top = rows.fields[P_AT_THE_TOP]
    at_the_base = at_the_top + rows.fields[DEAD_FACTOR] * own_weight
    return np.where(np.abs(at_the_base) >= np.abs(at_the_top), at_the_base, at_the_top)


def _states_and_extremes(column: LoadedColumn) -> tuple[Indices, dict[str, Indices]]:
    """The two flanges may be braced differently, so a moment that takes both signs has a row for each."""
    count = len(column.states.names)
    is_needed: dict[str, list[Mask]] = {axis: [np.ones(count, dtype=np.bool_)] for axis in "xy"}
    for axis, (greatest, least, _) in column.extremes.items():
        is_needed[axis] = [(greatest.value > 0) | (least.value >= 0), least.value < 0]
        if axis in column.given.axes_with_given_moments:  # which may compress the other flange
            is_needed[axis] = [np.ones(count, dtype=np.bool_)] * 2
    pairs = np.array(list(product(range(len(is_needed["x"])), range(len(is_needed["y"])))), dtype=np.intp)
    state, pair = np.column_stack([is_needed["x"][x] & is_needed["y"][y] for x, y in pairs]).nonzero()
    return state, {"x": pairs[pair, 0], "y": pairs[pair, 1]}


def _add_bending(column: LoadedColumn, axis: str, rows: Rows, state: Indices, extreme: Indices) -> None:
    moment = column.top_moment(axis)[state]
    if axis in column.planes:
        greatest, least, shear = column.extremes[axis]
        moment = np.where(extreme == 0, greatest.value[state], least.value[state])
        rows.fields[EXTREME[axis]] = extreme.astype(np.float64)
        name = f"V{ALONG[axis]}"
        rows.fields[name] = _added_to(rows.column(name), np.abs(shear.value[state]))
    typed = rows.column(f"M{axis}")
    # Lateral loads load each flange in turn, so their moment keeps its own sign.
    keeps_its_sign = bool(column.given.bending_about(axis))
    rows.fields[f"M{axis}"] = _added_to(moment, typed) if keeps_its_sign else _added_to(typed, moment)


def _added_to(leading: Values, other: Values) -> Values:
    """A typed force's sign may be of another convention, so the two are taken to add."""
    leading = np.nan_to_num(leading)
    other = np.nan_to_num(other)
    return np.where(leading == 0, other, leading + np.copysign(other, leading))


def _at_the_base(column: LoadedColumn, state: Indices) -> tuple[Values, Values]:
    """The resultant shear and moment of its loads, to the first order."""
    shears = []
    moments = []
    for axis in "xy":
        V = M = np.zeros(len(column.states.names))
        if axis in column.planes:
            V = column.planes[axis].base_shear(column.states)
            M = column.planes[axis].base_moment(column.states, column.top_moment(axis))
        elif axis in column.given.sway_axes:
            M = column.top_moment(axis)
        shears.append(V[state])
        moments.append(M[state])
    return np.hypot(*shears), np.hypot(*moments)
