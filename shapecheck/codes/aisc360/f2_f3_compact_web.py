"""Sections F2 and F3: doubly symmetric I-shapes and channels with compact webs, bent about their major axis."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.calc import DOES_NOT_APPLY, Term, cases, least, otherwise, pi, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import Element, flange_coefficient, root
from shapecheck.codes.aisc360.e_compression import flange_distance, warping_constant
from shapecheck.codes.aisc360.f1_general import LTB, NO_LTB
from shapecheck.codes.aisc360.member import E, Member, once
from shapecheck.units import MOMENT, SPAN


class LimitingLengths(NamedTuple):
    Lp: Term
    Lr: Term
    rts: Term
    torsion: Term  # Jc/(Sx ho)


@once
@provision("F2.1", "Yielding")
def plastic_moment(m: Member) -> Term:
    return step("M_px", m.Fy * m.s.Zx, "F2-1", "plastic moment")


@once
@provision("F2.2", LTB)
def _limits(m: Member) -> LimitingLengths:
    s = m.s
    Fy = m.Fy
    ho = flange_distance(m)
    Lp = step("L_p", 1.76 * s.ry * root(m), "F2-5", kind=SPAN)
    rts = s.or_else("rts", lambda: sqrt(sqrt(s.Iy * warping_constant(m)) / s.Sx), "F2-7")
    if m.family == families.CHANNEL:
        c = step("c", ho / 2 * sqrt(s.Iy / s.Cw), "F2-8b", "channel")
    else:
        c = step("c", 1, "F2-8a", "doubly symmetric I-shape")
    j = s.J * c / (s.Sx * ho)
    Lr = 1.95 * rts * (E / (0.7 * Fy)) * sqrt(j + sqrt(j**2 + 6.76 * (0.7 * Fy / E) ** 2))
    return LimitingLengths(Lp, step("L_r", Lr, "F2-6", kind=SPAN), rts, j)


@provision("F2.2", LTB)
def lateral_torsional_buckling(m: Member, Lb: Term, Cb: Term, tag: str = "") -> Term:
    s = m.s
    Fy = m.Fy
    Mp = plastic_moment(m)
    Lp, Lr, rts, j = _limits(m)

    def inelastic() -> Term:
        return least(Cb * (Mp - (Mp - 0.7 * Fy * s.Sx) * ((Lb - Lp) / (Lr - Lp))), Mp)

    def elastic() -> Term:
        squared = (Lb / rts) ** 2
        Fcr = step(f"F_cr,LTB{tag}", Cb * pi**2 * E / squared * sqrt(1 + 0.078 * j * squared), "F2-4")
        return least(Fcr * s.Sx, Mp)

    return cases(
        f"M_nx,LTB{tag}",
        when(Lb <= Lp, DOES_NOT_APPLY, note=NO_LTB),
        when(Lb <= Lr, inelastic, "F2-2", "inelastic"),
        otherwise(elastic, "F2-3", "elastic"),
        kind=MOMENT,
    )


@provision("F3.2", "Compression flange local buckling")
def flange_local_buckling(m: Member, flange: Element) -> Term:
    """For rows whose flange is not compact."""
    s = m.s
    return cases(
        "M_nx,FLB",
        when(flange.is_not_slender, lambda: flange.between(plastic_moment(m), 0.7 * m.Fy * s.Sx), "F3-1"),
        otherwise(lambda: 0.9 * E * flange_coefficient(m) * s.Sx / flange.lam**2, "F3-2"),
    )
