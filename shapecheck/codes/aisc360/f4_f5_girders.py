"""Sections F4 and F5: major-axis bending of I-shapes with unequal flanges, or with noncompact or slender webs."""

from __future__ import annotations

from dataclasses import dataclass

from shapecheck.calc import (
    DOES_NOT_APPLY,
    Mask,
    Term,
    cases,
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
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import Element, flange_coefficient, root, web_depth
from shapecheck.codes.aisc360.e_compression import flange_distance
from shapecheck.codes.aisc360.f1_general import LTB, NO_LTB, note_default_Cb
from shapecheck.codes.aisc360.member import E, Member, once
from shapecheck.units import INERTIA, LENGTH, MOMENT, SPAN

FLB = "Compression flange local buckling"
NO_FLB = "flange local buckling does not apply"
NO_TFY = "tension flange yielding does not apply"


@dataclass(frozen=True)
class Girder:
    """An I-shape seen from its compression flange."""

    bfc: Term
    tfc: Term
    bft: Term
    tft: Term
    Sxc: Term
    Sxt: Term
    hc: Term

    @property
    def tension_flange_area(self) -> Term:
        return self.bft * self.tft


@once
@provision("B4.1", "The flanges in compression and in tension")
def girder(m: Member) -> Girder:
    s = m.s
    if m.family != families.UNEQUAL_I:
        return Girder(s.bf, s.tf, s.bf, s.tf, s.Sx, s.Sx, web_depth(m))
    hogging = m.negative("Mx")

    def by_sign(symbol: str, if_sagging: Term, if_hogging: Term) -> Term:
        return step(symbol, pick(hogging, if_hogging, if_sagging))

    bfc = cases(
        "b_fc",
        when(hogging, s.bf_bottom, note="the bottom flange is in compression"),
        otherwise(s.bf_top, note="the top flange is in compression"),
    )
    tfc = by_sign("t_fc", s.tf_top, s.tf_bottom)
    bft = by_sign("b_ft", s.bf_bottom, s.bf_top)
    tft = by_sign("t_ft", s.tf_bottom, s.tf_top)
    Sxc = by_sign("S_xc", s.Sx_top, s.Sx_bottom)
    Sxt = by_sign("S_xt", s.Sx_bottom, s.Sx_top)
    depth = greatest(2 * (pick(hogging, s.d - s.y, s.y) - tfc), 0)
    hc = step("h_c", depth, note="twice the depth of web in elastic compression", kind=LENGTH)
    return Girder(bfc, tfc, bft, tft, Sxc, Sxt, hc)


@once
@provision("F4.2", "Properties of the compression flange")
def flange_inertia_share(m: Member) -> Term:
    g = girder(m)
    return step("I_yc", g.tfc * g.bfc**3 / 12, note="compression flange, about y") / m.s.Iy


@once
@provision("F4.2", "Properties of the compression flange")
def web_to_flange_area(m: Member) -> Term:
    g = girder(m)
    return step("a_w", g.hc * m.s.tw / (g.bfc * g.tfc), "F4-12")


@once
@provision("F4.2", "Properties of the compression flange")
def flange_stress(m: Member) -> Term:
    """FL of a web that is not slender."""
    g = girder(m)
    Fy = m.Fy
    if m.family != families.UNEQUAL_I:
        return step("F_L", 0.7 * Fy, "F4-6a")
    return cases(
        "F_L",
        when(g.Sxt / g.Sxc >= 0.7, 0.7 * Fy, "F4-6a"),
        otherwise(greatest(Fy * g.Sxt / g.Sxc, 0.5 * Fy), "F4-6b"),
    )


def _radius_and_limit(m: Member, aw: Term) -> tuple[Term, Term]:
    rt = step("r_t", girder(m).bfc / sqrt(12 * (1 + aw / 6)), "F4-11")
    return rt, step("L_p", 1.1 * rt * root(m), "F4-7", kind=SPAN)


def _plastification(m: Member, symbol: str, web: Element, Mp: Term, My: Term, equations: tuple[str, str, str]) -> Term:
    compact, noncompact, small_flange = equations
    shape_factor = Mp / My
    reduced = shape_factor - (shape_factor - 1) * ((web.lam - web.lam_p) / (web.lam_r - web.lam_p))
    return cases(
        symbol,
        when(flange_inertia_share(m) <= 0.23, 1, small_flange),
        when(web.is_compact, shape_factor, compact),
        otherwise(least(reduced, shape_factor), noncompact),
        note="web plastification factor",
    )


def web_not_slender(m: Member, rows: Mask, flange: Element, web: Element, Lb: Term, Cb: Term) -> Term:
    """Section F4."""
    s = m.s
    g = girder(m)
    Fy = m.Fy
    FL = flange_stress(m)
    share = flange_inertia_share(m)
    aw = web_to_flange_area(m)
    with provision("F4.1", "Compression flange yielding"):
        Mp = step("M_px", least(Fy * s.Zx, 1.6 * Fy * s.Sx), note="plastic moment")
        Myc = step("M_yc", Fy * g.Sxc, "F4-4")
        Rpc = _plastification(m, "R_pc", web, Mp, Myc, ("F4-9a", "F4-9b", "F4-10"))
        yielding = step("M_nx,CFY", Rpc * Myc, "F4-1")

    with provision("F4.2", LTB):
        rt, Lp = _radius_and_limit(m, aw)
        # The Specification drops J from Fcr only; dropping it from Lr too makes the branches meet.
        small = share <= 0.23
        J = pick(small.value, lambda: cases("J_0", when(small, 0), note="J is taken as zero", kind=INERTIA), s.J)
        j = J / (g.Sxc * flange_distance(m))
        Lr = step("L_r", 1.95 * rt * (E / FL) * sqrt(j + sqrt(j**2 + 6.76 * (FL / E) ** 2)), "F4-8", kind=SPAN)
        Fcr = step("F_cr,LTB", Cb * pi**2 * E / (Lb / rt) ** 2 * sqrt(1 + 0.078 * j * (Lb / rt) ** 2), "F4-5")
        inelastic = Cb * (Rpc * Myc - (Rpc * Myc - FL * g.Sxc) * ((Lb - Lp) / (Lr - Lp)))
        lateral = cases(
            "M_nx,LTB",
            when(Lb <= Lp, DOES_NOT_APPLY, note=NO_LTB),
            when(Lb <= Lr, least(inelastic, Rpc * Myc), "F4-2", "inelastic"),
            otherwise(least(Fcr * g.Sxc, Rpc * Myc), "F4-3", "elastic"),
        )
    note_default_Cb(m, rows, lateral)

    with provision("F4.3", FLB):
        local = cases(
            "M_nx,FLB",
            when(flange.is_compact, DOES_NOT_APPLY, note=NO_FLB),
            when(flange.is_not_slender, flange.between(Rpc * Myc, FL * g.Sxc), "F4-13"),
            otherwise(0.9 * E * flange_coefficient(m) * g.Sxc / flange.lam**2, "F4-14"),
        )
    if m.family != families.UNEQUAL_I:
        return least(yielding, lateral, local)

    with provision("F4.4", "Tension flange yielding"):
        Myt = step("M_yt", Fy * g.Sxt)
        Rpt = _plastification(m, "R_pt", web, Mp, Myt, ("F4-16a", "F4-16b", "F4-17"))
        tension = cases("M_nx,TFY", when(g.Sxt >= g.Sxc, DOES_NOT_APPLY, note=NO_TFY), otherwise(Rpt * Myt, "F4-15"))
    return least(yielding, lateral, local, tension)


def bending_strength_reduction(symbol: str, aw: Term, lam_w: Term, root: Term) -> Term:
    return step(symbol, least(1 - aw / (1200 + 300 * aw) * (lam_w - 5.7 * root), 1), "F5-6")


def slender_web(m: Member, rows: Mask, flange: Element, web: Element, Lb: Term, Cb: Term) -> Term:
    """Section F5."""
    g = girder(m)
    Fy = m.Fy
    aw = web_to_flange_area(m)
    with provision("F5.1", "Compression flange yielding"):
        Rpg = bending_strength_reduction("R_pg", pick(aw.value > 10, 10, aw), web.lam, root(m))
        yielding = step("M_nx,CFY", Rpg * Fy * g.Sxc, "F5-1")

    with provision("F5.2", LTB):
        rt, Lp = _radius_and_limit(m, aw)
        Lr = step("L_r", pi * rt * sqrt(E / (0.7 * Fy)), "F5-5", kind=SPAN)
        Fcr = cases(
            "F_cr,LTB",
            when(
                (Lb > Lp) & (Lb <= Lr), least(Cb * (Fy - 0.3 * Fy * ((Lb - Lp) / (Lr - Lp))), Fy), "F5-3", "inelastic"
            ),
            otherwise(least(Cb * pi**2 * E / (Lb / rt) ** 2, Fy), "F5-4", "elastic"),
        )
        lateral = cases("M_nx,LTB", when(Lb <= Lp, DOES_NOT_APPLY, note=NO_LTB), otherwise(Rpg * Fcr * g.Sxc, "F5-2"))
    note_default_Cb(m, rows, lateral)

    with provision("F5.3", FLB):
        share = (flange.lam - flange.lam_p) / (flange.lam_r - flange.lam_p)
        Fcr = cases(
            "F_cr,FLB",
            when(flange.is_not_slender, Fy - 0.3 * Fy * share, "F5-8"),
            otherwise(0.9 * E * flange_coefficient(m) / flange.lam**2, "F5-9"),
        )
        local = cases(
            "M_nx,FLB", when(flange.is_compact, DOES_NOT_APPLY, note=NO_FLB), otherwise(Rpg * Fcr * g.Sxc, "F5-7")
        )
    if m.family != families.UNEQUAL_I:
        return least(yielding, lateral, local)

    with provision("F5.4", "Tension flange yielding"):
        tension = cases(
            "M_nx,TFY", when(g.Sxt >= g.Sxc, DOES_NOT_APPLY, note=NO_TFY), otherwise(Fy * g.Sxt, "F5-10"), kind=MOMENT
        )
    return least(yielding, lateral, local, tension)
