"""Heeding a schedule's notes and remarks for a block of its rows: the topics, in their order."""

from __future__ import annotations

from shapecheck.job.given import GivenJob
from shapecheck.readers.notes.method import methods_named
from shapecheck.readers.notes.signs import asks_for_scaling
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.bracing import heed_bracing
from shapecheck.readers.schedules.remarks.deflection import heed_deflection_limits
from shapecheck.readers.schedules.remarks.floors import heed_floors
from shapecheck.readers.schedules.remarks.gathering import RemarkFinder
from shapecheck.readers.schedules.remarks.load_height import heed_load_height, question_heights_of_given_moments
from shapecheck.readers.schedules.remarks.loads import heed_loads_in_notes, heed_loads_in_remark
from shapecheck.readers.schedules.remarks.remark import ITS_SIZE, Remark
from shapecheck.readers.schedules.remarks.signs import heed_reversal, heed_signs
from shapecheck.readers.schedules.remarks.steel import RowSteel
from shapecheck.readers.schedules.remarks.wording import ANOTHER_SIZE
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Chunk

_CHANGES_SIZE = "gives another size than its cell. Put the right one in the cell, and remove those words."


class RemarkReader:
    """A table's note that cannot be applied stops the run. A member's remark leaves that member unchecked."""

    def __init__(self, schedule: ScheduleTable, job: GivenJob) -> None:
        self._schedule = schedule
        self._ledger = schedule.ledger
        self._method = job.spec.method
        self._job = job.spec
        self._units = job.spec.units
        self._finder = RemarkFinder(schedule)

        notes = self._finder.notes_for_the_table()
        # Another table's note may raise a doubt about the steel. On any other topic it does not count here.
        self._notes = [note for note in notes if note.standing != "other"]
        self._row_steel = RowSteel(schedule, notes, job)
        self.steel = self._row_steel.notes

    def heed(self, chunk: Chunk, block: ScheduleBlock) -> None:
        ledger = self._ledger
        remarks = list(self._finder.remarks_on(chunk, block))
        self._row_steel.read_grades(block)
        for remark in remarks:
            self._heed_method(remark, block)
            self._heed_scaling(remark, block)
            heed_signs(remark, block, ledger)
            heed_loads_in_remark(remark, block, ledger, self._method, self._units)
            _heed_change_of_size(remark, block)
        heed_loads_in_notes(self._notes, block, ledger, self._method, self._units)

        if ledger.heeds("loads") and block.is_beam.any():
            heed_deflection_limits(self._schedule, self._notes, remarks, block)
        if ledger.heeds("signs"):
            heed_reversal(self._notes, remarks, block, ledger)
        if ledger.heeds("bracing"):
            heed_bracing(self._schedule, self._notes, remarks, block, self._units)
        heed_floors(ledger, self._notes, remarks, block, self._job)
        question_heights_of_given_moments(block)
        if ledger.heeds("loads"):  # after the bracing, on which it depends
            heed_load_height(self._schedule, self._notes, remarks, block)
        if ledger.heeds("steel") and "shape" in block.texts:
            self._row_steel.heed(remarks, chunk, block)

    def _heed_method(self, remark: Remark, block: ScheduleBlock) -> None:
        claims = methods_named(remark.text)
        if not claims or self._method in {claim.method for claim in claims}:
            return
        if any(claim.is_outright for claim in claims):
            in_doubt = block.everywhere()
        else:  # loads by case are service loads under either method
            in_doubt = ~(block.is_beam | block.has("PD", "PL"))
        cause = f"does not agree with the job's method, {self._method}."
        remark.doubt(self._ledger, block, in_doubt, "method", cause, "Check it in a job of its own.")

    def _heed_scaling(self, remark: Remark, block: ScheduleBlock) -> None:
        if asks_for_scaling(remark.text):
            cause = "says that its numbers are not final."
            remark.doubt(self._ledger, block, remark.where, "units", cause, "Put in the final ones.")


def _heed_change_of_size(remark: Remark, block: ScheduleBlock) -> None:
    if ANOTHER_SIZE.search(remark.text) and remark.source != ITS_SIZE:
        block.tell(remark.where, "unchecked", f"{remark.subject} {_CHANGES_SIZE}")
