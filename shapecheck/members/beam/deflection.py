"""Deflection under service loads, bay by bay."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Term, explain, given, least, provision, step
from shapecheck.codes.aisc360.member import E, magnitude
from shapecheck.codes.asce7.factors import Combinations
from shapecheck.mechanics.beams.analysis import BayStates, State
from shapecheck.mechanics.beams.bending import Bending
from shapecheck.mechanics.beams.demands import Sags, sags
from shapecheck.mechanics.beams.loading import Bay, LoadCombination
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.reading import Limit
from shapecheck.members.beam.section import BeamSection
from shapecheck.results.job import CheckResult
from shapecheck.units import INERTIA, LENGTH, RATIO, SPAN, Dim, Kind, System

EI_DEFLECTION = Kind("stiffness times deflection", Dim(1, 3), None, ("kN·m³", 1e12))


class Criterion(NamedTuple):
    name: str
    title: str
    tag: str
    axis: str  # of bending
    plane: Bending
    combinations: Combinations
    limit: Limit
    camber: float = 0.0

    @property
    def has_self_weight(self) -> bool:
        return self.name in ("deflection_total", "deflection_sag")


class Deflection(NamedTuple):
    """In one bay, for one section or for several."""

    criterion: Criterion
    bay: BayStates
    found: Sags
    required: Term
    available: Term
    ratio: Term

    @property
    def state(self) -> State:
        return self.bay.states[int(self.found.state[0])]

    def result(self, beam: LoadedBeam, units: System, steps: bool) -> CheckResult:
        terms = (self.required, self.available, self.ratio)
        required, available, ratio = (term.value.item() for term in terms)
        return CheckResult(
            self.criterion.name,
            self.criterion.title,
            required,
            available,
            ratio,
            LENGTH,
            equation="L2",
            limit_state="Deflection",
            combo=beam.describe(self.state),
            station=self.found.x.item(),
            working=explain(terms, 0, units) if steps else None,
        )


def criteria(beam: LoadedBeam) -> list[Criterion]:
    """Those that have a load and a limit."""
    major = beam.analysis.major
    minor = beam.analysis.minor
    live = beam.combined.live
    total = beam.combined.total
    given = beam.given
    every = [
        Criterion("deflection_live", "Deflection under live load", "L", "x", major, live, given.live_limit),
        Criterion("deflection_total", "Total deflection", "T", "x", major, total, given.total_limit, given.camber),
    ]
    if minor is not None:
        every.append(Criterion("deflection_lateral", "Deflection along x", "x", "y", minor, live, given.live_limit))
        sag = Criterion("deflection_sag", "Total deflection along x", "xT", "y", minor, total, given.total_limit)
        if _is_loaded(beam, sag):
            every.append(sag)
    if given.is_girt:
        every = [each for each in every if _is_loaded(beam, each)]
    return [each for each in every if each.combinations and each.limit != Limit()]


def _is_loaded(beam: LoadedBeam, criterion: Criterion) -> bool:
    cases = {case for combination in criterion.combinations for case in combination.factors}
    in_plane = (load for load in beam.loads if (load.down if criterion.axis == "x" else load.across))
    return any(load.case in cases for load in in_plane)


def deflections(beam: LoadedBeam, criterion: Criterion, sections: Sequence[BeamSection]) -> Iterator[Deflection]:
    restrained = beam.layout.top.spacing == 0
    I = sections[0].inertia(criterion.axis, restrained=restrained)
    if len(sections) > 1:
        I = given("I", [each.inertia(criterion.axis, restrained=restrained).value for each in sections], INERTIA)
    weights = np.array([each.weight for each in sections]) if criterion.has_self_weight else 0.0
    EI_camber = np.atleast_1d(E.value * I.value * criterion.camber) if criterion.camber else None
    for states in beam.analysis.states(criterion.combinations, weights):
        found = sags(criterion.plane, states, EI_camber)
        yield Deflection(criterion, states, found, *_check(criterion, beam.layout.bays[states.index], found, I))


def governing(beam: LoadedBeam, section: BeamSection) -> list[Deflection]:
    """For each criterion, the bay that is nearest its limit."""
    return [
        max(deflections(beam, criterion, [section]), key=lambda each: round(each.ratio.value.item(), 9))
        for criterion in criteria(beam)
    ]


def dead_load_deflection(beam: LoadedBeam, section: BeamSection) -> float:
    """Of a single span."""
    (bay,) = beam.analysis.states([LoadCombination("D", {"D": 1.0})], section.weight)
    I = section.inertia("x", restrained=beam.layout.top.spacing == 0)
    return float(sags(beam.analysis.major, bay).EI_deflection.item() / (E.value * I.value))


@provision("L2", "Deflection")
def _check(criterion: Criterion, bay: Bay, found: Sags, I: Term) -> tuple[Term, Term, Term]:
    tag = criterion.tag
    (ratio, absolute) = criterion.limit
    load = {"L": "variable load", "T": "total load", "x": "variable load along x", "xT": "total load along x"}[tag]
    K = given(f"K_{tag}", found.EI_deflection, EI_DEFLECTION, f"Deflection under {load} times EI, by analysis")
    if criterion.camber:
        gross = step("Delta_g", K / (E * I), note="before camber")
        camber = given("c", criterion.camber, LENGTH, "Camber")
        share = given("k_c", found.camber_share, RATIO, "Share of the camber at that point")
        deflection = step(f"Delta_{tag}", magnitude(gross - share * camber), note="from level")
    else:
        is_upward = criterion.axis == "x" and K.value[0] < 0
        deflection = step(f"Delta_{tag}", magnitude(K) / (E * I), note="upward" if is_upward else "")
    limits = [] if absolute is None else [given(f"Delta_{tag},max", absolute, LENGTH, f"Deflection limit, {load}")]
    if ratio is not None:
        span = given("l", bay.length, SPAN, "Span" if bay.tip is None else "Length of the cantilever")
        limits.insert(0, (span if bay.tip is None else 2 * span) / ratio)
    limit = step(f"Delta_{tag},a", least(*limits), note="limit")
    return deflection, limit, step("ratio", deflection / limit, note="required over available")
