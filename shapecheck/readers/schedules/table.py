"""A schedule whose header has been read."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.asce7.cases import kind_called
from shapecheck.job.values import LOADS
from shapecheck.readers.notes.basis import Witness
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.spreadsheets.cells import Indices, Sheet, column_letters
from shapecheck.readers.tables.force_headers import HOGGING, REACTION, TENSION
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, LOADING

# Columns that tell apart the members that share a mark.
LEVEL = "level"
LOCATION = "location"

LATERAL_LOADS = frozenset(name for name in BEAM_LOADS if name[1:] in ("W", "E"))  # they act both ways
FORCE_COLUMNS = frozenset({*LOADS, TENSION, HOGGING, REACTION})
POINT_LOADS = tuple(sorted(name for name in BEAM_LOADS if name.startswith("P")))


class Signs(NamedTuple):
    """The sign, 1 or -1, that a table gives to each."""

    compression: int = 1
    sagging: int = 1


@dataclass(eq=False)
class ScheduleTable:
    source: Sheet  # the whole sheet that it stands on
    table: SheetTable
    ledger: Ledger
    headings: list[TableNote]  # among its rows, each over those that follow
    caption: str
    role: str | None = None  # what its titles or headers show all of its members to be: beam or column
    # By field, its keys in `table.uses`. A second column of one field has a key such as "Mx (2)".
    columns_of: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    named_columns: list[tuple[Method, TableNote]] = field(default_factory=list)  # those that name a method, as Pu does
    uplifts: set[str] = field(default_factory=set)  # loads that act upward, whatever their sign
    reversible: set[str] = field(default_factory=set)  # forces whose header says that they act both ways
    names_compression: bool = False  # the header of P says that it is a compression
    names_every_force: bool = True  # the header of each force names a method
    convention: Signs = field(default_factory=Signs)

    @property
    def gives_forces(self) -> bool:
        return bool(self.columns_of.keys() & FORCE_COLUMNS)

    @property
    def gives_loads(self) -> bool:
        return bool(self.columns_of.keys() & LOADING)

    @property
    def load_cases(self) -> set[str]:
        """The main cases for which it has a column of loads."""
        return {main_case_of(name) for name in self.columns_of.keys() & BEAM_LOADS}

    @property
    def remark_columns(self) -> list[int]:
        """Those whose cells may say something of their row."""
        return [*self.columns("note", "group", LOCATION), *self.table.watched]

    def columns(self, *names: str) -> list[int]:
        """The index of the column of each of these fields that the table has."""
        uses = self.table.uses
        return [uses[name].index for name in names if name in uses]

    def header_of(self, name: str) -> str:
        return self.table.headers[self.table.uses[name].index]

    def refuse_column(self, index: int, cause: str, mend: str, *, may_ignore: bool = False) -> None:
        header = self.table.headers[index]
        if may_ignore:
            name = header or f"column {column_letters(index)}"
            mend += f' To leave it out, add ignore = ["{name}"] under [schedule] in a job file.'
        self.table.refuse_header(cause, mend, header or None)

    def witness(self) -> Witness:
        """What it shows of the job's method and editions."""
        names_every_force = self.gives_forces and self.names_every_force
        return Witness(
            self.ledger, self.gives_forces, self.gives_loads, self.named_columns, names_every_force, self._has_snow()
        )

    def _has_snow(self) -> bool:
        if "S" in self.load_cases:
            return True
        combinations = {name for index in self.columns("combo") for _, name in self.table.filled_cells(index)}
        return "S" in map(kind_called, combinations)


def case_of(load: str) -> str:
    """The load case of a field such as wD, qLr or PS."""
    return load[1:]


def main_case_of(load: str) -> str:
    """Its case as a note would name it, with roof live load counted as live."""
    return case_of(load).removesuffix("r")


def headings_above(headings: Sequence[TableNote], rows: Indices) -> Indices:
    """For each of these rows of the sheet, how many of the headings stand above it."""
    return np.searchsorted([heading.place.row or 0 for heading in headings], rows)
