"""The unbraced segments of each flange."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Literal, NamedTuple

from shapecheck.mechanics.beams.loading import Bay, Bracing, Layout

# How a segment's Cb is found. Only "diagram" can give more than 1.
CbRule = Literal["diagram", "continuous", "spacing", "cantilever"]


class Segment(NamedTuple):
    sign: int  # of the moment that compresses this flange: 1 for the top, −1 for the bottom
    start: float
    end: float
    Lb: float
    rule: CbRule

    @property
    def flange(self) -> str:
        return "top" if self.sign > 0 else "bottom"


class BucklingLengths(NamedTuple):
    """Effective lengths under axial load that are safe for the whole beam."""

    Lcx: float
    Lcy: float  # between points where both flanges are braced
    Lcz: float  # between those, and braces against twist


def segments_of(layout: Layout, bay: Bay) -> list[Segment]:
    """Supports brace both flanges. A point of inflection braces neither."""
    top = _of_flange(layout, bay, 1, layout.top)
    return [*top, *_of_flange(layout, bay, -1, effective_bottom_bracing(layout, bay))]


def _of_flange(layout: Layout, bay: Bay, sign: int, bracing: Bracing) -> list[Segment]:
    # A spacing longer than the bay is an effective length, as for a cantilever, so it stands.
    if bracing.spacing is not None and not math.isclose(bracing.spacing, bay.length):
        return [Segment(sign, bay.start, bay.end, bracing.spacing, "spacing" if bracing.spacing else "continuous")]
    low, high = _held_stretch(layout, bay)
    ends = [bay.start, *(x for x in bracing.points if bay.start < x < bay.end), bay.end]
    return [
        Segment(sign, start, end, end - start, "diagram" if low <= start and end <= high else "cantilever")
        for start, end in pairwise(ends)
    ]


def effective_bottom_bracing(layout: Layout, bay: Bay) -> Bracing:
    """A cantilever buckles with its top flange moving most, so a brace below does not hold it (Appendix 6.3.1).

    Those of the bottom flange count only as far out as the top flange is braced, or twist is held.
    """
    bottom = layout.bottom
    if bay.tip is None or layout.is_twist_restrained:
        return bottom
    points = (*layout.top.points, *layout.held_against_twist)
    reach = max((abs(x - bay.root) for x in points if bay.start <= x <= bay.end), default=0.0)
    if layout.top.spacing is not None:
        reach = max(reach, bay.length - layout.top.spacing)
    if bottom.spacing is not None:
        return Bracing(spacing=max(bottom.spacing, bay.length - reach))
    beyond = {x for x in bottom.points if bay.start < x < bay.end and abs(x - bay.root) > reach * (1 + 1e-9)}
    return Bracing(tuple(x for x in bottom.points if x not in beyond))


def shares_its_Cb(segment: Segment, segments: list[Segment]) -> bool:
    """Whether Cb from the segment's greatest moment serves this flange even where that moment is the other's.

    It does if the other flange cannot buckle, or has the same segment and so is checked for the greater moment.
    """
    others = (other for other in segments if other.sign != segment.sign)
    return any(other.rule == "continuous" or other._replace(sign=segment.sign) == segment for other in others)


def _held_stretch(layout: Layout, bay: Bay) -> tuple[float, float]:
    """F1-1 needs twist held at both ends: on a cantilever, as far as the last point where both flanges are braced."""
    if bay.tip is None:
        return bay.start, bay.end
    top = layout.top
    bottom = layout.bottom
    inside = (x for x in (bay.tip, *top.points, *bottom.points) if bay.start <= x <= bay.end)
    held = [bay.root, *(x for x in inside if top.holds(x) and bottom.holds(x))]
    return min(held), max(held)


def buckling_lengths(layout: Layout) -> BucklingLengths:
    top = layout.top
    bottom = layout.bottom
    supports = [support.x for support in layout.held]
    both = {*supports, *(x for x in (*top.points, *bottom.points) if top.holds(x) and bottom.holds(x))}
    Lcx = _longest(layout, supports)
    Lcy = min(_longest(layout, sorted(both)), Lcx)
    if top.spacing is not None and bottom.spacing is not None and 0 in (top.spacing, bottom.spacing):
        Lcy = min(max(top.spacing, bottom.spacing), Lcx)
    if layout.is_twist_restrained:
        return BucklingLengths(Lcx, Lcy, 0.0)
    return BucklingLengths(Lcx, Lcy, min(_longest(layout, sorted({*both, *layout.held_against_twist})), Lcy))


def _longest(layout: Layout, held: list[float]) -> float:
    """K is 1 between supports and 2.1 for a cantilever, which also takes on the span that lets its root turn."""
    inner = [end - start for start, end in pairwise(held)]
    fixed = {support.x for support in layout.held if support.kind == "fixed"}
    lengths = list(inner)
    for overhang, root, back in ((held[0], held[0], inner[:1]), (layout.length - held[-1], held[-1], inner[-1:])):
        if overhang > 0:
            lengths.append(2.1 * overhang + (0.0 if root in fixed else sum(back)))
    if len(inner) == 1 and len(lengths) == 3 and not fixed:
        return 2.1 * (layout.length - inner[0]) + inner[0]
    return max(lengths)
