"""The page of a resubmittal that lists what has changed."""

from __future__ import annotations

from collections.abc import Container, Iterator

from shapecheck.results.changes import Change, Changes, Standing, Value
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import BAND, NAVY, Badge, Rich, SheetNumber, bold, muted
from shapecheck.sheets.wording import ratio_text


def changes_page(changes: Changes, with_sheets: Container[str]) -> Iterator[Block]:
    """`with_sheets` holds the ids of the members that have a sheet to refer to."""
    yield Heading("Changes", 1, muted(f"Since {changes.old.label}"))
    yield Paragraph(changes.sentence())

    rows = []
    if changes.job:
        rows.append(TableRow([bold("The job", NAVY)], shade=BAND, keep=True))
        rows += map(_value_row, changes.job)
    for change in changes.items:
        rows += _rows_of_change(change, with_sheets)
    if rows:
        columns = [
            Column("Item", grow=True),
            Column("Before", grow=True),
            Column("Now", grow=True),
            Column("Sheet", "right"),
        ]
        yield Table(columns, rows)

    if changes.note:
        yield Paragraph(changes.note, small=True)


def _rows_of_change(change: Change, with_sheets: Container[str]) -> Iterator[TableRow]:
    """A shaded row with its verdicts, and under that its values."""
    title = bold(change.label, NAVY), muted(f"  {change.how}")
    has_sheet = change.kind == "member" and change.id in with_sheets
    sheet = SheetNumber(f"member {change.id}") if has_sheet else ""
    # The shaded row shows the shape.
    values = [value for value in (*change.inputs, *change.ratios) if value.what != "shape"]

    yield TableRow([title, _standing(change.old), _standing(change.new), sheet], shade=BAND, keep=bool(values))
    if change.how == "changed":
        yield from map(_value_row, values)
    elif values:
        yield TableRow(["; ".join(f"{value.what}: {change.text_of(value)}" for value in values)])


def _standing(standing: Standing | None) -> Rich:
    if standing is None or standing.status is None:
        return ""
    ratio = "" if standing.ratio is None else ratio_text(standing.ratio)
    return standing.shape_label or "", "   ", ratio, "   ", Badge(standing.status)


def _value_row(value: Value) -> TableRow:
    what = value.what.replace("_", " ") if value.is_ratio else value.what
    return TableRow([muted(what), value.old_text, value.new_text, ""])
