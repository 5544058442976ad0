"""The summary of all members."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence

from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.tables import member_row, names_by_remark
from shapecheck.results.verdicts import Coverage, Hinging, by_assumption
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
from shapecheck.sheets.wording import MOST_IDS, column_for, listed_ids, ratio_text
from shapecheck.units import System, format_ratio
from shapecheck.words import counted

Groups = Sequence[tuple[str | None, Sequence[MemberResult]]]

_SHADES = {"pass": None, "fail": PALE_RED, "unchecked": PALE_AMBER}
_BAR_WIDTH = 48
_MOST_NAMED_IF_ALL = 10  # a remark that holds for more members than this, and for every one, says "All"


def member_anchor(member_id: str) -> str:
    return f"member {member_id}"


def verdict(result: Result) -> Notice:
    """The outcome in one line, for the cover and the summary."""
    total = len(result.members)
    coverage = Coverage.of(result.members)
    without_forces = sum(member.lists_strengths for member in result.members)
    lines = list(_qualifications(result, coverage, without_forces))

    if faults := _faults(result):
        return Notice(f"Of {counted(total, 'member')}, {faults}", lines, "fail" if result.counts["fail"] else "warning")
    if without_forces == total:
        return Notice("Nothing is checked", lines, "note")
    which = " with forces" if without_forces else ""
    checked = total - without_forces
    passing = f"The one member{which} passes" if checked == 1 else f"All {checked:,} members{which} pass"
    return Notice(f"{passing} {coverage.scope}", lines, "warning" if coverage.hinging else "note")


def _faults(result: Result) -> str:
    faults = []
    if count := result.counts["fail"]:
        faults.append(f"{count:,} {'FAILS' if count == 1 else 'FAIL'}")
    if count := result.counts["unchecked"]:
        faults.append(f"{count:,} {'is' if count == 1 else 'are'} UNCHECKED")
    return " and ".join(faults)


def _qualifications(result: Result, coverage: Coverage, without_forces: int) -> Iterator[str]:
    checked = (member for member in result.members if member.governs)
    if worst := max(checked, key=lambda member: member.ratio or 0, default=None):
        name = clipped(worst.name, 60)
        full_stop = "" if name.endswith("…") else "."
        yield f"The greatest ratio is {format_ratio(worst.ratio or 0)}, in member {name}{full_stop}"
    if coverage.gaps:
        yield f"Of those that pass: {coverage.gaps}."
    if coverage.hinging:
        hinging = "One pass hinges" if coverage.hinging == 1 else f"{coverage.hinging:,} passes hinge"
        yield f"{hinging} on what was assumed: see the summary."
    if without_forces:
        yield f"{counted(without_forces, 'member')} without forces: only the available strengths are listed."


def summary(result: Result, groups: Groups, with_sheets: Container[str]) -> Iterator[Block]:
    yield Heading("Summary", 1, muted(f"{result.code}, {result.method}"))
    yield verdict(result)
    faulty = [member for member in result.members if member.status != "pass"]
    if faulty:
        faulty.sort(key=lambda member: (member.status != "fail", -(member.ratio or 0)))
        yield Heading("Members that do not pass", 2)
        yield _MembersTable([(None, faulty)], result.units, with_sheets, gives_reasons=True).table()
    if hinging := by_assumption(result.members):
        yield Heading("Passes that hinge on an assumption", 2)
        yield _hinges_table(hinging)
    if len(faulty) < len(result.members):
        if faulty or hinging:
            yield Heading("All members", 2)
        yield _MembersTable(groups, result.units, with_sheets, gives_reasons=False).table()
    yield Paragraph("The ratio is required over available strength; the mark on each bar is at 1.0.", small=True)

    yield from _remarks("Warnings", [(member.name, member.warnings) for member in result.members])
    without_sheets = [(member.name, member.assumptions) for member in result.members if member.id not in with_sheets]
    yield from _remarks("Assumptions for the members that have no sheet", without_sheets)


class _MembersTable:
    def __init__(self, groups: Groups, system: System, with_sheets: Container[str], *, gives_reasons: bool) -> None:
        self._groups = groups
        self._system = system
        self._with_sheets = with_sheets
        self._gives_reasons = gives_reasons
        members = [member for _, group in groups for member in group]
        self._has_combos = any(member.governing and member.governing.combo for member in members)
        self._has_sheets = any(member.id in with_sheets for member in members)

    def table(self) -> Table:
        columns = [column_for("name", grow=True), column_for("shape"), column_for("material")]
        columns.append(column_for("governs", grow=True))
        if self._has_combos:
            columns.append(column_for("combo", grow=True))
        columns += [column_for("shown_ratio"), Column(), column_for("status")]
        if self._has_sheets:
            columns.append(Column("Sheet", "right"))

        rows = []
        for name, members in self._groups:
            if name:
                rows.append(TableRow([bold(name, NAVY)], shade=BAND, keep=True))
            rows += map(self._row, members)
        return Table(columns, rows)

    def _row(self, member: MemberResult) -> TableRow:
        row = member_row(member, self._system)
        link = member_anchor(member.id) if member.id in self._with_sheets else None
        cells: list[Rich] = [bold(row.name), row.shape, row.material]
        cells.append(row.governs or muted("No forces given" if member.checks else "–"))
        if self._has_combos:
            cells.append(row.combo)
        cells += ["", ""] if row.ratio is None else [ratio_text(row.ratio), RatioBar(row.ratio, row.status, _BAR_WIDTH)]
        cells.append("" if member.lists_strengths else Badge(row.status))
        if self._has_sheets:
            cells.append(SheetNumber(link) if link else "")
        return TableRow(cells, shade=_SHADES[row.status], link=link, note=self._note(member))

    def _note(self, member: MemberResult) -> Rich:
        parts: list[Rich] = list(member.reasons) if self._gives_reasons else []
        parts += member.hinge_sentences
        if member.own_note and member.id not in self._with_sheets:
            parts.append(muted(member.own_note))
        return joined(" ", parts)


def _hinges_table(hinging: Sequence[Hinging]) -> Table:
    columns = [Column(title, grow=True) for title in ("Passing, as assumed", "Failing", "Members, and ratios then")]
    rows = [(group.assumption.as_assumed, group.assumption.as_adverse, group.listed(MOST_IDS)) for group in hinging]
    return Table(columns, rows)


def _remarks(title: str, by_member: Sequence[tuple[str, Sequence[str]]]) -> Iterator[Block]:
    rows = []
    for text, names in names_by_remark(by_member).items():
        is_for_all = len(names) == len(by_member) > _MOST_NAMED_IF_ALL
        rows.append((text, f"All {len(names):,}" if is_for_all else listed_ids(names)))
    if rows:
        yield Heading(title, 2)
        yield Table([Column("Remark", grow=True), Column("Members")], rows, 7.8)
