"""`shapecheck check`."""

import typer

from shapecheck.cli.flags import flags_of, with_flags
from shapecheck.cli.options import Inputs, JobArgument, Outputs
from shapecheck.cli.reporting import progress_bar, report

app = typer.Typer()


@app.command()
@with_flags(inputs=flags_of(Inputs), outputs=flags_of(Outputs))
def check(job: JobArgument, inputs: Inputs, outputs: Outputs) -> None:
    """Check a job or a schedule. Exits with 0 if all pass, 1 if any fails or is unchecked, 2 on bad input."""
    from shapecheck.members.runner import check_job

    given = inputs.read(job)
    with progress_bar("Checking") as advance:
        result = check_job(given, steps=outputs.steps, progress=advance)
    report(result, outputs)
