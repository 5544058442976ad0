"""`shapecheck verify`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from shapecheck.cli.common import JsonFlag, print_json, printable
from shapecheck.words import some_of

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from shapecheck.revisions.agreement import Json
    from shapecheck.revisions.differences import Difference, Kind
    from shapecheck.revisions.verify import Verdict, Verification

app = typer.Typer()

_MOST_LISTED = 200  # members in the table
_MOST_NAMED = 5  # members in a sentence
_WIDEST_COLUMN = 30
_LONGEST_VALUE = 200

_CAUSES: "dict[Kind, str]" = {
    "mismatch": "a mismatch",
    "corrected": "corrected",
    "added": "by an added check",
    "refused": "see below",
}
_HEADINGS: "dict[Kind, str]" = {
    "mismatch": "Mismatches, which no correction explains:",
    "corrected": "Corrected results, which this release computes differently:",
    "added": "Added checks, and the verdicts that they change:",
}


@app.command()
def verify(
    pdf: Annotated[Path, typer.Argument(help="A package that shapecheck wrote.")], as_json: JsonFlag = False
) -> None:
    """Recompute a package from the input attached to it, and report each result that differs.

    Exits with 0 if the results agree and all members pass, 1 if not, 2 on bad input.
    """
    from shapecheck.job.files import Source
    from shapecheck.revisions import verify as verifying
    from shapecheck.revisions.snapshot import read_package

    verification = verifying.verify(read_package(Source.of(pdf)))
    if as_json:
        print_json(verification.to_dict())
    else:
        print("\n".join(map(printable, _report(verification))))
    all_pass = verification.recomputed.results["status"] == "pass"
    raise typer.Exit(0 if verification.agrees and all_pass else 1)


def _report(verification: "Verification") -> "Iterator[str]":
    from shapecheck.revisions.releases import as_quoted
    from shapecheck.revisions.verify import SCOPE

    recorded = verification.recorded
    yield f"{recorded.name}: made by {as_quoted(recorded.program)}, recomputed by {verification.recomputed.program}."
    for part in (_changed_verdicts, _members, _refusals, _differences, _outcome, _advice):
        if lines := list(part(verification)):
            yield ""
            yield from lines
    yield SCOPE


def _changed_verdicts(verification: "Verification") -> "Iterator[str]":
    by_heading: dict[str, list[Verdict]] = {}
    for verdict in verification.verdicts:
        was_a_pass = verdict.recorded == "pass"
        heading = "Recorded as passing, but NOT PASSING now:" if was_a_pass else "Other changed verdicts:"
        by_heading.setdefault(heading, []).append(verdict)

    for heading, verdicts in by_heading.items():
        yield heading
        for verdict in verdicts:
            yield f"  {_verdict_text(verdict, verification)}"
            if verdict.kind != "refused":  # those causes have a part of their own
                yield from (f"    {reason}" for reason in verdict.reasons)


def _verdict_text(verdict: "Verdict", verification: "Verification") -> str:
    """Such as `B1  W18X40: pass 0.688 -> FAIL 1.223 in deflection_live (by an added check)`."""
    recorded = verification.recorded.results_by_member[verdict.id]
    recomputed = verification.recomputed.results_by_member[verdict.id]
    before = f"{_status_text(verdict.recorded)} {_ratio_text(recorded)}"
    after = _status_text(verdict.recomputed)
    if recomputed["governs"]:
        after += f" {_ratio_text(recomputed)} in {recomputed['governs']}"
    shape = verification.recomputed.shape_label(recomputed)
    return f"{verdict.id}  {shape}: {before} -> {after} ({_CAUSES[verdict.kind]})"


def _members(verification: "Verification") -> "Iterator[str]":
    recomputed = verification.recomputed
    members = recomputed.results["members"]
    # A hinge must not be lost in the part of a long list that is left out.
    listed = members[:_MOST_LISTED] + [member for member in members[_MOST_LISTED:] if member.get("hinges_on")]
    if listed:
        yield "As recomputed:"
        yield from _table_of_members(listed, [recomputed.shape_label(member) for member in listed])
    if len(members) > len(listed):
        yield f"  and {len(members) - len(listed):,} more, which --json lists"

    if any(recomputed.shape_label(member) != member["shape"] for member in members):
        yield "A shape of the job's own takes its properties from the package, whatever source the pages name."
    for warning in verification.shape_warnings:
        yield f"Warning: {warning}"


def _table_of_members(members: "Sequence[Json]", shapes: "Sequence[str]") -> "Iterator[str]":
    id_width = _column_width([member["id"] for member in members])
    shape_width = _column_width(shapes)
    for member, shape in zip(members, shapes, strict=True):
        status = _status_text(member["status"])
        yield f"  {member['id']:<{id_width}}  {shape:<{shape_width}}  {_ratio_text(member):>7}  {status}"
        for hinge in member.get("hinges_on", []):
            yield f"    {_hinge_text(hinge)}"


def _refusals(verification: "Verification") -> "Iterator[str]":
    refused = verification.recomputed.refused
    if refused:
        yield "Input that this release REFUSES, and so does not recompute:"
    for item, causes in refused.items():
        yield from (f"  {item}: {cause}" for cause in causes)


def _differences(verification: "Verification") -> "Iterator[str]":
    for kind, heading in _HEADINGS.items():
        of_this_kind = [difference for difference in verification.differences if difference.kind == kind]
        yield from _list_of_differences(heading, of_this_kind)
    yield from _list_of_differences("Added checks, which change no verdict:", verification.added)


def _list_of_differences(heading: str, differences: "Sequence[Difference]") -> "Iterator[str]":
    if differences:
        yield heading
    for difference in differences:
        recorded = _value_text(difference.recorded)
        recomputed = _value_text(difference.recomputed)
        yield f"  {difference.item}, {difference.result}: recorded {recorded}, recomputed {recomputed}"


def _outcome(verification: "Verification") -> "Iterator[str]":
    if not verification.agrees:
        count = len(verification.differences)
        results_differ = "result DIFFERS" if count == 1 else "results DIFFER"
        yield f"{count:,} {results_differ}, so the package is not verified."
    elif verification.added:
        yield "Apart from the added checks, every attached result agrees with the recomputed one."
    else:
        yield "Every attached result agrees with the recomputed one."

    if verification.reworded:
        items = list(dict.fromkeys(difference.item for difference in verification.reworded))
        yield f"The remarks are not the same for {some_of(items, _MOST_NAMED)}; --json lists both versions."
    if hinging := verification.newly_hinging:
        yield f"The package does not show that a pass hinges on an assumption, for {some_of(hinging, _MOST_NAMED)}."

    members = verification.recomputed.results["members"]
    not_passing = sum(member["status"] != "pass" for member in members)
    if not_passing:
        verb = "does" if not_passing == 1 else "do"
        yield f"{not_passing:,} of the {len(members):,} members {verb} not pass."


def _advice(verification: "Verification") -> "Iterator[str]":
    """On a package that another release made."""
    from shapecheck.revisions.releases import as_quoted, is_later

    program = as_quoted(verification.recorded.program)
    if is_later(program) and not verification.agrees:
        yield f"The package is from a later release, which may compute differently. Verify it with {program}."
    if not verification.recorded.is_of_earlier_release:
        return
    yield "docs/upgrading.md lists what this release adds, corrects and refuses."
    if any(difference.kind != "mismatch" for difference in verification.differences):
        yield f"An altered package can look like a corrected one. To rule that out, verify it with {program} too."
    yield (
        f"The attached input is as {program} read it. "
        "For corrections to how tables and later rows are read, check the original files again."
    )


def _column_width(texts: "Sequence[str]") -> int:
    return min(max(map(len, texts)), _WIDEST_COLUMN)


def _status_text(status: str) -> str:
    return status if status == "pass" else status.upper()


def _ratio_text(member: "Json") -> str:
    from shapecheck.units import format_ratio

    if member["governs"] is None or member["ratio"] is None:
        return "–"
    return format_ratio(member["ratio"])


def _hinge_text(hinge: "Json") -> str:
    from shapecheck.units import format_ratio

    outcome = "it fails" if hinge["ratio"] is None else f"the ratio is {format_ratio(hinge['ratio'])}"
    return f"The pass hinges on {hinge['field']}: {hinge['assumed']} is assumed; with {hinge['adverse']}, {outcome}."


def _value_text(value: Any) -> str:
    """Briefly: a whole check is shown by its ratio."""
    if value is None:
        return "absent"
    if isinstance(value, dict):
        return f"ratio {_value_text(value['ratio'])}" if "ratio" in value else "present"
    if isinstance(value, float):
        return f"{value:.8g}"
    return str(value)[:_LONGEST_VALUE]
