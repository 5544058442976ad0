"""The results of a section analysis."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from shapecheck.catalog import Shape
from shapecheck.catalog.shape import html_table
from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.records import PartlyPlastic, Properties, SectorialPoint, Stresses, plain
from shapecheck.mechanics.sections.request import Request
from shapecheck.mechanics.sections.stress_fields import Field
from shapecheck.mechanics.sections.templates import Template
from shapecheck.results.section.tables import Table, frame, tables
from shapecheck.units import System, consistent_units
from shapecheck.version import PROGRAM

if TYPE_CHECKING:
    import pandas as pd

Model = Literal["centerline", "solid", "tabulated"]
_FORMAT = 1
_units = cache(consistent_units)


class _Shown:
    name: str
    units: System
    warnings: tuple[str, ...]

    @property
    def models(self) -> tuple[SectionResult, ...]:
        raise NotImplementedError

    @property
    def notes(self) -> tuple[str, ...]:
        """All that a reader should be told besides the warnings."""
        raise NotImplementedError

    def tables(self) -> list[Table]:
        return tables(self.models, self.units)

    def to_frame(self) -> pd.DataFrame:
        """A row for each property and a column for each model, in the units of `to_dict`."""
        return frame(self.models, self.units)

    def _repr_html_(self) -> str:
        *others, last = ((f"{self.name}: {table.title}", table.heads, table.cells) for table in self.tables())
        return "".join(html_table(*table) for table in others) + html_table(*last, (*self.warnings, *self.notes))

    def _header(self) -> dict[str, Any]:
        return {"format": _FORMAT, "program": PROGRAM, "name": self.name, "units": dict(_units(self.units))}


@dataclass(frozen=True)
class SectionResult(_Shown):
    """One model of a section. Attributes are in kips and inches; `to_dict` and `to_frame` follow `units`."""

    name: str
    units: System
    model: Model
    properties: Properties
    stress: Stresses | None = None
    elastoplastic: PartlyPlastic | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    sectorial: tuple[SectorialPoint, ...] | None = field(default=None, repr=False)
    template: Template | None = field(default=None, repr=False, compare=False)
    dimensions: Mapping[str, float] = field(default_factory=dict, repr=False)
    # What the sheet is drawn from.
    drawn: Request | None = field(default=None, repr=False, compare=False)
    body: Body | None = field(default=None, repr=False, compare=False)
    walls: ThinWall | None = field(default=None, repr=False, compare=False)
    stress_field: Field | None = field(default=None, repr=False, compare=False)

    @property
    def models(self) -> tuple[SectionResult, ...]:
        return (self,)

    @property
    def notes(self) -> tuple[str, ...]:
        return self.assumptions

    def to_dict(self) -> dict[str, Any]:
        return self._header() | {"model": self.model} | self._figures()

    def _figures(self) -> dict[str, Any]:
        figures: dict[str, Any] = plain(self.properties, self.units)
        rest = ("sectorial", "stress", "elastoplastic", "assumptions", "warnings")
        return figures | {name: plain(getattr(self, name), self.units) for name in rest}


@dataclass(frozen=True)
class ShapeComparison(_Shown):
    """A catalog shape three ways."""

    name: str
    units: System
    shape: Shape = field(repr=False)
    tabulated: SectionResult = field(repr=False)
    centerline: SectionResult = field(repr=False)
    solid: SectionResult = field(repr=False)
    Fy: float | None
    differences: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def models(self) -> tuple[SectionResult, ...]:
        return (self.tabulated, self.centerline, self.solid)

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.differences, *self.centerline.assumptions, *self.solid.assumptions)))

    def to_dict(self) -> dict[str, Any]:
        about = {"type": self.shape.type, "source": self.shape.source}
        models = {model.model: model._figures() for model in self.models}
        return (
            self._header() | about | models | {"differences": list(self.differences), "warnings": list(self.warnings)}
        )


Analysis: TypeAlias = SectionResult | ShapeComparison


def has_stress_above_yield(result: Analysis) -> bool:
    return any(model.stress and model.stress.above_yield for model in result.models)
