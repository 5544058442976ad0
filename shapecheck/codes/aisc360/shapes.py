"""Shapes that the catalog does not hold: a job's own, and tubes whose grade keeps the whole wall. All in inches."""

from __future__ import annotations

import math
from dataclasses import replace

from shapecheck.catalog.shape import Shape

SOURCE = "Computed from the dimensions in the job"
POUNDS_PER_FOOT = 490 / 144  # of one square inch of steel
FULL_WALL_GRADES = ("A1085", "A1065")  # Section B4.2


def _with_derived(properties: dict[str, float]) -> dict[str, float]:
    A = properties["A"]
    return properties | {"rx": math.sqrt(properties["Ix"] / A), "ry": math.sqrt(properties["Iy"] / A)}


def _own(name: str, type_: str, properties: dict[str, float]) -> Shape:
    return Shape(name, type_, None, SOURCE, {"W": properties["A"] * POUNDS_PER_FOOT} | _with_derived(properties))


def welded_i(name: str, top: tuple[float, float], web: tuple[float, float], bottom: tuple[float, float]) -> Shape:
    """Each plate is its width and thickness. The welds are not counted."""
    from shapecheck.mechanics.sections import for_members as members

    (bf_top, tf_top) = top
    (h, tw) = web
    (bf_bottom, tf_bottom) = bottom
    solved = members.welded_i((bf_top, tf_top), (h, tw), (bf_bottom, tf_bottom))
    is_symmetric = (bf_top, tf_top) == (bf_bottom, tf_bottom)
    properties = {
        "A": solved.A,
        "d": solved.d,
        "bf": max(bf_top, bf_bottom),
        "tf": min(tf_top, tf_bottom),
        "tw": tw,
        "h": h,
        "bf_top": bf_top,
        "tf_top": tf_top,
        "bf_bottom": bf_bottom,
        "tf_bottom": tf_bottom,
        "ho": h + (tf_top + tf_bottom) / 2,
        "h/tw": h / tw,
        "y": solved.d - solved.y_centroid,
        "yp": solved.d - solved.y_plastic,
        "yo": 0.0 if is_symmetric else solved.warping.shear_center[1] - solved.y_centroid,
        "Ix": solved.Ix,
        "Zx": solved.Zx,
        "Sx": min(solved.Sx_top, solved.Sx_bottom),
        "Sx_top": solved.Sx_top,
        "Sx_bottom": solved.Sx_bottom,
        "Iy": solved.Iy,
        "Zy": solved.Zy,
        "Sy": solved.Sy,
        # The web counts between the flanges only, as in AISC's examples.
        "J": (bf_top * tf_top**3 + h * tw**3 + bf_bottom * tf_bottom**3) / 3,
        "Cw": solved.warping.Cw,
    }
    return _own(name, "WELDED_I", {key: float(value) for key, value in properties.items()})


def bar(name: str, d: float, t: float) -> Shape:
    """`d` runs along y and `t` along x."""
    long = max(d, t)
    short = min(d, t)
    properties = {
        "A": d * t,
        "d": d,
        "t": t,
        "bf": t,
        "Ix": t * d**3 / 12,
        "Zx": t * d**2 / 4,
        "Sx": t * d**2 / 6,
        "Iy": d * t**3 / 12,
        "Zy": d * t**2 / 4,
        "Sy": d * t**2 / 6,
        "J": long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12)),
        "Cw": 0.0,
    }
    return _own(name, "BAR", properties)


def rod(name: str, d: float) -> Shape:
    return _own(name, "ROD", {"d": d, "bf": d, "OD": d} | _ring(d, 0) | {"Cw": 0.0})


def _ring(outside: float, inside: float) -> dict[str, float]:
    I = math.pi * (outside**4 - inside**4) / 64
    Z = (outside**3 - inside**3) / 6
    S = 2 * I / outside
    area = math.pi * (outside**2 - inside**2) / 4
    return {"A": area, "Ix": I, "Zx": Z, "Sx": S, "Iy": I, "Zy": Z, "Sy": S, "J": 2 * I}


def round_tube(D: float, t: float) -> dict[str, float]:
    ring = _ring(D, D - 2 * t)
    return _with_derived(ring | {"tdes": t, "D/t": D / t, "C": 2 * ring["J"] / D})


def rectangular_tube(H: float, B: float, t: float) -> dict[str, float]:
    """With the corners of the Manual's tables: an outside radius of twice the wall."""

    def about(axis: str, depth: float, width: float) -> dict[str, float]:
        outer = _rounded(depth, width, 2 * t)
        inner = _rounded(depth - 2 * t, width - 2 * t, t)
        A, I, Z = (solid - void for solid, void in zip(outer, inner, strict=True))
        return {"A": A, f"I{axis}": I, f"Z{axis}": Z, f"S{axis}": 2 * I / depth}

    enclosed = (B - t) * (H - t) - (4 - math.pi) * (1.5 * t) ** 2
    perimeter = 2 * (B + H - 2 * t) - 2 * (4 - math.pi) * 1.5 * t
    h = H - 3 * t
    b = B - 3 * t
    walls = {"tdes": t, "h": h, "b": b, "h/tdes": h / t, "b/tdes": b / t}
    torsion = {"J": 4 * enclosed**2 * t / perimeter, "C": 2 * enclosed * t}
    return _with_derived(about("x", H, B) | about("y", B, H) | walls | torsion)


def _rounded(depth: float, width: float, r: float) -> tuple[float, float, float]:
    """A, I and Z of a solid rectangle with round corners."""
    corner = (1 - math.pi / 4) * r**2
    inset = r * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    own_inertia = (1 - 5 * math.pi / 16) * r**4 - corner * inset**2
    arm = depth / 2 - inset
    return (
        depth * width - 4 * corner,
        width * depth**3 / 12 - 4 * (own_inertia + corner * arm**2),
        width * depth**2 / 4 - 4 * corner * arm,
    )


def for_grade(shape: Shape, grade_name: str | None) -> Shape:
    """The shape as that grade makes it. The catalog's tubes have 0.93 of their nominal wall."""
    p = shape.properties
    if grade_name not in FULL_WALL_GRADES or shape.type not in ("HSS", "PIPE") or p.get("tnom", 0) <= p.get("tdes", 0):
        return shape
    t = p["tnom"]
    computed = round_tube(shape.outside_diameter, t) if shape.is_round else rectangular_tube(p["Ht"], p["B"], t)
    return replace(
        shape,
        source=f"{shape.source}; properties computed for the full nominal wall of {grade_name} (B4.2)",
        properties={**p, **computed},
    )
