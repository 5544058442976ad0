"""Reading the rows of a member schedule: the steps, in their order."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Roster
from shapecheck.job.rows import Rows, first_of_each
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.body.beams import enter_beams
from shapecheck.readers.schedules.body.entries import enter_members, mark_damaged
from shapecheck.readers.schedules.body.fields import member_fields
from shapecheck.readers.schedules.body.floors import take_floors, take_studs
from shapecheck.readers.schedules.body.forces import in_every_pairing, read_numbers
from shapecheck.readers.schedules.body.lengths import take_unbraced_length_of_columns
from shapecheck.readers.schedules.body.loads import find_beams_and_columns, take_listed_forces
from shapecheck.readers.schedules.body.prose import without_prose
from shapecheck.readers.schedules.body.words import refuse_words_of_other_members, take_words
from shapecheck.readers.schedules.cells.sizes import Size, Sizes
from shapecheck.readers.schedules.marks import KeyReader, Marks, without_dashes
from shapecheck.readers.schedules.remarks.heeding import RemarkReader
from shapecheck.readers.schedules.table import LEVEL, LOCATION, ScheduleTable
from shapecheck.readers.spreadsheets.cells import Chunk, Coded, Flags, Indices
from shapecheck.readers.tables.names import Names


class Schedule:
    def __init__(self, opened: ScheduleTable, number: int, marks: Marks, job: GivenJob, roster: Roster) -> None:
        """`number` is its place among the job's schedules."""
        self.table = opened.table
        self.remarks = RemarkReader(opened, job)
        self._opened = opened
        self._number = number
        self._marks = marks
        self._roster = roster
        self._floors = job.spec.floors
        self._units = job.spec.units

        renamed_sections = job.spec.forces.sections if job.spec.forces else {}
        self._sizes = Sizes({*job.spec.shapes, *renamed_sections}, job.spec.units)
        self._keys = KeyReader(opened)
        self._earlier_ids: set[str] = set()  # those of the chunks that have been read

    def blocks(self) -> Iterator[Rows]:
        """The rows, not yet carried down. Their members are entered in the roster, and simple spans among its beams."""
        for chunk in self.table.chunks():
            chunk = without_prose(self._opened, chunk)
            if len(chunk.rows):
                self.table.reading.rows += len(chunk.rows)
                yield self._rows(chunk)

    def _rows(self, chunk: Chunk) -> Rows:
        table = self.table
        roster = self._roster
        earlier_problem_count = len(table.problems)
        block = self._parsed(chunk)
        take_listed_forces(self._opened, block, roster)
        fields = member_fields(table, chunk, block, self._units)
        has_faulty_cells = len(table.problems) > earlier_problem_count

        has_id = block.ids.where(bool)
        enter_beams(table, block, has_id & block.is_beam, roster)
        is_member = has_id & ~block.is_beam
        member = enter_members(self._opened, block, is_member, roster)
        if has_faulty_cells:
            mark_damaged(table, block.rows[is_member], member[is_member], roster)

        rows = Rows(member, self._combination_codes(block), fields)
        if is_member.all():
            return in_every_pairing(rows, block.second_values)
        second_values = {name: values[is_member] for name, values in block.second_values.items()}
        return in_every_pairing(rows[is_member], second_values)

    def _parsed(self, chunk: Chunk) -> ScheduleBlock:
        """The values that its cells give, and those that the notes and remarks add."""
        block = self._texts(chunk)
        is_foreign = _is_foreign(block)
        of_numbers = take_words(self.table, self._without_numbers(chunk, is_foreign), block)
        read_numbers(self._opened, of_numbers, block)
        take_unbraced_length_of_columns(self._opened, block)
        find_beams_and_columns(block)
        block.is_beam &= ~is_foreign
        refuse_words_of_other_members(self.table, chunk, block)
        take_floors(self.table, chunk, block, self._floors)
        take_studs(self.table, chunk, block, self._floors)
        _heed_sizes(block)
        self.remarks.heed(chunk, block)
        if "grade" in block.texts:
            block.set_text("grade", is_foreign, "")
        return block

    def _texts(self, chunk: Chunk) -> ScheduleBlock:
        """The block without its numbers."""
        table = self.table
        keys = self._keys.read(chunk)
        if keys.is_lost.any():
            cause = "is empty, so the row belongs to no member."
            table.refuse(chunk, keys.is_lost, "id", cause, "Give the member's id.")
        ids = self._marks.ids(self._number, keys)

        names = [name for name, use in table.uses.items() if use.kind is None and name not in ("id", LEVEL, LOCATION)]
        texts = {name: without_dashes(table.texts(chunk, name)) for name in names}
        texts["id"] = ids
        sizes: list[Size] = []
        if "shape" in texts:
            written = self._marks.with_inherited_sizes(ids, texts["shape"])
            sizes = self._sizes.read(written.names)
            texts["shape"] = Names(written.codes, [size.name for size in sizes])
        return ScheduleBlock(chunk.rows, texts, sizes, self._first_rows(ids), self._roster)

    def _first_rows(self, ids: Names) -> Flags:
        """Of the members that no earlier chunk has."""
        first_rows = first_of_each(ids.codes, np.arange(len(ids.codes)))
        names = [ids.names[code] for code in ids.codes[first_rows].tolist()]
        is_first = np.zeros(len(ids.codes), dtype=bool)
        is_first[first_rows] = [name not in self._earlier_ids for name in names]
        self._earlier_ids.update(names)
        return is_first

    def _without_numbers(self, chunk: Chunk, where: Flags) -> Chunk:
        """With the cells of numbers emptied on some rows. A joist's may hold anything, such as `SEE PLAN`."""
        if not where.any():
            return chunk
        columns = dict(chunk.columns)
        for index in {use.index for use in self.table.uses.values() if use.kind}:
            column = columns[index]
            if isinstance(column, Coded):
                columns[index] = Coded(np.where(where, len(column.cells), column.codes), [*column.cells, ""])
            else:
                columns[index] = np.where(where, np.nan, column)
        return Chunk(chunk.rows, columns)

    def _combination_codes(self, block: ScheduleBlock) -> Indices:
        """Each row's among the roster's combinations."""
        if "combo" not in block.texts:
            return np.full(len(block), self._roster.combo(None), dtype=np.intp)
        column = block.texts["combo"]
        codes = np.array([self._roster.combo(name or None) for name in column.names], dtype=np.intp)
        return codes[column.codes]


def _is_foreign(block: ScheduleBlock) -> Flags:
    """The rows of joists, timber and whatever else is not checked."""
    by_size = [bool(size.foreign) for size in block.sizes]
    return np.array(by_size)[block.texts["shape"].codes] if any(by_size) else block.nowhere()


def _heed_sizes(block: ScheduleBlock) -> None:
    """What a cell of sizes says besides the shape and its studs."""
    for code, size in enumerate(block.sizes):
        reason_unchecked = size.foreign or size.doubt
        if not (reason_unchecked or size.camber):
            continue
        where = block.texts["shape"].codes == code
        if reason_unchecked:
            block.tell(where, "unchecked", reason_unchecked)
        if size.camber:
            block.set_number("camber", where & block.is_beam & ~block.has("camber"), size.camber)
