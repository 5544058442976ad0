"""What was assumed for a composite beam, what its reader should be warned of, and why it may not pass."""

from __future__ import annotations

from collections.abc import Iterator

from shapecheck.codes.aisc360.composite_beams.detailing import OFF_THE_WEB, Limit
from shapecheck.codes.aisc360.composite_beams.ductility import LONGEST_WAIVED_SPAN
from shapecheck.codes.aisc360.composite_beams.flexure import LEAST_DESIGNED_ACTION
from shapecheck.job.designation import camber_text
from shapecheck.members.beam.composite.action import Action
from shapecheck.members.beam.composite.spans import ROUNDING, slab_of
from shapecheck.members.beam.response import Response
from shapecheck.results.check import passes
from shapecheck.units import FORCE, LENGTH, SPAN, Kind, System, format_quantity

_NOT_CHECKED = "Composite action is not checked, and so neither are sagging and deflection"


def _shown(value: float, kind: Kind, units: System) -> str:
    return format_quantity(value, kind, units, 3, trim=True)


def _broken(limit: Limit, units: System) -> str:
    bound = "at most" if limit.relation == "≤" else "at least"
    value = format_quantity(limit.value, limit.kind, units, 4, trim=True)
    return f"{limit.title} is {value}, and {limit.section} has it {bound} {_shown(limit.limit, limit.kind, units)}."


def without_action(response: Response) -> Iterator[str]:
    slab = response.given.flooring.slab
    if slab is not None and slab.has_studs and len(response.beam.layout.held) == 1:
        yield "A cantilever only hogs, so its slab and studs add nothing."
    elif slab is not None and slab.has_studs:
        yield "The beam is not a simple span, so it is given no studs, and its slab adds nothing."
    elif slab is not None:
        yield "The beam has no studs, so its slab adds nothing to its strength or stiffness."


def outside_the_provisions(response: Response, action: Action, trial: int) -> Iterator[str]:
    trials = action.trials
    for limit in slab_of(response.beam).limits:
        if limit.is_of_scope and not limit.holds:
            yield f"{_NOT_CHECKED}. {_broken(limit, trials.basis.units)}"
    if trials.is_too_strong[trial]:
        yield f"{_NOT_CHECKED}. I1.3 has Fy at most 75 ksi (525 MPa)."
    if trials.has_a_slender_web[trial]:
        yield f"{_NOT_CHECKED}. The web is too slender to become plastic (I3.2a), and first yield is not covered."


def failures(response: Response, action: Action, trial: int) -> Iterator[str]:
    slab = slab_of(response.beam)
    units = action.trials.basis.units
    yield from (_broken(limit, units) for limit in slab.limits if not limit.holds)
    if action.is_too_sparse[trial]:
        gap = _shown(action.gaps[trial].max(), LENGTH, units)
        widest = _shown(slab.details.widest_spacing, LENGTH, units)
        fewest = ", ".join(f"{count:.0f}" for count in action.trials.zones.fewest[trial])
        yield f"The studs are {gap} apart, and I8.2d allows {widest} here. Give at least {fewest}."
    if action.is_too_crowded[trial]:
        room = ", ".join(f"{count:.0f}" for count in action.trials.room[trial])
        abreast = f"{action.trials.most_abreast[trial]:.0f} abreast"
        needed = "" if slab.sum_Qn is None else f" that a sum_Qn of {_shown(slab.sum_Qn, FORCE, units)} needs"
        yield f"The studs{needed} do not fit: there is room for {room}, {abreast} (I8.1, I8.2d). No more are counted."


def assumptions(response: Response, action: Action, trial: int) -> Iterator[str]:
    yield from _of_studs(response, action, trial)
    yield _of_ductility(action, trial)
    slab = slab_of(response.beam)
    if "spacing" not in slab.stated:
        yield "The spacing of the beams is taken from the tributary width."
    if slab.is_shored:
        yield "The beam is shored until its slab has set, so the composite section takes all load."
    yield "Deflection of the composite section is by its lower-bound inertia, without creep or shrinkage."
    yield "The steel alone takes shear, and any hogging moment."


def _of_studs(response: Response, action: Action, trial: int) -> Iterator[str]:
    slab = slab_of(response.beam)
    details = slab.details
    trials = action.trials
    units = trials.basis.units
    is_in_segments = action.counts.shape[1] > 1
    layout = "evenly spaced in each length between point loads" if is_in_segments else "evenly spaced"
    if slab.sum_Qn is not None:
        yield f"The studs are those that give the stated ΣQn, {layout}."
    elif slab.studs is None:
        yield f"The studs are designed: the fewest that work, {layout}, with at least 25% composite action."
    else:
        yield f"The studs are {layout}."
    if details.ribs == "across" and "stud_position" not in slab.stated:
        yield "Studs are in the weak position of their ribs."
    if details.stud_diameter > OFF_THE_WEB * response.section.table["tf"]:
        yield "The flange is thin for these studs, so each must be welded over the web (I8.1)."
    clear = _shown(details.least_to_a_free_edge, LENGTH, units)
    yield f"No stud is within {clear} of a free edge along the beam, and no opening cuts the effective width."
    if details.deck:
        yield f"The deck is fastened to the beam at most {_shown(18, LENGTH, units)} apart (I3.2c)."


def _of_ductility(action: Action, trial: int) -> str:
    lead = "Slip of the studs (I3.2d.1) needs no check:"
    is_regular = action.trials.spans.is_regular[action.trials.beam[trial]]
    units = action.trials.basis.units
    if action.needs_slip_checked[trial]:
        cause = "meets none of the Commentary's conditions" if is_regular else "is not evenly loaded"
        return f"The beam {cause}, so the slip of its studs is checked, by the method of Oehlers and Sved."
    if action.is_fully_composite[trial]:
        return f"{lead} the beam is fully composite."
    if is_regular and action.waivers.is_short[trial]:
        return f"{lead} the span is at most {_shown(LONGEST_WAIVED_SPAN, SPAN, units)} (Commentary)."
    if is_regular and action.waivers.is_half_composite[trial]:
        return f"{lead} composite action is at least 50% (Commentary)."
    if is_regular and action.waivers.is_densely_studded[trial]:
        return f"{lead} the studs give at least 16 kip/ft, or 233 kN/m, of shear span (Commentary)."
    return f"{lead} the plastic moment of the steel alone is enough."


def warnings(response: Response, action: Action, trial: int) -> Iterator[str]:
    trials = action.trials
    units = trials.basis.units
    beam = response.beam
    peak = int(trials.sections.peak[trial])
    if action.degree[trial] < LEAST_DESIGNED_ACTION - ROUNDING:
        yield f"Composite action is {action.degree[trial]:.1%}, and usual practice has at least 25%."
    camber = trials.camber.in_row(peak)
    wet = trials.wet_deflection.in_row(peak)
    if camber > wet and not beam.is_shored:
        yield f"The camber is more than the deflection of {_shown(wet, LENGTH, units)} under the wet load."
    sags_too_far = not all(
        passes(action.ratios[name].item(trial)) for name in ("deflection_construction", "deflection_total")
    )
    if sags_too_far and camber < trials.usual_camber[trial]:
        yield f'camber = "design" would give it {camber_text(trials.usual_camber.item(trial), units)}.'
