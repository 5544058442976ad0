"""What was assumed for a beam, and what its reader should be warned of."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.codes.asce7.cases import has_lateral, kind_of
from shapecheck.codes.ibc import USES
from shapecheck.mechanics.beams.demands import Column
from shapecheck.mechanics.beams.loading import Bracing
from shapecheck.mechanics.beams.segments import effective_bottom_bracing
from shapecheck.members.beam.deflection import dead_load_deflection
from shapecheck.members.beam.idle import idle_notes_of
from shapecheck.members.beam.loaded import Response, lateral_note
from shapecheck.members.beam.rows import Cb_of
from shapecheck.results.job import CheckResult
from shapecheck.units import LENGTH, LINE_LOAD, SPAN, System, format_quantity

_NOT_CONVEX = ("flexure_x", "flexure_w", "interaction", "torsion", "torsion_buckling")
_PATTERN_MARGIN = 0.02  # above the greatest shortfall measured; see docs/beams.md


def assumptions(response: Response, units: System) -> Iterator[str]:
    yield from _of_loads(response, units)
    yield from _of_bracing(response, units)
    yield from _of_twist(response, units)
    yield from idle_notes_of(response)
    beam = response.beam
    model = response.beam.given.model
    if beam.given.bearing_length is None:
        yield "Without a bearing_length, reactions reach the web through connections or stiffeners."
    if any(load.form == "point" and load.down and load.bearing_length is None for load in beam.loads):
        yield "Point loads without a bearing_length reach the web through connections or stiffeners."
    live, total, use = USES[model.use or "floor"]
    defaults = [f"L/{live:g} under each variable load"] * (not model.deflection_live and bool(beam.combined.live))
    defaults += [f"L/{total:g} in total"] * (not model.deflection_total)
    if defaults:
        yield f"Deflection is limited as for {use} (IBC Table 1604.3): {' and '.join(defaults)}."
    for name, limit in (("live", beam.given.live_limit), ("total", beam.given.total_limit)):
        if limit == (None, None):
            yield f"The job sets no limit on {name} deflection."
    yield "The beam is of bare steel, and its analysis is elastic and leaves out shear strain."


def _of_loads(response: Response, units: System) -> Iterator[str]:
    beam = response.beam
    model = response.beam.given.model
    if model.supports is None:
        yield "Every support is a pin."
    if model.self_weight is None:
        yield f"Self weight, {format_quantity(response.section.weight, LINE_LOAD, units)}, is added to case D."
    elif not model.self_weight:
        yield "Self weight is not added."
    yield from beam.combined.assumptions
    if has_lateral(beam.cases):
        yield lateral_note(beam.reverses)
    if len(beam.layout.bays) > 1:
        if response.analysis.switched.any():
            yield "Live load is patterned span by span."
            if not response.analysis.tries_every_pattern(beam.combined.strength):
                yield "For each span, the live loads that affect it least are tried only in their extreme patterns."
        elif model.pattern_live is False:
            yield "Live load acts on all spans at once: the job turns patterning off."
        if response.analysis.snow.is_partial:
            yield "Snow is tried in full, and halved on some spans in the patterns of ASCE 7 Section 7.5.1."
        elif "S" in beam.cases:
            yield "Snow acts on all spans at once: the job turns its partial loading off."
    if "R" in beam.cases:
        yield "The rain load is as given: ponding (Appendix 2) is not checked."
    if beam.given.is_girt:
        yield "The beam is a girt: its top flange is the outer one, and gravity bends it about y."
    if beam.given.is_girt and any(load.ey is None for load in beam.loads):
        yield "Gravity load hangs on the outer flange."
    elif beam.given.slope and any(load.ey is None for load in beam.loads):
        yield "Gravity load acts at the top of the section, and its part down the slope bends the beam about y."


def _of_bracing(response: Response, units: System) -> Iterator[str]:
    beam = response.beam
    layout = response.beam.layout
    model = response.beam.given.model
    for flange, bracing, stated in (
        ("top", layout.top, model.braces_top),
        ("bottom", layout.bottom, model.braces_bottom),
    ):
        if bracing == Bracing() and stated is None:
            yield f"The {flange} flange is braced only at the supports."
    if layout.bottom.spacing is not None and model.braces_bottom is None and model.Lb_bottom is None:
        yield "Lb is longer than any span, so it is an effective length, and serves the bottom flange too."
    yield "Supports brace both flanges. A point of inflection is not a brace."
    rules = {stretch.segment.rule for stretch in response.demands.stretches}
    if "Cb" in beam.given.fields:
        yield f"Cb = {beam.given.fields['Cb']:g} is given, in place of the value from each segment's diagram."
    else:
        if "cantilever" in rules:
            yield "Cb = 1 on a cantilever, beyond the last point where both flanges are braced."
        if "spacing" in rules:
            yield "Cb = 1 where braces are given by their spacing and not by their positions."
        if "diagram" in rules and response.section.family == families.UNEQUAL_I:
            yield "Cb = 1 in reverse curvature, where F1-1 does not hold for unequal flanges."
    if rules - {"continuous"} and not response.section.is_closed:
        yield "As in Chapter F, load on the top flange is not taken to lower the lateral-torsional buckling strength."
    if response.analysis.axial.any():
        fields = beam.given.fields
        overhang = ", with K = 2.1 on a cantilever" * any(bay.tip is not None for bay in layout.bays)
        origins = {"Lcx": "the supports", "Lcy": "points where both flanges are braced"}
        if fields["Lcz"] > fields["Lcy"]:
            origins["Lcz"] = "points that stop twist"
        is_compressed = (response.demands.table[:, Column.P] > 0).any()
        for name, between in origins.items() if is_compressed else ():
            if getattr(model, name) is None:
                length = format_quantity(fields[name], SPAN, units)
                yield f"{name} = {length}, from the distance between {between}{overhang}."
        if is_compressed and beam.given.is_braced_at_a_flange and not response.section.is_closed:
            yield "The braces that give Lcy hold one flange, about which the beam can twist."
    if response.analysis.minor is not None:
        yield f"Against load along x, only the supports{' and sag rods' * bool(layout.sag_rods)} hold the beam."


def _of_twist(response: Response, units: System) -> Iterator[str]:
    beam = response.beam
    section = response.section
    model = response.beam.given.model
    if model.twist_restrained:
        yield "Twist is restrained along the whole beam by other construction, which must be designed for that."
    elif response.torsion is None:
        yield "The loads pass through the shear center, so the beam does not twist."
    else:
        if section.family == families.CHANNEL and not beam.given.all_state_ex:
            lever = format_quantity(section.levers.web, LENGTH, units, 4)
            yield f"Loads without ex act on the web centerline, {lever} from the shear center, and twist the channel."
        if model.torsion_supports is None:
            yield "Each support holds twist; only a fixed one holds warping too."
        yield "Lateral braces do not hold twist."
        if not section.warps and not section.is_closed:
            yield f"Warping of a {section.family} is neglected: St Venant shear carries the whole torque."
            yield "Twist is not taken to lower the flexural strength."


def warnings(response: Response, units: System) -> Iterator[str]:
    beam = response.beam
    layout = response.beam.layout
    section = response.section
    yield from beam.given.warnings
    yield from beam.combined.warnings
    for carried, handed in zip(beam.given.carried, beam.handed, strict=True):
        yield from handed.warnings
        if handed.reverses and not beam.reverses:
            yield f"Wind or earthquake acts both ways on {carried.source}, but only one way on this beam."
    if len(layout.bays) > 1 and (own := [case for case in beam.cases if not kind_of(case)]):
        yield f"Only L, Lr and S are patterned: {', '.join(own)} acts on all spans at once."
    if beam.given.model.pattern_live is False and any(load.uplift for load in beam.loads):
        yield "With pattern_live off, a reaction from a continuous beam is not its greatest: all its spans are loaded."
    yield from _of_a_high_Cb(response)
    fixed = {support.x for support in layout.held if support.kind == "fixed"}
    for bay, segment, _ in response.demands.stretches if not section.is_closed else ():
        if segment.rule == "cantilever" and segment.sign < 0 and fixed.isdisjoint(layout.bays[bay.index][:2]):
            yield (
                "An overhang's tip is not braced. Cb = 1 is for a root that cannot warp and a load at the shear "
                "center; with load on the top flange, brace the tip."
            )
    hogging_bays = {stretch.bay.index for stretch in response.demands.stretches if stretch.segment.sign < 0}
    if any(effective_bottom_bracing(layout, layout.bays[index]) != layout.bottom for index in hogging_bays):
        yield (
            "On a cantilever, braces of the bottom flange count only as far out as the top flange is braced or "
            "twist is held (Appendix 6.3.1). Those beyond are not counted."
        )
    if section.family == families.ANGLE and response.analysis.minor is not None and layout.top.spacing != 0:
        yield "The deflection of an angle along one axis leaves out that which load along the other gives it."
    if len(layout.held) > 1 and not beam.given.is_girt and (uplift := _uplift(response)):
        yield f"The beam lifts off support {', '.join(map(str, uplift))} under factored load, and must be held down."
    if beam.given.camber > (dead := dead_load_deflection(beam, section) if beam.given.camber else 0.0):
        camber, sag = (format_quantity(value, LENGTH, units) for value in (beam.given.camber, dead))
        yield f"The camber of {camber} is more than the deflection of {sag} under dead load."


def _of_a_high_Cb(response: Response) -> Iterator[str]:
    if (given := response.beam.given.fields.get("Cb")) is None:
        return
    table = response.demands.table
    by_diagram = table[(table[:, Column.M_max] > 0) & (table[:, Column.Mx] != 0)]
    if len(by_diagram):
        found = Cb_of(by_diagram).value[np.abs(by_diagram[:, Column.Mx]).argmax()]
        if given > 1.01 * max(found, 1.0):
            yield f"Cb = {given:g} is more than the {found:.2f} that the diagram gives at the greatest moment."


def near_limit(response: Response, checks: Mapping[str, CheckResult]) -> Iterator[str]:
    """Where a pattern that was not tried could tip a passing check."""
    ratio = max((checks[name].ratio or 0.0 for name in _NOT_CONVEX if name in checks), default=0.0)
    if 1 - _PATTERN_MARGIN < ratio <= 1 and not response.analysis.tries_every_pattern(response.beam.combined.strength):
        yield f"Not every pattern of live load is tried, and one of the rest may add up to about {_PATTERN_MARGIN:.0%}."


def _uplift(response: Response) -> list[int]:
    beam = response.beam
    analysis = response.analysis
    if (
        not has_lateral(beam.cases)
        and len(beam.layout.bays) == 1
        and all(load.form != "moment" and load.size >= 0 <= load.size2 for load in beam.loads)
    ):
        return []
    most = analysis.greatest(-analysis.major.reactions, beam.combined.strength, response.section.weight).max(
        axis=(0, 1)
    )
    return [beam.layout.supports.index(held) + 1 for held, up in zip(beam.layout.held, most, strict=True) if up > 1e-6]


def unchecked(response: Response) -> Iterator[str]:
    beam = response.beam
    for handed in beam.handed:
        yield from handed.unchecked
    is_loaded = any(load.size or load.size2 for load in beam.loads if not load.self_weight)
    if not is_loaded and not beam.given.model.self_weight:
        yield "The beam has no load but its own weight. Give its loads, or self_weight = true if that is all."
    if beam.rolls_at_a_support(response.section):
        yield "Lateral-torsional buckling is not checked as built: Chapter F needs every support to hold twist."
