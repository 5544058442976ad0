"""Telling a sheet's notes from its members, and gathering them."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence

from shapecheck.readers.notes.note import Standing, TableNote
from shapecheck.readers.spreadsheets.cells import Cell, Sheet, text_of
from shapecheck.readers.tables import vocabulary
from shapecheck.readers.tables.dittos import is_ditto
from shapecheck.readers.tables.phrases import phrase

# What is no mark: two words, a label, a footnote, a word with no figure, or a floor such as 2nd.
PROSE = phrase(r"\S+\s+\S.*|.*:|[#*].*|[^0-9]{4,}|[0-9]+(?:st|nd|rd|th)", re.IGNORECASE)
# A number at the start of a cell; but not 2nd, or the 1. of a list of notes.
_NUMBER = phrase(r"[-−+±(]?[0-9.,]*[0-9](?![0-9.,]*(?:st|nd|rd|th|[.)] +[a-zA-Z]))")
_WORD = phrase(r"[^\W\d_]{2,}")
# What stands before its value in the next cell: `Method:`, `Steel grade`.
_LABEL = phrase(
    r".*[:=]|notes?|(?:design )?(?:method|basis|code)|steel|(?:steel )?grade|material|fy|units", re.IGNORECASE
)
# The labels of a title block: `Checked by`, `Job no.`
_TITLE_BLOCK = phrase(
    r"(?:(?:(?:checked|chk'?d|drawn|designed|prepared|approved|calcs?) )?by|checked|drawn|designer|engineer|client|date"
    r"|scale|rev(?:ision)?|(?:job|project|sheet|drawing|dwg|page)(?: (?:no|number|name|#))?)\.?:?",
    re.IGNORECASE,
)
# What numbers a note: 1. or (a), or a bullet.
_ENUMERATION = phrase(r"\(?[0-9]{1,2}[.)]?|\(?[a-z][.)]|[*†•-]+")
_A_SENTENCE = phrase(r"^\W*notes?\b|^[*†(]|^[0-9]+[.)] |\b(?:is|are|shall|all|see)\b|=", re.IGNORECASE)
_LABELS_OF_A_NUMBER = ("fy", "k", "lb", "cb", "date", "job", "rev")  # how they begin
_LONGEST_UNIT = 3  # characters


def note_on_row(
    sheet: Sheet, index: int, row: Sequence[Cell], *, standing: Standing = "own", is_title: bool = False
) -> TableNote:
    """A whole row as one note. `index` counts the sheet's rows from 0."""
    number = sheet.above + index + 1
    return TableNote(joined(row), f"row {number}", sheet.place(number), standing, is_title)


def joined(row: Sequence[Cell]) -> str:
    """A row's cells as one line, with commas between those that do not read on."""
    line = ""
    for cell in filter(text_of, row):
        text = cell.strip() if isinstance(cell, str) else text_of(cell)
        line += f" {text}" if _runs_on(line, text) else f", {text}"
    return line.strip()


def _runs_on(line: str, text: str) -> bool:
    """A label runs on into its value, a number into its unit, and a note's number into the note."""
    if not line:
        return True
    is_a_value = line[-1] in ":=" or text[0] in "0123456789="
    is_a_unit = line[-1].isdigit() and len(text) <= _LONGEST_UNIT
    return is_a_value or is_a_unit or bool(_ENUMERATION.fullmatch(line.strip()))


def is_prose(row: Sequence[Cell], fields: Sequence[str]) -> bool:
    """Whether a row under a header is a heading or a note. `fields` has what each column holds, or nothing."""
    if row and isinstance(row[0], str) and _TITLE_BLOCK.fullmatch(row[0].strip()):
        return not any(map(vocabulary.looks_like_a_shape, row))
    if len(row) - row.count("") > 2 and _has_two_numbers(row):  # as most rows of members have
        return False

    texts = _filled_texts(row)
    if not texts:
        return False
    if len(texts) == 1:
        column, text = texts.popitem()
        field = fields[column] if column < len(fields) else ""
        return isinstance(row[column], str) and _is_lone_prose(text, field, has_ids="id" in fields)
    if _gives_a_shape(texts, fields) or any(map(is_ditto, row)):
        return False
    return _reads_as_a_note(list(texts.values()))


def _filled_texts(row: Sequence[Cell]) -> dict[int, str]:
    """By column."""
    texts = {column: text_of(cell) for column, cell in enumerate(row) if cell != ""}
    return {column: text for column, text in texts.items() if text}


