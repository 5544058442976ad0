"""`shapecheck size`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from shapecheck.cli import reporting as shared
from shapecheck.cli.common import JsonFlag, PdfOption, UnitsOption
from shapecheck.errors import InputError, Place, Problems

app = typer.Typer()


@app.command()
def size(
    job: shared.JobArgument,
    target_ratio: Annotated[str | None, typer.Option(help="The greatest ratio; 1 by default.")] = None,
    max_depth: Annotated[str | None, typer.Option(help="The greatest depth, in inches or mm.")] = None,
    min_depth: Annotated[str | None, typer.Option(help="The least depth.")] = None,
    max_width: Annotated[str | None, typer.Option(help="The greatest width.")] = None,
    write: Annotated[Path | None, typer.Option(help="Write the job, with the chosen shapes, to this file.")] = None,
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
    """Find the lightest passing shape for each member whose shape is a family (W, W14, HSS) or a list.

    The limits given here serve the members that have none of their own.
    """
    from shapecheck.engine.size_limits import parse_limit
    from shapecheck.members.sizing import size_job
    from shapecheck.readers.job_file import read_job

    loaded = read_job(
        job, forces=forces, code=code, method=method, units=units and units.system, grade=grade, confirm=confirm or ()
    )
    flags = {"target_ratio": target_ratio, "max_depth": max_depth, "min_depth": min_depth, "max_width": max_width}
    given = {name: value for name, value in flags.items() if value is not None}
    problems = Problems()
    for name, value in given.items():
        with problems.catching(Place(item=f"--{name.replace('_', '-')}")):
            parse_limit(name, value, loaded.spec.units)
    if problems:
        raise InputError([*problems, *loaded.problems])
    limits = loaded.spec.sizing.model_copy(update=given)
    loaded = replace(loaded, spec=loaded.spec.model_copy(update={"sizing": limits}))
    with shared.progress_bar("Sizing") as advance:
        result = size_job(loaded, steps=steps, progress=advance)
    outputs = {"pdf": pdf, "xlsx": xlsx, "csv": csv, "sized_job": write}
    package = shared.package_options(paper, detail, preliminary, embed, date, sheets, previous)
    shared.report(result, as_json=as_json, steps=steps, every=every, package=package, **outputs)
