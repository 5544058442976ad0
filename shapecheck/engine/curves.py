"""Available strength against length: a check's governing row, run through the provisions again at many lengths."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from shapecheck.calc import Values
from shapecheck.catalog import Shape
from shapecheck.codes.aisc360.batch import CRITICAL_LOAD, EQUIVALENT_LB, Basis, Batch, ShapeTable
from shapecheck.codes.aisc360.families import family_of
from shapecheck.engine.evaluate import checked, ratios_of
from shapecheck.results.check import CheckResult, StrengthCurve
from shapecheck.results.member import MemberResult

_POINTS = 160
_SHORTEST_AXIS = 120  # inches
_SLENDER = 200  # about the Lc/r at which a column's tables end
_BUCKLING_LENGTHS = ("Lcy", "L", "Lcx", "Lcz")


def strength_curves(member: MemberResult, basis: Basis) -> list[StrengthCurve]:
    checks = [member.checks[name] for name in ("flexure_x", "compression") if name in member.checks]
    curves = [_curve(check, member.section, member.has_forces, basis) for check in checks if member.section]
    return [curve for curve in curves if curve is not None]


def _curve(check: CheckResult, shape: Shape, has_forces: bool, basis: Basis) -> StrengthCurve | None:
    if check.name == "flexure_x" and "fill_fc" in check.inputs:
        return None  # I3.4b takes no length
    row = dict(check.inputs)
    row.pop(CRITICAL_LOAD, None)
    if EQUIVALENT_LB in row:
        row["Lb"] = row["Lb_bottom"] = row.pop(EQUIVALENT_LB)
    field, length = _buckling_length(row) if check.name == "compression" else _unbraced_length(row)
    if length is None:
        return None
    lengths = np.union1d(np.linspace(0, _reach(length, shape), _POINTS), [length])
    count = len(lengths)

    fields = {name: np.full(count, value) for name, value in row.items()}
    if check.name == "compression":
        fields |= {name: row[name] * (lengths / length) for name in _BUCKLING_LENGTHS if name in row}
    else:
        fields[field] = lengths
    first_shape = np.zeros(count, dtype=np.intp)
    batch = Batch(basis, family_of(shape), ShapeTable([shape]), first_shape, fields, np.full(count, not has_forces))
    strengths = _strengths(check.name, batch)

    # A curve that misses the member's own strength is of some other length than the one that the check used.
    if not math.isclose(strengths[np.searchsorted(lengths, length)], check.available, rel_tol=1e-9):
        return None
    is_known = np.isfinite(strengths)
    return StrengthCurve(check, field, length, lengths[is_known], strengths[is_known])


def _buckling_length(row: Mapping[str, float]) -> tuple[str, float | None]:
    field = next((name for name in _BUCKLING_LENGTHS if row.get(name)), "")
    return field, row.get(field)


def _unbraced_length(row: Mapping[str, float]) -> tuple[str, float | None]:
    if row.get("Mx", 0) >= 0:
        return "Lb", row.get("Lb", row.get("L"))
    longest = max((row[name] for name in ("L", "Lb") if name in row), default=None)
    return "Lb_bottom", row.get("Lb_bottom", longest)


def _reach(length: float, shape: Shape) -> float:
    slender = _SLENDER * (shape.get("ry") or 0)
    if length:
        slender = min(slender, 4 * length)
    return max(1.5 * length, slender, _SHORTEST_AXIS)


def _strengths(name: str, batch: Batch) -> Values:
    count = len(batch.shape)
    strengths = np.full(count, np.nan)
    for check in checked(batch).checks:
        if check.name == name and check.available is not None:
            strengths = np.where(ratios_of(check, count) >= 0, check.available.value, strengths)
    return strengths
