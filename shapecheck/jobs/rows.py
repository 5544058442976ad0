"""Members, and their rows as columns. A job of any size is held this way, never as an object for each row."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from shapecheck.aisc360.fields import FIELDS
from shapecheck.aisc360.member import NOISE
from shapecheck.calc import Mask, Values
from shapecheck.calc.runs import starts_of_runs
from shapecheck.errors import NOWHERE, Place
from shapecheck.jobs.results import Detail, Part
from shapecheck.jobs.values import LOADS

if TYPE_CHECKING:
    from shapecheck.jobs.beams.model import Beam, ColumnLoad, LeftOpen, Remarks

Indices: TypeAlias = NDArray[np.intp]
_Scalar = TypeVar("_Scalar", bound=np.generic)
_FACTORED = re.compile(r"LRFD|(?<![0-9.])(?:1\.[2-6]|0?\.9)[0-9]*\s*\*?\s*\(?(?:D|L)", re.IGNORECASE)  # 1.2D, 1.6L


@dataclass(frozen=True)
class Rows:
    """`fields` are member fields in kips and inches, NaN or absent where not given.

    Further columns ride along: `station`, `line` (the row of the file, for messages), and any that a reader adds.
    """

    member: Indices  # into Roster.entries
    combo: Indices  # into Roster.combos
    fields: dict[str, Values]

    def __len__(self) -> int:
        return len(self.member)

    def __getitem__(self, which: Indices | Mask | slice) -> Rows:
        return Rows(
            self.member[which], self.combo[which], {name: values[which] for name, values in self.fields.items()}
        )

    def column(self, name: str) -> Values:
        return self.fields[name] if name in self.fields else np.full(len(self), np.nan)

    def loaded(self) -> Mask:
        loaded = np.zeros(len(self), dtype=np.bool_)
        for name in self.fields.keys() & LOADS:
            loaded |= np.abs(self.fields[name]) > NOISE
        return loaded

    def blank(self) -> Mask:
        """The rows that name a combination, and give no force at all."""
        blank: Mask = self.combo > 0
        for name in self.fields.keys() & LOADS:
            blank &= np.isnan(self.fields[name])
        return blank

    @classmethod
    def of(cls, member: Sequence[int], combo: Sequence[int], values: Sequence[Mapping[str, float]]) -> Rows:
        names = dict.fromkeys(name for row in values for name in row)
        fields = {name: np.array([row.get(name, np.nan) for row in values], dtype=np.float64) for name in names}
        return cls(np.array(member, dtype=np.intp), np.array(combo, dtype=np.intp), fields)

    @classmethod
    def join(cls, blocks: Sequence[Rows]) -> Rows:
        if len(blocks) < 2:
            return blocks[0] if blocks else cls.of([], [], [])
        names = dict.fromkeys(name for block in blocks for name in block.fields)
        return cls(
            np.concatenate([block.member for block in blocks]),
            np.concatenate([block.combo for block in blocks]),
            {name: np.concatenate([block.column(name) for block in blocks]) for name in names},
        )


class RowView(Mapping[str, float]):
    """The given fields of one row, read only when asked for."""

    __slots__ = ("_fields", "_row")

    def __init__(self, fields: Mapping[str, Values], row: int) -> None:
        self._fields, self._row = fields, row

    def __getitem__(self, name: str) -> float:
        value: float = self._fields[name].item(self._row)
        if value != value or name == "line":
            raise KeyError(name)
        return value

    def __contains__(self, name: object) -> bool:
        return (
            isinstance(name, str)
            and name in self._fields
            and name != "line"
            and not math.isnan(self._fields[name][self._row])
        )

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._fields if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return repr(dict(self))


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
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()
    assumed: tuple[LeftOpen, ...] = ()
    label: str | None = None
    damaged: bool = False  # a problem was reported, so what seems to be missing may not be

    def add_remarks(self, remarks: Remarks | None) -> None:
        if remarks is not None:
            self.assumptions += tuple(remarks.assumptions)
            self.warnings += tuple(remarks.warnings)
            self.unchecked += tuple(remarks.unchecked)
            self.assumed += tuple(remarks.assumed)


@dataclass
class Roster:
    """A job's members in order, and what its readers found besides rows."""

    entries: list[Entry] = field(default_factory=list)
    index: dict[str, int] = field(default_factory=dict)
    combos: list[str | None] = field(default_factory=lambda: [None])
    beams: list[tuple[Beam, Place]] = field(default_factory=list)
    readings: list[Part] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    names_method: bool = False  # some force is called Pu, Ma or the like
    given_late: dict[str, Values] = field(default_factory=dict)  # by member, what only a later row gives, or NaN
    # By id and check, the header and size of a force that a schedule lists beside the loads that should give it.
    listed_forces: dict[str, dict[str, tuple[str, float]]] = field(default_factory=dict)
    # By member, how far its sagging and its hogging moment between two stations exceed those of its force table.
    overshoots: dict[int, tuple[float, float]] = field(default_factory=dict)
    _assuming: dict[LeftOpen, list[int]] = field(default_factory=dict)
    _assumed_of: int = 0  # how many members that covers
    _factored: list[bool] = field(default_factory=list)
    _combo_codes: dict[str | None, int] = field(default_factory=lambda: {None: 0})
    _first: dict[str, Values] = field(default_factory=dict)
    _described: Mask = field(default_factory=lambda: np.zeros(0, dtype=np.bool_))

    def add(self, entry: Entry) -> int:
        self.index[entry.id] = len(self.entries)
        self.entries.append(entry)
        return len(self.entries) - 1

    def assuming(self) -> dict[LeftOpen, list[int]]:
        """The members that rest on each thing that their force table left open."""
        for index in range(self._assumed_of, len(self.entries)):
            for name in self.entries[index].assumed:
                self._assuming.setdefault(name, []).append(index)
        self._assumed_of = len(self.entries)
        return self._assuming

    def combo(self, name: str | None) -> int:
        if name not in self._combo_codes:
            self._combo_codes[name] = len(self.combos)
            self.combos.append(name)
        return self._combo_codes[name]

    def factored_combos(self) -> Mask:
        """By combination, whether its name shows that it is one for LRFD."""
        self._factored += [bool(name and _FACTORED.search(name)) for name in self.combos[len(self._factored) :]]
        return np.array(self._factored, dtype=np.bool_)

    def carry_down(self, rows: Rows) -> Rows:
        """Fill the blanks of fields that describe a member from its first row, in this block or an earlier one."""
        self._described = grown(self._described, len(self.entries), False)
        fresh = first_of_each(rows.member, np.flatnonzero(~self._described[rows.member]))
        self._described[rows.member[fresh]] = True
        fields = dict(rows.fields)
        for name in FIELDS:
            if name in self._first or (name in fields and not FIELDS[name].per_row):
                first = self._first[name] = grown(self._first.get(name, np.zeros(0)), len(self.entries), np.nan)
                if name not in fields:
                    fields[name] = first[rows.member]
                    continue
                first[rows.member[fresh]] = fields[name][fresh]
                if FIELDS[name].carries == "if true":
                    first[first == 0] = np.nan
                if (blank := np.isnan(fields[name])).any():
                    fields[name] = np.where(blank, first[rows.member], fields[name])
        return replace(rows, fields=fields)

    def first_values(self, name: str) -> Values:
        """By member, what its first row gives for a field that has been carried down."""
        return self._first[name]


