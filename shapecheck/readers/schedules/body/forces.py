"""The numbers of a schedule's rows, with each force in our signs and its further columns folded into it."""

from __future__ import annotations

from itertools import compress, product

import numpy as np

from shapecheck.job.rows import Rows
from shapecheck.job.values import LOADS
from shapecheck.readers.schedules.block import ScheduleBlock
from shapecheck.readers.schedules.cells.senses import SENSE, Sense, says_its_sense, sense_of, signed_numbers
from shapecheck.readers.schedules.table import LATERAL_LOADS, ScheduleTable, case_of
from shapecheck.readers.spreadsheets.cells import Chunk, Floats
from shapecheck.readers.tables.force_headers import COMBINED_LOAD, HOGGING, REACTION, TENSION
from shapecheck.readers.tables.vocabulary import BEAM_LOADS

# Of several values of one of these, only the greatest in size matters.
_BY_MAGNITUDE = frozenset({"Vy", "Vx", "T", REACTION, TENSION, HOGGING, *LATERAL_LOADS})
_USUAL_LOADS = {"dead": ("D",), "live or snow": ("L", "Lr", "S")}
_NO_MOMENT = "The schedule gives its shear and no moment, so its bending is not checked. Give Mx, if only as 0."


def read_numbers(schedule: ScheduleTable, chunk: Chunk, block: ScheduleBlock) -> None:
    """Fills in the block's numbers and second values."""
    for name, keys in schedule.columns_of.items():
        if schedule.table.uses[keys[0]].kind is None:
            continue
        if name in LOADS or name in _BY_MAGNITUDE:
            _read_force(schedule, chunk, block, name)
        else:
            block.numbers[name] = _sum_of([schedule.table.numbers(chunk, key) for key in keys])
        if name in schedule.uplifts:
            block.numbers[name] = -np.abs(block.numbers[name])

    _apply_senses_of_headers(schedule, block)
    _read_full_lengths(block)
    if SENSE in block.texts:
        _apply_column_of_senses(block)
    _fold_in_further_columns(block)
    _question_missing_moments(schedule, block)
    _question_missing_loads(block)


def in_every_pairing(rows: Rows, second_values: dict[str, Floats]) -> Rows:
    """A row with second values is followed by one for each other pairing of them: ±P and ±Mx make four rows."""
    if not second_values:
        return rows
    pieces = []
    source_rows = []
    for takes_second in product((False, True), repeat=len(second_values)):
        names = list(compress(second_values, takes_second))
        has_them = np.ones(len(rows), dtype=bool)
        for name in names:
            has_them &= ~np.isnan(second_values[name])
        chosen = np.flatnonzero(has_them)
        piece = rows[chosen]
        piece.fields.update({name: second_values[name][chosen] for name in names})
        pieces.append(piece)
        source_rows.append(chosen)
    return Rows.join(pieces)[np.argsort(np.concatenate(source_rows), kind="stable")]


def _read_force(schedule: ScheduleTable, chunk: Chunk, block: ScheduleBlock, name: str) -> None:
    """It may have two columns, and each of their cells two values. Two are kept at most."""
    sign = {"P": schedule.convention.compression, "Mx": schedule.convention.sagging}.get(name, 1)
    values = []
    for key in schedule.columns_of[name]:
        values += signed_numbers(schedule.table, chunk, key, sign, is_axial=name == "P")

    if len(values) == 1:
        block.numbers[name] = values[0]
    elif name in _BY_MAGNITUDE:
        block.numbers[name] = np.fmax.reduce(np.abs(values))
    elif len(values) == 2:
        block.numbers[name], block.second_values[name] = values
    else:
        block.numbers[name] = np.fmax.reduce(values)
        block.second_values[name] = np.fmin.reduce(values)


def _sum_of(columns: list[Floats]) -> Floats:
    """Several loads of one case add up. A row with none of them stays blank."""
    if len(columns) == 1:
        return columns[0]
    return np.where(np.isnan(columns).all(axis=0), np.nan, np.nansum(columns, axis=0))


