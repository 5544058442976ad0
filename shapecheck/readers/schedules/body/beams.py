"""A simple span as one row of a schedule."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.codes.asce7.cases import LATERAL
from shapecheck.errors import InputError, Place, suggest
from shapecheck.fields import Field
from shapecheck.job.beam import Beam
from shapecheck.job.member import Remarks
from shapecheck.job.roster import Roster
from shapecheck.readers.schedules.block import GRAVITY_HEIGHT, ScheduleBlock
from shapecheck.readers.schedules.body.loads import as_in_a_job
from shapecheck.readers.schedules.table import POINT_LOADS
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.readers.tables.beam_columns import BEAM_COLUMNS, BEAM_FIELDS, LOAD_COLUMNS
from shapecheck.readers.tables.table import SheetTable
from shapecheck.readers.tables.vocabulary import OF_REDUCTION

_Cells = Mapping[str, float | str]
"""By field, the cells of a row that are not blank, as a job file would give them."""

_TRUTH = dict.fromkeys(("true", "yes", "y", "1", "1.0"), True) | dict.fromkeys(("false", "no", "n", "0", "0.0"), False)
_OTHER_WORDS = {
    "ribs": {"perpendicular": "across", "perp": "across"},
    "shored": {"shored": "yes", "unshored": "no", "none": "no"},
}


def enter_beams(table: SheetTable, block: ScheduleBlock, where: Flags, roster: Roster) -> None:
    """Adds a beam to the roster for each of these rows, unless one of its cells has been refused."""
    for row in np.flatnonzero(where).tolist():
        row_in_sheet = int(block.rows[row])
        if row_in_sheet in table.refused_rows:
            continue
        place = replace(table.sheet.place(row_in_sheet), item=f"beam {block.ids.at(row)[:120]}")
        with table.problems.catching(place):
            beam = _beam_of(_cells_of(block, row))
            if messages := _messages_of(block, row):
                beam = beam.model_copy(update={"remarks": Remarks.model_validate(messages)})
            roster.typed_members.append((beam, place))


def of_reduction(block: ScheduleBlock, row: int) -> dict[str, object]:
    """What a column's row says of its live load, as a job would give it."""
    cells = _cells_of(block, row)
    return {name: _value_of(BEAM_FIELDS[name], cells[name]) for name in OF_REDUCTION if name in cells}


def _cells_of(block: ScheduleBlock, row: int) -> _Cells:
    cells: dict[str, float | str] = {}
    for name, column in (*block.texts.items(), *block.words.items()):
        if text := column.at(row):
            cells[name] = text
    for name, values in block.numbers.items():
        if not np.isnan(values.item(row)):
            cells[name] = as_in_a_job(name, values.item(row))
    return cells


def _messages_of(block: ScheduleBlock, row: int) -> dict[str, list[str]]:
    by_kind: dict[str, list[str]] = defaultdict(list)
    for message in block.messages:
        if message.where[row]:
            by_kind[message.kind].append(message.text)
    return by_kind


def _beam_of(cells: _Cells) -> Beam:
    _require_a_whole_beam(cells)
    fields = {name: _value_of(BEAM_FIELDS[name], cell) for name, cell in cells.items() if name in BEAM_FIELDS}
    loads = [_load(name, cells) for name in cells if name in LOAD_COLUMNS]
    return Beam.model_validate(fields | {"spans": [cells["span"]], "shape": str(cells["shape"]), "loads": loads})


def _require_a_whole_beam(cells: _Cells) -> None:
    for name in cells:
        if name not in BEAM_COLUMNS and name != GRAVITY_HEIGHT:
            cause = f"A row with a span takes its forces from its loads, and has no use for {name}."
            raise InputError.of(cause, "Empty that cell, or the span.", Place(field=name))
    for name in ("id", "shape", "span"):
        if name not in cells:
            mend = f"Fill in its cell, under a header that reads {name}."
            raise InputError.of(f"The beam has no {name}.", mend, Place(field=name))
    if str(cells.get("ribs")).strip().lower() in ("along", "parallel") and "floor" in cells:
        cause = "A girder takes its floor through its beams' reactions, stage by stage, which a row cannot give."
        raise InputError.of(
            cause, "Give it under [[beams]], with loads from the beams of this table.", Place(field="ribs")
        )
    if "x" in cells and not any(name in cells for name in POINT_LOADS):
        cause = "The row gives the position of a point load, but no size."
        raise InputError.of(cause, "Fill in PD, PL or the like, or empty x.", Place(field="x"))


def _value_of(field: Field, cell: float | str) -> object:
    """With a switch, a choice or a list as a job file would have it."""
    if field.choices and field.name in FIELDS:  # it is read later, as any member's is
        return cell if isinstance(cell, str) else f"{cell:g}"
    if field.is_switch:
        return _TRUTH[_choice(field.name, cell, tuple(_TRUTH))]
    if field.choices:
        return _choice(field.name, cell, field.choices)
    if field.is_list and isinstance(cell, str):
        return [part.strip() for part in cell.replace(", ", ";").split(";") if part.strip()]
    return cell


def _load(name: str, cells: _Cells) -> dict[str, object]:
    prefix, case = LOAD_COLUMNS[name]
    load: dict[str, object] = {"case": case, prefix: cells[name], "ex": cells.get("ex")}
    if prefix == "P":
        load["x"] = cells.get("x", "midspan")
    # On top, a load that lifts steadies the beam. Words may not have meant that one.
    if case not in LATERAL and not str(cells[name]).startswith("-"):
        load["load_height"] = cells.get(GRAVITY_HEIGHT)
    return load


def _choice(name: str, cell: float | str, choices: tuple[str, ...]) -> str:
    word = str(cell).strip().lower().replace(" ", "_")
    word = _OTHER_WORDS.get(name, {}).get(word, word)
    if word not in choices:
        raise InputError.of(f"{cell!r} is not a choice for {name}.", suggest(word, choices), Place(field=name))
    return word
