"""A `[[columns]]` entry: a stack of stories, each of which becomes a `[[members]]` entry when the job is read."""

from __future__ import annotations

from collections.abc import Collection
from copy import copy
from typing import TYPE_CHECKING, Any, ClassVar

from pydantic import ConfigDict, create_model

from shapecheck.fields import safe
from shapecheck.job.declaring import OneOrMore, Quantity, Schema, declare
from shapecheck.job.member import Member
from shapecheck.units import SPAN

MOST_STORIES = 200

OF_THE_BASE = ("base_plate",)
"""The member fields that a stack hands to its lowest story alone."""
OF_ONE_STORY = ("tributary_area", "floors")
"""Those that count all the floors above, and so differ from each story to the next."""
_SET_BY_THE_STACK = ("id", "label", "L", "story", "combo", "station")


def _member_fields(but: Collection[str]) -> dict[str, Any]:
    """As pydantic's `create_model` takes them."""
    left_out = {*_SET_BY_THE_STACK, *but}
    return {name: (info.annotation, copy(info)) for name, info in Member.model_fields.items() if name not in left_out}


class _Story(Schema):
    model_config = ConfigDict(str_strip_whitespace=True)

    name: OneOrMore[str] = declare(
        "Name",
        help="The story's name; or those of several alike, from the top down.",
        if_absent=...,
        min_length=1,
        max_length=MOST_STORIES,
    )
    height: Quantity | None = declare("Height", SPAN, help="From floor to floor; the column's by default.")


if TYPE_CHECKING:
    Story = _Story
else:
    Story = create_model(
        "Story",
        __base__=_Story,
        __doc__="A story of a column, with the loads of the floor at its top. Its fields override the column's.",
        **_member_fields(but=OF_THE_BASE),
    )


class _Column(Schema):
    model_config = ConfigDict(str_strip_whitespace=True)

    TABLE: ClassVar[str] = "columns"
    NOUN: ClassVar[str] = "column"

    id: str = declare("Mark", help="Story 4 of column C1 is the member C1-4.", if_absent=..., min_length=1)
    stories: list[Story] = declare(
        "Stories", help="From the top down.", if_absent=..., min_length=1, max_length=MOST_STORIES
    )
    height: Quantity | None = declare("Height", SPAN, help="Of the stories that give none.")
    splice_every: int | None = declare(
        "Stories between splices",
        default=safe("1"),
        help="Counted from the base. Those between two splices are sized alike.",
        strict=True,
        ge=1,
    )


if TYPE_CHECKING:
    Column = _Column
else:
    Column = create_model(
        "Column",
        __base__=_Column,
        __doc__="One `[[columns]]` entry. Its member fields hold for all of its stories.",
        **_member_fields(but=("loads", *OF_ONE_STORY)),
    )
