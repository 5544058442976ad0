"""Every shape-and-grade that a job uses, and the one that each member has."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from shapecheck.catalog import Shape, get_grade, preferred_grade
from shapecheck.codes.aisc360.batch import Edition
from shapecheck.codes.aisc360.families import CLOSED, family_of
from shapecheck.codes.aisc360.shapes import for_grade
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.rows import Indices
from shapecheck.job.steel import NO_STEEL, Steel


class SteelList:
    """Rows refer to a steel by its position in `steels`."""

    def __init__(self, code: Edition, defaults: JobDefaults) -> None:
        self._code = code
        self._defaults = defaults
        self._positions: dict[tuple[str, str, tuple[str, ...], str | None], int] = {}
        self.steels: list[Steel] = []
        self.of_members: Indices = np.zeros(0, dtype=np.intp)  # NO_STEEL for one without a shape

    def restore(self, steels: Sequence[Steel], of_members: Indices) -> None:
        """As an earlier run left it."""
        self.steels = list(steels)
        self.of_members = of_members

    def of_member(self, index: int) -> Steel | None:
        position = self.of_members.item(index)
        return None if position == NO_STEEL else self.steels[position]

    def position(self, shape: Shape, grade_name: str | None) -> int:
        key = (shape.name, shape.provenance, shape.notes, grade_name)
        if key not in self._positions:
            self.steels.append(self._steel(shape, grade_name or self._defaults.grade_for(shape)))
            self._positions[key] = len(self.steels) - 1
        return self._positions[key]

    def _steel(self, shape: Shape, grade_name: str | None) -> Steel:
        grade = preferred_grade(shape, self._code) if grade_name is None else get_grade(grade_name, shape, self._code)
        return Steel(for_grade(shape, grade.name), shape, grade, family_of(shape), is_assumed=grade_name is None)

    def weaker(self, position: int) -> int:
        """The same shape in the weaker grade that is often met; NO_STEEL if its grade was given, or is no stronger."""
        steel = self.steels[position]
        if not steel.is_assumed:
            return NO_STEEL
        weaker = self.position(steel.tabulated, "A500 Gr. B" if steel.family in CLOSED else "A36")
        return weaker if self.steels[weaker].grade.Fy < steel.grade.Fy else NO_STEEL
