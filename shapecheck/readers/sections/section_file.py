"""From a section document to parts, materials and forces in kips and inches."""

from __future__ import annotations

from dataclasses import fields, replace

from shapecheck.errors import Place
from shapecheck.job.section import SectionDocument, SectionElastoplastic, SectionForces
from shapecheck.job.section_request import Request
from shapecheck.mechanics.sections.records import Forces
from shapecheck.readers.sections.materials import Materials
from shapecheck.readers.sections.parts import drawn_request
from shapecheck.readers.sections.reading import SectionReading, one_of
from shapecheck.readers.sections.standard_sections import catalog_shape, template_request
from shapecheck.units import BIMOMENT, FORCE, LENGTH, MOMENT, System

_FORMS = ("walls", "solids", "shape", "template")
_FORM_OF_FIELD = {"slits": "walls", "holes": "solids", "dimensions": "template", "model": "template"}
_BARE_UNITS = {"us": "kip and inch", "si": "N and mm"}
_NO_FORCES = SectionForces()


def read_section(document: SectionDocument, system: System, callers_Fy: float | None) -> Request:
    """`system` is that of the document's bare numbers. Raises all its problems at once."""
    reading = SectionReading(system)
    form = one_of(document, _FORMS, "A section")
    for name, its_form in _FORM_OF_FIELD.items():
        if getattr(document, name) and form != its_form:
            reading.problems.add(f"This field goes with {its_form}, not with {form}.", "Remove it.", Place(item=name))
    if document.units is None:
        reading.assumptions.append(f"No units are stated, so bare numbers are in {_BARE_UNITS[system]}.")

    materials = Materials(reading, document, callers_Fy)
    request = Request(materials.reference)  # if the geometry is faulty, the rest is still read for its problems
    with reading.problems.catching():
        request = _geometry(reading, document, materials)
    materials.note_idle_moduli(is_solid=bool(request.layout.solids))

    if document.forces or document.elastoplastic:
        _note_bare_units(reading, document)
    if document.forces or document.points:
        request = _with_forces(reading, request, document)
    if document.elastoplastic:
        with reading.problems.catching(Place(item="elastoplastic")):
            request = _with_partly_plastic_bending(reading, request, document.elastoplastic)
    reading.problems.raise_any()
    return replace(request, warnings=tuple(reading.warnings), assumptions=tuple(reading.assumptions))


def _geometry(reading: SectionReading, document: SectionDocument, materials: Materials) -> Request:
    if document.shape:
        return Request(materials.reference, shape=catalog_shape(reading, document.shape))
    if document.template:
        return template_request(reading, document, document.template, materials.reference)
    return drawn_request(reading, document, materials)


def _with_forces(reading: SectionReading, request: Request, document: SectionDocument) -> Request:
    """Points without forces are given the stresses of zero forces."""
    given = document.forces or _NO_FORCES
    forces = {}
    for force in fields(Forces):
        with reading.problems.catching(Place(item="forces")):
            forces[force.name] = reading.number(getattr(given, force.name), force.metadata["kind"], force.name)
    points = []
    with reading.problems.catching():
        points = reading.points(document.points, "points")
    return replace(request, forces=Forces(**forces), points=tuple(points))


def _with_partly_plastic_bending(reading: SectionReading, request: Request, given: SectionElastoplastic) -> Request:
    if one_of(given, ("Mx", "core_depth"), "Partly plastic bending") == "Mx":
        return replace(request, moment=reading.number(given.Mx, MOMENT, "Mx"))
    return replace(request, core_depth=reading.number(given.core_depth, LENGTH, "core_depth"))


def _note_bare_units(reading: SectionReading, document: SectionDocument) -> None:
    """A member's bare moment is in kip-ft or kN·m and its force in kN, so whoever knows that must be told otherwise."""
    system = reading.system
    forces = document.forces or _NO_FORCES
    moments = [forces.Mx, forces.My, forces.T]
    if document.elastoplastic and document.elastoplastic.Mx is not None:
        moments.append(document.elastoplastic.Mx)

    if any(map(_is_bare, moments)):
        reading.assumptions.append(
            f"A moment or torque given without a unit is in {MOMENT.dim.label(system)}, not {MOMENT.label(system)}."
        )
    if system == "si" and any(map(_is_bare, (forces.N, forces.Vx, forces.Vy))):
        reading.assumptions.append(
            f"A force given without a unit is in {FORCE.dim.label(system)}, not {FORCE.label(system)}."
        )
    if _is_bare(forces.B):
        reading.assumptions.append(f"A bimoment given without a unit is in {BIMOMENT.dim.label(system)}.")


def _is_bare(value: object) -> bool:
    """A number other than zero, or text without a unit."""
    if not isinstance(value, str):
        return bool(value)
    without_exponent = value.casefold().replace("e", "")
    return not any(character.isalpha() for character in without_exponent)
