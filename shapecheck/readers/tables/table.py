"""A table within a sheet: its header, the units of its columns, and their values a chunk at a time."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shapecheck.errors import InputError, Problems, suggest
from shapecheck.job.reading import ColumnReading, Reading
from shapecheck.job.table_options import TableOptions
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import (
    Cell,
    Chunk,
    Coded,
    Flags,
    Floats,
    Sheet,
    Unreadable,
    Wanted,
    column_letters,
    is_blank,
    text_of,
    texts_of,
)
from shapecheck.readers.spreadsheets.text import WINDOWS_WESTERN
from shapecheck.readers.tables.cell_values import fault_of, quantity_of
from shapecheck.readers.tables.dittos import Dittos
from shapecheck.readers.tables.header_marks import EITHER_WAY
from shapecheck.readers.tables.headers import fold, is_metric, other_unit_named, split_header
from shapecheck.readers.tables.names import Names, merged
from shapecheck.readers.tables.numbers import DecimalMark, marks_shown
from shapecheck.readers.tables.units_row import is_units_row, says_no_unit
from shapecheck.units import FORCE, RATIO, Kind, System, parse_unit, unit_factor
from shapecheck.units.parsing import LARGEST

_PLAIN_NUMBER = re.compile(r"-?(?:[0-9]{1,15}|0\.[0-9]+|[0-9]{1,15}\.(?:[0-9]{1,2}|[0-9]{4,}))")


@dataclass(frozen=True)
class Use:
    index: int
    kind: Kind | None  # None for text
    size: float | None = None  # of a bare number, in kips and inches; None if the unit is not known


class SheetTable:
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
        self.sheet = sheet
        self.options = options
        self.problems = problems
        self.uses: dict[str, Use] = {}
        self.watched: list[int] = []  # columns of text that are not read, but may have something to say
        self.answers: list[int] = []  # of those, the ones whose cells mean something only with their header
        self.takes_dittos = False
        self.share_read = 0.0
        self.refused_rows: list[int] = []
        self._head = head = sheet.head()
        self._header = header
        self.headers = [text_of(cell) for cell in head[header]]
        self.plain_headers: dict[int, str] = {}  # where a header has words besides its name and unit
        self.header_row = sheet.above + header + 1
        below = next((index for index in range(header + 1, len(head)) if any(map(text_of, head[index]))), header)
        has_units = below > header and is_units_row(head[below], self.headers, known)
        self._units_row = [text_of(cell) for cell in head[below]] if has_units else []
        self._start = below + 1 if has_units else header + 1
        units = [unit for index in range(len(self.headers)) for unit in self.stated_units(index) if parse_unit(unit)]
        self._metric_units = [unit for unit in units if is_metric(unit)]
        in_us_units = not self._metric_units and (system == "us" or bool(units))
        self._mark = DecimalMark(sheet.delimiter, options.decimal, in_us_units=in_us_units)
        self._bare: dict[str, System] = {}  # the fields whose numbers follow the job's units
        self._read_as: dict[int, ColumnReading] = {}
        self.reading = Reading(sheet.file, sheet.name, layout, sheet.row_in_file(self.header_row))
        if sheet.encoding == WINDOWS_WESTERN and not options.encoding:
            self.reading.note(
                "The file is not UTF-8 and was read as Windows-1252. If names look wrong, state its encoding."
            )

    def has_column(self, header: str) -> bool:
        return any(fold(header) in (fold(text), fold(split_header(text)[0])) for text in self.headers)

    def plain_header(self, index: int) -> str:
        return self.plain_headers.get(index, self.headers[index])

    def named(self, header: str, option: str) -> int | None:
        """The column that an option of the job names, with or without its unit."""
        for key, wanted in (
            (str, header),
            (fold, fold(header)),
            (lambda text: fold(split_header(text)[0]), fold(header)),
        ):
            found = [index for index, text in enumerate(self.headers) if wanted and key(text) == wanted]
            if len(found) == 1:
                return found[0]
            if found:
                self.refuse_header(f"More than one column is headed {header!r}.", "Rename all but one.", option)
                return None
        self.refuse_header(f"No column is headed {header!r}.", suggest(header, filter(None, self.headers)), option)
        return None

    def is_ignored(self, index: int) -> bool:
        header = self.headers[index]
        names = {fold(header), fold(split_header(header)[0]), fold(f"column {column_letters(index)}")}
        return bool(names & set(filter(None, map(fold, self.options.ignore))))

    def filled_cells(self, index: int) -> Iterator[tuple[int, str]]:
        """The row and text of each filled cell of a column; of a sheet that is not held whole, those at the top."""
        rows = self.sheet.rows() if self.sheet.is_held_whole else self._head
        for number, row in enumerate(rows[self._start :], self.sheet.above + self._start + 1):
            if index < len(row) and row[index] != "" and (text := text_of(row[index])):
                yield number, text

    def sample(self, index: int) -> list[Cell]:
        """The filled cells at the top of a column."""
        return [row[index] for row in self._head[self._start :] if index < len(row) and text_of(row[index])]

    def repeats_column(self, index: int, other: int) -> bool:
        """As it does where each cell is merged across the two."""
        rows = (row for row in self._head[self._start :] if index < len(row) and text_of(row[index]))
        return self.sheet.name is not None and all(row[index] == row[other] for row in rows)

    def under_header(self, index: int) -> str:
        """In the row of units."""
        return self._units_row[index] if index < len(self._units_row) else ""

    def stated_units(self, index: int) -> list[str]:
        below = EITHER_WAY.sub("", self.under_header(index))
        own = split_header(self.plain_header(index))[1] or ""
        stated = (
            "" if own.lower() in ("top", "bottom") and fold(self.headers[index])[:2] == "lb" else own,
            "" if below == self.headers[index] else below.strip("()[] "),
        )
        return [unit for unit in stated if not says_no_unit(unit)]

    def use(self, field: str, index: int, kind: Kind | None, system: System | None, note: str | None = None) -> None:
        """Read a column as `field`. With no unit stated it follows `system`; without that, each cell needs its own."""
        unit = None
        size = None
        if kind is not None:
            self._mark.learn(self.sample(index))
            with self.problems.catching(self.sheet.place(self.header_row, self.headers[index])):
                unit, size = self._unit_of(field, index, kind, system)
        self.uses[field] = Use(index, kind, size)
        earlier = self._read_as.get(index)
        fields = f"{earlier.field} and {field}" if earlier else field
        self._read_as[index] = ColumnReading(column_letters(index), self.headers[index], fields, unit or None, note)

    def forget_units(self, columns: Collection[int]) -> None:
        """Their numbers are to be read as they stand."""
        self._units_row = ["" if index in columns else text for index, text in enumerate(self._units_row)]

    def describe(self, field: str, note: str) -> None:
        index = self.uses[field].index
        self._read_as[index] = replace(self._read_as[index], note=note)
        self.close_header()

    def refuse_idle_units(self, read: Collection[str]) -> None:
        for field in self.options.column_units.keys() - set(read):
            self.refuse_header(f"No column is read as {field!r}.", suggest(field, read), "column_units")

    def close_header(self) -> None:
        self.reading.columns = [
            self._read_as.get(index)
            or ColumnReading(column_letters(index), header, "remark" if index in self.answers else None)
            for index in range(max(map(len, self._head[self._header :])))
            if (header := "".join(self.headers[index : index + 1])) or self.sample(index)
        ]

    def refuse_bare_beside_metric(self) -> None:
        """For a job that states no units: beside a force in kN, a bare length is hardly in feet."""
        stated = (unit for use in self.uses.values() if use.kind for unit in self.stated_units(use.index))
        if metric := next(filter(is_metric, (*stated, *self.options.column_units.values())), None):
            for field in self._bare:
                self._refuse_bare(field, f"another column is in {metric} and the job does not state its units")

    def heed_units(self, text: str, where: str) -> None:
        """Of a note such as `All forces in kN`."""
        for field, system in list(self._bare.items()):
            if "units" in self.options.disregard:
                return
            if named := other_unit_named(text, self.uses[field].kind or RATIO, system):
                self._refuse_bare(field, f"{where} speaks of {named}")
                del self._bare[field]

    def _refuse_bare(self, field: str, doubt: str) -> None:
        use = self.uses[field]
        if use.kind and use.kind is not RATIO and self.sample(use.index):
            self.refuse_header(
                f"The column has no unit, so it would be read in {use.kind.label(self._bare[field])}, but {doubt}.",
                "Put the unit in the column's header, or give the job the table's units.",
                self.headers[use.index],
            )

    def chunks(self, only: Collection[str] | None = None) -> Iterator[Chunk]:
        """The rows that hold something in a column that is read, less any repeats of the header."""
        uses = {field: use for field, use in self.uses.items() if only is None or field in only}
        texts = frozenset(use.index for use in uses.values() if use.kind is None)
        numbers = frozenset(use.index for use in uses.values() if use.kind is not None)
        watched = frozenset(self.watched if only is None else ())
        wanted = Wanted(self._start, len(self.headers), texts | watched, numbers, self._mark.for_plain_numbers)
        dittos = Dittos()
        # The mark by which numbers have been read already; pandas reads a block before its other cells are seen.
        used = None if self.sheet.is_held_whole else self._mark.for_plain_numbers()
        for chunk, share in self.sheet.chunks(wanted):
            self.share_read = share
            for field, use in uses.items():
                if use.kind and isinstance(column := chunk.columns[use.index], Coded):
                    self._mark.learn(column.cells)
                    if used and self._mark.for_plain_numbers() != used:
                        self._refuse_other_mark(chunk, column, field, used)
                        return
            used = self._mark.for_plain_numbers()
            read = Chunk(chunk.rows, {index: chunk.columns[index] for index in texts | numbers})
            passed_over = self._rows_like(read, []) | self._rows_like(read, self.headers)
            if self._units_row:
                passed_over |= self._rows_like(read, self._units_row)
            if not passed_over.all():
                kept = chunk.keep(~passed_over)
                yield dittos.resolved(kept) if self.takes_dittos else kept
            if len(self.problems) >= limits.PROBLEMS:
                return
        if self._mark.proven == ",":
            self.reading.note("Numbers were read with a decimal comma.")

    def texts(self, chunk: Chunk, field: str) -> Names:
        if field not in self.uses:
            return Names(np.zeros(len(chunk.rows), np.intp), [""])
        column = chunk.columns[self.uses[field].index]
        assert isinstance(column, Coded)
        present = np.flatnonzero(np.bincount(column.codes))
        cells = [column.cells[code] for code in present.tolist()]
        names = texts_of(cells)
        for at, name in enumerate(names):
            may_be_faulty = name[:1] in "#EnN" or isinstance(cells[at], Unreadable)
            if may_be_faulty and (fault := fault_of(cells[at], name)) and len(self.problems) < limits.PROBLEMS:
                self.refuse(chunk, column.codes == present[at], field, f"{fault.cause}.", fault.mend)
                names[at] = "" if field in ("shape", "grade") else name  # one message for one fault
        codes = np.zeros(len(column.cells), np.intp)
        codes[present], distinct = merged(np.arange(len(names)), names)
        return Names(codes.take(column.codes), distinct)

    def numbers(self, chunk: Chunk, field: str, *, required: bool = False) -> Floats:
        """In kips and inches; NaN for an empty cell, and for a bad one, which is added to the problems."""
        use = self.uses[field]
        column = chunk.columns[use.index]
        if not isinstance(column, Coded) and (use.size is None or (np.abs(column) >= LARGEST).any()):
            column = Coded.of(["" if math.isnan(value) else value for value in column.tolist()])
        values = self._parsed(chunk, column, field) if isinstance(column, Coded) else column * (use.size or 1.0)
        if required and (missing := np.isnan(values)).any():
            empty = column.where(is_blank) if isinstance(column, Coded) else missing
            self.refuse(
                chunk, empty, field, "is empty.", "Fill it in, with 0 if that is meant, or export the table again."
            )
        return values

    def refuse(self, chunk: Chunk, where: Flags, field: str, cause: str, mend: str) -> None:
        """A problem for each of some cells. The cause goes on from the cell's address: `Cell D4 ...`."""
        index = self.uses[field].index
        for row in chunk.rows[where][: max(limits.PROBLEMS - len(self.problems), 0)].tolist():
            self.refused_rows.append(row)
            address = self.sheet.address(row, index)
            text = f"{address}{cause}" if cause.startswith(":") else f"{address} {cause}"
            self.problems.add(text, mend, self.sheet.place(row, self.headers[index]))

    def refuse_header(self, cause: str, mend: str, field: str | None = None) -> None:
        self.problems.add(cause, mend, self.sheet.place(self.header_row, field))

    def _refuse_other_mark(self, chunk: Chunk, column: Coded, field: str, used: str) -> None:
        contrary = column.where(lambda cell: marks_shown(cell) - {used})
        self.refuse(
            chunk,
            contrary & (np.cumsum(contrary) == 1),
            field,
            f"has a decimal {'comma' if used == '.' else 'point'} and the rows before it were read with the other "
            "mark, so a number such as 1,200 or 1.200 is ambiguous.",
            "Write all the numbers of the table in one way.",
        )

    def _parsed(self, chunk: Chunk, column: Coded, field: str) -> Floats:
        use = self.uses[field]
        values = np.full(len(column.cells), np.nan)
        assert use.kind is not None
        for code in np.flatnonzero(np.bincount(column.codes)).tolist():
            cell = column.cells[code]
            if use.size and isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell) and self.options.decimal != ",":
                values[code] = float(cell) * use.size
            elif len(self.problems) >= limits.PROBLEMS or is_blank(cell):
                continue
            elif fault := fault_of(cell, text_of(cell)):
                self.refuse(chunk, column.codes == code, field, f"{fault.cause}.", fault.mend)
            else:
                try:
                    values[code] = quantity_of(cell, field, use.kind, use.size, self._mark)
                except InputError as error:
                    self.refuse(
                        chunk, column.codes == code, field, f": {error.problems[0].cause}", error.problems[0].mend
                    )
        return values[column.codes]

    def _as_a_tonne(self, unit: str) -> str:
        """Beside t·m, a T or a ton is a tonne. So is a small t beside any metric unit."""
        has_tonne_metres = any(re.match("to?n?[-·./ ]?c?m", other, re.IGNORECASE) for other in self._metric_units)
        is_a_tonne = unit.lower() in ("t", "ton", "tons") if has_tonne_metres else unit == "t" and self._metric_units
        return "tonf" if is_a_tonne else unit

    def _unit_of(self, field: str, index: int, kind: Kind, system: System | None) -> tuple[str | None, float | None]:
        stated = self.stated_units(index)
        if field in self.options.column_units:
            stated = [self.options.column_units[field], *filter(parse_unit, stated)]
        if kind is FORCE:
            stated = [self._as_a_tonne(unit) for unit in stated]
        if stated:
            size, *others = (unit_factor(unit, kind) for unit in stated)
            if not all(math.isclose(size, other) for other in others):
                raise InputError.of(f"The column is given the units {' and '.join(stated)}.", "Keep the right one.")
            return stated[0], size
        if system is None:
            if self.sample(index) and all(map(_has_unit, self.sample(index))):
                return None, None
            raise InputError.of(
                "The column has no unit, and a program's table need not be in the job's units.",
                f'Copy the row of units too, or state column_units = {{ {field} = "{kind.label("us")}", ... }}.',
            )
        if not self.sample(index) or not all(map(_has_unit, self.sample(index))):
            self._bare[field] = system
        above = "; ".join(text_of(cell) for row in self._head[: self._header] for cell in row)
        # A format such as 0.0" kN" shows a unit that the cell does not hold. Inches are mostly those of a depth.
        shown = "; ".join(f"({text})" for text in self.sheet.format_texts if text.rstrip(".") != "in")
        for prose, source in ((above, "the text above the table"), (shown, "a number format of the workbook")):
            if "units" in self.options.disregard:
                break
            if field not in self._bare or (named := other_unit_named(prose, kind, system)) is None:
                continue
            raise InputError.of(
                f"The column has no unit, so it would be read in {kind.label(system)}, but {source} speaks of {named}.",
                "Put the unit in the column's header, or give the job the table's units.",
            )
        return kind.label(system), kind.size(system)

    @staticmethod
    def _rows_like(chunk: Chunk, model: Sequence[str]) -> Flags:
        alike = np.ones(len(chunk.rows), dtype=bool)
        # The column with the fewest texts is the quickest to rule rows out.
        texts = {
            index: len(column.cells) if isinstance(column, Coded) else 0 for index, column in chunk.columns.items()
        }
        for index in sorted(texts, key=texts.__getitem__):
            column = chunk.columns[index]
            text = model[index].casefold() if index < len(model) else ""
            if isinstance(column, Coded):
                alike &= column.where(lambda cell, text=text: text_of(cell).casefold() == text)  # type: ignore[misc]
            else:
                alike &= np.isnan(column) if not text else False
            if not alike.any():
                break
        return alike


def _has_unit(cell: Cell) -> bool:
    return bool(re.search(r"[0-9]\s*[a-zA-Z'\"′″’”].*(?<![0-9])$", text_of(cell)))
