"""Sections G2.2 and G2.3: tension field action in interior panels and in end panels."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, greatest, least, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import web_depth, web_slenderness
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.f4_f5_girders import girder
from shapecheck.codes.aisc360.g2_panels import (
    panel_aspect,
    plate_coefficient,
    web_area,
    web_buckling_coefficient,
    without_tension_field,
)
from shapecheck.codes.aisc360.g2_stiffeners import stiffener_yield_stress
from shapecheck.codes.aisc360.member import E, Member, only_in
from shapecheck.units import LENGTH

END_PANEL = "G2.3", "Tension field action in an end panel"


def with_tension_field(m: Member, asked: Mask, Vr: Term, plain: Term) -> tuple[Term, tuple[Term, ...]]:
    """Vn, and the steps that show whether an end panel may have a tension field."""

    def decline(rows: Mask, reason: str) -> Mask:
        beam_end = m.gives(ANALYSED) & m.chooses("end_panel")  # its other panels may still have one
        m.warn(rows & ~beam_end, f"Tension field action is not used: {reason}.", "tension_field")
        m.warn(rows & beam_end, f"Tension field action is not used in the end panels: {reason}.", "tension_field")
        return rows

    shown: tuple[Term, ...] = ()
    if m.family == families.CHANNEL:
        return plain, shown
    rows = asked & ~decline(asked & ~(panel_aspect(m) <= 3).value, "it needs a stiffener_spacing of at most 3h")
    at_end = rows & m.chooses("end_panel")
    interior = rows & ~at_end
    m.assume(interior & ~m.gives("end_panel"), "The shear acts in an interior panel; otherwise set end_panel.")
    if m.code.is_2016:
        at_end = at_end & ~decline(at_end, "360-16 allows none in an end panel")
    if at_end.any():
        g = girder(m)
        equal = abs((g.bfc * g.tfc / g.tension_flange_area).value - 1) < 1e-9
        sized = m.gives("end_stiffener_width") & m.gives("end_stiffener_thickness")
        at_end = at_end & ~decline(at_end & ~equal, "an end panel needs flanges of equal area")
        at_end = at_end & ~decline(at_end & ~sized, "an end panel needs end_stiffener_width and its thickness")
        low, stress = _flange_stress(m, Vr)
        stocky, b_t = _end_stiffener_slenderness(m, at_end)
        shown = only_in(at_end, stress, b_t)
        at_end = at_end & ~decline(at_end & ~low, "the flange stress in the end panel is over 0.35Fy")
        at_end = at_end & ~decline(at_end & ~stocky, "the end stiffeners' b/t is over the limit of G2-16")
        m.assume(
            at_end,
            "The end stiffeners are a pair, and the web beyond them is not counted (G2.3). "
            "Their strength in bearing (J10.8) is checked elsewhere.",
        )
    if not (rows := interior | at_end).any():
        return plain, shown
    without = without_tension_field(m, plate_coefficient(m), "V_n,G2.1")
    field = pick(at_end, lambda: _end_panel(m, at_end), lambda: _interior_panel(m))
    with provision("G2", "Nominal shear strength"):
        return pick(rows, step("V_ny", greatest(without, field), note="the greater may be used"), plain), shown


@provision(*END_PANEL)
def _flange_stress(m: Member, Vr: Term) -> tuple[Mask, Term]:
    """Whether it is within the limit, and the step that says so."""
    # The moment grows across the panel, even where the row's own is that at the support.
    across = Vr * m.input("stiffener_spacing")
    Mr = step("M_r,end", greatest(abs(m.force("Mx")), across), note="moment in the end panel")
    f = m.alpha * Mr / m.s.Sx
    low = f <= 0.35 * m.Fy
    return low.value, cases("f_t", when(low, f, note="flange stress allowed"), otherwise(f, note="flange overstressed"))


@provision(*END_PANEL)
def _end_stiffener_slenderness(m: Member, rows: Mask) -> tuple[Mask, Term]:
    """The tension field is anchored by a plastic hinge in these plates, which a slender one cannot form."""
    b_t = m.input("end_stiffener_width") / m.input("end_stiffener_thickness")
    stocky = b_t <= 0.56 * sqrt(E / stiffener_yield_stress(m, rows))
    return stocky.value, cases(
        "lambda_es",
        when(stocky, b_t, "G2-16", "end stiffeners within the limit"),
        otherwise(b_t, "G2-16", "end stiffeners too thin"),
    )


@provision("G2.2", "Tension field action in an interior panel")
def _interior_panel(m: Member) -> Term:
    g = girder(m)
    Fy = m.Fy
    Aw = web_area(m)
    h = web_depth(m)
    a_h = panel_aspect(m)
    Cv2 = web_buckling_coefficient(m)
    anchored = (2 * Aw / (g.bfc * g.tfc + g.tension_flange_area) <= 2.5) & (h / g.bfc <= 6.0) & (h / g.bft <= 6.0)
    diagonal = sqrt(1 + a_h**2)
    return cases(
        "V_n,TF",
        when(web_slenderness(m) <= 1.10 * sqrt(plate_coefficient(m) * E / Fy), 0.6 * Fy * Aw, "G2-6"),
        when(anchored, 0.6 * Fy * Aw * (Cv2 + (1 - Cv2) / (1.15 * diagonal)), "G2-7"),
        otherwise(0.6 * Fy * Aw * (Cv2 + (1 - Cv2) / (1.15 * (a_h + diagonal))), "G2-8", "small flanges"),
    )


@provision(*END_PANEL)
def _end_panel(m: Member, rows: Mask) -> Term:
    s = m.s
    g = girder(m)
    Fy = m.Fy
    Aw = web_area(m)
    Cv2 = web_buckling_coefficient(m)
    strip = when(Cv2 <= 0.8, 35 * s.tw * (0.8 - Cv2) ** 2, "G2-14")
    de = cases("d_e", strip, otherwise(0, "G2-15"), note="strip of web in each hinge", kind=LENGTH)
    flange = _tee_modulus("f", g.bfc, g.tfc, de, s.tw)
    if m.family == families.UNEQUAL_I:
        flange = least(flange, _tee_modulus("ft", g.bft, g.tft, de, s.tw))
    Mpf = step("M_pf", Fy * flange, note="a flange with its strip of web")
    width = 2 * m.input("end_stiffener_width") + s.tw
    post = _tee_modulus("st", width, m.input("end_stiffener_thickness"), de, s.tw)
    Mpst = step(
        "M_pst", least(Fy, stiffener_yield_stress(m, rows)) * post, note="the end stiffeners with their strip of web"
    )
    Mpm = step("M_pm", least(Mpf, Mpst))
    anchorage = 2.8 * (sqrt(Mpf + Mpm) + sqrt(Mpst + Mpm)) / (web_depth(m) * sqrt(Fy * s.tw * (1 - Cv2)))
    beta = step("beta_v", least(anchorage, 1), "G2-13")
    return cases(
        "V_n,TF",
        when(Cv2 >= 1, 0.6 * Fy * Aw, "G2-12"),
        otherwise(0.6 * Fy * Aw * (Cv2 + beta * (1 - Cv2) / (1.15 * sqrt(1 + panel_aspect(m) ** 2))), "G2-12"),
    )


def _tee_modulus(tag: str, b: Term, t: Term, stem: Term, tw: Term) -> Term:
    """The plastic modulus of a plate with a strip of web standing on it."""
    half = step(f"A_half,{tag}", (b * t + stem * tw) / 2, note="half the area of the plate and its strip")
    in_plate = half / b
    in_stem = half / tw
    return cases(
        f"Z_{tag}",
        when(
            b * t >= half,
            b * (in_plate**2 + (t - in_plate) ** 2) / 2 + stem * tw * (t - in_plate + stem / 2),
            note="plastic axis in the plate",
        ),
        otherwise(
            tw * (in_stem**2 + (stem - in_stem) ** 2) / 2 + b * t * (stem - in_stem + t / 2),
            note="plastic axis in the web",
        ),
    )
