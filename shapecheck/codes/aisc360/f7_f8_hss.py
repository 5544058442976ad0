"""Sections F7 and F8: rectangular and round HSS in flexure."""

from __future__ import annotations

import math

from shapecheck.calc import DOES_NOT_APPLY, Mask, Term, cases, least, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360.b4_classification import Element, flat_widths, in_flexure, root, wall_slenderness
from shapecheck.codes.aisc360.f1_general import LTB, NO_LTB, bracing, note_default_Cb
from shapecheck.codes.aisc360.f4_f5_girders import NO_FLB, bending_strength_reduction
from shapecheck.codes.aisc360.member import E, Member, Nominal, once
from shapecheck.units import MOMENT, SPAN


def rectangular(m: Member, rows: Mask, axis: str) -> Nominal:
    """The walls change roles with the axis."""
    s = m.s
    t = m.s.tdes
    h, b = flat_widths(m) if axis == "x" else reversed(flat_widths(m))
    depth, width = (s.Ht, s.B) if axis == "x" else (s.B, s.Ht)
    flange = in_flexure("flange", f"f{axis}", b / t, 1.12 * root(m), 1.40 * root(m), 17)
    web = in_flexure("web", f"w{axis}", h / t, 2.42 * root(m), 5.70 * root(m), 19)
    with provision("F7.1", "Yielding"):
        Mp = step(f"M_p{axis}", m.Fy * s[f"Z{axis}"], "F7-1", "plastic moment")
    local = _flange_local_buckling(m, axis, flange, Mp, b, depth)
    of_web = _web_local_buckling(m, rows, axis, flange, web, Mp, h / b)
    lateral = lateral_torsional_buckling(m, rows, axis, Mp, (depth > width).value)
    return Nominal(least(Mp, local, of_web, lateral), (flange.lam, web.lam))


@provision("F7.2", "Flange local buckling")
def _flange_local_buckling(m: Member, axis: str, flange: Element, Mp: Term, b: Term, depth: Term) -> Term:
    s = m.s
    Fy = m.Fy
    t = m.s.tdes
    S = m.s[f"S{axis}"]

    def noncompact() -> Term:
        if m.code.is_2016:
            return least(Mp - (Mp - Fy * S) * (3.57 * flange.lam * sqrt(Fy / E) - 4.0), Mp)
        return flange.between(Mp, Fy * S)

    def slender() -> Term:
        be = step(f"b_e{axis}", least(1.92 * t * root(m) * (1 - 0.38 / flange.lam * root(m)), b), "F7-4")
        lost = step(f"A_lost,{axis}", (b - be) * t, note="ineffective area of the compression flange")
        arm = (depth - t) / 2
        e = step(f"e_{axis}", lost * arm / (s.Ag - lost), note="shift of the neutral axis")
        Ie = step(f"I_e{axis}", s[f"I{axis}"] - lost * arm**2 - lost * t**2 / 12 - (s.Ag - lost) * e**2)
        return Fy * step(f"S_e{axis}", Ie / (depth / 2 + e), note="effective section modulus")

    return cases(
        f"M_n{axis},FLB",
        when(flange.is_compact, DOES_NOT_APPLY, note=NO_FLB),
        when(flange.is_not_slender, noncompact, "F7-2"),
        otherwise(slender, "F7-3"),
        kind=MOMENT,
    )


