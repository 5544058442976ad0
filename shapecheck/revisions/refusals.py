"""Checking what can be checked of a job that an earlier release took, and of which this one refuses a part."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from shapecheck.errors import InputError, Problem
from shapecheck.job.files import UploadedFiles
from shapecheck.job.schema import MEMBER_MODELS, MEMBER_TABLES
from shapecheck.members.runner import check_job
from shapecheck.readers.job_file import read_job
from shapecheck.results.job import Result
from shapecheck.revisions.agreement import Json

Refusals: TypeAlias = dict[str, list[str]]  # the causes, by "member B1" or "section S1"

_LONGEST_ID = 120  # in the place of a problem


class PartlyChecked(NamedTuple):
    result: Result | None  # None if nothing is left to check
    refused: Refusals


def check_the_rest(job: Json) -> PartlyChecked:
    """Sets aside what is refused and tries again, until the rest can be checked."""
    refused: Refusals = {}
    while True:
        try:
            return PartlyChecked(_check(job), refused)
        except InputError as error:
            newly_refused = _at_fault(job, error.problems)
            if not newly_refused:
                raise
        # A refused beam takes with it all that stands below it.
        while newly_refused:
            refused |= newly_refused
            job = _without(job, newly_refused)
            newly_refused = _members_carrying(job, refused)
        if not entries_of(job) and not job.get("sections"):
            return PartlyChecked(None, refused)


def entries_of(job: Json) -> list[Json]:
    """Those of every kind of member. A member with several rows has an entry for each."""
    return [entry for table in MEMBER_TABLES for entry in job.get(table, ())]


def _check(job: Json) -> Result:
    return check_job(read_job(job, files=UploadedFiles()))


def _item(entry: Json) -> str:
    return f"member {entry['id'].strip()}"


def _worded(problem: Problem) -> str:
    field = f"{problem.place.field}: " if problem.place.field else ""
    return f"{field}{problem.cause} {problem.mend}".strip()


def _at_fault(job: Json, problems: Sequence[Problem]) -> Refusals:
    """The narrowest part of the job that can be blamed."""
    return _members_at_fault(job, problems) or _sections_at_fault(job) or _every_member(job, problems)


def _members_at_fault(job: Json, problems: Iterable[Problem]) -> Refusals:
    """In their own input or in their shape."""
    members_by_place: dict[str | None, set[str]] = defaultdict(set)
    for entry in entries_of(job):
        member_id = entry["id"][:_LONGEST_ID]
        shape = str(entry.get("shape"))[:_LONGEST_ID]
        for model in MEMBER_MODELS:
            members_by_place[f"{model.NOUN} {member_id}"].add(_item(entry))
        members_by_place[f"shape {shape}"].add(_item(entry))

    refused: Refusals = defaultdict(list)
    for problem in problems:
        for item in sorted(members_by_place[problem.place.item]):
            refused[item].append(_worded(problem))
    return dict(refused)


def _sections_at_fault(job: Json) -> Refusals:
    """Each is tried alone, since the place of its problem may name a wall and not the section."""
    refused = {}
    for name, section in job.get("sections", {}).items():
        try:
            _check({"units": job.get("units", "us"), "sections": {name: section}})
        except InputError as error:
            refused[f"section {name}"] = [_worded(problem) for problem in error.problems]
    return refused


def _every_member(job: Json, problems: Iterable[Problem]) -> Refusals:
    """A fault of the job as a whole is one of each member."""
    causes = [str(problem) for problem in problems]
    return {_item(entry): causes for entry in entries_of(job)}


def _members_carrying(job: Json, refused: Refusals) -> Refusals:
    """Those that take a reaction from a refused one."""
    carrying = {}
    for entry in entries_of(job):
        for load in entry.get("loads") or ():
            if "from" in load and f"member {str(load['from']).strip()}" in refused:
                carrying[_item(entry)] = [f"It carries the reaction of {load['from']}, which is refused."]
    return carrying


def _without(job: Json, refused: Refusals) -> Json:
    """The job less these members and sections, and less any shape of its own that no member then has."""
    rest = dict(job)
    for table in MEMBER_TABLES:
        rest[table] = [entry for entry in job.get(table, ()) if _item(entry) not in refused]
    shapes_in_use = {str(entry.get("shape")).strip() for entry in entries_of(rest)}
    rest["shapes"] = {name: shape for name, shape in job.get("shapes", {}).items() if name.strip() in shapes_in_use}
    sections = job.get("sections", {})
    rest["sections"] = {name: section for name, section in sections.items() if f"section {name}" not in refused}
    return rest
