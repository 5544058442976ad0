"""The schema of a job. Quantities stay as typed, to be read later in the job's units."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StrictBool, StrictFloat, create_model

from shapecheck.aisc360.batch import Edition, Method
from shapecheck.aisc360.fields import FIELDS
from shapecheck.jobs.beams.model import Beam, ColumnLoad, Combination, OneOrMore, Quantity, Remarks, as_typed
from shapecheck.jobs.package_model import PackageOptions, Project
from shapecheck.jobs.tables.model import ForcesOptions, ScheduleOptions
from shapecheck.jobs.values import FORCE_ALIASES
from shapecheck.units import System


def _edition_of(standard: str) -> BeforeValidator:
    """Reads "360-16", "aisc360-16" and "2016" alike."""
    body, number = standard.split()

    def tidy(value: Any) -> Any:
        match = re.fullmatch(
            rf"(?i)(?:ansi/)?(?:{body}(?:/sei)?)?[ -]?(?:{number}[-– ]?)?(?:20)?(\d\d)", str(value).strip()
        )
        return f"{standard}-{match[1]}" if match else value

    return BeforeValidator(tidy)


_UPPER = BeforeValidator(lambda value: value.strip().upper() if isinstance(value, str) else value)
_LOWER = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
Plate = Annotated[list[Quantity], Field(min_length=2, max_length=2)]


class _Table(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, str_strip_whitespace=True, defer_build=True
    )


class SizeLimits(_Table):
    """What `size` must keep to."""

    max_depth: Quantity | None = Field(None, description="Greatest overall depth.")
    min_depth: Quantity | None = Field(None, description="Least overall depth.")
    max_width: Quantity | None = Field(None, description="Greatest overall width.")
    target_ratio: Quantity | None = Field(None, description="Greatest ratio; 1 by default.")


class _Member(SizeLimits):
    id: str = Field(min_length=1, description="Rows with the same id are one member under several combinations.")
    label: str | None = Field(None, description="The name that sheets show in place of the id, such as Story1/G1.")
    shape: str | list[str] | None = Field(None, description="A shape; or, for sizing, a family or a list.")
    combo: str | None = Field(None, description="The name of the load combination.")
    station: Quantity | None = Field(None, description="Where along the member these forces act.")
    grade: str | None = Field(None, description="The edition's preferred grade by default.")
    group: str | None = Field(None, description="Members of a group are sized alike and printed together.")
    note: str | None = Field(None, description="Printed on the member's sheet.")
    detail: Literal["summary", "page", "full"] | None = Field(None, description="How much of it the package shows.")
    loads: list[ColumnLoad] | None = Field(None, description="Axial loads by case, in place of P.")
    remarks: Remarks | None = None


def _member_fields() -> dict[str, Any]:
    fields = as_typed(FIELDS)
    for alias, (name, method) in FORCE_ALIASES.items():
        fields[alias] = (Quantity | None, Field(None, description=f"{name}, in an {method} job."))
    return fields


if TYPE_CHECKING:
    Member = _Member
else:
    Member = create_model("Member", __base__=_Member, __doc__="One `[[members]]` entry.", **_member_fields())


class WeldedI(_Table):
    """Each plate is [width, thickness]; the web's width is its clear depth."""

    top: Plate
    web: Plate
    bottom: Plate


class Bar(_Table):
    d: Quantity = Field(description="Depth, along y.")
    t: Quantity = Field(description="Thickness, along x.")


class Rod(_Table):
    d: Quantity = Field(description="Diameter.")


class Tabulated(_Table):
    """A shape given whole, as a package records one that is not in the bundled catalog."""

    type: Literal["W", "M", "S", "HP", "C", "MC", "L", "WT", "MT", "ST", "2L", "HSS", "PIPE"]
    source: str
    metric_name: str | None = None
    notes: list[str] = []
    properties: dict[str, Annotated[StrictFloat, Field(gt=-1e12, lt=1e12)]] = Field(
        description="By the AISC database's column names, in inches and lb/ft whatever the job's units."
    )


class OwnShape(_Table):
    """Exactly one of these."""

    welded_I: WeldedI | None = None
    bar: Bar | None = None
    rod: Rod | None = None
    tabulated: Tabulated | None = None


class _Job(_Table):
    format: Literal[1] = Field(1, description="The version of this schema.")
    code: Annotated[Edition, _edition_of("AISC 360")] = "AISC 360-22"
    method: Annotated[Method, _UPPER] = "LRFD"
    units: Annotated[System, _LOWER] = "us"
    loads_code: Annotated[Literal["ASCE 7-22", "ASCE 7-16"], _edition_of("ASCE 7")] | None = None
    SDS: StrictFloat | None = Field(None, ge=0, le=5, description="For the vertical seismic load, 0.2·SDS·D.")
    ignore_torsion: StrictBool = Field(False, description="The default of the member field of this name.")
    grade: str | dict[str, str] | None = Field(
        None, description="Of the members that give none: one grade, or one for each type of shape."
    )
    confirm: OneOrMore[str] = Field([], description="The fields whose usual defaults hold for this job.")
    strengths_only: StrictBool = Field(False, description="A member without forces has its strengths listed.")
    schedule: ScheduleOptions | None = None
    forces: ForcesOptions | None = None
    project: Project = Project()
    package: PackageOptions = PackageOptions()
    sizing: SizeLimits = Field(SizeLimits(), description="Limits for the members that give none of their own.")
    chosen: dict[str, str] = Field({}, description="By member id, a shape to use in place of the one in a table.")
    combinations: list[Combination] = []
    shapes: dict[str, OwnShape] = {}
    sections: dict[str, dict[str, Any]] = Field({}, description="Cross-sections, each as in a section file.")
    members: list[Member] = []
    beams: list[Beam] = []


FOR_JOB = tuple(name for name, field in FIELDS.items() if field.for_job)
"""The member fields that a job may state once, for the members that leave them out."""

if TYPE_CHECKING:
    Job = _Job
else:
    _stated_once = as_typed(name for name in FOR_JOB if name not in _Job.model_fields)
    Job = create_model("Job", __base__=_Job, __doc__="A job, as TOML or JSON.", **_stated_once)
