"""A catalog shape's own figures, in the axes of its models, and how far a model departs from them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from shapecheck.catalog import Shape
from shapecheck.mechanics.sections.geometry.body import Inertia
from shapecheck.mechanics.sections.geometry.parts import show_percent
from shapecheck.mechanics.sections.records import Properties
from shapecheck.mechanics.sections.rolled import CHANNELS, TEES

_COPIED = ("A", "Ix", "Iy", "rx", "ry", "Sx", "Sy", "Zx", "Zy", "J", "Cw")
_LEAST_DEPARTURE = 5e-4  # a table of three figures cannot show less


class _Centers(NamedTuple):
    centroid: complex | None = None
    plastic_center: complex | None = None
    shear_center: complex | None = None


def tabulated_properties(shape: Shape, Fy: float | None) -> Properties:
    """What the table does not list, or give the means to work out, is None."""
    copied: dict[str, Any] = {name: shape.get(name) for name in _COPIED}
    table = Properties(**copied, **_centers(shape)._asdict(), omega_max=shape.get("Wno"))
    if shape.type in CHANNELS and "eo" in shape:
        table = replace(table, eo=shape["eo"], e=shape["eo"] + shape["tw"] / 2)
    if shape.type == "L":
        table = _with_angle_axes(table, shape)
    elif table.Ix and table.Iy:
        inertia = Inertia(A=0, centroid=0, Ix=table.Ix, Iy=table.Iy, Ixy=0.0, small=0)
        table = replace(table, Ixy=0.0, I1=inertia.I1, I2=inertia.I2, theta=inertia.theta)
    return replace(
        table,
        shape_factor_x=_shape_factor(table.Zx, table.Sx),
        shape_factor_y=_shape_factor(table.Zy, table.Sy),
        MYx=_moment(Fy, table.Sx),
        MYy=_moment(Fy, table.Sy),
        MPx=_moment(Fy, table.Zx),
        MPy=_moment(Fy, table.Zy),
    )


def _shape_factor(Z: float | None, S: float | None) -> float | None:
    return Z / S if Z and S else None


def _moment(Fy: float | None, modulus: float | None) -> float | None:
    return None if Fy is None or modulus is None else Fy * modulus


def _centers(shape: Shape) -> _Centers:
    if shape.type in CHANNELS:
        shear_center = complex(-shape["eo"]) if "eo" in shape else None
        return _Centers(_point(shape.get("x"), 0.0), _point(shape.get("xp"), 0.0), shear_center)
    if shape.type in (*TEES, "2L"):
        return _Centers(_below_top(shape, "y"), _below_top(shape, "yp"))
    if shape.type == "L":
        return _Centers(_point(shape.get("x"), shape.get("y")), _point(shape.get("xp"), shape.get("yp")))
    if "bf_top" in shape:  # its flanges may be unequal
        return _Centers()
    return _Centers(0j, 0j, 0j)


def _point(x: float | None, y: float | None) -> complex | None:
    return None if x is None or y is None else complex(x, y)


def _below_top(shape: Shape, distance: str) -> complex | None:
    """The table measures from the top face, and the models from the bottom."""
    return complex(0.0, shape["d"] - shape[distance]) if distance in shape else None


def _with_angle_axes(table: Properties, angle: Shape) -> Properties:
    if not all(name in angle for name in ("Ix", "Iy", "Iz", "tan(α)")):
        return table
    I2 = angle["Iz"]
    I1 = angle["Iw"] if "Iw" in angle else angle["Ix"] + angle["Iy"] - I2
    alpha = math.atan(angle["tan(α)"])
    return replace(table, I1=I1, I2=I2, theta=math.degrees(alpha), Ixy=(I2 - I1) / 2 * math.sin(2 * alpha))


def departures(table: Properties, model: Properties | Inertia, names: Sequence[str]) -> dict[str, float]:
    """The fraction by which the model exceeds the table, for each of the named figures in which they differ."""
    fractions = {name: getattr(model, name) / getattr(table, name) - 1 for name in names if getattr(table, name)}
    return {name: fraction for name, fraction in fractions.items() if abs(fraction) >= _LEAST_DEPARTURE}


def show_departures(fractions: Mapping[str, float]) -> str:
    """Such as `A 1.2% less, Iy 14% more`."""
    return ", ".join(
        f"{name} {show_percent(abs(fraction))} {'more' if fraction > 0 else 'less'}"
        for name, fraction in fractions.items()
    )
