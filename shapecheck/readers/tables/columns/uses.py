"""The field that each column of a table is read as and the unit that it is in, and the record of both."""

from __future__ import annotations

import math
import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import NamedTuple

from shapecheck.errors import InputError, Problems, suggest
from shapecheck.job.reading import ColumnReading, Reading
from shapecheck.job.table_options import TableOptions
from shapecheck.readers.spreadsheets.cells import Sheet, column_letters, text_of
from shapecheck.readers.spreadsheets.text import WINDOWS_WESTERN
from shapecheck.readers.tables.columns.head import TableHead
from shapecheck.readers.tables.columns.units_in_prose import other_unit_named
from shapecheck.readers.tables.headers import is_metric
from shapecheck.readers.tables.numbers import DecimalMark
from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import FORCE, RATIO, Kind, System, parse_unit, unit_factor

_TONNE_METRES = phrase("to?n?[-·./ ]?c?m", re.IGNORECASE)  # t·m, ton-m, t/cm
_NUMBER_AND_UNIT = phrase(r"[0-9]\s*[a-zA-Z'\"′″’”].*(?<![0-9])$")  # 40 kips, 12'-6"
_GIVE_THE_UNIT = "Put the unit in the column's header, or give the job the table's units."


@dataclass(frozen=True)
class ColumnUse:
    """The column that a field is read from."""

    index: int
    kind: Kind | None  # None for text
    size: float | None = None  # of a bare number, in kips and inches; None if the unit is not known


class _ColumnUnit(NamedTuple):
    label: str | None = None
    size: float | None = None


