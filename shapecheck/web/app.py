"""The service as an ASGI application."""

from __future__ import annotations

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import anyio
import fontpkg_fira_sans
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from shapecheck.errors import InputError, Place, Problem
from shapecheck.web import page
from shapecheck.web.api import routes as api
from shapecheck.web.api.openapi import describe
from shapecheck.web.guard import Guard
from shapecheck.web.limits import RefusalError
from shapecheck.web.responses import problem_response
from shapecheck.web.settings import Settings
from shapecheck.web.workers import Workers


class _Service(FastAPI):
    def openapi(self) -> dict[str, Any]:
        if self.openapi_schema is None:
            self.openapi_schema = describe(self, self.state.settings)
        return self.openapi_schema


def create_app(settings: Settings | None = None) -> ASGIApp:
    settings = settings or Settings.from_environment()
    # FastAPI's own documentation pages load their scripts from the internet.
    app = _Service(docs_url=None, redoc_url=None, redirect_slashes=False, lifespan=_with_workers)
    app.state.settings = settings
    for kind in (InputError, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, _explain)
    app.include_router(api.router)
    app.include_router(page.router)
    # Windows may register .js as plain text, which a browser refuses as a module.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    app.mount("/fonts", StaticFiles(directory=fontpkg_fira_sans.ROOT / "files"))
    return Guard(app, settings)


@asynccontextmanager
async def _with_workers(app: FastAPI) -> AsyncIterator[None]:
    workers = Workers(app.state.settings.limits)
    app.state.workers = workers
    async with anyio.create_task_group() as group:
        group.start_soon(workers.warm_up)
        yield
        group.cancel_scope.cancel()


async def _explain(request: Request, error: Exception) -> Response:
    """Whatever went wrong, the answer is a list of problems."""
    match error:
        case InputError():
            return problem_response(error)
        case RequestValidationError():
            return problem_response(InputError(map(_query_problem, error.errors())))
        case HTTPException():
            place = Place(item=f"{request.method} {request.scope['path'][:200]}")
            cause = f"{error.detail.rstrip('.')}."
            mend = "The routes are listed in /openapi.json."
            return problem_response(RefusalError.with_status(error.status_code, cause, mend, place), error.headers)
    mend = "This is a fault in shapecheck: please report it, with the input and the server's log."
    return problem_response(RefusalError.with_status(500, "The request could not be completed.", mend))


def _query_problem(fault: dict[str, Any]) -> Problem:
    location = fault["loc"]  # such as ("query", "limit") or ("query", "name", 2)
    parameter = location[1] if len(location) > 1 else location[0]
    return Problem(f"{fault['msg']}.", "Correct the query.", Place(field=str(parameter)))
