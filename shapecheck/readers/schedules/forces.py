"""The numbers of a schedule's rows, with each force in our signs and its further columns folded into it."""

from __future__ import annotations

import re
from itertools import product

import numpy as np

from shapecheck.job.rows import Rows
from shapecheck.job.values import LOADS
from shapecheck.readers.schedules.lines import Lines
from shapecheck.readers.schedules.signs import BOTH, SENSE, Convention, says_its_sense, sense_of, signed_numbers
from shapecheck.readers.schedules.table import ScheduleTable
from shapecheck.readers.spreadsheets.cells import Chunk, Floats
from shapecheck.readers.tables.force_headers import COMBINED_LOAD, HOGGING, REACTION, TENSION
from shapecheck.readers.tables.headers import fold, split_header
from shapecheck.readers.tables.vocabulary import BEAM_LOADS

_BY_MAGNITUDE = ("Vy", "Vx", "T", REACTION, TENSION, HOGGING)
_ACT_BOTH_WAYS = tuple(name for name in BEAM_LOADS if name[1:] in ("W", "E"))
_NO_MOMENT = "The schedule gives its shear and no moment, so its bending is not checked. Give Mx, if only as 0."


def read_numbers(schedule: ScheduleTable, chunk: Chunk, lines: Lines, convention: Convention) -> None:
    table = schedule.table
    signs = {"P": convention.compression, "Mx": convention.sagging}
    for name, keys in schedule.columns_of.items():
        if table.uses[keys[0]].kind is None:
            continue
        if name in (*LOADS, *_BY_MAGNITUDE, *_ACT_BOTH_WAYS):
            read = [signed_numbers(table, chunk, key, signs.get(name, 1), is_axial=name == "P") for key in keys]
            values = [side for sides in read for side in sides if side is not None]
            if len(values) > 1 and name in (*_BY_MAGNITUDE, *_ACT_BOTH_WAYS):
                values = [np.fmax.reduce(np.abs(values))]
            if len(values) > 2:  # two columns, with cells such as ±120
                values = [np.fmax.reduce(values), np.fmin.reduce(values)]
            if len(values) > 1:
                lines.others[name] = values[1]
        else:
            values = [table.numbers(chunk, key) for key in keys]
            if len(values) > 1:  # loads of one case
                values = [np.where(np.isnan(values).all(axis=0), np.nan, np.nansum(values, axis=0))]
        lines.numbers[name] = -np.abs(values[0]) if name in schedule.uplifts else values[0]
    if schedule.names_compression and TENSION in lines.numbers and _is_plain(schedule, "P"):
        lines.numbers["P"] = np.abs(lines.numbers["P"])
    for name in schedule.reversible & {"P", "Mx", "My"}:
        if _is_plain(schedule, name) and SENSE not in lines.texts:
            size = np.fmax(np.abs(lines.numbers[name]), np.abs(lines.second_value(name)))
            lines.numbers[name] = size
            lines.others[name] = -size
    for name in {"Lb", "Lb_bottom"} & lines.numbers.keys():  # a cell that says Full length
        if (is_whole := np.isinf(lines.numbers[name])).any():
            lines.put(name, is_whole, lines.length())
    _apply_senses(lines)
    for further, name in ((TENSION, "P"), (HOGGING, "Mx")):
        if further in lines.numbers:
            _add_second_value(lines, name, -np.abs(lines.numbers.pop(further)))
    if REACTION in lines.numbers:
        reaction = np.abs(lines.numbers.pop(REACTION))
        lines.numbers["Vy"] = np.fmax(np.abs(lines.value("Vy")), reaction)
    if COMBINED_LOAD in lines.numbers:
        span = np.fmax(lines.value("span"), lines.value("L"))
        lines.put("Mx", ~lines.has("Mx"), lines.numbers.pop(COMBINED_LOAD) * span**2 / 8)
    _question_blanks(schedule, lines)
    _take_unbraced_length_of_columns(schedule, lines)


def _is_plain(schedule: ScheduleTable, name: str) -> bool:
    """Whether the column's cells leave it to its header to say which way they act."""
    cells = schedule.table.filled_cells(schedule.table.uses[name].index)
    return not any(says_its_sense(text) for _, text in cells)


