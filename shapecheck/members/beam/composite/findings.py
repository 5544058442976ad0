"""One composite beam's checks and notes, from the batch in which it was worked out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from shapecheck.calc import Derivation, Term, Values, explain
from shapecheck.codes.aisc360 import l_serviceability as serviceability
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.codes.aisc360.composite_beams.ductility import SLIP
from shapecheck.codes.aisc360.composite_beams.flexure import COMPOSITE_FLEXURE
from shapecheck.codes.aisc360.member import ratio_step
from shapecheck.job.rows import Indices
from shapecheck.mechanics.beams.analysis import State
from shapecheck.members.beam.checks.derivations import SimpleSpan
from shapecheck.members.beam.composite import notes, scope, working
from shapecheck.members.beam.composite.action import TITLES, Action
from shapecheck.members.beam.composite.design import with_fewest_studs
from shapecheck.members.beam.composite.rating import trials_of
from shapecheck.members.beam.composite.spans import SERVICE_LOADS, slab_of
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import ROW
from shapecheck.members.beam.section import BeamSections
from shapecheck.members.beam.simple import Sag
from shapecheck.results.beam import Diagram
from shapecheck.results.check import CheckResult
from shapecheck.results.composite import CompositeResult
from shapecheck.units import LENGTH, MOMENT


@dataclass(frozen=True)
class Findings:
    checks: list[CheckResult] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    result: CompositeResult | None = None
    ratios_by_state: Values | None = None  # of flexure; this and the next are only for a sheet
    deflections: Diagram | None = None


NO_SLAB = Findings()


def findings_of(
    responses: Mapping[int, Response], sections: BeamSections, steel: Indices, basis: Basis, *, worked: bool
) -> dict[int, Findings]:
    """Of those beams that have a slab. `steel` is by member."""
    found = {}
    covered = {}
    for index, response in responses.items():
        if not response.beam.is_composite:
            found[index] = Findings(assumptions=list(notes.without_action(response)), result=working.bare(response))
        elif reasons := list(scope.not_covered(response.beam, response.section)):
            found[index] = Findings(unchecked=reasons)
        else:
            covered[index] = response.beam
    member = np.array(list(covered), dtype=np.intp)
    for places, trials in trials_of(covered, sections, member, steel[member], basis):
        action = with_fewest_studs(trials)
        for trial, index in enumerate(member[places].tolist()):
            found[index] = _OneBeam(responses[index], action, trial, worked=worked).findings()
    return found


class _OneBeam:
    def __init__(self, response: Response, action: Action, trial: int, *, worked: bool) -> None:
        self._response = response
        self._span = response.beam.simple_span
        self._action = action
        self._trials = action.trials
        self._trial = trial
        self._peak = int(action.trials.sections.peak[trial])
        self._worked = worked
        self._units = action.trials.basis.units

    def findings(self) -> Findings:
        response = self._response
        action = self._action
        trial = self._trial
        if reasons := list(notes.outside_the_provisions(response, action, trial)):
            return Findings(unchecked=reasons)
        checks = [self._flexure(), *self._slip(), *self._deflections()]
        if lacking := [check.title for check in checks if not np.isfinite(check.ratio)]:
            return Findings(unchecked=[f"{lacking[0]} is not checked: the shape's table lacks a property."])
        return Findings(
            checks=checks,
            assumptions=list(notes.assumptions(response, action, trial)),
            warnings=list(notes.warnings(response, action, trial)),
            failures=list(notes.failures(response, action, trial)),
            result=self._result(),
            ratios_by_state=working.ratios_by_state(response, action, trial) if self._worked else None,
            deflections=working.deflections(response, action, trial) if self._worked else None,
        )

    def _result(self) -> CompositeResult:
        action = self._action
        slab = slab_of(self._response.beam)
        return CompositeResult(
            studs=tuple(map(int, action.counts[self._trial].tolist())),
            sum_Qn=action.studs.counted.in_row(self._peak),
            action=action.force.action.in_row(self._peak),
            effective_width=self._trials.concrete.b.in_row(self._peak),
            I_lower_bound=action.I_LB.in_row(self._peak),
            camber=self._trials.camber.in_row(self._peak),
            designs_studs=slab.studs is None and slab.sum_Qn is None,
            designs_camber=self._response.given.designs_camber,
            working=working.for_the_sheet(self._response, action, self._trial) if self._worked else None,
        )

    def _flexure(self) -> CheckResult:
        action = self._action
        row = int(action.weakest_section[self._trial])
        shown = (self._trials.web_slenderness, action.force.action)
        return self._of_a_moment("flexure_x", row, action.Mc, COMPOSITE_FLEXURE.section, "Plastic strength", shown)

    def _slip(self) -> Iterator[CheckResult]:
        if self._action.needs_slip_checked[self._trial]:
            yield self._of_a_moment("ductility", self._peak, self._action.Mc_by_slip, SLIP.section, "Ductility", ())

    def _of_a_moment(
        self, name: str, row: int, Mc: Term, section: str, limit_state: str, shown: Iterable[Term]
    ) -> CheckResult:
        sections = self._trials.sections
        number = int(sections.state[row])
        state = self._span.states[number]
        required = sections.M.item(row)
        steps = None
        if self._worked:
            ratio = ratio_step(self._trials.Mr / Mc, Mc)
            steps = explain([*shown, ratio], row, self._units, SimpleSpan(self._response, state).moment(required))
        return CheckResult(
            name=name,
            title=TITLES[name],
            required=required,
            available=Mc.in_row(row),
            ratio=required / Mc.in_row(row),
            kind=MOMENT,
            equation=section,
            limit_state=limit_state,
            combo=self._response.beam.describe(state),
            station=sections.x.item(row),
            # The top flange is one segment, so the beam's demands begin with a row for each state.
            inputs={ROW: float(number), "Cb": 1.0},
            working=steps,
        )

    def _deflections(self) -> Iterator[CheckResult]:
        given = self._response.given
        slab = slab_of(self._response.beam)
        span = self._span
        if not slab.is_shored and slab.wet_limit.is_set:
            yield self._deflection("deflection_construction", slab.wet_limit, span.wet, "w", "Wet load")
        if given.live_limit.is_set and span.live.state is not None:
            lifts = self._action.lifts[self._peak]
            yield self._deflection("deflection_live", given.live_limit, span.uplift if lifts else span.live, "L")
        if given.total_limit.is_set and span.later.state is not None:
            yield self._deflection(
                "deflection_total", given.total_limit, span.later, "s", span.later.state.combination.name
            )

    def _deflection(
        self, name: str, limit: serviceability.DeflectionLimit, sag: Sag, tag: str, combo: str | None = None
    ) -> CheckResult:
        assert sag.state is not None
        Delta = self._action.deflections[name]
        length = self._span.length
        steps = None
        if self._worked:
            bay = self._response.beam.layout.bays[0]
            compared = serviceability.against_its_limit(SERVICE_LOADS[name], Delta, limit, bay)
            steps = explain(compared, self._peak, self._units, self._by_formula(sag.state, sag, tag))
        equation, limit_state = serviceability.DEFLECTION
        return CheckResult(
            name=name,
            title=TITLES[name],
            required=Delta.in_row(self._peak),
            available=self._trials.spans.allowed_deflections[name].item(self._trials.beam[self._trial]),
            ratio=self._action.ratios[name].item(self._trial),
            kind=LENGTH,
            equation=equation,
            limit_state=limit_state,
            combo=combo or self._response.beam.describe(sag.state),
            station=sag.x or length / 2,
            working=steps,
        )

    def _by_formula(self, state: State, sag: Sag, tag: str) -> list[Derivation]:
        K = sag.of_loads + sag.of_unit_weight * self._response.section.weight
        return SimpleSpan(self._response, state).deflection(tag, K)
