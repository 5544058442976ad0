"""Importing tables of shapes, and listing and removing the sources that shapes came from."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import PurePath
from typing import NamedTuple

from sqlalchemy import Connection, delete, func, select

from shapecheck.catalog import schema
from shapecheck.catalog.columns import BLANKS, Header, find_header, text_of
from shapecheck.catalog.database import Database, database
from shapecheck.catalog.families import family, parse_family
from shapecheck.catalog.layout import CURRENT, DISCONTINUED, IMPORTED
from shapecheck.catalog.loading import AISC_WORKBOOK, USER_TABLE, add_source, index_names
from shapecheck.catalog.names import OWN_NAME, name_key, split_key
from shapecheck.catalog.search import source_named
from shapecheck.catalog.shape import Shape
from shapecheck.catalog.skipped import Skipped, TableError, refusal, skipped_rows
from shapecheck.catalog.table_rows import RowReader, Table
from shapecheck.errors import InputError, Place, Problem, Problems
from shapecheck.units import System

MOST_SHAPES = 20_000
_BUNDLED_VERSION = 16
_LONGEST_SOURCE = 80
_MOST_NAMES_LISTED = 8


@dataclass(frozen=True)
class Source:
    name: str
    status: str  # current, imported or discontinued
    bundled: bool
    shapes: int
    in_use: int  # the rest have a namesake in a source that comes first
    file: str | None
    imported_on: str | None


@dataclass(frozen=True)
class Imported:
    source: str
    shapes: int
    overridden: int  # shapes of other sources that these now stand in for
    notes: tuple[str, ...]
    skipped: tuple[Skipped, ...] = ()


class _Holder(NamedTuple):
    """The shape that a name already finds."""

    name: str
    source: str
    status: str


class _Entry(NamedTuple):
    shape: Shape
    other_names: tuple[str, ...]
    place: Place


def list_sources() -> list[Source]:
    sources = schema.sources
    shapes = schema.shapes
    names = schema.names
    joined = sources.join(shapes).outerjoin(names, (names.c.shape_id == shapes.c.id) & (names.c.kind == OWN_NAME))
    counts = (func.count(shapes.c.id), func.count(names.c.key))
    query = select(sources.c.name, sources.c.status, sources.c.bundled, *counts, sources.c.file, sources.c.imported_on)
    with database().reading() as connection:
        rows = connection.execute(
            query.select_from(joined).group_by(sources.c.id).order_by(sources.c.precedence, sources.c.id)
        )
        return [Source(*row) for row in rows]


def remove_source(name: str) -> Source:
    """Remove an imported source. Any shapes that it stood in for come back."""
    name = source_named(name)
    source = next(source for source in list_sources() if source.name == name)
    if source.bundled:
        raise InputError.of(f"{name} is part of the program.", "Only an imported source can be removed.")
    with _writable().writing() as connection:
        connection.execute(delete(schema.sources).where(schema.sources.c.name == name))
        index_names(connection)
    return source


def import_tables(
    file: str,
    tables: Sequence[Table],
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
    target = _writable()
    file_name = PurePath(file).name.encode("utf-8", "replace").decode()
    source = _source_name(file_name[-_LONGEST_SOURCE:] if source is None else source)
    headed = [(table, header) for table in tables if (header := find_header(table.rows, table.plain))]
    if not headed:
        mend = "Begin with a row such as: name, type, d (mm), bf (mm), tw (mm), tf (mm)"
        raise InputError.of(
            "No header row with a column of names and columns of properties was found.", mend, Place(file)
        )
    is_aisc = all(header.is_aisc for _, header in headed)
    if is_aisc and not override:
        _require_no_older_workbook(headed[0][0])
    faults = Problems()  # of single rows
    angles = {name_key(angle.name): angle.properties for angle in family("L")}
    readers = [RowReader(table, header, source, units, shape_type, angles) for table, header in headed]
    entries = _distinct([entry for reader in readers for entry in _entries(reader, faults)], faults)
    if not entries and not faults:
        raise InputError.of("The table has no rows of shapes.", "Add them under the header.", Place(file))
    notes = [note for table, header in headed for note in _remarks(table, header, units)]
    notes += [
        f"{table.title} holds no table of shapes."
        for table in tables
        if not is_aisc and all(table is not one for one, _ in headed)
    ]
    with target.writing() as connection:
        if earlier := _imported_as(connection, source):
            connection.execute(delete(schema.sources).where(schema.sources.c.name == earlier))
            index_names(connection)
            notes.append(f"The earlier import of {earlier} was replaced.")
        holders = _holders(connection)
        if not override and not is_aisc:
            entries = _with_free_names(entries, holders, faults)
        if faults and not (skip_unusable and entries):
            raise refusal(list(faults), len(entries), file)
        overridden = sum(name_key(entry.shape.name) in holders for entry in entries)
        if not is_aisc:
            entries, name_notes = _with_free_other_names(entries, holders)
            notes += name_notes
        status, precedence = (CURRENT, AISC_WORKBOOK) if is_aisc else (IMPORTED, USER_TABLE)
        row = {"name": source, "bundled": False, "status": status, "precedence": precedence}
        row |= {"file": file_name, "imported_on": date.today().isoformat()}
        add_source(connection, row, [(entry.shape, entry.other_names) for entry in entries])
        index_names(connection)
    return Imported(source, len(entries), overridden, tuple(notes), tuple(skipped_rows(faults)))


def _writable() -> Database:
    opened = database()
    if not opened.saved:
        raise InputError.of(
            "The catalog cannot be written.", "Set SHAPECHECK_DB to another file.", Place(str(opened.path))
        )
    return opened


def _source_name(typed: str) -> str:
    name = " ".join(typed.split())
    if not name or len(name) > _LONGEST_SOURCE or not name.isprintable():
        mend = f"Give --source a name of up to {_LONGEST_SOURCE} characters."
        raise InputError.of(f"{name[:_LONGEST_SOURCE]!r} cannot name a source.", mend)
    return name


def _imported_as(connection: Connection, source: str) -> str | None:
    for name, bundled in connection.execute(select(schema.sources.c.name, schema.sources.c.bundled)).all():
        if name.casefold() == source.casefold():
            if bundled:
                raise InputError.of(
                    f"{name} names a source that is part of the program.", "Give --source another name."
                )
            return str(name)
    return None


def _require_no_older_workbook(table: Table) -> None:
    version = re.search(r"v([0-9]+)", table.sheet or "")
    if version and int(version[1]) < _BUNDLED_VERSION:
        raise InputError.of(
            f"This is version {version[1]} of AISC's database, and the catalog already has version {_BUNDLED_VERSION}.",
            "Add --override to use the older figures all the same.",
            Place(table.title),
        )


def _entries(reader: RowReader, problems: Problems) -> Iterator[_Entry]:
    table = reader.table
    header = reader.header
    if len(table.rows) > MOST_SHAPES:
        raise InputError.of(
            f"The table has {len(table.rows):,} rows.", f"Import at most {MOST_SHAPES:,} at once.", Place(table.title)
        )
    if header.repeated:
        cause = "An earlier column gives the same thing."
        mend = "Delete or rename one of the two."
        raise InputError(
            Problem(cause, mend, Place(table.title, header.row, "header", title)) for title in header.repeated
        )
    titles = _filled(table.rows[header.row - 1])
    for number, cells in enumerate(table.rows[header.first_data_row - 1 :], header.first_data_row):
        filled = _filled(cells)
        if not filled or filled == titles or _is_remark(filled):
            continue
        place = Place(table.title, number, reader.text(cells, "name")[:60] or None)
        try:
            if max(filled) > max(titles):
                raise InputError.of(
                    "The row has more cells than the header.", "Put quotes around any cell with a comma in it."
                )
            yield _Entry(reader.shape(cells), tuple(reader.other_names(cells)), place)
        except InputError as error:
            placed = [replace(problem, place=problem.place.within(place)) for problem in error.problems]
            if isinstance(error, TableError) or any(problem.place.row == header.row for problem in placed):
                raise InputError(placed) from error
            for problem in placed:
                problems.add(problem.cause, problem.mend, problem.place)


def _filled(cells: Sequence[str | float]) -> dict[int, str]:
    return {index: text for index, cell in enumerate(cells) if (text := text_of(cell)) not in BLANKS}


def _is_remark(filled: dict[int, str]) -> bool:
    """A heading or a footnote: a lone cell of words that does not read as a shape's name."""
    text = next(iter(filled.values()))
    like_a_name = split_key(name_key(text)) or (text[0].isdigit() and len(text.split()) <= 3)
    return len(filled) == 1 and not like_a_name


