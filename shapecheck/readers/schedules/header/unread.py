"""The columns of a schedule that are not read. Each must be harmless, and its words are still watched, row by row."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from shapecheck.job.values import LOADS
from shapecheck.readers.notes.bracing import BracingKind, bracing_named
from shapecheck.readers.schedules.cells.answers import as_a_statement
from shapecheck.readers.schedules.cells.senses import is_sense_column
from shapecheck.readers.schedules.header.wording import name_in, units_of
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Cell, column_letters, is_blank, text_of
from shapecheck.readers.tables import unread_columns
from shapecheck.readers.tables.force_headers import REACTION
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import BEAM_LOADS
from shapecheck.units import FORCE, MOMENT, Dim

_NUMBER = phrase(r"[-−]?(?:[0-9][0-9,]*\.?[0-9]*|\.[0-9]+)")
_NAMES_A_QUANTITY = phrase("mom|shear|load|len", re.IGNORECASE)
_TOTALS = ("total", "tl", "totalload", "dlll", "dl")  # folded; the last two are DL+LL and D+L
_ROUNDED_UP = 1.01


class _Suspicion(NamedTuple):
    cause: str  # it goes on from "The column 'X'"
    mend: str


def account_for_unread(schedule: ScheduleTable, understood: Collection[int]) -> None:
    """`understood` are the columns whose header is known, though they may not be read."""
    table = schedule.table
    if table.sheet.delimiter is None:  # in a text file, a cell beyond the header is a sign of shifted cells
        _add_empty_headers(table)
    read = {use.index for use in table.uses.values()}
    for index, header in enumerate(table.headers):
        if index in read or table.is_ignored(index):
            continue
        if unread_columns.OF_THE_AXIS.search(header) or _has_words(table, index):
            table.watched.append(index)
        if _answers_about_axis_or_deck(table, index):
            table.answers.append(index)
        elif not header:
            _judge_headless(schedule, index)
        elif index not in understood and not _is_a_sum_of_loads(table, index):
            _judge_unknown(schedule, index)


def _add_empty_headers(table: SheetTable) -> None:
    """For the filled columns to the right of the last header."""
    width = max(map(len, table.sheet.head()))
    last_filled = max((index for index in range(width) if table.sample(index)), default=0)
    while len(table.headers) <= last_filled:
        table.headers.append("")


def _has_words(table: SheetTable, index: int) -> bool:
    return any(isinstance(cell, str) and re.search("[a-zA-Z±]", cell) for cell in table.sample(index))


def _answers_about_axis_or_deck(table: SheetTable, index: int) -> bool:
    header = table.headers[index]
    is_a_quantity = bool(units_of(table, index) or _NAMES_A_QUANTITY.search(header))
    if unread_columns.OF_THE_AXIS.search(header) and not is_a_quantity:
        return True
    return bool(unread_columns.OF_THE_DECK.fullmatch(header)) and _has_words(table, index)


def _judge_headless(schedule: ScheduleTable, index: int) -> None:
    table = schedule.table
    follows_numbers = any(use.kind and use.index == index - 1 for use in table.uses.values())
    if follows_numbers and any(map(_is_number, table.sample(index))) and not table.repeats_column(index, index - 1):
        cause = f"Column {column_letters(index)} has numbers and no header; {table.headers[index - 1]!r} may span it."
        schedule.refuse_column(index, cause, "Give it a header of its own.", may_ignore=True)


def _judge_unknown(schedule: ScheduleTable, index: int) -> None:
    table = schedule.table
    header = table.headers[index]
    sample = table.sample(index)
    texts = set(map(text_of, sample))
    suspicion = None
    if "P" in table.uses and "T" in texts and is_sense_column("T/C", texts):
        suspicion = _Suspicion("seems to mark tension, which is read from the sign of the axial force", "Head it T/C.")
    elif not unread_columns.answers_about_bracing(header, sample):
        suspicion = _suspicion_of_input(schedule, index)
    elif table.uses.keys() & {"Lb", "braces_top"} or _are_plain_answers_about_bracing(header, texts):
        table.answers.append(index)
    else:
        mend = "Give the unbraced length in a column Lb, with 0 for continuous bracing."
        suspicion = _Suspicion("speaks of bracing, and is not read", mend)
    if suspicion:
        schedule.refuse_column(index, f"The column {header!r} {suspicion.cause}.", suspicion.mend, may_ignore=True)


def _suspicion_of_input(schedule: ScheduleTable, index: int) -> _Suspicion | None:
    """Why the column may hold a size, a force, a length or a load that ought to be read."""
    table = schedule.table
    header = table.headers[index]
    sample = table.sample(index)
    units = table.stated_units(index)
    if unread_columns.is_another_size(header, sample):
        mend = f'To check these, add columns = {{ shape = "{header}" }} under [schedule] in a job file.'
        return _Suspicion("gives other sizes than those that are read", mend)
    if fold(name_in(header)) == "pc" and sample and "P" not in table.uses and not schedule.gives_loads:
        return _Suspicion("could be a compression or a strength", "If it is a force, head it Compression.")
    if unread_columns.looks_like_input(header, units, sample, _demands_read(schedule)):
        return _Suspicion(
            "is not known, and it looks like a force, a length or another input",
            f"{unread_columns.nearest_field(header, units)}Rename it, or map it under [schedule] in a job file, "
            f'with columns = {{ FIELD = "{header}" }}.',
        )
    if schedule.gives_loads and unread_columns.looks_like_a_load(header, sample):
        return _Suspicion(
            "is not read, and it looks like a beam's load or support, or a limit",
            "A row is a simple span, with loads such as DL (psf), wL or PD, and fields such as deflection_live. "
            "Rename the column, or give such a beam under [[beams]] in a job file.",
        )
    return None


def _demands_read(schedule: ScheduleTable) -> set[Dim]:
    """The dimensions of the demands that the table gives, or that its loads will."""
    uses = schedule.table.uses
    demands = {use.kind.dim for name, use in uses.items() if use.kind and name in (*LOADS, REACTION)}
    if schedule.gives_loads:
        demands |= {FORCE.dim, MOMENT.dim}
    return demands


def _are_plain_answers_about_bracing(header: str, answers: set[str]) -> bool:
    """Whether each gives a length, or says that there are no braces."""
    for answer in answers:
        if is_blank(answer):
            continue
        kinds = {claim.kind for claim in bracing_named(as_a_statement(header, answer), "us")}
        if not kinds or not kinds <= {BracingKind.VALUE, BracingKind.SHARE, BracingKind.NONE}:
            return False
    return True


def _is_a_sum_of_loads(table: SheetTable, index: int) -> bool:
    """A Total that is no more than the loads beside it adds nothing."""
    if fold(name_in(table.headers[index])) not in _TOTALS:
        return False
    load_columns = [use.index for key, use in table.uses.items() if key.split()[0] in BEAM_LOADS]
    in_same_unit = [column for column in load_columns if table.stated_units(column) == table.stated_units(index)]
    if not in_same_unit:
        return False
    sum_by_row: dict[int, float] = defaultdict(float)
    for column in in_same_unit:
        for row, text in table.filled_cells(column):
            if _is_number(text):
                sum_by_row[row] += _value(text)
    totals = table.filled_cells(index)
    return all(_is_number(text) and _value(text) <= _ROUNDED_UP * sum_by_row[row] for row, text in totals)


def _is_number(cell: Cell) -> bool:
    return bool(_NUMBER.fullmatch(text_of(cell)))


def _value(text: str) -> float:
    return float(text.replace(",", "").replace("−", "-"))
