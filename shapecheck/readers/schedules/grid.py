"""A column schedule drawn as a grid, with marks one way and levels the other, rewritten as a row for each length."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.errors import InputError
from shapecheck.readers.notes.around import is_prose, note_on_row
from shapecheck.readers.schedules.layout import HeaderFinder, Region, Row
from shapecheck.readers.spreadsheets.cells import Cell, Indices, Sheet, Unreadable, column_letters, is_blank, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.dittos import is_ditto
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.phrases import phrase

_MARK = "Mark"
_LEVEL = "Level"
_SIZE = "Size"
_UNNAMED = "Load"
_WITHIN_A_CELL = phrase(r"[\s,;/(]+([A-Za-z]{1,4}) ?[=:] ?([-−±]?[0-9][^\s;)]*(?: (?:k|kips?|kN|k-ft|ft|m)\b)?)\)?")
_A_LOAD_AFTER = phrase(r"[\s,;/(]+([0-9][0-9.,]* ?(?:k|kips?|kN))\)?$", re.IGNORECASE)
_NUMBER = phrase(r"[-−±]?[0-9.][0-9.,]*(?![0-9.,]*(?:st|nd|rd|th))", re.IGNORECASE)
_A_VALUE = phrase(r"[-−±]?[0-9][0-9.,]* ?[a-zA-Z]{0,4}|[0-9]+'.*|[A-Za-z]{1,4} ?=.*")
_AN_ELEVATION = phrase(r"\(?(?:(?:el|elev|t\.?o\.?s)\b|[-+]?[0-9.]+ ?'|[-+][0-9])", re.IGNORECASE)
_OWN_DITTO = Unreadable('"', "holds a ditto mark with no level above it", "Write the value out.")


class _Source(NamedTuple):
    cell: Cell
    row: int  # from 0
    column: int


Record = dict[str, _Source]  # by header


class GridSheet(Sheet):
    """Its messages name the cells of the grid."""

    def __init__(self, source: Sheet, headers: list[str], records: list[Record], header_row: int) -> None:
        cells = [[record[name].cell if name in record else "" for name in headers] for record in records]
        super().__init__(source.file, source.name, lambda: [list(headers), *cells])
        self.encoding = source.encoding
        self.format_texts = source.format_texts
        self.delimiter = source.delimiter
        self._source = source
        self._headers = headers
        self._records = records
        self._header_row = header_row

    def row_in_file(self, row: int) -> int:
        index = self._header_row if row < 2 else self._origin(self._records[row - 2], _SIZE).row
        return self._source.above + index + 1

    def rows_in_file(self, rows: Indices) -> Indices:
        return np.array([self.row_in_file(row) for row in rows.tolist()], dtype=np.intp)

    def address(self, row: int, column: int) -> str:
        origin = self._origin(self._records[row - 2], self._headers[column])
        return self._source.address(self._source.above + origin.row + 1, origin.column)

    @staticmethod
    def _origin(record: Record, header: str) -> _Source:
        return record.get(header) or list(record.values())[-1]


def is_a_grid(region: Region, finder: HeaderFinder) -> bool:
    """Whether what looked like an ordinary schedule has several sizes in each row."""
    rows = region.sheet.head()
    fields = [finder.field_of(text_of(cell)) for cell in rows[region.header]]
    several = any(sum(map(vocabulary.looks_like_a_shape, row)) > 1 for row in rows[region.header :])
    return several and ("shape" not in fields or (fields.count("shape") > 1 and _has_keys_over(region, fields)))


def _has_keys_over(region: Region, fields: list[str]) -> bool:
    above = region.sheet.head()[region.header - 1] if region.header else []
    return sum(map(bool, map(text_of, above))) >= fields.count("shape")


def read_grid(sheet: Sheet, finder: HeaderFinder) -> Region | None:
    if not sheet.is_held_whole:
        return None
    rows = sheet.head()
    top = next((index for index, row in enumerate(rows) if any(map(_is_a_size, row[1:]))), None)
    if top is None or len(sheet.rows()) > len(rows):
        return None
    return _Grid(sheet, finder, top).region()


def _is_a_size(cell: Cell) -> bool:
    return vocabulary.looks_like_a_shape(cell) and len(text_of(cell).split()) < 7


def _at(row: Row, column: int) -> str:
    return text_of(row[column]) if column < len(row) else ""


class _Grid:
    def __init__(self, sheet: Sheet, finder: HeaderFinder, top: int) -> None:
        """`top` is the first row with a size in it."""
        self._sheet = sheet
        self._finder = finder
        self._rows = sheet.head()
        self._top = top
        self._width = max(map(len, self._rows))
        self._sized = sorted({at for row in self._rows[top:] for at, cell in enumerate(row) if at and _is_a_size(cell)})
        self._keys: dict[int, str] = {}  # by column, its mark or level
        self._headers: dict[int, str] = {}  # by column, what it holds
        self._records: dict[tuple[str, str], Record] = {}
        self._down_header = ""  # of the column of marks or levels

    def region(self) -> Region | None:
        key_row, first_row = self._header_rows()
        if key_row is None:
            return None
        self._read_header(key_row, first_row)
        sized_keys = {self._keys.get(column) for column in self._sized}
        if None in sized_keys or not self._is_labelled(sized_keys):
            return None
        for column in [column for column, key in self._keys.items() if key not in sized_keys]:
            self._headers[column] = f"{self._keys.pop(column)} {self._headers.get(column, '')}".strip()
        above = enumerate(self._rows[:key_row])
        notes = [note_on_row(self._sheet, index, row, is_title=True) for index, row in above if any(row)]
        caption = notes[-1].text if notes else ""
        notes += [note_on_row(self._sheet, at, self._rows[at]) for at in self._read_body(key_row, first_row, caption)]
        records = self._in_order(key_row)
        headers = list(dict.fromkeys(name for record in records for name in record))
        return Region(GridSheet(self._sheet, headers, records, key_row), 0, notes, caption=caption, is_a_grid=True)

    def _is_labelled(self, keys: set[str | None]) -> bool:
        """A list of shapes under some heading is no grid: one has several marks or levels, or names its rows."""
        return len(keys) > 1 or any(self._finder.field_of(_at(row, 0)) == "shape" for row in self._rows[self._top :])

    def _header_rows(self) -> tuple[int | None, int]:
        """The row of marks or levels across the top, and the first row under the header."""
        first_row = self._top
        for index in reversed(range(self._top)):
            row = self._rows[index]
            across = [text for column in self._sized if (text := _at(row, column))]
            left = [text for text in map(text_of, row[: self._sized[0]]) if text]
            names_a_quantity = any(self._finder.field_of(text) not in ("", "id") for text in left)
            if not any(map(text_of, row)) or (not across and len(left) < 2 and not any(row[self._sized[0] :])):
                first_row = index if first_row == index + 1 else first_row
            elif across and names_a_quantity and all(map(_NUMBER.match, across)):
                first_row = index
            elif not across or any(self._finder.field_of(text) != "shape" for text in across):
                return index, first_row
        return None, first_row

    def _read_header(self, key_row: int, first_row: int) -> None:
        lower = self._rows[key_row + 1] if first_row > key_row + 1 else []
        key = ""
        for column in range(self._width):
            text = _at(self._rows[key_row], column)
            header = _at(lower, column)
            # Over a column of sizes, B1 is a mark and no field.
            is_a_field = self._finder.field_of(text) and (
                column not in self._sized or self._finder.field_of(text) == "shape"
            )
            is_own_header = (is_a_field and not header[:1].isalpha()) or vocabulary.is_level_header(text)
            if (column < self._sized[0] and not (text and header)) or is_own_header:
                if not (key and header and not text):
                    key = ""
                    header = f"{text} {header}".strip() if header.startswith("(") else text or header
            elif text:
                key, header = (text, header) if header else self._split(text)
            elif not header:
                key = ""
            if key:
                self._keys[column] = key
            if header:
                self._headers[column] = header

    def _split(self, text: str) -> tuple[str, str]:
        """`Roof Pu (k)` and `Size, 2nd` each have a key and a header."""
        name, unit = split_header(text)
        words = re.split(r"[\s,_:]+", name)
        for cut in range(1, len(words)):
            before = " ".join(words[:cut])
            after = " ".join(words[cut:])
            for key, header in ((before, after), (after, before)):
                if self._finder.field_of(header) not in ("", "id"):
                    return key, f"{header} ({unit})" if unit else header
        return text, ""

    def _read_body(self, key_row: int, first_row: int, caption: str) -> Iterator[int]:
        """Yields the rows that are notes."""
        left = range(min(self._keys))
        item_column = self._item_column(left, first_row)
        named = [at for at in left if self._is_key_header(self._headers.get(at, ""))]
        unnamed = [at for at in left if at != item_column and not self._finder.field_of(self._headers.get(at, ""))]
        key_column = next(iter(named + unnamed), item_column) if item_column not in named else item_column
        key = ""
        unnamed_header = _UNNAMED
        shared: dict[str, Record] = {}
        for index in range(first_row, len(self._rows)):
            row = self._rows[index]
            cells = {at: row[at] for at in self._keys if at < len(row) and not is_blank(row[at])}
            if cells and all(_at(row, at) == _at(self._rows[key_row], at) for at in self._keys):
                # The grid again, for another quantity, which its caption or its corner names.
                unnamed_header = self._quantity_in([caption, *map(text_of, row[: left.stop])])
                continue
            label = "" if key_column is None else _at(row, key_column)
            item = "" if item_column is None else _at(row, item_column)
            if not any(map(text_of, row)):
                continue
            if is_prose(row, []) and not (label and vocabulary.names_a_level(label) and len(label.split()) < 4):
                caption = note_on_row(self._sheet, index, row).text
                yield index
                continue
            label, item = self._sorted_out(label, item, list(cells.values()), in_one_column=key_column == item_column)
            key = label or key
            for at, header in self._headers.items():
                if at not in self._keys and at not in (key_column, item_column) and _at(row, at):
                    shared.setdefault(key, {}).setdefault(header, _Source(row[at], index, at))
            for at, cell in cells.items():
                header = self._headers.get(at) or item
                for name, value in self._named_parts(header, cell, unnamed_header):
                    self._put(self._keys[at], key, name, _Source(value, index, at))
        for (_, down), record in self._records.items():
            record |= {header: source for header, source in shared.get(down, {}).items() if header not in record}
        self._down_header = self._headers.get(key_column or 0, "")

    def _sorted_out(self, label: str, item: str, cells: list[Cell], *, in_one_column: bool) -> tuple[str, str]:
        """A row's level or mark, and the name of what it holds. Either may stand where the other was expected."""
        is_a_field = self._finder.field_of(label) not in ("", "id")
        if in_one_column:
            is_a_level = not self._finder.field_of(label) and (not cells or vocabulary.names_a_level(label))
            return (label, "") if is_a_level else ("", label)
        if _AN_ELEVATION.match(label) and not any(map(_is_a_size, cells)):  # it stands under its level's name
            return "", item
        if item:
            return label, item
        holds_values = any(_is_a_size(cell) or is_ditto(cell) or _A_VALUE.fullmatch(text_of(cell)) for cell in cells)
        is_of_other_things = cells and not holds_values and not vocabulary.names_a_level(label)  # such as base plates
        return ("", label) if is_a_field or is_of_other_things else (label, "")

    def _is_key_header(self, header: str) -> bool:
        return vocabulary.is_level_header(header) or self._finder.field_of(header) == "id"

    def _item_column(self, left: range, first_row: int) -> int | None:
        """The one that says what each row holds: Size, Length, Pu."""
        body = self._rows[first_row:]
        return next((at for at in left if any(self._finder.field_of(_at(row, at)) == "shape" for row in body)), None)

    def _quantity_in(self, texts: Sequence[str]) -> str:
        return next((text for text in texts if self._finder.field_of(text) not in ("", "id")), texts[0] or _UNNAMED)

    def _named_parts(self, header: str, cell: Cell, unnamed: str) -> Iterator[tuple[str, Cell]]:
        """A cell may hold its size and its load together."""
        text = text_of(cell)
        if not (_is_a_size(cell) or self._finder.field_of(header) == "shape"):
            if not header and (part := _WITHIN_A_CELL.fullmatch(f" {text}")):
                yield part[1], part[2]
            else:
                yield header or (unnamed if _NUMBER.match(text) or unnamed != _UNNAMED else _SIZE), cell
            return
        for part in list(_WITHIN_A_CELL.finditer(text)):
            if self._finder.field_of(part[1]):
                text = text.replace(part[0], "")
                yield part[1], part[2].rstrip(",")
        if load := _A_LOAD_AFTER.search(text):
            text = text[: load.start()]
            yield _UNNAMED, load[1]
        yield _SIZE, text

    def _put(self, across: str, down: str, header: str, source: _Source) -> None:
        record = self._records.setdefault((across, down), {})
        earlier = record.setdefault(header, source)
        if text_of(earlier.cell) != text_of(source.cell):
            here, there = (f"{column_letters(at.column)}{self._sheet.above + at.row + 1}" for at in (source, earlier))
            raise InputError.of(
                f"Cells {there} and {here} both give the {header} of {' at '.join(filter(None, (across, down)))}.",
                "Name the level of each, or give the schedule a row for each mark and level.",
                self._sheet.place(self._sheet.above + source.row + 1),
            )

    def _in_order(self, key_row: int) -> list[Record]:
        """Each mark's levels together, so that a ditto mark still means the level before."""
        across = list(dict.fromkeys(self._keys.values()))
        are_levels = all(map(vocabulary.names_a_level, across)) or (
            self._finder.field_of(self._down_header) == "id"
            and any(down for _, down in self._records)
            and not any(vocabulary.names_a_level(down) for _, down in self._records)
        )
        by_mark: dict[str, list[Record]] = {}
        for (top, down), record in self._records.items():
            mark, level = (down, top) if are_levels else (top, down)
            some = next(iter(record.values()))
            keys = {_MARK: _Source(mark, key_row, some.column), _LEVEL: some._replace(cell=level)}
            if mark not in by_mark:
                record |= {name: at._replace(cell=_OWN_DITTO) for name, at in record.items() if is_ditto(at.cell)}
            own = {name: at for name, at in record.items() if fold(name) not in (fold(_MARK), fold(_LEVEL))}
            by_mark.setdefault(mark, []).append(keys | own)
        return [record for records in by_mark.values() for record in records]
