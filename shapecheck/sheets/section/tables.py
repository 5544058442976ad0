"""A section's tables, typeset: its figures, its geometry, and the table of parts that its working starts from."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from shapecheck.results.section.tables import ABOVE_YIELD, BLANK, FORCES, TextTable, show
from shapecheck.results.section.working import PartFigures, Tally, TallyRow
from shapecheck.sheets.section.worked import WorkedModel
from shapecheck.sheets.typeset.blocks import Block, Paragraph, Space
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import PALE_RED, RED, Rich, Span, entered, muted, sym
from shapecheck.units import AREA, INERTIA, LENGTH, MODULUS, RATIO, Kind, System

_PROSE_HEADS = ("Meaning", "Part", "Stress")  # these columns take the spare width
_TYPE_SIZE = 7.6
_SMALL_TYPE_SIZE = 7.4


class _Summed(NamedTuple):
    """A column of the table of parts that has a total."""

    symbol: str
    name: str  # in `PartFigures`
    kind: Kind


_AREA_COLUMNS = (_Summed("A", "A", AREA), _Summed("A x", "Ax", MODULUS), _Summed("A y", "Ay", MODULUS))
_INERTIA_COLUMNS = (
    _Summed("I_x0", "Ix", INERTIA),
    _Summed("A Δy²", "Ix_transfer", INERTIA),
    _Summed("I_y0", "Iy", INERTIA),
    _Summed("A Δx²", "Iy_transfer", INERTIA),
)
_PRODUCT_COLUMNS = (_Summed("I_xy0", "Ixy", INERTIA), _Summed("A Δx Δy", "Ixy_transfer", INERTIA))


def typeset_table(table: TextTable) -> Table:
    columns = [
        Column(head, "right" if index in table.numeric else "left", grow=head in _PROSE_HEADS)
        for index, head in enumerate(table.heads)
    ]
    cells: list[list[Rich]] = [list(row) for row in table.cells]
    for row, column in table.flagged:
        cells[row][column] = Span(cells[row][column], "bold", RED, PALE_RED, whole=True)
    if table.title == ABOVE_YIELD:
        return Table(columns, cells)
    if not table.symbols:  # stresses at points, which are numbered as in the picture of the section
        return Table([Column(), *columns], [(f"p{number}", *row) for number, row in enumerate(cells, 1)])

    rows: list[Sequence[Rich]] = []
    for symbol, (_, *values, unit, meaning) in zip(table.symbols, cells, strict=True):
        if table.title == FORCES:
            values = [entered(value) for value in values]
        rows.append((sym(symbol), *values, unit, muted(meaning)))
    return Table(columns, rows, size=_TYPE_SIZE)


def in_two_columns(table: TextTable) -> Table:
    """The properties of a single model, with the second half beside the first."""
    entries: list[list[Rich]] = [
        [sym(symbol), value, unit, muted(meaning)]
        for symbol, (_, value, unit, meaning) in zip(table.symbols, table.cells, strict=True)
    ]
    columns = [Column(), Column(align="right"), Column(), Column(grow=True)]
    depth = math.ceil(len(entries) / 2)
    pairs = zip_longest(entries[:depth], entries[depth:], fillvalue=[""] * len(columns))
    return Table([*columns, *columns], [[*left, *right] for left, right in pairs], size=_SMALL_TYPE_SIZE)


def typeset_geometry(table: TextTable) -> Table:
    *short_heads, course_head = table.heads
    columns = [*(Column(head) for head in short_heads), Column(course_head, grow=True)]
    rows = [(name, material, entered(t), entered(course)) for name, material, t, course in table.cells]
    return Table(columns, rows, _SMALL_TYPE_SIZE)


def part_tables(model: WorkedModel) -> Iterator[Block]:
    """Each part's area and centroid, then its moments of inertia, and the key to both."""
    tally = model.working.tally
    system = model.result.units
    is_solid = model.pictures.outline.is_solid
    has_modular_ratios = any(row.n != 1 for row in tally.rows)

    yield _area_table(tally, system, is_solid=is_solid, has_modular_ratios=has_modular_ratios)
    yield Space()
    yield _inertia_table(tally, system, has_product=bool(model.pictures.axes.Ixy))
    key = "x and y are each part's centroid, Δx and Δy its distance from the section's; subscript 0 is about its own."
    if has_modular_ratios:
        key += " A and I include the modular ratio n."
    key += " Any holes are taken off." if is_solid else " Terms in t³ are left out."
    yield Paragraph(key, small=True)


def _area_table(tally: Tally, system: System, *, is_solid: bool, has_modular_ratios: bool) -> Table:
    length = LENGTH.label(system)
    columns = [Column("Part", grow=True), Column("b × h" if is_solid else "L × t", "right", length)]
    if has_modular_ratios:
        columns.append(Column(sym("n"), "right"))
    columns += [Column(sym("x"), "right", length), Column(sym("y"), "right", length)]

    def described(row: TallyRow) -> list[str]:
        sides = " × ".join(show(side, LENGTH, system) for side in row.sides) if row.sides else BLANK
        cells = [row.name, sides]
        if has_modular_ratios:
            cells.append(show(row.n, RATIO, system))
        return cells + _coordinates(row.centroid, system)

    return _with_totals(tally, columns, [described(row) for row in tally.rows], _AREA_COLUMNS, system)


def _inertia_table(tally: Tally, system: System, *, has_product: bool) -> Table:
    columns = [Column(sym(name), "right", LENGTH.label(system)) for name in ("Δx", "Δy")]
    offsets = [_coordinates(row.offset, system) for row in tally.rows]
    summed = (*_INERTIA_COLUMNS, *_PRODUCT_COLUMNS) if has_product else _INERTIA_COLUMNS
    return _with_totals(tally, columns, offsets, summed, system)


def _coordinates(point: complex, system: System) -> list[str]:
    return [show(point.real, LENGTH, system), show(point.imag, LENGTH, system)]


def _with_totals(
    tally: Tally, leading: list[Column], leading_cells: list[list[str]], summed: Sequence[_Summed], system: System
) -> Table:
    """A numbered row for each part, with the leading columns and then the summed ones, and a last row of totals."""

    def summed_cells(figures: PartFigures) -> list[str]:
        return [show(getattr(figures, column.name), column.kind, system) for column in summed]

    columns = [Column("No."), *leading]
    columns += [Column(sym(column.symbol), "right", column.kind.label(system)) for column in summed]
    rows: list[Sequence[Rich] | TableRow] = [
        [f"({number})", *cells, *summed_cells(row)]
        for number, (row, cells) in enumerate(zip(tally.rows, leading_cells, strict=True), 1)
    ]
    blanks = [""] * len(leading)
    rows.append(TableRow(["Σ", *blanks, *summed_cells(tally.totals)], strong=True, rule=True))
    return Table(columns, rows, _TYPE_SIZE)
