"""What a composite beam's sheet shows besides its checks."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.composite_beams.detailing import Limit
from shapecheck.codes.aisc360.member import E
from shapecheck.members.beam.composite.action import Action
from shapecheck.members.beam.composite.counting import abreast
from shapecheck.members.beam.composite.spans import slab_of
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.simple import Sag
from shapecheck.results.beam import Curve, Diagram, Peak
from shapecheck.results.composite import CompositeResult, CompositeWorking, SectionRow, StudZone
from shapecheck.units import LENGTH, RATIO

_SAMPLES = 61
_SAME_SECTION = 2  # decimals of an inch


def bare(response: Response) -> CompositeResult:
    """Of a beam whose slab does not act with it."""
    Ix = response.section.table.get("Ix", 0.0)
    return CompositeResult(
        (0,), sum_Qn=0.0, action=0.0, effective_width=0.0, I_lower_bound=Ix, camber=response.given.camber
    )


def for_the_sheet(response: Response, action: Action, trial: int) -> CompositeWorking:
    slab = slab_of(response.beam)
    neighbours = slab.neighbours
    zones = _zones(action, trial, has_ribs_across=slab.details.ribs == "across")
    widest = Limit("Spacing of the studs", "I8.2d", action.gaps[trial].max(), "≤", slab.details.widest_spacing)
    fullest = max(zone.abreast for zone in zones)
    across = Limit("Studs abreast", "I8.1, I8.2d", fullest, "≤", action.trials.most_abreast[trial], RATIO)
    return CompositeWorking(
        details=slab.details,
        stated=slab.stated,
        spacings=tuple(filter(None, (neighbours.spacing, neighbours.other_spacing))),
        edge=neighbours.edge,
        is_shored=slab.is_shored,
        zones=zones,
        sections=_sections(response, action, trial),
        limits=[*slab.limits, widest, across],
    )


def _zones(action: Action, trial: int, *, has_ribs_across: bool) -> list[StudZone]:
    zones = action.trials.zones
    counts = action.counts[trial]
    rows = zones.rows[trial]
    fullest = np.minimum(abreast(counts, rows), counts)
    return [
        StudZone(start, end, int(count), int(ribs) if has_ribs_across else None, int(most))
        for start, end, count, ribs, most in zip(
            zones.start[trial], zones.end[trial], counts, rows, fullest, strict=True
        )
    ]


def _sections(response: Response, action: Action, trial: int) -> list[SectionRow]:
    """Those of the state that governs."""
    sections = action.trials.sections
    weakest = int(action.weakest_section[trial])
    state = int(sections.state[weakest])
    by_position: dict[float, SectionRow] = {}
    for row in [weakest, *np.flatnonzero((sections.trial == trial) & (sections.state == state)).tolist()]:
        section = SectionRow(
            x=sections.x.item(row),
            combo=response.beam.describe(response.beam.simple_span.states[state]),
            sum_Qn=action.studs.counted.in_row(row),
            action=action.force.action.in_row(row),
            required=sections.M.item(row),
            available=action.Mc.in_row(row),
            governs=row == weakest,
        )
        by_position.setdefault(round(section.x, _SAME_SECTION), section)
    return sorted(by_position.values())


def ratios_by_state(response: Response, action: Action, trial: int) -> Values:
    sections = action.trials.sections
    rows = sections.trial == trial
    ratios = np.zeros(len(response.beam.simple_span.states))
    np.maximum.at(ratios, sections.state[rows], action.flexure_ratios[rows])
    if action.needs_slip_checked[trial]:
        state = sections.state[sections.peak[trial]]
        ratios[state] = max(ratios[state], action.ratios["ductility"][trial])
    return ratios


def deflections(response: Response, action: Action, trial: int) -> Diagram:
    """From level: in all, and before the slab has set."""
    span = response.beam.simple_span
    peak = int(action.trials.sections.peak[trial])
    x = np.linspace(0.0, span.length, _SAMPLES)

    def curve(sag: Sag, I: float) -> Values:
        assert sag.state is not None
        return np.asarray(
            response.analysis.major.EI_deflection.mixed(response.weights(sag.state)).at(x)[0] / (E.value * I)
        )

    camber = action.trials.camber.in_row(peak)
    wet = curve(span.wet, response.section.table["Ix"]) - 4 * camber * x / span.length * (1 - x / span.length)
    less_camber = ", less camber" if camber else ""
    assert span.later.state is not None
    curves = [Curve(span.later.state.combination.name + less_camber, wet + curve(span.later, action.I_LB.in_row(peak)))]
    if not response.beam.is_shored:
        curves.append(Curve("Wet load" + less_camber, wet))
    furthest = [(np.abs(one.y).argmax(), one.y) for one in curves]
    return Diagram(
        "deflection",
        "Deflection",
        LENGTH,
        x,
        curves,
        [Peak(x[at], y[at]) for at, y in furthest if y[at]],
        downward=True,
    )
