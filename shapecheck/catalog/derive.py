"""Properties that a source lacks, worked out from those it has, in the conventions of AISC's v16.0 database.

What a source gives is never changed. Where something is unknown, such as a fillet, the weaker reading is taken.
The torsional formulas are those of AISC Design Guide 9.
"""

from __future__ import annotations

from collections.abc import Mapping
from math import atan, atan2, cos, hypot, pi, sin, sqrt, tan
from typing import NamedTuple

from shapecheck.catalog.names import join_key, name_key, split_key
from shapecheck.catalog.outlines import outline_properties
from shapecheck.catalog.properties import ANGLES, CHANNELS, I_SHAPES, PROPERTIES, TEES
from shapecheck.catalog.shape import to_figures

Properties = dict[str, float]

LB_PER_FT_PER_SQUARE_INCH = 490 / 144
DESIGN_WALL = 0.93  # of the nominal one, Section B4.2


class Completed(NamedTuple):
    properties: Properties
    notes: list[str]  # on how the missing properties were had


def dimensions_needed(shape_type: str, *, round_tube: bool) -> tuple[str, ...]:
    """The dimensions from which all else can be derived."""
    if shape_type == "PIPE" or (shape_type == "HSS" and round_tube):
        return "OD", "tdes"
    if shape_type == "HSS":
        return "Ht", "B", "tdes"
    if shape_type == "L":
        return "d", "b", "t"
    if shape_type == "2L":
        return "d", "b", "t", "gap"
    return "d", "bf", "tw", "tf"


def complete(shape_type: str, given: Mapping[str, float]) -> Completed:
    """Every property that the checks use.

    `given` holds at least `dimensions_needed`, and may hold a root radius `r`.
    """
    p = dict(given)
    outline = outline_properties(shape_type, p)
    _bending(shape_type, p, outline)
    if "tdes" in p:
        _tube(shape_type, p)
    elif shape_type == "L":
        _single_angle(p, outline)
    elif shape_type == "2L":
        _double_angle(p)
    else:
        _flanged(shape_type, p)

    properties = {name: given.get(name, to_figures(p[name], 4)) for name in PROPERTIES if name in p}
    derived = [name for name in properties if name not in given]
    if not derived:
        return Completed(properties, [])
    note = f"Not in the source, and so derived from its other figures: {', '.join(derived)}."
    if "kdes" in derived and "r" not in given:
        note += " Fillets are neglected."
    return Completed(properties, [note])


def double_angle_extras(name: str, angles: Mapping[str, Mapping[str, float]]) -> Properties:
    """What AISC's tables leave out for a pair of angles, from the single angles by key; empty if unknown."""
    parts = split_key(name_key(name))
    if parts is None:
        return {}
    angle = angles.get(name_key(join_key("L", parts.numbers[:3])))
    if not angle:
        return {}
    gap = parts.numbers[3] if len(parts.numbers) > 3 else 0.0
    return {"gap": gap, "ri": angle["rz"], "J": 2 * angle["J"], "Cw": 2 * angle["Cw"]}


def extreme_fibers(shape_type: str, p: Mapping[str, float]) -> dict[str, float]:
    """The distance from each axis to the farthest fiber."""
    if "tdes" in p:
        return {"x": p.get("OD", p.get("Ht", 0)) / 2, "y": p.get("OD", p.get("B", 0)) / 2}
    if shape_type == "L":
        return {"x": p["b"] - p["y"], "y": p["d"] - p["x"]}
    if shape_type == "2L":
        return {"x": p["d"] - p["y"], "y": p["b"] + p["gap"] / 2}
    return {
        "x": max(p["d"] - p["y"], p["y"]) if shape_type in TEES else p["d"] / 2,
        "y": p["bf"] - p["x"] if shape_type in CHANNELS else p["bf"] / 2,
    }


def _fill(p: Properties, values: Mapping[str, float]) -> None:
    """Add those that `p` lacks."""
    for name, value in values.items():
        p.setdefault(name, value)


