"""OpenDocument spreadsheets, read from their XML so that errors and uncalculated formulas are seen."""

from __future__ import annotations

import datetime
import re
from functools import partial
from xml.etree import ElementTree
from zipfile import ZipFile

from shapecheck.errors import Place
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import (
    UNSAVED_FORMULA,
    Aside,
    Cell,
    Sheet,
    Unreadable,
    as_cell,
    column_letters,
    raised,
)
from shapecheck.readers.spreadsheets.workbooks import fill_merged, with_format_texts

_NUMBER, _OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("datastyle", "office", "style", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def ods_sheets(file: str, archive: ZipFile) -> list[Sheet]:
    sheets: list[Sheet] = []
    hidden_styles: set[str | None] = set()
    raised_styles: set[str | None] = set()
    format_texts: list[str] = []
    grid = _Grid(Place(file=file))
    with archive.open("content.xml") as content:
        for _, element in ElementTree.iterparse(content):
            if element.tag == f"{_STYLE}style" and any(part.get(f"{_TABLE}display") == "false" for part in element):
                hidden_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_STYLE}style" and any(map(_is_raised, element)):
                raised_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TEXT}span" and element.get(f"{_TEXT}style-name") in raised_styles:
                element.text = raised(element.text or "")
            elif element.tag == f"{_NUMBER}number-style":
                format_texts += (part.text or "" for part in element.iterfind(f"{_NUMBER}text"))
            elif element.tag == f"{_TABLE}table-row":
                grid.add(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                fill_merged(grid.rows, grid.merges)
                hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                sheets.append(Sheet(file, element.get(f"{_TABLE}name"), partial(list, grid.rows), hidden=hidden))
                sheets[-1].asides = grid.comments
                grid = _Grid(grid.place, grid.size)
    if "styles.xml" in archive.namelist():
        styles = ElementTree.fromstring(archive.read("styles.xml"))
        format_texts += (part.text or "" for part in styles.iterfind(f".//{_NUMBER}number-style/{_NUMBER}text"))
    return with_format_texts(sheets, format_texts)


class _Grid:
    """Rows and cells come with repeat counts, and the empty ones run to the edge of the sheet."""

    def __init__(self, place: Place, size: int = 0) -> None:
        self.place = place
        self.size = size
        self.rows: list[list[Cell]] = []
        self.merges: list[tuple[int, int, int, int]] = []
        self.comments: list[Aside] = []
        self._next_row = 0

    def add(self, element: ElementTree.Element) -> None:
        row: list[Cell] = []
        column = 0
        top = self._next_row
        for entry in element:
            cell = _cell(entry)
            repeats = _count(entry, "number-columns-repeated")
            if comment := " ".join(map(_text, entry.iterfind(f"{_OFFICE}annotation/{_TEXT}p"))):
                self.comments.append(Aside(f"a comment on {column_letters(column)}{top + 1}", comment, top + 1))
            if cell != "":
                limits.require_within(column + repeats, 2**14, "columns", self.place)
                row += [""] * (column - len(row)) + [cell] * repeats
                down, across = (_count(entry, f"number-{way}-spanned") - 1 for way in ("rows", "columns"))
                if down or across:
                    self.merges.append((top, top + down, column, column + across))
            column += repeats
        repeats = _count(element, "number-rows-repeated")
        self._next_row += repeats
        if row:
            self.size += top - len(self.rows) + repeats * len(row)
            limits.require_within(self._next_row, 2**20, "rows", self.place)
            limits.require_within(self.size, limits.SHEET_CELLS, "cells", self.place)
            self.rows += [[] for _ in range(top - len(self.rows))] + [row.copy() for _ in range(repeats)]


def _is_raised(properties: ElementTree.Element) -> bool:
    return bool(re.match("super|[1-9]", properties.get(f"{_STYLE}text-position", "")))


def _count(element: ElementTree.Element, name: str) -> int:
    return max(int(element.get(_TABLE + name, 1)), 1)


def _cell(entry: ElementTree.Element) -> Cell:
    kind = entry.get(f"{_OFFICE}value-type")
    shown = "\n".join(map(_text, entry.iterfind(f"{_TEXT}p")))
    calculated = entry.get(f"{_TABLE}formula") is not None
    if entry.get(_CALC_TYPE) == "error" or (calculated and shown.startswith(("#", "Err:")) and shown.strip("#")):
        return Unreadable.error(shown)
    if kind in ("float", "percentage", "currency") and (value := entry.get(f"{_OFFICE}value")):
        return float(value)
    if kind == "date":
        return as_cell(datetime.date.fromisoformat(entry.get(f"{_OFFICE}date-value", "")[:10]))
    if kind == "boolean":
        return entry.get(f"{_OFFICE}boolean-value", shown)
    if calculated and kind != "string" and entry.find(f"{_TEXT}p") is None:
        return UNSAVED_FORMULA
    return entry.get(f"{_OFFICE}string-value") or shown


def _text(element: ElementTree.Element) -> str:
    own = " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text or ""
    return own + "".join(_text(child) + (child.tail or "") for child in element)
