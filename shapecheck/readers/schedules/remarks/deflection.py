"""Limits on deflection that stand in a note or a remark."""

from __future__ import annotations

import numpy as np

from shapecheck.readers.notes.deflection import LIVE, TOTAL, USUAL, DeflectionClaim, limits_named
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Flags


def heed_deflection_limits(
    schedule: ScheduleTable, notes: list[TableNote], remarks: list[Remark], block: ScheduleBlock
) -> None:
    """Words only tighten a limit, and only where the beam's own cell is blank."""
    has_no_cell = {name: block.is_beam & ~block.has(name) for name in (LIVE, TOTAL)}
    for remark in remarks:
        for limit in limits_named(remark.text):
            _tighten(block, limit, remark.where & has_no_cell[limit.field])
    for note in notes:
        if note.may_be_for_some:
            continue
        for limit in limits_named(note.text):
            if limit.is_plain:
                _tighten(block, limit, has_no_cell[limit.field])
                schedule.ledger.read_as(note, f"{limit.field} is at most {limit.text} where none is given")
            elif note.standing == "own" and limit.field not in schedule.table.uses:
                cause = "limits deflection, and it is not clear for which members."
                schedule.ledger.stop(note, "loads", cause, f"Give the limits in a column {limit.field}.")


def _tighten(block: ScheduleBlock, limit: DeflectionClaim, where: Flags) -> None:
    """Adds it to each row's list of limits, of which the least governs. The list begins with the usual one."""
    name = limit.field
    block.set_text(name, where & ~block.has(name), f"L/{USUAL[name]}")
    earlier = block.texts[name]
    for code in np.unique(earlier.codes[where]).tolist():
        block.set_text(name, where & (earlier.codes == code), f"{earlier.names[code]}; {limit.text}")
