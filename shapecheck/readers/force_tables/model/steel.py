"""The steel of a member of a force table, from its entry, the job, the model and any notes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from shapecheck.catalog import Shape, get_grade
from shapecheck.fields import Origin
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Entry
from shapecheck.readers.force_tables.model.assignments import Assignments, Frame
from shapecheck.readers.force_tables.model.materials import ModelMaterial, Stresses, is_plausible, read_material
from shapecheck.readers.notes.steel import is_grade
from shapecheck.readers.notes.steel_choice import SteelNotes
from shapecheck.units import STRESS, format_quantity

_CLEARLY_WEAKER = 0.99


class OwnStresses(NamedTuple):
    """A member's Fy and Fu, where they are not those of its grade."""

    values: Stresses
    origin: Origin


class ModelSteel:
    """Throughout, `shape` is None for one of the job's own, which is not in the catalog."""

    def __init__(
        self, job: GivenJob, assignments: Assignments, defaults: JobDefaults, notes: Sequence[SteelNotes]
    ) -> None:
        self._job = job
        self._assignments = assignments
        self._defaults = defaults
        self._notes = [of_table for of_table in notes if of_table]
        self._materials: dict[tuple[str, str], ModelMaterial] = {}  # by the names of the material and the shape

    def take(self, entry: Entry, frame: Frame, shape: Shape | None) -> OwnStresses:
        """For an entry without an Fy. Sets its grade, if it has none, and adds the remarks that explain it."""
        material = self._material_of(frame, shape)
        if entry.grade:
            if material:
                self._warn_if_weaker(material, entry, shape)
            return OwnStresses(self._with_overwrite({}, entry, frame, shape, entry.grade), Origin.MODEL)

        job_grade = self._defaults.grade_for(shape) if shape else None
        stresses = self._take_material(material, entry, frame, shape) if material else {}
        stresses = self._with_overwrite(stresses, entry, frame, shape, job_grade)
        of_model = OwnStresses(stresses, Origin.MODEL)
        return self._lowered_by_notes(of_model, entry, shape) if shape else of_model

    def _material_of(self, frame: Frame, shape: Shape | None) -> ModelMaterial | None:
        name = self._assignments.material_of(frame)
        if name is None:
            return None
        key = (name, shape.name if shape else "")
        if key not in self._materials:
            self._materials[key] = read_material(name, self._assignments.steels.get(name, {}), shape, self._job.basis)
        return self._materials[key]

    def _warn_if_weaker(self, material: ModelMaterial, entry: Entry, shape: Shape | None) -> None:
        if 0 < self._Fy_of(material, shape) < _CLEARLY_WEAKER * self._Fy_of_grade(entry.grade, shape):
            entry.warnings += (
                f"The job's {entry.grade} is used, though the model's material, {material.name}, is weaker.",
            )

    def _take_material(self, material: ModelMaterial, entry: Entry, frame: Frame, shape: Shape | None) -> Stresses:
        """The model's own material stands, unless the job's grade is weaker or the material is not known."""
        if shape and (job_grade := self._defaults.grade_for(shape)):
            Fy_of_model = self._Fy_of(material, shape)
            of_job = get_grade(job_grade, shape, self._job.spec.code)
            if not Fy_of_model or of_job.Fy < Fy_of_model:
                entry.assumptions += (
                    f"The job's grade, {of_job.name}, is taken in place of the model's material {material.name}.",
                )
                return {}

        _set_grade(entry, material.grade, Origin.MODEL)
        if material.grade or material.stresses:
            entry.assumptions += (material.remark,)
        elif "Fy" not in frame.overwrites:
            entry.unchecked += (material.remark,)
        return dict(material.stresses)

    def _with_overwrite(
        self, stresses: Stresses, entry: Entry, frame: Frame, shape: Shape | None, job_grade: str | None
    ) -> Stresses:
        """An overwrite of Fy may lower a grade that the job states, and never raise it."""
        Fy = frame.overwrites.get("Fy")
        if Fy is None or 0 < self._Fy_of_grade(job_grade, shape) <= Fy:
            return stresses
        if not is_plausible("Fy", Fy):
            entry.unchecked += ("The model overwrites Fy with that of no structural steel. Give its Fy.",)
            return stresses
        shown = format_quantity(Fy, STRESS, self._job.spec.units, trim=True)
        entry.assumptions += (f"The model overwrites Fy with {shown}.",)
        if stresses.get("Fu", 0) < Fy:
            return {"Fy": Fy}
        return stresses | {"Fy": Fy}

    def _lowered_by_notes(self, stresses: OwnStresses, entry: Entry, shape: Shape) -> OwnStresses:
        """A note's steel is taken if it is weaker than the model's, or if the model gives none."""
        for notes in self._notes:
            Fy_so_far = stresses.values.get("Fy") or self._Fy_of_grade(entry.grade, shape)
            claim = notes.steel_for(shape)
            if claim and not 0 < Fy_so_far <= notes.yield_stress(claim, shape):
                _set_grade(entry, claim.grade, Origin.NOTE)
                stresses = OwnStresses({"Fy": claim.Fy} if claim.Fy else {}, Origin.NOTE)
        return stresses

    def _Fy_of(self, material: ModelMaterial, shape: Shape | None) -> float:
        """0 if it is not known."""
        return material.stresses.get("Fy") or self._Fy_of_grade(material.grade, shape)

    def _Fy_of_grade(self, grade: str | None, shape: Shape | None) -> float:
        """0 if it is not known."""
        return get_grade(grade, shape, self._job.spec.code).Fy if grade and shape and is_grade(grade) else 0.0


def _set_grade(entry: Entry, grade: str | None, origin: Origin) -> None:
    entry.grade = grade
    if grade:
        entry.origins["grade"] = origin
    else:
        entry.origins.pop("grade", None)
