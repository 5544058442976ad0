"""What a job says of one member's live load."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from shapecheck.codes.asce7.live_load import KLL_OF_A_COLUMN, LEAST_KLL, ROOF, LiveUse
from shapecheck.job.schema import Job
from shapecheck.members.value_reader import ValueReader
from shapecheck.units import FLOOR_AREA, RATIO

FIELDS_OF_REDUCTION = ("KLL", "tributary_area", "floors")


@dataclass(frozen=True)
class LiveInput:
    is_tracked: bool = False  # live loads carry their use and area down, since the job reduces or halves them
    is_reduced: bool = False
    is_exempt: bool = False  # from a reduction that the job asks for
    KLL: float | None = None
    tributary_area: float | None = None
    floors: int | None = None

    def use_of(self, case: str, occupancy: str | None) -> LiveUse | None:
        """Of a load that brings no area."""
        if not self.is_tracked or case not in ("L", "Lr"):
            return None
        if case == "Lr":
            return LiveUse(ROOF if occupancy in (None, "ordinary") else "unreducible", has_area=False)
        return LiveUse(occupancy or "ordinary", is_stated=occupancy is not None, has_area=False)


def read_live(typed: Mapping[str, Any], values: ValueReader, job: Job) -> LiveInput:
    """`typed` has the member's own fields."""
    if typed.get("reduce_live") and not job.reduce_live:
        cause = "Live load is reduced for the job as a whole, since reactions must bring their areas."
        values.fault("reduce_live", cause, "Set reduce_live = true at the top of the job; false here exempts a member.")
    KLL = values.quantity("KLL", typed.get("KLL"), RATIO)
    if KLL is not None and not LEAST_KLL <= KLL <= KLL_OF_A_COLUMN:
        values.fault("KLL", f"KLL is {KLL:g}, and ASCE 7 has it from 1 to 4.", "Correct it.")
    floors = values.quantity("floors", typed.get("floors"), RATIO, "positive")
    if floors is not None and not floors.is_integer():
        values.fault("floors", f"{floors:g} is not a count of floors.", "Give a whole number.")
    return LiveInput(
        is_tracked=job.reduce_live or job.half_live,
        is_reduced=job.reduce_live and typed.get("reduce_live") is not False,
        is_exempt=job.reduce_live and typed.get("reduce_live") is False,
        KLL=KLL,
        tributary_area=values.quantity("tributary_area", typed.get("tributary_area"), FLOOR_AREA, "positive"),
        floors=None if floors is None else int(floors),
    )


def refuse_idle_occupancy(values: ValueReader, path: str, case: str | None, occupancy: str | None) -> None:
    if occupancy is not None and case not in ("L", "Lr", None):
        values.fault(
            f"{path}.occupancy", f"Only a live load has an occupancy, and this is of case {case}.", "Remove it."
        )
