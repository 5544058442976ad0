"""Sections J10.1 to J10.5: a concentrated force on the flange of an I-shape or channel."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import (
    DOES_NOT_APPLY,
    Mask,
    Term,
    cases,
    given,
    greatest,
    least,
    otherwise,
    pick,
    provision,
    sqrt,
    step,
    when,
)
from shapecheck.codes.aisc360 import families, lengths
from shapecheck.codes.aisc360.b4_classification import web_depth, web_slenderness
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.f4_f5_girders import girder
from shapecheck.codes.aisc360.j10_stiffeners import check_in_compression, check_in_tension, stiffened_rows
from shapecheck.codes.aisc360.member import E, Factors, Member, magnitude, only_in
from shapecheck.units import RATIO, SPAN, STRESS

FLANGE_BENDING = Factors("J10.1", "fb", 0.90, 1.67, "flange local bending")
WEB_YIELDING = Factors("J10.2", "wy", 1.00, 1.50, "web local yielding")
WEB_CRIPPLING = Factors("J10.3", "wc", 0.75, 2.00, "web local crippling")
WEB_SIDESWAY = Factors("J10.4", "ws", 0.85, 1.76, "web sidesway buckling")
WEB_BUCKLING = Factors("J10.5", "wb", 0.90, 1.67, "web compression buckling")

_CR_ELASTIC = given("C_r", 960_000, STRESS, "Sidesway constant, below the yield moment", role="constant")
_CR_YIELDED = given("C_r", 480_000, STRESS, "Sidesway constant, at the yield moment", role="constant")


def check_concentrated_force(m: Member) -> None:
    listed = m.unloaded & (m.gives("bearing_length") | m.gives("bearing_stiffener_width"))
    if (idle := m.gives("bearing_length") & ~m.unloaded).any():
        idle = idle & ~m.gives("R") & ~m.gives(ANALYSED)
        m.warn(idle, "bearing_length is not used in a row without R: a shear is not taken as a reaction.", "R")
    if not (rows := m.has("R") | listed).any():
        return
    if m.family not in families.FLANGED:
        m.leave_unchecked(
            m.has("R"), f"The force R is not checked: J10 covers I-shapes and channels, not a {m.family}."
        )
        return
    pushed = m.positive("R") | listed
    stiffened = stiffened_rows(m, rows)
    m.assume(rows & ~m.gives("bearing_length"), "The bearing length is 0.")
    m.assume(rows & ~stiffened, "The web has no bearing stiffener or doubler plate at the force R.")
    if m.family == families.UNEQUAL_I:
        m.assume(rows, "R bears on the thinner flange.")
    x = _distance_to_end(m, rows)
    lb = m.input("bearing_length", 0)

    pulled = m.negative("R")
    bending = None
    if m.family == families.CHANNEL:
        m.leave_unchecked(pulled, "Flange bending under a tensile R is not checked: J10.1 is for I-shapes.")
    elif pulled.any():
        bending = _check(
            m, "flange_bending", pulled & ~stiffened, flange_local_bending(m.Fy, m.s.tf, x), FLANGE_BENDING
        )
    yielding = _check(m, "web_yielding", rows & ~stiffened, web_local_yielding(m, pushed, x, lb), WEB_YIELDING)
    if bending is not None and (pulled & stiffened).any():
        check_in_tension(m, pulled & stiffened, least(bending, yielding))
    if pushed.any():
        crippling = _check_stability(m, pushed, stiffened, x, lb)
        if (pushed & stiffened).any():
            check_in_compression(m, pushed & stiffened, x, least(yielding, crippling))


def _check(m: Member, name: str, rows: Mask, Rn: Term, factors: Factors, shown: tuple[Term, ...] = ()) -> Term:
    """Gives the available strength, which stiffeners add to in the rows that have them."""
    Rc = m.available(f"R_c,{factors.subscript}", Rn, factors)
    usage = m.check(name, factors.limit_state.capitalize(), rows, magnitude(m.force("R")), Rc, shown)
    m.warn(usage.rows & (usage.ratio.value > 1), _mend(m, factors))
    return Rc


def _mend(m: Member, factors: Factors) -> str:
    stiffeners = "a pair of bearing stiffeners (bearing_stiffener_width and bearing_stiffener_thickness)"
    if factors is WEB_SIDESWAY:
        mend = 'To mend web sidesway buckling, brace both flanges at the force (R_restraint = "braced")'
        if m.family == families.CHANNEL:
            return f"{mend}."
        return f'{mend}; or hold the loaded flange against rotation ("rotation") and give {stiffeners}.'
    if m.family == families.CHANNEL:
        return "To mend the web, choose a shape with a thicker one, or spread the force over a longer bearing."
    if factors in (WEB_YIELDING, WEB_CRIPPLING):
        return f"To mend web yielding or crippling, lengthen the bearing, or give {stiffeners}."
    return f"To mend {factors.limit_state}, give {stiffeners}."


def _check_stability(m: Member, pushed: Mask, stiffened: Mask, x: Term, lb: Term) -> Term:
    """J10.3 to J10.5. Gives the available strength in crippling."""
    Rn = web_local_crippling(m, x, lb)
    # Stiffeners mend sidesway only where the loaded flange cannot rotate.
    is_mended = stiffened & m.chooses("R_restraint", "rotation")
    m.assume(pushed & is_mended, "The loaded flange is held against rotation, so the stiffeners prevent web sidesway.")
    free = _is_free_to_sway(m, pushed, stiffened, x) & ~is_mended
    sidesway = web_sidesway_buckling(m, free) if free.any() else None
    stable = only_in(free & np.isinf(sidesway.value), sidesway) if sidesway is not None else ()
    crippling = _check(m, "web_crippling", pushed & ~stiffened, Rn, WEB_CRIPPLING, stable)
    if sidesway is not None:
        _check(m, "web_sidesway", free & ~np.isinf(sidesway.value), sidesway, WEB_SIDESWAY)

    bare = pushed & ~stiffened
    single = bare & ~m.gives("R_opposed") & ~m.gives(ANALYSED)
    m.assume(single, "R acts on one flange only; for a pair of forces set R_opposed.")
    if (opposed := bare & m.chooses("R_opposed")).any():
        _check(m, "web_buckling", opposed, web_compression_buckling(m, x), WEB_BUCKLING)
        m.leave_unchecked(
            opposed & ~m.unloaded & (lb > m.s.d).value,
            "The web is not checked as a column: the Commentary keeps J10.5 for a bearing no longer than the depth.",
        )
    may_sway = pushed & m.chooses("R_opposed") & ~m.chooses("R_restraint", "braced")
    m.assume(may_sway, "The pair of forces cannot move sideways (J10.5).")
    return crippling


@provision("J10", "Position of the force")
def _distance_to_end(m: Member, rows: Mask) -> Term:
    x = m.input("R_from_end", 0)
    L = m.input("L")
    m.assume(rows & ~m.gives("R_from_end"), "R acts at the member's end, where the web is weakest.")
    typed = rows & ~m.gives(ANALYSED) & (L.value > 0)
    m.refuse(typed & (x > L).value, "R_from_end", "The force lies beyond the member's length L.", "Check both lengths.")
    return pick(typed & (x > L / 2).value, lambda: step("x_end", L - x, note="to the nearer end", kind=SPAN), x)


@provision("J10.1", "Flange local bending")
def flange_local_bending(Fy: Term, tf: Term, x: Term) -> Term:
    Rn = 6.25 * Fy * tf**2
    return cases("R_n,fb", when(x < 10 * tf, 0.5 * Rn, "J10-1", "halved near the end"), otherwise(Rn, "J10-1"))


@provision("J10.2", "Web local yielding")
def web_local_yielding(m: Member, pushed: Mask, x: Term, lb: Term) -> Term:
    s = m.s
    Fy = m.Fy
    k = (
        step("k", s.tf, note="the welds are not counted")
        if m.family in families.WELDED
        else s.or_else("k", lambda: s.tf)
    )
    if m.code.is_2016:
        m.warn(
            pushed & m.gives("bearing_length") & ((x <= s.d) & (lb < k)).value,
            "The bearing is shorter than k, the least that J10.2 of 360-16 allows under an end reaction.",
            "bearing_length",
        )
    return cases(
        "R_n,wy",
        when(x > s.d, Fy * s.tw * (5 * k + lb), "J10-2", "away from the end"),
        otherwise(Fy * s.tw * (2.5 * k + lb), "J10-3", "near the end"),
    )


@provision("J10.3", "Web local crippling")
def web_local_crippling(m: Member, x: Term, lb: Term) -> Term:
    d = m.s.d
    tw = m.s.tw
    tf = m.s.tf
    thinness = (tw / tf) ** 1.5
    stiffness = sqrt(E * m.Fy * tf / tw)
    short_bearing = 1 + 3 * (lb / d) * thinness
    return cases(
        "R_n,wc",
        when(x >= d / 2, 0.80 * tw**2 * short_bearing * stiffness, "J10-4", "away from the end"),
        when(lb / d <= 0.2, 0.40 * tw**2 * short_bearing * stiffness, "J10-5a", "near the end"),
        otherwise(0.40 * tw**2 * (1 + (4 * lb / d - 0.2) * thinness) * stiffness, "J10-5b", "near the end"),
        note="Qf = 1",
    )


def _is_free_to_sway(m: Member, pushed: Mask, stiffened: Mask, x: Term) -> Mask:
    unsaid = pushed & ~m.gives("R_restraint")
    at_support = unsaid & m.gives("R_from_end") & (x <= m.s.d).value
    m.assume(
        at_support,
        "R is an end reaction, at a support that holds both flanges, so web sidesway buckling does not apply; "
        "otherwise give R_restraint.",
    )
    m.warn(
        pushed & ~stiffened & ~unsaid & ~m.chooses("R_restraint", "braced") & (x <= m.s.d).value,
        "If R is an end reaction, J10.7 requires a pair of full-depth stiffeners, as nothing else holds the end "
        "against twist.",
        "R_restraint",
    )
    m.assume(
        unsaid & ~at_support & ~m.unloaded,
        "At R the flanges are free to move sideways, and the loaded one to rotate; otherwise give R_restraint.",
    )
    return pushed & ~at_support & ~m.chooses("R_restraint", "braced") & ~(unsaid & m.unloaded)


@provision("J10.4", "Web sidesway buckling")
def web_sidesway_buckling(m: Member, rows: Mask) -> Term:
    # For unequal flanges the Commentary takes h as twice the depth of web in compression.
    s = m.s
    h = girder(m).hc
    longer = greatest(lengths.top_flange(m, rows), lengths.bottom_flange(m, rows))
    Lb = step("L_b,max", longer, note="the greater of the two flanges", kind=SPAN)
    m.leave_unchecked(
        rows & ~lengths.is_known(Lb) & ~m.unloaded,
        "Web sidesway buckling is not checked: it needs the unbraced length of the flanges. "
        'Give Lb or L, or set R_restraint to "braced".',
    )
    unequal = m.family == families.UNEQUAL_I
    h_tw, bf = (h / s.tw, least(s.bf_top, s.bf_bottom)) if unequal else (web_slenderness(m), s.bf)
    if unequal:
        m.assume(rows, "For unequal flanges J10.4 takes h = hc, as its Commentary suggests, and the narrower flange.")
        m.assume(rows & ~m.has("Mx"), "The top flange is in compression at R.")
    q = step("q", h_tw / (Lb / bf), note="slenderness of the web over that of the flange")
    moment = abs(m.force("Mx")) if m.is_lrfd else 1.5 * abs(m.force("Mx"))
    Cr = pick(m.gives("Mx"), pick(moment < m.Fy * s.Sx, _CR_ELASTIC, _CR_YIELDED), _CR_YIELDED)
    held = m.chooses("R_restraint", "rotation")
    scale = Cr * s.tw**3 * s.tf / h**2
    limit = given("q_max", np.where(held, 2.3, 1.7), RATIO, "Above it the web cannot sway", role="constant")
    Rn = cases(
        "R_n,ws",
        when(lengths.is_braced(Lb), DOES_NOT_APPLY, note="both flanges are braced, so web sidesway does not apply"),
        when(q > limit, DOES_NOT_APPLY, note="web sidesway buckling does not apply"),
        when(held, scale * (1 + 0.4 * q**3), "J10-6", "the loaded flange is held against rotation"),
        otherwise(scale * (0.4 * q**3), "J10-7", "the loaded flange is free to rotate"),
    )
    m.assume(rows & ~m.gives("Mx") & np.isfinite(Rn.value), "Without Mx, the section is taken to have yielded at R.")
    return Rn


@provision("J10.5", "Web compression buckling")
def web_compression_buckling(m: Member, x: Term) -> Term:
    Rn = 24 * m.s.tw**3 * sqrt(E * m.Fy) / web_depth(m)
    return cases(
        "R_n,wb", when(x < m.s.d / 2, 0.5 * Rn, "J10-8", "halved near the end"), otherwise(Rn, "J10-8"), note="Qf = 1"
    )