def _gives_a_shape(texts: dict[int, str], fields: Sequence[str]) -> bool:
    """Whether the column of shapes has one, and not a sentence that speaks of one."""
    under_shape = [texts.get(column, "") for column, field in enumerate(fields) if field == "shape"]
    return any(vocabulary.looks_like_a_shape(text) and len(text.split()) < 4 for text in under_shape)


def _reads_as_a_note(texts: list[str]) -> bool:
    """Whether several cells are a label and its value, a numbered note, or a sentence with no numbers beside it."""
    first, *others = texts
    numbers = sum(bool(_NUMBER.match(text)) for text in others)
    if _LABEL.fullmatch(first):
        most_numbers = 1 if first.lower().startswith(_LABELS_OF_A_NUMBER) else 0
        return numbers <= most_numbers
    if numbers:
        return False
    is_numbered = bool(_ENUMERATION.fullmatch(first)) and len(others[0].split()) > 2
    return is_numbered or len(_WORD.findall(first)) > 2


def _has_two_numbers(row: Sequence[Cell]) -> bool:
    numbers = 0
    for cell in reversed(row):  # they are mostly at the right
        is_typed_number = isinstance(cell, str) and cell[-1:].isdigit() and cell[0] in "-.0123456789"
        if is_typed_number or isinstance(cell, float):
            numbers += 1
        if numbers == 2:
            return True
    return False


def _is_lone_prose(text: str, field: str, *, has_ids: bool) -> bool:
    """Whether the only text in a row is a heading or a note, and not a value for the `field` that it stands under."""
    words = len(_WORD.findall(text))
    if is_ditto(text) or (_NUMBER.match(text) and words < 2):
        return False
    if field == "id":
        return bool(PROSE.fullmatch(text))
    if field == "shape":
        is_no_size = bool(PROSE.fullmatch(text)) and not vocabulary.looks_like_a_shape(text)
        return words > 3 or (has_ids and is_no_size)
    if field in ("", "note", "group"):
        return True
    if field == "combo":
        return words > 2
    return words > 1 or vocabulary.names_a_level(text)


def is_heading(text: str) -> bool:
    """Whether a line of prose names the rows under it, as `Roof beams` does, and is not a sentence."""
    return not _A_SENTENCE.search(text)


def outside_the_cells(sheet: Sheet) -> Iterator[TableNote]:
    """A sheet's comments and text boxes; and of a long file, the text at its end."""
    for aside in sheet.asides:
        if aside.text.strip():
            yield TableNote(aside.text, aside.where, sheet.place(aside.row))
    for row in tail_rows(sheet):
        has_numbers = any(map(_NUMBER.match, row))
        has_a_phrase = any(len(_WORD.findall(cell)) > 1 for cell in row)
        if has_a_phrase and not has_numbers:
            yield TableNote(joined(row), "the end of the file", sheet.place())


def tail_rows(sheet: Sheet) -> Iterator[list[str]]:
    """The last rows of a long file. A quotation may have begun before them, so quotes are not heeded."""
    return csv.reader((line.replace('"', "") for line in sheet.tail()), delimiter=sheet.delimiter or ",")


def name_of(sheet: Sheet) -> Iterator[TableNote]:
    """The sheet's name as a note, if it has one."""
    if sheet.name:
        yield TableNote(sheet.name.replace("_", " "), "the sheet's name", sheet.place(), is_title=True, is_listed=False)


def whole_sheet(sheet: Sheet) -> Iterator[TableNote]:
    """All the text of a sheet that holds no table that is read. It may be the general notes."""
    seen = set()
    for row_number, row in enumerate(sheet.head(), 1):
        has_words = any(isinstance(cell, str) and _WORD.search(cell) for cell in row)
        if not has_words and len(row) >= 3:
            continue
        text = joined(row)
        if not text or text in seen:
            continue
        seen.add(text)
        # A row of some other table, such as one of footings, is no statement about these members.
        standing: Standing = "other" if _has_two_numbers(row) else "general"
        where = f"row {row_number} of the sheet {sheet.name}"
        yield TableNote(text, where, sheet.place(row_number), standing, is_listed=False)
    for aside in sheet.asides:
        yield TableNote(
            aside.text, f"{aside.where} of the sheet {sheet.name}", sheet.place(), "general", is_listed=False
        )
