"""What a reader must be told of a model: what it cannot give, where not to trust it, and what it assumes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from shapecheck.job.section_request import Request
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.parts import STEEL, Material, show_point
from shapecheck.mechanics.sections.records import Forces
from shapecheck.results.section.analysis import NO_FY, SOLID_HAS_NO_TORSION
from shapecheck.units import STRESS, System, format_quantity

UNSYMMETRIC = (
    "The section is unsymmetric. S, Z, the yield and plastic moments and partly plastic bending are for a member held "
    "so that it bends about x alone or y alone. For a member free to bend sideways, take the moments marked free. "
    "Stresses under the given forces assume no such restraint."
)

_STOCKY = 0.1  # a wall's thickness over the section's size
_LEAST_STEEL_FY = 20  # ksi
_GREATEST_STEEL_FY = 150
_LEAST_E_OVER_FY = 20  # for any other material


def model_limits(body: Body, system: System) -> Iterator[str]:
    """The warnings that hold whatever the forces."""
    if body.pieces > 1:
        yield _loose_parts(body)
    if body.pinch is not None:
        yield f"The material meets at a single point at {show_point(body.pinch, system)}; it must be joined there."
    if body.t is None:
        yield SOLID_HAS_NO_TORSION
    elif body.t.max() > _STOCKY * body.edges.size:
        thickest = body.names[body.part[body.t.argmax()]]
        yield (
            f"The wall {thickest} is thicker than a tenth of the section's size, so "
            "centerline results are rough. Take A, I, S and Z from the solid model."
        )
    if body.inertia.flat:
        yield (
            "The walls lie in one line. Centerline theory gives them no stiffness across it, so no section modulus, "
            "moment or shear area is given in that direction; the solid model has them."
        )
    yield from _unlikely_yield_stresses(body, system)
    if body.Fy is None or body.reference.Fy is None:
        materials = {body.reference, *body.materials}
        if len(materials) > 1:
            yield f"{NO_FY} for {_names_without_Fy(materials)}. Z is that of the plain area."
        else:
            yield f"{NO_FY}."


def _loose_parts(body: Body) -> str:
    warning = f"The section is in {body.pieces} loose parts that do not touch"
    if body.loose:
        one, other = body.loose
        if one != other:
            warning += f" ({one} is apart from {other})"
    warning += ". A, I and Z hold only if connectors make them bend as one."
    if body.t is not None:
        warning += " J, Cw, the shear center and the shear areas are withheld."
    return warning


def _unlikely_yield_stresses(body: Body, system: System) -> Iterator[str]:
    """As when ksi were given for MPa or the reverse, or GPa for MPa."""
    for material in dict.fromkeys(body.materials):
        if material.Fy is not None and not _is_likely(material.Fy, material.E):
            Fy = format_quantity(material.Fy, STRESS, system)
            E = format_quantity(material.E, STRESS, system)
            yield f"Fy = {Fy} is unlikely for {material.name}, with E = {E}. Check both, and their units."


def _is_likely(Fy: float, E: float) -> bool:
    is_as_stiff_as_steel = abs(E / STEEL.E - 1) < 0.1
    if is_as_stiff_as_steel:
        return _LEAST_STEEL_FY <= Fy <= _GREATEST_STEEL_FY
    return Fy <= E / _LEAST_E_OVER_FY


def _names_without_Fy(materials: Iterable[Material]) -> str:
    return ", ".join(sorted({material.name for material in materials if material.Fy is None}))


def model_assumptions(body: Body, request: Request, system: System) -> Iterator[str]:
    reference = body.reference
    is_of_walls = body.t is not None
    if is_of_walls and request.shape is None:  # for a catalog shape, the differences between its models say so
        yield "S, the yield moments and normal stresses are at mid-wall, half a thickness in from the face."
    if body.mixed:
        yield (
            f"Properties are those of the section transformed to {reference.name}, with "
            f"E = {format_quantity(reference.E, STRESS, system)}; the centroid is the elastic center. Every material "
            "takes tension and compression alike."
        )
    yield from _yield_assumptions(body, request.forces)
    if is_of_walls and not body.mixed and any(material.G != reference.G for material in body.materials):
        yield f"J and the shear areas are transformed to the G of {reference.name}."
    if request.forces:
        yield from _shear_assumptions(request.forces, is_of_walls=is_of_walls)


def _yield_assumptions(body: Body, forces: Forces | None) -> Iterator[str]:
    reference = body.reference
    is_loaded = forces is not None and forces != Forces()
    if body.Fy is None:
        if is_loaded:
            lacking = _names_without_Fy(body.materials)
            yield f"Stresses in {lacking} are not compared with yield, because there is no Fy."
        return
    if reference.Fy is not None and np.any(body.Fy != reference.Fy):
        yield f"Each part yields at its own Fy, and Z is the plastic moment over the Fy of {reference.name}."
    yield "The yield and plastic moments leave out buckling and residual stress, and have no safety factor."
    if is_loaded:
        yield "The yield and plastic moments among the properties are for bending alone, with no other force."


def _shear_assumptions(forces: Forces, *, is_of_walls: bool) -> Iterator[str]:
    if forces.T and is_of_walls:
        yield "G is E/2.6 unless a material gives its own."
    if not (forces.Vx or forces.Vy):
        return
    if is_of_walls:
        yield "Shear acts through the shear center."
    else:
        yield (
            "Solid shear stress is VQ/(Ib): the average across a level cut for Vy, and a plumb cut for Vx. It "
            "leaves out the flow along a flange, and understates it in a web that shares a cut with other plates."
        )
