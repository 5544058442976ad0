"""What changed between two revisions of a job: members added, removed and changed, with their inputs and ratios."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.job.schema import FOR_JOB
from shapecheck.results.changes import Change, Changes, Side, Standing, Value
from shapecheck.revisions.snapshot import Snapshot
from shapecheck.units import (
    AREA_LOAD,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    RATIO,
    SPAN,
    Kind,
    System,
    parse_quantity,
)

_HEADER = ("code", "method", "units", "loads_code", "SDS", "grade", "confirm", *FOR_JOB, "combinations")
_DESCRIPTIVE = ("shape", "grade", "group", "note", "loads")
_ALONG_A_BEAM = ("spans", "braces_top", "braces_bottom", "sag_rods", "twist_braces", "width")
_KINDS = (
    {name: field.kind for name, field in FIELDS.items() if not field.choices}
    | dict.fromkeys(("station", *_ALONG_A_BEAM), SPAN)
    | dict.fromkeys(("camber", "max_depth", "min_depth", "max_width"), LENGTH)
    | {"target_ratio": RATIO}
)
_LOAD_KINDS = {
    name: kind
    for kind, names in (
        (LINE_LOAD, "w w2"),
        (AREA_LOAD, "q q2"),
        (FORCE, "P t axial"),
        (MOMENT, "M T"),
        (SPAN, "x x1 x2 width"),
        (LENGTH, "ex ey bearing_length"),
    )
    for name in names.split()
}
_TOLERANCE = 1e-9


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=_TOLERANCE, abs_tol=1e-12)
    return bool(old == new)


class _Inputs:
    """A revision's inputs by member. Quantities are put in one system, so that 12 and "12 ft" are no change."""

    def __init__(self, snapshot: Snapshot, system: System) -> None:
        self.job = snapshot.job
        self.system = system
        self._shape_label = snapshot.shape_label
        self.results = {member["id"]: member for member in snapshot.results["members"]}
        self._beams = {beam["id"]: beam for beam in self.job.get("beams", ())}
        self._rows: dict[str, list[Mapping[str, Any]]] = defaultdict(list)
        for row in self.job.get("members", ()):
            self._rows[row["id"]].append(row)

    def _quantity(self, name: str, typed: Any) -> Any:
        if name == "loads" and isinstance(typed, list):
            return [{key: self._with_unit(_LOAD_KINDS.get(key), each) for key, each in load.items()} for load in typed]
        return self._number(_KINDS.get(name), typed)

    def _with_unit(self, kind: Kind | None, typed: Any) -> Any:
        if isinstance(typed, list):
            return [self._with_unit(kind, each) for each in typed]
        number = self._number(kind, typed)
        return f"{number:.6g} {kind.label(self.system)}" if kind and isinstance(number, float) else number

    def _number(self, kind: Kind | None, typed: Any) -> Any:
        """Rounded, since lists are compared exactly. A word such as "continuous" stays."""
        if kind is None:
            return typed
        if isinstance(typed, list):
            return [self._number(kind, each) for each in typed]
        try:
            return float(f"{parse_quantity(typed, kind, self.job.get('units', 'us')) / kind.size(self.system):.11g}")
        except InputError:
            return typed

    def described(self, member_id: str, *, tabulated: bool) -> dict[str, Any]:
        """All that does not belong to one combination; if `tabulated`, an imported shape's properties too."""
        if beam := self._beams.get(member_id):
            given = {name: value for name, value in beam.items() if name not in ("id", "detail")}
        else:
            first = (self._rows.get(member_id) or [{}])[0]
            given = {n: v for n, v in first.items() if n in _DESCRIPTIVE or (n in FIELDS and not FIELDS[n].per_row)}
        shape = self.results[member_id]["shape"]
        own = self.job.get("shapes", {}).get(shape, {})
        sizes = {
            f"{shape} {name}{' (US units)' * ('properties' in form)}": self._with_unit(
                None if "properties" in form else LENGTH, value
            )
            for form in own.values()
            if tabulated or "properties" not in form
            for name, value in form.get("properties", form).items()
        }
        return {name: self._quantity(name, value) for name, value in given.items()} | {"shape": shape} | sizes

    def rows(self, member_id: str) -> dict[str, dict[str, Any]]:
        """By combination and station: its forces, and whatever else differs from the first row."""
        given = self._rows.get(member_id, [])
        found = {}
        seen = Counter[str]()
        for row in given:
            station = self._quantity("station", row["station"]) if "station" in row else None
            at = f"at {Value('', station, None, SPAN.label(self.system)).old_text}" if station is not None else ""
            label = " ".join(filter(None, (row.get("combo"), at)))
            seen[label] += 1
            found[label if seen[label] == 1 else f"{label} row {seen[label]}".strip()] = {
                name: self._quantity(name, value)
                for name, value in row.items()
                if name in FIELDS and (FIELDS[name].per_row or value != given[0].get(name))
            }
        return found

    def standing(self, member_id: str) -> Standing | None:
        member = self.results.get(member_id)
        if member is None:
            return None
        return Standing(
            member["shape"], member["status"], member["ratio"], member["governs"], self._shape_label(member)
        )


