"""The tables that a job names: which sheet of each file is a schedule, a force table or a part of a model."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.files import Source
from shapecheck.job.given import GivenJob
from shapecheck.job.reading import Reading
from shapecheck.job.table_options import ForcesOptions, ScheduleOptions, TableOptions
from shapecheck.readers.force_tables.model.assignments import find_assignments
from shapecheck.readers.force_tables.model.tables import ModelReader, is_exported, title_of
from shapecheck.readers.force_tables.model.workbook import Model, read_model
from shapecheck.readers.force_tables.notes import heed_force_notes, notes_of
from shapecheck.readers.force_tables.programs import mapped, registry
from shapecheck.readers.force_tables.table import ForceTable, open_force_table
from shapecheck.readers.force_tables.wording import listed
from shapecheck.readers.notes.around import whole_sheet
from shapecheck.readers.notes.basis import Witness, with_basis_of_tables
from shapecheck.readers.notes.note import Ledger
from shapecheck.readers.schedules.book import has_a_table, heed_notes, no_header, open_schedules
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import TITLE, Sheet
from shapecheck.readers.spreadsheets.frames import FrameSheet
from shapecheck.readers.spreadsheets.grids import read_sheets

if TYPE_CHECKING:
    import pandas as pd

_MOST_SHEETS_LISTED = 60


@dataclass(frozen=True)
class Book:
    """The sheets of one file. A text file or a DataFrame has just one."""

    file: str
    sheets: list[Sheet]

    def chosen(self, options: TableOptions) -> list[Sheet]:
        """Those that the job names under `sheet`, or else all."""
        names = [sheet.name for sheet in self.sheets if sheet.name is not None]
        if options.sheet is None or not names:
            return self.sheets
        wanted = options.sheet.strip().casefold()
        if sheets := [sheet for sheet in self.sheets if (sheet.name or "").strip().casefold() == wanted]:
            return sheets
        place = Place(self.file, field="sheet")
        raise InputError.of(f"There is no sheet {options.sheet!r}.", suggest(wanted, names), place)


class _Books(NamedTuple):
    """The two may be one and the same."""

    schedule: Book | None
    forces: Book | None

    def distinct(self) -> list[Book]:
        books = [self.forces] if self.forces is self.schedule else [self.forces, self.schedule]
        return [book for book in books if book]


@dataclass(frozen=True)
class Tables:
    job: GivenJob  # with the method and the edition that the tables state
    schedules: list[ScheduleTable]
    forces: list[ForceTable]
    model: Model
    forces_options: ForcesOptions

    @property
    def ledgers(self) -> list[Ledger]:
        return [forces.ledger for forces in self.forces] + [schedule.ledger for schedule in self.schedules]


def open_tables(job: GivenJob, problems: Problems) -> Tables:
    """Raises any problem with a header or a note, for no row can be trusted after one."""
    schedule_options = job.spec.schedule or ScheduleOptions()
    forces_options = job.spec.forces or ForcesOptions()
    registry.require_sound_options(forces_options, Place(job.name))
    books = _open_books(job, schedule_options, forces_options)

    faults = Problems()
    forces = _open_force_tables(books.forces, forces_options, job, faults) if books.forces else []
    schedules = []
    if books.schedule:
        schedules = _open_schedules(books.schedule, schedule_options, forces_options, job, bool(forces), faults)

    reader = ModelReader(forces_options, faults)
    sheets = [sheet for book in books.distinct() for sheet in book.sheets]
    model = read_model(sheets, forces, reader) if forces else Model()
    for book in books.distinct():
        _account_for_sheets(book, forces, schedules, reader.sheets_read)

    job = _heed_all_notes(job, forces, schedules, forces_options)
    faults.raise_any()

    # From here on a problem is one of a row, and is told together with the others of the job.
    for opened in _together(schedules, forces):
        opened.table.problems = problems
        opened.ledger.problems = problems
    return Tables(job, schedules, forces, model, forces_options)


def _together(schedules: list[ScheduleTable], forces: list[ForceTable]) -> list[ScheduleTable | ForceTable]:
    return [*schedules, *forces]


def _open_books(job: GivenJob, schedule_options: ScheduleOptions, forces_options: ForcesOptions) -> _Books:
    schedule = _open_book(job, job.schedule, schedule_options, "schedule")
    forces = _open_book(job, job.forces, forces_options, "forces")

    # A program's workbook may be given alone, as if it were a schedule.
    may_be_alone = forces is None and not schedule_options.columns and schedule_options.sheet is None
    if may_be_alone and schedule and any(registry.find_header(sheet, forces_options) for sheet in schedule.sheets):
        forces = schedule

    for option, book in (("schedule", schedule), ("forces", forces)):
        if book is None and getattr(job.spec, option):
            raise InputError.of(f"[{option}] names no file.", 'Add file = "NAME".', job.place(option))
    return _Books(schedule, forces)


def _open_book(job: GivenJob, source: Source | pd.DataFrame | None, options: TableOptions, option: str) -> Book | None:
    """`source` is one that was given beside the job. It comes before the file that the job names under `option`."""
    if source is None and options.file is not None:
        problems = Problems()
        with problems.catching(job.place(option)):
            source = job.files.open(options.file)
        problems.raise_any()
    if source is None:
        return None
    if not isinstance(source, Source):
        name = f"the {option} DataFrame"
        return Book(name, [FrameSheet(name, source)])
    sheets = read_sheets(source.name, source.content, options.encoding)
    return Book(source.name, [part for sheet in sheets for part in _split_at_titles(sheet)])


def _split_at_titles(sheet: Sheet) -> list[Sheet]:
    """A program may write several tables one under another, each with its title."""
    if not sheet.is_held_whole:
        return [sheet]
    rows = sheet.rows()
    titles = [index for index, row in enumerate(rows) if row and isinstance(row[0], str) and row[0].startswith(TITLE)]
    if len(titles) < 2:
        return [sheet]
    return [sheet.part(rows[start:stop], start) for start, stop in pairwise([0, *titles[1:], len(rows)])]


def _open_force_tables(book: Book, options: ForcesOptions, job: GivenJob, faults: Problems) -> list[ForceTable]:
    """Hidden sheets are read only if no other has forces."""
    headers = {}
    for sheet in book.chosen(options):
        if header := registry.find_header(sheet, options):
            headers[sheet] = header
    if not headers:
        raise _no_force_table(book, options)

    tables = []
    shown = [sheet for sheet in headers if not sheet.hidden]
    for sheet in shown or headers:
        forces = open_force_table(sheet, headers[sheet], options, job.spec.units, faults)
        forces.ledger.notes += notes_of(forces)
        tables.append(forces)
    if len({forces.program.name for forces in tables}) > 1:
        faults.add("It has force tables of several programs.", "Name one `sheet`.", Place(book.file))
    return tables


def _no_force_table(book: Book, options: ForcesOptions) -> InputError:
    if options.columns:
        return mapped.no_header(book.file, options)
    return _model_without_forces(book) or registry.nothing_recognised(book.file)


def _model_without_forces(book: Book) -> InputError | None:
    return registry.model_without_forces(book.file, filter(is_exported, book.sheets))


def _open_schedules(
    book: Book,
    options: ScheduleOptions,
    forces_options: ForcesOptions,
    job: GivenJob,
    has_forces: bool,
    faults: Problems,
) -> list[ScheduleTable]:
    """There need be none in a book that holds the job's forces or their model."""
    chosen = book.chosen(options)
    sheets = chosen
    if has_forces or _model_without_forces(book):
        sheets = [sheet for sheet in chosen if not _is_of_a_model(sheet, forces_options)]
    schedules = open_schedules(sheets, options, job.spec, faults)

    serves_the_forces = has_forces and len(sheets) < len(chosen)
    if not schedules and not serves_the_forces:
        raise _model_without_forces(book) or no_header(book.file, sheets)
    return schedules


