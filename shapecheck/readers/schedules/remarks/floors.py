"""A note or a remark that goes against a beam's floor, its studs, or the reduction of its live load."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

from shapecheck.errors import InputError
from shapecheck.job.schema import Job
from shapecheck.readers.notes.floors import NO_STUDS, NOT_REDUCED, concrete_strength_named
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.units import STRESS, parse_quantity

_SAME_STRENGTH = 0.98  # 27.6 MPa is 4 ksi


def heed_floors(
    ledger: Ledger, notes: Iterable[TableNote], remarks: Iterable[Remark], block: ScheduleBlock, job: Job
) -> None:
    if not (job.floors or job.reduce_live):
        return
    of_the_table = (Remark(note.text, block.everywhere(), f"The note at {note.where}") for note in notes)
    has_studs = _where(block, "floor", lambda name: name in job.floors and bool(job.floors[name].slab))
    has_studs &= ~_where(block, "studs", lambda count: count in ("0", "0.0", "none"))
    for remark in (*remarks, *of_the_table):
        if NO_STUDS.search(remark.text):
            remark.doubt(ledger, block, has_studs, "steel", "says that it has no studs.", "Give 0 under Studs.")
        if fc := concrete_strength_named(remark.text):
            is_weaker = _where(block, "floor", partial(_is_stronger_than, fc, job))
            cause = "gives weaker concrete than its floor has."
            remark.doubt(ledger, block, has_studs & is_weaker, "steel", cause, "Make them agree.")
        if job.reduce_live and NOT_REDUCED.search(remark.text):
            is_exempt = _where(block, "reduce_live", lambda cell: cell.lower() in ("no", "n", "false", "0"))
            is_reduced = block.has("floor", "qL", "qLr", "tributary_area") & ~is_exempt
            mend = "Give its floor's load that occupancy, or write no in a column reduce_live."
            remark.doubt(ledger, block, is_reduced, "loads", "limits the reduction of live load.", mend)


def _where(block: ScheduleBlock, name: str, test: Callable[[str], bool]) -> Flags:
    return block.texts[name].where(test) if name in block.texts else block.nowhere()


def _is_stronger_than(fc: float, job: Job, floor: str) -> bool:
    typed = job.floors[floor].fc if floor in job.floors else None
    with suppress(InputError):  # the floor's own reader reports it
        return typed is not None and fc < _SAME_STRENGTH * parse_quantity(typed, STRESS, job.units)
    return False
