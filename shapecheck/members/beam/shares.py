"""What each load case gives to a governing value, so that a reader can rebuild it from the loads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360.member import E
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.demands import Column
from shapecheck.mechanics.beams.piecewise import Floats, Piecewise
from shapecheck.members.beam.deflection import Deflection
from shapecheck.members.beam.diagrams import DEGREES
from shapecheck.members.beam.loaded import Response
from shapecheck.members.beam.rows import ROW
from shapecheck.members.beam.twisting import Twist
from shapecheck.results.job import CheckResult
from shapecheck.units import BIMOMENT, FORCE, LENGTH, MOMENT, Kind


class Shares(NamedTuple):
    title: str
    kind: Kind
    x: float
    combo: str
    by_case: Mapping[str, tuple[float, float]]  # its factor, and its unfactored value under the governing pattern

    @property
    def total(self) -> float:
        return sum(factor * value for factor, value in self.by_case.values())


def governing_shares(
    response: Response, checks: Mapping[str, CheckResult], deflections: Sequence[Deflection], twist: Twist | None
) -> Iterator[Shares]:
    analysis = response.analysis
    section = response.section
    torsion = response.torsion
    unfactored = np.array([section.weight if part.self_weight else 1.0 for part in analysis.parts])

    def shares(title: str, kind: Kind, x: float, state: State, sides: Floats, near: float = 0.0) -> Shares:
        """`sides` [part, side] are the values just before and after x. At a jump, the sum is the one `near` this."""
        sums = (analysis.weights([state], section.weight) @ sides)[0]
        values = (unfactored * sides[:, np.abs(sums - near).argmin()]).tolist()
        by_case = dict.fromkeys(state.combination.factors, 0.0)
        for index, part in enumerate(analysis.parts):
            if part.case in by_case:
                by_case[part.case] += state.share_of(index) * values[index]
        factored = {case: (state.combination.factors[case], value) for case, value in by_case.items()}
        return Shares(title, kind, x, response.beam.describe(state), factored)

    forces = [
        ("flexure_x", "Moment about x", MOMENT, Column.Mx, analysis.major.moment),
        ("shear_y", "Shear along y", FORCE, Column.Vy, analysis.major.shear),
    ]
    if analysis.minor is not None:
        forces.insert(1, ("flexure_y", "Moment about y", MOMENT, Column.My, analysis.minor.moment))
    for name, title, kind, column, curves in forces:
        if name in checks and (row := checks[name].inputs.get(ROW)) is not None:
            value, x = response.demands.table[int(row), column : column + 2].tolist()
            yield shares(title, kind, x, response.demands.source(int(row))[1], _sides(curves, x), value)
    for each in deflections:
        if each.criterion.name in checks:
            I = section.inertia(each.criterion.axis, restrained=response.beam.layout.top.spacing == 0)
            x = each.found.x.item()
            title = each.criterion.title + ", before camber" * bool(each.criterion.camber)
            yield shares(title, LENGTH, x, each.state, _sides(each.criterion.plane.EI_deflection, x) / (E * I).value)
    if torsion is None or twist is None or "torsion" not in checks:
        return
    if section.warps and (row := checks["torsion"].inputs.get(ROW)) is not None:
        stretch, state = response.demands.source(int(row))
        x = checks["torsion"].station or 0.0
        bimoment = torsion.at(x, before=x >= stretch.segment.end).bimoment
        yield shares("Bimoment", BIMOMENT, x, state, bimoment)
    yield shares("Twist", DEGREES, float(twist.x), twist.state, torsion.at(twist.x).GJ_twist / section.GJ)


def _sides(curves: Piecewise, x: float) -> Floats:
    at = np.array([x])
    return np.concatenate([curves.at(at, before=True), curves.at(at)], axis=1)
