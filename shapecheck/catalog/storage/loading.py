"""Putting shapes into the database: the bundled tables, and the index of names."""

from __future__ import annotations

import csv
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from sqlalchemy import Connection, delete, insert, select

from shapecheck.catalog.names import METRIC_NAME, OWN_NAME, SHORTHAND, name_key, shorthands
from shapecheck.catalog.shape import Shape
from shapecheck.catalog.storage import schema
from shapecheck.catalog.storage.layout import (
    APPLICATION_ID,
    COLUMNS,
    CURRENT,
    CURRENT_SOURCE,
    DATA,
    DISCONTINUED,
    MIGRATIONS,
    bundle_fingerprint,
)
from shapecheck.errors import InputError, Place

# Which source's shape is used where two have one name, best first; and of two imports, the later.
USER_TABLE = 10
AISC_WORKBOOK = 20
BUNDLED_CURRENT = 30
BUNDLED_DISCONTINUED = 40


def load_bundle(connection: Connection, path: Path) -> None:
    """Bring the schema and the bundled rows up to this release's. Imported shapes stay as they are."""
    migrate(connection, path)
    connection.execute(delete(schema.sources).where(schema.sources.c.bundled))
    for table in (schema.grades, schema.preferred_grades, schema.settings):
        connection.execute(delete(table))

    _load_shapes(connection)
    _load_grades(connection)
    index_names(connection)

    connection.execute(insert(schema.settings), {"name": "bundle", "value": bundle_fingerprint()})
    connection.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")


def _load_shapes(connection: Connection) -> None:
    by_source: dict[str, list[dict[str, str]]] = defaultdict(list)
    for row in _bundled_rows("shapes.csv") + _bundled_rows("discontinued.csv"):
        by_source[row.get("source", CURRENT_SOURCE)].append(row)
    for name, rows in by_source.items():
        source = {"name": name, "bundled": True}
        if name == CURRENT_SOURCE:
            source |= {"status": CURRENT, "precedence": BUNDLED_CURRENT}
        else:
            source |= {"status": DISCONTINUED, "precedence": BUNDLED_DISCONTINUED}
        add_source(connection, source, [(_shape(row, name), _items(row["other_names"])) for row in rows])


def _load_grades(connection: Connection) -> None:
    grades = []
    for row in _bundled_rows("grades.csv"):
        grade = {column: cell or None for column, cell in row.items()}
        grade["other_names"] = row["other_names"]  # may be empty, but never null
        grades.append(grade)
    connection.execute(insert(schema.grades), grades)
    connection.execute(insert(schema.preferred_grades), _bundled_rows("preferred_grades.csv"))


def migrate(connection: Connection, path: Path) -> None:
    from alembic import command
    from alembic.config import Config
    from alembic.util import CommandError

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    try:
        command.upgrade(config, "head")
    except CommandError as error:
        raise InputError.of(
            "The catalog was made by a newer release of shapecheck.",
            "Upgrade shapecheck, or set SHAPECHECK_DB to another file.",
            Place(file=str(path)),
        ) from error


def add_source(
    connection: Connection, source: Mapping[str, object], shapes: Iterable[tuple[Shape, tuple[str, ...]]]
) -> None:
    """Add a source with its shapes, each with its other names. Call `index_names` afterwards."""
    source_id = connection.execute(insert(schema.sources).values(source)).lastrowid
    last_id = connection.scalar(select(schema.shapes.c.id).order_by(schema.shapes.c.id.desc()).limit(1)) or 0

    # Most of a shape's columns are blank, and rows that fill the same ones go in together without binding the rest.
    by_filled_columns: dict[tuple[str, ...], list[dict[str, object]]] = defaultdict(list)
    for shape_id, (shape, other_names) in enumerate(shapes, last_id + 1):
        row: dict[str, object] = {
            **{COLUMNS[name]: value for name, value in shape.properties.items()},
            "id": shape_id,
            "source_id": source_id,
            "name": shape.name,
            "type": shape.type,
            "metric_name": shape.metric_name,
            "other_names": "\n".join(other_names),
            "notes": "\n".join(shape.notes),
        }
        by_filled_columns[tuple(row)].append(row)
    for rows in by_filled_columns.values():
        connection.execute(insert(schema.shapes), rows)


def index_names(connection: Connection) -> None:
    """Make the table of keys anew. Of shapes with one name only the first in precedence gets any."""
    shapes = schema.shapes.c
    sources = schema.sources.c
    best_first = (
        select(shapes.id, shapes.name, shapes.type, shapes.metric_name, shapes.other_names, sources.status)
        .join(schema.sources)
        .order_by(sources.precedence, sources.id.desc(), shapes.id)
    )
    ids_in_use: dict[str, int] = {}  # by the key of the shape's own name
    kinds: dict[tuple[str, int], int] = {}  # by key and shape
    for row in connection.execute(best_first):
        own_key = name_key(row.name)
        if own_key not in ids_in_use:
            ids_in_use[own_key] = row.id
            kinds[own_key, row.id] = OWN_NAME
        id_in_use = ids_in_use[own_key]
        # A shape that stands in for a current one answers to that one's other names too.
        if row.id == id_in_use or row.status == CURRENT:
            if row.metric_name:
                kinds.setdefault((name_key(row.metric_name), id_in_use), METRIC_NAME)
            for key in (*map(name_key, row.other_names.splitlines()), *shorthands(own_key, row.type)):
                kinds.setdefault((key, id_in_use), SHORTHAND)

    connection.execute(delete(schema.names))
    rows = [{"key": key, "shape_id": shape_id, "kind": kind} for (key, shape_id), kind in kinds.items()]
    connection.execute(insert(schema.names), rows)


def _bundled_rows(file: str) -> list[dict[str, str]]:
    with (DATA / file).open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def _shape(row: Mapping[str, str], source: str) -> Shape:
    properties = {name: float(cell) for name, cell in row.items() if cell and name in COLUMNS}
    return Shape(row["name"], row["type"], row["metric_name"] or None, source, properties, _items(row["notes"]))


def _items(cell: str) -> tuple[str, ...]:
    return tuple(cell.split("|")) if cell else ()
