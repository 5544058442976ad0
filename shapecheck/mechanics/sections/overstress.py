"""Elastic stresses that are above yield, each material against its own Fy."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

import numpy as np

from shapecheck.mechanics.sections.geometry.edges import Floats
from shapecheck.mechanics.sections.geometry.parts import Material, show_point
from shapecheck.mechanics.sections.records import Overstress
from shapecheck.mechanics.sections.stress_fields import Field, Measure, Sample, WallField
from shapecheck.units import STRESS, System, format_quantity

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


def is_above_yield(kind: str, stress: float | None, Fy: float | None) -> bool:
    return stress is not None and Fy is not None and abs(stress) > limit_of(kind, Fy) * (1 + _ROUNDING)


def overstresses(
    field: Field, measures: Mapping[str, Measure], peaks: Mapping[str, tuple[float, complex]]
) -> tuple[Overstress, ...]:
    """`peaks` are those of the `measures` over the whole section."""
    found: list[Overstress] = []
    for material in dict.fromkeys(field.body.materials):
        own = list(_in_material(field, material, measures, peaks))
        if not own and material.Fy and isinstance(field, WallField) and not field.no_sigma:
            # Normal stress is reported at mid-wall, but the face yields first.
            peak = _peak_in(field.at_faces(), material, AT_FACE, _combined(field))
            own = list(_if_above(field, material, AT_FACE, peak))
        found += own
    return tuple(found)


def _combined(field: Field) -> Measure:
    return (lambda sample: np.abs(sample.sigma)) if field.no_tau else (lambda sample: sample.von_mises)


def _in_material(
    field: Field, material: Material, measures: Mapping[str, Measure], peaks: Mapping[str, tuple[float, complex]]
) -> Iterator[Overstress]:
    alone = set(field.body.materials) == {material}
    for kind in MEANINGS:
        if kind in peaks and is_above_yield(kind, max(peaks[kind][0], 0), material.Fy):
            peak = peaks[kind] if alone else _peak_in(field, material, kind, measures[kind])
            yield from _if_above(field, material, kind, peak)


def _peak_in(field: Field, material: Material, kind: str, measure: Measure) -> tuple[float, complex]:
    is_of_it = np.array([each == material for each in field.body.materials])

    def within(sample: Sample) -> Floats:
        return np.where(is_of_it[sample.part], measure(sample), 0.0)

    return field.peak(within, with_shear=not kind.startswith("sigma"))


def _if_above(field: Field, material: Material, kind: str, peak: tuple[float, complex]) -> Iterator[Overstress]:
    size, at = peak
    if material.Fy and is_above_yield(kind, max(size, 0), material.Fy):
        stress = -size if kind == "sigma_min" else size
        yield Overstress(kind, material.name, stress, limit_of(kind, material.Fy), field.body.tidy(at))


def overstress_warnings(found: Sequence[Overstress], system: System) -> list[str]:
    """One for each material."""
    said = []
    for material, own in groupby(found, key=lambda each: each.material):
        listed = "; ".join(_described(each, system) for each in own)
        said.append(
            f"Stress is above yield in {material}: {listed}. The elastic stresses assume that nothing yields, so they "
            "do not hold under these forces."
        )
    return said


def _described(found: Overstress, system: System) -> str:
    # Four figures would show a stress that is barely above its limit as equal to it.
    digits = 4 if abs(found.stress) > 1.001 * found.limit else 7
    stress = format_quantity(abs(found.stress), STRESS, system, digits, trim=True)
    limit = format_quantity(found.limit, STRESS, system, digits, trim=True)
    meaning = MEANINGS[found.kind]
    return (
        f"{meaning[0].lower()}{meaning[1:]} of {stress} at {show_point(found.at, system, 4)} "
        f"exceeds {limit_name(found.kind)} = {limit}"
    )
