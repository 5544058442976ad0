"""From a column's loads as a job types them to loads in kips and inches."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from shapecheck.codes.aisc360.lengths import is_over_L
from shapecheck.engine.run import Run
from shapecheck.errors import Place
from shapecheck.job.member import ColumnLoad
from shapecheck.job.roster import Entry
from shapecheck.job.rows import Rows
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.live_load.reading import LiveInput, read_live, refuse_idle_occupancy
from shapecheck.members.reactions import Carried
from shapecheck.members.value_reader import ValueReader
from shapecheck.units import FORCE


@dataclass(frozen=True)
class ColumnInput:
    id: str
    place: Place
    loads: tuple[Load, ...]
    carried: tuple[Carried, ...]
    is_placed: tuple[bool, ...]  # whether each carried reaction has an ex or an ey, if only of 0
    live: LiveInput
    rows: Rows  # as given: its lengths, and any factored forces
    sway_axes: frozenset[str]  # those about which its effective length is over L


def read_column(run: Run, entry: Entry, rows: Rows, own_cases: Collection[str]) -> ColumnInput | None:
    """None if the column has a fault, which is then among the run's problems."""
    reader = ValueReader(run.units, run.problems, entry.place)
    live = read_live(entry.details or {}, reader, run.job.spec)
    loads = [_load(reader, f"loads[{number}]", typed, own_cases, live) for number, typed in enumerate(entry.loads)]
    if not np.isnan(rows.column("P")).all():
        reader.fault("P", "The member has both a factored P and loads by case.", "Give that force by case too.")
    if reader.faults:
        return None
    return ColumnInput(
        id=entry.id,
        place=entry.place,
        loads=tuple(load for load in loads if isinstance(load, Load)),
        carried=tuple(load for load in loads if isinstance(load, Carried)),
        is_placed=tuple(load.ex is not None or load.ey is not None for load in entry.loads if load.source is not None),
        live=live,
        rows=rows,
        sway_axes=frozenset(axis for axis in "xy" if _sways(rows, axis, run.defaults.values.get(f"K{axis}", 1.0))),
    )


def _load(
    reader: ValueReader, path: str, typed: ColumnLoad, own_cases: Collection[str], live: LiveInput
) -> Load | Carried | None:
    ex = reader.eccentricity(f"{path}.ex", typed.ex) or 0.0
    ey = reader.eccentricity(f"{path}.ey", typed.ey) or 0.0
    load = Load("D", "axial", 0.0, ex=ex, ey=ey, note=typed.note or "")
    if typed.source is not None and typed.P is None and typed.case is None and typed.occupancy is None:
        return Carried(typed.source.strip(), typed.support, typed.count, load, reader.place.at(path))
    if typed.source is None and typed.P is not None and typed.support is None:
        case = reader.case(f"{path}.case", typed.case, own_cases)
        P = reader.quantity(f"{path}.P", typed.P, FORCE) or 0.0
        refuse_idle_occupancy(reader, path, case, typed.occupancy)
        return load._replace(case=case or "D", size=typed.count * P, use=live.use_of(case or "D", typed.occupancy))
    reader.fault(path, "A column's load is either a force or a reaction.", "Give case and P, or from and support.")
    return None


def _sways(rows: Rows, axis: str, K_of_job: float) -> bool:
    Lc = rows.column(f"Lc{axis}")
    K = np.nan_to_num(rows.column(f"K{axis}"), nan=K_of_job)
    return bool(np.where(np.isnan(Lc), K > 1, is_over_L(Lc, rows.column("L"))).any())
