"""One revision of a job as plain data: its resolved input and its results."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path, PureWindowsPath
from typing import Any

from shapecheck.catalog.shape import OWN_SOURCE, labelled
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.files import Files, Source, UploadedFiles
from shapecheck.job.given import GivenJob
from shapecheck.job.member import Member
from shapecheck.job.schema import FORMAT
from shapecheck.members.runner import check_job
from shapecheck.members.sizing import size_job
from shapecheck.readers.job_file import read_job
from shapecheck.results.job import Result
from shapecheck.revisions.agreement import Json
from shapecheck.revisions.attachments import JOB, is_pdf, read_attachments
from shapecheck.revisions.damage import require_sound_job, require_sound_results
from shapecheck.revisions.refusals import PartlyChecked, Refusals, check_the_rest, entries_of
from shapecheck.revisions.releases import as_quoted, is_earlier
from shapecheck.revisions.resolved import resolved_job
from shapecheck.units import System
from shapecheck.version import PROGRAM


@dataclass(frozen=True)
class Snapshot:
    name: str  # of its file, without the folder
    job: dict[str, Any]
    results: dict[str, Any]
    refused: Refusals = field(default_factory=dict)  # of a re-run: the input that this release does not take

    @classmethod
    def of(cls, result: Result) -> Snapshot:
        results = result.to_dict(steps=False)
        results.pop("readings", None)  # they name folders, and the resolved job has no tables
        name = PureWindowsPath(result.job.name or "the job").name
        return cls(name, _as_if_attached(resolved_job(result)), _as_if_attached(results))

    @property
    def program(self) -> str:
        return str(self.results["program"])

    @property
    def units(self) -> System:
        return "si" if self.job.get("units") == "si" else "us"

    @property
    def label(self) -> str:
        project = self.job.get("project", {})
        revision = project.get("revision")
        if not revision and project.get("revisions"):
            revision = project["revisions"][-1].get("revision")
        return f"revision {revision} ({self.name})" if revision else self.name

    @property
    def is_of_this_release(self) -> bool:
        return self.program == PROGRAM

    @property
    def is_of_earlier_release(self) -> bool:
        return is_earlier(self.program)

    @cached_property
    def results_by_member(self) -> dict[str, Json]:
        return {member["id"]: member for member in self.results["members"]}

    @cached_property
    def rows_by_member(self) -> dict[str, list[Json]]:
        """Of the members whose forces are given."""
        rows = defaultdict(list)
        for row in self.job.get(Member.TABLE, ()):
            rows[row["id"]].append(row)
        return dict(rows)

    def shape_label(self, member: Json) -> str:
        """The attached job is heeded too: earlier releases, and anyone, can record AISC as the source of any shape."""
        is_own = member["id"] in self._members_with_own_shapes or str(member.get("source")).startswith(OWN_SOURCE)
        return labelled(member["shape"], "job" if is_own else "bundled")

    @cached_property
    def _members_with_own_shapes(self) -> set[str]:
        """The ids of those whose shapes come with the job, as imported ones do too."""
        own_shapes = {name.strip() for name in self.job.get("shapes", {})}
        ids_and_shapes = [(entry["id"], entry.get("shape")) for entry in entries_of(self.job)]
        ids_and_shapes += self.job.get("chosen", {}).items()
        return {member_id.strip() for member_id, shape in ids_and_shapes if str(shape).strip() in own_shapes}

    def loaded(self) -> GivenJob:
        """With no files: a job that came in a PDF must not be able to read the reviewer's disk."""
        with self._placing_problems():
            job = read_job(self.job, files=UploadedFiles())
            # An earlier release may have taken what this one refuses. A re-run sets that part aside.
            if job.problems and not self.is_of_earlier_release:
                raise InputError(job.problems)
        return job

    def rerun(self) -> Snapshot:
        """The same job, with the results that this release gives for it."""
        job = self.loaded()
        with self._placing_problems():
            checked = check_the_rest(self.job) if self.is_of_earlier_release else PartlyChecked(check_job(job), {})
        result = Result(job, ()) if checked.result is None else checked.result

        results = self._with_failures_of_sizing(result)
        if checked.refused:
            results["members"] = self._with_refused(results["members"], checked.refused)
            if results["status"] != "fail":
                results["status"] = "unchecked"
        return Snapshot(self.name, self.job, results, checked.refused)

    @contextmanager
    def _placing_problems(self) -> Iterator[None]:
        """An InputError of the block is raised again, with the attachment as its file."""
        problems = Problems()
        with problems.catching(Place(f"{self.name}, attachment {JOB}")):
            yield
        problems.raise_any()

    def _with_failures_of_sizing(self, result: Result) -> dict[str, Any]:
        """The result as JSON. The search is not repeated, so a member for which it found no shape stays failed."""
        stopped_by = {}
        for member_id, recorded in self.results_by_member.items():
            sizing = recorded.get("sizing") or {}
            if sizing.get("stopped_by"):
                stopped_by[member_id] = sizing["stopped_by"]

        members = tuple(
            replace(member, failures=(*member.failures, stopped_by[member.id])) if member.id in stopped_by else member
            for member in result.members
        )
        results = _as_if_attached(replace(result, members=members).to_dict(steps=False))
        for recomputed in results["members"]:
            if recomputed["id"] in stopped_by and recomputed.get("hinges_on"):
                recomputed["hinges_on"] = []  # only a pass hinges on anything
        return results

    def _with_refused(self, members: list[Json], refused: Refusals) -> list[Json]:
        """The recomputed members, and each refused one in its place in the job."""
        recomputed = {member["id"]: member for member in members}
        in_order: dict[str, Json] = {}
        for entry in entries_of(self.job):
            member_id = entry["id"].strip()
            if member_id in in_order:  # a later row
                continue
            if member_id in recomputed:
                in_order[member_id] = recomputed[member_id]
            elif causes := refused.get(f"member {member_id}"):
                in_order[member_id] = _refused_member(member_id, entry, causes)
        return list((in_order | recomputed).values())


