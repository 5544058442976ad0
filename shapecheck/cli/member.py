"""`shapecheck member`. Its flags are the member fields."""

import inspect
from typing import Annotated, Any

import typer

from shapecheck.cli import reporting as shared
from shapecheck.cli.common import JsonFlag, PdfOption, UnitsOption
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.errors import InputError
from shapecheck.fields import YES_OR_NO, Field
from shapecheck.job.values import FORCE_ALIASES

app = typer.Typer()


def member(
    shape: Annotated[str, typer.Argument(help="A shape, such as W14X99.")],
    member_id: Annotated[str, typer.Option("--id", help="The member's name.")] = "M1",
    combo: Annotated[str | None, typer.Option(help="The name of the load combination.")] = None,
    grade: Annotated[str | None, typer.Option(help="The edition's preferred grade by default.")] = None,
    code: shared.CodeOption = None,
    method: shared.MethodOption = None,
    units: UnitsOption = None,
    confirm: shared.ConfirmOption = None,
    steps: shared.StepsFlag = False,
    as_json: JsonFlag = False,
    pdf: PdfOption = None,
    paper: shared.PaperOption = None,
    detail: shared.DetailOption = None,
    preliminary: shared.PreliminaryFlag = None,
    embed: shared.EmbedFlag = None,
    date: shared.DateOption = None,
    **fields: list[str] | bool | None,
) -> None:
    """Check one member. A value is a number in the usual units, or text with its own: --L 14, --L "4.2 m"."""
    from shapecheck.members.runner import check_job
    from shapecheck.readers.job_file import read_job

    entry: dict[str, object] = {"id": member_id, "shape": shape, "combo": combo, "grade": grade}
    entry |= {name: _the_one(name, typed) for name, typed in fields.items()}
    given = {name: value for name, value in entry.items() if value is not None}
    job = {"strengths_only": True, "members": [given]}
    loaded = read_job(job, code=code, method=method, units=units and units.system, confirm=confirm or ())
    result = check_job(loaded, steps=steps)
    package = shared.package_options(paper, detail, preliminary, embed, date)
    shared.report(result, as_json=as_json, steps=steps, pdf=pdf, package=package)


def _the_one(name: str, typed: list[str] | bool | None) -> str | bool | None:
    """Left to the parser, the last of a repeated flag would win and the others vanish."""
    if not isinstance(typed, list):
        return typed
    if len(set(typed)) > 1:
        cause = f"--{name} is given more than once: {', '.join(typed)}."
        raise InputError.of(cause, "Keep one. For several sets of forces, write a job or a schedule.")
    return next(iter(typed), None)


def _flag(name: str, field: Field) -> inspect.Parameter:
    # Named in full, because typer would fold --Mx to --mx.
    spellings = dict.fromkeys((name, name.replace("_", "-")))
    is_switch = field.choices == YES_OR_NO
    names = [f"--{each}/--no-{each}" if is_switch else f"--{each}" for each in spellings]
    allowed = ", ".join(field.choices or dict.fromkeys((field.kind.label("us"), field.kind.label("si"))))
    text = f"{field.label}{f' ({allowed})' if allowed and not is_switch else ''}."
    option = typer.Option(*names, help=text, rich_help_panel=field.topic, hidden=name != field.name, show_default=False)
    annotation: Any = Annotated[bool | None, option] if is_switch else Annotated[list[str] | None, option]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def _with_field_flags(command: Any) -> Any:
    fields = FIELDS | {alias: FIELDS[name] for alias, (name, _) in FORCE_ALIASES.items()}
    *fixed, _ = inspect.signature(command).parameters.values()
    command.__signature__ = inspect.Signature([*fixed, *(_flag(name, field) for name, field in fields.items())])
    return command


app.command()(_with_field_flags(member))
