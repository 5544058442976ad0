"""The columns of a schedule that are not read. Each must be harmless, and its words are still watched, row by row."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection

from shapecheck.job.values import LOADS
from shapecheck.readers.notes.bracing import Bracing, bracing_named
from shapecheck.readers.schedules.answers import as_a_statement
from shapecheck.readers.schedules.signs import is_sense_column
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Cell, column_letters, is_blank, text_of
from shapecheck.readers.tables import unread_columns
from shapecheck.readers.tables.force_headers import REACTION
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import BEAM_LOADS
from shapecheck.units import FORCE, MOMENT, parse_unit

_NUMBER = re.compile(r"[-−]?(?:[0-9][0-9,]*\.?[0-9]*|\.[0-9]+)")
_TOTALS = ("total", "tl", "totalload", "dlll", "dl")  # the last two are DL+LL and D+L


def account_for_unread(schedule: ScheduleTable, known: Collection[int]) -> None:
    """`known` are columns whose header is understood, though they may not be read."""
    table = schedule.table
    if table.sheet.delimiter is None:  # in a text file, a cell beyond the header is a sign of shifted cells
        filled = [index for index in range(max(map(len, table.sheet.head()))) if table.sample(index)]
        table.headers += [""] * (max(filled, default=0) + 1 - len(table.headers))
    read = {use.index for use in table.uses.values()}
    for index, header in enumerate(table.headers):
        if index in read or table.is_ignored(index):
            continue
        sample = table.sample(index)
        is_of_the_axis = bool(unread_columns.OF_THE_AXIS.search(header))
        has_words = any(isinstance(cell, str) and re.search("[a-zA-Z±]", cell) for cell in sample)
        if is_of_the_axis or has_words:
            table.watched.append(index)
        is_a_quantity = any(map(parse_unit, table.stated_units(index))) or re.search("(?i)mom|shear|load|len", header)
        if (is_of_the_axis and not is_a_quantity) or (has_words and unread_columns.OF_THE_DECK.fullmatch(header)):
            table.answers.append(index)
        elif not header:
            _judge_headless(schedule, index, sample)
        elif index not in known and not _is_a_sum_of_loads(table, index):
            _judge_unknown(schedule, index, sample)


def _judge_headless(schedule: ScheduleTable, index: int, sample: list[Cell]) -> None:
    table = schedule.table
    follows_numbers = any(use.kind and use.index == index - 1 for use in table.uses.values())
    if follows_numbers and any(map(_is_number, sample)) and not table.repeats_column(index, index - 1):
        cause = f"Column {column_letters(index)} has numbers and no header; {table.headers[index - 1]!r} may span it."
        schedule.refuse_column(index, cause, "Give it a header of its own.", may_ignore=True)


def _judge_unknown(schedule: ScheduleTable, index: int, sample: list[Cell]) -> None:
    table = schedule.table
    header = table.headers[index]
    units = table.stated_units(index)
    texts = set(map(text_of, sample))
    demands = {use.kind.dim for name, use in table.uses.items() if use.kind and name in (*LOADS, REACTION)}
    if schedule.gives_loads:
        demands |= {FORCE.dim, MOMENT.dim}
    if "P" in table.uses and "T" in texts and is_sense_column("T/C", texts):
        cause = "seems to mark tension, which is read from the sign of the axial force"
        mend = "Head it T/C."
    elif unread_columns.answers_about_bracing(header, sample):
        is_understood = all(_is_a_bracing(as_a_statement(header, text)) for text in texts if not is_blank(text))
        if {"Lb", "braces_top"} & table.uses.keys() or is_understood:
            table.answers.append(index)
            return
        cause = "speaks of bracing, and is not read"
        mend = "Give the unbraced length in a column Lb, with 0 for continuous bracing."
    elif unread_columns.is_another_size(header, sample):
        cause = "gives other sizes than those that are read"
        mend = f'To check these, add columns = {{ shape = "{header}" }} under [schedule] in a job file.'
    elif fold(split_header(header)[0]) == "pc" and "P" not in table.uses and not schedule.gives_loads and sample:
        cause = "could be a compression or a strength"
        mend = "If it is a force, head it Compression."
    elif unread_columns.looks_like_input(header, units, sample, demands):
        cause = "is not known, and it looks like a force, a length or another input"
        mend = (
            f"{unread_columns.nearest_field(header, units)}Rename it, or map it under [schedule] in a job file, "
            f'with columns = {{ FIELD = "{header}" }}.'
        )
    elif schedule.gives_loads and unread_columns.looks_like_a_load(header, sample):
        cause = "is not read, and it looks like a beam's load or support, or a limit"
        mend = (
            "A row is a simple span, with loads such as DL (psf), wL or PD, and fields such as deflection_live. "
            "Rename the column, or give such a beam under [[beams]] in a job file."
        )
    else:
        return
    schedule.refuse_column(index, f"The column {header!r} {cause}.", mend, may_ignore=True)


def _is_a_bracing(statement: str) -> bool:
    kinds = {claim.kind for claim in bracing_named(statement, "us")}
    return bool(kinds) and kinds <= {Bracing.VALUE, Bracing.SHARE, Bracing.NONE}


def _is_a_sum_of_loads(table: SheetTable, index: int) -> bool:
    """A Total that is no more than the loads beside it adds nothing."""
    if fold(split_header(table.headers[index])[0]) not in _TOTALS:
        return False
    loads = [use.index for name, use in table.uses.items() if name.split()[0] in BEAM_LOADS]
    alike = [at for at in loads if table.stated_units(at) == table.stated_units(index)]
    sums: dict[int, float] = defaultdict(float)
    for at in alike:
        for row, text in table.filled_cells(at):
            sums[row] += _value(text) if _is_number(text) else 0
    totals = table.filled_cells(index)
    return bool(alike) and all(_is_number(text) and _value(text) <= 1.01 * sums[row] for row, text in totals)


def _is_number(cell: Cell) -> bool:
    return bool(_NUMBER.fullmatch(text_of(cell)))


def _value(text: str) -> float:
    return float(text.replace(",", "").replace("−", "-"))
