"""What a job can say about its schedule and its force table."""

from __future__ import annotations

from typing import Literal

from pydantic import Field

from shapecheck.fields import usual
from shapecheck.job.declaring import FileSchema, declare

Sign = Literal["positive", "negative"]
SpanLoad = Literal["uniform", "concentrated"]
Topic = Literal["method", "steel", "signs", "units", "bracing", "loads", "overwrites"]


class TableOptions(FileSchema):
    """A table's file and how to read it. A bare file name stands for `{ file = name }`."""

    file: str | None = Field(None, description="May be left out when the file is given some other way.")
    sheet: str | None = Field(None, description="The sheet of a workbook; by default it is found by its headers.")
    columns: dict[str, str] = Field({}, description="For each field, the header of the column that holds it.")
    column_units: dict[str, str] = Field({}, description="For each field, the unit of its bare numbers.")
    ignore: list[str] = Field([], description="Headers of columns to leave unread.")
    disregard: list[Topic] = Field([], description="Topics on which what the file says is not to be heeded.")
    decimal: Literal[".", ","] | None = Field(None, description="The decimal mark, where the table leaves it in doubt.")
    encoding: str | None = Field(None, description="The encoding of a text file, such as cp1251.")


class ScheduleOptions(TableOptions):
    """A member schedule."""

    compression: Sign | None = Field(None, description="The sign of a compressive axial force; positive by default.")
    sagging: Sign | None = Field(None, description="The sign of a moment that compresses the top; positive by default.")


class ForcesOptions(TableOptions):
    """A table of member forces from an analysis program."""

    combinations: list[str] = Field([], description="The output cases that are design forces; * and ? are wildcards.")
    cases: dict[str, str] = Field({}, description='The kind of each load case (D, L, W...), or "ignore".')
    sections: dict[str, str] = Field({}, description="The shape for each of the program's own section names.")
    compression: Sign | None = Field(None, description="With `columns`: the sign of a compressive axial force.")
    sagging: Sign | None = Field(
        None,
        description="With `columns`: the sign of a strong-axis moment that compresses the top; else both are tried.",
    )
    up: Literal["Y", "Z", "y", "z"] | None = declare(
        "Vertical axis", default=usual("Y"), help="The vertical axis of a STAAD.Pro model."
    )
    span_load: SpanLoad | None = Field(None, description="Where only end forces are given, the load between them.")
    end_forces: bool = Field(
        False, description="With `columns`: rows come in pairs of forces on the ends, so the second is reversed."
    )
