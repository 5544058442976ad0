"""Whether a package's results follow from its input."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

from shapecheck.job.own_shapes import shape_warnings
from shapecheck.revisions.differences import REMARKS, Comparison, Difference, Kind, Record
from shapecheck.revisions.differences import TOLERANCE as TOLERANCE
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
    reasons: tuple[str, ...]


@dataclass(frozen=True)
class Verification:
    recorded: Snapshot
    recomputed: Snapshot
    differences: tuple[Difference, ...]
    reworded: tuple[Difference, ...]
    added: tuple[Difference, ...] = ()  # what this release adds, where it changes no verdict

    @property
    def agrees(self) -> bool:
        return not self.differences

    @property
    def verdicts(self) -> list[Verdict]:
        """Those that were a pass come first."""
        changes = {each.item: each for each in self.differences if each.result == "status"}
        verdicts = []
        for member in self.recomputed.results["members"]:
            if change := changes.get(f"member {member['id']}"):
                reasons = (*member.get("failures", ()), *member.get("unchecked", ()), *member.get("refused", ()))
                verdicts.append(Verdict(member["id"], change.recorded, change.recomputed, change.kind, reasons))
        return sorted(verdicts, key=lambda verdict: verdict.recorded != "pass")

    @property
    def newly_hinging(self) -> list[str]:
        """The members whose pass hinges on an assumption, of which the package's release could not tell."""
        silent = {member["id"] for member in self.recorded.results["members"] if "hinges_on" not in member}
        members = self.recomputed.results["members"]
        return [member["id"] for member in members if member.get("hinges_on") and member["id"] in silent]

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
            "verdicts": [asdict(each) for each in self.verdicts],
            "refused": [{"item": item, "causes": causes} for item, causes in self.recomputed.refused.items()],
            "differences": [asdict(each) for each in self.differences],
            "added": [asdict(each) for each in self.added],
            "reworded": [asdict(each) for each in self.reworded],
            "shape_warnings": self.shape_warnings,
            "members": [self._listed(member) for member in self.recomputed.results["members"]],
        }

    def _listed(self, member: Record) -> dict[str, Any]:
        listed = {key: member[key] for key in ("id", "shape", "source", "status", "ratio", "governs")}
        return listed | {"shape_label": self.recomputed.shape_label(member), "hinges_on": member.get("hinges_on", [])}


def verify(recorded: Snapshot) -> Verification:
    recomputed = recorded.rerun()
    of_items = list(_of_items(recorded, recomputed))
    found = [*_of_job(recorded, recomputed, of_items), *of_items]

    overturned = {each.item for each in found if each.result == "status"}
    differences = []
    reworded = []
    added = []
    for each in found:
        if each.kind == "reworded":
            reworded.append(each)
        elif each.kind == "added" and each.item not in overturned:
            added.append(each)
        else:
            differences.append(each)
    return Verification(recorded, recomputed, tuple(differences), tuple(reworded), tuple(added))


def _of_items(recorded: Snapshot, recomputed: Snapshot) -> Iterator[Difference]:
    old = _items(recorded.results)
    new = _items(recomputed.results)
    for item in old | new:
        if item in recomputed.refused and item in old:
            yield Difference(item, "status", old[item].get("status"), "refused", "refused")
        elif item not in old or item not in new:
            yield Difference(item, "present", item in old, item in new)
        else:
            yield from Comparison(recorded, item, old[item], new[item]).differences()


def _of_job(recorded: Snapshot, recomputed: Snapshot, of_items: list[Difference]) -> Iterator[Difference]:
    old = _header(recorded.results)
    if recomputed.refused:
        old.pop("weight", None)  # the refused members are not weighed
    # The job's verdict follows from its members', and so does the kind of a change in it.
    causes = {each.kind for each in of_items if each.result == "status"}
    gravest = next((kind for kind in _GRAVEST_FIRST if kind in causes), _GRAVEST_FIRST[0])
    for each in Comparison(recorded, "job", old, _header(recomputed.results)).differences():
        yield replace(each, kind=gravest) if each.result == "status" else each


def _header(results: Record) -> dict[str, Any]:
    # The job's own remarks tell how its files were read, which a resolved job does not repeat.
    return {key: value for key, value in results.items() if key not in ("members", "sections", *REMARKS)}


def _items(results: Record) -> dict[str, Any]:
    members = {f"member {member['id']}": member for member in results["members"]}
    return members | {f"section {name}": each for name, each in results.get("sections", {}).items()}
