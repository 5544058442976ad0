"""A job as it was given: its content, the files that come with it, and where each thing stands in it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING, Any, NamedTuple

from shapecheck.codes.aisc360.batch import Basis
from shapecheck.errors import Place, Problem
from shapecheck.job.column import Column
from shapecheck.job.document import IN_A_CODE_PAGE, JobDocument, Location
from shapecheck.job.files import Files, Source
from shapecheck.job.member import Member
from shapecheck.job.schema import MEMBER_MODELS, Job

if TYPE_CHECKING:
    import pandas as pd

HEADER = ("code", "method", "units")

_NOUNS = {
    "floors": "floor",
    **{model.TABLE: model.NOUN for model in MEMBER_MODELS},
    Column.TABLE: Column.NOUN,
    "shapes": "shape",
    "sections": "section",
    "combinations": "combination",
}
LONGEST_ID = 120  # in the place of a problem


class StoryEntry(NamedTuple):
    """A story of one of the job's `[[columns]]`, as a member."""

    member: Member
    location: Location
    elsewhere: Mapping[str, Location]  # of the fields that the story does not give itself, or not by that name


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
    stories: tuple[StoryEntry, ...] = ()  # of `spec.columns`, each column's from the top down

    @property
    def members(self) -> list[Member]:
        """The `[[members]]` entries, and after them the stories."""
        return [*self.spec.members, *(story.member for story in self.stories)]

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

    def place_of_member(self, position: int, *field: str) -> Place:
        """Of one of `members`, or of a field of it."""
        if position < len(self.spec.members):
            return self.place(Member.TABLE, position, *field)
        story = self.stories[position - len(self.spec.members)]
        location = story.elsewhere.get(field[0]) if field else None
        return place_in(self.content, self.document, location or (*story.location, *field))


def place_in(content: Mapping[str, Any], document: JobDocument | None, location: Location) -> Place:
    item = None
    within = location
    if len(location) > 1 and location[0] in _NOUNS:
        table = str(location[0])
        item = f"{_NOUNS[table]} {_name_of_entry(content, table, location[1])[:LONGEST_ID]}"
        within = location[2:]
    is_in_a_story = len(location) > 3 and location[0] == Column.TABLE and location[2] == "stories"
    if is_in_a_story:
        item = f"{item}, story {_name_of_story(content, location)[:LONGEST_ID]}"
        within = location[4:]
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in within).lstrip(".")
    if document is None:
        return Place(item=item, field=path or None)
    line = _line_in_a_story(document, location) if is_in_a_story else None
    return Place(document.name, line or document.line_of(location), item, path or None)


def _name_of_story(content: Mapping[str, Any], location: Location) -> str:
    _, column, _, number, *_ = location
    story = content[Column.TABLE][column]["stories"][number]
    name = story.get("name") if isinstance(story, Mapping) else None
    if isinstance(name, list):
        name = ", ".join(map(str, name))
    return str(name or f"number {int(number) + 1}")


def _line_in_a_story(document: JobDocument, location: Location) -> int | None:
    """A document finds only the entries of its own lists, so the column's lines are taken as a document."""
    table, column, *within = location
    first = document.line_of((table, column))
    if first is None:
        return None
    following = document.line_of((table, int(column) + 1))
    lines = document.text.split("\n")[first - 1 : following]
    text = "\n".join(lines).replace(f"{table}.stories", "stories")
    line = JobDocument(document.name, text, document.content[str(table)][column], False, False).line_of(within)
    return None if line is None else first + line - 1


def _name_of_entry(content: Mapping[str, Any], table: str, key: str | int) -> str:
    if isinstance(key, str):
        return key
    entry = content[table][key]
    entry_id = entry.get("id") if isinstance(entry, Mapping) else None
    return str(entry_id or f"number {key + 1}")
