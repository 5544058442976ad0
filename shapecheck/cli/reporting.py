"""What `member`, `check` and `size` share: their options, the progress bar, and the outputs."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NoReturn

import typer

from shapecheck.cli.common import console, print_json, printable
from shapecheck.errors import InputError, Place
from shapecheck.output import write_together

if TYPE_CHECKING:
    from shapecheck.job.given import GivenJob
    from shapecheck.results.job import Result


def _pdf_option(*names: str, help: str) -> Any:
    return typer.Option(*names, help=help, rich_help_panel="PDF", show_default=False)


JobArgument = Annotated[
    Path, typer.Argument(help="A job (TOML, JSON), a schedule (CSV, workbook) or an ETABS workbook.")
]
ForcesOption = Annotated[Path | None, typer.Option(help="A table of forces from an analysis program.")]
CodeOption = Annotated[str | None, typer.Option(help="AISC 360-22 (the default) or AISC 360-16.")]
MethodOption = Annotated[str | None, typer.Option(help="LRFD (the default) or ASD.")]
GradeOption = Annotated[str | None, typer.Option(help="The grade of the members that give none.")]
ConfirmOption = Annotated[
    list[str] | None, typer.Option(help="A field whose usual default holds, so that no pass hinges on it.")
]
StepsFlag = Annotated[bool, typer.Option("--steps", help="Print the working and every assumption.")]
AllFlag = Annotated[bool, typer.Option("--all", help="List every member of a big job, not the worst alone.")]
XlsxOption = Annotated[Path | None, typer.Option(help="Write the results to this workbook.")]
CsvOption = Annotated[Path | None, typer.Option(help="Write the results to this CSV file.")]
PaperOption = Annotated[str | None, _pdf_option(help="letter or a4.")]
DetailOption = Annotated[str | None, _pdf_option(help="summary, page (one a member) or full.")]
SheetsOption = Annotated[str | None, _pdf_option(help="all; or shape or group, for the governing and failing members.")]
PreliminaryFlag = Annotated[bool | None, _pdf_option("--preliminary/--final", help="Mark every page PRELIMINARY.")]
EmbedFlag = Annotated[bool | None, _pdf_option("--embed/--no-embed", help="Attach the input and results, for verify.")]
DateOption = Annotated[str | None, _pdf_option(help="The date in the title block; today by default.")]
PreviousOption = Annotated[Path | None, _pdf_option(help="An earlier package or job: list the changes since.")]

_PATIENCE = 0.7  # seconds before a bar appears


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Shown only in a terminal, and only once the work proves long."""
    due = time.monotonic() + _PATIENCE
    bars: list[Any] = []
    with ExitStack() as stack:

        def advance(done: float) -> None:
            if not bars and done < 1 and time.monotonic() > due and sys.stderr.isatty():
                from rich.progress import Progress

                bars.append(stack.enter_context(Progress(console=console(stderr=True), transient=True)))
                bars[0].add_task(label, total=1)
            for bar in bars:
                bar.update(bar.task_ids[0], completed=done)

        yield advance


def package_options(
    paper: str | None,
    detail: str | None,
    preliminary: bool | None,
    embed: bool | None,
    date: str | None,
    sheets: str | None = None,
    previous: Path | None = None,
) -> dict[str, Any]:
    return {
        "paper": paper,
        "detail": detail,
        "sheets": sheets,
        "preliminary": preliminary,
        "embed": embed,
        "date": date,
        "previous": previous,
    }


def report(
    result: Result,
    *,
    as_json: bool,
    steps: bool,
    every: bool = False,
    pdf: Path | None = None,
    xlsx: Path | None = None,
    csv: Path | None = None,
    package: Mapping[str, Any] | None = None,
    sized_job: Path | None = None,
) -> NoReturn:
    """Every file is made before any is written, and nothing is printed until they all are."""
    _refuse_clashes(result.job, [path for path in (pdf, xlsx, csv) if path], sized_job, (package or {}).get("previous"))
    files: dict[Path, bytes] = {}
    warnings: tuple[str, ...] = ()
    if pdf:
        from shapecheck.printing import render_pdf

        with progress_bar("Printing") as advance:
            rendered = render_pdf(result, progress=lambda done, total: advance(done / max(total, 1)), **(package or {}))
        files[pdf] = rendered.content
        warnings = rendered.warnings
    if xlsx or csv:
        from shapecheck.sheets.workbook import to_csv, to_xlsx

        files |= {path: write(result) for path, write in ((xlsx, to_xlsx), (csv, to_csv)) if path}
    if sized_job:
        from shapecheck.revisions.sized_job import sized_job as content

        files[sized_job] = content(result, sized_job)
    write_together(files)

    if as_json:
        print_json(result.to_dict())
    else:
        from shapecheck.cli.terminal import Terminal

        Terminal(console(), steps=steps, every=every).show(result)
    for line in (*(f"Warning: {text}" for text in warnings), *(f"Wrote {path}" for path in files)):
        print(printable(line), file=sys.stderr)
    raise typer.Exit(0 if result.status == "pass" else 1)


def _refuse_clashes(job: GivenJob, results: list[Path], sized_job: Path | None, previous: Path | None) -> None:
    from shapecheck.job.files import Source

    sources = [job.schedule, job.forces]
    for given, table in ((job.schedule, job.spec.schedule), (job.forces, job.spec.forces)):
        if given is None and table and table.file:
            sources.append(job.files.open(table.file))
    if job.document:
        sources.append(Source(job.document.name, Path(job.document.name)))
    package = job.spec.package
    for name in (job.spec.project.logo, package.font, package.previous, *(each.file for each in package.append)):
        with suppress(InputError):  # a missing one is reported if the PDF needs it
            sources.append(job.files.open(name) if name else None)
    if previous:
        sources.append(Source(str(previous), previous))
    taken = {each.content.resolve() for each in sources if isinstance(each, Source) and isinstance(each.content, Path)}
    for path in results:
        if path.resolve() in taken or (sized_job and path.resolve() == sized_job.resolve()):
            cause = "This file is also an input or another output, which would be lost."
            raise InputError.of(cause, "Choose another name.", Place(str(path)))
        taken.add(path.resolve())
