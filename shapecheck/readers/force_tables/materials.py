"""The steel that a material of an analysis model stands for."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from shapecheck.catalog import Shape, get_grade
from shapecheck.catalog.grades import require_grade
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.job.stresses import same_stress
from shapecheck.readers.notes.steel import as_grade, is_grade
from shapecheck.units import STRESS, format_quantity

_STRENGTH_IN_NAME = re.compile(r"(?:Fy|(?<=Gr[A-C]))([0-9]{2,3})$", re.IGNORECASE)  # A992Fy50, A500GrB46


class Material(NamedTuple):
    """With neither a grade nor stresses, the remark says why the member cannot pass."""

    grade: str | None
    stresses: dict[str, float]
    remark: str


def read_material(name: str, stated: Mapping[str, Any], shape: Shape | None, basis: Basis) -> Material:
    """A known grade, unless the model makes it weaker; otherwise the model's Fy and Fu, which `stated` may hold."""
    grade: str | None = None
    full: dict[str, float] = {}
    claim = as_grade(name)
    with suppress(InputError):
        typed = _STRENGTH_IN_NAME.sub("", name)
        if not is_grade(typed) and claim and claim.grade:
            typed = claim.grade
        require_grade(typed)
        known = get_grade(typed, shape, basis.code) if shape else None
        grade, full = (known.name, {"Fy": known.Fy, "Fu": known.Fu}) if known else (typed, {})
    stresses = {key: stated[key] for key in ("Fy", "Fu") if key in stated}
    if claim and claim.Fy and not claim.grade:
        stresses.setdefault("Fy", claim.Fy)
    if full and "Fy" not in stresses and (in_name := _STRENGTH_IN_NAME.search(name)):
        stresses["Fy"] = float(in_name[1])
    if full:
        stresses = {
            key: value for key, value in stresses.items() if value < full[key] and not same_stress(value, full[key])
        }
    Fy = stresses.get("Fy", full.get("Fy"))
    plausible = all(FIELDS[key].least <= value <= FIELDS[key].most for key, value in stresses.items())
    if not plausible or (Fy and stresses.get("Fu", Fy) < Fy):
        return Material(
            None, {}, f"The model's material {name} has the Fy or Fu of no structural steel. Give its grade."
        )
    if not grade and not Fy:
        cause = f"The model's material {name} is not a known grade, and the workbook does not give its Fy."
        return Material(None, {}, f"{cause} Give the grade or Fy in the job, or export the steel material data too.")
    shown = " and ".join(f"{key} = {format_quantity(v, STRESS, basis.units, trim=True)}" for key, v in stresses.items())
    taken = f"is taken as {grade}{f', with its own {shown}' * bool(shown)}" if grade else f"has {shown}"
    return Material(grade, stresses, f"The model's material {name} {taken}.")
