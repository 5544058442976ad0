"""Results as tables of text, the same for the terminal, a notebook and a sheet."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

from shapecheck.mechanics.sections.geometry.edges import Edges
from shapecheck.mechanics.sections.geometry.parts import show_point
from shapecheck.mechanics.sections.overstress import AT_FACE, MEANINGS, limit_name
from shapecheck.mechanics.sections.records import COUNT, Properties, Stresses, plain
from shapecheck.mechanics.sections.request import Request
from shapecheck.units import AREA, LENGTH, RATIO, STRESS, Kind, System, format_number

if TYPE_CHECKING:
    import pandas as pd

    from shapecheck.results.section.analysis import SectionResult

BLANK = "–"
ABOVE_YIELD = "Stresses above yield"
_DIGITS = 4
_MOST_LISTED = 60  # parts, and points of a part
# A row is left out of tables where it would only repeat this one.
_REPEATS = {
    **dict.fromkeys(("Sx_top", "Sx_bottom"), ("Sx_top", "Sx_bottom")),
    **dict.fromkeys(("Sy_left", "Sy_right"), ("Sy_left", "Sy_right")),
    **{f"{name}_free": (f"{name}_free", name) for name in ("MYx", "MYy", "MPx", "MPy")},
    **dict.fromkeys(("I1", "I2"), ("I1", "Ix")),
    **dict.fromkeys(("beta_1", "beta_2"), ("I1", "Ix")),
}


@dataclass(frozen=True)
class Table:
    title: str
    heads: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]
    numeric: range  # the columns that hold numbers
    symbols: tuple[str, ...] = ()  # the first column, for typesetting
    flagged: frozenset[tuple[int, int]] = frozenset()  # the row and column of each cell that is above yield


def show(value: float | complex | None, kind: Kind, system: System, digits: int = _DIGITS) -> str:
    """A value in the unit that people use for its kind, without that unit."""
    if value is None:
        return BLANK
    if isinstance(value, complex):
        return f"({show(value.real, kind, system, digits)}, {show(value.imag, kind, system, digits)})"
    return format_number(value / kind.size(system), digits, trim=kind is COUNT)


def tables(results: Sequence[SectionResult], system: System) -> list[Table]:
    found = [_side_by_side("Properties", {result.model: result.properties for result in results}, system)]
    if stressed := {result.model: result.stress for result in results if result.stress}:
        forces = _side_by_side("Forces", {"value": next(iter(stressed.values())).forces}, system, skip_zero=True)
        found += [forces, _side_by_side("Elastic stresses", stressed, system)] if forces.cells else []
        found.append(_above_yield(stressed, system))
        found += [_points(result, system, named=len(results) > 1) for result in results if result.stress]
    if yielded := {result.model: result.elastoplastic for result in results if result.elastoplastic}:
        found.append(_side_by_side("Partly plastic bending", yielded, system))
    return [table for table in found if table.cells]


def _side_by_side(title: str, records: dict[Any, Any], system: System, *, skip_zero: bool = False) -> Table:
    first = next(iter(records.values()))
    rows: list[tuple[str, ...]] = []
    symbols: list[str] = []
    flagged: set[tuple[int, int]] = set()
    for each in fields(first):
        values = [getattr(record, each.name) for record in records.values()]
        if not each.metadata.get("symbol") or all(value is None or (skip_zero and not value) for value in values):
            continue
        if isinstance(first, Properties) and all(_repeats(record, each.name) for record in records.values()):
            continue
        kind = each.metadata["kind"]
        meaning = each.metadata["meaning"]
        places = [getattr(record, f"{each.name}_at", None) for record in records.values()]
        if any(place is not None for place in places):
            meaning += f", at {' and '.join(show(place, LENGTH, system) for place in places if place is not None)}"
        flags = [_flag(record, each.name) for record in records.values()]
        flagged |= {(len(rows), column) for column, flag in enumerate(flags, 1) if flag}
        shown = (show(value, kind, system) + flag for value, flag in zip(values, flags, strict=True))
        rows.append((each.name, *shown, kind.label(system), meaning))
        symbols.append(each.metadata["symbol"])
    axes = [getattr(record, "neutral_axis", None) for record in records.values()]
    if all(axes):
        through = " and ".join(show(axis.point, LENGTH, system) for axis in axes if axis)
        angles = (format_number(axis.angle, _DIGITS) for axis in axes if axis)
        rows.append(("neutral_axis", *angles, "°", f"From x to the neutral axis, through {through}"))
        symbols.append("theta_NA")
    heads = [name.capitalize() for name in records] if len(records) > 1 else ["Value"]
    numeric = range(1, 1 + len(records))
    return Table(title, ("", *heads, "Unit", "Meaning"), tuple(rows), numeric, tuple(symbols), frozenset(flagged))


def _flag(record: object, name: str) -> str:
    """What follows a value that shows yielding. The greatest stress may be in a material that can take it."""
    if not isinstance(record, Stresses):
        return ""
    if name == "first_yield_factor":
        return " < 1" if any(each.kind != AT_FACE for each in record.above_yield) else ""
    of_kind = (each.stress for each in record.above_yield if each.kind == name)
    return _beyond(name) if any(math.isclose(each, getattr(record, name), rel_tol=1e-6) for each in of_kind) else ""


def _beyond(kind: str) -> str:
    return f" beyond {limit_name(kind)}"


def _above_yield(by_model: dict[Any, Stresses], system: System) -> Table:
    unit = STRESS.label(system)
    rows = []
    for model, stresses in by_model.items():
        for each in stresses.above_yield:
            meaning = MEANINGS[each.kind] + (f", {model} model" if len(by_model) > 1 else "")
            stress = show(each.stress, STRESS, system) + _beyond(each.kind)
            ratio = show(abs(each.stress) / each.limit, RATIO, system)
            limit = show(each.limit, STRESS, system)
            place = show(each.at, LENGTH, system)
            rows.append((meaning, each.material, stress, limit, ratio, place))
    heads = ("Stress", "Material", f"Value ({unit})", f"Limit ({unit})", "Ratio", f"At ({LENGTH.label(system)})")
    flagged = frozenset((row, 2) for row in range(len(rows)))
    return Table(ABOVE_YIELD, heads, tuple(rows), range(2, 6), flagged=flagged)


def _repeats(properties: Properties, name: str) -> bool:
    if name not in _REPEATS:
        return False
    one, other = (getattr(properties, each) for each in _REPEATS[name])
    return one is None or other is None or abs(one - other) <= 1e-9 * abs(one)


def _points(result: SectionResult, system: System, *, named: bool) -> Table:
    length = LENGTH.label(system)
    stress = STRESS.label(system)
    # Only a torque makes the face differ from mid-wall.
    twisted = result.walls and result.stress and result.stress.forces.T
    stresses = ("σ", "τ mid-wall", "von Mises at face") if twisted else ("σ", "τ", "von Mises")
    heads = ["Part", f"x ({length})", f"y ({length})", *(f"{name} ({stress})" for name in stresses)]
    rows = []
    flagged = set()
    for row, point in enumerate(result.stress.points if result.stress else ()):
        place = (show(value, LENGTH, system) for value in (point.at.real, point.at.imag))
        values = []
        for column, kind in enumerate(("sigma", "tau", "von_mises"), 3):
            values.append(show(getattr(point, kind), STRESS, system))
            if kind in point.above_yield:
                values[-1] += _beyond(kind)
                flagged.add((row, column))
        rows.append((point.part, *place, *values, *([show(point.omega, AREA, system)] if result.walls else [])))
    heads += [f"ω ({AREA.label(system)})"] if result.walls else []
    title = f"Stresses at points, {result.model} model" if named else "Stresses at points"
    return Table(title, tuple(heads), tuple(rows), range(1, len(heads)), flagged=frozenset(flagged))


def frame(results: Sequence[SectionResult], system: System) -> pd.DataFrame:
    import pandas as pd

    rows: dict[str, dict[str, Any]] = {}
    for result in results:
        for prefix, record in (
            ("", result.properties),
            ("stress.", result.stress),
            ("elastoplastic.", result.elastoplastic),
        ):
            for each in fields(record) if record else ():
                if not each.metadata.get("symbol"):
                    continue
                kind = each.metadata["kind"]
                value = plain(getattr(record, each.name), system, kind.dim.scale(system))
                is_point = "complex" in str(each.type)
                named = zip((".x", ".y"), value or (None, None), strict=True) if is_point else [("", value)]
                unit = kind.dim.label(system) or kind.label(system)
                for suffix, number in named:
                    row = rows.setdefault(
                        prefix + each.name + suffix, {"unit": unit, "meaning": each.metadata["meaning"]}
                    )
                    row[result.model] = float("nan") if number is None else number
    table = pd.DataFrame.from_dict(rows, orient="index").rename_axis("property")
    return table[[*(result.model for result in results), "unit", "meaning"]]


def geometry(request: Request, system: System) -> Table:
    """The parts as the user drew them, once placed."""
    layout = request.layout
    rows = []
    for wall in layout.walls:
        rows.append((wall.name, wall.material.name, _typed(wall.t, system), _course(wall.edges, system)))
    for solid in layout.solids:
        rows.append((solid.name, solid.material.name, "", _course(solid.outline, system, closed=True)))
        rows += [(hole.name, "hole", "", _course(hole.edges, system, closed=True)) for hole in solid.holes]
    rows += [(hole.name, "hole", "", _course(hole.edges, system, closed=True)) for hole in request.holes]
    rows += [("slit", "", "", _typed(slit, system)) for slit in layout.slits]
    if len(rows) > _MOST_LISTED:
        rows[_MOST_LISTED - 1 :] = [(f"and {len(rows) - _MOST_LISTED + 1:,} more", "", "", "see the section file")]
    unit = LENGTH.label(system)
    heads = (
        "Part",
        "Material",
        f"t ({unit})" if layout.walls else "",
        f"{'Centerline' if layout.walls else 'Outline'} ({unit})",
    )
    return Table("Geometry", heads, tuple(rows), range(2, 3))


def _typed(value: float | complex, system: System) -> str:
    return show_point(value, system) if isinstance(value, complex) else f"{value / LENGTH.size(system):.7g}"


def _course(edges: Edges, system: System, *, closed: bool = False) -> str:
    points = [_typed(z, system) for z in edges.start[:_MOST_LISTED].tolist()]
    end = _typed(complex(edges.end[-1]), system)
    if edges.sweep.all():
        center = complex(edges.center[0])
        circle = f"center {_typed(center, system)}, radius {_typed(abs(complex(edges.start[0]) - center), system)}"
        return (
            f"circle, {circle}" if end == points[0] else f"arc, {circle}, counter-clockwise from {points[0]} to {end}"
        )
    if len(edges) > _MOST_LISTED:
        return f"{' '.join(points)} and {len(edges) - _MOST_LISTED + (not closed):,} more"
    return " ".join(points if closed else [*points, end]) + (", with arcs between some" if edges.curved else "")
