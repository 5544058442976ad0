"""Section F9: tees and double angles. "Stem" also means the web legs of a double angle."""

from __future__ import annotations

from shapecheck.calc import DOES_NOT_APPLY, Mask, Term, cases, least, otherwise, pi, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import f_flanged, families, lengths
from shapecheck.codes.aisc360.b4_classification import flange_slenderness, in_flexure, root
from shapecheck.codes.aisc360.f1_general import LTB, NO_LTB, note_reverse_curvature
from shapecheck.codes.aisc360.f4_f5_girders import NO_FLB
from shapecheck.codes.aisc360.f10_limit_states import buckling_curve, classify_leg, leg_local_buckling
from shapecheck.codes.aisc360.member import E, G, Member, Nominal
from shapecheck.units import MOMENT, SPAN


def in_plane_of_symmetry(m: Member, rows: Mask) -> Nominal:
    s = m.s
    Fy = m.Fy
    is_tee = m.family == families.TEE
    hogging = m.negative("Mx")
    Lb = lengths.unbraced(m, rows)
    stem = "stem" if is_tee else "web legs"
    with provision("F9.1", "Yielding"):
        My = step("M_yx", Fy * s.Sx, "F9-3", "yield moment")
        Mp = cases(
            "M_px",
            when(~hogging, least(Fy * s.Zx, 1.6 * My), "F9-2", f"{stem} in tension"),
            otherwise(My if is_tee else 1.5 * My, "F9-4" if is_tee else "F9-5", f"{stem} in compression"),
        )

    compressed = hogging | m.chooses("reverse_curvature")
    lateral = pick(compressed, lambda: _stem_in_compression(m, Lb, My), lambda: _stem_in_tension(m, Lb, Mp, My))
    free = rows & (Lb.value >= lengths.CONTINUOUS)
    m.assume(
        free & ~compressed & ~m.gives("reverse_curvature"),
        f"The moment keeps the {stem} in tension over the whole unbraced length; otherwise set reverse_curvature.",
    )
    m.assume(free & (m.value("Cb") > 1), "Cb is not used: F9 has none.")
    m.leave_unchecked(free & (m.value("Cb") < 1), "A Cb under 1 cannot be applied: F9 has none. Lengthen Lb instead.")
    note_reverse_curvature(m, rows)
    if not is_tee:
        m.assume(free, "The connectors, not checked in flexure, make the two angles buckle sideways as one section.")
    local = pick(
        hogging,
        lambda: _tee_stem(m) if is_tee else _web_legs(m),
        lambda: _tee_flange(m, Mp, My) if is_tee else _flange_legs(m),
    )
    return Nominal(least(Mp, lateral, local))


def _elastic_moment(m: Member, Lb: Term, B: Term) -> Term:
    return step("M_crx", 1.95 * E / Lb * sqrt(m.s.Iy * m.s.J) * (B + sqrt(1 + B**2)), "F9-10")


@provision("F9.2", LTB)
def _stem_in_tension(m: Member, Lb: Term, Mp: Term, My: Term) -> Term:
    s = m.s
    Fy = m.Fy
    Lp = step("L_p", 1.76 * s.ry * root(m), "F9-8", kind=SPAN)
    Lr = 1.95 * (E / Fy) * (sqrt(s.Iy * s.J) / s.Sx) * sqrt(2.36 * (Fy / E) * (s.d * s.Sx / s.J) + 1)
    Lr = step("L_r", Lr, "F9-9", kind=SPAN)
    return cases(
        "M_nx,LTB",
        when(Lb <= Lp, DOES_NOT_APPLY, note=NO_LTB),
        when(Lb <= Lr, Mp - (Mp - My) * ((Lb - Lp) / (Lr - Lp)), "F9-6", "inelastic"),
        otherwise(_elastic_moment(m, Lb, step("B", 2.3 * (s.d / Lb) * sqrt(s.Iy / s.J), "F9-11")), "F9-7", "elastic"),
    )


