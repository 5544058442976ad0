"""The header of a table of shapes: which column is which property, and in what unit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from shapecheck.catalog.importing.cells import CellTable, is_zero, text_at, text_of
from shapecheck.catalog.importing.headings import LONGEST_TITLE, Notation, PropertyHeading, folded, is_unit, split_title
from shapecheck.catalog.importing.publishers import from_ciscs, from_words, is_ciscs
from shapecheck.catalog.names import name_key, series_of
from shapecheck.catalog.properties import MAY_BE_ZERO

TEXT_COLUMNS = ("name", "type", "metric_name", "units")
_MOST_TITLE_ROWS = 50
_SECOND_NAMES = ("edistdnomenclature", "ediname", "dsi", "alias", "altname", "othername")  # first only if alone
_NOT_WORTH_A_MENTION = ("T_F", "source", "notes")


class ImportedColumn(NamedTuple):
    position: int
    title: str
    unit: str  # as written; empty if none


@dataclass
class Header:
    row: int  # from 1
    first_data_row: int
    columns: dict[str, ImportedColumn] = field(default_factory=dict)  # by property, or one of TEXT_COLUMNS, or `r`
    other_names: list[ImportedColumn] = field(default_factory=list)
    """Further columns of names, which find the shape too."""
    ignored: list[ImportedColumn] = field(default_factory=list)
    repeated: list[ImportedColumn] = field(default_factory=list)  # each gives what an earlier column does
    is_aisc: bool = False
    is_ciscs: bool = False
    is_european: bool = False  # y is the major axis and z the minor


def find_header(table: CellTable) -> Header | None:
    """The first row with a column of names and two or more of properties, and any row of units under it."""
    for row in range(1, min(len(table.rows), _MOST_TITLE_ROWS) + 1):
        header = _read_header(table, row)
        property_count = len(header.columns.keys() - set(TEXT_COLUMNS))
        if "name" in header.columns and property_count >= 2:
            return header
    return None


def _read_header(table: CellTable, row: int) -> Header:
    """What a row says if it is taken for the header."""
    units = _units_under(table, row)
    header = Header(row, first_data_row=row + 2 if units else row + 1)
    body = table._replace(rows=table.rows[header.first_data_row - 1 :])
    titles = _take_aisc_labels(header, [text_of(cell)[:LONGEST_TITLE] for cell in table.rows[row - 1]])

    headings = _headings(titles, units)
    header.is_ciscs = is_ciscs(headings)
    if header.is_ciscs:
        first_numbers = {
            heading.symbol.capitalize(): _first_number(body, position) for position, heading in enumerate(headings)
        }
        headings = [from_ciscs(heading, first_numbers) for heading in headings]
    headings = [from_words(heading) for heading in headings]
    notation = Notation(headings)
    header.is_european = notation.is_european

    by_meaning: dict[str, list[ImportedColumn]] = defaultdict(list)
    for position, (title, heading) in enumerate(zip(titles, headings, strict=True)):
        if not title:
            continue
        column = ImportedColumn(position, title, heading.unit)
        if meaning := notation.meaning(heading):
            by_meaning[meaning].append(column)
        else:
            header.ignored.append(column)
    _take_names(header, by_meaning, body)
    _choose_columns(header, by_meaning, body)
    return header


def _units_under(table: CellTable, row: int) -> list[str]:
    """The next row if it is one of units, and else nothing."""
    if row >= len(table.rows):
        return []
    texts = [text_of(cell).strip("()[]") for cell in table.rows[row]]
    return texts if sum(map(is_unit, texts)) >= 2 else []


def _take_aisc_labels(header: Header, titles: list[str]) -> list[str]:
    """Puts the names of AISC's workbook in the header. Gives back the titles, with blanks for those not to be read."""
    labels = [
        ImportedColumn(position, title, "")
        for position, title in enumerate(titles)
        if folded(title) == "aiscmanuallabel"
    ]
    if labels:
        header.columns["name"] = labels[0]
    if len(labels) > 1:
        # The workbook repeats its columns, under the same titles, in metric units. They begin one before the label.
        header.columns["metric_name"] = labels[1]
        titles = titles[: labels[1].position - 1]
    unread = (*_NOT_WORTH_A_MENTION, *(label.title for label in labels))
    return ["" if title in unread else title for title in titles]


def _headings(titles: Sequence[str], units: Sequence[str]) -> list[PropertyHeading]:
    """A unit in the title comes before one in the row of units."""
    headings = []
    for position, title in enumerate(titles):
        heading = split_title(title)
        if not heading.unit and position < len(units):
            heading = heading._replace(unit=units[position].strip("-–"))
        headings.append(heading)
    return headings


def _take_names(header: Header, by_meaning: dict[str, list[ImportedColumn]], body: CellTable) -> None:
    """Moves the columns of names from `by_meaning` to the header."""
    names = sorted(by_meaning.pop("name", []), key=lambda column: _unfitness_as_name(column, body))
    has_aiscs_label = "name" in header.columns
    if has_aiscs_label:
        header.is_aisc = any(folded(column.title) == "edistdnomenclature" for column in names)
    else:
        names = names or by_meaning.pop("metric_name", [])
        if names:
            header.columns["name"] = names.pop(0)
    header.other_names = names


def _choose_columns(header: Header, by_meaning: Mapping[str, list[ImportedColumn]], body: CellTable) -> None:
    """Of the columns with one meaning, the header gets the first that has anything in it."""
    for meaning, rivals in by_meaning.items():
        usable = []
        for column in rivals:
            if meaning not in MAY_BE_ZERO and _is_filler(column, body):
                header.ignored.append(column)
            else:
                usable.append(column)
        filled = [column for column in usable if any(_texts(column, body))]
        if usable:
            header.columns[meaning] = (filled or usable)[0]
        header.repeated += filled[1:]
    header.ignored.sort()


def _texts(column: ImportedColumn, body: CellTable) -> Iterator[str]:
    """The filled cells of a column."""
    return filter(None, (text_at(cells, column.position) for cells in body.rows))


def _first_number(body: CellTable, position: int) -> float:
    for cells in body.rows:
        if position < len(cells):
            with suppress(ValueError):
                return float(body.number_in(cells[position]))
    return 0.0


def _is_filler(column: ImportedColumn, body: CellTable) -> bool:
    """A publisher that gives all its tables the same columns fills those that do not apply with zeros."""
    first_two = list(islice(_texts(column, body), 2))
    return len(first_two) == 2 and all(map(is_zero, _texts(column, body)))


def _unfitness_as_name(column: ImportedColumn, body: CellTable) -> tuple[bool, bool, bool, int]:
    """Sorts first the column that the shapes take their names from; of equals, the leftmost."""
    names = set(_texts(column, body))
    row_count = sum(any(map(text_of, cells)) for cells in body.rows)
    is_of_groups = 2 * len(names) < row_count
    is_second = folded(column.title) in _SECOND_NAMES
    has_series_and_size = any(series_of(name_key(name)) and any(map(str.isdigit, name)) for name in names)
    return is_of_groups, is_second, not has_series_and_size, -len(names)
