"""The input and the results that a package carries, and reading them back."""

from __future__ import annotations

import io
import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from shapecheck.errors import InputError, Place
from shapecheck.job.files import Source

if TYPE_CHECKING:
    from pypdf import PdfReader

JOB = "shapecheck-job.json"
RESULTS = "shapecheck-results.json"


def attachments(job: Mapping[str, Any], results: Mapping[str, Any]) -> dict[str, bytes]:
    return {
        name: json.dumps(document, allow_nan=False, separators=(",", ":")).encode()
        for name, document in ((JOB, job), (RESULTS, results))
    }


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


@contextmanager
def reading_pdf(source: Source) -> Iterator[PdfReader]:
    """pypdf reads lazily, so any failure within the block is taken for damage to the file."""
    from pypdf import PdfReader

    # It logs each flaw that it works round; our own message says what matters.
    if not (logger := logging.getLogger("pypdf")).handlers:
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


def read_attachments(source: Source) -> tuple[dict[str, Any], dict[str, Any]]:
    """The job and the results."""
    place = Place(file=source.name)
    with reading_pdf(source) as reader:
        attached = reader.attachments
        if JOB not in attached or RESULTS not in attached:
            if reader.metadata and str(reader.metadata.creator).startswith("shapecheck"):
                raise InputError.of(
                    "This shapecheck PDF has no input and results attached: it is a single sheet, it was made with "
                    "--no-embed, or another program removed them.",
                    "Ask for the package with its attachments, or for the job file.",
                    place,
                )
            raise InputError.of(
                "This PDF is not a shapecheck package: it has no input and results attached.",
                "Use the PDF as shapecheck wrote it; printing to PDF and merging remove attachments.",
                place,
            )
        if len(attached[JOB]) > 1 or len(attached[RESULTS]) > 1:
            raise InputError.of("This PDF holds the data of several packages.", "Use each package alone.", place)
        contents = attached[JOB][0], attached[RESULTS][0]
    try:
        job, results = (json.loads(content, parse_constant=int) for content in contents)
    except (ValueError, RecursionError):
        job = results = None
    if not isinstance(job, dict) or not isinstance(results, dict):
        raise InputError.of("The data attached to this PDF is damaged.", "Get a fresh copy of the package.", place)
    return job, results
