"""Rows that are no member's: headings, remarks and totals that were not taken out when the table was found."""

from __future__ import annotations

import numpy as np

from shapecheck.readers.notes.around import PROSE
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.schedules.block import text_column
from shapecheck.readers.schedules.remarks.wording import speaks
from shapecheck.readers.schedules.table import LEVEL, LOCATION, ScheduleTable
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import Chunk, Coded, Flags, text_of
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import TOTAL

_MAY_HOLD_PROSE = ("id", "shape", "note", "group", "combo", LEVEL, LOCATION)
_DIMENSIONS = phrase(r"[0-9] ?[xX×]")


def without_prose(schedule: ScheduleTable, chunk: Chunk) -> Chunk:
    """Drops a heading or a remark, which stands alone in its row, and a total, which has no shape."""
    table = schedule.table
    key_columns = schedule.columns("id", "shape")
    if len(key_columns) == 2 and all(_is_full(text_column(chunk, index)) for index in key_columns):
        return chunk
    chunk = _without_totals(schedule, chunk)
    for name in _MAY_HOLD_PROSE:
        if name not in table.uses:
            continue
        is_dropped = _reads_as_prose(table, chunk, name)
        if not is_dropped.any():
            continue
        is_dropped &= _is_no_member(table, chunk, name)
        column = text_column(chunk, table.uses[name].index)
        for row in np.flatnonzero(is_dropped)[: limits.PROBLEMS].tolist():
            _pass_over(schedule, int(chunk.rows[row]), text_of(column.cells[column.codes[row]]))
        chunk = chunk.keep(~is_dropped)
    return chunk


def _reads_as_prose(table: SheetTable, chunk: Chunk, name: str) -> Flags:
    """The rows whose cell of this field would be prose if it stood alone."""
    index = table.uses[name].index
    column = text_column(chunk, index)
    if name in ("id", "shape"):
        # In a table without marks, a lone size is a member, however it is worded.
        pattern = PROSE if "id" in table.uses else TOTAL
        return column.where(lambda cell: isinstance(cell, str) and pattern.fullmatch(cell.strip()))
    if name == "note" or index == min(chunk.columns):
        return column.where(text_of)
    return np.zeros(len(chunk.rows), dtype=bool)


def _is_no_member(table: SheetTable, chunk: Chunk, name: str) -> Flags:
    """The rows that have nothing but their cell of this field, or that are marked as a total and have no size."""
    index = table.uses[name].index
    column = text_column(chunk, index)
    stands_alone = np.ones(len(chunk.rows), dtype=bool)
    for other in chunk.columns.keys() - {index}:
        stands_alone &= ~_is_filled(chunk, other)
    if name == "shape":
        return stands_alone & ~column.where(lambda cell: _DIMENSIONS.search(text_of(cell)))
    if name == "id" and "shape" in table.uses and table.uses["shape"].index != index:
        is_a_total = column.where(lambda cell: TOTAL.fullmatch(text_of(cell)))
        return stands_alone | (is_a_total & ~_is_filled(chunk, table.uses["shape"].index))
    return stands_alone


def _without_totals(schedule: ScheduleTable, chunk: Chunk) -> Chunk:
    """Drops a row with no id, shape or combination that is labelled as a total in some other column."""
    table = schedule.table
    if "id" not in table.uses or not table.sheet.is_held_whole:
        return chunk
    is_kept = np.ones(len(chunk.rows), dtype=bool)
    for position in np.flatnonzero(~_is_filled(chunk, table.uses["id"].index)).tolist():
        row = int(chunk.rows[position])
        if label := _label_of_total(schedule, row):
            _pass_over(schedule, row, label)
            is_kept[position] = False
    return chunk.keep(is_kept)


def _label_of_total(schedule: ScheduleTable, row: int) -> str | None:
    """Such as `Grand total`, if that row of the sheet is one."""
    sheet = schedule.table.sheet
    texts = dict(enumerate(map(text_of, sheet.rows()[row - 1 - sheet.above])))
    remark_column = schedule.columns("note")
    labels = (text for index, text in texts.items() if index not in remark_column)
    label = next(filter(TOTAL.fullmatch, labels), None)
    has_combination = any(texts.get(index) for index in schedule.columns("combo"))
    has_size = any(texts.get(index, "") not in ("", label) for index in schedule.columns("shape"))
    return None if has_combination or has_size else label


def _pass_over(schedule: ScheduleTable, row: int, text: str) -> None:
    """Lists it among the notes. In a file that is read in blocks, one that says something comes too late."""
    table = schedule.table
    notes = schedule.ledger.notes
    if any(note.text == text for note in notes[: limits.PROBLEMS]):
        return
    note = TableNote(text, f"row {row}", table.sheet.place(row))
    notes.append(note)
    table.heed_units(text, note.where)
    if speaks(text) and not TOTAL.fullmatch(text):
        cause = f"{note.subject} stands among the rows, where it cannot be applied."
        table.problems.add(cause, "Move it above the header, or remove it.", note.place)


def _is_full(column: Coded) -> bool:
    empty_codes = [code for code, cell in enumerate(column.cells) if isinstance(cell, str) and not cell.strip()]
    return not np.isin(column.codes, empty_codes).any()


def _is_filled(chunk: Chunk, index: int) -> Flags:
    column = chunk.columns[index]
    return column.where(text_of) if isinstance(column, Coded) else ~np.isnan(column)
