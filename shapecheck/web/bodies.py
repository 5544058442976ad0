"""Reading a request's body, as JSON or as uploads, without trusting its size or its form."""

from __future__ import annotations

import json
import math
from collections import Counter
from collections.abc import AsyncGenerator
from pathlib import PureWindowsPath
from typing import Any

from anyio import to_thread
from fastapi import Request
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import ClientDisconnect

from shapecheck.errors import InputError, Place, suggest
from shapecheck.job.files import Source
from shapecheck.web.limits import Limits, RefusalError, too_large
from shapecheck.web.submission import Submission, screen

BODY = Place(item="request body")
_SMALL = 16_000  # bytes that are parsed at once, without a thread
_ROLES = ("job", "schedule", "forces")
_HEADER = ("code", "method", "units")
_OVERLAY = "overlay"  # what the page adds to an uploaded job


def _malformed(cause: str, mend: str, place: Place = BODY) -> RefusalError:
    return RefusalError.with_status(400, cause, mend, place)


async def _chunks(request: Request, most: int) -> AsyncGenerator[bytes, None]:
    """A chunked body declares no length, so it is counted as it comes."""
    refusal = too_large(f"The body is over the limit of {most / 1e6:g} MB.", BODY)
    declared = request.headers.get("content-length", "")
    count = 0
    if declared.isdecimal() and (len(declared) > 18 or int(declared) > most):
        raise refusal
    try:
        async for chunk in request.stream():
            count += len(chunk)
            if count > most:
                raise refusal
            yield chunk
    except ClientDisconnect:
        raise _malformed("The body was cut short.", "Send it again.") from None


async def read_bytes(request: Request, most: int) -> bytes:
    return b"".join([chunk async for chunk in _chunks(request, most)])


def _table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise _malformed("The key stands twice in one object.", "Keep one.", BODY.at(key[:80]))
    return table


def _whole_number(digits: str) -> int | float:
    """One too long for a float becomes infinite, which `screen` reports with its place."""
    return int(digits) if len(digits) < 300 else math.inf


def parse_json(content: bytes, limits: Limits) -> dict[str, Any]:
    try:
        document = json.loads(content, object_pairs_hook=_table, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        cause = f"This is not valid JSON: {error.msg.removesuffix(' at')} at column {error.colno}."
        raise _malformed(
            cause, "Check its quotes, commas and brackets.", Place(None, error.lineno, BODY.item)
        ) from None
    except UnicodeDecodeError:
        raise _malformed("The body is not UTF-8 text.", "Send JSON, or upload files as multipart/form-data.") from None
    except RecursionError:
        raise _malformed("The JSON is nested too deeply.", f"Use at most {limits.depth} levels.") from None
    if not isinstance(document, dict):
        raise InputError.of("The body is not a JSON object.", "Put its fields between { and }.", BODY)
    screen(document, limits, BODY)
    return document


async def read_json(request: Request, limits: Limits) -> Submission:
    content = await read_bytes(request, limits.json_bytes)
    if len(content) <= _SMALL:
        return Submission(limits, parse_json(content, limits), size=len(content))
    return Submission(limits, await to_thread.run_sync(parse_json, content, limits), size=len(content))


async def read_job(request: Request, limits: Limits) -> Submission:
    if not request.headers.get("content-type", "").lower().startswith("multipart/"):
        return await read_json(request, limits)
    sources: dict[str, Source] = {}
    files: dict[str, bytes] = {}
    texts: dict[str, bytes] = {}
    parts = await _parts(request, limits)
    for part, name, content in parts:
        if part not in (*_ROLES, "files", *_HEADER, _OVERLAY):
            raise InputError.of(
                "There is no such part.", suggest(part, (*_ROLES, "files", *_HEADER)), BODY.at(part[:80])
            )
        if part in sources or part in texts or (name and name in files):
            cause = f"{name!r} is sent twice." if name in files else "The part is sent twice."
            raise InputError.of(cause, "Keep one, or give the files different names.", BODY.at(part))
        if part in (*_HEADER, _OVERLAY):
            texts[part] = content
            continue
        if part == "files" and not name:
            raise InputError.of("The upload has no file name.", "Give the name that the job uses.", BODY.at(part))
        if name:
            files[name] = content
        if part in _ROLES:
            sources[part] = Source(name or (part if part == "job" else f"{part}.csv"), content)
    if not sources:
        raise InputError.of("Nothing to check was sent.", "Send a part called job, schedule or forces.", BODY)
    return Submission(
        limits,
        sources.get("job", {}),
        sources.get("schedule"),
        sources.get("forces"),
        files,
        {name: texts[name].decode(errors="replace") for name in _HEADER if texts.get(name)},
        parse_json(texts.get(_OVERLAY, b"{}"), limits),
        sum(len(content) for _, _, content in parts),
    )


class _WholeParts(MultiPartParser):
    """Its base drops an unfinished last part without a word."""

    ended = False

    def on_end(self) -> None:
        self.ended = True


async def _parts(request: Request, limits: Limits) -> list[tuple[str, str | None, bytes]]:
    """Each part's name, its file's name without any folder, and its content."""
    stream = _chunks(request, limits.upload_bytes)
    parser = _WholeParts(
        request.headers, stream, max_files=limits.files, max_fields=limits.files, max_part_size=limits.json_bytes
    )
    try:
        form = await parser.parse()
    except InputError:
        raise
    except (MultiPartException, ValueError) as error:
        said = error.message if isinstance(error, MultiPartException) else "Its parts are malformed."
        mend = f"Send multipart/form-data with at most {limits.files} files."
        raise _malformed(f"The upload cannot be read. {said}", mend) from None
    try:
        if not parser.ended:
            raise _malformed("The upload is cut short.", "Send it again, with its closing boundary.")
        return [
            (part, PureWindowsPath(value.filename or "").name[-200:] or None, await value.read())
            if isinstance(value, UploadFile)
            else (part, None, value.encode(errors="replace"))
            for part, value in form.multi_items()
        ]
    finally:
        await form.close()