def _distinct(entries: Sequence[_Entry], problems: Problems) -> list[_Entry]:
    """Of rows with one name the first is kept if they agree, and none if they differ."""
    by_key: dict[str, list[_Entry]] = defaultdict(list)
    for entry in entries:
        by_key[name_key(entry.shape.name)].append(entry)
    distinct = []
    for first, *repeats in by_key.values():
        name = first.shape.name
        for repeat in repeats:
            problems.add(f"Row {first.place.row} has the same name, {name}.", "Rename or delete one.", repeat.place)
        if rival := next((repeat for repeat in repeats if repeat.shape.properties != first.shape.properties), None):
            cause = f"Row {rival.place.row} has the same name and other properties."
            problems.add(cause, "Rename or delete one.", first.place)
        elif (parsed := parse_family(name)) and len(parsed.sizes) < 2 and family(name):
            problems.add(f"{name} names a family of AISC shapes.", "Rename the shape.", first.place)
        else:
            distinct.append(first)
    return distinct


def _holders(connection: Connection) -> dict[str, _Holder]:
    names = schema.names
    shapes = schema.shapes
    sources = schema.sources
    query = select(names.c.key, shapes.c.name, sources.c.name, sources.c.status).select_from(
        names.join(shapes).join(sources)
    )
    best_last = query.order_by(sources.c.precedence.desc(), names.c.kind.desc())
    return {key: _Holder(*holder) for key, *holder in connection.execute(best_last)}


