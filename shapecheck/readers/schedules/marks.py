"""Which member each row of a schedule belongs to. One mark on two levels, or in two tables, is two members."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.catalog.names import name_key
from shapecheck.job.rows import first_of_each
from shapecheck.readers.schedules.table import LEVEL, LOCATION, ScheduleTable, headings_above
from shapecheck.readers.spreadsheets.cells import Chunk, Flags, is_blank
from shapecheck.readers.tables.names import Names, distinct, filled_down, merged
from shapecheck.readers.tables.vocabulary import TOTAL, names_a_level

_KEY_FIELDS = ("id", "shape", "combo", LEVEL, LOCATION)
_LONGEST_DASH = 2  # characters
_LONGEST_TABLE_NAME = 40


class _Spot(NamedTuple):
    """Where a mark stands."""

    table: int  # its number among the job's schedules
    level: str
    location: str


_SizesBySpot = dict[_Spot, set[str]]


class Keys(NamedTuple):
    """What tells the member of each row of a chunk."""

    marks: Names
    levels: Names
    locations: Names
    is_lost: Flags  # it belongs to no member

    def spot(self, table: int, row: int) -> _Spot:
        return _Spot(table, self.levels.at(row), self.locations.at(row))


class KeyReader:
    """Reads the keys of one table's chunks, in order, since a blank goes on from the row above it."""

    def __init__(self, schedule: ScheduleTable) -> None:
        self._schedule = schedule
        self._table = schedule.table
        self._last = dict.fromkeys(("id", LEVEL, LOCATION), "")  # of the chunk before
        self._last_row = 0

    def read(self, chunk: Chunk) -> Keys:
        table = self._table
        cells = {name: without_dashes(table.texts(chunk, name)) for name in _KEY_FIELDS if name != "id"}
        levels = self._filled_in(chunk, LEVEL, cells[LEVEL])
        locations = self._filled_in(chunk, LOCATION, cells[LOCATION])
        none_lost = np.zeros(len(chunk.rows), dtype=bool)
        if "id" not in table.uses:
            names = [f"row {table.sheet.row_in_file(row)}" for row in chunk.rows.tolist()]
            return Keys(Names(np.arange(len(names)), names), levels, locations, none_lost)

        keys = Keys(table.texts(chunk, "id"), levels, locations, none_lost)
        if "" in keys.marks.names:
            keys = self._with_blank_marks_filled(keys, chunk, cells)
        self._last = {"id": keys.marks.at(-1), LEVEL: levels.at(-1), LOCATION: locations.at(-1)}
        self._last_row = int(chunk.rows[-1])
        return keys

    def _with_blank_marks_filled(self, keys: Keys, chunk: Chunk, cells: dict[str, Names]) -> Keys:
        """A row may go on from the one just above it: as another combination of that member, or as its next level."""
        is_blank_mark = ~keys.marks.where(bool)
        marks = filled_down(keys.marks, self._last["id"])
        adjoins = np.diff(chunk.rows, prepend=self._last_row) == 1
        has_combination = cells["combo"].where(bool)
        is_another_combination = has_combination & ~cells["shape"].where(bool)
        is_another_level = cells[LEVEL].where(_is_a_level) & (has_combination | ~self._is_as_above(keys.levels))

        goes_on = adjoins & marks.where(bool) & (is_another_combination | is_another_level)
        if (is_blank_mark & goes_on).any():
            self._table.reading.note("Rows with a combination or a level and no id go on from the row above them.")
        is_lost = is_blank_mark & ~goes_on
        codes = np.where(is_lost, marks.names.index(""), marks.codes)
        return keys._replace(marks=Names(codes, marks.names), is_lost=is_lost)

    def _is_as_above(self, levels: Names) -> Flags:
        return np.append(levels.at(0) == self._last[LEVEL], levels.codes[1:] == levels.codes[:-1])

    def _filled_in(self, chunk: Chunk, name: str, column: Names) -> Names:
        """The level or the location of each row: from its cell, from a heading just over it, or from the row above."""

        def gives_it(title: str) -> bool:
            return names_a_level(title) == (name == LEVEL)

        headings = [heading for heading in self._schedule.headings if gives_it(heading.text)]
        if headings:
            # The caption serves as the heading of the first rows.
            caption = self._schedule.caption if gives_it(self._schedule.caption) else ""
            titles = [caption, *(heading.text for heading in headings)]
            title_of_row = headings_above(headings, chunk.rows)
            is_first_under_title = np.diff(title_of_row, prepend=-1) > 0
            takes_title = is_first_under_title & ~column.where(bool)
            codes = np.where(takes_title, len(column.names) + title_of_row, column.codes)
            column = merged(codes, [*column.names, *titles])
        return filled_down(column, self._last[name])


