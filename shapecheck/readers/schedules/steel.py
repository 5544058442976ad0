"""The steel of a schedule's members, from their cells, their remarks and the table's notes."""

from __future__ import annotations

import re

import numpy as np

from shapecheck.job.given import GivenJob
from shapecheck.job.rows import first_of_each
from shapecheck.readers.notes.note import Note
from shapecheck.readers.notes.steel import SteelClaim, as_grade, is_grade, steels_named
from shapecheck.readers.notes.steel_choice import SteelNotes
from shapecheck.readers.schedules.lines import Lines
from shapecheck.readers.schedules.remark import Remark
from shapecheck.readers.schedules.sizes import EXISTING, Size
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Chunk, Coded, Flags, text_of
from shapecheck.readers.tables.names import Names, distinct
from shapecheck.readers.tables.phrases import phrase

_PLAIN_STEEL = phrase(r"(?:structural )?steel|default|<by category>|metal", re.IGNORECASE)
_NEW = phrase(r"\bnew\b|\(n\)", re.IGNORECASE)


class RowSteel:
    def __init__(self, schedule: ScheduleTable, notes: list[Note], job: GivenJob) -> None:
        """`notes` are those for the whole table."""
        self._schedule = schedule
        self._table = schedule.table
        self._ledger = schedule.ledger
        self.notes = SteelNotes(self._ledger, notes, job, schedule.role, marks_existing=self._marks_existing(notes))

    def _marks_existing(self, notes: list[Note]) -> bool:
        if not any(claim.is_existing for note in notes for claim in steels_named(note.text)):
            return False
        if self._is_all_existing() or any(_says_existing(each.text) for each in self._schedule.headings):
            return True
        return any(EXISTING.search(text) for at in self._worded_columns() for _, text in self._table.filled_cells(at))

    def _is_all_existing(self) -> bool:
        titles = [note.text for note in self._ledger.notes if note.is_title and note.standing == "own"]
        headings = {each.text for each in self._schedule.headings}
        return not headings and any(map(_says_existing, titles))

    def _existing_by_title(self, lines: Lines) -> Flags:
        """Under a title or a heading such as EXISTING BEAMS."""
        headings = self._schedule.headings
        said = [self._is_all_existing() or _says_existing(self._schedule.caption)]
        for heading in headings:
            is_of_age = EXISTING.search(heading.text) or _NEW.search(heading.text)
            said.append(_says_existing(heading.text) if is_of_age else said[-1])
        return np.array(said)[np.searchsorted([each.place.row or 0 for each in headings], lines.rows)]

    def _worded_columns(self) -> list[int]:
        keys = [self._table.uses[name].index for name in ("id", "shape") if name in self._table.uses]
        return [*keys, *self._schedule.remark_columns]

    def read_grades(self, lines: Lines) -> None:
        """A cell such as `Steel ASTM A36` or `50 ksi`."""
        if "grade" not in lines.texts:
            return
        codes, names = lines.texts["grade"]
        read = list(names)
        for code, text in enumerate(names):
            if not text or is_grade(text):
                continue
            claim = as_grade(f"Fy = {text}" if re.fullmatch("[0-9]{2,3}", text) else text)
            if _PLAIN_STEEL.fullmatch(text):
                read[code] = ""
            elif claim and not claim.unknown:
                read[code] = claim.grade or ""
                lines.put("Fy", lines.on_any_row(codes == code) & ~lines.has("Fy"), claim.Fy or np.nan)
                if claim.grade:
                    self._table.reading.note(f"The steel {text!r} was read as {claim.grade}.")
        lines.texts["grade"] = Names(codes, read)

    def heed(self, remarks: list[Remark], chunk: Chunk, lines: Lines, sizes: list[Size]) -> None:
        shapes = lines.texts["shape"]
        for remark in remarks:
            for row in first_of_each(
                distinct([shapes, lines.texts.get("grade", shapes)])[0], np.flatnonzero(remark.where)
            ).tolist():
                self._heed_own_steel(remark, lines, row, sizes[shapes.codes[row]])
        if not self.notes:
            return
        is_existing = np.array([size.is_existing for size in sizes])[shapes.codes] | self._existing_by_title(lines)
        for index in self._worded_columns():
            column = chunk.columns[index]
            assert isinstance(column, Coded)
            is_existing |= column.where(lambda cell: EXISTING.search(text_of(cell)))
        lacking = lines.is_first & ~lines.on_any_row(lines.has("grade", "Fy"))
        for code in np.unique(shapes.codes[lacking]).tolist():
            for existing in (False, True):
                where = lacking & (shapes.codes == code) & (is_existing == existing)
                if (shape := sizes[code].shape) and where.any():
                    _give(lines, where, self.notes.steel_for(shape, is_existing=existing))

    def _heed_own_steel(self, remark: Remark, lines: Lines, row: int, size: Size) -> None:
        if size.shape is None:
            return
        where = remark.where & (lines.texts["shape"].codes == lines.texts["shape"].codes[row])
        grade = lines.texts["grade"].at(row) if "grade" in lines.texts else ""
        if "grade" in lines.texts:
            where &= lines.texts["grade"].codes == lines.texts["grade"].codes[row]
        claim = self.notes.of_one_member(remark.text, size.shape)
        if claim is None:
            return
        lacking = where & ~lines.on_any_row(lines.has("grade", "Fy"))
        if claim.unknown:
            remark.doubt(self._ledger, lines, lacking, "steel", "names no known grade of steel.", "Give its Fy.")
            return
        stated = self.notes.yield_stress(SteelClaim(grade), size.shape) if grade and is_grade(grade) else np.nan
        own = np.where(lines.has("Fy"), lines.value("Fy"), stated)
        is_weaker = own > 1.01 * self.notes.yield_stress(claim, size.shape)
        if remark.source != "Its heading":
            cause = "names a weaker steel than its cell."
            remark.doubt(self._ledger, lines, where & is_weaker, "steel", cause, "Correct one.")
        _give(lines, lines.on_any_row(lacking), claim)
        lines.tell(lacking, "assumptions", f"{remark.subject} gives its steel.")


def _says_existing(title: str) -> bool:
    """Of the members themselves, and not of a building that they are added to."""
    is_of_members = re.search(
        r"(?i)exist\w* (?:\w+ )?(?:beam|girder|column|framing|steel|member|brace)|^exist\w*$", title
    )
    return bool(is_of_members) and not _NEW.search(title) and not steels_named(title)


def _give(lines: Lines, where: Flags, claim: SteelClaim | None) -> None:
    if claim and claim.grade:
        lines.write("grade", where, claim.grade)
    if claim and claim.Fy:
        lines.put("Fy", where, claim.Fy)
