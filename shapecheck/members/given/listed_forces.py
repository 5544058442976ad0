"""Forces that a table shows besides those that are checked. A pass must hold under them too."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from shapecheck.job.roster import Entry
from shapecheck.results.job import MemberResult, passes
from shapecheck.units import System, format_quantity


def held_to_listed_forces(
    member: MemberResult, entry: Entry, listed: Mapping[str, tuple[str, float]], units: System
) -> MemberResult:
    """`listed` has, by check, a column's header and the size of its force."""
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
    return _unchecked(member, entry, reasons) if reasons else member


def held_to_unseen_peak(member: MemberResult, entry: Entry, factors: tuple[float, float]) -> MemberResult:
    """`factors` are those by which the moment between two stations exceeds the table's: sagging, and hogging."""
    if member.status != "pass" or (member.ratio or 0) * max(factors) <= 1 or "flexure_x" not in member.checks:
        return member
    flexure = member.checks["flexure_x"]
    factor = factors[flexure.inputs.get("Mx", 0) < 0]
    gain = (factor - 1) * flexure.ratio
    if passes(gain + max(member.checks[name].ratio for name in ("flexure_x", "interaction") if name in member.checks)):
        return member
    reason = (
        f"Its shears show a moment between two stations that is {factor - 1:.0%} over the table's, with which it "
        "would fail. Export more stations."
    )
    return _unchecked(member, entry, [reason])


def _unchecked(member: MemberResult, entry: Entry, reasons: list[str]) -> MemberResult:
    """The entry has them too, for the job that a package carries."""
    entry.unchecked += tuple(reasons)
    return replace(member, unchecked=(*member.unchecked, *reasons), hinges_on=())