class Marks:
    """A mark that stands in one place keeps its name. One that stands in several is named as `Roof/C1`."""

    def __init__(self, schedules: Sequence[ScheduleTable]) -> None:
        self._schedules = schedules
        self._ids: dict[tuple[str, _Spot], str] = {}  # of the marks that stand for several members
        self._only_size: dict[str, str] = {}  # by id, of those whose mark has one size wherever it stands
        if len(schedules) > 1 or any(map(_has_levels_or_locations, schedules)):
            for mark, sizes_by_spot in _survey(schedules).items():
                if len(sizes_by_spot) > 1:
                    self._tell_apart(mark, sizes_by_spot)

    def ids(self, table: int, keys: Keys) -> Names:
        """The member of each row. `table` is the number of its schedule."""
        if not self._ids:
            return keys.marks
        codes, first_rows = distinct([keys.marks, keys.levels, keys.locations])
        ids = []
        for row in first_rows.tolist():
            mark = keys.marks.at(row)
            ids.append(self._ids.get((mark, keys.spot(table, row)), mark))
        return merged(codes, ids)

    def with_inherited_sizes(self, ids: Names, sizes: Names) -> Names:
        """A level without a size has its mark's, if that has only one."""
        if not self._only_size or "" not in sizes.names:
            return sizes
        inherited = [self._only_size.get(name, "") for name in ids.names]
        codes = np.where(sizes.where(bool), sizes.codes, len(sizes.names) + ids.codes)
        return Names(codes, [*sizes.names, *inherited])

    def _tell_apart(self, mark: str, sizes_by_spot: _SizesBySpot) -> None:
        # A table without sizes only adds to the members of the others.
        sized_tables = {spot.table for spot in sizes_by_spot if "shape" in self._schedules[spot.table].table.uses}
        has_several_levels = len({spot.level for spot in sizes_by_spot if spot.level or spot.table in sized_tables}) > 1
        ids = {}
        for spot in sizes_by_spot:
            parts = []
            if _clashes_with_another_table(spot, sizes_by_spot, sized_tables):
                parts.append(self._table_name(spot.table, sized_tables))
            if has_several_levels:
                parts.append(spot.level)
            if _has_several_sizes_on_level(spot, sizes_by_spot):
                parts.append(spot.location)
            ids[mark, spot] = "/".join(filter(None, [*parts, mark]))
        if len(set(ids.values())) > 1:
            self._ids |= ids
            self._share_only_size(list(ids.values()), sizes_by_spot)

    def _share_only_size(self, ids: list[str], sizes_by_spot: _SizesBySpot) -> None:
        by_key = {name_key(size): size for sizes in sizes_by_spot.values() for size in sizes}
        if len(by_key) == 1:
            (size,) = by_key.values()
            self._only_size |= dict.fromkeys(ids, size)

    def _table_name(self, table: int, among: set[int]) -> str:
        """Its sheet's name, its caption or its number: the first of those that tells all of these tables apart."""
        sheet_names = {number: self._schedules[number].table.sheet.name or "" for number in among}
        captions = {number: self._schedules[number].caption[:_LONGEST_TABLE_NAME].strip() for number in among}
        for names in (sheet_names, captions):
            if all(names.values()) and len(set(names.values())) == len(among):
                return names[table]
        return f"Table {table + 1}"


def without_dashes(column: Names) -> Names:
    """With the dash that stands for an empty cell made empty."""
    if not any(is_blank(name) for name in column.names if 0 < len(name) <= _LONGEST_DASH):
        return column
    return merged(column.codes, ["" if is_blank(name) else name for name in column.names])


def _has_levels_or_locations(schedule: ScheduleTable) -> bool:
    return bool(schedule.headings or schedule.columns(LEVEL, LOCATION))


def _survey(schedules: Sequence[ScheduleTable]) -> dict[str, _SizesBySpot]:
    """By mark, each spot on which it stands, with the sizes that it has there. It takes a pass over all rows."""
    by_mark: dict[str, _SizesBySpot] = defaultdict(dict)
    for number, schedule in enumerate(schedules):
        reader = KeyReader(schedule)
        for chunk in schedule.table.chunks(only=_KEY_FIELDS):
            keys = reader.read(chunk)
            sizes = without_dashes(schedule.table.texts(chunk, "shape"))
            codes, _ = distinct([keys.marks, keys.levels, keys.locations, sizes])
            marked_rows = np.flatnonzero(keys.marks.where(bool))
            for row in np.sort(first_of_each(codes, marked_rows)).tolist():
                sizes_there = by_mark[keys.marks.at(row)].setdefault(keys.spot(number, row), set())
                if size := sizes.at(row):
                    sizes_there.add(size)
    return by_mark


def _clashes_with_another_table(spot: _Spot, sizes_by_spot: _SizesBySpot, sized_tables: set[int]) -> bool:
    """Whether another table gives sizes for the same mark, and the level does not tell the two apart."""
    if spot.table not in sized_tables:
        return False
    other_tables = sized_tables - {spot.table}
    return any(spot.level in ("", other.level) for other in sizes_by_spot if other.table in other_tables)


def _has_several_sizes_on_level(spot: _Spot, sizes_by_spot: _SizesBySpot) -> bool:
    """Locations such as Top and Bottom may be places on one member. Only another size shows another member."""
    on_level = [other for other in sizes_by_spot if other.table == spot.table and other.level == spot.level]
    return len({name_key(size) for other in on_level for size in sizes_by_spot[other]}) > 1


def _is_a_level(text: str) -> bool:
    return bool(text) and not TOTAL.fullmatch(text)
