"""The part of a member's sheet that only a column with loads by case has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad
from shapecheck.results.column import ColumnResult
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.sheets import live_load
from shapecheck.sheets.beam.wording import number, position
from shapecheck.sheets.kind import KindSheet
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph, Together
from shapecheck.sheets.typeset.tables import Column, Table
from shapecheck.sheets.typeset.text import Rich, entered, joined, muted, sym
from shapecheck.sheets.wording import listed_ids, unbroken
from shapecheck.units import FORCE, MOMENT, SPAN, System

_SIZES = ("P", "q", "area", "width", "w", "H", "z", "z1", "z2", "ex", "ey")


class ColumnSheet(KindSheet):
    def inputs(self, member: MemberResult, system: System) -> Iterator[Block]:
        column = _column_of(member)
        axial = [load for load in column.loads if load.direction is None]
        lateral = [load for load in column.loads if load.direction is not None]
        for title, loads in (("Axial loads, unfactored", axial), ("Lateral loads, unfactored", lateral)):
            if loads:
                yield Heading(title, 3)
                rows = [_load_row(load, column, system) for load in loads]
                yield Table([Column(), Column(), Column(grow=True)], rows, lines=False, air=4)

    def analysis(self, member: MemberResult, system: System, *, in_full: bool) -> Iterator[Block]:
        column = _column_of(member)
        yield from live_load.blocks(member.live_reduction, system, is_in_full=in_full)
        if not in_full:  # the assumptions have the loads by case, and one page has no room for more
            return
        if column.axial_parts:
            yield _axial_forces(column, system)
        if column.lateral_parts:
            yield _lateral_forces(column, system)
        if column.floor_below:
            yield _floor_below(column, system)
        yield Paragraph(f"Combinations: {'; '.join(map(unbroken, column.combination_names))}.", small=True)

    def basis(self, result: Result, members: Sequence[MemberResult]) -> Iterator[Block]:
        ids = listed_ids(sorted(member.id for member in members))
        yield Paragraph(f"Columns that take their loads by case, and list their combinations: {ids}.")


def _column_of(member: MemberResult) -> ColumnResult:
    assert isinstance(member.of_kind, ColumnResult)
    return member.of_kind


def _load_row(load: ColumnLoad, column: ColumnResult, system: System) -> list[Rich]:
    """As it was typed."""
    times = f"{load.count} × " if load.count > 1 else ""
    support = f", support {load.support}" if load.support else ""
    what = f"Reaction of {load.source}{support}" if load.source else f"Case {load.case}"
    if load.direction:
        what += f", along {load.direction}"
    if load.occupancy:
        what += f", {load.occupancy}"

    sizes: list[Rich] = []
    for name in _SIZES:
        if typed := getattr(load, name):
            unit = fields_of(ColumnLoad)[name].kind.label(system)
            values = typed if isinstance(typed, list) else [typed]
            shown = (f"{value:g}\u00a0{unit}" if isinstance(value, float) else value for value in values)
            sizes.append((f"{name}\u00a0=\u00a0", entered(", ".join(shown))))
    is_the_story_above = load.source is not None and load.source == column.story_above
    note = load.note or ("the story above" if is_the_story_above else "")
    return [(times, entered(what)), joined(", ", sizes), muted(note)]


def _moment_columns(system: System) -> list[Column]:
    return [Column(sym(f"M_{axis}"), "right", MOMENT.label(system)) for axis in "xy"]


def _axial_forces(column: ColumnResult, system: System) -> Block:
    has_moments = any(part.Mx or part.My for part in column.axial_parts)
    columns = [Column("Case"), Column("Part"), Column(sym("P"), "right", FORCE.label(system))]
    if has_moments:
        columns += _moment_columns(system)
    rows = []
    for part in column.axial_parts:
        cells: list[Rich] = [part.case, sym(f"P_{part.tag}"), number(part.P, FORCE, system, 4)]
        if has_moments:
            cells += [number(part.Mx, MOMENT, system, 4), number(part.My, MOMENT, system, 4)]
        rows.append([*cells, muted("patterned: tried on and off" if part.is_patterned else "")])
    aside = "unfactored, after any reduction" + ("; moments at the top" if has_moments else "")
    table = Table([*columns, Column(" ", grow=True)], rows)
    return Together([Heading("Forces from axial loads", 3, muted(aside)), table])


def _lateral_forces(column: ColumnResult, system: System) -> Block:
    force = FORCE.label(system)
    columns = [
        Column("Case"),
        Column("Part"),
        Column("Along"),
        Column("Peak moment", "right", MOMENT.label(system)),
        Column("Above the base", "right", SPAN.label(system)),
        Column("Peak shear", "right", force),
        Column("Reaction at base", "right", force),
        Column("Reaction at top", "right", force),
    ]
    rows = [
        [
            part.case,
            sym(f"M_{'x' if part.direction == 'y' else 'y'}{part.tag}"),
            part.direction,
            number(part.moment, MOMENT, system, 4),
            position(part.z, system),
            *(number(size, FORCE, system, 4) for size in (part.shear, part.base_reaction, part.top_reaction)),
        ]
        for part in column.lateral_parts
    ]
    aside = "unfactored; positive compresses the +y or +x side"
    return Together([Heading("Forces from lateral loads", 3, muted(aside)), Table(columns, rows)])


def _floor_below(column: ColumnResult, system: System) -> Block:
    rows: list[list[Rich]] = [
        [load.case, number(load.Mx, MOMENT, system, 4), number(load.My, MOMENT, system, 4), muted(load.note)]
        for load in column.floor_below
    ]
    table = Table([Column("Case"), *_moment_columns(system), Column(" ", grow=True)], rows)
    aside = "unfactored and unreduced; this story takes a share at its base"
    return Together([Heading("Moments at the floor below", 3, muted(aside)), table])
