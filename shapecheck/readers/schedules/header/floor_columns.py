"""Columns that are read only for a job that has floors, or that reduces its live load.

In any other job, an office's Studs or Tributary area is no input, and its Floor is only a level.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable

from shapecheck.job.schema import Job
from shapecheck.readers.schedules.header.claims import ColumnClaim, ColumnClaims
from shapecheck.readers.schedules.header.wording import name_in
from shapecheck.readers.schedules.table import LEVEL, ScheduleTable
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase

_OF_FLOORS = {
    "floor": "floor type, floor system, floor name, deck type, slab type",
    "studs": (
        "stud, shear studs, no of studs, number of studs, stud count, total studs, stud qty, no studs, shear connectors"
    ),
    "ribs": "deck direction, deck orientation, rib direction",
    "edge": "slab edge, edge distance, edge of slab",
    "shored": "shoring",
}
_OF_REDUCTION = {
    "KLL": "live load element factor",
    "tributary_area": "trib area, AT",
    "floors": "floors carried, no of floors, number of floors",
    "reduce_live": "reduce live load, LL reduction",
}
# These are for the floor to say. A table that says them too might say otherwise.
_OF_A_SLAB = phrase(
    r"(?:non)?composite(?:action)?|slab(?:depth|thickness|thk)?|deck(?:depth|height)|stud(?:dia\w*|size|length|fu|position)"
    r"|conc(?:rete)?(?:weight|type|density|strength)|rib(?:width|spacing)|sumqn|spacing(?:l|r|left|right)"
)
_OF_A_LIVE_LOAD = phrase(r"occupancy(?:type)?|(?:ll|liveload)type|(?:ll)?reducible")


def _by_header(synonyms: dict[str, str]) -> dict[str, str]:
    return {fold(header): name for name, headers in synonyms.items() for header in (name, *headers.split(","))}


_FLOOR_HEADERS = _by_header(_OF_FLOORS)
_REDUCTION_HEADERS = _by_header(_OF_REDUCTION)


def claim_for_the_job(schedule: ScheduleTable, claims: ColumnClaims, index: int, job: Job) -> bool:
    """Whether the column is one of these."""
    table = schedule.table
    header = fold(name_in(table.headers[index]))
    name = _FLOOR_HEADERS.get(header) if job.floors else None
    if name is None and (job.reduce_live or job.half_live):
        name = _REDUCTION_HEADERS.get(header)
    if header == "floor" and name:
        names_one = any(floor_called(text, job.floors) for _, text in table.filled_cells(index))
        if not (names_one or claims.has_span):
            return False
        claims.add(ColumnClaim(index, LEVEL))
    if name:
        claims.add(ColumnClaim(index, name))
    return name is not None


def refuse_what_goes_against_floors(schedule: ScheduleTable, unread: Iterable[int], job: Job) -> None:
    """Once its columns are settled."""
    table = schedule.table
    has_floors = "floor" in schedule.columns_of
    for index in unread:
        header = table.headers[index]
        folded = fold(name_in(header))
        is_of_a_slab = has_floors and _OF_A_SLAB.fullmatch(folded)
        if is_of_a_slab or (job.reduce_live and schedule.gives_loads and _OF_A_LIVE_LOAD.fullmatch(folded)):
            mend = "Describe each sort of floor under [floors], and give 0 studs to a beam that is not composite."
            schedule.refuse_column(
                index, f"The column {header!r} is not read: a floor says that.", mend, may_ignore=True
            )
    serves_only_tables = job.floors and not any(beam.floor for beam in job.beams)
    if serves_only_tables and "span" in schedule.columns_of and not has_floors:
        mend = 'Add a column Floor, and name each beam\'s floor in it, or write "none".'
        table.refuse_header("The job has floors, but nothing says which of these beams they load.", mend, None)


def floor_called(text: str, floors: Collection[str]) -> str | None:
    """A cell need not have the capitals of the job's name."""
    if text in floors:
        return text
    return next((name for name in floors if name.casefold() == text.casefold()), None)
