"""What is reported of a stress field: its extremes, its neutral axis and its values at given points."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, SupportsFloat

import numpy as np

from shapecheck.mechanics.sections.geometry.parts import show_point
from shapecheck.mechanics.sections.overstress import involves_shear, is_above_yield, overstresses
from shapecheck.mechanics.sections.records import Line, PointStress, Stresses
from shapecheck.mechanics.sections.stress_fields import Measure, PeakStress, Sample, StressField, WallField
from shapecheck.units import System

_NEXT_TO_ZERO = 1e-200  # too small to divide by
_FIRST_YIELD = "first_yield_factor"


def stresses(field: StressField, points: Sequence[complex], system: System) -> tuple[Stresses, list[str]]:
    """The stresses that are reported, and any warnings."""
    measures = _measures(field)
    peaks = {name: field.peak(measure, with_shear=involves_shear(name)) for name, measure in measures.items()}
    greatest_stress = max((abs(peak.value) for name, peak in peaks.items() if name != _FIRST_YIELD), default=0)
    small = 100 * field.body.edges.noise * greatest_stress  # a stress below this is rounding error

    neutral_axis = _neutral_axis(field)
    point_stresses, point_warnings = _at_points(field, points, small, system)
    reported = Stresses(
        field.forces,
        neutral_axis=neutral_axis,
        points=point_stresses,
        above_yield=overstresses(field, measures, peaks),
        **_extremes(field, peaks, small),
        **_deformations(field),
    )

    warnings = []
    if field.no_sigma:
        warnings.append(f"Normal stresses are not given, nor what follows from them: {field.no_sigma}.")
    if field.no_tau:
        warnings.append(f"Shear stresses are not given, nor what follows from them: {field.no_tau}.")
    if neutral_axis and field.forces.B:
        warnings.append("The neutral axis is that of N, Mx and My alone; the bimoment moves the points of zero stress.")
    return reported, warnings + point_warnings


def _measures(field: StressField) -> dict[str, Measure]:
    """For each extreme that the field can give, by its name in `Stresses`: what is greatest there."""
    measures: dict[str, Measure] = {}
    if not field.no_sigma:
        measures["sigma_max"] = lambda sample: sample.sigma
        measures["sigma_min"] = lambda sample: -sample.sigma
    if not field.no_tau:
        measures["tau_max"] = lambda sample: sample.tau_face
    if not (field.no_sigma or field.no_tau):
        measures["von_mises_max"] = lambda sample: sample.von_mises
        if field.body.Fy is not None:
            Fy = np.array([material.Fy for material in field.body.materials], dtype=float)
            measures[_FIRST_YIELD] = lambda sample: sample.von_mises / Fy[sample.part]
    return measures


def _extremes(field: StressField, peaks: dict[str, PeakStress], small: float) -> dict[str, Any]:
    """The fields of `Stresses` for each extreme and its place. One that is zero has no place."""
    extremes: dict[str, Any] = {}
    for name, (value, point) in peaks.items():
        if name == _FIRST_YIELD:
            extremes[name] = 1 / value if value > _NEXT_TO_ZERO else None
        elif name == "sigma_min":
            extremes[name] = _tidy(-value, small)
        else:
            extremes[name] = _tidy(value, small)
        if value:
            extremes[f"{name}_at"] = field.body.tidy(point)
    return extremes


def _deformations(field: StressField) -> dict[str, Any]:
    """The fields of `Stresses` for the strain, the curvatures and the twist."""
    reference = field.body.reference
    deformations = {"strain": field.mean / reference.E}
    if field.resists_moment:
        small = field.body.edges.noise * abs(field.gradient)
        deformations["curvature_x"] = _tidy(field.gradient.imag, small) / reference.E
        deformations["curvature_y"] = _tidy(-field.gradient.real, small) / reference.E
    if isinstance(field, WallField) and field.walls is not None:
        deformations["twist_rate"] = field.forces.T / (reference.G * field.walls.J)
    return deformations


def _tidy(value: SupportsFloat, small: float) -> float:
    return float(value) if abs(float(value)) > small else 0.0


def _neutral_axis(field: StressField) -> Line | None:
    """The line on which the plane of normal stress is zero; None if the stress is all but uniform."""
    gradient = field.gradient
    change_across_section = abs(gradient) * field.edges.size
    is_uniform = change_across_section <= max(1e-12 * abs(field.mean), _NEXT_TO_ZERO)
    if is_uniform or not field.resists_moment:
        return None
    nearest_to_centroid = field.body.inertia.centroid - field.mean / gradient.conjugate()
    degrees = round(math.degrees(cmath.phase(1j * gradient)), 9)
    degrees = 90 - (90 - degrees) % 180  # into (-90, 90]
    return Line(field.body.tidy(nearest_to_centroid), degrees)


def _at_points(
    field: StressField, points: Sequence[complex], small: float, system: System
) -> tuple[tuple[PointStress, ...], list[str]]:
    point_stresses = []
    warnings = []
    for number, point in enumerate(points):
        sample = field.near(point)
        if sample is not None:
            point_stresses.append(_worst_side(field, point, sample, small))
            continue
        u, distance = field.body.edges.nearest(np.asarray(point))
        nearest = show_point(field.body.edges.at(u)[distance.argmin()], system)
        point_stresses.append(PointStress(at=point, part="outside"))
        warnings.append(
            f"points[{number}], {show_point(point, system)}, is outside the material and has no stress. "
            f"Move it into the section, as to {nearest}."
        )
    return tuple(point_stresses), warnings


def _worst_side(field: StressField, point: complex, sample: Sample, small: float) -> PointStress:
    """Stress jumps at a joint, at a step in width and between materials. A side that is above yield comes first."""
    by_stress = np.argsort(-sample.von_mises.ravel(), kind="stable").tolist()
    sides = {side: _on_side(field, point, sample, side, small) for side in by_stress}
    worst = next((side for side in by_stress if sides[side].above_yield), by_stress[0])
    return replace(sides[worst], omega=field.omega(point, worst))


def _on_side(field: StressField, point: complex, sample: Sample, side: int, small: float) -> PointStress:
    part = sample.part.flat[side]
    sigma = None if field.no_sigma else _tidy(sample.sigma.flat[side], small)
    tau = None if field.no_tau else _tidy(sample.tau.flat[side], small)
    von_mises = None if field.no_sigma or field.no_tau else _tidy(sample.von_mises.flat[side], small)
    by_kind = {"sigma": sigma, "tau": tau, "von_mises": von_mises}
    Fy = field.body.materials[part].Fy
    above = tuple(kind for kind, stress in by_kind.items() if is_above_yield(kind, stress, Fy))
    return PointStress(point, field.body.names[part], sigma, tau, von_mises, above_yield=above)
