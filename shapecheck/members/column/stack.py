"""How a story's shape sits under that of the story above."""

from __future__ import annotations

from collections.abc import Iterator

from shapecheck.codes.aisc360.families import CLOSED
from shapecheck.job.member import InStack
from shapecheck.job.roster import Entry
from shapecheck.job.steel import Steel

_WITHIN_A_SERIES = 0.875  # inches: shapes of one nominal depth differ by less, and fillers take that up


def follows_in_sizing(entry: Entry, above: Entry) -> bool:
    """Whether it must be no lighter than the story above. Only among the same shapes is there sure to be one."""
    is_sized_with_it = entry.group is not None and entry.group == above.group
    return entry.shape == above.shape and entry.limits == above.limits and not is_sized_with_it


def is_lighter(steel: Steel, above: Steel) -> bool:
    return steel.tabulated.properties["W"] < above.tabulated.properties["W"]


def warnings(steel: Steel, above: Steel, story_above: InStack) -> Iterator[str]:
    own = steel.shape.label
    of_above = f"the {above.shape.label} of story {story_above.name}"
    if steel.shape.name != above.shape.name and not story_above.spliced:
        yield f"{own} is not {of_above}, though splice_every puts no splice between them."
    if is_lighter(steel, above):
        yield f"{own} is lighter than {of_above} above it."
    allowance = 0.0 if steel.family in CLOSED else _WITHIN_A_SERIES
    if above.depth > steel.depth + allowance:
        yield f"{own} is shallower than {of_above}, which cannot bear on it without a splice plate designed for that."
