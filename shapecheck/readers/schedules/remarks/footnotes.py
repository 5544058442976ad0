"""The notes of a schedule that are about particular members: by name, by a footnote's sign, or by number."""

from __future__ import annotations

import re
from typing import NamedTuple

from shapecheck.readers.notes.note import TableNote
from shapecheck.readers.notes.steel import steels_named
from shapecheck.readers.schedules.remarks.wording import SAYS_ALL
from shapecheck.readers.spreadsheets.cells import SUPERSCRIPTS, text_of
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.prose.sentences import sentences
from shapecheck.readers.tables.table import SheetTable

_WORD = phrase(r"[A-Za-z0-9]+(?:[-.][A-Za-z0-9]+)*")  # a mark such as RB-1.2 is one word
_LIKE_A_MARK = phrase("[A-Za-z].*[0-9]")
_NOT_ONLY_THESE = phrase(r"\b(?:except|other|unless|excluding|but|all)\b", re.IGNORECASE)
_SIGN = phrase(rf"\*+|[†‡§]|[{SUPERSCRIPTS}]+|\([0-9a-z]\)")
_NUMBER_OF_A_NOTE = phrase(r"^\W*(?:notes?\W*)?([0-9]{1,2})[.):,] ", re.IGNORECASE | re.MULTILINE)  # Note 2: ...
_CITATION = phrase(r"\bnotes? ?#?([0-9]{1,2}(?: ?(?:,|&|and) ?[0-9]{1,2})*)", re.IGNORECASE)  # See notes 1 & 2
_BARE_NUMBERS = phrase(r"[0-9, &()]+")  # in a column of notes, they cite those too


class Footnote(NamedTuple):
    marks: set[str]  # of the members that it is about
    text: str  # without those marks, or its sign
    is_only_theirs: bool  # otherwise some rows cite it, and it may hold for the rest too


def find_footnotes(table: SheetTable, notes: list[TableNote]) -> dict[TableNote, Footnote]:
    """Those of the notes that are about particular members."""
    if not notes or "id" not in table.uses:
        return {}
    mark_by_row = dict(table.filled_cells(table.uses["id"].index))
    # A mark such as 3 or A36 could not be told from a note's other words.
    marks = {mark for mark in mark_by_row.values() if _LIKE_A_MARK.search(mark) and not steels_named(mark)}
    footnotes = {}
    for note in notes:
        if footnote := _by_name(note, marks) or _by_reference(note, table, mark_by_row):
            footnotes[note] = footnote
    return footnotes


def _by_name(note: TableNote, marks: set[str]) -> Footnote | None:
    """Such as `B1 and B2 are A36`."""
    named = marks.intersection(_WORD.findall(note.text))
    if not named or note.is_title or len(sentences(note.text)) != 1 or _NOT_ONLY_THESE.search(note.text):
        return None
    rest = _WORD.sub(lambda word: "" if word[0] in named else word[0], note.text)
    return Footnote(named, " ".join(rest.split()), is_only_theirs=True)


def _by_reference(note: TableNote, table: SheetTable, mark_by_row: dict[int, str]) -> Footnote | None:
    """Such as `* Braced by the deck` under `B1*`, or `2. Braced by the deck` under `See note 2`."""
    match = _SIGN.match(note.text)
    sign = match[0] if match else ""
    numbers = set(_NUMBER_OF_A_NOTE.findall(note.text))
    if not (sign or numbers) or not table.sheet.is_held_whole or SAYS_ALL.search(note.text):
        return None

    rows = table.sheet.rows()
    with_sign = set()
    citing = set()
    for row, mark in mark_by_row.items():
        texts = [text_of(cell) for cell in rows[row - table.sheet.above - 1]]
        if _has_sign(texts, sign):
            with_sign.add(mark)
        if numbers & _numbers_cited(texts, table):
            citing.add(mark)

    if with_sign:
        # A bracketed figure in a row may be a count, so only a symbol is sure to be the note's.
        text = note.text.removeprefix(sign).strip(" ,")
        return Footnote(with_sign | citing, text, is_only_theirs=not sign.startswith("("))
    if citing:
        # Of several numbered notes in one cell, it is not known which words are meant.
        return Footnote(citing, note.text if len(numbers) == 1 else "", is_only_theirs=False)
    return None


def _has_sign(texts: list[str], sign: str) -> bool:
    return bool(sign) and any(sign in _SIGN.findall(text) for text in texts)


def _numbers_cited(texts: list[str], table: SheetTable) -> set[str]:
    """Of notes, by the cells of one row."""
    citations = [numbers for text in texts for numbers in _CITATION.findall(text)]
    if "note" in table.uses:
        index = table.uses["note"].index
        if index < len(texts) and _BARE_NUMBERS.fullmatch(texts[index]):
            citations.append(texts[index])
    return set(re.findall("[0-9]+", " ".join(citations)))
