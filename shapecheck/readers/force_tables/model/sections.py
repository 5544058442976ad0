"""Comparing a model's section with the catalog shape that it is taken for. A name does not prove the shape."""

from __future__ import annotations

import math
from typing import NamedTuple

from shapecheck.catalog import Shape
from shapecheck.readers.force_tables.model.tables import Record
from shapecheck.units import AREA, System, format_quantity

_TOLERANCE = 0.1  # a tube's nominal wall is 7.5% more than its design wall
_DOUBLY_SYMMETRIC = ("W", "M", "S", "HP", "HSS")


class SectionMatch(NamedTuple):
    is_turned: bool = False  # the model's axis 3 is the shape's y
    assumption: str = ""
    unchecked: str = ""


def compare_section(name: str, section: Record, shape: Shape, units: System, *, is_confirmed: bool) -> SectionMatch:
    """`is_confirmed`: the job says that the section is this shape. That does not say which way it lies."""
    A = shape.properties.get("A", 0.0)
    Ix = shape.properties.get("Ix", 0.0)
    Iy = shape.properties.get("Iy", 0.0)
    if "bare A" in section and "bare I33" in section:
        section = _scaled_to_area(section, A)
    if "A" not in section and "I33" not in section:
        assumption = f"The workbook gives no area or I33 of {name}, so it is {shape.name} by its name alone."
        return SectionMatch(assumption=assumption)

    has_the_area = _agrees(section.get("A"), A)
    # A double angle's I22 depends on its gap, which a name seldom gives.
    has_the_Iy = _agrees(section.get("I22"), Iy) or shape.type == "2L"
    if has_the_area and _agrees(section.get("I33"), Ix) and has_the_Iy:
        return SectionMatch()

    agrees_when_turned = has_the_area and _agrees(section.get("I33"), Iy)
    if _lies_on_its_side(section, Ix, Iy) and (is_confirmed or agrees_when_turned):
        return _on_its_side(name, shape)
    return SectionMatch() if is_confirmed else _differing(name, section, shape, units)


def _scaled_to_area(section: Record, A: float) -> Record:
    """For properties in an unknown unit of length, which is taken to be the one that makes the area right."""
    scale = (A / section["bare A"]) ** 2
    inertias = {key: section[f"bare {key}"] * scale for key in ("I33", "I22") if f"bare {key}" in section}
    return {"A": A} | inertias


def _agrees(of_model: float | None, of_catalog: float) -> bool:
    """A property that either lacks is no disagreement."""
    return of_model is None or not of_catalog or abs(of_model / of_catalog - 1) <= _TOLERANCE


def _lies_on_its_side(section: Record, Ix: float, Iy: float) -> bool:
    if "I33" not in section:
        return False
    I33: float = section["I33"]
    if "I22" in section and Ix > (1 + _TOLERANCE) * Iy:
        I22: float = section["I22"]
        return I22 > I33
    if Ix * Iy <= 0 or _agrees(I33, Ix):
        return False
    return abs(math.log(I33 / Iy)) < abs(math.log(I33 / Ix))


def _on_its_side(name: str, shape: Shape) -> SectionMatch:
    evidence = f"The model's {name} has the I33 of {shape.name} about y"
    if shape.type in _DOUBLY_SYMMETRIC:
        assumption = f"{evidence}, so it lies flat: M3 and V2 are taken about y, and M2 and V3 about x."
        return SectionMatch(is_turned=True, assumption=assumption)
    return SectionMatch(
        unchecked=f"{evidence}, so its axes are not the catalog's. Model it with the catalog's section."
    )


def _differing(name: str, section: Record, shape: Shape, units: System) -> SectionMatch:
    confirmation = f'sections = {{ "{name}" = "{shape.name}" }}'
    area = f" (A = {format_quantity(section['A'], AREA, units)})" if "A" in section else ""
    return SectionMatch(
        unchecked=f"The model's section {name}{area} differs in area or in inertia from the catalog's {shape.name}. "
        f"If it is that shape, with the same legs or sides upright, add {confirmation} under [forces]."
    )