def _bending(shape_type: str, p: Properties, outline: Mapping[str, float]) -> None:
    p.setdefault("A", outline["A"])
    if shape_type in (*CHANNELS, "L"):
        _fill(p, {"x": outline["x"], "xp": outline["xp"]})
    if shape_type in (*TEES, *ANGLES):
        _fill(p, {"y": outline["y"], "yp": outline["yp"]})

    weight = p["A"] * LB_PER_FT_PER_SQUARE_INCH
    if "tnom" in p:
        weight *= p["tnom"] / p["tdes"]  # a tube is weighed with its nominal wall
    p.setdefault("W", weight)
    for axis, fiber in extreme_fibers(shape_type, p).items():
        I = p.setdefault(f"I{axis}", outline[f"I{axis}"])
        S = p.setdefault(f"S{axis}", I / fiber)
        p.setdefault(f"r{axis}", sqrt(I / p["A"]))
        # An outline that is fuller than the real section must not lend it strength.
        fullness = min(I / outline[f"I{axis}"], 1)
        p.setdefault(f"Z{axis}", max(outline[f"Z{axis}"] * fullness, S))


def _flanged(shape_type: str, p: Properties) -> None:
    d = p["d"]
    bf = p["bf"]
    tw = p["tw"]
    tf = p["tf"]
    r = p.get("r", 0)

    p.setdefault("kdes", tf + r)
    if shape_type in TEES:
        _fill(p, {"bf/2tf": bf / (2 * tf), "D/t": d / tw, "J": _tee_J(d, bf, tw, tf, r)})
        p.setdefault("Cw", (bf * tf) ** 3 / 144 + ((d - tf / 2) * tw) ** 3 / 36)
        _polar(p, p["y"] - tf / 2)
        return

    k = p["kdes"] if shape_type == "W" else tf + r  # the rounded k of any other type would overstate its fillets
    ho = d - tf
    _fill(p, {"ho": ho, "h/tw": (d - 2 * k) / tw, "Qw": p["Zx"] / 2})
    if shape_type in I_SHAPES:
        _fill(p, {"bf/2tf": bf / (2 * tf), "J": 2 * _tee_J(d / 2, bf, tw, tf, r), "Cw": p["Iy"] * ho**2 / 4})
        _fill(p, {"Wno": ho * bf / 4, "Sw1": ho * bf**2 * tf / 16, "Qf": ho * tf * (bf - tw) / 4})
    else:
        _channel(p)
    p.setdefault("rts", sqrt(sqrt(p["Iy"] * p["Cw"]) / p["Sx"]))


def _tee_J(d: float, bf: float, tw: float, tf: float, r: float) -> float:
    """El Darwish and Johnston: the plates, less the flange's ends, plus the junction where its fit holds."""
    plates = (bf * tf**3 + (d - tf) * tw**3) / 3 - 0.21 * tf**4
    web = min(tw / tf, 1.2)
    radius = min(r / tf, 1.5)
    alpha = -0.042 + 0.2204 * web + 0.1355 * radius - 0.0865 * web * radius - 0.0725 * web**2
    inscribed = tf * ((1 + radius) ** 2 + web * (radius + web / 4)) / (2 * radius + 1)
    return plates + alpha * inscribed**4


def _channel(p: Properties) -> None:
    d = p["d"]
    bf = p["bf"]
    tw = p["tw"]
    tf = p["tf"]

    b = bf - tw / 2  # along the centerlines, as is h
    h = d - tf
    Eo = tf * b**2 / (2 * b * tf + h * tw / 3)  # from the web's centerline to the shear center
    Sw2 = h * b * tf * (b - 2 * Eo) / 4
    Cw = tf * b**3 * h**2 / 12 * (3 * b * tf + 2 * h * tw) / (6 * b * tf + h * tw)
    J = (2 * bf * tf**3 + (d - 2 * tf) * tw**3) / 3 - 0.21 * tf**4
    _fill(p, {"b/t": bf / tf, "eo": Eo - tw / 2, "J": J, "Cw": Cw, "Wno": (b - Eo) * h / 2})
    _fill(p, {"Sw1": (b - Eo) ** 2 * h * tf / 4, "Sw2": Sw2, "Sw3": abs(Sw2 - Eo * h**2 * tw / 8)})
    p.setdefault("Qf", h * tf * (bf - tw) / 2)
    _polar(p, p["x"] + p["eo"])


