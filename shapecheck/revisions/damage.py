"""Refusing a package whose attachments lack the form that `verify` and `diff` rely on.

The models hold only the parts that are relied on, and let any other key pass.
"""

from __future__ import annotations

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError, create_model, model_validator

from shapecheck.errors import InputError, Place
from shapecheck.job.schema import MEMBER_TABLES

_MEND = "Get a fresh copy of the package."


class _Attached(BaseModel):
    model_config = ConfigDict(strict=True, allow_inf_nan=False)


class _Check(_Attached):
    ratio: float


class _Sizing(_Attached):
    stopped_by: str | None = None


class _Member(_Attached):
    id: str
    shape: str
    status: Literal["pass", "fail", "unchecked"]
    ratio: float | None
    governs: str | None
    checks: dict[str, _Check]
    sizing: _Sizing | None = None


class _Results(_Attached):
    program: str
    status: Literal["pass", "fail", "unchecked"]
    members: list[_Member]
    sections: dict[str, dict[str, Any]] = {}

    @model_validator(mode="after")
    def _has_each_member_once(self) -> _Results:
        if len({member.id for member in self.members}) < len(self.members):
            raise ValueError("a member stands twice")
        return self


class _Entry(_Attached):
    id: str
    combo: str | None = None
    loads: list[dict[str, Any]] | None = None


class _ShapeForm(_Attached):
    properties: dict[str, float] = {}


class _Project(_Attached):
    revisions: list[dict[str, Any]] = []


class _JobWithoutMembers(_Attached):
    shapes: dict[str, dict[str, _ShapeForm]] = {}
    sections: dict[str, dict[str, Any]] = {}
    chosen: dict[str, str] = {}
    project: _Project = _Project()


_LISTS_OF_ENTRIES: dict[str, Any] = {table: (list[_Entry], []) for table in MEMBER_TABLES}
_Job = create_model("_Job", __base__=_JobWithoutMembers, **_LISTS_OF_ENTRIES)


def require_sound_results(results: dict[str, Any], place: Place) -> None:
    try:
        _Results.model_validate(results)
    except ValidationError as error:
        raise InputError.of("The results attached to this PDF are damaged.", _MEND, place) from error


def require_sound_job(job: dict[str, Any], place: Place) -> None:
    """This must hold even of a job whose input is refused."""
    try:
        _Job.model_validate(job)
    except ValidationError as error:
        raise InputError.of("The job attached to this PDF is damaged.", _MEND, place) from error
