"""`shapecheck diff`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shapecheck.cli.common import JsonFlag, print_json, printable
from shapecheck.errors import Problems

if TYPE_CHECKING:
    from collections.abc import Iterator

    from shapecheck.revisions.compare import Changes, Standing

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
    sides = []
    for path in (old, new):
        with problems.catching():
            sides.append(read_snapshot(Source.of(path)))
    problems.raise_any()
    changes = compare(*sides)
    if as_json:
        print_json(changes.to_dict())
    else:
        print("\n".join(map(printable, (*_report(changes), *_of_earlier_releases(changes)))))
    raise typer.Exit(0 if changes.new.results["status"] == "pass" else 1)


def _of_earlier_releases(changes: "Changes") -> "Iterator[str]":
    for side in (changes.old, changes.new):
        if side.is_of_earlier_release:
            yield (
                f"{side.name} is compared as {side.program[:40]} recorded it. "
                "`shapecheck verify` shows what this release corrects or refuses in it."
            )


def _standing(standing: "Standing") -> str:
    from shapecheck.units import format_ratio

    status = standing.status if standing.status in ("pass", None) else standing.status.upper()
    ratio = None if standing.ratio is None else format_ratio(standing.ratio)
    return " ".join(part for part in (standing.shape_label, ratio, status) if part)


def _report(changes: "Changes") -> "Iterator[str]":
    yield f"From {changes.old.label} to {changes.new.label}"
    if changes.job:
        yield from ("", "The job")
        yield from (f"  {value.what}: {value.old_text} -> {value.new_text}" for value in changes.job)
    for change in changes.items:
        sides = " -> ".join(filter(None, (_standing(side) for side in (change.old, change.new) if side)))
        yield from ("", f"{change.label} {change.how}{': ' if sides else ''}{sides}")
        for value in (*change.inputs, *change.ratios):
            one_side = {"added": value.new_text, "removed": value.old_text}
            yield f"  {value.what}: {one_side.get(change.how) or f'{value.old_text} -> {value.new_text}'}"
    yield from ("", changes.sentence())
    if changes.note:
        yield changes.note
