"""What a column holds, going by its header."""

from __future__ import annotations

import re
from typing import get_args

from shapecheck.job.member import Detail
from shapecheck.job.values import LOADS, unaliased
from shapecheck.readers.schedules.header.claims import ColumnClaim, ColumnClaims, note_on_header
from shapecheck.readers.schedules.header.load_columns import load_field
from shapecheck.readers.schedules.header.wording import units_of
from shapecheck.readers.schedules.table import LEVEL, LOCATION, ScheduleTable
from shapecheck.readers.spreadsheets.cells import text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import ForceHeader, LoadHeader, force_header, is_marked, load_header
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import COLUMN_KINDS

_TOP_OR_BOTTOM = phrase(r"[ ,_]*\(?(?<![a-z])(?:top|bot(?:tom)?|btm)\b\.?\)?", re.IGNORECASE)  # Mx (top), M_bot


def claim_by_name(schedule: ScheduleTable, claims: ColumnClaims, index: int) -> None:
    table = schedule.table
    header = table.headers[index]
    load = load_header(header)
    if load and _is_meant_as_a_load(table, index, load):
        if name := load_field(schedule, index, load, has_span=claims.has_span):
            claims.add(ColumnClaim(index, name))
        else:
            claims.set_aside.add(index)
    elif moment := _moment_at_an_end(schedule, index):
        claims.end_moments.add(index)
        _claim_force(schedule, claims, index, moment)
    elif force := force_header(header, _first_unit(table, index)):
        _claim_force(schedule, claims, index, force)
    elif names := vocabulary.meaning(header):
        _claim_known_name(schedule, claims, index, names)
    elif not _has_unit_of_force(table, index):
        if vocabulary.is_level_header(header):
            claims.add(ColumnClaim(index, LEVEL))
        elif vocabulary.is_location_header(header):
            claims.add(ColumnClaim(index, LOCATION))


def _is_meant_as_a_load(table: SheetTable, index: int, load: LoadHeader) -> bool:
    """Whether to judge it as a load of some kind, even if its header is a field's very name.

    `WL` may be wind or a live line load, and `wD (psf)` is an area load, whatever its letter.
    """
    names = vocabulary.meaning(table.headers[index])
    if not names or load.plain.startswith("WL"):
        return True
    kind = COLUMN_KINDS[names[0]]
    return kind is not None and any(unit.dim != kind.dim for unit in units_of(table, index))


def _moment_at_an_end(schedule: ScheduleTable, index: int) -> ForceHeader | None:
    """A column has a top and a bottom. Of a beam those words would give a moment's sign."""
    header = schedule.table.headers[index]
    if schedule.role != "column" or not _TOP_OR_BOTTOM.search(header):
        return None
    force = force_header(_TOP_OR_BOTTOM.sub("", header), _first_unit(schedule.table, index))
    return force if force and unaliased(force.name) in ("Mx", "My") else None


def _claim_force(schedule: ScheduleTable, claims: ColumnClaims, index: int, force: ForceHeader) -> None:
    schedule.table.plain_headers[index] = force.plain
    if force.remark:
        schedule.ledger.notes.append(note_on_header(schedule.table, index, force.remark))
    claims.add(ColumnClaim(index, force.name, force.method, force.marks))


def _claim_known_name(schedule: ScheduleTable, claims: ColumnClaims, index: int, names: tuple[str, ...]) -> None:
    """`names` are the fields that the header stands for, as Lc does for Lcx and Lcy."""
    table = schedule.table
    header = table.headers[index]
    if unaliased(names[0]) in LOADS and is_marked(header):
        cause = f"The words in the header {header!r} leave its axis or its sign in doubt."
        schedule.refuse_column(index, cause, "Head it Compression, Tension, Mx, Mx (-) or My.")
        claims.set_aside.add(index)
    elif names == ("detail",) and not _holds_depths_of_detail(table, index):
        claims.set_aside.add(index)  # it refers to the details on a drawing
    elif not _has_unit_of_force(table, index) or any(map(_may_have_a_unit, names)):  # `Brace (k)` is no mark
        for name in names:
            claims.add(ColumnClaim(index, name))


def _holds_depths_of_detail(table: SheetTable, index: int) -> bool:
    return any(fold(text_of(cell)) in get_args(Detail) for cell in table.sample(index))


def _may_have_a_unit(name: str) -> bool:
    return COLUMN_KINDS[unaliased(name)] is not None or name == "grade"


def _has_unit_of_force(table: SheetTable, index: int) -> bool:
    return any(unit.dim.force for unit in units_of(table, index) if unit.text != "#")  # in `Beam #` it is no pound


def _first_unit(table: SheetTable, index: int) -> str | None:
    return next(iter(table.stated_units(index)), None)
