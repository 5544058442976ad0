"""What a job states once for all of its members: the grade, other usual values, and the defaults that it confirms."""

from __future__ import annotations

import numpy as np

from shapecheck.aisc360.batch import ANALYSED
from shapecheck.aisc360.defaults import Default, Sort, usual
from shapecheck.aisc360.fields import FIELDS
from shapecheck.aisc360.inputs import ONLY_FOR
from shapecheck.calc import Values
from shapecheck.catalog import Shape, get_grade, preferred_grade
from shapecheck.catalog.grades import is_made_for, require_grade
from shapecheck.catalog.properties import TYPES
from shapecheck.errors import InputError, Problems, suggest
from shapecheck.jobs.beams.defaults import BEAM_DEFAULTS, COLUMN_LOAD_DEFAULTS, SDS
from shapecheck.jobs.load import LoadedJob
from shapecheck.jobs.values import parse_value

GRADE = usual("the preferred grade")
METHOD = usual("LRFD")
UP = usual("Y")  # of a STAAD.Pro model
JOINTS = usual("braced")  # of a model whose joints are not given
_TYPES = (*TYPES, "WELDED_I", "BAR", "ROD")
_DECLARED: list[tuple[str, Default]] = [
    ("grade", GRADE),
    ("method", METHOD),
    ("SDS", SDS),
    ("up", UP),
    ("joints", JOINTS),
    *((name, field.default) for name, field in FIELDS.items()),
    *BEAM_DEFAULTS.items(),
    *COLUMN_LOAD_DEFAULTS.items(),
]
USUAL = tuple(dict.fromkeys(name for name, default in _DECLARED if default.sort is Sort.USUAL))
"""The fields that `hinges_on` can name, and a job can confirm."""


class JobDefaults:
    def __init__(self, job: LoadedJob, problems: Problems) -> None:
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
