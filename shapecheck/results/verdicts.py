"""What a second run means for a member, and what a job's verdict covers, in the words that every output shares."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from shapecheck.fields import Assumption, Sort
from shapecheck.results.job import Hinge, MemberResult, Result
from shapecheck.units import format_ratio


def judged(member: MemberResult, hinges: Iterable[Hinge]) -> MemberResult:
    """Of a member that passes as it was given. It is unchecked if it fails with what cannot be known."""
    worst: dict[Assumption, Hinge] = {}
    for hinge in sorted(hinges, key=_severity, reverse=True):
        worst.setdefault(hinge.assumption, hinge)
    unknowable = [hinge for assumption, hinge in worst.items() if assumption.sort is Sort.UNKNOWABLE]
    if not unknowable:
        return replace(member, hinges_on=tuple(worst.values()))
    alone = [hinge for hinge in unknowable if not hinge.assumption.is_joint]
    reasons = [
        f"The ratio is {format_ratio(member.ratio or 0)} only {hinge.assumption.as_assumed}; {hinge.outcome}. "
        f"{hinge.assumption.mend}"
        for hinge in alone or unknowable
    ]
    return replace(member, unchecked=(*member.unchecked, *reasons))


def _severity(hinge: Hinge) -> float:
    return float("inf") if hinge.ratio is None else hinge.ratio


class Gathered(NamedTuple):
    """The members whose pass hinges on one assumption, the worst first."""

    assumption: Assumption
    members: Sequence[tuple[MemberResult, Hinge]]

    @property
    def title(self) -> str:
        count = len(self.members)
        passing = "1 passes" if count == 1 else f"{count:,} pass"
        return f"{passing} {self.assumption.as_assumed}, which was assumed, and not {self.assumption.as_adverse}"

    def listed(self, most: int) -> str:
        """Such as `B1 (1.17), B2 (1.05)`."""
        named = ", ".join(f"{member.name} ({hinge.shown_ratio})" for member, hinge in self.members[:most])
        more = len(self.members) - most
        return f"{named} and {more:,} more" if more > 0 else named

    def sentence(self, most: int) -> str:
        return f"{self.title}: {self.listed(most)}."


def by_assumption(members: Iterable[MemberResult]) -> list[Gathered]:
    """The assumption on which most members hinge comes first."""
    gathered: dict[Assumption, list[tuple[MemberResult, Hinge]]] = defaultdict(list)
    for member in members:
        for hinge in member.hinges_on:
            gathered[hinge.assumption].append((member, hinge))
    for pairs in gathered.values():
        pairs.sort(key=lambda pair: _severity(pair[1]), reverse=True)
    return sorted((Gathered(*item) for item in gathered.items()), key=lambda each: -len(each.members))


class Coverage(NamedTuple):
    """Counts of the members that pass."""

    checked: int  # those that have forces
    for_deflection: int
    without_deflection: int  # of those that bend
    without_shear: int  # likewise
    hinging: int

    @classmethod
    def of(cls, members: Iterable[MemberResult]) -> Coverage:
        checked = for_deflection = without_deflection = without_shear = hinging = 0
        for member in members:
            if member.status != "pass" or not member.loaded:
                continue
            kinds = _kinds(tuple(member.checks))
            checked += 1
            for_deflection += "deflection" in kinds
            hinging += bool(member.hinges_on)
            if "flexure" in kinds:
                without_deflection += "deflection" not in kinds
                without_shear += "shear" not in kinds and member.beam is None
        return cls(checked, for_deflection, without_deflection, without_shear, hinging)

    @property
    def scope(self) -> str:
        return "for strength and deflection" if self.for_deflection == self.checked > 0 else "for strength"

    @property
    def gaps(self) -> str:
        """Such as `deflection not checked for 25, shear not given for 3`."""
        counts = {"deflection not checked": self.without_deflection, "shear not given": self.without_shear}
        return ", ".join(f"{what} for {count:,}" for what, count in counts.items() if count)


@cache
def _kinds(checks: tuple[str, ...]) -> frozenset[str]:
    return frozenset(name.partition("_")[0] for name in checks)


def verdict_line(result: Result) -> str:
    """Such as `25 pass for strength; deflection not checked for 25, shear not given for 3`."""
    coverage = Coverage.of(result.members)
    counts = result.counts
    listed = counts["pass"] - coverage.checked
    parts = [f"{coverage.checked:,} pass {coverage.scope}"] if coverage.checked else []
    parts += [f"{counts[status]:,} {status}" for status in ("fail", "unchecked") if counts[status]]
    if listed:
        parts.append(f"{listed:,} without forces, for which nothing is checked")
    clauses = [", ".join(parts) or "no members", coverage.gaps]
    if coverage.hinging:
        clauses.append(f"{coverage.hinging:,} {'hinges' if coverage.hinging == 1 else 'hinge'} on an assumption")
    return "; ".join(filter(None, clauses))
