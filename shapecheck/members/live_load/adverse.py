"""What a reduced live load assumes."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.fields import Assumption
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import ColumnLoad, Member

ORDINARY = Assumption.of(
    "occupancy",
    fields_of(ColumnLoad)["occupancy"].default,
    "assembly",
    as_assumed="with live load of an ordinary occupancy",
    as_adverse="with that of a place of assembly",
    mend="Give the occupancy of each live load, or of its floor.",
)


def without_a_cantilever_slab(assumed: float, adverse: float) -> Assumption:
    default = fields_of(Member)["KLL"].default
    return Assumption.of(
        "KLL",
        replace(default, taken=f"{assumed:g}"),
        f"{adverse:g}",
        as_assumed=f"with KLL = {assumed:g}",
        as_adverse=f"with KLL = {adverse:g}, as beside a cantilever slab",
    )
