"""All of the schedules in one file."""

from __future__ import annotations

import re
from collections.abc import Sequence

from shapecheck.codes.aisc360.batch import Method
from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.table_options import ScheduleOptions
from shapecheck.readers.notes.around import name_of, outside_the_cells
from shapecheck.readers.notes.loads import SUPERIMPOSED, loads_named
from shapecheck.readers.schedules.grid import is_a_grid, read_grid
from shapecheck.readers.schedules.header import open_schedule
from shapecheck.readers.schedules.layout import HeaderFinder, Region, find_regions
from shapecheck.readers.schedules.remarks import notes_in_columns
from shapecheck.readers.schedules.signs import convention_of
from shapecheck.readers.schedules.sizes import Sizes
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.units import System


def open_schedules(
    sheets: Sequence[Sheet], options: ScheduleOptions, units: System, method: Method, problems: Problems
) -> list[ScheduleTable]:
    """Those that name shapes come first, since the others only add to their members."""
    found = [(sheet, region) for sheet in sheets if not sheet.hidden for region in _regions(sheet, options)]
    found = found or [(sheet, region) for sheet in sheets if sheet.hidden for region in _regions(sheet, options)]
    for sheet in sheets:
        if not sheet.hidden and all(sheet is not each for each, _ in found) and found:
            _refuse_members_without_a_header(sheet, HeaderFinder(options), problems)
    opened: list[tuple[ScheduleTable, Problems]] = []
    for sheet, region in found:
        faults = Problems()
        opened.append((open_schedule(sheet, region, options, units, method, faults), faults))
    of_steel = [(schedule, faults) for schedule, faults in opened if not _is_of_other_things(schedule, units)] or opened
    schedules = [schedule for schedule, _ in of_steel]
    for schedule, faults in of_steel:
        for fault in faults:
            problems.add(fault.cause, fault.mend, fault.place)
        schedule.table.problems = schedule.ledger.problems = problems
        schedule.ledger.notes += [*name_of(schedule.source), *outside_the_cells(schedule.source)]
        schedule.ledger.notes += notes_in_columns(schedule)
    for other, _ in opened:
        if other not in schedules:
            where = f"row {other.table.header_row}" + (
                f" of the sheet {other.source.name}" if other.source.name else ""
            )
            schedules[0].table.reading.note(
                f"The table at {where} has no steel shapes and no forces, and was not read."
            )
    if schedules:
        _refuse_idle_options(schedules, options)
    return sorted(schedules, key=lambda schedule: "shape" not in schedule.table.uses)


def heed_notes(schedule: ScheduleTable) -> None:
    """On units and signs, once all of them are gathered."""
    table = schedule.table
    for note in schedule.ledger.notes:
        if note.standing != "other" and not (
            note.is_title and note.standing == "own" and note.is_listed and note not in schedule.headings
        ):
            table.heed_units(note.text, note.where)
    for note in schedule.ledger.on("loads"):
        claims = loads_named(note.text)
        is_for_all = note.standing != "other" and note not in schedule.headings and note.where[:9] != "a comment"
        # A note may repeat a case that has its column, or show where that came from.
        has_no_column = note.standing == "own" and any(_lacks(schedule, each.cases) for each in claims.spread)
        if is_for_all and (claims.adds or (schedule.gives_loads and (claims.carries or has_no_column))):
            cause = "speaks of a load that the cells do not hold."
            schedule.ledger.stop(note, "loads", cause, "Put it in them, and remove those words.")
    schedule.convention = convention_of(
        table, schedule.ledger, schedule.role, names_compression=schedule.names_compression
    )
    if "P" in table.uses:
        table.describe("P", f"{'positive' if schedule.convention.compression > 0 else 'negative'} in compression")


def _lacks(schedule: ScheduleTable, cases: frozenset[str]) -> bool:
    """Whether it has a column for none of them, and might need one. Snow and wind do not fall on a floor."""
    titles = f"{schedule.caption} {schedule.source.name or ''}".lower()
    if cases and cases <= {"S", "W"} and re.search("floor|mezz|level", titles) and "roof" not in titles:
        return False
    given = {name[1] for name in schedule.columns_of.keys() & vocabulary.BEAM_LOADS}
    if any(re.search(r"(?i)\bw?sdl?\b|superimposed", text) for text in schedule.table.headers):
        given.add(SUPERIMPOSED)
    return not cases & given


