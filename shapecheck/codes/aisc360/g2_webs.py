"""Section G2: shear in the webs of I-shapes and channels, with stiffeners and tension field action."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, otherwise, provision, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import root, web_slenderness
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.f13_proportions import needs_stiffeners
from shapecheck.codes.aisc360.g2_panels import NO_TENSION_FIELD, plate_coefficient, without_tension_field
from shapecheck.codes.aisc360.g2_stiffeners import check_stiffeners, is_sized, required_inertia
from shapecheck.codes.aisc360.g2_tension_field import with_tension_field
from shapecheck.codes.aisc360.member import NONE, Factors, Member, Usage, magnitude, only_in

SHEAR = Factors("G1", "v", 0.90, 1.67, "shear")


def check_web(m: Member, rows: Mask) -> Usage:
    Vr = magnitude(m.force("Vy"))
    Vn = without_tension_field(m, plate_coefficient(m))
    needed = NONE
    shown: tuple[Term, ...] = ()
    _warn_of_unused_sizes(m, rows)
    if (asked := rows & m.chooses("tension_field")).any():
        Vn, shown = with_tension_field(m, asked, Vr, Vn)
    factor = _factor(m)
    Vc = m.available("V_cy", Vn, SHEAR, factor)
    if (stiffened := rows & m.gives("stiffener_spacing")).any():
        plain = m.available("V_c0", without_tension_field(m, step("k_v0", 5.34), "V_n0"), SHEAR, factor)
        needed = stiffened & (Vc > plain).value & ((Vr > plain).value | m.unloaded)
        needed = needed | (stiffened & needs_stiffeners(m))
        m.assume(
            stiffened & ~needed,
            f"Stiffeners are checked only under a shear that the web cannot carry without them ({m.code('G2.4')}).",
        )
    if needed.any():
        required, ample = required_inertia(m, Vr, Vc, factor)
        shown += only_in(needed & ~is_sized(m) & ~m.unloaded, required)
    usage = m.check("shear_y", "Shear along y", rows, Vr, Vc, shown)
    if needed.any():
        check_stiffeners(m, needed, required, ample)
    return usage


def _factor(m: Member) -> Term:
    if m.family != families.ROLLED_I:
        return m.factor(SHEAR)
    symbol, stocky, other = ("phi_vy", 1.00, SHEAR.phi) if m.is_lrfd else ("Omega_vy", 1.50, SHEAR.Omega)
    with provision(*NO_TENSION_FIELD):
        return cases(
            symbol,
            when(web_slenderness(m) <= 2.24 * root(m), stocky, note="rolled I-shape with a stocky web, G2.1(a)"),
            otherwise(other, note="G1"),
        )


def _warn_of_unused_sizes(m: Member, rows: Mask) -> None:
    for name in ("stiffener_width", "stiffener_thickness", "stiffener_pairs", "stiffener_Fy"):
        if (given := m.gives(name)).any():
            m.warn(rows & given & ~m.gives("stiffener_spacing"), f"{name} is not used without stiffener_spacing.", name)
    is_idle = rows & m.gives("end_panel") & ~m.chooses("tension_field") & ~m.gives(ANALYSED)
    m.assume(is_idle, "end_panel has no effect without tension_field.")
    for name in ("end_stiffener_width", "end_stiffener_thickness"):
        if m.family != families.CHANNEL and (given := m.gives(name)).any():
            anchors = m.chooses("tension_field") & (m.chooses("end_panel") | m.gives(ANALYSED))
            m.warn(rows & given & ~anchors, f"{name} is not used without tension_field and end_panel.", name)
