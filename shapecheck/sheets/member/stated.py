"""What the engineer stated about each member, so that a sheet can tell it from what was assumed or computed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

from shapecheck.engine.row_ratios import row_ratios
from shapecheck.job.member import ColumnLoad
from shapecheck.job.rows import Rows, RowView
from shapecheck.results.job import Result

_MOST_ROWS_LISTED = 16


@dataclass(frozen=True)
class ForceRow:
    combo: str | None
    fields: Mapping[str, float]
    ratio: float | None = None


@dataclass(frozen=True)
class Stated:
    fields: frozenset[str] = frozenset()  # their names, and "grade"
    rows: Sequence[ForceRow] = ()  # all of them if they are few, so that those that do not govern are shown too
    loads: Sequence[ColumnLoad] = ()


def stated(result: Result, ids: Container[str]) -> dict[str, Stated]:
    if (replay := result.replay) is None:
        return {}
    roster = replay.evaluator.stock.roster
    wanted = {index for index, member in enumerate(result.members) if member.id in ids}
    checked = _positions(replay.rows, wanted)
    before_combining = _positions(replay.by_case, wanted)
    beams = {beam.id: beam for beam, _ in roster.beams}
    listed = {
        index
        for index in wanted
        if len(checked[index]) == result.members[index].row_count <= _MOST_ROWS_LISTED
        and result.members[index].beam is None
    }
    ratios = row_ratios(replay, [row for index in listed if len(checked[index]) > 1 for row in checked[index]])
    found = {}
    for index in wanted:
        entry = roster.entries[index]
        member = result.members[index]
        rows = [
            ForceRow(roster.combos[replay.rows.combo[row]], RowView(replay.rows.fields, row), ratios.get(row))
            for row in checked[index]
        ]
        if beam := beams.get(entry.id):
            # A beam's Lb is a greatest spacing of braces; the Lb of a check is that of one segment.
            names = {name for name, value in beam if value is not None} - {"Lb", "Lb_bottom"} | {"L"}
        elif entry.loads:
            names = {name for row in before_combining[index] for name in RowView(replay.by_case.fields, row)}
            names -= {"Mx", "My"}  # the loads' eccentricities add to them
        else:
            names = {name for row in rows for name in row.fields}
            names |= {name for check in member.checks.values() for name in check.inputs} - {"Fy", "Fu"}
            names -= {"Cb"} if "station" in names else set()  # a force table's comes from its moment diagram
        steel = replay.evaluator.stock.of_member(index)
        if entry.grade or (steel and not steel.preferred):
            names.add("grade")
        found[entry.id] = Stated(frozenset(names), rows if index in listed else (), entry.loads)
    return found


def _positions(rows: Rows, members: Container[int]) -> dict[int, list[int]]:
    """Of each member's first few rows."""
    found: dict[int, list[int]] = defaultdict(list)
    for row, index in enumerate(rows.member.tolist()):
        if index in members and len(found[index]) <= _MOST_ROWS_LISTED:
            found[index].append(row)
    return found
