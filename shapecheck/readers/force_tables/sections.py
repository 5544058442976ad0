"""Comparing a model's section with the catalog shape that it is taken for. A name does not prove the shape."""

from __future__ import annotations

import math
from typing import NamedTuple

from shapecheck.catalog import Shape
from shapecheck.readers.force_tables.model_tables import Record
from shapecheck.units import AREA, System, format_quantity

_SAME_SECTION = 0.1  # a tube's nominal wall is 7.5% more than its design wall
_DOUBLY_SYMMETRIC = ("W", "M", "S", "HP", "HSS")


class Comparison(NamedTuple):
    is_turned: bool = False  # the model's axis 3 is the shape's y
    assumption: str = ""
    unchecked: str = ""


def compare_section(name: str, stated: Record, shape: Shape, units: System, *, is_confirmed: bool) -> Comparison:
    """`is_confirmed`: the job says that the section is this shape. That does not say which way it lies."""
    A, Ix, Iy = (shape.properties.get(key, 0.0) for key in ("A", "Ix", "Iy"))
    if "bare A" in stated and "bare I33" in stated:
        scale = (A / stated["bare A"]) ** 2
        stated = {"A": A} | {key: stated[f"bare {key}"] * scale for key in ("I33", "I22") if f"bare {key}" in stated}
    if not stated.keys() & {"A", "I33"}:
        return Comparison(
            assumption=f"The workbook gives no area or I33 of {name}, so it is {shape.name} by its name alone."
        )

    def agrees(key: str, ours: float) -> bool:
        return key not in stated or not ours or abs(stated[key] / ours - 1) <= _SAME_SECTION

    # A double angle's I22 depends on its gap, which a name seldom gives.
    if agrees("A", A) and agrees("I33", Ix) and (agrees("I22", Iy) or shape.type == "2L"):
        return Comparison()
    is_on_its_side = "I33" in stated and Ix * Iy > 0 and _is_nearer(stated["I33"], Iy, Ix) and not agrees("I33", Ix)
    if "I22" in stated and "I33" in stated and Ix > (1 + _SAME_SECTION) * Iy:
        is_on_its_side = stated["I22"] > stated["I33"]
    if is_on_its_side and (is_confirmed or (agrees("A", A) and agrees("I33", Iy))):
        lies = f"The model's {name} has the I33 of {shape.name} about y"
        if shape.type in _DOUBLY_SYMMETRIC:
            return Comparison(True, f"{lies}, so it lies flat: M3 and V2 are taken about y, and M2 and V3 about x.")
        return Comparison(unchecked=f"{lies}, so its axes are not the catalog's. Model it with the catalog's section.")
    if is_confirmed:
        return Comparison()
    confirmation = f'sections = {{ "{name}" = "{shape.name}" }}'
    area = f" (A = {format_quantity(stated['A'], AREA, units)})" if "A" in stated else ""
    return Comparison(
        unchecked=f"The model's section {name}{area} differs in area or in inertia from the catalog's {shape.name}. "
        f"If it is that shape, with the same legs or sides upright, add {confirmation} under [forces]."
    )


def _is_nearer(value: float, one: float, other: float) -> bool:
    return abs(math.log(value / one)) < abs(math.log(value / other))
