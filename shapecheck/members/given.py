"""Members whose forces are given. Their rows are checked as they stand."""

from __future__ import annotations

from shapecheck.job.roster import Entry
from shapecheck.members.kind import MemberKind


class GivenForces(MemberKind):
    TAKES_LOADS = False

    @staticmethod
    def includes(entry: Entry) -> bool:
        return True  # any that no other kind has taken
