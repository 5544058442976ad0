"""The record of how a table was read, which every output shows."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import Any

from shapecheck.words import counted, some_of

_MOST_UNREAD_NAMED = 12


@dataclass(frozen=True)
class ColumnReading:
    column: str  # its letter
    header: str
    field: str | None  # None if it was not read
    unit: str | None = None
    note: str | None = None

    @property
    def meaning(self) -> str:
        if self.field is None:
            return f"not read: {self.note}" if self.note else "not read"
        meaning = f"{self.field} in {self.unit}" if self.unit else self.field
        return f"{meaning}, {self.note}" if self.note else meaning

    def __str__(self) -> str:
        is_its_own_name = self.header.casefold() == (self.field or "").casefold()
        is_plain = is_its_own_name or self.header == f"{self.field} ({self.unit})"
        return self.meaning if is_plain else f"{self.header} → {self.meaning}"


@dataclass
class Reading:
    """It is filled in as the table streams by, and is complete once the job has run."""

    file: str
    sheet: str | None
    layout: str  # such as "schedule" or "ETABS forces"
    header_row: int
    columns: list[ColumnReading] = field(default_factory=list)
    rows: int = 0
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    @property
    def title(self) -> str:
        sheet = "" if self.sheet is None else f", sheet {self.sheet}"
        return f"{self.file}{sheet}: {self.layout}, {counted(self.rows, 'row')}"

    def lines(self) -> list[str]:
        """What to print under the title."""
        read = [str(column) for column in self.columns if column.field]
        unread = [column.header or f"column {column.column}" for column in self.columns if not column.field]
        not_read = [f"Not read: {some_of(unread, _MOST_UNREAD_NAMED)}."] if unread else []
        return ["; ".join(read), *not_read, *self.notes]

    def __str__(self) -> str:
        return "\n  ".join([self.title, *self.lines()])

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)
