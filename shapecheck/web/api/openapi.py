"""The OpenAPI document, with the schemas of the bodies that the routes read for themselves."""

from __future__ import annotations

from typing import Any, get_args

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic.json_schema import models_json_schema

from shapecheck.codes.aisc360.batch import Edition, Method
from shapecheck.job.schema import Job
from shapecheck.job.section import SectionDocument
from shapecheck.units import System
from shapecheck.version import __version__
from shapecheck.web.settings import Settings

_FILE = {"type": "string", "format": "binary"}
_UPLOAD = {
    "type": "object",
    "description": "A job with its files. Give at least one of job, schedule and forces.",
    "additionalProperties": False,
    "properties": {
        "job": _FILE | {"description": "TOML or JSON."},
        "schedule": _FILE | {"description": "A member schedule, in place of any that the job names."},
        "forces": _FILE | {"description": "A force table, in place of any that the job names."},
        "files": {"type": "array", "items": _FILE, "description": "What the job names, matched by file name."},
        "code": {"type": "string", "enum": list(get_args(Edition))},
        "method": {"type": "string", "enum": list(get_args(Method))},
        "units": {"type": "string", "enum": list(get_args(System))},
    },
}


def describe(app: FastAPI, settings: Settings) -> dict[str, Any]:
    limits = settings.limits
    document = get_openapi(
        title="shapecheck",
        version=__version__,
        routes=app.routes,
        description=(
            "Steel shapes, cross-section analysis and AISC 360 member checks. "
            f"A request may hold {limits.json_bytes / 1e6:g} MB of JSON or {limits.upload_bytes / 1e6:g} MB of "
            f"uploads, and {limits.members:,} members; a package may have {limits.pages:,} pages."
        ),
    )
    schemas = document["components"]["schemas"]
    bodies = _body_schemas()
    assert not schemas.keys() & bodies.keys(), "a request and an answer have models of one name"
    schemas |= bodies
    if settings.token:
        document["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        document["security"] = [{"token": []}]
        document["paths"]["/api/v1/health"]["get"]["security"] = []
    return document


def _body_schemas() -> dict[str, Any]:
    _, definitions = models_json_schema(
        [(Job, "validation"), (SectionDocument, "validation")], ref_template="#/components/schemas/{model}"
    )
    schemas: dict[str, Any] = definitions["$defs"] | {"Upload": _UPLOAD}
    schemas["Job"]["examples"] = [{"members": [{"id": "C1", "shape": "W14X99", "L": 14, "P": 400, "Mx": 250}]}]
    schemas["SectionDocument"]["examples"] = [{"walls": [{"path": [[3, 0], [0, 0], [0, 8], [3, 8]], "t": 0.25}]}]
    return schemas