def grown(values: NDArray[_Scalar], length: int, filler: float) -> NDArray[_Scalar]:
    """A per-member array, lengthened for the members that have come since it was made."""
    if len(values) >= length:
        return values
    return np.concatenate([values, np.full(length - len(values), filler, dtype=values.dtype)])


def first_of_each(member: Indices, among: Indices) -> Indices:
    """Of the rows `among`, the first of each member."""
    members = member[among]
    starts = starts_of_runs(members)
    runs = members[starts]
    if (runs[1:] > runs[:-1]).all():  # a member's rows are usually together, and in order
        return among[starts]
    return among[starts[np.unique(runs, return_index=True)[1]]]


def raise_greatest(greatest: Values, member: Indices, ratio: Values) -> Indices:
    """Raise each member's greatest ratio in place. Gives the first row to set each new one."""
    if not len(member):
        return member
    # A member's rows are usually together, so each run of them is reduced first.
    starts = starts_of_runs(member)
    of_run, peak = member[starts], np.maximum.reduceat(ratio, starts)
    before = greatest[of_run]
    np.maximum.at(greatest, of_run, peak)
    record = np.where((peak > before) & (peak == greatest[of_run]), peak, np.nan)
    return first_of_each(member, np.flatnonzero(ratio == np.repeat(record, np.diff(starts, append=len(member)))))
