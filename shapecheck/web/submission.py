"""A job as it came over HTTP. This is the only way from a request to a job, and it never reaches the disk."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.document import Location
from shapecheck.job.files import Source, UploadedFiles
from shapecheck.job.given import GivenJob
from shapecheck.job.member import Member
from shapecheck.job.schema import FOR_JOB, MEMBER_TABLES, Job
from shapecheck.members.runner import check_job
from shapecheck.members.sizing import size_job
from shapecheck.readers.documents import read_document
from shapecheck.readers.job_file import read_job
from shapecheck.readers.validation import validate
from shapecheck.results.job import Result
from shapecheck.web.limits import Limits, RefusalError, too_large

_LONE_SURROGATE = re.compile("[\ud800-\udfff]")
_LONGEST_KEY = 40  # in a message
_OVERLAID = ("project", "package", "schedule", "forces")
_SLIGHT_BYTES = 8_000
_SLIGHT_ROWS = 20
_MODEST_BYTES = 30_000
_HEADER_KEYS = {"format", "code", "method", "units", "grade", "confirm", "strengths_only", *FOR_JOB}
_SLIGHT_KEYS = _HEADER_KEYS | {"project", "package", "shapes", Member.TABLE}


def screen(document: Mapping[str, Any], limits: Limits, place: Place) -> None:
    """Refuse what a parser lets through but nothing later should meet: too much, too deep, NaN or broken text."""
    count = 0

    def refuse(cause: str, mend: str, location: Location) -> NoReturn:
        raise InputError.of(cause, mend, place.at(_field_at(location)))

    def visit(value: object, location: Location) -> None:
        nonlocal count
        if isinstance(value, dict | list):
            count += len(value)
            if count > limits.values:
                cause = f"The job has more than the limit of {limits.values:,} values."
                raise RefusalError.with_status(413, cause, "Send long lists of forces as a table.", place)
            if len(location) >= limits.depth:
                refuse("The value is nested too deeply.", f"Use at most {limits.depth} levels.", location)
            entries = value.items() if isinstance(value, dict) else enumerate(value)
            for key, item in entries:
                visit(key, location)
                visit(item, (*location, key))
        elif isinstance(value, float) and not math.isfinite(value):
            refuse("The value is not a finite number.", "Correct it.", location)
        elif isinstance(value, str) and not value.isascii() and _LONE_SURROGATE.search(value):
            refuse("The text is not valid Unicode.", "Remove the unpaired surrogate.", location)

    visit(document, ())


def _field_at(location: Location) -> str | None:
    """Such as `beams[2].spans`."""
    parts = (f"[{part}]" if isinstance(part, int) else f".{part[:_LONGEST_KEY]}" for part in location)
    return "".join(parts).lstrip(".") or None


@dataclass(frozen=True)
class Submission:
    limits: Limits
    job: dict[str, Any] | Source
    schedule: Source | None = None
    forces: Source | None = None
    files: Mapping[str, bytes] = field(default_factory=dict)
    header: Mapping[str, str] = field(default_factory=dict)  # code, method and units, for a job that has none
    overlay: Mapping[str, Any] = field(default_factory=dict)  # laid over the job's tables of the same names
    byte_count: int = 0

    @property
    def document(self) -> dict[str, Any]:
        """The job if it came as JSON; empty if it came as a file."""
        return self.job if isinstance(self.job, dict) else {}

    @property
    def is_modest(self) -> bool:
        """Of a size that someone may be typing, and waiting for."""
        return self.byte_count <= _MODEST_BYTES

    @property
    def is_slight(self) -> bool:
        """A few plain members, which take less time to check than to hand to another process."""
        rows = self.document.get(Member.TABLE)
        has_few_rows = isinstance(rows, list) and len(rows) <= _SLIGHT_ROWS
        is_plain = self.document.keys() <= _SLIGHT_KEYS
        return has_few_rows and is_plain and self.byte_count <= _SLIGHT_BYTES

    def require_within_limits(self) -> None:
        self._require_few(_count_members(self.document))

    def load(self) -> GivenJob:
        job = read_job(
            self.job,
            schedule=self.schedule,
            forces=self.forces,
            files=UploadedFiles(self.files),
            code=self.header.get("code"),
            method=self.header.get("method"),
            units=self.header.get("units"),
        )
        if job.document:
            screen(job.content, self.limits, Place(job.name))
            self._require_few(_count_members(job.content))
        return _overlaid(job, self.overlay) if self.overlay else job

    def section(self) -> dict[str, Any]:
        """The body as a section file."""
        if isinstance(self.job, dict):
            return self.job
        content = read_document(self.job)
        screen(content, self.limits, Place(self.job.name))
        return content

    def run(self, *, size: bool = False, steps: bool = False) -> Result:
        run_job = size_job if size else check_job
        result = run_job(self.load(), steps=steps)
        self._require_few(len(result.members))
        return result

    def _require_few(self, count: int) -> None:
        if count > self.limits.members:
            cause = f"The job has {count:,} members; the limit is {self.limits.members:,}."
            raise too_large(cause, Place(field="members"))


def _count_members(content: Mapping[str, Any]) -> int:
    """Of every kind, and sections too. The content has not been validated, so any value may stand anywhere."""
    count = 0
    for table in (*MEMBER_TABLES, "sections"):
        entries = content.get(table)
        if table == Member.TABLE:
            count += _count_ids(entries)
        elif isinstance(entries, list | dict):
            count += len(entries)
    return count + _count_stories(content.get("columns"))


def _count_stories(columns: object) -> int:
    count = 0
    for column in columns if isinstance(columns, list) else ():
        stories = column.get("stories") if isinstance(column, dict) else None
        for story in stories if isinstance(stories, list) else ():
            name = story.get("name") if isinstance(story, dict) else None
            count += len(name) if isinstance(name, list) else 1
    return count


def _count_ids(rows: object) -> int:
    """Rows with the same id are one member. A row without an id counts for itself."""
    if not isinstance(rows, list):
        return 0
    ids = [str(row["id"]) for row in rows if isinstance(row, dict) and "id" in row]
    return len(set(ids)) + len(rows) - len(ids)


def _overlaid(job: GivenJob, overlay: Mapping[str, Any]) -> GivenJob:
    """The job, with what was typed on the page laid over its own title block and options."""
    in_job = job.spec.model_dump(include=set(_OVERLAID), exclude_unset=True, exclude_none=True)
    merged = {name: _merged(in_job.get(name), overlay[name]) for name in _OVERLAID if name in overlay}
    problems = Problems()
    spec, _ = validate(Job, merged, lambda location: Place(field=".".join(map(str, location))), problems)
    problems.raise_any()
    return replace(job, spec=job.spec.model_copy(update={name: getattr(spec, name) for name in merged}))


def _merged(below: Any, above: Any) -> Any:
    if isinstance(below, dict) and isinstance(above, dict):
        return below | {key: _merged(below.get(key), value) for key, value in above.items()}
    return above
