"""The page of a resubmittal that lists what has changed."""

from __future__ import annotations

from collections.abc import Container, Iterator

from shapecheck.revisions.compare import Change, Changes, Standing, Value
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import BAND, NAVY, Badge, Rich, SheetNumber, bold, muted
from shapecheck.sheets.wording import ratio_text


def _standing(standing: Standing | None) -> Rich:
    if standing is None or standing.status is None:
        return ""
    ratio = "" if standing.ratio is None else ratio_text(standing.ratio)
    return standing.shape_label or "", "   ", ratio, "   ", Badge(standing.status)


def _value_row(value: Value) -> TableRow:
    what = value.what.replace("_", " ") if value.is_ratio else value.what
    return TableRow([muted(what), value.old_text, value.new_text, ""])


def _rows(change: Change, with_sheets: Container[str]) -> Iterator[TableRow]:
    sheet = SheetNumber(f"member {change.id}") if change.id in with_sheets and change.kind == "member" else ""
    title = bold(change.label, NAVY), muted(f"  {change.how}")
    details = [each for each in (*change.inputs, *change.ratios) if each.what != "shape"]
    yield TableRow([title, _standing(change.old), _standing(change.new), sheet], shade=BAND, keep=bool(details))
    if change.how == "changed":
        yield from map(_value_row, details)
    elif details:
        added = change.how == "added"
        yield TableRow(["; ".join(f"{each.what}: {each.new_text if added else each.old_text}" for each in details)])


def changes_page(changes: Changes, with_sheets: Container[str]) -> Iterator[Block]:
    yield Heading("Changes", 1, muted(f"Since {changes.old.label}"))
    yield Paragraph(changes.sentence())
    rows = [TableRow([bold("The job", NAVY)], shade=BAND, keep=True)] if changes.job else []
    rows += map(_value_row, changes.job)
    rows += [row for change in changes.items for row in _rows(change, with_sheets)]
    if rows:
        columns = [Column("Item", grow=True), Column("Before", grow=True), Column("Now", grow=True)]
        yield Table([*columns, Column("Sheet", "right")], rows)
    if changes.note:
        yield Paragraph(changes.note, small=True)
