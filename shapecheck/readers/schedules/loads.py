"""The rows of a schedule that give loads by case: simple beams, and columns."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.errors import InputError, Place
from shapecheck.job.member import ColumnLoad
from shapecheck.job.values import LOADS
from shapecheck.readers.schedules.lines import Lines
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.readers.tables.vocabulary import BEAM_LOADS, BEAM_ONLY, KINDS
from shapecheck.units import RATIO

POINT_LOADS = tuple(sorted(name for name in BEAM_LOADS if name[0] == "P"))
_SPREAD_LOADS = tuple(BEAM_LOADS - set(POINT_LOADS))
_CHECKS = {"Mx": "flexure_x", "Vy": "shear_y", "R": "shear_y", "P": "compression"}


class Kinds(NamedTuple):
    """By row. The rest are members with their forces given."""

    is_beam: Flags
    is_column: Flags


def kinds_of(lines: Lines) -> Kinds:
    """A beam's Length is its span, and the Span of any other member is its length."""
    if not BEAM_LOADS & lines.numbers.keys():
        return Kinds(lines.nowhere(), lines.nowhere())
    is_column = lines.has(*POINT_LOADS) & ~lines.has("span", "x", *_SPREAD_LOADS)
    is_beam = lines.has(*BEAM_LOADS) | (lines.has(*BEAM_ONLY) & ~lines.has(*LOADS, "L"))
    is_beam &= ~is_column
    span = lines.value("span")
    length = lines.value("L")
    as_span = is_beam & (np.isnan(span) | (span == length))
    lines.put("span", as_span, length)
    lines.put("L", as_span, np.nan)
    lines.put("L", ~is_beam & np.isnan(length), span)
    for name in sorted(BEAM_ONLY - BEAM_LOADS - {"span", "width", "camber"}):
        idle = lines.has(name) & ~is_beam & ~(is_column & (name == "ex"))
        if name.startswith("deflection") or name in ("use", "self_weight"):
            lines.tell(idle, "assumptions", f"{name} is not used: it is for a span with loads.")
        else:
            lines.tell(idle, "unchecked", f"{name} is for a span with loads, and is not used. Empty that cell.")
    return Kinds(is_beam, is_column)


def take_listed_forces(lines: Lines, kinds: Kinds, headers: dict[str, str]) -> dict[str, dict[str, tuple[str, float]]]:
    """Takes out the forces that stand beside the loads that give them. They are returned by id and check."""
    listed: dict[str, dict[str, tuple[str, float]]] = {}
    for name, check in _CHECKS.items():
        values = lines.value(name)
        where = (kinds.is_column & (values > 0)) if name == "P" else (kinds.is_beam & lines.has(name))
        where &= np.isnan(lines.second_value(name)) & ((values >= 0) | (check == "shear_y"))
        for row in np.flatnonzero(where & (values != 0)).tolist():
            forces = listed.setdefault(lines.texts["id"].at(row), {})
            if abs(values.item(row)) > forces.get(check, ("", 0.0))[1]:
                forces[check] = (headers[name], abs(values.item(row)))
        lines.put(name, where, np.nan)
    return listed


def beam_cells(lines: Lines, row: int) -> dict[str, float | str]:
    cells: dict[str, float | str] = {name: text for name, column in lines.texts.items() if (text := column.at(row))}
    numbers = {name: column.item(row) for name, column in lines.numbers.items()}
    return cells | {name: typed(name, value) for name, value in numbers.items() if not np.isnan(value)}


def column_loads(lines: Lines, row: int, sign: int) -> list[ColumnLoad]:
    """`sign` is the table's for compression."""
    ex = lines.value("ex").item(row)
    if lines.texts["combo"].at(row) if "combo" in lines.texts else "":
        cause = "The row has loads by case, which are combined, and names a combination too."
        raise InputError.of(cause, "Empty that cell.", Place(field="combo"))
    return [
        ColumnLoad.model_validate(
            {"case": name[1:], "P": typed(name, sign * size)} | ({} if np.isnan(ex) else {"ex": typed("ex", ex)})
        )
        for name in POINT_LOADS
        if not np.isnan(size := lines.value(name).item(row))
    ]


def typed(name: str, value: float) -> float | str:
    """A value in kips and inches, as a job file would give it."""
    kind = KINDS[name] or RATIO
    return float(value) if kind is RATIO else f"{float(value)!r} {kind.dim.label('us')}"
