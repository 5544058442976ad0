"""A section's figures as tables of text, the same for the terminal, a notebook and a sheet."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from shapecheck.mechanics.sections.overstress import AT_FACE, MEANINGS, limit_name
from shapecheck.mechanics.sections.records import COUNT, PartlyPlastic, Properties, Stresses
from shapecheck.units import AREA, LENGTH, RATIO, STRESS, Kind, System, format_number

BLANK = "–"
FORCES = "Forces"
ABOVE_YIELD = "Stresses above yield"
PARTLY_PLASTIC = "Partly plastic bending"

_DIGITS = 4
# A property is left out of the table where these two are equal, since it would only repeat another row.
_REPEATS_IF_EQUAL = {
    "Sx_top": ("Sx_top", "Sx_bottom"),
    "Sx_bottom": ("Sx_top", "Sx_bottom"),
    "Sy_left": ("Sy_left", "Sy_right"),
    "Sy_right": ("Sy_left", "Sy_right"),
    "MYx_free": ("MYx_free", "MYx"),
    "MYy_free": ("MYy_free", "MYy"),
    "MPx_free": ("MPx_free", "MPx"),
    "MPy_free": ("MPy_free", "MPy"),
    "I1": ("I1", "Ix"),
    "I2": ("I1", "Ix"),
    "beta_1": ("I1", "Ix"),
    "beta_2": ("I1", "Ix"),
}


@dataclass(frozen=True)
class TextTable:
    title: str
    heads: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]
    numeric: range  # the columns that hold numbers
    symbols: tuple[str, ...] = ()  # the first column, for typesetting
    flagged: frozenset[tuple[int, int]] = frozenset()  # the row and column of each cell that is above yield


class ModelColumn(NamedTuple):
    """The figures of one model, which stand beside those of any others."""

    model: str
    properties: Properties
    stress: Stresses | None
    elastoplastic: PartlyPlastic | None
    has_connected_walls: bool


class _Line(NamedTuple):
    """One figure, in each of the models."""

    name: str
    symbol: str
    values: Sequence[str]
    unit: str
    meaning: str
    flagged: Sequence[int] = ()  # which of the values are above yield


def show(value: float | complex | None, kind: Kind, system: System, digits: int = _DIGITS) -> str:
    """A value in the unit that people use for its kind, without that unit."""
    if value is None:
        return BLANK
    if isinstance(value, complex):
        return f"({show(value.real, kind, system, digits)}, {show(value.imag, kind, system, digits)})"
    return format_number(value / kind.size(system), digits, trim=kind is COUNT)


def text_tables(columns: Sequence[ModelColumn], system: System) -> list[TextTable]:
    """The properties, then whichever tables of stress and of partly plastic bending have anything in them."""
    tables = [_properties({column.model: column.properties for column in columns}, system)]
    stresses = {column.model: column.stress for column in columns if column.stress}
    if stresses:
        tables += _forces_and_stresses(stresses, system)
        tables.append(_above_yield(stresses, system))
    for column in columns:
        if column.stress:
            title = f"Stresses at points, {column.model} model" if len(columns) > 1 else "Stresses at points"
            tables.append(_at_points(title, column.stress, system, has_connected_walls=column.has_connected_walls))
    states = {column.model: column.elastoplastic for column in columns if column.elastoplastic}
    if states:
        tables.append(_side_by_side(PARTLY_PLASTIC, list(states), list(_lines(list(states.values()), system))))
    return [table for table in tables if table.cells]


def _side_by_side(title: str, models: Sequence[str], lines: Sequence[_Line]) -> TextTable:
    value_heads = [model.capitalize() for model in models] if len(models) > 1 else ["Value"]
    return TextTable(
        title,
        heads=("", *value_heads, "Unit", "Meaning"),
        cells=tuple((line.name, *line.values, line.unit, line.meaning) for line in lines),
        numeric=range(1, 1 + len(value_heads)),
        symbols=tuple(line.symbol for line in lines),
        flagged=frozenset((row, 1 + index) for row, line in enumerate(lines) for index in line.flagged),
    )


def _lines(records: Sequence[Any], system: System) -> Iterator[_Line]:
    """For records of one class: a line for each field that has a symbol, and a value in any of them."""
    for field in fields(records[0]):
        values = [getattr(record, field.name) for record in records]
        if not field.metadata.get("symbol") or all(value is None for value in values):
            continue
        kind = field.metadata["kind"]
        flags = [_yield_flag(record, field.name) for record in records]
        yield _Line(
            field.name,
            field.metadata["symbol"],
            values=[show(value, kind, system) + flag for value, flag in zip(values, flags, strict=True)],
            unit=kind.label(system),
            meaning=field.metadata["meaning"] + _where(records, field.name, system),
            flagged=[index for index, flag in enumerate(flags) if flag],
        )


def _where(records: Sequence[Any], name: str, system: System) -> str:
    """Such as `, at (0, 6.000)`, for a figure that has a place."""
    places = [getattr(record, f"{name}_at", None) for record in records]
    shown = [show(place, LENGTH, system) for place in places if place is not None]
    return f", at {' and '.join(shown)}" if shown else ""


def _properties(by_model: Mapping[str, Properties], system: System) -> TextTable:
    records = list(by_model.values())
    lines = [line for line in _lines(records, system) if not all(_repeats(record, line.name) for record in records)]
    return _side_by_side("Properties", list(by_model), lines)


def _repeats(properties: Properties, name: str) -> bool:
    if name not in _REPEATS_IF_EQUAL:
        return False
    first_name, second_name = _REPEATS_IF_EQUAL[name]
    first = getattr(properties, first_name)
    second = getattr(properties, second_name)
    return first is None or second is None or abs(first - second) <= 1e-9 * abs(first)


def _forces_and_stresses(by_model: Mapping[str, Stresses], system: System) -> list[TextTable]:
    """Neither table if every force is zero."""
    records = list(by_model.values())
    forces = records[0].forces  # the same in every model
    force_lines = [line for line in _lines([forces], system) if getattr(forces, line.name)]
    if not force_lines:
        return []
    stress_lines = list(_lines(records, system))
    axes = [record.neutral_axis for record in records if record.neutral_axis]
    if len(axes) == len(records):
        angles = [format_number(axis.angle, _DIGITS) for axis in axes]
        points = " and ".join(show(axis.point, LENGTH, system) for axis in axes)
        meaning = f"From x to the neutral axis, through {points}"
        stress_lines.append(_Line("neutral_axis", "theta_NA", angles, "°", meaning))
    return [_side_by_side(FORCES, [], force_lines), _side_by_side("Elastic stresses", list(by_model), stress_lines)]


def _yield_flag(record: object, name: str) -> str:
    """What follows a value that shows yielding. The greatest stress may be in a material that can take it."""
    if not isinstance(record, Stresses):
        return ""
    for overstress in record.above_yield:
        if name == "first_yield_factor" and overstress.kind != AT_FACE:
            return " < 1"
        if name == overstress.kind and math.isclose(overstress.stress, getattr(record, name), rel_tol=1e-6):
            return _beyond_limit(name)
    return ""


def _beyond_limit(stress_name: str) -> str:
    return f" beyond {limit_name(stress_name)}"


def _above_yield(by_model: Mapping[str, Stresses], system: System) -> TextTable:
    rows = []
    for model, stresses in by_model.items():
        for overstress in stresses.above_yield:
            meaning = MEANINGS[overstress.kind]
            if len(by_model) > 1:
                meaning += f", {model} model"
            stress = show(overstress.stress, STRESS, system) + _beyond_limit(overstress.kind)
            limit = show(overstress.limit, STRESS, system)
            ratio = show(abs(overstress.stress) / overstress.limit, RATIO, system)
            rows.append((meaning, overstress.material, stress, limit, ratio, show(overstress.at, LENGTH, system)))
    unit = STRESS.label(system)
    heads = ("Stress", "Material", f"Value ({unit})", f"Limit ({unit})", "Ratio", f"At ({LENGTH.label(system)})")
    value_column = 2
    flagged = frozenset((row, value_column) for row in range(len(rows)))
    return TextTable(ABOVE_YIELD, heads, tuple(rows), range(value_column, len(heads)), flagged=flagged)


def _at_points(title: str, stresses: Stresses, system: System, *, has_connected_walls: bool) -> TextTable:
    stress_heads = ("σ", "τ", "von Mises")
    if has_connected_walls and stresses.forces.T:  # only a torque makes the face differ from mid-wall
        stress_heads = ("σ", "τ mid-wall", "von Mises at face")
    heads = ["Part", f"x ({LENGTH.label(system)})", f"y ({LENGTH.label(system)})"]
    heads += [f"{head} ({STRESS.label(system)})" for head in stress_heads]
    if has_connected_walls:
        heads.append(f"ω ({AREA.label(system)})")

    rows: list[tuple[str, ...]] = []
    flagged = set()
    for point in stresses.points:
        cells = [point.part, show(point.at.real, LENGTH, system), show(point.at.imag, LENGTH, system)]
        for name in ("sigma", "tau", "von_mises"):
            cell = show(getattr(point, name), STRESS, system)
            if name in point.above_yield:
                cell += _beyond_limit(name)
                flagged.add((len(rows), len(cells)))
            cells.append(cell)
        if has_connected_walls:
            cells.append(show(point.omega, AREA, system))
        rows.append(tuple(cells))
    return TextTable(title, tuple(heads), tuple(rows), range(1, len(heads)), flagged=frozenset(flagged))
