"""Writing a job back out with the shapes that sizing chose. All else, comments included, stays as it was."""

from __future__ import annotations

import copy
import json
import os
from collections.abc import Iterator, MutableMapping, MutableSequence
from pathlib import Path
from typing import Any

import tomlkit

from shapecheck.errors import InputError, Place
from shapecheck.job.files import FolderFiles, Source
from shapecheck.results.job import Result


def sized_job(result: Result, path: Path) -> bytes:
    """The content for `path`, TOML or JSON by its ending, with file names that hold from its folder."""
    if path.suffix.lower() not in (".toml", ".json"):
        raise InputError.of("A job is written as TOML or JSON.", "End its name in .toml or .json.", Place(str(path)))
    job = result.job
    as_json = path.suffix.lower() == ".json"
    keeps_layout = job.document is not None and not job.document.is_json and not as_json
    content: Any = (
        tomlkit.parse(job.document.text) if job.document and keeps_layout else copy.deepcopy(dict(job.content))
    )
    # A method that was only assumed is not written, since that would settle it unseen.
    for name in ("code", "units", *sorted(job.spec.model_fields_set & {"method", "grade", "confirm"})):
        if content.get(name) != getattr(job.spec, name):
            content[name] = getattr(job.spec, name)

    if isinstance(job.files, FolderFiles):
        for table, key in _file_names(content):
            table[key] = _relative(job.files.folder / table[key].replace("\\", "/"), path)
    for name, source in (("schedule", job.schedule), ("forces", job.forces)):
        if isinstance(source, Source) and isinstance(source.content, Path):
            table, key = (content[name], "file") if isinstance(content.get(name), MutableMapping) else (content, name)
            table[key] = _relative(source.content, path)

    chosen = {member.id: member.shape for member in result.members if member.sizing and member.sizing.candidates}
    in_tables = dict(chosen)
    elsewhere = {entry.id for entry in result.record.roster.entries if entry.is_scheduled} | job.spec.chosen.keys()
    for entry in (*content.get("members", ()), *content.get("beams", ())):
        member_id = str(entry["id"]).strip()
        if member_id in chosen and member_id not in elsewhere and "shape" in entry:
            entry["shape"] = chosen[member_id]
            in_tables.pop(member_id, None)
    if in_tables:
        content.setdefault("chosen", {}).update(in_tables)
    text = (
        json.dumps(content, indent=2, default=str, ensure_ascii=False) + "\n"
        if as_json
        else tomlkit.dumps(_without_nulls(content) if not keeps_layout else content)
    )
    return text.encode()


def _file_names(content: Any) -> Iterator[tuple[Any, str | int]]:
    """Each place that names a file, as its table and its key."""
    project = content.get("project", {})
    package = content.get("package", {})
    places: list[tuple[Any, str | int]] = [(content, "schedule"), (content, "forces"), (project, "logo")]
    places += [(package, name) for name in ("font", "previous", "append")]
    for table, key in places:
        value = table.get(key) if isinstance(table, MutableMapping) else table[key]
        if isinstance(value, str):
            yield table, key
        elif isinstance(value, MutableMapping):
            places.append((value, "file"))
        elif isinstance(value, MutableSequence):
            places += [(value, index) for index in range(len(value))]


def _relative(file: Path, job_path: Path) -> str:
    try:
        return Path(os.path.relpath(file, job_path.parent)).as_posix()
    except ValueError:  # on another drive
        return file.absolute().as_posix()


def _without_nulls(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    return [_without_nulls(item) for item in value] if isinstance(value, list) else value
