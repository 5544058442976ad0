"""Recognizing a member's record that no release could have written, however it read the standard."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.results.check import passes
from shapecheck.revisions.agreement import Json, agree, disagreements, is_number
from shapecheck.revisions.snapshot import Snapshot
from shapecheck.units import parse_quantity

_REPEATED_FORCES = ("P", "Mx", "My", "Vx", "Vy")  # a check's required strength may be one of these, as it was given


def is_impossible(package: Snapshot, recorded: Json, recomputed: Json) -> bool:
    return (
        _contradicts_itself(recorded)
        or _contradicts_given_forces(package, recorded, recomputed)
        or _contradicts_statics(recorded, recomputed)
    )


def status_with(member: Json, greatest_ratio: float | None) -> str:
    """The verdict that follows from a member's remarks and this ratio, which is None if it has no checks."""
    if member.get("failures") or not passes(greatest_ratio or 0):
        return "fail"
    if member.get("unchecked") or greatest_ratio is None:
        return "unchecked"
    return "pass"


def _contradicts_itself(member: Json) -> bool:
    """Whether a ratio or the verdict does not follow from the numbers beside it."""
    checks = member["checks"].values()
    if any(map(_has_wrong_quotient, checks)):
        return True
    greatest_ratio = max((check["ratio"] for check in checks), default=None)
    return bool(member["ratio"] != greatest_ratio or member["status"] != status_with(member, greatest_ratio))


def _has_wrong_quotient(check: Json) -> bool:
    required = check.get("required")
    available = check.get("available")
    if is_number(required) and is_number(available) and available > 0:
        return not agree(("ratio",), check["ratio"], required / available)
    return False


def _contradicts_given_forces(package: Snapshot, recorded: Json, recomputed: Json) -> bool:
    """Whether a check that only repeats a force of the input is recorded with a force that is not there."""
    given = _given_forces(package, recorded["id"])
    for name in recorded["checks"].keys() & recomputed["checks"].keys():
        repeats_a_force = _is_among(recomputed["checks"][name]["required"], given)
        if repeats_a_force and not _is_among(recorded["checks"][name].get("required"), [0.0, *given]):
            return True
    return False


def _given_forces(package: Snapshot, member_id: str) -> list[float]:
    """Their magnitudes, in the units of the JSON. It is empty where they are combined by case, or amplified."""
    rows = package.rows_by_member.get(member_id, [])
    if any(row.get("loads") or row.get("B1") for row in rows):
        return []
    forces = []
    for row in rows:
        for name in row.keys() & _REPEATED_FORCES:
            kind = FIELDS[name].kind
            try:
                force = parse_quantity(row[name], kind, package.units)
            except InputError:  # a blank
                continue
            forces.append(abs(force) * kind.dim.scale(package.units))
    return forces


def _is_among(force: Any, forces: Sequence[float]) -> bool:
    return any(agree(("required",), force, other) for other in forces)


def _contradicts_statics(recorded: Json, recomputed: Json) -> bool:
    """A beam's supports, and its reactions with every span loaded, owe nothing to a standard."""
    for disagreement in disagreements(("beam",), recorded.get("beam"), recomputed.get("beam")):
        if disagreement.path[:2] == ("beam", "supports") or "cases" in disagreement.path:
            return True
    return False
