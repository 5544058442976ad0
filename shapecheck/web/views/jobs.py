"""What the page shows of a whole job."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict
from typing import NamedTuple

from shapecheck.engine.sections.working import with_working
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.section.analysis import has_stress_above_yield
from shapecheck.results.tables import member_row, names_by_remark
from shapecheck.results.verdicts import by_assumption, verdict_line
from shapecheck.results.weights import total_weight
from shapecheck.sheets.section.sheet import section_blocks
from shapecheck.sheets.typeset.blocks import Block, Notice
from shapecheck.units import System
from shapecheck.web.responses import Answer
from shapecheck.web.submission import Submission
from shapecheck.web.views.templating import render
from shapecheck.words import plural, some_of

_MOST_WARNINGS = 12
_MOST_NAMED = 5


class _Section(NamedTuple):
    name: str
    blocks: Iterable[Block]
    is_above_yield: bool


def job(submission: Submission, *, size: bool) -> Answer:
    result = submission.run(size=size)
    sections = [
        _Section(name, section_blocks(with_working(analysis)), has_stress_above_yield(analysis))
        for name, analysis in result.sections.items()
    ]
    summary = render(
        "job.html",
        result=result,
        covers=verdict_line(result),
        weight=total_weight(result.weight, result.units),
        notices=_notices(result),
    )
    return Answer.of(
        {
            "html": summary,
            "sections": render("job_sections.html", sections=sections),
            "members": [_table_row(member, result.units) for member in result.members],
            "stated": result.job.spec.project.model_dump(mode="json"),  # shown in the title block's empty inputs
        }
    )


def _table_row(member: MemberResult, system: System) -> dict[str, object]:
    """For the page's script, which sorts and filters these."""
    return asdict(member_row(member, system)) | {
        "id": member.id,
        "note": member.note_under_name,
        "reason": " ".join((*member.reasons, *member.hinge_sentences)),
    }


def _notices(result: Result) -> list[Notice]:
    hinges = [f"{hinge.sentence(_MOST_NAMED)} {hinge.assumption.mend}" for hinge in by_assumption(result.members)]
    notices = (
        Notice("Passes that hinge on an assumption", hinges),
        Notice("Warnings", [*result.warnings, *_member_warnings(result)]),
        Notice("Assumptions", result.assumptions, "note"),
    )
    return [notice for notice in notices if notice.items]


def _member_warnings(result: Result) -> list[str]:
    """Each warning once, with the members that have it."""
    warned = names_by_remark((member.name, member.warnings) for member in result.members)
    lines = [f"{plural('Member', len(names))} {some_of(names, _MOST_NAMED)}: {text}" for text, names in warned.items()]
    if len(lines) <= _MOST_WARNINGS:
        return lines
    return [*lines[:_MOST_WARNINGS], f"{len(lines) - _MOST_WARNINGS:,} more stand with their members."]