class TableColumns(TableHead):
    """A table whose columns are given their uses, one by one. A column is *bare* if it states no unit."""

    def __init__(
        self,
        sheet: Sheet,
        header: int,
        options: TableOptions,
        layout: str,
        problems: Problems,
        *,
        known: Collection[int],
        system: System | None,
    ) -> None:
        super().__init__(sheet, header, options, problems, known)
        self.uses: dict[str, ColumnUse] = {}
        self.watched: list[int] = []  # columns of text that are not read, but may have something to say
        self.answers: list[int] = []  # of those, the ones whose cells mean something only with their header
        self._bare_fields: dict[str, System] = {}  # each with the units that its numbers are taken to be in
        self._column_readings: dict[int, ColumnReading] = {}

        units = [unit for index in range(len(self.headers)) for unit in self.stated_units(index) if parse_unit(unit)]
        self._metric_units = [unit for unit in units if is_metric(unit)]
        in_us_units = not self._metric_units and (system == "us" or bool(units))
        self._decimal_mark = DecimalMark(sheet.delimiter, options.decimal, in_us_units=in_us_units)

        self.reading = Reading(sheet.file, sheet.name, layout, sheet.row_in_file(self.header_row))
        if sheet.encoding == WINDOWS_WESTERN and not options.encoding:
            self.reading.note(
                "The file is not UTF-8 and was read as Windows-1252. If names look wrong, state its encoding."
            )

    def use(self, field: str, index: int, kind: Kind | None, system: System | None, note: str | None = None) -> None:
        """Read a column as `field`. With no unit stated it follows `system`; without that, each cell needs its own."""
        header = self.headers[index]
        unit = _ColumnUnit()
        if kind is not None:
            self._decimal_mark.learn(self.sample(index))
            with self.problems.catching(self.sheet.place(self.header_row, header)):
                unit = self._unit_of(field, index, kind, system)
        self.uses[field] = ColumnUse(index, kind, unit.size)

        earlier = self._column_readings.get(index)
        fields = f"{earlier.field} and {field}" if earlier else field
        self._column_readings[index] = ColumnReading(column_letters(index), header, fields, unit.label or None, note)

    def describe(self, field: str, note: str) -> None:
        """Puts a note on how a field's column was read into the table's reading."""
        index = self.uses[field].index
        self._column_readings[index] = replace(self._column_readings[index], note=note)
        self.close_header()

    def close_header(self) -> None:
        """Lists in the table's reading every column that has a header or a value, whether it is read or not."""
        width = max(map(len, self._top_rows[self._header_index :]))
        columns = []
        for index in range(width):
            header = self.headers[index] if index < len(self.headers) else ""
            if not header and not self.sample(index):
                continue
            if index in self._column_readings:
                columns.append(self._column_readings[index])
            else:
                field = "remark" if index in self.answers else None
                columns.append(ColumnReading(column_letters(index), header, field))
        self.reading.columns = columns

    def refuse_idle_units(self, read: Collection[str]) -> None:
        """Refuses each of the job's `column_units` that is for none of the fields that are `read`."""
        for field in self.options.column_units.keys() - set(read):
            self.refuse_header(f"No column is read as {field!r}.", suggest(field, read), "column_units")

    def refuse_bare_beside_metric(self) -> None:
        """For a job that states no units: beside a force in kN, a bare length is hardly in feet."""
        units = [unit for use in self.uses.values() if use.kind for unit in self.stated_units(use.index)]
        units += self.options.column_units.values()
        if metric_unit := next(filter(is_metric, units), None):
            for field in self._bare_fields:
                self._refuse_bare(field, f"another column is in {metric_unit} and the job does not state its units")

    def heed_units(self, text: str, where: str) -> None:
        """Refuses each bare column to which a note, such as `All forces in kN`, gives another unit than the job's."""
        if "units" in self.options.disregard:
            return
        for field, system in list(self._bare_fields.items()):
            if other_unit := other_unit_named(text, self.uses[field].kind or RATIO, system):
                self._refuse_bare(field, f"{where} speaks of {other_unit}")
                del self._bare_fields[field]

    def _refuse_bare(self, field: str, doubt: str) -> None:
        use = self.uses[field]
        if use.kind and use.kind is not RATIO and self.sample(use.index):
            cause = _bare_but(use.kind, self._bare_fields[field], doubt)
            self.refuse_header(cause, _GIVE_THE_UNIT, self.headers[use.index])

    def _unit_of(self, field: str, index: int, kind: Kind, system: System | None) -> _ColumnUnit:
        if units := self._units_given(field, index, kind):
            return _agreed_unit(units, kind)
        if system is None:
            if self._has_a_unit_in_each_cell(index):
                return _ColumnUnit()
            raise InputError.of(
                "The column has no unit, and a program's table need not be in the job's units.",
                f'Copy the row of units too, or state column_units = {{ {field} = "{kind.label("us")}", ... }}.',
            )
        if not self._has_a_unit_in_each_cell(index):
            self._bare_fields[field] = system
        if field in self._bare_fields and "units" not in self.options.disregard:
            self._require_no_other_unit_shown(kind, system)
        return _ColumnUnit(kind.label(system), kind.size(system))

    def _units_given(self, field: str, index: int, kind: Kind) -> list[str]:
        """By the job and by the table. Where the job gives one, what the table has counts only if it is a unit."""
        units = self.stated_units(index)
        if field in self.options.column_units:
            units = [self.options.column_units[field], *filter(parse_unit, units)]
        if kind is FORCE:
            return ["tonf" if self._is_a_tonne(unit) else unit for unit in units]
        return units

    def _is_a_tonne(self, unit: str) -> bool:
        """Beside t·m, a T or a ton is a tonne. So is a small t beside any metric unit."""
        if any(map(_TONNE_METRES.match, self._metric_units)):
            return unit.lower() in ("t", "ton", "tons")
        return unit == "t" and bool(self._metric_units)

    def _has_a_unit_in_each_cell(self, index: int) -> bool:
        sample = self.sample(index)
        return bool(sample) and all(_NUMBER_AND_UNIT.search(text_of(cell)) for cell in sample)

    def _require_no_other_unit_shown(self, kind: Kind, system: System) -> None:
        titles = "; ".join(text_of(cell) for row in self._top_rows[: self._header_index] for cell in row)
        # A format such as 0.0" kN" shows a unit that the cell does not hold. Inches are mostly those of a depth.
        formats = "; ".join(f"({text})" for text in self.sheet.format_texts if text.rstrip(".") != "in")
        for prose, where in ((titles, "the text above the table"), (formats, "a number format of the workbook")):
            if other_unit := other_unit_named(prose, kind, system):
                raise InputError.of(_bare_but(kind, system, f"{where} speaks of {other_unit}"), _GIVE_THE_UNIT)


def _agreed_unit(units: list[str], kind: Kind) -> _ColumnUnit:
    sizes = [unit_factor(unit, kind) for unit in units]
    if not all(math.isclose(sizes[0], size) for size in sizes[1:]):
        raise InputError.of(f"The column is given the units {' and '.join(units)}.", "Keep the right one.")
    return _ColumnUnit(units[0], sizes[0])


def _bare_but(kind: Kind, system: System, doubt: str) -> str:
    return f"The column has no unit, so it would be read in {kind.label(system)}, but {doubt}."