def _as_if_attached(document: Json) -> dict[str, Any]:
    """Through JSON and back, so that it compares with one that was read from a package."""
    attached: dict[str, Any] = json.loads(json.dumps(document, default=str))
    return attached


def _refused_member(member_id: str, entry: Json, causes: list[str]) -> Json:
    """What stands in the results for a member that was not recomputed."""
    return {
        "id": member_id,
        "shape": str(entry.get("shape") or ""),
        "source": None,
        "status": "refused",
        "ratio": None,
        "governs": None,
        "checks": {},
        "refused": causes,
    }


def read_package(source: Source) -> Snapshot:
    job, results = read_attachments(source)
    place = Place(file=source.name)
    its_format = results.get("format")
    if isinstance(its_format, int) and its_format > FORMAT:
        cause = f"The package is in format {its_format}, from {as_quoted(results.get('program'))}; this is {PROGRAM}."
        raise InputError.of(cause, "Upgrade shapecheck.", place)
    require_sound_results(results, place)

    snapshot = Snapshot(PureWindowsPath(source.name).name, job, results)
    snapshot.loaded()  # first, since its messages name the field at fault
    require_sound_job(job, place)
    return snapshot


def read_snapshot(source: Source, files: Files | None = None) -> Snapshot:
    """A package as it was recorded, or a job as it checks or sizes now. `files` serves one with no folder."""
    if source.name.lower().endswith(".pdf") or is_pdf(source.read()):
        return read_package(source)
    job = read_job(source, files=None if isinstance(source.content, Path) else files)
    with suppress(InputError):  # it may have families for shapes; any other fault stops the sizing too
        return Snapshot.of(check_job(job))
    return Snapshot.of(size_job(job))
