"""A schedule whose header has been read."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.asce7.cases import kind_called
from shapecheck.job.values import LOADS
from shapecheck.readers.notes.basis import Witness
from shapecheck.readers.notes.note import Ledger, Note
from shapecheck.readers.schedules.signs import Convention
from shapecheck.readers.spreadsheets.cells import Sheet, column_letters
from shapecheck.readers.tables.force_headers import HOGGING, REACTION, TENSION
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import BEAM_LOADS

LEVEL = "level"
LOCATION = "location"


@dataclass(eq=False)
class ScheduleTable:
    source: Sheet  # the whole sheet that it stands on
    table: SheetTable
    ledger: Ledger
    headings: list[Note]
    caption: str
    role: str | None = None  # what its titles or headers show all of its members to be: beam or column
    columns_of: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))  # by field, its keys in `uses`
    named_columns: list[tuple[Method, Note]] = field(default_factory=list)
    uplifts: set[str] = field(default_factory=set)  # loads that act upward, whatever their sign
    reversible: set[str] = field(default_factory=set)  # forces whose header says that they act both ways
    names_compression: bool = False  # the header of P does
    names_every_force: bool = True
    convention: Convention = field(default_factory=Convention)

    @property
    def gives_forces(self) -> bool:
        return bool(self.columns_of.keys() & {*LOADS, TENSION, HOGGING, REACTION})

    @property
    def gives_loads(self) -> bool:
        return bool(self.columns_of.keys() & BEAM_LOADS)

    @property
    def remark_columns(self) -> list[int]:
        """Those whose cells may say something of their row."""
        uses = self.table.uses
        return [*(uses[name].index for name in ("note", "group", LOCATION) if name in uses), *self.table.watched]

    def refuse_column(self, index: int, cause: str, mend: str, *, may_ignore: bool = False) -> None:
        header = self.table.headers[index]
        if may_ignore:
            name = header or f"column {column_letters(index)}"
            mend += f' To leave it out, add ignore = ["{name}"] under [schedule] in a job file.'
        self.table.refuse_header(cause, mend, header or None)

    def witness(self) -> Witness:
        names_every_force = self.gives_forces and self.names_every_force
        cases = self.table.filled_cells(self.table.uses["combo"].index) if "combo" in self.table.uses else ()
        has_snow = any(name[1:] == "S" for name in self.columns_of.keys() & BEAM_LOADS)
        has_snow |= "S" in map(kind_called, {name for _, name in cases})
        return Witness(
            self.ledger, self.gives_forces, self.gives_loads, self.named_columns, names_every_force, has_snow
        )
