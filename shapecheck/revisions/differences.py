"""How a recorded result differs from its recomputation, and of what kind each difference is.

The release that a package names is only its own word. It changes a difference's kind, but never excuses a changed
number or verdict.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeGuard

from shapecheck.catalog.shape import provenance
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.results.check import passes
from shapecheck.revisions.snapshot import Snapshot
from shapecheck.units import System, parse_quantity

TOLERANCE = 1e-7  # relative; the last figures of a float differ between machines
REMARKS = {"assumptions", "warnings", "unchecked", "failures", "hinges_on"}
# A later release may reword any other text without changing a result.
_BINDING_TEXT = {"code", "method", "system", "shape", "grade", "status", "governs", "equation", "combo", "unit"}
_NOT_RECOMPUTED = {"program", "format", "readings", "sizing", "steps", "not_applicable"}
_ECHOED = {"code", "method", "units", "id", "shape"}  # every release repeats these from the input
_FORCES = ("P", "Mx", "My", "Vx", "Vy")

Kind = Literal["added", "corrected", "mismatch", "refused", "reworded"]
Record = Mapping[str, Any]
Path = tuple[str, ...]


@dataclass(frozen=True)
class Difference:
    item: str  # "member B1", "section S1" or "job"
    result: str  # its path in the JSON, such as checks.flexure_x.ratio
    recorded: Any
    recomputed: Any
    kind: Kind = "mismatch"


class Comparison:
    """The record of one member, one section or the job's header, against its recomputation."""

    def __init__(self, package: Snapshot, item: str, old: Record, new: Record) -> None:
        self.package = package
        self.item = item
        self.old = old
        self.new = new
        self.is_member = item.startswith("member ")
        self.added_checks = new["checks"].keys() - old["checks"].keys() if self.is_member else set()

    def differences(self) -> Iterator[Difference]:
        old = self.old
        if self.is_member and self.package.is_of_this_release:
            old = dict.fromkeys(self.new) | dict(old)  # a key that is missing was removed
        found = list(_differing((), old, self.new, 0))
        # The release that a package names explains nothing in a record that no release could have written.
        by_release = bool(found) and self.package.is_of_earlier_release and not self._is_impossible()
        for path, before, now in found:
            if path != ("source",) or not _is_recorded_import(before, now):
                yield Difference(self.item, ".".join(path), before, now, self._kind(path, before, now, by_release))

    def _kind(self, path: Path, before: Any, now: Any, by_release: bool) -> Kind:
        if self.package.is_of_this_release:
            if path == ("source",):
                return "mismatch"
            if path == ("hinges_on",) and _hides_a_hinge(before, now):
                return "mismatch"
        is_wording = isinstance(before, str) and isinstance(now, str) and path[-1] not in _BINDING_TEXT
        if is_wording or path[-1] in REMARKS:
            return "reworded"
        if not by_release or path[0] in _ECHOED:
            return "mismatch"
        if _has_only_grown(path, before, now) or self._comes_of_added_check(path, before):
            return "added"
        return "corrected"

    def _comes_of_added_check(self, path: Path, before: Any) -> bool:
        """Whether this is an added check, or a result that would be as recorded without those checks."""
        if not self.added_checks:
            return False
        if path[0] == "checks":
            return path[1] in self.added_checks
        ratios = {name: check["ratio"] for name, check in self.new["checks"].items() if name not in self.added_checks}
        greatest = max(ratios.values(), default=None)
        if path == ("ratio",):
            return _agree(path, before, greatest)
        if path == ("governs",):
            return bool(before == max(ratios, key=ratios.__getitem__, default=None))
        return path == ("status",) and before == _status(self.new, greatest)

    def _is_impossible(self) -> bool:
        if not self.is_member:
            return False
        return _contradicts_itself(self.old) or self._contradicts_given_forces() or self._contradicts_statics()

    def _contradicts_given_forces(self) -> bool:
        """Whether a check that only repeats a force of the input is recorded with a force that is not there."""
        given = _given_forces(self.package, self.old["id"])
        for name in self.old["checks"].keys() & self.new["checks"].keys():
            recorded = self.old["checks"][name].get("required")
            recomputed = self.new["checks"][name]["required"]
            if _is_among(recomputed, given) and not _is_among(recorded, [0.0, *given]):
                return True
        return False

    def _contradicts_statics(self) -> bool:
        """A beam's supports, and its reactions with every span loaded, owe nothing to a standard."""
        return any(
            path[1:2] == ("supports",) or "cases" in path
            for path, _, _ in _differing(("beam",), self.old.get("beam"), self.new.get("beam"), 0)
        )


