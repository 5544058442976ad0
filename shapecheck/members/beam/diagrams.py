"""A beam's diagrams as points to draw. The labelled peaks are exact; only the lines between are sampled."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shapecheck.codes.aisc360.member import E
from shapecheck.mechanics.beams.analysis import State
from shapecheck.mechanics.beams.piecewise import Floats, Peaks, Piecewise, climb
from shapecheck.mechanics.beams.torsion import Torsion
from shapecheck.members.beam.deflection import Deflection
from shapecheck.members.beam.loaded import Response
from shapecheck.members.beam.twisting import Twist
from shapecheck.units import BIMOMENT, FORCE, LENGTH, MOMENT, Dim, Kind

_SAMPLES = 240
DEGREES = Kind("angle", Dim(), ("°", math.pi / 180), ("°", math.pi / 180))
Point = tuple[float, float]


class Curve(NamedTuple):
    name: str
    y: Floats


class Diagram(NamedTuple):
    key: str
    title: str
    kind: Kind
    x: Floats
    curves: list[Curve]
    peaks: list[Point]
    envelope: tuple[Floats, Floats] | None = None  # of every strength combination and pattern: most and least
    downward: bool = False  # positive values are drawn below the axis


def of_beam(response: Response, state: State, deflections: Sequence[Deflection], twist: Twist | None) -> list[Diagram]:
    """Forces are drawn for `state`, within their envelope."""
    major = response.analysis.major
    minor = response.analysis.minor
    found = [
        _force(response, state, "shear", "Shear", FORCE, major.shear),
        _force(response, state, "moment", "Moment", MOMENT, major.moment),
    ]
    if minor is not None:
        found.append(_force(response, state, "moment_y", "Moment about y", MOMENT, minor.moment))
    for axis, key, title in (("x", "deflection", "Deflection"), ("y", "deflection_x", "Deflection along x")):
        if chosen := [each for each in deflections if each.criterion.axis == axis and np.isfinite(each.ratio.value)]:
            found.append(_deflection(response, key, title, chosen))
    if response.torsion is not None and twist is not None and math.isfinite(response.section.GJ):
        found.append(_twist(response, response.torsion, twist))
        found.append(_torsional_force(response, response.torsion))
    return [diagram for diagram in found if diagram.peaks]


def _grid(breaks: Floats) -> tuple[Floats, Floats]:
    t = np.linspace(
        0.0, 1.0, max(3, min(int(_SAMPLES * np.diff(breaks).max() / breaks[-1]), 4 * _SAMPLES // len(breaks), 60))
    )
    return t, (breaks[:-1, None] * (1 - t) + breaks[1:, None] * t).ravel()


def _force(response: Response, state: State, key: str, title: str, kind: Kind, parts: Piecewise) -> Diagram:
    t, x = _grid(parts.breaks)
    drawn = parts.mixed(response.analysis.weights([state], response.section.weight)).on(t).ravel()
    most = []
    least = []
    peaks = []
    for bay in response.bays:
        curves = parts.mixed(bay.weights, bay.pieces)
        values = curves.on(t)
        candidates = curves.candidates()
        most.append(np.maximum(values.max(axis=0), 0.0).ravel())
        least.append(np.minimum(values.min(axis=0), 0.0).ravel())
        peaks += _peaks(candidates, per_end=kind is MOMENT)
    envelope = (np.concatenate(most), np.concatenate(least))
    return Diagram(
        key, title, kind, x, [Curve(response.beam.describe(state), drawn)], _distinct(peaks, x[-1]), envelope
    )


def _peaks(candidates: Peaks, *, per_end: bool) -> list[Point]:
    """A bay's greatest and least; and, for a moment, the least at each of its ends."""
    value, x = candidates
    chosen = [
        (x.item(at), value.item(at))
        for at, sign in ((value.argmax(), 1), (value.argmin(), -1))
        if sign * value.item(at) > 0
    ]
    if per_end:
        chosen += [(x[0, end, end and 1].item(), min(value[:, end, end and 1].min().item(), 0.0)) for end in (0, -1)]
    return chosen


def _distinct(peaks: list[Point], length: float) -> list[Point]:
    """Without those that are next to nothing, or that repeat a greater one of the same sign at the same place."""
    scale = max((abs(y) for _, y in peaks), default=0.0)
    kept: list[Point] = []
    for x, y in sorted(peaks, key=lambda peak: -abs(peak[1])):
        if abs(y) > max(0.01 * scale, 1e-9) and not any(
            abs(x - at) < 1e-6 * length and y * other > 0 for at, other in kept
        ):
            kept.append((x, y))
    return kept


def _deflection(response: Response, key: str, title: str, chosen: list[Deflection]) -> Diagram:
    beam = response.beam
    section = response.section
    t, x = _grid(beam.analysis.breaks)
    curves: list[Curve] = []
    peaks: list[Point] = []
    for each in reversed(chosen):
        EI = float(E.value * section.inertia(each.criterion.axis, restrained=beam.layout.top.spacing == 0).value)
        shape = each.criterion.plane.EI_deflection.mixed(beam.analysis.weights([each.state], section.weight))
        camber = each.criterion.camber
        name = beam.describe(each.state)
        curve = Curve(
            name + ", less camber" * bool(camber), shape.on(t).ravel() / EI - 4 * camber * x / x[-1] * (1 - x / x[-1])
        )
        if all(curve.name != other.name for other in curves):
            curves.append(curve)
            peaks.append(
                (each.found.x.item(), each.found.EI_deflection.item() / EI - camber * each.found.camber_share.item())
            )
    return Diagram(key, title, LENGTH, x, curves, [peak for peak in peaks if abs(peak[1]) > 1e-9], downward=True)


def _twist(response: Response, torsion: Torsion, twist: Twist) -> Diagram:
    analysis = response.beam.analysis
    section = response.section
    t, x = _grid(analysis.breaks)
    values = torsion.mixed(analysis.weights([twist.state], section.weight)).on(analysis.breaks, t)
    curve = Curve(response.beam.describe(twist.state), values.GJ_twist.ravel() / section.GJ)
    peaks = [(float(twist.x), float(twist.GJ_twist / section.GJ))] if twist.GJ_twist else []
    return Diagram("twist", "Twist", DEGREES, x, [curve], peaks)


def _torsional_force(response: Response, torsion: Torsion) -> Diagram:
    """The bimoment of a shape that warps, or else the torque, in the state that makes it greatest."""
    analysis = response.analysis
    section = response.section
    key, kind = ("bimoment", BIMOMENT) if section.warps else ("torque", MOMENT)

    def along(mixed: Torsion, t: Floats) -> Floats:
        values: Floats = getattr(mixed.on(analysis.breaks, t), key)
        return values

    t, x = _grid(analysis.breaks)
    states = [state for bay in response.bays for state in bay.states]
    every = torsion.mixed(np.concatenate([bay.weights for bay in response.bays]))
    state = states[int(np.abs(along(every, t[:: max(len(t) // 8, 1)])).max(axis=(1, 2)).argmax())]
    mixed = torsion.mixed(analysis.weights([state], section.weight))
    peaks = []
    for sign in (1, -1):
        at = climb(lambda t, sign=sign: sign * along(mixed, t), 1, len(analysis.breaks) - 1)  # type: ignore[misc]
        values = along(mixed, at)
        best = int((sign * values).argmax())
        if sign * values.item(best) > 0:
            peaks.append((analysis.major.moment.positions(at).item(best), values.item(best)))
    curve = Curve(response.beam.describe(state), along(mixed, t).ravel())
    return Diagram(key, key.capitalize(), kind, x, [curve], _distinct(peaks, x[-1]))
