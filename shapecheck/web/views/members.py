"""What the page shows of one member: its checks and working, and the lightest shapes that would do."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.catalog import family, get_shape
from shapecheck.engine.curves import strength_curves
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.member import Member
from shapecheck.job.schema import MEMBER_TABLES
from shapecheck.members.working import with_working
from shapecheck.results.check import CheckResult
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.tables import candidate_rows, check_rows
from shapecheck.sheets.kinds import sheet_of_kind
from shapecheck.sheets.member import braces, plates
from shapecheck.sheets.member.curves import curve_figure
from shapecheck.sheets.member.inputs import InputTables
from shapecheck.sheets.shape.sketch import sketch, sketch_caption
from shapecheck.sheets.typeset.blocks import Block, Figure, Notice, Paragraph
from shapecheck.sheets.typeset.text import Badge
from shapecheck.sheets.typeset.working import Steps
from shapecheck.web.responses import Answer
from shapecheck.web.submission import Submission
from shapecheck.web.views.templating import render

_SKETCH_SIZE = 95  # points
_PROPERTIES_ACROSS = 4


def member(submission: Submission, member_id: str | None, *, size: bool) -> Answer:
    """The member of that id in a job; or, without an id, the one that a form describes."""
    if member_id is None:
        result = _run_form(submission, size=size)
        shown_id = result.members[0].id
    else:
        result = submission.run(size=size)
        shown_id = result[member_id].id
    (shown,) = with_working(result, [shown_id])
    return Answer.of({"html": _member_html(shown, result, is_named=member_id is not None)})


def _run_form(submission: Submission, *, size: bool) -> Result:
    if Member.TABLE in submission.document:  # without forces, it is a look-up of the member's strengths
        submission = replace(submission, job={"strengths_only": True} | submission.document)
    result = submission.run(size=size, steps=submission.is_slight)
    if not result.members:
        raise InputError.of("The job has no member.", "Add one.")
    return result


def _member_html(member: MemberResult, result: Result, *, is_named: bool) -> str:
    system = result.units
    curves = strength_curves(member, result.job.basis)
    inputs = InputTables(member, system)
    sheet = sheet_of_kind(member)
    analysis = list(sheet.analysis(member, system, in_full=True))
    return render(
        "member.html",
        result=result,
        member=member,
        named=is_named,
        notices=_notices(member),
        checks=check_rows(member, system),
        candidates=candidate_rows(member, system),
        # On a screen the loads and their diagrams stand together, in sight while one types.
        diagrams=[block for block in analysis if isinstance(block, Figure)],
        figures=[curve_figure(curve, system, has_forces=member.has_forces) for curve in curves],
        analysis=[block for block in analysis if not isinstance(block, Figure)],
        sketch=[Figure(sketch(member.section, system, _SKETCH_SIZE), sketch_caption(system))] if member.section else [],
        givens=[
            inputs.table(),
            *sheet.inputs(member, system),
            *plates.inputs(member),
            *inputs.forces(),
            *inputs.properties(_PROPERTIES_ACROSS),
        ],
        braces=list(braces.in_full(member.braces, system)) if member.braces else [],
        braces_title=braces.TITLE,
        workings={name: _working(member, check, inputs) for name, check in member.checks.items()},
    )


def _working(member: MemberResult, check: CheckResult, inputs: InputTables) -> list[Block]:
    steps = check.working.steps if check.working else ()
    if not member.has_forces:
        return [Steps(step for step in steps if step.symbol != "ratio")]
    verdict = ("≤ 1.0 ", Badge("pass")) if check.passes else ("> 1.0 ", Badge("fail"))
    return [Paragraph(inputs.of_check(check)), Steps(steps, conclusion=verdict)]


def _notices(member: MemberResult) -> list[Notice]:
    notices = (
        Notice("Fails", member.failures, "fail"),
        Notice("Not checked", member.unchecked),
        Notice("This pass hinges on what was assumed", member.hinges_with_mends),
        Notice("Warnings", member.warnings),
    )
    return [notice for notice in notices if notice.items]


def lightest(submission: Submission, among: str) -> Answer:
    """Sizes a job of one member of any kind, among some families and shapes or else within its shape's family."""
    tables = [table for table in MEMBER_TABLES if table in submission.document]
    table = tables[-1] if tables else Member.TABLE
    match submission.document.get(table):
        case [dict(entry)]:
            offered = [name.strip() for name in among.split(",") if name.strip()]
        case _:
            raise InputError.of("This lists shapes for one member.", "Send one.", Place(field=table))
    if not offered:
        offered = [_family_of(entry.get("shape"))]
    job = submission.document | {table: [entry | {"shape": offered}]}
    result = replace(submission, job=job).run(size=True)
    sized = result.members[0]
    candidates = candidate_rows(sized, result.units)
    html = render("lightest.html", member=sized, candidates=candidates, units=result.units, choosing=True)
    return Answer.of({"html": html})


def _family_of(typed: object) -> str:
    if not isinstance(typed, str):
        return "W"
    problems = Problems()
    with problems.catching(Place(field="shape")):
        if family(typed):
            return typed
        shape = get_shape(typed)
        if shape.type != "HSS":
            return shape.type
        return "HSS round" if shape.is_round else "HSS rect"
    raise InputError(problems)
