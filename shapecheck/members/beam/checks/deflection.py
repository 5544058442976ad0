"""Deflection under service loads, bay by bay."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Term, explain, given
from shapecheck.codes.aisc360 import l_serviceability as serviceability
from shapecheck.codes.aisc360.l_serviceability import Compared, DeflectionLimit, ServiceLoad
from shapecheck.codes.aisc360.member import E
from shapecheck.codes.asce7.factors import Combinations
from shapecheck.mechanics.beams.analysis import BayStates, State
from shapecheck.mechanics.beams.bending import Bending
from shapecheck.mechanics.beams.demands import Sags, sags
from shapecheck.mechanics.beams.loading import Bay, LoadCombination
from shapecheck.members.beam.checks.derivations import SimpleSpan
from shapecheck.members.beam.loaded import LoadedBeam
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.section import BeamSection
from shapecheck.results.check import CheckResult
from shapecheck.units import INERTIA, LENGTH, System


class _Definition(NamedTuple):
    title: str
    load: ServiceLoad
    axis: str  # of bending
    is_total: bool


_CHECKS = {
    "deflection_live": _Definition("Deflection under live load", ServiceLoad("L", "variable load"), "x", False),
    "deflection_total": _Definition("Total deflection", ServiceLoad("T", "total load"), "x", True),
    "deflection_lateral": _Definition("Deflection along x", ServiceLoad("x", "variable load along x"), "y", False),
    "deflection_sag": _Definition("Total deflection along x", ServiceLoad("xT", "total load along x"), "y", True),
}


class Criterion(NamedTuple):
    """One of the checks, as it applies to one beam."""

    name: str
    title: str
    load: ServiceLoad
    axis: str
    has_self_weight: bool
    plane: Bending
    combinations: Combinations
    limit: DeflectionLimit
    camber: float


class Deflection(NamedTuple):
    """In one bay, for one section or for several."""

    criterion: Criterion
    bay: BayStates
    sags: Sags
    compared: Compared

    @property
    def state(self) -> State:
        return self.bay.states[int(self.sags.state[0])]

    @property
    def x(self) -> float:
        return float(self.sags.x.item())

    @property
    def ratio(self) -> float:
        return float(self.compared.ratio.value.item())


def criteria(beam: LoadedBeam) -> list[Criterion]:
    """Those that have a load and a limit."""
    if beam.is_composite:  # its deflection goes by stages
        return []
    applying = []
    for name, definition in _CHECKS.items():
        criterion = _criterion(beam, name, definition)
        if criterion is None or not criterion.combinations or not criterion.limit.is_set:
            continue
        # A girt's planes are loaded by different cases; and most beams have no sag along x to report.
        needs_a_load = beam.given.is_girt or name == "deflection_sag"
        if not needs_a_load or _is_loaded(beam, criterion):
            applying.append(criterion)
    return applying


def _criterion(beam: LoadedBeam, name: str, definition: _Definition) -> Criterion | None:
    plane = beam.analysis.major if definition.axis == "x" else beam.analysis.minor
    if plane is None:
        return None
    return Criterion(
        name=name,
        title=definition.title,
        load=definition.load,
        axis=definition.axis,
        has_self_weight=definition.is_total,
        plane=plane,
        combinations=beam.combined.total if definition.is_total else beam.combined.live,
        limit=beam.given.total_limit if definition.is_total else beam.given.live_limit,
        camber=beam.given.camber if name == "deflection_total" else 0.0,
    )


def _is_loaded(beam: LoadedBeam, criterion: Criterion) -> bool:
    cases = {case for combination in criterion.combinations for case in combination.factors}
    in_plane = (load for load in beam.loads if (load.down if criterion.axis == "x" else load.across))
    return any(load.case in cases for load in in_plane)


def deflections(beam: LoadedBeam, criterion: Criterion, sections: Sequence[BeamSection]) -> Iterator[Deflection]:
    """One for each bay."""
    inertias = [section.inertia(criterion.axis, is_held_sideways=beam.is_held_sideways) for section in sections]
    I = inertias[0] if len(sections) == 1 else given("I", [inertia.value for inertia in inertias], INERTIA)
    self_weights = np.array([section.weight for section in sections]) if criterion.has_self_weight else 0.0
    EI_camber = np.atleast_1d(E.value * I.value * criterion.camber) if criterion.camber else None
    for bay in beam.analysis.states(criterion.combinations, self_weights):
        furthest = sags(criterion.plane, bay, EI_camber)
        yield Deflection(criterion, bay, furthest, _compared(criterion, beam.layout.bays[bay.index], furthest, I))


def _compared(criterion: Criterion, bay: Bay, furthest: Sags, I: Term) -> Compared:
    K = serviceability.EI_times_deflection(criterion.load, furthest.EI_deflection)
    if criterion.camber:
        Delta = serviceability.cambered_deflection(criterion.load, K, I, criterion.camber, furthest.camber_share)
    else:
        Delta = serviceability.deflection(criterion.load, K, I, is_upward=criterion.axis == "x" and K.value[0] < 0)
    return serviceability.against_its_limit(criterion.load, Delta, criterion.limit, bay)


def governing_deflections(response: Response) -> list[Deflection]:
    """For each criterion, the bay that is nearest its limit; of equal ones, the first."""
    return [
        max(deflections(response.beam, criterion, [response.section]), key=lambda bay: round(bay.ratio, 9))
        for criterion in criteria(response.beam)
    ]


def deflection_check(response: Response, deflection: Deflection, units: System, *, worked: bool) -> CheckResult:
    criterion = deflection.criterion
    working = None
    if worked:
        simple_span = SimpleSpan(response, deflection.state)
        K = deflection.sags.EI_deflection.item()
        derivations = simple_span.deflection(criterion.load.tag, K) if criterion.axis == "x" else []
        working = explain(deflection.compared, 0, units, derivations)
    equation, limit_state = serviceability.DEFLECTION
    return CheckResult(
        name=criterion.name,
        title=criterion.title,
        required=deflection.compared.required.value.item(),
        available=deflection.compared.available.value.item(),
        ratio=deflection.ratio,
        kind=LENGTH,
        equation=equation,
        limit_state=limit_state,
        combo=response.beam.describe(deflection.state),
        station=deflection.x,
        working=working,
    )


def dead_load_deflection(response: Response) -> float:
    """Of a single span."""
    analysis = response.beam.analysis
    (bay,) = analysis.states([LoadCombination("D", {"D": 1.0})], response.section.weight)
    return float(sags(analysis.major, bay).EI_deflection.item() / (E.value * response.inertia("x").value))
