"""Section G2.1: the shear strength of a web panel without tension field action, and the terms that all of G2 uses."""

from __future__ import annotations

from shapecheck.calc import Term, cases, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import root, web_depth, web_slenderness
from shapecheck.codes.aisc360.member import E, Member, once

NO_TENSION_FIELD = "G2.1", "Shear yielding and buckling of the web"


def buckling_coefficient(symbol: str, lam: Term, kv: Term, Fy: Term) -> Term:
    """Cv2, which every section of the chapter but G2.1 uses."""
    limit = sqrt(kv * E / Fy)
    return cases(
        symbol,
        when(lam <= 1.10 * limit, 1, "G2-9", "shear yielding"),
        when(lam <= 1.37 * limit, lambda: 1.10 * limit / lam, "G2-10", "inelastic buckling"),
        otherwise(lambda: 1.51 * kv * E / (lam**2 * Fy), "G2-11", "elastic buckling"),
    )


@once
@provision(*NO_TENSION_FIELD)
def web_area(m: Member) -> Term:
    return step("A_w", m.s.d * m.s.tw)


@once
@provision(*NO_TENSION_FIELD)
def panel_aspect(m: Member) -> Term:
    return step("a/h", m.input("stiffener_spacing") / web_depth(m), note="aspect ratio of the panel")


@once
@provision(*NO_TENSION_FIELD)
def plate_coefficient(m: Member) -> Term:
    """kv."""
    unstiffened = step("k_v", 5.34, note="no transverse stiffeners")
    if not (stiffened := m.gives("stiffener_spacing")).any():
        return unstiffened
    a_h = panel_aspect(m)
    return pick(stiffened, cases("k_v", when(a_h > 3, 5.34), otherwise(5 + 5 / a_h**2, "G2-5")), unstiffened)


@once
@provision("G2.2", "Web shear buckling coefficient")
def web_buckling_coefficient(m: Member) -> Term:
    return buckling_coefficient("C_v2", web_slenderness(m), plate_coefficient(m), m.Fy)


@provision(*NO_TENSION_FIELD)
def without_tension_field(m: Member, kv: Term, symbol: str = "V_ny") -> Term:
    h_tw = web_slenderness(m)
    limit = 1.10 * sqrt(kv * E / m.Fy)
    rolled = [when(h_tw <= 2.24 * root(m), 1, "G2-2", "shear yielding")] if m.family == families.ROLLED_I else []
    Cv1 = cases(
        "C_v1",
        *rolled,
        when(h_tw <= limit, 1, "G2-3", "shear yielding"),
        otherwise(lambda: limit / h_tw, "G2-4", "shear buckling"),
    )
    return step(symbol, 0.6 * m.Fy * web_area(m) * Cv1, "G2-1")
