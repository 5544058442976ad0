"""A catalog shape as it is tabulated, as thin walls and as solid plates, and why the three differ."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from shapecheck.catalog import Shape
from shapecheck.engine.sections.solving import solve
from shapecheck.job.section_request import Request
from shapecheck.mechanics.sections.records import Properties
from shapecheck.mechanics.sections.rolled import CHANNELS, I_SHAPES, TEES, layout_of
from shapecheck.mechanics.sections.tabulated import departures, show_departures, tabulated_properties
from shapecheck.results.section.analysis import SOLID_HAS_NO_TORSION, SectionResult, ShapeComparison
from shapecheck.units import System

_FILLETS = "The table includes the fillets between web and flange, which add a little to A, I and Z and much to J."
_TAPER = (
    "The flanges are tapered and tf is their average. The table follows the real outline, with its fillets and its "
    "metal nearer the web, so parallel plates overstate Iy, Sy and Zy."
)
_HEEL = "The table's J includes the fillet at the heel; its other figures are close to those of square corners."
_ROUNDED_CORNERS = (
    "The table has rounded corners; both models have square ones, which add area far from the centroid. "
    "All three use the design wall thickness."
)
_WHAT_PLATES_MISS = {
    **dict.fromkeys(("W", "M", "HP", "WT", "MT"), _FILLETS),
    **dict.fromkeys(("S", "ST"), _TAPER),
    **dict.fromkeys(CHANNELS, f"{_TAPER} The tabulated eo and Cw do assume parallel flanges."),
    **dict.fromkeys(("L", "2L"), _HEEL),
    "HSS": _ROUNDED_CORNERS,
}


def compare_models(
    shape: Shape, request: Request, name: str | None, system: System, written_in: System
) -> ShapeComparison:
    """The request gives the material and the forces. Partly plastic bending is for the solid model alone."""
    name = _title(shape, name, system)
    layout = layout_of(shape)
    Fy = request.reference.Fy

    solid = solve(replace(request, layout=replace(layout, walls=())), name, system, written_in)
    if layout.walls:
        as_walls = replace(request, layout=replace(layout, solids=()), moment=None, core_depth=None)
        centerline = _with_channel_offsets(solve(as_walls, name, system, written_in), shape)
    else:
        centerline = SectionResult(name, system, "centerline", Properties(), warnings=("A rod has no thin walls.",))
    table = tabulated_properties(shape, Fy)
    tabulated = SectionResult(name, system, "tabulated", table, warnings=("What the table does not list is null.",))

    warnings = (*shape.notes, *_attributed_warnings(centerline, solid), *_attributed_warnings(solid, centerline))
    differences = tuple(_differences(shape, table, solid.properties))
    return ShapeComparison(
        name, system, shape, tabulated, centerline, solid, Fy, differences, tuple(dict.fromkeys(warnings))
    )


def _title(shape: Shape, given_name: str | None, system: System) -> str:
    shape_name = shape.metric_name if system == "si" and shape.metric_name else shape.name
    return shape_name if given_name in (None, shape_name) else f"{given_name} ({shape_name})"


def _with_channel_offsets(centerline: SectionResult, shape: Shape) -> SectionResult:
    """A channel's shear center as the tables give it. The back of its web is at x = 0."""
    shear_center = centerline.properties.shear_center
    if shape.type not in CHANNELS or shear_center is None:
        return centerline
    properties = replace(centerline.properties, e=shape["tw"] / 2 - shear_center.real, eo=-shear_center.real)
    return replace(centerline, properties=properties)


def _attributed_warnings(result: SectionResult, other: SectionResult) -> Iterator[str]:
    """A model's warnings, naming it in those that do not hold for the other too."""
    is_only_model = other.request is None
    for warning in result.warnings:
        if warning == SOLID_HAS_NO_TORSION:  # the centerline model stands beside it
            continue
        if is_only_model or warning in other.warnings:
            yield warning
        else:
            yield f"{result.model.capitalize()} model: {warning}"


def _differences(shape: Shape, table: Properties, solid: Properties) -> Iterator[str]:
    if shape.is_round:
        yield "The solid model is a ring of the design wall thickness."
    elif shape.type in _WHAT_PLATES_MISS:
        yield _WHAT_PLATES_MISS[shape.type]
    if excess := departures(table, solid, ("A", "Ix", "Zx", "Iy")):
        yield f"Against the table, which is rounded to three figures, the solid model has {show_departures(excess)}."
    if shape.type != "ROD":
        of_centerlines = (
            "The centerline model puts each wall's area on its middle line, so a wall's face is not its extreme fiber "
            "and S may be too high."
        )
        if shape.type in (*I_SHAPES, *CHANNELS, *TEES):
            of_centerlines += " A web runs on to the middle of the flange."
        yield of_centerlines
    if shape.type in (*TEES, "L", "2L") and table.Cw:
        yield "The tabulated Cw is warping through the thickness, which centerline theory leaves out."
