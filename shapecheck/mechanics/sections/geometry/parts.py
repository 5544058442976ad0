"""What a section is made of, before its parts are joined."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.mechanics.sections.geometry.edges import Edges
from shapecheck.units import LENGTH, Kind, System, format_number, format_quantity

STEEL_E = 29_000.0
E_OVER_G = 2.6  # Poisson's ratio 0.3


@dataclass(frozen=True)
class Material:
    name: str = "steel"
    E: float = STEEL_E
    G: float = STEEL_E / E_OVER_G
    Fy: float | None = None


STEEL = Material()


@dataclass(frozen=True, eq=False)
class Wall:
    """A thin wall: its centerline and its thickness."""

    name: str
    edges: Edges
    t: float
    material: Material = STEEL


@dataclass(frozen=True, eq=False)
class Loop:
    """A closed outline, counter-clockwise."""

    name: str
    edges: Edges


@dataclass(frozen=True, eq=False)
class Solid:
    name: str
    outline: Edges  # counter-clockwise
    holes: tuple[Loop, ...] = ()
    material: Material = STEEL


def rectangle(left: float, bottom: float, width: float, height: float) -> Edges:
    corner = complex(left, bottom)
    return Edges.path([corner, corner + width, corner + complex(width, height), corner + 1j * height], closed=True)


def show_point(point: complex, system: System, digits: int = 7) -> str:
    """A point for a message, as the user would type it."""
    point = complex(point) / LENGTH.size(system)
    # Rounding hides what is left of a zero, and adding 0 turns -0 into 0.
    x = round(point.real, digits + 2) + 0
    y = round(point.imag, digits + 2) + 0
    return f"[{x:.{digits}g}, {y:.{digits}g}]"


def show_length(length: float, system: System) -> str:
    return format_quantity(float(length), LENGTH, system, 4, trim=True)


def show_in_both_units(value: float, kind: Kind, system: System) -> str:
    """In the unit of a file's bare numbers, then in the one that people use, if that differs."""
    in_file = value * kind.dim.scale(system) + 0.0
    customary = value / kind.size(system) + 0.0
    digits = f"{in_file:,.0f}" if abs(in_file) >= 1e4 else f"{in_file:,.5g}"
    if kind.dim.label(system) == kind.label(system):
        return f"{digits} {kind.label(system)}"
    return f"{digits} {kind.dim.label(system)} ({customary:,.5g} {kind.label(system)})"


def show_percent(share: float) -> str:
    return f"{format_number(100 * share, 2)}%"
