"""Chapter E: which modes of buckling each family has, and the strength that the lowest of them leaves."""

from __future__ import annotations

from functools import cache

import numpy as np

from shapecheck.calc import Mask, Term, cases, given, greatest, least, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families, lengths
from shapecheck.codes.aisc360.b4_classification import wall_slenderness
from shapecheck.codes.aisc360.batch import ANALYSED, CRITICAL_LOAD, OFFSET_BY_ANALYSIS, ByRow
from shapecheck.codes.aisc360.e3_e4_buckling import (
    FLEXURAL,
    FLEXURAL_TORSIONAL,
    TORSIONAL,
    buckling_about_braces,
    flexural_buckling,
    nominal_stress,
    singly_symmetric,
    slenderness,
    torsional_buckling,
    twisting_stress,
)
from shapecheck.codes.aisc360.e6_built_up import modified_slenderness
from shapecheck.codes.aisc360.e7_slender_elements import SLENDER, classification, effective_area
from shapecheck.codes.aisc360.member import NONE, E, Factors, Member, Nominal, once, only_in
from shapecheck.units import FORCE, RATIO, STRESS

COMPRESSION = Factors("E1", "c", 0.90, 1.67, "compression")


def compressive_strength(m: Member, rows: Mask) -> Nominal:
    """Of every family but single angles."""
    lengths.effective(m, "x", rows)
    lengths.effective(m, "y", rows)
    _, shown = classification(m)
    if m.family == families.ROUND_HSS:
        too_thin = (wall_slenderness(m) >= 0.45 * E / m.Fy).value
        m.leave_unchecked(rows & too_thin, "Compression is not checked: E7 stops at a D/t of 0.45E/Fy.")
    (Lcx_r, Fex) = about_x(m)
    (Lcy_r, Fey) = about_y(m)
    governing = greatest(Lcx_r, Lcy_r)

    if m.family in families.DOUBLY_SYMMETRIC:
        heading = TORSIONAL
        (Fe, twists) = _doubly_symmetric(m, rows, Fex, Fey)
    else:
        if m.family == families.DOUBLE_ANGLE:
            modified, widest = modified_slenderness(m, rows, Lcx_r, Lcy_r)
            Fey = flexural_buckling("F_ey", modified, "y")
            shown = (*shown, widest)
            governing = greatest(Lcx_r, modified)
        coupled, alone = (Fex, Fey) if m.family == families.CHANNEL else (Fey, Fex)
        ro, H = _polar_constants(m)
        Fez = twisting_stress(m.s, ro, lengths.torsional(m, rows))
        Fe_FT = singly_symmetric(coupled, Fez, H)
        # A braced mode drops out of E4-3, and the reader should see why.
        shown = (*shown, coupled, Fez)
        heading = FLEXURAL_TORSIONAL
        Fe = least(alone, Fe_FT)
        twists = (Fe_FT < alone).value & np.isfinite(Fez.value)
    if (by_analysis := m.gives(CRITICAL_LOAD)).any():
        Fe = pick(by_analysis, least(Fex, _by_analysis(m)), Fe)
        twists = twists & ~by_analysis
    advise_on_slenderness(m, rows, governing)
    braced = np.isinf(Fe.value)
    with provision("E3", "Nominal stress"):
        Fe = cases(
            "F_e",
            when(braced, Fe, note="the member cannot buckle as a whole"),
            otherwise(Fe, note="the lowest mode governs"),
            kind=STRESS,
        )
    return Nominal(strength_at(m, Fe, twists=twists, heading=heading), (*shown, *only_in(braced, Fe)))


@provision("E3", "Elastic buckling by analysis")
def _by_analysis(m: Member) -> Term:
    Pcr = given("P_cr", m.value(CRITICAL_LOAD), FORCE, "Buckling load out of plane, by analysis")
    return step("F_e,a", Pcr / m.s.Ag, note="sideways and in twist, with the braces as they are")


@once
def about_x(m: Member) -> tuple[Term, Term]:
    """The slenderness and the elastic stress."""
    Lc_r = slenderness(lengths.effective(m, "x", NONE), m.s.rx, "x")
    return Lc_r, flexural_buckling("F_ex", Lc_r, "x")


@once
def about_y(m: Member) -> tuple[Term, Term]:
    Lc_r = slenderness(lengths.effective(m, "y", NONE), m.s.ry, "y")
    return Lc_r, flexural_buckling("F_ey", Lc_r, "y")


