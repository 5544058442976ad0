"""Entering a force table's members in the roster, and joining what the job and the model say of each."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shapecheck.catalog import Shape
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import Place, Problems
from shapecheck.fields import Origin
from shapecheck.job.defaults import JobDefaults
from shapecheck.job.given import GivenJob
from shapecheck.job.roster import Entry, Roster, in_the_model
from shapecheck.job.rows import Rows, grown
from shapecheck.readers.force_tables.members.descriptions import UNDESCRIBED, Descriptions, without_story
from shapecheck.readers.force_tables.members.shapes import MemberShapes
from shapecheck.readers.force_tables.members.traits import GrowingTraits, Traits
from shapecheck.readers.force_tables.model.assignments import Frame
from shapecheck.readers.force_tables.model.lengths import ModelLengths
from shapecheck.readers.force_tables.model.runs import StraightRun
from shapecheck.readers.force_tables.model.steel import ModelSteel
from shapecheck.readers.force_tables.model.workbook import Model
from shapecheck.readers.force_tables.wording import listed
from shapecheck.readers.notes.steel_choice import SteelNotes
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices
from shapecheck.readers.tables.wildcards import is_pattern

_NO_ROWS = "The force table has no design forces for this member."
_BRACED_AT_EVERY_JOINT = (
    "The model's joints are not given, so each frame is taken as braced at both of its ends, and a pass rests on "
    "that. Export the joints, the connectivity and the restraints too, or give the lengths."
)


class _Newcomer(NamedTuple):
    """A member that is being entered."""

    member: int  # the index that it is to have
    entry: Entry
    description: int
    frame: Frame
    shape: Shape | None


class Members:
    """A member is known by its index in the roster."""

    def __init__(
        self,
        job: GivenJob,
        model: Model,
        descriptions: Descriptions,
        steel_notes: Sequence[SteelNotes],
        roster: Roster,
        problems: Problems,
        *,
        assumes_Y_up: bool,
    ) -> None:
        self._job = job
        self._model = model
        self._descriptions = descriptions
        self._roster = roster
        self._problems = problems
        self._assumes_Y_up = assumes_Y_up

        self._defaults = JobDefaults(job, problems)
        self._shapes = MemberShapes(job.spec, model.assignments, descriptions.entries)
        self._steel = ModelSteel(job, model.assignments, self._defaults, steel_notes)

        # By member.
        self.runs: dict[int, StraightRun] = {}  # of those whose moment diagram goes on through other frames
        self._description_of: list[int] = []
        self._frame_lengths: list[float] = []
        self._labels: dict[int, str] = {}
        self._traits = GrowingTraits()

        # By field, and then by member.
        self._added: dict[str, dict[int, float]] = defaultdict(dict)  # by the model or a note; NaN takes a value away
        self._fields: dict[str, Floats] | None = None

        # Those that the job names come first, in its order. A story and a label wait for the member that has them.
        for entry in descriptions.entries:
            if not is_pattern(entry.id) and "/" not in entry.id:
                self._enter(entry.id, None, entry.place)

    def index_of(self, name: str, label: str | None, place: Place, *, is_upright: bool = False) -> int:
        """The member that the table calls `name`, entered if it is new. `label` is its story and label."""
        if name.endswith(".0") and name[:-2].isdigit() and name not in self._roster.index:
            name = name[:-2]  # a whole number that has been through a column of floats
        member = self._roster.index.get(name)
        if member is None:
            limits.require_within(len(self._description_of) + 1, limits.MEMBERS, "or more members", Place(place.file))
            member = self._enter(name, label, place)

        entry = self._roster.entries[member]
        if entry.loads:
            cause = "The member has `loads` of its own and is in the force table too."
            self._problems.add(cause, "Remove its loads, or give it another id.", entry.place)
        if label and label != name and member not in self._labels:
            self._labels[member] = label
            entry.label = entry.label or label
            entry.note = f"{in_the_model(label)}\n{entry.note}" if entry.note else in_the_model(label)
        if is_upright:
            self._traits.mark_upright(member)
        return member

    def _enter(self, name: str, label: str | None, place: Place) -> int:
        assignments = self._model.assignments
        frame = assignments.frames.get(name) or assignments.by_label.get(label or name) or Frame(name)
        description = self._descriptions.find(name, label or frame.label)
        entry = self._new_entry(name, description, place)
        shape = self._shapes.take(entry, frame)
        newcomer = _Newcomer(len(self._description_of), entry, description, frame, shape)

        is_turned = shape is not None and self._compare_with_section(entry, frame, shape)
        if frame.is_curved:
            entry.unchecked += ("The frame is curved, and only straight members are checked.",)
        self._take_steel(newcomer)
        if frame.id in assignments.frames:
            self._take_lengths(newcomer, is_turned=is_turned)
        if self._assumes_Y_up:
            entry.assumed += ("up",)

        self._description_of.append(description)
        self._frame_lengths.append(frame.length)
        self._traits.add(shape, frame.angle, is_turned=is_turned)
        self._fields = None
        return self._roster.add(entry)

    def _new_entry(self, name: str, description: int, place: Place) -> Entry:
        """The description's own entry, if it has the member's name; or else a copy, since it may serve others too."""
        item = f"member {name[:120]}"
        if description == UNDESCRIBED:
            return Entry(name, place=replace(place, item=item))
        entry = self._descriptions.entries[description]
        if entry.id == name:
            return entry
        return replace(entry, id=name, place=replace(entry.place, item=item), origins=dict(entry.origins))

    def _compare_with_section(self, entry: Entry, frame: Frame, shape: Shape) -> bool:
        """Adds what the comparison finds to the entry, and tells whether the shape lies on its side."""
        comparison = self._shapes.compare(frame, shape)
        if comparison.assumption:
            entry.assumptions += (comparison.assumption,)
        if comparison.unchecked:
            entry.unchecked += (comparison.unchecked,)
        return comparison.is_turned

    def _take_steel(self, newcomer: _Newcomer) -> None:
        entry = newcomer.entry
        frame = newcomer.frame
        if "Fy" in self._descriptions.typed(newcomer.description):
            if "Fy" in frame.overwrites:
                entry.warnings += ("The job's Fy is used, and not that of the model's overwrites.",)
        elif newcomer.shape or entry.shape in self._job.spec.shapes:
            stresses = self._steel.take(entry, frame, newcomer.shape)
            for name, stress in stresses.values.items():
                self._add(newcomer, name, stress, stresses.origin)

    def _take_lengths(self, newcomer: _Newcomer, *, is_turned: bool) -> None:
        entry = newcomer.entry
        frame = newcomer.frame
        typed = self._descriptions.typed(newcomer.description)
        if "L" not in typed and not math.isnan(frame.length):
            entry.origins["L"] = Origin.MODEL

        run = self._model.runs.get(frame.id)
        lengths = ModelLengths(entry, frame, run, typed, self._defaults.values, self._job.spec.units)
        lengths.take(newcomer.shape, is_turned=is_turned)
        for name, value in lengths.values.items():
            self._add(newcomer, name, value, lengths.origin_of(name))

        if run and lengths.follows_run:
            self.runs[newcomer.member] = run
        if run and len({self._model.assignments.frames[name].section for name in run.frames}) > 1:
            entry.warnings += ("Its section changes between braces, and each part is checked as if it ran throughout.",)

    def _add(self, newcomer: _Newcomer, name: str, value: float, origin: Origin) -> None:
        """A value for the member to have unless its description gives one; or NaN, for it to have none."""
        self._added[name][newcomer.member] = value
        origins = newcomer.entry.origins
        if math.isnan(value):
            origins.pop(name, None)
        elif not self._descriptions.gives(newcomer.description, name):
            origins[name] = origin

    def traits(self) -> Traits:
        return self._traits.arrays()

    def fields(self) -> dict[str, Floats]:
        """By member, all that describes it. There is always an L, though it may be NaN."""
        if self._fields is None:
            self._fields = self._joined_fields()
        return self._fields

    def _joined_fields(self) -> dict[str, Floats]:
        count = len(self._description_of)
        fields = self._descriptions.fields(np.array(self._description_of, dtype=np.intp))
        fields["L"] = _filled(fields.get("L", np.full(count, np.nan)), np.array(self._frame_lengths))
        for name, by_member in self._added.items():
            values = fields.setdefault(name, np.full(count, np.nan))
            members = np.array(list(by_member), dtype=np.intp)
            added = np.array(list(by_member.values()))
            values[members] = np.where(np.isnan(added), np.nan, _filled(values[members], added))
        return {name: values for name, values in fields.items() if name == "L" or not np.isnan(values).all()}

    def remaining_rows(self, has_rows: Flags, place: Place) -> Rows:
        """Once the table is read: the job's own rows, and one without forces for each member that has none at all.

        `has_rows` is by member, whether the table gave it any.
        """
        self._enter_the_rest(place)
        self._warn_of_missing_joints()
        rows = self._rows_of_job()

        is_idle = ~grown(has_rows, len(self._description_of), False)
        is_idle[rows.member] = False
        return Rows.join([rows, self._rows_without_forces(np.flatnonzero(is_idle))])

    def _enter_the_rest(self, place: Place) -> None:
        """The frames of the model, and the members of the job, that the table never named."""
        roster = self._roster
        for frame in self._model.assignments.frames.values():
            if frame.id not in roster.index and frame.label not in roster.index:
                self.index_of(frame.id, frame.label, place)

        used = set(self._description_of)
        unused = [entry for description, entry in enumerate(self._descriptions.entries) if description not in used]
        for entry in unused:
            if not is_pattern(entry.id):
                self._enter(entry.id, None, entry.place)
        if patterns := [entry.id for entry in unused if is_pattern(entry.id)]:
            roster.warnings.append(f"No member takes its description from {listed(patterns)}.")

    def _warn_of_missing_joints(self) -> None:
        entries = self._roster.entries
        rests_on_joints = any("joints" in entry.assumed and entry.id not in self._model.runs for entry in entries)
        if rests_on_joints and "joints" not in self._defaults.confirmed:
            self._roster.warnings.append(_BRACED_AT_EVERY_JOINT)

    def _rows_of_job(self) -> Rows:
        """Those with forces or loads of their own. They take the model's lengths and steel too."""
        rows = self._descriptions.rows_to_check(np.array(self._description_of, dtype=np.intp))
        fields = dict(rows.fields)
        for name, values in self.fields().items():
            if name == "L" or (name in self._added and not FIELDS[name].per_row):
                fields[name] = _filled(rows.column(name), values[rows.member])
        codes = np.array([self._roster.combo(name) for name in self._descriptions.combos], dtype=np.intp)
        return Rows(rows.member, codes[rows.combo], fields)

    def _rows_without_forces(self, members: Indices) -> Rows:
        labels = {without_story(label) for label in self._labels.values()}
        for member in members.tolist():
            entry = self._roster.entries[member]
            if entry.id in labels:
                entry.unchecked += (f"{_NO_ROWS} To describe the members with this label, write */{entry.id}.",)
            else:
                entry.unchecked += (_NO_ROWS,)
        fields = {name: values[members] for name, values in self.fields().items()}
        return Rows(members, np.zeros_like(members), fields)


def _filled(values: Floats, others: Floats) -> Floats:
    """The values, with the others in their blanks."""
    return np.where(np.isnan(values), others, values)
