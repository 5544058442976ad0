"""A note or a remark that goes against a beam's floor, its studs, or the reduction of its live load."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360.composite_beams.studs import USUAL_DIAMETER
from shapecheck.codes.aisc360.i1_concrete import HEAVIEST_LIGHTWEIGHT, NORMAL_WEIGHT
from shapecheck.errors import InputError
from shapecheck.job.declaring import DESIGN
from shapecheck.job.schema import Job
from shapecheck.readers.notes import floors as words
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.units import LENGTH, STRESS, UNIT_WEIGHT, Kind, parse_quantity

_ALIKE = 0.98  # 27.6 MPa is 4 ksi


def heed_floors(
    ledger: Ledger, notes: Iterable[TableNote], remarks: Iterable[Remark], block: ScheduleBlock, job: Job
) -> None:
    if not (job.floors or job.reduce_live):
        return
    of_the_table = (Remark(note.text, block.everywhere(), f"The note at {note.where}") for note in notes)
    floors = _Floors(block, job)
    for remark in (*remarks, *of_the_table):
        for rows, cause, mend in (*floors.against_the_beam(remark.text), *floors.against_the_slab(remark.text)):
            remark.doubt(ledger, block, rows, "steel", cause, mend)
        if job.reduce_live and words.NOT_REDUCED.search(remark.text):
            is_exempt = _where(block, "reduce_live", lambda cell: cell.lower() in ("no", "n", "false", "0"))
            is_reduced = block.has("floor", "qL", "qLr", "tributary_area") & ~is_exempt
            mend = "Give its floor's load that occupancy, or write no in a column reduce_live."
            remark.doubt(ledger, block, is_reduced, "loads", "limits the reduction of live load.", mend)


class _Doubt(NamedTuple):
    rows: Flags
    cause: str
    mend: str = "Make them agree."


class _Floors:
    """Those of a block's rows."""

    def __init__(self, block: ScheduleBlock, job: Job) -> None:
        self._block = block
        self._job = job
        self._is_on_one = _where(block, "floor", job.floors.__contains__)
        has_none = _where(block, "studs", lambda count: count in ("0", "0.0", "none"))
        self._has_a_slab = self._whose("slab", LENGTH, 0.0, lambda depth: depth > 0)
        self._has_studs = self._has_a_slab & ~has_none

    def against_the_beam(self, text: str) -> Iterator[_Doubt]:
        block = self._block
        if words.NO_STUDS.search(text):
            yield _Doubt(self._has_studs, "says that it has no studs.", "Give 0 under Studs.")
        if words.NO_CAMBER.search(text):
            yield _Doubt(
                self._has_studs & self._may_be_cambered(), "says that it has no camber.", "Give a camber of 0."
            )
        if words.DECK_ALONG.search(text):
            mend = 'Give a girder under [[beams]]; or if the deck spans to it, write "across" in a column Ribs.'
            yield _Doubt(self._is_on_one & ~block.has("ribs"), "may mean that the deck runs along it.", mend)
        if words.ONE_SIDED.search(text):
            yield _Doubt(self._has_studs & ~block.has("edge"), "puts it at the slab's edge.", "Add a column Edge.")

    def against_the_slab(self, text: str) -> Iterator[_Doubt]:
        if named_fc := words.concrete_strength_named(text):
            is_stronger = self._whose("fc", STRESS, 0.0, lambda fc: _ALIKE * fc > named_fc)
            yield _Doubt(self._has_studs & is_stronger, "gives weaker concrete than its floor has.")
        if named_stud := words.stud_diameter_named(text):
            is_thicker = self._whose("stud_diameter", LENGTH, USUAL_DIAMETER, lambda stud: _ALIKE * stud > named_stud)
            yield _Doubt(self._has_studs & is_thicker, "gives thinner studs than its floor has.")
        is_normal = bool(words.NORMAL_CONCRETE.search(text))
        if is_normal != bool(words.LIGHT_CONCRETE.search(text)):
            is_light = self._whose("concrete_weight", UNIT_WEIGHT, NORMAL_WEIGHT, lambda wc: wc <= HEAVIEST_LIGHTWEIGHT)
            yield _Doubt(self._has_a_slab & (is_light == is_normal), "gives other concrete than its floor has.")

    def _may_be_cambered(self) -> Flags:
        """One that gives no camber has it chosen if it is sized, or if its floor asks for that."""
        block = self._block
        floors = self._job.floors
        is_sized = block.nowhere()
        if "shape" in block.texts:
            is_sized = np.array([size.is_a_choice for size in block.sizes], dtype=np.bool_)[block.texts["shape"].codes]
        is_chosen = is_sized | _where(block, "floor", lambda name: name in floors and floors[name].camber == DESIGN)
        may_be: Flags = (block.value("camber") != 0) & (block.has("camber") | is_chosen)
        return may_be

    def _whose(self, field: str, kind: Kind, default: float, test: Callable[[float], bool]) -> Flags:
        """The rows whose floor's value passes the test."""

        def passes(name: str) -> bool:
            typed = getattr(self._job.floors[name], field)
            with suppress(InputError):  # the floor's own reader reports it
                return test(default if typed is None else parse_quantity(typed, kind, self._job.units))
            return False

        return _where(self._block, "floor", lambda name: name in self._job.floors and passes(name))


def _where(block: ScheduleBlock, name: str, test: Callable[[str], bool]) -> Flags:
    return block.texts[name].where(test) if name in block.texts else block.nowhere()
