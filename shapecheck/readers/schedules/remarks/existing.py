"""Which members of a schedule are existing ones, for a note such as `Existing steel is A36`."""

from __future__ import annotations

import re

import numpy as np

from shapecheck.readers.notes.steel import steels_named
from shapecheck.readers.schedules.block import ScheduleBlock, text_column
from shapecheck.readers.schedules.cells.sizes import EXISTING
from shapecheck.readers.schedules.table import ScheduleTable, headings_above
from shapecheck.readers.spreadsheets.cells import Chunk, Flags, text_of
from shapecheck.readers.tables.phrases import phrase

_NEW = phrase(r"\bnew\b|\(n\)", re.IGNORECASE)
_EXISTING_MEMBERS = phrase(  # EXISTING ROOF BEAMS, or that word alone
    r"exist\w* (?:\w+ )?(?:beam|girder|column|framing|steel|member|brace)|^exist\w*$", re.IGNORECASE
)


def marks_existing_members(schedule: ScheduleTable) -> bool:
    """Whether a title, a heading or a cell shows any member to be an existing one."""
    if _is_all_existing(schedule) or any(_says_existing(heading.text) for heading in schedule.headings):
        return True
    texts = (text for index in _worded_columns(schedule) for _, text in schedule.table.filled_cells(index))
    return any(map(EXISTING.search, texts))


def existing_rows(schedule: ScheduleTable, chunk: Chunk, block: ScheduleBlock) -> Flags:
    by_size = np.array([size.is_existing for size in block.sizes])
    is_existing: Flags = by_size[block.texts["shape"].codes] | _existing_by_title(schedule, block)
    for index in _worded_columns(schedule):
        is_existing |= text_column(chunk, index).where(lambda cell: EXISTING.search(text_of(cell)))
    return is_existing


def _existing_by_title(schedule: ScheduleTable, block: ScheduleBlock) -> Flags:
    """Under a title or a heading such as EXISTING BEAMS. That holds until a heading says new or existing again."""
    is_existing = _is_all_existing(schedule) or _says_existing(schedule.caption)
    by_section = [is_existing]
    for heading in schedule.headings:
        if EXISTING.search(heading.text) or _NEW.search(heading.text):
            is_existing = _says_existing(heading.text)
        by_section.append(is_existing)
    return np.array(by_section)[headings_above(schedule.headings, block.rows)]


def _is_all_existing(schedule: ScheduleTable) -> bool:
    titles = [note.text for note in schedule.ledger.notes if note.is_title and note.standing == "own"]
    return not schedule.headings and any(map(_says_existing, titles))


def _says_existing(title: str) -> bool:
    """Of the members themselves, and not of a building that they are added to."""
    return bool(_EXISTING_MEMBERS.search(title)) and not _NEW.search(title) and not steels_named(title)


def _worded_columns(schedule: ScheduleTable) -> list[int]:
    """Those in which an (E) may stand."""
    return [*schedule.columns("id", "shape"), *schedule.remark_columns]
