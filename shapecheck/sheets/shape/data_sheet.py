"""The data sheet of one shape."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from shapecheck.catalog.shape import PropertyRow, Shape
from shapecheck.sheets.shape.sketch import property_symbol, sketch, sketch_caption
from shapecheck.sheets.typeset.blocks import Beside, Block, Figure, Heading, Notice, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import BAND, NAVY, bold, muted

_COLUMNS = (Column(), Column(align="right"), Column(), Column(grow=True))  # symbol, value, unit and meaning
_SKETCH_ROWS = 17  # about the sketch's height, in rows of the table


def _table(groups: list[list[PropertyRow]]) -> Table:
    rows: list[TableRow] = []
    for group in groups:
        rows.append(TableRow([bold(group[0].group, NAVY)], shade=BAND))
        rows += [TableRow([property_symbol(row.name), row.text, row.unit, muted(row.meaning)]) for row in group]
    return Table(_COLUMNS, rows, 7.6)


def _groups_at_left(groups: list[list[PropertyRow]]) -> int:
    """How many groups go in the left column, for it to end about level with the sketch and the rest."""
    heights = [len(group) + 1 for group in groups]

    def imbalance(count: int) -> int:
        return abs(sum(heights[:count]) - sum(heights[count:]) - _SKETCH_ROWS)

    return min(range(len(groups) + 1), key=imbalance)


def data_sheet(shape: Shape) -> Iterator[Block]:
    metric_name = muted(f"Metric designation {shape.metric_name}") if shape.metric_name else ""
    yield Heading(shape.label, level=1, aside=metric_name)
    if shape.notes:
        yield Notice("Notes on this shape", shape.notes, "note")

    groups = [list(rows) for _, rows in groupby(shape.rows(), lambda row: row.group)]
    split = _groups_at_left(groups)
    figure = Figure(sketch(shape, size=150), sketch_caption(shape.units))
    yield Beside([[_table(groups[:split])], [figure, _table(groups[split:])]], gap=14)

    caution = "A licensed engineer must verify the data before relying on it."
    yield Paragraph(f"Source: {shape.provenance}. {caution}", small=True)
