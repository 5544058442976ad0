"""The top of a table: its headers, the row of units under them, and a sample of each column."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from shapecheck.errors import Problems, suggest
from shapecheck.job.table_options import TableOptions
from shapecheck.readers.spreadsheets.cells import Cell, Sheet, column_letters, text_of
from shapecheck.readers.tables.columns.units_row import is_units_row, says_no_unit
from shapecheck.readers.tables.header_marks import EITHER_WAY
from shapecheck.readers.tables.headers import fold, folded_name, split_header


class TableHead:
    """All that can be asked of a table before its columns are given uses. An `index` is a column's, from 0."""

    def __init__(
        self, sheet: Sheet, header: int, options: TableOptions, problems: Problems, known: Collection[int]
    ) -> None:
        self.sheet = sheet
        self.options = options
        self.problems = problems

        self._top_rows = sheet.head()
        self._header_index = header
        self.header_row = sheet.above + header + 1  # as a spreadsheet numbers it
        self.headers = [text_of(cell) for cell in self._top_rows[header]]
        self.plain_headers: dict[int, str] = {}  # where a header has words besides its name and unit

        self._units_row: list[str] = []
        self._data_start = header + 1  # the index of the first row of data
        below = self._first_filled_row_below(header)
        if below is not None and is_units_row(self._top_rows[below], self.headers, known):
            self._units_row = [text_of(cell) for cell in self._top_rows[below]]
            self._data_start = below + 1

    def _first_filled_row_below(self, header: int) -> int | None:
        for row_index in range(header + 1, len(self._top_rows)):
            if any(map(text_of, self._top_rows[row_index])):
                return row_index
        return None

    def refuse_header(self, cause: str, mend: str, field: str | None = None) -> None:
        self.problems.add(cause, mend, self.sheet.place(self.header_row, field))

    def has_column(self, header: str) -> bool:
        """Whether some column is so headed, with or without its unit."""
        return any(fold(header) in (fold(text), folded_name(text)) for text in self.headers)

    def plain_header(self, index: int) -> str:
        """The column's name and unit alone."""
        return self.plain_headers.get(index, self.headers[index])

    def named(self, header: str, option: str) -> int | None:
        """The column that an option of the job names. If there is not just one, that is a problem."""
        matches = self._columns_headed(header)
        if len(matches) == 1:
            return matches[0]
        if matches:
            self.refuse_header(f"More than one column is headed {header!r}.", "Rename all but one.", option)
        else:
            self.refuse_header(f"No column is headed {header!r}.", suggest(header, filter(None, self.headers)), option)
        return None

    def _columns_headed(self, header: str) -> list[int]:
        """Those that match to the letter; or else but for case and punctuation; or else without their units."""
        exact = [index for index, text in enumerate(self.headers) if header and text == header]
        folded = fold(header)
        if exact or not folded:
            return exact
        with_unit = [index for index, text in enumerate(self.headers) if fold(text) == folded]
        return with_unit or [index for index, text in enumerate(self.headers) if folded_name(text) == folded]

    def is_ignored(self, index: int) -> bool:
        """Whether the job's `ignore` names the column, by its header or as `column F`."""
        header = self.headers[index]
        names = {fold(header), folded_name(header), fold(f"column {column_letters(index)}")}
        ignored = {fold(name) for name in self.options.ignore} - {""}
        return bool(names & ignored)

    def filled_cells(self, index: int) -> Iterator[tuple[int, str]]:
        """The row and text of each filled cell of a column; of a sheet that is not held whole, those at the top."""
        rows = self.sheet.rows() if self.sheet.is_held_whole else self._top_rows
        first_row = self.sheet.above + self._data_start + 1
        for row_number, row in enumerate(rows[self._data_start :], first_row):
            if index >= len(row) or row[index] == "":
                continue
            if text := text_of(row[index]):
                yield row_number, text

    def sample(self, index: int) -> list[Cell]:
        """The filled cells at the top of a column."""
        return [row[index] for row in self._top_rows_that_fill(index)]

    def repeats_column(self, index: int, other: int) -> bool:
        """Whether a column only repeats another, as it does in a workbook where each cell is merged across the two."""
        is_in_a_workbook = self.sheet.name is not None
        return is_in_a_workbook and all(row[index] == row[other] for row in self._top_rows_that_fill(index))

    def _top_rows_that_fill(self, index: int) -> Iterator[list[Cell]]:
        return (row for row in self._top_rows[self._data_start :] if index < len(row) and text_of(row[index]))

    def under_header(self, index: int) -> str:
        """What the row of units has for a column."""
        return self._units_row[index] if index < len(self._units_row) else ""

    def stated_units(self, index: int) -> list[str]:
        """What stands where a column's unit would: in its header, and under it. It may not be a unit at all."""
        candidates = (self._unit_in_header(index), self._unit_under_header(index))
        return [unit for unit in candidates if not says_no_unit(unit)]

    def _unit_in_header(self, index: int) -> str:
        unit = split_header(self.plain_header(index)).unit or ""
        names_a_flange = unit.lower() in ("top", "bottom") and fold(self.headers[index]).startswith("lb")
        return "" if names_a_flange else unit

    def _unit_under_header(self, index: int) -> str:
        text = EITHER_WAY.sub("", self.under_header(index))
        if text == self.headers[index]:  # the header is merged down over the row of units
            return ""
        return text.strip("()[] ")

    def forget_units(self, columns: Collection[int]) -> None:
        """Clears these columns in the row of units, so that their numbers are read as they stand."""
        self._units_row = ["" if index in columns else text for index, text in enumerate(self._units_row)]
