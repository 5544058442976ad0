"""Forces that a schedule lists beside a member's loads. The loads are checked, and these must not overturn that."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from shapecheck.jobs.results import MemberResult, passes
from shapecheck.jobs.rows import Entry
from shapecheck.units import System, format_quantity


def held_to_listed_forces(
    member: MemberResult, entry: Entry, listed: Mapping[str, tuple[str, float]], units: System
) -> MemberResult:
    """`listed` has, by check, a column's header and the size of its force. A reason is added to the entry too."""
    if member.status != "pass":
        return member
    reasons = []
    for name, (header, force) in listed.items():
        check = member.checks.get(name)
        if check is None or check.required <= 0:
            reasons.append(f"The schedule lists {header}, which its loads do not give. Correct one or the other.")
            continue
        # The force may enter an interaction, so that is taken to grow with it too.
        greatest = max(check.ratio, member.checks["interaction"].ratio if "interaction" in member.checks else 0)
        if not passes(greatest * force / check.required):
            theirs, ours = (format_quantity(each, check.kind, units) for each in (force, check.required))
            reasons.append(
                f"It passes with the {ours} that its loads give, and not with the {theirs} under {header}. "
                "Add the load that is missing, or correct that cell."
            )
    if not reasons:
        return member
    entry.unchecked += tuple(reasons)
    return replace(member, unchecked=(*member.unchecked, *reasons), hinges_on=())