def _is_of_a_model(sheet: Sheet, options: ForcesOptions) -> bool:
    return is_exported(sheet) or bool(registry.find_header(sheet, options) or find_assignments(sheet))


def _account_for_sheets(
    book: Book, forces: list[ForceTable], schedules: list[ScheduleTable], model_sheets: list[Sheet]
) -> None:
    """Lists those that are not read. Their text still speaks, since one of them may be the general notes."""
    tables = _together(schedules, forces)
    in_this_book = [opened for opened in tables if opened.table.sheet.file == book.file]
    concerned = in_this_book or tables[:1]

    sheets_read = model_sheets + [opened.table.sheet for opened in forces] + [opened.source for opened in schedules]
    unread = [sheet for sheet in book.sheets if sheet not in sheets_read]
    _list_unread(unread, concerned[0].table.reading)

    for sheet in filter(_may_be_general_notes, unread):
        notes = list(whole_sheet(sheet))
        for opened in concerned:
            opened.ledger.notes += notes
    _share_notes(in_this_book)


def _list_unread(sheets: list[Sheet], reading: Reading) -> None:
    if hidden := [sheet.name or "" for sheet in sheets if sheet.hidden]:
        reading.note(f"Hidden sheets were not read: {listed(hidden)}.")
    if shown := [title_of(sheet) for sheet in sheets if _shows_something(sheet)]:
        reading.note(f"Sheets or tables that were not read: {listed(shown, _MOST_SHEETS_LISTED)}.")


def _shows_something(sheet: Sheet) -> bool:
    return not sheet.hidden and any(map(any, sheet.head()))


def _may_be_general_notes(sheet: Sheet) -> bool:
    return bool(sheet.name) and _shows_something(sheet) and not is_exported(sheet) and not has_a_table(sheet)


def _share_notes(tables: list[ScheduleTable | ForceTable]) -> None:
    """Each table of a book hears the notes that stand with those on its other sheets."""
    for listener in tables:
        for speaker in tables:
            sheet_name = speaker.table.sheet.name
            if sheet_name == listener.table.sheet.name:
                continue
            listener.ledger.notes += [
                replace(note, standing="other", where=f"{note.where} of the sheet {sheet_name}")
                for note in speaker.ledger.notes
                if note.standing == "own" and note.is_listed and not note.is_title
            ]


def _heed_all_notes(
    job: GivenJob, forces: list[ForceTable], schedules: list[ScheduleTable], forces_options: ForcesOptions
) -> GivenJob:
    """Returns the job with the method and the edition that they state."""
    for force_table in forces:
        heed_force_notes(force_table, job.spec.units)
    for schedule in schedules:
        heed_notes(schedule)
    if "units" not in job.spec.model_fields_set:
        for opened in _together(schedules, forces):
            opened.table.refuse_bare_beside_metric()

    has_load_cases = bool(forces_options.cases)
    witnesses = [Witness(table.ledger, gives_forces=not has_load_cases, gives_loads=has_load_cases) for table in forces]
    witnesses += [schedule.witness() for schedule in schedules]
    return with_basis_of_tables(job, witnesses)
