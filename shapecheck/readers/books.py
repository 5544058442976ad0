"""The tables that a job names: which sheet of each file is a schedule, a force table or a part of a model."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.files import Source
from shapecheck.job.given import GivenJob
from shapecheck.job.reading import Reading
from shapecheck.job.table_options import ForcesOptions, ScheduleOptions, TableOptions
from shapecheck.readers.force_tables.assignments import Assignments, add_own_columns, find_assignments, read_assignments
from shapecheck.readers.force_tables.cases import listed
from shapecheck.readers.force_tables.layouts import (
    Layout,
    find_mapped,
    folded_headers,
    open_forces,
    recognise,
    require_sound_options,
    unrecognised,
)
from shapecheck.readers.force_tables.model_joints import Run, read_runs
from shapecheck.readers.force_tables.model_settings import read_overwrites, read_preferences, unfactored_combinations
from shapecheck.readers.force_tables.model_tables import ModelReader, is_a_programs, title_of
from shapecheck.readers.force_tables.notes import heed_force_notes, notes_of
from shapecheck.readers.notes.around import whole_sheet
from shapecheck.readers.notes.basis import Witness, with_basis_of_tables
from shapecheck.readers.notes.note import Ledger
from shapecheck.readers.schedules.book import has_a_table, heed_notes, no_header, open_schedules
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets import model_files
from shapecheck.readers.spreadsheets.cells import TITLE, Sheet
from shapecheck.readers.spreadsheets.frames import FrameSheet
from shapecheck.readers.spreadsheets.grids import read_sheets
from shapecheck.readers.tables.table import SheetTable

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Book:
    file: str
    sheets: list[Sheet]

    def chosen(self, options: TableOptions) -> list[Sheet]:
        names = [sheet.name for sheet in self.sheets if sheet.name is not None]
        if options.sheet is None or not names:
            return self.sheets
        wanted = options.sheet.strip().casefold()
        if found := [sheet for sheet in self.sheets if (sheet.name or "").strip().casefold() == wanted]:
            return found
        raise InputError.of(
            f"There is no sheet {options.sheet!r}.", suggest(wanted, names), Place(self.file, field="sheet")
        )


class ForceTable(NamedTuple):
    table: SheetTable
    layout: Layout
    ledger: Ledger


@dataclass
class Model:
    """All that a workbook says of an analysis model, besides its forces."""

    assignments: Assignments = field(default_factory=Assignments)
    runs: dict[str, Run] = field(default_factory=dict)
    unfactored: set[str] = field(default_factory=set)  # combinations
    readings: list[Reading] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Tables:
    job: GivenJob  # with the method and the edition that the tables state
    schedules: list[ScheduleTable]
    forces: list[ForceTable]
    model: Model
    forces_options: ForcesOptions

    @property
    def ledgers(self) -> list[Ledger]:
        return [*(each.ledger for each in self.forces), *(each.ledger for each in self.schedules)]


def open_tables(job: GivenJob, problems: Problems) -> Tables:
    """Raises any problem with a header or a note, for no row can be trusted after one."""
    schedule_options = job.spec.schedule or ScheduleOptions()
    forces_options = job.spec.forces or ForcesOptions()
    require_sound_options(forces_options, Place(job.name))
    schedule_book, forces_book = _books(job, schedule_options, forces_options)
    faults = Problems()
    forces = _open_forces(forces_book, forces_options, job, faults) if forces_book else []
    schedules = []
    if schedule_book:
        chosen = schedule_book.chosen(schedule_options)
        is_a_model = bool(forces) or _without_forces(schedule_book) is not None
        sheets = [sheet for sheet in chosen if not (is_a_model and _is_of_a_model(sheet, forces_options))]
        schedules = open_schedules(sheets, schedule_options, job.spec.units, job.spec.method, faults)
        if not schedules and not (forces and len(sheets) < len(chosen)):
            raise _without_forces(schedule_book) or no_header(schedule_book.file, sheets)
    books = [book for book in ([forces_book] if forces_book is schedule_book else [forces_book, schedule_book]) if book]
    reader = ModelReader(forces_options, faults)
    model = _read_model([sheet for book in books for sheet in book.sheets], forces, reader) if forces else Model()
    for book in books:
        _account_for_sheets(book, forces, schedules, reader.sheets_read)
    for table, layout, ledger in forces:
        heed_force_notes(table, layout, ledger, job.spec.units)
    for schedule in schedules:
        heed_notes(schedule)
    opened = [*(each.table for each in schedules), *(each.table for each in forces)]
    if "units" not in job.spec.model_fields_set:
        for table in opened:
            table.refuse_bare_beside_metric()
    witnesses = [Witness(each.ledger, not forces_options.cases, bool(forces_options.cases)) for each in forces]
    job = with_basis_of_tables(job, [*witnesses, *(each.witness() for each in schedules)])
    faults.raise_any()
    tables = Tables(job, schedules, forces, model, forces_options)
    for table in opened:
        table.problems = problems
    for ledger in tables.ledgers:
        ledger.problems = problems
    return tables


def _books(job: GivenJob, of_schedule: ScheduleOptions, of_forces: ForcesOptions) -> tuple[Book | None, Book | None]:
    schedule_book = _open(job, job.schedule, of_schedule, "schedule")
    forces_book = _open(job, job.forces, of_forces, "forces")
    # A program's workbook may be given alone, as if it were a schedule.
    may_be_alone = forces_book is None and not of_schedule.columns and of_schedule.sheet is None
    if may_be_alone and schedule_book and any(_locate_forces(sheet, of_forces) for sheet in schedule_book.sheets):
        forces_book = schedule_book
    for name, book in (("schedule", schedule_book), ("forces", forces_book)):
        if book is None and getattr(job.spec, name):
            raise InputError.of(f"[{name}] names no file.", 'Add file = "NAME".', job.place(name))
    return schedule_book, forces_book


def _open_forces(book: Book, options: ForcesOptions, job: GivenJob, faults: Problems) -> list[ForceTable]:
    located = {sheet: at for sheet in book.chosen(options) if (at := _locate_forces(sheet, options))}
    if not located:
        raise (None if options.columns else _without_forces(book)) or unrecognised(book.file, options)
    forces = []
    for sheet in [sheet for sheet in located if not sheet.hidden] or located:
        table, layout = open_forces(sheet, *located[sheet], options, job.spec.units, faults)
        ledger = Ledger(table.reading, "forces", options.disregard, faults)
        ledger.notes += notes_of(table)
        forces.append(ForceTable(table, layout, ledger))
    if len({each.layout.name for each in forces}) > 1:
        faults.add("It has force tables of several programs.", "Name one `sheet`.", Place(book.file))
    return forces


def _read_model(sheets: list[Sheet], forces: list[ForceTable], reader: ModelReader) -> Model:
    ledger = forces[0].ledger
    assignments = read_assignments(sheets, reader)
    for each in (each for each in forces if each.layout.headers and not each.layout.sparse):
        add_own_columns(assignments, each.table, reader)
    if ledger.heeds("overwrites"):
        read_overwrites(sheets, reader, assignments)
    warnings = read_preferences(sheets, reader, ledger)
    runs = read_runs(sheets, reader, assignments)
    return Model(assignments, runs, unfactored_combinations(sheets, reader), reader.readings, warnings)


def _account_for_sheets(
    book: Book, forces: list[ForceTable], schedules: list[ScheduleTable], read: list[Sheet]
) -> None:
    """Lists those that are not read. Their text still speaks, since one of them may be the general notes."""
    every: list[ScheduleTable | ForceTable] = [*schedules, *forces]
    own = [each for each in every if each.table.sheet.file == book.file]
    first = (own or every)[0]
    read = [*read, *(each.table.sheet for each in forces), *(each.source for each in schedules)]
    unread = [sheet for sheet in book.sheets if sheet not in read and (sheet.hidden or any(map(any, sheet.head())))]
    if hidden := [sheet.name or "" for sheet in unread if sheet.hidden]:
        first.table.reading.note(f"Hidden sheets were not read: {listed(hidden)}.")
    shown = [sheet for sheet in unread if not sheet.hidden]
    if shown:
        first.table.reading.note(f"Sheets or tables that were not read: {listed(map(title_of, shown), most=60)}.")
    for sheet in shown:
        if sheet.name and not is_a_programs(sheet) and not has_a_table(sheet):
            notes = list(whole_sheet(sheet))
            for each in own or [first]:
                each.ledger.notes += notes
    for each in own:
        others = [other for other in own if other.table.sheet.name != each.table.sheet.name]
        each.ledger.notes += [
            replace(note, standing="other", where=f"{note.where} of the sheet {other.table.sheet.name}")
            for other in others
            for note in other.ledger.notes
            if note.standing == "own" and note.is_listed and not note.is_title
        ]


def _open(job: GivenJob, given: Source | pd.DataFrame | None, options: TableOptions, name: str) -> Book | None:
    if given is None and options.file is not None:
        problems = Problems()
        with problems.catching(job.place(name)):
            given = job.files.open(options.file)
        problems.raise_any()
    if given is None:
        return None
    if not isinstance(given, Source):
        return Book(f"the {name} DataFrame", [FrameSheet(f"the {name} DataFrame", given)])
    sheets = read_sheets(given.name, given.content, options.encoding)
    return Book(given.name, [part for sheet in sheets for part in _parts(sheet)])


def _parts(sheet: Sheet) -> list[Sheet]:
    """CSI's programs can write several tables one under another, each with its title."""
    if not sheet.is_held_whole:
        return [sheet]
    rows = sheet.rows()
    titles = [at for at, row in enumerate(rows) if row and isinstance(row[0], str) and row[0].startswith(TITLE)]
    if len(titles) < 2:
        return [sheet]
    return [sheet.part(rows[start:stop], start) for start, stop in pairwise([0, *titles[1:], len(rows)])]


def _locate_forces(sheet: Sheet, options: ForcesOptions) -> tuple[int, Layout] | None:
    return find_mapped(sheet, options) if options.columns else recognise(sheet)


def _is_of_a_model(sheet: Sheet, options: ForcesOptions) -> bool:
    return is_a_programs(sheet) or bool(_locate_forces(sheet, options) or find_assignments(sheet))


def _program_of(sheets: list[Sheet]) -> str | None:
    names = {
        name for sheet in sheets for row in range(min(len(sheet.head()), 3)) for name in folded_headers(sheet, row)
    }
    if names & {"uniquename", "uniquepti"} or {"story", "label", "sectionproperty"} <= names:
        return "ETABS"
    return "SAP2000" if names & {"analsect", "jointi", "xorr", "sectionname", "comboname", "outputcase"} else None


def _without_forces(book: Book) -> InputError | None:
    program = _program_of([sheet for sheet in book.sheets if is_a_programs(sheet)])
    if program is None:
        return None
    mend = model_files.FROM_ETABS if program == "ETABS" else model_files.FROM_SAP2000
    return InputError.of(
        f"These are tables of a model from {program}, without its frames' forces.", mend, Place(book.file)
    )
