"""The data sheet of one shape."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from shapecheck.catalog.shape import Row, Shape
from shapecheck.sheets.shape.sketch import property_symbol, sketch, sketch_caption
from shapecheck.sheets.typeset.blocks import Beside, Block, Figure, Heading, Notice, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import BAND, NAVY, bold, muted

_COLUMNS = (Column(), Column(align="right"), Column(), Column(grow=True))
_SKETCH_ROWS = 17  # about the sketch's height, in rows of the table


def _table(groups: list[list[Row]]) -> Table:
    rows: list[TableRow] = []
    for group in groups:
        rows.append(TableRow([bold(group[0].group, NAVY)], shade=BAND))
        rows += [TableRow([property_symbol(row.name), row.text, row.unit, muted(row.meaning)]) for row in group]
    return Table(_COLUMNS, rows, 7.6)


def data_sheet(shape: Shape) -> Iterator[Block]:
    groups = [list(rows) for _, rows in groupby(shape.rows(), lambda row: row.group)]
    # The first groups stand beside the sketch, and the two columns come out about level.
    sizes = [len(group) + 1 for group in groups]
    split = min(range(len(groups) + 1), key=lambda n: abs(sum(sizes[:n]) - sum(sizes[n:]) - _SKETCH_ROWS))
    figure = Figure(sketch(shape, size=150), sketch_caption(shape.units))
    yield Heading(shape.label, 1, muted(f"Metric designation {shape.metric_name}") if shape.metric_name else "")
    if shape.notes:
        yield Notice("Notes on this shape", shape.notes, "note")
    yield Beside([[_table(groups[:split])], [figure, _table(groups[split:])]], gap=14)
    yield Paragraph(f"Source: {shape.provenance}. A licensed engineer must verify the data before relying on it.", True)
