"""A header in two tiers, of which the upper may hold a part of a name, or a unit for several columns."""

from __future__ import annotations

from shapecheck.readers.spreadsheets.cells import Cell, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import force_header, load_header
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import parse_unit

_LOADS_IN_GENERAL = ("load", "loads", "serviceloads")


def join_tiers(table: SheetTable, upper_tier: list[Cell]) -> None:
    """Completes the table's headers from the row above them."""
    upper_texts = [text_of(cell) for cell in upper_tier]
    is_a_tier = sum(map(bool, upper_texts)) > 1
    spanning = ""  # the upper header that this column stands under
    for index, lower in enumerate(table.headers):
        upper = upper_texts[index] if index < len(upper_texts) else ""
        if upper and index > 0:  # text in the first column is a title
            spanning = upper
        if is_a_tier and not lower:
            table.headers[index] = upper
            spanning = ""
        elif is_a_tier and lower.startswith(("(", "[")) and _is_known(upper):  # a name over its unit
            table.headers[index] = f"{upper} {lower}"
            spanning = ""
        elif spanning and lower:
            table.headers[index] = _joined(spanning, lower, has_unit=bool(table.stated_units(index)))


def tier_over(upper_tier: list[Cell], index: int) -> str:
    """The nearest text over a column or to the left of that. Text in the first column is a title."""
    texts = [text for text in map(text_of, upper_tier[1 : index + 1]) if text]
    return texts[-1] if texts else ""


def _is_known(header: str) -> bool:
    return bool(vocabulary.meaning(header) or force_header(header) or load_header(header))


def _joined(upper: str, lower: str, *, has_unit: bool) -> str:
    """The header of a column under one that spans several, as `Loads (psf)` spans `DL` and `LL`."""
    upper_name, shared_unit = split_header(upper)
    name, unit = split_header(lower)
    if not unit and shared_unit and parse_unit(shared_unit):
        unit = shared_unit
    whole = f"{upper_name} {name} ({unit})" if unit else f"{upper_name} {name}"
    if not load_header(lower):
        return whole if _needs_both_names(upper, lower, whole) else lower
    if force_header(upper) and not load_header(whole) and fold(upper_name) not in _LOADS_IN_GENERAL:
        return whole  # a reaction or a moment by case, which is no load
    return f"{name} ({unit})" if unit and not has_unit else lower


def _needs_both_names(upper: str, lower: str, whole: str) -> bool:
    """A lower name that is not known must not hide a known quantity over it."""
    if load_header(whole):
        return True
    if vocabulary.meaning(lower):
        return False
    if force_header(whole):
        return True
    upper_is_a_quantity = any(vocabulary.COLUMN_KINDS.get(name) for name in vocabulary.meaning(upper))
    return upper_is_a_quantity and not force_header(lower)
