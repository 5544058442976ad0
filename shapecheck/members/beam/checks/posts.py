"""What a column that stands on a beam does to it besides pressing down.

The buckling analysis takes the column's force as a load on the beam. But a column that is held at its top leans as the
flange moves, and one that is free carries its load high above the beam. Each adds to the ratio of elastic buckling no
more than it would give alone (Dunkerley's bound), so a beam that stays under 1 with that added is surely stable.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from shapecheck.calc import given
from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.aisc360.by_analysis import elastic_ratio
from shapecheck.codes.aisc360.member import E
from shapecheck.mechanics.beams.loading import BeamLayout
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.section import BeamSection
from shapecheck.members.reactions import Post, SupportReactions
from shapecheck.results.check import passes


def unchecked(beam: LoadedBeam, section: BeamSection, ratio_of_buckling: float, method: Method) -> Iterator[str]:
    layout = beam.layout
    tipping = {}
    for carried, reactions in zip(beam.given.carried, beam.reactions, strict=True):
        if (post := reactions.post) is None:
            continue
        x = carried.landing.x1
        if post.has_lateral_loads and _sway_of_the_top_flange(layout, section, x) > 0:
            yield (
                f"The horizontal reaction of {carried.source} is not taken, and nothing braces the top flange under "
                "it. Give a brace there."
            )
        if post.bent_at_its_base and not any(load.form == "moment" and load.x1 == x for load in beam.loads):
            yield f"{carried.source} sways, and the moment that it is given is not taken. Give it here as a load M."
        P = carried.times * _greatest_force(beam, reactions)
        tipping[carried.source, x] = P * _for_a_unit_force(post, layout, section, x)
    if alone := sum(tipping.values()):
        ratio = ratio_of_buckling + elastic_ratio(given("lambda", 1 / alone), method).value.item()
        if not passes(ratio):
            names = ", ".join(dict.fromkeys(name for (name, _), share in tipping.items() if share))
            yield (
                f"The beam may buckle as {names} leans or tips on it, which the analysis leaves out. Brace its top "
                "flange under the column; and if the column sways, give twist_braces there."
            )


def _greatest_force(beam: LoadedBeam, reactions: SupportReactions) -> float:
    by_case = reactions.by_case.items()
    combinations = beam.combined.strength
    return max(
        sum(max(one.factors.get(case, 0.0) * force.down, 0.0) for case, force in by_case) for one in combinations
    )


def _for_a_unit_force(post: Post, layout: BeamLayout, section: BeamSection, x: float) -> float:
    """The reciprocal of the force at which the column alone would tip the beam."""
    if post.sways:
        return post.height * _twist_under_a_unit_torque(layout, section, x)
    return _sway_of_the_top_flange(layout, section, x) / post.height


def _sway_of_the_top_flange(layout: BeamLayout, section: BeamSection, x: float) -> float:
    """Under a unit of force across it. Warping and continuity, which would lessen it, are left out."""
    points = sorted({*(support.x for support in layout.held), *layout.top.points})
    if layout.top.holds(x) or x in points:
        return 0.0
    before, after = _to_the_nearest(points, x)
    if before and after:
        length = min(before + after, layout.top.spacing or math.inf)
        EI_sway = min((before * after) ** 2 / (3 * (before + after)), length**3 / 48)
    else:
        overhang = before or after
        EI_sway = overhang**2 * (layout.length if len(points) > 1 else overhang) / 3
    by_bending = EI_sway / (float(E.value) * section.table.get("Iy", math.nan))
    by_twist = section.levers.top**2 * _twist_under_a_unit_torque(layout, section, x)
    if layout.top.spacing:  # braces that near keep the flange from moving as the whole span would twist
        by_twist = min(by_twist, 2 * by_bending)
    return by_bending + by_twist


def _twist_under_a_unit_torque(layout: BeamLayout, section: BeamSection, x: float) -> float:
    on_both_flanges = (
        point for point in (x, *layout.top.points) if layout.top.holds(point) and layout.bottom.holds(point)
    )
    points = sorted({*layout.held_against_twist, *on_both_flanges})
    if layout.is_twist_restrained or x in points:
        return 0.0
    before, after = _to_the_nearest(points, x)
    return (before * after / (before + after) if before and after else before or after) / section.GJ


def _to_the_nearest(points: Sequence[float], x: float) -> tuple[float, float]:
    """Before and after x; 0 where there is none."""
    place = bisect_left(points, x)
    return x - points[place - 1] if place else 0.0, points[place] - x if place < len(points) else 0.0
