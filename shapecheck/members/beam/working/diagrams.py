"""A beam's diagrams as points to draw."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from shapecheck.calc import Values
from shapecheck.codes.aisc360.member import E
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.piecewise import Peaks, Piecewise, climb
from shapecheck.mechanics.beams.torsion import Torsion
from shapecheck.members.beam.checks.deflection import Deflection
from shapecheck.members.beam.checks.twisting import ServiceTwist
from shapecheck.members.beam.response import Response
from shapecheck.results.beam import DEGREES, Curve, Diagram, Peak
from shapecheck.units import BIMOMENT, FORCE, LENGTH, MOMENT, Kind

_SAMPLES = 240  # along the whole beam
_MOST_SAMPLES_A_PIECE = 60
_NOTHING = 1e-9
_LEAST_PEAK = 0.01  # of the greatest; a lesser one is not labelled


def diagrams(
    response: Response, state: State, deflections: Sequence[Deflection], twist: ServiceTwist | None
) -> list[Diagram]:
    """Forces are drawn for `state`, within their envelope."""
    major = response.analysis.major
    minor = response.analysis.minor
    every = [
        _force(response, state, "shear", "Shear", FORCE, major.shear),
        _force(response, state, "moment", "Moment", MOMENT, major.moment),
    ]
    if minor is not None:
        every.append(_force(response, state, "moment_y", "Moment about y", MOMENT, minor.moment))
    for axis, key, title in (("x", "deflection", "Deflection"), ("y", "deflection_x", "Deflection along x")):
        if in_plane := [one for one in deflections if one.criterion.axis == axis and math.isfinite(one.ratio)]:
            every.append(_deflection(response, key, title, in_plane))
    if response.torsion is not None and twist is not None and math.isfinite(response.section.GJ):
        every.append(_twist(response, response.torsion, twist))
        every.append(_torsional_force(response, response.torsion))
    return [diagram for diagram in every if diagram.peaks]


def _grid(breaks: Values) -> tuple[Values, Values]:
    """Where to sample: `t`, from 0 to 1 along any piece, and `x` for all pieces end to end."""
    for_the_longest = int(_SAMPLES * np.diff(breaks).max() / breaks[-1])
    count = min(for_the_longest, 4 * _SAMPLES // len(breaks), _MOST_SAMPLES_A_PIECE)
    t = np.linspace(0.0, 1.0, max(3, count))
    return t, (breaks[:-1, None] * (1 - t) + breaks[1:, None] * t).ravel()


def _force(response: Response, state: State, key: str, title: str, kind: Kind, of_parts: Piecewise) -> Diagram:
    t, x = _grid(of_parts.breaks)
    most = []
    least = []
    peaks = []
    for bay in response.bays:
        in_states = of_parts.mixed(bay.weights, bay.pieces)
        values = in_states.on(t)
        most.append(np.maximum(values.max(axis=0), 0.0).ravel())
        least.append(np.minimum(values.min(axis=0), 0.0).ravel())
        candidates = in_states.candidates()
        peaks += _greatest_and_least(candidates)
        if kind is MOMENT:
            peaks += _least_at_each_end(candidates)
    curve = Curve(response.beam.describe(state), of_parts.mixed(response.weights(state)).on(t).ravel())
    return Diagram(key, title, kind, x, [curve], _distinct(peaks, x[-1]), (np.concatenate(most), np.concatenate(least)))


def _greatest_and_least(candidates: Peaks) -> list[Peak]:
    greatest, least = [
        Peak(candidates.x.item(place), candidates.value.item(place))
        for place in (candidates.value.argmax(), candidates.value.argmin())
    ]
    peaks = [greatest] if greatest.value > 0 else []
    return [*peaks, least] if least.value < 0 else peaks


def _least_at_each_end(candidates: Peaks) -> list[Peak]:
    """Candidates are [state, piece, candidate], and a piece's first two are its ends."""
    return [
        Peak(candidates.x[0, piece, end].item(), min(candidates.value[:, piece, end].min().item(), 0.0))
        for piece, end in ((0, 0), (-1, 1))
    ]


