"""Section H3.3: the stresses in an open shape whose twist a beam analysis has found, after AISC Design Guide 9.

Forces are magnitudes, and each stress is its greatest in the flange or web, so that adding them is on the safe side.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Term, Values, cases, given, greatest, least, pi, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360.member import E, Factors, G, Member, once, total
from shapecheck.units import BIMOMENT, FORCE, MOMENT, RATIO

TORSION = Factors("H3.3", "T", 0.90, 1.67, "torsion")
NORMAL = ("H3.3", "Normal stress from bending and warping")
SHEAR = ("H3.3", "Shear stress from bending and torsion")
AVAILABLE = ("H3.3", "Available strength, torsion")
BUCKLING = ("H3.3", "Torsion with lateral-torsional buckling")
_ALWAYS: Mask = np.array(True)


class Element(NamedTuple):
    """A flange or a web, with its greatest statical moments: for Vy, for Vx and for warping."""

    name: str
    t: Term
    Q: Term
    Qy: Term | None
    Sw: Term | None


class OpenSection(NamedTuple):
    Ag: Term
    Ix: Term
    Iy: Term
    Sx: Term
    Sy: Term
    J: Term
    Cw: Term
    Wno: Term
    walls: tuple[Element, ...]
    buckling: tuple[Term, Term]  # the Iy and Cw for lateral-torsional buckling


class PlainSection(NamedTuple):
    """A tee, angle or bar, whose walls meet at one point and so hardly warp."""

    J: Term
    t: Term  # the thickest wall
    Avy: Term
    Avx: Term


_FORCES = {
    "Mx": ("M_x", MOMENT, "Moment about x at this section"),
    "My": ("M_y", MOMENT, "Moment about y at this section"),
    "B": ("B", BIMOMENT, "Bimoment at this section"),
    "Vy": ("V_y", FORCE, "Shear along y at this section"),
    "Vx": ("V_x", FORCE, "Shear along x at this section"),
    "Ts": ("T_s", MOMENT, "Pure (St Venant) torque at this section"),
    "Tw": ("T_w", MOMENT, "Warping torque at this section"),
}


def at_a_section(forces: Mapping[str, Values], *names: str) -> list[Term]:
    """The magnitudes of the named forces, as terms. One that is absent is zero."""
    terms = []
    for name in names:
        symbol, kind, meaning = _FORCES[name]
        terms.append(given(symbol, np.abs(forces.get(name, 0.0)), kind, meaning))
    return terms


@provision(*AVAILABLE)
def stress_ratio(required: Term, available: Term) -> Term:
    return step("ratio", required / available, note="required over available")


def warping_length(s: OpenSection) -> Term:
    return step("a_t", sqrt(E * s.Cw / (G * s.J)), note="length over which warping dies away")


def _acts(force: Term) -> Mask:
    return force.value > 0


@provision(*NORMAL)
def warping_stress(s: OpenSection, B: Term) -> Term:
    return step("sigma_w", B * s.Wno / s.Cw, note="warping, at the flange tip")


@provision(*NORMAL)
def normal_stress(s: OpenSection, P: Term, Mx: Term, My: Term, B: Term) -> Term:
    parts = [
        (_acts(P), step("sigma_a", P / s.Ag, note="axial")),
        (_acts(Mx), step("sigma_bx", Mx / s.Sx, note="bending about x")),
        (_acts(My), step("sigma_by", My / s.Sy, note="bending about y")),
    ]
    return step("f_n", total([*parts, (_ALWAYS, warping_stress(s, B))]), note="greatest normal stress")


@provision(*AVAILABLE)
def available_normal_stress(m: Member, s: OpenSection, Mcx: Term | None, bent: Mask) -> Term:
    """Yielding, or buckling at the stress that the segment's flexural strength stands for."""
    yielding = _yielding(m)
    if Mcx is None:
        return yielding
    buckling = step("F_c,cr", Mcx / s.Sx, "H3-9", "available buckling stress")
    return step("F_cn", pick(bent, least(yielding, buckling), yielding), note="the lower limit state governs")


@once
@provision(*AVAILABLE)
def _yielding(m: Member) -> Term:
    return m.available("F_c,y", step("F_n", m.Fy, "H3-7", "yielding under normal stress"), TORSION)


@provision(*SHEAR)
def shear_stress(s: OpenSection, Vy: Term, Vx: Term, Ts: Term, Tw: Term) -> Term:
    """`Ts` and `Tw` are the St Venant and the warping torque."""
    return step("f_v", greatest(*wall_stresses(s, Vy, Vx, Ts, Tw)), note="greatest shear stress")


