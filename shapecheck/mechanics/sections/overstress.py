"""Elastic stresses that are above yield, each material against its own Fy.

A *kind* of stress is one of the keys of `MEANINGS`, or at a point `sigma`, `tau` or `von_mises`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Floats
from shapecheck.mechanics.sections.geometry.parts import Material, show_point
from shapecheck.mechanics.sections.records import Overstress
from shapecheck.mechanics.sections.stress_fields import Measure, PeakStress, Sample, StressField, WallField
from shapecheck.units import STRESS, System, format_quantity
from shapecheck.words import uncapitalized

AT_FACE = "von_mises_face"
MEANINGS = {
    "sigma_max": "Tension",
    "sigma_min": "Compression",
    "tau_max": "Shear",
    "von_mises_max": "Von Mises stress",
    AT_FACE: "Von Mises stress at the wall's face",
}
_ROUNDING = 1e-6  # a section loaded just to first yield is not above it


def limit_of(kind: str, Fy: float) -> float:
    """The stress of this kind that yields a material by itself, by von Mises."""
    return Fy / math.sqrt(3) if kind.startswith("tau") else Fy


def limit_name(kind: str) -> str:
    return "Fy/√3" if kind.startswith("tau") else "Fy"


def involves_shear(kind: str) -> bool:
    return not kind.startswith("sigma")


def is_above_yield(kind: str, stress: float | None, Fy: float | None) -> bool:
    return stress is not None and Fy is not None and abs(stress) > limit_of(kind, Fy) * (1 + _ROUNDING)


def overstresses(
    field: StressField, measures: Mapping[str, Measure], peaks: Mapping[str, PeakStress]
) -> tuple[Overstress, ...]:
    """`peaks` are those of the `measures` over the whole section."""
    above_yield: list[Overstress] = []
    for material in dict.fromkeys(field.body.materials):
        in_material = list(_in_material(field, material, measures, peaks))
        # Normal stress is reported at mid-wall, but the face yields first.
        above_yield += in_material or _at_faces(field, material)
    return tuple(above_yield)


def _in_material(
    field: StressField, material: Material, measures: Mapping[str, Measure], peaks: Mapping[str, PeakStress]
) -> Iterator[Overstress]:
    is_only_material = set(field.body.materials) == {material}
    for kind in MEANINGS:
        # A material needs a search of its own only if the whole section's peak would yield it.
        if kind in peaks and is_above_yield(kind, max(peaks[kind].value, 0), material.Fy):
            peak = peaks[kind] if is_only_material else _peak_in(field, material, kind, measures[kind])
            yield from _if_above(field, material, kind, peak)


def _at_faces(field: StressField, material: Material) -> list[Overstress]:
    if not isinstance(field, WallField) or field.no_sigma or not material.Fy:
        return []

    def combined(sample: Sample) -> Floats:
        return np.abs(sample.sigma) if field.no_tau else sample.von_mises

    peak = _peak_in(field.at_faces(), material, AT_FACE, combined)
    return _if_above(field, material, AT_FACE, peak)


def _peak_in(field: StressField, material: Material, kind: str, measure: Measure) -> PeakStress:
    is_of_material = np.array([part_material == material for part_material in field.body.materials])  # [part]

    def in_material(sample: Sample) -> Floats:
        return np.where(is_of_material[sample.part], measure(sample), 0.0)

    return field.peak(in_material, with_shear=involves_shear(kind))


def _if_above(field: StressField, material: Material, kind: str, peak: PeakStress) -> list[Overstress]:
    """The peak as an overstress, or nothing if it is not above yield."""
    if not material.Fy or not is_above_yield(kind, max(peak.value, 0), material.Fy):
        return []
    stress = -peak.value if kind == "sigma_min" else peak.value
    return [Overstress(kind, material.name, stress, limit_of(kind, material.Fy), field.body.tidy(peak.point))]


def overstress_warnings(above_yield: Sequence[Overstress], system: System) -> list[str]:
    """One for each material."""
    warnings = []
    for material, in_material in groupby(above_yield, key=lambda overstress: overstress.material):
        listed = "; ".join(_described(overstress, system) for overstress in in_material)
        warnings.append(
            f"Stress is above yield in {material}: {listed}. The elastic stresses assume that nothing yields, so they "
            "do not hold under these forces."
        )
    return warnings


def _described(overstress: Overstress, system: System) -> str:
    # Four figures would show a stress that is barely above its limit as equal to it.
    digits = 4 if abs(overstress.stress) > 1.001 * overstress.limit else 7
    stress = format_quantity(abs(overstress.stress), STRESS, system, digits, trim=True)
    limit = format_quantity(overstress.limit, STRESS, system, digits, trim=True)
    return (
        f"{uncapitalized(MEANINGS[overstress.kind])} of {stress} at {show_point(overstress.at, system, 4)} "
        f"exceeds {limit_name(overstress.kind)} = {limit}"
    )
