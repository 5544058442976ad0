"""The checks of a beam that twists."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from shapecheck.calc import explain
from shapecheck.codes.aisc360 import l_serviceability as serviceability
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.demands import NOISE
from shapecheck.mechanics.beams.torsion import Torsion
from shapecheck.members.beam.checks.along import AlongBay
from shapecheck.members.beam.checks.derivations import SimpleSpan
from shapecheck.members.beam.checks.open_shape import TorsionChecks, check_open_shape
from shapecheck.members.beam.checks.row_checks import RowChecks
from shapecheck.members.beam.response import Response
from shapecheck.results.check import CheckResult, Quantity
from shapecheck.units import RATIO, System

_LARGE_TWIST = math.radians(5)


class ServiceTwist(NamedTuple):
    """The greatest under service load."""

    GJ_twist: float
    x: float
    state: State


class Twisting(NamedTuple):
    twist: ServiceTwist
    found: TorsionChecks
    warnings: tuple[str, ...] = ()


def check_twisting(response: Response, of_rows: RowChecks, *, worked: bool) -> Twisting:
    """A tube's stresses are not among these: its torque is in its rows, and Section H3.2 checks them."""
    torsion = response.torsion
    assert torsion is not None
    section = response.section
    twist = _service_twist(response, torsion)
    angle = abs(twist.GJ_twist) / section.GJ
    if not math.isfinite(angle):
        reason = f"Torsion is not checked: the table of {section.steel.shape.name} has no J."
        return Twisting(twist, TorsionChecks(unchecked=[reason]))

    found = TorsionChecks() if section.is_closed else check_open_shape(response, torsion, of_rows, worked=worked)
    found.extras["twist"] = Quantity(angle, RATIO)
    if (limit := response.given.twist_limit) is not None:
        found.checks.append(_twist_check(response, twist, limit, of_rows.batch.basis.units, worked))
    if angle <= _LARGE_TWIST:
        return Twisting(twist, found)
    warning = f"The beam twists {math.degrees(angle):.1f}° under service load. Check what it carries."
    return Twisting(twist, found, (warning,))


def _service_twist(response: Response, torsion: Torsion) -> ServiceTwist:
    analysis = response.beam.analysis
    combined = response.beam.combined
    greatest = ServiceTwist(0.0, 0.0, State(combined.strength[0]))
    if not combined.twist:
        return greatest
    for bay in analysis.states(combined.twist, response.section.weight, torsion):
        summits = AlongBay(analysis, torsion, bay, with_bending=False).summits(lambda at: np.abs(at["GJ_twist"]))
        state = int(summits.size.max(axis=1).argmax())
        piece = int(summits.size[state].argmax())
        if summits.size[state, piece] > abs(greatest.GJ_twist) * (1 + NOISE):
            GJ_twist = summits.forces["GJ_twist"].item(state, piece)
            greatest = ServiceTwist(GJ_twist, summits.forces["x"].item(state, piece), bay.states[state])
    return greatest


def _twist_check(response: Response, twist: ServiceTwist, limit: float, units: System, worked: bool) -> CheckResult:
    size = abs(twist.GJ_twist)
    compared = serviceability.twist_against_its_limit(size, response.section.properties.J, limit)
    equation, title = serviceability.TWIST
    return CheckResult(
        name="twist",
        title=title,
        required=compared.required.value.item(),
        available=compared.available.value.item(),
        ratio=compared.ratio.value.item(),
        kind=RATIO,
        equation=equation,
        limit_state=title,
        combo=response.beam.describe(twist.state),
        station=twist.x,
        working=explain(compared, 0, units, SimpleSpan(response, twist.state).twist(size)) if worked else None,
    )
