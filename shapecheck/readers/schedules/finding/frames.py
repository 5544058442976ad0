"""Which rows and columns of a sheet belong to each of its tables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from shapecheck.readers.notes.around import is_heading
from shapecheck.readers.schedules.finding.header_finder import KEY_FIELDS, HeaderFinder
from shapecheck.readers.schedules.finding.region import Row
from shapecheck.readers.spreadsheets.cells import HEAD_ROWS, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase

FAR_RIGHT = 1 << 20  # beyond the last column of any sheet

_NAMES_A_TABLE = phrase(r"schedule|\b(?:beam|girder|column|post|brace|lintel|purlin|member)s\b", re.IGNORECASE)
_BEGINS_A_FOOTNOTE = phrase(r"notes?\b|[*†]|[0-9]+[.)] ", re.IGNORECASE)
_BEGINS_WITH_A_NUMBER = phrase(r"\W*[0-9]")
_NUMBER = phrase(r"[-+0-9.,]+")


@dataclass
class TableBounds:
    """Where a table stands. Rows and columns count from 0."""

    header: int
    first_column: int  # of its header
    last_column: int
    folded_headers: tuple[str, ...]

    # Its share of the sheet, with its titles and notes. `bottom` and `right` are the first beyond it.
    top: int = 0
    bottom: int = 0
    left: int = 0
    right: int = FAR_RIGHT

    def shares_columns(self, other: TableBounds) -> bool:
        return self.first_column <= other.last_column and other.first_column <= self.last_column

    def shares_rows(self, other: TableBounds) -> bool:
        return other.header < self.bottom and self.header < other.bottom

    def repeats(self, other: TableBounds) -> bool:
        """Whether it is the same header again, as at the top of a new page."""
        return self.first_column == other.first_column and self.folded_headers == other.folded_headers

    def cells_in(self, row: Row) -> Row:
        """Those in the columns of its header."""
        return row[self.first_column : self.last_column + 1]


def find_frames(rows: Sequence[Row], finder: HeaderFinder) -> list[TableBounds]:
    """In the order of their headers. Each row and column of the sheet is given to one of them."""
    frames = _frames_of_headers(rows, finder) or _frame_over_shapes(rows, finder)
    if not frames or frames[0].header >= HEAD_ROWS:
        return []
    _share_out(frames, rows)
    return frames


def is_a_caption(text: str) -> bool:
    """Such as `ROOF BEAMS` or `Level 2`."""
    return is_heading(text) and bool(_NAMES_A_TABLE.search(text) or vocabulary.names_a_level(text))


def _frames_of_headers(rows: Sequence[Row], finder: HeaderFinder) -> list[TableBounds]:
    frames: list[TableBounds] = []
    for index, row in enumerate(rows):
        if not finder.may_be_a_header(row):
            continue
        for columns in finder.headers_in(row):
            folded_headers = tuple(fold(text_of(row[column])) for column in columns)
            _add(TableBounds(index, columns[0], columns[-1], folded_headers), frames, rows, finder)
    for frame in frames:
        if frame.header + 1 < len(rows) and _has_a_lower_tier(frame, rows, finder):
            frame.header += 1
    return frames


def _add(frame: TableBounds, frames: list[TableBounds], rows: Sequence[Row], finder: HeaderFinder) -> None:
    """Unless it repeats the header above it. Of two tiers of one header, the fuller is kept."""
    above = next((other for other in reversed(frames) if other.shares_columns(frame)), None)
    if above is None:
        frames.append(frame)
        return
    cells_between = (cell for row in rows[above.header + 1 : frame.header] for cell in frame.cells_in(row))
    if any(map(text_of, cells_between)):
        if not frame.repeats(above):
            frames.append(frame)
    elif finder.score(frame.cells_in(rows[frame.header])) > finder.score(above.cells_in(rows[above.header])):
        frames[frames.index(above)] = replace(frame, first_column=min(frame.first_column, above.first_column))


def _has_a_lower_tier(frame: TableBounds, rows: Sequence[Row], finder: HeaderFinder) -> bool:
    """Whether the next row only divides some of the headers, as Left and Right divide Reactions."""
    columns = slice(frame.first_column, frame.last_column + 2)  # the last header may span one more
    upper = map(text_of, rows[frame.header][columns])
    lower = map(text_of, rows[frame.header + 1][columns])
    pairs = [(over, under) for over, under in zip_longest(upper, lower, fillvalue="") if under and under != over]
    divides = len(pairs) > 1 and any(not over for over, _ in pairs)
    is_data = any(finder.field_of(over) in KEY_FIELDS or _BEGINS_WITH_A_NUMBER.match(under) for over, under in pairs)
    return divides and not is_data


def _frame_over_shapes(rows: Sequence[Row], finder: HeaderFinder) -> list[TableBounds]:
    """A header that has no known name for its marks or its sizes, but stands over a column of shapes."""
    for index, (row, below) in enumerate(pairwise(rows[:HEAD_ROWS])):
        if sum(map(vocabulary.looks_like_a_shape, below)) != 1 or any(map(vocabulary.looks_like_a_shape, row)):
            continue
        texts = [text_of(cell) for cell in row]
        if any(map(finder.is_a_force, texts)):
            filled = [column for column, text in enumerate(texts) if text]
            return [TableBounds(index, filled[0], filled[-1], tuple(map(fold, texts)))]
    return []


def _share_out(frames: list[TableBounds], rows: Sequence[Row]) -> None:
    """Sets the bounds of each frame."""
    frames_below = [_next_below(frame, frames[number + 1 :]) for number, frame in enumerate(frames)]
    for frame, below in zip(frames, frames_below, strict=True):
        frame.bottom = below.header if below else len(rows)
    for frame in frames:
        _set_sides(frame, frames)
    for frame, below in zip(frames, frames_below, strict=True):
        if below:
            frame.bottom = _start_of_caption(rows, frame, below)
            below.top = max(below.top, frame.bottom)
    # Of two tables side by side under a wider one, only the first has its top by then.
    for frame in frames:
        for other in frames:
            if other.bottom <= frame.header and other.shares_columns(frame):
                frame.top = max(frame.top, other.bottom)


def _next_below(frame: TableBounds, later_frames: list[TableBounds]) -> TableBounds | None:
    return next((other for other in later_frames if other.shares_columns(frame)), None)


def _set_sides(frame: TableBounds, frames: list[TableBounds]) -> None:
    """The columns between two tables go to the one on the left."""
    for other in filter(frame.shares_rows, frames):
        if other.first_column > frame.last_column:
            frame.right = min(frame.right, other.first_column)
        if other.last_column < frame.first_column:
            frame.left = frame.first_column


def _start_of_caption(rows: Sequence[Row], upper: TableBounds, lower: TableBounds) -> int:
    """The lower table's first row. The text between two is the upper one's footnotes, then the lower one's caption."""

    def texts_on(index: int) -> list[str]:
        return [text for text in map(text_of, rows[index][upper.left : upper.right]) if text]

    gap_start = lower.header
    while gap_start - 1 > upper.header and not any(map(_is_a_value, texts_on(gap_start - 1))):
        gap_start -= 1
    filled = [index for index in range(gap_start, lower.header) if texts_on(index)]
    if not filled:
        return lower.header

    caption = filled[-1]
    while caption - 1 in filled:
        caption -= 1
    if caption == gap_start:  # no empty row parts it from the table above, so only the last row can be the caption
        caption = filled[-1]
    adjoins_lower = filled[-1] == lower.header - 1
    if adjoins_lower:
        return caption

    first_text = texts_on(caption)[0]
    clings_to_upper = filled == list(range(gap_start, gap_start + len(filled)))
    is_a_footnote = _BEGINS_A_FOOTNOTE.match(first_text) or (clings_to_upper and not is_a_caption(first_text))
    return lower.header if is_a_footnote else caption


def _is_a_value(text: str) -> bool:
    return bool(vocabulary.looks_like_a_shape(text) or _NUMBER.fullmatch(text))
