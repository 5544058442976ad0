"""A job's result in the terminal."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from shapecheck.calc import Step
from shapecheck.calc.notation import as_text, conditions_notation, step_notation
from shapecheck.cli.common import printable
from shapecheck.results.job import MemberResult, Result, linear_weight, total_weight
from shapecheck.results.verdicts import by_assumption, verdict_line
from shapecheck.units import SPAN, STRESS, System, format_number, format_quantity, format_ratio

MOST_LISTED = 60
_WORST_LISTED = 25
_MOST_REMARKS = 20
_MOST_NAMED = 4
_HINGE = "bold yellow"
_WIDEST_LINE = 120
_STYLES = {"pass": "green", "fail": "bold red", "unchecked": "bold yellow"}
_SEVERITY = {"fail": 0, "unchecked": 1, "pass": 2}


def show_result(console: Console, result: Result, *, steps: bool, every: bool) -> None:
    title = result.job.spec.project.name or result.job.name
    console.print(Text(printable(f"{title + ': ' if title else ''}{result.code}, {result.method}"), "bold"))
    for reading in result.readings:
        _say(console, str(reading), "dim")
    if steps or len(result.members) == 1:
        for member in result.members:
            show_member(console, member, result.units, steps=steps, every=every)
    if len(result.members) > 1:
        _show_summary(console, result, every=every)
    for name in result.sections:
        _say(console, f"Section {name} is analysed: see --pdf or --json.")
    for text in result.assumptions if steps or every else ():
        _say(console, f"Assumed: {text}", "dim")
    if not (steps or every) and any(member.assumptions and member.loaded for member in result.members):
        _say(console, "The assumptions on which no verdict hinges are in --steps, --pdf and --json.", "dim")
    for text in result.warnings:
        _say(console, f"Warning: {text}", "yellow")
    if any(member.sizing for member in result.members) and result.weight:
        unit = "lb" if result.units == "us" else "kg"
        lengthless = sum(member.weight is None for member in result.members)
        without = f", without {lengthless} that have no length L" if lengthless else ""
        _say(console, f"Total weight {format_number(total_weight(result.weight, result.units))} {unit}{without}.")
    console.print(Text.assemble(_verdict(result.status), f": {verdict_line(result)}"))


def _show_summary(console: Console, result: Result, *, every: bool) -> None:
    listed: Sequence[MemberResult] = result.members
    if len(listed) > MOST_LISTED and not every:
        listed = sorted(listed, key=lambda member: (_SEVERITY[member.status], -(member.ratio or 0)))[:_WORST_LISTED]
        _say(
            console,
            f"The worst {len(listed)} of {len(result.members):,} members; --all, --xlsx or --csv gives them all.",
        )
    rows = [
        {
            "Member": member.name,
            "Shape": member.shape_label,
            "Governs": member.governs or "",
            "Equation": (member.governing and member.governing.equation) or "",
            "Combination": (member.governing and member.governing.combo) or "",
            "Ratio": format_ratio(member.governing.ratio) if member.governing else "",
            "Status": _verdict(member.status),
            "Hinges on": Text(", ".join(dict.fromkeys(hinge.field for hinge in member.hinges_on)), _HINGE),
            "Next lightest": ", ".join(
                f"{each.shape_label} ({format_ratio(each.ratio)})"
                for each in (member.sizing.candidates[1:4] if member.sizing else ())
            ),
        }
        for member in listed
    ]
    _print_table(console, rows)
    for gathered in by_assumption(result.members):
        named = len(gathered.members) if every else _MOST_NAMED
        _say(console, f"{gathered.sentence(named)} {gathered.assumption.mend}", _HINGE)
    for label, style, attribute in _REMARKS:
        by_text: dict[str, list[str]] = defaultdict(list)
        for member in result.members:
            for text in getattr(member, attribute):
                by_text[text].append(member.name)
        shown = list(by_text.items())[: None if every else _MOST_REMARKS]
        for text, ids in shown:
            more = f" and {len(ids) - _MOST_NAMED:,} more" if len(ids) > _MOST_NAMED else ""
            _say(console, f"{label} ({', '.join(ids[:_MOST_NAMED])}{more}): {text}", style)
        if len(by_text) > len(shown):
            _say(console, f"{label}: {len(by_text) - len(shown):,} more; --all gives them.", style)


_REMARKS = (
    ("Fails", "red", "failures"),
    ("Unchecked", "yellow", "unchecked"),
    ("Warning", "yellow", "warnings"),
)


def show_member(console: Console, member: MemberResult, system: System, *, steps: bool, every: bool) -> None:
    facts = [
        member.shape_label,
        member.grade,
        member.Fy and f"Fy = {format_quantity(member.Fy, STRESS, system, trim=True)}",
    ]
    console.print()
    console.print(Text(printable(f"{member.name}: {', '.join(fact for fact in facts if fact)}"), "bold"))
    if steps:
        _show_working(console, member)
    rows = [
        {
            "Check": check.title,
            "Required": check.strengths(system)[0] if member.loaded else "",
            "Available": check.strengths(system)[1],
            "Equation": check.equation or "",
            "Combination": check.combo or "",
            "At": "" if check.station is None else format_quantity(check.station, SPAN, system),
            "Ratio": format_ratio(check.ratio) if member.loaded else "",
            "Status": _verdict("pass" if check.passes else "fail") if member.loaded else "",
        }
        for check in member.checks.values()
    ]
    _print_table(console, rows)
    for sentence, hinge in zip(member.hinge_sentences, member.hinges_on, strict=True):
        _say(console, f"{sentence} {hinge.assumption.mend}", _HINGE)
    if member.sizing:
        unit = "lb/ft" if system == "us" else "kg/m"
        lightest = [
            {
                f"Lightest of {member.sizing.searched}": each.shape_label,
                "Weight": f"{format_number(linear_weight(each.weight, system))} {unit}",
                "Governs": each.governs or "",
                "Ratio": format_ratio(each.ratio),
            }
            for each in member.sizing.candidates
        ]
        _print_table(console, lightest)
        if member.sizing.terms:
            _say(console, member.sizing.terms)
    for label, style, attribute in _REMARKS:
        for text in getattr(member, attribute):
            _say(console, f"{label}: {text}", style)
    # A list of strengths has no verdict to hinge, so all that it rests on is shown.
    for text in member.assumptions if steps or every or not member.loaded else ():
        _say(console, f"Assumed: {text}", "dim")


def _show_working(console: Console, member: MemberResult) -> None:
    for check, steps in member.fresh_steps():
        console.print(Text(printable(f"\n{check.title}{f' ({check.combo})' if check.combo else ''}"), "bold underline"))
        heading = None
        for step in steps:
            if step.heading and step.heading != heading:
                console.print(Text(f" {step.heading.section} {step.heading.title}", "bold"))
            heading = step.heading
            for line in _step_lines(step, console.width):
                console.print(line, soft_wrap=True)


def _step_lines(step: Step, width: int) -> Iterator[Text]:
    reasons = " and ".join(map(as_text, conditions_notation(step)))
    if lead := ", as ".join(part for part in (step.note, reasons) if part):
        yield Text(f"   {printable(lead)}", "dim")
    if sides := [as_text(side) for side in step_notation(step)]:
        cited = f"   ({step.equation})" if step.equation else ""
        line = f"     {' = '.join(sides)}"
        if len(line + cited) > min(width, _WIDEST_LINE):
            line = f"     {sides[0]} = " + f"\n     {' ' * len(sides[0])} = ".join(sides[1:])
        yield Text.assemble(line, (cited, "cyan"))


def _print_table(console: Console, rows: Sequence[Mapping[str, object]]) -> None:
    """Columns that are blank throughout are left out."""
    if not rows:
        return
    names = [name for name in rows[0] if any(row[name] for row in rows)]
    numeric = ("Required", "Available", "Ratio", "At", "Weight")
    columns = [Column(name, justify="right" if name in numeric else "left", overflow="fold") for name in names]
    table = Table(*columns, box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for row in rows:
        table.add_row(*(cell if isinstance(cell := row[name], Text) else Text(printable(str(cell))) for name in names))
    console.print(table)


def _verdict(status: str) -> Text:
    return Text(status.upper(), _STYLES[status])


def _say(console: Console, text: str, style: str = "") -> None:
    console.print(Text("\n".join(map(printable, text.split("\n"))), style))
