"""I-shapes and channels in flexure: the choice among F2 to F5 for the major axis, and F6 for the minor one."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import DOES_NOT_APPLY, Mask, Term, cases, least, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import f2_f3_compact_web as compact_web
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import (
    IN_FLEXURE,
    Element,
    flange_coefficient,
    flange_slenderness,
    in_flexure,
    root,
    web_slenderness,
)
from shapecheck.codes.aisc360.f1_general import bracing, note_default_Cb, note_shear_center
from shapecheck.codes.aisc360.f4_f5_girders import NO_FLB, flange_stress, girder, slender_web, web_not_slender
from shapecheck.codes.aisc360.member import E, Member, Nominal, once
from shapecheck.units import MOMENT


@once
@provision(*IN_FLEXURE)
def elements(m: Member) -> tuple[Element, Element]:
    """The compression flange and the web."""
    if m.family not in families.WELDED:
        flange = in_flexure("flange", "f", flange_slenderness(m), 0.38 * root(m), root(m), 10)
        return flange, _symmetric_web(m)
    g = girder(m)
    web = _symmetric_web(m) if m.family == families.WELDED_I else _unsymmetric_web(m)
    FL = pick(web.is_not_slender.value, flange_stress(m), lambda: step("F_L", 0.7 * m.Fy, note="slender web"))
    noncompact = 0.95 * sqrt(flange_coefficient(m) * E / FL)
    return in_flexure("flange", "f", g.bfc / (2 * g.tfc), 0.38 * root(m), noncompact, 11), web


def _symmetric_web(m: Member) -> Element:
    return in_flexure("web", "w", web_slenderness(m), 3.76 * root(m), 5.70 * root(m), 15)


def _unsymmetric_web(m: Member) -> Element:
    s = m.s
    g = girder(m)
    noncompact = 5.70 * root(m)
    to_plastic_axis = pick(m.negative("Mx"), s.d - s.yp, s.yp)
    hp = step("h_p", 2 * (to_plastic_axis - g.tfc), note="twice the depth of web in compression at Mp")
    shape_factor = step("M_p/M_y", s.Zx / s.Sx)
    # With the plastic axis inside the compression flange, the whole web yields in tension.
    compact = pick(hp > 0, least(g.hc / hp * root(m) / (0.54 * shape_factor - 0.09) ** 2, noncompact), noncompact)
    return in_flexure("web", "w", g.hc / s.tw, compact, noncompact, 16)


def major_axis(m: Member, rows: Mask) -> Nominal:
    Lb, Cb = bracing(m, rows)
    flange, web = elements(m)
    by_F2_or_F3 = web.is_compact.value & (m.family != families.UNEQUAL_I)

    def with_compact_web() -> Term:
        Mp = compact_web.plastic_moment(m)
        lateral = compact_web.lateral_torsional_buckling(m, Lb, Cb)
        note_default_Cb(m, rows & by_F2_or_F3, lateral)
        return pick(
            flange.is_compact.value,
            lambda: least(Mp, lateral),
            lambda: least(Mp, lateral, compact_web.flange_local_buckling(m, flange)),
        )

    def as_girder() -> Term:
        stocky = web.is_not_slender.value
        return pick(
            stocky,
            lambda: web_not_slender(m, rows & ~by_F2_or_F3 & stocky, flange, web, Lb, Cb),
            lambda: slender_web(m, rows & ~stocky, flange, web, Lb, Cb),
        )

    if m.family == families.CHANNEL:
        Mn = _channel(m, rows, by_F2_or_F3 & flange.is_compact.value, with_compact_web())
    else:
        Mn = pick(by_F2_or_F3, with_compact_web, as_girder)
    if m.family == families.UNEQUAL_I:
        m.warn(
            rows & (m.value("Cb") > 1) & m.chooses("reverse_curvature"),
            "F1-1 does not hold for unequal flanges in reverse curvature; the given Cb must allow for that.",
        )
    return Nominal(Mn, (flange.lam, web.lam))


def _channel(m: Member, rows: Mask, compact: Mask, Mn: Term) -> Term:
    m.leave_unchecked(rows & ~compact, "Flexure about x is not checked: F2 covers only channels that are compact.")
    note_shear_center(m, rows)
    return pick(compact, Mn, lambda: step("M_nx", np.nan, kind=MOMENT))


def minor_axis(m: Member, rows: Mask) -> Nominal:
    Mp, local, lam = minor_axis_limit_states(m, rows)
    return Nominal(least(Mp, local), (lam,))


def minor_axis_limit_states(m: Member, rows: Mask) -> tuple[Term, Term, Term]:
    """Section F6: yielding, flange local buckling, and the flange's slenderness."""
    s = m.s
    Fy = m.Fy
    if m.family in (families.UNEQUAL_I, families.TEE, families.DOUBLE_ANGLE):
        note_shear_center(m, rows & ~m.unloaded)
    flange = in_flexure("flange", "fy", flange_slenderness(m), 0.38 * root(m), root(m), 13)
    with provision("F6.1", "Yielding"):
        Mp = step("M_py", least(Fy * s.Zy, 1.6 * Fy * s.Sy), "F6-1", "plastic moment")

    def slender() -> Term:
        return step("F_cry", (0.69 if m.code.is_2016 else 0.70) * E / flange.lam**2, "F6-4") * s.Sy

    with provision("F6.2", "Flange local buckling"):
        local = cases(
            "M_ny,FLB",
            when(flange.is_compact, DOES_NOT_APPLY, note=NO_FLB),
            when(flange.is_not_slender, lambda: flange.between(Mp, 0.7 * Fy * s.Sy), "F6-2"),
            otherwise(slender, "F6-3"),
            kind=MOMENT,
        )
    return Mp, local, flange.lam
