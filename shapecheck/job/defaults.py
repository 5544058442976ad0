"""What a job states once for all of its members: the grade, other usual values, and the defaults that it confirms."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Values
from shapecheck.catalog import Shape, get_grade, preferred_grade
from shapecheck.catalog.grades import is_made_for, require_grade
from shapecheck.catalog.properties import TYPES
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.aisc360.inputs import ONLY_FOR
from shapecheck.errors import InputError, Problems, suggest
from shapecheck.fields import Assumption, Sort, usual
from shapecheck.job.declaring import fields_of
from shapecheck.job.floor import Floor, FloorLoad
from shapecheck.job.given import GivenJob
from shapecheck.job.member import ColumnLoad
from shapecheck.job.schema import MEMBER_MODELS, Job
from shapecheck.job.table_options import ForcesOptions
from shapecheck.job.values import parse_value

GRADE = fields_of(Job)["grade"].default
METHOD = fields_of(Job)["method"].default
SDS = fields_of(Job)["SDS"].default
UP = fields_of(ForcesOptions)["up"].default
JOINTS = usual("braced")  # of a model whose joints are not given; no field states it, but a job can confirm it

_TYPES = (*TYPES, "WELDED_I", "BAR", "ROD")


def _usual_fields() -> tuple[str, ...]:
    defaults = [("grade", GRADE), ("method", METHOD), ("SDS", SDS), ("up", UP), ("joints", JOINTS)]
    for model in (*MEMBER_MODELS, ColumnLoad, Floor, FloorLoad):
        defaults += [(name, field.default) for name, field in fields_of(model).items()]
    return tuple(dict.fromkeys(name for name, default in defaults if default.sort is Sort.USUAL))


USUAL = _usual_fields()
"""The fields that `hinges_on` can name, and a job can confirm."""


class JobDefaults:
    def __init__(self, job: GivenJob, problems: Problems) -> None:
        self._code = job.spec.code
        self.values: dict[str, float] = {}
        self._grades: dict[str, str] = {}  # by type of shape; "*" for all
        self.confirmed = frozenset(job.spec.confirm)
        for name, field in FIELDS.items():
            typed = getattr(job.spec, name) if field.for_job else None
            if typed is not None and typed != type(job.spec).model_fields[name].default:
                with problems.catching(job.place(name)):
                    self.values[name] = parse_value(field, typed, job.spec.units)
        with problems.catching(job.place("grade")):
            self._read_grades(job.spec.grade)
        for name in sorted(self.confirmed - set(USUAL)):
            problems.add(f"{name[:40]!r} has no usual default to confirm.", suggest(name, USUAL), job.place("confirm"))

    def _read_grades(self, typed: str | dict[str, str] | None) -> None:
        if isinstance(typed, str):
            require_grade(typed)
            self._grades["*"] = typed
            return
        for shape_type, grade in (typed or {}).items():
            if shape_type.upper() not in _TYPES:
                raise InputError.of(f"{shape_type[:40]!r} is not a type of shape.", suggest(shape_type, _TYPES))
            require_grade(grade)
            self._grades[shape_type.upper()] = grade

    def confirms(self, assumption: Assumption) -> bool:
        return assumption.sort is Sort.USUAL and assumption.field in self.confirmed

    def grade_for(self, shape: Shape) -> str | None:
        """One grade for the whole job passes over the shapes that are not made in it, unless it is the weaker."""
        if (name := self._grades.get("*")) is None:
            return self._grades.get(shape.type)
        if is_made_for(name, shape):
            return name
        is_weaker = get_grade(name, shape, self._code).Fy < preferred_grade(shape, self._code).Fy
        return name if is_weaker else None

    def fill(self, fields: dict[str, Values], family: str, count: int) -> None:
        """Put the job's values in the blanks of these rows, all of one family."""
        for name, value in self.values.items():
            if family not in ONLY_FOR.get(name, {family}):
                continue
            blank = np.ones(count, dtype=np.bool_)
            # A K over 1 stands beside a typed Lc, which may have left it out. A beam works out its own lengths.
            yields_to = (ANALYSED,) if name in ("Kx", "Ky") and value > 1 else FIELDS[name].yields_to
            for own in fields.keys() & {name, *yields_to}:
                blank &= np.isnan(fields[own])
            fields[name] = np.where(blank, value, fields.get(name, np.nan))
