"""The stiffness that a beam's lateral braces need for its buckling analysis to hold.

The analysis takes them as rigid. Two that stand close together, or one close to a support, then clamp the flange; and
a deck on the tension flange makes it a hinge line. The stiffness that the equations of Appendix 6 ask may not do that.
Its Section 6.1(b) gives the rule for such a case.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from shapecheck.calc import explain, given
from shapecheck.codes.aisc360 import a6_bracing
from shapecheck.codes.aisc360.a6_bracing import SHEAR_STIFFNESS
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.mechanics.beams.buckling.solver import NEVER
from shapecheck.members.beam.buckling.problem import BucklingProblem
from shapecheck.members.beam.checks import buckling
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import demand_row
from shapecheck.results.braces import BraceDemand
from shapecheck.results.check import CheckResult, Quantity

OF_POINT_BRACES = "Each brace, for the buckling analysis"
_OF_CONTINUOUS = "Continuous bracing, for the buckling analysis"
_BY_ANALYSIS = ("flexure_x", "compression", "interaction")
_NEAREST_TO_RIGID = 0.98  # of the load factor; the last of it would take a stiffness without limit
_REMARK = "This governs their stiffness. By analysis, the perfect beam just carries its load on braces of stiffness βi."


def stiffness_by_analysis(
    response: Response, checks: Mapping[str, CheckResult], by_equation: Quantity, basis: Basis
) -> Iterator[BraceDemand]:
    """Only where it is more than `by_equation`, the least that the equations ask of any brace of its sort."""
    problem = response.buckling
    if problem is None or buckling.NAME not in checks:
        return
    kind = by_equation.kind
    continuous = kind is SHEAR_STIFFNESS
    enough = by_equation.value / a6_bracing.by_analysis(given("beta_i", 1.0, kind), kind, basis.method).value.item()
    ideal = enough
    for factor, state in _factors_relied_on(response, problem, checks):
        # With its stiffness cut by `factor`, the beam buckles at the required load. The brace is cut likewise.
        ideal = problem.brace_stiffness(factor, state, continuous=continuous, at_least=ideal * factor) / factor
    if ideal > enough * (1 + 1e-9):
        meaning = "Stiffness at which the perfect beam just carries its load, by analysis"
        required = a6_bracing.by_analysis(given("beta_i", ideal, kind, meaning), kind, basis.method)
        working = explain([required], 0, basis.units)
        title = _OF_CONTINUOUS if continuous else OF_POINT_BRACES
        yield BraceDemand(title, None, Quantity(required.value.item(), kind), (working,), _REMARK)


def _factors_relied_on(
    response: Response, problem: BucklingProblem, checks: Mapping[str, CheckResult]
) -> Iterator[tuple[float, int | None]]:
    """The load factors that a pass needs, each with its state; None stands for all of them.

    A strength never falls faster than the load factor, so a ratio of 0.8 needs at most 0.8 of it.
    """
    elastic = checks[buckling.NAME]
    if elastic.passes:
        yield problem.critical.factors.item() * min(elastic.ratio, _NEAREST_TO_RIGID), None
    if response.segments_by_analysis is None:
        return
    for check in (checks[name] for name in _BY_ANALYSIS if name in checks and checks[name].passes):
        row = demand_row(check.inputs)
        if row is not None and problem.factors[row] < NEVER:
            yield problem.factors.item(row) * min(check.ratio, _NEAREST_TO_RIGID), problem.state_of_row.item(row)
