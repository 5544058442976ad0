"""What remarks say of the way that a member's forces act, and what notes say of their acting both ways."""

from __future__ import annotations

from collections.abc import Set

import numpy as np

from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.notes.signs import signs_named
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.cells.senses import Sense, sense_of
from shapecheck.readers.schedules.remarks.remark import Remark
from shapecheck.readers.spreadsheets.cells import Flags


def heed_signs(remark: Remark, block: ScheduleBlock, ledger: Ledger) -> None:
    """A remark that is no more than `Tension` is applied. Any other is only held against the cells."""
    claims = signs_named(remark.text)
    if sense_of(remark.text) == Sense.TENSION and ledger.heeds("signs"):
        P = block.value("P")
        is_turned = remark.where & (P > 0)
        block.tell(is_turned, "assumptions", f"{remark.source}, {remark.text!r}, makes P a tension.")
        block.set_number("P", is_turned, -P)
    elif claims.says_tension:
        cause = "speaks of tension, and P is read as compression."
        remark.doubt(ledger, block, block.is_only_positive("P"), "signs", cause, "Write it as 85 T or 85 C.")
    if claims.says_hogging:
        cause = "says that its moment hogs, and it is read as sagging."
        remark.doubt(ledger, block, block.is_only_positive("Mx"), "signs", cause, "Give it a minus sign.")
    if claims.other_axis:
        bends_about_x = block.has("Mx", "span") & ~block.has("My")
        cause = "speaks of the weak axis, and its bending is read about x."
        remark.doubt(ledger, block, bends_about_x, "signs", cause, "Give its moment as My.")


def heed_reversal(notes: list[TableNote], remarks: list[Remark], block: ScheduleBlock, ledger: Ledger) -> None:
    """Such as `All brace forces are reversible`."""
    for remark in remarks:
        _reverse(block, signs_named(remark.text).reversed & block.numbers.keys(), remark.where)
    for note in notes:
        if names := signs_named(note.text).reversed & block.numbers.keys():
            ledger.read_as(note, f"{' and '.join(sorted(names))} with either sign")
            _reverse(block, names, block.everywhere())


def _reverse(block: ScheduleBlock, names: Set[str], where: Flags) -> None:
    """Gives each of these forces its opposite as a second value, where it has none."""
    for name in names:
        second = block.second_value(name)
        block.second_values[name] = np.where(where & np.isnan(second), -block.value(name), second)
