"""A shape in a grade."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.catalog import Grade, Shape

NO_STEEL = -1
"""In place of a position in a list of steels: the member has no shape that can be checked."""


@dataclass(frozen=True)
class Steel:
    shape: Shape
    tabulated: Shape  # before the grade changed its wall
    grade: Grade
    family: str
    is_assumed: bool  # no grade was given, so this is the preferred one

    @property
    def depth(self) -> float:
        table = self.shape.properties
        return table.get("d") or table.get("Ht") or table.get("OD") or 0.0
