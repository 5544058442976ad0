"""The pictures of warping, shear flow and the elastic stresses."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from shapecheck.mechanics.sections.records import FLOW, Line, Stresses
from shapecheck.results.section.analysis import exceeded_limit
from shapecheck.results.section.pictures import NormalStress, ShearFlow
from shapecheck.sheets.section.canvas import COMPRESSION, NEUTRAL_AXIS, TENSION, Canvas, SectionFigure
from shapecheck.sheets.section.wall_diagrams import along_walls
from shapecheck.sheets.section.worked import WorkedModel
from shapecheck.units import AREA, FORCE, STRESS


def wall_figures(model: WorkedModel) -> Iterator[SectionFigure]:
    """Those that connected walls have, with or without forces."""
    if model.pictures.sectorial:
        yield _sectorial(model)
    if model.pictures.shear_flow:
        yield _shear_flow(model, model.pictures.shear_flow)


def stress_figures(model: WorkedModel) -> Iterator[SectionFigure]:
    stress = model.result.stress
    if stress and model.pictures.normal_stress:
        yield _normal_stress(model, stress, model.pictures.normal_stress)
    if stress and model.pictures.shear_stress:
        yield _solid_shear_stress(model, stress)


def _sectorial(model: WorkedModel) -> SectionFigure:
    canvas = along_walls("Sectorial coordinate", model, model.pictures.sectorial, AREA)
    unit = AREA.label(canvas.system)
    caption = f"ω in {unit}, about the shear center. It grows as the radius turns counter-clockwise."
    return canvas.figure("sectorial", caption)


def _shear_flow(model: WorkedModel, flow: ShearFlow) -> SectionFigure:
    system = model.result.units
    canvas = along_walls("Shear flow", model, flow.traces, FLOW, is_flow=True)
    cause = "the given forces" if flow.is_of_given_forces else f"Vy = 1 {FORCE.label(system)}"
    caption = f"q = τt in {FLOW.label(system)}, under {cause}, with shear through the shear center."
    if flow.is_of_given_forces and model.result.stress:
        caption += _yield_remark(model.result.stress, "tau")
    return canvas.figure("shear_flow", caption)


def _normal_stress(model: WorkedModel, stress: Stresses, picture: NormalStress) -> SectionFigure:
    result = model.result
    title = f"Normal stress, {result.model} model"
    axis = stress.neutral_axis
    if picture.diagram is None:
        canvas = along_walls(title, model, picture.traces, STRESS)
    else:
        canvas = Canvas(title, model.pictures.outline, result.units, (105, 130))
        _shade_by_sign(canvas, picture, axis)
        canvas.outline()
        canvas.stress_diagram(picture.diagram)

    caption = f"σ in {STRESS.label(result.units)}. Tension is positive and red."
    if axis and picture.is_neutral_axis_near:
        canvas.axis(axis.point, axis.angle + 180, NEUTRAL_AXIS, "NA", 12)
        caption += " NA is the neutral axis without the bimoment." if stress.forces.B else " NA is the neutral axis."
    return canvas.figure(f"normal_stress_{result.model}", caption + _yield_remark(stress, "sigma"))


def _shade_by_sign(canvas: Canvas, picture: NormalStress, neutral_axis: Line | None) -> None:
    if neutral_axis and picture.toward_tension:
        canvas.fill(COMPRESSION)
        canvas.shade(neutral_axis.point, picture.toward_tension, TENSION)
    else:
        canvas.fill(COMPRESSION if picture.is_mean_compressive else TENSION)


def _solid_shear_stress(model: WorkedModel, stress: Stresses) -> SectionFigure:
    canvas = Canvas("Shear stress, solid model", model.pictures.outline, model.result.units, (120, 130))
    canvas.fill()
    canvas.outline()
    for diagram in model.pictures.shear_stress:
        canvas.stress_diagram(diagram, signed=False)
    caption = f"VQ/(Ib) in {STRESS.label(canvas.system)}"
    if model.pictures.has_several_moduli:
        caption += ", to be multiplied by each part's modular ratio n"
    return canvas.figure("shear_stress", f"{caption}.{_yield_remark(stress, 'tau')}")


def _yield_remark(stress: Stresses, pictured: Literal["sigma", "tau"]) -> str:
    """The end of a caption, if anything yields."""
    if limit := exceeded_limit(stress, pictured):
        return f" ABOVE YIELD: this stress exceeds {limit}."
    if stress.above_yield:
        return " Another stress is above yield: see the warning."
    return ""
