"""The fields that the columns of a schedule lay claim to, before it is settled which of them are read."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from shapecheck.codes.aisc360.batch import Method
from shapecheck.job.values import method_implied, unaliased
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.spreadsheets.cells import column_letters
from shapecheck.readers.tables.header_marks import Mark
from shapecheck.readers.tables.table import SheetTable


class ColumnClaim(NamedTuple):
    """That a column holds some field."""

    column: int
    name: str  # the field, or an alias of it such as Pu
    method_in_words: Method | None = None  # as in `Axial (ASD)`
    marks: frozenset[Mark] = frozenset()

    @property
    def field(self) -> str:
        return unaliased(self.name)

    @property
    def method(self) -> Method | None:
        return method_implied(self.name) or self.method_in_words


@dataclass
class ColumnClaims:
    mapped: dict[str, ColumnClaim]  # by field, those that the job makes under `columns`
    has_span: bool  # some column is headed or mapped as a span
    by_field: dict[str, list[ColumnClaim]] = field(default_factory=lambda: defaultdict(list))
    """Those of the table itself."""
    end_moments: set[int] = field(default_factory=set)  # the columns of moments at a top or a bottom
    set_aside: set[int] = field(default_factory=set)  # columns that are understood, and are not read

    def add(self, claim: ColumnClaim) -> None:
        self.by_field[claim.field].append(claim)

    def withdraw(self, claim: ColumnClaim) -> None:
        """Its column is set aside."""
        self.by_field[claim.field].remove(claim)
        self.set_aside.add(claim.column)

    def overrule(self, name: str, column: int) -> None:
        """Drops a column's claim to a field, so that it can be read as another."""
        self.by_field[name] = [claim for claim in self.by_field[name] if claim.column != column]

    def forget_unclaimed_fields(self) -> None:
        for name in [name for name, rivals in self.by_field.items() if not rivals]:
            del self.by_field[name]

    def fields(self) -> set[str]:
        return {*self.by_field, *self.mapped}

    def of_the_table(self) -> list[ColumnClaim]:
        return [claim for rivals in self.by_field.values() for claim in rivals]


def note_on_header(table: SheetTable, index: int, text: str) -> TableNote:
    place = table.sheet.place(table.header_row, table.headers[index])
    return TableNote(text, f"the header of column {column_letters(index)}", place, is_listed=False)
