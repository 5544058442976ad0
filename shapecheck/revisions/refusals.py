"""Checking what can be checked of a job that an earlier release took, and of which this one refuses a part."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from shapecheck.errors import InputError, Problem
from shapecheck.job.files import UploadedFiles
from shapecheck.members.runner import check_job
from shapecheck.readers.job_file import read_job
from shapecheck.results.job import Result

Document = Mapping[str, Any]
Refusals = dict[str, list[str]]  # the causes, by "member B1" or "section S1"

_LONGEST_ID = 120  # in the place of a problem


def check_the_rest(job: Document) -> tuple[Result | None, Refusals]:
    """The result is None if nothing is left to check."""
    refused: Refusals = {}
    while True:
        try:
            return _check(job), refused
        except InputError as error:
            found = _blamed(job, error.problems) or _refused_sections(job) or _everything(job, error.problems)
            if not found:
                raise
        while found:
            refused |= found
            job = _without(job, found)
            found = _carrying(job, refused)
        if not entries_of(job) and not job.get("sections"):
            return None, refused


def entries_of(job: Document) -> list[Document]:
    """The rows of its members, and its beams."""
    return [*job.get("members", ()), *job.get("beams", ())]


def _check(job: Document) -> Result:
    return check_job(read_job(job, files=UploadedFiles()))


def _item(entry: Document) -> str:
    return f"member {entry['id'].strip()}"


def _worded(problem: Problem) -> str:
    field = f"{problem.place.field}: " if problem.place.field else ""
    return f"{field}{problem.cause} {problem.mend}".strip()


def _blamed(job: Document, problems: Iterable[Problem]) -> Refusals:
    """The members at fault, in their own input or in their shape."""
    concerned: dict[str | None, set[str]] = defaultdict(set)
    for entry in entries_of(job):
        for kind, name in (("member", entry["id"]), ("beam", entry["id"]), ("shape", entry.get("shape"))):
            concerned[f"{kind} {str(name)[:_LONGEST_ID]}"].add(_item(entry))
    found: Refusals = defaultdict(list)
    for problem in problems:
        for item in sorted(concerned[problem.place.item]):
            found[item].append(_worded(problem))
    return dict(found)


def _refused_sections(job: Document) -> Refusals:
    """Each is tried alone, since the place of its problem may name a wall and not the section."""
    found = {}
    for name, section in job.get("sections", {}).items():
        try:
            _check({"units": job.get("units", "us"), "sections": {name: section}})
        except InputError as error:
            found[f"section {name}"] = [_worded(problem) for problem in error.problems]
    return found


def _everything(job: Document, problems: Iterable[Problem]) -> Refusals:
    """A fault of the job as a whole is one of each member."""
    causes = [str(problem) for problem in problems]
    return {_item(entry): causes for entry in entries_of(job)}


def _carrying(job: Document, refused: Refusals) -> Refusals:
    """The members that take a reaction from a refused one."""
    found = {}
    for entry in entries_of(job):
        for load in entry.get("loads") or ():
            if "from" in load and f"member {str(load['from']).strip()}" in refused:
                found[_item(entry)] = [f"It carries the reaction of {load['from']}, which is refused."]
    return found


def _without(job: Document, refused: Refusals) -> Document:
    rest = {key: [entry for entry in job.get(key, ()) if _item(entry) not in refused] for key in ("members", "beams")}
    used = {str(entry.get("shape")).strip() for entry in entries_of(rest)}
    shapes = {name: shape for name, shape in job.get("shapes", {}).items() if name.strip() in used}
    sections = {name: each for name, each in job.get("sections", {}).items() if f"section {name}" not in refused}
    return {**job, **rest, "shapes": shapes, "sections": sections}
