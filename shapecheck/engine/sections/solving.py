"""One model of a section, centerline or solid, through the solvers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from shapecheck.engine.sections.caveats import UNSYMMETRIC, model_assumptions, model_limits
from shapecheck.engine.sections.partly_plastic import partly_plastic
from shapecheck.job.section_request import Request
from shapecheck.mechanics.sections.centerline.network import join_walls
from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.layouts import SectionLayout
from shapecheck.mechanics.sections.geometry.parts import Material
from shapecheck.mechanics.sections.overstress import overstress_warnings
from shapecheck.mechanics.sections.properties import section_properties, sectorial_points
from shapecheck.mechanics.sections.records import Forces
from shapecheck.mechanics.sections.solid.outlines import join_solids, refuse_thin_solids
from shapecheck.mechanics.sections.stress_fields import SolidField, WallField
from shapecheck.mechanics.sections.stresses import stresses
from shapecheck.results.section.analysis import SectionResult
from shapecheck.units import System


class JoinedParts(NamedTuple):
    """A section's parts, joined and ready for the solvers."""

    body: Body
    walls: ThinWall | None = None  # None for solids, and for walls in loose parts
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()

    def stress_field(self, forces: Forces) -> SolidField | WallField:
        if self.body.t is None:
            return SolidField(self.body, forces)
        return WallField(self.body, self.body.t, self.walls, forces)


def solve(request: Request, name: str, system: System, written_in: System) -> SectionResult:
    """`system` is that of the result. Errors quote coordinates in the units that the document is `written_in`."""
    assembly = assemble(request, written_in)
    body = assembly.body
    properties, is_unsymmetric = section_properties(body, assembly.walls)
    warnings = [*request.warnings, *assembly.warnings, *model_limits(body, system)]
    if is_unsymmetric:
        warnings.append(UNSYMMETRIC)

    stress = None
    if request.forces is not None:
        stress, stress_warnings = stresses(assembly.stress_field(request.forces), request.points, written_in)
        # A stress above yield is the first thing that a reader should see.
        warnings = [*overstress_warnings(stress.above_yield, system), *warnings, *stress_warnings]
    state, plastic_warnings = partly_plastic(request, body, properties, system, written_in)

    assumptions = (*request.assumptions, *assembly.notes, *model_assumptions(body, request, system))
    return SectionResult(
        name=name,
        units=system,
        model="solid" if body.t is None else "centerline",
        properties=properties,
        stress=stress,
        elastoplastic=state,
        warnings=(*warnings, *plastic_warnings),
        assumptions=tuple(dict.fromkeys(assumptions)),
        sectorial=sectorial_points(assembly.walls) if assembly.walls else None,
        request=request,
    )


def assemble(request: Request, system: System) -> JoinedParts:
    """Join the walls, or else the solids. `system` serves only the messages."""
    reference = request.reference
    is_trusted = not request.drawn_by_user
    layout = _made_of(request.layout, reference) if is_trusted else request.layout
    if layout.walls:
        network = join_walls(layout.walls, layout.slits, reference, system, trusted=is_trusted)
        walls = ThinWall(network) if network.body.pieces == 1 else None
        return JoinedParts(network.body, walls, network.warnings, network.notes)
    refuse_thin_solids(layout.solids, request.holes, system)
    if is_trusted:
        return JoinedParts(Body.of_solids(layout.solids, reference, layout.pieces))
    body, warnings = join_solids(layout.solids, request.holes, reference, system)
    return JoinedParts(body, warnings=warnings)


def _made_of(layout: SectionLayout, material: Material) -> SectionLayout:
    return replace(
        layout,
        walls=tuple(replace(wall, material=material) for wall in layout.walls),
        solids=tuple(replace(solid, material=material) for solid in layout.solids),
    )
