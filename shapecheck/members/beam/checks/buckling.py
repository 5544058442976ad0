"""The check of a beam's elastic buckling, with the nearest closed form beside it."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from shapecheck.calc import Term, Values, explain, given, provision, step
from shapecheck.codes.aisc360.batch import Basis, Method
from shapecheck.codes.aisc360.by_analysis import ELASTIC_BUCKLING, elastic_moment, elastic_ratio
from shapecheck.codes.aisc360.fields import FIELDS
from shapecheck.job.rows import Indices
from shapecheck.mechanics.beams.buckling import closed_forms
from shapecheck.mechanics.beams.buckling.solver import Buckling
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.mechanics.beams.segments import buckling_lengths
from shapecheck.members.beam.buckling.problem import BucklingProblem
from shapecheck.members.beam.buckling.segments import Segments
from shapecheck.members.beam.response import Response
from shapecheck.results.check import CheckResult, Quantity
from shapecheck.units import FORCE, LENGTH, RATIO, SPAN, Dim, Kind

NAME = "elastic_buckling"
_FOR_COMPARISON = ("", "The nearest closed form, for comparison only")
_PROMISED = 0.005  # the greatest error in a load factor
_AMPLE = 3.0  # a load factor whose error could not matter, settled or not
_TWISTING_STIFFNESS = Kind("stiffness in twist", Dim(1, 2))


def unchecked(response: Response) -> Iterator[str]:
    if not response.can_buckle:
        return
    if response.buckling is None:
        yield f"Elastic buckling is not checked: the table of {response.section.steel.shape.name} lacks a property."
        return
    solution = response.buckling.critical
    factor = solution.factors.item()
    if factor == 0 or (solution.change > _PROMISED and factor < _AMPLE):
        yield f"Elastic buckling is not checked: the solution does not settle to {_PROMISED:.1%}."


def buckling_check(response: Response, basis: Basis, *, worked: bool) -> CheckResult | None:
    """None if the beam does not buckle under any multiple of its loads."""
    problem = response.buckling
    if problem is None or not problem.has_a_load_factor:
        return None
    solution = problem.critical
    factor = solution.factors.item()
    working = None
    comparison = closed_form(problem, solution) if worked else None
    load_factor = given("lambda", factor, RATIO, "Load factor at buckling, by analysis")
    with provision(*ELASTIC_BUCKLING):
        ratio = step("ratio", elastic_ratio(load_factor, basis.method), note="required over available")
    if worked:
        working = explain([ratio] if comparison is None else [comparison, ratio], 0, basis.units)
    equation, title = ELASTIC_BUCKLING
    return CheckResult(
        name=NAME,
        title=title,
        required=ratio.value.item(),
        available=1.0,
        ratio=ratio.value.item(),
        kind=RATIO,
        equation=equation,
        limit_state=title,
        combo=response.beam.describe(problem.states[solution.states.item()]),
        extras={"load_factor": Quantity(factor, RATIO)},
        working=working,
    )


def ratios_by_combination(problem: BucklingProblem, method: Method) -> Values:
    """For each row of the demands, the greatest ratio of its combination."""
    with np.errstate(divide="ignore"):
        return np.nan_to_num(elastic_ratio(given("lambda", problem.factors_by_combination), method).value, posinf=0.0)


@provision(*_FOR_COMPARISON)
def closed_form(problem: BucklingProblem, solution: Buckling) -> Term | None:
    """The load factor of the weakest segment alone, with its loads at the shear center."""
    rows = np.flatnonzero(problem.state_of_row == solution.states.item())
    by_moment = _by_moment(problem, rows)
    by_thrust = _by_thrust(problem, problem.demands.table[rows, DemandColumn.P].max(initial=0.0))
    if by_moment is not None and by_thrust is not None:
        both = 1 / (1 / step("lambda_e,M", by_moment) + 1 / step("lambda_e,P", by_thrust))
        return step("lambda_e", both, note="load factor, by Dunkerley's sum")
    alone = by_thrust if by_moment is None else by_moment
    return None if alone is None else step("lambda_e", alone, note="load factor")


def _by_moment(problem: BucklingProblem, rows: Indices) -> Term | None:
    segments = Segments(problem)
    rows = rows[segments.can_buckle[rows]]
    if not len(rows) or problem.beam.layout.is_twist_restrained:
        return None
    row = int(rows[segments.factors_alone[rows].argmin()])
    segment = segments.unbraced([row])
    terms = problem.section.buckling_terms
    brace = _continuous_brace(problem)
    if brace is None:
        return elastic_moment(terms, segment) / segment.M
    a = given("a", abs(brace), LENGTH, "From the shear center to the braced flange")
    stiffness = closed_forms.stiffness_about_a_brace(terms, segment.Lb, a)
    stiffness = step("k_t", stiffness, note="against twist about the braced flange", kind=_TWISTING_STIFFNESS)
    moment = segment.Cb * closed_forms.moment_about_a_brace(stiffness, a, segment.beta)
    return step("M_e", moment, note="elastic buckling moment about the braced flange") / segment.M


def _by_thrust(problem: BucklingProblem, P: float) -> Term | None:
    if P <= 0:
        return None
    thrust = given("P_r", P, FORCE, FIELDS["P"].label)
    terms = problem.section.buckling_terms
    lengths = buckling_lengths(problem.beam.layout)
    brace = _continuous_brace(problem)
    if brace is None or problem.beam.layout.is_twist_restrained:
        Lcy = given("L_cy", problem.beam.given.fields["Lcy"], SPAN, FIELDS["Lcy"].label)
        return step("P_e", closed_forms.euler_load(terms, Lcy), note="Euler load") / thrust if Lcy.value else None

    section = problem.section.thin_walled
    a = given("a", abs(brace), LENGTH, "From the shear center to the braced flange")
    radius = math.sqrt(section.ro_squared - 2 * brace * section.yc + brace**2)
    ra = given("r_a", radius, LENGTH, "Polar radius of gyration about the braced flange")
    Lcz = given("L_cz", lengths.Lcz, SPAN, FIELDS["Lcz"].label)
    critical = closed_forms.stiffness_about_a_brace(terms, Lcz, a) / ra**2
    return step("P_e", critical, note="buckling load in twist about the braced flange") / thrust


def _continuous_brace(problem: BucklingProblem) -> float | None:
    """Its height above the shear center."""
    layout = problem.beam.layout
    heights = problem.section.flange_heights
    if layout.top.spacing == 0:
        return heights.top
    return heights.bottom if layout.bottom.spacing == 0 else None
