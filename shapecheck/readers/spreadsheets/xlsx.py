"""Excel's xlsx workbooks.

Calamine reads the values, but it shows an error or an uncalculated formula as an empty cell. Those cells are therefore
looked for in the XML.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any, NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

from shapecheck.errors import Place
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import UNSAVED_FORMULA, Cell, Sheet, Unreadable, as_cell, column_index
from shapecheck.readers.spreadsheets.rich_text import asides_of, superscripts_in
from shapecheck.readers.spreadsheets.workbooks import (
    SHEET_COLUMNS,
    SHEET_ROWS,
    Merge,
    fill_merged,
    pad_row,
    refusing_damage,
    texts_in_formats,
    with_format_texts,
)

# A reference past column Z or row 99,999, such as r="AB7"
_FAR_CELL = re.compile(rb"""r=["'](?:[A-Za-z]{2,}[0-9]|[A-Za-z]*[0-9]{6})""")
# The opening tag of a cell that has content, such as <c r="B7" t="s">; its groups are the column and the row
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)([0-9]+)["'][^>]*(?<!/)>""")
_FORMULA_OR_ERROR = re.compile(rb"""[<:]f[\s/>]|t=["']e["']""")  # <f> or t="e"
_REFERENCE = re.compile(r"([A-Za-z]+)([0-9]+)")


class _FaultyCell(NamedTuple):
    row: int  # from 0, as is the column
    column: int
    fault: Unreadable


def xlsx_sheets(file: str, data: bytes, archive: ZipFile) -> list[Sheet]:
    """`archive` is `data`, opened. A sheet's cells are read only when they are asked for."""
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    paths = _worksheet_paths(archive)
    # Libraries that cannot calculate write 0 for every formula and ask for a calculation on loading.
    is_uncalculated = any(calc.get("fullCalcOnLoad") in ("1", "true") for calc in book.iterfind("{*}calcPr"))
    reader = _CellReader(file, data, archive, is_uncalculated)

    sheets = []
    for entry in book.iterfind("{*}sheets/{*}sheet"):
        link_id = next((value for key, value in entry.items() if key.endswith("}id")), None)
        if link_id not in paths:  # such as a sheet that is a chart
            continue
        name = entry.get("name", "")
        is_hidden = entry.get("state", "visible") != "visible"
        sheet = Sheet(file, name, partial(reader.rows_of, name, paths[link_id]), hidden=is_hidden)
        sheet.asides = list(asides_of(archive, paths[link_id]))
        sheets.append(sheet)
    return with_format_texts(sheets, texts_in_formats(_formats_in_use(archive)))


def _worksheet_paths(archive: ZipFile) -> dict[str | None, str]:
    """Where each worksheet is in the archive, by the id of the workbook's link to it."""
    paths = {}
    for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels")):
        if link.get("Type", "").endswith("/worksheet"):
            path = posixpath.join("/xl", link.get("Target", ""))
            paths[link.get("Id")] = posixpath.normpath(path).lstrip("/")
    return paths


def _formats_in_use(archive: ZipFile) -> list[str]:
    if "xl/styles.xml" not in archive.namelist():
        return []
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    ids_in_use = {style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf")}
    formats = styles.iterfind("{*}numFmts/*")
    return [entry.get("formatCode", "") for entry in formats if entry.get("numFmtId") in ids_in_use]


class _CellReader:
    """Reads the cells of one workbook's sheets: calamine's values, corrected by what only the XML shows."""

    def __init__(self, file: str, data: bytes, archive: ZipFile, is_uncalculated: bool) -> None:
        from python_calamine import CalamineWorkbook

        self._file = file
        self._archive = archive
        self._is_uncalculated = is_uncalculated
        self._workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def rows_of(self, name: str, path: str) -> list[list[Cell]]:
        with refusing_damage(self._file):
            xml = self._archive.read(path)
            _require_compact(xml, Place(file=f"{self._file}, sheet {name}"))
            faulty_cells = list(_faulty_cells(xml, self._is_uncalculated))
            superscripts = self._shared_superscripts | superscripts_in(xml)
            del xml  # it may be as big as the cells that are read next

            sheet = self._workbook.get_sheet_by_name(name)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False) if sheet.end else []
            _convert_to_cells(rows, superscripts)
            _put_in_faults(rows, faulty_cells)
            corners = sheet.merged_cell_ranges or ()
            fill_merged(rows, (Merge(top, bottom, left, right) for (top, left), (bottom, right) in corners))
            return rows

    @cached_property
    def _shared_superscripts(self) -> dict[str, str]:
        path = "xl/sharedStrings.xml"
        return superscripts_in(self._archive.read(path)) if path in self._archive.namelist() else {}


def _convert_to_cells(rows: list[list[Any]], superscripts: dict[str, str]) -> None:
    for row in rows:
        are_cells_already = set(map(type, row)) <= {str, float}
        if not are_cells_already:
            row[:] = map(as_cell, row)
        if superscripts:
            row[:] = (superscripts.get(cell, cell) for cell in row)


def _put_in_faults(rows: list[list[Cell]], faulty_cells: list[_FaultyCell]) -> None:
    """Calamine takes them for empty, so they may lie beyond the rows and columns that it gives."""
    for row, column, fault in faulty_cells:
        while len(rows) <= row:
            rows.append([])
        pad_row(rows[row], column + 1)
        rows[row][column] = fault


def _require_compact(xml: bytes, place: Place) -> None:
    """One cell in a far corner would have the whole rectangle up to it made in memory."""
    if not _FAR_CELL.search(xml):
        return
    height = 0
    columns = {b"A"}
    for cell in _FILLED_CELL.finditer(xml):
        letters, row = cell.groups()
        columns.add(letters)
        height = max(height, int(row))
    width = 1 + max(column_index(letters.decode()) for letters in columns)
    limits.require_within(height * width, limits.SHEET_CELLS, "cells between its corners", place)
    limits.require_within(height, SHEET_ROWS, "rows", place)


def _faulty_cells(xml: bytes, is_uncalculated: bool) -> Iterator[_FaultyCell]:
    """Those that hold an error, or a formula without its value."""
    if not _FORMULA_OR_ERROR.search(xml):
        return
    row_number = 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if not element.tag.endswith("}row"):
            continue
        # A row or a cell that does not give its place follows the one before.
        row_number = int(element.get("r", row_number + 1))
        column = -1
        for cell in element:
            reference = _REFERENCE.fullmatch(cell.get("r", ""))
            column = column_index(reference[1]) if reference else column + 1
            if row_number > SHEET_ROWS or column > SHEET_COLUMNS:
                raise ValueError("a cell lies outside the sheet")
            if fault := _fault_in(cell, is_uncalculated):
                yield _FaultyCell(row_number - 1, column, fault)
        element.clear()


def _fault_in(cell: ElementTree.Element, is_uncalculated: bool) -> Unreadable | None:
    kind = cell.get("t")
    value = cell.findtext("{*}v")
    if kind == "e":
        return Unreadable.error(value or "#N/A")
    if cell.find("{*}f") is None or kind == "inlineStr":
        return None
    gives_empty_text = kind == "str" and value == ""
    has_a_value = bool(value) or gives_empty_text
    is_a_placeholder = is_uncalculated and value == "0"
    return UNSAVED_FORMULA if is_a_placeholder or not has_a_value else None