def _polar(p: Properties, to_shear_center: float) -> None:
    """The polar radius of gyration and the flexural constant, from the centroid's distance to the shear center."""
    ro = p.setdefault("ro", sqrt(to_shear_center**2 + (p["Ix"] + p["Iy"]) / p["A"]))
    p.setdefault("H", 1 - (to_shear_center / ro) ** 2)


def _legs(p: Properties, angle_count: int) -> None:
    """Slenderness and the torsional constants, of one angle or of a pair."""
    d = p["d"]
    b = p["b"]
    t = p["t"]
    J = (d + b - t) * t**3 / 3 - 0.105 * t**4
    Cw = t**3 * ((d - t / 2) ** 3 + (b - t / 2) ** 3) / 36
    _fill(p, {"b/t": max(d, b) / t, "J": angle_count * J, "Cw": angle_count * Cw})


def _double_angle(p: Properties) -> None:
    _legs(p, angle_count=2)
    angle = outline_properties("L", p)
    p.setdefault("ri", sqrt(_least_inertia(angle) / angle["A"]))
    _polar(p, p["y"] - p["t"] / 2)


def _single_angle(p: Properties, outline: Mapping[str, float]) -> None:
    t = p["t"]
    _legs(p, angle_count=1)
    p.setdefault("kdes", t + p.get("r", 0))
    _polar(p, hypot(p["x"] - t / 2, p["y"] - t / 2))
    if p["d"] != p["b"]:
        del p["H"]  # it is defined only for a section with an axis of symmetry

    if "rz" in p:
        p.setdefault("Iz", p["A"] * p["rz"] ** 2)
    else:
        fullness = min(p["Iy"] / outline["Iy"], 1)
        p.setdefault("Iz", _least_inertia(outline) * fullness)
    p.setdefault("Iw", p["Ix"] + p["Iy"] - p["Iz"])
    p.setdefault("rz", sqrt(p["Iz"] / p["A"]))
    p.setdefault("tan(α)", tan(atan2(-2 * outline["Ixy"], outline["Ix"] - outline["Iy"]) / 2))
    _principal_moduli(p)


def _principal_moduli(p: Properties) -> None:
    """The places of an angle's toes A and C and its heel B along the principal axes, and the moduli there."""
    alpha = atan(p["tan(α)"])
    from_heel = {"A": (p["d"], p["t"] / 2), "B": (0.0, 0.0), "C": (p["t"] / 2, p["b"])}
    for point, (across, up) in from_heel.items():
        x = across - p["x"]
        y = up - p["y"]
        is_on_axis_of_symmetry = point == "B" and p["d"] == p["b"]
        w = p.setdefault(f"w{point}", abs(x * cos(alpha) + y * sin(alpha)))
        z = p.setdefault(f"z{point}", 0.0 if is_on_axis_of_symmetry else abs(y * cos(alpha) - x * sin(alpha)))
        if w:
            p.setdefault(f"Sz{point}", p["Iz"] / w)
        if z:
            p.setdefault(f"Sw{point}", p["Iw"] / z)
    p.setdefault("Sz", min(p[f"Sz{point}"] for point in from_heel if f"Sz{point}" in p))


def _least_inertia(outline: Mapping[str, float]) -> float:
    return (outline["Ix"] + outline["Iy"]) / 2 - hypot((outline["Ix"] - outline["Iy"]) / 2, outline["Ixy"])


def _tube(shape_type: str, p: Properties) -> None:
    t = p["tdes"]
    p.setdefault("tnom", t)
    if "OD" in p:
        _fill(p, {"D/t": p["OD"] / t, "J": 2 * p["Ix"]})
        if shape_type == "PIPE":
            p.setdefault("ID", p["OD"] - 2 * p["tnom"])
        else:
            p.setdefault("C", 2 * p["Sx"])
        return
    _fill(p, {"h": p["Ht"] - 3 * t, "b": p["B"] - 3 * t})
    _fill(p, {"h/tdes": p["h"] / t, "b/tdes": p["b"] / t})
    radius = 1.5 * t  # at mid-wall
    enclosed = (p["B"] - t) * (p["Ht"] - t) - (4 - pi) * radius**2
    perimeter = 2 * (p["B"] + p["Ht"] - 2 * t) - 2 * (4 - pi) * radius
    # C is by the User Note to Section H3.1.
    _fill(p, {"J": 4 * enclosed**2 * t / perimeter, "C": 2 * enclosed * t})
