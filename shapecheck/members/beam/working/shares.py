"""What each load case gives to a governing value."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.member import E
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.demands import DemandColumn
from shapecheck.mechanics.beams.piecewise import Piecewise
from shapecheck.members.beam.checks.deflection import Deflection
from shapecheck.members.beam.checks.twisting import ServiceTwist
from shapecheck.members.beam.response import Response
from shapecheck.members.beam.rows.demands import demand_row
from shapecheck.results.beam import DEGREES, Share, Shares
from shapecheck.results.check import CheckResult
from shapecheck.units import BIMOMENT, FORCE, LENGTH, MOMENT, Kind


def governing_shares(
    response: Response, checks: Mapping[str, CheckResult], deflections: Sequence[Deflection], twist: ServiceTwist | None
) -> Iterator[Shares]:
    yield from _of_forces(response, checks)
    for deflection in deflections:
        if deflection.criterion.name in checks:
            yield _of_deflection(response, deflection)
    if twist is not None and "torsion" in checks:
        yield from _of_torsion(response, checks["torsion"], twist)


def _of_forces(response: Response, checks: Mapping[str, CheckResult]) -> Iterator[Shares]:
    major = response.analysis.major
    minor = response.analysis.minor
    forces = [("flexure_x", "Moment about x", MOMENT, DemandColumn.Mx, DemandColumn.x_Mx, major.moment)]
    if minor is not None:
        forces.append(("flexure_y", "Moment about y", MOMENT, DemandColumn.My, DemandColumn.x_My, minor.moment))
    forces.append(("shear_y", "Shear along y", FORCE, DemandColumn.Vy, DemandColumn.x_Vy, major.shear))

    for name, title, kind, force, position, of_parts in forces:
        row = demand_row(checks[name].inputs) if name in checks else None
        if row is not None:
            x = response.demands.table.item(row, position)
            value = response.demands.table.item(row, force)
            if (
                name == "flexure_x" and response.beam.is_composite and value > 0
            ):  # whose weakest section may not be its peak
                x = checks[name].station or x
                value = checks[name].required
            yield _shares(response, title, kind, x, response.state_of(row), _on_both_sides(of_parts, x), value)


def _of_deflection(response: Response, deflection: Deflection) -> Shares:
    criterion = deflection.criterion
    title = f"{criterion.title}, before camber" if criterion.camber else criterion.title
    EI = (E * response.inertia(criterion.axis)).value
    of_parts = _on_both_sides(criterion.plane.EI_deflection, deflection.x) / EI
    return _shares(response, title, LENGTH, deflection.x, deflection.state, of_parts)


def _of_torsion(response: Response, check: CheckResult, twist: ServiceTwist) -> Iterator[Shares]:
    torsion = response.torsion
    assert torsion is not None
    row = demand_row(check.inputs)
    if response.section.warps and row is not None:
        stretch, state = response.demands.source(row)
        x = check.station or 0.0
        bimoment = torsion.at(x, before=x >= stretch.segment.end).bimoment
        yield _shares(response, "Bimoment", BIMOMENT, x, state, bimoment)
    yield _shares(response, "Twist", DEGREES, twist.x, twist.state, torsion.at(twist.x).GJ_twist / response.section.GJ)


def _on_both_sides(of_parts: Piecewise, x: float) -> Values:
    """[part, side]: the values just before and after x."""
    position = np.array([x])
    return np.concatenate([of_parts.at(position, before=True), of_parts.at(position)], axis=1)


def _shares(
    response: Response, title: str, kind: Kind, x: float, state: State, sides: Values, near: float = 0.0
) -> Shares:
    """`sides` are [part, side]. At a jump, the side is taken whose sum is `near` this."""
    sums = (response.weights(state) @ sides)[0]
    of_parts = (response.part_sizes * sides[:, np.abs(sums - near).argmin()]).tolist()
    factors = state.combination.factors
    of_cases = dict.fromkeys(factors, 0.0)
    for index, part in enumerate(response.analysis.parts):
        if part.case in of_cases:
            of_cases[part.case] += state.share_of(index) * of_parts[index]
    by_case = {case: Share(factors[case], value) for case, value in of_cases.items()}
    return Shares(title, kind, x, response.beam.describe(state), by_case)
