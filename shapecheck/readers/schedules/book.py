"""All of the schedules in one file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.schema import Job
from shapecheck.job.table_options import ScheduleOptions
from shapecheck.readers.notes.around import name_of, outside_the_cells
from shapecheck.readers.schedules.cells.sizes import Sizes
from shapecheck.readers.schedules.finding.header_finder import HeaderFinder
from shapecheck.readers.schedules.finding.region import Region
from shapecheck.readers.schedules.finding.search import find_regions
from shapecheck.readers.schedules.header.opening import open_schedule
from shapecheck.readers.schedules.header.wording import name_in
from shapecheck.readers.schedules.remarks.convention import convention_of
from shapecheck.readers.schedules.remarks.gathering import notes_in_columns
from shapecheck.readers.schedules.remarks.loads import refuse_loads_in_notes
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.headers import fold
from shapecheck.units import System

_SECTION_PROPERTIES = frozenset({"ix", "iy", "zx", "zy", "sx", "sy", "rx", "ry"})
_FEWEST_PROPERTIES_OF_A_CATALOG = 5
_LENGTHS = frozenset({"L", "span", "Lb", "Lcx", "Lcy"})
_ROWS_SEARCHED_FOR_THE_FULLEST = 20


class _Found(NamedTuple):
    sheet: Sheet
    region: Region


def open_schedules(
    sheets: Sequence[Sheet], options: ScheduleOptions, job: Job, problems: Problems
) -> list[ScheduleTable]:
    """Those that name shapes come first, since the others only add to their members."""
    found = _find_tables(sheets, options, problems)
    if not found:
        return []
    # Each keeps its problems to itself until it is known to be a schedule of steel.
    opened = [open_schedule(sheet, region, options, job, Problems()) for sheet, region in found]
    schedules = [schedule for schedule in opened if not _is_of_other_things(schedule, job.units)] or opened
    for schedule in schedules:
        _hand_over_problems(schedule, problems)
        schedule.ledger.notes += [*name_of(schedule.source), *outside_the_cells(schedule.source)]
        schedule.ledger.notes += notes_in_columns(schedule)
    for other in opened:
        if other not in schedules:
            schedules[0].table.reading.note(_why_not_read(other))
    _refuse_idle_options(schedules, options)
    return sorted(schedules, key=lambda schedule: "shape" not in schedule.table.uses)


def heed_notes(schedule: ScheduleTable) -> None:
    """Those on units, loads and signs, which bear on how the cells are read. All notes must be gathered by then."""
    table = schedule.table
    for note in schedule.ledger.notes:
        # The titles above the header were heeded when each column was given its unit.
        is_above_header = note.is_title and note.standing == "own" and note.is_listed and note not in schedule.headings
        if note.standing != "other" and not is_above_header:
            table.heed_units(note.text, note.where)
    refuse_loads_in_notes(schedule)
    schedule.convention = convention_of(schedule)
    if "P" in table.uses:
        sign = "positive" if schedule.convention.compression > 0 else "negative"
        table.describe("P", f"{sign} in compression")


def has_a_table(sheet: Sheet) -> bool:
    return HeaderFinder(ScheduleOptions()).first_header(sheet.head()) is not None


def no_header(file: str, sheets: Sequence[Sheet]) -> InputError:
    """The error for a file in which no schedule was found."""
    rows = (row for sheet in sheets for row in sheet.head()[:_ROWS_SEARCHED_FOR_THE_FULLEST])
    texts_by_row = ([text for text in map(text_of, row) if text] for row in rows)
    fullest = max(texts_by_row, key=len, default=[])
    if not fullest:
        return InputError.of("The table is empty.", "Give a header row and a row for each member.", Place(file))
    return InputError.of(
        f"No row is a schedule's header; the fullest has {', '.join(fullest)[:160]!r}.",
        "Head the columns id, shape, L, P, Mx and so on, or map them under [schedule] in a job file, as in "
        'columns = { id = "Pos", shape = "Profil" }.',
        Place(file),
    )


def _find_tables(sheets: Sequence[Sheet], options: ScheduleOptions, problems: Problems) -> list[_Found]:
    """Hidden sheets are searched only if the others have none."""
    shown = [sheet for sheet in sheets if not sheet.hidden]
    hidden = [sheet for sheet in sheets if sheet.hidden]
    found = _tables_on(shown, options) or _tables_on(hidden, options)
    for sheet in shown:
        if found and not any(table.sheet is sheet for table in found):
            _refuse_members_without_a_header(sheet, HeaderFinder(options), problems)
    return found


def _tables_on(sheets: list[Sheet], options: ScheduleOptions) -> list[_Found]:
    return [_Found(sheet, region) for sheet in sheets for region in find_regions(sheet, options)]


def _refuse_members_without_a_header(sheet: Sheet, finder: HeaderFinder, problems: Problems) -> None:
    """A sheet of shapes and forces is not passed over, as a sheet of shapes' properties is."""
    texts = [text_of(cell) for row in sheet.head() for cell in row if isinstance(cell, str) and cell]
    if _is_a_catalog(texts) or not any(map(vocabulary.looks_like_a_shape, texts)):
        return
    if force := next(filter(finder.is_a_force, texts), None):
        problems.add(
            f"The sheet has shapes and {force!r}, and no row of it is a schedule's header.",
            "Head its columns Mark, Size and so on; or hide it; or name the one to read as `sheet` in a job file.",
            sheet.place(),
        )


def _is_a_catalog(headers: Sequence[str]) -> bool:
    names = {fold(name_in(header)) for header in headers}
    return len(names & _SECTION_PROPERTIES) >= _FEWEST_PROPERTIES_OF_A_CATALOG


def _is_of_other_things(schedule: ScheduleTable, units: System) -> bool:
    """Such as a schedule of footings, or a list of drawings."""
    table = schedule.table
    if _is_a_catalog(table.headers) and not table.uses.keys() & _LENGTHS:
        return True
    if schedule.gives_forces or schedule.gives_loads:
        return False
    if "shape" not in table.uses:
        return not any(use.kind for use in table.uses.values())
    sizes = Sizes((), units).read({text_of(cell) for cell in table.sample(table.uses["shape"].index)})
    return all(size.foreign and "joist" not in size.foreign for size in sizes)


def _hand_over_problems(schedule: ScheduleTable, problems: Problems) -> None:
    for problem in schedule.table.problems:
        problems.add(problem.cause, problem.mend, problem.place)
    schedule.table.problems = problems
    schedule.ledger.problems = problems


def _why_not_read(schedule: ScheduleTable) -> str:
    where = f"row {schedule.table.header_row}"
    if schedule.source.name:
        where += f" of the sheet {schedule.source.name}"
    return f"The table at {where} has no steel shapes and no forces, and was not read."


def _refuse_idle_options(schedules: list[ScheduleTable], options: ScheduleOptions) -> None:
    """Each must serve one of the tables, at least."""
    first = schedules[0].table
    first.refuse_idle_units({name for schedule in schedules for name in schedule.table.uses})
    for header in options.columns.values():
        if not any(schedule.table.has_column(header) for schedule in schedules):
            mend = suggest(header, filter(None, first.headers))
            first.refuse_header(f"No column is headed {header!r}.", mend, "columns")
