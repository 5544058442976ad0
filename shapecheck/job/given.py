"""A job as it was given: its content, the files that come with it, and where each thing stands in it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING, Any

from shapecheck.codes.aisc360.batch import Basis
from shapecheck.errors import Place, Problem
from shapecheck.job.document import IN_A_CODE_PAGE, JobDocument, Location
from shapecheck.job.files import Files, Source
from shapecheck.job.schema import MEMBER_MODELS, Job

if TYPE_CHECKING:
    import pandas as pd

HEADER = ("code", "method", "units")

_NOUNS = {
    **{model.TABLE: model.NOUN for model in MEMBER_MODELS},
    "shapes": "shape",
    "sections": "section",
    "combinations": "combination",
}
LONGEST_ID = 120  # in the place of a problem


@dataclass(frozen=True)
class GivenJob:
    spec: Job
    files: Files
    content: Mapping[str, Any]  # before it was validated
    document: JobDocument | None = None
    schedule: Source | pd.DataFrame | None = None  # given directly, in place of any file that the job names
    forces: Source | pd.DataFrame | None = None
    problems: tuple[Problem, ...] = ()  # found so far; `spec` is without the parts at fault
    damaged: frozenset[str] = frozenset()  # the ids of the members that those parts belong to
    tables_name_method: bool = False

    @property
    def name(self) -> str | None:
        source = self.document or self.schedule
        return source.name if isinstance(source, JobDocument | Source) else None

    @property
    def basis(self) -> Basis:
        return Basis(self.spec.code, self.spec.method, self.spec.units)

    @property
    def has_schedule(self) -> bool:
        return self.schedule is not None or self.spec.schedule is not None

    @property
    def has_force_table(self) -> bool:
        return self.forces is not None or self.spec.forces is not None

    @property
    def assumptions(self) -> tuple[str, ...]:
        defaults = {"code": self.spec.code, "method": self.spec.method, "units": "US customary (ft, in, kip)"}
        if self.tables_name_method:
            del defaults["method"]
        sentences = [
            f"The job does not state its {name}; {taken} is taken."
            for name, taken in defaults.items()
            if name not in self.spec.model_fields_set
        ]
        if self.spec.confirm:
            sentences.append(f"The job confirms the usual default of: {', '.join(self.spec.confirm)}.")
        return tuple(sentences)

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.document is None or not self.document.is_in_a_code_page:
            return ()
        return (f"{PureWindowsPath(self.document.name).name}: {' '.join(IN_A_CODE_PAGE)}",)

    def place(self, table: str, *within: str | int) -> Place:
        """Where something stands in the job, such as `place("beams", 2)`; an index counts the entries of `spec`."""
        location = (table, *within)
        is_an_entry = bool(within) and isinstance(within[0], int)
        if is_an_entry and len(self.content[table]) != len(getattr(self.spec, table)):
            # Entries at fault were dropped, so the lines cannot be told.
            entries = [{"id": getattr(entry, "id", None)} for entry in getattr(self.spec, table)]
            return replace(place_in({table: entries}, None, location), file=self.name)
        return place_in(self.content, self.document, location)


def place_in(content: Mapping[str, Any], document: JobDocument | None, location: Location) -> Place:
    item = None
    within = location
    if len(location) > 1 and location[0] in _NOUNS:
        table = str(location[0])
        item = f"{_NOUNS[table]} {_name_of_entry(content, table, location[1])[:LONGEST_ID]}"
        within = location[2:]
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in within).lstrip(".")
    if document is None:
        return Place(item=item, field=path or None)
    return Place(document.name, document.line_of(location), item, path or None)


def _name_of_entry(content: Mapping[str, Any], table: str, key: str | int) -> str:
    if isinstance(key, str):
        return key
    entry = content[table][key]
    entry_id = entry.get("id") if isinstance(entry, Mapping) else None
    return str(entry_id or f"number {key + 1}")
