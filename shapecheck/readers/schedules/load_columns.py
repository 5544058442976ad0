"""Whether a column such as `DL` is a load on an area, a line or a point."""

from __future__ import annotations

import re

from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import PREFIX_BY_DIM, LoadHeader, force_header
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.units import parse_unit

_UNIT_OF_LOADS = re.compile(r"(?:\bin |[(\[])(psf|plf|klf|kpa|kn/m[2²]?)\b", re.IGNORECASE)
_UNIT_OF_A_CELL = re.compile(r"[0-9] ?([a-zA-Z]\S*)$")


def load_field(schedule: ScheduleTable, index: int, load: LoadHeader, *, has_span: bool) -> str | None:
    """Such as qD. None if the column is empty, or has been refused."""
    table = schedule.table
    header = table.headers[index]
    table.plain_headers[index] = load.plain
    if fold(split_header(load.plain)[0]) == "wl":  # wind beside DL and LL; otherwise w times L
        beside = {fold(split_header(text)[0]) for text in table.headers}
        load = LoadHeader("W", None, load.plain) if beside & {"dl", "ll"} else LoadHeader("L", "w", load.plain)
    of_beams = has_span or schedule.role == "beam"
    prefix = _prefix_by_unit(schedule, index) or load.prefix
    if prefix is None and not of_beams and schedule.role == "column":
        prefix = "P"
    if prefix is None:
        if table.sample(index):
            cause = f"The column {header!r} is a load, and nothing says whether on an area, a line or a point."
            mend = f"Put its unit in the header, as in {split_header(header)[0]} (psf), (plf) or (kips)."
            schedule.refuse_column(index, cause, mend)
        return None
    if prefix != "P" and schedule.role == "column" and not has_span and load.case != "W":
        # Beside an axial force, it only shows where that came from.
        forces = filter(None, map(force_header, table.headers))
        if not any(force.name[0] == "P" for force in forces):
            cause = f"The column {header!r} would bend these columns as if they were beams."
            mend = "Give the whole load on each, under headers such as Dead (kips) and Live (kips)."
            schedule.refuse_column(index, cause, mend, may_ignore=True)
        return None
    if prefix == "P" and of_beams and (load.prefix != "P" or not has_span):
        cause = f"Among beams, {header!r} could be a point load, a whole load, a reaction or an axial force."
        mend = f"Head a load at midspan P{load.case}, with a column Span, or give the load in plf or psf."
        schedule.refuse_column(index, cause, mend, may_ignore=True)
        return None
    if load.is_upward:
        schedule.uplifts.add(prefix + load.case)
    return prefix + load.case


def _prefix_by_unit(schedule: ScheduleTable, index: int) -> str | None:
    """The column's own unit; or that of its cells; or the one that the notes give to loads."""
    table = schedule.table
    in_cells = [match[1] for cell in table.sample(index) if (match := _UNIT_OF_A_CELL.search(text_of(cell)))]
    in_notes = {unit.lower() for note in schedule.ledger.notes for unit in _UNIT_OF_LOADS.findall(note.text)}
    stated = table.stated_units(index) or in_cells[:1]
    if not stated and len(in_notes) == 1 and not vocabulary.meaning(table.headers[index]):
        stated = [in_notes.pop()]
        table.plain_headers[index] = f"{split_header(table.plain_header(index))[0]} ({stated[0]})"
    unit = parse_unit(stated[0]) if stated else None
    return PREFIX_BY_DIM.get(unit[1]) if unit else None