def has_a_table(sheet: Sheet) -> bool:
    return HeaderFinder(ScheduleOptions()).first_header(sheet.head()) is not None


def _regions(sheet: Sheet, options: ScheduleOptions) -> list[Region]:
    finder = HeaderFinder(options)
    regions = find_regions(sheet, options)
    if not regions or (len(regions) == 1 and is_a_grid(regions[0], finder)):
        grid = read_grid(sheet, finder)
        return [grid] if grid else regions
    # A grid that stands above or below an ordinary table.
    first = regions[0]
    above = first.sheet.head()[: first.header]
    if any(sum(map(vocabulary.looks_like_a_shape, row)) > 1 for row in above):
        end = max(index for index, row in enumerate(above) if sum(map(bool, row)) > 1) + 1
        if grid := read_grid(first.sheet.part(above[:end], 0), finder):
            first.notes = [note for note in first.notes if (note.place.row or 0) > first.sheet.above + end]
            return [grid, *regions]
    return [(is_a_grid(region, finder) and read_grid(region.sheet, finder)) or region for region in regions]


def _refuse_members_without_a_header(sheet: Sheet, finder: HeaderFinder, problems: Problems) -> None:
    """A sheet of shapes and forces is not passed over, as a sheet of shapes' properties is."""
    cells = [text_of(cell) for row in sheet.head() for cell in row if isinstance(cell, str) and cell]
    if _is_a_catalog(cells) or not any(map(vocabulary.looks_like_a_shape, cells)):
        return
    if force := next(filter(finder.is_a_force, cells), None):
        problems.add(
            f"The sheet has shapes and {force!r}, and no row of it is a schedule's header.",
            "Head its columns Mark, Size and so on; or hide it; or name the one to read as `sheet` in a job file.",
            sheet.place(),
        )


def _is_a_catalog(headers: Sequence[str]) -> bool:
    return len({fold(split_header(text)[0]) for text in headers} & {"ix", "iy", "zx", "zy", "sx", "sy", "rx", "ry"}) > 4


def _is_of_other_things(schedule: ScheduleTable, units: System) -> bool:
    """Such as a schedule of footings, or a list of drawings."""
    table = schedule.table
    if _is_a_catalog(table.headers) and not table.uses.keys() & {"L", "span", "Lb", "Lcx", "Lcy"}:
        return True
    if schedule.gives_forces or schedule.gives_loads:
        return False
    if "shape" not in table.uses:
        return not any(use.kind for use in table.uses.values())
    sizes = Sizes((), units).read({text_of(cell) for cell in table.sample(table.uses["shape"].index)})
    return all(size.foreign and "joist" not in size.foreign for size in sizes)


def _refuse_idle_options(schedules: list[ScheduleTable], options: ScheduleOptions) -> None:
    """Each must serve one of the tables, at least."""
    first = schedules[0].table
    first.refuse_idle_units({name for schedule in schedules for name in schedule.table.uses})
    for header in options.columns.values():
        if not any(schedule.table.has_column(header) for schedule in schedules):
            first.refuse_header(
                f"No column is headed {header!r}.", suggest(header, filter(None, first.headers)), "columns"
            )


def no_header(file: str, sheets: Sequence[Sheet]) -> InputError:
    rows = ([text for text in map(text_of, row) if text] for sheet in sheets for row in sheet.head()[:20])
    if not (fullest := max(rows, key=len, default=[])):
        return InputError.of("The table is empty.", "Give a header row and a row for each member.", Place(file))
    return InputError.of(
        f"No row is a schedule's header; the fullest has {', '.join(fullest)[:160]!r}.",
        "Head the columns id, shape, L, P, Mx and so on, or map them under [schedule] in a job file, as in "
        'columns = { id = "Pos", shape = "Profil" }.',
        Place(file),
    )
