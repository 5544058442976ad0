"""The textbook formulas of a simple span, shown in place of a value "by analysis" wherever they give that value."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from operator import add

from shapecheck.calc import Term, Working, cosh, explain, given, provision, sqrt, step, tanh
from shapecheck.codes.aisc360.member import E, G, magnitude
from shapecheck.codes.asce7.cases import KINDS
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.loading import Load
from shapecheck.members.beam.deflection import EI_DEFLECTION
from shapecheck.members.beam.loaded import Response
from shapecheck.members.beam.twisting import GJ_TWIST
from shapecheck.results.job import CheckResult
from shapecheck.units import FORCE, LINE_LOAD, MOMENT, SPAN, Kind, System

_TORQUE_PER_LENGTH = Kind("torque per length", FORCE.dim, ("kip-in/in", 1), ("kN·m/m", 1e3))
_BENDING = (("line", "w", LINE_LOAD, "Uniform load"), ("point", "P", FORCE, "Load at midspan"))
_TWISTING = (("line", "t", _TORQUE_PER_LENGTH, "Uniform torque"), ("point", "T", MOMENT, "Torque at midspan"))
_WARPING_DIES = 300  # in l/a; beyond it cosh overflows
Formula = Callable[[Term], Term]


def with_formula(check: CheckResult, response: Response, state: State, units: System) -> CheckResult:
    """`state` is the one that governs the check."""
    if check.working is None or not _is_textbook(response):
        return check
    with provision("B3.3", "Simple span"):
        found = _formula(check.name, response, state)
    if found is None:
        return check
    own = explain([found], 0, units)
    symbol = own.steps[-1].symbol
    givens = check.working.givens
    if not any(each.symbol == symbol and math.isclose(each.value, found.value, rel_tol=1e-6) for each in givens):
        return check
    kept = {each.symbol: each for each in (*own.givens, *givens) if each.symbol != symbol}
    return replace(check, working=Working((*own.steps, *check.working.steps), tuple(kept.values())))


def _is_textbook(response: Response) -> bool:
    layout = response.beam.layout

    def is_plain(load: Load) -> bool:
        if load.form == "line":
            return (load.x1, load.x2, load.size) == (0, layout.length, load.size2)
        return load.form == "axial" or (load.form == "point" and math.isclose(load.x1, layout.length / 2))

    return [kind for _, kind in layout.supports] == ["pin", "pin"] and all(
        is_plain(load) and load.case in KINDS and not load.across for load in response.beam.loads
    )


def _formula(name: str, response: Response, state: State) -> Term | None:
    span = given("l", response.beam.layout.length, SPAN, "Span")

    def of_loads(tag: str, uniform: Formula, central: Formula, *, twisting: bool = False) -> Term | None:
        formulas = {"line": uniform, "point": central}
        terms = [formulas[form](load) for form, load in _combined(response, state, tag, twisting=twisting)]
        return reduce(add, terms) if terms else None

    if name == "flexure_x":
        M = of_loads("comb", lambda w: w * span**2 / 8, lambda P: P * span / 4)
        return None if M is None else step("M_rx", M, note="at midspan", kind=MOMENT)
    if name == "shear_y":
        V = of_loads("comb", lambda w: w * span / 2, lambda P: P / 2)
        return None if V is None else step("V_ry", V, note="at the support")
    if tag := {"deflection_live": "L", "deflection_total": "T"}.get(name):
        K = of_loads("serv", lambda w: 5 * w * span**4 / 384, lambda P: P * span**3 / 48)
        return None if K is None else step(f"K_{tag}", K, note="deflection times EI", kind=EI_DEFLECTION)
    section = response.section
    if name not in ("torsion", "twist") or not section.warps or span.value > _WARPING_DIES * section.a:
        return None
    a = step("a_t", sqrt(E * section.open.Cw / (G * section.J)), note="length over which warping dies away")
    spread = a**2 * (1 - 1 / cosh(span / (2 * a)))
    peak = a / 2 * tanh(span / (2 * a))
    if name == "torsion":
        B = of_loads("comb", lambda t: t * spread, lambda T: T * peak, twisting=True)
        return None if B is None else step("B", magnitude(B), note="bimoment at midspan")
    K = of_loads("serv", lambda t: t * (span**2 / 8 - spread), lambda T: T * (span / 4 - peak), twisting=True)
    return None if K is None else step("K_theta", magnitude(K), note="twist times GJ", kind=GJ_TWIST)


def _combined(response: Response, state: State, tag: str, *, twisting: bool) -> Iterator[tuple[str, Term]]:
    """The uniform load and the load at midspan, or their torques, each summed over the state's cases."""
    section = response.section
    factors = state.combination.factors
    for form, letter, kind, meaning in _TWISTING if twisting else _BENDING:
        sizes: dict[str, float] = defaultdict(float)
        for part, load in response.analysis.placed:
            if load.form == form and load.case in factors and part not in state.off:
                size = section.weight if load.self_weight else load.size
                sizes[load.case] += size * (section.levers.arm(load) if twisting else load.down)
        cases = {case: given(f"{letter}_{case}", sizes[case], kind, f"{meaning}, {case}") for case in factors}
        terms = [term if factors[case] == 1 else factors[case] * term for case, term in cases.items() if term.value]
        if len(terms) == 1 and list(factors.values()) == [1]:
            yield form, terms[0]
        elif terms:
            yield form, step(f"{letter}_{tag}", reduce(add, terms), note=f"{meaning.lower()}, combined", kind=kind)
