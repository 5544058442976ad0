"""OpenDocument spreadsheets, read from their XML so that errors and uncalculated formulas are seen."""

from __future__ import annotations

import datetime
import re
from functools import partial
from xml.etree import ElementTree
from zipfile import ZipFile

from shapecheck.errors import Place
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import UNSAVED_FORMULA, Aside, Cell, Sheet, Unreadable, as_cell, raised
from shapecheck.readers.spreadsheets.workbooks import (
    SHEET_COLUMNS,
    SHEET_ROWS,
    Merge,
    fill_merged,
    pad_row,
    with_format_texts,
)

# The XML namespaces, as ElementTree puts them before a name.
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"

_WHITE_SPACE = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")


def ods_sheets(file: str, archive: ZipFile) -> list[Sheet]:
    book = _Book(file)
    with archive.open("content.xml") as content:
        for _, element in ElementTree.iterparse(content):
            book.read(element)
    if "styles.xml" in archive.namelist():
        styles = ElementTree.fromstring(archive.read("styles.xml"))
        for number_style in styles.iterfind(f".//{_NUMBER}number-style"):
            book.read(number_style)
    return with_format_texts(book.sheets, book.format_texts)


class _Book:
    """Is given each element as it closes: so styles before their use, a span before its row, a row before its table."""

    def __init__(self, file: str) -> None:
        self.sheets: list[Sheet] = []
        self.format_texts: list[str] = []
        self._file = file
        self._hidden_styles: set[str | None] = set()
        self._raised_styles: set[str | None] = set()
        self._grid = _Grid(Place(file=file))

    def read(self, element: ElementTree.Element) -> None:
        if element.tag == f"{_STYLE}style":
            self._read_style(element)
        elif element.tag == f"{_TEXT}span" and element.get(f"{_TEXT}style-name") in self._raised_styles:
            element.text = raised(element.text or "")
        elif element.tag == f"{_NUMBER}number-style":
            self.format_texts += (part.text or "" for part in element.iterfind(f"{_NUMBER}text"))
        elif element.tag == f"{_TABLE}table-row":
            self._grid.add_row(element)
            element.clear()
        elif element.tag == f"{_TABLE}table":
            self._close_sheet(element)

    def _read_style(self, style: ElementTree.Element) -> None:
        name = style.get(f"{_STYLE}name")
        if any(properties.get(f"{_TABLE}display") == "false" for properties in style):
            self._hidden_styles.add(name)
        elif any(map(_is_raised, style)):
            self._raised_styles.add(name)

    def _close_sheet(self, table: ElementTree.Element) -> None:
        grid = self._grid
        fill_merged(grid.rows, grid.merges)
        is_hidden = table.get(f"{_TABLE}style-name") in self._hidden_styles
        sheet = Sheet(self._file, table.get(f"{_TABLE}name"), partial(list, grid.rows), hidden=is_hidden)
        sheet.asides = grid.comments
        self.sheets.append(sheet)
        self._grid = _Grid(grid.place, grid.cells_in_book)


class _Grid:
    """One sheet's cells. Rows and cells come with repeat counts, and the empty ones run to the edge of the sheet.

    So empty ones are only counted, until something follows them.
    """

    def __init__(self, place: Place, cells_in_book: int = 0) -> None:
        self.place = place
        self.cells_in_book = cells_in_book  # all the sheets are held at once, so they share one limit
        self.rows: list[list[Cell]] = []
        self.merges: list[Merge] = []
        self.comments: list[Aside] = []
        self._next_row = 0

    def add_row(self, element: ElementTree.Element) -> None:
        top = self._next_row
        row = self._read_row(element, top)
        repeats = _count(element, "number-rows-repeated")
        self._next_row += repeats
        if not row:
            return
        empty_rows_above = top - len(self.rows)
        self.cells_in_book += empty_rows_above + repeats * len(row)
        limits.require_within(self._next_row, SHEET_ROWS, "rows", self.place)
        limits.require_within(self.cells_in_book, limits.SHEET_CELLS, "cells", self.place)
        self.rows += [[] for _ in range(empty_rows_above)]
        self.rows += [row.copy() for _ in range(repeats)]

    def _read_row(self, element: ElementTree.Element, top: int) -> list[Cell]:
        """Its cells, up to the last that is filled. Its comments and merges are kept as they are met."""
        row: list[Cell] = []
        column = 0
        for entry in element:
            cell = _cell(entry)
            repeats = _count(entry, "number-columns-repeated")
            comment = " ".join(map(_text, entry.iterfind(f"{_OFFICE}annotation/{_TEXT}p")))
            if comment:
                self.comments.append(Aside.comment(comment, top, column))
            if cell != "":
                limits.require_within(column + repeats, SHEET_COLUMNS, "columns", self.place)
                pad_row(row, column)
                row += [cell for _ in range(repeats)]
                height = _count(entry, "number-rows-spanned")
                width = _count(entry, "number-columns-spanned")
                if height > 1 or width > 1:
                    self.merges.append(Merge(top, top + height - 1, column, column + width - 1))
            column += repeats
        return row


def _is_raised(properties: ElementTree.Element) -> bool:
    """The position is `super`, or a height such as `33%`."""
    return bool(re.match("super|[1-9]", properties.get(f"{_STYLE}text-position", "")))


def _count(element: ElementTree.Element, attribute: str) -> int:
    return max(int(element.get(_TABLE + attribute, 1)), 1)


def _cell(entry: ElementTree.Element) -> Cell:
    kind = entry.get(f"{_OFFICE}value-type")
    value = entry.get(f"{_OFFICE}value")
    paragraphs = entry.findall(f"{_TEXT}p")
    shown = "\n".join(map(_text, paragraphs))
    is_formula = entry.get(f"{_TABLE}formula") is not None

    if entry.get(f"{_CALC}value-type") == "error" or (is_formula and _looks_like_an_error(shown)):
        return Unreadable.error(shown)
    if kind in ("float", "percentage", "currency") and value:
        return float(value)
    if kind == "date":
        day = entry.get(f"{_OFFICE}date-value", "")[: len("YYYY-MM-DD")]
        return as_cell(datetime.date.fromisoformat(day))
    if kind == "boolean":
        return entry.get(f"{_OFFICE}boolean-value", shown)
    if is_formula and kind != "string" and not paragraphs:
        return UNSAVED_FORMULA
    return entry.get(f"{_OFFICE}string-value") or shown


def _looks_like_an_error(shown: str) -> bool:
    """Such as #REF! or Err:502. A bare ### only means that the column is too narrow."""
    return shown.startswith(("#", "Err:")) and bool(shown.strip("#"))


def _text(element: ElementTree.Element) -> str:
    opening = " " if element.tag in _WHITE_SPACE else element.text or ""
    return opening + "".join(_text(child) + (child.tail or "") for child in element)