def wall_stresses(s: OpenSection, Vy: Term, Vx: Term, Ts: Term, Tw: Term) -> list[Term]:
    sums = []
    for name, t, Q, Qy, Sw in s.walls:
        tag = name[0]
        parts = [(_ALWAYS, step(f"tau_t,{tag}", Ts * t / s.J, note=f"St Venant, {name}"))]
        if Sw is not None:
            parts.append((_ALWAYS, step(f"tau_w,{tag}", Tw * Sw / (s.Cw * t), note=f"warping, {name}")))
        parts.append((_acts(Vy), step(f"tau_bx,{tag}", Vy * Q / (s.Ix * t), note=f"bending about x, {name}")))
        if Qy is not None:
            parts.append((_acts(Vx), step(f"tau_by,{tag}", Vx * Qy / (s.Iy * t), note=f"bending about y, {name}")))
        sums.append(total(parts))
    return sums


@provision(*SHEAR)
def plain_shear_stress(s: PlainSection, Vy: Term, Vx: Term, T: Term) -> Term:
    parts = [
        (_ALWAYS, step("tau_t", T * s.t / s.J, note="St Venant")),
        (_acts(Vy), step("tau_bx", 1.5 * Vy / s.Avy, note="bending about x")),
        (_acts(Vx), step("tau_by", 1.5 * Vx / s.Avx, note="bending about y")),
    ]
    return step("f_v", total(parts), note="greatest shear stress")


@provision(*AVAILABLE)
def available_shear_stress(m: Member) -> Term:
    return m.available("F_cv", step("F_nv", 0.6 * m.Fy, "H3-8", "shear yielding"), TORSION)


@provision(*BUCKLING)
def buckling_interaction(
    m: Member, s: OpenSection, Lb: Term, Mx: Term, Mcx: Term, My: Term, B: Term, theta: Term, axial: Term | None
) -> Term:
    """Each stress over its own limit, with those that bend the flanges sideways amplified as buckling nears.

    The forces are a segment's peaks, and `axial` is Pr/Pc. NaN where the segment is past its elastic buckling load.
    """
    Iy, Cw = s.buckling
    unbraced = Lb.value > 0
    compressed = m.positive("P")
    yielding = _yielding(m)
    limit = available_normal_stress(m, s, Mcx, _acts(Mx))
    elastic = m.input("Cb", 1) * pi / Lb * sqrt(E * Iy * G * s.J + (pi * E / Lb) ** 2 * Iy * Cw)
    with provision(*AVAILABLE):
        Mce = m.available("M_c,e", step("M_cr,e", elastic, note="elastic buckling moment", kind=MOMENT), TORSION)
    by_moment = cases(
        "A_M", when(~unbraced, 1), when(Mx < Mce, 1 / (1 - Mx / Mce)), note="amplification by the moment", kind=RATIO
    )
    sigma_w = step("sigma_w,s", B * s.Wno / s.Cw, note="warping, the segment's greatest")
    sigma_w = pick(unbraced, _with_tilt(s, Lb, Mx, Mce, theta, sigma_w), sigma_w)
    if compressed.any():
        Lcy = m.input("Lcy")
        load = m.alpha * m.force("P")
        Pey = step("P_ey", pi**2 * E * s.Iy / Lcy**2)
        by_force = cases("A_P", when(load < Pey, 1 / (1 - load / Pey)), note="amplification by the force", kind=RATIO)
        sigma_w = pick(compressed & (Lcy.value > 0), by_force * sigma_w, sigma_w)
    sideways = total([(_acts(My), step("sigma_by,s", My / s.Sy, note="bending about y")), (_ALWAYS, sigma_w)])
    bending = step("sigma_bx,s", Mx / s.Sx, note="bending about x")
    parts = [(_acts(Mx), bending / limit), (_ALWAYS, by_moment * sideways / yielding)]
    return step("ratio", total(parts if axial is None else [(m.has("P"), axial), *parts]), note="after Design Guide 9")


def _with_tilt(s: OpenSection, Lb: Term, Mx: Term, Mce: Term, theta: Term, sigma_w: Term) -> Term:
    """Twist turns part of Mx into a moment about y. To the second order the two stresses are (σw + σθ)/(1 − r²),
    where r = Mx/Mce. Amplifying σw by 1/(1 − r) comes to that only if σθ = r·σw, and a channel's σθ is well above it.

    Braces take the part of the twist that is straight between them; its curvature bounds the rest.
    """
    between = step("theta_b", least(theta, sigma_w * Lb**2 / (8 * E * s.Wno)), note="twist between the braces")
    tilt = step("sigma_theta", Mx * between / s.Sy, note="from the moment, turned by the twist")
    return step("sigma_w,e", greatest(sigma_w, (sigma_w + tilt) / (1 + Mx / Mce)), note="warping and twist together")
