"""The working of a member's live load reduction."""

from __future__ import annotations

from collections.abc import Iterator

from shapecheck.results.live_load import LiveReduction, ReducedLoad
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph, Together
from shapecheck.sheets.typeset.tables import Column, Table
from shapecheck.sheets.typeset.text import Rich, amount, muted, sym
from shapecheck.sheets.typeset.working import Steps
from shapecheck.units import FLOOR_AREA, FORCE, Kind, System, format_number
from shapecheck.words import counted


def in_full(reduction: LiveReduction, system: System) -> Iterator[Block]:
    columns = [
        Column("Case"),
        Column("Occupancy", grow=True),
        Column(sym("K_LL"), "right"),
        Column(sym("A_T"), "right", FLOOR_AREA.label(system)),
        Column("Floors", "right"),
        Column("Unreduced", "right", FORCE.label(system)),
        Column("Factor", "right"),
        Column("Reduced", "right", FORCE.label(system)),
    ]
    rows = [_cells(load, reduction.KLL, system) for load in reduction.loads]
    steps = [Steps(load.working.steps, True, "") for load in reduction.loads if load.working]
    heading = Heading("Live load reduction", 3, muted("each member by its own area"))
    yield Together([heading, Table(columns, rows)])
    yield from steps


def _number(value: float | None, kind: Kind, system: System) -> str:
    return "–" if value is None else format_number(value / kind.size(system), 4, trim=True)


def _cells(load: ReducedLoad, KLL: float, system: System) -> list[Rich]:
    is_of_a_floor = load.area is not None and load.case == "L"
    return [
        load.case,
        load.occupancy,
        f"{KLL:.3g}" if is_of_a_floor else "–",
        _number(load.area, FLOOR_AREA, system),
        str(load.floors) if is_of_a_floor else "–",
        _number(load.unreduced, FORCE, system),
        f"{load.factor:.3f}",
        _number(load.factor * load.unreduced, FORCE, system),
    ]


def in_brief(reduction: LiveReduction, system: System) -> Block:
    parts = []
    for load in reduction.loads:
        part = f"{load.case}, {load.occupancy}, × {load.factor:.3f}"
        if load.area is not None:
            part += f" for {amount(load.area, FLOOR_AREA, system, 4)}"
        if load.area is not None and load.case == "L":
            part += f" on {counted(load.floors, 'floor')} with KLL = {reduction.KLL:.3g}"
        parts.append(part)
    return Paragraph(f"Live load reduction (ASCE 7, 4.7 and 4.8): {'; '.join(parts)}.", small=True)


def blocks(reduction: LiveReduction | None, system: System, *, is_in_full: bool) -> Iterator[Block]:
    if reduction is not None and is_in_full:
        yield from in_full(reduction, system)
    elif reduction is not None:
        yield in_brief(reduction, system)
