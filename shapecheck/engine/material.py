"""What a member's result says of its steel."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from shapecheck.catalog.lookup import GRADE_ADVICE
from shapecheck.job.steel import Steel
from shapecheck.job.stresses import same_stress
from shapecheck.units import STRESS, System, format_quantity


class MemberMaterial(NamedTuple):
    """A member's place in the steel list, the stresses that were used, and which of them were given."""

    position: int
    Fy: float
    Fu: float
    gives_Fy: bool
    gives_Fu: bool


class MaterialNotes(NamedTuple):
    grade: str | None = None  # None where the stresses are not those of a grade that was named or assumed
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def material_notes(steel: Steel, material: MemberMaterial, system: System) -> MaterialNotes:
    grade = steel.grade
    assumptions = tuple(_assumptions(steel, material, system))
    # An imported or discontinued shape asks for its grade until that is given.
    lacks_a_grade = steel.is_assumed and not material.gives_Fy
    warnings = tuple(note for note in steel.shape.notes if lacks_a_grade or GRADE_ADVICE not in note)
    if steel.is_assumed and material.gives_Fy:
        return MaterialNotes(None, assumptions, warnings)

    warnings += grade.notes
    if material.Fy > grade.Fy and not same_stress(material.Fy, grade.Fy):
        Fy = format_quantity(material.Fy, STRESS, system, trim=True)
        warnings += (f"Fy = {Fy} is more than {grade.name} assures. Check which of the two is meant.",)
    return MaterialNotes(grade.name, assumptions, warnings)


def _assumptions(steel: Steel, material: MemberMaterial, system: System) -> Iterator[str]:
    grade = steel.grade
    Fy = format_quantity(material.Fy, STRESS, system, trim=True)
    Fu = format_quantity(material.Fu, STRESS, system, trim=True)
    has_Fy_of_grade = same_stress(material.Fy, grade.Fy)
    if steel.is_assumed and not material.gives_Fy:
        yield f"No grade is given: {grade.name} is taken, with Fy = {Fy} and Fu = {Fu}."
    elif not steel.is_assumed and not (has_Fy_of_grade and same_stress(material.Fu, grade.Fu)):
        yield f"Fy = {Fy} and Fu = {Fu} are used in place of those of {grade.name}."
    if material.gives_Fy and not material.gives_Fu and (steel.is_assumed or not has_Fy_of_grade):
        origin = f"that of {grade.name}" if has_Fy_of_grade else "a lower bound for this Fy"
        yield f"Fu is not given: {Fu} is taken, {origin}."
