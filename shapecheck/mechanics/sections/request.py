"""What is to be analysed, in kips and inches."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from shapecheck.catalog import Shape
from shapecheck.errors import InputError, Place
from shapecheck.mechanics.sections.geometry.layouts import Layout
from shapecheck.mechanics.sections.geometry.parts import Loop, Material
from shapecheck.mechanics.sections.records import Forces
from shapecheck.mechanics.sections.templates import Template


@dataclass(frozen=True)
class Request:
    reference: Material
    layout: Layout = field(default_factory=Layout)
    holes: tuple[Loop, ...] = ()
    shape: Shape | None = None
    template: Template | None = None
    dimensions: Mapping[str, float] = field(default_factory=dict)
    forces: Forces | None = None
    points: tuple[complex, ...] = ()
    moment: float | None = None  # for partly plastic bending
    core_depth: float | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def drawn_by_user(self) -> bool:
        return self.shape is None and self.template is None


def checked_stress(stress: float, place: Place) -> float:
    if stress <= 0:
        raise InputError.of("The value is zero or negative.", "Give a positive value.", place)
    if not 1e-4 <= stress <= 1e7:
        raise InputError.of("The value is beyond any material.", "Give it in ksi or MPa, or with its unit.", place)
    return stress
