"""A beam's result: the checks of its rows, placed and explained, with its own checks and notes added."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

from shapecheck.calc import Working, explain
from shapecheck.mechanics.beams.demands import Column
from shapecheck.members.beam import notes
from shapecheck.members.beam.deflection import governing
from shapecheck.members.beam.formulas import with_formula
from shapecheck.members.beam.loaded import Response
from shapecheck.members.beam.outcomes import Checked
from shapecheck.members.beam.result import BeamResult
from shapecheck.members.beam.rows import ROW, Cb_of
from shapecheck.members.beam.twisting import check_twisting
from shapecheck.results.job import CheckResult, MemberResult
from shapecheck.units import System

_POSITIONS = {"flexure_y": Column.x_My, "shear_y": Column.x_Vy, "shear_x": Column.x_Vx, "torsion": Column.x_T}


def finish_beam(
    response: Response,
    member: MemberResult,
    units: System,
    evaluate: Callable[[], Checked],
    known: Checked | None,
    steps: bool,
) -> MemberResult:
    """`evaluate` checks the beam's rows afresh, with their working. `known` spares a twisting beam that."""
    beam = response.beam
    checks = {name: _placed(check, response) for name, check in member.checks.items()}
    warnings = [*notes.warnings(response, units)]
    unchecked = [*notes.unchecked(response)]
    failures = []
    twisting = None
    if response.torsion is not None:
        twisting = check_twisting(response, *(known or evaluate()), steps)
        checks |= {check.name: check for check in twisting.checks}
        if "torsion" in checks:
            checks["torsion"] = replace(checks["torsion"], extras=twisting.extras)
        warnings = warnings + twisting.warnings
        unchecked = unchecked + twisting.unchecked
        failures = twisting.failures
    warnings += notes.near_limit(response, checks)
    deflections = governing(beam, response.section)
    for each in deflections:
        if math.isfinite((check := each.result(beam, units, steps)).ratio):
            checks[check.name] = check
        else:
            unchecked.append(f"{check.title} is not checked: the table of {member.shape} lacks a moment of inertia.")
    if steps:
        checks = {name: _with_Cb(check, response, units) for name, check in checks.items()}
        states = {each.criterion.name: each.state for each in deflections}
        states |= {"twist": twisting.twist.state} if twisting else {}
        for name, check in checks.items():
            row = check.inputs.get(ROW)
            if state := states.get(name) if row is None else response.demands.source(int(row))[1]:
                checks[name] = with_formula(check, response, state, units)
    return replace(
        member,
        checks=checks,
        loaded=member.loaded or twisting is not None,
        assumptions=tuple(dict.fromkeys((*member.assumptions, *notes.assumptions(response, units)))),
        warnings=tuple(dict.fromkeys((*member.warnings, *warnings))),
        unchecked=tuple(dict.fromkeys((*member.unchecked, *unchecked))),
        failures=(*member.failures, *failures),
        beam=BeamResult(response, units, checks, deflections, twisting, evaluate),
    )


def _placed(check: CheckResult, response: Response) -> CheckResult:
    """With the pattern of its row, and the position of its own force."""
    if (row := check.inputs.get(ROW)) is None:
        return check
    state = response.demands.source(int(row))[1]
    column = _POSITIONS.get(check.name)
    if column is None and not state.is_patterned:
        return check
    station = check.station if column is None else response.demands.table.item(int(row), column)
    return replace(check, combo=response.beam.describe(state), station=station)


def _with_Cb(check: CheckResult, response: Response, units: System) -> CheckResult:
    """Where the working uses a Cb that came from the diagram, it shows how, just before it is first needed."""
    row = check.inputs.get(ROW)
    working = check.working
    if row is None or working is None or not any(given.symbol == "C_b" for given in working.givens):
        return check
    Cb = Cb_of(response.demands.table[int(row), None])
    if Cb.value.item() != check.inputs["Cb"]:
        return check
    own = explain([Cb], 0, units)
    headings = [step.heading.title if step.heading else "" for step in working.steps]
    at = next((index for index, title in enumerate(headings) if "ateral-torsional" in title), 0)
    givens = (*(given for given in working.givens if given.symbol != "C_b"), *own.givens)
    return replace(check, working=Working((*working.steps[:at], *own.steps, *working.steps[at:]), givens))