def _question_blanks(schedule: ScheduleTable, lines: Lines) -> None:
    """A beam with a shear has a moment, and most beams have a live load."""
    if "Vy" in lines.numbers and schedule.columns_of.keys() & {"Mx", REACTION}:
        lacks_moment = (np.abs(lines.value("Vy")) > 0) & ~lines.has("Mx", "My", "P", *BEAM_LOADS)
        if lacks_moment.any():
            lines.tell(lacks_moment & ~lines.on_any_row(lines.has("Mx", "My", *BEAM_LOADS)), "unchecked", _NO_MOMENT)
    for cases, name in ((("D",), "dead"), (("L", "Lr", "S"), "live or snow")):
        columns = [load for load in BEAM_LOADS & lines.numbers.keys() if load[1:] in cases]
        if columns:
            lines.tell(lines.has(*BEAM_LOADS) & ~lines.has(*columns), "warnings", f"Its row gives no {name} load.")


def _apply_senses(lines: Lines) -> None:
    if SENSE not in lines.texts:
        return
    codes, names = lines.texts.pop(SENSE)
    sense = np.array(list(map(sense_of, names)))[codes]
    size = np.abs(lines.value("P"))
    is_unknown = np.array([bool(name) for name in names])[codes] & (sense == 0)
    lines.tell(is_unknown & (size > 0), "unchecked", "It is not clear whether P is a tension. Mark it T or C.")
    lines.put("P", sense != 0, np.where(sense == -1, -size, size))
    if (sense == BOTH).any():
        _add_second_value(lines, "P", np.where(sense == BOTH, -size, np.nan))


def _add_second_value(lines: Lines, name: str, negative: Floats) -> None:
    first = lines.value(name)
    second = lines.second_value(name)
    greatest = np.fmax(np.fmax(first, second), negative)
    least = np.fmin(np.fmin(first, second), negative)
    # A zero beside a real force is no second case, unless it leaves another force to act alone.
    lines.numbers[name] = np.where(greatest > 0, greatest, least)
    lines.others[name] = np.where((greatest > 0) & (least < 0), least, np.nan)


def _is_unbraced_length(schedule: ScheduleTable, name: str) -> bool:
    """Such as Ly, and not KLy."""
    table = schedule.table
    return name in table.uses and bool(re.match("lu?[xy]|un", fold(table.headers[table.uses[name].index])))


def _take_unbraced_length_of_columns(schedule: ScheduleTable, lines: Lines) -> None:
    """Of a member in compression, `Unbraced length` is not only that of a flange."""
    table = schedule.table
    if _is_unbraced_length(schedule, "Lcx"):
        longest = np.fmax(lines.value("Lcx"), lines.value("Lcy"))
        lines.put("L", lines.is_first & ~lines.has("L", "span"), longest)
    if _is_unbraced_length(schedule, "Lcy"):  # what does not hold the member sideways does not hold its flange
        lines.put("Lb", (lines.value("Lcy") > lines.described("L")) & ~lines.has("Lb"), lines.value("Lcy"))
    if "Lb" not in table.uses or ("P" not in lines.numbers and "PD" not in lines.numbers):
        return
    name = fold(split_header(table.headers[table.uses["Lb"].index])[0])
    pushed = lines.in_compression()
    Lb = lines.value("Lb")
    only_pushed = schedule.role == "column" or not {"Mx", "My"} & lines.numbers.keys()
    if name.startswith("un") and only_pushed:
        lines.put("L", pushed & np.isnan(lines.described("L")) & lines.is_first, Lb)
    longer = pushed & (Lb > lines.described("L")) & (name.startswith("un") or only_pushed)
    for axis in "xy":
        K = lines.described(f"K{axis}")
        is_open = np.isnan(lines.described(f"Lc{axis}"))
        lines.put(f"Lc{axis}", longer & is_open, np.where(np.isnan(K), 1, K) * Lb)
        lines.put(f"K{axis}", longer & is_open, np.nan)
    lines.tell(longer, "assumptions", "The unbraced length is over the member's length, and is taken for buckling too.")


def in_every_pairing(rows: Rows, others: dict[str, Floats]) -> Rows:
    """A row with second values is followed by one for each other pairing of them."""
    if not others:
        return rows
    pieces = []
    origins = []
    for chosen in product((False, True), repeat=len(others)):
        names = [name for name, is_chosen in zip(others, chosen, strict=True) if is_chosen]
        at = np.flatnonzero(np.all([np.ones(len(rows), bool), *(~np.isnan(others[name]) for name in names)], axis=0))
        piece = rows[at]
        piece.fields.update({name: others[name][at] for name in names})
        pieces.append(piece)
        origins.append(at)
    return Rows.join(pieces)[np.argsort(np.concatenate(origins), kind="stable")]
