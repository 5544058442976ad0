"""How a column's forces follow from its loads: the parts that its sheet lists, and their sums in a check's working."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from operator import add

import numpy as np

from shapecheck.calc import Derivation, Term, given, provision, step
from shapecheck.members.column.loaded import LoadedColumn
from shapecheck.members.column.parts import Part
from shapecheck.members.column.plane import Plane
from shapecheck.members.column.reading import ALONG
from shapecheck.members.column.rows import EXTREME, GIVEN_ROW, P_AT_THE_TOP, STATE
from shapecheck.results.column import AxialPart, LateralPart
from shapecheck.units import FORCE, MOMENT, RATIO

_REQUIRED = ("B2", "Required strength, from the loads")
_OWN_WEIGHT = "own"


def tags(parts: Sequence[Part]) -> list[str]:
    """Such as `D`, `L,1` and `L,2`: the case, with a number where it has several parts."""
    names = ["".join(filter(str.isalnum, part.case)) or "case" for part in parts]
    in_all = Counter(names)
    so_far: Counter[str] = Counter()
    found = []
    for name in names:
        so_far[name] += 1
        found.append(f"{name},{so_far[name]}" if in_all[name] > 1 else name)
    return found


def axial_parts(column: LoadedColumn) -> Iterator[AxialPart]:
    for tag, part in zip(tags(column.parts), column.parts, strict=True):
        if not part.is_lateral and part.P:
            yield AxialPart(tag, part.case, part.is_switched, part.P, part.end_moment("x"), part.end_moment("y"))
    if column.given.has_own_weight:
        yield AxialPart(f"D,{_OWN_WEIGHT}", "D", False, column.own.weight, 0.0, 0.0)


def lateral_parts(column: LoadedColumn) -> Iterator[LateralPart]:
    for axis, plane in column.planes.items():
        moment = plane.lateral.moment.candidates().largest()
        shear = plane.lateral.shear.candidates().largest()
        for number, (tag, part) in enumerate(zip(tags(column.parts), column.parts, strict=True)):
            if part.bending_about(axis):
                at_the_base, *at_the_top = plane.lateral.reactions[number].tolist()
                yield LateralPart(
                    tag=tag,
                    case=part.case,
                    direction=ALONG[axis],
                    moment=moment.value.item(number),
                    z=moment.x.item(number),
                    shear=abs(shear.value.item(number)),
                    base_reaction=at_the_base,
                    top_reaction=sum(at_the_top, 0.0),
                )


def derivations(column: LoadedColumn, row: Mapping[str, float]) -> list[Derivation]:
    """Of the axial force and the moments of one row, each as a sum of factored parts."""
    if STATE not in row:
        return []
    with provision(*_REQUIRED):
        sums = {"P_r": _axial_force(column, row)}
        sums |= {f"M_r{axis}": _moment(column, axis, row) for axis in "xy" if row.get(f"M{axis}")}
    # Each demand opens the working, so the last comes first.
    return [Derivation(symbol, term, is_demand=True) for symbol, term in reversed(sums.items()) if term is not None]


def _factored(factor: float, term: Term) -> Term:
    return term if factor == 1 else factor * term


def _axial_force(column: LoadedColumn, row: Mapping[str, float]) -> Term | None:
    state = int(row[STATE])
    factors = column.states.factors[state].tolist()
    terms = [
        _factored(factor, given(f"P_{tag}", part.P, FORCE))
        for tag, part, factor in zip(tags(column.parts), column.parts, factors, strict=True)
        if factor and part.P
    ]
    if row["P"] != row[P_AT_THE_TOP]:
        weight = given(f"P_D,{_OWN_WEIGHT}", column.own.weight, FORCE)
        terms.append(_factored(column.states.factor_on("D").item(state), weight))
    return step("P_r", reduce(add, terms), note="the loads by case, factored") if terms else None


def _moment(column: LoadedColumn, axis: str, row: Mapping[str, float]) -> Term | None:
    """None beside a typed moment, to which that of the loads is added whatever their signs."""
    if np.nan_to_num(column.given.rows.column(f"M{axis}").item(int(row[GIVEN_ROW]))):
        return None
    state = int(row[STATE])
    factors = column.states.factors[state].tolist()
    by_part = list(zip(tags(column.parts), column.parts, factors, strict=True))
    at_the_top = [
        _factored(factor, given(f"M_{axis}{tag}", part.end_moment(axis), MOMENT))
        for tag, part, factor in by_part
        if factor and part.end_moment(axis)
    ]
    if axis not in column.planes:
        return step(f"M_r{axis}", reduce(add, at_the_top), note="of the eccentric loads, at the top", kind=MOMENT)

    extreme = column.extremes[axis][int(row[EXTREME[axis]])]
    z = extreme.z.item(state)
    plane = column.planes[axis]
    *of_parts, of_the_top, of_the_base = _moments_at(plane, z)
    *_, top_moment, base_moment = extreme.weights[state].tolist()
    terms = [
        _factored(factor, given(f"M_{axis}{tag}", moment, MOMENT, "At the section that governs"))
        for (tag, _, factor), moment in zip(by_part, of_parts, strict=True)
        if factor and moment
    ]
    if top_moment and of_the_top:
        M_top = step(f"M_{axis},top", reduce(add, at_the_top), note="of the eccentric loads", kind=MOMENT)
        terms.append(_share_of(M_top, f"k_{axis},top", of_the_top))
    if base_moment and of_the_base:
        share = column.own.shares[axis]
        M_floor = given(f"M_{axis},floor", -base_moment / share, MOMENT, "Factored moment at the floor below")
        s = given(f"s_{axis}", share, RATIO, "This story's share of it")
        M_base = step(f"M_{axis},base", -s * M_floor, note="from the floor below", kind=MOMENT)
        terms.append(_share_of(M_base, f"k_{axis},base", of_the_base))
    return step(f"M_r{axis}", reduce(add, terms), note=f"at {z / plane.height:.3g} of the height", kind=MOMENT)


def _moments_at(plane: Plane, z: float) -> list[float]:
    """Of each curve, without what rounding leaves of a zero."""
    moments = plane.moment.at(np.array([z]))[:, 0]
    scale = np.abs(plane.moment.coefficients).max(axis=(1, 2))
    cleaned: list[float] = np.where(np.abs(moments) > 1e-12 * scale, moments, 0.0).tolist()
    return cleaned


def _share_of(end_moment: Term, symbol: str, share: float) -> Term:
    if np.isclose(share, 1, rtol=1e-12):
        return end_moment
    return given(symbol, share, RATIO, "Part of that end moment at the section") * end_moment
