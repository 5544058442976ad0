"""The titles, headings and notes of the tables on a sheet, and which table each belongs to."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from itertools import pairwise, zip_longest

from shapecheck.readers.notes.around import is_heading, is_prose, note_on_row
from shapecheck.readers.notes.bracing import bracing_named
from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.schedules.finding.frames import FAR_RIGHT, TableBounds, is_a_caption
from shapecheck.readers.schedules.finding.header_finder import HeaderFinder
from shapecheck.readers.schedules.finding.region import Region, Row, last_text, titles_in
from shapecheck.readers.spreadsheets.cells import Cell, Sheet, text_of
from shapecheck.readers.tables import vocabulary


def cut_out(sheet: Sheet, frame: TableBounds, finder: HeaderFinder) -> Region:
    """The table within a frame, with the rows of text around and among its own rows taken out as notes."""
    rows = sheet.rows()[frame.top : frame.bottom]
    if frame.left or frame.right < FAR_RIGHT:
        # The columns on its left are emptied and not dropped, so that each cell keeps its address.
        rows = [[""] * min(frame.left, len(row)) + row[frame.left : frame.right] for row in rows]
    header = frame.header - frame.top
    part = sheet.part(rows, frame.top)

    titles = titles_in(part, rows[:header])
    in_one_cell = [title for title in titles if sum(map(bool, rows[_index_of(title, part)])) == 1]
    region = Region(part, header, titles, caption=last_text(in_one_cell))
    _take_out_prose(region, rows, finder)
    _place_notes_among_rows(region, rows)
    return region


def share_notes(regions: list[Region]) -> None:
    """The sheet's title and its last footnotes speak for every table. Other text may."""
    for upper, lower in pairwise(regions):
        _doubt_lone_note(upper, lower)
    notes_by_region = [list(region.notes) for region in regions]
    last_header = max(region.sheet.above + region.header for region in regions)
    for region, notes in zip(regions, notes_by_region, strict=True):
        for note in notes:
            is_sheet_title = region is regions[0] and note.is_title and note.text != region.caption
            is_last_footnote = (note.place.row or 0) > last_header and not note.is_title
            shared = replace(note, standing="general" if is_sheet_title or is_last_footnote else "other")
            for other in regions:
                if other is not region:
                    other.notes.append(shared)


def _index_of(note: TableNote, sheet: Sheet) -> int:
    """Among the rows of a part of a sheet."""
    return (note.place.row or 0) - sheet.above - 1


def _last_filled(rows: list[Row]) -> int:
    return max(index for index, row in enumerate(rows) if any(row))


def _speaks_of_bracing(note: TableNote) -> bool:
    return bool(bracing_named(note.text, "us")) and not is_a_caption(note.text)


def _take_out_prose(region: Region, rows: list[Row], finder: HeaderFinder) -> None:
    """Each row of words under the header becomes a note, and is emptied."""
    header = region.header
    tiers = zip_longest(rows[header], rows[header - 1] if header else (), fillvalue="")
    fields = [finder.field_of(text_of(lower) or text_of(upper)) for lower, upper in tiers]
    size_column = fields.index("shape") if "shape" in fields else FAR_RIGHT
    is_a_bare_size = cache(_is_a_bare_size)
    for index in range(header + 1, len(rows)):
        row = rows[index]
        is_a_member = len(row) > size_column and is_a_bare_size(row[size_column])  # as most are, and quickly told
        if not is_a_member and is_prose(row, fields):
            region.notes.append(note_on_row(region.sheet, index, row))
            rows[index] = []


def _is_a_bare_size(cell: Cell) -> bool:
    return isinstance(cell, str) and vocabulary.looks_like_a_shape(cell) and len(cell.split()) == 1


def _place_notes_among_rows(region: Region, rows: list[Row]) -> None:
    """Each is a heading over the rows that follow, unless it is a statement that hangs from the rows above it."""
    last_member = _last_filled(rows)
    for position, note in enumerate(region.notes):
        index = _index_of(note, region.sheet)
        if not region.header < index < last_member:
            continue
        is_a_statement = _speaks_of_bracing(note)
        follows_a_member = any(rows[index - 1]) and index - 1 > region.header
        precedes_a_gap = not any(rows[index + 1])
        precedes_the_header_again = next(filter(any, rows[index + 1 :])) == rows[region.header]
        if is_a_statement and follows_a_member and precedes_a_gap:
            region.notes[position] = replace(note, is_for_rows_above=True)
        elif is_a_statement and precedes_the_header_again and (follows_a_member or precedes_a_gap):
            region.notes[position] = replace(note, may_be_for_some=True)
        elif is_heading(note.text):
            heading = replace(note, is_title=True)
            region.notes[position] = heading
            region.headings.append(heading)


def _doubt_lone_note(upper: Region, lower: Region) -> None:
    """A lone note on bracing, as near to the table above as to the one below, may belong to either."""
    titles = [note for note in lower.notes if note.is_title and note not in lower.headings]
    is_underneath = lower.sheet.above > upper.sheet.above
    if len(titles) != 1 or not is_underneath or not _speaks_of_bracing(titles[0]):
        return
    (note,) = titles
    is_apart_from_upper = _index_of(note, upper.sheet) > _last_filled(upper.sheet.rows()) + 1
    adjoins_lower = _index_of(note, lower.sheet) == lower.header - 1
    if not (is_apart_from_upper and adjoins_lower):
        doubtful = replace(note, may_be_for_some=True)
        lower.notes[lower.notes.index(note)] = doubtful
        upper.notes.append(doubtful)
