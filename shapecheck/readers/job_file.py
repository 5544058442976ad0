"""From a file, a dictionary or a table to a job that is ready to run."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from shapecheck.errors import InputError, Problems
from shapecheck.job.document import JobDocument, Location
from shapecheck.job.files import Files, FolderFiles, Source
from shapecheck.job.given import HEADER, GivenJob, place_in
from shapecheck.job.schema import MEMBER_TABLES, Job
from shapecheck.readers.documents import open_document
from shapecheck.readers.spreadsheets.model_files import MODEL_ENDINGS
from shapecheck.readers.stacks import with_stories
from shapecheck.readers.validation import validate

if TYPE_CHECKING:
    import pandas as pd

TableInput: TypeAlias = "str | os.PathLike[str] | Source | pd.DataFrame"
JobInput: TypeAlias = "TableInput | Mapping[str, Any]"

_TABLE_ENDINGS = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", *MODEL_ENDINGS)
_NEEDED_TO_READ_ON = (*HEADER, "schedule", "forces")  # with one of these at fault, all that follows would be misread


def read_job(
    job: JobInput,
    *,
    forces: TableInput | None = None,
    schedule: TableInput | None = None,
    files: Files | None = None,
    code: str | None = None,
    method: str | None = None,
    units: str | None = None,
    grade: str | None = None,
    confirm: Sequence[str] = (),
) -> GivenJob:
    """`code`, `method`, `units`, `grade` and `confirm` stand in for a header. `files` defaults to the job's folder."""
    document = None
    content: dict[str, Any] = {}
    if isinstance(job, Mapping):
        content = dict(job)
    elif isinstance(source := _as_source(job), Source) and not source.name.lower().endswith(_TABLE_ENDINGS):
        document = open_document(source)
        content = dict(document.content)
    else:
        schedule = source

    options = {"code": code, "method": method, "units": units, "grade": grade}
    content |= _asked_for(options, content, document)
    if confirm:
        content["confirm"] = _all_confirmed(content.get("confirm", []), confirm)

    problems = Problems()
    spec, faulty = validate(Job, content, partial(place_in, content, document), problems)
    if spec is None or any(location[0] in _NEEDED_TO_READ_ON for location in faulty if location):
        raise InputError(problems)
    folder = Path() if document is None else Path(document.name).parent
    given = GivenJob(
        spec=spec,
        files=files or FolderFiles(folder),
        content=content,
        document=document,
        schedule=None if schedule is None else _as_source(schedule),
        forces=None if forces is None else _as_source(forces),
        problems=tuple(problems),
        damaged=_damaged_members(content, faulty),
    )
    return with_stories(given, faulty)


def _asked_for(options: dict[str, str | None], content: dict[str, Any], document: JobDocument | None) -> dict[str, str]:
    """The options that were given. One may change the edition, but not what the job's own numbers mean."""
    asked_for = {name: value for name, value in options.items() if value is not None}
    problems = Problems()
    for name in ("method", "units"):
        if name in asked_for and name in content and str(content[name]).strip().lower() != asked_for[name].lower():
            problems.add(
                f"The job's numbers are for {name} {content[name]!r}, but {asked_for[name]!r} was asked for.",
                "Leave the option out, or change the job and its numbers.",
                place_in(content, document, (name,)),
            )
    if "grade" in asked_for and "grade" in content and content["grade"] != asked_for["grade"]:
        cause = f"The job states its grade, but {asked_for['grade']!r} was asked for."
        problems.add(cause, "Leave the option out, or change the job.", place_in(content, document, ("grade",)))
    problems.raise_any()
    return asked_for


def _all_confirmed(by_job: object, by_option: Sequence[str]) -> list[object]:
    options = [by_option] if isinstance(by_option, str) else by_option
    names = [name.strip() for option in options for name in option.split(",")]
    return [*by_job, *names] if isinstance(by_job, list) else [by_job, *names]


def _damaged_members(content: dict[str, Any], faulty: list[Location]) -> frozenset[str]:
    within_members = (location for location in faulty if len(location) > 2 and location[0] in MEMBER_TABLES)
    entries = (content[str(table)][index] for table, index, *_ in within_members)
    return frozenset(str(entry.get("id")).strip() for entry in entries if isinstance(entry, Mapping))


def _as_source(given: object) -> Source | pd.DataFrame:
    if isinstance(given, Source):
        return given
    if isinstance(given, str | os.PathLike):
        return Source.of(given)
    if "pandas" in sys.modules:  # or else it cannot be a DataFrame, and pandas is slow to import
        import pandas as pd

        if isinstance(given, pd.DataFrame):
            return given
    raise InputError.of(f"A {type(given).__name__} is not a job or a table.", "Give a file, a dict or a DataFrame.")
