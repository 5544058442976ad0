"""Section G2: shear in the webs of I-shapes and channels, with stiffeners and tension field action."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, greatest, least, otherwise, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import root, web_depth, web_slenderness
from shapecheck.codes.aisc360.batch import ANALYSED, ByRow
from shapecheck.codes.aisc360.f4_f5_girders import girder
from shapecheck.codes.aisc360.f13_proportions import needs_stiffeners
from shapecheck.codes.aisc360.member import NONE, E, Factors, Member, Usage, magnitude, once, only_in
from shapecheck.units import INERTIA, LENGTH, RATIO

SHEAR = Factors("G1", "v", 0.90, 1.67, "shear")
NO_TENSION_FIELD = "G2.1", "Shear yielding and buckling of the web"
END_PANEL = "G2.3", "Tension field action in an end panel"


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
def _web_area(m: Member) -> Term:
    return step("A_w", m.s.d * m.s.tw)


@once
@provision(*NO_TENSION_FIELD)
def _aspect(m: Member) -> Term:
    return step("a/h", m.input("stiffener_spacing") / web_depth(m), note="aspect ratio of the panel")


@once
@provision(*NO_TENSION_FIELD)
def _kv(m: Member) -> Term:
    unstiffened = step("k_v", 5.34, note="no transverse stiffeners")
    if not (stiffened := m.gives("stiffener_spacing")).any():
        return unstiffened
    a_h = _aspect(m)
    return pick(stiffened, cases("k_v", when(a_h > 3, 5.34), otherwise(5 + 5 / a_h**2, "G2-5")), unstiffened)


@once
@provision("G2.2", "Web shear buckling coefficient")
def _Cv2(m: Member) -> Term:
    return buckling_coefficient("C_v2", web_slenderness(m), _kv(m), m.Fy)


@provision(*NO_TENSION_FIELD)
def _without_tension_field(m: Member, kv: Term, symbol: str = "V_ny") -> Term:
    h_tw = web_slenderness(m)
    limit = 1.10 * sqrt(kv * E / m.Fy)
    rolled = [when(h_tw <= 2.24 * root(m), 1, "G2-2", "shear yielding")] if m.family == families.ROLLED_I else []
    Cv1 = cases(
        "C_v1",
        *rolled,
        when(h_tw <= limit, 1, "G2-3", "shear yielding"),
        otherwise(lambda: limit / h_tw, "G2-4", "shear buckling"),
    )
    return step(symbol, 0.6 * m.Fy * _web_area(m) * Cv1, "G2-1")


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


def check_web(m: Member, rows: Mask) -> Usage:
    Vr = magnitude(m.force("Vy"))
    Vn = _without_tension_field(m, _kv(m))
    needed = NONE
    shown = tuple[Term, ...]()
    _warn_of_unused_sizes(m, rows)
    if (asked := rows & m.chooses("tension_field")).any():
        Vn, shown = _with_tension_field(m, asked, Vr, Vn)
    factor = _factor(m)
    Vc = m.available("V_cy", Vn, SHEAR, factor)
    if (stiffened := rows & m.gives("stiffener_spacing")).any():
        plain = m.available("V_c0", _without_tension_field(m, step("k_v0", 5.34), "V_n0"), SHEAR, factor)
        needed = stiffened & (Vc > plain).value & ((Vr > plain).value | m.unloaded)
        needed = needed | (stiffened & needs_stiffeners(m))
        m.assume(
            stiffened & ~needed,
            f"Stiffeners are checked only under a shear that the web cannot carry without them ({m.code('G2.4')}).",
        )
    if needed.any():
        required, ample = _required_inertia(m, Vr, Vc, factor)
        shown += only_in(needed & ~_is_sized(m) & ~m.unloaded, required)
    usage = m.check("shear_y", "Shear along y", rows, Vr, Vc, shown)
    if needed.any():
        _check_stiffeners(m, needed, required, ample)
    return usage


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


def _with_tension_field(m: Member, asked: Mask, Vr: Term, plain: Term) -> tuple[Term, tuple[Term, ...]]:
    """Vn, and the steps that show whether an end panel may have a tension field."""

    def decline(rows: Mask, reason: str) -> Mask:
        beam_end = m.gives(ANALYSED) & m.chooses("end_panel")  # its other panels may still have one
        m.warn(rows & ~beam_end, f"Tension field action is not used: {reason}.", "tension_field")
        m.warn(rows & beam_end, f"Tension field action is not used in the end panels: {reason}.", "tension_field")
        return rows

    shown: tuple[Term, ...] = ()
    if m.family == families.CHANNEL:
        return plain, shown
    rows = asked & ~decline(asked & ~(_aspect(m) <= 3).value, "it needs a stiffener_spacing of at most 3h")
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
        (low, stress) = _flange_stress(m, Vr)
        (stocky, b_t) = _end_stiffener_slenderness(m, at_end)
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
    without = _without_tension_field(m, _kv(m), "V_n,G2.1")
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
    stocky = b_t <= 0.56 * sqrt(E / _stiffener_Fy(m, rows))
    return stocky.value, cases(
        "lambda_es",
        when(stocky, b_t, "G2-16", "end stiffeners within the limit"),
        otherwise(b_t, "G2-16", "end stiffeners too thin"),
    )


@provision("G2.2", "Tension field action in an interior panel")
def _interior_panel(m: Member) -> Term:
    g = girder(m)
    Fy = m.Fy
    Aw = _web_area(m)
    h = web_depth(m)
    a_h = _aspect(m)
    Cv2 = _Cv2(m)
    anchored = (2 * Aw / (g.bfc * g.tfc + g.tension_flange_area) <= 2.5) & (h / g.bfc <= 6.0) & (h / g.bft <= 6.0)
    diagonal = sqrt(1 + a_h**2)
    return cases(
        "V_n,TF",
        when(web_slenderness(m) <= 1.10 * sqrt(_kv(m) * E / Fy), 0.6 * Fy * Aw, "G2-6"),
        when(anchored, 0.6 * Fy * Aw * (Cv2 + (1 - Cv2) / (1.15 * diagonal)), "G2-7"),
        otherwise(0.6 * Fy * Aw * (Cv2 + (1 - Cv2) / (1.15 * (a_h + diagonal))), "G2-8", "small flanges"),
    )


@provision(*END_PANEL)
def _end_panel(m: Member, rows: Mask) -> Term:
    s = m.s
    g = girder(m)
    Fy = m.Fy
    Aw = _web_area(m)
    Cv2 = _Cv2(m)
    strip = when(Cv2 <= 0.8, 35 * s.tw * (0.8 - Cv2) ** 2, "G2-14")
    de = cases("d_e", strip, otherwise(0, "G2-15"), note="strip of web in each hinge", kind=LENGTH)
    flange = _tee_modulus("f", g.bfc, g.tfc, de, s.tw)
    if m.family == families.UNEQUAL_I:
        flange = least(flange, _tee_modulus("ft", g.bft, g.tft, de, s.tw))
    Mpf = step("M_pf", Fy * flange, note="a flange with its strip of web")
    width = 2 * m.input("end_stiffener_width") + s.tw
    post = _tee_modulus("st", width, m.input("end_stiffener_thickness"), de, s.tw)
    Mpst = step("M_pst", least(Fy, _stiffener_Fy(m, rows)) * post, note="the end stiffeners with their strip of web")
    Mpm = step("M_pm", least(Mpf, Mpst))
    anchorage = 2.8 * (sqrt(Mpf + Mpm) + sqrt(Mpst + Mpm)) / (web_depth(m) * sqrt(Fy * s.tw * (1 - Cv2)))
    beta = step("beta_v", least(anchorage, 1), "G2-13")
    return cases(
        "V_n,TF",
        when(Cv2 >= 1, 0.6 * Fy * Aw, "G2-12"),
        otherwise(0.6 * Fy * Aw * (Cv2 + beta * (1 - Cv2) / (1.15 * sqrt(1 + _aspect(m) ** 2))), "G2-12"),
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


def _stiffener_Fy(m: Member, rows: Mask) -> Term:
    m.assume(rows & ~m.gives("stiffener_Fy"), "The stiffeners have the yield stress of the web.")
    return _Fyst(m)


@once
@provision("G2", "Yield stress of the stiffeners")
def _Fyst(m: Member) -> Term:
    return pick(m.gives("stiffener_Fy"), m.input("stiffener_Fy"), lambda: step("F_yst", m.Fy))


def _is_sized(m: Member) -> Mask:
    return m.gives("stiffener_width") & m.gives("stiffener_thickness")


def _required_inertia(m: Member, Vr: Term, Vc1: Term, factor: Term) -> tuple[Term, Term]:
    """For this shear, and for any that the web can carry."""
    s = m.s
    Fy = m.Fy
    h = web_depth(m)
    a_h = _aspect(m)
    with provision(m.code("G2.4"), "Transverse stiffeners"):
        Vn2 = step("V_n2", 0.6 * Fy * _web_area(m) * _Cv2(m), note="shear at which the web buckles")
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


def _check_stiffeners(m: Member, needed: Mask, required: Term, ample: Term) -> None:
    section = m.code("G2.4")
    sized = _is_sized(m)
    with provision(section, "Transverse stiffeners"):
        limit = step("lambda_r,st", 0.56 * sqrt(E / _stiffener_Fy(m, needed)), m.code("G2-16"))
    m.warn(
        needed & ~sized,
        ByRow(
            "unsized stiffeners",
            lambda row: (
                f"The shear strength relies on stiffeners, which are required to meet {section}: a b/t of at most "
                f"{m.limit(limit, row, RATIO)} and, for the full strength, an Ist of "
                f"{m.quantity(ample, row, INERTIA)}. Give stiffener_width and stiffener_thickness to have them checked."
            ),
        ),
    )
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
    m.fail(
        rows & (b_t > limit).value,
        ByRow(
            "slender stiffeners",
            lambda row: (
                f"The stiffeners' b/t = {m.quantity(b_t, row, RATIO)} breaks the limit "
                f"of {m.limit(limit, row, RATIO)} in {m.code('G2-16')}."
            ),
        ),
    )
