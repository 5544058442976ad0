"""`shapecheck check`."""

import typer

from shapecheck.cli import reporting as shared
from shapecheck.cli.common import JsonFlag, PdfOption, UnitsOption
from shapecheck.cli.economy import without_garbage_collection

app = typer.Typer()


@app.command()
def check(
    job: shared.JobArgument,
    forces: shared.ForcesOption = None,
    code: shared.CodeOption = None,
    method: shared.MethodOption = None,
    units: UnitsOption = None,
    grade: shared.GradeOption = None,
    confirm: shared.ConfirmOption = None,
    steps: shared.StepsFlag = False,
    every: shared.AllFlag = False,
    as_json: JsonFlag = False,
    xlsx: shared.XlsxOption = None,
    csv: shared.CsvOption = None,
    pdf: PdfOption = None,
    paper: shared.PaperOption = None,
    detail: shared.DetailOption = None,
    sheets: shared.SheetsOption = None,
    preliminary: shared.PreliminaryFlag = None,
    embed: shared.EmbedFlag = None,
    date: shared.DateOption = None,
    previous: shared.PreviousOption = None,
) -> None:
    """Check a job or a schedule. Exits with 0 if all pass, 1 if any fails or is unchecked, 2 on bad input."""
    with without_garbage_collection():
        from shapecheck.members.runner import check_job
        from shapecheck.readers.job_file import read_job

        loaded = read_job(
            job,
            forces=forces,
            code=code,
            method=method,
            units=units and units.system,
            grade=grade,
            confirm=confirm or (),
        )
        with shared.progress_bar("Checking") as advance:
            result = check_job(loaded, steps=steps, progress=advance)
    package = shared.package_options(paper, detail, preliminary, embed, date, sheets, previous)
    shared.report(result, as_json=as_json, steps=steps, every=every, pdf=pdf, xlsx=xlsx, csv=csv, package=package)
