"""Opening a force table: which column holds each field, and in what unit."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.errors import Place, Problems
from shapecheck.job.table_options import ForcesOptions
from shapecheck.readers.force_tables.columns import COMPONENTS, QUANTITIES, folded_header, folded_headers
from shapecheck.readers.force_tables.programs import mapped, registry
from shapecheck.readers.force_tables.programs.program import Conventions, HeaderRow, Headers, Program
from shapecheck.readers.notes.note import Ledger
from shapecheck.readers.spreadsheets.cells import Sheet
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import FORCE, MOMENT, SPAN, System

_KINDS = {"force": FORCE, "moment": MOMENT, "length": SPAN}  # keys of `column_units` that serve several columns
_SAGGING = {1: "sagging positive", -1: "sagging negative", None: "both signs tried"}


class ForceTable(NamedTuple):
    table: SheetTable
    program: Program
    ledger: Ledger


def open_force_table(
    sheet: Sheet, header: HeaderRow, options: ForcesOptions, system: System, problems: Problems
) -> ForceTable:
    """`system` is the job's, which a mapped table follows where it states no unit. A program's own table never does."""
    program = _with_vertical_axis(header.program, options, sheet, problems)
    wanted = program.headers.all if program.headers else set(map(folded_header, options.columns.values()))
    headers = folded_headers(sheet, header.row)
    to_be_read = [index for index, name in enumerate(headers) if name in wanted]
    table = SheetTable(sheet, header.row, options, f"{program.name} forces", problems, known=to_be_read)

    if program.headers:
        columns = _find_columns(table, program.name, program.headers, headers)
    else:
        columns = mapped.find_columns(table, registry.habits())
    table.options = options.model_copy(update={"column_units": _units_by_field(table, columns)})

    captions = _captions(program.conventions)
    for field, index in columns.items():
        table.use(field, index, QUANTITIES.get(field), system if program.is_mapped else None, captions.get(field))
    if program.conventions.has_end_forces:
        table.reading.note(
            "Each pair of rows is the start and the end of a member; the signs of the second are reversed."
        )
    table.refuse_idle_units(table.uses)
    table.close_header()
    return ForceTable(table, program, Ledger(table.reading, "forces", options.disregard, problems))


def _with_vertical_axis(program: Program, options: ForcesOptions, sheet: Sheet, problems: Problems) -> Program:
    if options.up is None:
        return program
    if program.with_z_up is None:
        cause = f"`up` is for {registry.names_with_z_up()}'s table of end forces."
        problems.add(cause, "Remove it.", Place(sheet.file, field="forces.up"))
        return program
    return program.with_z_up if options.up.upper() == "Z" else program


def _find_columns(table: SheetTable, program_name: str, headers: Headers, row: list[str]) -> dict[str, int]:
    """The column of each field of a recognised table, whose folded headers are `row`."""
    columns = {}
    for field, choices in headers.by_field.items():
        if not choices:
            continue
        usual = choices[0].capitalize()
        best = next((choice for choice in choices if choice in row), None)
        if best is None:
            if field in COMPONENTS:
                _refuse_missing_force(table, program_name, usual)
            continue
        indices = [index for index, header in enumerate(row) if header == best and not table.is_ignored(index)]
        if indices:
            columns[field] = indices[0]
        elif field not in COMPONENTS:
            table.refuse_header("This column cannot be ignored.", "Take it out of `ignore`.", usual)
        if len(indices) > 1:
            table.refuse_header(f"More than one column is headed {usual}.", "Rename all but the program's own.", usual)
    return columns


def _refuse_missing_force(table: SheetTable, program_name: str, header: str) -> None:
    if fold(header) not in map(fold, table.options.ignore):
        mend = f'Export it too or, if it is zero throughout, add ignore = ["{header}"] under [forces].'
        table.refuse_header(f"The {program_name} table has no column {header}.", mend)


def _units_by_field(table: SheetTable, columns: dict[str, int]) -> dict[str, str]:
    """The job's `column_units`. A unit for a whole kind, such as `force`, goes to the columns that state none."""
    of_kinds = {}
    of_fields = {}
    for key, unit in table.options.column_units.items():
        if key not in _KINDS:
            of_fields[mapped.FIELD_OF_KEY.get(key, key)] = unit
            continue
        for field, index in columns.items():
            if QUANTITIES.get(field) is _KINDS[key] and not table.stated_units(index):
                of_kinds[field] = unit
    return of_kinds | of_fields


def _captions(conventions: Conventions) -> dict[str, str]:
    """By field, how the account of what was read explains its sign and axis."""
    return {
        "P": "positive in compression" if conventions.compression > 0 else "negative in compression",
        "Mx": f"strong axis, {_SAGGING[conventions.sagging]}",
        "My": "weak axis",
    }
