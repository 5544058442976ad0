"""What restrains a beam against buckling: its supports and braces, as the solver takes them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np

from shapecheck.codes.aisc360 import a6_bracing
from shapecheck.codes.aisc360.fields import ANGLE_RESTRAINTS
from shapecheck.mechanics.beams.buckling.model import Hold, Movement
from shapecheck.mechanics.beams.demands import DemandColumn, Demands
from shapecheck.mechanics.beams.loading import Bay, BeamLayout, Bracing
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.section import BeamSection

Placing = Literal["from the left", "from the right", "centered"]
_PLACINGS: tuple[Placing, ...] = ("from the left", "from the right", "centered")
_MOVEMENT_OF: dict[str, Movement] = {"Lcx": "vertical", "Lcy": "sideways", "Lcz": "twist"}
_MOST_IN_A_BAY = 40  # braces that are closer still are taken as continuous
_ROUNDING = 1e-6


def arrangements(beam: LoadedBeam, section: BeamSection, demands: Demands) -> list[tuple[Hold, ...]]:
    """One, unless braces are given by a spacing that does not divide a span. Each way to place them is then tried."""
    layout = beam.layout
    in_any = [*_at_supports(beam), *_against_twist(beam, section), *_at_the_peak(beam, demands)]
    has_a_spacing = layout.top.spacing or layout.bottom.spacing or beam.given.typed_lengths
    distinct: dict[tuple[Hold, ...], None] = {}
    for placing in _PLACINGS if has_a_spacing else _PLACINGS[:1]:
        holds = [
            *in_any,
            *_of_a_flange(layout, layout.top, section.flange_heights.top, placing),
            *_of_a_flange(layout, layout.bottom, section.flange_heights.bottom, placing),
        ]
        distinct[(*holds, *_implied_by_lengths(beam, holds, placing))] = None
    return list(distinct)


def through_the_web(holds: Sequence[Hold], layout: BeamLayout, section: BeamSection) -> list[Hold]:
    """With each restraint of twist between the supports as a spring: it may hold one flange, and the web can bend.

    The spring is the web's stiffness by Appendix 6, in series with a brace that is as stiff. Other shapes have none.
    """
    supports = {support.x for support in layout.held}
    is_flexible = [hold.movement == "twist" and hold.x not in supports for hold in holds]
    if not any(is_flexible):
        return list(holds)
    at_a_point = along = 0.0
    if section.warps:
        web = a6_bracing.Web(section.properties.ho, section.properties.term("tw"))
        at_a_point = a6_bracing.web_stiffness(web).value.item() / 2
        along = a6_bracing.web_stiffness_along(web).value.item() / 2
    return [
        hold._replace(stiffness=along if hold.x is None else at_a_point) if flexible else hold
        for hold, flexible in zip(holds, is_flexible, strict=True)
    ]


def with_braces_of(stiffness: float, holds: Sequence[Hold], layout: BeamLayout, *, continuous: bool) -> list[Hold]:
    """With the lateral braces of one sort as springs: the continuous ones, or those at points."""
    supports = {support.x for support in layout.held}

    def is_of_that_sort(hold: Hold) -> bool:
        return hold.movement == "sideways" and hold.x not in supports and (hold.x is None) == continuous

    return [hold._replace(stiffness=stiffness) if is_of_that_sort(hold) else hold for hold in holds]


def is_held_throughout(beam: LoadedBeam, section: BeamSection) -> bool:
    """Both sideways and against twist."""
    layout = beam.layout
    continuous = [layout.top.spacing == 0, layout.bottom.spacing == 0, layout.is_twist_restrained]
    return sum(continuous) >= 2 or (section.is_angle and _angle_restraint(beam) == "continuous")


def _angle_restraint(beam: LoadedBeam) -> str:
    return ANGLE_RESTRAINTS[int(beam.given.fields.get("angle_restraint", 0))]


def _stops_warping(beam: LoadedBeam) -> set[float]:
    """A support that is fixed in the plane of the web need not be fixed out of it, so only these are taken to be."""
    layout = beam.layout
    if beam.given.typed.torsion_supports is None and len(layout.held) > 1:
        return set()
    return {support.x for support in layout.twist_supports if support.kind == "fixed"}


def _at_supports(beam: LoadedBeam) -> Iterator[Hold]:
    supports = beam.layout.held
    stops_warping = _stops_warping(beam)
    for x, kind in supports:
        yield Hold("sideways", x, is_clamped=len(supports) == 1 or x in stops_warping)
        yield Hold("vertical", x, is_clamped=kind == "fixed")


def _against_twist(beam: LoadedBeam, section: BeamSection) -> Iterator[Hold]:
    if beam.layout.is_twist_restrained:
        yield Hold("twist", None)
    stops_warping = _stops_warping(beam) if section.thin_walled.Cw else set()
    for x in beam.layout.held_against_twist:
        yield Hold("twist", x, is_clamped=x in stops_warping)


def _at_the_peak(beam: LoadedBeam, demands: Demands) -> Iterator[Hold]:
    if _angle_restraint(beam) == "at_peak":
        x = demands.table.item(int(np.abs(demands.table[:, DemandColumn.Mx]).argmax()), DemandColumn.x_Mx)
        yield Hold("sideways", x)
        yield Hold("twist", x)


def _of_a_flange(layout: BeamLayout, bracing: Bracing, height: float, placing: Placing) -> list[Hold]:
    positions = bracing.points if bracing.spacing is None else _spaced(layout, bracing.spacing, placing)
    return [Hold("sideways", x, height) for x in positions]


def _implied_by_lengths(beam: LoadedBeam, holds: list[Hold], placing: Placing) -> Iterator[Hold]:
    """An effective length that is shorter than the known braces give speaks of others, at the shear center."""
    for name, length in beam.given.typed_lengths.items():
        known = [hold.x for hold in holds if hold.movement == _MOVEMENT_OF[name]]
        if None in known:
            continue
        points = sorted({0.0, beam.layout.length, *(x for x in known if x is not None)})
        if length < max(end - start for start, end in pairwise(points)) * (1 - _ROUNDING):
            yield from (Hold(_MOVEMENT_OF[name], x) for x in _spaced(beam.layout, length, placing))


def names_of_implied_braces(beam: LoadedBeam, holds: Sequence[Hold]) -> list[str]:
    """The effective lengths for which there are holds at the shear center, between the supports."""
    listed = {*(support.x for support in beam.layout.held), *beam.layout.held_against_twist}
    implied = {hold.movement for hold in holds if not hold.height and hold.x not in listed}
    if beam.layout.is_twist_restrained:
        implied.discard("twist")
    return [name for name in beam.given.typed_lengths if _MOVEMENT_OF[name] in implied]


def _spaced(layout: BeamLayout, spacing: float, placing: Placing) -> list[float | None]:
    """The fewest braces that are at most this far apart."""
    if spacing * _MOST_IN_A_BAY < max(bay.length for bay in layout.bays):
        return [None]
    return [x for bay in layout.bays for x in _spaced_in(bay, spacing, placing)]


def _spaced_in(bay: Bay, spacing: float, placing: Placing) -> list[float]:
    count = math.ceil(bay.length / spacing - _ROUNDING) - 1
    left_over = bay.length - count * spacing
    if bay.tip is not None:  # a spacing does not say that the tip is braced, so the last brace is as far in as can be
        placing = "from the left" if bay.tip == bay.start else "from the right"
    if math.isclose(left_over, spacing, rel_tol=_MOST_IN_A_BAY * _ROUNDING):
        placing = "from the left"
    first = {"from the left": spacing, "from the right": left_over, "centered": (spacing + left_over) / 2}[placing]
    return [bay.start + first + number * spacing for number in range(count)]
