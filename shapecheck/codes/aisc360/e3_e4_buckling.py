"""Sections E3 and E4: elastic buckling stresses, and the nominal stress that follows from them."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import (
    DOES_NOT_APPLY,
    Term,
    acos,
    cases,
    cos,
    greatest,
    least,
    otherwise,
    pi,
    pick,
    provision,
    sqrt,
    step,
    when,
)
from shapecheck.codes.aisc360.lengths import is_braced
from shapecheck.codes.aisc360.member import E, G
from shapecheck.codes.aisc360.properties import Section
from shapecheck.units import STRESS

FLEXURAL = "E3", "Flexural buckling"
TORSIONAL = "E4", "Torsional buckling"
FLEXURAL_TORSIONAL = "E4", "Flexural-torsional buckling"
_TWIST_IS_HELD = "twist is prevented along the whole length, so torsional buckling does not apply"


@provision(*FLEXURAL)
def slenderness(Lc: Term, r: Term, axis: str) -> Term:
    return step(f"L_c{axis}/r_{axis}", Lc / r, note=f"slenderness about {axis}")


@provision(*FLEXURAL)
def flexural_buckling(symbol: str, Lc_r: Term, about: str) -> Term:
    return cases(
        symbol,
        when(Lc_r.value < 1e-3, DOES_NOT_APPLY, note=f"braced along the whole length against buckling about {about}"),
        otherwise(pi**2 * E / Lc_r**2, "E3-4", f"elastic buckling about {about}"),
        kind=STRESS,
    )


def nominal_stress(symbol: str, Fy: Term, Fe: Term) -> Term:
    yield_ratio = Fy / Fe
    return cases(
        symbol,
        when(np.isinf(Fe.value), Fy, "E3-2", "no mode of buckling is free"),
        when(yield_ratio <= 2.25, lambda: 0.658**yield_ratio * Fy, "E3-2", "inelastic buckling"),
        otherwise(lambda: 0.877 * Fe, "E3-3", "elastic buckling"),
    )


@provision(*TORSIONAL)
def torsional_buckling(s: Section, Cw: Term, Lcz: Term) -> Term:
    """Of a doubly symmetric member, twisting about its shear center."""
    return cases(
        "F_ez",
        when(is_braced(Lcz), DOES_NOT_APPLY, note=_TWIST_IS_HELD),
        otherwise((pi**2 * E * Cw / Lcz**2 + G * s.J) / (s.Ix + s.Iy), "E4-2", "twisting about the shear center"),
        kind=STRESS,
    )


@provision(*TORSIONAL)
def buckling_about_braces(s: Section, ho: Term, Lcz: Term, xa: Term, ya: Term) -> Term:
    """Of a doubly symmetric I-shape whose lateral braces are offset along one axis."""
    ro = step("r_o", sqrt(s.rx**2 + s.ry**2 + ya**2 + xa**2), "E4-11")

    def stress(offset: Term) -> Term:
        return (pi**2 * E * s.Iy / Lcz**2 * (ho**2 / 4 + offset) + G * s.J) / (s.Ag * ro**2)

    return cases(
        "F_ez",
        when(is_braced(Lcz), DOES_NOT_APPLY, note=_TWIST_IS_HELD),
        when(ya.value > 0, lambda: stress(ya**2), "E4-10", "twisting about the minor-axis braces"),
        otherwise(lambda: stress(s.Ix / s.Iy * xa**2), "E4-12", "twisting about the major-axis braces"),
        kind=STRESS,
    )


@provision(*FLEXURAL_TORSIONAL)
def twisting_stress(s: Section, ro: Term, Lcz: Term) -> Term:
    return cases(
        "F_ez",
        when(is_braced(Lcz), DOES_NOT_APPLY, note=_TWIST_IS_HELD),
        otherwise((pi**2 * E * s.Cw / Lcz**2 + G * s.J) / (s.Ag * ro**2), "E4-7", "twist alone"),
        kind=STRESS,
    )


@provision(*FLEXURAL_TORSIONAL)
def singly_symmetric(Fey: Term, Fez: Term, H: Term) -> Term:
    """Fey is about the axis of symmetry."""
    return cases(
        "F_e,FT",
        when(np.isinf(Fez.value) & np.isinf(Fey.value), Fey, note="flexural-torsional buckling does not apply"),
        when(np.isinf(Fez.value), Fey, note="flexure alone"),
        when(np.isinf(Fey.value), Fez, note="twist alone"),
        otherwise((Fey + Fez) / (2 * H) * (1 - sqrt(1 - 4 * Fey * Fez * H / (Fey + Fez) ** 2)), "E4-3"),
        kind=STRESS,
    )


@provision(*FLEXURAL_TORSIONAL)
def unsymmetric(Fy: Term, Fex: Term, Fey: Term, Fez: Term, xo_ro: Term, yo_ro: Term) -> Term:
    """The lowest root of E4-4, about principal axes.

    In u = Fy/Fe the cubic is u³ − a u² + b u − c = 0, whose greatest root has a closed form and stays finite when a
    mode is braced.
    """
    ux, uy, uz = (
        step(f"u_{index}", pick(np.isinf(Fe.value), 0, Fy / Fe)) for index, Fe in enumerate((Fex, Fey, Fez), 1)
    )
    a = step("a_u", ux + uy + uz, note="with u = Fy/Fe, E4-4 is u³ − a u² + b u − c = 0")
    b = step("b_u", ux * uy + ux * uz * (1 - xo_ro**2) + uy * uz * (1 - yo_ro**2))
    c = step("c_u", ux * uy * uz * (1 - xo_ro**2 - yo_ro**2))
    p = step("p_u", sqrt(a**2 - 3 * b))
    angle = step("theta_u", acos(greatest(least((2 * a**3 - 9 * a * b + 27 * c) / (2 * p**3), 1), -1)), note="radians")
    return cases(
        "F_e,FT",
        when(a.value == 0, DOES_NOT_APPLY, note="braced along the whole length"),
        otherwise(3 * Fy / (a + 2 * p * cos(angle / 3)), "E4-4", "lowest root"),
        kind=STRESS,
    )
