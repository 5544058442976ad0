"""The load take-down of each stack of stories, as the terminal and the PDF both show it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from shapecheck.codes.asce7.cases import CASE_KINDS
from shapecheck.job.member import InStack
from shapecheck.results.column import ColumnResult
from shapecheck.results.member import MemberResult
from shapecheck.units import FLOOR_AREA, FORCE, SPAN, Kind, System, format_number, format_ratio

KEY = (
    "Loads are unfactored. “Adds” is the floor at the story's top, with any own weight. The area, floors and factor "
    "are those of case L, or of Lr where there is no L; mixed occupancies count their floors apart, and the "
    "factor is their mean. "
    "Pr is the factored force in the combination that governs."
)


class Heading(NamedTuple):
    words: str
    unit: str = ""
    is_over_numbers: bool = True


class StoryLines(NamedTuple):
    member: MemberResult
    lines: list[list[str]]  # what it adds; the sum at its base; and that sum reduced, if it is


class TakeDown(NamedTuple):
    column: str
    headings: list[Heading]
    stories: list[StoryLines]  # from the top down

    @property
    def title(self) -> str:
        return f"Column {self.column}: load take-down"


class _Story(NamedTuple):
    member: MemberResult
    column: ColumnResult
    place: InStack


def take_downs(members: Iterable[MemberResult], system: System) -> Iterator[TakeDown]:
    stacks: dict[str, list[_Story]] = defaultdict(list)
    for member in members:
        if isinstance(member.of_kind, ColumnResult) and member.of_kind.story is not None:
            stacks[member.of_kind.story.column].append(_Story(member, member.of_kind, member.of_kind.story))
    for name, stories in stacks.items():
        yield _take_down(name, stories, system)


def _take_down(name: str, stories: Sequence[_Story], system: System) -> TakeDown:
    present = dict.fromkeys(case for story in stories for case in story.column.by_case)
    cases = sorted(present, key=lambda case: CASE_KINDS.index(case) if case in CASE_KINDS else len(CASE_KINDS))
    is_reduced = any(story.member.live_reduction for story in stories)
    force = FORCE.label(system)
    of_reduction = [Heading("Area", FLOOR_AREA.label(system)), Heading("Floors"), Heading("Factor")]
    headings = [
        Heading("Story", is_over_numbers=False),
        Heading("Height", SPAN.label(system)),
        Heading("Shape", is_over_numbers=False),
        Heading("Load", is_over_numbers=False),
        *(Heading(case, force) for case in cases),
        *(of_reduction if is_reduced else ()),
        Heading("Pr", force),
        Heading("Ratio"),
    ]
    lines = [StoryLines(story.member, _lines(story, cases, is_reduced, system)) for story in stories]
    return TakeDown(name, headings, lines)


def _lines(story: _Story, cases: Sequence[str], shows_reduction: bool, system: System) -> list[list[str]]:
    member = story.member
    loads = story.column.by_case

    def forces(which: str) -> list[str]:
        return [_number(getattr(loads[case], which) if case in loads else 0.0, FORCE, system) for case in cases]

    height = format_number((member.length or 0.0) / SPAN.size(system), 4, trim=True)
    lines = [
        [story.place.name, height, member.shape_label, "Adds", *forces("added")],
        ["", "", "", "At base", *forces("unreduced")],
    ]
    if any(load.reduced != load.unreduced for load in loads.values()):
        lines.append(["", "", "", "Reduced", *forces("reduced")])

    outcome = [
        *(_of_reduction(member, system) if shows_reduction else ()),
        _number(_governing_force(member), FORCE, system),
        "–" if member.ratio is None else format_ratio(member.ratio),
    ]
    *upper, last = lines
    return [*([*line, *[""] * len(outcome)] for line in upper), [*last, *outcome]]


def _of_reduction(member: MemberResult, system: System) -> list[str]:
    reduction = member.live_reduction
    if reduction is None:
        return ["–", "–", "–"]
    floors = {load.occupancy: str(load.floors) for load in reduction.loads if load.case == "L" and load.area}
    counted = " + ".join(floors.values()) or "–"
    return [_number(reduction.area, FLOOR_AREA, system), counted, f"{reduction.factor:.3f}"]


def _governing_force(member: MemberResult) -> float:
    """In the row of the highest ratio. A deflection has no row, so the next check's stands in."""
    by_ratio = sorted(member.checks.values(), key=lambda check: -check.ratio)
    return next((check.inputs["P"] for check in by_ratio if "P" in check.inputs), 0.0)


def _number(value: float, kind: Kind, system: System) -> str:
    shown = value / kind.size(system)
    if abs(shown) < 1e-9:
        return "–"
    return f"{shown:,.0f}" if kind is FLOOR_AREA and system == "us" else f"{shown:,.1f}"
