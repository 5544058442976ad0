"""A shape's properties as plain text, without the libraries that would take longer to import than all the rest."""

from __future__ import annotations

import textwrap
from itertools import groupby

from shapecheck.catalog import get_shape
from shapecheck.units import System


def shape_text(name: str, units: System = "us") -> str:
    """Names and sources are checked when they are imported, so they hold no control characters."""
    shape = get_shape(name, units)
    title = f"{shape.label} ({shape.metric_name})" if shape.metric_name else shape.label
    lines = [f"{title}  {shape.provenance}"]
    rows = shape.rows()
    width = max(len(row.text) for row in rows)
    for group, rows_of_group in groupby(rows, key=lambda row: row.group):
        lines += ["", group]
        lines += [f"  {row.name:<8}{row.text:>{width}} {row.unit:<6} {row.meaning}" for row in rows_of_group]
    for note in shape.notes:
        lines += ["", *textwrap.wrap(f"Note: {note}", 100)]
    return "\n".join(lines)
