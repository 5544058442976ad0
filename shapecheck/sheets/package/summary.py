"""The summary of all members, and the steel take-off."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from shapecheck.results.job import MemberResult, Result, linear_weight, total_weight
from shapecheck.results.verdicts import Coverage, by_assumption
from shapecheck.sheets.member.inputs import ratio_text
from shapecheck.sheets.typeset.blocks import Block, Heading, Notice, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import (
    BAND,
    NAVY,
    PALE_AMBER,
    PALE_RED,
    Badge,
    RatioBar,
    Rich,
    SheetNumber,
    bold,
    clipped,
    joined,
    muted,
)
from shapecheck.units import SPAN, STRESS, System, format_number, format_quantity, format_ratio
from shapecheck.words import counted

Groups = Sequence[tuple[str | None, Sequence[MemberResult]]]
_SHADES = {"pass": None, "fail": PALE_RED, "unchecked": PALE_AMBER}
_MOST_IDS = 40


def member_anchor(member: MemberResult) -> str:
    return f"member {member.id}"


def listed_ids(ids: Sequence[str], most: int = _MOST_IDS, separator: str = ", ") -> str:
    return separator.join(ids[:most]) + (f" and {len(ids) - most:,} more" if len(ids) > most else "")


def material(member: MemberResult, system: System) -> str:
    if member.grade or member.Fy is None:
        return member.grade or ""
    return f"Fy = {format_quantity(member.Fy, STRESS, system, trim=True)}"


def verdict(result: Result) -> Notice:
    """The outcome in one line, for the cover and the summary."""
    total = len(result.members)
    failing = result.counts["fail"]
    unchecked = result.counts["unchecked"]
    unloaded = sum(not member.loaded and member.status == "pass" for member in result.members)
    lines: list[Rich] = []
    if worst := max((m for m in result.members if m.governing), key=lambda m: m.ratio or 0, default=None):
        lines.append(
            f"The greatest ratio is {format_ratio(worst.ratio or 0)}, in member {clipped(worst.name, 60)}.".replace(
                "….", "…"
            )
        )
    coverage = Coverage.of(result.members)
    if coverage.gaps:
        lines.append(f"Of those that pass: {coverage.gaps}.")
    if coverage.hinging:
        hinge = "One pass hinges" if coverage.hinging == 1 else f"{coverage.hinging:,} passes hinge"
        lines.append(f"{hinge} on what was assumed: see the summary.")
    if unloaded:
        lines.append(f"{counted(unloaded, 'member')} without forces: only the available strengths are listed.")
    if failing or unchecked:
        faults = [f"{failing:,} {'FAILS' if failing == 1 else 'FAIL'}"] if failing else []
        faults += [f"{unchecked:,} {'is' if unchecked == 1 else 'are'} UNCHECKED"] if unchecked else []
        return Notice(f"Of {counted(total, 'member')}, {' and '.join(faults)}", lines, "fail" if failing else "warning")
    if unloaded == total:
        return Notice("Nothing is checked", lines, "note")
    passing = "The one member{} passes" if total - unloaded == 1 else f"All {total - unloaded:,} members{{}} pass"
    title = f"{passing.format(' with forces' if unloaded else '')} {coverage.scope}"
    return Notice(title, lines, "warning" if coverage.hinging else "note")


def _table(groups: Groups, system: System, with_sheets: Container[str], *, reasons: bool) -> Table:
    members = [member for _, group in groups for member in group]
    combos = any(member.governing and member.governing.combo for member in members)
    numbered = any(member.id in with_sheets for member in members)
    rows = []
    for name, group in groups:
        if name:
            rows.append(TableRow([bold(name, NAVY)], shade=BAND, keep=True))
        for member in group:
            check = member.governing
            status = member.status
            has_sheet = member.id in with_sheets
            cells: list[Rich] = [bold(member.name), member.shape_label, material(member, system)]
            cells.append(check.title if check else muted("No forces given" if member.checks else "–"))
            cells += [check.combo or "" if check else ""] * combos
            cells += [ratio_text(check.ratio), RatioBar(check.ratio, status, 48)] if check else ["", ""]
            cells.append(Badge(status) if member.loaded or status != "pass" else "")
            cells += [SheetNumber(member_anchor(member)) if has_sheet else ""] * numbered
            remark = muted(member.own_note) if member.own_note and not has_sheet else ""
            note = joined(
                " ", [*(member.failures + member.unchecked if reasons else ()), *member.hinge_sentences, remark]
            )
            rows.append(
                TableRow(cells, shade=_SHADES[status], link=member_anchor(member) if has_sheet else None, note=note)
            )
    columns = [Column("Member", grow=True), Column("Shape"), Column("Grade"), Column("Governing check", grow=True)]
    columns += [Column("Combination", grow=True)] * combos
    columns += [Column("Ratio", "right"), Column(), Column("Status"), *[Column("Sheet", "right")] * numbered]
    return Table(columns, rows)


def summary(result: Result, groups: Groups, with_sheets: Container[str]) -> Iterator[Block]:
    yield Heading("Summary", 1, muted(f"{result.code}, {result.method}"))
    yield verdict(result)
    faulty = [member for member in result.members if member.status != "pass"]
    if faulty:
        faulty.sort(key=lambda member: (member.status != "fail", -(member.ratio or 0)))
        yield Heading("Members that do not pass", 2)
        yield _table([(None, faulty)], result.units, with_sheets, reasons=True)
    if gathered := by_assumption(result.members):
        yield Heading("Passes that hinge on an assumption", 2)
        rows = [(each.assumption.as_assumed, each.assumption.as_adverse, each.listed(_MOST_IDS)) for each in gathered]
        columns = [Column(title, grow=True) for title in ("Passing, as assumed", "Failing", "Members, and ratios then")]
        yield Table(columns, rows)
    if len(faulty) < len(result.members):
        if faulty or gathered:
            yield Heading("All members", 2)
        yield _table(groups, result.units, with_sheets, reasons=False)
    yield Paragraph("The ratio is required over available strength; the mark on each bar is at 1.0.", small=True)
    yield from _remarks("Warnings", [(member.name, member.warnings) for member in result.members])
    bare = [(member.name, member.assumptions) for member in result.members if member.id not in with_sheets]
    yield from _remarks("Assumptions for the members that have no sheet", bare)


def _remarks(title: str, by_member: Sequence[tuple[str, Sequence[str]]]) -> Iterator[Block]:
    ids: dict[str, list[str]] = defaultdict(list)
    for member_id, remarks in by_member:
        for remark in remarks:
            ids[remark].append(member_id)
    if ids:
        yield Heading(title, 2)
        everyone = len(by_member) if len(by_member) > _MOST_IDS // 4 else None
        rows = [(text, f"All {everyone:,}" if len(of) == everyone else listed_ids(of)) for text, of in ids.items()]
        yield Table([Column("Remark", grow=True), Column("Members")], rows, 7.8)


def _by_size(name: str) -> list[str | float]:
    """So that W8X31 comes before W10X12."""
    return [float(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]+\.?[0-9]*)", name))]


def take_off(result: Result) -> Iterator[Block]:
    system = result.units
    is_us = result.units == "us"
    whole = result.weight
    lots: dict[tuple[str, str], list[MemberResult]] = defaultdict(list)
    for member in result.members:
        if member.weight is not None:
            lots[member.shape_label, material(member, system)].append(member)

    def totals(members: Sequence[MemberResult]) -> list[str]:
        length = sum(m.length or 0 for m in members)
        pounds = sum(m.weight or 0 for m in members)
        share = f"{100 * pounds / whole:.1f}" if whole else ""
        return [
            f"{len(members):,}",
            f"{length / SPAN.size(system):,.1f}",
            f"{total_weight(pounds, system):,.0f}",
            share,
        ]

    rows = []
    for (name, grade), members in sorted(lots.items(), key=lambda lot: _by_size(lot[0][0])):
        per_length = linear_weight(members[0].section["W"] if members[0].section else 0, system)
        ids = muted(listed_ids([member.name for member in members], 6))
        rows.append(TableRow([name, grade, ids, format_number(per_length), *totals(members)]))
    weighed = [member for members in lots.values() for member in members]
    rows.append(TableRow(["Total", "", "", "", *totals(weighed)], strong=True, rule=True))
    columns = [Column("Shape"), Column("Grade"), Column("Members", grow=True)]
    columns += [Column("Unit weight", "right", "lb/ft" if is_us else "kg/m"), Column("Pieces", "right")]
    columns += [Column("Length", "right", SPAN.label(system)), Column("Weight", "right", "lb" if is_us else "kg")]
    tonnage = format_number(total_weight(whole, system) / (2000 if is_us else 1000))
    yield Heading("Steel take-off", 1, bold(f"{tonnage} {'tons' if is_us else 'tonnes'}"))
    yield Table([*columns, Column("Share", "right", "%")], rows)
    yield Paragraph(
        "Nominal weights over the lengths given, each member counted once, with nothing for connections, plates or "
        f"waste.{' A ton is 2,000 lb.' * is_us}",
        small=True,
    )
    if lacking := [member.name for member in result.members if member.weight is None]:
        yield Notice("Left out, for want of a length or a shape", [listed_ids(lacking)])
