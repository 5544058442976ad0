"""The largest tables that are read. Each limit is well above real use."""

from __future__ import annotations

from shapecheck.errors import InputError, Place

TEXT_BYTES = 8_000_000_000
WORKBOOK_BYTES = 250_000_000
UNPACKED_BYTES = 2_000_000_000
ROWS = 50_000_000
COLUMNS = 2_000
SHEET_CELLS = 40_000_000  # rows times columns: a sheet is held whole
MEMBERS = 1_000_000
PROBLEMS = 1_000  # reading stops once this many are known


def require_within(count: int, limit: int, what: str, place: Place) -> None:
    """`what` is what was counted, as in `It has 3,000 columns`."""
    if count > limit:
        raise InputError.of(
            f"It has {count:,} {what}; the limit is {limit:,}.",
            "Split the table, or delete what lies outside it. A very long table is best saved as CSV.",
            place,
        )
