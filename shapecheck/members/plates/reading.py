"""From a plate as a job types it to one in kips and inches."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.job.declaring import DESIGN
from shapecheck.job.plates import FLANGE, AnyPlate, BearingPlate
from shapecheck.members.value_reader import Typed, ValueReader, is_word
from shapecheck.units import LENGTH, STRESS, Kind

SLACK = 1e-9  # inches: a size that is typed in millimetres may be just that of another

# In kips and inches. Beyond these a number is in the wrong unit.
_LIKELY: dict[str, tuple[Kind, float, float, str]] = {
    "N": (LENGTH, 1.0, 240.0, "the length of a plate"),
    "B": (LENGTH, 1.0, 240.0, "the width of a plate"),
    "t": (LENGTH, 0.1, 16.0, "the thickness of a plate"),
    "Fy": (STRESS, 15.0, 130.0, "the yield stress of a steel"),
    "fc": (STRESS, 1.4, 16.0, "the strength of a concrete"),
}


@dataclass(frozen=True)
class PlateInput:
    """A size of None is to be designed."""

    name: str  # of its field
    N: float | None
    B: float | None
    t: float | None
    Fy: float | None
    fc: float
    pedestal: tuple[float, float] | None
    is_flange: bool

    @property
    def designed(self) -> tuple[str, ...]:
        names = ("N",) if self.is_flange else ("N", "B", "t")
        return tuple(name for name in names if getattr(self, name) is None)

    @property
    def typed(self) -> frozenset[str]:
        return frozenset(name for name in (*_LIKELY, "pedestal") if getattr(self, name) is not None)


def read_plate(name: str, typed: AnyPlate, values: ValueReader) -> PlateInput | None:
    """None if the plate has a fault, which `values` has then kept."""
    faults_before = values.faults
    is_flange = isinstance(typed, BearingPlate) and is_word(typed.t, FLANGE)
    N = _size(values, name, "N", typed.N)
    B = _size(values, name, "B", typed.B)
    t = None if is_flange else _size(values, name, "t", typed.t)
    Fy = _likely(values, name, "Fy", typed.Fy)
    fc = _likely(values, name, "fc", typed.fc)
    if typed.fc is None:
        values.fault(f"{name}.fc", "The concrete has no strength.", f"Give fc, in {STRESS.label(values.units)}.")
    for field in ("B", "Fy"):
        if is_flange and getattr(typed, field) is not None:
            values.fault(f"{name}.{field}", f"A bare flange has the beam's own {field}.", "Remove it, or give t.")
    if t is not None and any(side is not None and t >= side for side in (N, B)):
        values.fault(f"{name}.t", "The plate is thicker than it is long or wide.", _mend(values, LENGTH))
    pedestal = _pedestal(values, name, typed, (N, B))
    if values.faults > faults_before or fc is None:
        return None
    return PlateInput(name, N, B, t, Fy, fc, pedestal, is_flange)


def _mend(values: ValueReader, kind: Kind) -> str:
    return f"Correct it. A bare number is in {kind.label(values.units)}."


def _size(values: ValueReader, name: str, field: str, typed: Typed | None) -> float | None:
    if is_word(typed, DESIGN):
        return None
    if isinstance(typed, str) and typed.strip().isalpha():
        values.fault(f"{name}.{field}", f"{typed[:40]!r} is not a size.", f'Give a size, or "{DESIGN}".')
        return None
    return _likely(values, name, field, typed)


def _likely(values: ValueReader, name: str, field: str, typed: Typed | None) -> float | None:
    kind, least, most, what = _LIKELY[field]
    value = values.quantity(f"{name}.{field}", typed, kind, "positive")
    if value is None or least <= value <= most:
        return value
    mend = _mend(values, kind)
    if kind is STRESS and values.units == "us" and least <= value / 1000 <= most:
        mend = f'A bare number is in ksi: give {value / 1000:g}, or "{value:g} psi".'
    values.fault(f"{name}.{field}", f"{values.show(value, kind)} cannot be {what}.", mend)
    return None


def _pedestal(
    values: ValueReader, name: str, typed: AnyPlate, plate: tuple[float | None, float | None]
) -> tuple[float, float] | None:
    if not typed.pedestal:
        return None
    field = f"{name}.pedestal"
    along_N = values.quantity(field, typed.pedestal[0], LENGTH, "positive")
    along_B = values.quantity(field, typed.pedestal[-1], LENGTH, "positive")
    if along_N is None or along_B is None:
        return None
    for side, size, of_plate in zip("NB", (along_N, along_B), plate, strict=True):
        if size < (of_plate or _LIKELY[side][1]) - SLACK:
            than = f"the plate's {values.show(of_plate, LENGTH)}" if of_plate else "any plate"
            cause = f"The pedestal is {values.show(size, LENGTH)} along {side}, which is less than {than}."
            values.fault(
                field, cause, f"Give it as [along N, along B]. A bare number is in {LENGTH.label(values.units)}."
            )
    return along_N, along_B
