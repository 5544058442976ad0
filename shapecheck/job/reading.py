"""The record of how a table was read, which every output shows."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import Any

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
            return "not read" + (f": {self.note}" if self.note else "")
        return self.field + (f" in {self.unit}" if self.unit else "") + (f", {self.note}" if self.note else "")

    def __str__(self) -> str:
        plain = self.header.casefold() == (self.field or "").casefold() or self.header == f"{self.field} ({self.unit})"
        return self.meaning if plain else f"{self.header} → {self.meaning}"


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
        return f"{self.file}{sheet}: {self.layout}, {self.rows:,} row{'s' * (self.rows != 1)}"

    def lines(self) -> list[str]:
        """What to print under the title."""
        read = [str(column) for column in self.columns if column.field]
        unread = [column.header or f"column {column.column}" for column in self.columns if not column.field]
        more = f" and {len(unread) - _MOST_UNREAD_NAMED} more" * (len(unread) > _MOST_UNREAD_NAMED)
        not_read = [f"Not read: {', '.join(unread[:_MOST_UNREAD_NAMED])}{more}."] if unread else []
        return ["; ".join(read), *not_read, *self.notes]

    def __str__(self) -> str:
        return "\n  ".join([self.title, *self.lines()])

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)
