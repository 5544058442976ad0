"""The job form, and the code, method and units with which other forms begin too."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple, get_args

from pydantic import BaseModel

from shapecheck.fields import Field
from shapecheck.job.declaring import fields_of
from shapecheck.job.package import PackageOptions, Project
from shapecheck.job.schema import Job
from shapecheck.job.table_options import ForcesOptions, ScheduleOptions
from shapecheck.web.forms.controls import Choice, Control, as_hint, choices_of, control_of

_NOT_A_LINE_OF_TEXT = ("logo", "revisions")
_PACKAGE_CHOICES = ("paper", "detail", "sheets", "preliminary")
_EXAMPLE_PAIRS = {
    "columns": "Mx = Major moment",
    "column_units": "Mx = kip-in",
    "cases": "Dead = D",
    "sections": "Column 1 = W14X90",
}


class JobForm(NamedTuple):
    basis: list[Control]
    project: list[Control]
    package: list[Control]
    schedule: list[Control]
    forces: list[Control]


def units_control() -> Control:
    field = fields_of(Job)["units"]
    return Control(field.name, field.label, choices=[Choice(system, system.upper()) for system in field.choices])


def basis_controls() -> list[Control]:
    fields = [fields_of(Job)[name] for name in ("code", "method")]
    controls = [Control(field.name, field.label, choices=choices_of(field.choices, blank=None)) for field in fields]
    return [*controls, units_control()]


def job_form() -> JobForm:
    as_stated = Choice("", "as stated")  # by the job's own file
    return JobForm(
        basis=[replace(control, choices=[as_stated, *control.choices]) for control in basis_controls()],
        project=_project_controls(),
        package=_package_controls(),
        schedule=_table_controls(ScheduleOptions, "schedule"),
        forces=_table_controls(ForcesOptions, "forces"),
    )


def _project_controls() -> list[Control]:
    fields = [field for field in fields_of(Project).values() if field.name not in _NOT_A_LINE_OF_TEXT]
    return [control_of(field, table="project", label=field.label, hint=as_hint(field.help)) for field in fields]


def _package_controls() -> list[Control]:
    fields = fields_of(PackageOptions)
    notes = control_of(fields["notes"], table="package", read="lines", wide=True)
    return [*(control_of(fields[name], table="package") for name in _PACKAGE_CHOICES), notes]


def _table_controls(options: type[BaseModel], table: str) -> list[Control]:
    """How an uploaded table is read. Its file is the upload itself."""
    return [_table_control(field, options, table) for field in fields_of(options).values() if field.name != "file"]


def _table_control(field: Field, options: type[BaseModel], table: str) -> Control:
    declared = options.model_fields[field.name]
    control = control_of(field, table=table)
    if isinstance(declared.default, dict):
        return replace(control, read="pairs", wide=True, placeholder=_EXAMPLE_PAIRS.get(field.name, ""))
    if not field.is_list:
        return control
    (item_type,) = get_args(declared.annotation)
    allowed = get_args(item_type)  # the words of a Literal; plain text has none
    return replace(control, read="lines", wide=True, choices=choices_of(allowed) if allowed else ())
