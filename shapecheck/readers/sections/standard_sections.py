"""Catalog shapes and templates, whether one is the whole section or a solid among others."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from shapecheck.catalog import Shape, get_shape
from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.section import SectionDocument
from shapecheck.job.section_request import ChosenTemplate, Dimension, Request
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.parts import Material, Solid
from shapecheck.mechanics.sections.rolled import layout_of
from shapecheck.mechanics.sections.tabulated import departures, show_departures, tabulated_properties
from shapecheck.mechanics.sections.templates import Template, find_template
from shapecheck.readers.sections.reading import SectionReading, at_field
from shapecheck.units import LENGTH

_MUCH_OVERSTATED = 0.05  # plates that exceed the table by more than this get a warning, not a note
_LONGEST_NAME_SHOWN = 80


def catalog_shape(reading: SectionReading, name: str) -> Shape:
    try:
        return get_shape(name, reading.system)
    except InputError as error:
        raise at_field(error, "shape") from None


def shape_plates(reading: SectionReading, name: str) -> list[Solid]:
    """A catalog shape as plain plates, with a word on how they differ from the table."""
    shape = catalog_shape(reading, name)
    plates = layout_of(shape).solids
    excess = departures(tabulated_properties(shape, None), Body.of_solids(plates).inertia, ("A", "Ix", "Iy"))
    if excess:
        drawn_as = "a ring" if shape.is_round else "plain rectangles, without fillets, taper or rounded corners"
        remark = (
            f"{shape.name} is drawn as {drawn_as}. "
            f"Against the table, in its own axes, it has {show_departures(excess)}."
        )
        remarks = reading.warnings if max(excess.values()) > _MUCH_OVERSTATED else reading.assumptions
        if remark not in remarks:
            remarks.append(remark)
    reading.warnings += [note for note in shape.notes if note not in reading.warnings]
    return list(plates)


def template_request(reading: SectionReading, document: SectionDocument, name: str, reference: Material) -> Request:
    """A section that is one template, in the model that the document asks for."""
    template = find_template(name)
    default_model = template.models[0]
    model = document.model or default_model
    if model not in template.models:
        cause = f"The template {template.name} has no {model} model."
        raise InputError.of(cause, f'Use "{default_model}".', Place(item="model"))

    values = _dimensions(reading, template, document.dimensions or {})
    layout = template.layout(values)
    layout = replace(layout, walls=(), slits=()) if model == "solid" else replace(layout, solids=())
    dimensions = [
        Dimension(parameter.name, values[parameter.name], parameter.kind) for parameter in template.parameters
    ]
    return Request(reference, layout, template=ChosenTemplate(template.name, template.meaning, tuple(dimensions)))


def template_plates(reading: SectionReading, name: str, dimensions: Mapping[str, object]) -> list[Solid]:
    template = find_template(name)
    if "solid" not in template.models:
        cause = f"The template {template.name} has no solid model."
        raise InputError.of(cause, "Use another.", Place(field="template"))
    return list(template.layout(_dimensions(reading, template, dimensions)).solids)


def _dimensions(reading: SectionReading, template: Template, given: Mapping[str, object]) -> dict[str, float]:
    """Every dimension of the template. An optional one that is left out is zero."""
    problems = Problems()
    names = [parameter.name for parameter in template.parameters]
    for name in given:
        if name not in names:
            cause = f"The template {template.name} has no such dimension."
            problems.add(cause, suggest(name, names), Place(field=f"dimensions.{name[:_LONGEST_NAME_SHOWN]}"))

    dimensions = {}
    for parameter in template.parameters:
        where = f"dimensions.{parameter.name}"
        value = given.get(parameter.name)
        if value is None and parameter.required:
            problems.add(f"{parameter.meaning} is missing.", f"Give {', '.join(names)}.", Place(field=where))
            continue
        with problems.catching():
            number = 0.0 if value is None else reading.number(value, parameter.kind, where)
            must_be_positive = parameter.required or number != 0
            if parameter.kind is LENGTH and must_be_positive:
                number = reading.size(value, where, "dimension")
            dimensions[parameter.name] = number
    problems.raise_any()
    return dimensions
