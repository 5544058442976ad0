"""The section form."""

from __future__ import annotations

import dataclasses
from collections import defaultdict
from typing import Any, NamedTuple

from shapecheck.mechanics.sections.records import Forces
from shapecheck.mechanics.sections.templates import TEMPLATES
from shapecheck.units import LENGTH, MOMENT, STRESS, Kind
from shapecheck.web.forms.controls import Choice, Control, Units, choices_of, units_of

_LENGTH = units_of(LENGTH)
_DEGREES = Units("°", "°")
_DESCRIBED_BY = (
    Choice("template", "Template"),
    Choice("walls", "Walls"),
    Choice("shape", "Catalog shape"),
    Choice("file", "Section file"),
)


class SectionForm(NamedTuple):
    described_by: Control
    template: list[Control]
    dimensions: list[Control]
    templates: dict[str, Any]  # by name and then by units, for the script to fill in examples
    wall: list[Control]  # the row of one wall
    slits: Control
    Fy: Control
    forces: list[Control]
    plastic: list[Control]


def section_form() -> SectionForm:
    templates = [Choice(template.name, template.meaning) for template in TEMPLATES.values()]
    return SectionForm(
        described_by=Control("form", "Describe it by", choices=_DESCRIBED_BY, local=True),
        template=[
            Control("template", "Template", choices=templates),
            Control("model", "Model", choices=choices_of(("centerline", "solid"), blank="usual")),
        ],
        dimensions=_dimension_controls(),
        templates={
            name: {"us": template.to_dict("us"), "si": template.to_dict("si")} for name, template in TEMPLATES.items()
        },
        wall=_wall_row(),
        slits=Control("slits", "slits", "Where wall ends are not joined: x, y; x, y", _LENGTH, read="points"),
        Fy=Control("Fy", "Fy", "Yield stress", units_of(STRESS)),
        forces=_force_controls(),
        plastic=[
            Control("elastoplastic.Mx", "Mx", "A moment beyond first yield", _consistent_units(MOMENT)),
            Control("elastoplastic.core_depth", "core_depth", "Or the depth of the elastic core", _LENGTH),
        ],
    )


def _dimension_controls() -> list[Control]:
    """One for each name, shown with the templates that have such a dimension."""
    templates_with = defaultdict(list)
    kinds = {}
    for template in TEMPLATES.values():
        for parameter in template.parameters:
            templates_with[parameter.name].append(template.name)
            kinds[parameter.name] = parameter.kind
    blank_hint = " "  # the script puts the chosen template's meaning there
    return [
        Control(f"dimensions.{name}", name, blank_hint, units_of(kinds[name]), when=f"template={','.join(templates)}")
        for name, templates in templates_with.items()
    ]


def _wall_row() -> list[Control]:
    return [
        Control("kind", "kind", choices=choices_of(("path", "arc"), blank=None), local=True),
        Control("t", "t", "Thickness", _LENGTH),
        Control("path", "path: x, y; x, y; …", units=_LENGTH, read="points", when="kind=path", wide=True),
        Control("arc.radius", "radius", units=_LENGTH, when="kind=arc"),
        Control("arc.center", "center: x, y", units=_LENGTH, read="point", when="kind=arc"),
        Control("arc.start", "start", "Counter-clockwise from x", _DEGREES, when="kind=arc"),
        Control("arc.end", "end", "Counter-clockwise from x", _DEGREES, when="kind=arc"),
    ]


def _force_controls() -> list[Control]:
    forces = [
        Control(
            f"forces.{force.name}", force.name, force.metadata["meaning"], _consistent_units(force.metadata["kind"])
        )
        for force in dataclasses.fields(Forces)
    ]
    return [*forces, Control("points", "points", "Where to report stresses: x, y; x, y", _LENGTH, read="points")]


def _consistent_units(kind: Kind) -> Units:
    """A section's moments are in kip-in or N·mm, where a member's are in kip-ft or kN·m."""
    return Units(kind.dim.label("us"), kind.dim.label("si"))