def _with_free_names(entries: Sequence[_Entry], holders: Mapping[str, _Holder], problems: Problems) -> list[_Entry]:
    """A name that is taken is a problem, unless its holder is discontinued."""
    free = []
    for entry in entries:
        holder = holders.get(name_key(entry.shape.name))
        if holder and holder.status != DISCONTINUED:
            mend = "Rename it, or add --override to use this table's in its place."
            problems.add(f"The name already finds {holder.name} of {holder.source}.", mend, entry.place)
        else:
            free.append(entry)
    return free


def _with_free_other_names(entries: Sequence[_Entry], holders: Mapping[str, _Holder]) -> tuple[list[_Entry], list[str]]:
    """A second name never changes what a name finds: one that is taken or shared is left out, with a note."""
    rows_with_key = Counter(
        key for entry in entries for key in set(map(name_key, (entry.shape.name, *entry.other_names)))
    )
    trimmed = []
    taken = []
    shared = []
    for entry in entries:
        own_key = name_key(entry.shape.name)
        kept = []
        for name in entry.other_names:
            key = name_key(name)
            if key == own_key:
                continue
            if rows_with_key[key] > 1:
                shared.append(name)
            elif key in holders and name_key(holders[key].name) != own_key:
                taken.append(name)
            else:
                kept.append(name)
        trimmed.append(entry._replace(other_names=tuple(kept)))
    notes = []
    if taken:
        notes.append(f"These second names still find the shapes that they found before: {_some_of(taken)}.")
    if shared:
        notes.append(f"These second names are in more than one row, and were not kept: {_some_of(shared)}.")
    return trimmed, notes


def _some_of(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(names))
    listed = ", ".join(distinct[:_MOST_NAMES_LISTED])
    if len(distinct) > _MOST_NAMES_LISTED:
        listed += f" and {len(distinct) - _MOST_NAMES_LISTED:,} more"
    return listed


def _remarks(table: Table, header: Header, units: System | None) -> Iterator[str]:
    if header.other_names and not header.is_aisc:
        others = " and ".join(column.title for column in header.other_names)
        yield f"{table.title}: the shapes are named from {header.columns['name'].title}, and also found by {others}."
    if header.is_ciscs:
        yield f"{table.title}: its columns were read as CISC's, with W the web's thickness and T the flange's."
    if header.ignored:
        yield f"{table.title}: these columns were not used: {', '.join(header.ignored)}."
    if header.is_european:
        yield f"{table.title}: its axes y and z were read as the major axis x and the minor axis y."
    if (
        units is None
        and not header.is_aisc
        and "units" not in header.columns
        and not any(column.unit for column in header.columns.values())
    ):
        yield f"{table.title}: numbers without a unit were read in inches and lb/ft."
