"""What the page shows of the catalog."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from shapecheck.catalog import find_shapes, get_shape
from shapecheck.catalog.properties import PROPERTIES
from shapecheck.sheets.shape.sketch import sketch, sketch_caption
from shapecheck.units import System
from shapecheck.web.responses import Answer
from shapecheck.web.templating import render

MOST_COMPARED = 6
_MOST_LISTED = 300
_MOST_SUGGESTED = 40


def listing(text: str, family: str, where: str, sort: str, units: System, discontinued: bool) -> Answer:
    found = find_shapes(family, where, sort, _MOST_LISTED + 1, text, units, discontinued=discontinued)
    shapes = found[:_MOST_LISTED]
    # In the tables' own order, so that sorting by a column does not move it.
    columns = [known for name, known in PROPERTIES.items() if name in found.columns] if shapes else []
    html = render("shapes.html", shapes=shapes, more=len(found) > len(shapes), columns=columns, sort=sort, units=units)
    return Answer.of({"html": html, "first": shapes[0].name if shapes else None})


def names(text: str) -> Answer:
    return Answer.of([[shape.name, shape.metric_name] for shape in find_shapes(text=text, limit=_MOST_SUGGESTED)])


def properties(typed: Sequence[str], units: System) -> Answer:
    """One shape's data sheet, or several side by side."""
    shapes = [get_shape(name, units) for name in typed]
    rows = [{row.name: row for row in shape.rows()} for shape in shapes]
    lines = [[each.get(name) for each in rows] for name in PROPERTIES if any(name in each for each in rows)]
    described = [(next(filter(None, line)), line) for line in lines]
    html = render(
        "shape.html" if len(shapes) == 1 else "comparison.html",
        shapes=shapes,
        sketches=[sketch(shape, size=150 if len(shapes) == 1 else 80) for shape in shapes],
        caption=sketch_caption(units),
        groups=[(group, list(within)) for group, within in groupby(described, lambda pair: pair[0].group)],
    )
    return Answer.of({"html": html})
