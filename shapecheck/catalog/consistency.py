"""Whether a row of properties can be a real shape: its figures are tested against one another and its dimensions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import sqrt
from typing import NamedTuple

from shapecheck.catalog.derive import LB_PER_FT_PER_SQUARE_INCH, complete, dimensions_needed, extreme_fibers
from shapecheck.catalog.properties import ANGLES, CHANNELS, I_SHAPES, MAY_BE_ZERO, TEES

AGREEMENT = 0.08  # between figures that a definition ties together; AISC's own M3X2.9 is 7% light for its area

# How far a figure may lie from the one that the dimensions give, as (least, most) multiples of it.
# The room is for fillets, tapers and rounded toes; a wrong unit or a crossed axis is far outside it.
_CLOSE = (0.85, 1.15)
_LOOSE = (0.6, 1.5)
_ROOM = {
    **dict.fromkeys(("A", "Ix", "Iy", "Zx", "Zy", "ho", "rts", "ro", "C", "bf/2tf", "b/t", "D/t"), _CLOSE),
    **dict.fromkeys(("x", "y", "H", "Iz", "Iw", "rz", "ri", "tan(α)"), (0.8, 1.2)),
    **dict.fromkeys(("h", "b", "h/tdes", "b/tdes"), (0.5, 1.5)),
    **dict.fromkeys(("Cw", "Wno", "Sw1", "Qf", "Qw"), _LOOSE),
    **{f"{kind}{point}": _LOOSE for kind in ("Sw", "Sz") for point in "AC"},
    "h/tw": (0.5, 1.1),
    "J": (0.6, 2.2),
}
_ROOM_FOR_TAPER = (0.65, 1.1)  # of Iy, against that of parallel flanges
_SMALLEST_FIGURE = 1e-9
_LARGEST_FIGURE = 1e12


class Fault(NamedTuple):
    name: str  # the property that is most likely wrong
    text: str  # with {value} and {expected} to be filled in the reader's units
    expected: float = 0.0


def faults(shape_type: str, p: Mapping[str, float], agreement: float = AGREEMENT) -> list[Fault]:
    """What is wrong with `p`, which holds all of `dimensions_needed`. Only faults of the first kind found are given."""
    for test in (_signs, _proportions, _against_outline):
        if first_faults := list(test(shape_type, p)):
            return first_faults
    return list(_among_themselves(shape_type, p, agreement))


def _signs(shape_type: str, p: Mapping[str, float]) -> Iterator[Fault]:
    for name, value in p.items():
        is_possible = _SMALLEST_FIGURE < value < _LARGEST_FIGURE or (value == 0 and name in MAY_BE_ZERO)
        if not is_possible:
            yield Fault(name, "is {value}, and must be more than zero and of a size that a shape can have")


def _proportions(shape_type: str, p: Mapping[str, float]) -> Iterator[Fault]:
    """Thicknesses and fillets must fit inside the overall sizes."""
    if "tdes" in p:
        limits = _tube_limits(p)
    elif shape_type in ANGLES:
        short_leg = min(p["d"], p["b"])
        limits = {"t": short_leg / 2, "r": short_leg / 2, "kdes": short_leg}
    else:
        limits = _flanged_limits(shape_type, p)
        if "kdes" in p and p["kdes"] < p["tf"]:
            yield Fault("kdes", "is {value}, less than the flange's thickness of {expected}", p["tf"])
    for name, limit in limits.items():
        if p.get(name, 0) >= limit > 0:
            yield Fault(name, "is {value}, but the other dimensions leave room for less than {expected}", limit)


def _tube_limits(p: Mapping[str, float]) -> dict[str, float]:
    room = p["OD"] / 2 if "OD" in p else min(p["Ht"], p["B"]) / 4
    just_over_nominal = p.get("tnom", _LARGEST_FIGURE) * 1.001
    return {"tdes": min(room, just_over_nominal)}


def _flanged_limits(shape_type: str, p: Mapping[str, float]) -> dict[str, float]:
    depth_per_flange = p["d"] if shape_type in TEES else p["d"] / 2
    return {
        "tw": p["bf"] / 2,
        "tf": min(depth_per_flange, p["bf"]) * 0.8,
        "kdes": min(depth_per_flange, 6 * p["tf"]),
        "r": min(depth_per_flange - p["tf"], (p["bf"] - p["tw"]) / 2, 5 * p["tf"]),
    }


def _against_outline(shape_type: str, p: Mapping[str, float]) -> Iterator[Fault]:
    """Each figure must lie near the one that the dimensions alone give."""
    dimensions = dimensions_needed(shape_type, round_tube="OD" in p)
    if "tf" in p:
        # Iy tells the taper of the flanges, and is itself tested against that of parallel ones.
        expected = _derived_from(shape_type, p, (*dimensions, "r", "Iy"))
        expected["Iy"] = _derived_from(shape_type, p, (*dimensions, "r"))["Iy"]
        room = _ROOM | {"Iy": _ROOM_FOR_TAPER}
    else:
        expected = _derived_from(shape_type, p, dimensions)
        room = _ROOM

    inertias = p if "Ix" in p and "Iy" in p else expected
    if shape_type in I_SHAPES + CHANNELS and inertias["Ix"] < 0.9 * inertias["Iy"]:
        yield Fault("Ix", "is for the major axis, but is less than that for the minor one")
        return
    for name, (least, most) in room.items():
        if name in p and name in expected and not least <= p[name] / expected[name] <= most:
            yield Fault(name, "is {value}, but the dimensions give about {expected}", expected[name])


def _derived_from(shape_type: str, p: Mapping[str, float], names: tuple[str, ...]) -> dict[str, float]:
    """Every property, as it would be if only these of `p` were given."""
    return complete(shape_type, {name: p[name] for name in names if name in p}).properties


def _among_themselves(shape_type: str, given: Mapping[str, float], agreement: float) -> Iterator[Fault]:
    """Figures that a definition ties together, such as r = √(I/A), must agree."""
    p = complete(shape_type, given).properties
    weight = p["A"] * LB_PER_FT_PER_SQUARE_INCH
    if "tdes" in p and p["W"] > 1.03 * weight:
        weight *= p["tnom"] / p["tdes"]  # the weight is for the nominal wall, and the area for the design wall
    expected = {"W": weight}
    for axis, fiber in extreme_fibers(shape_type, p).items():
        expected[f"r{axis}"] = sqrt(p[f"I{axis}"] / p["A"])
        expected[f"S{axis}"] = p[f"I{axis}"] / fiber
        if p[f"Z{axis}"] < p[f"S{axis}"]:
            yield Fault(f"Z{axis}", "is {value}, less than the elastic modulus of {expected}", p[f"S{axis}"])
    for name, value in expected.items():
        if abs(p[name] / value - 1) > agreement:
            yield Fault(name, "is {value}, but the row's other figures give {expected}", value)
