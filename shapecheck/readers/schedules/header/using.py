"""Taking a column as a field, unless its header could mean something else."""

from __future__ import annotations

import math

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.readers.notes.signs import signs_named
from shapecheck.readers.schedules.cells.senses import SENSE
from shapecheck.readers.schedules.header.claims import ColumnClaim, note_on_header
from shapecheck.readers.schedules.header.wording import name_in, units_of
from shapecheck.readers.schedules.table import FORCE_COLUMNS, LEVEL, LOCATION, ScheduleTable
from shapecheck.readers.tables.force_headers import COMBINED_LOAD, HOGGING, REACTION, TENSION, names_its_axis
from shapecheck.readers.tables.header_marks import EITHER_WAY, Mark, marks_in
from shapecheck.readers.tables.vocabulary import COLUMN_KINDS
from shapecheck.units import FORCE, LINE_LOAD, MOMENT, SPAN, Kind, System

# Of the columns that are no member's field.
_FURTHER_KINDS: dict[str, Kind | None] = {
    TENSION: FORCE,
    REACTION: FORCE,
    HOGGING: MOMENT,
    COMBINED_LOAD: LINE_LOAD,
    LEVEL: None,
    LOCATION: None,
    SENSE: None,
}
_HOW_TAKEN = {REACTION: "taken as the shear", TENSION: "taken as a negative P", HOGGING: "taken as a negative Mx"}

# What, in the tier above a column, would give it another sign or axis than its name does.
_CONTRARY_MARKS = {
    "P": {Mark.NEGATIVE, Mark.POSITIVE, Mark.TENSION, Mark.UPLIFT},
    "Mx": {Mark.WEAK, Mark.SIDEWAYS, Mark.NEGATIVE, Mark.UPLIFT},
    "Vy": {Mark.WEAK},
}
_MOST_WORDS_OF_A_LABEL = 3  # with more, the text above a column is a title


def use_column(schedule: ScheduleTable, claim: ColumnClaim, upper_tier: str, units: System, *, is_mapped: bool) -> None:
    """`upper_tier` is the text that stands over its header. `is_mapped`: the job names a column for its field."""
    table = schedule.table
    name = claim.field
    _record_method(schedule, claim)
    _refuse_tension_or_torque(schedule, claim)
    _refuse_unit_over_lists(schedule, claim, units)
    if name in _CONTRARY_MARKS and not is_mapped:
        _refuse_contrary_tier(schedule, claim, name_in(upper_tier))

    if Mark.BOTH in claim.marks or EITHER_WAY.search(f"{table.under_header(claim.column)} {upper_tier}"):
        schedule.reversible.add(name)
    if name == "P" and Mark.COMPRESSION in claim.marks:
        schedule.names_compression = True

    keys = schedule.columns_of[name]
    key = f"{name} ({len(keys) + 1})" if keys else name
    keys.append(key)
    kind = COLUMN_KINDS[name] if name in COLUMN_KINDS else _FURTHER_KINDS[name]
    table.use(key, claim.column, kind, units, _HOW_TAKEN.get(name))


def _record_method(schedule: ScheduleTable, claim: ColumnClaim) -> None:
    header = schedule.table.headers[claim.column]
    if claim.method:
        schedule.named_columns.append((claim.method, note_on_header(schedule.table, claim.column, name_in(header))))
    elif claim.field in FORCE_COLUMNS:
        schedule.names_every_force = False
    if claim.method_in_words not in (None, claim.method):
        schedule.refuse_column(claim.column, f"The header {header!r} names both ASD and LRFD.", "Correct it.")


def _refuse_tension_or_torque(schedule: ScheduleTable, claim: ColumnClaim) -> None:
    """T stands for either, so it takes a unit to tell them apart."""
    table = schedule.table
    header = table.headers[claim.column]
    if claim.name in ("Tu", "Ta") and not table.stated_units(claim.column) and claim.name not in table.options.columns:
        mend = f"Give it its unit: {header} (kips) for a tension, or {header} (kip-ft) for a torque."
        schedule.refuse_column(claim.column, f"{header} could be a tension or a torque.", mend)
    elif claim.field == "T" and any(unit.dim == FORCE.dim for unit in units_of(table, claim.column)):
        cause = f"{header} is read as a torque, but has a unit of force."
        schedule.refuse_column(claim.column, cause, "Head it Tension.")


def _refuse_unit_over_lists(schedule: ScheduleTable, claim: ColumnClaim, units: System) -> None:
    """Braces and limits on deflection are read as text, to which a header's unit cannot be applied."""
    stated = units_of(schedule.table, claim.column)
    if claim.field.startswith("braces"):  # their bare numbers are in the job's unit anyway
        is_refused = not all(math.isclose(unit.size, SPAN.size(units)) for unit in stated)
    else:
        is_refused = claim.field.startswith("deflection") and bool(stated)
    if is_refused:
        cause = "This column cannot take a unit in its header."
        schedule.refuse_column(claim.column, cause, "Write the unit in each cell.")


def _refuse_contrary_tier(schedule: ScheduleTable, claim: ColumnClaim, tier: str) -> None:
    """Such as `Weak axis` over `Mu`."""
    is_a_label = len(tier) > 1 and len(tier.split()) <= _MOST_WORDS_OF_A_LABEL and not signs_named(tier).compression
    if claim.marks or not is_a_label:
        return
    marks = marks_in(tier)
    if names_its_axis(schedule.table.plain_header(claim.column)):
        marks = marks - {Mark.WEAK, Mark.SIDEWAYS}
    if marks & _CONTRARY_MARKS[claim.field]:
        label = FIELDS[claim.field].label.lower()
        schedule.refuse_column(
            claim.column,
            f"The column would be read as {claim.field}, {label}, but it is marked {tier!r}.",
            "Head it Tension or Mu (-), or for the weak axis My or Vx, and remove the mark.",
        )
