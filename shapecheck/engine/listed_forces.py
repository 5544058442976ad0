"""Forces that a table shows besides those that are checked. A pass must hold under them too."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from shapecheck.job.roster import Entry, ListedForce, Overshoot
from shapecheck.results.check import passes
from shapecheck.results.member import MemberResult
from shapecheck.units import System, format_quantity


def held_to_listed_forces(
    member: MemberResult, entry: Entry, listed: Mapping[str, ListedForce], units: System
) -> MemberResult:
    """`listed` is by check."""
    if member.status != "pass":
        return member
    reasons = []
    for name, (header, force) in listed.items():
        check = member.checks.get(name)
        if check is None or check.required <= 0:
            reasons.append(f"The schedule lists {header}, which its loads do not give. Correct one or the other.")
        elif not passes(_with_interaction(member, name) * force / check.required):
            by_loads = format_quantity(check.required, check.kind, units)
            as_listed = format_quantity(force, check.kind, units)
            reasons.append(
                f"It passes with the {by_loads} that its loads give, and not with the {as_listed} under {header}. "
                "Add the load that is missing, or correct that cell."
            )
    return _unchecked(member, entry, reasons) if reasons else member


def held_to_unseen_peak(member: MemberResult, entry: Entry, overshoot: Overshoot) -> MemberResult:
    if member.status != "pass" or "flexure_x" not in member.checks or (member.ratio or 0) * max(overshoot) <= 1:
        return member
    flexure = member.checks["flexure_x"]
    sagging, hogging = overshoot
    excess = (hogging if flexure.inputs.get("Mx", 0) < 0 else sagging) - 1
    if passes(excess * flexure.ratio + _with_interaction(member, "flexure_x")):
        return member
    reason = (
        f"Its shears show a moment between two stations that is {excess:.0%} over the table's, with which it "
        "would fail. Export more stations."
    )
    return _unchecked(member, entry, [reason])


def _with_interaction(member: MemberResult, name: str) -> float:
    """A check's ratio, or that of the interaction that its force may enter."""
    return max(member.ratios[name], member.ratios.get("interaction", 0))


def _unchecked(member: MemberResult, entry: Entry, reasons: list[str]) -> MemberResult:
    """The entry has them too, for the job that a package carries."""
    entry.unchecked += tuple(reasons)
    return replace(member, unchecked=(*member.unchecked, *reasons), hinges_on=())
