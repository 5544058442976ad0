"""A chunk of a schedule, once its cells are parsed and before its rows go to their members."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from shapecheck.job.rows import first_of_each
from shapecheck.readers.spreadsheets.cells import Flags, Floats, Indices
from shapecheck.readers.tables.names import Names

RemarkKind = Literal["assumptions", "warnings", "unchecked"]


class Told(NamedTuple):
    where: Flags
    kind: RemarkKind
    text: str


@dataclass
class Lines:
    rows: Indices  # as the spreadsheet numbers them
    texts: dict[str, Names]
    numbers: dict[str, Floats]
    is_first: Flags  # of its member, in this table
    others: dict[str, Floats] = field(default_factory=dict)  # a second value of a force, as a ± gives
    told: list[Told] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.rows)

    def nowhere(self) -> Flags:
        return np.zeros(len(self), dtype=bool)

    def value(self, name: str) -> Floats:
        return self.numbers[name] if name in self.numbers else np.full(len(self), np.nan)

    def second_value(self, name: str) -> Floats:
        return self.others[name] if name in self.others else np.full(len(self), np.nan)

    def in_compression(self) -> Flags:
        """The rows of the members that are, under any of their forces or loads."""
        pushed = np.fmax(self.value("P"), self.second_value("P")) > 0
        return self.on_any_row(pushed | (self.has("PD", "PL") & ~self.has("span")))

    def is_only_positive(self, name: str) -> Flags:
        """The rows on which it is positive, of the members that never have it negative."""
        least = np.fmin(self.value(name), self.second_value(name))
        return (self.value(name) > 0) & ~self.on_any_row(least < 0)

    def has(self, *names: str) -> Flags:
        found = self.nowhere()
        for name in names:
            if name in self.numbers:
                found |= ~np.isnan(self.numbers[name])
            elif name in self.texts:
                found |= self.texts[name].where(bool)
        return found

    def described(self, name: str) -> Floats:
        """With each blank filled from its member's first row here."""
        codes = self.texts["id"].codes
        values = self.value(name)
        first = first_of_each(codes, np.arange(len(self)))
        of_member = np.full(len(self.texts["id"].names), np.nan)
        of_member[codes[first]] = values[first]
        return np.where(np.isnan(values), of_member[codes], values)

    def length(self) -> Floats:
        """The member's L, or its span."""
        return np.fmax(self.described("L"), self.value("span"))

    def on_any_row(self, where: Flags) -> Flags:
        """The rows of each member of which some row is among these."""
        ids = self.texts["id"]
        return np.asarray(np.bincount(ids.codes[where], minlength=len(ids.names))[ids.codes] > 0)

    def put(self, name: str, where: Flags, value: Floats | float) -> None:
        if where.any():
            self.numbers[name] = np.where(where, value, self.value(name))

    def write(self, name: str, where: Flags, text: str) -> None:
        codes, names = self.texts.get(name) or Names(np.zeros(len(self), np.intp), [""])
        self.texts[name] = Names(np.where(where, len(names), codes), [*names, text])

    def tell(self, where: Flags, kind: RemarkKind, text: str) -> None:
        if where.any():
            self.told.append(Told(where, kind, text))
