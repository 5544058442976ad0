"""How a recorded result differs from its recomputation, and of what kind each difference is.

The release that a package names is only its own word. It changes a difference's kind, but never excuses a changed
number or verdict.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias

from shapecheck.catalog.shape import provenance
from shapecheck.revisions.agreement import REMARKS, Disagreement, Json, agree, disagreements
from shapecheck.revisions.impossible import is_impossible, status_with
from shapecheck.revisions.snapshot import Snapshot

# A later release may reword any other text without changing a result.
_BINDING_TEXT = {"code", "method", "system", "shape", "grade", "status", "governs", "equation", "combo", "unit"}
_ECHOED = {"code", "method", "units", "id", "shape"}  # every release repeats these from the input

Kind: TypeAlias = Literal[
    "added",  # this release checks more than the package's did
    "corrected",  # this release computes it differently
    "mismatch",  # nothing explains it
    "refused",  # this release does not take the input
    "reworded",  # only the words differ
]


@dataclass(frozen=True)
class Difference:
    item: str  # "member B1", "section S1" or "job"
    result: str  # its path in the JSON, such as checks.flexure_x.ratio
    recorded: Any
    recomputed: Any
    kind: Kind = "mismatch"


class RecordComparison:
    """The record of one member, one section or the job's header, against its recomputation."""

    def __init__(self, package: Snapshot, item: str, recorded: Json, recomputed: Json) -> None:
        self._package = package
        self._item = item
        self._recorded = recorded
        self._recomputed = recomputed
        self._is_member = item.startswith("member ")
        self._added_checks = recomputed["checks"].keys() - recorded["checks"].keys() if self._is_member else set()

    def differences(self) -> Iterator[Difference]:
        recorded = self._recorded
        if self._is_member and self._package.is_of_this_release:
            # This release wrote every key, so one that is missing was removed.
            recorded = dict.fromkeys(self._recomputed) | dict(recorded)
        for disagreement in disagreements((), recorded, self._recomputed):
            if not _is_an_attached_import(disagreement):
                result = ".".join(disagreement.path)
                kind = self._kind_of(disagreement)
                yield Difference(self._item, result, disagreement.recorded, disagreement.recomputed, kind)

    def _kind_of(self, disagreement: Disagreement) -> Kind:
        path = disagreement.path
        if self._package.is_of_this_release and (path == ("source",) or _hides_a_hinge(disagreement)):
            return "mismatch"
        if _is_only_wording(disagreement):
            return "reworded"
        if not self._release_may_explain or path[0] in _ECHOED:
            return "mismatch"
        if _has_only_grown(disagreement) or self._comes_of_added_check(disagreement):
            return "added"
        return "corrected"

    @cached_property
    def _release_may_explain(self) -> bool:
        """The release that a package names explains nothing in a record that no release could have written."""
        if not self._package.is_of_earlier_release:
            return False
        return not (self._is_member and is_impossible(self._package, self._recorded, self._recomputed))

    def _comes_of_added_check(self, disagreement: Disagreement) -> bool:
        """Whether this is an added check, or a result that would be as recorded without those checks."""
        if not self._added_checks:
            return False
        path = disagreement.path
        if path[0] == "checks":
            return path[1] in self._added_checks

        checks = self._recomputed["checks"]
        other_ratios = {name: check["ratio"] for name, check in checks.items() if name not in self._added_checks}
        greatest_ratio = max(other_ratios.values(), default=None)
        if path == ("ratio",):
            return agree(path, disagreement.recorded, greatest_ratio)
        if path == ("governs",):
            governs = max(other_ratios, key=other_ratios.__getitem__, default=None)
            return bool(disagreement.recorded == governs)
        if path == ("status",):
            return bool(disagreement.recorded == status_with(self._recomputed, greatest_ratio))
        return False


def _is_only_wording(disagreement: Disagreement) -> bool:
    key = disagreement.path[-1]
    is_text = isinstance(disagreement.recorded, str) and isinstance(disagreement.recomputed, str)
    return key in REMARKS or (is_text and key not in _BINDING_TEXT)


def _has_only_grown(disagreement: Disagreement) -> bool:
    """Whether a list, such as of a beam's combinations, still has every entry that was recorded."""
    path, recorded, recomputed = disagreement
    if not isinstance(recorded, list) or not isinstance(recomputed, list) or len(recomputed) <= len(recorded):
        return False
    return all(any(agree(path, entry, candidate) for candidate in recomputed) for entry in recorded)


def _is_an_attached_import(disagreement: Disagreement) -> bool:
    """A shape that was imported is attached as one of the job's own, under the same source. That is no difference."""
    path, recorded, recomputed = disagreement
    if path != ("source",) or not isinstance(recomputed, str):
        return False
    _, _, quoted = recomputed.partition("“")
    source = quoted.removesuffix("”")
    as_imported = (provenance(source, "imported"), provenance(source, "substitute"))
    return recomputed == provenance(source, "job") and recorded in as_imported


def _hides_a_hinge(disagreement: Disagreement) -> bool:
    """Whether the record lacks one that is recomputed. It may have more, since some come of how a table was read."""
    path, recorded, recomputed = disagreement
    if path != ("hinges_on",):
        return False
    recorded_hinges = recorded if isinstance(recorded, list) else []
    recorded_fields = [hinge.get("field") for hinge in recorded_hinges if isinstance(hinge, dict)]
    return any(hinge["field"] not in recorded_fields for hinge in recomputed or ())
