"""The area that a beam's own live loads cover, and how heavy they are where they lie on one another."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from shapecheck.codes.asce7.live_load import LiveUse
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.live_load.areas import by_its_size

_ROUNDING = 1e-3


class Patch(NamedTuple):
    """A live load that was given by area."""

    number: int  # among the beam's loads
    load: Load
    use: LiveUse
    q: float  # at its heavier end
    width: float


def with_their_uses(patches: Sequence[Patch], beam_width: float | None) -> list[Patch]:
    """Loads that overlap along the beam lie on one another, unless the beam's width has room for all side by side."""
    settled = []
    for patch in patches:
        overlapping = [other for other in patches if other is patch or _adds_to(patch, other)]
        Lo = patch.q if _are_side_by_side(overlapping, beam_width) else sum(other.q for other in overlapping)
        settled.append(patch._replace(use=by_its_size(patch.use._replace(has_area=True), Lo)))
    return settled


def _adds_to(patch: Patch, other: Patch) -> bool:
    if patch.load.case != other.load.case or "partition" in (patch.use.occupancy, other.use.occupancy):
        return False
    return other.load.x1 < patch.load.x2 and patch.load.x1 < other.load.x2


def _are_side_by_side(patches: Sequence[Patch], beam_width: float | None) -> bool:
    return beam_width is not None and sum(patch.width for patch in patches) <= beam_width * (1 + _ROUNDING)


def areas_of(patches: Sequence[Patch], beam_width: float | None) -> list[Load]:
    """For each occupancy, as line loads whose size is a width."""
    areas = []
    for occupancy in dict.fromkeys(patch.use.occupancy for patch in patches):
        alike = [patch for patch in patches if patch.use.occupancy == occupancy]
        for start, end in pairwise(sorted({x for patch in alike for x in (patch.load.x1, patch.load.x2)})):
            if covering := [patch for patch in alike if patch.load.x1 <= start and end <= patch.load.x2]:
                widths = [patch.width for patch in covering]
                width = sum(widths) if _are_side_by_side(covering, beam_width) else max(widths)
                areas.append(Load(occupancy, "line", width, start, end, width))
    return areas
