"""What a beam's reader should be warned of, and what keeps it from passing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.codes.asce7.cases import has_lateral, kind_of
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.mechanics.beams.segments import effective_bottom_bracing
from shapecheck.members.beam.checks.deflection import dead_load_deflection
from shapecheck.members.beam.gradient import Cb_of, has_a_diagram
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.response import Response
from shapecheck.results.check import CheckResult
from shapecheck.units import LENGTH, System, format_quantity

_MAY_PEAK_BETWEEN_PATTERNS = (
    "flexure_x",
    "flexure_w",
    "interaction",
    "torsion",
    "torsion_buckling",
    "elastic_buckling",
)
_PATTERN_MARGIN = 0.02  # above the greatest shortfall measured; see docs/beams.md
_WEB_MARGIN = 0.12  # the greatest loss measured in a rolled shape; see docs/buckling.md
_LEAST_UPLIFT = 1e-6  # kips


def warnings(response: Response, units: System) -> Iterator[str]:
    beam = response.beam
    yield from beam.given.warnings
    yield from beam.combined.warnings
    yield from _of_loads(beam)
    yield from _of_a_high_Cb(response)
    yield from _of_cantilevers(response)
    if response.section.family == families.ANGLE and response.analysis.minor is not None and not beam.is_held_sideways:
        yield "The deflection of an angle along one axis leaves out that which load along the other gives it."
    if lifted := _lifted_supports(response):
        yield f"The beam lifts off support {', '.join(map(str, lifted))} under factored load, and must be held down."
    if beam.given.camber and not beam.is_composite:
        yield from _of_camber(response, units)


def _of_loads(beam: LoadedBeam) -> Iterator[str]:
    for carried, reactions in zip(beam.given.carried, beam.reactions, strict=True):
        yield from reactions.warnings
        if reactions.reverses and not beam.reverses:
            yield f"Wind or earthquake acts both ways on {carried.source}, but only one way on this beam."
    own_cases = [case for case in beam.cases if not kind_of(case)]
    if own_cases and len(beam.layout.bays) > 1:
        yield f"Only L, Lr and S are patterned: {', '.join(own_cases)} acts on all spans at once."
    if beam.given.typed.pattern_live is False and any(load.uplift for load in beam.loads):
        yield "With pattern_live off, a reaction from a continuous beam is not its greatest: all its spans are loaded."


def _of_a_high_Cb(response: Response) -> Iterator[str]:
    typed = response.given.fields.get("Cb")
    if typed is None:
        return
    table = response.demands.table[has_a_diagram(response.demands.table)]
    if len(table):
        by_diagram = Cb_of(table).value[np.abs(table[:, DemandColumn.Mx]).argmax()]
        if typed > 1.01 * max(by_diagram, 1.0):
            yield f"Cb = {typed:g} is more than the {by_diagram:.2f} that the diagram gives at the greatest moment."


def _of_cantilevers(response: Response) -> Iterator[str]:
    if response.segments_by_analysis is not None:  # it takes the root, the braces and the loads as they are
        return
    layout = response.beam.layout
    hogging = [stretch for stretch in response.demands.stretches if stretch.segment.sign < 0]
    fixed = {support.x for support in layout.held if support.kind == "fixed"}
    unbraced = [layout.bays[stretch.bay.index] for stretch in hogging if stretch.segment.rule == "cantilever"]
    if not response.section.is_closed and any(fixed.isdisjoint((bay.start, bay.end)) for bay in unbraced):
        yield (
            "An overhang's tip is not braced. Cb = 1 is for a root that cannot warp and a load at the shear "
            "center; with load on the top flange, brace the tip."
        )
    bays = {layout.bays[stretch.bay.index] for stretch in hogging}
    if any(effective_bottom_bracing(layout, bay) != layout.bottom for bay in bays):
        yield (
            "On a cantilever, braces of the bottom flange count only as far out as the top flange is braced or "
            "twist is held (Appendix 6.3.1). Those beyond are not counted."
        )


def _lifted_supports(response: Response) -> list[int]:
    """Their numbers."""
    beam = response.beam
    layout = beam.layout
    if len(layout.held) == 1 or beam.given.is_girt or _only_presses_down(beam):
        return []
    analysis = response.analysis
    pulls = analysis.greatest(-analysis.major.reactions, beam.combined.strength, response.section.weight)
    uplift = zip(layout.held, pulls.max(axis=(0, 1)), strict=True)
    return [layout.supports.index(support) + 1 for support, force in uplift if force > _LEAST_UPLIFT]


def _only_presses_down(beam: LoadedBeam) -> bool:
    are_downward = all(load.form != "moment" and load.size >= 0 and load.size2 >= 0 for load in beam.loads)
    return len(beam.layout.bays) == 1 and are_downward and not has_lateral(beam.cases)


def _of_camber(response: Response, units: System) -> Iterator[str]:
    camber = response.given.camber
    sag = dead_load_deflection(response)
    if camber > sag:
        yield (
            f"The camber of {format_quantity(camber, LENGTH, units)} is more than the deflection of "
            f"{format_quantity(sag, LENGTH, units)} under dead load."
        )


def near_limit(response: Response, checks: Mapping[str, CheckResult]) -> Iterator[str]:
    """Where a pattern that was not tried could tip a passing check."""
    ratio = max((checks[name].ratio for name in _MAY_PEAK_BETWEEN_PATTERNS if name in checks), default=0.0)
    if 1 - _PATTERN_MARGIN < ratio <= 1 and not response.analysis.tries_every_pattern(response.beam.combined.strength):
        yield f"Not every pattern of live load is tried, and one of the rest may add up to about {_PATTERN_MARGIN:.0%}."


def near_buckling(response: Response, checks: Mapping[str, CheckResult]) -> Iterator[str]:
    """Where bending of the web could tip a beam whose strength is that of the analysis."""
    elastic = checks.get("elastic_buckling")
    if response.segments_by_analysis is not None and elastic and 1 - _WEB_MARGIN < elastic.ratio <= 1:
        yield f"Bending of the web is not in the analysis, and may lower the buckling load by about {_WEB_MARGIN:.0%}."


def _of_weaker_slabs(beam: LoadedBeam) -> Iterator[str]:
    """At an edge, the beams of another floor may come from the side on which no slab is counted."""
    given = beam.given
    if given.slab is None or (its_own := given.flooring.slab_over) is None:
        return
    slabs = {carried.source: one.slab for carried, one in zip(given.carried, beam.reactions, strict=True) if one.slab}
    weaker = [name for name, slab in slabs.items() if slab.is_weaker_than(its_own)]
    if weaker and (given.slab.neighbours.edge is None or len(weaker) == len(slabs)):
        yield (
            f"Its slab is taken to lie over {', '.join(weaker)} too, whose own is thinner, weaker, lighter or absent. "
            "Give the lesser values under composite; or edge = 0, to count one side alone."
        )


def unchecked(response: Response) -> Iterator[str]:
    beam = response.beam
    for reactions in beam.reactions:
        yield from reactions.unchecked
    has_a_load = any(load.size or load.size2 for load in beam.loads if not load.self_weight)
    if not has_a_load and not beam.given.typed.self_weight:
        yield "The beam has no load but its own weight. Give its loads, or self_weight = true if that is all."
    elif beam.given.lacks_its_beams:
        yield (
            "Its floor spans along the beam, and no reactions bring that floor's load to it. Give them; or if it "
            "carries no beams, give as its width the strip of floor that it takes."
        )
    yield from _of_weaker_slabs(beam)
    if beam.rolls_at_a_support(response.section):
        yield "Lateral-torsional buckling is not checked as built: Chapter F needs every support to hold twist."
