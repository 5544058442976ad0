"""The steel of a schedule's members: from their cells, else from their remarks, else from the table's notes."""

from __future__ import annotations

import re

import numpy as np

from shapecheck.catalog import Shape
from shapecheck.job.given import GivenJob
from shapecheck.job.rows import first_of_each
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.notes.steel import SteelClaim, as_grade, is_grade, steels_named
from shapecheck.readers.notes.steel_choice import SteelNotes
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.existing import existing_rows, marks_existing_members
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Chunk, Flags, Floats
from shapecheck.readers.tables.names import Names, distinct
from shapecheck.readers.tables.phrases import phrase

_NAMES_NO_GRADE = phrase(r"(?:structural )?steel|default|<by category>|metal", re.IGNORECASE)
_BARE_STRESS = phrase("[0-9]{2,3}")
_ROUNDED_UP = 1.01


class RowSteel:
    def __init__(self, schedule: ScheduleTable, notes: list[TableNote], job: GivenJob) -> None:
        """`notes` are those for the whole table."""
        self._schedule = schedule
        self._ledger = schedule.ledger
        speaks_of_existing = any(claim.is_existing for note in notes for claim in steels_named(note.text))
        marks_existing = speaks_of_existing and marks_existing_members(schedule)
        self.notes = SteelNotes(self._ledger, notes, job, schedule.role, marks_existing=marks_existing)

    def read_grades(self, block: ScheduleBlock) -> None:
        """Turns cells such as `Steel ASTM A36` and `50 ksi` into a grade or an Fy."""
        if "grade" not in block.texts:
            return
        column = block.texts["grade"]
        grades = list(column.names)
        for code, text in enumerate(column.names):
            if not text or is_grade(text):
                continue
            claim = as_grade(f"Fy = {text}" if _BARE_STRESS.fullmatch(text) else text)
            if _NAMES_NO_GRADE.fullmatch(text):
                grades[code] = ""
            elif claim and not claim.unknown:
                grades[code] = claim.grade or ""
                block.set_number("Fy", block.on_any_row(column.codes == code) & ~block.has("Fy"), claim.Fy or np.nan)
                if claim.grade:
                    self._schedule.table.reading.note(f"The steel {text!r} was read as {claim.grade}.")
        block.texts["grade"] = Names(column.codes, grades)

    def heed(self, remarks: list[Remark], chunk: Chunk, block: ScheduleBlock) -> None:
        for remark in remarks:
            if steels_named(remark.text):
                # What it means depends on the shape and on the cell of grades, so it is heeded once for each pair.
                codes, _ = distinct(_shapes_and_grades(block))
                for row in first_of_each(codes, np.flatnonzero(remark.where)).tolist():
                    self._heed_remark(remark, block, row)
        if self.notes:
            self._heed_notes(chunk, block)

    def _heed_remark(self, remark: Remark, block: ScheduleBlock, row: int) -> None:
        """For those of its rows that have the shape and the grade of this one."""
        shape = block.sizes[block.texts["shape"].codes[row]].shape
        if shape is None:
            return
        claim = self.notes.of_one_member(remark.text, shape)
        if claim is None:
            return
        where = remark.where
        for column in _shapes_and_grades(block):
            where = where & (column.codes == column.codes[row])
        has_no_steel = where & _has_no_steel(block)
        if claim.unknown:
            remark.doubt(self._ledger, block, has_no_steel, "steel", "names no known grade of steel.", "Give its Fy.")
            return
        if not remark.is_a_heading:
            is_weaker = self._Fy_in_cells(block, row, shape) > _ROUNDED_UP * self.notes.yield_stress(claim, shape)
            cause = "names a weaker steel than its cell."
            remark.doubt(self._ledger, block, where & is_weaker, "steel", cause, "Correct one.")
        _give(block, block.on_any_row(has_no_steel), claim)
        block.tell(has_no_steel, "assumptions", f"{remark.subject} gives its steel.")

    def _Fy_in_cells(self, block: ScheduleBlock, row: int, shape: Shape) -> Floats:
        """Each row's Fy, or else that of this row's grade."""
        grade = block.texts["grade"].at(row) if "grade" in block.texts else ""
        of_grade = self.notes.yield_stress(SteelClaim(grade), shape) if grade and is_grade(grade) else np.nan
        return np.where(block.has("Fy"), block.value("Fy"), of_grade)

    def _heed_notes(self, chunk: Chunk, block: ScheduleBlock) -> None:
        shape_codes = block.texts["shape"].codes
        is_existing = existing_rows(self._schedule, chunk, block)
        needs_steel = block.is_first & _has_no_steel(block)
        for code in np.unique(shape_codes[needs_steel]).tolist():
            shape = block.sizes[code].shape
            if shape is None:
                continue
            for existing in (False, True):
                where = needs_steel & (shape_codes == code) & (is_existing == existing)
                if where.any() and (claim := self.notes.steel_for(shape, is_existing=existing)):
                    _give(block, where, claim)


def _shapes_and_grades(block: ScheduleBlock) -> list[Names]:
    return [block.texts[name] for name in ("shape", "grade") if name in block.texts]


def _has_no_steel(block: ScheduleBlock) -> Flags:
    return ~block.on_any_row(block.has("grade", "Fy"))


def _give(block: ScheduleBlock, where: Flags, claim: SteelClaim) -> None:
    if claim.grade:
        block.take_from_note("grade", where, claim.grade)
    if claim.Fy:
        block.take_from_note("Fy", where, claim.Fy)
