"""From a shape or a section document to its result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from shapecheck.catalog import Shape
from shapecheck.catalog.shape import checked_units
from shapecheck.engine.sections.comparison import compare_models
from shapecheck.engine.sections.solving import solve
from shapecheck.errors import NOWHERE, InputError, Place, Problem, Problems
from shapecheck.job.section_request import Request, checked_stress
from shapecheck.mechanics.sections.geometry.parts import STEEL
from shapecheck.results.section.analysis import SectionAnalysis
from shapecheck.units import STRESS, System, parse_quantity

if TYPE_CHECKING:
    from shapecheck.job.section import SectionDocument


def analyse(
    source: Shape | Mapping[str, Any] | SectionDocument,
    *,
    Fy: float | str | None = None,
    units: str | None = None,
    place: Place = NOWHERE,
    name: str | None = None,
    name_in_job: str | None = None,
) -> SectionAnalysis:
    """Analyse a catalog shape or a section document.

    `units` is the system of the result, of a bare `Fy`, and of a document that states none. `place` is where the
    document stands, for its errors. `name_in_job` is for a section that has no name and is no catalog shape.
    """
    try:
        system = checked_units(units) if units else None
        if isinstance(source, Shape):
            return _analyse_shape(source, Fy, system or source.units, name)
        return _analyse_document(source, Fy, system, name, name_in_job or _name_of_file(place))
    except InputError as error:
        raise InputError(_located(problem, place) for problem in error.problems) from None


def _analyse_shape(shape: Shape, Fy: float | str | None, system: System, name: str | None) -> SectionAnalysis:
    steel = replace(STEEL, Fy=_yield_stress(Fy, system))
    return compare_models(shape, Request(steel, shape=shape), name, system, written_in=system)


def _analyse_document(
    source: Mapping[str, Any] | SectionDocument,
    Fy: float | str | None,
    units: System | None,
    name: str | None,
    default_name: str,
) -> SectionAnalysis:
    # These import pydantic, which is slow to load, and a catalog shape needs none of it.
    from shapecheck.readers.sections.section_file import read_section
    from shapecheck.readers.sections.validation import validated

    document = validated(source)
    written_in = document.units or units or "us"
    system = units or written_in
    request = read_section(document, written_in, _yield_stress(Fy, system))
    name = document.name or name
    if request.shape is not None:
        return compare_models(request.shape, request, name, system, written_in)
    by_its_form = request.template.name if request.template else "Section"
    return solve(request, name or default_name or by_its_form, system, written_in)


def _name_of_file(place: Place) -> str:
    """Without its folders and ending; empty if there is no file."""
    file_name = (place.file or "").replace("\\", "/").rpartition("/")[-1]
    stem, _, _ = file_name.rpartition(".")
    return stem


def _yield_stress(Fy: float | str | None, system: System) -> float | None:
    if Fy is None:
        return None
    problems = Problems()
    with problems.catching(Place(field="Fy")):
        return checked_stress(parse_quantity(Fy, STRESS, system), NOWHERE)
    raise InputError(problems)


def _located(problem: Problem, outer: Place) -> Problem:
    """A part and its field become one path, such as walls[2].t, within the place that the caller named."""
    path = ".".join(part for part in (problem.place.item, problem.place.field) if part) or None
    place = outer.at(path) if outer.item else replace(outer, item=path)
    return replace(problem, place=place)
