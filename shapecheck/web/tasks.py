"""What the routes ask for, each as one call that another process can make."""

from __future__ import annotations

import json
from pathlib import PurePath
from typing import Any

import tomlkit

from shapecheck.catalog import get_shape
from shapecheck.engine.sections.analysis import analyse
from shapecheck.job.schema import MEMBER_TABLES
from shapecheck.printing import render_pdf
from shapecheck.results.job import Result
from shapecheck.revisions.nulls import without_nulls
from shapecheck.revisions.resolved import resolved_job
from shapecheck.sheets.workbook import to_xlsx
from shapecheck.units import System
from shapecheck.web.limits import Limits
from shapecheck.web.responses import PDF, Answer
from shapecheck.web.submission import Submission

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_MOST_TOML_ROWS = 300  # beyond this the TOML writer is slow, and nobody edits the file by hand
_OPTIONS_NAMING_FILES = {"append", "font", "previous"}
_LONGEST_STEM = 60


def results(submission: Submission, *, size: bool, steps: bool) -> Answer:
    return Answer.of(submission.run(size=size, steps=steps).to_dict())


def section(submission: Submission, units: System | None) -> Answer:
    return Answer.of(analyse(submission.section(), units=units).to_dict())


def package(submission: Submission, *, size: bool) -> Answer:
    result = submission.run(size=size)
    return _pdf(result, _stem(result), submission.limits)


def section_sheet(submission: Submission) -> Answer:
    return _pdf(analyse(submission.section()), "section", submission.limits)


def data_sheet(name: str, units: System, limits: Limits) -> Answer:
    shape = get_shape(name, units)
    return _pdf(shape, shape.name, limits)


def workbook(submission: Submission, *, size: bool) -> Answer:
    result = submission.run(size=size)
    return Answer(to_xlsx(result), _XLSX, f"{_stem(result)}.xlsx")


def job_file(submission: Submission, *, size: bool) -> Answer:
    """A job that needs no other file. The logo, the font and appended PDFs are left out, as they change no result."""
    result = submission.run(size=size)
    document = resolved_job(result)
    package = result.job.spec.package.model_dump(mode="json", exclude_defaults=True, exclude=_OPTIONS_NAMING_FILES)
    if package:
        document["package"] = package
    row_count = sum(len(document.get(table, ())) for table in MEMBER_TABLES)
    if row_count > _MOST_TOML_ROWS:
        return Answer(json.dumps(document, indent=1).encode(), file_name=f"{_stem(result)}.json")
    return Answer(_toml(document), "application/toml", f"{_stem(result)}.toml")


def section_file(submission: Submission) -> Answer:
    document = submission.section()
    analyse(document)  # so that no file is given that would be refused
    return Answer(_toml(document), "application/toml", "section.toml")


def _pdf(subject: Any, stem: str, limits: Limits) -> Answer:
    rendered = render_pdf(subject, max_pages=limits.pages)
    return Answer(rendered.content, PDF, f"{stem}.pdf", tuple(rendered.warnings))


def _stem(result: Result) -> str:
    """What a download is called: after the project, its only member, or the job's file."""
    only_id = result.members[0].id if len(result.members) == 1 else None
    stem = result.job.spec.project.name or only_id or PurePath(result.job.name or "").stem
    begins_plainly = stem[:1].isascii() and stem[:1].isalnum()
    return stem[:_LONGEST_STEM] if begins_plainly else "job"


def _toml(document: dict[str, Any]) -> bytes:
    return tomlkit.dumps(without_nulls(document)).encode()
