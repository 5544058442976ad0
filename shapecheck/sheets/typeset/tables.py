"""Tables whose columns take the width that their content needs, and whose header repeats on each page."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from shapecheck.sheets.typeset.blocks import Strip
from shapecheck.sheets.typeset.boxes import Box, Link, filled, indented, ruled
from shapecheck.sheets.typeset.mathematics import Style
from shapecheck.sheets.typeset.text import FAINT, GREY, INK, NAVY, Rich, muted
from shapecheck.sheets.typeset.typesetter import Typesetter

_PAD = 3.5  # at each side of a cell
_NOTE_INDENT = 10
_UNLIMITED_WIDTH = 10_000
_MOST_LINES_UNCUT = 8  # a page may break within a taller row
_MOST_COLUMNS_UNSHRUNK = 4  # a table of more gets smaller text before its cells wrap
_SPARE_WIDTH_AT_LEFT = {"left": 0, "center": 0.5, "right": 1}


class _CellLine(NamedTuple):
    left: float  # from the table's edge
    box: Box


@dataclass(frozen=True)
class Column:
    header: Rich = ""
    align: Literal["left", "right", "center"] = "left"
    unit: str = ""  # printed under the header
    grow: bool = False  # takes the spare width; if no column does, all share it


@dataclass(frozen=True)
class TableRow:
    """A row that is more than its cells. One with a single cell spans the table."""

    cells: Sequence[Rich]
    strong: bool = False
    shade: str | None = None
    rule: bool = False  # above it, as over a total
    keep: bool = False  # with the next row
    link: str | None = None  # an anchor
    note: Rich = ""  # a line under the cells, across the table


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Rich] | TableRow]
    size: float = 8
    stretch: bool = True  # to the full width
    lines: bool = True  # between rows
    air: float = 10  # added to each column, if there is room

    def strips(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        rows = [row if isinstance(row, TableRow) else TableRow(row) for row in self.rows]
        size = self.size
        needed = self._widths_needed(setter, rows, size)
        if sum(needed) > width and len(self.columns) > _MOST_COLUMNS_UNSHRUNK:
            size_that_fits = round(size * width / sum(needed) - 0.1, 1)
            size = max(size_that_fits, round(0.86 * size, 1))
            needed = self._widths_needed(setter, rows, size)
        widths = self._widened(needed, width) if sum(needed) <= width else _narrowed(needed, width)

        header = self._header(setter, widths, size)
        if header:
            yield Strip(header, 5, keep=bool(rows))
        before = 0 if header else 3
        last = len(rows) - 1
        for index, row in enumerate(rows):
            # Neither the first row nor the last is left alone on a page.
            keeps_next = index < last and (row.keep or index in (0, last - 1))
            boxes = self._row(setter, row, widths, size)
            for box in boxes:
                yield Strip(box, before, keep=keeps_next and box is boxes[-1], header=header)
                before = 0

    def _widths_needed(self, setter: Typesetter, rows: Sequence[TableRow], size: float) -> list[float]:
        """Of each column, for none of its cells to wrap."""
        head_style = _head_style(size)
        widest = []
        for column in self.columns:
            lines = setter.lines(column.header, head_style, _UNLIMITED_WIDTH)
            lines += setter.lines(column.unit, head_style, _UNLIMITED_WIDTH)
            widest.append(max(line.width for line in lines))
        for row in rows:
            if len(row.cells) > 1 or len(self.columns) == 1:  # and so does not span the table
                style = _row_style(row, size)
                for index, cell in enumerate(row.cells):
                    widest[index] = max(widest[index], setter.line(cell, style).width)
        return [width + _PAD + inset for width, inset in zip(widest, self._insets, strict=True)]

    @cached_property
    def _insets(self) -> list[float]:
        """Space at the right of each column: more where numbers would otherwise touch the next column's words."""
        insets = []
        for column, following in pairwise([*self.columns, Column()]):
            would_touch = column.align == "right" and following.align == "left" and bool(following.header)
            insets.append(_PAD + 6 if would_touch else _PAD)
        return insets

    def _widened(self, needed: list[float], width: float) -> list[float]:
        """Every column gets its air, and those that grow share what is left."""
        spare = width - sum(needed)
        air = min(spare / len(needed), self.air)
        widths = [need + air for need in needed]
        if self.stretch:
            growing = [index for index, column in enumerate(self.columns) if column.grow] or list(range(len(needed)))
            for index in growing:
                widths[index] += (spare - air * len(needed)) / len(growing)
        return widths

    def _cells(
        self, setter: Typesetter, cells: Sequence[Rich], widths: Sequence[float], style: Style
    ) -> list[list[_CellLine]]:
        """For each cell, its lines and where each starts."""
        placed = []
        left = 0.0
        for cell, column, width, inset in zip(cells, self.columns, widths, self._insets, strict=False):
            share = _SPARE_WIDTH_AT_LEFT[column.align]
            room = width - _PAD - inset
            lines = setter.lines(cell, style, room) if cell else []
            placed.append([_CellLine(left + _PAD + share * (room - line.width), line) for line in lines])
            left += width
        return placed

    def _header(self, setter: Typesetter, widths: Sequence[float], size: float) -> Box | None:
        if not any(column.header for column in self.columns):
            return None
        titles = [column.header for column in self.columns]
        units = [muted(column.unit) if column.unit else "" for column in self.columns]
        title_style = _head_style(size)
        lines = _across(self._cells(setter, titles, widths, title_style))
        lines += _across(self._cells(setter, units, widths, Style(title_style.size, GREY)))

        box = Box(sum(widths))
        for line in lines:
            overlap = 1 if box.marks else 0
            box.hang(line, 0, box.descent - overlap)
        box.descent += 1.5
        return box.paint(ruled(box.width, 0, NAVY, 0.7), 0, -box.descent + 0.35)

    def _row(self, setter: Typesetter, row: TableRow, widths: Sequence[float], size: float) -> list[Box]:
        """One box, or one for each line if the row is very tall."""
        width = sum(widths)
        lines = self._lines_of_row(setter, row, widths, size)
        padding = 1.3 if self.lines else 0.4
        boxes = _padded(lines, width, padding)
        if row.shade:
            for box in boxes:
                box.underlay(filled(width, box.descent, row.shade), 0, -box.descent)
        if row.rule:
            boxes[0].paint(ruled(width, 0, INK, 0.6))
        if row.link:
            boxes[0].marks.append((0, -padding - lines[0].ascent, Link(row.link, width, size)))
        if self.lines:
            boxes[-1].paint(ruled(width, 0, FAINT, 0.4), 0, -boxes[-1].descent + 0.2)
        return boxes

    def _lines_of_row(self, setter: Typesetter, row: TableRow, widths: Sequence[float], size: float) -> list[Box]:
        style = _row_style(row, size)
        room = sum(widths) - 2 * _PAD
        spans_table = len(row.cells) == 1 and len(widths) > 1
        if spans_table:
            lines = [indented(line, _PAD) for line in setter.lines(row.cells[0], style, room)]
        else:
            blank = Box(0, size, 0.3 * size)
            lines = _across(self._cells(setter, row.cells, widths, style)) or [blank]
        if row.note:
            note_lines = setter.lines(row.note, Style(size - 0.4, INK), room - _NOTE_INDENT)
            lines += [indented(line, _PAD + _NOTE_INDENT) for line in note_lines]
        return lines


