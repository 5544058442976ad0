"""From the `[[columns]]` of a job to a `[[members]]` entry for each story."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from shapecheck.errors import InputError, Problems
from shapecheck.job.beam import Beam
from shapecheck.job.column import MOST_STORIES, OF_ONE_STORY, OF_THE_BASE, Column, Story
from shapecheck.job.declaring import Quantity
from shapecheck.job.document import Location
from shapecheck.job.given import GivenJob, StoryEntry, place_in
from shapecheck.job.member import ColumnLoad, InStack, Member
from shapecheck.job.schema import Job
from shapecheck.readers.story_names import level_named, names_several
from shapecheck.units import SPAN, parse_quantity

_Loaded = TypeVar("_Loaded", Member, Beam)

_BRACED_LENGTHS = ("Lcx", "Lcy", "Lcz", "Lb", "Lb_bottom")
_OF_A_WHOLE_STORY = 0.75  # of its height: a length that may be its clear height, and no distance between girts


class _Level(NamedTuple):
    """One story, of the several that an entry may name."""

    name: str
    typed: Story
    location: Location


def with_stories(job: GivenJob, faulty: Sequence[Location]) -> GivenJob:
    """`faulty` is where validation found problems. A column's own id then stands for its base, or for all of it."""
    at_fault = _columns_at_fault(job.content, faulty)
    if not job.spec.columns and not at_fault:
        return job
    problems = Problems(job.problems)
    damaged = {*job.damaged, *at_fault}
    taken = {typed.id for typed in (*job.spec.members, *job.spec.beams)}
    stacks: dict[str, list[StoryEntry]] = {}
    for column, location in _located(job):
        stack = _Stack(job, column, location, problems)
        stories = stack.entries(taken, is_damaged=column.id in at_fault)
        if stories:
            stacks[column.id] = stories
        if not stories or column.id in at_fault:
            damaged.update([column.id], stack.ids)

    bases = {column: stories[-1].member.id for column, stories in stacks.items()}
    every_story = (story for stories in stacks.values() for story in stories)
    return replace(
        job,
        spec=_naming_stories(job.spec, stacks, bases, unread=damaged - taken),
        stories=tuple(story._replace(member=_from_bases(story.member, bases)) for story in every_story),
        problems=tuple(problems),
        damaged=frozenset(damaged),
    )


def _columns_at_fault(content: Mapping[str, Any], faulty: Sequence[Location]) -> set[str]:
    within = (location for location in faulty if len(location) > 2 and location[0] == Column.TABLE)
    return {_id_of(content[Column.TABLE][location[1]]) for location in within}


def _id_of(entry: object) -> str:
    return str(entry.get("id")).strip() if isinstance(entry, Mapping) else ""


def _located(job: GivenJob) -> Iterator[tuple[Column, Location]]:
    """Entries at fault may have been dropped, so each is found by its id."""
    ids = [_id_of(entry) for entry in job.content[Column.TABLE]]
    start = 0
    for column in job.spec.columns:
        position = ids.index(column.id, start) if column.id in ids[start:] else start
        start = position + 1
        yield column, (Column.TABLE, position)


