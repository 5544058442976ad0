"""A result as a workbook or as CSV. Users' text never becomes a formula."""

from __future__ import annotations

import csv
import datetime
import io
from dataclasses import replace
from typing import Any, NamedTuple

from shapecheck.results.job import Result
from shapecheck.sheets.workbook_tables import HINGES_ON, Cell, Grid, members_grid, workbook_grids
from shapecheck.units import format_ratio
from shapecheck.version import PROGRAM

_STARTS_A_FORMULA = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_CREATED = datetime.datetime(2000, 1, 1)  # fixed, so that a result gives the same bytes each time
_MOST_ROWS = 2**20 - 1  # that Excel allows a sheet, under its header

# In characters.
_WIDEST_COLUMN = 90
_NUMBER_WIDTH = 9
_FILTER_BUTTON_WIDTH = 3

_WRAPPED_COLUMNS = ("text", HINGES_ON)
_LEFT = {"align": "left", "indent": 1, "valign": "top"}
_RIGHT = {"align": "right", "indent": 2, "valign": "top"}
_HEADING = {"bold": True, "bg_color": "#1F3A5F", "font_color": "#FFFFFF"}
_RED = {"bg_color": "#FFC7CE", "font_color": "#9C0006"}
_AMBER = {"bg_color": "#FFEB9C", "font_color": "#7F4F00"}
_GREEN = {"bg_color": "#DDF0DD", "font_color": "#1B5E20"}
_FULL = 1 + 1e-12
_NEARLY_FULL = 0.9


class _NumberFormats(NamedTuple):
    plain: Any
    ratio: Any
    barely_failing: Any  # shows "> 1.000" for a ratio that would round to 1


class _ColourRule(NamedTuple):
    condition: dict[str, object]
    colours: dict[str, str]


def to_csv(result: Result) -> bytes:
    """A row for each member, in UTF-8 with the mark by which Excel knows it."""
    grid = members_grid(result)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(grid.header)
    writer.writerows([_inert(cell) for cell in row] for row in grid.rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _inert(cell: Cell) -> Cell:
    """With an apostrophe before any text that a spreadsheet would take for a formula."""
    if isinstance(cell, str) and cell.lstrip().startswith(_STARTS_A_FORMULA):
        return f"'{cell}"
    return cell


def to_xlsx(result: Result) -> bytes:
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"comments": PROGRAM, "created": _CREATED})
        for name, grid in workbook_grids(result).items():
            for number, part in enumerate(_split_into_sheets(grid), 1):
                sheet = book.add_worksheet(name if number == 1 else f"{name} {number}")
                _write_grid(book, sheet, part)
                _set_up_printing(sheet, part, result)
    return content.getvalue()


def _split_into_sheets(grid: Grid) -> list[Grid]:
    if not grid.rows:
        return [grid]
    starts = range(0, len(grid.rows), _MOST_ROWS)
    return [replace(grid, rows=grid.rows[start : start + _MOST_ROWS]) for start in starts]


def _write_grid(book: Any, sheet: Any, grid: Grid) -> None:
    formats = _NumberFormats(
        plain=book.add_format(_RIGHT | {"num_format": "[<10]0.00#;#,##0.0"}),
        ratio=book.add_format(_RIGHT | {"num_format": "0.000"}),
        barely_failing=book.add_format(_RIGHT | {"num_format": '"> "0.000'}),
    )
    for column in range(len(grid.header)):
        _write_column(book, sheet, grid, column, formats)
        if grid.rows:
            _colour_column(book, sheet, grid, column)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(grid.rows), len(grid.header) - 1)


def _write_column(book: Any, sheet: Any, grid: Grid, column: int, formats: _NumberFormats) -> None:
    title = grid.header[column]
    cells = [row[column] for row in grid.rows]
    is_numeric = any(isinstance(cell, float | int) for cell in cells)
    is_of_ratios = title in grid.ratio_columns

    text_style = {"text_wrap": True} if title in _WRAPPED_COLUMNS else {"num_format": "@"}
    text_format = book.add_format(_LEFT | text_style)
    heading_format = book.add_format(_HEADING | (_RIGHT if is_numeric else _LEFT))
    sheet.write_string(0, column, title, heading_format)

    widest = max(len(title) + _FILTER_BUTTON_WIDTH, _NUMBER_WIDTH if is_numeric else 0)
    for row, cell in enumerate(cells, 1):
        if isinstance(cell, float | int):
            sheet.write_number(row, column, cell, _ratio_format(cell, formats) if is_of_ratios else formats.plain)
        elif cell:
            # XlsxWriter would take text in <r> tags for its own rich-text XML.
            text = f" {cell}" if cell.startswith("<r>") else cell
            sheet.write_string(row, column, text, text_format)
            widest = max(widest, len(cell))
    sheet.set_column(column, column, min(widest * 1.1, _WIDEST_COLUMN) + 2)


def _ratio_format(ratio: float, formats: _NumberFormats) -> Any:
    rounds_to_one = f"{ratio:.3f}" == "1.000"
    if rounds_to_one and format_ratio(ratio) != "1.000":
        return formats.barely_failing
    return formats.ratio


def _colour_column(book: Any, sheet: Any, grid: Grid, column: int) -> None:
    for rule in _colour_rules(grid.header[column], grid):
        options = rule.condition | {"format": book.add_format(rule.colours)}
        sheet.conditional_format(1, column, len(grid.rows), column, options)


def _colour_rules(title: str, grid: Grid) -> list[_ColourRule]:
    """The first that holds for a cell colours it."""

    def when(relation: str, value: object, colours: dict[str, str]) -> _ColourRule:
        return _ColourRule({"type": "cell", "criteria": relation, "value": value, "stop_if_true": True}, colours)

    if title in grid.ratio_columns:
        return [when(">", _FULL, _RED), when(">", _NEARLY_FULL, _AMBER), when(">", 0, _GREEN)]
    if title == HINGES_ON:
        return [_ColourRule({"type": "no_blanks"}, _AMBER)]
    if title == "status":
        return [when("==", '"fail"', _RED), when("==", '"unchecked"', _AMBER), when("==", '"pass"', _GREEN)]
    return []


def _set_up_printing(sheet: Any, grid: Grid, result: Result) -> None:
    sheet.repeat_rows(0)
    sheet.set_landscape()
    # Excel's codes: &L and &R are left and right, &A is the sheet's name, and &P of &N the page.
    sheet.set_header(f"&L&A&R{result.code}, {result.method}")
    sheet.set_footer(f"&L{PROGRAM}&RPage &P of &N")
    if grid.last_printed_column:
        sheet.print_area(0, 0, len(grid.rows), grid.header.index(grid.last_printed_column))
    sheet.fit_to_pages(1, 0)  # one page wide, and as many long as it takes
