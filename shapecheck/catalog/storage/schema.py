"""The tables. migrations/ builds them, and a test holds the two equal."""

from __future__ import annotations

from sqlalchemy import Boolean, Column, Float, ForeignKey, Integer, MetaData, Table, Text

from shapecheck.catalog.storage.layout import COLUMNS

metadata = MetaData()

settings = Table(
    "settings",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

sources = Table(
    "sources",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text, nullable=False, unique=True),
    Column("bundled", Boolean, nullable=False),
    Column("status", Text, nullable=False),  # current, imported or discontinued
    Column("precedence", Integer, nullable=False),  # of two shapes with one name, the lower number's is used
    Column("file", Text),
    Column("imported_on", Text),
)

shapes = Table(
    "shapes",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("source_id", Integer, ForeignKey("sources.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("name", Text, nullable=False),
    Column("type", Text, nullable=False),
    Column("metric_name", Text),
    Column("other_names", Text, nullable=False),  # one a line
    Column("notes", Text, nullable=False),  # one a line
    *(Column(column, Float) for column in COLUMNS.values()),
)

# Derived from `shapes`, and made again whenever they change. Only a shape that is in use has an own name here.
names = Table(
    "names",
    metadata,
    Column("key", Text, primary_key=True),
    Column("shape_id", Integer, ForeignKey("shapes.id", ondelete="CASCADE"), primary_key=True, index=True),
    Column("kind", Integer, nullable=False),  # own name, metric name or shorthand
)

grades = Table(
    "grades",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("other_names", Text, nullable=False),
    Column("form", Text, nullable=False),  # the products that the row is for: shape, plate, rectangular, round
    Column("edition", Text),
    Column("thickest", Float),
    Column("Fy", Float, nullable=False),
    Column("Fu", Float, nullable=False),
    Column("note", Text),
)

preferred_grades = Table(
    "preferred_grades",
    metadata,
    Column("edition", Text, primary_key=True),
    Column("type", Text, primary_key=True),
    Column("grade", Text, nullable=False),
)
