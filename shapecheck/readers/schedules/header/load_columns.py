"""Whether a column such as `DL` is a load on an area, a line or a point.

Its field is its case after a prefix that says which: q on an area, w on a line, P at a point.
"""

from __future__ import annotations

import re

from shapecheck.readers.schedules.header.wording import name_in
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import PREFIX_BY_DIM, LoadHeader, force_header
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase
from shapecheck.units import parse_unit

_UNIT_IN_A_NOTE = phrase(r"(?:\bin |[(\[])(psf|plf|klf|kpa|kn/m[2²]?)\b", re.IGNORECASE)  # All loads in psf
_UNIT_IN_A_CELL = phrase(r"[0-9] ?(?P<unit>[a-zA-Z]\S*)$")  # 80 psf


def load_field(schedule: ScheduleTable, index: int, load: LoadHeader, *, has_span: bool) -> str | None:
    """Such as qD. None if the column is not read: it is empty, repeats a force, or has been refused."""
    schedule.table.plain_headers[index] = load.plain
    load = _with_WL_settled(load, schedule.table.headers)
    is_of_columns = schedule.role == "column" and not has_span

    usual_prefix = "P" if is_of_columns else None
    prefix = _prefix_by_unit(schedule, index) or load.prefix or usual_prefix
    if prefix is None:
        _refuse_without_unit(schedule, index)
        return None
    if prefix != "P" and is_of_columns and load.case != "W":
        _refuse_bending_of_columns(schedule, index)
        return None
    # On a beam, it takes both a span and a header such as PD to show a point load.
    is_a_doubtful_force = load.prefix != "P" if has_span else schedule.role == "beam"
    if prefix == "P" and is_a_doubtful_force:
        _refuse_force_among_beams(schedule, index, load.case)
        return None

    name = prefix + load.case
    if load.is_upward:
        schedule.uplifts.add(name)
    return name


def _with_WL_settled(load: LoadHeader, headers: list[str]) -> LoadHeader:
    """WL is wind beside DL or LL, and otherwise the live load on a line."""
    if fold(name_in(load.plain)) != "wl":
        return load
    if any(fold(name_in(header)) in ("dl", "ll") for header in headers):
        return LoadHeader("W", None, load.plain)
    return LoadHeader("L", "w", load.plain)


def _prefix_by_unit(schedule: ScheduleTable, index: int) -> str | None:
    text = _unit_of_column(schedule, index) or _take_unit_of_notes(schedule, index)
    unit = parse_unit(text) if text else None
    if unit is None:
        return None
    _, dim = unit
    return PREFIX_BY_DIM.get(dim)


def _unit_of_column(schedule: ScheduleTable, index: int) -> str | None:
    """That of its header, or else that of its cells."""
    if stated := schedule.table.stated_units(index):
        return stated[0]
    for cell in schedule.table.sample(index):
        if match := _UNIT_IN_A_CELL.search(text_of(cell)):
            return match["unit"]
    return None


def _take_unit_of_notes(schedule: ScheduleTable, index: int) -> str | None:
    """If the notes give one unit to loads, the column is read as if its header had that."""
    table = schedule.table
    units = {unit.lower() for note in schedule.ledger.notes for unit in _UNIT_IN_A_NOTE.findall(note.text)}
    if len(units) != 1 or vocabulary.meaning(table.headers[index]):
        return None
    unit: str = units.pop()
    table.plain_headers[index] = f"{name_in(table.plain_header(index))} ({unit})"
    return unit


def _refuse_without_unit(schedule: ScheduleTable, index: int) -> None:
    """Unless it is empty."""
    header = schedule.table.headers[index]
    if schedule.table.sample(index):
        cause = f"The column {header!r} is a load, and nothing says whether on an area, a line or a point."
        mend = f"Put its unit in the header, as in {name_in(header)} (psf), (plf) or (kips)."
        schedule.refuse_column(index, cause, mend)


def _refuse_bending_of_columns(schedule: ScheduleTable, index: int) -> None:
    """Unless there is an axial force beside it. Then it only shows where that came from."""
    headers = schedule.table.headers
    forces = filter(None, map(force_header, headers))
    if not any(force.name.startswith("P") for force in forces):
        cause = f"The column {headers[index]!r} would bend these columns as if they were beams."
        mend = "Give the whole load on each, under headers such as Dead (kips) and Live (kips)."
        schedule.refuse_column(index, cause, mend, may_ignore=True)


def _refuse_force_among_beams(schedule: ScheduleTable, index: int, case: str) -> None:
    header = schedule.table.headers[index]
    cause = f"Among beams, {header!r} could be a point load, a whole load, a reaction or an axial force."
    mend = f"Head a load at midspan P{case}, with a column Span, or give the load in plf or psf."
    schedule.refuse_column(index, cause, mend, may_ignore=True)
