"""Words in a column of numbers that a beam takes in place of one, such as a load's height of `top`."""

from __future__ import annotations

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.spreadsheets.cells import Cell, Chunk, Coded
from shapecheck.readers.tables.beam_columns import BEAM_FIELDS
from shapecheck.readers.tables.names import Names
from shapecheck.readers.tables.table import SheetTable


def take_words(table: SheetTable, chunk: Chunk, block: ScheduleBlock) -> Chunk:
    """Moves them to the block, and returns the chunk with their cells empty."""
    columns = dict(chunk.columns)
    for name, use in table.uses.items():
        words = BEAM_FIELDS[name].words if name in BEAM_FIELDS else ()
        column = columns.get(use.index)
        if not words or not isinstance(column, Coded):
            continue
        found = [_word_of(cell, words) for cell in column.cells]
        if any(found):
            block.words[name] = Names(column.codes, found)
            columns[use.index] = Coded(
                column.codes, ["" if word else cell for word, cell in zip(found, column.cells, strict=True)]
            )
    return Chunk(chunk.rows, columns)


def _word_of(cell: Cell, words: tuple[str, ...]) -> str:
    word = " ".join(cell.lower().split()) if isinstance(cell, str) else ""
    return word if word in words else ""


def refuse_words_of_other_members(table: SheetTable, chunk: Chunk, block: ScheduleBlock) -> None:
    for name, column in block.words.items():
        is_misplaced = column.where(bool) & ~block.is_beam
        if name in FIELDS and is_misplaced.any():
            cause = "holds a word that is only for a span with loads."
            table.refuse(chunk, is_misplaced, name, cause, "Give a number, or empty it.")
