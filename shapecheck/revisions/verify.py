"""Whether a package's results follow from its input."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

from shapecheck.job.own_shapes import shape_warnings
from shapecheck.revisions.agreement import REMARKS, Json
from shapecheck.revisions.differences import Difference, Kind, RecordComparison
from shapecheck.revisions.snapshot import Snapshot

SCOPE = (
    "This checks the data attached to the PDF, not its printed pages. "
    "Compare the ratios with those on the summary sheet."
)
_GRAVEST_FIRST: tuple[Kind, ...] = ("mismatch", "corrected", "refused", "added")


@dataclass(frozen=True)
class Verdict:
    """A member whose status is not the recorded one."""

    id: str
    recorded: str
    recomputed: str
    kind: Kind
    reasons: tuple[str, ...]  # why it fails, is unchecked or is refused


@dataclass(frozen=True)
class Verification:
    recorded: Snapshot
    recomputed: Snapshot
    differences: tuple[Difference, ...]  # any one of these, and the package is not verified
    reworded: tuple[Difference, ...]
    added: tuple[Difference, ...] = ()  # what this release adds, where it changes no verdict

    @property
    def agrees(self) -> bool:
        return not self.differences

    @property
    def verdicts(self) -> list[Verdict]:
        """Those that were a pass come first."""
        by_item = {difference.item: difference for difference in self.differences if difference.result == "status"}
        verdicts = []
        for member_id, member in self.recomputed.results_by_member.items():
            if status := by_item.get(f"member {member_id}"):
                reasons = (*member.get("failures", ()), *member.get("unchecked", ()), *member.get("refused", ()))
                verdicts.append(Verdict(member_id, status.recorded, status.recomputed, status.kind, reasons))
        return sorted(verdicts, key=lambda verdict: verdict.recorded != "pass")

    @property
    def newly_hinging(self) -> list[str]:
        """The members whose pass hinges on an assumption, of which the package's release could not tell."""
        silent_ids = {member["id"] for member in self.recorded.results["members"] if "hinges_on" not in member}
        members = self.recomputed.results["members"]
        return [member["id"] for member in members if member.get("hinges_on") and member["id"] in silent_ids]

    @property
    def shape_warnings(self) -> list[str]:
        return shape_warnings(self.recorded.loaded())

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "file": self.recorded.name,
            "agrees": self.agrees,
            "status": self.recomputed.results["status"],
            "recorded_by": self.recorded.program,
            "recomputed_by": self.recomputed.program,
            "scope": SCOPE,
            "verdicts": [asdict(verdict) for verdict in self.verdicts],
            "refused": [{"item": item, "causes": causes} for item, causes in self.recomputed.refused.items()],
            "differences": [asdict(difference) for difference in self.differences],
            "added": [asdict(difference) for difference in self.added],
            "reworded": [asdict(difference) for difference in self.reworded],
            "shape_warnings": self.shape_warnings,
            "members": [self._summary_of(member) for member in self.recomputed.results["members"]],
        }

    def _summary_of(self, member: Json) -> dict[str, Any]:
        summary = {key: member[key] for key in ("id", "shape", "source", "status", "ratio", "governs")}
        return summary | {"shape_label": self.recomputed.shape_label(member), "hinges_on": member.get("hinges_on", [])}


def verify(recorded: Snapshot) -> Verification:
    """Recomputes a package, and sorts the differences by whether they count against it."""
    recomputed = recorded.rerun()
    in_items = list(_differences_in_items(recorded, recomputed))
    in_header = list(_differences_in_header(recorded, recomputed, in_items))
    all_differences = in_header + in_items
    overturned_items = {difference.item for difference in all_differences if difference.result == "status"}

    differences = []
    reworded = []
    added = []
    for difference in all_differences:
        if difference.kind == "reworded":
            reworded.append(difference)
        elif difference.kind == "added" and difference.item not in overturned_items:
            added.append(difference)
        else:
            differences.append(difference)
    return Verification(recorded, recomputed, tuple(differences), tuple(reworded), tuple(added))


def _differences_in_items(recorded: Snapshot, recomputed: Snapshot) -> Iterator[Difference]:
    old = _items(recorded.results)
    new = _items(recomputed.results)
    for item in old | new:
        if item in recomputed.refused and item in old:
            yield Difference(item, "status", old[item].get("status"), recomputed="refused", kind="refused")
        elif item not in old or item not in new:
            yield Difference(item, "present", recorded=item in old, recomputed=item in new)
        else:
            yield from RecordComparison(recorded, item, old[item], new[item]).differences()


def _differences_in_header(
    recorded: Snapshot, recomputed: Snapshot, in_items: list[Difference]
) -> Iterator[Difference]:
    old = _header(recorded.results)
    new = _header(recomputed.results)
    if recomputed.refused:
        old.pop("weight", None)  # the refused members are not weighed

    # The job's verdict follows from its members', and so does the kind of a change in it.
    causes = {difference.kind for difference in in_items if difference.result == "status"}
    gravest: Kind = next((kind for kind in _GRAVEST_FIRST if kind in causes), "mismatch")
    for difference in RecordComparison(recorded, "job", old, new).differences():
        yield replace(difference, kind=gravest) if difference.result == "status" else difference


def _header(results: Json) -> dict[str, Any]:
    # The job's own remarks tell how its files were read, which a resolved job does not repeat.
    return {key: value for key, value in results.items() if key not in ("members", "sections", *REMARKS)}


def _items(results: Json) -> dict[str, Any]:
    """By "member B1" or "section S1"."""
    members = {f"member {member['id']}": member for member in results["members"]}
    sections = {f"section {name}": section for name, section in results.get("sections", {}).items()}
    return members | sections
