"""Loads and forces that stand in a note or a remark. They are never applied: the cells must hold them too."""

from __future__ import annotations

import re

import numpy as np

from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.readers.notes.loads import SUPERIMPOSED, Force, LoadClaims, loads_named
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.schedules.table import POINT_LOADS, ScheduleTable, main_case_of
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.vocabulary import BEAM_LOADS
from shapecheck.units import System

_ROUNDED_DOWN = 0.99
_LEAST_LOAD_FACTOR = 1.2  # from a service force to a factored one
_FOR_EVERY_MEMBER = phrase(r"\b(?:all|each|every)\b", re.IGNORECASE)
_SUPERIMPOSED_HEADER = phrase(r"\bw?sdl?\b|superimposed", re.IGNORECASE)
_OF_A_FLOOR = phrase("floor|mezz|level")
_NOT_IN_ITS_CELLS = "speaks of a load that its cells do not hold."
_PUT_IT_IN = "Put it in them, and remove those words."


def refuse_loads_in_notes(schedule: ScheduleTable) -> None:
    """Stops the run where a note for the whole table gives a load that no column can hold."""
    for note in schedule.ledger.on("loads"):
        is_for_the_table = (
            note.standing != "other" and note not in schedule.headings and not note.where.startswith("a comment")
        )
        if is_for_the_table and _gives_a_further_load(schedule, note):
            schedule.ledger.stop(note, "loads", "speaks of a load that the cells do not hold.", _PUT_IT_IN)


def _gives_a_further_load(schedule: ScheduleTable, note: TableNote) -> bool:
    claims = loads_named(note.text)
    if claims.adds:
        return True
    # A note may repeat a case that has its column, or show where that came from.
    has_no_column = note.standing == "own" and any(_lacks_a_column(schedule, load.cases) for load in claims.spread)
    return schedule.gives_loads and (claims.carries or has_no_column)


def _lacks_a_column(schedule: ScheduleTable, cases: frozenset[str]) -> bool:
    """Whether it has a column for none of these cases, and might need one. Snow and wind do not fall on a floor."""
    titles = f"{schedule.caption} {schedule.source.name or ''}".lower()
    is_of_a_floor = _OF_A_FLOOR.search(titles) and "roof" not in titles
    if is_of_a_floor and cases and cases <= {"S", "W"}:
        return False
    with_columns = schedule.load_cases
    if any(map(_SUPERIMPOSED_HEADER.search, schedule.table.headers)):
        with_columns.add(SUPERIMPOSED)
    return not cases & with_columns


def heed_loads_in_remark(remark: Remark, block: ScheduleBlock, ledger: Ledger, method: Method, units: System) -> None:
    """On a member's own row, any load that a remark names is in doubt."""
    claims = loads_named(remark.text)
    is_left_out = block.everywhere() if claims.adds else _is_placed_otherwise(claims, block)
    if claims.names_a_size:
        is_left_out |= block.has(*BEAM_LOADS)
    if claims.is_axial:
        is_left_out |= ~block.on_any_row(block.has("P"))
    if claims.spread:
        is_left_out |= ~block.on_any_row(block.has("Mx", "My"))
    for force in claims.forces:
        is_left_out |= ~_has_force(force, block, method, units)
    remark.doubt(ledger, block, is_left_out, "loads", _NOT_IN_ITS_CELLS, _PUT_IT_IN)


def heed_loads_in_notes(
    notes: list[TableNote], block: ScheduleBlock, ledger: Ledger, method: Method, units: System
) -> None:
    """Leaves unchecked the members whose cells lack what a note for the whole table gives them."""
    for note in notes:
        is_for_every_member = bool(_FOR_EVERY_MEMBER.search(note.text))
        if note.standing != "own" and not is_for_every_member:
            continue
        claims = loads_named(note.text)
        is_left_out = _is_placed_otherwise(claims, block)
        if is_for_every_member:
            for force in claims.forces:
                is_left_out |= ~_has_force(force, block, method, units)
        for load in claims.spread:
            if load.plain:
                is_left_out |= _lacks_spread_load(block, *load.plain)
        remark = Remark(note.text, is_left_out, f"The note at {note.where}")
        remark.doubt(ledger, block, is_left_out, "loads", _NOT_IN_ITS_CELLS, _PUT_IT_IN)


def _lacks_spread_load(block: ScheduleBlock, name: str, size: float) -> Flags:
    """A note gives way to a row's own cell. One that no row bears out is in doubt for all of them."""
    if name not in block.numbers:
        return block.nowhere()
    of_same_case = [load for load in BEAM_LOADS if main_case_of(load) == main_case_of(name)]
    is_left_out = block.has(*BEAM_LOADS) & ~block.has(*of_same_case)
    is_borne_out = (block.value(name) >= _ROUNDED_DOWN * size).any()
    return is_left_out if is_borne_out else is_left_out | block.has(name)


def _is_placed_otherwise(claims: LoadClaims, block: ScheduleBlock) -> Flags:
    """The rows with a concentric load that is said to be eccentric, or with one point load that is said to be more."""
    is_otherwise = block.nowhere()
    if claims.is_eccentric:
        is_otherwise |= block.in_compression() & ~block.on_any_row(block.has("Mx", "My", "ex"))
    if claims.are_several:
        is_otherwise |= block.has("span") & block.has(*POINT_LOADS)
    return is_otherwise


def _has_force(force: Force, block: ScheduleBlock, method: Method, units: System) -> Flags:
    """The rows of the members whose cells hold this force, or a greater one."""
    first = block.value(force.field)
    second = block.second_value(force.field)
    in_cells = -np.fmin(first, second) if force.is_negative else np.fmax(np.abs(first), np.abs(second))
    size = force.size * (force.unit or FIELDS[force.field].kind.size(units))
    factor = _LEAST_LOAD_FACTOR if force.is_service and method == "LRFD" else 1
    return block.on_any_row(in_cells >= _ROUNDED_DOWN * factor * size)
