"""Excel's old xls workbooks. They are read by xlrd, because calamine would show an error as an empty cell."""

from __future__ import annotations

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

from shapecheck.readers.spreadsheets.cells import UNSAVED_FORMULA, Aside, Cell, Sheet, Unreadable, as_cell, raised
from shapecheck.readers.spreadsheets.workbooks import (
    Merge,
    fill_merged,
    refusing_damage,
    texts_in_formats,
    with_format_texts,
)

_WRITTEN_BY_XLWT = b"\x5c\x00\x70\x00None    "  # its record of the author; it saves each formula as giving ""
_SUPERSCRIPT = 1  # a font's escapement


def xls_sheets(file: str, data: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO(), ragged_rows=True)
    is_uncalculated = _WRITTEN_BY_XLWT in data

    def cell_of(xlrd_cell: Any) -> Cell:
        kind = xlrd_cell.ctype
        value = xlrd_cell.value
        if is_uncalculated and kind == xlrd.XL_CELL_TEXT and not value:
            return UNSAVED_FORMULA
        if kind == xlrd.XL_CELL_ERROR:
            return Unreadable.error(xlrd.error_text_from_code.get(value, "#N/A"))
        if kind == xlrd.XL_CELL_DATE:
            return as_cell(xlrd.xldate_as_datetime(value, book.datemode))
        if kind == xlrd.XL_CELL_BOOLEAN:
            return as_cell(bool(value))
        return as_cell(value)

    def load(xlrd_sheet: Any) -> list[list[Cell]]:
        with refusing_damage(file):
            rows = [[cell_of(cell) for cell in row] for row in xlrd_sheet.get_rows()]
            _raise_superscripts(rows, xlrd_sheet, book.font_list)
            fill_merged(rows, _merges(xlrd_sheet))
            return rows

    sheets = []
    for xlrd_sheet in book.sheets():
        sheet = Sheet(file, xlrd_sheet.name, partial(load, xlrd_sheet), hidden=bool(xlrd_sheet.visibility))
        sheet.asides = _comments(xlrd_sheet)
        sheets.append(sheet)
    return with_format_texts(sheets, texts_in_formats(_formats_in_use(book)))


def _raise_superscripts(rows: list[list[Cell]], xlrd_sheet: Any, fonts: Any) -> None:
    """A cell with several fonts has runs, each of which is the place where a font starts, and that font."""
    for (row, column), runs in xlrd_sheet.rich_text_runlist_map.items():
        text = xlrd_sheet.cell_value(row, column)
        starts = [start for start, _ in runs]
        ends = [*starts[1:], len(text)]
        for (start, font), end in zip(runs, ends, strict=False):
            if fonts[font].escapement == _SUPERSCRIPT:
                text = text[:start] + raised(text[start:end]) + text[end:]
        rows[row][column] = text


def _merges(xlrd_sheet: Any) -> Iterator[Merge]:
    for top, past_bottom, left, past_right in xlrd_sheet.merged_cells:
        yield Merge(top, past_bottom - 1, left, past_right - 1)


def _comments(xlrd_sheet: Any) -> list[Aside]:
    return [Aside.comment(note.text, row, column) for (row, column), note in xlrd_sheet.cell_note_map.items()]


def _formats_in_use(book: Any) -> list[str]:
    keys_in_use = {style.format_key for style in book.xf_list}
    return [entry.format_str or "" for key, entry in book.format_map.items() if key in keys_in_use]
