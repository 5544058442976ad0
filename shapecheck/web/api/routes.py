"""The routes under /api/v1. Bodies are read by the same code as files, so that errors are worded alike."""

from __future__ import annotations

from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response

from shapecheck.catalog import find_shapes, get_shape
from shapecheck.errors import InputError, Place, suggest
from shapecheck.units import System
from shapecheck.version import PROGRAM
from shapecheck.web import tasks
from shapecheck.web.api import models
from shapecheck.web.bodies import read_json
from shapecheck.web.dispatch import limits_of, perform, read_submission
from shapecheck.web.limits import LONGEST_ECHO
from shapecheck.web.responses import PDF, Answer


async def _refuse_unknown_parameters(request: Request) -> None:
    """A misspelt condition would otherwise be dropped without a word."""
    known = [parameter.alias for parameter in request.scope["route"].dependant.query_params]
    for name in request.query_params:
        if name not in known:
            mend = suggest(name, known) if known else "Leave it out."
            raise InputError.of("There is no such query parameter.", mend, Place(field=name[:LONGEST_ECHO]))


router = APIRouter(
    prefix="/api/v1",
    dependencies=[Depends(_refuse_unknown_parameters)],
    responses={
        "4XX": {"model": models.Problems, "description": "Bad input, or a limit passed: place, cause and mend."}
    },
    generate_unique_id_function=lambda route: route.name,
)
Steps = Annotated[bool, Query(description="Add each check's working.")]


def _body(schema_by_media_type: dict[str, str]) -> dict[str, Any]:
    """For the OpenAPI document, which cannot see a body that a route reads for itself."""
    content = {
        media_type: {"schema": {"$ref": f"#/components/schemas/{schema}"}}
        for media_type, schema in schema_by_media_type.items()
    }
    return {"requestBody": {"required": True, "content": content}}


_JOB_BODY = _body({"application/json": "Job", "multipart/form-data": "Upload"})
_SECTION_BODY = _body({"application/json": "SectionDocument"})


@router.get("/health")
async def health() -> models.Health:
    """Whether the service is up. It needs no token."""
    return models.Health(status="ok", program=PROGRAM)


@router.get("/shapes", response_model=models.Shape)
def shape(name: Annotated[str, Query(max_length=200, examples=["W10X30"])], units: System = "us") -> Response:
    """One shape, by its name as people type it."""
    return Answer.of(get_shape(name, units).to_dict()).response()


@router.get("/shapes/search", response_model=list[models.Shape])
def search(
    type: Annotated[list[str], Query(default_factory=list, description="A type or a family, such as W or W14.")],
    where: Annotated[list[str], Query(default_factory=list, description="A condition, such as Zx>=100.")],
    sort: Annotated[list[str], Query(default_factory=list, description="A property; -Zx puts the largest first.")],
    text: Annotated[str, Query(max_length=200, description="The beginning of a name.")] = "",
    limit: Annotated[int | None, Query(ge=0)] = None,
    units: System = "us",
    discontinued: bool = False,
) -> Response:
    """The shapes that meet every condition. `type`, `where` and `sort` may be repeated."""
    shapes = find_shapes(type, where, sort, limit, text, units, discontinued=discontinued)
    return Answer.of(shapes.to_dict()).response()


@router.post("/check", response_model=models.JobResult, openapi_extra=_JOB_BODY)
async def check(request: Request, steps: Steps = False) -> Response:
    """Check a job. A member that fails is a result, not an error."""
    job = await read_submission(request)
    task = partial(tasks.results, job, size=False, steps=steps)
    return await perform(request, task, slight=job.is_slight, long=not job.is_modest)


@router.post("/size", response_model=models.JobResult, openapi_extra=_JOB_BODY)
async def size(request: Request, steps: Steps = False) -> Response:
    """As check, with the lightest passing shape for each member whose shape is a family or a list."""
    job = await read_submission(request)
    return await perform(request, partial(tasks.results, job, size=True, steps=steps), long=not job.is_modest)


@router.post("/sections", response_model=models.SectionResult | models.ShapeComparison, openapi_extra=_SECTION_BODY)
async def sections(
    request: Request,
    units: Annotated[System | None, Query(description="Of the answer; by default, the section's own.")] = None,
) -> Response:
    """Analyse a cross-section."""
    section = await read_json(request, limits_of(request))
    return await perform(request, partial(tasks.section, section, units), long=not section.is_modest)


@router.post(
    "/packages",
    response_class=Response,
    responses={200: {"description": "The PDF.", "content": {PDF: {"schema": {"type": "string", "format": "binary"}}}}},
    openapi_extra=_JOB_BODY,
)
async def packages(
    request: Request, size: Annotated[bool, Query(description="Size the members first.")] = False
) -> Response:
    """The calculation package of a job. Any warnings are in the header Shapecheck-Warnings, percent-encoded."""
    job = await read_submission(request)
    return await perform(request, partial(tasks.package, job, size=size), long=True)
