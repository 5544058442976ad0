"""What is reported of a stress field: its extremes, its neutral axis and its values at given points."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, SupportsFloat

import numpy as np

from shapecheck.mechanics.sections.geometry.parts import show_point
from shapecheck.mechanics.sections.overstress import is_above_yield, overstresses
from shapecheck.mechanics.sections.records import Line, PointStress, Stresses
from shapecheck.mechanics.sections.stress_fields import Field, Measure, Sample, WallField
from shapecheck.units import System


def stresses(field: Field, points: Sequence[complex], system: System) -> tuple[Stresses, list[str]]:
    body = field.body
    forces = field.forces
    measures: dict[str, Measure] = {}
    if not field.no_sigma:
        measures |= {"sigma_max": lambda s: s.sigma, "sigma_min": lambda s: -s.sigma}
    if not field.no_tau:
        measures["tau_max"] = lambda s: s.tau_face
    if not (field.no_sigma or field.no_tau):
        measures["von_mises_max"] = lambda s: s.von_mises
        if body.Fy is not None:
            Fy = np.array([material.Fy for material in body.materials], dtype=float)
            measures["first_yield_factor"] = lambda s: s.von_mises / Fy[s.part]
    peaks = {name: field.peak(measure, with_shear=not name.startswith("sigma")) for name, measure in measures.items()}
    small = 100 * body.edges.noise * max((abs(peaks[name][0]) for name in peaks if "yield" not in name), default=0)
    found: dict[str, Any] = {}
    for name, (value, at) in peaks.items():
        if name != "first_yield_factor":
            found[name] = _tidy(-value if name == "sigma_min" else value, small)
        elif value > 1e-200:
            found[name] = 1 / value
        if value:
            found[f"{name}_at"] = body.tidy(at)

    found["above_yield"] = overstresses(field, measures, peaks)
    E = body.reference.E
    gradient = field.gradient
    if field.bends:
        tiny = body.edges.noise * abs(gradient)
        found |= {"curvature_x": _tidy(gradient.imag, tiny) / E, "curvature_y": _tidy(-gradient.real, tiny) / E}
    if isinstance(field, WallField) and field.walls is not None:
        found["twist_rate"] = forces.T / (body.reference.G * field.walls.J)
    warnings = [
        f"{what} stresses are not given, nor what follows from them: {why}."
        for what, why in (("Normal", field.no_sigma), ("Shear", field.no_tau))
        if why
    ]
    axis = _neutral_axis(field)
    if axis and forces.B:
        warnings.append("The neutral axis is that of N, Mx and My alone; the bimoment moves the points of zero stress.")
    at_points, outside = _at_points(field, points, small, system)
    return Stresses(forces, strain=field.mean / E, neutral_axis=axis, points=at_points, **found), warnings + outside


def _tidy(value: SupportsFloat, small: float) -> float:
    return float(value) if abs(float(value)) > small else 0.0


def _neutral_axis(field: Field) -> Line | None:
    gradient = field.gradient
    if not field.bends or abs(gradient) * field.edges.size <= max(1e-12 * abs(field.mean), 1e-200):
        return None
    angle = round(math.degrees(cmath.phase(1j * gradient)), 9)
    point = field.body.inertia.centroid - field.mean / gradient.conjugate()
    return Line(field.body.tidy(point), 90 - (90 - angle) % 180)


def _at_points(
    field: Field, points: Sequence[complex], small: float, system: System
) -> tuple[tuple[PointStress, ...], list[str]]:
    found = []
    warnings = []
    for number, point in enumerate(points):
        if (sample := field.near(point)) is not None:
            found.append(_worst_side(field, point, sample, small))
            continue
        u, distance = field.body.edges.nearest(np.asarray(point))
        nearest = show_point(field.body.edges.at(u)[distance.argmin()], system)
        found.append(PointStress(at=point, part="outside"))
        warnings.append(
            f"points[{number}], {show_point(point, system)}, is outside the material and has no stress. "
            f"Move it into the section, as to {nearest}."
        )
    return tuple(found), warnings


def _worst_side(field: Field, point: complex, sample: Sample, small: float) -> PointStress:
    """Stress jumps at a joint, at a step in width and between materials. A side that is above yield comes first."""
    by_stress = np.argsort(-sample.von_mises.ravel(), kind="stable").tolist()
    sides = {side: _on_side(field, point, sample, side, small) for side in by_stress}
    worst = next((side for side in by_stress if sides[side].above_yield), by_stress[0])
    return replace(sides[worst], omega=field.omega(point, worst))


def _on_side(field: Field, point: complex, sample: Sample, side: int, small: float) -> PointStress:
    part = sample.part.flat[side]
    sigma = None if field.no_sigma else _tidy(sample.sigma.flat[side], small)
    tau = None if field.no_tau else _tidy(sample.tau.flat[side], small)
    von_mises = None if field.no_sigma or field.no_tau else _tidy(sample.von_mises.flat[side], small)
    by_kind = {"sigma": sigma, "tau": tau, "von_mises": von_mises}
    Fy = field.body.materials[part].Fy
    above = tuple(kind for kind, stress in by_kind.items() if is_above_yield(kind, stress, Fy))
    return PointStress(point, field.body.names[part], sigma, tau, von_mises, above_yield=above)
