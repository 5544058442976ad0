"""The kinds of member that there are."""

from __future__ import annotations

from shapecheck.job.roster import Entry
from shapecheck.members.beam.kind import Beams
from shapecheck.members.column.kind import LoadedColumns
from shapecheck.members.given import GivenForces
from shapecheck.members.kind import MemberKind

KINDS: list[type[MemberKind]] = [
    LoadedColumns,
    Beams,
    GivenForces,
]
"""A member is of the first kind that includes it."""


def kind_for(entry: Entry) -> type[MemberKind]:
    for kind in KINDS:
        if kind.includes(entry):
            return kind
    raise LookupError(f"no kind of member includes {entry.id}")
