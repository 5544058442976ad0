"""One revision of a job as plain data: its resolved input and its results."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path, PureWindowsPath
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from shapecheck.catalog.shape import OWN_SOURCE, labelled
from shapecheck.errors import InputError, Place, Problems
from shapecheck.job.files import Files, Source, UploadedFiles
from shapecheck.job.given import GivenJob
from shapecheck.job.schema import FORMAT
from shapecheck.members.runner import check_job
from shapecheck.members.sizing import size_job
from shapecheck.readers.job_file import read_job
from shapecheck.results.job import Result
from shapecheck.revisions.attachments import JOB, is_pdf, read_attachments
from shapecheck.revisions.refusals import Refusals, check_the_rest, entries_of
from shapecheck.revisions.releases import is_earlier
from shapecheck.revisions.resolved import resolved_job
from shapecheck.version import PROGRAM


class _Recorded(BaseModel):
    """The parts of the attachments that are relied on."""

    model_config = ConfigDict(strict=True, allow_inf_nan=False)


class _Check(_Recorded):
    ratio: float


class _Sizing(_Recorded):
    stopped_by: str | None = None


class _Member(_Recorded):
    id: str
    shape: str
    status: Literal["pass", "fail", "unchecked"]
    ratio: float | None
    governs: str | None
    checks: dict[str, _Check]
    sizing: _Sizing | None = None


class _Results(_Recorded):
    program: str
    status: Literal["pass", "fail", "unchecked"]
    members: list[_Member]
    sections: dict[str, dict[str, Any]] = {}


class _Entry(_Recorded):
    id: str
    combo: str | None = None
    loads: list[dict[str, Any]] | None = None


class _Form(_Recorded):
    properties: dict[str, float] = {}


class _Project(_Recorded):
    revisions: list[dict[str, Any]] = []


class _Job(_Recorded):
    """What must hold even of a job whose input is refused."""

    members: list[_Entry] = []
    beams: list[_Entry] = []
    shapes: dict[str, dict[str, _Form]] = {}
    sections: dict[str, dict[str, Any]] = {}
    chosen: dict[str, str] = {}
    project: _Project = _Project()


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
        # Through JSON, so that it compares with one that was read from a package.
        job, results = json.loads(json.dumps([resolved_job(result), results], default=str))
        return cls(PureWindowsPath(result.job.name or "the job").name, job, results)

    @property
    def program(self) -> str:
        return str(self.results["program"])

    @property
    def label(self) -> str:
        project = self.job.get("project", {})
        revision = project.get("revision") or (project.get("revisions") or [{}])[-1].get("revision")
        return f"revision {revision} ({self.name})" if revision else self.name

    @property
    def is_of_this_release(self) -> bool:
        return self.program == PROGRAM

    @property
    def is_of_earlier_release(self) -> bool:
        return is_earlier(self.program)

    @cached_property
    def rows_by_member(self) -> dict[str, list[Mapping[str, Any]]]:
        rows = defaultdict(list)
        for row in self.job.get("members", ()):
            rows[row["id"]].append(row)
        return dict(rows)

    def shape_label(self, member: Mapping[str, Any]) -> str:
        """The attached job is heeded too: earlier releases, and anyone, can record AISC as the source of any shape."""
        is_own = member["id"] in self._with_own_shapes or str(member.get("source")).startswith(OWN_SOURCE)
        return labelled(member["shape"], "job" if is_own else "bundled")

    @cached_property
    def _with_own_shapes(self) -> set[str]:
        """The ids of the members whose shapes come with the job, as imported ones do too."""
        own = {name.strip() for name in self.job.get("shapes", {})}
        shapes = [(entry["id"], entry.get("shape")) for entry in entries_of(self.job)]
        shapes += self.job.get("chosen", {}).items()
        return {member_id.strip() for member_id, shape in shapes if str(shape).strip() in own}

    def loaded(self) -> GivenJob:
        """With no files: a job that came in a PDF must not be able to read the reviewer's disk."""
        problems = Problems()
        with problems.catching(Place(f"{self.name}, attachment {JOB}")):
            job = read_job(self.job, files=UploadedFiles())
            # An earlier release may have taken what this one refuses. A re-run sets that part aside.
            if job.problems and not self.is_of_earlier_release:
                raise InputError(job.problems)
        problems.raise_any()
        return job

    def rerun(self) -> Snapshot:
        problems = Problems()
        job = self.loaded()
        refused: Refusals = {}
        with problems.catching(Place(f"{self.name}, attachment {JOB}")):
            if self.is_of_earlier_release:
                result, refused = check_the_rest(self.job)
            else:
                result = check_job(job)
        problems.raise_any()
        if result is None:
            result = Result(job, ())
        # The search is not repeated, so a member for which it found no shape stays failed.
        stopped = {member["id"]: (member.get("sizing") or {}).get("stopped_by") for member in self.results["members"]}
        members = [
            replace(member, failures=(*member.failures, reason)) if (reason := stopped.get(member.id)) else member
            for member in result.members
        ]
        result = replace(result, members=tuple(members))
        results = json.loads(json.dumps(result.to_dict(steps=False)))
        for member in results["members"]:
            if stopped.get(member["id"]) and member.get("hinges_on"):
                member["hinges_on"] = []  # only a pass hinges on anything
        if refused:
            results["members"] = self._with_refused(results["members"], refused)
            results["status"] = "fail" if results["status"] == "fail" else "unchecked"
        return Snapshot(self.name, self.job, results, refused)

    def _with_refused(self, members: list[dict[str, Any]], refused: Refusals) -> list[dict[str, Any]]:
        """The recomputed members, and each refused one in its place in the job."""
        by_id = {member["id"]: member for member in members}
        listed: dict[str, dict[str, Any]] = {}
        for entry in entries_of(self.job):
            member_id = entry["id"].strip()
            if member_id in listed:  # a later row
                continue
            if member_id in by_id:
                listed[member_id] = by_id[member_id]
            elif causes := refused.get(f"member {member_id}"):
                listed[member_id] = {
                    "id": member_id,
                    "shape": str(entry.get("shape") or ""),
                    "source": None,
                    "status": "refused",
                    "ratio": None,
                    "governs": None,
                    "checks": {},
                    "refused": causes,
                }
        return list((listed | by_id).values())


