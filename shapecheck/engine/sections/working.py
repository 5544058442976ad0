"""Adds to a section's result what only its sheet and its pictures need."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.calc import Working
from shapecheck.engine.sections import hand
from shapecheck.engine.sections.diagrams import pictures
from shapecheck.engine.sections.hand_plates import plate_working
from shapecheck.engine.sections.hand_stresses import stress_working
from shapecheck.engine.sections.partly_plastic import left_out_warning
from shapecheck.engine.sections.solving import assemble
from shapecheck.engine.sections.tally import tally
from shapecheck.results.section.analysis import SectionAnalysis, SectionResult
from shapecheck.results.section.working import ModelWorking


def with_working(analysis: SectionAnalysis) -> SectionAnalysis:
    """The same result with its hand working and the lines of its pictures. One that has them is returned as it is.

    Raises `MismatchError` if the hand working does not arrive at the result's own figures.
    """
    if isinstance(analysis, SectionResult):
        return _worked_model(analysis)
    if analysis.plate_working is not None:
        return analysis
    return replace(
        analysis,
        centerline=_worked_model(analysis.centerline),
        solid=_worked_model(analysis.solid),
        plate_working=plate_working(analysis),
    )


def _worked_model(result: SectionResult) -> SectionResult:
    if result.request is None or result.working is not None:
        return result
    system = result.units
    stress = result.stress
    state = result.elastoplastic

    # A result keeps no solver, so the parts are joined again.
    assembly = assemble(result.request, system)
    body = assembly.body
    field = assembly.stress_field(stress.forces) if stress else None
    parts = tally(body)

    forces_left_out = ""
    if stress and state and state.left_out:
        forces_left_out = left_out_warning(stress.forces, state, system)
    working = ModelWorking(
        materials=tuple(dict.fromkeys((body.reference, *body.materials))),
        tally=parts,
        inertia=hand.inertia_working(body, parts.totals, result.properties, system),
        bending=hand.bending_working(body, result.properties, system),
        torsion=hand.torsion_working(assembly.walls, result.properties, system) if assembly.walls else Working(),
        stresses=stress_working(field, stress, system) if field and stress else None,
        forces_left_out=forces_left_out,
        pictures=pictures(result, assembly, field),
    )
    return replace(result, working=working)
