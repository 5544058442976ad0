"""The steel of a member of a force table, from its entry, the job, the model and any notes."""

from __future__ import annotations

from collections.abc import Sequence

from shapecheck.catalog import Shape, get_grade
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Entry
from shapecheck.readers.force_tables.assignments import Assignments, Frame
from shapecheck.readers.force_tables.materials import Material, read_material
from shapecheck.readers.notes.steel import is_grade
from shapecheck.readers.notes.steel_choice import SteelNotes
from shapecheck.units import STRESS, format_quantity

Stresses = dict[str, float]  # Fy and Fu, where they are not those of the entry's grade


class ModelSteel:
    def __init__(self, job: GivenJob, model: Assignments, defaults: JobDefaults, notes: Sequence[SteelNotes]) -> None:
        self._job = job
        self._model = model
        self._defaults = defaults
        self._notes = [each for each in notes if each]
        self._materials: dict[tuple[str, str], Material] = {}

    def take(self, entry: Entry, frame: Frame, shape: Shape | None) -> Stresses:
        """For an entry without an Fy. Sets its grade, if it has none. `shape` is None for one of the job's own."""
        if entry.grade:
            self._warn_of_weaker_material(entry, frame, shape)
            return self._overwritten(entry, frame, shape, entry.grade, {})
        stresses = self._of_material(entry, frame, shape)
        job_grade = self._defaults.grade_for(shape) if shape else None
        stresses = self._overwritten(entry, frame, shape, job_grade, stresses)
        return self._lowered_by_notes(entry, shape, stresses) if shape else stresses

    def _material(self, frame: Frame, shape: Shape | None) -> tuple[str, Material] | None:
        name = frame.material or self._model.sections.get(frame.section or "", {}).get("material")
        if name is None:
            return None
        if (key := (name, shape.name if shape else "")) not in self._materials:
            self._materials[key] = read_material(name, self._model.steels.get(name, {}), shape, self._job.basis)
        return name, self._materials[key]

    def _warn_of_weaker_material(self, entry: Entry, frame: Frame, shape: Shape | None) -> None:
        if found := self._material(frame, shape):
            name, material = found
            of_model = material.stresses.get("Fy") or self._yield_stress(material.grade, shape)
            if 0 < of_model < 0.99 * self._yield_stress(entry.grade, shape):
                entry.warnings += (f"The job's {entry.grade} is used, though the model's material, {name}, is weaker.",)

    def _of_material(self, entry: Entry, frame: Frame, shape: Shape | None) -> Stresses:
        """The model's own material stands, unless the job's grade is weaker or the material is not known."""
        if (found := self._material(frame, shape)) is None:
            return {}
        name, material = found
        if shape and (job_grade := self._defaults.grade_for(shape)):
            of_model = material.stresses.get("Fy") or self._yield_stress(material.grade, shape)
            of_job = get_grade(job_grade, shape, self._job.spec.code)
            if not of_model or of_job.Fy < of_model:
                entry.assumptions += (
                    f"The job's grade, {of_job.name}, is taken in place of the model's material {name}.",
                )
                return {}
        entry.grade = material.grade
        if material.grade or material.stresses:
            entry.assumptions += (material.remark,)
        elif "Fy" not in frame.overwrites:
            entry.unchecked += (material.remark,)
        return dict(material.stresses)

    def _overwritten(
        self, entry: Entry, frame: Frame, shape: Shape | None, stated: str | None, stresses: Stresses
    ) -> Stresses:
        """An overwrite of Fy may lower a grade that the job states, and never raise it."""
        Fy = frame.overwrites.get("Fy")
        if Fy is None or 0 < self._yield_stress(stated, shape) <= Fy:
            return stresses
        if not FIELDS["Fy"].least <= Fy <= FIELDS["Fy"].most:
            entry.unchecked += ("The model overwrites Fy with that of no structural steel. Give its Fy.",)
            return stresses
        entry.assumptions += (
            f"The model overwrites Fy with {format_quantity(Fy, STRESS, self._job.spec.units, trim=True)}.",
        )
        return {"Fy": Fy} if stresses.get("Fu", 0) < Fy else stresses | {"Fy": Fy}

    def _lowered_by_notes(self, entry: Entry, shape: Shape, stresses: Stresses) -> Stresses:
        for notes in self._notes:
            so_far = stresses.get("Fy") or self._yield_stress(entry.grade, shape)
            claim = notes.steel_for(shape)
            if claim and not 0 < so_far <= notes.yield_stress(claim, shape):
                entry.grade = claim.grade
                stresses = {"Fy": claim.Fy} if claim.Fy else {}
        return stresses

    def _yield_stress(self, grade: str | None, shape: Shape | None) -> float:
        """0 if it is not known."""
        return get_grade(grade, shape, self._job.spec.code).Fy if grade and shape and is_grade(grade) else 0.0