def read_package(source: Source) -> Snapshot:
    job, results = read_attachments(source)
    place = Place(file=source.name)
    if isinstance(written := results.get("format"), int) and written > FORMAT:
        cause = f"The package is in format {written}, from {str(results.get('program'))[:40]}; this is {PROGRAM}."
        raise InputError.of(cause, "Upgrade shapecheck.", place)
    try:
        ids = [member.id for member in _Results.model_validate(results).members]
        if len(set(ids)) < len(ids):
            raise ValueError("a member stands twice")
    except (ValidationError, ValueError) as error:
        cause = "The results attached to this PDF are damaged."
        raise InputError.of(cause, "Get a fresh copy of the package.", place) from error
    snapshot = Snapshot(PureWindowsPath(source.name).name, job, results)
    snapshot.loaded()
    try:
        _Job.model_validate(job)
    except ValidationError as error:
        cause = "The job attached to this PDF is damaged."
        raise InputError.of(cause, "Get a fresh copy of the package.", place) from error
    return snapshot


def read_snapshot(source: Source, files: Files | None = None) -> Snapshot:
    """A package as it was recorded, or a job as it checks or sizes now. `files` serves one with no folder."""
    if source.name.lower().endswith(".pdf") or is_pdf(source.read()):
        return read_package(source)
    job = read_job(source, files=None if isinstance(source.content, Path) else files)
    with suppress(InputError):  # it may have families for shapes; any other fault stops the sizing too
        return Snapshot.of(check_job(job))
    return Snapshot.of(size_job(job))
