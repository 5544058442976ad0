"""Reading a job's floors, and the fields that a floor and a beam's own slab have in common."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from shapecheck.codes.aisc360.i1_concrete import PCF
from shapecheck.codes.asce7.cases import kind_called, kind_of
from shapecheck.codes.asce7.live_load import PSF
from shapecheck.engine.run import Run
from shapecheck.fields import Field
from shapecheck.job.declaring import fields_of
from shapecheck.job.floor import Floor, FloorLoad, Slab
from shapecheck.mechanics.beams.loading import Stage
from shapecheck.members.deflection_limit import deflection_limit
from shapecheck.members.live_load.reading import refuse_idle_occupancy
from shapecheck.members.value_reader import Typed, ValueReader
from shapecheck.units import AREA_LOAD

Parsed = dict[str, Any]
"""By name, the fields that are given: quantities in kips and inches, and the rest as typed."""

USUAL_CONSTRUCTION_LOAD = 20 * PSF
_MAY_BE_ZERO = {"deck", "edge", "sum_Qn", "max_camber", "deck_weight", "ponding", "construction", "rise"}
# Beyond these a number is in another unit than was meant.
_BELIEVABLE = {
    "slab": (1.0, 48.0),
    "deck": (0.25, 12.0),
    "fc": (1.0, 30.0),
    "concrete_weight": (50 * PCF, 300 * PCF),
    "rib_width": (0.5, 48.0),
    "rib_spacing": (2.0, 48.0),
    "stud_diameter": (0.25, 2.0),
    "stud_length": (1.0, 24.0),
    "stud_Fu": (40.0, 100.0),
    "edge": (0.0, 240.0),
    "deck_weight": (0.5 * PSF, 30 * PSF),
    "construction": (PSF, 500 * PSF),
    "ponding": (0.0, 0.5),
    "max_camber": (0.1, 24.0),
}
_ONLY_OF_A_SLAB = (Slab.model_fields.keys() - {"deck", "deck_braces"}) | {"ponding", "camber"}


class AreaLoad(NamedTuple):
    case: str
    q: float
    stage: Stage = "final"
    occupancy: str | None = None
    note: str = ""


@dataclass(frozen=True)
class FloorInput:
    name: str
    fields: Mapping[str, Any]
    loads: tuple[AreaLoad, ...]  # besides its slab and deck


def read_floors(run: Run, own_cases: Collection[str]) -> dict[str, FloorInput | None]:
    """None for one that has a fault, which is then among the run's problems."""
    floors = {}
    for name, typed in run.job.spec.floors.items():
        values = ValueReader(run.units, run.problems, run.job.place("floors", name))
        floor = _floor(name, typed, values, own_cases)
        floors[name] = None if values.faults else floor
    return floors


def _floor(name: str, typed: Floor, values: ValueReader, own_cases: Collection[str]) -> FloorInput:
    fields = parsed(typed, values)
    loads = [_load(values, f"loads[{number}]", load, own_cases) for number, load in enumerate(typed.loads)]
    if typed.slab is None:
        for idle in sorted(_ONLY_OF_A_SLAB & fields.keys()):
            values.fault(idle, f"{idle} is of a slab, and the floor has none.", "Give slab, or remove it.")
    elif typed.deck is None:
        values.fault("deck", "The floor has a slab, and does not give its deck.", "Give its depth, or 0 for none.")
    has_its_own = any(load.stage == "construction" and is_live(load.case) for load in loads)
    usual = USUAL_CONSTRUCTION_LOAD if typed.slab is not None and not has_its_own else 0.0
    if construction := fields.get("construction", usual):
        loads.append(AreaLoad("L", construction, "construction"))
    return FloorInput(name, fields, tuple(loads))


def _load(values: ValueReader, path: str, typed: FloorLoad, own_cases: Collection[str]) -> AreaLoad:
    case = values.case(f"{path}.case", typed.case, own_cases)
    refuse_idle_occupancy(values, path, case, typed.occupancy)
    refuse_wet_live_load(values, path, case, typed.stage)
    q = values.quantity(f"{path}.q", typed.q, AREA_LOAD) or 0.0
    note = typed.note or ("partitions" if typed.occupancy == "partition" else "")
    return AreaLoad(case or "D", q, typed.stage or "final", typed.occupancy, note)


def is_live(case: str) -> bool:
    """A case of the job's own may be."""
    return (kind_of(case) or kind_called(case)) in ("L", "Lr", None)


def refuse_wet_live_load(values: ValueReader, path: str, case: str | None, stage: str | None) -> None:
    if stage == "wet" and case is not None and kind_of(case) not in ("D", None):
        cause = f"A wet load stays, so it is dead load, and this is of case {case}."
        values.fault(f"{path}.stage", cause, 'Give case D, or stage = "construction".')


def parsed(typed: Slab, values: ValueReader, path: str = "") -> Parsed:
    declared = fields_of(type(typed))
    fields: Parsed = {}
    for name in sorted(typed.model_fields_set):
        value = getattr(typed, name)
        if value is not None and name == "deflection_construction":
            fields[name] = deflection_limit(values, path + name, value, 0.0) if value else None
        elif value is not None and declared[name].is_quantity and not declared[name].is_list:
            fields[name] = quantity(values, path, declared[name], value)
        else:
            fields[name] = value
    return {name: value for name, value in fields.items() if value is not None}


def quantity(values: ValueReader, path: str, field: Field, typed: Typed) -> float | None:
    name = field.name
    value = values.quantity(path + name, typed, field.kind, "not negative" if name in _MAY_BE_ZERO else "positive")
    least, most = _BELIEVABLE.get(name, (0.0, math.inf))
    if value and not least <= value <= most:
        unit = field.kind.label(values.units)
        mend = f"A bare number is in {unit}; or give its unit." if unit else "Give a share, such as 0.1."
        values.fault(path + name, f"A {name} of {values.show(value, field.kind)} is not believable.", mend)
        return None
    return value
