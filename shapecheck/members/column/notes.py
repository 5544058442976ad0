"""What was assumed for a column, and what its reader should be warned of."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.codes.asce7.cases import has_lateral
from shapecheck.job.values import LOADS
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.members.combiner import lateral_note
from shapecheck.members.reactions import Reaction
from shapecheck.units import FORCE, LENGTH, System, format_quantity


def assumptions(column: LoadedColumn, units: System) -> Iterator[str]:
    given = column.given
    for load in given.loads:
        yield _of_a_load("Given load", {load.case: Reaction(load.size)}, load, units)
    for carried, reactions in zip(given.carried, column.reactions, strict=True):
        yield _of_a_load(f"From {carried.description}", reactions.by_case, carried.landing, units)
    yield f"Axial load in all: {_forces(column.axial_loads(), units)}."
    yield "The column's own weight is not added, and live load is not reduced."

    yield from column.combined.assumptions
    if has_lateral(column.cases):
        yield lateral_note(column.reverses)
    if column.is_eccentric:
        yield "The whole moment of each eccentric load acts on this length, and live loads are patterned."
    else:
        yield "The loads act on the column's axis; ex or ey gives one an eccentricity."
    if any(np.nan_to_num(given.rows.column(name)).any() for name in LOADS):
        yield "The forces that are given directly are factored ones, and act in every combination."


def warnings(column: LoadedColumn) -> Iterator[str]:
    yield from column.combined.warnings
    for reactions in column.reactions:
        yield from reactions.warnings
    if column.is_eccentric and (column.given.rows.column("B1") == 0).any():
        yield "B1 = false is not followed: the moments of eccentric loads are of the first order, and need it."


def _of_a_load(origin: str, by_case: Mapping[str, Reaction], load: Load, units: System) -> str:
    if load.note:
        origin += f" ({load.note})"
    parts = [_forces(by_case, units)]
    for name, offset in (("ex", load.ex), ("ey", load.ey)):
        if offset:
            parts.append(f"at {name} = {format_quantity(offset, LENGTH, units, trim=True)}")
    return f"{origin}: {', '.join(parts)}."


def _forces(by_case: Mapping[str, Reaction], units: System) -> str:
    parts = []
    for case, reaction in by_case.items():
        part = f"{case} = {format_quantity(reaction.down, FORCE, units, 4)}"
        if reaction.up:
            part += f" (or as little as {format_quantity(reaction.up, FORCE, units, 4)})"
        parts.append(part)
    return ", ".join(parts)
