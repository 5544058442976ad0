"""The sheet of a cross-section: its figures, its pictures and its working."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Literal

from shapecheck.calc import Working
from shapecheck.engine.sections import hand, hand_stresses
from shapecheck.engine.sections.analysis import ROUTINE_WARNINGS
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.plastic_case import left_out_warning
from shapecheck.mechanics.sections.tally import Tally, tally
from shapecheck.results.section import tables
from shapecheck.results.section.analysis import Analysis, SectionResult, ShapeComparison, has_stress_above_yield
from shapecheck.results.section.tables import show
from shapecheck.sheets.section.figures import SectionFigure, figures
from shapecheck.sheets.typeset.blocks import Beside, Block, Bullets, Figure, Heading, Notice, Paragraph, Space, Together
from shapecheck.sheets.typeset.tables import Column, Table, TableRow, facts
from shapecheck.sheets.typeset.text import PALE_RED, RED, Rich, Span, amount, bold, entered, joined, muted, sym
from shapecheck.sheets.typeset.working import Steps
from shapecheck.units import AREA, INERTIA, LENGTH, MODULUS, RATIO, STRESS, Kind, System

_MODELS = {
    "centerline": "Centerline: thin walls, each with its area on its middle line",
    "solid": "Solid: exact areas",
}
_LEVERS = (
    "The plastic neutral axis halves the area, weighted by yield stress where that varies; ",
    sym("a_1"),
    " and ",
    sym("a_2"),
    " are its distances to the centroids of the halves.",
)
_DIMENSIONS = ("d", "bf", "tf", "tw", "b", "t", "gap", "Ht", "B", "OD", "tdes")


def section_blocks(result: Analysis) -> Iterator[Block]:
    pictures = {figure.name: figure for figure in figures(result)}
    properties, *others = result.tables()
    drawn = [model for model in result.models if model.body]

    def take(*names: str) -> Iterator[Block]:
        return _abreast([figure for name, figure in pictures.items() if name.startswith(names)])

    yield facts(list(_description(result, drawn[-1])))
    if result.warnings:
        yield _limits(result)
    yield from take("section", "mohr")
    yield Heading("Properties", aside="x to the right, y up")
    yield _table(properties) if result.models[1:] else _in_two_columns(properties)
    if result.notes:
        yield Heading("Why the columns differ, and what is assumed" if len(drawn) > 1 else "Assumptions", 3)
        yield Bullets(result.notes)
    if drawn[-1].drawn:
        yield from (Heading("Geometry"), _geometry(tables.geometry(drawn[-1].drawn, result.units)))
    yield from _working(result, drawn[-1])
    stressed = any(table.title == "Forces" for table in others)
    if torsion := list(take("sectorial", *([] if stressed else ["shear_flow"]))):
        yield Heading("Warping" if stressed else "Warping and shear flow")
        yield from torsion
    if of_stress := [table for table in others if table.title != "Partly plastic bending"]:
        yield Heading("Stresses")
        for table in of_stress:
            yield from (Heading(table.title, 3), _table(table, given=table.title == "Forces"))
        for model in drawn:
            yield from _stress_working(model, named=len(drawn) > 1)
    if stressed:
        yield from take("normal_stress", "shear_")
    if plastic := list(take("stress_block", "curve")):
        yield Heading("Partly plastic bending about x" if drawn[-1].elastoplastic else "Plastic bending about x")
        yield from _forces_left_out(drawn[-1])
        yield from (_table(table) for table in others if table.title == "Partly plastic bending")
        yield from plastic


def _limits(result: Analysis) -> Notice:
    if has_stress_above_yield(result):
        return Notice("Stress above yield, and other limits of these results", result.warnings, "fail")
    tone: Literal["note", "warning"] = "note" if ROUTINE_WARNINGS >= {*result.warnings} else "warning"
    return Notice("Limits of these results", result.warnings, tone)


def _forces_left_out(result: SectionResult) -> Iterator[Block]:
    state = result.elastoplastic
    if state and state.left_out and result.stress:
        yield Notice("Forces left out", [left_out_warning(result.stress.forces, state, result.units)])


def _description(result: Analysis, main: SectionResult) -> Iterator[tuple[str, Rich]]:
    system = result.units
    body = main.body
    assert body is not None
    if isinstance(result, ShapeComparison):
        shape = result.shape
        yield "Shape", (entered(shape.label), f", {shape.provenance}")
        sizes = [f"{name} = {amount(shape[name], LENGTH, system)}" for name in _DIMENSIONS if name in shape]
        if shape.type == "L":  # the table's d is the short leg, which lies level here
            short, long = (amount(leg, LENGTH, system) for leg in sorted((shape["d"], shape["b"])))
            sizes[:2] = f"upright leg = {long}", f"level leg = {short}"
        yield "Dimensions", ", ".join(sizes)
        yield "Models", "Tabulated; centerline (thin walls on their middle lines); solid (plain plates, no fillets)"
    else:
        yield "Model", _MODELS[main.model]
    if main.template:
        yield "Template", main.template.meaning
        given = [(each, main.dimensions[each.name]) for each in main.template.parameters]
        yield "Dimensions", joined(", ", [(f"{p.name} = ", entered(amount(v, p.kind, system))) for p, v in given if v])
    materials = list(dict.fromkeys((body.reference, *body.materials)))
    for material in materials:
        values: list[Rich] = [
            material.name if materials[1:] else "",
            (sym("E"), f" = {amount(material.E, STRESS, system)}"),
        ]
        values += [(sym("F_y"), " = ", entered(amount(material.Fy, STRESS, system)))] if material.Fy else []
        yield "Material" if material is materials[0] else " ", joined(", ", values)


def _abreast(pictures: Sequence[SectionFigure]) -> Iterator[Block]:
    for first in range(0, len(pictures), 2):
        pair = [Figure(each.drawing, (bold(f"{each.title}. "), each.caption)) for each in pictures[first : first + 2]]
        yield Space()
        yield Beside([[figure] for figure in pair]) if pair[1:] else pair[0]


def _table(table: tables.Table, *, given: bool = False) -> Table:
    columns = [
        Column(head, "right" if number in table.numeric else "left", grow=head in ("Meaning", "Part", "Stress"))
        for number, head in enumerate(table.heads)
    ]
    cells: list[list[Rich]] = [list(row) for row in table.cells]
    for row, column in table.flagged:
        cells[row][column] = Span(cells[row][column], "bold", RED, PALE_RED, whole=True)
    if table.title == tables.ABOVE_YIELD:
        return Table(columns, cells)
    if not table.symbols:
        return Table([Column(), *columns], [(f"p{number}", *row) for number, row in enumerate(cells, 1)])
    rows: list[Sequence[Rich]] = [
        (sym(symbol), *(entered(value) if given else value for value in values), unit, muted(meaning))
        for symbol, (_, *values, unit, meaning) in zip(table.symbols, cells, strict=True)
    ]
    return Table(columns, rows, size=7.6)


def _in_two_columns(table: tables.Table) -> Table:
    entries: list[list[Rich]] = [
        [sym(symbol), value, unit, muted(meaning)]
        for symbol, (_, value, unit, meaning) in zip(table.symbols, table.cells, strict=True)
    ]
    depth = -(-len(entries) // 2)
    rows = [[*left, *right] for left, right in zip_longest(entries[:depth], entries[depth:], fillvalue=[""] * 4)]
    return Table([Column(), Column(align="right"), Column(), Column(grow=True)] * 2, rows, size=7.4)


def _geometry(table: tables.Table) -> Table:
    columns = [Column(head, grow=head is table.heads[-1]) for head in table.heads]
    return Table(
        columns, [(name, material, entered(t), entered(course)) for name, material, t, course in table.cells], 7.4
    )


def _working(result: Analysis, main: SectionResult) -> Iterator[Block]:
    body = main.body
    system = result.units
    assert body is not None
    parts = tally(body)
    yield Heading("Area, centroid and moments of inertia", aside=f"{main.model} model")
    yield from _part_tables(parts, body, system)
    yield Steps(hand.tally_working(body, parts, system).steps)
    plates = hand.plate_working(result) if isinstance(result, ShapeComparison) else Working()
    if plates.steps:
        yield from (Heading("From the plates, about x"), Steps(plates.steps))
    else:
        yield Heading("Section moduli and moments", aside=f"{main.model} model")
        yield Paragraph(_LEVERS, small=True, keep=True)
        yield Steps(hand.bending_working(body, main.properties, system).steps)
        for walls in filter(None, (model.walls for model in result.models)):
            yield Heading("Torsion constant", 3, "centerline model")
            yield Steps(hand.torsion_working(walls, system).steps)


def _part_tables(parts: Tally, body: Body, system: System) -> Iterator[Block]:
    def table(leading: list[Column], cells: list[list[Rich]], summed: Sequence[tuple[Rich, str, Kind]]) -> Table:
        columns = [Column("No."), *leading, *(Column(head, "right", kind.label(system)) for head, _, kind in summed)]
        rows: list[Sequence[Rich] | TableRow] = [
            [f"({number})", *own, *(show(getattr(row, name), kind, system) for _, name, kind in summed)]
            for number, (row, own) in enumerate(zip(parts.rows, cells, strict=True), 1)
        ]
        totals = (show(parts.total(name), kind, system) for _, name, kind in summed)
        return Table(columns, [*rows, TableRow(["Σ", *[""] * len(leading), *totals], strong=True, rule=True)], 7.6)

    length = LENGTH.label(system)
    mixed = any(row.n != 1 for row in parts.rows)
    leading = [Column("Part", grow=True), Column("b × h" if body.t is None else "L × t", "right", length)]
    leading += [Column(sym("n"), "right")] if mixed else []
    leading += [Column(sym(axis), "right", length) for axis in "xy"]
    cells: list[list[Rich]] = [
        [
            row.name,
            " × ".join(show(side, LENGTH, system) for side in row.sides) if row.sides else tables.BLANK,
            *([show(row.n, RATIO, system)] if mixed else []),
            *(show(value, LENGTH, system) for value in (row.centroid.real, row.centroid.imag)),
        ]
        for row in parts.rows
    ]
    yield table(leading, cells, [(sym("A"), "A", AREA), (sym("A x"), "Ax", MODULUS), (sym("A y"), "Ay", MODULUS)])
    arms = {"x": "Δy²", "y": "Δx²"} | ({"xy": "Δx Δy"} if body.inertia.Ixy else {})
    inertias = [
        column
        for axes, arm in arms.items()
        for column in ((sym(f"I_{axes}0"), f"I{axes}", INERTIA), (sym(f"A {arm}"), f"I{axes}_transfer", INERTIA))
    ]
    offsets: list[list[Rich]] = [
        [show(value, LENGTH, system) for value in (row.offset.real, row.offset.imag)] for row in parts.rows
    ]
    yield Space()
    yield table([Column(sym(name), "right", length) for name in ("Δx", "Δy")], offsets, inertias)
    key = "x and y are each part's centroid, Δx and Δy its distance from the section's; subscript 0 is about its own."
    key += " A and I include the modular ratio n." if mixed else ""
    yield Paragraph(key + (" Any holes are taken off." if body.t is None else " Terms in t³ are left out."), small=True)


def _stress_working(result: SectionResult, *, named: bool) -> Iterator[Block]:
    shear = "at the wall's face" if result.walls else "with b the width of the cut"
    combined = "First yield" if result.stress and result.stress.first_yield_factor else "The largest von Mises stress"
    for title, working in (
        ("The largest normal stress, with Δx and Δy from the centroid", hand_stresses.stress_working),
        (f"The largest shear stress, {shear}", hand_stresses.shear_working),
        (f"{combined}, with σ and τ at that one place", hand_stresses.yield_working),
    ):
        if steps := working(result).steps:
            yield Together([Heading(title, 3, f"{result.model} model" if named else ""), Steps(steps)])
