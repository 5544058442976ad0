"""Reading what a beam bears on, and where its web is stiffened."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.fields.bearing import STIFFENER_FIELDS
from shapecheck.codes.aisc360.j10_stiffeners import THICKNESS, WIDTH
from shapecheck.errors import InputError
from shapecheck.job.beam import Beam, Load
from shapecheck.job.values import parse_value
from shapecheck.mechanics.beams.loading import BeamLayout
from shapecheck.members.beam.reading.positions import PositionReader
from shapecheck.members.plates.reading import SLACK, PlateInput, read_plate
from shapecheck.members.value_reader import ValueReader
from shapecheck.results.plates import BEARING_PLATE
from shapecheck.units import LENGTH

Stiffeners = Mapping[str, float]
"""A pair, by its member fields."""

_LONGEST = 48.0  # inches; J10 is for a concentrated force


@dataclass(frozen=True)
class Bearings:
    plate: PlateInput | None = None
    plated: Mapping[int, float] = field(default_factory=dict)  # by number, the position of each support that has it
    stiffeners: Mapping[float, Stiffeners] = field(default_factory=dict)  # by position

    def are_at_every_support(self, layout: BeamLayout) -> bool:
        return all(support.x in self.plated.values() or support.x in self.stiffeners for support in layout.held)


NO_BEARINGS = Bearings()


def longest_bearing(layout: BeamLayout) -> float:
    return min(layout.shortest_span / 2, _LONGEST)


def read_bearings(
    beam: Beam, values: ValueReader, positions: PositionReader, layout: BeamLayout | None, bearing_length: float | None
) -> Bearings:
    if layout is None:
        return NO_BEARINGS
    stiffeners = _stiffeners(beam, values, positions, layout)
    if beam.bearing_plate is None:
        return Bearings(stiffeners=stiffeners) if stiffeners else NO_BEARINGS

    plate = read_plate(BEARING_PLATE, beam.bearing_plate, values)
    plated = _supports(values, f"{BEARING_PLATE}.supports", beam.bearing_plate.supports, layout)
    if plate is not None and beam.bearing_length is not None and len(plated) == len(layout.held):
        plate = _beside_a_bearing_length(beam, values, plate, bearing_length)
    if plate is not None and plate.N is not None and plate.N > longest_bearing(layout):
        cause = f"The plate is {values.show(plate.N, LENGTH)} long, which is too long for a bearing of this beam."
        values.fault(f"{BEARING_PLATE}.N", cause, f"Correct it. A bare number is in {LENGTH.label(values.units)}.")
    return Bearings(plate, plated, stiffeners)


def _beside_a_bearing_length(
    beam: Beam, values: ValueReader, plate: PlateInput, length: float | None
) -> PlateInput | None:
    """Where every support has the plate, the beam's bearing_length can only be its N."""
    assert beam.bearing_plate is not None
    if length and beam.bearing_plate.N is None:
        as_N = beam.bearing_plate.model_copy(update={"N": beam.bearing_length})
        return read_plate(BEARING_PLATE, as_N, values)
    if length is None or plate.N is None or abs(length - plate.N) > SLACK:
        cause = "The plate's N is the bearing length at every support, and bearing_length says otherwise."
        values.fault("bearing_length", cause, "Remove one of them, or list the supports that have the plate.")
    return plate


def _supports(values: ValueReader, path: str, numbers: Sequence[int] | None, layout: BeamLayout) -> dict[int, float]:
    held = {number: support.x for number, support in enumerate(layout.supports, 1) if support.kind != "free"}
    for number in sorted(set(numbers or ()) - held.keys()):
        mend = f"Choose among {', '.join(map(str, held))}: they are counted from 1 at the left end, free ones too."
        values.fault(path, f"The beam has no support {number}.", mend)
    return {number: x for number, x in held.items() if numbers is None or number in numbers}


def _stiffeners(
    beam: Beam, values: ValueReader, positions: PositionReader, layout: BeamLayout
) -> dict[float, Stiffeners]:
    by_position: dict[float, Stiffeners] = {}
    if pair := _pair(values, "", beam):
        supports = _supports(values, "stiffened_supports", beam.stiffened_supports, layout)
        by_position = dict.fromkeys(supports.values(), pair)
    elif beam.stiffened_supports is not None:
        values.fault("stiffened_supports", "The stiffeners have no size.", f"Give {WIDTH} and {THICKNESS}.")

    for number, load in enumerate(beam.loads):
        path = f"loads[{number}]"
        if not (pair := _pair(values, f"{path}.", load)):
            continue
        if load.direction == "x":
            values.fault(f"{path}.{WIDTH}", "The load acts across the web, and bears on no stiffener.", "Remove them.")
        for x in positions.several(f"{path}.x", load.x):
            if by_position.setdefault(x, pair) != pair:
                cause = f"Other stiffeners are given at the same place, {values.show(x)} from the left end."
                values.fault(f"{path}.{WIDTH}", cause, "Give them once: they serve all that acts there.")
    return by_position


def _pair(values: ValueReader, path: str, typed: Beam | Load) -> Stiffeners:
    """Empty if there are none."""
    names = [name for name in typed.model_fields_set.intersection(STIFFENER_FIELDS) if getattr(typed, name) is not None]
    if not names:
        return {}
    pair = {}
    for name in sorted(names):
        try:
            pair[name] = parse_value(FIELDS[name], getattr(typed, name), values.units)
        except InputError as error:
            values.fault_from(f"{path}{name}", error)
    for name in (WIDTH, THICKNESS):
        if name not in names:
            values.fault(f"{path}{name}", "The bearing stiffeners lack a size.", f"Give both {WIDTH} and {THICKNESS}.")
    return pair
