"""Telling a sheet's notes from its members, and gathering them."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence

from shapecheck.readers.notes.note import Note, Standing
from shapecheck.readers.spreadsheets.cells import Cell, Sheet, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.dittos import is_ditto
from shapecheck.readers.tables.phrases import phrase

PROSE = phrase(r"\S+\s+\S.*|.*:|[#*].*|[^0-9]{4,}|[0-9]+(?:st|nd|rd|th)", re.IGNORECASE)
_NUMBER = phrase(r"[-−+±(]?[0-9.,]*[0-9](?![0-9.,]*(?:st|nd|rd|th|[.)] +[a-zA-Z]))")
_WORD = phrase(r"[^\W\d_]{2,}")
_LABEL = phrase(
    r".*[:=]|notes?|(?:design )?(?:method|basis|code)|steel|(?:steel )?grade|material|fy|units", re.IGNORECASE
)
_TITLE_BLOCK = phrase(
    r"(?:(?:(?:checked|chk'?d|drawn|designed|prepared|approved|calcs?) )?by|checked|drawn|designer|engineer|client|date"
    r"|scale|rev(?:ision)?|(?:job|project|sheet|drawing|dwg|page)(?: (?:no|number|name|#))?)\.?:?",
    re.IGNORECASE,
)
_ENUMERATION = phrase(r"\(?[0-9]{1,2}[.)]?|\(?[a-z][.)]|[*†•-]+")
_A_SENTENCE = phrase(r"^\W*notes?\b|^[*†(]|^[0-9]+[.)] |\b(?:is|are|shall|all|see)\b|=", re.IGNORECASE)


def note_on_row(
    sheet: Sheet, index: int, row: Sequence[Cell], *, standing: Standing = "own", is_title: bool = False
) -> Note:
    """`index` counts the sheet's rows from 0."""
    number = sheet.above + index + 1
    return Note(joined(row), f"row {number}", sheet.place(number), standing, is_title)


def joined(row: Sequence[Cell]) -> str:
    """A row's cells as one line. A label runs on into its value, and a number into its unit."""
    line = ""
    for cell in filter(text_of, row):
        text = cell.strip() if isinstance(cell, str) else text_of(cell)
        runs_on = not line or line[-1] in ":=" or text[0] in "0123456789=" or (line[-1].isdigit() and len(text) < 4)
        line += f" {text}" if runs_on or _ENUMERATION.fullmatch(line.strip()) else f", {text}"
    return line.strip()


def is_prose(row: Sequence[Cell], fields: Sequence[str]) -> bool:
    """Whether a row under a header is a heading or a note. `fields` has what each column holds, or nothing."""
    if row and isinstance(row[0], str) and _TITLE_BLOCK.fullmatch(row[0].strip()):
        return not any(map(vocabulary.looks_like_a_shape, row))
    if len(row) - row.count("") > 2 and _has_two_numbers(row):
        return False
    filled = [(index, text) for index, cell in enumerate(row) if cell != "" and (text := text_of(cell))]
    if not filled:
        return False
    index, first = filled[0]
    field = fields[index] if index < len(fields) else ""
    if len(filled) == 1:
        return isinstance(row[index], str) and _is_lone_prose(first, field, has_ids="id" in fields)
    others = [text for _, text in filled[1:]]
    shapes = (text for at, text in filled if at < len(fields) and fields[at] == "shape")
    if any(vocabulary.looks_like_a_shape(text) and len(text.split()) < 4 for text in shapes) or any(map(is_ditto, row)):
        return False
    numbers = sum(bool(_NUMBER.match(text)) for text in others)
    if _LABEL.fullmatch(first):
        return numbers == 0 or (
            numbers == 1 and first.lower().startswith(("fy", "k", "lb", "cb", "date", "job", "rev"))
        )
    is_numbered = bool(_ENUMERATION.fullmatch(first)) and len(others[0].split()) > 2
    return not numbers and (is_numbered or len(_WORD.findall(first)) > 2)


def _has_two_numbers(row: Sequence[Cell]) -> bool:
    count = 0
    for cell in reversed(row):
        count += isinstance(cell, float) or (
            isinstance(cell, str) and cell[-1:].isdigit() and cell[0] in "-.0123456789"
        )
        if count == 2:
            return True
    return False


def _is_lone_prose(text: str, field: str, *, has_ids: bool) -> bool:
    words = len(_WORD.findall(text))
    if is_ditto(text) or (_NUMBER.match(text) and words < 2):
        return False
    if field == "id":
        return bool(PROSE.fullmatch(text))
    if field == "shape":
        return words > 3 or (has_ids and bool(PROSE.fullmatch(text)) and not vocabulary.looks_like_a_shape(text))
    if field in ("", "note", "group"):
        return True
    return words > (2 if field == "combo" else 1) or (field != "combo" and vocabulary.names_a_level(text))


def is_heading(text: str) -> bool:
    return not _A_SENTENCE.search(text)


def outside_the_cells(sheet: Sheet) -> Iterator[Note]:
    """Its name, comments and text boxes; and of a long file, the text at its end."""
    for aside in sheet.asides:
        if aside.text.strip():
            yield Note(aside.text, aside.where, sheet.place(aside.row))
    for row in tail_rows(sheet):
        if not any(map(_NUMBER.match, row)) and any(len(_WORD.findall(cell)) > 1 for cell in row):
            yield Note(joined(row), "the end of the file", sheet.place())


def tail_rows(sheet: Sheet) -> Iterator[list[str]]:
    """A quotation may have begun before them, so quotes are not heeded."""
    return csv.reader((line.replace('"', "") for line in sheet.tail()), delimiter=sheet.delimiter or ",")


def name_of(sheet: Sheet) -> Iterator[Note]:
    if sheet.name:
        yield Note(sheet.name.replace("_", " "), "the sheet's name", sheet.place(), is_title=True, is_listed=False)


def whole_sheet(sheet: Sheet) -> Iterator[Note]:
    """Of a sheet that holds no table that is read. It may be the general notes."""
    seen = set()
    for index, row in enumerate(sheet.head()):
        text = joined(row) if any(isinstance(cell, str) and _WORD.search(cell) for cell in row) or len(row) < 3 else ""
        if text and text not in seen:
            seen.add(text)
            # A row of some other table, such as one of footings, is no statement about these members.
            standing: Standing = "other" if _has_two_numbers(row) else "general"
            where = f"row {index + 1} of the sheet {sheet.name}"
            yield Note(text, where, sheet.place(index + 1), standing, is_listed=False)
    for aside in sheet.asides:
        yield Note(aside.text, f"{aside.where} of the sheet {sheet.name}", sheet.place(), "general", is_listed=False)
