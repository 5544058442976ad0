"""shapecheck catalog"""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated

import typer

from shapecheck.catalog.database import database
from shapecheck.catalog.importing.cells import CellTable
from shapecheck.catalog.importing.importer import import_tables
from shapecheck.catalog.importing.skipped import MOST_LISTED_SINGLY, Skipped, by_kind_of_fault
from shapecheck.catalog.importing.sources import list_sources, remove_source
from shapecheck.cli.common import JsonFlag, Units, console, print_json, printable
from shapecheck.errors import Place
from shapecheck.words import counted

_GUESSED_ENCODING = "The file is not UTF-8 and was read as Windows Western. If names look wrong, give --encoding."

app = typer.Typer(help="Import, list and remove sources of shapes.", no_args_is_help=True)


@app.command("import")
def import_(
    file: Annotated[Path, typer.Argument(help="AISC's workbook, or your own table of shapes as CSV or a workbook.")],
    source: Annotated[
        str | None, typer.Option(help="The source's name, printed on each sheet. The file's by default.")
    ] = None,
    units: Annotated[
        Units | None,
        typer.Option(case_sensitive=False, help="Of numbers that state none: us (in, lb/ft) or si (mm, kg/m)."),
    ] = None,
    shape_type: Annotated[
        str | None, typer.Option("--type", help="For rows that give no type: W, C, L, HSS...")
    ] = None,
    override: Annotated[
        bool, typer.Option("--override", help="Use these in place of shapes of the same name.")
    ] = False,
    skip_unusable: Annotated[
        bool, typer.Option("--skip-unusable", help="Leave out the rows that cannot be used, and list them.")
    ] = False,
    encoding: Annotated[str | None, typer.Option(help="Of a text file that is not Unicode, such as cp1251.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Add the shapes of a file: all of them, or none if any row cannot be used."""
    system = units.system if units else None
    tables, guesses = _read(file, encoding)
    imported = import_tables(
        str(file),
        tables,
        source=source,
        units=system,
        shape_type=shape_type,
        override=override,
        skip_unusable=skip_unusable,
    )
    imported = replace(imported, notes=(*imported.notes, *guesses))
    if as_json:
        print_json(asdict(imported))
        return
    print(f"Imported {counted(imported.shapes, 'shape')} as {imported.source}.")
    if imported.overridden:
        print(f"Until it is removed, it stands in for {counted(imported.overridden, 'shape')} of the same name.")
    for note in imported.notes:
        print(printable(f"Note: {note}"))
    if imported.skipped:
        _print_skipped(imported.skipped)


@app.command("list")
def list_(as_json: JsonFlag = False) -> None:
    """List the sources of shapes."""
    from rich.table import Column, Table

    sources = list_sources()
    if as_json:
        print_json([asdict(source) for source in sources])
        return
    counts = (Column("Shapes", justify="right"), Column("In use", justify="right"))
    grid = Table("Source", "Status", *counts, "From", box=None, pad_edge=False)
    for source in sources:
        origin = "bundled" if source.bundled else printable(f"{source.file}, {source.imported_on}")
        grid.add_row(source.name, source.status, f"{source.shapes:,}", f"{source.in_use:,}", origin)
    console().print(grid)
    print()
    catalog = database()
    remark = "" if catalog.saved else " (read-only; a copy in memory is used)"
    print(printable(f"Catalog: {catalog.path}{remark}"))


@app.command()
def remove(
    source: Annotated[str, typer.Argument(help="An imported source, as `catalog list` names it.")],
    as_json: JsonFlag = False,
) -> None:
    """Remove an imported source and its shapes."""
    removed = remove_source(source)
    if as_json:
        print_json(asdict(removed))
    else:
        print(f"Removed {removed.name}, with {counted(removed.shapes, 'shape')}.")


def _print_skipped(skipped: Sequence[Skipped]) -> None:
    has_several_sheets = len({row.file for row in skipped}) > 1

    def fault_in(row: Skipped) -> str:
        sheet = row.file if has_several_sheets else None
        return f"{Place(sheet, row.row, row.name, row.field)}: {row.reason}"

    print(f"\nSkipped {counted(len(skipped), 'row')}:")
    for group in by_kind_of_fault(skipped):
        if len(group) <= MOST_LISTED_SINGLY:
            for row in group:
                print(printable(f"  {fault_in(row)}"))
        else:
            print(printable(f"  {len(group):,} rows like {fault_in(group[0])}"))
            rows = ", ".join(f"{row.row} ({row.name or 'no name'})" for row in group)
            print(textwrap.fill(printable(f"Rows {rows}"), 100, initial_indent="    ", subsequent_indent="    "))


def _read(file: Path, encoding: str | None) -> tuple[list[CellTable], list[str]]:
    """The tables, and a note of any encoding that had to be guessed."""
    from shapecheck.readers.spreadsheets.grids import read_sheets
    from shapecheck.readers.spreadsheets.text import WINDOWS_WESTERN
    from shapecheck.readers.tables.numbers import DecimalMark

    tables = []
    guesses = []
    for sheet in read_sheets(str(file), file, encoding):
        if not sheet.hidden:
            # An unreadable cell keeps its text, so that it is refused where it is used and never taken for a blank.
            rows = [[cell if isinstance(cell, str | float) else cell.text for cell in row] for row in sheet.rows()]
            mark = DecimalMark(sheet.delimiter)
            mark.learn(cell for row in rows for cell in row)
            tables.append(CellTable(sheet.title, sheet.name, rows, mark.plain))
        if encoding is None and sheet.encoding == WINDOWS_WESTERN:
            guesses.append(_GUESSED_ENCODING)
    return tables, guesses