def _narrowed(needed: list[float], width: float) -> list[float]:
    """The narrow columns get what they need. The widest wrap, all at one width."""
    remaining = width
    limit = width
    for settled_count, need in enumerate(sorted(needed)):
        limit = remaining / (len(needed) - settled_count)
        if need > limit:
            break
        remaining -= need
    return [min(need, limit) for need in needed]


def _padded(lines: list[Box], width: float, padding: float) -> list[Box]:
    """A row's lines in boxes that hang from their baselines, with space above the first and below the last."""
    groups = [lines] if len(lines) <= _MOST_LINES_UNCUT else [[line] for line in lines]
    boxes = [Box(width) for _ in groups]
    boxes[0].descent = padding
    for box, group in zip(boxes, groups, strict=True):
        for line in group:
            box.hang(line, 0, box.descent)
    boxes[-1].descent += padding
    return boxes


def _row_style(row: TableRow, size: float) -> Style:
    return Style(size, INK, "bold" if row.strong else "regular")


def _head_style(size: float) -> Style:
    return Style(round(size - 0.4, 1), NAVY, "bold")


def _across(cells: list[list[_CellLine]]) -> list[Box]:
    """The first lines of all cells on one baseline, then their second lines, and so on."""
    lines = [Box() for _ in range(max(map(len, cells), default=0))]
    for cell in cells:
        for line, (left, box) in zip(lines, cell, strict=False):
            line.put(box, left)
    if not 1 < len(lines) <= _MOST_LINES_UNCUT:
        return lines
    # One box, written cell by cell, so that a search finds a phrase that wraps.
    drops = [0, *accumulate(above.descent + below.ascent for above, below in pairwise(lines))]
    whole = Box()
    for cell in cells:
        for drop, (left, box) in zip(drops, cell, strict=False):
            whole.put(box, left, -drop)
    return [whole]


def facts(pairs: Sequence[tuple[Rich, Rich]], size: float = 8.4) -> Table:
    """Labels and their values. A pair without a value is left out."""
    return Table([Column(), Column(grow=True)], [(muted(label), value) for label, value in pairs if value], size)


def quantities(items: Sequence[tuple[Rich, Rich, Rich]], size: float = 8) -> Table:
    """Rows of symbol, value with its unit, and meaning."""
    rows = [(symbol, value, muted(meaning)) for symbol, value, meaning in items]
    return Table([Column(), Column(), Column(grow=True)], rows, size, lines=False, air=4)


def grid(items: Sequence[tuple[Rich, Rich]], columns: int = 4, size: float = 8) -> Table:
    """Symbols and values, running down each of several columns."""
    row_count = math.ceil(len(items) / columns)
    rows = []
    for row in range(row_count):
        cells: list[Rich] = []
        for symbol, value in items[row::row_count]:
            cells += [symbol, ("= ", value)]
        rows.append(cells)
    return Table([Column(), Column(grow=True)] * columns, rows, size, lines=False, air=0)
