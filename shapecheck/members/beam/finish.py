"""A beam's result: the checks of its rows, placed along it, with its own checks, notes and tables added."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from shapecheck.codes.aisc360.batch import Basis
from shapecheck.engine.assess import each_once
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.members.beam.checks import buckling
from shapecheck.members.beam.checks.deflection import Deflection, deflection_check, governing_deflections
from shapecheck.members.beam.checks.row_checks import RowChecks
from shapecheck.members.beam.checks.twisting import Twisting, check_twisting
from shapecheck.members.beam.notes import warnings as notes
from shapecheck.members.beam.notes.assumptions import assumptions
from shapecheck.members.beam.reactions import reaction_rows
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import demand_row
from shapecheck.members.beam.working.buckling import buckling_working
from shapecheck.members.beam.working.diagrams import diagrams
from shapecheck.members.beam.working.shares import governing_shares
from shapecheck.members.beam.working.tables import combination_rows, load_rows, segment_rows
from shapecheck.results.beam import BeamResult, BeamWorking, GoverningSegment
from shapecheck.results.check import CheckResult
from shapecheck.results.member import MemberResult
from shapecheck.units import System

# A row's station is that of its Mx. Its other forces have their own peaks in the segment.
_POSITIONS = {
    "flexure_y": DemandColumn.x_My,
    "shear_y": DemandColumn.x_Vy,
    "shear_x": DemandColumn.x_Vx,
    "torsion": DemandColumn.x_T,
}


def finish_beam(
    response: Response, member: MemberResult, of_rows: RowChecks | None, basis: Basis, *, worked: bool
) -> MemberResult:
    """`of_rows` is needed if the beam twists, or is to be `worked`."""
    units = basis.units
    checks = {name: _placed(check, response) for name, check in member.checks.items()}
    warnings = list(notes.warnings(response, units))
    unchecked = [*notes.unchecked(response), *buckling.unchecked(response)]
    failures = list(member.failures)
    if elastic := buckling.buckling_check(response, basis, worked=worked):
        checks[elastic.name] = elastic

    twisting = None
    if response.torsion is not None:
        assert of_rows is not None
        twisting = check_twisting(response, of_rows, worked=worked)
        checks |= {check.name: check for check in twisting.found.checks}
        if "torsion" in checks:
            checks["torsion"] = replace(checks["torsion"], extras=twisting.found.extras)
        warnings += twisting.warnings
        unchecked += twisting.found.unchecked
        failures += twisting.found.failures
    warnings += notes.near_limit(response, checks)
    warnings += notes.near_buckling(response, checks)

    deflections = governing_deflections(response)
    for deflection in deflections:
        if math.isfinite(deflection.ratio):
            checks[deflection.criterion.name] = deflection_check(response, deflection, units, worked=worked)
        else:
            title = deflection.criterion.title
            unchecked.append(f"{title} is not checked: the table of {member.shape} lacks a moment of inertia.")

    working = _working(response, checks, of_rows, deflections, twisting) if worked and of_rows else None
    return replace(
        member,
        checks=checks,
        has_forces=member.has_forces or twisting is not None,
        assumptions=each_once(member.assumptions, assumptions(response, units)),
        warnings=each_once(member.warnings, warnings),
        unchecked=each_once(member.unchecked, unchecked),
        failures=tuple(failures),
        of_kind=_beam_result(response, checks, units, working),
    )


def _placed(check: CheckResult, response: Response) -> CheckResult:
    """With the pattern of its row, and the position of its own force."""
    row = demand_row(check.inputs)
    if row is None:
        return check
    station = response.demands.table.item(row, _POSITIONS[check.name]) if check.name in _POSITIONS else check.station
    return replace(check, combo=response.beam.describe(response.state_of(row)), station=station)


def _row_that_governs_flexure(checks: Mapping[str, CheckResult]) -> int | None:
    rows = (demand_row(checks[name].inputs) for name in ("flexure_x", "flexure_w", "interaction") if name in checks)
    return next((row for row in rows if row is not None), None)


def _governing_segment(response: Response, checks: Mapping[str, CheckResult]) -> GoverningSegment | None:
    row = _row_that_governs_flexure(checks)
    if row is None:
        return None
    stretch, state = response.demands.source(row)
    Cb = checks["flexure_x"].inputs["Cb"] if "flexure_x" in checks else None
    return GoverningSegment(stretch.segment, response.beam.describe(state), Cb)


def _beam_result(
    response: Response, checks: Mapping[str, CheckResult], units: System, working: BeamWorking | None
) -> BeamResult:
    given = response.given
    return BeamResult(
        units=units,
        layout=given.layout,
        slope=given.slope,
        camber=given.camber,
        bearing_length=given.bearing_length,
        live_limit=given.live_limit,
        total_limit=given.total_limit,
        twists=response.torsion is not None,
        has_patterns=response.analysis.has_patterns,
        combination_names=tuple(combination.name for combination in response.beam.combined.strength),
        reactions=reaction_rows(response),
        governing=_governing_segment(response, checks),
        working=working,
    )


def _working(
    response: Response,
    checks: Mapping[str, CheckResult],
    of_rows: RowChecks,
    deflections: list[Deflection],
    twisting: Twisting | None,
) -> BeamWorking:
    section = response.section
    row = _row_that_governs_flexure(checks)
    drawn = State(response.beam.combined.strength[0]) if row is None else response.state_of(row)
    governing = _governing_segment(response, checks)
    twist = twisting.twist if twisting else None
    warps = twisting is not None and section.warps and math.isfinite(section.warping_length)
    row_ratios = list(twisting.found.row_ratios) if twisting else []
    if response.buckling is not None:
        row_ratios.append(buckling.ratios_by_combination(response.buckling, of_rows.batch.basis.method))
    return BeamWorking(
        loads=load_rows(response),
        diagrams=diagrams(response, drawn, deflections, twist),
        combinations=combination_rows(response, checks, of_rows, row_ratios),
        shares=list(governing_shares(response, checks, deflections, twist)),
        segments=segment_rows(response, of_rows, governing.segment if governing else None),
        buckling=buckling_working(response.buckling),
        web_lever=section.levers.web,
        warping_length=section.warping_length if warps else None,
    )
