"""Dimensions, and the kinds of quantity that people read and type."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

System = Literal["us", "si"]

MM_PER_INCH = 25.4
NEWTONS_PER_KIP = 4448.2216152605
_SUPERSCRIPTS = str.maketrans("0123456789-.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙")


class _BaseUnits(NamedTuple):
    force: str
    length: str
    stress: str
    times: str  # the sign between a force and a length


_BASE_UNITS = {"us": _BaseUnits("kip", "in", "ksi", "-"), "si": _BaseUnits("N", "mm", "MPa", "·")}


class Dim(NamedTuple):
    """Powers of force and length."""

    force: float = 0
    length: float = 0

    def scale(self, system: System) -> float:
        """From kips and inches to the system's consistent set, which for SI is newtons and millimetres."""
        return 1.0 if system == "us" else float(NEWTONS_PER_KIP**self.force * MM_PER_INCH**self.length)

    def label(self, system: System) -> str:
        """The unit in the system's consistent set."""
        names = _BASE_UNITS[system]
        if self == Dim(force=1, length=-2):
            return names.stress
        force = _power(names.force, self.force)
        length = _power(names.length, abs(self.length))
        if self.length < 0:
            return f"{force or 1}/{length}"
        return names.times.join(part for part in (force, length) if part)


def _power(unit: str, exponent: float) -> str:
    if exponent == 0:
        return ""
    return unit if exponent == 1 else unit + f"{exponent:g}".translate(_SUPERSCRIPTS)


@dataclass(frozen=True)
class Kind:
    """A dimension with the units in which people see it: each a label and its size in the consistent set."""

    name: str
    dim: Dim
    us: tuple[str, float] | None = None
    si: tuple[str, float] | None = None

    @property
    def is_counted(self) -> bool:
        """Whether formulas take it as a plain number of its unit."""
        return self.dim == Dim() and self.us is not None and self.us[1] == 1

    def label(self, system: System) -> str:
        customary = self.us if system == "us" else self.si
        return customary[0] if customary else self.dim.label(system)

    def size(self, system: System) -> float:
        """One of `label`, in kips and inches. Multiply a bare input by it; divide by it to show a value."""
        customary = self.us if system == "us" else self.si
        return (customary[1] if customary else 1.0) / self.dim.scale(system)


RATIO = Kind("plain number", Dim())
SPAN = Kind("length", Dim(0, 1), ("ft", 12), ("m", 1e3))  # along a member
LENGTH = Kind("length", Dim(0, 1))  # across a section
AREA = Kind("area", Dim(0, 2))
MODULUS = Kind("section modulus", Dim(0, 3))
INERTIA = Kind("moment of inertia", Dim(0, 4))
WARPING = Kind("warping constant", Dim(0, 6))
FORCE = Kind("force", Dim(1, 0), None, ("kN", 1e3))
MOMENT = Kind("moment", Dim(1, 1), ("kip-ft", 12), ("kN·m", 1e6))
BIMOMENT = Kind("bimoment", Dim(1, 2), None, ("kN·m²", 1e9))
LINE_LOAD = Kind("line load", Dim(1, -1), ("kip/ft", 1 / 12), ("kN/m", 1))
LINE_TORQUE = Kind("force", Dim(1, 0), ("kip-ft/ft", 1), ("kN·m/m", 1e3))  # which has the dimension of a force
STRESS = Kind("stress", Dim(1, -2))
AREA_LOAD = Kind("area load", Dim(1, -2), ("psf", 1 / 144_000), ("kPa", 1e-3))
FLOOR_AREA = Kind("area", Dim(0, 2), ("ft²", 144), ("m²", 1e6))
WEIGHT = Kind("force", Dim(1, 0), ("lb", 1e-3), ("kg", 9.80665))
UNIT_WEIGHT = Kind("unit weight", Dim(1, -3), ("pcf", 1 / 1_728_000), ("kg/m³", 9.80665e-9))

_KINDS = (RATIO, LENGTH, AREA, MODULUS, INERTIA, WARPING, FORCE, MOMENT, BIMOMENT, LINE_LOAD, STRESS, UNIT_WEIGHT)
_USUAL_KIND = {kind.dim: kind for kind in _KINDS}


def counted_in(unit: str) -> Kind:
    """The kind of a plain number of some unit, for a formula that holds only in that unit."""
    return Kind(f"number of {unit}", Dim(), (unit, 1.0), (unit, 1.0))


def usual_kind(dim: Dim) -> Kind:
    return _USUAL_KIND.get(dim) or Kind("quantity", dim)


def consistent_units(system: System) -> dict[str, str]:
    """The `units` object of a JSON result."""
    return {"system": system} | {kind.name: kind.dim.label(system) for kind in (FORCE, LENGTH, STRESS, MOMENT)}
