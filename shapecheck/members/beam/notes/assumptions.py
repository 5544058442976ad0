"""What was assumed for a beam."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import CRITICAL_LOAD
from shapecheck.codes.asce7.cases import SNOW, has_lateral
from shapecheck.codes.ibc import USES
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.mechanics.beams.loading import Bracing
from shapecheck.members.beam.buckling.holds import names_of_implied_braces
from shapecheck.members.beam.gradient import moments_under_a_deck
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.notes.idle import idle_notes_of
from shapecheck.members.beam.response import Response
from shapecheck.members.combiner import lateral_note
from shapecheck.units import LENGTH, LINE_LOAD, SPAN, System, format_quantity


def assumptions(response: Response, units: System) -> Iterator[str]:
    beam = response.beam
    yield from _of_loads(response, units)
    if len(beam.layout.bays) > 1:
        yield from _of_patterns(response)
    if "R" in beam.cases:
        yield "The rain load is as given: ponding (Appendix 2) is not checked."
    yield from _of_slope(beam)
    yield from of_stability(response)
    if (response.demands.table[:, DemandColumn.P] > 0).any():
        yield from _of_buckling_lengths(response, units)
    if response.analysis.minor is not None:
        holding = "the supports and sag rods" if beam.layout.sag_rods else "the supports"
        yield f"Against load along x, only {holding} hold the beam."
    yield from _of_twist(response, units)
    yield from idle_notes_of(response)
    yield from _of_bearings(beam)
    yield from _of_deflection(beam)
    if beam.is_composite:
        yield "The analysis is elastic and leaves out shear strain."
    else:
        yield "The beam is of bare steel, and its analysis is elastic and leaves out shear strain."


def of_stability(response: Response) -> Iterator[str]:
    yield from _of_braces(response.beam)
    yield from _of_Cb(response)
    yield from _of_buckling(response)


def _of_loads(response: Response, units: System) -> Iterator[str]:
    beam = response.beam
    typed = beam.given.typed
    if typed.supports is None:
        yield "Every support is a pin."
    if typed.self_weight is None:
        yield f"Self weight, {format_quantity(response.section.weight, LINE_LOAD, units)}, is added to case D."
    elif not typed.self_weight:
        yield "Self weight is not added."
    yield from beam.combined.assumptions
    if has_lateral(beam.cases):
        yield lateral_note(beam.reverses)
    yield from beam.live_notes()
    flooring = beam.given.flooring
    if flooring.floor is not None and flooring.width is None and typed.width is None:
        yield f"The deck runs along the beam, so floor {flooring.floor.name} loads it only through other beams."
    if flooring.slab_weight is not None and flooring.floor is not None and "ponding" not in flooring.floor.fields:
        yield "The slab's weight has no allowance for ponding of the concrete."


def _of_patterns(response: Response) -> Iterator[str]:
    beam = response.beam
    analysis = response.analysis
    if analysis.switched.any():
        yield "Live load is patterned span by span."
        if not analysis.tries_every_pattern(beam.combined.strength):
            yield "For each span, the live loads that affect it least are tried only in their extreme patterns."
    elif beam.given.typed.pattern_live is False:
        yield "Live load acts on all spans at once: the job turns patterning off."
    if analysis.snow.is_partial:
        yield "Snow is tried in full, and halved on some spans in the patterns of ASCE 7 Section 7.5.1."
    elif SNOW in beam.cases:
        yield "Snow acts on all spans at once: the job turns its partial loading off."


def _of_slope(beam: LoadedBeam) -> Iterator[str]:
    has_load_on_top = any(load.ey is None and load.across and load.height == "top" for load in beam.loads)
    if beam.given.is_girt:
        yield "The beam is a girt: its top flange is the outer one, and gravity bends it about y."
        if has_load_on_top:
            yield "Gravity load hangs on the outer flange."
    elif beam.given.slope and has_load_on_top:
        yield "Gravity load acts at the top of the section, and its part down the slope bends the beam about y."


def _of_braces(beam: LoadedBeam) -> Iterator[str]:
    layout = beam.layout
    typed = beam.given.typed
    if beam.is_composite:
        yield "Once it has set, the slab braces the top flange."
    elif beam.given.flooring.is_braced_by_deck and typed.braces_top is None and typed.Lb is None:
        yield "The deck braces the top flange."
    if layout.top == Bracing() and typed.braces_top is None:
        yield "The top flange is braced only at the supports."
    if layout.bottom == Bracing() and typed.braces_bottom is None:
        yield "The bottom flange is braced only at the supports."
    if layout.bottom.spacing is not None and typed.braces_bottom is None and typed.Lb_bottom is None:
        yield "Lb is longer than any span, so it is an effective length, and serves the bottom flange too."
    yield "Supports brace both flanges. A point of inflection is not a brace."


def _of_Cb(response: Response) -> Iterator[str]:
    fields = response.given.fields
    rules = {stretch.segment.rule for stretch in response.demands.stretches}
    if "Cb" in fields:
        yield f"Cb = {fields['Cb']:g} is given, in place of the value from each segment's diagram."
    else:
        if "cantilever" in rules:
            yield "Cb = 1 on a cantilever, beyond the last point where both flanges are braced."
        if "spacing" in rules:
            yield "Cb = 1 where braces are given by their spacing and not by their positions."
        if "diagram" in rules and response.section.family == families.UNEQUAL_I:
            yield "Cb = 1 in reverse curvature, where F1-1 does not hold for unequal flanges."
    if response.given.Cb_method == "commentary":
        yield _of_the_commentary(response)
    if response.given.Cb_method == "analysis":
        yield from _of_strength_by_analysis(response)


def _of_the_commentary(response: Response) -> str:
    moments = moments_under_a_deck(response.analysis, response.demands)
    where = "a rolled I-shape with its top flange braced throughout, under downward load, with hogging at a braced end"
    if response.section.family != families.ROLLED_I or np.isnan(moments).all():
        return f'Cb = "commentary" has no effect: Equation C-F1-5 is for {where}.'
    return (
        "Cb of the bottom flange is by Commentary Equation C-F1-5, in segments that hog at an end under downward load."
    )


def _of_strength_by_analysis(response: Response) -> Iterator[str]:
    if response.segments_by_analysis is None:
        yield f'Cb = "analysis" has no effect: it is not used for a {response.section.family}.'
        return
    if not response.segments_by_analysis.can_buckle.any():
        yield 'Cb = "analysis" has no effect on flexure: no flange in compression has an unbraced length.'
    else:
        yield "Chapter F takes each segment at the equivalent length that gives it the critical moment of the analysis."
    if response.section.has_a_thin_web:
        yield "The web is thin enough to bend, so the flexural strength gains only what the analysis gives with J = 0."
    elif response.segments_by_analysis.can_buckle.any():
        yield "The analysis leaves out bending of the web, and any restraint of twist by a deck or by lateral braces."
    layout = response.beam.layout
    if layout.is_twist_restrained or set(layout.held_against_twist) - {support.x for support in layout.held}:
        if response.section.warps:
            yield "For strength, twist between supports is held through the bare web, by a brace as stiff (βsec)."
        else:
            yield "For strength, twist is taken to be held only at the supports."
    if CRITICAL_LOAD in response.columns_by_analysis:
        yield "Chapter E takes Fe out of the plane of the web from the analysis, in place of Lcy and Lcz."


def _of_buckling(response: Response) -> Iterator[str]:
    given = response.given
    if response.buckling is None:
        return
    if not given.states_every_height:
        yield "Loads without a load_height act at the height of the shear center."
    if response.segments_by_analysis is None and any(load.height for load in response.beam.loads):
        yield "The height of a load counts in elastic buckling, and not in Chapter F."
    for name in names_of_implied_braces(response.beam, response.buckling.arrangements[0]):
        yield f"For elastic buckling, {name} stands for braces that far apart, at the shear center."
    if len(response.buckling.arrangements) > 1:
        yield "For elastic buckling, braces given by a spacing are set out from each end of a span and from its middle."


def _of_buckling_lengths(response: Response, units: System) -> Iterator[str]:
    given = response.given
    measured_between = {"Lcx": "the supports", "Lcy": "points where both flanges are braced"}
    if given.fields["Lcz"] > given.fields["Lcy"]:
        measured_between["Lcz"] = "points that stop twist"
    if CRITICAL_LOAD in response.columns_by_analysis:
        measured_between = {"Lcx": "the supports"}
    has_a_cantilever = any(bay.tip is not None for bay in given.layout.bays)
    ending = ", with K = 2.1 on a cantilever." if has_a_cantilever else "."
    for name, points in measured_between.items():
        if name not in given.typed_names:
            length = format_quantity(given.fields[name], SPAN, units)
            yield f"{name} = {length}, from the distance between {points}{ending}"
    if given.is_braced_at_a_flange and not response.section.is_closed:
        yield "The braces that give Lcy hold one flange, about which the beam can twist."


def _of_twist(response: Response, units: System) -> Iterator[str]:
    given = response.given
    section = response.section
    if given.layout.is_twist_restrained:
        yield "Twist is restrained along the whole beam by other construction, which must be designed for that."
        return
    if response.torsion is None:
        if not response.beam.has_a_torque(section):
            yield "The loads pass through the shear center, so the beam does not twist."
        return
    if section.family == families.CHANNEL and not given.all_loads_give_ex:
        lever = format_quantity(section.levers.web, LENGTH, units, 4)
        yield f"Loads without ex act on the web centerline, {lever} from the shear center, and twist the channel."
    if given.typed.torsion_supports is None:
        yield "Each support holds twist; only a fixed one holds warping too."
    yield "Lateral braces do not hold twist."
    if section.warps and response.can_buckle:
        yield (
            "Torsion with buckling is no equation of the Specification. It adds the stresses of H3.3, and amplifies "
            "those from twist by second-order elastic theory, with the load factor of the buckling analysis."
        )
    if not section.warps and not section.is_closed:
        yield f"Warping of a {section.family} is neglected: St Venant shear carries the whole torque."
        yield "Twist is not taken to lower the flexural strength."


def _of_bearings(beam: LoadedBeam) -> Iterator[str]:
    if beam.given.bearing_length is None and not beam.given.bearings.are_at_every_support(beam.layout):
        yield "Without a bearing_length, reactions reach the web through connections or stiffeners."
    if any(load.form == "point" and load.down and load.bearing_length is None for load in beam.loads):
        yield "Point loads without a bearing_length reach the web through connections or stiffeners."


def _of_deflection(beam: LoadedBeam) -> Iterator[str]:
    given = beam.given
    use = USES[given.use]
    by_use = []
    if not given.typed.deflection_live and beam.combined.live:
        by_use.append(f"L/{use.live:g} under each variable load")
    if not given.typed.deflection_total:
        by_use.append(f"L/{use.total:g} in total")
    if by_use:
        yield f"Deflection is limited as for {use.words} (IBC Table 1604.3): {' and '.join(by_use)}."
    if not given.live_limit.is_set:
        yield "The job sets no limit on live deflection."
    if not given.total_limit.is_set:
        yield "The job sets no limit on total deflection."
