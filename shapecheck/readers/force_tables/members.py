"""The members of a force table, each with the shape and lengths that the job or the workbook gives it."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shapecheck.catalog import Shape, family, get_shapes
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import Place, Problems
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.roster import Entry, Roster, in_the_model
from shapecheck.job.rows import Rows, RowView, first_of_each, grown
from shapecheck.job.values import LOADS
from shapecheck.readers.books import Tables
from shapecheck.readers.force_tables.assignments import Frame
from shapecheck.readers.force_tables.cases import listed
from shapecheck.readers.force_tables.layouts import STAAD
from shapecheck.readers.force_tables.lengths import AT_EVERY_JOINT, ModelLengths
from shapecheck.readers.force_tables.model_joints import Run
from shapecheck.readers.force_tables.sections import Comparison, compare_section
from shapecheck.readers.force_tables.steel import ModelSteel
from shapecheck.readers.notes.steel_choice import SteelNotes
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices
from shapecheck.readers.tables.wildcards import Patterns, is_pattern

NO_ROWS = "The force table has no design forces for this member."
_SYMMETRIC = {"W", "M", "S", "HP", "C", "MC", "HSS", "PIPE"}  # about x
_UPRIGHT = 0.7  # the cosine of a local axis's angle, down to which axis 2 still points to the top
_NONE = -1


class Traits(NamedTuple):
    """By member."""

    symmetric: Flags
    angle: Flags
    upright: Flags
    turned: Flags  # the table's strong axis is the shape's y
    rolled: Flags  # the table's top is not the member's
    weight: Floats  # in kips an inch; 0 if it is not known


class Members:
    """`described` and `given` are the job's and the schedule's entries and their rows, patterns among them."""

    def __init__(
        self,
        tables: Tables,
        described: Roster,
        given: Rows,
        notes: list[SteelNotes],
        roster: Roster,
        problems: Problems,
    ) -> None:
        job = tables.job
        model = tables.model.assignments
        self.runs: dict[int, Run] = {}  # of the members whose moment diagram goes on through other frames
        self._all_runs = tables.model.runs
        self._assumes_Y_up = tables.forces[0].layout.name == STAAD.name and not tables.forces_options.up
        self._job = job
        self._described = described
        self._given = given
        self._model = model
        self._roster = roster
        self._problems = problems
        self._defaults = JobDefaults(job, problems)
        self._renamed = job.spec.forces.sections if job.spec.forces else {}
        self._patterns = Patterns((index, e.id) for index, e in enumerate(described.entries) if is_pattern(e.id))
        self._source: list[int] = []  # by member, its entry in `described`
        self._length: list[float] = []
        self._type: list[str] = []
        self._weight: list[float] = []
        self._upright = bytearray()  # by member, 1 for a column or a brace
        self._turned: set[int] = set()
        self._rolled: set[int] = set()
        self._comparisons: dict[tuple[str, str], Comparison] = {}
        self._labels: dict[int, str] = {}
        self._fields: dict[str, Floats] = {}
        self._traits: Traits | None = None
        first = first_of_each(given.member, np.arange(len(given)))
        self._first = np.full(len(described.entries) + 1, _NONE, dtype=np.intp)
        self._first[given.member[first]] = first
        self._gather_descriptions()
        names = {entry.shape for entry in described.entries} | {frame.section for frame in model.frames.values()}
        names |= {*self._renamed.values(), *job.spec.chosen.values()}
        self._shapes: dict[str, Shape | None] = dict(get_shapes({name for name in names if isinstance(name, str)}))
        self._steel = ModelSteel(job, model, self._defaults, notes)
        # By field and member, what the model or a note adds to its entry. NaN takes the entry's own value away.
        self._modelled: dict[str, dict[int, float]] = defaultdict(dict)
        for entry in described.entries:
            if not is_pattern(entry.id) and "/" not in entry.id:
                self._enter(entry.id, None, entry.place)

    def _gather_descriptions(self) -> None:
        """A row without forces describes its member wherever it stands, so it fills the blanks of the first."""
        given = self._given
        describes = ~self._given.has_forces()
        first = self._first[given.member]
        for name in sorted(given.fields.keys() & FIELDS.keys()):
            values = given.fields[name] = given.fields[name].copy()
            stated = describes & ~np.isnan(values)
            late = first_of_each(given.member, np.flatnonzero(stated & np.isnan(values[first])))
            if not FIELDS[name].per_row:
                values[first[late]] = values[late]
            for index in np.unique(given.member[stated & (values != values[first])]).tolist():
                self._described.entries[index].unchecked += (
                    f"Its rows give different values of {name}, and the force table takes one. Give it once, first.",
                )

    def index(self, name: str, label: str | None, place: Place, *, upright: bool = False) -> int:
        """The member that the table calls `name`, entered if it is new. `label` is its story and label."""
        if name.endswith(".0") and name[:-2].isdigit() and name not in self._roster.index:
            name = name[:-2]  # a whole number that has been through a column of floats
        index = self._roster.index.get(name)
        if index is None:
            limits.require_within(len(self._source) + 1, limits.MEMBERS, "or more members", Place(place.file))
            index = self._enter(name, label, place)
        entry = self._roster.entries[index]
        if entry.loads:
            cause = "The member has `loads` of its own and is in the force table too."
            self._problems.add(cause, "Remove its loads, or give it another id.", entry.place)
        if label and label != name and index not in self._labels:
            self._labels[index] = label
            entry.label = entry.label or label
            entry.note = in_the_model(label) + (f"\n{entry.note}" if entry.note else "")
        if upright:
            self._upright[index] = 1
        return index

    def fields(self) -> dict[str, Floats]:
        """By member, all that describes it: the first row of its entry, and the model's length and stresses."""
        if len(self._fields.get("L", ())) < len(self._source) or not self._fields:
            first = self._first[np.array(self._source, dtype=np.intp)]
            # The Cb of a row that has forces of its own is for those forces alone.
            has_forces = np.append(self._given.has_forces(), False)[first]
            for name in (self._given.fields.keys() & FIELDS.keys()) - set(LOADS):
                values = np.append(self._given.fields[name], np.nan)[first]
                self._fields[name] = np.where(has_forces, np.nan, values) if FIELDS[name].per_row else values
            stated = self._fields["L"] if "L" in self._given.fields else np.nan
            self._fields["L"] = np.where(np.isnan(stated), np.array(self._length), stated)
            for name, by_member in ((name, each) for name, each in self._modelled.items() if each):
                values = self._fields[name] if name in self._given.fields else np.full(len(first), np.nan)
                at = np.array(list(by_member), dtype=np.intp)
                modelled = np.array(list(by_member.values()))
                values[at] = np.where(np.isnan(values[at]) | np.isnan(modelled), modelled, values[at])
                self._fields[name] = values
            self._fields = {name: v for name, v in self._fields.items() if name == "L" or not np.isnan(v).all()}
        return self._fields

    def traits(self) -> Traits:
        if self._traits is None or len(self._traits.angle) < len(self._type):
            symmetric = np.array([kind in _SYMMETRIC for kind in self._type], dtype=bool)
            angle = np.array([kind == "L" for kind in self._type], dtype=bool)
            turned = self._flags(self._turned)
            self._traits = Traits(
                symmetric, angle, symmetric, turned, turned | self._flags(self._rolled), np.array(self._weight)
            )
        return self._traits._replace(upright=np.array(self._upright, dtype=bool))

    def _flags(self, members: set[int]) -> Flags:
        flags = np.zeros(len(self._type), dtype=bool)
        flags[list(members)] = True
        return flags

    def remaining(self, has_rows: Flags, place: Place) -> Rows:
        """Enters the members that the table never named. Gives the job's own rows, and one for each with none."""
        roster = self._roster
        used = set(self._source)
        for frame in self._model.frames.values():
            if frame.id not in roster.index and frame.label not in roster.index:
                used.add(self._source[self.index(frame.id, frame.label, place)])
        idle = [entry for index, entry in enumerate(self._described.entries) if index not in used]
        for entry in idle:
            if not is_pattern(entry.id):
                self._enter(entry.id, None, entry.place)
        if unmatched := [entry.id for entry in idle if is_pattern(entry.id)]:
            roster.warnings.append(f"No member takes its description from {listed(unmatched)}.")
        rests_on_joints = any("joints" in entry.assumed and entry.id not in self._all_runs for entry in roster.entries)
        if rests_on_joints and "joints" not in self._defaults.confirmed:
            roster.warnings.append(AT_EVERY_JOINT)

        given = self._given
        source = np.array(self._source, dtype=np.intp)
        by_case = np.array([bool(entry.loads) for entry in self._described.entries], dtype=bool)
        own = np.flatnonzero(given.has_forces() | by_case[given.member])
        own = own[np.argsort(given.member[own], kind="stable")]
        start, stop = (np.searchsorted(given.member[own], source, side) for side in ("left", "right"))
        member = np.repeat(np.arange(len(source)), stop - start)
        rows = given[own[start[member] + np.arange(len(member)) - np.searchsorted(member, member)]]
        codes = np.array([roster.combo(name) for name in self._described.combos], dtype=np.intp)
        modelled = {
            name: np.where(np.isnan(rows.column(name)), values[member], rows.column(name))
            for name, values in self.fields().items()
            if name == "L" or (name in self._modelled and not FIELDS[name].per_row)
        }
        rows = Rows(member, codes[rows.combo], rows.fields | modelled)

        without: Indices = np.flatnonzero(~grown(has_rows, len(source), False) & (stop == start))
        labels = {label.rpartition("/")[2] for label in self._labels.values()}
        for entry in (roster.entries[index] for index in without.tolist()):
            hint = f" To describe the members with this label, write */{entry.id}." * (entry.id in labels)
            entry.unchecked += (NO_ROWS + hint,)
        described = {name: values[without] for name, values in self.fields().items()}
        return Rows.join([rows, Rows(without, np.zeros_like(without), described)])

    def _enter(self, name: str, label: str | None, place: Place) -> int:
        frame = self._model.frames.get(name) or self._model.by_label.get(label or name) or Frame(name)
        source = self._entry_for(name, label or frame.label)
        entry = Entry(name, place=place) if source == _NONE else self._described.entries[source]
        if entry.id != name:
            entry = replace(entry, id=name, place=replace(entry.place, item=f"member {name[:120]}"))
        elif source == _NONE:
            entry.place = replace(place, item=f"member {name[:120]}")
        entry.shape = self._job.spec.chosen.get(name, entry.shape)
        shape = self._own_shape(entry, frame) if entry.shape else self._model_shape(entry, frame)
        index = len(self._source)
        stated = (
            {} if source == _NONE or self._first[source] == _NONE else RowView(self._given.fields, self._first[source])
        )
        if shape and self._is_turned(entry, frame, shape):
            self._turned.add(index)
        if frame.angle and math.cos(math.radians(frame.angle)) < _UPRIGHT:
            self._rolled.add(index)
        if frame.is_curved:
            entry.unchecked += ("The frame is curved, and only straight members are checked.",)
        if "Fy" in stated and "Fy" in frame.overwrites:
            entry.warnings += ("The job's Fy is used, and not that of the model's overwrites.",)
        elif "Fy" not in stated and (shape or entry.shape in self._job.spec.shapes):
            self._add(self._steel.take(entry, frame, shape))
        if frame.id in self._model.frames:
            self._take_lengths(entry, frame, shape, stated)
        if self._assumes_Y_up:
            entry.assumed += ("up",)
        self._source.append(source)
        self._upright.append(0)
        self._length.append(frame.length)
        self._type.append(shape.type if shape else "")
        self._weight.append(shape.properties.get("W", 0) / 12_000 if shape else 0)
        return self._roster.add(entry)

    def _add(self, values: Mapping[str, float]) -> None:
        """To the member that is being entered."""
        for name, value in values.items():
            self._modelled[name][len(self._source)] = value

    def _take_lengths(self, entry: Entry, frame: Frame, shape: Shape | None, stated: Mapping[str, float]) -> None:
        run = self._all_runs.get(frame.id)
        index = len(self._source)
        lengths = ModelLengths(entry, frame, run, stated, self._defaults.values, self._job.spec.units)
        lengths.take(shape, is_turned=index in self._turned)
        self._add(lengths.values)
        if run and lengths.follows_run:
            self.runs[index] = run
        if run and len({self._model.frames[name].section for name in run.frames}) > 1:
            entry.warnings += ("Its section changes between braces, and each part is checked as if it ran throughout.",)

    def _is_turned(self, entry: Entry, frame: Frame, shape: Shape) -> bool:
        """Compares the shape with the model's section, if the one stands for the other."""
        name = frame.section
        analysed = self._shapes.get(self._renamed.get(name or "", name or ""))
        if name is None or (
            analysed and analysed.name != shape.name and "I33" not in self._model.sections.get(name, {})
        ):
            return False
        key = (name, shape.name)
        if key not in self._comparisons:
            # A shape that the job puts in the place of another lies as that one did.
            is_confirmed = name in self._renamed or not analysed or analysed.name != shape.name
            stated = self._model.sections.get(name, {})
            units = self._job.spec.units
            self._comparisons[key] = compare_section(name, stated, analysed or shape, units, is_confirmed=is_confirmed)
        found = self._comparisons[key]
        entry.assumptions += (found.assumption,) if found.assumption else ()
        entry.unchecked += (found.unchecked,) if found.unchecked else ()
        return found.is_turned

    def _entry_for(self, name: str, label: str | None) -> int:
        for key in (name, label if label and "/" in label else name):
            if key in self._described.index:
                return self._described.index[key]
        names = [name, label.rpartition("/")[2]] if label else [name]
        with_story = label if label and "/" in label else None
        found = self._patterns.first_match([each for each in names if each != with_story], with_story)
        return _NONE if found is None else found

    def _own_shape(self, entry: Entry, frame: Frame) -> Shape | None:
        """The job's shape; for one that is to be sized, the lightest of its first choice."""
        typed = entry.shape = (
            self._renamed.get(entry.shape, entry.shape) if isinstance(entry.shape, str) else entry.shape
        )
        assert typed
        if typed in self._job.spec.shapes:
            return None
        name = typed if isinstance(typed, str) else typed[0]
        if name not in self._shapes:
            choice = re.split("[,;]", name)[0].strip()
            self._shapes[name] = next(iter(family(choice) or get_shapes([choice]).values()), None)
        shape = self._shapes[name]
        if shape is None and isinstance(typed, str):
            entry.unchecked += (_unknown(typed),)
        analysed = self._shapes.get(self._renamed.get(frame.section or "", frame.section or ""))
        if shape and analysed and analysed.name != shape.name:
            entry.warnings += (f"The forces come from an analysis in which this member is {analysed.name}.",)
        return shape

    def _model_shape(self, entry: Entry, frame: Frame) -> Shape | None:
        if frame.section is None:
            entry.unchecked += ("No shape is given for it, in the job, a schedule or the table's workbook.",)
            return None
        name = entry.shape = self._renamed.get(frame.section, frame.section)
        shape = self._shapes.get(name)
        if frame.analysed not in (None, frame.section):
            entry.warnings += (f"The forces come from an analysis in which this member is {frame.analysed}.",)
        elif frame.designed not in (None, frame.section):
            entry.warnings += (f"The model's design section is {frame.designed}; the analysed one is checked.",)
        if shape is None and name not in self._job.spec.shapes:
            entry.unchecked += (_unknown(name),)
        return shape


def _unknown(name: str) -> str:
    return (
        f"The section {name[:120]!r} is not in the catalog. Import it, or name its shape under `sections` of [forces]."
    )
