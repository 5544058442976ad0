"""Section F13: holes in the tension flange, and the proportions of I-shapes."""

from __future__ import annotations

from shapecheck.calc import DOES_NOT_APPLY, Mask, Term, cases, least, otherwise, provision, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import root, web_depth, web_slenderness
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.f4_f5_girders import flange_inertia_share, girder, web_to_flange_area
from shapecheck.codes.aisc360.f_flanged import elements
from shapecheck.codes.aisc360.member import NONE, E, Member, once, only_in
from shapecheck.units import RATIO


@once
@provision("F13.1", "Rupture of the tension flange")
def flange_rupture(m: Member) -> Term:
    g = girder(m)
    Fy = m.Fy
    Fu = m.Fu
    Afn = m.input("Afn")
    Afg = step("A_fg", g.tension_flange_area, note="gross area of the tension flange")
    m.refuse(
        m.has("Mx") & (Afn.value > Afg.value * 1.005),
        "Afn",
        "The net area of the tension flange is more than its gross area.",
        "Give the area of one flange, less its holes.",
    )
    Yt = cases("Y_t", when(Fy / Fu <= 0.8, 1.0), otherwise(1.1))
    return cases(
        "M_nx,holes",
        when(Fu * Afn >= Yt * Fy * Afg, DOES_NOT_APPLY, note="the holes do not lower the strength"),
        otherwise(Fu * Afn / Afg * m.s.Sx, "F13-1"),
    )


def check_proportions(m: Member) -> None:
    """Section F13.2, for an I-shape that acts as a beam."""
    rows = m.has("Mx") | m.has("Vy") | m.unloaded
    slender_web = ~elements(m)[1].is_not_slender.value if rows.any() else rows
    if m.family == families.ROLLED_I and not slender_web.any():
        return

    def limit(broken: Mask, name: str, term: Term, rule: str) -> None:
        m.fail(
            rows & broken,
            ByRow(f"{name} {rule}", lambda row: f"{name} = {m.quantity(term, row, RATIO)} breaks the limit {rule}."),
        )

    if m.family == families.UNEQUAL_I:
        share = flange_inertia_share(m)
        limit((share.value < 0.1) | (share.value > 0.9), "Iyc/Iy", share, "of 0.1 to 0.9 in F13-2")
    h_tw = web_slenderness(m)
    aw = web_to_flange_area(m)
    close = _is_stiffened(m, 1.5)
    stiffened = _is_stiffened(m, 3)
    limit(slender_web & close & (h_tw > 12.0 * root(m)).value, "h/tw", h_tw, "of 12.0√(E/Fy) in F13-3")
    limit(slender_web & ~close & (h_tw > 0.40 * E / m.Fy).value, "h/tw", h_tw, "of 0.40E/Fy in F13-4")
    limit(~stiffened & (h_tw.value > 260), "h/tw", h_tw, "of 260 without stiffeners, at most 3h apart, in F13.2")
    limit(aw.value > 10, "The ratio of web to compression flange area, aw", aw, "of 10 in F13.2")
    m.assume(
        rows & needs_stiffeners(m),
        f"A web this slender needs stiffeners that meet {m.code('G2.4')} along its whole length, whatever the shear.",
    )
    if m.family in families.WELDED:
        m.assume(rows, "The welds between web and flanges are designed elsewhere (F13.3).")


def needs_stiffeners(m: Member) -> Mask:
    """Webs that keep to F13.2 only because they are stiffened."""
    if m.family not in families.I_SHAPES or not m.gives("stiffener_spacing").any():
        return NONE
    h_tw = web_slenderness(m)
    slender_web = ~elements(m)[1].is_not_slender.value
    beyond_F13_4 = _is_stiffened(m, 1.5) & (h_tw > 0.40 * E / m.Fy).value
    return slender_web & (beyond_F13_4 | (_is_stiffened(m, 3) & (h_tw.value > 260)))


def _is_stiffened(m: Member, aspect: float) -> Mask:
    return (m.input("stiffener_spacing") <= aspect * web_depth(m)).value


@provision("F13.2", "Proportions")
def proportions(m: Member) -> tuple[Term, ...]:
    """The limits that `check_proportions` holds a welded I-shape to, for its working."""
    shown: tuple[Term, ...] = ()
    if m.family == families.UNEQUAL_I:
        share = flange_inertia_share(m)
        inside = when((share >= 0.1) & (share <= 0.9), share, "F13-2", "within the limits")
        shown += (cases("I_yc/I_y", inside, otherwise(share, "F13-2", "outside 0.1 to 0.9")),)
    if (slender_web := ~elements(m)[1].is_not_slender.value).any():
        most = cases(
            "lambda_max",
            when(_is_stiffened(m, 1.5), 12.0 * root(m), "F13-3", "stiffeners at most 1.5h apart"),
            when(_is_stiffened(m, 3), 0.40 * E / m.Fy, "F13-4", "stiffeners over 1.5h apart"),
            otherwise(least(0.40 * E / m.Fy, 260), "F13-4", "unstiffened web"),
        )
        h_tw = web_slenderness(m)
        verdict = cases("lambda_h", when(h_tw <= most, h_tw, note="within the limit"), otherwise(h_tw, note="too thin"))
        shown += only_in(slender_web, verdict)
    return shown
