"""A job's members in order, with what holds for all rows of each."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from shapecheck.calc import Mask, Values
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import NOWHERE, Place
from shapecheck.fields import Origin
from shapecheck.job.member import AnyMember, ColumnLoad, Detail, LeftOpen, Remarks
from shapecheck.job.reading import Reading
from shapecheck.job.rows import Rows, first_of_each, grown

_FACTORED = re.compile(r"LRFD|(?<![0-9.])(?:1\.[2-6]|0?\.9)[0-9]*\s*\*?\s*\(?(?:D|L)", re.IGNORECASE)  # 1.2D, 1.6L


def in_the_model(name: str) -> str:
    """The sentence that begins the note of a member that has a label."""
    return f"{name} in the analysis model."


@dataclass(slots=True)
class Entry:
    """What holds for all rows of one member.

    With a reason under `unchecked`, an unknown shape is no error, and a member without forces gets no checks.
    """

    id: str
    shape: str | tuple[str, ...] | None = None  # as typed
    place: Place = NOWHERE
    grade: str | None = None
    group: str | None = None
    note: str | None = None
    detail: Detail | None = None
    limits: Mapping[str, float | str] | None = None  # the fields of SizeLimits, as typed
    loads: Sequence[ColumnLoad] = ()
    details: Mapping[str, Any] | None = None  # as typed: those fields of `[[members]]` that rows do not hold
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()
    assumed: tuple[LeftOpen, ...] = ()
    label: str | None = None
    damaged: bool = False  # a problem was reported, so what seems to be missing may not be
    is_sized: bool = False  # its shape is chosen from a family or a list
    is_scheduled: bool = False  # a schedule has rows for it
    origins: dict[str, Origin] = field(default_factory=dict)  # by field, of the values that were not typed for it
    typed: AnyMember | None = None  # its entry in the job, if that says all of it and its rows are worked out

    @classmethod
    def of(cls, typed: AnyMember, place: Place) -> Entry:
        shape = tuple(typed.shape) if isinstance(typed.shape, list) else typed.shape
        entry = cls(typed.id, shape, place, typed.grade, typed.group, typed.note, typed.detail, typed=typed)
        entry.limits = typed.typed_limits() or None
        entry.add_remarks(typed.remarks)
        return entry

    @property
    def shape_as_typed(self) -> str:
        return self.shape if isinstance(self.shape, str) else ", ".join(self.shape or ())

    def add_remarks(self, remarks: Remarks | None) -> None:
        if remarks is not None:
            self.assumptions += tuple(remarks.assumptions)
            self.warnings += tuple(remarks.warnings)
            self.unchecked += tuple(remarks.unchecked)
            self.assumed += tuple(remarks.assumed)

    def place_on(self, line: float) -> Place:
        """Its place, on this line of its file if that is known."""
        return replace(self.place, row=int(line)) if line > 0 else self.place


class ListedForce(NamedTuple):
    """A force that a schedule lists beside the loads that should give it."""

    header: str
    size: float


class Overshoot(NamedTuple):
    """The factors by which the moment between two stations exceeds those of the force table."""

    sagging: float
    hogging: float


@dataclass
class Roster:
    """A job's members in order, and what its readers found besides rows."""

    entries: list[Entry] = field(default_factory=list)
    index: dict[str, int] = field(default_factory=dict)
    combos: list[str | None] = field(default_factory=lambda: [None])
    typed_members: list[tuple[AnyMember, Place]] = field(default_factory=list)  # not yet entries
    readings: list[Reading] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    names_method: bool = False  # some force is called Pu, Ma or the like
    given_late: dict[str, Values] = field(default_factory=dict)  # by member, what only a later row gives, or NaN
    listed_forces: dict[str, dict[str, ListedForce]] = field(default_factory=dict)  # by id and check
    overshoots: dict[int, Overshoot] = field(default_factory=dict)  # by member

    # These grow with the lists above, so that a big job's blocks do not each go through all of its members.
    _assuming: dict[LeftOpen, list[int]] = field(default_factory=dict)
    _members_in_assuming: int = 0
    _is_factored: list[bool] = field(default_factory=list)
    _combo_codes: dict[str | None, int] = field(default_factory=lambda: {None: 0})
    _first_values: dict[str, Values] = field(default_factory=dict)
    _has_first_row: Mask = field(default_factory=lambda: np.zeros(0, dtype=np.bool_))

    def add(self, entry: Entry) -> int:
        self.index[entry.id] = len(self.entries)
        self.entries.append(entry)
        return len(self.entries) - 1

    def assuming(self) -> dict[LeftOpen, list[int]]:
        """The members that rest on each thing that their force table left open."""
        for index in range(self._members_in_assuming, len(self.entries)):
            for name in self.entries[index].assumed:
                self._assuming.setdefault(name, []).append(index)
        self._members_in_assuming = len(self.entries)
        return self._assuming

    def combo(self, name: str | None) -> int:
        if name not in self._combo_codes:
            self._combo_codes[name] = len(self.combos)
            self.combos.append(name)
        return self._combo_codes[name]

    def factored_combos(self) -> Mask:
        """By combination, whether its name shows that it is one for LRFD."""
        for name in self.combos[len(self._is_factored) :]:
            self._is_factored.append(bool(name and _FACTORED.search(name)))
        return np.array(self._is_factored, dtype=np.bool_)

    def carry_down(self, rows: Rows) -> Rows:
        """Fill the blanks of fields that describe a member from its first row, in this block or an earlier one."""
        count = len(self.entries)
        self._has_first_row = grown(self._has_first_row, count, False)
        first_rows = first_of_each(rows.member, np.flatnonzero(~self._has_first_row[rows.member]))
        self._has_first_row[rows.member[first_rows]] = True

        fields = dict(rows.fields)
        for name, declared in FIELDS.items():
            if declared.per_row or not (name in fields or name in self._first_values):
                continue
            first = grown(self._first_values.get(name, np.zeros(0)), count, np.nan)
            self._first_values[name] = first
            if name not in fields:
                fields[name] = first[rows.member]
                continue
            first[rows.member[first_rows]] = fields[name][first_rows]
            if declared.carries == "if true":
                first[first == 0] = np.nan
            if (is_blank := np.isnan(fields[name])).any():
                fields[name] = np.where(is_blank, first[rows.member], fields[name])
        return replace(rows, fields=fields)

    def first_values(self, name: str) -> Values:
        """By member, what its first row gives for a field that has been carried down."""
        return self._first_values[name]
