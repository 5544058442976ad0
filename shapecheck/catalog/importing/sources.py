"""Listing and removing the sources that shapes came from."""

from __future__ import annotations

from dataclasses import dataclass

from sqlalchemy import Connection, delete, func, select

from shapecheck.catalog.database import Database, database
from shapecheck.catalog.names import OWN_NAME
from shapecheck.catalog.search import source_named
from shapecheck.catalog.storage import schema
from shapecheck.catalog.storage.loading import index_names
from shapecheck.errors import InputError, Place


@dataclass(frozen=True)
class Source:
    name: str
    status: str  # current, imported or discontinued
    bundled: bool
    shapes: int
    in_use: int  # the rest have a namesake in a source that comes first
    file: str | None
    imported_on: str | None


def list_sources() -> list[Source]:
    sources = schema.sources
    shapes = schema.shapes
    names = schema.names

    is_own_name = (names.c.shape_id == shapes.c.id) & (names.c.kind == OWN_NAME)  # only a shape in use has one
    counts = (func.count(shapes.c.id), func.count(names.c.key))
    query = (
        select(sources.c.name, sources.c.status, sources.c.bundled, *counts, sources.c.file, sources.c.imported_on)
        .select_from(sources.join(shapes).outerjoin(names, is_own_name))
        .group_by(sources.c.id)
        .order_by(sources.c.precedence, sources.c.id)
    )
    with database().reading() as connection:
        return [Source(*row) for row in connection.execute(query)]


def remove_source(name: str) -> Source:
    """Remove an imported source. Any shapes that it stood in for come back."""
    name = source_named(name)
    source = next(source for source in list_sources() if source.name == name)
    if source.bundled:
        raise InputError.of(f"{name} is part of the program.", "Only an imported source can be removed.")
    with writable_database().writing() as connection:
        delete_source(connection, name)
    return source


def delete_source(connection: Connection, name: str) -> None:
    connection.execute(delete(schema.sources).where(schema.sources.c.name == name))
    index_names(connection)


def writable_database() -> Database:
    """A change to a copy in memory would be lost, so that is an error."""
    catalog = database()
    if not catalog.saved:
        mend = "Set SHAPECHECK_DB to another file."
        raise InputError.of("The catalog cannot be written.", mend, Place(str(catalog.path)))
    return catalog
