"""Members' rows as columns. A job of any size is held this way, never as an object for each row."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Mask, Values
from shapecheck.calc.runs import starts_of_runs
from shapecheck.codes.aisc360.member import NOISE
from shapecheck.job.values import LOADS

Indices: TypeAlias = NDArray[np.intp]
TYPED_ROW = "typed_row"
"""A column that is 1 in the rows that a job or schedule types for a member of a force table, beside that table's."""

_Scalar = TypeVar("_Scalar", bound=np.generic)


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
        fields = {name: values[which] for name, values in self.fields.items()}
        return Rows(self.member[which], self.combo[which], fields)

    def column(self, name: str) -> Values:
        return self.fields[name] if name in self.fields else np.full(len(self), np.nan)

    def given(self) -> set[str]:
        """The names of the fields that some row has a value for."""
        return {name for name, values in self.fields.items() if name != "line" and not np.isnan(values).all()}

    def has_forces(self) -> Mask:
        has_forces = np.zeros(len(self), dtype=np.bool_)
        for name in self.fields.keys() & LOADS:
            has_forces |= np.abs(self.fields[name]) > NOISE
        return has_forces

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
        self._fields = fields
        self._row = row

    def __getitem__(self, name: str) -> float:
        value: float = self._fields[name].item(self._row)
        if math.isnan(value) or name == "line":
            raise KeyError(name)
        return value

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._fields if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return repr(dict(self))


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
    _, first_runs = np.unique(runs, return_index=True)
    return among[starts[first_runs]]


def raise_greatest(greatest: Values, member: Indices, ratio: Values) -> Indices:
    """Raise each member's greatest ratio in place. Gives the first row to set each new one."""
    if not len(member):
        return member
    # A member's rows are usually together, so each run of them is reduced first.
    starts = starts_of_runs(member)
    member_of_run = member[starts]
    peak = np.maximum.reduceat(ratio, starts)
    before = greatest[member_of_run]
    np.maximum.at(greatest, member_of_run, peak)

    sets_a_record = (peak > before) & (peak == greatest[member_of_run])
    record_of_row = np.repeat(np.where(sets_a_record, peak, np.nan), np.diff(starts, append=len(member)))
    return first_of_each(member, np.flatnonzero(ratio == record_of_row))
