"""Section F11: rectangular bars and rounds."""

from __future__ import annotations

from shapecheck.calc import DOES_NOT_APPLY, Mask, Term, cases, least, otherwise, provision, step, when
from shapecheck.codes.aisc360.f1_general import LTB, NO_LTB, bracing, note_default_Cb
from shapecheck.codes.aisc360.member import E, Member, Nominal


@provision("F11.1", "Yielding")
def _yielding(m: Member, axis: str, cap: float, equation: str) -> Term:
    return step(f"M_p{axis}", least(m.Fy * m.s[f"Z{axis}"], cap * m.Fy * m.s[f"S{axis}"]), equation, "plastic moment")


def circular(m: Member, rows: Mask, axis: str) -> Nominal:
    return Nominal(_yielding(m, axis, 1.6, m.code("F11-2")))


@provision("F11.2", LTB)
def rectangular(m: Member, rows: Mask, axis: str) -> Nominal:
    s = m.s
    Fy = m.Fy
    S = m.s[f"S{axis}"]
    Mp = _yielding(m, axis, 1.6 if m.code.is_2016 else 1.5, "F11-1")
    d, t = (s.d, s.t) if axis == "x" else (s.t, s.d)
    is_major = (d > t).value
    Lb, Cb = bracing(m, rows & is_major, axis)
    k = step(f"lambda_b{axis}", Lb * d / t**2, note="lateral slenderness")
    My = step(f"M_y{axis}", Fy * S, note="yield moment")
    Fcr = step("F_cr,LTB", 1.9 * E * Cb / k, m.code("F11-5"))
    lateral = cases(
        f"M_n{axis},LTB",
        when(~is_major, DOES_NOT_APPLY, note=f"{NO_LTB} to a square bar or about the minor axis"),
        when(k <= 0.08 * E / Fy, DOES_NOT_APPLY, note=NO_LTB),
        when(k <= 1.9 * E / Fy, least(Cb * (1.52 - 0.274 * k * (Fy / E)) * My, Mp), m.code("F11-3"), "inelastic"),
        otherwise(least(Fcr * S, Mp), m.code("F11-4"), "elastic"),
    )
    if axis == "x":
        note_default_Cb(m, rows, lateral)
    return Nominal(least(Mp, lateral))
