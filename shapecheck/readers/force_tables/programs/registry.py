"""The list of programs, and every question that is put to all of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from shapecheck.errors import InputError, Place
from shapecheck.job.table_options import ForcesOptions
from shapecheck.readers.force_tables.columns import folded_headers
from shapecheck.readers.force_tables.programs import mapped
from shapecheck.readers.force_tables.programs.etabs import ETABS
from shapecheck.readers.force_tables.programs.program import CaseAndStep, Habits, HeaderRow, MemberAndCase, Program
from shapecheck.readers.force_tables.programs.risa import RISA
from shapecheck.readers.force_tables.programs.robot import ROBOT
from shapecheck.readers.force_tables.programs.sap2000 import SAP2000
from shapecheck.readers.force_tables.programs.staad import STAAD
from shapecheck.readers.spreadsheets.cells import Sheet

PROGRAMS: list[Program] = [
    ETABS,
    SAP2000,
    STAAD,
    RISA,
    ROBOT,
    mapped.MAPPED,
]
"""Where two would answer, the first does."""

_FEWEST_HEADERS = 5
_NOT_OF_FRAMES = ("pier", "spandrel", "link")  # their forces come under the same headers as a frame's
_TITLE_AND_HEADER = 3  # rows


def habits() -> list[Habits]:
    return [program.habits for program in PROGRAMS]


def require_sound_options(options: ForcesOptions, place: Place) -> None:
    *others, last = [program.name for program in PROGRAMS if program.headers]
    mapped.require_sound_mapping(options, f"{', '.join(others)} and {last}", place)


def find_header(sheet: Sheet, options: ForcesOptions) -> HeaderRow | None:
    """That of a force table: the one that the job maps, or else one that is recognised."""
    if options.columns:
        return mapped.find_header(sheet, options, habits())
    for row, cells in enumerate(sheet.head()):
        if sum(isinstance(cell, str) and cell[:1].isalpha() for cell in cells) < _FEWEST_HEADERS:
            continue
        headers = set(folded_headers(sheet, row))
        if headers.intersection(_NOT_OF_FRAMES):
            continue
        for program in PROGRAMS:
            if program.headers and program.headers.match(headers):
                return HeaderRow(row, program)
    return None


def split_key(key: str) -> MemberAndCase:
    """A cell of a column that the job maps as both `id` and `combo`."""
    for program in PROGRAMS:
        split = program.habits.split_key
        if split and (parts := split(key)):
            return parts
    return MemberAndCase(key, key)


def split_step(name: str) -> CaseAndStep | None:
    """A case's name, if it marks an envelope's extreme in the way of some program."""
    for program in PROGRAMS:
        split = program.habits.split_step
        if split and (parts := split(name)):
            return parts
    return None


def names_with_z_up() -> str:
    """Of the programs for which the job's `up` has a meaning."""
    return " or ".join(program.name for program in PROGRAMS if program.with_z_up)


def nothing_recognised(file: str) -> InputError:
    names_by_table = defaultdict(list)
    for program in PROGRAMS:
        if program.headers:
            names_by_table[program.headers.table].append(program.name)
    tables = ", or of ".join(f"{' or '.join(names)} {table}" for table, names in names_by_table.items())
    return InputError.of(
        f"No table of {tables}, is recognised here.",
        "Export the table with its headers. For another program, state under [forces] in a job file its columns = "
        '{ id, combo, station, P, M_strong, V_strong, M_weak, V_weak, T } and compression = "positive" or "negative".',
        Place(file),
    )


def model_without_forces(file: str, sheets: Iterable[Sheet]) -> InputError | None:
    """The error to raise if no forces are found, where these sheets are some program's tables of a model."""
    headers: set[str] = set()
    for sheet in sheets:
        for row in range(min(len(sheet.head()), _TITLE_AND_HEADER)):
            headers.update(folded_headers(sheet, row))
    for program in PROGRAMS:
        if program.model and any(telltale <= headers for telltale in program.model.telltale_headers):
            cause = f"These are tables of a model from {program.name}, without its frames' forces."
            return InputError.of(cause, program.model.how_to_export_forces, Place(file))
    return None
