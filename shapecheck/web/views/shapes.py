"""What the page shows of the catalog."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from shapecheck.catalog import Shape, find_shapes, get_shape
from shapecheck.catalog.properties import PROPERTIES
from shapecheck.catalog.shape import PropertyRow
from shapecheck.sheets.shape.sketch import sketch, sketch_caption
from shapecheck.units import System
from shapecheck.web.responses import Answer
from shapecheck.web.views.templating import render

MOST_COMPARED = 6
_MOST_LISTED = 300
_MOST_SUGGESTED = 40
_SKETCH_ALONE = 150  # points
_SKETCH_COMPARED = 80


class _PropertyLine(NamedTuple):
    """One property of the shapes that stand side by side."""

    first: PropertyRow  # that of the first shape to have it, for its name, unit and meaning
    rows: list[PropertyRow | None]  # one for each shape


def listing(text: str, family: str, where: str, sort: str, units: System, discontinued: bool) -> Answer:
    # One more than is listed, to learn whether there are more.
    matches = find_shapes(family, where, sort, _MOST_LISTED + 1, text, units, discontinued=discontinued)
    shapes = matches[:_MOST_LISTED]
    has_more = len(matches) > len(shapes)
    # In the tables' own order, so that sorting by a column does not move it.
    columns = [column for name, column in PROPERTIES.items() if name in matches.columns] if shapes else []
    html = render("shapes.html", shapes=shapes, more=has_more, columns=columns, sort=sort, units=units)
    return Answer.of({"html": html, "first": shapes[0].name if shapes else None})


def names(text: str) -> Answer:
    """To suggest while a name is typed."""
    return Answer.of([[shape.name, shape.metric_name] for shape in find_shapes(text=text, limit=_MOST_SUGGESTED)])


def properties(typed_names: Sequence[str], units: System) -> Answer:
    """One shape's data sheet, or several side by side."""
    shapes = [get_shape(name, units) for name in typed_names]
    is_alone = len(shapes) == 1
    by_group = groupby(_property_lines(shapes), lambda line: line.first.group)
    html = render(
        "shape.html" if is_alone else "comparison.html",
        shapes=shapes,
        sketches=[sketch(shape, size=_SKETCH_ALONE if is_alone else _SKETCH_COMPARED) for shape in shapes],
        caption=sketch_caption(units),
        groups=[(group, list(lines)) for group, lines in by_group],
    )
    return Answer.of({"html": html})


def _property_lines(shapes: Sequence[Shape]) -> Iterator[_PropertyLine]:
    """Of each property that any of them has."""
    tables = [{row.name: row for row in shape.rows()} for shape in shapes]
    for name in PROPERTIES:
        rows = [table.get(name) for table in tables]
        present = [row for row in rows if row is not None]
        if present:
            yield _PropertyLine(present[0], rows)
