"""The notes of a schedule that are about particular members: by name, by a footnote's sign, or by number."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from shapecheck.readers.notes.note import Note, sentences
from shapecheck.readers.notes.steel import steels_named
from shapecheck.readers.spreadsheets.cells import SUPERSCRIPTS, text_of
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable

_A_MARK = phrase(r"[A-Za-z0-9]+(?:[-.][A-Za-z0-9]+)*")
_BUT_NOT = phrase(r"\b(?:except|other|unless|excluding|but|all)\b", re.IGNORECASE)
_SIGN = phrase(rf"\*+|[†‡§]|[{SUPERSCRIPTS}]+|\([0-9a-z]\)")
_NUMBER = phrase(r"^\W*(?:notes?\W*)?([0-9]{1,2})[.):,] ", re.IGNORECASE | re.MULTILINE)
_CITED = phrase(r"\bnotes? ?#?([0-9]{1,2}(?: ?(?:,|&|and) ?[0-9]{1,2})*)", re.IGNORECASE)


class Aimed(NamedTuple):
    marks: set[str]
    text: str  # without those marks
    is_only_theirs: bool  # otherwise some rows cite it, and it may hold for the rest too


def aimed_notes(table: SheetTable, notes: Iterable[Note]) -> dict[Note, Aimed]:
    notes = list(notes)
    if not notes or "id" not in table.uses:
        return {}
    ids = dict(table.filled_cells(table.uses["id"].index))
    marks = {text for text in ids.values() if re.search("[A-Za-z].*[0-9]", text) and not steels_named(text)}
    found = {note: _by_name(note, marks) or _by_reference(note, table, ids) for note in notes}
    return {note: aimed for note, aimed in found.items() if aimed}


def _by_name(note: Note, marks: set[str]) -> Aimed | None:
    """Such as `B1 and B2 are A36`."""
    named = marks.intersection(_A_MARK.findall(note.text))
    if not named or note.is_title or len(sentences(note.text)) != 1 or _BUT_NOT.search(note.text):
        return None
    rest = _A_MARK.sub(lambda word: "" if word[0] in named else word[0], note.text)
    return Aimed(named, " ".join(rest.split()), True)


def _by_reference(note: Note, table: SheetTable, ids: dict[int, str]) -> Aimed | None:
    """Such as `* Braced by the deck` under `B1*`, or `2. Braced by the deck` under `See note 2`."""
    sign = _SIGN.match(note.text)
    numbers = set(_NUMBER.findall(note.text))
    if not (sign or numbers) or not table.sheet.is_held_whole or re.search(r"(?i)\ball\b", note.text):
        return None
    rows = table.sheet.rows()
    signed = set()
    citing = set()
    for row, mark in ids.items():
        cells = [text_of(cell) for cell in rows[row - table.sheet.above - 1]]
        if sign and any(sign[0] in _SIGN.findall(cell) for cell in cells):
            signed.add(mark)
        if numbers & _numbers_cited(cells, table):
            citing.add(mark)
    if sign and signed:
        # A bracketed figure in a row may be a count, so only a symbol is sure to be the note's.
        return Aimed(signed | citing, note.text[sign.end() :].strip(" ,"), sign[0][0] != "(")
    return Aimed(citing, note.text if len(numbers) == 1 else "", False) if citing else None


def _numbers_cited(cells: list[str], table: SheetTable) -> set[str]:
    cited = [numbers for cell in cells for numbers in _CITED.findall(cell)]
    if "note" in table.uses:
        own = cells[table.uses["note"].index : table.uses["note"].index + 1]
        cited += [cell for cell in own if re.fullmatch(r"[0-9, &()]+", cell)]
    return set(re.findall("[0-9]+", " ".join(cited)))
