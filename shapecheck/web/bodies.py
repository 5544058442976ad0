"""Reading a request's body, as JSON or as uploads, without trusting its size or its form."""

from __future__ import annotations

import json
import math
from collections import Counter
from collections.abc import AsyncGenerator, Container
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

from anyio import to_thread
from fastapi import Request
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import ClientDisconnect

from shapecheck.errors import InputError, Place, suggest
from shapecheck.job.files import Source
from shapecheck.job.given import HEADER
from shapecheck.web.limits import LONGEST_ECHO, Limits, RefusalError, too_large
from shapecheck.web.submission import Submission, screen

BODY = Place(item="request body")
_SMALL_BYTES = 16_000  # are parsed at once, without a thread
_MOST_LENGTH_DIGITS = 18  # of a Content-Length that is worth reading as a number
_MOST_NUMBER_DIGITS = 300  # of a whole number that a float is sure to hold
_LONGEST_FILE_NAME = 200

# The parts of an upload.
_SOURCES = ("job", "schedule", "forces")
_NAMED_FILES = "files"  # those that the job names; the only part that may be repeated
_OVERLAY = "overlay"  # what the page adds to an uploaded job; no part of the API
_PUBLIC_PARTS = (*_SOURCES, _NAMED_FILES, *HEADER)


class _Part(NamedTuple):
    name: str
    file_name: str | None  # without any folder
    content: bytes


def _malformed(cause: str, mend: str, place: Place = BODY) -> RefusalError:
    return RefusalError.with_status(400, cause, mend, place)


async def _chunks(request: Request, most: int) -> AsyncGenerator[bytes, None]:
    """A chunked body declares no length, so it is counted as it comes."""
    refusal = too_large(f"The body is over the limit of {most / 1e6:g} MB.", BODY)
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and (len(declared) > _MOST_LENGTH_DIGITS or int(declared) > most):
        raise refusal
    count = 0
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


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object. Left to the parser, the last value of a repeated key would win and the others vanish."""
    table = dict(pairs)
    if len(table) < len(pairs):
        counts = Counter(key for key, _ in pairs)
        repeated = max(counts, key=lambda key: counts[key])
        raise _malformed("The key stands twice in one object.", "Keep one.", BODY.at(repeated[:LONGEST_ECHO]))
    return table


def _whole_number(digits: str) -> int | float:
    """One too long for a float becomes infinite, which `screen` reports with its place."""
    return int(digits) if len(digits) < _MOST_NUMBER_DIGITS else math.inf


def parse_json(content: bytes, limits: Limits) -> dict[str, Any]:
    try:
        document = json.loads(content, object_pairs_hook=_without_repeats, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        cause = f"This is not valid JSON: {error.msg.removesuffix(' at')} at column {error.colno}."
        place = Place(row=error.lineno, item=BODY.item)
        raise _malformed(cause, "Check its quotes, commas and brackets.", place) from None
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
    if len(content) <= _SMALL_BYTES:
        document = parse_json(content, limits)
    else:
        document = await to_thread.run_sync(parse_json, content, limits)
    return Submission(limits, document, byte_count=len(content))


async def read_job(request: Request, limits: Limits) -> Submission:
    """A job as JSON, or as uploaded files."""
    is_upload = request.headers.get("content-type", "").lower().startswith("multipart/")
    if not is_upload:
        return await read_json(request, limits)
    return _submission_of(await _read_parts(request, limits), limits)


def _submission_of(parts: list[_Part], limits: Limits) -> Submission:
    sources: dict[str, Source] = {}
    files: dict[str, bytes] = {}
    texts: dict[str, bytes] = {}
    for part in parts:
        _refuse_bad_part(part, earlier_parts={*sources, *texts}, earlier_files=files)
        if part.name in (*HEADER, _OVERLAY):
            texts[part.name] = part.content
        elif part.file_name:
            files[part.file_name] = part.content
        if part.name in _SOURCES:
            sources[part.name] = _source_of(part)
    if not sources:
        raise InputError.of("Nothing to check was sent.", "Send a part called job, schedule or forces.", BODY)
    return Submission(
        limits,
        job=sources.get("job", {}),
        schedule=sources.get("schedule"),
        forces=sources.get("forces"),
        files=files,
        header={name: texts[name].decode(errors="replace") for name in HEADER if texts.get(name)},
        overlay=parse_json(texts.get(_OVERLAY, b"{}"), limits),
        byte_count=sum(len(part.content) for part in parts),
    )


def _refuse_bad_part(part: _Part, earlier_parts: Container[str], earlier_files: Container[str | None]) -> None:
    place = BODY.at(part.name[:LONGEST_ECHO])
    if part.name not in (*_PUBLIC_PARTS, _OVERLAY):
        raise InputError.of("There is no such part.", suggest(part.name, _PUBLIC_PARTS), place)
    mend = "Keep one, or give the files different names."
    if part.file_name in earlier_files:
        raise InputError.of(f"{part.file_name!r} is sent twice.", mend, place)
    if part.name in earlier_parts:
        raise InputError.of("The part is sent twice.", mend, place)
    if part.name == _NAMED_FILES and not part.file_name:
        raise InputError.of("The upload has no file name.", "Give the name that the job uses.", place)


def _source_of(part: _Part) -> Source:
    """A table that came without a file name, such as pasted cells, is taken for text."""
    if part.file_name:
        return Source(part.file_name, part.content)
    return Source("job" if part.name == "job" else f"{part.name}.csv", part.content)


class _WholeParts(MultiPartParser):
    """Its base drops an unfinished last part without a word."""

    ended = False

    def on_end(self) -> None:
        self.ended = True


async def _read_parts(request: Request, limits: Limits) -> list[_Part]:
    stream = _chunks(request, limits.upload_bytes)
    parser = _WholeParts(
        request.headers, stream, max_files=limits.files, max_fields=limits.files, max_part_size=limits.json_bytes
    )
    try:
        form = await parser.parse()
    except InputError:  # which is a ValueError too
        raise
    except (MultiPartException, ValueError) as error:
        reason = error.message if isinstance(error, MultiPartException) else "Its parts are malformed."
        mend = f"Send multipart/form-data with at most {limits.files} files."
        raise _malformed(f"The upload cannot be read. {reason}", mend) from None
    try:
        if not parser.ended:
            raise _malformed("The upload is cut short.", "Send it again, with its closing boundary.")
        return [await _part_of(name, value) for name, value in form.multi_items()]
    finally:
        await form.close()


async def _part_of(name: str, value: UploadFile | str) -> _Part:
    if not isinstance(value, UploadFile):
        return _Part(name, None, value.encode(errors="replace"))
    file_name = PureWindowsPath(value.filename or "").name  # it knows both kinds of slash
    return _Part(name, file_name[-_LONGEST_FILE_NAME:] or None, await value.read())
