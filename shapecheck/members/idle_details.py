"""The fields of a column with loads, where a member that has no loads gives them."""

from __future__ import annotations

from dataclasses import replace

from shapecheck.job.member import OF_LOADED_COLUMNS
from shapecheck.job.roster import Entry
from shapecheck.results.member import MemberResult

# These ask for more than the given forces show, so a reader must not miss that they were not followed.
_WARNINGS = {
    "self_weight": "self_weight has no effect without loads by case: the given forces must include the weight.",
    "cantilever": "cantilever has no effect without loads by case: K and the given moments must allow for it.",
    "deflection_limit": "deflection_limit has no effect without loads by case: deflection is not checked.",
}


def with_idle_details(member: MemberResult, entry: Entry) -> MemberResult:
    if not entry.details:
        return member
    given = [name for name in OF_LOADED_COLUMNS if name in entry.details]
    warned = [name for name in given if name in _WARNINGS and entry.details[name]]
    assumptions = member.assumptions
    if idle := [name for name in given if name not in warned]:
        verb = "has" if len(idle) == 1 else "have"
        assumptions += (f"{', '.join(idle)} {verb} no effect: the member has no loads by case.",)
    return replace(member, assumptions=assumptions, warnings=(*member.warnings, *(_WARNINGS[name] for name in warned)))
