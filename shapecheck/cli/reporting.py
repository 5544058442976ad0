"""How `member`, `check` and `size` tell of their work: the progress bar, the files and the printed result."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import typer

from shapecheck.cli.common import console, print_json, printable
from shapecheck.cli.options import Outputs
from shapecheck.errors import InputError, Place
from shapecheck.output import write_together

if TYPE_CHECKING:
    from rich.progress import Progress

    from shapecheck.job.given import GivenJob
    from shapecheck.results.job import Result

_SECONDS_BEFORE_A_BAR = 0.7


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the fraction done. The bar shows only in a terminal, once the work proves long."""
    due = time.monotonic() + _SECONDS_BEFORE_A_BAR
    bar: Progress | None = None
    with ExitStack() as stack:

        def advance(done: float) -> None:
            nonlocal bar
            is_long = done < 1 and time.monotonic() > due
            if bar is None and is_long and sys.stderr.isatty():
                from rich.progress import Progress

                bar = stack.enter_context(Progress(console=console(stderr=True), transient=True))
                bar.add_task(label, total=1)
            if bar is not None:
                bar.update(bar.task_ids[0], completed=done)

        yield advance


def report(result: Result, outputs: Outputs, *, sized_job: Path | None = None) -> NoReturn:
    """Write the files, print the result, and exit with its status.

    Every file is made before any is written, and nothing is printed until they all are.
    """
    _refuse_clashes(result.job, outputs, sized_job)
    files: dict[Path, bytes] = {}
    warnings: tuple[str, ...] = ()
    if outputs.pdf:
        files[outputs.pdf], warnings = _pdf_and_warnings(result, outputs)
    if outputs.xlsx:
        from shapecheck.sheets.workbook import to_xlsx

        files[outputs.xlsx] = to_xlsx(result)
    if outputs.csv:
        from shapecheck.sheets.workbook import to_csv

        files[outputs.csv] = to_csv(result)
    if sized_job:
        from shapecheck.revisions.sized_job import sized_job as content_of_sized_job

        files[sized_job] = content_of_sized_job(result, sized_job)
    write_together(files)

    _print_result(result, outputs)
    for warning in warnings:
        print(printable(f"Warning: {warning}"), file=sys.stderr)
    for path in files:
        print(printable(f"Wrote {path}"), file=sys.stderr)
    raise typer.Exit(0 if result.status == "pass" else 1)


def _pdf_and_warnings(result: Result, outputs: Outputs) -> tuple[bytes, tuple[str, ...]]:
    from shapecheck.printing import render_pdf

    with progress_bar("Printing") as advance:
        rendered = render_pdf(
            result,
            progress=lambda done, total: advance(done / max(total, 1)),
            paper=outputs.paper,
            detail=outputs.detail,
            sheets=outputs.sheets,
            preliminary=outputs.preliminary,
            embed=outputs.embed,
            date=outputs.date,
            previous=outputs.previous,
        )
    return rendered.content, rendered.warnings


def _print_result(result: Result, outputs: Outputs) -> None:
    if outputs.as_json:
        print_json(result.to_dict())
    else:
        from shapecheck.cli.terminal import Terminal

        Terminal(console(), steps=outputs.steps, every=outputs.every).show(result)


def _refuse_clashes(job: GivenJob, outputs: Outputs, sized_job: Path | None) -> None:
    """No file of results may overwrite an input or another output. The sized job may overwrite the job."""
    taken = _input_paths(job)
    taken |= {path.resolve() for path in (outputs.previous, sized_job) if path}
    for path in outputs.result_files:
        if path.resolve() in taken:
            cause = "This file is also an input or another output, which would be lost."
            raise InputError.of(cause, "Choose another name.", Place(str(path)))
        taken.add(path.resolve())


def _input_paths(job: GivenJob) -> set[Path]:
    """The job's own file, its tables, and the files that its package takes in."""
    from shapecheck.job.files import Source

    tables = [job.schedule, job.forces]
    for given, named in ((job.schedule, job.spec.schedule), (job.forces, job.spec.forces)):
        if given is None and named and named.file:
            tables.append(job.files.open(named.file))
    paths = {table.content for table in tables if isinstance(table, Source)}
    if job.document:
        paths.add(Path(job.document.name))
    for name in _named_by_package(job):
        with suppress(InputError):  # a missing one is reported if the PDF needs it
            paths.add(job.files.open(name).content)
    return {path.resolve() for path in paths if isinstance(path, Path)}


def _named_by_package(job: GivenJob) -> list[str]:
    package = job.spec.package
    names = [job.spec.project.logo, package.font, package.previous, *(appendix.file for appendix in package.append)]
    return [name for name in names if name]
