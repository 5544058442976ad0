"""A table within a sheet, and its values a chunk of rows at a time.

It is read in three steps, each with its class. `TableHead` has the headers and a sample of the cells, by which a
reader tells what each column is. `TableColumns` gives each column its field and unit. `SheetTable` reads the rows.
"""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from shapecheck.errors import InputError, Problems
from shapecheck.job.table_options import TableOptions
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import (
    Chunk,
    Coded,
    Column,
    Flags,
    Floats,
    Indices,
    Sheet,
    Unreadable,
    Wanted,
    is_blank,
    text_of,
    texts_of,
)
from shapecheck.readers.tables.columns.cell_values import FIRST_LETTERS_OF_FAULTS, fault_of, quantity_of
from shapecheck.readers.tables.columns.uses import ColumnUse, TableColumns
from shapecheck.readers.tables.dittos import Dittos
from shapecheck.readers.tables.names import Names, merged
from shapecheck.readers.tables.numbers import marks_shown
from shapecheck.units import System
from shapecheck.units.parsing import LARGEST

# A number that can be read in only one way: 12, 0.125 or 12.5. Not 1.200, whose point could mark thousands.
_PLAIN_NUMBER = re.compile(r"-?(?:[0-9]{1,15}|0\.[0-9]+|[0-9]{1,15}\.(?:[0-9]{1,2}|[0-9]{4,}))")
_FIELDS_LOOKED_UP = ("shape", "grade")  # a faulty cell is left empty, or its name would be refused a second time


