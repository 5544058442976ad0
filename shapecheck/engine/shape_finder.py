"""From the shape that each member names to its steel; or, in sizing, to the shapes that it may have."""

from __future__ import annotations

from shapecheck.catalog import Shape, family, get_shape, get_shapes
from shapecheck.catalog.grades import require_grade
from shapecheck.catalog.names import name_key
from shapecheck.engine.run import Run
from shapecheck.errors import MOST_PROBLEMS_SHOWN, InputError, Problem
from shapecheck.job.designation import read_designation
from shapecheck.job.own_shapes import own_shapes
from shapecheck.job.roster import Entry
from shapecheck.job.rows import grown
from shapecheck.job.steel import NO_STEEL

_MOST_SUGGESTED = 20


class ShapeFinder:
    def __init__(self, run: Run, *, sizing: bool) -> None:
        self._run = run
        self._sizing = sizing
        self._own = own_shapes(run.job, run.problems)
        self._known = dict(self._own)
        self._chosen = {
            member: name if name in run.job.spec.shapes else read_designation(name).shape
            for member, name in run.job.spec.chosen.items()
        }
        self._families: dict[str | tuple[str, ...], tuple[Shape, ...]] = {}
        self._unknown: dict[str, tuple[Problem, ...]] = {}
        self.choices: dict[int, tuple[Shape, ...]] = {}  # of each member that is to be sized, lightest first

    def find_for_new_members(self) -> None:
        """Gives a steel to each member that has joined the roster since the last call."""
        steel_list = self._run.steel_list
        entries = self._run.roster.entries
        start = len(steel_list.of_members)
        if start == len(entries):
            return
        steel_list.of_members = grown(steel_list.of_members, len(entries), NO_STEEL)

        chosen = self._chosen
        names = {entry.shape for entry in entries[start:] if isinstance(entry.shape, str)}
        self._known |= get_shapes(names.union(chosen.values()) - self._known.keys())
        for index, entry in enumerate(entries[start:], start):
            if entry.id in chosen:
                self._take_chosen(entry, chosen[entry.id])
            try:
                steel_list.of_members[index] = self._position_for(index, entry)
            except InputError as error:
                if _may_lack_a_shape(entry):
                    continue
                self._report(entry, error)
                if len(self._unknown) > MOST_PROBLEMS_SHOWN:
                    break

    def _report(self, entry: Entry, error: InputError) -> None:
        problems = self._run.problems
        with problems.catching(entry.place.at("shape")):
            raise error
        if entry.grade:
            with problems.catching(entry.place.at("grade")):
                require_grade(entry.grade)

    def _take_chosen(self, entry: Entry, name: str) -> None:
        """A shape that is named after sizing, in the job or its schedule, must not be passed over in silence."""
        named = self._known.get(entry.shape) if isinstance(entry.shape, str) else None
        chosen = self._known.get(name)
        entry.shape = name
        if named and chosen and chosen.name != named.name:
            entry.warnings += (f"{chosen.name} is checked in place of {named.name}, since [chosen] names it.",)

    def _position_for(self, index: int, entry: Entry) -> int:
        if not entry.shape:
            raise InputError.of("The member has no shape.", "Give one, such as W14X99.")
        if isinstance(entry.shape, str) and entry.shape in self._known:
            shape = self._known[entry.shape]
        elif entry.shape in self._run.job.spec.shapes:
            return NO_STEEL  # its own problem has been reported
        else:
            self.choices[index] = self._choices(entry.shape)
            shape = self.choices[index][0]
            entry.is_sized = True

        try:
            return self._run.steel_list.position(shape, entry.grade)
        except InputError:
            self.choices.pop(index, None)
            with self._run.problems.catching(entry.place.at("grade")):
                raise
        return NO_STEEL

    def _choices(self, typed: str | tuple[str, ...]) -> tuple[Shape, ...]:
        if typed not in self._families:
            shapes = {shape.name: shape for name in _names_in(typed) for shape in self._shapes_called(name)}
            self._families[typed] = tuple(sorted(shapes.values(), key=lambda shape: shape.properties["W"]))
        choices = self._families[typed]
        if not self._sizing:
            shown = typed if isinstance(typed, str) else list(typed)
            cause = f"{shown!r} is a choice of shapes, not one shape."
            raise InputError.of(cause, f"Name one, such as {choices[0].name}, or run `shapecheck size`.")
        return choices

    def _shapes_called(self, name: str) -> list[Shape]:
        if name in self._own:
            return [self._own[name]]
        if name not in self._unknown:
            try:
                return family(name) or list(get_shapes([name]).values()) or [self._misspelt(name)]
            except InputError as error:
                self._unknown[name] = error.problems
        raise InputError(self._unknown[name])

    def _misspelt(self, name: str) -> Shape:
        """Raises, with the nearest names. Finding those is slow, so it is done for the first few only."""
        for own_name in self._own:
            if name_key(own_name) == name_key(name):
                raise InputError.of(f"No shape is called {name!r}.", f"Did you mean the job's own {own_name}?")
        if len(self._unknown) < _MOST_SUGGESTED:
            return get_shape(name)
        raise InputError.of(f"No one shape is called {name[:80]!r}.", "List the shapes with: shapecheck find")


def _may_lack_a_shape(entry: Entry) -> bool:
    """It is unchecked anyway; or its shape was at fault, and that has been reported."""
    return bool(entry.unchecked) or (entry.damaged and not entry.shape)


def _names_in(typed: str | tuple[str, ...]) -> list[str]:
    parts = typed.replace(";", ",").split(",") if isinstance(typed, str) else typed
    names = [part.strip() for part in parts]
    return [name for name in names if name] or names