def _distinct(peaks: list[Peak], length: float) -> list[Peak]:
    """Without those that are next to nothing, or that repeat a greater one of the same sign at the same place."""
    least = max(_LEAST_PEAK * max((abs(peak.value) for peak in peaks), default=0.0), _NOTHING)
    kept: list[Peak] = []
    for peak in sorted(peaks, key=lambda peak: -abs(peak.value)):
        repeats = any(abs(peak.x - other.x) < 1e-6 * length and peak.value * other.value > 0 for other in kept)
        if abs(peak.value) > least and not repeats:
            kept.append(peak)
    return kept


def _deflection(response: Response, key: str, title: str, deflections: list[Deflection]) -> Diagram:
    t, x = _grid(response.beam.analysis.breaks)
    curves: dict[str, Curve] = {}
    peaks = []
    for deflection in reversed(deflections):  # the total is drawn first, as the full line
        criterion = deflection.criterion
        name = response.beam.describe(deflection.state)
        if criterion.camber:
            name += ", less camber"
        if name in curves:
            continue
        EI = float(E.value * response.inertia(criterion.axis).value)
        EI_deflection = criterion.plane.EI_deflection.mixed(response.weights(deflection.state)).on(t).ravel()
        cambered = 4 * criterion.camber * x / x[-1] * (1 - x / x[-1])
        curves[name] = Curve(name, EI_deflection / EI - cambered)
        peak = deflection.sags.EI_deflection.item() / EI - criterion.camber * deflection.sags.camber_share.item()
        if abs(peak) > _NOTHING:
            peaks.append(Peak(deflection.x, peak))
    return Diagram(key, title, LENGTH, x, list(curves.values()), peaks, downward=True)


def _twist(response: Response, torsion: Torsion, twist: ServiceTwist) -> Diagram:
    breaks = response.beam.analysis.breaks
    GJ = response.section.GJ
    t, x = _grid(breaks)
    GJ_twist = torsion.mixed(response.weights(twist.state)).on(breaks, t).GJ_twist
    curve = Curve(response.beam.describe(twist.state), GJ_twist.ravel() / GJ)
    peaks = [Peak(twist.x, twist.GJ_twist / GJ)] if twist.GJ_twist else []
    return Diagram("twist", "Twist", DEGREES, x, [curve], peaks)


def _torsional_force(response: Response, torsion: Torsion) -> Diagram:
    """The bimoment of a shape that warps, or else the torque, in the state that makes it greatest."""
    breaks = response.analysis.breaks
    key = "bimoment" if response.section.warps else "torque"
    t, x = _grid(breaks)

    def force(in_states: Torsion, t: Values) -> Values:
        values: Values = getattr(in_states.on(breaks, t), key)
        return values

    states = [state for bay in response.bays for state in bay.states]
    in_every_state = torsion.mixed(np.concatenate([bay.weights for bay in response.bays]))
    coarsely = t[:: max(len(t) // 8, 1)]
    state = states[int(np.abs(force(in_every_state, coarsely)).max(axis=(1, 2)).argmax())]
    in_that_state = torsion.mixed(response.weights(state))

    def furthest(sign: int) -> list[Peak]:
        summits = climb(lambda t: sign * force(in_that_state, t), 1, len(breaks) - 1)
        values = force(in_that_state, summits)
        piece = int((sign * values).argmax())
        peak = Peak(response.analysis.major.moment.positions(summits).item(piece), values.item(piece))
        return [peak] if sign * peak.value > 0 else []

    curve = Curve(response.beam.describe(state), force(in_that_state, t).ravel())
    kind = BIMOMENT if response.section.warps else MOMENT
    return Diagram(key, key.capitalize(), kind, x, [curve], _distinct([*furthest(1), *furthest(-1)], x[-1]))
