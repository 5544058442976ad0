"""From a file, a dictionary or a table to a job that is ready to run."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING, Any, TypeAlias

from shapecheck.aisc360.batch import Basis
from shapecheck.errors import InputError, Place, Problem, Problems
from shapecheck.jobs.documents import IN_A_CODE_PAGE, Document, Location
from shapecheck.jobs.files import Files, FolderFiles, Source
from shapecheck.jobs.model import Job
from shapecheck.jobs.tables.model_files import MODEL_ENDINGS
from shapecheck.jobs.validation import validate

if TYPE_CHECKING:
    import pandas as pd

TableInput: TypeAlias = "str | os.PathLike[str] | Source | pd.DataFrame"
JobInput: TypeAlias = "TableInput | Mapping[str, Any]"

_TABLE_ENDINGS = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", *MODEL_ENDINGS)
_ITEMS = {"members": "member", "beams": "beam", "shapes": "shape", "sections": "section", "combinations": "combination"}
_HEADER = ("code", "method", "units")


@dataclass(frozen=True)
class LoadedJob:
    spec: Job
    files: Files
    content: Mapping[str, Any]  # as it was given
    document: Document | None = None
    schedule: Source | pd.DataFrame | None = None  # given directly, in place of any file that the job names
    forces: Source | pd.DataFrame | None = None
    problems: tuple[Problem, ...] = ()  # found so far; `spec` is without the parts at fault
    damaged: frozenset[str] = field(default_factory=frozenset)  # the ids of the members that those parts belong to
    tables_name_method: bool = False

    @property
    def name(self) -> str | None:
        source = self.document or self.schedule
        return source.name if isinstance(source, Document | Source) else None

    @property
    def basis(self) -> Basis:
        return Basis(self.spec.code, self.spec.method, self.spec.units)

    @property
    def assumptions(self) -> tuple[str, ...]:
        taken = {"code": self.spec.code, "method": self.spec.method, "units": "US customary (ft, in, kip)"}
        stated = self.spec.model_fields_set | ({"method"} if self.tables_name_method else set())
        unstated = [name for name in _HEADER if name not in stated]
        said = [f"The job does not state its {name}; {taken[name]} is taken." for name in unstated]
        if self.spec.confirm:
            said.append(f"The job confirms the usual default of: {', '.join(self.spec.confirm)}.")
        return tuple(said)

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.document is None or not self.document.is_in_a_code_page:
            return ()
        return (f"{PureWindowsPath(self.document.name).name}: {' '.join(IN_A_CODE_PAGE)}",)

    def place(self, *location: str | int) -> Place:
        """Where something stands in the job, such as `place("beams", 2)`; an index counts the entries of `spec`."""
        key, index = [*location, None, None][:2]
        if isinstance(key, str) and isinstance(index, int) and len(self.content[key]) != len(getattr(self.spec, key)):
            # Entries at fault were dropped, so the lines cannot be told.
            entries = [{"id": getattr(entry, "id", None)} for entry in getattr(self.spec, key)]
            return replace(_place({key: entries}, None, location), file=self.name)
        return _place(self.content, self.document, location)


def _place(content: Mapping[str, Any], document: Document | None, location: Location) -> Place:
    item, rest = None, location
    if len(location) > 1 and location[0] in _ITEMS:
        label = location[1]
        if isinstance(label, int):
            entry = content[str(location[0])][label]
            label = (entry.get("id") if isinstance(entry, Mapping) else None) or f"number {label + 1}"
        item, rest = f"{_ITEMS[str(location[0])]} {str(label)[:120]}", location[2:]
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in rest).lstrip(".")
    return Place(document and document.name, document.line_of(location) if document else None, item, path or None)  # type: ignore[arg-type]


def load_job(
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
) -> LoadedJob:
    """`code`, `method`, `units`, `grade` and `confirm` stand in for a header. `files` defaults to the job's folder."""
    document, folder = None, Path()
    content: dict[str, Any] = {}
    if isinstance(job, Mapping):
        content = dict(job)
    elif isinstance(source := _table(job), Source) and not source.name.lower().endswith(_TABLE_ENDINGS):
        document = Document(source)
        content, folder = dict(document.content), Path(source.name).parent
    else:
        schedule = source

    problems = Problems()
    header = {name: value for name, value in zip(_HEADER, (code, method, units), strict=True) if value is not None}
    for name in ("method", "units"):
        if name in header and str(content.get(name, header[name])).strip().lower() != header[name].lower():
            problems.add(
                f"The job's numbers are for {name} {content[name]!r}, but {header[name]!r} was asked for.",
                "Leave the option out, or change the job and its numbers.",
                _place(content, document, (name,)),
            )
    if grade is not None and content.setdefault("grade", grade) != grade:
        cause = f"The job states its grade, but {grade!r} was asked for."
        problems.add(cause, "Leave the option out, or change the job.", _place(content, document, ("grade",)))
    problems.raise_any()
    content |= header
    if confirm:
        stated = content.get("confirm", [])
        named = [
            name.strip() for each in ([confirm] if isinstance(confirm, str) else confirm) for name in each.split(",")
        ]
        content["confirm"] = [*(stated if isinstance(stated, list) else [stated]), *named]

    spec, faulty = validate(Job, content, lambda location: _place(content, document, location), problems)
    # Without the header or a table's options, all that follows would be misread.
    if spec is None or any(location[:1] and location[0] in (*_HEADER, "schedule", "forces") for location in faulty):
        problems.raise_any()
    assert spec is not None
    entries = [content[str(at[0])][at[1]] for at in faulty if at[0] in ("members", "beams") and len(at) > 2]
    return LoadedJob(
        spec,
        files or FolderFiles(folder),
        content,
        document,
        None if schedule is None else _table(schedule),
        None if forces is None else _table(forces),
        tuple(problems),
        frozenset(str(entry.get("id")).strip() for entry in entries if isinstance(entry, Mapping)),
    )


def _table(given: object) -> Source | pd.DataFrame:
    if isinstance(given, Source):
        return given
    if isinstance(given, str | os.PathLike):
        return Source.of(given)
    if "pandas" in sys.modules:
        import pandas as pd

        if isinstance(given, pd.DataFrame):
            return given
    raise InputError.of(f"A {type(given).__name__} is not a job or a table.", "Give a file, a dict or a DataFrame.")
