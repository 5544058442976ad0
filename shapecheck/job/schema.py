"""The schema of a job as a whole."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Annotated, Any, Literal

import pydantic
from pydantic import BeforeValidator, ConfigDict, StrictBool, StrictFloat, create_model

from shapecheck.codes.aisc360.batch import Edition, Method
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.fields import safe, usual
from shapecheck.job.beam import Beam
from shapecheck.job.column import Column
from shapecheck.job.declaring import OneOrMore, Quantity, Schema, as_model_fields, declare
from shapecheck.job.floor import Floor
from shapecheck.job.member import PREFERRED_GRADE, AnyMember, Member, SizeLimits
from shapecheck.job.package import PackageOptions, Project
from shapecheck.job.shape_forms import OwnShape
from shapecheck.job.table_options import ForcesOptions, ScheduleOptions
from shapecheck.units import RATIO, WEIGHT, System

FORMAT = 1
"""Of jobs, results and packages."""

MEMBER_MODELS: tuple[type[AnyMember], ...] = (Member, Beam)
MEMBER_TABLES = tuple(model.TABLE for model in MEMBER_MODELS)

FOR_JOB = tuple(name for name, field in FIELDS.items() if field.for_job)
"""The member fields that a job may state once, for the members that leave them out."""


def _edition_of(standard: str) -> BeforeValidator:
    """Reads "360-16", "aisc360-16" and "2016" alike."""
    body, number = standard.split()
    pattern = rf"(?i)(?:ansi/)?(?:{body}(?:/sei)?)?[ -]?(?:{number}[-– ]?)?(?:20)?(\d\d)"

    def tidy(value: Any) -> Any:
        match = re.fullmatch(pattern, str(value).strip())
        return f"{standard}-{match[1]}" if match else value

    return BeforeValidator(tidy)


_UPPER = BeforeValidator(lambda value: value.strip().upper() if isinstance(value, str) else value)
_LOWER = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)

_Factor = Annotated[StrictFloat, pydantic.Field(allow_inf_nan=False, ge=-100, le=100)]


class Combination(Schema):
    """One of a job's own `[[combinations]]`, which replace those of ASCE 7."""

    name: str | None = declare("Name")
    factors: dict[str, _Factor] = declare("Factors", help="A factor for each load case.", if_absent=..., min_length=1)


class SizingOptions(SizeLimits):
    stud_weight: Quantity | None = declare(
        "Weight of a stud", WEIGHT, safe("10 lb"), help="The weight of steel that costs as much as one stud."
    )


class _Job(Schema):
    model_config = ConfigDict(str_strip_whitespace=True)

    format: Literal[1] = declare("Format", help="The version of this schema.", if_absent=FORMAT)
    code: Annotated[Edition, _edition_of("AISC 360")] = declare("Code", if_absent="AISC 360-22")
    method: Annotated[Method, _UPPER] = declare("Method", default=usual("LRFD"), if_absent="LRFD")
    units: Annotated[System, _LOWER] = declare("Units", if_absent="us")
    loads_code: Annotated[Literal["ASCE 7-22", "ASCE 7-16"], _edition_of("ASCE 7")] | None = declare(
        "Load standard", help="Needed once there is snow."
    )
    SDS: StrictFloat | None = declare(
        "Design spectral acceleration", RATIO, usual("0"), help="For the vertical seismic load, 0.2·SDS·D.", ge=0, le=5
    )
    reduce_live: StrictBool = declare(
        "Reduce live load", default=safe("false"), help="By ASCE 7 Sections 4.7 and 4.8.", if_absent=False
    )
    half_live: StrictBool = declare(
        "Half live load as a companion",
        default=safe("false"),
        help="0.5L beside wind, snow or earthquake, where ASCE 7 Section 2.3 allows it.",
        if_absent=False,
    )
    ignore_torsion: StrictBool = declare(
        FIELDS["ignore_torsion"].label, help="The default of the member field of this name.", if_absent=False
    )
    grade: str | dict[str, str] | None = declare(
        "Grade",
        default=PREFERRED_GRADE,
        help="Of the members that give none: one grade, or one for each type of shape.",
    )
    confirm: OneOrMore[str] = declare(
        "Confirmed defaults", help="The fields whose usual defaults hold for this job.", if_absent=[]
    )
    strengths_only: StrictBool = declare(
        "Strengths only", help="A member without forces has its strengths listed.", if_absent=False
    )

    schedule: ScheduleOptions | None = None
    forces: ForcesOptions | None = None
    project: Project = Project()
    package: PackageOptions = PackageOptions()
    sizing: SizingOptions = declare(
        "Size limits", help="Limits for the members that give none of their own.", if_absent=SizingOptions()
    )
    chosen: dict[str, str] = declare(
        "Chosen shapes", help="By member id, a shape to use in place of the one in a table.", if_absent={}
    )
    combinations: list[Combination] = []
    floors: dict[str, Floor] = declare("Floors", help="Slabs and area loads, for beams to name.", if_absent={})
    shapes: dict[str, OwnShape] = {}
    sections: dict[str, dict[str, Any]] = declare(
        "Sections", help="Cross-sections, each as in a section file.", if_absent={}
    )
    members: list[Member] = []
    beams: list[Beam] = []
    columns: list[Column] = []


if TYPE_CHECKING:
    Job = _Job
else:
    Job = create_model(
        "Job",
        __base__=_Job,
        __doc__="A job, as TOML or JSON.",
        **as_model_fields(FIELDS[name] for name in FOR_JOB if name not in _Job.model_fields),
    )
