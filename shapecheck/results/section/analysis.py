"""The result of analysing a section: one model of it, or a catalog shape three ways. It is data alone."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from shapecheck.calc import Working
from shapecheck.catalog import Shape
from shapecheck.catalog.shape import html_table
from shapecheck.job.section_request import Request
from shapecheck.mechanics.sections.overstress import limit_name
from shapecheck.mechanics.sections.records import PartlyPlastic, Properties, SectorialPoint, Stresses
from shapecheck.results.section.export import as_frame, as_json
from shapecheck.results.section.tables import ModelColumn, TextTable, text_tables
from shapecheck.results.section.working import ModelWorking
from shapecheck.units import System, consistent_units
from shapecheck.version import PROGRAM

if TYPE_CHECKING:
    import pandas as pd

Model = Literal["centerline", "solid", "tabulated"]

NO_FY = "The yield and plastic moments and the load factor at first yield are not given, because there is no Fy"
SOLID_HAS_NO_TORSION = "The solid model gives no J, Cw, shear center or shear areas; the centerline model does."
_ROUTINE_WARNINGS = frozenset({f"{NO_FY}.", SOLID_HAS_NO_TORSION})

_JSON_FORMAT = 1
_AFTER_PROPERTIES = ("sectorial", "stress", "elastoplastic", "assumptions", "warnings")  # in JSON
_unit_names = cache(consistent_units)


class _Presentable:
    """What both kinds of result can be shown as."""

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

    def tables(self) -> list[TextTable]:
        return text_tables(self._columns(), self.units)

    def to_frame(self) -> pd.DataFrame:
        """A row for each property and a column for each model, in the units of `to_dict`."""
        return as_frame(self._columns(), self.units)

    def _columns(self) -> list[ModelColumn]:
        return [
            ModelColumn(
                result.model, result.properties, result.stress, result.elastoplastic, result.has_connected_walls
            )
            for result in self.models
        ]

    def _repr_html_(self) -> str:
        tables = self.tables()
        html = ""
        for table in tables:
            remarks = (*self.warnings, *self.notes) if table is tables[-1] else ()
            html += html_table(f"{self.name}: {table.title}", table.heads, table.cells, remarks)
        return html

    def _header(self) -> dict[str, Any]:
        return {"format": _JSON_FORMAT, "program": PROGRAM, "name": self.name, "units": dict(_unit_names(self.units))}


@dataclass(frozen=True)
class SectionResult(_Presentable):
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
    # What was solved. None where nothing was: for a shape's tabulated figures, and the centerline model of a rod.
    request: Request | None = field(default=None, repr=False, compare=False)
    # Only a sheet or a picture needs this, so it is None until `engine.sections.working.with_working` adds it.
    working: ModelWorking | None = field(default=None, repr=False, compare=False)

    @property
    def models(self) -> tuple[SectionResult, ...]:
        return (self,)

    @property
    def notes(self) -> tuple[str, ...]:
        return self.assumptions

    @property
    def has_connected_walls(self) -> bool:
        """Whether the model gives torsion, warping and shear flow."""
        return self.sectorial is not None

    def to_dict(self) -> dict[str, Any]:
        return self._header() | {"model": self.model} | self._figures()

    def _figures(self) -> dict[str, Any]:
        properties: dict[str, Any] = as_json(self.properties, self.units)
        return properties | {name: as_json(getattr(self, name), self.units) for name in _AFTER_PROPERTIES}


@dataclass(frozen=True)
class ShapeComparison(_Presentable):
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
    # The textbook's formulas for an I or a channel; empty for other shapes. None until `with_working` adds it.
    plate_working: Working | None = field(default=None, repr=False, compare=False)

    @property
    def models(self) -> tuple[SectionResult, ...]:
        return (self.tabulated, self.centerline, self.solid)

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.differences, *self.centerline.assumptions, *self.solid.assumptions)))

    def to_dict(self) -> dict[str, Any]:
        return {
            **self._header(),
            "type": self.shape.type,
            "source": self.shape.source,
            **{result.model: result._figures() for result in self.models},
            "differences": list(self.differences),
            "warnings": list(self.warnings),
        }


SectionAnalysis: TypeAlias = SectionResult | ShapeComparison


def has_stress_above_yield(analysis: SectionAnalysis) -> bool:
    return any(result.stress.above_yield for result in analysis.models if result.stress)


def has_only_routine_warnings(analysis: SectionAnalysis) -> bool:
    """Whether the warnings do no more than say why a value is absent."""
    return _ROUTINE_WARNINGS.issuperset(analysis.warnings)


def exceeded_limit(stress: Stresses, component: Literal["sigma", "tau"]) -> str | None:
    """The name of the limit, such as `Fy/√3`, if the normal or the shear stress is above it by itself."""
    if any(overstress.kind.startswith(component) for overstress in stress.above_yield):
        return limit_name(component)
    return None
