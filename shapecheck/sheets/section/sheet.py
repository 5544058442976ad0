"""The sheet of a cross-section: its figures, its pictures and its working."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapecheck.catalog import Shape
from shapecheck.job.section_request import ChosenTemplate
from shapecheck.mechanics.sections.geometry.parts import Material
from shapecheck.results.section.analysis import (
    SectionAnalysis,
    ShapeComparison,
    has_only_routine_warnings,
    has_stress_above_yield,
)
from shapecheck.results.section.geometry_table import geometry_table
from shapecheck.results.section.tables import FORCES, PARTLY_PLASTIC, TextTable
from shapecheck.sheets.section.canvas import SectionFigure
from shapecheck.sheets.section.figures import figures, in_pairs
from shapecheck.sheets.section.tables import in_two_columns, part_tables, typeset_geometry, typeset_table
from shapecheck.sheets.section.worked import WorkedModel, worked_models
from shapecheck.sheets.typeset.blocks import Beside, Block, Bullets, Figure, Heading, Notice, Paragraph, Space, Together
from shapecheck.sheets.typeset.tables import facts
from shapecheck.sheets.typeset.text import Rich, amount, bold, entered, joined, sym
from shapecheck.sheets.typeset.working import Steps
from shapecheck.units import LENGTH, STRESS, System

_MODEL_MEANINGS = {
    "centerline": "Centerline: thin walls, each with its area on its middle line",
    "solid": "Solid: exact areas",
}
_KEY_TO_LEVERS = (
    "The plastic neutral axis halves the area, weighted by yield stress where that varies; ",
    sym("a_1"),
    " and ",
    sym("a_2"),
    " are its distances to the centroids of the halves.",
)
_SHAPE_DIMENSIONS = ("d", "bf", "tf", "tw", "b", "t", "gap", "Ht", "B", "OD", "tdes")

_Fact = tuple[str, Rich]  # a label, and what stands beside it


def section_blocks(analysis: SectionAnalysis) -> Iterator[Block]:
    """The result must have its working."""
    models = worked_models(analysis)
    main = models[-1]
    pictures = figures(analysis)
    properties, *other_tables = analysis.tables()
    stress_tables = [table for table in other_tables if table.title != PARTLY_PLASTIC]
    plastic_tables = [table for table in other_tables if table.title == PARTLY_PLASTIC]
    is_loaded = any(table.title == FORCES for table in stress_tables)

    yield facts(list(_description(analysis, main)))
    if analysis.warnings:
        yield _limits(analysis)
    yield from _abreast(_named(pictures, "section", "mohr"))
    yield from _properties(analysis, properties, models)
    if main.request.drawn_by_user:
        yield Heading("Geometry")
        yield typeset_geometry(geometry_table(main.request, analysis.units))
    yield from _property_working(analysis, models)
    yield from _warping(pictures, is_loaded=is_loaded)
    if stress_tables:
        yield from _stresses(stress_tables, models)
    if is_loaded:
        yield from _abreast(_named(pictures, "shear_flow", "normal_stress", "shear_stress"))
    yield from _plastic_bending(main, plastic_tables, _named(pictures, "stress_block", "curve"))


def _named(pictures: Sequence[SectionFigure], *beginnings: str) -> list[SectionFigure]:
    return [picture for picture in pictures if picture.name.startswith(beginnings)]


def _abreast(pictures: Sequence[SectionFigure]) -> Iterator[Block]:
    for pair in in_pairs(pictures):
        captioned = [Figure(picture.drawing, (bold(f"{picture.title}. "), picture.caption)) for picture in pair]
        yield Space()
        yield Beside([[figure] for figure in captioned]) if len(captioned) > 1 else captioned[0]


def _description(analysis: SectionAnalysis, main: WorkedModel) -> Iterator[_Fact]:
    system = analysis.units
    if isinstance(analysis, ShapeComparison):
        shape = analysis.shape
        yield "Shape", (entered(shape.label), f", {shape.provenance}")
        yield "Dimensions", _shape_dimensions(shape, system)
        yield "Models", "Tabulated; centerline (thin walls on their middle lines); solid (plain plates, no fillets)"
    else:
        yield "Model", _MODEL_MEANINGS[analysis.model]
    if template := main.request.template:
        yield "Template", template.meaning
        yield "Dimensions", _template_dimensions(template, system)
    materials = main.working.materials
    for index, material in enumerate(materials):
        yield "Material" if index == 0 else " ", _material(material, system, is_named=len(materials) > 1)


def _shape_dimensions(shape: Shape, system: System) -> str:
    sizes = {name: shape[name] for name in _SHAPE_DIMENSIONS if name in shape}
    if shape.type == "L":  # the table's d is the short leg, which lies level here
        legs = (sizes.pop("d"), sizes.pop("b"))
        sizes = {"upright leg": max(legs), "level leg": min(legs), **sizes}
    return ", ".join(f"{name} = {amount(size, LENGTH, system)}" for name, size in sizes.items())


def _template_dimensions(template: ChosenTemplate, system: System) -> Rich:
    given = [(f"{name} = ", entered(amount(value, kind, system))) for name, value, kind in template.dimensions if value]
    return joined(", ", given)


def _material(material: Material, system: System, *, is_named: bool) -> Rich:
    parts: list[Rich] = [material.name] if is_named else []
    parts.append((sym("E"), f" = {amount(material.E, STRESS, system)}"))
    if material.Fy:
        parts.append((sym("F_y"), " = ", entered(amount(material.Fy, STRESS, system))))
    return joined(", ", parts)


def _limits(analysis: SectionAnalysis) -> Notice:
    if has_stress_above_yield(analysis):
        return Notice("Stress above yield, and other limits of these results", analysis.warnings, "fail")
    if has_only_routine_warnings(analysis):
        return Notice("Limits of these results", analysis.warnings, "note")
    return Notice("Limits of these results", analysis.warnings, "warning")


def _properties(analysis: SectionAnalysis, table: TextTable, models: Sequence[WorkedModel]) -> Iterator[Block]:
    yield Heading("Properties", aside="x to the right, y up")
    yield typeset_table(table) if isinstance(analysis, ShapeComparison) else in_two_columns(table)
    if analysis.notes:
        yield Heading("Why the columns differ, and what is assumed" if len(models) > 1 else "Assumptions", 3)
        yield Bullets(analysis.notes)


def _property_working(analysis: SectionAnalysis, models: Sequence[WorkedModel]) -> Iterator[Block]:
    main = models[-1]
    main_name = f"{main.result.model} model"
    yield Heading("Area, centroid and moments of inertia", aside=main_name)
    yield from part_tables(main)
    yield Steps(main.working.inertia.steps)

    plates = analysis.plate_working if isinstance(analysis, ShapeComparison) else None
    if plates and plates.steps:  # an I or a channel has formulas of its own
        yield Heading("From the plates, about x")
        yield Steps(plates.steps)
        return
    yield Heading("Section moduli and moments", aside=main_name)
    yield Paragraph(_KEY_TO_LEVERS, small=True, keep=True)
    yield Steps(main.working.bending.steps)
    for model in models:
        if model.working.torsion.steps:
            yield Heading("Torsion constant", 3, "centerline model")
            yield Steps(model.working.torsion.steps)


def _warping(pictures: Sequence[SectionFigure], *, is_loaded: bool) -> Iterator[Block]:
    """Under forces, the shear flow goes with the stresses instead."""
    shown = _named(pictures, "sectorial") if is_loaded else _named(pictures, "sectorial", "shear_flow")
    if shown:
        yield Heading("Warping" if is_loaded else "Warping and shear flow")
        yield from _abreast(shown)


def _stresses(tables: Sequence[TextTable], models: Sequence[WorkedModel]) -> Iterator[Block]:
    yield Heading("Stresses")
    for table in tables:
        yield Heading(table.title, 3)
        yield typeset_table(table)
    for model in models:
        yield from _stress_working(model, aside=f"{model.result.model} model" if len(models) > 1 else "")


def _stress_working(model: WorkedModel, aside: str) -> Iterator[Block]:
    stress = model.result.stress
    workings = model.working.stresses
    if stress is None or workings is None:
        return
    where_sheared = "at the wall's face" if model.result.has_connected_walls else "with b the width of the cut"
    combined = "First yield" if stress.first_yield_factor else "The largest von Mises stress"
    by_title = {
        "The largest normal stress, with Δx and Δy from the centroid": workings.normal,
        f"The largest shear stress, {where_sheared}": workings.shear,
        f"{combined}, with σ and τ at that one place": workings.first_yield,
    }
    for title, working in by_title.items():
        if working.steps:
            yield Together([Heading(title, 3, aside), Steps(working.steps)])


def _plastic_bending(
    main: WorkedModel, tables: Sequence[TextTable], pictures: Sequence[SectionFigure]
) -> Iterator[Block]:
    if not pictures:
        return
    yield Heading("Partly plastic bending about x" if main.result.elastoplastic else "Plastic bending about x")
    if main.working.forces_left_out:
        yield Notice("Forces left out", [main.working.forces_left_out])
    yield from map(typeset_table, tables)
    yield from _abreast(pictures)
