"""A block's values as the columns of a job's rows, less those that cannot be."""

from __future__ import annotations

import numpy as np

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.job.values import bounds_error, out_of_bounds, parse_value
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import Chunk, Floats
from shapecheck.readers.tables.names import Names
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import System


def member_fields(table: SheetTable, chunk: Chunk, block: ScheduleBlock, units: System) -> dict[str, Floats]:
    """A value that is refused becomes NaN."""
    fields = {}
    for name in block.numbers:
        if name in FIELDS:
            fields[name] = _within_bounds(table, chunk, block, name, units)
    for name, column in block.texts.items():
        if name in FIELDS:
            fields[name] = _parsed_texts(table, chunk, column, name, units)
    if "station" in block.numbers:
        fields["station"] = block.numbers["station"]
    fields["line"] = np.asarray(table.sheet.rows_in_file(chunk.rows), dtype=float)
    return fields


def _within_bounds(table: SheetTable, chunk: Chunk, block: ScheduleBlock, name: str, units: System) -> Floats:
    field = FIELDS[name]
    values = block.numbers[name]
    extremes = np.array([np.fmin.reduce(values), np.fmax.reduce(values)])
    if not out_of_bounds(field, extremes).any():
        return values
    is_wrong = out_of_bounds(field, values) & ~block.is_beam  # a beam's are checked with the rest of the beam
    for value in np.unique(values[is_wrong])[: limits.PROBLEMS].tolist():
        (problem,) = bounds_error(field, value, units).problems
        if name in table.uses:
            table.refuse(chunk, is_wrong & (values == value), name, f": {problem.cause}", problem.mend)
        else:  # it came from a note or from another column
            first_row = int(chunk.rows[is_wrong][0])
            table.problems.add(problem.cause, problem.mend, table.sheet.place(first_row, name))
    return np.where(is_wrong, np.nan, values)


def _parsed_texts(table: SheetTable, chunk: Chunk, column: Names, name: str, units: System) -> Floats:
    """Of a field that is a choice or a switch."""
    by_code = np.full(len(column.names), np.nan)
    for code, text in enumerate(column.names[: limits.PROBLEMS]):
        if not text:
            continue
        try:
            by_code[code] = parse_value(FIELDS[name], text, units)
        except InputError as error:
            problem = error.problems[0]
            table.refuse(chunk, column.codes == code, name, f": {problem.cause}", problem.mend)
    return by_code[column.codes]