@provision("F9.2", LTB)
def _stem_in_compression(m: Member, Lb: Term, My: Term) -> Term:
    s = m.s
    braced = lengths.is_braced(Lb)
    note = f"{'stem' if m.family == families.TEE else 'web legs'} in compression within the unbraced length"
    B = step("B", -(2.3 * (s.d / Lb) * sqrt(s.Iy / s.J)), "F9-12", note)
    Mcr = _elastic_moment(m, Lb, B)
    if m.family == families.DOUBLE_ANGLE:
        return buckling_curve("M_nx,LTB", braced, My, Mcr)
    return cases(
        "M_nx,LTB",
        when(braced, DOES_NOT_APPLY, note=f"braced along the whole length, so {NO_LTB}"),
        otherwise(least(Mcr, My), "F9-13"),
    )


def _modulus_to_flange(m: Member) -> Term:
    return step("S_xc", m.s.Ix / m.s.y, note="elastic modulus to the flange")


@provision("F9.3", "Flange local buckling")
def _tee_flange(m: Member, Mp: Term, My: Term) -> Term:
    flange = in_flexure("flange", "f", flange_slenderness(m), 0.38 * root(m), root(m), 10)
    Sxc = _modulus_to_flange(m)
    return cases(
        "M_nx,FLB",
        when(flange.is_compact, DOES_NOT_APPLY, note=NO_FLB),
        when(flange.is_not_slender, lambda: least(flange.between(Mp, 0.7 * m.Fy * Sxc), 1.6 * My), "F9-14"),
        otherwise(lambda: 0.7 * E * Sxc / flange.lam**2, "F9-15"),
        kind=MOMENT,
    )


@provision("F9.3", "Local buckling of the flange legs")
def _flange_legs(m: Member) -> Term:
    return leg_local_buckling("M_nx,FLB", m.Fy, classify_leg(m, "flange leg", "f", m.s.b), _modulus_to_flange(m))


@provision("F9.4", "Local buckling of the stem")
def _tee_stem(m: Member) -> Term:
    s = m.s
    Fy = m.Fy
    stem = in_flexure("stem", "w", s.d / s.tw, 0.84 * root(m), 1.52 * root(m), 14)
    Fcr = cases(
        "F_cr,stem",
        when(stem.is_compact, Fy, "F9-17"),
        when(stem.is_not_slender, (1.43 - 0.515 * stem.lam * sqrt(Fy / E)) * Fy, "F9-18"),
        otherwise(1.52 * E / stem.lam**2, "F9-19"),
    )
    return step("M_nx,stem", Fcr * s.Sx, "F9-16")


@provision("F9.4", "Local buckling of the web legs")
def _web_legs(m: Member) -> Term:
    return leg_local_buckling("M_nx,WLB", m.Fy, classify_leg(m, "web leg", "w", m.s.d), m.s.Sx)


def about_axis_of_symmetry(m: Member, rows: Mask) -> Nominal:
    """The Specification has no rule for this; its Commentary on F9 gives the one followed here."""
    s = m.s
    Lb = lengths.unbraced_about_y(m, rows)
    m.assume(
        rows & lengths.is_known(Lb),
        f"F9 does not cover a {m.family} bent about y. As its Commentary suggests, F6 gives yielding and local "
        "buckling, and F10-2 and F10-3 give lateral-torsional buckling.",
    )
    if m.family == families.DOUBLE_ANGLE:
        m.assume(rows & lengths.is_known(Lb), "The connectors make the two angles bend about y as one section.")
    Mp, local, lam = f_flanged.minor_axis_limit_states(m, rows & lengths.is_known(Lb))
    with provision("F10.2", LTB):
        My = step("M_yy", m.Fy * s.Sy, note="yield moment")
        Mcr = step("M_cry", pi / Lb * sqrt(E * s.Ix * G * s.J), note="Commentary on F9")
        lateral = buckling_curve("M_ny,LTB", lengths.is_braced(Lb), My, Mcr)
    return Nominal(least(Mp, local, lateral), (lam,))
