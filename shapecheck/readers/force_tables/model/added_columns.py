"""Columns that a user has added to a program's force table, for each member's shape, length or steel."""

from __future__ import annotations

import math

from shapecheck.readers.force_tables.model.assignments import FRAME_NAMES, Assignments, Frame
from shapecheck.readers.force_tables.model.tables import ModelHeader, ModelReader, Record, records
from shapecheck.readers.force_tables.programs.program import Program
from shapecheck.readers.notes.steel import as_grade
from shapecheck.readers.spreadsheets.cells import text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import SPAN


def reads_added_columns(program: Program) -> bool:
    """They are read from a recognised table that names the member on every row."""
    return not program.is_mapped and not program.conventions.omits_repeats


def find_added_columns(forces: SheetTable) -> dict[str, int]:
    """By field: L, shape or material."""
    of_program = {use.index for use in forces.uses.values()}
    columns: dict[str, int] = {}
    for index in range(len(forces.headers)):
        if index in of_program or forces.is_ignored(index):
            continue
        if name := _field_of(forces, index):
            columns.setdefault(name, index)
    return columns


def _field_of(forces: SheetTable, index: int) -> str | None:
    texts = set(map(text_of, forces.sample(index)))
    if not texts:
        return None
    meaning = vocabulary.meaning(forces.headers[index])
    if meaning == ("L",) and forces.stated_units(index):
        return "L"
    if meaning == ("shape",) and not all(text.isdigit() for text in texts):
        return "shape"
    if meaning == ("grade",) or all(map(as_grade, texts)):
        return "material"
    return None


def read_added_columns(forces: SheetTable, reader: ModelReader, assignments: Assignments) -> None:
    added = find_added_columns(forces)
    if not added:
        return
    columns = {name: forces.uses[name].index for name in FRAME_NAMES if name in forces.uses} | added
    header = ModelHeader(forces.header_row - forces.sheet.above - 1, columns)
    table = reader.open(forces.sheet, header, "the members' own columns")
    for record in records(table, columns, {"L": SPAN}):
        if frame := assignments.frame_of(record):
            _describe(frame, record, assignments)

    # The sheet has been read twice, and neither account is to list the other's columns as unread.
    added_headers = {forces.headers[index] for index in added.values()}
    table.reading.columns = [column for column in table.reading.columns if column.field]
    forces.reading.columns = [column for column in forces.reading.columns if column.header not in added_headers]


def _describe(frame: Frame, record: Record, assignments: Assignments) -> None:
    """The added columns come before the model's own tables, though a length is never shortened."""
    if "shape" in record:
        frame.analysed = frame.analysed or frame.section
        frame.material = assignments.material_of(frame)
        frame.section = record["shape"]
    frame.material = record.get("material", frame.material)
    length = record.get("L", 0)
    if length > 0 and (math.isnan(frame.length) or length > frame.length):
        frame.length = length
