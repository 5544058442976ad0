"""The rows of a table, read into shapes. A row that cannot be used is a problem, and the others go on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from shapecheck.catalog.importing.cells import Cell, CellTable, text_at
from shapecheck.catalog.importing.header import Header
from shapecheck.catalog.importing.skipped import TableError
from shapecheck.catalog.importing.table_rows import LONGEST_IMPORTED_NAME, RowReader
from shapecheck.catalog.names import name_key, split_key
from shapecheck.catalog.shape import Shape
from shapecheck.errors import InputError, Place, Problem, Problems

MOST_SHAPES = 20_000


class ImportedShape(NamedTuple):
    """A shape that is to be imported, and the row that it came from."""

    shape: Shape
    other_names: tuple[str, ...]
    place: Place

    @property
    def key(self) -> str:
        return name_key(self.shape.name)


def read_entries(reader: RowReader, row_faults: Problems) -> Iterator[ImportedShape]:
    """A fault of one row goes to `row_faults`. One of the header or of the whole table is raised."""
    table = reader.table
    header = reader.header
    _require_readable(table, header)

    titles = _filled(table.rows[header.row - 1])
    for number, cells in enumerate(table.rows[header.first_data_row - 1 :], header.first_data_row):
        filled = _filled(cells)
        if not filled or filled == titles or _is_remark(filled):
            continue
        place = Place(table.title, number, reader.text(cells, "name")[:LONGEST_IMPORTED_NAME] or None)
        try:
            if max(filled) > max(titles):
                mend = "Put quotes around any cell with a comma in it."
                raise InputError.of("The row has more cells than the header.", mend)
            yield ImportedShape(reader.shape(cells), tuple(reader.other_names(cells)), place)
        except InputError as error:
            _keep_or_raise(error, place, header, row_faults)


def _require_readable(table: CellTable, header: Header) -> None:
    if len(table.rows) > MOST_SHAPES:
        mend = f"Import at most {MOST_SHAPES:,} at once."
        raise InputError.of(f"The table has {len(table.rows):,} rows.", mend, Place(table.title))
    if header.repeated:
        cause = "An earlier column gives the same thing."
        mend = "Delete or rename one of the two."
        raise InputError(
            Problem(cause, mend, Place(table.title, header.row, "header", column.title)) for column in header.repeated
        )


def _keep_or_raise(error: InputError, row: Place, header: Header, row_faults: Problems) -> None:
    problems = [replace(problem, place=problem.place.within(row)) for problem in error.problems]
    is_in_header = any(problem.place.row == header.row for problem in problems)
    if is_in_header or isinstance(error, TableError):
        raise InputError(problems) from error
    for problem in problems:
        row_faults.add(problem.cause, problem.mend, problem.place)


def _filled(cells: Sequence[Cell]) -> dict[int, str]:
    """The text of the cells that are not blank, by position."""
    return {position: text for position in range(len(cells)) if (text := text_at(cells, position))}


def _is_remark(filled: dict[int, str]) -> bool:
    """A heading or a footnote: a lone cell of words that does not read as a shape's name."""
    if len(filled) != 1:
        return False
    (text,) = filled.values()
    is_size_first = text[0].isdigit() and len(text.split()) <= 3  # as in 310 UB 40.4
    return not is_size_first and split_key(name_key(text)) is None
