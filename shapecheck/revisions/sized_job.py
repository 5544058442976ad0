"""Writing a job back out with the shapes that sizing chose. All else, comments included, stays as it was."""

from __future__ import annotations

import copy
import json
import os
from collections.abc import Iterator, MutableMapping, MutableSequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import tomlkit

from shapecheck.errors import InputError, Place
from shapecheck.job.designation import camber_text, write_choices
from shapecheck.job.files import FolderFiles, Source
from shapecheck.job.given import GivenJob
from shapecheck.job.schema import MEMBER_TABLES
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.revisions.nulls import without_nulls
from shapecheck.units import LENGTH, System


class _Slot(NamedTuple):
    """Where a value stands in the job's content."""

    holder: Any  # a table or a list
    key: str | int


def sized_job(result: Result, path: Path) -> bytes:
    """The content for `path`, TOML or JSON by its ending, with file names that hold from its folder."""
    ending = path.suffix.lower()
    if ending not in (".toml", ".json"):
        raise InputError.of("A job is written as TOML or JSON.", "End its name in .toml or .json.", Place(str(path)))

    document = result.job.document
    if ending == ".toml" and document is not None and not document.is_json:
        with_comments = tomlkit.parse(document.text)
        _revise(with_comments, result, path)
        return tomlkit.dumps(with_comments).encode()

    content = copy.deepcopy(dict(result.job.content))
    _revise(content, result, path)
    if ending == ".toml":
        return tomlkit.dumps(without_nulls(content)).encode()
    return (json.dumps(content, indent=2, default=str, ensure_ascii=False) + "\n").encode()


def _revise(content: Any, result: Result, path: Path) -> None:
    _write_settings(content, result.job)
    _write_file_names(content, result.job, path)
    _write_shapes(content, result)


def _write_settings(content: Any, job: GivenJob) -> None:
    """Those that the run had, which flags may have set."""
    # A method that was only assumed is not written, since that would settle it unseen.
    if_given = sorted(job.spec.model_fields_set & {"method", "grade", "confirm"})
    for name in ("code", "units", *if_given):
        value = getattr(job.spec, name)
        if content.get(name) != value:
            content[name] = value


def _write_file_names(content: Any, job: GivenJob, path: Path) -> None:
    if isinstance(job.files, FolderFiles):
        for holder, key in _slots_naming_files(content):
            file = job.files.folder / holder[key].replace("\\", "/")
            holder[key] = _relative(file, path)

    # A table that was given beside the job, and not in it, must be named in the new one.
    for name, source in (("schedule", job.schedule), ("forces", job.forces)):
        if isinstance(source, Source) and isinstance(source.content, Path):
            file_name = _relative(source.content, path)
            if isinstance(content.get(name), MutableMapping):
                content[name]["file"] = file_name
            else:
                content[name] = file_name


def _write_shapes(content: Any, result: Result) -> None:
    """Each in its member's own entry where that will do, and otherwise under `[chosen]`."""
    sized = {member.id: member for member in result.members if member.sizing and member.sizing.candidates}
    # A shape in a schedule would contradict one in the entry, and one under [chosen] would override it.
    scheduled = {entry.id for entry in result.record.roster.entries if entry.is_scheduled}
    may_be_in_entry = sized.keys() - scheduled - result.job.spec.chosen.keys()

    chosen = {member_id: _as_chosen(member, result.units) for member_id, member in sized.items()}
    for table in MEMBER_TABLES:
        for entry in content.get(table, ()):
            member_id = str(entry["id"]).strip()
            if member_id in may_be_in_entry and "shape" in entry:
                entry["shape"] = sized[member_id].shape
                write_choices(entry, _choices(sized[member_id]))
                chosen.pop(member_id, None)
    if chosen:
        content.setdefault("chosen", {}).update(chosen)


def _choices(member: MemberResult) -> dict[str, Any]:
    return member.of_kind.choices() if member.of_kind else {}


def _as_chosen(member: MemberResult, system: System) -> str:
    """With only those of its studs and camber that the job does not give."""
    choices = _choices(member)
    parts = [member.shape]
    if "studs" in choices:
        parts.append(f"({', '.join(map(str, np.atleast_1d(choices['studs'])))})")
    if choices.get("camber"):
        parts.append(f"c={camber_text(choices['camber'] * LENGTH.size(system), system)}")
    return " ".join(parts)


def _slots_naming_files(content: Any) -> Iterator[_Slot]:
    project = content.get("project", {})
    package = content.get("package", {})
    for slot in (
        _Slot(content, "schedule"),
        _Slot(content, "forces"),
        _Slot(project, "logo"),
        _Slot(package, "font"),
        _Slot(package, "previous"),
        _Slot(package, "append"),
    ):
        yield from _file_names_within(slot)


def _file_names_within(slot: _Slot) -> Iterator[_Slot]:
    """A file is given by its bare name, by a table with a `file`, or in a list of either."""
    holder, key = slot
    value = holder.get(key) if isinstance(holder, MutableMapping) else holder[key]
    if isinstance(value, str):
        yield slot
    elif isinstance(value, MutableMapping):
        yield from _file_names_within(_Slot(value, "file"))
    elif isinstance(value, MutableSequence):
        for index in range(len(value)):
            yield from _file_names_within(_Slot(value, index))


def _relative(file: Path, job_path: Path) -> str:
    try:
        return Path(os.path.relpath(file, job_path.parent)).as_posix()
    except ValueError:  # on another drive
        return file.absolute().as_posix()