def _status(member: Record, greatest: float | None) -> str:
    if member.get("failures") or not passes(greatest or 0):
        return "fail"
    return "unchecked" if member.get("unchecked") or greatest is None else "pass"


def _contradicts_itself(member: Record) -> bool:
    """Whether a ratio or the verdict does not follow from the numbers beside it."""
    for check in member["checks"].values():
        required = check.get("required")
        available = check.get("available")
        has_quotient = _is_number(required) and _is_number(available) and available > 0
        if has_quotient and not _agree(("ratio",), check["ratio"], required / available):
            return True
    greatest = max((check["ratio"] for check in member["checks"].values()), default=None)
    return bool(member["ratio"] != greatest or member["status"] != _status(member, greatest))


def _given_forces(package: Snapshot, member_id: str) -> list[float]:
    """Their magnitudes, in the units of the JSON. It is empty where they are combined by case, or amplified."""
    rows = package.rows_by_member.get(member_id, [])
    if any(row.get("loads") or row.get("B1") for row in rows):
        return []
    system: System = "si" if package.job.get("units") == "si" else "us"
    forces = []
    for row in rows:
        for name in row.keys() & _FORCES:
            kind = FIELDS[name].kind
            try:
                force = parse_quantity(row[name], kind, system)
            except InputError:  # a blank
                continue
            forces.append(abs(force) * kind.dim.scale(system))
    return forces


def _is_among(force: Any, forces: Sequence[float]) -> bool:
    return any(_agree(("required",), force, each) for each in forces)


def _has_only_grown(path: Path, before: Any, now: Any) -> bool:
    """Whether a list, such as of a beam's combinations, still has every entry that was recorded."""
    if not isinstance(before, list) or not isinstance(now, list) or len(now) <= len(before):
        return False
    return all(any(_agree(path, entry, each) for each in now) for entry in before)


def _is_recorded_import(before: Any, now: Any) -> bool:
    """A shape that was imported is attached as one of the job's own, under the same source."""
    if not isinstance(now, str):
        return False
    source = now.partition("“")[2].removesuffix("”")
    as_imported = (provenance(source, "imported"), provenance(source, "substitute"))
    return now == provenance(source, "job") and before in as_imported


def _hides_a_hinge(recorded: Any, recomputed: Any) -> bool:
    """The record may have more than is recomputed: some come of how a table was read."""
    stated = [each.get("field") for each in recorded if isinstance(each, dict)] if isinstance(recorded, list) else []
    return any(hinge["field"] not in stated for hinge in recomputed or ())


def _is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, float) or (isinstance(value, int) and abs(value) < 2**63)


def _agree(path: Path, old: Any, new: Any) -> bool:
    return not any(_differing(path, old, new, 0))


def _differing(path: Path, old: Any, new: Any, noise: float) -> Iterator[tuple[Path, Any, Any]]:
    """`noise` is what rounding leaves of a zero, judged by the size of the numbers beside it."""
    if isinstance(old, dict) and isinstance(new, dict):
        noise = max([noise, *(1e-14 * abs(value) for value in new.values() if _is_number(value))])
        # A key that a later release adds is no difference, unless it is a check.
        for key in old | new if path == ("checks",) else old:
            if key not in _NOT_RECOMPUTED:
                yield from _differing((*path, key), old.get(key), new.get(key), noise)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new) and path[-1] not in REMARKS:
        for index, (before, now) in enumerate(zip(old, new, strict=True)):
            yield from _differing((*path, str(index)), before, now, noise)
    elif _is_number(old) and _is_number(new):
        if not math.isclose(old, new, rel_tol=TOLERANCE, abs_tol=1e-9 if path[-1] == "ratio" else 1e-9 + noise):
            yield path, old, new
    elif old != new:
        yield path, old, new
