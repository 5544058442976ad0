"""Excel workbooks. Calamine reads xlsx, but it shows an error or an uncalculated formula as an empty cell.

Those cells are therefore looked for in the XML, and the old xls format goes to xlrd, which reports them.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from shapecheck.errors import InputError, Place
from shapecheck.readers.spreadsheets import limits
from shapecheck.readers.spreadsheets.cells import UNSAVED_FORMULA, Cell, Sheet, Unreadable, as_cell
from shapecheck.readers.spreadsheets.rich_text import asides_of, superscripts_in, xls_asides, xls_superscripts

_FAR_CELL = re.compile(rb"""r=["'](?:[A-Za-z]{2,}[0-9]|[A-Za-z]*[0-9]{6})""")
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)([0-9]+)["'][^>]*(?<!/)>""")
_FORMULA_OR_ERROR = re.compile(rb"""[<:]f[\s/>]|t=["']e["']""")
_WRITTEN_BY_XLWT = b"\x5c\x00\x70\x00None    "  # its record of the author; it saves each formula as giving ""
_WIDEST_MERGE = 8  # columns
_LITERAL = re.compile(r'(?:"[^"]*"|\\.)+')
_QUANTITY = re.compile(r"""[-−]?[0-9][-0-9 .,/'"′″]*(?: [a-zA-Z-]{1,6})?""")
_REFERENCE = re.compile(r"([A-Za-z]+)([0-9]+)")


