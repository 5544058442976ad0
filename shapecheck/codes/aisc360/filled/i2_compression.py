"""Section I2.2b: the stiffness and the compressive strength of a filled tube."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from shapecheck.calc import DOES_NOT_APPLY, Term, cases, least, otherwise, pi, provision, step, when
from shapecheck.codes.aisc360.filled.i1_classes import Wall
from shapecheck.codes.aisc360.filled.tube import FilledTube
from shapecheck.codes.aisc360.lengths import is_braced
from shapecheck.codes.aisc360.member import E, Factors
from shapecheck.units import FORCE

COMPRESSION = Factors("I2.1b", "c,comp", 0.75, 2.00, "composite compression")
_BUCKLING = "I2.2b", "Flexural buckling of the filled tube"


def wall_buckling_stress(tube: FilledTube, wall: Wall, tag: str) -> Term:
    """Of a slender wall, which the fill lets buckle only outward."""
    symbol = f"{tube.code('F_n')},{tag}"
    if tube.is_round:
        return step(symbol, 0.72 * tube.Fy / (wall.lam * tube.Fy / E) ** 0.2, "I2-11", "local buckling")
    return step(symbol, 9 * E / wall.lam**2, "I2-10", "local buckling")


@provision("I2.2b", "Strength of the filled section")
def section_strength(tube: FilledTube, wall: Wall) -> Term:
    Fy = tube.Fy
    fc = tube.fc
    As = tube.As
    Ac = tube.Ac
    Pp = step("P_p", Fy * As + tube.C2 * fc * Ac, "I2-9b", "plastic strength")

    def noncompact() -> Term:
        Py = step("P_y", Fy * As + 0.7 * fc * Ac, "I2-9d")
        return Pp - (Pp - Py) * ((wall.lam - wall.lam_p) / (wall.lam_r - wall.lam_p)) ** 2

    return cases(
        "P_no",
        when(wall.is_compact, Pp, "I2-9a"),
        when(wall.is_not_slender, noncompact, "I2-9c"),
        otherwise(lambda: wall_buckling_stress(tube, wall, "a") * As + 0.7 * fc * Ac, "I2-9e"),
    )


@provision("I2.2b", "Effective stiffness")
def effective_stiffness(tube: FilledTube) -> dict[str, Term]:
    """By axis."""
    Ac = tube.Ac
    Ic = {axis: tube.concrete_inertia(axis) for axis in "xy"}
    Ec = tube.Ec
    C3 = step("C_3", least(0.45 + 3 * (tube.As / (tube.As + Ac)), 0.9), "I2-13")
    return {axis: step(f"EI_eff,{axis}", E * tube.Is[axis] + C3 * Ec * Ic[axis], "I2-12") for axis in "xy"}


@provision(*_BUCKLING)
def buckling_load(tube: FilledTube, EI_eff: Mapping[str, Term], Lc: Mapping[str, Term]) -> Term:
    def about(axis: str) -> Term:
        braced = f"braced along the whole length against buckling about {axis}"
        return cases(
            f"P_e{axis},comp",
            when(is_braced(Lc[axis]), DOES_NOT_APPLY, note=braced),
            otherwise(pi**2 * EI_eff[axis] / Lc[axis] ** 2, tube.code("I2-4"), f"elastic buckling about {axis}"),
            kind=FORCE,
        )

    lowest = least(about("x"), about("y"))
    return cases(
        "P_e",
        when(np.isinf(lowest.value), lowest, note="the member cannot buckle as a whole"),
        otherwise(lowest, note="the lower governs"),
        kind=FORCE,
    )


@provision(*_BUCKLING)
def compressive_strength(Pno: Term, Pe: Term) -> Term:
    squash_ratio = Pno / Pe
    return cases(
        "P_n,comp",
        when(np.isinf(Pe.value), Pno, "I2-2", "no mode of buckling is free"),
        when(squash_ratio <= 2.25, lambda: Pno * 0.658**squash_ratio, "I2-2", "inelastic buckling"),
        when(squash_ratio > 2.25, lambda: 0.877 * Pe, "I2-3", "elastic buckling"),
        kind=FORCE,
    )
