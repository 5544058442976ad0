"""The options that `member`, `check` and `size` share: how the job is read, and what is printed and written."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from shapecheck.cli.common import JsonFlag, PdfOption, UnitsOption

if TYPE_CHECKING:
    from shapecheck.job.given import GivenJob
    from shapecheck.readers.job_file import JobInput

JobArgument = Annotated[
    Path, typer.Argument(help="A job (TOML, JSON), a schedule (CSV, workbook) or an ETABS workbook.")
]


@dataclass(frozen=True)
class Inputs:
    """What is said of a job on the command line."""

    forces: Annotated[Path | None, typer.Option(help="A table of forces from an analysis program.")] = None
    code: Annotated[str | None, typer.Option(help="AISC 360-22 (the default) or AISC 360-16.")] = None
    method: Annotated[str | None, typer.Option(help="LRFD (the default) or ASD.")] = None
    units: UnitsOption = None
    grade: Annotated[str | None, typer.Option(help="The grade of the members that give none.")] = None
    confirm: Annotated[
        list[str] | None, typer.Option(help="A field whose usual default holds, so that no pass hinges on it.")
    ] = None

    def read(self, job: JobInput) -> GivenJob:
        from shapecheck.readers.job_file import read_job

        return read_job(
            job,
            forces=self.forces,
            code=self.code,
            method=self.method,
            units=self.units.system if self.units else None,
            grade=self.grade,
            confirm=self.confirm or (),
        )


def _of_pdf(*names: str, help: str) -> Any:
    return typer.Option(*names, help=help, rich_help_panel="PDF", show_default=False)


@dataclass(frozen=True)
class Outputs:
    """What is printed, and which files are written."""

    steps: Annotated[bool, typer.Option("--steps", help="Print the working and every assumption.")] = False
    every: Annotated[bool, typer.Option("--all", help="List every member of a big job, not the worst alone.")] = False
    as_json: JsonFlag = False
    xlsx: Annotated[Path | None, typer.Option(help="Write the results to this workbook.")] = None
    csv: Annotated[Path | None, typer.Option(help="Write the results to this CSV file.")] = None
    pdf: PdfOption = None

    paper: Annotated[str | None, _of_pdf(help="letter or a4.")] = None
    detail: Annotated[str | None, _of_pdf(help="summary, page (one a member) or full.")] = None
    sheets: Annotated[str | None, _of_pdf(help="all; or shape or group, for the governing and failing members.")] = None
    preliminary: Annotated[bool | None, _of_pdf("--preliminary/--final", help="Mark every page PRELIMINARY.")] = None
    embed: Annotated[bool | None, _of_pdf("--embed/--no-embed", help="Attach the input and results, for verify.")] = (
        None
    )
    date: Annotated[str | None, _of_pdf(help="The date in the title block; today by default.")] = None
    previous: Annotated[Path | None, _of_pdf(help="An earlier package or job: list the changes since.")] = None

    @property
    def result_files(self) -> list[Path]:
        return [path for path in (self.pdf, self.xlsx, self.csv) if path]
