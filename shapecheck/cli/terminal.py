"""A job's result in the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich import box
from rich.console import Console
from rich.markup import escape
from rich.table import Column, Table
from rich.text import Text

from shapecheck.calc import Step
from shapecheck.calc.notation import as_text, conditions_notation, step_notation
from shapecheck.cli.common import printable
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.tables import HEADINGS, ColumnHeading, candidate_rows, check_rows, member_row, names_by_remark
from shapecheck.results.take_down import KEY, take_downs
from shapecheck.results.verdicts import by_assumption, verdict_line
from shapecheck.results.weights import linear_weight_unit, total_weight, weight_unit
from shapecheck.units import STRESS, System, format_number, format_quantity
from shapecheck.words import some_of

MOST_LISTED = 60
_WORST_LISTED = 25
_MOST_REMARKS = 20
_MOST_NAMED = 4
_WIDEST_LINE = 120
_HINGE = "bold yellow"
_STYLES = {"pass": "green", "fail": "bold red", "unchecked": "bold yellow"}
_SEVERITY = {"fail": 0, "unchecked": 1, "pass": 2}

_OF_A_MEMBER = ("name", "shape", "governs", "equation", "combo", "shown_ratio", "status")
_OF_A_CHECK = ("title", "required", "available", "equation", "combo", "station", "shown_ratio", "status")

_Columns = dict[ColumnHeading, list[Text]]


class _RemarkKind(NamedTuple):
    label: str
    style: str
    attribute: str  # of a member


_REMARK_KINDS = (
    _RemarkKind("Plate", "", "plates"),
    _RemarkKind("Fails", "red", "failures"),
    _RemarkKind("Unchecked", "yellow", "unchecked"),
    _RemarkKind("Warning", "yellow", "warnings"),
)


class Terminal:
    """With `every`, no list is cut short and the assumptions are shown."""

    def __init__(self, console: Console, *, steps: bool, every: bool) -> None:
        self._console = console
        self._steps = steps
        self._every = every

    def show(self, result: Result) -> None:
        basis = f"{result.code}, {result.method}"
        self._line(f"{result.title}: {basis}" if result.title else basis, "bold")
        for reading in result.readings:
            self._say(str(reading), "dim")
        if self._steps or len(result.members) == 1:
            for member in result.members:
                self._show_member(member, result.units)
        if self._steps:
            self._show_take_downs(result)
        if len(result.members) > 1:
            self._show_summary(result)
        for name in result.sections:
            self._say(f"Section {name} is analysed: see --pdf or --json.")
        self._show_remarks_on_the_job(result)
        if any(member.sizing for member in result.members) and result.weight:
            self._say(_total_weight(result))
        self._console.print(Text.assemble(_verdict(result.status), f": {verdict_line(result)}"))

    def _show_remarks_on_the_job(self, result: Result) -> None:
        if self._steps or self._every:
            for text in result.assumptions:
                self._say(f"Assumed: {text}", "dim")
        elif any(member.assumptions and member.has_forces for member in result.members):
            self._say("The assumptions on which no verdict hinges are in --steps, --pdf and --json.", "dim")
        for text in result.warnings:
            self._say(f"Warning: {text}", "yellow")

    def _show_take_downs(self, result: Result) -> None:
        stacks = list(take_downs(result.members, result.units))
        for stack in stacks:
            self._console.print()
            self._line(stack.title, "bold")
            lines = [line for story in stack.stories for line in story.lines]
            columns = {}
            for heading, cells in zip(stack.headings, zip(*lines, strict=True), strict=True):
                words = f"{printable(heading.words)}\n{heading.unit}".strip()
                columns[ColumnHeading(escape(words), heading.is_over_numbers)] = list(map(_plain, cells))
            self._table(columns)
        if stacks:
            self._say(KEY, "dim")

    def _show_summary(self, result: Result) -> None:
        listed: Sequence[MemberResult] = result.members
        if len(listed) > MOST_LISTED and not self._every:
            listed = sorted(listed, key=lambda member: (_SEVERITY[member.status], -(member.ratio or 0)))[:_WORST_LISTED]
            self._say(
                f"The worst {len(listed)} of {len(result.members):,} members; --all, --xlsx or --csv gives them all."
            )
        columns = _columns([member_row(member, result.units) for member in listed], _OF_A_MEMBER)
        columns[ColumnHeading("Hinges on")] = [Text(_hinge_fields(member), _HINGE) for member in listed]
        columns[ColumnHeading("Next lightest")] = [_plain(_next_lightest(member, result.units)) for member in listed]
        self._table(columns)

        for hinging in by_assumption(result.members):
            most = len(hinging.members) if self._every else _MOST_NAMED
            self._say(f"{hinging.sentence(most)} {hinging.assumption.mend}", _HINGE)
        for kind in _REMARK_KINDS:
            self._show_remarks_on_members(kind, result.members)

    def _show_remarks_on_members(self, kind: _RemarkKind, members: Sequence[MemberResult]) -> None:
        remarks = list(names_by_remark((member.name, getattr(member, kind.attribute)) for member in members).items())
        shown = remarks if self._every else remarks[:_MOST_REMARKS]
        for text, names in shown:
            self._say(f"{kind.label} ({some_of(names, _MOST_NAMED)}): {text}", kind.style)
        if len(remarks) > len(shown):
            self._say(f"{kind.label}: {len(remarks) - len(shown):,} more; --all gives them.", kind.style)

    def _show_member(self, member: MemberResult, system: System) -> None:
        Fy = f"Fy = {format_quantity(member.Fy, STRESS, system, trim=True)}" if member.Fy else None
        self._console.print()
        self._line(f"{member.name}: {', '.join(filter(None, (member.designation, member.grade, Fy)))}", "bold")
        if self._steps:
            self._show_working(member)
        self._table(_columns(check_rows(member, system), _OF_A_CHECK))
        for sentence in member.hinges_with_mends:
            self._say(sentence, _HINGE)
        self._show_sizing(member, system)
        for kind in _REMARK_KINDS:
            for text in getattr(member, kind.attribute):
                self._say(f"{kind.label}: {text}", kind.style)
        # A list of strengths has no verdict to hinge, so all that it rests on is shown.
        if self._steps or self._every or not member.has_forces:
            for text in member.assumptions:
                self._say(f"Assumed: {text}", "dim")

    def _show_sizing(self, member: MemberResult, system: System) -> None:
        if member.sizing is None:
            return
        candidates = candidate_rows(member, system)
        unit = linear_weight_unit(system)
        columns = {
            ColumnHeading(f"Lightest of {member.sizing.searched}"): [
                _plain(candidate.shape) for candidate in candidates
            ],
            HEADINGS["weight"]: [_plain(f"{candidate.weight} {unit}") for candidate in candidates],
        }
        self._table(columns | _columns(candidates, ("governs", "shown_ratio")))
        if member.sizing.terms:
            self._say(member.sizing.terms)

    def _show_working(self, member: MemberResult) -> None:
        for check, steps in member.fresh_steps():
            combo = f" ({check.combo})" if check.combo else ""
            self._line(f"\n{check.title}{combo}", "bold underline")
            heading = None
            for step in steps:
                if step.heading and step.heading != heading:
                    self._line(f" {step.heading.section} {step.heading.title}", "bold")
                heading = step.heading
                for line in _step_lines(step, self._console.width):
                    self._console.print(line, soft_wrap=True)

    def _table(self, columns: _Columns) -> None:
        """Columns that are blank throughout are left out."""
        filled = {heading: cells for heading, cells in columns.items() if any(cells)}
        if not filled:
            return
        headers = [
            Column(heading.words, justify="right" if heading.is_over_numbers else "left", overflow="fold")
            for heading in filled
        ]
        table = Table(*headers, box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
        for cells in zip(*filled.values(), strict=True):
            table.add_row(*cells)
        self._console.print(table)

    def _line(self, text: str, style: str) -> None:
        self._console.print(Text(printable(text), style))

    def _say(self, text: str, style: str = "") -> None:
        """Its line breaks are kept."""
        self._console.print(Text("\n".join(map(printable, text.split("\n"))), style))


def _columns(rows: Sequence[object], attributes: Sequence[str]) -> _Columns:
    """Of rows of the shared tables of results."""
    columns = {}
    for attribute in attributes:
        as_cell = _verdict if attribute == "status" else _plain
        columns[HEADINGS[attribute]] = [as_cell(getattr(row, attribute) or "") for row in rows]
    return columns


def _plain(text: str) -> Text:
    return Text(printable(text))


def _verdict(status: str) -> Text:
    return Text(status.upper(), _STYLES.get(status, ""))


def _hinge_fields(member: MemberResult) -> str:
    """By the names that --confirm takes."""
    return ", ".join(dict.fromkeys(hinge.field for hinge in member.hinges_on))


def _next_lightest(member: MemberResult, system: System) -> str:
    return ", ".join(f"{row.shape} ({row.shown_ratio})" for row in candidate_rows(member, system)[1:4])


def _total_weight(result: Result) -> str:
    text = f"Total weight {format_number(total_weight(result.weight, result.units))} {weight_unit(result.units)}"
    if lengthless := sum(member.weight is None for member in result.members):
        text += f", without {lengthless} that have no length L"
    return f"{text}."


def _step_lines(step: Step, width: int) -> Iterator[Text]:
    reasons = " and ".join(map(as_text, conditions_notation(step)))
    if lead := ", as ".join(filter(None, (step.note, reasons))):
        yield Text(f"   {printable(lead)}", "dim")
    sides = [as_text(side) for side in step_notation(step)]
    if not sides:
        return
    cited = f"   ({step.equation})" if step.equation else ""
    line = f"     {' = '.join(sides)}"
    if len(line + cited) > min(width, _WIDEST_LINE):
        symbol, *others = sides
        under_the_first_sign = f"\n     {' ' * len(symbol)} = "
        line = f"     {symbol} = {under_the_first_sign.join(others)}"
    yield Text.assemble(line, (cited, "cyan"))
