"""The text in and around a force table, other than what it says of the method and the steel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.table_options import ForcesOptions
from shapecheck.readers.force_tables.assignments import own_columns
from shapecheck.readers.force_tables.layouts import STAAD, Layout
from shapecheck.readers.notes.around import is_prose, name_of, note_on_row, outside_the_cells, tail_rows
from shapecheck.readers.notes.bracing import Bracing, bracing_named
from shapecheck.readers.notes.note import Ledger, Note
from shapecheck.readers.notes.signs import refuse_scaling, signs_named
from shapecheck.readers.spreadsheets.cells import TITLE, Cell, Chunk, Coded, column_letters, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import System

_MOST_TEXTS = 200  # of one column
_ELSEWHERE = "Give it in the job or in a schedule"


def notes_of(table: SheetTable) -> Iterator[Note]:
    sheet = table.sheet
    for index, row in enumerate(sheet.head()[: table.header_row - sheet.above - 1]):
        cells = ["" if text_of(cell).startswith(TITLE) and at == 0 else cell for at, cell in enumerate(row)]
        if any(map(text_of, cells)):
            yield note_on_row(sheet, index, cells, is_title=True)
    if sheet.is_held_whole:
        yield from (note_on_row(sheet, index, row) for index, row in _footnotes(table))
    yield from name_of(sheet)
    yield from outside_the_cells(sheet)
    read = _columns_read(table)
    for index in range(max(map(len, sheet.head()))):
        if index in read or (index < len(table.headers) and table.is_ignored(index)):
            continue
        rows = {text: row for row, text in reversed(list(table.filled_cells(index))) if not text[0].isdigit()}
        for text, number in list(rows.items())[-_MOST_TEXTS:]:
            where = f"cell {column_letters(index)}{number}"
            yield Note(text, where, sheet.place(number), is_listed=False, may_be_for_some=True)


def _columns_read(table: SheetTable) -> set[int]:
    return {use.index for use in table.uses.values()} | set(own_columns(table).values())


def _footnotes(table: SheetTable) -> list[tuple[int, Sequence[Cell]]]:
    """The rows of prose after the last row of forces, each with its index among the rows that were looked at."""
    sheet = table.sheet
    rows: Sequence[Sequence[Cell]] = sheet.rows() if sheet.is_held_whole else list(tail_rows(sheet))
    found = []
    for index in reversed(range(table.header_row - sheet.above if sheet.is_held_whole else 0, len(rows))):
        if any(map(text_of, rows[index])):
            if not is_prose(rows[index], ()):
                break
            found.append((index, rows[index]))
    return found[::-1]


def without_footnotes(table: SheetTable) -> Iterator[Chunk]:
    """The table's chunks. In a long file the footnotes' row numbers are not known, so they are told by their text."""
    texts = {text_of(cell) for _, row in _footnotes(table) for cell in row if isinstance(cell, str)} - {""}
    for chunk in table.chunks():
        if texts:
            only_notes = [
                column.where(lambda cell: text_of(cell) in texts or cell == "")
                if isinstance(column, Coded)
                else np.isnan(column)
                for column in chunk.columns.values()
            ]
            chunk = chunk.keep(~np.all(only_notes, axis=0))
        if len(chunk.rows):
            yield chunk


def heed_force_notes(table: SheetTable, layout: Layout, ledger: Ledger, units: System) -> None:
    """A force table's signs and lengths are the program's and the job's, so a note that differs stops the run."""
    options = table.options
    assert isinstance(options, ForcesOptions)
    for note in ledger.on("signs"):
        claims = signs_named(note.text)
        for name, ours in (("compression", layout.compression), ("sagging", layout.sagging)):
            sign = "positive" if ours == 1 else "negative"
            if ours and getattr(claims, name) - {sign} and note.standing != "other":
                cause = f"gives {name} another sign than the {sign} one that is read."
                ledger.stop(note, "signs", cause, f"Under [forces], map the `columns` and state `{name}`.")
            elif ours and getattr(claims, name):
                ledger.read_as(note, f"{name} is {sign}")
        if claims.reversed and note.standing != "other":
            cause = "says that forces act both ways, and each is read with the sign that it has."
            ledger.stop(note, "signs", cause, "Export a combination for each direction.")
        if claims.z_up and layout.name == STAAD.name and (options.up or "").upper() != "Z":
            ledger.stop(note, "signs", "speaks of Z up.", 'State up = "Z" under [forces].')
    for note in (note for note in ledger.notes if note.standing != "other"):
        table.heed_units(note.text, note.where)
        refuse_scaling(ledger, note)
        kinds = {claim.kind for claim in bracing_named(note.text, units) if claim.fields != ("Lb",) or claim.value}
        if ledger.heeds("bracing") and kinds - {Bracing.SOME}:
            ledger.stop(note, "bracing", "speaks of bracing, which is not read from a force table.", f"{_ELSEWHERE}.")
    read = _columns_read(table)
    for index, header in enumerate(table.headers):
        fields = [
            name for name in vocabulary.meaning(header) if (name in FIELDS and not FIELDS[name].per_row) or name == "Cb"
        ]
        is_known = fold(split_header(header)[0]) in " ".join(layout.headers.values()).split()
        if layout.headers and fields and index not in read and not is_known and not table.is_ignored(index):
            mend = f'{_ELSEWHERE}, and add ignore = ["{header}"] under [forces].'
            table.refuse_header(f"The column {header!r} is not read from a force table.", mend, header)