def _values(old: Mapping[str, Any], new: Mapping[str, Any], system: System, suffix: str = "") -> Iterator[Value]:
    for name in {**old, **new}:
        before = old.get(name)
        now = new.get(name)
        if _same(before, now):
            continue
        if all(isinstance(each or [], list) for each in (before, now)) and isinstance(
            (before or now or [0])[0], Mapping
        ):
            yield from _entries(name, before or [], now or [])
        else:
            yield Value(name + suffix, before, now, _KINDS[name].label(system) if name in _KINDS else "")


def _entries(name: str, old: list[Any], new: list[Any]) -> Iterator[Value]:
    """Of a list of loads or walls, those that are not in both. Their order is no change."""
    gone = []
    come = list(new)
    for entry in old:
        if entry in come:
            come.remove(entry)
        else:
            gone.append(entry)
    for index in range(max(len(gone), len(come))):
        yield Value(name, gone[index] if index < len(gone) else None, come[index] if index < len(come) else None)


def _row_text(row: Mapping[str, Any] | None, system: System) -> str | None:
    return ", ".join(f"{value.what} = {value.new_text}" for value in _values({}, row or {}, system)) or None


def _member(member_id: str, old: _Inputs, new: _Inputs) -> Change | None:
    system = new.system
    was = old.standing(member_id)
    now = new.standing(member_id)
    same_shape = was is not None and now is not None and was.shape == now.shape
    described = [
        side.described(member_id, tabulated=same_shape) if member_id in side.results else {} for side in (old, new)
    ]
    inputs = list(_values(described[0], described[1], system))
    old_rows = old.rows(member_id)
    new_rows = new.rows(member_id)
    for label in old_rows | new_rows:
        suffix = f" ({label})" if label else ""
        if label in old_rows and label in new_rows:
            inputs += _values(old_rows[label], new_rows[label], system, suffix)
        elif old_rows.get(label) or new_rows.get(label):
            gone, come = (_row_text(rows.get(label), system) for rows in (old_rows, new_rows))
            inputs.append(Value(f"forces{suffix}", gone, come))
    if was is None or now is None:
        return Change("member", member_id, "removed" if was else "added", was, now, tuple(inputs))
    before, after = (
        {n: float(c["ratio"]) for n, c in side.results[member_id]["checks"].items()} for side in (old, new)
    )
    ratios = [
        Value(f"{name} ratio", before.get(name), after.get(name), is_ratio=True)
        for name in before | after
        if not _same(before.get(name), after.get(name))
    ]
    if inputs or ratios or was.status != now.status:
        return Change("member", member_id, "changed", was, now, tuple(inputs), tuple(ratios))
    return None


def _sections(old: Snapshot, new: Snapshot, system: System) -> Iterator[Change | None]:
    before = old.job.get("sections", {})
    after = new.job.get("sections", {})
    for name in before | after:
        if name in before and name in after:
            inputs = tuple(replace(value, unit="") for value in _values(before[name], after[name], system))
            yield Change("section", name, "changed", Standing(), Standing(), inputs) if inputs else None
        elif name in before:
            yield Change("section", name, "removed", Standing(), None)
        else:
            yield Change("section", name, "added", None, Standing())


def _header(side: Snapshot) -> dict[str, Any]:
    stated = {key: side.job.get(key) for key in _HEADER}
    return stated | {"method": side.results.get("method"), "program": side.program}


def compare(old: Snapshot, new: Snapshot) -> Changes:
    system: System = "si" if new.job.get("units") == "si" else "us"
    before = _Inputs(old, system)
    after = _Inputs(new, system)
    found = [_member(member_id, before, after) for member_id in after.results | before.results]
    found += _sections(old, new, system)
    job = tuple(_values(_header(old), _header(new), system))
    return Changes(_side(old), _side(new), job, tuple(change for change in found if change), found.count(None))


def _side(snapshot: Snapshot) -> Side:
    status = snapshot.results["status"]
    return Side(snapshot.name, snapshot.label, snapshot.program, status, snapshot.is_of_earlier_release)
