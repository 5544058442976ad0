"""A member's table of results, and that of the shapes which sizing found."""

from __future__ import annotations

from collections.abc import Iterator

from shapecheck.results.member import MemberResult
from shapecheck.results.sizing import Sizing
from shapecheck.results.tables import HEADINGS, CheckRow, candidate_rows, check_rows
from shapecheck.results.weights import linear_weight_unit
from shapecheck.sheets.typeset.blocks import Block, Heading, Paragraph
from shapecheck.sheets.typeset.tables import Column, Table, TableRow
from shapecheck.sheets.typeset.text import PALE_RED, Badge, RatioBar, Rich, muted
from shapecheck.sheets.wording import column_for, ratio_text, unbroken, where
from shapecheck.units import System
from shapecheck.words import counted, uncapitalized

_DIGITS = 3
_BAR_WIDTH = 40


def check_anchor(member: MemberResult, check: str) -> str:
    return f"check {check} of {member.id}"


def results(member: MemberResult, system: System, *, linked: bool) -> Iterator[Block]:
    """If `linked`, each check is numbered and leads to its working."""
    checks = check_rows(member, system, _DIGITS)
    if not checks:
        return
    are_located = member.has_forces and any(where(check) for check in checks)
    columns = [column_for("title", grow=True), column_for("equation")]
    columns.append(column_for("combo" if are_located else "limit_state", grow=True))
    if member.has_forces:
        columns += [column_for("required"), column_for("available"), column_for("shown_ratio"), Column(), Column()]
    else:
        columns.append(column_for("available"))

    rows = []
    for number, check in enumerate(checks, 1):
        title = f"{number}.\u00a0{check.title}" if linked else check.title
        cells = [title, check.equation, *_outcome(check, are_located)]
        link = check_anchor(member, check.key) if linked else None
        rows.append(TableRow(cells, check.governs, PALE_RED if check.status == "fail" else None, link=link))

    governing = member.governing
    aside = f"Governed by {uncapitalized(governing.limit_state or governing.title)}" if governing else ""
    yield Heading("Results", 3, muted(aside))
    yield Table(columns, rows)


def _outcome(check: CheckRow, are_located: bool) -> list[Rich]:
    if check.status is None:
        return [check.limit_state, unbroken(check.available)]
    limit_state = "" if check.limit_state == check.title else check.limit_state
    return [
        where(check) if are_located else limit_state,
        unbroken(check.required),
        unbroken(check.available),
        ratio_text(check.ratio),
        RatioBar(check.ratio, check.status, _BAR_WIDTH),
        Badge(check.status),
    ]


def sizing_in_brief(member: MemberResult, sizing: Sizing, system: System) -> Block:
    others = [row for row in candidate_rows(member, system) if not row.is_chosen]
    sentences = [f"Sizing: {counted(sizing.searched, 'shape')} tried.", sizing.terms, sizing.stopped_by]
    if others:
        sentences.append(f"Next that pass: {'; '.join(f'{row.shape} at {row.shown_ratio}' for row in others)}.")
    return Paragraph(" ".join(filter(None, sentences)), small=True)


def sizing_results(member: MemberResult, sizing: Sizing, system: System) -> Iterator[Block]:
    yield Heading("Sizing", 3, muted(f"{counted(sizing.searched, 'shape')} tried"))
    if remarks := " ".join(filter(None, (sizing.terms, sizing.stopped_by))):
        yield Paragraph(remarks, keep=not sizing.stopped_by)
    rows = [
        TableRow([candidate.shape, candidate.weight, candidate.shown_ratio, candidate.governs], candidate.is_chosen)
        for candidate in candidate_rows(member, system)
    ]
    if rows:
        weight = Column(f"{HEADINGS['weight'].words}, {linear_weight_unit(system)}", "right")
        columns = [Column("Lightest that pass"), weight, column_for("shown_ratio"), Column("Governs")]
        yield Table(columns, rows, stretch=False)
