"""Which rows lack a load, a force or a limit that a note or a remark gives them."""

from __future__ import annotations

import numpy as np

from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.readers.notes.deflection import USUAL, Limit
from shapecheck.readers.notes.loads import Force, LoadClaims
from shapecheck.readers.schedules.lines import Lines
from shapecheck.readers.schedules.loads import POINT_LOADS
from shapecheck.readers.spreadsheets.cells import Flags
from shapecheck.readers.tables.vocabulary import BEAM_LOADS
from shapecheck.units import System

_ROUNDED = 0.99
_LEAST_FACTOR = 1.2  # from a service force to a factored one


def left_out_of_own_row(claims: LoadClaims, lines: Lines, method: Method, units: System) -> Flags:
    """For a member's own remark, any load that it names is in doubt."""
    bends = lines.on_any_row(lines.has("Mx", "My"))
    left_out = lines.has(*BEAM_LOADS) & claims.names_a_size | claims.adds
    left_out |= claims.is_axial & ~lines.on_any_row(lines.has("P"))
    left_out |= bool(claims.spread) & ~bends
    for force in claims.forces:
        left_out |= ~_holds(force, lines, method, units)
    return left_out | _is_placed_otherwise(claims, lines)


def left_out_of_table(claims: LoadClaims, lines: Lines, method: Method, units: System, *, is_for_all: bool) -> Flags:
    """A note gives way to a row's own cell. One that no row bears out is in doubt for all of them."""
    left_out = _is_placed_otherwise(claims, lines)
    for force in claims.forces if is_for_all else ():
        left_out |= ~_holds(force, lines, method, units)
    for field, size in (each.plain for each in claims.spread if each.plain and each.plain[0] in lines.numbers):
        is_borne_out = (lines.value(field) >= _ROUNDED * size).any()
        is_blank = ~lines.has(*(load for load in BEAM_LOADS if load[1] == field[1]))
        left_out |= lines.has(*BEAM_LOADS) & is_blank | (lines.has(field) & ~is_borne_out)
    return left_out


def _is_placed_otherwise(claims: LoadClaims, lines: Lines) -> Flags:
    is_concentric = lines.in_compression() & ~lines.on_any_row(lines.has("Mx", "My", "ex"))
    is_one_load = lines.has("span") & lines.has(*POINT_LOADS)
    return (claims.is_eccentric & is_concentric) | (claims.are_several & is_one_load)


def _holds(force: Force, lines: Lines, method: Method, units: System) -> Flags:
    values = [lines.value(force.field), lines.second_value(force.field)]
    given = -np.fmin(*values) if force.is_negative else np.fmax(*np.abs(values))
    size = force.size * (force.unit or FIELDS[force.field].kind.size(units))
    factor = _LEAST_FACTOR if force.is_service and method == "LRFD" else 1
    return lines.on_any_row(given >= _ROUNDED * factor * size)


def tighten(lines: Lines, limit: Limit, where: Flags) -> None:
    """Adds it to the rows' limits, of which the least governs."""
    lines.write(limit.field, where & ~lines.has(limit.field), f"L/{USUAL[limit.field]}")
    codes, names = lines.texts[limit.field]
    for code in np.unique(codes[where]).tolist():
        lines.write(limit.field, where & (codes == code), f"{names[code]}; {limit.text}")