class SheetTable(TableColumns):
    def __init__(
        self,
        sheet: Sheet,
        header: int,
        options: TableOptions,
        layout: str,
        problems: Problems,
        *,
        known: Collection[int] = (),
        system: System | None = None,
    ) -> None:
        """`header` is its index among the sheet's rows. `known` columns will be read. `system` is the job's."""
        super().__init__(sheet, header, options, layout, problems, known=known, system=system)
        self.takes_dittos = False
        self.share_read = 0.0
        self.refused_rows: list[int] = []

    def chunks(self, only: Collection[str] | None = None) -> Iterator[Chunk]:
        """The rows that hold something in a column that is read, less any repeats of the header.

        They have the columns of the fields in `only`; or else those of every field, and the watched ones.
        """
        uses = {field: use for field, use in self.uses.items() if only is None or field in only}
        wanted = self._wanted(uses.values(), self.watched if only is None else ())
        columns_read = {use.index for use in uses.values()}
        dittos = Dittos()
        # pandas reads the numbers of a block before its other cells are seen, so a mark is in use from the start.
        mark_in_use = None if self.sheet.is_held_whole else self._decimal_mark.for_plain_numbers()

        for chunk, share_read in self.sheet.chunks(wanted):
            self.share_read = share_read
            if not self._keeps_to_decimal_mark(chunk, uses, mark_in_use):
                return
            mark_in_use = self._decimal_mark.for_plain_numbers()
            is_data = self._rows_of_data(chunk, columns_read)
            if is_data.any():
                data = chunk.keep(is_data)
                yield dittos.resolved(data) if self.takes_dittos else data
            if self._has_problems_enough:
                return
        if self._decimal_mark.proven == ",":
            self.reading.note("Numbers were read with a decimal comma.")

    def _wanted(self, uses: Collection[ColumnUse], watched: Collection[int]) -> Wanted:
        texts = frozenset(use.index for use in uses if use.kind is None) | frozenset(watched)
        numbers = frozenset(use.index for use in uses if use.kind is not None)
        return Wanted(self._data_start, len(self.headers), texts, numbers, self._decimal_mark.for_plain_numbers)

    def _keeps_to_decimal_mark(self, chunk: Chunk, uses: dict[str, ColumnUse], mark_in_use: str | None) -> bool:
        """Learns from the chunk's numbers. If they belie the mark that earlier ones were read by, that is a problem."""
        for field, use in uses.items():
            column = chunk.columns[use.index]
            if not use.kind or not isinstance(column, Coded):
                continue
            self._decimal_mark.learn(column.cells)
            if mark_in_use and self._decimal_mark.for_plain_numbers() != mark_in_use:
                self._refuse_other_mark(chunk, column, field, mark_in_use)
                return False
        return True

    def _refuse_other_mark(self, chunk: Chunk, column: Coded, field: str, mark_in_use: str) -> None:
        has_other_mark = column.where(lambda cell: marks_shown(cell) - {mark_in_use})
        is_the_first = has_other_mark & (np.cumsum(has_other_mark) == 1)
        other_mark = "comma" if mark_in_use == "." else "point"
        cause = (
            f"has a decimal {other_mark} and the rows before it were read with the other mark, so a number such as "
            "1,200 or 1.200 is ambiguous."
        )
        self.refuse(chunk, is_the_first, field, cause, "Write all the numbers of the table in one way.")

    def _rows_of_data(self, chunk: Chunk, columns_read: Collection[int]) -> Flags:
        """Those that are not empty, and repeat neither the header nor its units, as a new page would."""
        is_passed_over = _rows_like(chunk, columns_read, []) | _rows_like(chunk, columns_read, self.headers)
        if self._units_row:
            is_passed_over |= _rows_like(chunk, columns_read, self._units_row)
        return ~is_passed_over

    def texts(self, chunk: Chunk, field: str) -> Names:
        """A field's tidied text in each row; empty if it has no column. A faulty cell is added to the problems."""
        if field not in self.uses:
            return Names(np.zeros(len(chunk.rows), np.intp), [""])
        column = chunk.columns[self.uses[field].index]
        assert isinstance(column, Coded)
        codes_present = _codes_present(column)
        cells = [column.cells[code] for code in codes_present.tolist()]
        names = texts_of(cells)

        for position, (cell, name) in enumerate(zip(cells, names, strict=True)):
            may_be_faulty = name[:1] in FIRST_LETTERS_OF_FAULTS or isinstance(cell, Unreadable)
            fault = fault_of(cell, name) if may_be_faulty else None
            if fault and not self._has_problems_enough:
                self.refuse(chunk, column.codes == codes_present[position], field, f"{fault.cause}.", fault.mend)
                if field in _FIELDS_LOOKED_UP:
                    names[position] = ""

        # Cells that differ may have one name, as 13.0 and "13 " do.
        distinct = merged(np.arange(len(names)), names)
        name_code_of_cell = np.zeros(len(column.cells), np.intp)
        name_code_of_cell[codes_present] = distinct.codes
        return Names(name_code_of_cell.take(column.codes), distinct.names)

    def numbers(self, chunk: Chunk, field: str, *, required: bool = False) -> Floats:
        """In kips and inches; NaN for an empty cell, and for a bad one, which is added to the problems."""
        use = self.uses[field]
        column = chunk.columns[use.index]
        if not isinstance(column, Coded) and (use.size is None or (np.abs(column) >= LARGEST).any()):
            # With no unit, or with a number beyond belief, each cell has to be judged on its own.
            column = Coded.of(["" if math.isnan(value) else value for value in column.tolist()])
        values = self._parsed(chunk, column, field) if isinstance(column, Coded) else column * (use.size or 1.0)

        if required and np.isnan(values).any():
            is_empty = column.where(is_blank) if isinstance(column, Coded) else np.isnan(values)
            mend = "Fill it in, with 0 if that is meant, or export the table again."
            self.refuse(chunk, is_empty, field, "is empty.", mend)
        return values

    def _parsed(self, chunk: Chunk, column: Coded, field: str) -> Floats:
        """Each distinct cell is parsed once."""
        use = self.uses[field]
        assert use.kind is not None
        may_have_points = self.options.decimal != ","
        values = np.full(len(column.cells), np.nan)
        for code in _codes_present(column).tolist():
            cell = column.cells[code]
            is_plain = may_have_points and isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell)
            if is_plain and use.size:
                values[code] = float(cell) * use.size
            elif self._has_problems_enough or is_blank(cell):
                continue
            elif fault := fault_of(cell, text_of(cell)):
                self.refuse(chunk, column.codes == code, field, f"{fault.cause}.", fault.mend)
            else:
                try:
                    values[code] = quantity_of(cell, field, use.kind, use.size, self._decimal_mark)
                except InputError as error:
                    problem = error.problems[0]
                    self.refuse(chunk, column.codes == code, field, f": {problem.cause}", problem.mend)
        return values[column.codes]

    def refuse(self, chunk: Chunk, where: Flags, field: str, cause: str, mend: str) -> None:
        """A problem for each of some cells. The cause goes on from the cell's address: `Cell D4 ...`."""
        index = self.uses[field].index
        room = max(limits.PROBLEMS - len(self.problems), 0)
        gap = "" if cause.startswith(":") else " "
        for row in chunk.rows[where][:room].tolist():
            self.refused_rows.append(row)
            address = self.sheet.address(row, index)
            self.problems.add(f"{address}{gap}{cause}", mend, self.sheet.place(row, self.headers[index]))

    @property
    def _has_problems_enough(self) -> bool:
        return len(self.problems) >= limits.PROBLEMS


def _codes_present(column: Coded) -> Indices:
    """A column keeps the cells of rows that were dropped from it, and those are not to be judged."""
    return np.flatnonzero(np.bincount(column.codes))


def _rows_like(chunk: Chunk, columns: Collection[int], model: Sequence[str]) -> Flags:
    """The rows that have the model's text in each of these columns. Past its end, the model is empty."""

    def distinct_cells(index: int) -> int:
        column = chunk.columns[index]
        return len(column.cells) if isinstance(column, Coded) else 0

    is_alike = np.ones(len(chunk.rows), dtype=bool)
    for index in sorted(columns, key=distinct_cells):  # the column with the fewest is the quickest to rule rows out
        text = model[index] if index < len(model) else ""
        is_alike &= _rows_with_text(chunk.columns[index], text.casefold())
        if not is_alike.any():
            break
    return is_alike


def _rows_with_text(column: Column, casefolded: str) -> Flags:
    if isinstance(column, Coded):
        return column.where(lambda cell: text_of(cell).casefold() == casefolded)
    if casefolded:
        return np.zeros(len(column), dtype=bool)
    return np.isnan(column)
