"""`shapecheck verify`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from shapecheck.cli.common import JsonFlag, print_json, printable

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from shapecheck.revisions.differences import Difference, Kind
    from shapecheck.revisions.verify import Verdict, Verification

app = typer.Typer()
_MOST_LISTED = 200
_MOST_NAMED = 5
_CAUSES: "dict[Kind, str]" = {
    "mismatch": "a mismatch",
    "corrected": "corrected",
    "added": "by an added check",
    "refused": "see below",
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

    found = verifying.verify(read_package(Source.of(pdf)))
    if as_json:
        print_json(found.to_dict())
    else:
        print("\n".join(map(printable, _report(found))))
    raise typer.Exit(0 if found.agrees and found.recomputed.results["status"] == "pass" else 1)


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return f"ratio {_shown(value['ratio'])}" if "ratio" in value else "present"
    return "absent" if value is None else f"{value:.8g}" if isinstance(value, float) else str(value)[:200]


def _report(found: "Verification") -> "Iterator[str]":
    from shapecheck.revisions.verify import SCOPE

    yield f"{found.recorded.name}: made by {found.recorded.program[:40]}, recomputed by {found.recomputed.program}."
    for part in (_verdicts, _members, _refusals, _differences, _outcome, _advice):
        if lines := list(part(found)):
            yield from ("", *lines)
    yield SCOPE


def _status(status: str) -> str:
    return status if status == "pass" else status.upper()


def _ratio(member: dict[str, Any]) -> str:
    from shapecheck.units import format_ratio

    return "–" if member["governs"] is None or member["ratio"] is None else format_ratio(member["ratio"])


def _named(items: "Sequence[str]") -> str:
    named = ", ".join(items[:_MOST_NAMED])
    return f"{named} and {len(items) - _MOST_NAMED:,} more" if len(items) > _MOST_NAMED else named


def _verdicts(found: "Verification") -> "Iterator[str]":
    recorded = {member["id"]: member for member in found.recorded.results["members"]}
    recomputed = {member["id"]: member for member in found.recomputed.results["members"]}
    by_heading: dict[str, list[Verdict]] = {}
    for verdict in found.verdicts:
        was_a_pass = verdict.recorded == "pass"
        heading = "Recorded as passing, but NOT PASSING now:" if was_a_pass else "Other changed verdicts:"
        by_heading.setdefault(heading, []).append(verdict)
    for heading, verdicts in by_heading.items():
        yield heading
        for verdict in verdicts:
            member = recomputed[verdict.id]
            before = f"{_status(verdict.recorded)} {_ratio(recorded[verdict.id])}"
            now = _status(verdict.recomputed)
            if member["governs"]:
                now += f" {_ratio(member)} in {member['governs']}"
            yield f"  {verdict.id}  {found.recomputed.shape_label(member)}: {before} -> {now} ({_CAUSES[verdict.kind]})"
            if verdict.kind != "refused":  # those causes have a part of their own
                yield from (f"    {reason}" for reason in verdict.reasons)


def _members(found: "Verification") -> "Iterator[str]":
    members = found.recomputed.results["members"]
    # A hinge must not be lost in the part of a long list that is left out.
    listed = members[:_MOST_LISTED] + [member for member in members[_MOST_LISTED:] if member.get("hinges_on")]
    labels = [found.recomputed.shape_label(member) for member in listed]
    id_width = min(max((len(member["id"]) for member in listed), default=0), 30)
    label_width = min(max(map(len, labels), default=0), 30)
    if listed:
        yield "As recomputed:"
    for member, label in zip(listed, labels, strict=True):
        yield f"  {member['id']:<{id_width}}  {label:<{label_width}}  {_ratio(member):>7}  {_status(member['status'])}"
        yield from (f"    {_hinge(hinge)}" for hinge in member.get("hinges_on", []))
    if len(members) > len(listed):
        yield f"  and {len(members) - len(listed):,} more, which --json lists"
    if any(found.recomputed.shape_label(member) != member["shape"] for member in members):
        yield "A shape of the job's own takes its properties from the package, whatever source the pages name."
    yield from (f"Warning: {warning}" for warning in found.shape_warnings)


def _hinge(hinge: dict[str, Any]) -> str:
    from shapecheck.units import format_ratio

    outcome = "it fails" if hinge["ratio"] is None else f"the ratio is {format_ratio(hinge['ratio'])}"
    return f"The pass hinges on {hinge['field']}: {hinge['assumed']} is assumed; with {hinge['adverse']}, {outcome}."


def _refusals(found: "Verification") -> "Iterator[str]":
    if found.recomputed.refused:
        yield "Input that this release REFUSES, and so does not recompute:"
    for item, causes in found.recomputed.refused.items():
        yield from (f"  {item}: {cause}" for cause in causes)


def _differences(found: "Verification") -> "Iterator[str]":
    headings = {
        "mismatch": "Mismatches, which no correction explains:",
        "corrected": "Corrected results, which this release computes differently:",
        "added": "Added checks, and the verdicts that they change:",
    }
    for kind, heading in headings.items():
        yield from _listed(heading, [each for each in found.differences if each.kind == kind])
    yield from _listed("Added checks, which change no verdict:", found.added)


def _listed(heading: str, differences: "Sequence[Difference]") -> "Iterator[str]":
    if differences:
        yield heading
    for each in differences:
        yield f"  {each.item}, {each.result}: recorded {_shown(each.recorded)}, recomputed {_shown(each.recomputed)}"


def _outcome(found: "Verification") -> "Iterator[str]":
    if not found.agrees:
        count = len(found.differences)
        yield f"{count:,} {'result DIFFERS' if count == 1 else 'results DIFFER'}, so the package is not verified."
    elif found.added:
        yield "Apart from the added checks, every attached result agrees with the recomputed one."
    else:
        yield "Every attached result agrees with the recomputed one."
    if found.reworded:
        items = list(dict.fromkeys(each.item for each in found.reworded))
        yield f"The remarks are not the same for {_named(items)}; --json lists both versions."
    if hinging := found.newly_hinging:
        yield f"The package does not show that a pass hinges on an assumption, for {_named(hinging)}."
    members = found.recomputed.results["members"]
    if faulty := sum(member["status"] != "pass" for member in members):
        yield f"{faulty:,} of the {len(members):,} members {'does' if faulty == 1 else 'do'} not pass."


def _advice(found: "Verification") -> "Iterator[str]":
    from shapecheck.revisions.releases import is_later

    program = found.recorded.program[:40]
    if is_later(program) and not found.agrees:
        yield f"The package is from a later release, which may compute differently. Verify it with {program}."
    if not found.recorded.is_of_earlier_release:
        return
    yield "docs/upgrading.md lists what this release adds, corrects and refuses."
    if any(each.kind != "mismatch" for each in found.differences):
        yield f"An altered package can look like a corrected one. To rule that out, verify it with {program} too."
    yield (
        f"The attached input is as {program} read it. "
        "For corrections to how tables and later rows are read, check the original files again."
    )
