"""The sheets of one member: on one page, or with all its working."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate

from shapecheck.calc import Step
from shapecheck.results.check import CheckResult
from shapecheck.results.member import MemberResult
from shapecheck.results.tables import check_rows
from shapecheck.sheets.kinds import sheet_of_kind
from shapecheck.sheets.member import braces, plates
from shapecheck.sheets.member.inputs import InputTables
from shapecheck.sheets.member.results import check_anchor, results, sizing_in_brief, sizing_results
from shapecheck.sheets.shape.sketch import sketch, sketch_caption
from shapecheck.sheets.typeset.blocks import (
    Beside,
    Block,
    Bullets,
    Continued,
    Figure,
    Heading,
    Notice,
    Paragraph,
    Strip,
    height_of,
    shrunk,
    strips_of,
)
from shapecheck.sheets.typeset.tables import Table
from shapecheck.sheets.typeset.text import RED, Badge, Rich, Span, bold, clipped, joined, muted
from shapecheck.sheets.typeset.typesetter import Typesetter
from shapecheck.sheets.typeset.working import Steps
from shapecheck.sheets.wording import where
from shapecheck.units import System, format_ratio
from shapecheck.words import counted, uncapitalized

_LEAST_SCALE = 0.7
_LETTERS_IN_HALF_A_LINE = 62
_MOST_COLUMNS_BESIDE = 7  # in a table of forces that stands beside the sketch
_MOST_IN_ONE_COLUMN = 5  # assumptions
_SMALL_TYPE = 7.8


def member_title(member: MemberResult) -> str:
    return " – ".join(clipped(name) for name in (member.name, member.designation) if name)


class MemberSheet:
    """The member comes with its working."""

    def __init__(self, member: MemberResult, system: System) -> None:
        self._member = member
        self._system = system
        self._inputs = InputTables(member, system)
        self._of_kind = sheet_of_kind(member)
        self._places = {row.key: where(row) for row in check_rows(member, system)}

    def full(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        yield from strips_of(self._overview(in_full=True), setter, width)
        for number, (check, steps) in enumerate(self._member.fresh_steps(), 1):
            yield from strips_of(self._working(check, steps, f"{number}.  {check.title}"), setter, width)
        if self._member.braces:
            heading = Heading(braces.TITLE, 2, "Appendix 6")
            blocks = Continued(braces.TITLE, list(braces.in_full(self._member.braces, self._system)))
            yield from strips_of([heading, blocks], setter, width)

    def page(self, setter: Typesetter, width: float, height: float) -> list[Strip]:
        """As much of the governing check's working as there is room for. Nothing else is ever left out."""
        overview = list(strips_of(self._overview(in_full=False), setter, width))
        room = height - height_of(overview)
        ending = self._last_steps(1, setter, width)
        if height_of(ending) <= room:
            return overview + self._as_many_steps_as_fit(ending, setter, width, room)

        scale = height / height_of(overview + ending)
        if scale < _LEAST_SCALE:
            return overview + ending
        wider = width / scale
        strips = [*strips_of(self._overview(in_full=False), setter, wider), *self._last_steps(1, setter, wider)]
        return [shrunk(strips, width, height)]

    @property
    def _governing_steps(self) -> Sequence[Step]:
        check = self._member.governing
        return check.working.steps if check and check.working else ()

    def _as_many_steps_as_fit(
        self, one_step: list[Strip], setter: Typesetter, width: float, room: float
    ) -> list[Strip]:
        """By bisection."""
        fitting = one_step
        fits = 1
        too_many = len(self._governing_steps) + 1
        while too_many - fits > 1:
            count = (fits + too_many) // 2
            tried = self._last_steps(count, setter, width)
            if height_of(tried) <= room:
                fitting = tried
                fits = count
            else:
                too_many = count
        return fitting

    def _last_steps(self, count: int, setter: Typesetter, width: float) -> list[Strip]:
        check = self._member.governing
        steps = self._governing_steps
        if check is None or not steps:
            return []
        title = f"Governing check: {uncapitalized(check.title)}"
        if 1 < count < len(steps):
            title += f" (the last {count} of {len(steps)} steps)"
        return list(strips_of(self._working(check, steps[-count:], title, headings=False), setter, width))

    def _overview(self, *, in_full: bool) -> Iterator[Block]:
        member = self._member
        yield self._heading()
        if member.note:
            yield Paragraph(Span(member.note_under_name, "italic"))
        yield from self._notices()
        yield from self._inputs_beside_the_sketch()
        yield from results(member, self._system, linked=in_full)
        yield from plates.anchor_loads(member)
        if member.warnings:
            yield Notice(counted(len(member.warnings), "warning"), member.warnings)
        if not member.is_analysed:
            yield from self._inputs.properties(5)
        if member.assumptions:
            yield Heading("Assumptions", 3)
            yield _in_one_or_two_columns(member.assumptions)
        if member.sizing and in_full:
            yield from sizing_results(member, member.sizing, self._system)
        elif member.sizing:
            yield sizing_in_brief(member, member.sizing, self._system)
        yield from self._of_kind.analysis(member, self._system, in_full=in_full)
        if member.braces and not in_full:
            yield braces.in_brief(member.braces, self._system)

    def _heading(self) -> Heading:
        member = self._member
        ratio: Rich = ""
        if check := member.governing:
            ratio = (muted("Ratio "), bold(format_ratio(check.ratio), None if check.passes else RED), "   ")
        status = muted("Strengths only") if member.lists_strengths else Badge(member.status)
        return Heading(member_title(member), 1, (ratio, status))

    def _notices(self) -> Iterator[Block]:
        member = self._member
        if member.status == "fail":
            failing = (check for check in member.checks.values() if not check.passes)
            ratios = [f"{check.title}: ratio {format_ratio(check.ratio)} > 1." for check in failing]
            yield Notice("This member fails", [*ratios, *member.failures], "fail")
        if member.unchecked:
            yield Notice("Not checked: this member cannot be taken to pass", member.unchecked)
        if member.hinges_on:
            yield Notice("This pass hinges on what was assumed", member.hinge_sentences)

    def _inputs_beside_the_sketch(self) -> Iterator[Block]:
        member = self._member
        beside: list[Block] = [Heading("Inputs", 3), self._inputs.table(), *self._of_kind.inputs(member, self._system)]
        if member.is_analysed:  # it has few inputs, and so room here
            beside += self._inputs.properties(3)
        forces = list(self._inputs.forces())
        are_narrow = all(len(block.columns) <= _MOST_COLUMNS_BESIDE for block in forces if isinstance(block, Table))
        if are_narrow:
            beside += forces

        if member.section:
            size = 84 if member.is_analysed else 100
            drawing = sketch(member.section, self._system, size, is_filled=self._inputs.has_fill)
            figure = Figure(drawing, sketch_caption(self._system))
            yield Beside([beside, [figure, *plates.inputs(member)]], [1.75, 1], gap=8)
        else:
            yield from beside
        if not are_narrow:
            yield from forces

    def _working(
        self, check: CheckResult, steps: Sequence[Step], title: str, *, headings: bool = True
    ) -> Iterator[Block]:
        member = self._member
        leaves_some_out = check.working is not None and len(steps) < len(check.working.steps)
        verdict: Rich = ""
        givens: list[Rich] = []
        if member.has_forces:
            limit = bold("≤ 1.0") if check.passes else bold("> 1.0", RED)
            verdict = (limit, "   ", Badge("pass" if check.passes else "fail"))
            givens = self._inputs.of_check(check)
        elif steps and steps[-1].symbol == "ratio":
            steps = steps[:-1]
        if headings and leaves_some_out:
            givens = joined(".   ", [givens, muted("Other values are as found above.")])

        yield Heading(title, 2, self._places[check.name], anchor=check_anchor(member, check.name))
        if givens:
            yield Paragraph(givens, keep=True)
        yield Continued(title, [Steps(steps, headings, verdict)])


def _in_one_or_two_columns(texts: Sequence[str]) -> Block:
    if len(texts) <= _MOST_IN_ONE_COLUMN:
        return Bullets(texts, size=_SMALL_TYPE)
    lines_so_far = list(accumulate(1 + len(text) // _LETTERS_IN_HALF_A_LINE for text in texts))
    half = bisect_left(lines_so_far, lines_so_far[-1] / 2) + 1
    columns = [[Bullets(texts[:half], size=_SMALL_TYPE)], [Bullets(texts[half:], size=_SMALL_TYPE)]]
    return Beside(columns, gap=10, before=3)
