"""The tables of results, in an engineer's words. The terminal, the page and the PDF each lay these rows out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shapecheck.job.designation import designation
from shapecheck.results.check import CheckResult
from shapecheck.results.member import MemberResult, Status
from shapecheck.results.weights import linear_weight
from shapecheck.units import SPAN, STRESS, System, format_number, format_quantity, format_ratio


class ColumnHeading(NamedTuple):
    words: str
    is_over_numbers: bool = False


HEADINGS = {
    "name": ColumnHeading("Member"),
    "shape": ColumnHeading("Shape"),
    "material": ColumnHeading("Grade"),
    "group": ColumnHeading("Group"),
    "governs": ColumnHeading("Governing check"),
    "title": ColumnHeading("Check"),
    "limit_state": ColumnHeading("Limit state"),
    "equation": ColumnHeading("Equation"),
    "combo": ColumnHeading("Combination"),
    "station": ColumnHeading("At", is_over_numbers=True),
    "required": ColumnHeading("Required", is_over_numbers=True),
    "available": ColumnHeading("Available", is_over_numbers=True),
    "weight": ColumnHeading("Weight", is_over_numbers=True),
    "shown_ratio": ColumnHeading("Ratio", is_over_numbers=True),
    "status": ColumnHeading("Status"),
}
"""By the attribute of a row that fills the column. A cell with nothing to say is empty text."""


@dataclass(frozen=True)
class CheckRow:
    """Of a member without forces only the available strength is given."""

    key: str  # the check's name in the JSON
    title: str
    limit_state: str
    equation: str
    combo: str
    station: str
    required: str
    available: str
    ratio: float
    shown_ratio: str
    status: Status | None
    governs: bool


@dataclass(frozen=True)
class MemberRow:
    name: str
    shape: str
    material: str
    group: str
    governs: str
    equation: str
    combo: str
    ratio: float | None
    shown_ratio: str
    status: Status


@dataclass(frozen=True)
class CandidateRow:
    key: str  # the shape's name
    shape: str
    weight: str  # without its unit
    governs: str
    shown_ratio: str
    is_chosen: bool


def check_rows(member: MemberResult, system: System, digits: int = 4) -> list[CheckRow]:
    return [_check_row(member, check, system, digits) for check in member.checks.values()]


def _check_row(member: MemberResult, check: CheckResult, system: System, digits: int) -> CheckRow:
    required, available = check.strengths(system, digits)
    status: Status = "pass" if check.passes else "fail"
    return CheckRow(
        key=check.name,
        title=check.title,
        limit_state=check.limit_state or "",
        equation=check.equation or "",
        combo=check.combo or "",
        station="" if check.station is None else format_quantity(check.station, SPAN, system, 4, trim=True),
        required=required if member.has_forces else "",
        available=available,
        ratio=check.ratio,
        shown_ratio=format_ratio(check.ratio) if member.has_forces else "",
        status=status if member.has_forces else None,
        governs=check.name == member.governs,
    )


def member_row(member: MemberResult, system: System) -> MemberRow:
    check = member.governing
    return MemberRow(
        name=member.name,
        shape=member.designation,
        material=material(member, system),
        group=member.group or "",
        governs=check.title if check else "",
        equation=(check.equation or "") if check else "",
        combo=(check.combo or "") if check else "",
        ratio=check.ratio if check else None,
        shown_ratio=format_ratio(check.ratio) if check else "",
        status=member.status,
    )


def material(member: MemberResult, system: System) -> str:
    if member.grade or member.Fy is None:
        return member.grade or ""
    return f"Fy = {format_quantity(member.Fy, STRESS, system, trim=True)}"


def candidate_rows(member: MemberResult, system: System) -> list[CandidateRow]:
    """The lightest shapes that pass, of a member that was sized."""
    return [
        CandidateRow(
            key=candidate.shape,
            shape=designation(candidate.shape_label, candidate.studs, candidate.camber, system),
            weight=format_number(linear_weight(candidate.weight, system)),
            governs=candidate.governs_title,
            shown_ratio=format_ratio(candidate.ratio),
            is_chosen=candidate.shape == member.shape,
        )
        for candidate in (member.sizing.candidates if member.sizing else ())
    ]


def names_by_remark(remarks: Iterable[tuple[str, Sequence[str]]]) -> dict[str, list[str]]:
    """From each member's name and remarks to each remark with the members that it is about."""
    names: dict[str, list[str]] = defaultdict(list)
    for name, texts in remarks:
        for text in texts:
            names[text].append(name)
    return names