class _Stack:
    def __init__(self, job: GivenJob, column: Column, location: Location, problems: Problems) -> None:
        self._job = job
        self._column = column
        self._location = location
        self._problems = problems
        self._is_sound = True
        self._of_column = _member_fields(column)

        as_typed = job.content[Column.TABLE][location[1]]
        lines_are_known = isinstance(as_typed, Mapping) and len(as_typed["stories"]) == len(column.stories)
        self._levels = [
            _Level(name.strip(), story, (*location, "stories", number) if lines_are_known else location)
            for number, story in enumerate(column.stories)
            for name in story.name
        ]
        self.ids = [f"{column.id}-{level.name}" for level in self._levels]

    def entries(self, taken: set[str], *, is_damaged: bool) -> list[StoryEntry]:
        """From the top down; none if the stack cannot be built. Its ids join those that are `taken`."""
        self._require_new_ids(taken)
        self._require_names_from_the_top_down()
        self._require_lengths_of_tall_stories()
        self._require_heights_and_loads(is_damaged)
        if not self._is_sound:
            return []
        taken.update([self._column.id], self.ids)
        return [self._entry(number) for number in range(len(self._levels))]

    def _fault(self, location: Location, cause: str, mend: str) -> None:
        self._is_sound = False
        self._problems.add(cause, mend, place_in(self._job.content, self._job.document, location))

    def _require_new_ids(self, taken: set[str]) -> None:
        if self._column.id in taken:
            self._fault((*self._location, "id"), "Another member, beam or column has this id.", "Give each its own.")
            return
        if len(self._levels) > MOST_STORIES:
            self._fault((*self._location, "stories"), f"There are over {MOST_STORIES} stories.", "Give fewer.")
            return
        for number, (level, story_id) in enumerate(zip(self._levels, self.ids, strict=True)):
            location = (*level.location, "name")
            if not level.name:
                self._fault(location, "The story's name is empty.", "Give it one.")
            elif story_id in self.ids[:number]:
                self._fault(location, f"Two stories are called {level.name[:40]!r}.", "Give each its own name.")
            elif story_id in taken:
                self._fault(location, f"This story is {story_id}, and another member has that id.", "Rename one.")

    def _require_names_from_the_top_down(self) -> None:
        """Listed the other way, or with several under one name, the lowest story would lack loads."""
        above = None
        for level in self._levels:
            location = (*level.location, "name")
            if names_several(level.name):
                cause = f"{level.name[:40]!r} reads as several stories, and would be taken as one."
                self._fault(location, cause, 'List them from the top down, as in name = ["5", "4", "3"].')
            number = level_named(level.name)
            if number is not None and above is not None and number > above:
                cause = f"{level.name[:40]!r} comes after a lower story, but stories are listed from the top down."
                self._fault(location, cause, "Reverse their order, or rename them.")
                return
            above = above if number is None else number

    def _require_lengths_of_tall_stories(self) -> None:
        """A length that the column gives for its usual story would brace a taller one where nothing does."""
        heights = [self._in_inches(level.typed.height or self._column.height) for level in self._levels]
        shortest = min(heights)
        for name in _BRACED_LENGTHS:
            length = self._in_inches(self._of_column.get(name))
            for level, height in zip(self._levels, heights, strict=True):
                is_too_short = _OF_A_WHOLE_STORY * shortest < length < height and height > shortest
                if is_too_short and name not in _member_fields(level.typed):
                    cause = f"The story is taller than the column's {name}, which may be meant for the other stories."
                    self._fault((*level.location, "height"), cause, f"Give this story its own {name}.")

    def _in_inches(self, typed: Quantity | None) -> float:
        with suppress(InputError):  # the story's own reader reports it
            if typed is not None:
                return parse_quantity(typed, SPAN, self._job.spec.units)
        return math.nan

    def _require_heights_and_loads(self, is_damaged: bool) -> None:
        """What a damaged column seems to lack may only have been set aside."""
        top = self._levels[0]
        lacks = []
        if not _member_fields(top.typed).get("loads"):
            lacks.append(((*top.location, "loads"), "The top story has no loads.", "Give them, or remove the story."))
        for level in self._levels:
            if level.typed.height is None and self._column.height is None:
                lacks.append(((*level.location, "height"), "The story has no height.", "Give it here, or once above."))
            for number, load in enumerate(_member_fields(level.typed).get("loads", ())):
                if (load.source or "").strip() in (self._column.id, *self.ids):
                    cause = "Each story takes the one above it already."
                    self._fault((*level.location, "loads", number, "from"), cause, "Remove this load.")
            for name in level.typed.model_fields_set.intersection(OF_ONE_STORY):
                if len(level.typed.name) > 1:
                    cause = f"{name} is of all floors together, so several stories cannot share it."
                    self._fault((*level.location, name), cause, "Give each live load its area instead.")
        self._is_sound &= not lacks
        if not is_damaged:
            for lack in lacks:
                self._fault(*lack)

    def _entry(self, number: int) -> StoryEntry:
        level = self._levels[number]
        stories_below = len(self._levels) - 1 - number
        tier, within_tier = divmod(stories_below, self._column.splice_every or 1)
        own = _member_fields(level.typed)
        inherited = {name: value for name, value in self._of_column.items() if name not in own}
        if "grade" in own:  # it would lose to the column's stresses
            inherited = {name: value for name, value in inherited.items() if name not in ("Fy", "Fu")}
        if stories_below:
            inherited = {name: value for name, value in inherited.items() if name not in OF_THE_BASE}

        fields: dict[str, Any] = {"self_weight": True} | inherited | own
        fields["id"] = self.ids[number]
        fields["L"] = self._column.height if level.typed.height is None else level.typed.height
        fields["story"] = InStack(column=self._column.id, name=level.name, spliced=bool(tier and not within_tier))
        if number:
            fields["loads"] = [*fields.get("loads", ()), ColumnLoad.model_validate({"from": self.ids[number - 1]})]
        if "group" not in own and ("group" in inherited or (self._column.splice_every or 1) > 1):
            fields["group"] = f"{inherited.get('group') or self._column.id} tier {tier + 1}"

        elsewhere: dict[str, Location] = {name: (*self._location, name) for name in inherited}
        elsewhere["L"] = (*(self._location if level.typed.height is None else level.location), "height")
        return StoryEntry(Member.model_validate(fields), level.location, elsewhere)


def _member_fields(typed: Column | Story) -> dict[str, Any]:
    """Those that it gives."""
    names = sorted(typed.model_fields_set & Member.model_fields.keys() - {"id"})
    return {name: getattr(typed, name) for name in names if getattr(typed, name) is not None}


def _naming_stories(
    spec: Job, stacks: Mapping[str, Sequence[StoryEntry]], bases: Mapping[str, str], unread: set[str]
) -> Job:
    """The job, wherever it names a column. `unread` are the ids of the columns and stories that could not be built."""
    of_whole_stacks = {story.member.id: shape for name, shape in spec.chosen.items() for story in stacks.get(name, ())}
    chosen = {name: shape for name, shape in spec.chosen.items() if name not in stacks and name not in unread}
    changed = {
        "members": [_from_bases(member, bases) for member in spec.members],
        "beams": [_from_bases(beam, bases) for beam in spec.beams],
        "chosen": of_whole_stacks | chosen,
    }
    return spec.model_copy(update=changed)


def _from_bases(typed: _Loaded, bases: Mapping[str, str]) -> _Loaded:
    """With a reaction of a whole column as that of its lowest story."""
    sources = [(load.source or "").strip() for load in typed.loads or ()]
    if bases.keys().isdisjoint(sources):
        return typed
    loads = [
        load.model_copy(update={"source": bases[source]}) if source in bases else load
        for load, source in zip(typed.loads or (), sources, strict=True)
    ]
    return typed.model_copy(update={"loads": loads})
