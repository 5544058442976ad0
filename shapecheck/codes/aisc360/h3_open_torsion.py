"""Section H3.3: the stresses in an open shape whose twist a beam analysis has found, after AISC Design Guide 9.

Forces are magnitudes, and each stress is its greatest in the flange or web, so that adding them is on the safe side.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Term, Values, cases, given, greatest, least, pick, provision, sqrt, step, when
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


class SegmentPeaks(NamedTuple):
    """The greatest of each in an unbraced segment, to the first order."""

    Lb: Term
    Mx: Term
    My: Term
    B: Term
    theta: Term


class Nearness(NamedTuple):
    """The elastic ratios of the buckling analysis, under a segment's loading. At 1 the beam buckles."""

    r: Term
    by_Mx: Term  # with no other force, and the loads at the shear center


@provision(*BUCKLING)
def buckling_interaction(
    m: Member, s: OpenSection, peaks: SegmentPeaks, nearness: Nearness, Mcx: Term, axial: Term | None
) -> Term:
    """Each stress over its own limit, with those that bend the flanges sideways amplified as buckling nears.

    `axial` is Pr/Pc. NaN where the beam is past its elastic buckling load.
    """
    r = nearness.r
    amplification = cases("A_cr", when(r < 1, 1 / (1 - r)), note="amplification", kind=RATIO)
    sigma_w = step("sigma_w,s", peaks.B * s.Wno / s.Cw, note="warping, the segment's greatest")
    sigma_w = pick(peaks.Lb.value > 0, _with_tilt(s, peaks, nearness, sigma_w), sigma_w)
    about_y = step("sigma_by,s", peaks.My / s.Sy, note="bending about y")
    sideways = total([(_acts(peaks.My), about_y), (_ALWAYS, sigma_w)])
    bending = step("sigma_bx,s", peaks.Mx / s.Sx, note="bending about x")
    limit = available_normal_stress(m, s, Mcx, _acts(peaks.Mx))
    parts = [(_acts(peaks.Mx), bending / limit), (_ALWAYS, amplification * sideways / _yielding(m))]
    every = total(parts if axial is None else [(m.has("P"), axial), *parts])
    return step("ratio", every, note="by second-order elastic theory")


def _with_tilt(s: OpenSection, peaks: SegmentPeaks, nearness: Nearness, sigma_w: Term) -> Term:
    """Twist turns part of Mx into a moment about y, and that adds to the twist.

    In one mode the two stresses together are amplified by 1/((1 − r)(1 + r′)), where r·r′ is the square of the ratio
    under Mx alone. So r′ = r for load at the shear center, and less for load on top or with compression. Braces take
    the part of the twist that is straight between them, and its curvature bounds the rest.
    """
    curved = sigma_w * peaks.Lb**2 / (8 * E * s.Wno)
    between = step("theta_b", least(peaks.theta, curved), note="twist between the braces")
    tilt = step("sigma_theta", peaks.Mx * between / s.Sy, note="from the moment, turned by the twist")
    r, by_Mx = nearness
    relief = pick(r.value <= by_Mx.value, r, lambda: by_Mx**2 / r)
    together = (sigma_w + tilt) / (1 + relief)
    return step("sigma_w,e", greatest(sigma_w, together), note="warping and twist together")
