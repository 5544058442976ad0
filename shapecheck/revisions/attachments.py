"""The input and the results that a package carries, and reading them back."""

from __future__ import annotations

import io
import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

from shapecheck.errors import InputError, Place
from shapecheck.job.files import Source

if TYPE_CHECKING:
    from pypdf import PdfReader

JOB = "shapecheck-job.json"
RESULTS = "shapecheck-results.json"

_HEADER_WITHIN = 1024  # bytes; readers allow other matter before a PDF's header


class Attached(NamedTuple):
    job: dict[str, Any]
    results: dict[str, Any]


def attachments(job: Mapping[str, Any], results: Mapping[str, Any]) -> dict[str, bytes]:
    """The files to attach, by name."""
    return {
        name: json.dumps(document, allow_nan=False, separators=(",", ":")).encode()
        for name, document in ((JOB, job), (RESULTS, results))
    }


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:_HEADER_WITHIN]


@contextmanager
def reading_pdf(source: Source) -> Iterator[PdfReader]:
    """pypdf reads lazily, so any failure within the block is taken for damage to the file."""
    from pypdf import PdfReader

    # It logs each flaw that it works round; our own message says what matters.
    logger = logging.getLogger("pypdf")
    if not logger.handlers:
        logger.addHandler(logging.NullHandler())

    place = Place(file=source.name)
    content = source.read()
    if not is_pdf(content):
        raise InputError.of("This is not a PDF.", "Check that it is the right file.", place)
    locked = InputError.of("The PDF is locked.", "Save a copy without a password or restrictions, and use that.", place)
    try:
        reader = PdfReader(io.BytesIO(content))
        if reader.is_encrypted and not reader.decrypt(""):
            raise locked
        yield reader
    except InputError:
        raise
    except Exception as error:  # a damaged file can lead pypdf into almost any exception
        if b"/Encrypt" in content:
            raise locked from error
        raise InputError.of("The PDF is damaged, and cannot be read.", "Get a fresh copy of it.", place) from error


def read_attachments(source: Source) -> Attached:
    place = Place(file=source.name)
    with reading_pdf(source) as reader:
        files = reader.attachments  # a list of contents for each name
        if JOB not in files or RESULTS not in files:
            raise _nothing_attached(reader, place)
        if len(files[JOB]) > 1 or len(files[RESULTS]) > 1:
            raise InputError.of("This PDF holds the data of several packages.", "Use each package alone.", place)
        (job,) = files[JOB]
        (results,) = files[RESULTS]
    return Attached(_parsed(job, place), _parsed(results, place))


def _nothing_attached(reader: PdfReader, place: Place) -> InputError:
    if reader.metadata and str(reader.metadata.creator).startswith("shapecheck"):
        return InputError.of(
            "This shapecheck PDF has no input and results attached: it is a single sheet, it was made with "
            "--no-embed, or another program removed them.",
            "Ask for the package with its attachments, or for the job file.",
            place,
        )
    return InputError.of(
        "This PDF is not a shapecheck package: it has no input and results attached.",
        "Use the PDF as shapecheck wrote it; printing to PDF and merging remove attachments.",
        place,
    )


def _parsed(content: bytes, place: Place) -> dict[str, Any]:
    try:
        document = json.loads(content, parse_constant=int)  # int refuses NaN and Infinity
    except (ValueError, RecursionError):
        document = None
    if not isinstance(document, dict):
        raise InputError.of("The data attached to this PDF is damaged.", "Get a fresh copy of the package.", place)
    return document
