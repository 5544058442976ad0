"""The text in and around a force table. What it says of the method and the steel is heeded by `readers.notes`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.readers.force_tables.columns import folded_header
from shapecheck.readers.force_tables.model.added_columns import find_added_columns, reads_added_columns
from shapecheck.readers.force_tables.programs.program import Headers, Program
from shapecheck.readers.force_tables.table import ForceTable
from shapecheck.readers.notes.around import is_prose, name_of, note_on_row, outside_the_cells, tail_rows
from shapecheck.readers.notes.bracing import BracingKind, bracing_named
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.notes.signs import refuse_scaling, signs_named
from shapecheck.readers.spreadsheets.cells import TITLE, Cell, Chunk, Coded, Flags, column_letters, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import System

_MOST_TEXTS = 200  # of one column
_GIVE_IT_ELSEWHERE = "Give it in the job or in a schedule"


class _Footnote(NamedTuple):
    row: int  # among the rows that were looked at, from 0
    cells: Sequence[Cell]


def notes_of(forces: ForceTable) -> Iterator[TableNote]:
    table = forces.table
    sheet = table.sheet
    yield from _titles(table)
    if sheet.is_held_whole:
        for footnote in _footnotes(table):
            yield note_on_row(sheet, footnote.row, footnote.cells)
    yield from name_of(sheet)
    yield from outside_the_cells(sheet)

    columns_read = _columns_read(forces)
    for index in range(max(map(len, sheet.head()))):
        is_ignored = index < len(table.headers) and table.is_ignored(index)
        if index not in columns_read and not is_ignored:
            yield from _notes_in_column(table, index)


def _titles(table: SheetTable) -> Iterator[TableNote]:
    """The rows above the header, less the program's own title."""
    sheet = table.sheet
    for row, cells in enumerate(sheet.head()[: table.header_row - sheet.above - 1]):
        if cells and text_of(cells[0]).startswith(TITLE):
            cells = ["", *cells[1:]]
        if any(map(text_of, cells)):
            yield note_on_row(sheet, row, cells, is_title=True)


def _notes_in_column(table: SheetTable, index: int) -> Iterator[TableNote]:
    """Each distinct text of a column that is not read, at the first row that has it."""
    from_the_bottom = reversed(list(table.filled_cells(index)))
    first_rows = {text: row for row, text in from_the_bottom if not text[0].isdigit()}
    for text, row in list(first_rows.items())[-_MOST_TEXTS:]:
        where = f"cell {column_letters(index)}{row}"
        yield TableNote(text, where, table.sheet.place(row), is_listed=False, may_be_for_some=True)


def _columns_read(forces: ForceTable) -> set[int]:
    columns = {use.index for use in forces.table.uses.values()}
    if reads_added_columns(forces.program):
        columns.update(find_added_columns(forces.table).values())
    return columns


def _footnotes(table: SheetTable) -> list[_Footnote]:
    """The rows of prose after the last row of forces."""
    sheet = table.sheet
    rows: Sequence[Sequence[Cell]]
    if sheet.is_held_whole:
        rows = sheet.rows()
        start = table.header_row - sheet.above
    else:
        rows = list(tail_rows(sheet))
        start = 0

    footnotes = []
    for row in reversed(range(start, len(rows))):
        if not any(map(text_of, rows[row])):
            continue
        if not is_prose(rows[row], ()):
            break
        footnotes.append(_Footnote(row, rows[row]))
    return footnotes[::-1]


def without_footnotes(table: SheetTable) -> Iterator[Chunk]:
    """The table's chunks. In a long file the footnotes' row numbers are not known, so they are told by their text."""
    cells = [cell for footnote in _footnotes(table) for cell in footnote.cells]
    texts = {text_of(cell) for cell in cells if isinstance(cell, str)} - {""}
    for chunk in table.chunks():
        if texts:
            chunk = chunk.keep(~_holds_only(chunk, texts))
        if len(chunk.rows):
            yield chunk


def _holds_only(chunk: Chunk, texts: set[str]) -> Flags:
    """By row, whether each of its cells is empty or one of these texts."""
    holds_only = np.ones(len(chunk.rows), dtype=bool)
    for column in chunk.columns.values():
        if isinstance(column, Coded):
            holds_only &= column.where(lambda cell: text_of(cell) in texts or cell == "")
        else:
            holds_only &= np.isnan(column)
    return holds_only


def heed_force_notes(forces: ForceTable, units: System) -> None:
    """A force table's signs and lengths are the program's and the job's, so a note that differs stops the run."""
    ledger = forces.ledger
    for note in ledger.on("signs"):
        _heed_signs(note, forces.program, ledger)
    for note in ledger.notes:
        if note.standing != "other":
            forces.table.heed_units(note.text, note.where)
            refuse_scaling(ledger, note)
            _refuse_bracing(note, ledger, units)
    if forces.program.headers:
        _refuse_columns_that_describe_members(forces, forces.program.headers)


def _heed_signs(note: TableNote, program: Program, ledger: Ledger) -> None:
    claims = signs_named(note.text)
    is_about_this_table = note.standing != "other"
    conventions = program.conventions
    for name, sign, claimed in (
        ("compression", conventions.compression, claims.compression),
        ("sagging", conventions.sagging, claims.sagging),
    ):
        if sign is None or not claimed:
            continue
        as_read = "positive" if sign == 1 else "negative"
        if claimed != {as_read} and is_about_this_table:
            cause = f"gives {name} another sign than the {as_read} one that is read."
            ledger.stop(note, "signs", cause, f"Under [forces], map the `columns` and state `{name}`.")
        else:
            ledger.read_as(note, f"{name} is {as_read}")

    if claims.reversed and is_about_this_table:
        cause = "says that forces act both ways, and each is read with the sign that it has."
        ledger.stop(note, "signs", cause, "Export a combination for each direction.")
    if claims.z_up and program.with_z_up:  # had the job said so, the program would be that one already
        ledger.stop(note, "signs", "speaks of Z up.", 'State up = "Z" under [forces].')


def _refuse_bracing(note: TableNote, ledger: Ledger, units: System) -> None:
    """A note that only says that the top flange is braced throughout, or vaguely that some are, can be left safely."""
    kinds = {claim.kind for claim in bracing_named(note.text, units) if claim.fields != ("Lb",) or claim.value}
    if ledger.heeds("bracing") and kinds - {BracingKind.SOME}:
        cause = "speaks of bracing, which is not read from a force table."
        ledger.stop(note, "bracing", cause, f"{_GIVE_IT_ELSEWHERE}.")


def _refuse_columns_that_describe_members(forces: ForceTable, headers: Headers) -> None:
    """Such as an Lb that a user has added to a program's table."""
    table = forces.table
    columns_read = _columns_read(forces)
    for index, header in enumerate(table.headers):
        if index in columns_read or folded_header(header) in headers.all or table.is_ignored(index):
            continue
        if any(map(_describes_a_member, vocabulary.meaning(header))):
            mend = f'{_GIVE_IT_ELSEWHERE}, and add ignore = ["{header}"] under [forces].'
            table.refuse_header(f"The column {header!r} is not read from a force table.", mend, header)


def _describes_a_member(field: str) -> bool:
    return field == "Cb" or (field in FIELDS and not FIELDS[field].per_row)
