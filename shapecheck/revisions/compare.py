"""What changed between two revisions of a job: members added, removed and changed, with their inputs and ratios."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import Any

from shapecheck.results.changes import WHOLE_ROW, Change, Changes, Side, Standing, Value
from shapecheck.revisions.inputs import Inputs, RevisionInputs
from shapecheck.revisions.quantities import Input
from shapecheck.revisions.releases import unrecorded_by
from shapecheck.revisions.snapshot import Snapshot

_TOLERANCE = 1e-9  # relative
_NEGLIGIBLE = 1e-12
_ABSENT = Input(None)


def compare(old: Snapshot, new: Snapshot) -> Changes:
    """Quantities are given in the units of the new revision."""
    unrecorded = unrecorded_by(old.program) | unrecorded_by(new.program)
    old_inputs = RevisionInputs(old, new.units, unrecorded)
    new_inputs = RevisionInputs(new, new.units, unrecorded)

    member_ids = new.results_by_member | old.results_by_member
    outcomes = [_change_of_member(member_id, old_inputs, new_inputs) for member_id in member_ids]
    old_sections = old.job.get("sections", {})
    new_sections = new.job.get("sections", {})
    for name in old_sections | new_sections:
        outcomes.append(_change_of_section(name, old_sections.get(name), new_sections.get(name)))

    return Changes(
        old=_side(old),
        new=_side(new),
        job=tuple(_changed_values(old_inputs.of_job(), new_inputs.of_job())),
        items=tuple(change for change in outcomes if change),
        unchanged=outcomes.count(None),
    )


def _side(snapshot: Snapshot) -> Side:
    status = snapshot.results["status"]
    return Side(snapshot.name, snapshot.label, snapshot.program, status, snapshot.is_of_earlier_release)


def _change_of_member(member_id: str, old: RevisionInputs, new: RevisionInputs) -> Change | None:
    before = _standing(old.snapshot, member_id)
    after = _standing(new.snapshot, member_id)

    # Where the shape is another one, its name says so better than a list of all its properties.
    is_same_shape = before is not None and after is not None and before.shape == after.shape
    old_description = old.of_member(member_id, with_tabulated=is_same_shape)
    new_description = new.of_member(member_id, with_tabulated=is_same_shape)
    inputs = (
        *_changed_values(old_description, new_description),
        *_changed_rows(old.of_rows(member_id), new.of_rows(member_id)),
    )
    if before is None:
        return Change("member", member_id, "added", None, after, inputs)
    if after is None:
        return Change("member", member_id, "removed", before, None, inputs)

    ratios = tuple(_changed_ratios(_ratios(old.snapshot, member_id), _ratios(new.snapshot, member_id)))
    if inputs or ratios or before.status != after.status:
        return Change("member", member_id, "changed", before, after, inputs, ratios)
    return None


def _change_of_section(name: str, old: Mapping[str, Any] | None, new: Mapping[str, Any] | None) -> Change | None:
    """A cross-section is compared as it was typed."""
    if old is None:
        return Change("section", name, "added", None, Standing())
    if new is None:
        return Change("section", name, "removed", Standing(), None)
    old_inputs = {key: Input(typed) for key, typed in old.items()}
    new_inputs = {key: Input(typed) for key, typed in new.items()}
    inputs = tuple(_changed_values(old_inputs, new_inputs))
    return Change("section", name, "changed", Standing(), Standing(), inputs) if inputs else None


def _standing(snapshot: Snapshot, member_id: str) -> Standing | None:
    member = snapshot.results_by_member.get(member_id)
    if member is None:
        return None
    return Standing(member["shape"], member["status"], member["ratio"], member["governs"], snapshot.shape_label(member))


def _ratios(snapshot: Snapshot, member_id: str) -> dict[str, float]:
    checks = snapshot.results_by_member[member_id]["checks"]
    return {name: float(check["ratio"]) for name, check in checks.items()}


def _changed_ratios(old: dict[str, float], new: dict[str, float]) -> Iterator[Value]:
    for name in old | new:
        if not _are_same(old.get(name), new.get(name)):
            yield Value(f"{name} ratio", old.get(name), new.get(name), is_ratio=True)


def _changed_rows(old: dict[str, Inputs], new: dict[str, Inputs]) -> Iterator[Value]:
    """Rows are matched by their labels. One that has no match is listed whole."""
    for label in old | new:
        suffix = f" ({label})" if label else ""
        if label in old and label in new:
            yield from _changed_values(old[label], new[label], suffix)
        elif old.get(label) or new.get(label) or label:
            yield Value(WHOLE_ROW + suffix, _row_text(old.get(label)), _row_text(new.get(label)))


def _row_text(row: Inputs | None) -> str | None:
    """Such as `P = 400 kip, Mx = 250 kip-ft`."""
    if row is None:
        return None
    return ", ".join(f"{value.what} = {value.new_text}" for value in _changed_values({}, row)) or "none"


def _changed_values(old: Inputs, new: Inputs, suffix: str = "") -> Iterator[Value]:
    for name in old | new:
        before = old.get(name, _ABSENT)
        after = new.get(name, _ABSENT)
        if _are_same(before.value, after.value):
            continue
        if _are_lists_of_tables(before.value, after.value):
            yield from _changed_tables(name + suffix, before.value or [], after.value or [])
        else:
            yield Value(name + suffix, before.value, after.value, after.unit or before.unit)


def _are_same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=_TOLERANCE, abs_tol=_NEGLIGIBLE)
    return bool(old == new)


def _are_lists_of_tables(old: Any, new: Any) -> bool:
    """As loads and walls are. One of the two may be empty or absent."""
    given = [value for value in (old, new) if value]
    return bool(given) and all(isinstance(value, list) and isinstance(value[0], Mapping) for value in given)


def _changed_tables(what: str, old: list[Any], new: list[Any]) -> Iterator[Value]:
    """Those that are not in both lists, paired off in order. A change of order alone is no change."""
    removed = []
    added = list(new)
    for table in old:
        if table in added:
            added.remove(table)
        else:
            removed.append(table)
    for before, after in zip_longest(removed, added):
        yield Value(what, before, after)
