"""What a job's verdict covers and rests on, in the words that every output shares."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from shapecheck.fields import Assumption
from shapecheck.results.hinge import Hinge
from shapecheck.results.job import Result
from shapecheck.results.member import MemberResult
from shapecheck.words import some_of


class Hinging(NamedTuple):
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
        return some_of([f"{member.name} ({hinge.shown_ratio})" for member, hinge in self.members], most)

    def sentence(self, most: int) -> str:
        return f"{self.title}: {self.listed(most)}."


def by_assumption(members: Iterable[MemberResult]) -> list[Hinging]:
    """The assumption on which most members hinge comes first."""
    pairs: dict[Assumption, list[tuple[MemberResult, Hinge]]] = defaultdict(list)
    for member in members:
        for hinge in member.hinges_on:
            pairs[hinge.assumption].append((member, hinge))
    hinging = [
        Hinging(assumption, sorted(of_assumption, key=lambda pair: pair[1].severity, reverse=True))
        for assumption, of_assumption in pairs.items()
    ]
    return sorted(hinging, key=lambda group: -len(group.members))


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
            if member.status != "pass" or not member.has_forces:
                continue
            topics = {name.partition("_")[0] for name in member.checks}
            checked += 1
            if member.hinges_on:
                hinging += 1
            if "deflection" in topics:
                for_deflection += 1
            elif "flexure" in topics:
                without_deflection += 1
            if "flexure" in topics and "shear" not in topics and not member.is_analysed:
                without_shear += 1
        return cls(checked, for_deflection, without_deflection, without_shear, hinging)

    @property
    def scope(self) -> str:
        return "for strength and deflection" if self.for_deflection == self.checked > 0 else "for strength"

    @property
    def gaps(self) -> str:
        """Such as `deflection not checked for 25, shear not given for 3`."""
        counts = {"deflection not checked": self.without_deflection, "shear not given": self.without_shear}
        return ", ".join(f"{what} for {count:,}" for what, count in counts.items() if count)


def verdict_line(result: Result) -> str:
    """Such as `25 pass for strength; deflection not checked for 25, shear not given for 3`."""
    coverage = Coverage.of(result.members)
    counts = {
        f"pass {coverage.scope}": coverage.checked,
        "fail": result.counts["fail"],
        "unchecked": result.counts["unchecked"],
        "without forces, for which nothing is checked": result.counts["pass"] - coverage.checked,
    }
    clauses = [", ".join(f"{count:,} {what}" for what, count in counts.items() if count) or "no members"]
    if coverage.gaps:
        clauses.append(coverage.gaps)
    if coverage.hinging:
        verb = "hinges" if coverage.hinging == 1 else "hinge"
        clauses.append(f"{coverage.hinging:,} {verb} on an assumption")
    return "; ".join(clauses)
