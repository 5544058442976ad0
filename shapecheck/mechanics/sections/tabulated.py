"""A catalog shape's own figures, in the axes of its models, and why the models differ from them."""

from __future__ import annotations

import math
from dataclasses import replace

from shapecheck.catalog import Shape
from shapecheck.mechanics.sections.geometry.body import Inertia
from shapecheck.mechanics.sections.geometry.parts import show_percent
from shapecheck.mechanics.sections.records import Properties
from shapecheck.mechanics.sections.rolled import CHANNELS, I_SHAPES, TEES

_OVERSTATED = 0.05
_COPIED = ("A", "Ix", "Iy", "rx", "ry", "Sx", "Sy", "Zx", "Zy", "J", "Cw")
_FILLETS = "The table includes the fillets between web and flange, which add a little to A, I and Z and much to J."
_TAPER = (
    "The flanges are tapered and tf is their average. The table follows the real outline, with its fillets and its "
    "metal nearer the web, so parallel plates overstate Iy, Sy and Zy."
)
_ANGLES = "The table's J includes the fillet at the heel; its other figures are close to those of square corners."
_WHY = {
    **dict.fromkeys(("W", "M", "HP", "WT", "MT"), _FILLETS),
    **dict.fromkeys(("S", "ST"), _TAPER),
    **dict.fromkeys(CHANNELS, f"{_TAPER} The tabulated eo and Cw do assume parallel flanges."),
    **dict.fromkeys(("L", "2L"), _ANGLES),
    "HSS": "The table has rounded corners; both models have square ones, which add area far from the centroid. "
    "All three use the design wall thickness.",
}


def tabulated_properties(shape: Shape, Fy: float | None) -> Properties:
    p = shape.properties
    found = Properties(**{name: p.get(name) for name in _COPIED})  # type: ignore[arg-type]
    centroid, plastic_center, shear_center = _centers(shape)
    found = replace(found, centroid=centroid, plastic_center=plastic_center, shear_center=shear_center)
    if shape.type in CHANNELS and "eo" in p:
        found = replace(found, eo=p["eo"], e=p["eo"] + p["tw"] / 2)
    if shape.type == "L":
        found = _with_angle_axes(found, shape)
    elif found.Ix and found.Iy:
        inertia = Inertia(0, 0, found.Ix, found.Iy, 0.0, 0)
        found = replace(found, Ixy=0.0, I1=inertia.I1, I2=inertia.I2, theta=inertia.theta)
    return replace(
        found,
        omega_max=p.get("Wno"),
        shape_factor_x=found.Zx and found.Sx and found.Zx / found.Sx,
        shape_factor_y=found.Zy and found.Sy and found.Zy / found.Sy,
        MYx=Fy and found.Sx and Fy * found.Sx,
        MYy=Fy and found.Sy and Fy * found.Sy,
        MPx=Fy and found.Zx and Fy * found.Zx,
        MPy=Fy and found.Zy and Fy * found.Zy,
    )


def _centers(shape: Shape) -> tuple[complex | None, complex | None, complex | None]:
    """The centroid, the plastic center and the shear center."""
    p = shape.properties

    def point(x: str | None, y: str | None, *, from_top: bool = False) -> complex | None:
        if any(name and name not in p for name in (x, y)):
            return None
        height = p[y] if y else 0.0
        return complex(p[x] if x else 0.0, p["d"] - height if from_top else height)

    if shape.type in CHANNELS:
        return point("x", None), point("xp", None), complex(-p["eo"]) if "eo" in p else None
    if shape.type in (*TEES, "2L"):
        return point(None, "y", from_top=True), point(None, "yp", from_top=True), None
    if shape.type == "L":
        return point("x", "y"), point("xp", "yp"), None
    return (None, None, None) if "bf_top" in p else (0j, 0j, 0j)


def _with_angle_axes(found: Properties, shape: Shape) -> Properties:
    p = shape.properties
    if not all(name in p for name in ("Ix", "Iy", "Iz", "tan(α)")):
        return found
    I1 = p.get("Iw", p["Ix"] + p["Iy"] - p["Iz"])
    alpha = math.atan(p["tan(α)"])
    return replace(found, I1=I1, I2=p["Iz"], theta=math.degrees(alpha), Ixy=(p["Iz"] - I1) / 2 * math.sin(2 * alpha))


def differences(shape: Shape, tabulated: Properties, solid: Properties) -> tuple[str, ...]:
    said = ["The solid model is a ring of the design wall thickness." if shape.is_round else _WHY.get(shape.type, "")]
    if changes := _changes(tabulated, solid, ("A", "Ix", "Zx", "Iy")):
        said.append(f"Against the table, which is rounded to three figures, the solid model has {_listed(changes)}.")
    if shape.type != "ROD":
        flanged = shape.type in (*I_SHAPES, *CHANNELS, *TEES)
        said.append(
            "The centerline model puts each wall's area on its middle line, so a wall's face is not its extreme fiber "
            "and S may be too high." + (" A web runs on to the middle of the flange." if flanged else "")
        )
    if shape.type in (*TEES, "L", "2L") and tabulated.Cw:
        said.append("The tabulated Cw is warping through the thickness, which centerline theory leaves out.")
    return tuple(filter(None, said))


def as_plates(shape: Shape, plates: Inertia) -> tuple[str, bool]:
    """How a shape that is placed in a section differs from the table, and whether much is on the unsafe side."""
    changes = _changes(tabulated_properties(shape, None), plates, ("A", "Ix", "Iy"))
    if not changes:
        return "", False
    drawn = "a ring" if shape.is_round else "plain rectangles, without fillets, taper or rounded corners"
    note = f"{shape.name} is drawn as {drawn}. Against the table, in its own axes, it has {_listed(changes)}."
    return note, max(changes.values()) > _OVERSTATED


def _changes(tabulated: Properties, computed: Properties | Inertia, names: tuple[str, ...]) -> dict[str, float]:
    listed = {name: value for name in names if (value := getattr(tabulated, name))}
    changes = {name: getattr(computed, name) / value - 1 for name, value in listed.items()}
    return {name: change for name, change in changes.items() if abs(change) >= 5e-4}


def _listed(changes: dict[str, float]) -> str:
    return ", ".join(f"{name} {show_percent(abs(by))} {'more' if by > 0 else 'less'}" for name, by in changes.items())
