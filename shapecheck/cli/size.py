"""`shapecheck size`. It has a flag for each field of `SizeLimits`."""

from __future__ import annotations

from dataclasses import replace
from inspect import Parameter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from shapecheck.cli.flags import FlagGroup, flag, flags_of, label_with_units, with_flags
from shapecheck.cli.options import Inputs, JobArgument, Outputs
from shapecheck.cli.reporting import progress_bar, report
from shapecheck.errors import InputError, Place, Problems
from shapecheck.fields import Field
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import SizeLimits

if TYPE_CHECKING:
    from shapecheck.job.given import GivenJob

app = typer.Typer()


def _spelling(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _limit_flag(field: Field) -> Parameter:
    option = typer.Option(_spelling(field.name), help=field.help or label_with_units(field))
    return flag(field.name, Annotated[str | None, option])


def _typed_limits(**flags: str | None) -> dict[str, str]:
    return {name: typed for name, typed in flags.items() if typed is not None}


_LIMIT_FLAGS = FlagGroup([_limit_flag(field) for field in fields_of(SizeLimits).values()], _typed_limits)


@app.command()
@with_flags(limits=_LIMIT_FLAGS, inputs=flags_of(Inputs), outputs=flags_of(Outputs))
def size(
    job: JobArgument,
    *,
    limits: dict[str, str],
    write: Annotated[Path | None, typer.Option(help="Write the job, with the chosen shapes, to this file.")] = None,
    inputs: Inputs,
    outputs: Outputs,
) -> None:
    """Find the lightest passing shape for each member whose shape is a family (W, W14, HSS) or a list.

    The limits given here serve the members that have none of their own.
    """
    from shapecheck.members.sizing import size_job

    given = inputs.read(job)
    _refuse_bad_limits(limits, given)
    with progress_bar("Sizing") as advance:
        result = size_job(_with_limits(given, limits), steps=outputs.steps, progress=advance)
    report(result, outputs, sized_job=write)


def _refuse_bad_limits(limits: dict[str, str], job: GivenJob) -> None:
    """Here a problem can be laid at its flag. Once the limit is in the job, it would be laid at the job's file."""
    from shapecheck.engine.size_limits import parse_limit

    problems = Problems()
    for name, typed in limits.items():
        with problems.catching(Place(item=_spelling(name))):
            parse_limit(name, typed, job.spec.units)
    if problems:
        raise InputError([*problems, *job.problems])


def _with_limits(job: GivenJob, limits: dict[str, str]) -> GivenJob:
    sizing = job.spec.sizing.model_copy(update=limits)
    return replace(job, spec=job.spec.model_copy(update={"sizing": sizing}))
