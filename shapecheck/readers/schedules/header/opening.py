"""From a table as it was found on a sheet to one that can be read: the steps, in their order."""

from __future__ import annotations

import re

from shapecheck.errors import Problems, suggest
from shapecheck.job.schema import Job
from shapecheck.job.table_options import ScheduleOptions
from shapecheck.job.values import FORCE_ALIASES
from shapecheck.readers.notes.note import Ledger
from shapecheck.readers.schedules.finding.header_finder import HeaderFinder
from shapecheck.readers.schedules.finding.region import Region
from shapecheck.readers.schedules.header.by_cells import claim_by_cells
from shapecheck.readers.schedules.header.by_name import claim_by_name
from shapecheck.readers.schedules.header.claims import ColumnClaim, ColumnClaims
from shapecheck.readers.schedules.header.floor_columns import claim_for_the_job, refuse_what_goes_against_floors
from shapecheck.readers.schedules.header.settling import choose_columns, settle_lengths, settle_loads, settle_methods
from shapecheck.readers.schedules.header.tiers import join_tiers, tier_over
from shapecheck.readers.schedules.header.unread import account_for_unread
from shapecheck.readers.schedules.header.using import use_column
from shapecheck.readers.schedules.header.wording import name_in
from shapecheck.readers.schedules.table import LEVEL, ScheduleTable
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import HOGGING, REACTION, TENSION
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import COLUMN_KINDS
from shapecheck.units import System

_MAY_BE_MAPPED = frozenset({*COLUMN_KINDS, *FORCE_ALIASES, LEVEL, TENSION, HOGGING, REACTION})
_WORDS_BY_ROLE = {
    "column": phrase(r"\b(?:columns?|cols?|posts?)\b", re.IGNORECASE),
    "beam": phrase(r"\b(?:beams?|girders?|lintels?|purlins?|girts?|headers?|joists?)\b", re.IGNORECASE),
}
_HEIGHT = phrase("height|^(?:col|story|floor|unbraced)?ht$|floortofloor")  # in a folded header


def open_schedule(
    source: Sheet, region: Region, options: ScheduleOptions, job: Job, problems: Problems
) -> ScheduleTable:
    """`source` is the whole sheet. The job's method chooses between columns such as Pu and Pa."""
    units = job.units
    schedule = _without_fields(source, region, options, units, problems)
    table = schedule.table
    upper_tier = region.sheet.head()[region.header - 1] if region.header else []
    join_tiers(table, upper_tier)
    schedule.role = _role(schedule, is_a_grid=region.is_a_grid)

    mapped = _mapped_by_job(table, options)
    claims = ColumnClaims(mapped, has_span="span" in mapped or _names_a_span(table))
    mapped_columns = {claim.column for claim in mapped.values()}
    free = [index for index in range(len(table.headers)) if index not in mapped_columns and not table.is_ignored(index)]
    for index in free:
        if not claim_for_the_job(schedule, claims, index, job):
            claim_by_name(schedule, claims, index)
    settle_methods(claims, job.method)
    settle_loads(schedule, claims)
    claim_by_cells(table, claims, free)
    settle_lengths(table, claims)

    for claim in choose_columns(schedule, claims):
        is_mapped = claim.field in claims.mapped
        use_column(schedule, claim, tier_over(upper_tier, claim.column), units, is_mapped=is_mapped)
    claimed_columns = {claim.column for claim in claims.of_the_table()}
    refuse_what_goes_against_floors(schedule, (index for index in free if index not in claimed_columns), job)
    account_for_unread(schedule, understood=claimed_columns | mapped_columns | claims.set_aside)
    table.close_header()
    return schedule


def _without_fields(
    source: Sheet, region: Region, options: ScheduleOptions, units: System, problems: Problems
) -> ScheduleTable:
    """The schedule, with none of its columns read yet."""
    finder = HeaderFinder(options)
    header = region.sheet.head()[region.header]
    known = [index for index, cell in enumerate(header) if finder.field_of(text_of(cell))]
    table = SheetTable(region.sheet, region.header, options, "schedule", problems, known=known, system=units)
    table.takes_dittos = True
    ledger = Ledger(table.reading, "schedule", options.disregard, problems)
    ledger.notes += region.notes
    return ScheduleTable(source, table, ledger, region.headings, region.caption)


def _role(schedule: ScheduleTable, *, is_a_grid: bool) -> str | None:
    """Beam or column, if its headers or titles show all of its members to be one of those."""
    table = schedule.table
    key_headers = [header for header in table.headers if vocabulary.meaning(header) in (("id",), ("shape",))]
    for text in (" ".join(key_headers), schedule.caption, table.sheet.name or ""):
        roles = [role for role, words in _WORDS_BY_ROLE.items() if words.search(text.replace("_", " "))]
        if roles:
            return roles[0] if len(roles) == 1 else None
    names_a_height = any(_HEIGHT.search(fold(name_in(header))) for header in table.headers)
    if (names_a_height or is_a_grid) and not _names_a_span(table):
        return "column"
    return None


def _names_a_span(table: SheetTable) -> bool:
    return any(vocabulary.meaning(header) == ("span",) for header in table.headers)


def _mapped_by_job(table: SheetTable, options: ScheduleOptions) -> dict[str, ColumnClaim]:
    """A header that this table lacks may be that of another table in the file."""
    mapped = {}
    for name, header in options.columns.items():
        if name not in _MAY_BE_MAPPED:
            table.refuse_header(f"{name!r} is not a member field.", suggest(name, COLUMN_KINDS), "columns")
            continue
        index = table.named(header, "columns") if table.has_column(header) else None
        if index is not None:
            claim = ColumnClaim(index, name)
            mapped[claim.field] = claim
    return mapped
