"""What a column holds, going by its cells. Whatever its header, a column of shapes, grades, or T and C is that."""

from __future__ import annotations

from shapecheck.readers.notes.steel import as_grade
from shapecheck.readers.schedules.cells.senses import SENSE, is_sense_column
from shapecheck.readers.schedules.header.claims import ColumnClaim, ColumnClaims
from shapecheck.readers.schedules.table import LOCATION
from shapecheck.readers.spreadsheets.cells import Cell, is_blank, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.dittos import is_ditto
from shapecheck.readers.tables.table import SheetTable


def claim_by_cells(table: SheetTable, claims: ColumnClaims, columns: list[int]) -> None:
    named_as = {claim.column: claim.field for claim in claims.of_the_table()}
    for index in columns:
        cells = [cell for cell in table.sample(index) if not is_blank(cell) and not is_ditto(cell)]
        if not cells or index in claims.set_aside:
            continue
        name = named_as.get(index)
        if "shape" not in claims.fields() and _holds_shapes(cells, name, claims):
            if name is not None:
                claims.overrule(name, index)
            claims.add(ColumnClaim(index, "shape"))
        elif name is None:
            _claim_grades_or_senses(table, claims, index, {text_of(cell) for cell in cells})
    claims.forget_unclaimed_fields()


def _holds_shapes(cells: list[Cell], name: str | None, claims: ColumnClaims) -> bool:
    """`name` is the field that its header claims. Only a few headers, such as Material or Member, may be overruled."""
    shape_count = sum(map(vocabulary.looks_like_a_shape, cells))
    if name == "id":
        has_other_marks = len(claims.by_field["id"]) > 1
        return has_other_marks and shape_count > 0
    return name in (None, "grade", LOCATION) and shape_count >= len(cells) / 2


def _claim_grades_or_senses(table: SheetTable, claims: ColumnClaims, index: int, texts: set[str]) -> None:
    if all(map(as_grade, texts)) and not claims.fields() & {"grade", "Fy"}:
        claims.add(ColumnClaim(index, "grade"))
    elif "P" in claims.fields() and is_sense_column(table.headers[index], texts):
        claims.add(ColumnClaim(index, SENSE))
