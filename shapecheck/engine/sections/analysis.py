"""From a shape or a section document to its result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from shapecheck.catalog import Shape
from shapecheck.catalog.shape import checked_units
from shapecheck.errors import NOWHERE, InputError, Place, Problem, Problems
from shapecheck.mechanics.sections.centerline.network import join_walls
from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.parts import STEEL, Material, show_point
from shapecheck.mechanics.sections.overstress import overstress_warnings
from shapecheck.mechanics.sections.plastic_case import partly_plastic
from shapecheck.mechanics.sections.properties import section_properties, sectorial_points
from shapecheck.mechanics.sections.records import Forces, Properties
from shapecheck.mechanics.sections.request import Request, checked_stress
from shapecheck.mechanics.sections.rolled import CHANNELS, layout_of
from shapecheck.mechanics.sections.solid.outlines import join_solids, refuse_thin_solids
from shapecheck.mechanics.sections.stress_fields import SolidField, WallField
from shapecheck.mechanics.sections.stresses import stresses
from shapecheck.mechanics.sections.tabulated import differences, tabulated_properties
from shapecheck.results.section.analysis import Analysis, SectionResult, ShapeComparison
from shapecheck.units import STRESS, System, format_quantity, parse_quantity

if TYPE_CHECKING:
    from shapecheck.job.section import SectionDocument

_STOCKY = 0.1  # a wall's thickness over the section's size
_STEEL_FY = (20, 150)
_NO_FY = "The yield and plastic moments and the load factor at first yield are not given, because there is no Fy"
_SOLID_HAS_NO_TORSION = "The solid model gives no J, Cw, shear center or shear areas; the centerline model does."
_UNSYMMETRIC = (
    "The section is unsymmetric. S, Z, the yield and plastic moments and partly plastic bending are for a member held "
    "so that it bends about x alone or y alone. For a member free to bend sideways, take the moments marked free. "
    "Stresses under the given forces assume no such restraint."
)
ROUTINE_WARNINGS = frozenset({f"{_NO_FY}.", _SOLID_HAS_NO_TORSION})  # they say only why a value is absent


def analyse(
    source: Shape | Mapping[str, Any] | SectionDocument,
    *,
    Fy: float | str | None = None,
    units: str | None = None,
    place: Place = NOWHERE,
    name: str | None = None,
) -> Analysis:
    """Analyse a catalog shape or a section document.

    `units` is the system of the result, of a bare `Fy`, and of a document that states none.
    """
    try:
        return _analyse(source, Fy, checked_units(units) if units else None, name, place)
    except InputError as error:
        raise InputError(_located(problem, place) for problem in error.problems) from None


def _located(problem: Problem, outer: Place) -> Problem:
    """A part and its field become one path, such as walls[2].t, within the place that the caller named."""
    path = ".".join(filter(None, (problem.place.item, problem.place.field)))
    return replace(problem, place=outer.at(path or None) if outer.item else replace(outer, item=path or None))


def _analyse(
    source: Shape | Mapping[str, Any] | SectionDocument,
    Fy: float | str | None,
    units: System | None,
    name: str | None,
    place: Place,
) -> Analysis:
    if isinstance(source, Shape):
        system = units or source.units
        return _compare(source, Request(replace(STEEL, Fy=_yield_stress(Fy, system)), shape=source), name, system)

    from shapecheck.job.section import validated
    from shapecheck.readers.sections.section_file import Reader

    document = validated(source)
    written_in = document.units or units or "us"
    system = units or written_in
    request = Reader(written_in).read(document, _yield_stress(Fy, system))
    name = document.name or name
    if request.shape is not None:
        return _compare(request.shape, request, name, system, written_in)
    file = place.file and place.file.replace("\\", "/").rpartition("/")[2].rpartition(".")[0]
    return _solve(
        request, name or file or (request.template.name if request.template else "Section"), system, written_in
    )


def _yield_stress(Fy: float | str | None, system: System) -> float | None:
    problems = Problems()
    stress = None
    if Fy is not None:
        with problems.catching(Place(field="Fy")):
            stress = checked_stress(parse_quantity(Fy, STRESS, system), NOWHERE)
    problems.raise_any()
    return stress


def _compare(
    shape: Shape, request: Request, name: str | None, system: System, written_in: System | None = None
) -> ShapeComparison:
    layout = layout_of(shape)
    Fy = request.reference.Fy
    written_in = written_in or system
    own_name = shape.metric_name if system == "si" and shape.metric_name else shape.name
    name = own_name if name in (None, own_name) else f"{name} ({own_name})"
    solid = _solve(replace(request, layout=replace(layout, walls=())), name, system, written_in)
    if layout.walls:
        as_walls = replace(request, layout=replace(layout, solids=()), moment=None, core_depth=None)
        centerline = _solve(as_walls, name, system, written_in)
    else:
        centerline = SectionResult(name, system, "centerline", Properties(), warnings=("A rod has no thin walls.",))
    if shape.type in CHANNELS and (center := centerline.properties.shear_center) is not None:
        offsets = replace(centerline.properties, e=shape["tw"] / 2 - center.real, eo=-center.real)
        centerline = replace(centerline, properties=offsets)
    listed = tabulated_properties(shape, Fy)
    tabulated = SectionResult(name, system, "tabulated", listed, warnings=("What the table does not list is null.",))
    warnings = dict.fromkeys((*shape.notes, *_attributed(centerline, solid), *_attributed(solid, centerline)))
    why = differences(shape, listed, solid.properties)
    return ShapeComparison(name, system, shape, tabulated, centerline, solid, Fy, why, tuple(warnings))


def _attributed(model: SectionResult, other: SectionResult) -> list[str]:
    """A model's warnings, naming it in those that do not hold for the other too."""
    shared = other.warnings if other.body else model.warnings
    return [
        warning if warning in shared else f"{model.model.capitalize()} model: {warning}"
        for warning in model.warnings
        if warning != _SOLID_HAS_NO_TORSION
    ]


