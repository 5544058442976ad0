"""What a workbook says of a result: the header and rows of each of its sheets, in the units that people read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from shapecheck.results.check import CheckResult
from shapecheck.results.check_columns import in_order
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.verdicts import by_assumption, verdict_line
from shapecheck.results.weights import total_weight, weight_unit
from shapecheck.units import SPAN, System
from shapecheck.version import PROGRAM

Cell = str | float | None
HINGES_ON = "hinges_on"
_MOST_NAMED = 40  # of the members that hinge on one assumption


@dataclass(frozen=True)
class Grid:
    """The cells of one sheet. Columns are named by their headers."""

    header: list[str]
    rows: list[list[Cell]]
    ratio_columns: tuple[str, ...] = ()
    last_printed_column: str | None = None  # a page ends there, so that its type stays legible


def workbook_grids(result: Result) -> dict[str, Grid]:
    """By the names of their sheets."""
    grids = {"Members": members_grid(result), "Checks": _checks_grid(result), "Assumptions": _assumptions_grid(result)}
    if result.readings:
        grids["Columns read"] = _columns_read_grid(result)
    return grids


def members_grid(result: Result) -> Grid:
    """A row for each member: its verdict, its governing check, and its ratio in each check."""
    system = result.units
    check_names = in_order(dict.fromkeys(name for member in result.members for name in member.checks))
    header = [
        "id",
        "shape",
        "grade",
        "status",
        "ratio",
        "governs",
        *_check_header(system),
        HINGES_ON,
        *check_names,
        f"length ({SPAN.label(system)})",
        f"weight ({weight_unit(system)})",
        "group",
        "note",
        "reason",
        "warnings",
    ]
    rows = [_member_row(member, check_names, system) for member in result.members]
    return Grid(header, rows, ratio_columns=("ratio", *check_names), last_printed_column=HINGES_ON)


def _member_row(member: MemberResult, check_names: Sequence[str], system: System) -> list[Cell]:
    has_only_strengths = bool(member.checks) and not member.has_forces
    ratios = {name: check.ratio for name, check in member.checks.items()} if member.has_forces else {}
    weight = None if member.weight is None else total_weight(member.weight, system)
    return [
        member.id,
        member.designation,
        member.grade,
        member.status,
        member.ratio,
        "no forces" if has_only_strengths else member.governs,
        *_check_cells(member.governing, system),
        " ".join(member.hinge_sentences),
        *map(ratios.get, check_names),
        _in_span_units(member.length, system),
        weight,
        member.group,
        member.note,
        " ".join(member.reasons),
        " ".join(member.warnings),
    ]


def _checks_grid(result: Result) -> Grid:
    system = result.units
    header = ["id", "shape", "check", "ratio", *_check_header(system), "limit state"]
    rows: list[list[Cell]] = [
        [member.id, member.shape_label, check.name, check.ratio, *_check_cells(check, system), check.limit_state]
        for member in result.members
        for check in member.checks.values()
    ]
    return Grid(header, rows, ratio_columns=("ratio",))


def _check_header(system: System) -> list[str]:
    return ["combo", f"station ({SPAN.label(system)})", "required", "available", "unit", "equation"]


def _check_cells(check: CheckResult | None, system: System) -> list[Cell]:
    if check is None:
        return [None] * len(_check_header(system))
    unit = check.kind.size(system)
    return [
        check.combo,
        _in_span_units(check.station, system),
        check.required / unit,
        check.available / unit,
        check.kind.label(system),
        check.equation,
    ]


def _in_span_units(inches: float | None, system: System) -> float | None:
    return None if inches is None else inches / SPAN.size(system)


def _assumptions_grid(result: Result) -> Grid:
    """A row for each remark. One without an id is on the whole job."""
    members = result.members
    hinges = [assumption.sentence(_MOST_NAMED) for assumption in by_assumption(members)]
    input_notes = [f"{reading.file}: {note}" for reading in result.readings for note in reading.notes]
    rows = [
        *_job_remarks("basis", [f"{result.code}, {result.method}. Calculated by {PROGRAM}."]),
        *_job_remarks("verdict", [f"{result.status.upper()}: {verdict_line(result)}."]),
        *_job_remarks("hinges on", hinges),
        *_job_remarks("assumption", result.assumptions),
        *_job_remarks("warning", result.warnings),
        *_job_remarks("input", input_notes),
        # What stops a member from passing comes first.
        *_member_remarks("failure", members, lambda member: member.failures),
        *_member_remarks("unchecked", members, lambda member: member.unchecked),
        *_member_remarks("warning", members, lambda member: member.warnings),
        *_member_remarks("assumption", members, lambda member: member.assumptions),
    ]
    return Grid(["id", "kind", "text"], rows)


def _job_remarks(kind: str, texts: Iterable[str]) -> list[list[Cell]]:
    return [[None, kind, text] for text in texts]


def _member_remarks(
    kind: str, members: Sequence[MemberResult], remarks_of: Callable[[MemberResult], Iterable[str]]
) -> list[list[Cell]]:
    """What holds for every one of several members is said once, of the job."""
    shared = []
    if len(members) > 1:
        counts = Counter(text for member in members for text in remarks_of(member))
        shared = [text for text, count in counts.items() if count == len(members)]

    rows = _job_remarks(kind, shared)
    for member in members:
        rows += [[member.id, kind, text] for text in remarks_of(member) if text not in shared]
    return rows


def _columns_read_grid(result: Result) -> Grid:
    rows: list[list[Cell]] = [
        [reading.file, reading.sheet, column.column, column.header, column.meaning]
        for reading in result.readings
        for column in reading.columns
    ]
    return Grid(["file", "sheet", "column", "header", "read as"], rows)
