"""A header in two tiers, of which the upper may hold a part of a name, or a unit for several columns."""

from __future__ import annotations

from shapecheck.readers.spreadsheets.cells import Cell, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import force_header, load_header
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import parse_unit

_LOADS_IN_GENERAL = ("load", "loads", "serviceloads")


def join_tiers(table: SheetTable, above: list[Cell]) -> None:
    upper = [text_of(cell) for cell in above]
    is_a_tier = sum(map(bool, upper)) > 1
    spanning = ""  # the upper header that this column stands under
    for index, text in enumerate(table.headers):
        over = upper[index] if index < len(upper) else ""
        spanning = (over or spanning) if index else ""  # text in the first column is a title
        if is_a_tier and not text:
            table.headers[index] = over
            spanning = ""
        elif is_a_tier and text[0] in "([" and (vocabulary.meaning(over) or force_header(over) or load_header(over)):
            table.headers[index] = f"{over} {text}"
            spanning = ""
        elif spanning and text:
            table.headers[index] = _joined(spanning, text, has_unit=bool(table.stated_units(index)))


def _joined(upper: str, lower: str, *, has_unit: bool) -> str:
    over, shared_unit = split_header(upper)
    name, unit = split_header(lower)
    if not unit and shared_unit and parse_unit(shared_unit):
        unit = shared_unit
    whole = f"{over} {name} ({unit})" if unit else f"{over} {name}"
    if not load_header(lower):
        # A lower name that is not known must not hide a known quantity over it.
        is_a_quantity = force_header(whole) or any(vocabulary.KINDS.get(each) for each in vocabulary.meaning(upper))
        stands_alone = vocabulary.meaning(lower) or (force_header(lower) and not force_header(whole))
        return whole if load_header(whole) or (is_a_quantity and not stands_alone) else lower
    if force_header(upper) and not load_header(whole) and fold(over) not in _LOADS_IN_GENERAL:
        return whole  # a reaction or a moment by case, which is no load
    return f"{name} ({unit})" if unit and not has_unit else lower
