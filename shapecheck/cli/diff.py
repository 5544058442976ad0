"""`shapecheck diff`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shapecheck.cli.common import JsonFlag, print_json, printable
from shapecheck.errors import Problems

if TYPE_CHECKING:
    from collections.abc import Iterator

    from shapecheck.results.changes import Change, Changes, Standing

app = typer.Typer()


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(help="The earlier package, job or schedule.")],
    new: Annotated[Path, typer.Argument(help="The later one.")],
    as_json: JsonFlag = False,
) -> None:
    """List the members added, removed and changed, with their old and new inputs and ratios.

    Exits as `check` would for NEW: 0 if all pass, 1 if any fails or is unchecked, 2 on bad input.
    """
    from shapecheck.job.files import Source
    from shapecheck.revisions.compare import compare
    from shapecheck.revisions.snapshot import read_snapshot

    problems = Problems()
    snapshots = []
    for path in (old, new):
        with problems.catching():
            snapshots.append(read_snapshot(Source.of(path)))
    problems.raise_any()

    changes = compare(*snapshots)
    if as_json:
        print_json(changes.to_dict())
    else:
        print("\n".join(map(printable, _report(changes))))
    raise typer.Exit(0 if changes.new.status == "pass" else 1)


def _report(changes: "Changes") -> "Iterator[str]":
    from shapecheck.revisions.releases import as_quoted

    yield f"From {changes.old.label} to {changes.new.label}"
    if changes.job:
        yield ""
        yield "The job"
        for value in changes.job:
            yield f"  {value.what}: {value.old_text} -> {value.new_text}"

    for change in changes.items:
        yield ""
        yield _heading(change)
        for value in (*change.inputs, *change.ratios):
            yield f"  {value.what}: {change.text_of(value)}"

    yield ""
    yield changes.sentence()
    if changes.note:
        yield changes.note
    for side in (changes.old, changes.new):
        if side.is_of_earlier_release:
            yield (
                f"{side.name} is compared as {as_quoted(side.program)} recorded it. "
                "`shapecheck verify` shows what this release corrects or refuses in it."
            )


def _heading(change: "Change") -> str:
    """Such as `B1 changed: W18X50 0.702 pass -> W18X35 1.067 FAIL`."""
    heading = f"{change.label} {change.how}"
    if change.kind == "section":
        return heading
    standings = [_standing(standing) for standing in (change.old, change.new) if standing]
    return f"{heading}: {' -> '.join(standings)}"


def _standing(standing: "Standing") -> str:
    from shapecheck.units import format_ratio

    status = standing.status if standing.status in ("pass", None) else standing.status.upper()
    ratio = None if standing.ratio is None else format_ratio(standing.ratio)
    return " ".join(part for part in (standing.shape_label, ratio, status) if part)
