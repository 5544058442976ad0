"""The rows of a schedule that give loads by case: simple beams, and columns."""

from __future__ import annotations

import numpy as np

from shapecheck.errors import InputError, Place
from shapecheck.job.member import ColumnLoad
from shapecheck.job.roster import ListedForce, Roster
from shapecheck.job.values import LOADS
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.table import POINT_LOADS, ScheduleTable, case_of
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.readers.tables.force_headers import COMBINED_LOAD, REACTION
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, BEAM_ONLY, COLUMN_KINDS, OF_REDUCTION
from shapecheck.units import RATIO

_SPREAD_LOADS = BEAM_LOADS - set(POINT_LOADS)
_IDLE_WITHOUT_A_SPAN = sorted(
    BEAM_ONLY - BEAM_LOADS - {"span", "width", "camber", "load_height", "floor", "studs"}
)  # those may be on any row
_CHECK_BY_FORCE = {"Mx": "flexure_x", "Vy": "shear_y", "R": "shear_y", "P": "compression"}
_FOLDED_INTO = {"Mx": COMBINED_LOAD, "Vy": REACTION}  # the further column that may have given each


def find_beams_and_columns(block: ScheduleBlock) -> None:
    """Sets `is_beam` and `is_column`. A beam's Length is its span, and the Span of any other member is its length."""
    if not BEAM_LOADS & block.numbers.keys() and "floor" not in block.texts:
        return
    block.is_column = block.has(*POINT_LOADS) & ~block.has("span", "x", *_SPREAD_LOADS)
    has_only_fields_of_a_beam = block.has(*BEAM_ONLY) & ~block.has(*LOADS, "L")
    is_on_a_floor = block.has("floor") & block.has("span")
    block.is_beam = (block.has(*BEAM_LOADS) | is_on_a_floor | has_only_fields_of_a_beam) & ~block.is_column

    span = block.value("span")
    length = block.value("L")
    length_is_span = block.is_beam & (np.isnan(span) | (span == length))
    block.set_number("span", length_is_span, length)
    block.set_number("L", length_is_span, np.nan)
    block.set_number("L", ~block.is_beam & np.isnan(length), span)
    _question_idle_fields(block)


def _question_idle_fields(block: ScheduleBlock) -> None:
    """A beam's fields, on rows that are no beams."""
    for name in _IDLE_WITHOUT_A_SPAN:
        is_idle = block.has(name) & ~block.is_beam
        if name == "ex" or name in OF_REDUCTION:
            is_idle &= ~block.is_column
        if name.startswith("deflection") or name in ("use", "self_weight", *OF_REDUCTION):
            block.tell(is_idle, "assumptions", f"{name} is not used: it is for a span with loads.")
        else:
            block.tell(is_idle, "unchecked", f"{name} is for a span with loads, and is not used. Empty that cell.")


def take_listed_forces(schedule: ScheduleTable, block: ScheduleBlock, roster: Roster) -> None:
    """Moves the forces that stand beside the loads that give them to the roster, to be held against the results."""
    greatest: dict[str, dict[str, ListedForce]] = {}  # by id and check
    for name, check in _CHECK_BY_FORCE.items():
        values = block.value(name)
        is_listed = _is_listed(block, name)
        for row in np.flatnonzero(is_listed & (values != 0)).tolist():
            force = ListedForce(_header_of_force(schedule, name), abs(values.item(row)))
            by_check = greatest.setdefault(block.ids.at(row), {})
            if check not in by_check or force.size > by_check[check].size:
                by_check[check] = force
        block.set_number(name, is_listed, np.nan)
    for member_id, by_check in greatest.items():
        roster.listed_forces[member_id] = dict(by_check)


def _is_listed(block: ScheduleBlock, name: str) -> Flags:
    """The rows on which the loads could give this force: a column's compression, or a beam's shear or sagging."""
    values = block.value(name)
    has_one_value = np.isnan(block.second_value(name))
    if name == "P":
        return block.is_column & has_one_value & (values > 0)
    if name == "Mx":
        return block.is_beam & has_one_value & (values >= 0)
    return block.is_beam & has_one_value & block.has(name)


def _header_of_force(schedule: ScheduleTable, name: str) -> str:
    for key in (name, _FOLDED_INTO.get(name)):
        if key is not None and key in schedule.table.uses:
            return schedule.header_of(key)
    return ""


def column_loads(block: ScheduleBlock, row: int, compression: int) -> list[ColumnLoad]:
    """`compression` is the sign that the table gives to it."""
    if "combo" in block.texts and block.texts["combo"].at(row):
        cause = "The row has loads by case, which are combined, and names a combination too."
        raise InputError.of(cause, "Empty that cell.", Place(field="combo"))
    ex = block.value("ex").item(row)
    loads = []
    for name in POINT_LOADS:
        size = block.value(name).item(row)
        if np.isnan(size):
            continue
        load = {"case": case_of(name), "P": as_in_a_job(name, compression * size)}
        if not np.isnan(ex):
            load["ex"] = as_in_a_job("ex", ex)
        loads.append(ColumnLoad.model_validate(load))
    return loads


def as_in_a_job(name: str, value: float) -> float | str:
    """A field's value in kips and inches, with its unit, as a job file would give it."""
    kind = COLUMN_KINDS[name] or RATIO
    return float(value) if kind is RATIO else f"{float(value)!r} {kind.dim.label('us')}"
