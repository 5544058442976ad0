"""The unbraced segments of each flange, and the lengths over which the beam can buckle as a column."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Literal, NamedTuple

from shapecheck.mechanics.beams.loading import Bay, BeamLayout, Bracing

# How a segment's Cb is found. Only "diagram" can give more than 1.
CbRule = Literal["diagram", "continuous", "spacing", "cantilever"]

_TOP = 1
_BOTTOM = -1
_CANTILEVER_K = 2.1
_ROUNDING = 1e-9


class Segment(NamedTuple):
    """A length of one flange between braces. Where only their spacing is known, it is the whole bay."""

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


def segments_of(layout: BeamLayout, bay: Bay) -> list[Segment]:
    """Those of the top flange, then of the bottom. Supports brace both. A point of inflection braces neither."""
    top = _flange_segments(layout, bay, _TOP, layout.top)
    bottom = _flange_segments(layout, bay, _BOTTOM, effective_bottom_bracing(layout, bay))
    return [*top, *bottom]


def _flange_segments(layout: BeamLayout, bay: Bay, sign: int, bracing: Bracing) -> list[Segment]:
    # A spacing longer than the bay is an effective length, as for a cantilever, so it stands.
    if bracing.spacing is not None and not math.isclose(bracing.spacing, bay.length):
        rule: CbRule = "spacing" if bracing.spacing else "continuous"
        return [Segment(sign, bay.start, bay.end, bracing.spacing, rule)]

    held_from, held_to = _twist_held_between(layout, bay)
    braces = [x for x in bracing.points if bay.start < x < bay.end]
    segments = []
    for start, end in pairwise([bay.start, *braces, bay.end]):
        rule = "diagram" if held_from <= start and end <= held_to else "cantilever"
        segments.append(Segment(sign, start, end, end - start, rule))
    return segments


def effective_bottom_bracing(layout: BeamLayout, bay: Bay) -> Bracing:
    """The bracing of the bottom flange that counts in this bay.

    A cantilever buckles with its top flange moving most, so a brace below does not hold it. Those of the bottom flange
    count only as far out as the top flange is braced, or twist is held.
    """
    bottom = layout.bottom
    if bay.tip is None or layout.is_twist_restrained:
        return bottom
    reach = _top_flange_reach(layout, bay)
    if bottom.spacing is not None:
        return Bracing(spacing=max(bottom.spacing, bay.length - reach))

    def is_beyond_reach(x: float) -> bool:
        return bay.start < x < bay.end and abs(x - bay.root) > reach * (1 + _ROUNDING)

    return Bracing(tuple(x for x in bottom.points if not is_beyond_reach(x)))


def _top_flange_reach(layout: BeamLayout, cantilever: Bay) -> float:
    """How far from its root a cantilever's top flange is braced, or its twist is held."""
    points = (*layout.top.points, *layout.held_against_twist)
    reach = max((abs(x - cantilever.root) for x in points if cantilever.start <= x <= cantilever.end), default=0.0)
    if layout.top.spacing is not None:
        reach = max(reach, cantilever.length - layout.top.spacing)
    return reach


def shares_its_Cb(segment: Segment, segments: list[Segment]) -> bool:
    """Whether Cb from the segment's greatest moment serves this flange even where that moment is the other's.

    It does if the other flange cannot buckle, or has the same segment and so is checked for the greater moment.
    """
    other_flange = [other for other in segments if other.sign != segment.sign]
    cannot_buckle = any(other.rule == "continuous" for other in other_flange)
    return cannot_buckle or segment._replace(sign=-segment.sign) in other_flange


def _twist_held_between(layout: BeamLayout, bay: Bay) -> tuple[float, float]:
    """The ends of the stretch in which Cb may come from the moment diagram, which needs twist held at both ends.

    On a cantilever, it runs as far as the last point where both flanges are braced.
    """
    if bay.tip is None:
        return bay.start, bay.end
    points = (bay.tip, *layout.top.points, *layout.bottom.points)
    braced = [x for x in points if bay.start <= x <= bay.end and _braces_both_flanges(layout, x)]
    held = [bay.root, *braced]
    return min(held), max(held)


def _braces_both_flanges(layout: BeamLayout, x: float) -> bool:
    return layout.top.holds(x) and layout.bottom.holds(x)


def buckling_lengths(layout: BeamLayout) -> BucklingLengths:
    top = layout.top
    bottom = layout.bottom
    supports = [support.x for support in layout.held]
    Lcx = _effective_length(layout, supports)

    braces = [x for x in (*top.points, *bottom.points) if _braces_both_flanges(layout, x)]
    held_sideways = {*supports, *braces}
    # Two spacings say that braces coincide only if one of them is continuous.
    if top.spacing is not None and bottom.spacing is not None and 0 in (top.spacing, bottom.spacing):
        Lcy = min(max(top.spacing, bottom.spacing), Lcx)
    else:
        Lcy = min(_effective_length(layout, sorted(held_sideways)), Lcx)

    if layout.is_twist_restrained:
        return BucklingLengths(Lcx, Lcy, Lcz=0.0)
    held_against_twist = {*held_sideways, *layout.held_against_twist}
    Lcz = min(_effective_length(layout, sorted(held_against_twist)), Lcy)
    return BucklingLengths(Lcx, Lcy, Lcz)


def _effective_length(layout: BeamLayout, held: list[float]) -> float:
    """The greatest K·L of a beam that is held at these positions, in order.

    K is 1 between them. An overhang is a cantilever, and also takes on the span behind it, which lets its root turn.
    """
    spans = [end - start for start, end in pairwise(held)]
    fixed = {support.x for support in layout.held if support.kind == "fixed"}
    left_overhang = held[0]
    right_overhang = layout.length - held[-1]
    if len(spans) == 1 and left_overhang > 0 and right_overhang > 0 and not fixed:
        # The one span restrains both overhangs, so all three buckle together.
        return _CANTILEVER_K * (layout.length - spans[0]) + spans[0]

    lengths = list(spans)
    for overhang, side in ((left_overhang, 0), (right_overhang, -1)):
        if overhang > 0:
            root_can_turn = bool(spans) and held[side] not in fixed
            back_span = spans[side] if root_can_turn else 0.0
            lengths.append(_CANTILEVER_K * overhang + back_span)
    return max(lengths)
