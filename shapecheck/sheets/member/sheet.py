"""The sheets of one member: on one page, or with all its working."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from shapecheck.calc import Step
from shapecheck.results.job import CheckResult, MemberResult, Sizing, linear_weight
from shapecheck.sheets.member.inputs import MemberInputs, ratio_text
from shapecheck.sheets.member.stated import Stated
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
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import (
    PALE_RED,
    RED,
    Badge,
    RatioBar,
    Rich,
    Span,
    amount,
    bold,
    clipped,
    joined,
    muted,
)
from shapecheck.sheets.typeset.typesetter import Typesetter
from shapecheck.sheets.typeset.working import Steps
from shapecheck.units import SPAN, System, format_number, format_ratio
from shapecheck.words import counted

_LEAST_SCALE = 0.7
_LETTERS_IN_HALF_A_LINE = 62
_MOST_COLUMNS_BESIDE = 7  # in a table of forces that stands beside the sketch


def member_title(member: MemberResult) -> str:
    return " – ".join(clipped(name) for name in (member.name, member.shape_label) if name)


def where(check: CheckResult, system: System) -> str:
    station = "" if check.station is None else f"at {amount(check.station, SPAN, system)}"
    return ", ".join(part for part in (clipped(check.combo or ""), station) if part)


def _limit_state(check: CheckResult) -> str:
    return "" if check.limit_state == check.title else check.limit_state or ""


@dataclass(frozen=True)
class MemberSheet:
    member: MemberResult  # with its steps
    system: System
    stated: Stated

    def full(self, setter: Typesetter, width: float) -> Iterator[Strip]:
        inputs = MemberInputs(self.member, self.system, self.stated)
        yield from strips_of(self._overview(inputs, full=True), setter, width)
        for number, (check, steps) in enumerate(self.member.fresh_steps(), 1):
            yield from strips_of(self._working(inputs, check, steps, f"{number}.  {check.title}"), setter, width)

    def page(self, setter: Typesetter, width: float, height: float) -> list[Strip]:
        """As much of the governing check's working as there is room for. Nothing else is ever left out."""
        inputs = MemberInputs(self.member, self.system, self.stated)
        check = self.member.governing
        steps = check.working.steps if check and check.working else ()

        def ending(count: int, width: float) -> list[Strip]:
            if check is None or not steps:
                return []
            title = f"Governing check: {check.title[:1].lower()}{check.title[1:]}"
            title += f" (the last {count} of {len(steps)} steps)" * (1 < count < len(steps))
            return list(strips_of(self._working(inputs, check, steps[-count:], title, headings=False), setter, width))

        strips = list(strips_of(self._overview(inputs, full=False), setter, width))
        room = height - height_of(strips)
        fitting = ending(1, width)
        if height_of(fitting) > room:
            scale = height / height_of(strips + fitting)
            if scale < _LEAST_SCALE:
                return strips + fitting
            wider = [*strips_of(self._overview(inputs, full=False), setter, width / scale), *ending(1, width / scale)]
            return [shrunk(wider, width, height)]
        fits = 1
        too_many = len(steps) + 1
        while too_many - fits > 1:
            if height_of(tried := ending(count := (fits + too_many) // 2, width)) <= room:
                fitting = tried
                fits = count
            else:
                too_many = count
        return strips + fitting

    def _overview(self, inputs: MemberInputs, *, full: bool) -> Iterator[Block]:
        member = self.member
        check = self.member.governing
        ratio = (
            (muted("Ratio "), bold(format_ratio(check.ratio), None if check.passes else RED), "   ") if check else ""
        )
        status = Badge(member.status) if member.loaded or member.status != "pass" else muted("Strengths only")
        yield Heading(member_title(member), 1, (ratio, status))
        if member.note:
            yield Paragraph(Span(member.note_under_name, "italic"))
        if member.status == "fail":
            over = [f"{c.title}: ratio {format_ratio(c.ratio)} > 1." for c in member.checks.values() if not c.passes]
            yield Notice("This member fails", [*over, *member.failures], "fail")
        if member.unchecked:
            yield Notice("Not checked: this member cannot be taken to pass", member.unchecked)
        if member.hinges_on:
            yield Notice("This pass hinges on what was assumed", member.hinge_sentences)
        given: list[Block] = [Heading("Inputs", 3), inputs.table(), *inputs.loads()]
        given += inputs.properties(3) if member.beam else ()  # a beam has few inputs, and so room here
        forces = list(inputs.forces())
        if all(len(block.columns) <= _MOST_COLUMNS_BESIDE for block in forces if isinstance(block, Table)):
            given = given + forces
            forces = []
        if member.section:
            size = 84 if member.beam else 100
            figure = Figure(sketch(member.section, self.system, size), sketch_caption(self.system))
            yield Beside([given, [figure]], [1.75, 1], gap=8)
        else:
            yield from given
        yield from forces
        yield from self._results(linked=full)
        if member.warnings:
            yield Notice(counted(len(member.warnings), "warning"), member.warnings)
        yield from () if member.beam else inputs.properties(5)
        if assumed := member.assumptions:
            lines = list(accumulate(1 + len(text) // _LETTERS_IN_HALF_A_LINE for text in assumed))
            half = bisect_left(lines, lines[-1] / 2) + 1
            halves = [[Bullets(part, size=7.8)] for part in (assumed[:half], assumed[half:])]
            yield Heading("Assumptions", 3)
            yield Beside(halves, gap=10, before=3) if len(assumed) > 5 else Bullets(assumed, size=7.8)
        if member.sizing:
            yield from self._sizing(member.sizing)
        if member.beam is not None:
            from shapecheck.sheets.beam.sheet import beam_blocks

            yield from beam_blocks(member, self.system, "full" if full else "page")

    def _anchor(self, check: CheckResult) -> str:
        return f"check {check.name} of {self.member.id}"

    def _results(self, *, linked: bool) -> Iterator[Block]:
        member = self.member
        system = self.system
        if not member.checks:
            return
        governing = member.governing
        located = any(where(check, system) for check in member.checks.values())
        rows = []
        for number, check in enumerate(member.checks.values(), 1):
            required, available = (text.replace(" ", "\u00a0") for text in check.strengths(system, 3))
            status = "pass" if check.passes else "fail"
            name = f"{number}.\u00a0{check.title}" if linked else check.title
            if member.loaded:
                place = [where(check, system) if located else _limit_state(check)]
                verdict = [
                    ratio_text(check.ratio),
                    RatioBar(check.ratio, status, 40),
                    Badge(status),
                ]
                cells = [name, check.equation or "", *place, required, available, *verdict]
            else:
                cells = [name, check.equation or "", check.limit_state or "", available]
            link = self._anchor(check) if linked else None
            rows.append(TableRow(cells, check is governing, None if check.passes else PALE_RED, link=link))
        columns = [Column("Check", grow=True), Column("Equation")]
        if member.loaded:
            columns += [Column("Combination" if located else "Limit state", grow=True)]
            columns += [*(Column(name, "right") for name in ("Required", "Available", "Ratio")), Column(), Column()]
        else:
            columns += [Column("Limit state", grow=True), Column("Available", "right")]
        state = governing and (governing.limit_state or governing.title)
        yield Heading("Results", 3, muted(f"Governed by {state[:1].lower()}{state[1:]}" if state else ""))
        yield Table(columns, rows)

    def _sizing(self, sizing: Sizing) -> Iterator[Block]:
        yield Heading("Sizing", 3, muted(f"{counted(sizing.searched, 'shape')} tried"))
        if said := " ".join(filter(None, (sizing.terms, sizing.stopped_by))):
            yield Paragraph(said, keep=not sizing.stopped_by)
        titles = {name: check.title for name, check in self.member.checks.items()}
        rows = [
            TableRow(
                [
                    each.shape_label,
                    format_number(linear_weight(each.weight, self.system)),
                    format_ratio(each.ratio),
                    titles.get(each.governs or "") or (each.governs or "").replace("_", " "),
                ],
                strong=each.shape == self.member.shape,
            )
            for each in sizing.candidates
        ]
        weight = Column(f"Weight, {'lb/ft' if self.system == 'us' else 'kg/m'}", "right")
        if rows:
            yield Table(
                [Column("Lightest that pass"), weight, Column("Ratio", "right"), Column("Governs")], rows, stretch=False
            )

    def _working(
        self, inputs: MemberInputs, check: CheckResult, steps: Sequence[Step], title: str, *, headings: bool = True
    ) -> Iterator[Block]:
        verdict: Rich = ""
        if self.member.loaded:
            limit = "≤ 1.0" if check.passes else "> 1.0"
            verdict = (bold(limit, None if check.passes else RED), "   ", Badge("pass" if check.passes else "fail"))
        elif steps and steps[-1].symbol == "ratio":
            steps = steps[:-1]
        yield Heading(title, 2, where(check, self.system), anchor=self._anchor(check))
        given = inputs.of_check(check) if self.member.loaded else []
        if headings and check.working and len(steps) < len(check.working.steps) - (not self.member.loaded):
            given = joined(".   ", [given, muted("Other values are as found above.")])
        if given:
            yield Paragraph(given, keep=True)
        yield Continued(title, [Steps(steps, headings, verdict)])
