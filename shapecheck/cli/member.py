"""`shapecheck member`. Its flags are the fields of `Member`."""

from inspect import Parameter
from typing import Annotated

import typer

from shapecheck.cli.flags import FlagGroup, flag, flags_of, label_with_units, with_flags
from shapecheck.cli.options import Inputs, Outputs
from shapecheck.cli.reporting import report
from shapecheck.errors import InputError
from shapecheck.fields import Field
from shapecheck.job.declaring import fields_of
from shapecheck.job.member import OF_LOADED_COLUMNS, Member, SizeLimits
from shapecheck.job.values import FORCE_ALIASES

app = typer.Typer()

_FIELDS = fields_of(Member)
_WRITTEN_OUT = ("shape", "id", "combo", "grade")  # in the command's signature
_WITHOUT_A_FLAG = (
    *fields_of(SizeLimits),  # nothing is sized here
    *("group", "note", "detail", "label", "station"),  # these tell apart the members and rows of a job
    *("loads", "remarks", "base_plate"),  # tables, which one flag cannot hold
    *OF_LOADED_COLUMNS,  # these serve only loads
)


def _field_flag(field: Field) -> Parameter:
    # Named in full, because typer would fold --Mx to --mx.
    spellings = dict.fromkeys((field.name, field.name.replace("_", "-")))
    if field.is_switch:
        names = [f"--{spelling}/--no-{spelling}" for spelling in spellings]
    else:
        names = [f"--{spelling}" for spelling in spellings]
    option = typer.Option(
        *names,
        help=label_with_units(field),
        rich_help_panel=field.topic or None,
        hidden=field.name in FORCE_ALIASES,
        show_default=False,
    )
    if field.is_switch:
        return flag(field.name, Annotated[bool | None, option])
    # A list, so that a repeat is seen. Left to the parser, the last value would win and the others vanish.
    return flag(field.name, Annotated[list[str] | None, option])


def _typed_values(**flags: list[str] | bool | None) -> dict[str, str | bool | None]:
    return {name: _only_value(name, typed) if isinstance(typed, list) else typed for name, typed in flags.items()}


def _only_value(name: str, values: list[str]) -> str | None:
    if len(set(values)) > 1:
        cause = f"--{name} is given more than once: {', '.join(values)}."
        raise InputError.of(cause, "Keep one. For several sets of forces, write a job or a schedule.")
    return values[0] if values else None


_FIELD_FLAGS = FlagGroup(
    [_field_flag(field) for field in _FIELDS.values() if field.name not in (*_WRITTEN_OUT, *_WITHOUT_A_FLAG)],
    _typed_values,
)


@app.command()
@with_flags(
    inputs=flags_of(Inputs, without=("forces", "grade")),
    outputs=flags_of(Outputs, without=("every", "xlsx", "csv", "sheets", "previous")),
    fields=_FIELD_FLAGS,
)
def member(
    shape: Annotated[str, typer.Argument(help="A shape, such as W14X99.")],
    *,
    member_id: Annotated[str, typer.Option("--id", help="The member's name.")] = "M1",
    combo: Annotated[str | None, typer.Option(help=_FIELDS["combo"].help)] = None,
    grade: Annotated[str | None, typer.Option(help=_FIELDS["grade"].help)] = None,
    inputs: Inputs,
    outputs: Outputs,
    fields: dict[str, str | bool | None],
) -> None:
    """Check one member. A value is a number in the usual units, or text with its own: --L 14, --L "4.2 m"."""
    from shapecheck.members.runner import check_job

    values = {"id": member_id, "shape": shape, "combo": combo, "grade": grade, **fields}
    entry = {name: value for name, value in values.items() if value is not None}
    job = inputs.read({"strengths_only": True, Member.TABLE: [entry]})
    report(check_job(job, steps=outputs.steps), outputs)
