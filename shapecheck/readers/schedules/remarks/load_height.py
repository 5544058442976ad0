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

_NOT_IN_CHAPTER_F = "puts the load high on the member, which Chapter F does not count."
_HALF = 0.505  # with room for a rounded Lb
_GIVE_LOADS = "Give its span and loads in place of its moment."


def heed_load_height(
    schedule: ScheduleTable, notes: list[TableNote], remarks: list[Remark], block: ScheduleBlock
) -> None:
    """A row's own cell comes before its remark, and both before a note for the table. Words never lower a load."""
    says_nothing = ~block.has("load_height")
    for remark in remarks:
        if height_named(remark.text):
            _heed(remark, block, schedule.ledger)
            says_nothing &= ~remark.where | remark.is_a_heading
    for note in notes:
        if note.may_be_for_some or height_named(note.text) in (None, "below"):
            continue
        _heed(Remark(note.text, says_nothing, f"The note at {note.where}"), block, schedule.ledger)
        if block.is_beam.any() and height_named(note.text) == "top":
            schedule.ledger.read_as(note, "gravity load is on the top flange where no load_height is given")


def _heed(remark: Remark, block: ScheduleBlock, ledger: Ledger) -> None:
    height = height_named(remark.text)
    has_no_cell = ~block.has("load_height")
    if height == "above":
        remark.doubt(ledger, block, _has_a_given_moment(block), "loads", _NOT_IN_CHAPTER_F, _GIVE_LOADS)
        lacks_a_number = block.is_beam & np.isnan(block.value("load_height"))
        mend = "Give its height above the shear center as load_height."
        remark.doubt(ledger, block, lacks_a_number, "loads", "gives the load a height of its own.", mend)
    elif height == "top":
        in_doubt = has_no_cell & _has_a_given_moment(block) & ~_is_braced_within(block)
        remark.doubt(ledger, block, in_doubt, "loads", _NOT_IN_CHAPTER_F, _GIVE_LOADS)
        if (beams := remark.where & block.is_beam & has_no_cell).any():
            block.tell(beams, "assumptions", f"{remark.subject} puts its gravity loads on the top flange.")
            block.take_from_note(GRAVITY_HEIGHT, beams, "top")


def question_heights_of_given_moments(block: ScheduleBlock) -> None:
    """A row without loads has no use for its cell of load_height, which matters only if the load is high."""
    has_a_cell = block.has("load_height") & ~block.is_beam
    if not has_a_cell.any():
        return
    is_high = block.value("load_height") > 0  # it may be far above the flange, where braces help little
    if "load_height" in block.words:
        is_on_top = block.words["load_height"].where(lambda word: HEIGHTS.get(word) == "top")
        is_high |= is_on_top & ~_is_braced_within(block)
    matters = is_high & _has_a_given_moment(block)
    block.tell(matters, "unchecked", f"Its load_height {_NOT_IN_CHAPTER_F} {_GIVE_LOADS}")
    block.tell(has_a_cell & ~matters, "assumptions", "load_height is not used: it is for a span with loads.")


def _has_a_given_moment(block: ScheduleBlock) -> Flags:
    """On a shape that could buckle under it."""
    is_a_tube = block.nowhere()
    if "shape" in block.texts:
        is_a_tube = block.texts["shape"].where(lambda name: name.upper().startswith(("HSS", "PIPE")))
    return np.asarray(~block.is_beam & block.has("Mx") & (block.carried_down("Lb") != 0) & ~is_a_tube)


def _is_braced_within(block: ScheduleBlock) -> Flags:
    """At its middle at least. The Commentary on F1 warns of load on the top of a member that is not."""
    return np.asarray(block.carried_down("Lb") <= _HALF * block.length())
