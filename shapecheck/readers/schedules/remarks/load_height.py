"""A note or a remark that puts the load on the top flange."""

from __future__ import annotations

from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import sentences

_TOP = r"(?:the )?(?:top|upper)(?:[- ]fl(?:ange|g)s?\b|\b(?! of (?:slab|wall|col)| ?(?:chord|floor|level|stor)))"
# Such as "loads applied at the top flange", "wall bears on top" and "top-flange loading".
_ON_TOP = phrase(
    rf"\b(?:load(?:s|ed|ing)?|bear(?:s|ing)?|sit(?:s|ting)?|rest(?:s|ing)?)\b(?: \w+){{0,2}} (?:on|at|to|@) {_TOP}"
    r"|\btop(?:[- ]fl(?:ange|g))?[- ]load(?:s|ed|ing)?\b"
)
_DENIED = phrase(r"\b(?:no|not|never|without)\b(?: \w+){0,3} (?:load|bear|sit|rest|on|at|to|top)")


def _puts_load_on_top(text: str) -> bool:
    clauses = (clause for sentence in sentences(text) for clause in sentence.split(","))
    return any(_ON_TOP.search(clause) and not _DENIED.search(clause) for clause in clauses)


def heed_load_height(
    schedule: ScheduleTable, notes: list[TableNote], remarks: list[Remark], block: ScheduleBlock
) -> None:
    """Only where the beam's own cell is blank."""
    has_no_cell = block.is_beam & ~block.has("load_height")
    for remark in remarks:
        if _puts_load_on_top(remark.text):
            block.tell(remark.where & has_no_cell, "assumptions", f"{remark.subject} puts its loads on the top flange.")
            _put_on_top(block, remark.where & has_no_cell)
    for note in notes:
        if not note.may_be_for_some and _puts_load_on_top(note.text):
            _put_on_top(block, has_no_cell)
            schedule.ledger.read_as(note, "load_height is top where none is given")


def _put_on_top(block: ScheduleBlock, where: Flags) -> None:
    if where.any():
        block.take_from_note("load_height", where, "top")
