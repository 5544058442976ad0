"""Section G2.4: the transverse stiffeners on which a shear strength relies."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, greatest, least, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360.b4_classification import web_depth
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.g2_panels import panel_aspect, web_area, web_buckling_coefficient
from shapecheck.codes.aisc360.member import E, Member, once
from shapecheck.units import INERTIA, RATIO


def stiffener_yield_stress(m: Member, rows: Mask) -> Term:
    m.assume(rows & ~m.gives("stiffener_Fy"), "The stiffeners have the yield stress of the web.")
    return _Fyst(m)


@once
@provision("G2", "Yield stress of the stiffeners")
def _Fyst(m: Member) -> Term:
    return pick(m.gives("stiffener_Fy"), m.input("stiffener_Fy"), lambda: step("F_yst", m.Fy))


def is_sized(m: Member) -> Mask:
    return m.gives("stiffener_width") & m.gives("stiffener_thickness")


def required_inertia(m: Member, Vr: Term, Vc1: Term, factor: Term) -> tuple[Term, Term]:
    """For this shear, and for any that the web can carry."""
    s = m.s
    Fy = m.Fy
    h = web_depth(m)
    a_h = panel_aspect(m)
    with provision(m.code("G2.4"), "Transverse stiffeners"):
        Vn2 = step("V_n2", 0.6 * Fy * web_area(m) * web_buckling_coefficient(m), note="shear at which the web buckles")
        Vc2 = step("V_c2", factor * Vn2 if m.is_lrfd else Vn2 / factor)
        rho_st = step("rho_st", greatest(Fy / _Fyst(m), 1))
        Ist1 = step("I_st1", h**4 * rho_st**1.3 / 40 * (Fy / E) ** 1.5, m.code("G2-18"), "for the full strength")
        bp = step("b_p", least(m.input("stiffener_spacing"), h))
        Ist2 = step("I_st2", greatest(2.5 / a_h**2 - 2, 0.5) * bp * s.tw**3, m.code("G2-19"), "for shear buckling")
        rho_w = cases(
            "rho_w", when(Vr <= Vc2, 0), when(Vr >= Vc1, 1), otherwise((Vr - Vc2) / (Vc1 - Vc2)), note="shear ratio"
        )
        Ist = step("I_st,req", Ist2 + (Ist1 - Ist2) * rho_w, m.code("G2-17"), "required of each stiffener or pair")
        return Ist, greatest(Ist1, Ist2)


def check_stiffeners(m: Member, needed: Mask, required: Term, ample: Term) -> None:
    section = m.code("G2.4")
    sized = is_sized(m)
    with provision(section, "Transverse stiffeners"):
        limit = step("lambda_r,st", 0.56 * sqrt(E / stiffener_yield_stress(m, needed)), m.code("G2-16"))

    def requirements(row: int) -> str:
        return (
            f"The shear strength relies on stiffeners, which are required to meet {section}: a b/t of at most "
            f"{m.limit(limit, row, RATIO)} and, for the full strength, an Ist of "
            f"{m.quantity(ample, row, INERTIA)}. Give stiffener_width and stiffener_thickness to have them checked."
        )

    m.warn(needed & ~sized, ByRow("unsized stiffeners", requirements))
    if not (rows := needed & sized & ~m.unloaded).any():
        return
    b = m.input("stiffener_width")
    t = m.input("stiffener_thickness")
    pairs = m.chooses("stiffener_pairs")
    m.assume(rows & ~m.gives("stiffener_pairs"), "The stiffeners stand on one side of the web.")
    m.assume(rows, "This panel is the more highly stressed of the two beside each stiffener.")
    with provision(section, "Transverse stiffeners"):
        Ist = cases(
            "I_st",
            when(pairs, t * (2 * b + m.s.tw) ** 3 / 12, m.code("G2-17"), "a pair, about the middle of the web"),
            otherwise(t * b**3 / 3, m.code("G2-17"), "one plate, about the face of the web"),
            kind=INERTIA,
        )
        b_t = cases(
            "lambda_st", when(b / t <= limit, b / t, note="within the limit"), otherwise(b / t, note="too thin")
        )
    m.check("stiffener_inertia", "Stiffness of the stiffeners", rows, required, Ist, (b_t,))

    def failure(row: int) -> str:
        return (
            f"The stiffeners' b/t = {m.quantity(b_t, row, RATIO)} breaks the limit "
            f"of {m.limit(limit, row, RATIO)} in {m.code('G2-16')}."
        )

    m.fail(rows & (b_t > limit).value, ByRow("slender stiffeners", failure))