def _solve(request: Request, name: str, system: System, written_in: System) -> SectionResult:
    """Errors quote coordinates in the units that the document is written in."""
    assembly = _assemble(request, written_in)
    body = assembly.body
    walls = assembly.walls
    properties, unsymmetric = section_properties(body, walls)
    warnings = [*request.warnings, *assembly.warnings, *_limits(body, system)]
    if unsymmetric:
        warnings.append(_UNSYMMETRIC)
    field = stress = None
    if request.forces is not None:
        field = SolidField(body, request.forces) if body.t is None else WallField(body, body.t, walls, request.forces)
        stress, withheld = stresses(field, request.points, written_in)
        warnings = [*overstress_warnings(stress.above_yield, system), *warnings, *withheld]
    state, of_state = partly_plastic(request, body, properties, system, written_in)
    warnings += of_state
    assumptions = (*request.assumptions, *assembly.notes, *_assumptions(body, request, system))
    return SectionResult(
        name=name,
        units=system,
        model="solid" if body.t is None else "centerline",
        properties=properties,
        stress=stress,
        elastoplastic=state,
        warnings=tuple(warnings),
        assumptions=tuple(dict.fromkeys(assumptions)),
        sectorial=sectorial_points(walls) if walls else None,
        template=request.template,
        dimensions=request.dimensions,
        drawn=request if request.drawn_by_user else None,
        body=body,
        walls=walls,
        stress_field=field,
    )


class _Assembly(NamedTuple):
    body: Body
    walls: ThinWall | None = None  # None for solids, and for walls in loose parts
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()


def _assemble(request: Request, system: System) -> _Assembly:
    layout = request.layout
    reference = request.reference
    if not request.drawn_by_user:
        walls = tuple(replace(wall, material=reference) for wall in layout.walls)
        layout = replace(layout, walls=walls, solids=tuple(replace(each, material=reference) for each in layout.solids))
    if layout.walls:
        network = join_walls(layout.walls, layout.slits, reference, system, trusted=not request.drawn_by_user)
        connected = ThinWall(network) if network.body.pieces == 1 else None
        return _Assembly(network.body, connected, network.warnings, network.notes)
    refuse_thin_solids(layout.solids, request.holes, system)
    if not request.drawn_by_user:
        return _Assembly(Body.of_solids(layout.solids, reference, layout.pieces))
    body, warnings = join_solids(layout.solids, request.holes, reference, system)
    return _Assembly(body, warnings=warnings)