def _apply_senses_of_headers(schedule: ScheduleTable, block: ScheduleBlock) -> None:
    """Such as Compression beside Tension, and `P (±)`."""
    if schedule.names_compression and TENSION in block.numbers and _has_only_bare_numbers(schedule, "P"):
        block.numbers["P"] = np.abs(block.numbers["P"])
    for name in schedule.reversible & {"P", "Mx", "My"}:
        if SENSE not in block.texts and _has_only_bare_numbers(schedule, name):
            size = np.fmax(np.abs(block.numbers[name]), np.abs(block.second_value(name)))
            block.numbers[name] = size
            block.second_values[name] = -size


def _has_only_bare_numbers(schedule: ScheduleTable, name: str) -> bool:
    """Whether the column's cells leave it to its header to say which way they act."""
    cells = schedule.table.filled_cells(schedule.table.uses[name].index)
    return not any(says_its_sense(text) for _, text in cells)


def _read_full_lengths(block: ScheduleBlock) -> None:
    """An unbraced length that is written `Full length` has been parsed as infinite."""
    for name in block.numbers.keys() & {"Lb", "Lb_bottom"}:
        is_full_length = np.isinf(block.numbers[name])
        if is_full_length.any():
            block.set_number(name, is_full_length, block.length())


def _apply_column_of_senses(block: ScheduleBlock) -> None:
    """A T or a C in a column of its own overrules the sign of P."""
    column = block.texts.pop(SENSE)
    sense = np.array([sense_of(text) for text in column.names])[column.codes]
    size = np.abs(block.value("P"))
    is_unclear = column.where(bool) & (sense == Sense.UNMARKED) & (size > 0)
    block.tell(is_unclear, "unchecked", "It is not clear whether P is a tension. Mark it T or C.")
    block.set_number("P", sense != Sense.UNMARKED, np.where(sense == Sense.TENSION, -size, size))
    acts_both_ways = sense == Sense.BOTH
    if acts_both_ways.any():
        _add_negative_value(block, "P", np.where(acts_both_ways, -size, np.nan))


def _fold_in_further_columns(block: ScheduleBlock) -> None:
    """Those that are no member's field, such as Tension and Reaction, give values of P, Mx and Vy."""
    numbers = block.numbers
    if TENSION in numbers:
        _add_negative_value(block, "P", -np.abs(numbers.pop(TENSION)))
    if HOGGING in numbers:
        _add_negative_value(block, "Mx", -np.abs(numbers.pop(HOGGING)))
    if REACTION in numbers:
        reaction = np.abs(numbers.pop(REACTION))
        numbers["Vy"] = np.fmax(np.abs(block.value("Vy")), reaction)
    if COMBINED_LOAD in numbers:
        w = numbers.pop(COMBINED_LOAD)
        span = np.fmax(block.value("span"), block.value("L"))
        block.set_number("Mx", ~block.has("Mx"), w * span**2 / 8)


def _add_negative_value(block: ScheduleBlock, name: str, negative: Floats) -> None:
    """Of a force's values, the greatest positive one and the least negative one are kept."""
    first = block.value(name)
    second = block.second_value(name)
    greatest = np.fmax(np.fmax(first, second), negative)
    least = np.fmin(np.fmin(first, second), negative)
    # A zero beside a real force is no second case.
    block.numbers[name] = np.where(greatest > 0, greatest, least)
    block.second_values[name] = np.where((greatest > 0) & (least < 0), least, np.nan)


def _question_missing_moments(schedule: ScheduleTable, block: ScheduleBlock) -> None:
    """A beam with a shear has a moment."""
    if "Vy" not in block.numbers or not schedule.columns_of.keys() & {"Mx", REACTION}:
        return
    has_only_shear = (np.abs(block.value("Vy")) > 0) & ~block.has("Mx", "My", "P", *BEAM_LOADS)
    if has_only_shear.any():
        bends = block.on_any_row(block.has("Mx", "My", *BEAM_LOADS))
        block.tell(has_only_shear & ~bends, "unchecked", _NO_MOMENT)


def _question_missing_loads(block: ScheduleBlock) -> None:
    """Most beams have both a dead and a live load, so a blank under either may be an oversight."""
    for kind, cases in _USUAL_LOADS.items():
        loads = [name for name in BEAM_LOADS & block.numbers.keys() if case_of(name) in cases]
        if loads:
            block.tell(block.has(*BEAM_LOADS) & ~block.has(*loads), "warnings", f"Its row gives no {kind} load.")
