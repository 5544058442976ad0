"""Consecutive rows of a schedule, once their cells are parsed and before they go to their members."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from shapecheck.job.roster import Roster
from shapecheck.job.rows import first_of_each
from shapecheck.readers.schedules.cells.sizes import Size
from shapecheck.readers.spreadsheets.cells import Chunk, Coded, Flags, Floats, Indices
from shapecheck.readers.tables.names import Names

GRAVITY_HEIGHT = "gravity_height"
"""Among a block's texts, and in no column: the height that words give to a beam's downward loads."""

MessageKind = Literal["assumptions", "warnings", "unchecked"]


class Message(NamedTuple):
    """A sentence for the results of the members of some rows."""

    where: Flags
    kind: MessageKind
    text: str


@dataclass
class ScheduleBlock:
    """Each array has an item for each row. Numbers are in kips and inches, and NaN where none is given."""

    rows: Indices  # as the spreadsheet numbers them
    texts: dict[str, Names]
    sizes: list[Size]  # what each name of texts["shape"] stands for
    is_first: Flags  # the first row of its member in this table
    roster: Roster  # it has the members of the job and of all earlier blocks
    numbers: dict[str, Floats] = field(default_factory=dict)
    words: dict[str, Names] = field(default_factory=dict)  # that stand in place of some of those numbers
    second_values: dict[str, Floats] = field(default_factory=dict)  # of a force, as a cell of ±120 gives
    from_notes: dict[str, Flags] = field(default_factory=dict)  # by field, the rows that a note or remark gave it to
    messages: list[Message] = field(default_factory=list)

    # Rows that give loads by case. All others give a member's forces.
    is_beam: Flags = field(init=False)  # a simple span
    is_column: Flags = field(init=False)

    def __post_init__(self) -> None:
        self.is_beam = self.nowhere()
        self.is_column = self.nowhere()

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def ids(self) -> Names:
        return self.texts["id"]

    def nowhere(self) -> Flags:
        return np.zeros(len(self), dtype=bool)

    def everywhere(self) -> Flags:
        return np.ones(len(self), dtype=bool)

    def has(self, *names: str) -> Flags:
        """The rows that give any of these fields."""
        is_given = self.nowhere()
        for name in names:
            if name in self.numbers:
                is_given |= ~np.isnan(self.numbers[name])
            for columns in (self.texts, self.words):
                if name in columns:
                    is_given |= columns[name].where(bool)
        return is_given

    def value(self, name: str) -> Floats:
        return self.numbers[name] if name in self.numbers else np.full(len(self), np.nan)

    def second_value(self, name: str) -> Floats:
        return self.second_values[name] if name in self.second_values else np.full(len(self), np.nan)

    def carried_down(self, name: str) -> Floats:
        """The values, with each blank filled from its member's first row in this block."""
        codes = self.ids.codes
        values = self.value(name)
        first_rows = first_of_each(codes, np.arange(len(self)))
        by_member = np.full(len(self.ids.names), np.nan)
        by_member[codes[first_rows]] = values[first_rows]
        return np.where(np.isnan(values), by_member[codes], values)

    def given_earlier(self, name: str) -> Floats:
        """What each row would inherit from its member's first row, where the job or an earlier block has that."""
        try:
            by_member = self.roster.first_values(name)
        except KeyError:  # no earlier row gives this field
            return np.full(len(self), np.nan)
        unknown = len(by_member)
        members = np.array([self.roster.index.get(member_id, unknown) for member_id in self.ids.names])
        by_code: Floats = np.append(by_member, np.nan)[np.minimum(members, unknown)]
        return by_code[self.ids.codes]

    def length(self) -> Floats:
        """The member's L, or its span."""
        return np.fmax(self.carried_down("L"), self.value("span"))

    def on_any_row(self, where: Flags) -> Flags:
        """All rows of each member of which some row is among these."""
        codes = self.ids.codes
        count_by_member = np.bincount(codes[where], minlength=len(self.ids.names))
        return np.asarray(count_by_member[codes] > 0)

    def in_compression(self) -> Flags:
        """All rows of the members that are in compression under any of their forces or loads."""
        by_force = np.fmax(self.value("P"), self.second_value("P")) > 0
        by_load = self.has("PD", "PL") & ~self.has("span")
        return self.on_any_row(by_force | by_load)

    def is_only_positive(self, name: str) -> Flags:
        """The rows on which a force is positive, of the members that never have it negative."""
        least = np.fmin(self.value(name), self.second_value(name))
        return (self.value(name) > 0) & ~self.on_any_row(least < 0)

    def set_number(self, name: str, where: Flags, value: Floats | float) -> None:
        if where.any():
            self.numbers[name] = np.where(where, value, self.value(name))

    def set_text(self, name: str, where: Flags, text: str) -> None:
        if name not in self.texts:
            self.texts[name] = Names(np.zeros(len(self), np.intp), [""])
        column = self.texts[name]
        new_code = len(column.names)
        self.texts[name] = Names(np.where(where, new_code, column.codes), [*column.names, text])

    def take_from_note(self, name: str, where: Flags, value: Floats | float | str) -> None:
        """Sets a value that a title, a note or a remark gives, and keeps a record of that."""
        if isinstance(value, str):
            self.set_text(name, where, value)
        else:
            self.set_number(name, where, value)
        self.from_notes[name] = where | self.from_notes.get(name, False)

    def tell(self, where: Flags, kind: MessageKind, text: str) -> None:
        if where.any():
            self.messages.append(Message(where, kind, text))


def text_column(chunk: Chunk, index: int) -> Coded:
    """A column that is read or watched as text, and so never comes as plain numbers."""
    column = chunk.columns[index]
    assert isinstance(column, Coded)
    return column
