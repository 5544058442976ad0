"""What a job can say about its project and its PDF package."""

from __future__ import annotations

import datetime
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from shapecheck.job.declaring import FileSchema, Schema
from shapecheck.job.member import Detail


def _date_as_text(value: Any) -> Any:
    return value.isoformat()[:10] if isinstance(value, datetime.date) else value


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _in_lower_case(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


Line = Annotated[str, BeforeValidator(_date_as_text), Field(max_length=300)]
Paragraphs = Annotated[list[str], BeforeValidator(_as_list)]
_ANY_CASE = BeforeValidator(_in_lower_case)
Paper = Annotated[Literal["letter", "a4"], _ANY_CASE]


class Revision(Schema):
    """One line of the revision history on the cover."""

    revision: Line
    date: Line | None = None
    description: str | None = None
    by: Line | None = None


class Project(Schema):
    """What the cover and the title block say."""

    name: Line | None = None
    number: Line | None = None
    location: Line | None = None
    client: Line | None = None
    firm: Line | None = None
    engineer: Line | None = Field(None, description="Printed as 'Prepared by'.")
    checker: Line | None = Field(None, description="Printed as 'Checked by'.")
    revision: Line | None = Field(None, description="By default, the last of `revisions`.")
    date: Line | None = Field(None, description="Printed as written. By default, the day the package is made.")
    logo: str | None = Field(None, description="A PNG or JPEG file.")
    revisions: list[Revision] = Field([], description="The revision history, oldest first.")


class Appendix(FileSchema):
    """Another PDF, bound in at the end. A bare file name stands for `{ file = name }`."""

    file: str
    title: Line | None = Field(None, description="Its entry in the contents; by default, the file's name.")


class PackageOptions(Schema):
    """How the PDF is made. Nothing here changes a result."""

    paper: Paper | None = Field(None, description="By default, Letter for a job in US units and A4 for one in SI.")
    detail: Annotated[Detail, _ANY_CASE] = Field(
        "full", description="The summary alone, one page a member, or the full working. A member's own `detail` wins."
    )
    sheets: Annotated[Literal["all", "shape", "group"], _ANY_CASE] = Field(
        "all",
        description="Who gets a sheet: all, or the governing member of each shape or group and all that do not pass.",
    )
    order: Literal["job", "group"] = Field("group", description="Members as the job lists them, or gathered by group.")
    preliminary: bool = Field(False, description="Mark every page PRELIMINARY.")
    notes: Paragraphs = Field([], description="The engineer's notes, for the design basis.")
    append: Annotated[list[Appendix], BeforeValidator(_as_list)] = Field([], description="PDFs to bind in at the end.")
    font: str | None = Field(None, description="A TrueType file, for characters that the built-in font lacks.")
    embed: bool = Field(True, description="Attach the resolved input and the results, for `verify` and `diff`.")
    previous: str | None = Field(None, description="An earlier package or job; the changes since it are listed.")
