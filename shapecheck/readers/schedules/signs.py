"""The signs of a schedule's forces: its convention, and cells such as `85 T`, `120 C` and `±120`."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from shapecheck.job.table_options import ScheduleOptions, Sign
from shapecheck.readers.notes.note import Ledger, Note
from shapecheck.readers.notes.signs import refuse_scaling, signs_named
from shapecheck.readers.spreadsheets.cells import Cell, Chunk, Coded, Floats, text_of
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.table import SheetTable

SENSE = "T or C"
BOTH = 2  # as a sense, beside 1 for compression and -1 for tension
_SENSES = {
    **dict.fromkeys(("t", "ten", "tens", "tension", "tensiononly", "uplift"), -1),
    **dict.fromkeys(("c", "comp", "compression", "compressiononly"), 1),
    **dict.fromkeys(("tc", "ct", "both", "tensioncompression", "torc"), BOTH),
}
_SENSE_HEADER = phrase(
    r"tc|ct|torc|cort|sense|sign|(?:axial|force|load)(?:type|sense)|type|tens\w*comp\w*|comp\w*tens\w*"
)
_EITHER_WAY = phrase(r"(?:±|\+ ?/? ?[-−]|[-−] ?/ ?\+) ?(.+)|(.+?) ?\(?(?:±|\+/[-−])\)?")
_LETTER = r"T ?/ ?C|C ?/ ?T|T|C|c|(?i:tens(?:ion)?|comp(?:ression)?)\.?"
_LETTERED = phrase(rf"(?P<number>.*[0-9].*?) ?\(?(?P<after>{_LETTER})\)?|(?P<before>{_LETTER}) ?[=: ] ?(?P<rest>.+)")
_TWO_VALUES = phrase(r"(.*[0-9][^/]*?) ?[/;] ?((?:[-−+]|[TC] ?=)[^/]+|[^/]*[0-9][^/]*[TC]\)?)|(.*[0-9].*[TC]\)?), (.+)")
_MAY_BE_MARKED = phrase(r"[±TCc/;]|\+ ?[-−]|(?i:tens)")
_POSITIVE = "[0-9.,]+"
_NEGATIVE = r"[-−(][0-9.,]+\)?"
_STATE_IT = 'State {name} = "positive" or "negative" under [schedule] in a job file.'


class Convention(NamedTuple):
    compression: int = 1
    sagging: int = 1


class _Part(NamedTuple):
    cell: Cell = ""
    sense: int = 0  # 0 where the cell has only its sign


def is_sense_column(header: str, texts: Collection[str]) -> bool:
    """Lone letters need a header that says what they are."""
    marks = {fold(text) for text in texts}
    is_spelt_out = all(len(mark) > 2 for mark in marks) and marks != {"both"}
    is_named = _SENSE_HEADER.fullmatch(fold(split_header(header)[0])) or {"t", "c"} <= marks
    return marks <= _SENSES.keys() and bool(is_spelt_out or is_named)


def sense_of(text: str) -> int:
    return _SENSES.get(fold(text), 0)


def says_its_sense(text: str) -> bool:
    first, second = _parts(text, is_axial=True)
    return bool(first.sense or second.cell)


def signed_numbers(
    table: SheetTable, chunk: Chunk, key: str, sign: int, *, is_axial: bool
) -> tuple[Floats, Floats | None]:
    """In our signs, with each cell's second value if any has one. `sign` is the table's own for our positive."""
    index = table.uses[key].index
    column = chunk.columns[index]
    if not isinstance(column, Coded) or not any(isinstance(c, str) and _MAY_BE_MARKED.search(c) for c in column.cells):
        values = table.numbers(chunk, key)
        return values if sign == 1 else 0.0 - values, None
    parts = [_parts(cell, is_axial) for cell in column.cells]
    parts_differ = np.array([first != second for first, second in parts])[column.codes]
    both = []
    for side in zip(*parts, strict=True):
        values = table.numbers(Chunk(chunk.rows, {index: Coded(column.codes, [part.cell for part in side])}), key)
        sense = np.array([part.sense for part in side])[column.codes]
        if is_axial:
            contrary = (values < 0) & (sense == sign) & parts_differ
            mend = _STATE_IT.format(name="compression")
            table.refuse(chunk, contrary, key, "has a sign that contradicts its letter.", mend)
        both.append(np.where(sense == 0, sign * values, sense * np.abs(values)))
    return both[0], both[1]


def _parts(cell: Cell, is_axial: bool) -> tuple[_Part, _Part]:
    if not isinstance(cell, str):
        return _Part(cell), _Part()
    text = text_of(cell)
    if either := _EITHER_WAY.fullmatch(text):
        number = either[1] or either[2]
        return _Part(number, 1), _Part(number, -1)
    if two := _TWO_VALUES.fullmatch(text):
        first, second = (_lettered(half, is_axial) for half in two.groups() if half)
        if BOTH not in (first.sense, second.sense):
            return first, second
    part = _lettered(text, is_axial)
    return (_Part(part.cell, 1), _Part(part.cell, -1)) if part.sense == BOTH else (part, _Part())


def _lettered(text: str, is_axial: bool) -> _Part:
    if is_axial and (match := _LETTERED.fullmatch(text)):
        return _Part(match["number"] or match["rest"], sense_of(match["after"] or match["before"]))
    return _Part(text)


def convention_of(table: SheetTable, ledger: Ledger, role: str | None, *, names_compression: bool) -> Convention:
    """What the options and the notes say. It stops the run where they leave a doubt that matters."""
    options = table.options
    assert isinstance(options, ScheduleOptions)
    fields = {key.split()[0] for key in table.uses}
    is_axial = "P" in fields or any(name[0] == "P" for name in fields if "span" not in fields)
    notes = ledger.on("signs")
    compression = _agreed(ledger, "compression", options.compression, notes if is_axial else [])
    sagging = _agreed(ledger, "sagging", options.sagging, notes if "Mx" in fields else [])
    if names_compression and not options.compression:  # the sign that they all have is that of compression
        compression = "negative" if _all_have(table, "P", _NEGATIVE) else compression
        compression = "positive" if _all_have(table, "P", _POSITIVE) else compression
    for note in (note for note in notes if note.standing != "other"):
        claims = signs_named(note.text)
        is_settled = (options.compression or not is_axial) and (options.sagging or "Mx" not in fields)
        if claims.is_unclear and not is_settled:
            name = "compression" if is_axial and not options.compression else "sagging"
            ledger.stop(note, "signs", "speaks of signs, and is not understood.", _STATE_IT.format(name=name))
        elif claims.says_tension and is_axial and not compression and _all_have(table, "P", _POSITIVE):
            mend = 'Write each as 85 T, or state compression = "negative" under [schedule] in a job file.'
            ledger.stop(note, "signs", "speaks of tension, and a positive force would be read as compression.", mend)
        elif claims.says_hogging and not sagging and "hogging" not in fields and _all_have(table, "Mx", _POSITIVE):
            ledger.stop(note, "signs", "says that moments hog, and they are read as sagging.", "Head them Mu (-).")
        elif claims.other_axis and "My" not in fields and (fields & {"Mx", "span"}) and note.standing == "own":
            ledger.stop(note, "signs", "speaks of the weak axis, and bending is read about x.", "Head its moments My.")
        elif "negative" in claims.compression and "span" in fields and re.search("(?i)down|gravity|up", note.text):
            ledger.stop(note, "signs", "makes a downward load negative.", "Give downward loads as positive.")
    for note in (note for note in ledger.notes if note.standing != "other"):
        refuse_scaling(ledger, note)
    if role == "column" and not compression and ledger.heeds("signs") and _all_have(table, "P", _NEGATIVE):
        cause = "Every axial force of these columns is negative, which would be read as tension."
        table.refuse_header(cause, _STATE_IT.format(name="compression"), table.headers[table.uses["P"].index])
    return Convention(-1 if compression == "negative" else 1, -1 if sagging == "negative" else 1)


def _agreed(ledger: Ledger, name: str, stated: Sign | None, notes: list[Note]) -> Sign | None:
    said = [(note, sign) for note in notes for sign in getattr(signs_named(note.text), name)]
    own = [(note, sign) for note, sign in said if note.standing == "own"]
    said = own or [(note, sign) for note, sign in said if note.standing == "general"] or said
    for note, sign in said:
        if stated and (sign == stated or note.standing == "other" or signs_named(note.text).is_unclear):
            continue
        if stated:
            ledger.stop(note, "signs", f"makes {name} {sign}, but the job says {stated}.", f"Remove `{name}`.")
        elif len({each for _, each in said}) > 1 or (note.standing == "other" and sign == "negative"):
            cause = f"makes {name} {sign}, and it is not clear whether that holds for this table."
            ledger.stop(note, "signs", cause, f"Say so in the table's own title. {_STATE_IT.format(name=name)}")
        elif note.standing != "other":
            ledger.read_as(note, f"{name} is {sign}")
    return stated or next((sign for note, sign in said if note.standing != "other"), None)


def _all_have(table: SheetTable, key: str, pattern: str) -> bool:
    if key not in table.uses or (key == "P" and {SENSE, "tension"} & table.uses.keys()):
        return False
    texts = [text for _, text in table.filled_cells(table.uses[key].index) if re.search("[1-9]", text)]
    return bool(texts) and all(re.match(rf"{pattern}(?: ?(?:k|kips?|kN))?$", text) for text in texts)
