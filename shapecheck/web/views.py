"""What the page shows of a member, a job and a section."""

from __future__ import annotations

from dataclasses import asdict, replace

from shapecheck.catalog import family, get_shape
from shapecheck.engine.curves import strength_curves
from shapecheck.engine.sections.analysis import analyse
from shapecheck.engine.sections.working import with_working as with_section_working
from shapecheck.errors import InputError, Place, Problems
from shapecheck.members.working import with_working
from shapecheck.results.check import CheckResult
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.results.section.analysis import has_stress_above_yield
from shapecheck.results.tables import candidate_rows, check_rows, member_row, names_by_remark
from shapecheck.results.verdicts import by_assumption, verdict_line
from shapecheck.results.weights import total_weight
from shapecheck.sheets.kinds import sheet_of_kind
from shapecheck.sheets.member.curves import curve_figure
from shapecheck.sheets.member.inputs import InputTables
from shapecheck.sheets.section.sheet import section_blocks
from shapecheck.sheets.shape.sketch import sketch, sketch_caption
from shapecheck.sheets.typeset.blocks import Beside, Block, Figure, Heading, Notice, Paragraph
from shapecheck.sheets.typeset.text import Badge
from shapecheck.sheets.typeset.working import Steps
from shapecheck.units import System
from shapecheck.web.responses import Answer
from shapecheck.web.submission import Submission
from shapecheck.web.templating import render
from shapecheck.words import plural, some_of

_MOST_REMARKS = 12
_MOST_NAMED = 5


def member(submission: Submission, member_id: str | None, *, size: bool) -> Answer:
    """The member of that id; or else that of a form, which without forces is a look-up of its strengths."""
    if member_id is None and "members" in submission.document:
        submission = replace(submission, job={"strengths_only": True} | submission.document)
    result = submission.run(size=size, steps=member_id is None and submission.is_slight)
    if member_id is None and not result.members:
        raise InputError.of("The job has no member.", "Add one.")
    (shown,) = with_working(result, [result.members[0].id if member_id is None else result[member_id].id])
    system = result.units
    curves = strength_curves(shown, result.job.basis)
    inputs = InputTables(shown, system)
    of_kind = sheet_of_kind(shown)
    # On a screen the loads and their diagrams stand together, in sight while one types.
    analysis = list(of_kind.analysis(shown, system, in_full=True))
    html = render(
        "member.html",
        result=result,
        member=shown,
        named=member_id is not None,
        notices=_notices(shown),
        checks=check_rows(shown, system),
        candidates=candidate_rows(shown, system),
        diagrams=[block for block in analysis if isinstance(block, Figure)],
        figures=[curve_figure(curve, system, has_forces=shown.has_forces) for curve in curves],
        analysis=[block for block in analysis if not isinstance(block, Figure)],
        sketch=[Figure(sketch(shown.section, system, 95), sketch_caption(system))] if shown.section else [],
        givens=[inputs.table(), *of_kind.inputs(shown, system), *inputs.forces(), *inputs.properties(4)],
        workings={name: _working(shown, check, inputs) for name, check in shown.checks.items()},
    )
    return Answer.of({"html": html})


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
    """Sizes a job of one member or beam, within a family or else within its own shape's."""
    key = "beams" if "beams" in submission.document else "members"
    match submission.document.get(key):
        case [dict(entry)]:
            offered = [name.strip() for name in among.split(",") if name.strip()] or [_family_of(entry.get("shape"))]
        case _:
            raise InputError.of("This lists shapes for one member.", "Send one.", Place(field=key))
    job = submission.document | {key: [entry | {"shape": offered}]}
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
        return ("HSS round" if shape.is_round else "HSS rect") if shape.type == "HSS" else shape.type
    raise InputError(problems)


def job(submission: Submission, *, size: bool) -> Answer:
    result = submission.run(size=size)
    sections = [
        (name, section_blocks(with_section_working(each)), has_stress_above_yield(each))
        for name, each in result.sections.items()
    ]
    document = {
        "html": render(
            "job.html",
            result=result,
            covers=verdict_line(result),
            weight=total_weight(result.weight, result.units),
            notices=_remarks(result),
        ),
        "sections": render("job_sections.html", sections=sections),
        "members": [_summary(each, result.units) for each in result.members],
        "stated": result.job.spec.project.model_dump(mode="json"),
    }
    return Answer.of(document)


def _summary(member: MemberResult, system: System) -> dict[str, object]:
    """For the page's script, which sorts and filters these."""
    return asdict(member_row(member, system)) | {
        "id": member.id,
        "note": member.note_under_name,
        "reason": " ".join((*member.reasons, *member.hinge_sentences)),
    }


def _remarks(result: Result) -> list[Notice]:
    warned = names_by_remark((member.name, member.warnings) for member in result.members)
    lines = [f"{plural('Member', len(names))} {some_of(names, _MOST_NAMED)}: {text}" for text, names in warned.items()]
    if len(lines) > _MOST_REMARKS:
        lines[_MOST_REMARKS:] = [f"{len(lines) - _MOST_REMARKS:,} more stand with their members."]
    hinges = [f"{each.sentence(_MOST_NAMED)} {each.assumption.mend}" for each in by_assumption(result.members)]
    notices = (
        Notice("Passes that hinge on an assumption", hinges),
        Notice("Warnings", [*result.warnings, *lines]),
        Notice("Assumptions", result.assumptions, "note"),
    )
    return [notice for notice in notices if notice.items]


def section(submission: Submission) -> Answer:
    """The sheet's parts in the order that suits a screen: figures come first, and the working is folded away."""
    analysis = analyse(submission.section())
    lead: list[Block] = []
    parts: list[tuple[Heading, list[Block]]] = []
    for block in section_blocks(with_section_working(analysis)):
        if isinstance(block, Heading) and block.level == 2:
            parts.append((block, []))
        else:
            (parts[-1][1] if parts else lead).append(block)
    shown = parts[:1]
    folded = []
    for heading, blocks in sorted(parts[1:], key=lambda part: part[0].text != "Stresses"):
        if any(map(_is_pictorial, blocks)):
            shown.append((heading, sorted(blocks, key=_is_pictorial, reverse=True)))
        else:
            folded.append((heading, blocks))
    return Answer.of({"html": render("section.html", name=analysis.name, lead=lead, shown=shown, folded=folded)})


def _is_pictorial(block: Block) -> bool:
    if isinstance(block, Beside):
        return any(_is_pictorial(each) for column in block.columns for each in column)
    return isinstance(block, Figure)
