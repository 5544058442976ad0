"""A model's settings for steel design: its preferences, each frame's overwrites, and its combinations' factors."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from shapecheck.readers.force_tables.columns import folded_header
from shapecheck.readers.force_tables.model.assignments import FRAME_NAMES, Assignments
from shapecheck.readers.force_tables.model.tables import (
    ModelHeader,
    ModelReader,
    find_header,
    read_as_plain_numbers,
    records,
    title_of,
)
from shapecheck.readers.notes.method import edition_named
from shapecheck.readers.notes.note import Ledger, TableNote
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import RATIO, STRESS, Kind

AMPLIFIERS = ("B1 major", "B1 minor", "B2 major", "B2 minor")
CAPACITIES = ("Pnc", "Pnt", "Mn3", "Mn2", "Vn2", "Vn3")

# Patterns for folded headers, both short ones such as XLMajor and long ones such as Unbraced Length Ratio (Major).
_RATIO = r"(?:xl|l|lratio|(?:unbraced)?length(?:ratio|factor)|unbracedlength|ulr)"
_K = r"(?:effectivelength(?:factor)?(?:sway|braced|nonsway)?)?k"
_OVERWRITES = {
    "length major": rf"{_RATIO}maj(?:or)?",
    "length minor": rf"{_RATIO}min(?:or)?",
    "length LTB": rf"{_RATIO}(?:ltb|lateraltorsional\w*)",
    "K1 major": rf"{_K}1maj(?:or)?",
    "K1 minor": rf"{_K}1min(?:or)?",
    "K major": rf"{_K}2?maj(?:or)?|effectivelength(?:factor)?major",
    "K minor": rf"{_K}2?min(?:or)?|effectivelength(?:factor)?minor",
    "K LTB": rf"{_K}ltb",
    "Cb": r"(?:bendingcoeff(?:icient)?)?cb",
    "Fy": r"(?:yieldstress)?fy|yieldstress",
    "net area": r"arearatio|netarea\w*",
    "B1 major": r"\w*b1maj(?:or)?",
    "B1 minor": r"\w*b1min(?:or)?",
    "B2 major": r"\w*b2maj(?:or)?",
    "B2 minor": r"\w*b2min(?:or)?",
    **{name: rf"(?:\w*capacity)?(?:phi)?{name.lower()}" for name in CAPACITIES},
}
_OVERWRITE_KINDS: dict[str, Kind] = dict.fromkeys(_OVERWRITES, RATIO) | {"Fy": STRESS}
_DESIGNED_SECTION = {"designsect", "designsection", "currentdesignsection"}
_MAY_BE_A_LENGTH = phrase(r"unbraced|effectivelength|^xl|^k[0-9]?(?:maj|min)|lratio")
_NOT_STEEL_FRAMES = phrase("composite|joist|connection|coldformed|conc|alum")

_COMBINATIONS = {
    "name": ("comboname", "name"),
    "case": ("casename", "loadname", "loadcasecombo"),
    "factor": ("scalefactor", "sf"),
}
_DEEPEST_NESTING = 4  # of combinations within combinations, which also ends a circle of them


class _Term(NamedTuple):
    case: str  # a load case, or another combination
    factor: float


def _is_for_steel_frames(sheet: Sheet, word: str) -> bool:
    """Whether its title has this word, and is about the design of steel frames."""
    title = fold(title_of(sheet))
    return word in title and bool(re.search("steel|stl", title)) and not _NOT_STEEL_FRAMES.search(title)


def read_preferences(sheets: Iterable[Sheet], reader: ModelReader, ledger: Ledger) -> list[str]:
    """The method and the edition go to the ledger, as notes. Returns any warnings."""
    where = "the model's steel preferences"
    warnings = []
    for sheet in sheets:
        if not _is_for_steel_frames(sheet, "pref"):
            continue
        reader.sheets_read.append(sheet)
        ledger.notes += [TableNote(method, where, sheet.place()) for method in _methods_named(sheet)]

        title = title_of(sheet)  # such as Preferences - Steel Design - AISC 360-16
        code = title.split(" - ")[-1]
        if edition_named(title):
            ledger.notes.append(TableNote(code, where, sheet.place()))
        elif ledger.heeds("method"):
            warnings.append(f"The model is set up for {code}, which is not the standard that it is checked to here.")
    return warnings


def _methods_named(sheet: Sheet) -> list[str]:
    """In its cells, or else in its title."""
    texts = [text_of(cell).upper() for row in sheet.head() for cell in row]
    methods = [text for text in texts if text in ("ASD", "LRFD")] or re.findall("ASD|LRFD", title_of(sheet))
    return list(dict.fromkeys(methods))


def read_overwrites(sheets: Iterable[Sheet], reader: ModelReader, assignments: Assignments) -> None:
    for sheet in sheets:
        if not _is_for_steel_frames(sheet, "over"):
            continue
        header = _find_overwrites(sheet)
        if header is None:
            cause = "The steel overwrites name no frames."
            reader.problems.add(cause, "Export the table with its headers, or remove the sheet.", sheet.place())
            continue
        table = _open_overwrites(sheet, header, reader)
        for record in records(table, header.columns, _OVERWRITE_KINDS):
            if frame := assignments.frame_of(record):
                # A 0 leaves the value to the program.
                frame.overwrites = {name: value for name, value in record.items() if name in _OVERWRITES and value > 0}
                frame.designed = record.get("designed section", frame.designed)


def _find_overwrites(sheet: Sheet) -> ModelHeader | None:
    header = find_header(sheet, FRAME_NAMES, ("id",)) or find_header(sheet, FRAME_NAMES, ("story", "label"))
    if header is None:
        return None
    for index, cell in enumerate(sheet.head()[header.row]):
        if name := _overwrite_called(text_of(cell)):
            header.columns.setdefault(name, index)
    return header


def _overwrite_called(header: str) -> str | None:
    spellings = {fold(header).removesuffix("unitless"), folded_header(header)}
    if spellings & _DESIGNED_SECTION:
        return "designed section"
    for name, pattern in _OVERWRITES.items():
        if any(re.fullmatch(pattern, spelling) for spelling in spellings):
            return name
    return None


def _open_overwrites(sheet: Sheet, header: ModelHeader, reader: ModelReader) -> SheetTable:
    table = reader.open(sheet, header, "steel overwrites")
    columns = header.columns
    # Brackets hold a part of the name, as in Unbraced Length Ratio (Minor). Only Fy has a unit.
    read_as_plain_numbers(table, [index for name, index in columns.items() if _OVERWRITE_KINDS.get(name) is RATIO])
    for index, text in enumerate(table.headers):
        if index not in columns.values() and _MAY_BE_A_LENGTH.search(fold(text)) and _is_overwritten(table, index):
            mend = 'Give those lengths in the job, and add disregard = ["overwrites"] under [forces].'
            table.refuse_header("This overwrite is not known, and may change a length.", mend, text)
    if "Fy" in columns:
        _require_unit_of_Fy(table, columns["Fy"])
    return table


def _require_unit_of_Fy(table: SheetTable, index: int) -> None:
    _, in_brackets = split_header(table.headers[index])
    if "fy" in fold(in_brackets or ""):  # Yield Stress (Fy)
        table.plain_headers[index] = "Fy"
    if not table.stated_units(index) and _is_overwritten(table, index):
        table.refuse_header("The overwritten Fy has no unit.", "Export the table with its row of units.", "Fy")


def _is_overwritten(table: SheetTable, index: int) -> bool:
    return any(re.search("[1-9]", text) for _, text in table.filled_cells(index))


def read_unfactored_combinations(sheets: Iterable[Sheet], reader: ModelReader) -> set[str]:
    """The names of those whose factors show that they are not for LRFD."""
    terms: dict[str, list[_Term]] = defaultdict(list)
    for sheet in sheets:
        if not re.search("combinationdef|loadcombinations", fold(title_of(sheet))):
            continue
        header = find_header(sheet, _COMBINATIONS, _COMBINATIONS)
        if header is None:
            continue
        name = ""  # it may stand on a combination's first row alone
        for record in reader.read(sheet, header, "combinations", {"factor": RATIO}):
            name = record.get("name", name)
            if "case" in record:
                terms[name].append(_Term(record["case"], abs(record.get("factor", 1.0))))
    return {name for name in terms if not any(map(_is_for_strength, _load_factors(name, terms)))}


def _load_factors(name: str, terms: Mapping[str, list[_Term]], depth: int = 0) -> Iterator[float]:
    for term in terms[name]:
        if term.case in terms and depth < _DEEPEST_NESTING:
            yield from (term.factor * inner for inner in _load_factors(term.case, terms, depth + 1))
        else:
            yield term.factor


def _is_for_strength(factor: float) -> bool:
    """Of ASCE 7's combinations for strength, only those with 0.9D have no factor over 1."""
    return factor > 1 or round(factor, 2) == 0.9
