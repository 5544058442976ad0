"""A column headed `Unbraced length`, which for a member in compression is not only the length of a flange."""

from __future__ import annotations

import numpy as np

from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.header.wording import name_in
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase

_UNBRACED_ABOUT_AN_AXIS = phrase("lu?[xy]|un")  # folded: Ly, Luy and Unbraced y, but not KLy
_TAKEN_FOR_BUCKLING = "The unbraced length is over the member's length, and is taken for buckling too."


def take_unbraced_length_of_columns(schedule: ScheduleTable, block: ScheduleBlock) -> None:
    if _is_headed_as_unbraced(schedule, "Lcx"):
        longest = np.fmax(block.value("Lcx"), block.value("Lcy"))
        block.set_number("L", block.is_first & ~block.has("L", "span"), longest)
    if _is_headed_as_unbraced(schedule, "Lcy"):  # what does not hold the member sideways does not hold its flange
        Lcy = block.value("Lcy")
        block.set_number("Lb", (Lcy > block.carried_down("L")) & ~block.has("Lb"), Lcy)
    if "Lb" in schedule.table.uses and block.numbers.keys() & {"P", "PD"}:
        _take_Lb_for_buckling(schedule, block)


def _is_headed_as_unbraced(schedule: ScheduleTable, name: str) -> bool:
    return name in schedule.table.uses and bool(_UNBRACED_ABOUT_AN_AXIS.match(fold(schedule.header_of(name))))


def _take_Lb_for_buckling(schedule: ScheduleTable, block: ScheduleBlock) -> None:
    """It stands in for a missing L, and for one that is shorter."""
    is_spelt_out = fold(name_in(schedule.header_of("Lb"))).startswith("un")  # Unbraced length, and not Lb
    is_of_struts = schedule.role == "column" or not block.numbers.keys() & {"Mx", "My"}
    if not (is_spelt_out or is_of_struts):
        return
    in_compression = block.in_compression()
    Lb = block.value("Lb")
    if is_spelt_out and is_of_struts:
        block.set_number("L", in_compression & block.is_first & np.isnan(block.carried_down("L")), Lb)

    is_over_length = in_compression & (Lb > block.carried_down("L"))
    for axis in "xy":
        K = block.carried_down(f"K{axis}")
        takes_Lb = is_over_length & np.isnan(block.carried_down(f"Lc{axis}"))
        block.set_number(f"Lc{axis}", takes_Lb, np.where(np.isnan(K), 1, K) * Lb)
        block.set_number(f"K{axis}", takes_Lb, np.nan)
    block.tell(is_over_length, "assumptions", _TAKEN_FOR_BUCKLING)