def _limits(body: Body, system: System) -> list[str]:
    """What the model cannot give for this section, and where it should not be trusted."""
    said = []
    if body.pieces > 1:
        withheld = "" if body.t is None else " J, Cw, the shear center and the shear areas are withheld."
        said.append(
            f"The section is in {body.pieces} loose parts that do not touch{_which_loose(body)}. A, I and Z hold only "
            f"if connectors make them bend as one.{withheld}"
        )
    if body.pinch is not None:
        said.append(
            f"The material meets at a single point at {show_point(body.pinch, system)}; it must be joined there."
        )
    if body.t is None:
        said.append(_SOLID_HAS_NO_TORSION)
    elif body.t.max() > _STOCKY * body.edges.size:
        said.append(
            f"The wall {body.names[body.part[body.t.argmax()]]} is thicker than a tenth of the section's size, so "
            "centerline results are rough. Take A, I, S and Z from the solid model."
        )
    if body.inertia.flat:
        said.append(
            "The walls lie in one line. Centerline theory gives them no stiffness across it, so no section modulus, "
            "moment or shear area is given in that direction; the solid model has them."
        )
    said += [_unlikely(each, system) for each in dict.fromkeys(filter(_is_unlikely, body.materials))]
    if body.Fy is None or body.reference.Fy is None:
        lacking = sorted({material.name for material in (body.reference, *body.materials) if material.Fy is None})
        mixed = len({body.reference, *body.materials}) > 1
        said.append(f"{_NO_FY} for {', '.join(lacking)}. Z is that of the plain area." if mixed else f"{_NO_FY}.")
    return said


def _is_unlikely(material: Material) -> bool:
    """As when ksi were given for MPa or the reverse, or GPa for MPa."""
    if material.Fy is None:
        return False
    as_stiff_as_steel = abs(material.E / STEEL.E - 1) < 0.1
    return not _STEEL_FY[0] <= material.Fy <= _STEEL_FY[1] if as_stiff_as_steel else material.Fy > material.E / 20


def _unlikely(material: Material, system: System) -> str:
    Fy, E = (format_quantity(stress or 0, STRESS, system) for stress in (material.Fy, material.E))
    return f"Fy = {Fy} is unlikely for {material.name}, with E = {E}. Check both, and their units."


def _which_loose(body: Body) -> str:
    return f" ({body.loose[0]} is apart from {body.loose[1]})" if body.loose and len(set(body.loose)) > 1 else ""


def _yield_assumptions(body: Body) -> list[str]:
    if lacking := sorted({material.name for material in body.materials if material.Fy is None}):
        return [f"Stresses in {', '.join(lacking)} are not compared with yield, because there is no Fy."]
    return ["The yield and plastic moments among the properties are for bending alone, with no other force."]


def _assumptions(body: Body, request: Request, system: System) -> list[str]:
    said = []
    reference = body.reference
    if body.t is not None and request.shape is None:
        said.append("S, the yield moments and normal stresses are at mid-wall, half a thickness in from the face.")
    if body.mixed:
        said.append(
            f"Properties are those of the section transformed to {reference.name}, with "
            f"E = {format_quantity(reference.E, STRESS, system)}; the centroid is the elastic center. Every material "
            "takes tension and compression alike."
        )
    if body.Fy is not None and reference.Fy is not None and np.any(body.Fy != reference.Fy):
        said.append(f"Each part yields at its own Fy, and Z is the plastic moment over the Fy of {reference.name}.")
    if body.Fy is not None:
        said.append("The yield and plastic moments leave out buckling and residual stress, and have no safety factor.")
    if request.forces not in (None, Forces()):
        said += _yield_assumptions(body)
    if body.t is not None and not body.mixed and any(material.G != reference.G for material in body.materials):
        said.append(f"J and the shear areas are transformed to the G of {reference.name}.")
    if request.forces and request.forces.T and body.t is not None:
        said.append("G is E/2.6 unless a material gives its own.")
    if request.forces and (request.forces.Vx or request.forces.Vy):
        said.append(
            "Shear acts through the shear center."
            if body.t is not None
            else "Solid shear stress is VQ/(Ib): the average across a level cut for Vy, and a plumb cut for Vx. It "
            "leaves out the flow along a flange, and understates it in a web that shares a cut with other plates."
        )
    return said
