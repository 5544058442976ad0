"""A note or a remark that puts the load on the top flange."""

from __future__ import annotations

from shapecheck.readers.notes.load_height import puts_load_on_top
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Flags

_NEEDS_LOADS = "puts the load on top, which Chapter F does not count. Give its span and loads to have that checked."


def heed_load_height(
    schedule: ScheduleTable, notes: list[TableNote], remarks: list[Remark], block: ScheduleBlock
) -> None:
    """Only where the beam's own cell is blank."""
    has_no_cell = block.is_beam & ~block.has("load_height")
    for remark in remarks:
        if puts_load_on_top(remark.text):
            block.tell(remark.where & has_no_cell, "assumptions", f"{remark.subject} puts its loads on the top flange.")
            _put_on_top(block, remark.where & has_no_cell)
            has_given_forces = remark.where & ~block.is_beam & block.has("Mx") & (block.value("Lb") != 0)
            block.tell(has_given_forces, "warnings", f"{remark.subject} {_NEEDS_LOADS}")
    for note in notes:
        if has_no_cell.any() and not note.may_be_for_some and puts_load_on_top(note.text):
            _put_on_top(block, has_no_cell)
            schedule.ledger.read_as(note, "load_height is top where none is given")


def _put_on_top(block: ScheduleBlock, where: Flags) -> None:
    if where.any():
        block.take_from_note("load_height", where, "top")
