"""Finding the schedules on a sheet, stacked or side by side, and the text that stands around each."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import groupby, pairwise, zip_longest

from shapecheck.job.table_options import TableOptions
from shapecheck.readers.notes.around import is_heading, is_prose, note_on_row
from shapecheck.readers.notes.bracing import bracing_named
from shapecheck.readers.notes.note import Note
from shapecheck.readers.spreadsheets.cells import HEAD_ROWS, Cell, Sheet, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.force_headers import force_header, load_header
from shapecheck.readers.tables.headers import fold, split_header

Row = list[Cell]
_A_WORD = re.compile(r"^\W*[^\W\d_]{2}")
_OF_A_TABLE = re.compile(r"schedule|\b(?:beam|girder|column|post|brace|lintel|purlin|member)s\b", re.IGNORECASE)
_FAR_RIGHT = 1 << 20


@dataclass
class Region:
    """One schedule. Its sheet holds no other table, and its rows of notes are empty there."""

    sheet: Sheet
    header: int
    notes: list[Note] = field(default_factory=list)
    headings: list[Note] = field(default_factory=list)  # among its rows, each over those that follow
    caption: str = ""
    is_a_grid: bool = False


@dataclass
class _Frame:
    """Where a table stands. Rows and columns count from 0, and `bottom` and `right` are the first beyond it."""

    header: int
    first: int  # the columns of its header
    last: int
    headers: tuple[str, ...]
    bottom: int = 0
    top: int = 0
    left: int = 0
    right: int = _FAR_RIGHT

    def shares_columns(self, other: _Frame) -> bool:
        return self.first <= other.last and other.first <= self.last


class HeaderFinder:
    def __init__(self, options: TableOptions) -> None:
        self._mapped = {fold(header): name for name, header in options.columns.items()}
        self._fields: dict[str, str] = {}

    def field_of(self, header: str) -> str:
        if header not in self._fields:
            mapped = self._mapped.get(fold(header)) or self._mapped.get(fold(split_header(header)[0]))
            force = force_header(header)
            load = load_header(header)
            self._fields[header] = (
                mapped or "".join(vocabulary.meaning(header)) or (force.name if force else load.case if load else "")
            )
        return self._fields[header]

    def is_a_force(self, header: str) -> bool:
        """Or a load. A lone letter is none, for a table of shapes has a T and an R."""
        return len(header) > 1 and bool(force_header(header) or load_header(header))

    def may_be_a_header(self, row: Sequence[Cell]) -> bool:
        """A quick test, for the many rows that are not."""
        words = (cell for cell in row if isinstance(cell, str) and cell and cell[-1] not in "0123456789")
        return any(self.field_of(text_of(cell)) in ("id", "shape") for cell in words if _A_WORD.search(cell))

    def score(self, row: Sequence[Cell]) -> int:
        """How many fields a row names, if it names members or shapes and something more."""
        headers = [text for text in map(text_of, row) if text]
        fields = [self.field_of(header) for header in headers]
        known = set(fields) - {""}
        numbers = sum(header.lstrip("-")[:1].isdigit() for header in headers)
        # A title block has pairs such as `Name:` and `Section:` with their values.
        labels = any(header.endswith(":") for header in headers) and "" in fields
        is_header = known & {"id", "shape"} and len(known) > max(numbers, 1) and not labels
        return len(known) if is_header and not any(map(vocabulary.looks_like_a_shape, headers)) else 0

    def first_header(self, rows: Sequence[Row]) -> int | None:
        """Of a header in two tiers, the fuller tier."""
        for index, row in enumerate(rows):
            if found := self.score(row):
                following = [later for later in range(index + 1, len(rows)) if any(map(text_of, rows[later]))][:1]
                return next((later for later in following if self.score(rows[later]) > found), index)
        return None

    def spans(self, row: Row) -> Iterator[tuple[int, int]]:
        """The first and last column of each header in a row."""
        texts = [text_of(cell) for cell in row]
        runs = [
            [index for index, _ in run] for filled, run in groupby(enumerate(texts), lambda at: bool(at[1])) if filled
        ]
        spans: list[list[int]] = []
        is_open = False
        for run in (piece for whole in runs for piece in self._at_repeats(whole, texts)):
            keys = {self.field_of(texts[index]) for index in run} & {"id", "shape"}
            is_data = any(vocabulary.looks_like_a_shape(texts[index]) for index in run)
            earlier = {self.field_of(texts[index]) for index in spans[-1]} & {"id", "shape"} if is_open else set()
            if is_data:  # of a table beside it, which began higher up
                is_open = False
            elif is_open and not (keys & earlier and self._begins_a_table(run, texts, spans[-1])):
                # Words with no field among them, after a gap, may be the caption of a table beside it.
                spans[-1] += run if any(self.field_of(texts[index]) for index in run) else []
            else:
                spans.append(run)
                is_open = True
        return ((span[0], span[-1]) for span in spans if self.score(row[span[0] : span[-1] + 1]))

    def _begins_a_table(self, run: list[int], texts: list[str], earlier: list[int]) -> bool:
        """`Size, Pu, Size, Pu` after `Level` is one grid, and not two tables."""
        is_keyed_alike = "id" in {self.field_of(texts[index]) for index in run} or texts[run[0]] == texts[earlier[0]]
        return is_keyed_alike and bool(self.score([texts[index] for index in run]))

    def _at_repeats(self, run: list[int], texts: list[str]) -> Iterator[list[int]]:
        """Tables may stand side by side with no column between them."""
        ids = [index for index in run if self.field_of(texts[index]) == "id"]
        repeats = [index for index in ids if fold(texts[index]) == fold(texts[ids[0]])]
        starts = [run[0], *(index - (repeats[0] - run[0]) for index in repeats[1:])]
        for start, stop in zip(starts, [*starts[1:], run[-1] + 1], strict=True):
            if start < stop:
                yield list(range(start, stop))


def find_regions(sheet: Sheet, options: TableOptions) -> list[Region]:
    finder = HeaderFinder(options)
    if not sheet.is_held_whole:
        header = finder.first_header(sheet.head())
        return [] if header is None else [_streamed(sheet, header)]
    rows = sheet.rows()
    frames = _frames(rows, finder) or _frame_over_shapes(rows, finder)
    if not frames or frames[0].header >= HEAD_ROWS:
        return []
    _share_out(frames, rows)
    regions = [_region(sheet, frame, finder) for frame in frames]
    if len(regions) > 1:
        _share_notes(regions)
    return regions


def _streamed(sheet: Sheet, header: int) -> Region:
    notes = [
        note_on_row(sheet, index, row, is_title=True) for index, row in enumerate(sheet.head()[:header]) if any(row)
    ]
    return Region(sheet, header, notes, caption=notes[-1].text if notes else "")


def _frames(rows: Sequence[Row], finder: HeaderFinder) -> list[_Frame]:
    frames: list[_Frame] = []
    for index, row in enumerate(rows):
        if not finder.may_be_a_header(row):
            continue
        for first, last in finder.spans(row):
            frame = _Frame(index, first, last, tuple(fold(text_of(cell)) for cell in row[first : last + 1]))
            above = next((each for each in reversed(frames) if each.shares_columns(frame)), None)
            if above and not any(any(_band(each, first, last + 1)) for each in rows[above.header + 1 : index]):
                if finder.score(row[first : last + 1]) > finder.score(rows[above.header][above.first : above.last + 1]):
                    frames[frames.index(above)] = replace(frame, first=min(first, above.first))  # the lower tier
            elif above is None or (above.first, above.headers) != (first, frame.headers):  # not a mere repeat
                frames.append(frame)
    for frame in frames:
        if frame.header + 1 < len(rows) and _is_a_lower_tier(frame, rows, finder):
            frame.header += 1
    return frames


def _is_a_lower_tier(frame: _Frame, rows: Sequence[Row], finder: HeaderFinder) -> bool:
    """Whether the next row only divides some of the headers, as Left and Right divide Reactions."""
    upper, lower = (_band(rows[at], frame.first, frame.last + 2) for at in (frame.header, frame.header + 1))
    pairs = [(over, under) for over, under in zip_longest(upper, lower, fillvalue="") if under and under != over]
    divides = any(not over for over, _ in pairs) and len(pairs) > 1
    is_data = any(finder.field_of(over) in ("id", "shape") or re.match(r"\W*[0-9]", under) for over, under in pairs)
    return divides and not is_data


def _frame_over_shapes(rows: Sequence[Row], finder: HeaderFinder) -> list[_Frame]:
    """A header that has no known name for its marks or its sizes, but stands over a column of shapes."""
    for index, (row, below) in enumerate(pairwise(rows[:HEAD_ROWS])):
        if sum(map(vocabulary.looks_like_a_shape, below)) != 1 or any(map(vocabulary.looks_like_a_shape, row)):
            continue
        texts = [text_of(cell) for cell in row]
        if any(map(finder.is_a_force, texts)):
            filled = [at for at, text in enumerate(texts) if text]
            return [_Frame(index, filled[0], filled[-1], tuple(map(fold, texts)))]
    return []


def _band(row: Row, left: int, right: int) -> list[str]:
    return [text_of(cell) for cell in row[left:right]]


def _share_out(frames: list[_Frame], rows: Sequence[Row]) -> None:
    """Gives each row and column of the sheet to one table."""
    below: dict[int, _Frame | None] = {}
    for number, frame in enumerate(frames):
        below[number] = next((each for each in frames[number + 1 :] if each.shares_columns(frame)), None)
        frame.bottom = next_frame.header if (next_frame := below[number]) else len(rows)
    for frame in frames:
        beside = [each for each in frames if each.header < frame.bottom and frame.header < each.bottom]
        frame.right = min((each.first for each in beside if each.first > frame.last), default=_FAR_RIGHT)
        frame.left = frame.first if any(each.last < frame.first for each in beside) else 0
    for number, frame in enumerate(frames):
        if next_frame := below[number]:
            frame.bottom = _start_of_caption(rows, frame, next_frame)
            next_frame.top = max(next_frame.top, frame.bottom)
    for frame in frames:  # one that stands under a wider table, beside another
        over = [each.bottom for each in frames if each.bottom <= frame.header and each.shares_columns(frame)]
        frame.top = max([frame.top, *over])


def _start_of_caption(rows: Sequence[Row], upper: _Frame, lower: _Frame) -> int:
    """The text between two tables is the upper one's footnotes, and then the lower one's caption."""

    def texts(index: int) -> list[str]:
        return [text for text in _band(rows[index], upper.left, upper.right) if text]

    def is_text(index: int) -> bool:
        cells = texts(index)
        return not any(vocabulary.looks_like_a_shape(text) or re.fullmatch(r"[-+0-9.,]+", text) for text in cells)

    start = lower.header
    while start - 1 > upper.header and is_text(start - 1):
        start -= 1
    filled = [index for index in range(start, lower.header) if texts(index)]
    if not filled:
        return lower.header
    caption = filled[-1]
    while caption - 1 in filled:
        caption -= 1
    if caption == start:  # no empty row parts it from the table above
        caption = filled[-1]
    is_footnote = re.match(r"(?i)notes?\b|[*†]|[0-9]+[.)] ", texts(caption)[0]) and not texts(lower.header - 1)
    clings_to_upper = filled == list(range(start, start + len(filled))) and not texts(lower.header - 1)
    return lower.header if is_footnote or (clings_to_upper and not _is_a_caption(texts(caption)[0])) else caption


def _is_a_caption(text: str) -> bool:
    return is_heading(text) and bool(_OF_A_TABLE.search(text) or vocabulary.names_a_level(text))


def _region(sheet: Sheet, frame: _Frame, finder: HeaderFinder) -> Region:
    rows = sheet.rows()[frame.top : frame.bottom]
    if frame.left or frame.right < _FAR_RIGHT:
        rows = [[""] * min(frame.left, len(row)) + row[frame.left : frame.right] for row in rows]
    header = frame.header - frame.top
    part = sheet.part(rows, frame.top)
    notes = [note_on_row(part, index, row, is_title=True) for index, row in enumerate(rows[:header]) if any(row)]
    lone = [note for note in notes if sum(map(bool, rows[(note.place.row or 0) - part.above - 1])) == 1]
    region = Region(part, header, notes, caption=lone[-1].text if lone else "")
    tiers = zip_longest(rows[header], rows[header - 1] if header else (), fillvalue="")
    fields = [finder.field_of(text_of(lower) or text_of(upper)) for lower, upper in tiers]
    sizes = fields.index("shape") if "shape" in fields else _FAR_RIGHT
    is_a_size = cache(lambda cell: vocabulary.looks_like_a_shape(cell) and len(cell.split()) == 1)
    for index in range(header + 1, len(rows)):
        is_a_member = len(rows[index]) > sizes and is_a_size(rows[index][sizes])  # as most are, and quickly told
        if not is_a_member and is_prose(rows[index], fields):
            note = note_on_row(part, index, rows[index])
            region.notes.append(note)
            rows[index] = []
    _place_notes_among_rows(region, rows)
    return region


def _place_notes_among_rows(region: Region, rows: list[Row]) -> None:
    """Each is a heading over the rows that follow, unless it is a statement that hangs from the rows above it."""
    part = region.sheet
    header = region.header
    last_member = max(index for index, row in enumerate(rows) if any(row))
    for position, note in enumerate(region.notes):
        index = (note.place.row or 0) - part.above - 1
        if not header < index < last_member:
            continue
        follows_a_member = any(rows[index - 1]) and index - 1 > header
        precedes = rows[index + 1]
        is_a_statement = bool(bracing_named(note.text, "us")) and not _is_a_caption(note.text)
        next_row = next(row for row in rows[index + 1 :] if any(row))
        if is_a_statement and follows_a_member and not any(precedes):
            region.notes[position] = replace(note, is_for_rows_above=True)
        elif is_a_statement and next_row == rows[header] and (follows_a_member or not any(precedes)):
            region.notes[position] = replace(note, may_be_for_some=True)
        elif is_heading(note.text):
            region.notes[position] = heading = replace(note, is_title=True)
            region.headings.append(heading)


def _doubt_lone_notes(regions: list[Region]) -> None:
    """A lone note on bracing, as near to the table above as to the one below, may belong to either."""
    for upper, lower in pairwise(regions):
        titles = [note for note in lower.notes if note.is_title and note not in lower.headings]
        filled = [index for index, row in enumerate(upper.sheet.rows()) if any(row)]
        if len(titles) != 1 or lower.sheet.above <= upper.sheet.above or _is_a_caption(titles[0].text):
            continue
        row = (titles[0].place.row or 0) - 1
        is_apart_from_upper = row - upper.sheet.above - filled[-1] > 1
        adjoins_lower = lower.sheet.above + lower.header - row == 1
        if bracing_named(titles[0].text, "us") and not (is_apart_from_upper and adjoins_lower):
            doubtful = replace(titles[0], may_be_for_some=True)
            lower.notes[lower.notes.index(titles[0])] = doubtful
            upper.notes.append(doubtful)


def _share_notes(regions: list[Region]) -> None:
    """The sheet's title and its last footnotes speak for every table. Other text may."""
    _doubt_lone_notes(regions)
    own = [list(region.notes) for region in regions]
    last_row = max(region.sheet.above + region.header for region in regions)
    for number, notes in enumerate(own):
        for note in notes:
            is_sheet_title = number == 0 and note.is_title and note.text != regions[0].caption
            is_last_footnote = (note.place.row or 0) > last_row and not note.is_title
            shared = replace(note, standing="general" if is_sheet_title or is_last_footnote else "other")
            for other in (*regions[:number], *regions[number + 1 :]):
                other.notes.append(shared)
