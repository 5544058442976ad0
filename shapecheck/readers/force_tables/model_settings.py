"""A model's settings for steel design: its preferences, each frame's overwrites, and its combinations' factors."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from shapecheck.readers.force_tables.assignments import FRAME_KEYS, Assignments
from shapecheck.readers.force_tables.model_tables import ModelReader, find_columns, title_of
from shapecheck.readers.notes.method import edition_named
from shapecheck.readers.notes.note import Ledger, Note
from shapecheck.readers.spreadsheets.cells import Sheet, text_of
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable
from shapecheck.units import RATIO, STRESS, Kind

_NOT_STEEL_FRAMES = phrase("composite|joist|connection|coldformed|conc|alum")
_RATIO = r"(?:xl|l|lratio|(?:unbraced)?length(?:ratio|factor)|unbracedlength|ulr)"
_K = r"(?:effectivelength(?:factor)?(?:sway|braced|nonsway)?)?k"
# SAP2000's headers, and the longer ones of ETABS.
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
    **{name: rf"(?:\w*capacity)?(?:phi)?{name.lower()}" for name in ("Pnc", "Pnt", "Mn3", "Mn2", "Vn2", "Vn3")},
}
_MAY_BE_A_LENGTH = phrase(r"unbraced|effectivelength|^xl|^k[0-9]?(?:maj|min)|lratio")
_COMBINATIONS = {"name": "comboname name", "case": "casename loadname loadcasecombo", "factor": "scalefactor sf"}


def _is_for_steel_frames(title: str, word: str) -> bool:
    folded = fold(title)
    return word in folded and bool(re.search("steel|stl", folded)) and not _NOT_STEEL_FRAMES.search(folded)


def read_preferences(sheets: Iterable[Sheet], reader: ModelReader, ledger: Ledger) -> list[str]:
    """The method and the edition go to the ledger, as notes. Returns any warnings."""
    warnings = []
    for sheet in sheets:
        title = title_of(sheet)
        if not _is_for_steel_frames(title, "pref"):
            continue
        reader.sheets_read.append(sheet)
        cells = [text_of(cell).upper() for row in sheet.head() for cell in row]
        methods = [text for text in cells if text in ("ASD", "LRFD")] or re.findall("ASD|LRFD", title)
        where = "the model's steel preferences"
        ledger.notes += [Note(method, where, sheet.place()) for method in dict.fromkeys(methods)]
        code = title.rpartition(" - ")[2]
        if edition_named(title):
            ledger.notes.append(Note(code, where, sheet.place()))
        elif ledger.heeds("method"):
            warnings.append(f"The model is set up for {code}, which is not the standard that it is checked to here.")
    return warnings


def read_overwrites(sheets: Iterable[Sheet], reader: ModelReader, model: Assignments) -> None:
    """A 0 leaves the value to the program."""
    kinds: dict[str, Kind] = dict.fromkeys(_OVERWRITES, RATIO) | {"Fy": STRESS}
    for sheet in sheets:
        if not _is_for_steel_frames(title_of(sheet), "over"):
            continue
        located = find_columns(sheet, FRAME_KEYS, "id") or find_columns(sheet, FRAME_KEYS, "story", "label")
        if located is None:
            cause = "The steel overwrites name no frames."
            reader.problems.add(cause, "Export the table with its headers, or remove the sheet.", sheet.place())
            continue
        header, columns = located
        for index, cell in enumerate(sheet.head()[header]):
            if field := _overwrite_called(text_of(cell)):
                columns.setdefault(field, index)
        table = reader.open(sheet, (header, columns), "steel overwrites")
        # Brackets hold a part of the name, as in Unbraced Length Ratio (Minor). Only Fy has a unit.
        ratios = [index for name, index in columns.items() if kinds.get(name) is RATIO]
        table.plain_headers |= dict.fromkeys(ratios, "ratio")
        table.forget_units(ratios)
        _refuse_what_is_not_understood(table, columns)
        for record in reader.records(table, columns, kinds):
            if frame := model.frame_of(record):
                frame.overwrites = {name: value for name, value in record.items() if name in kinds and value > 0}
                frame.designed = record.get("designed section", frame.designed)


def _overwrite_called(header: str) -> str | None:
    names = {fold(header).removesuffix("unitless"), fold(split_header(header)[0])}
    if names & {"designsect", "designsection", "currentdesignsection"}:
        return "designed section"
    matching = (field for field, pattern in _OVERWRITES.items() if any(re.fullmatch(pattern, name) for name in names))
    return next(matching, None)


def _refuse_what_is_not_understood(table: SheetTable, columns: dict[str, int]) -> None:
    for index, header in enumerate(table.headers):
        if index not in columns.values() and _MAY_BE_A_LENGTH.search(fold(header)) and _is_overwritten(table, index):
            mend = 'Give those lengths in the job, and add disregard = ["overwrites"] under [forces].'
            table.refuse_header("This overwrite is not known, and may change a length.", mend, header)
    if "Fy" in columns and "fy" in fold(split_header(table.headers[columns["Fy"]])[1] or ""):
        table.plain_headers[columns["Fy"]] = "Fy"
    if "Fy" in columns and not table.stated_units(columns["Fy"]) and _is_overwritten(table, columns["Fy"]):
        table.refuse_header("The overwritten Fy has no unit.", "Export the table with its row of units.", "Fy")


def _is_overwritten(table: SheetTable, index: int) -> bool:
    return any(re.search("[1-9]", text) for _, text in table.filled_cells(index))


def unfactored_combinations(sheets: Iterable[Sheet], reader: ModelReader) -> set[str]:
    """The names of those whose factors show that they are not for LRFD."""
    parts: dict[str, list[tuple[str, float]]] = defaultdict(list)
    for sheet in sheets:
        is_of_combinations = re.search("combinationdef|loadcombinations", fold(title_of(sheet)))
        if not is_of_combinations or (located := find_columns(sheet, _COMBINATIONS, *_COMBINATIONS)) is None:
            continue
        name = ""
        for record in reader.records(reader.open(sheet, located, "combinations"), located[1], {"factor": RATIO}):
            name = record.get("name", name)
            if "case" in record:
                parts[name].append((record["case"], abs(record.get("factor", 1.0))))

    def factors(name: str, depth: int = 0) -> Iterator[float]:
        for case, factor in parts[name]:
            if case in parts and depth < 4:
                yield from (factor * inner for inner in factors(case, depth + 1))
            else:
                yield factor

    # Of ASCE 7's combinations for strength, only those with 0.9D have no factor over 1.
    return {name for name in list(parts) if all(each <= 1 and round(each, 2) != 0.9 for each in factors(name))}
