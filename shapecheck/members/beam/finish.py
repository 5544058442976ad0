"""A beam's result: the checks of its rows, placed along it, with its own checks, notes and tables added."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from shapecheck.calc import explain
from shapecheck.codes.aisc360.batch import Basis
from shapecheck.engine.assess import each_once
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.members.beam.checks import buckling, posts
from shapecheck.members.beam.checks.deflection import Deflection, deflection_check, governing_deflections
from shapecheck.members.beam.checks.row_checks import RowChecks
from shapecheck.members.beam.checks.twisting import Twisting, check_twisting
from shapecheck.members.beam.composite.findings import Findings
from shapecheck.members.beam.notes import warnings as notes
from shapecheck.members.beam.notes.assumptions import assumptions
from shapecheck.members.beam.reactions import reaction_rows
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import demand_row
from shapecheck.members.beam.stages import HOGGING
from shapecheck.members.beam.working.buckling import buckling_working
from shapecheck.members.beam.working.diagrams import diagrams
from shapecheck.members.beam.working.shares import governing_shares
from shapecheck.members.beam.working.tables import combination_rows, load_rows, segment_rows
from shapecheck.results.beam import BeamResult, BeamWorking, GoverningSegment
from shapecheck.results.check import CheckResult
from shapecheck.results.composite import CompositeResult, FloorUsed
from shapecheck.results.member import MemberResult
from shapecheck.units import System

# A row's station is that of its Mx. Its other forces have their own peaks in the segment.
_POSITIONS = {
    "flexure_y": DemandColumn.x_My,
    "shear_y": DemandColumn.x_Vy,
    "shear_x": DemandColumn.x_Vx,
    "torsion": DemandColumn.x_T,
}


def with_own_checks(
    response: Response, member: MemberResult, of_rows: RowChecks | None, basis: Basis, *, worked: bool
) -> tuple[MemberResult, Twisting | None]:
    """Those of buckling and twist, which no row gives. `of_rows` is needed if the beam twists."""
    checks = {name: _placed(check, response) for name, check in member.checks.items()}
    warnings: list[str] = []
    unchecked = list(buckling.unchecked(response))
    failures = list(member.failures)
    if elastic := buckling.buckling_check(response, basis, worked=worked):
        checks[elastic.name] = elastic
    unchecked += posts.unchecked(response.beam, response.section, elastic.ratio if elastic else 0.0, basis.method)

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
    checked = replace(
        member,
        checks=checks,
        has_forces=member.has_forces or twisting is not None,
        warnings=each_once(member.warnings, warnings),
        unchecked=each_once(member.unchecked, unchecked),
        failures=tuple(failures),
    )
    return checked, twisting


def finish_beam(
    response: Response, member: MemberResult, of_rows: RowChecks | None, slab: Findings, basis: Basis, *, worked: bool
) -> MemberResult:
    """`of_rows` is needed if the beam twists, or is to be `worked`."""
    units = basis.units
    member = replace(
        member,
        warnings=each_once(member.warnings, notes.warnings(response, units)),
        unchecked=each_once(member.unchecked, notes.unchecked(response)),
    )
    member, twisting = with_own_checks(response, member, of_rows, basis, worked=worked)
    checks = _with_composite_checks(member.checks, slab.checks)

    unchecked = list(slab.unchecked)
    deflections = governing_deflections(response)
    for deflection in deflections:
        if math.isfinite(deflection.ratio):
            checks[deflection.criterion.name] = deflection_check(response, deflection, units, worked=worked)
        else:
            title = deflection.criterion.title
            unchecked.append(f"{title} is not checked: the table of {member.shape} lacks a moment of inertia.")

    working = _working(response, checks, of_rows, deflections, twisting, slab) if worked and of_rows else None
    return replace(
        member,
        checks=checks,
        assumptions=each_once(member.assumptions, assumptions(response, units), slab.assumptions),
        warnings=each_once(member.warnings, slab.warnings),
        unchecked=each_once(member.unchecked, unchecked),
        failures=each_once(member.failures, slab.failures),
        live_reduction=response.beam.live.result(units, worked=worked),
        of_kind=_beam_result(response, checks, units, working, slab.result),
    )


def _with_composite_checks(of_steel: Mapping[str, CheckResult], composite: list[CheckResult]) -> dict[str, CheckResult]:
    """The steel's own flexure is then that of hogging. Whichever sense governs is `flexure_x`, as in any beam."""
    if not composite:
        return dict(of_steel)
    sagging, *others = composite
    checks = {"flexure_x": sagging}
    if hogging := of_steel.get("flexure_x"):
        hogging = replace(hogging, title=HOGGING)
        if hogging.ratio > sagging.ratio:
            checks = {"flexure_x": hogging, "flexure_positive": replace(sagging, name="flexure_positive")}
        else:
            checks["flexure_negative"] = replace(hogging, name="flexure_negative")
    checks |= {name: check for name, check in of_steel.items() if name != "flexure_x"}
    return checks | {check.name: check for check in others}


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
    response: Response,
    checks: Mapping[str, CheckResult],
    units: System,
    working: BeamWorking | None,
    composite: CompositeResult | None,
) -> BeamResult:
    given = response.given
    return BeamResult(
        units=units,
        layout=given.layout,
        slope=given.slope,
        camber=given.camber if composite is None else composite.camber,
        bearing_length=given.bearing_length,
        live_limit=given.live_limit,
        total_limit=given.total_limit,
        twists=response.torsion is not None,
        has_patterns=response.analysis.has_patterns,
        combination_names=tuple(combination.name for combination in response.beam.combined.strength),
        reactions=reaction_rows(response),
        governing=_governing_segment(response, checks),
        shape=response.section.steel.shape.name,
        composite=composite,
        working=working,
    )


def _floor_used(response: Response, units: System) -> FloorUsed | None:
    """The slab's weight is worked only on the sheets of beams that it loads."""
    flooring = response.given.flooring
    if flooring.floor is None:
        return None
    is_loaded = flooring.width is not None or response.given.typed.width is not None
    weight = flooring.slab_weight if is_loaded else None
    return FloorUsed(flooring.floor.name, None if weight is None else explain([weight], 0, units))


def _working(
    response: Response,
    checks: Mapping[str, CheckResult],
    of_rows: RowChecks,
    deflections: list[Deflection],
    twisting: Twisting | None,
    slab: Findings,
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
    if slab.ratios_by_state is not None:
        row_ratios.append(slab.ratios_by_state[response.demands.table[:, DemandColumn.state].astype(int)])
    return BeamWorking(
        loads=load_rows(response),
        diagrams=[*diagrams(response, drawn, deflections, twist), *filter(None, [slab.deflections])],
        combinations=combination_rows(response, checks, of_rows, row_ratios),
        shares=list(governing_shares(response, checks, deflections, twist)),
        segments=segment_rows(response, of_rows, governing.segment if governing else None),
        buckling=buckling_working(response.buckling),
        floor=_floor_used(response, of_rows.batch.basis.units),
        web_lever=section.levers.web,
        warping_length=section.warping_length if warps else None,
    )
