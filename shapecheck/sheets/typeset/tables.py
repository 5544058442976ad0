"""Tables whose columns take the width that their content needs, and whose header repeats on each page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal

from shapecheck.sheets.typeset.blocks import Strip
from shapecheck.sheets.typeset.boxes import Box, Link, filled, ruled
from shapecheck.sheets.typeset.mathematics import Style
from shapecheck.sheets.typeset.text import FAINT, GREY, INK, NAVY, Rich, muted
from shapecheck.sheets.typeset.typesetter import Typesetter

_PAD = 3.5
_MOST_LINES_UNCUT = 8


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
        needed = self._needed(setter, rows, size)
        if sum(needed) > width and len(self.columns) > 4:
            size = max(round(size * width / sum(needed) - 0.1, 1), round(0.86 * size, 1))
            needed = self._needed(setter, rows, size)
        widths = self._widths(needed, width)
        header = self._header(setter, widths, size)
        if header:
            yield Strip(header, 5, keep=bool(rows))
        for index, row in enumerate(rows):
            boxes = self._row(setter, row, widths, size)
            alone = index < len(rows) - 1 and (row.keep or index in (0, len(rows) - 2))
            for part, box in enumerate(boxes, 1):
                before = 0 if header or index or part > 1 else 3
                yield Strip(box, before, alone and part == len(boxes), header)

    def _needed(self, setter: Typesetter, rows: Sequence[TableRow], size: float) -> list[float]:
        styles = {False: Style(size, INK), True: Style(size, INK, "bold")}
        head = _head_style(size)
        needed = [
            max(line.width for text in (column.header, column.unit) for line in setter.lines(text, head, 10_000))
            for column in self.columns
        ]
        for row in rows:
            if len(row.cells) > 1 or len(needed) == 1:
                style = styles[row.strong]
                for index, cell in enumerate(row.cells):
                    if (width := setter.line(cell, style).width) > needed[index]:
                        needed[index] = width
        return [width + _PAD + inset for width, inset in zip(needed, self._insets, strict=True)]

    @cached_property
    def _insets(self) -> list[float]:
        """Space at the right of each column: more where numbers would otherwise touch the next column's words."""
        pairs = pairwise([*self.columns, Column()])
        return [
            _PAD + 6 * (this.align == "right" and after.align == "left" and bool(after.header)) for this, after in pairs
        ]

    def _widths(self, needed: list[float], width: float) -> list[float]:
        spare = width - sum(needed)
        if spare >= 0:
            growing = [column.grow for column in self.columns]
            growing = growing if any(growing) else [True] * len(needed)
            air = min(spare / len(needed), self.air)
            share = (spare - air * len(needed)) / sum(growing) if self.stretch else 0
            return [need + air + share * grows for need, grows in zip(needed, growing, strict=True)]
        # The widest columns wrap, all at one width.
        left = width
        cap = width
        for done, need in enumerate(sorted(needed)):
            if need > (cap := left / (len(needed) - done)):
                break
            left -= need
        return [min(need, cap) for need in needed]

    def _cells(
        self, setter: Typesetter, cells: Sequence[Rich], widths: Sequence[float], style: Style
    ) -> list[list[tuple[float, Box]]]:
        """For each cell, its lines and where each starts."""
        placed = []
        left = 0.0
        for cell, column, width, inset in zip(cells, self.columns, widths, self._insets, strict=False):
            share = {"left": 0, "center": 0.5, "right": 1}[column.align]
            room = width - _PAD - inset
            lines = setter.lines(cell, style, room) if cell else []
            placed.append([(left + _PAD + share * (room - line.width), line) for line in lines])
            left += width
        return placed

    def _header(self, setter: Typesetter, widths: Sequence[float], size: float) -> Box | None:
        if not any(column.header for column in self.columns):
            return None
        box = Box(sum(widths))
        for cells in ([column.header for column in self.columns], [c.unit and muted(c.unit) for c in self.columns]):
            style = Style(_head_style(size).size, GREY) if box.marks else _head_style(size)
            for line in _across(self._cells(setter, cells, widths, style)):
                box.hang(line, 0, box.descent - (1 if box.marks else 0))
        box.descent += 1.5
        return box.paint(ruled(box.width, 0, NAVY, 0.7), 0, -box.descent + 0.35)

    def _row(self, setter: Typesetter, row: TableRow, widths: Sequence[float], size: float) -> list[Box]:
        """One box, or one for each line if the row is very tall."""
        style = Style(size, INK, "bold" if row.strong else "regular")
        width = sum(widths)
        if len(row.cells) == 1 and len(widths) > 1:
            lines = [Box().put(line, _PAD) for line in setter.lines(row.cells[0], style, width - 2 * _PAD)]
        else:
            lines = _across(self._cells(setter, row.cells, widths, style)) or [Box(0, size, 0.3 * size)]
        if row.note:
            notes = setter.lines(row.note, Style(size - 0.4, INK), width - 2 * _PAD - 10)
            lines += [Box().put(line, _PAD + 10) for line in notes]
        pad = 1.3 if self.lines else 0.4
        boxes = []
        for group in [lines] if len(lines) <= _MOST_LINES_UNCUT else [[line] for line in lines]:
            box = Box(width, 0, pad if group[0] is lines[0] else 0)
            for line in group:
                box.hang(line, 0, box.descent)
            box.descent += pad if group[-1] is lines[-1] else 0
            boxes.append(box.underlay(filled(width, box.descent, row.shade), 0, -box.descent) if row.shade else box)
        if row.rule:
            boxes[0].paint(ruled(width, 0, INK, 0.6))
        if row.link:
            boxes[0].marks.append((0, -pad - lines[0].ascent, Link(row.link, width, size)))
        if self.lines:
            boxes[-1].paint(ruled(width, 0, FAINT, 0.4), 0, -boxes[-1].descent + 0.2)
        return boxes


def _head_style(size: float) -> Style:
    return Style(round(size - 0.4, 1), NAVY, "bold")


def _across(cells: list[list[tuple[float, Box]]]) -> list[Box]:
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
    depth = -(-len(items) // columns)
    rows = [[part for symbol, value in items[row::depth] for part in (symbol, ("= ", value))] for row in range(depth)]
    return Table([Column(), Column(grow=True)] * columns, rows, size, lines=False, air=0)