@contextmanager
def refusing_damage(file: str) -> Iterator[None]:
    """The readers of these formats raise all manner of things, Rust panics among them."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise InputError.of(
            "The workbook cannot be read: it is damaged, cut short, or protected by a password.",
            "Open it in a spreadsheet program and save it again as .xlsx or .csv, without a password.",
            Place(file=file),
        ) from error


def xlsx_sheets(file: str, data: bytes, archive: ZipFile) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
        for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        if link.get("Type", "").endswith("/worksheet")
    }
    # Libraries that cannot calculate write 0 for every formula and ask for a calculation on loading.
    uncalculated = any(calc.get("fullCalcOnLoad") in ("1", "true") for calc in book.iterfind("{*}calcPr"))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))

    @cache
    def shared_superscripts() -> dict[str, str]:
        path = "xl/sharedStrings.xml"
        return superscripts_in(archive.read(path)) if path in archive.namelist() else {}

    def load(name: str, path: str) -> list[list[Cell]]:
        with refusing_damage(file):
            xml = archive.read(path)
            _require_compact(xml, Place(file=f"{file}, sheet {name}"))
            faults = list(_faults(xml, uncalculated)) if _FORMULA_OR_ERROR.search(xml) else []
            with_superscripts = shared_superscripts() | superscripts_in(xml)
            del xml
            sheet = workbook.get_sheet_by_name(name)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False) if sheet.end else []
            for row in rows:
                if not set(map(type, row)) <= {str, float}:
                    row[:] = map(as_cell, row)
                if with_superscripts:
                    row[:] = (with_superscripts.get(cell, cell) for cell in row)
            for row_index, column, fault in faults:
                rows.extend([] for _ in range(row_index + 1 - len(rows)))
                rows[row_index].extend([""] * (column + 1 - len(rows[row_index])))
                rows[row_index][column] = fault
            merges = sheet.merged_cell_ranges or ()
            fill_merged(rows, ((top, bottom, left, right) for (top, left), (bottom, right) in merges))
            return rows

    sheets = []
    for entry in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in entry.items() if key.endswith("}id")), None)
        if link in targets:
            name = entry.get("name", "")
            hidden = entry.get("state", "visible") != "visible"
            sheets.append(Sheet(file, name, partial(load, name, targets[link]), hidden=hidden))
            sheets[-1].asides = list(asides_of(archive, targets[link]))
    styles = ElementTree.fromstring(archive.read("xl/styles.xml") if "xl/styles.xml" in archive.namelist() else "<_/>")
    used = {style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf")}
    codes = (each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*") if each.get("numFmtId") in used)
    return with_format_texts(sheets, _texts_in(codes))


def xls_sheets(file: str, data: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO(), ragged_rows=True)

    uncalculated = _WRITTEN_BY_XLWT in data

    def cell_of(cell: Any) -> Cell:
        if uncalculated and cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
            return UNSAVED_FORMULA
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Unreadable.error(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            return as_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        return as_cell(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    def load(sheet: Any) -> list[list[Cell]]:
        with refusing_damage(file):
            rows = [[cell_of(cell) for cell in row] for row in sheet.get_rows()]
            for row, column, text in xls_superscripts(book, sheet):
                rows[row][column] = text
            fill_merged(rows, ((top, bottom - 1, left, right - 1) for top, bottom, left, right in sheet.merged_cells))
            return rows

    sheets = [Sheet(file, sheet.name, partial(load, sheet), hidden=bool(sheet.visibility)) for sheet in book.sheets()]
    for sheet, source in zip(sheets, book.sheets(), strict=True):
        sheet.asides = xls_asides(source)
    used = {style.format_key for style in book.xf_list}
    return with_format_texts(
        sheets, _texts_in(each.format_str or "" for key, each in book.format_map.items() if key in used)
    )


def with_format_texts(sheets: list[Sheet], texts: Iterable[str]) -> list[Sheet]:
    distinct = sorted({text.strip() for text in texts})
    for sheet in sheets:
        sheet.format_texts = distinct
    return sheets


def _texts_in(codes: Iterable[str]) -> Iterator[str]:
    return (re.sub(r'["\\]', "", literal) for code in codes for literal in _LITERAL.findall(code))


def fill_merged(rows: list[list[Cell]], merges: Iterable[tuple[int, int, int, int]]) -> None:
    """A merged cell speaks for each of its rows, and a quantity for each of its columns too.

    A merge is its top and bottom rows, and its left and right columns.
    """
    for top, bottom, left, right in merges:
        if top < len(rows) and left < len(rows[top]):
            cell = rows[top][left]
            spreads = left > 0 and (not isinstance(cell, str) or _QUANTITY.fullmatch(cell.strip()))
            width = min(max(right - left + 1, 1), _WIDEST_MERGE) if spreads else 1
            for row in rows[top : bottom + 1]:
                row.extend([""] * (left + width - len(row)))
                row[left : left + width] = [cell] * width


def _column_index(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def _require_compact(xml: bytes, place: Place) -> None:
    """One cell in a far corner would have the whole rectangle up to it made in memory."""
    if _FAR_CELL.search(xml):
        height = 0
        letters = {b"A"}
        for cell in _FILLED_CELL.finditer(xml):
            letters.add(cell[1])
            height = max(height, int(cell[2]))
        width = 1 + max(_column_index(column.decode()) for column in letters)
        limits.require_within(height * width, limits.SHEET_CELLS, "cells between its corners", place)
        limits.require_within(height, 2**20, "rows", place)


def _faults(xml: bytes, uncalculated: bool) -> Iterator[tuple[int, int, Unreadable]]:
    """The row, column and fault of each cell that holds an error or a formula without its value."""
    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if not element.tag.endswith("}row"):
            continue
        row = int(element.get("r", row + 1))
        column = -1
        for cell in element:
            reference = _REFERENCE.fullmatch(cell.get("r", ""))
            column = _column_index(reference[1]) if reference else column + 1
            kind = cell.get("t")
            value = cell.findtext("{*}v")
            if row > 2**20 or column > 2**14:
                raise ValueError("a cell lies outside the sheet")
            if kind == "e":
                yield row - 1, column, Unreadable.error(value or "#N/A")
            elif cell.find("{*}f") is not None and kind != "inlineStr":
                gives_empty_text = kind == "str" and value == ""
                if not (value or gives_empty_text) or (uncalculated and value == "0"):
                    yield row - 1, column, UNSAVED_FORMULA
        element.clear()