def strength_at(
    m: Member, Fe: Term, tag: str = "", *, twists: Mask = NONE, heading: tuple[str, str] = TORSIONAL
) -> Term:
    """Pn by E3, by E4 in the rows where the lowest mode `twists`, or by E7."""
    with provision("E3", "Nominal stress"):
        Fn = nominal_stress(m.code("F_n") + tag, m.Fy, Fe)

    @cache
    def on_gross_area() -> Term:
        return Fn * m.s.Ag

    def gross(section: tuple[str, str], equation: str) -> Term:
        with provision(*section):
            return step(f"P_n{tag}", on_gross_area(), equation)

    @provision(*SLENDER)
    def reduced() -> Term:
        return step(f"P_n{tag}", Fn * effective_area(m, Fn, tag), "E7-1")

    slender, _ = classification(m)
    return pick(slender, reduced, lambda: pick(twists, lambda: gross(heading, "E4-1"), lambda: gross(FLEXURAL, "E3-1")))


def advise_on_slenderness(m: Member, rows: Mask, Lc_r: Term) -> None:
    m.warn(
        rows & (Lc_r.value > 200) & ~m.unloaded,
        ByRow(
            "slender in compression",
            lambda row: f"Lc/r = {m.quantity(Lc_r, row, RATIO)} is over the 200 that E2 suggests for compression.",
        ),
    )


def _doubly_symmetric(m: Member, rows: Mask, Fex: Term, Fey: Term) -> tuple[Term, Mask]:
    s = m.s
    flexural = least(Fex, Fey)
    is_typed = rows & m.gives("Lcz") & ~m.gives(ANALYSED)
    if m.family in families.CLOSED or m.family == families.ROD:
        m.assume(is_typed, f"Lcz has no effect: a {m.family} does not buckle in twist.")
        return flexural, NONE
    Lcy = lengths.effective(m, "y", NONE)
    Lcz = lengths.torsional(m, rows)
    xa = m.input("brace_offset_x", 0)
    ya = m.input("brace_offset_y", 0)
    offset = NONE if m.family == families.BAR else lengths.has_offset_braces(m)
    between_braces = (Lcz > Lcy).value if m.gives("Lcz").any() else NONE
    applies = between_braces | offset | (m.family == families.WELDED_I)
    m.assume(is_typed & ~applies, "Lcz has no effect: it is at most Lcy, so E4 does not apply.")
    if not (rows & applies).any():
        return flexural, NONE

    both = (xa.value > 0) & (ya.value > 0)
    m.leave_unchecked(rows & both, "Torsional buckling is not checked for braces offset along both axes at once.")
    m.assume(rows & between_braces & ~offset, "Braces that do not stop twist act at the shear center.")
    if m.code.is_2016:
        typed = offset & ~m.gives(OFFSET_BY_ANALYSIS)
        m.leave_unchecked(rows & typed, "Torsional buckling about offset braces is not checked: 360-16 has no rule.")
        offset = offset & ~typed
        m.assume(rows & offset, "360-16 leaves buckling about offset braces to analysis; E4-10 of 360-22 is used.")
    Fez = pick(
        offset,
        lambda: buckling_about_braces(s, flange_distance(m), Lcz, xa, ya),
        lambda: torsional_buckling(s, warping_constant(m), Lcz),
    )
    return pick(applies, least(Fex, Fey, Fez), flexural), applies & (Fez < flexural).value


@once
@provision("B4", "Section properties")
def flange_distance(m: Member) -> Term:
    return m.s.or_else("ho", lambda: m.s.d - m.s.tf)


@once
@provision("B4", "Section properties")
def warping_constant(m: Member) -> Term:
    if m.family == families.ROLLED_I:
        return m.s.or_else("Cw", lambda: m.s.Iy * flange_distance(m) ** 2 / 4)
    return m.s.Cw


@provision(*FLEXURAL_TORSIONAL)
def _polar_constants(m: Member) -> tuple[Term, Term]:
    s = m.s

    @cache
    def shear_center() -> Term:
        if m.family == families.UNEQUAL_I:
            return s.yo
        if m.family == families.CHANNEL:
            return step("x_o", s.x + s.eo, note="shear center from the centroid")
        return step("y_o", s.y - (s.tf if m.family == families.TEE else s.t) / 2, note="shear center from the centroid")

    ro = s.or_else("ro", lambda: sqrt(shear_center() ** 2 + (s.Ix + s.Iy) / s.Ag), "E4-9")
    return ro, s.or_else("H", lambda: 1 - shear_center() ** 2 / ro**2, "E4-8")
