"""The page and the routes that only it uses. They are no part of the API, and change with the page."""

from __future__ import annotations

from functools import partial
from typing import Annotated, Literal
from urllib.parse import parse_qs

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from shapecheck.units import System
from shapecheck.web import forms, tasks, views
from shapecheck.web.bodies import read_bytes
from shapecheck.web.dispatch import limits_of, perform, read_submission
from shapecheck.web.guard import COOKIE, is_admitted, same_secret, session_key
from shapecheck.web.views import shapes as shape_views
from shapecheck.web.views.templating import render

router = APIRouter(include_in_schema=False)
Short = Annotated[str, Query(max_length=500)]
_SIGN_IN_BYTES = 4000
_SIGNED_IN_SECONDS = 30 * 24 * 3600
_JOB_FILES = {"pdf": tasks.package, "xlsx": tasks.workbook, "job": tasks.job_file}


@router.api_route("/", methods=["GET", "HEAD"])
def index(request: Request) -> Response:
    if not is_admitted(request.headers, request.app.state.settings.token):
        return _ask_for_token(wrong=False)
    return HTMLResponse(render("index.html", **forms.context()))


@router.post("/")
async def sign_in(request: Request) -> Response:
    token = request.app.state.settings.token
    body = await read_bytes(request, _SIGN_IN_BYTES)
    form = parse_qs(body.decode(errors="replace"))
    typed = form["token"][0] if "token" in form else ""
    if token and not same_secret(typed.strip(), token):
        return _ask_for_token(wrong=True)
    response = RedirectResponse("./", 303)  # the browser keeps the fragment, which holds a shared check
    if token:
        secure = request.url.scheme == "https"
        response.set_cookie(COOKIE, session_key(token), _SIGNED_IN_SECONDS, httponly=True, secure=secure)
    return response


def _ask_for_token(*, wrong: bool) -> Response:
    return HTMLResponse(render("sign_in.html", wrong=wrong), 401, {"WWW-Authenticate": "Bearer"})


@router.get("/page/shapes")
def shapes(
    text: Short = "",
    type: Short = "",
    where: Short = "",
    sort: Short = "",
    units: System = "us",
    discontinued: bool = False,
) -> Response:
    return shape_views.listing(text, type, where, sort, units, discontinued).response()


@router.get("/page/names")
def names(text: Short = "") -> Response:
    return shape_views.names(text).response()


@router.get("/page/shape")
def shape(name: Annotated[list[str], Query(max_length=shape_views.MOST_COMPARED)], units: System = "us") -> Response:
    return shape_views.properties(name, units).response()


@router.get("/page/shape/pdf")
async def shape_pdf(request: Request, name: Short, units: System = "us") -> Response:
    return await perform(request, partial(tasks.data_sheet, name, units, limits_of(request)))


@router.post("/page/member")
async def member(request: Request, id: str | None = None, size: bool = False) -> Response:
    job = await read_submission(request)
    task = partial(views.member, job, id, size=size)
    return await perform(request, task, slight=job.is_slight and not size, long=not job.is_modest)


@router.post("/page/lightest")
async def lightest(request: Request, family: Short = "") -> Response:
    job = await read_submission(request)
    return await perform(request, partial(views.lightest, job, family), long=not job.is_modest)


@router.post("/page/job")
async def job(request: Request, size: bool = False) -> Response:
    job = await read_submission(request)
    return await perform(request, partial(views.job, job, size=size), long=not job.is_modest)


@router.post("/page/job/{kind}")
async def job_file(request: Request, kind: Literal["pdf", "xlsx", "job"], size: bool = False) -> Response:
    job = await read_submission(request)
    return await perform(request, partial(_JOB_FILES[kind], job, size=size), long=True)


@router.post("/page/section")
async def section(request: Request) -> Response:
    section = await read_submission(request)
    return await perform(request, partial(views.section, section), long=not section.is_modest)


@router.post("/page/section/{kind}")
async def section_file(request: Request, kind: Literal["pdf", "file"]) -> Response:
    task = tasks.section_sheet if kind == "pdf" else tasks.section_file
    section = await read_submission(request)
    return await perform(request, partial(task, section), long=True)
