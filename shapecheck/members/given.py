"""Members whose forces are given. Their rows are checked as they stand."""

from __future__ import annotations

from shapecheck.job.roster import Entry
from shapecheck.members.idle_details import with_idle_details
from shapecheck.members.kind import MemberKind
from shapecheck.results.member import MemberResult


class GivenForces(MemberKind):
    TAKES_LOADS = False

    @staticmethod
    def includes(entry: Entry) -> bool:
        return True  # any that no other kind has taken

    def finish(self, index: int, member: MemberResult, *, worked: bool) -> MemberResult:
        return with_idle_details(member, self.run.roster.entries[index])
