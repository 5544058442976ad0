"""A cross-section and its forces as they were read, in kips and inches: all that the solvers need."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from shapecheck.catalog import Shape
from shapecheck.errors import InputError, Place
from shapecheck.mechanics.sections.geometry.layouts import SectionLayout
from shapecheck.mechanics.sections.geometry.parts import Loop, Material
from shapecheck.mechanics.sections.records import Forces
from shapecheck.units import Kind

_LEAST_STRESS = 1e-4  # ksi, for a modulus or a yield stress
_GREATEST_STRESS = 1e7


class Dimension(NamedTuple):
    name: str
    value: float  # zero if it was left out
    kind: Kind


@dataclass(frozen=True)
class ChosenTemplate:
    """The template that a section was made from, with the dimensions given for it."""

    name: str
    meaning: str
    dimensions: tuple[Dimension, ...]


@dataclass(frozen=True)
class Request:
    reference: Material  # the section is transformed to this material
    layout: SectionLayout = field(default_factory=SectionLayout)
    holes: tuple[Loop, ...] = ()  # cut from every solid
    shape: Shape | None = None
    template: ChosenTemplate | None = None
    forces: Forces | None = None
    points: tuple[complex, ...] = ()  # where stresses are wanted
    moment: float | None = None  # this or `core_depth` asks for partly plastic bending
    core_depth: float | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def drawn_by_user(self) -> bool:
        """Parts that the user drew may overlap or miss one another. Those of a shape or a template are known to fit."""
        return self.shape is None and self.template is None


def checked_stress(stress: float, place: Place) -> float:
    """A modulus or a yield stress, refused if no material could have it."""
    if stress <= 0:
        raise InputError.of("The value is zero or negative.", "Give a positive value.", place)
    if not _LEAST_STRESS <= stress <= _GREATEST_STRESS:
        raise InputError.of("The value is beyond any material.", "Give it in ksi or MPa, or with its unit.", place)
    return stress
