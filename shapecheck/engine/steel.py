"""Which shape, in which grade, each member is."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from shapecheck.catalog import Grade, Shape, family, get_grade, get_shape, get_shapes, preferred_grade
from shapecheck.catalog.grades import require_grade
from shapecheck.catalog.names import name_key
from shapecheck.codes.aisc360.families import CLOSED, family_of
from shapecheck.codes.aisc360.shapes import for_grade
from shapecheck.errors import MOST_PROBLEMS_SHOWN, InputError, Problem, Problems
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.given import GivenJob
from shapecheck.job.own_shapes import own_shapes
from shapecheck.job.roster import Entry, Roster
from shapecheck.job.rows import Indices, grown

NONE = -1
_MOST_SUGGESTED = 20


@dataclass(frozen=True)
class Steel:
    shape: Shape
    tabulated: Shape  # before the grade changed its wall
    grade: Grade
    family: str
    preferred: bool  # the grade was not given


class SteelList:
    """Every shape-and-grade that the job uses, and the one that each member has."""

    def __init__(self, job: GivenJob, roster: Roster, problems: Problems, *, sizing: bool = False) -> None:
        self.job = job
        self.roster = roster
        self.problems = problems
        self.sizing = sizing
        self.steels: list[Steel] = []
        self.options: dict[int, tuple[Shape, ...]] = {}  # of each member that is to be sized, lightest first
        self.defaults = JobDefaults(job, problems)
        self._own = own_shapes(job, problems)
        self._known = dict(self._own)
        self._families: dict[str | tuple[str, ...], tuple[Shape, ...]] = {}
        self._unknown: dict[str, tuple[Problem, ...]] = {}
        self._positions: dict[tuple[str, str, tuple[str, ...], str | None], int] = {}
        self._of_member: Indices = np.zeros(0, dtype=np.intp)

    def of_members(self) -> Indices:
        """For each entry of the roster, its position in `steels`, or NONE."""
        start = len(self._of_member)
        entries = self.roster.entries
        if start < len(entries):
            self._of_member = grown(self._of_member, len(entries), NONE)
            names = {entry.shape for entry in entries[start:] if isinstance(entry.shape, str)}
            self._known |= get_shapes(names.union(self.job.spec.chosen.values()) - self._known.keys())
            for index, entry in enumerate(entries[start:], start):
                if entry.id in self.job.spec.chosen:
                    self._take_chosen(entry)
                try:
                    self._of_member[index] = self._resolve(index, entry)
                except InputError:
                    if not entry.unchecked and not (entry.damaged and not entry.shape):
                        with self.problems.catching(entry.place.at("shape")):
                            raise
                        if entry.grade:
                            with self.problems.catching(entry.place.at("grade")):
                                require_grade(entry.grade)
                        if len(self._unknown) > MOST_PROBLEMS_SHOWN:
                            break
        return self._of_member

    def of_member(self, index: int) -> Steel | None:
        position = self.of_members()[index]
        return None if position == NONE else self.steels[position]

    def assign(self, member: int, position: int) -> None:
        self.of_members()[member] = position

    def position(self, shape: Shape, grade_name: str | None) -> int:
        key = (shape.name, shape.provenance, shape.notes, grade_name)
        if key not in self._positions:
            code = self.job.spec.code
            named = grade_name or self.defaults.grade_for(shape)
            grade = preferred_grade(shape, code) if named is None else get_grade(named, shape, code)
            self.steels.append(Steel(for_grade(shape, grade.name), shape, grade, family_of(shape), named is None))
            self._positions[key] = len(self.steels) - 1
        return self._positions[key]

    def adverse_position(self, position: int) -> int:
        """The same shape in the weaker grade that is often met; NONE if its grade was given, or is no stronger."""
        steel = self.steels[position]
        if not steel.preferred:
            return NONE
        weaker = self.position(steel.tabulated, "A500 Gr. B" if steel.family in CLOSED else "A36")
        return weaker if self.steels[weaker].grade.Fy < steel.grade.Fy else NONE

    @property
    def names_method(self) -> bool:
        """Whether the job says which method its forces are for: outright, by their names, or by its own factors."""
        spec = self.job.spec
        is_factored = any(factor > 1 for each in spec.combinations for factor in each.factors.values())
        return "method" in spec.model_fields_set or self.roster.names_method or is_factored

    def _take_chosen(self, entry: Entry) -> None:
        """A shape that is named after sizing, in the job or its schedule, must not be passed over in silence."""
        named = self._known.get(entry.shape) if isinstance(entry.shape, str) else None
        entry.shape = self.job.spec.chosen[entry.id]
        if named and (chosen := self._known.get(entry.shape)) and chosen.name != named.name:
            entry.warnings += (f"{chosen.name} is checked in place of {named.name}, since [chosen] names it.",)

    def _resolve(self, index: int, entry: Entry) -> int:
        if not entry.shape:
            raise InputError.of("The member has no shape.", "Give one, such as W14X99.")
        if isinstance(entry.shape, str) and entry.shape in self._known:
            shape = self._known[entry.shape]
        elif entry.shape in self.job.spec.shapes:
            return NONE  # its own problem has been reported
        else:
            options = self._options(entry.shape)
            if not self.sizing:
                typed = entry.shape if isinstance(entry.shape, str) else list(entry.shape)
                cause = f"{typed!r} is a choice of shapes, not one shape."
                raise InputError.of(cause, f"Name one, such as {options[0].name}, or run `shapecheck size`.")
            self.options[index] = options
            shape = options[0]
        try:
            return self.position(shape, entry.grade)
        except InputError:
            self.options.pop(index, None)
            with self.problems.catching(entry.place.at("grade")):
                raise
        return NONE

    def _options(self, typed: str | tuple[str, ...]) -> tuple[Shape, ...]:
        if typed not in self._families:
            found: dict[str, Shape] = {}
            names = [*map(str.strip, typed.replace(";", ",").split(",") if isinstance(typed, str) else typed)]
            for name in [name for name in names if name] or names:
                shapes = [self._own[name]] if name in self._own else self._named(name)
                found |= {shape.name: shape for shape in shapes}
            self._families[typed] = tuple(sorted(found.values(), key=lambda shape: shape.properties["W"]))
        return self._families[typed]

    def _named(self, name: str) -> list[Shape]:
        """Finding the nearest names is slow, so it is done once for a name, and for the first few only."""
        if name not in self._unknown:
            try:
                if shapes := family(name) or list(get_shapes([name]).values()):
                    return shapes
                if own := next((own for own in self._own if name_key(own) == name_key(name)), None):
                    raise InputError.of(f"No shape is called {name!r}.", f"Did you mean the job's own {own}?")
                if len(self._unknown) < _MOST_SUGGESTED:
                    return [get_shape(name)]
                raise InputError.of(f"No one shape is called {name[:80]!r}.", "List the shapes with: shapecheck find")
            except InputError as error:
                self._unknown[name] = error.problems
        raise InputError(self._unknown[name])
