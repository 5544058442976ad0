"""A note, a remark or a cell that puts the load on the top flange, or above it."""

from __future__ import annotations

import numpy as np

from shapecheck.job.beam import HEIGHTS
from shapecheck.readers.notes.load_height import height_named
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.schedules.block import GRAVITY_HEIGHT, ScheduleBlock
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Flags

_NOT_IN_CHAPTER_F = "puts the load high on an unbraced member, which Chapter F does not count."
_GIVE_LOADS = "Give its span and loads in place of its moment."


def heed_load_height(
    schedule: ScheduleTable, notes: list[TableNote], remarks: list[Remark], block: ScheduleBlock
) -> None:
    """Words count only where the row's own cell is blank."""
    has_no_cell = ~block.has("load_height")
    for remark in remarks:
        if height_named(remark.text):
            _heed(remark._replace(where=remark.where & has_no_cell), block, schedule.ledger)
    for note in notes:
        if not note.may_be_for_some and height_named(note.text):
            _heed(Remark(note.text, has_no_cell, f"The note at {note.where}"), block, schedule.ledger)
            if block.is_beam.any() and height_named(note.text) == "top":
                schedule.ledger.read_as(note, "gravity load is on the top flange where no load_height is given")


def _heed(remark: Remark, block: ScheduleBlock, ledger: Ledger) -> None:
    remark.doubt(ledger, block, _is_unbraced_with_a_given_moment(block), "loads", _NOT_IN_CHAPTER_F, _GIVE_LOADS)
    beams = remark.where & block.is_beam
    if height_named(remark.text) == "above":
        cause = "puts the load above the top flange."
        remark.doubt(ledger, block, beams, "loads", cause, "Give its height above the shear center as load_height.")
    elif beams.any():
        block.tell(beams, "assumptions", f"{remark.subject} puts its gravity loads on the top flange.")
        block.take_from_note(GRAVITY_HEIGHT, beams, "top")


def question_heights_of_given_moments(block: ScheduleBlock) -> None:
    """A row without loads has no use for its cell of load_height, which matters only if the load is high."""
    has_a_cell = block.has("load_height") & ~block.is_beam
    if not has_a_cell.any():
        return
    is_high = block.value("load_height") > 0
    if "load_height" in block.words:
        is_high |= block.words["load_height"].where(lambda word: HEIGHTS.get(word) == "top")
    matters = has_a_cell & is_high & _is_unbraced_with_a_given_moment(block)
    block.tell(matters, "unchecked", f"Its load_height {_NOT_IN_CHAPTER_F} {_GIVE_LOADS}")
    block.tell(has_a_cell & ~matters, "assumptions", "load_height is not used: it is for a span with loads.")


def _is_unbraced_with_a_given_moment(block: ScheduleBlock) -> Flags:
    """Between its ends, which is where the Commentary on F1 warns of such a load."""
    Lb = block.carried_down("Lb")
    has_braces = (Lb == 0) | (Lb < block.length())
    return np.asarray(~block.is_beam & block.has("Mx") & ~has_braces)