@provision("F7.3", "Web local buckling")
def _web_local_buckling(m: Member, rows: Mask, axis: str, flange: Element, web: Element, Mp: Term, h_b: Term) -> Term:
    Fy = m.Fy
    S = m.s[f"S{axis}"]

    def noncompact() -> Term:
        if m.code.is_2016:
            return least(Mp - (Mp - Fy * S) * (0.305 * web.lam * sqrt(Fy / E) - 0.738), Mp)
        return web.between(Mp, Fy * S)

    def slender() -> Term:
        aw = step(f"a_w{axis}", least(2 * h_b, 10))
        Rpg = bending_strength_reduction(f"R_pg{axis}", aw, web.lam, root(m))
        yielding = step(f"M_n{axis},CFY", Rpg * Fy * S, "F7-7", "slender web")
        if m.code.is_2016:
            Fcr = step(f"F_cr{axis}", 0.9 * E * 4.0 / flange.lam**2, "F7-9", "with kc = 4.0")
            return least(yielding, step(f"M_n{axis},CFB", Rpg * Fcr * S, "F7-8", "slender web"))
        both = ~web.is_not_slender.value & ~flange.is_not_slender.value
        m.leave_unchecked(
            rows & both, f"Flexure about {axis} is not checked: F7 does not cover slender webs with slender flanges."
        )
        return pick(both, math.nan * yielding, yielding)

    return cases(
        f"M_n{axis},WLB",
        when(web.is_compact, DOES_NOT_APPLY, note="web local buckling does not apply"),
        when(web.is_not_slender, noncompact, "F7-6"),
        otherwise(slender),
        kind=MOMENT,
    )


@provision("F7.4", LTB)
def lateral_torsional_buckling(m: Member, rows: Mask, axis: str, Mp: Term, is_major: Mask) -> Term:
    symbol = f"M_n{axis},LTB"
    stable = when(~is_major, DOES_NOT_APPLY, note=f"{NO_LTB} to a square section or about the minor axis")
    if not is_major.any():
        return cases(symbol, stable, kind=MOMENT)
    s = m.s
    Fy = m.Fy
    S = m.s[f"S{axis}"]
    r = m.s.ry if axis == "x" else m.s.rx
    Lb, Cb = bracing(m, rows & is_major, axis)
    stiffness = sqrt(s.J * s.Ag)
    Lp = step("L_p", 0.13 * E * r * stiffness / Mp, m.code("F7-10"), kind=SPAN)
    Lr = step("L_r", 2 * E * r * stiffness / (0.7 * Fy * S), m.code("F7-11"), kind=SPAN)
    Mn = cases(
        symbol,
        stable,
        when(Lb <= Lp, DOES_NOT_APPLY, note=NO_LTB),
        when(
            Lb <= Lr, least(Cb * (Mp - (Mp - 0.7 * Fy * S) * ((Lb - Lp) / (Lr - Lp))), Mp), m.code("F7-8"), "inelastic"
        ),
        otherwise(least(2 * E * Cb * stiffness / (Lb / r), Mp), m.code("F7-9"), "elastic"),
    )
    if axis == "x":
        note_default_Cb(m, rows, Mn)
    return Mn


@once
def _wall(m: Member) -> Element:
    return in_flexure("wall", "D", wall_slenderness(m), 0.07 * E / m.Fy, 0.31 * E / m.Fy, 20)


def circular(m: Member, rows: Mask, axis: str) -> Nominal:
    Fy = m.Fy
    S = m.s[f"S{axis}"]
    wall = _wall(m)
    covered = wall.lam < 0.45 * E / Fy
    m.leave_unchecked(
        rows & (wall.lam >= 0.45 * E / Fy).value, "Flexure is not checked: F8 stops at a D/t of 0.45E/Fy."
    )
    with provision("F8.1", "Yielding"):
        Mp = step(f"M_p{axis}", Fy * m.s[f"Z{axis}"], "F8-1", "plastic moment")
    with provision("F8.2", "Local buckling"):
        local = cases(
            f"M_n{axis},LB",
            when(wall.is_compact, DOES_NOT_APPLY, note="local buckling does not apply"),
            when(wall.is_not_slender, lambda: (0.021 * E / wall.lam + Fy) * S, "F8-2"),
            when(covered, lambda: step("F_cr,LB", 0.33 * E / wall.lam, "F8-4") * S, "F8-3"),
            kind=MOMENT,
        )
    return Nominal(least(Mp, local), (wall.lam,))
