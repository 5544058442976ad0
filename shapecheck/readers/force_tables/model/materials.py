"""The steel that a material of an analysis model stands for."""

from __future__ import annotations

import re
from typing import NamedTuple

from shapecheck.catalog import Shape, get_grade
from shapecheck.catalog.grades import require_grade
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.job.stresses import same_stress
from shapecheck.readers.force_tables.model.tables import Record
from shapecheck.readers.notes.steel import as_grade, is_grade
from shapecheck.units import STRESS, System, format_quantity

Stresses = dict[str, float]
"""Fy and Fu, or one of them, or neither."""

_FY_IN_NAME = re.compile(r"(?:Fy|(?<=Gr[A-C]))(?P<ksi>[0-9]{2,3})$", re.IGNORECASE)  # A992Fy50, A500GrB46


class ModelMaterial(NamedTuple):
    """With neither a grade nor stresses, the remark says why the member cannot pass."""

    name: str
    grade: str | None
    stresses: Stresses  # those that are not the grade's
    remark: str


class _Grade(NamedTuple):
    name: str | None
    stresses: Stresses  # none for a shape that is not in the catalog


def read_material(name: str, properties: Record, shape: Shape | None, basis: Basis) -> ModelMaterial:
    """A known grade, unless the model makes it weaker; otherwise the model's Fy and Fu, from `properties`."""
    grade = _grade_called(name, shape, basis)
    stresses = _stresses_of_model(name, properties, grade)
    Fy = stresses.get("Fy", grade.stresses.get("Fy"))

    are_in_range = all(is_plausible(key, stress) for key, stress in stresses.items())
    if not are_in_range or (Fy and stresses.get("Fu", Fy) < Fy):
        remark = f"The model's material {name} has the Fy or Fu of no structural steel. Give its grade."
        return ModelMaterial(name, None, {}, remark)
    if not grade.name and not Fy:
        remark = (
            f"The model's material {name} is not a known grade, and the workbook does not give its Fy. Give the grade "
            "or Fy in the job, or export the steel material data too."
        )
        return ModelMaterial(name, None, {}, remark)
    return ModelMaterial(name, grade.name, stresses, _as_taken(name, grade.name, stresses, basis.units))


def is_plausible(key: str, stress: float) -> bool:
    """For the Fy or the Fu of a structural steel."""
    return FIELDS[key].least <= stress <= FIELDS[key].most


def _grade_called(name: str, shape: Shape | None, basis: Basis) -> _Grade:
    spelling = _FY_IN_NAME.sub("", name)
    claim = as_grade(name)
    if not is_grade(spelling) and claim and claim.grade:
        spelling = claim.grade
    try:
        require_grade(spelling)
        if shape is None:
            return _Grade(spelling, {})
        grade = get_grade(spelling, shape, basis.code)
    except InputError:
        return _Grade(None, {})
    return _Grade(grade.name, {"Fy": grade.Fy, "Fu": grade.Fu})


def _stresses_of_model(name: str, properties: Record, grade: _Grade) -> Stresses:
    """From the table of materials, or else from the name. Beside a grade's own, only those that are lower."""
    stresses: Stresses = {key: properties[key] for key in ("Fy", "Fu") if key in properties}
    claim = as_grade(name)
    if claim and claim.Fy and not claim.grade:
        stresses.setdefault("Fy", claim.Fy)
    if not grade.stresses:
        return stresses
    if in_name := _FY_IN_NAME.search(name):
        stresses.setdefault("Fy", float(in_name["ksi"]))
    return {key: stress for key, stress in stresses.items() if _is_lower(stress, grade.stresses[key])}


def _is_lower(stress: float, other: float) -> bool:
    return stress < other and not same_stress(stress, other)


def _as_taken(name: str, grade: str | None, stresses: Stresses, units: System) -> str:
    values = [f"{key} = {format_quantity(stress, STRESS, units, trim=True)}" for key, stress in stresses.items()]
    if not grade:
        return f"The model's material {name} has {' and '.join(values)}."
    if values:
        return f"The model's material {name} is taken as {grade}, with its own {' and '.join(values)}."
    return f"The model's material {name} is taken as {grade}."
