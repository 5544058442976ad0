"""Which member each row of a schedule belongs to. One mark on two levels, or in two tables, is two members."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.catalog.names import name_key
from shapecheck.job.rows import first_of_each
from shapecheck.readers.schedules.table import LEVEL, LOCATION, ScheduleTable
from shapecheck.readers.spreadsheets.cells import Chunk, Flags, is_blank
from shapecheck.readers.tables.names import Names, distinct, filled_down, merged
from shapecheck.readers.tables.vocabulary import TOTAL, names_a_level

_KEYS = ("id", "shape", "combo", LEVEL, LOCATION)


class _Spot(NamedTuple):
    """Where a mark stands."""

    table: int
    level: str
    location: str


class RowKeys:
    """The mark, level and location of each row of one table, a chunk at a time."""

    def __init__(self, schedule: ScheduleTable) -> None:
        self._schedule = schedule
        self._table = schedule.table
        self._last = dict.fromkeys(("id", LEVEL, LOCATION), "")
        self._last_row = 0

    def of(self, chunk: Chunk) -> tuple[Names, Names, Names, Flags]:
        """The last is the rows that belong to no member."""
        table = self._table
        texts = {name: without_dashes(table.texts(chunk, name)) for name in _KEYS if name != "id"}
        level, location = (self._place(chunk, name, texts[name]) for name in (LEVEL, LOCATION))
        lost = np.zeros(len(chunk.rows), dtype=bool)
        if "id" not in table.uses:
            names = [f"row {table.sheet.row_in_file(row)}" for row in chunk.rows.tolist()]
            return Names(np.arange(len(names)), names), level, location, lost
        marks = table.texts(chunk, "id")
        if "" in marks.names:
            # It goes on from the row just above: as another combination of that member, or as its next level.
            adjoins = np.diff(chunk.rows, prepend=self._last_row) == 1
            goes_on = (texts["combo"].where(bool) & ~texts["shape"].where(bool)) | texts[LEVEL].where(_is_a_level)
            blank = ~marks.where(bool)
            marks = filled_down(marks, self._last["id"])
            lost = blank & ~(adjoins & goes_on & marks.where(bool))
            lost |= blank & ~texts["combo"].where(bool) & self._is_as_above(level)
            if (blank & ~lost).any():
                table.reading.note("Rows with a combination or a level and no id go on from the row above them.")
            marks = Names(np.where(lost, marks.names.index(""), marks.codes), marks.names)
        self._last = {"id": marks.at(-1), LEVEL: level.at(-1), LOCATION: location.at(-1)}
        self._last_row = int(chunk.rows[-1])
        return marks, level, location, lost

    def _is_as_above(self, level: Names) -> Flags:
        return np.append(level.at(0) == self._last[LEVEL], level.codes[1:] == level.codes[:-1])

    def _place(self, chunk: Chunk, name: str, column: Names) -> Names:
        """From its column; otherwise from the headings among the rows, the first of which is the caption."""
        schedule = self._schedule
        headings = [each for each in schedule.headings if names_a_level(each.text) == (name == LEVEL)]
        if headings:
            caption = schedule.caption if names_a_level(schedule.caption) == (name == LEVEL) else ""
            under = np.searchsorted([each.place.row or 0 for each in headings], chunk.rows)
            is_headed = ~column.where(bool) & (np.diff(under, prepend=-1) > 0)
            codes = np.where(is_headed, len(column.names) + under, column.codes)
            column = merged(codes, [*column.names, caption, *(each.text for each in headings)])
        return filled_down(column, self._last[name])


class Marks:
    """A mark that stands in one place keeps its name. One that stands in several is named as `Roof/C1`."""

    def __init__(self, schedules: Sequence[ScheduleTable]) -> None:
        self._schedules = schedules
        self._ids: dict[tuple[str, _Spot], str] = {}
        self._only_size: dict[str, str] = {}
        sizes: dict[str, dict[_Spot, set[str]]] = defaultdict(lambda: defaultdict(set))
        if len(schedules) > 1 or any(each.headings or {LEVEL, LOCATION} & each.table.uses.keys() for each in schedules):
            for number, schedule in enumerate(schedules):
                for mark, spot, size in _survey(schedule, number):
                    sizes[mark][spot].update([size] if size else [])
        for mark, spots in sizes.items():
            if len(spots) > 1:
                self._tell_apart(mark, spots)

    def ids(self, number: int, marks: Names, level: Names, location: Names) -> Names:
        if not self._ids:
            return marks
        which, first = distinct([marks, level, location])
        found = [
            self._ids.get((marks.at(row), _Spot(number, level.at(row), location.at(row))), marks.at(row))
            for row in first.tolist()
        ]
        return merged(which, found)

    def sizes(self, ids: Names, sizes: Names) -> Names:
        """A level without a size has its mark's, if that has only one."""
        if not self._only_size or "" not in sizes.names:
            return sizes
        inherited = [self._only_size.get(name, "") for name in ids.names]
        return Names(np.where(sizes.where(bool), sizes.codes, len(sizes.names) + ids.codes), [*sizes.names, *inherited])

    def _tell_apart(self, mark: str, spots: dict[_Spot, set[str]]) -> None:
        every_size = {name_key(size): size for sizes in spots.values() for size in sizes}
        # A table without sizes only adds to the members of the others.
        tables = {spot.table for spot in spots if "shape" in self._schedules[spot.table].table.uses}
        names = {}
        for spot in spots:
            of_table = [each for each in spots if each.table == spot.table]
            parts = []
            levels = {each.level for each in spots if each.level or each.table in tables}
            if spot.table in tables and any(
                each.table in tables - {spot.table} and (each.level == spot.level or not spot.level) for each in spots
            ):
                parts.append(self._table_name(spot.table, tables))
            if len(levels) > 1:
                parts.append(spot.level)
            # Top and Bottom are places on one member. Only another size shows another member.
            on_level = {name_key(size) for each in of_table if each.level == spot.level for size in spots[each]}
            if len(on_level) > 1:
                parts.append(spot.location)
            names[spot] = "/".join(filter(None, (*parts, mark)))
        if len(set(names.values())) == 1:
            return
        self._ids |= {(mark, spot): name for spot, name in names.items()}
        if len(every_size) == 1:
            self._only_size |= dict.fromkeys(names.values(), next(iter(every_size.values())))

    def _table_name(self, number: int, among: set[int]) -> str:
        for names in (
            {each: self._schedules[each].table.sheet.name or "" for each in among},
            {each: self._schedules[each].caption[:40].strip() for each in among},
        ):
            if all(names.values()) and len(set(names.values())) == len(among):
                return names[number]
        return f"Table {number + 1}"


def _survey(schedule: ScheduleTable, number: int) -> Iterator[tuple[str, _Spot, str]]:
    table = schedule.table
    keys = RowKeys(schedule)
    for chunk in table.chunks(only=_KEYS):
        marks, level, location, _ = keys.of(chunk)
        sizes = without_dashes(table.texts(chunk, "shape"))
        which, _ = distinct([marks, level, location, sizes])
        for row in np.sort(first_of_each(which, np.flatnonzero(marks.where(bool)))).tolist():
            yield marks.at(row), _Spot(number, level.at(row), location.at(row)), sizes.at(row)


def _is_a_level(text: str) -> bool:
    return bool(text) and not TOTAL.fullmatch(text)


def without_dashes(column: Names) -> Names:
    if not any(is_blank(name) for name in column.names if 0 < len(name) < 3):
        return column
    return merged(column.codes, ["" if is_blank(text) else text for text in column.names])
