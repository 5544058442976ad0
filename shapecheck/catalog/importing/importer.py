"""Importing the tables of one file as a source of shapes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import PurePath

from sqlalchemy import Connection, select

from shapecheck.catalog.families import family
from shapecheck.catalog.importing.cells import CellTable
from shapecheck.catalog.importing.entries import ImportedShape, read_entries
from shapecheck.catalog.importing.header import find_header
from shapecheck.catalog.importing.name_clashes import (
    name_holders,
    with_distinct_names,
    with_free_names,
    with_free_other_names,
)
from shapecheck.catalog.importing.skipped import Skipped, refusal, skipped_rows
from shapecheck.catalog.importing.sources import delete_source, writable_database
from shapecheck.catalog.importing.table_rows import RowReader
from shapecheck.catalog.names import name_key
from shapecheck.catalog.storage import schema
from shapecheck.catalog.storage.layout import CURRENT, IMPORTED
from shapecheck.catalog.storage.loading import AISC_WORKBOOK, USER_TABLE, add_source, index_names
from shapecheck.errors import InputError, Place, Problems
from shapecheck.units import System

_BUNDLED_VERSION = 16
_LONGEST_SOURCE = 80


@dataclass(frozen=True)
class Imported:
    source: str
    shapes: int
    overridden: int  # shapes of other sources that these now stand in for
    notes: tuple[str, ...]
    skipped: tuple[Skipped, ...] = ()


def import_tables(
    file: str,
    tables: Sequence[CellTable],
    *,
    source: str | None = None,
    units: System | None = None,
    shape_type: str | None = None,
    override: bool = False,
    skip_unusable: bool = False,
) -> Imported:
    """Add every shape of a file's tables, or none; with `skip_unusable`, all that can be used.

    An earlier import under the same source name is replaced.
    """
    catalog = writable_database()
    file_name = PurePath(file).name.encode("utf-8", "replace").decode()
    source = _source_name(file_name[-_LONGEST_SOURCE:] if source is None else source)

    readers = _row_readers(file, tables, source, units, shape_type)
    is_aisc = all(reader.header.is_aisc for reader in readers)
    if is_aisc and not override:
        _require_no_older_workbook(readers[0].table)
    row_faults = Problems()
    entries = _entries(file, readers, row_faults)
    notes = _notes_on_reading(tables, readers, is_aisc=is_aisc)

    with catalog.writing() as connection:
        if earlier := _imported_as(connection, source):
            delete_source(connection, earlier)
            notes.append(f"The earlier import of {earlier} was replaced.")
        holders = name_holders(connection)
        if not override and not is_aisc:
            entries = with_free_names(entries, holders, row_faults)
        may_skip = skip_unusable and len(entries) > 0
        if row_faults and not may_skip:
            raise refusal(list(row_faults), len(entries), file)
        if not is_aisc:
            entries, name_notes = with_free_other_names(entries, holders)
            notes += name_notes
        _store(connection, source, file_name, entries, is_aisc=is_aisc)

    overridden = sum(entry.key in holders for entry in entries)
    return Imported(source, len(entries), overridden, tuple(notes), tuple(skipped_rows(row_faults)))


def _row_readers(
    file: str, tables: Sequence[CellTable], source: str, units: System | None, shape_type: str | None
) -> list[RowReader]:
    """One for each table that has a header. There is at least one."""
    angles = {name_key(angle.name): angle.properties for angle in family("L")}
    readers = []
    for table in tables:
        if header := find_header(table):
            readers.append(RowReader(table, header, source, units, shape_type, angles))
    if not readers:
        cause = "No header row with a column of names and columns of properties was found."
        mend = "Begin with a row such as: name, type, d (mm), bf (mm), tw (mm), tf (mm)"
        raise InputError.of(cause, mend, Place(file))
    return readers


def _entries(file: str, readers: Sequence[RowReader], row_faults: Problems) -> list[ImportedShape]:
    entries = [entry for reader in readers for entry in read_entries(reader, row_faults)]
    if not entries and not row_faults:
        raise InputError.of("The table has no rows of shapes.", "Add them under the header.", Place(file))
    return with_distinct_names(entries, row_faults)


def _store(
    connection: Connection, source: str, file_name: str, entries: Sequence[ImportedShape], *, is_aisc: bool
) -> None:
    row = {
        "name": source,
        "bundled": False,
        "status": CURRENT if is_aisc else IMPORTED,
        "precedence": AISC_WORKBOOK if is_aisc else USER_TABLE,
        "file": file_name,
        "imported_on": date.today().isoformat(),
    }
    add_source(connection, row, [(entry.shape, entry.other_names) for entry in entries])
    index_names(connection)


def _source_name(typed: str) -> str:
    name = " ".join(typed.split())
    if not name or len(name) > _LONGEST_SOURCE or not name.isprintable():
        mend = f"Give --source a name of up to {_LONGEST_SOURCE} characters."
        raise InputError.of(f"{name[:_LONGEST_SOURCE]!r} cannot name a source.", mend)
    return name


def _imported_as(connection: Connection, source: str) -> str | None:
    """The name of an earlier import that is the same but for its case. A bundled source's name is an error."""
    for name, bundled in connection.execute(select(schema.sources.c.name, schema.sources.c.bundled)).all():
        if name.casefold() != source.casefold():
            continue
        if bundled:
            raise InputError.of(f"{name} names a source that is part of the program.", "Give --source another name.")
        return str(name)
    return None


def _require_no_older_workbook(table: CellTable) -> None:
    version = re.search(r"v([0-9]+)", table.sheet or "")  # its sheet has a name such as Database v15.0
    if version and int(version[1]) < _BUNDLED_VERSION:
        raise InputError.of(
            f"This is version {version[1]} of AISC's database, and the catalog already has version {_BUNDLED_VERSION}.",
            "Add --override to use the older figures all the same.",
            Place(table.title),
        )


def _notes_on_reading(tables: Sequence[CellTable], readers: Sequence[RowReader], *, is_aisc: bool) -> list[str]:
    """What was assumed or passed over, for the user to confirm."""
    notes = [f"{reader.table.title}: {remark}" for reader in readers for remark in _remarks(reader)]
    if not is_aisc:  # whose other sheets are known to be text
        for table in tables:
            if not any(table is reader.table for reader in readers):
                notes.append(f"{table.title} holds no table of shapes.")
    return notes


def _remarks(reader: RowReader) -> Iterator[str]:
    header = reader.header
    if header.other_names and not header.is_aisc:
        others = " and ".join(column.title for column in header.other_names)
        yield f"the shapes are named from {header.columns['name'].title}, and also found by {others}."
    if header.is_ciscs:
        yield "its columns were read as CISC's, with W the web's thickness and T the flange's."
    if header.ignored:
        yield f"these columns were not used: {', '.join(column.title for column in header.ignored)}."
    if header.is_european:
        yield "its axes y and z were read as the major axis x and the minor axis y."
    states_units = "units" in header.columns or any(column.unit for column in header.columns.values())
    if reader.units is None and not states_units and not header.is_aisc:
        yield "numbers without a unit were read in inches and lb/ft."
