"""The floor and the studs of a schedule's beams."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import partial

from shapecheck.job.floor import Floor
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.header.floor_columns import floor_called
from shapecheck.readers.spreadsheets.cells import Chunk
from shapecheck.readers.tables.names import Names
from shapecheck.readers.tables.table import SheetTable

_NO_FLOOR = "none"
_UNCOUNTED = "Its studs are not counted: the bare steel is checked."


def take_floors(table: SheetTable, chunk: Chunk, block: ScheduleBlock, floors: Mapping[str, Floor]) -> None:
    """A blank could mean no floor or that of the row above, and one of those would lose a load."""
    if "floor" not in block.texts:
        return
    column = block.texts["floor"]
    if (is_blank := block.is_beam & ~column.where(bool)).any():
        table.refuse(chunk, is_blank, "floor", "is empty.", f'Name the beam\'s floor, or write "{_NO_FLOOR}".')
    names = [floor_called(text, floors) or ("" if text.lower() == _NO_FLOOR else text) for text in column.names]
    block.texts["floor"] = Names(column.codes, names)


def take_studs(table: SheetTable, chunk: Chunk, block: ScheduleBlock, floors: Mapping[str, Floor]) -> None:
    """As on a drawing, a size without studs has none. Only a beam that is still to be sized has them designed."""
    under_a_slab = block.nowhere()
    if "floor" in block.texts:
        under_a_slab = block.is_beam & block.texts["floor"].where(
            lambda name: name in floors and bool(floors[name].slab)
        )
    in_their_column = block.has("studs")
    for code, size in enumerate(block.sizes):
        if not size.studs and not under_a_slab.any():
            continue
        where = block.texts["shape"].codes == code
        if size.studs and "studs" in block.texts:
            differs = where & in_their_column & block.texts["studs"].where(partial(_differ, size.studs))
            if differs.any():
                table.refuse(chunk, differs, "studs", "differs from the studs beside the size.", "Keep one.")
        if size.studs:
            block.set_text("studs", where & under_a_slab, size.studs)
            block.tell(where & ~under_a_slab, "warnings", _UNCOUNTED)
        elif not size.is_a_choice:
            block.set_text("studs", where & under_a_slab & ~in_their_column, "0")
    if in_their_column.any():
        counted = block.texts["studs"].where(lambda text: _counts(text) != ["0"])
        block.tell(in_their_column & counted & ~under_a_slab, "warnings", _UNCOUNTED)
        block.set_text("studs", ~under_a_slab, "")


def _counts(text: str) -> list[str]:
    return re.findall("[0-9]+", text.removesuffix(".0"))


def _differ(beside_the_size: str, cell: str) -> bool:
    return _counts(beside_the_size) != _counts(cell)
