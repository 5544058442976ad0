"""Section J10.8, with J4 and J7: a pair of full-depth stiffeners at a concentrated force on an I-shape."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask, Term, cases, given, greatest, least, otherwise, pi, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import UNSTIFFENED, Plate, web_depth
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.e3_e4_buckling import nominal_stress
from shapecheck.codes.aisc360.e7_slender_elements import effective_width
from shapecheck.codes.aisc360.fields.bearing import STIFFENER_FIELDS
from shapecheck.codes.aisc360.member import NONE, E, Factors, Member, any_of, magnitude, once
from shapecheck.units import LENGTH

AS_A_COLUMN = Factors("J4.4", "bs", 0.90, 1.67, "stiffeners as a column")
FITTED_END = Factors("J7", "pb", 0.75, 2.00, "bearing of fitted stiffeners")
IN_TENSION = Factors("J4.1", "ts", 0.90, 1.67, "yielding of stiffeners")

WIDTH = "bearing_stiffener_width"
THICKNESS = "bearing_stiffener_thickness"
YIELD_STRESS = "bearing_stiffener_Fy"
CLIP = "bearing_stiffener_clip"

_A36 = 36.0  # ksi
_USUAL_CLIP = 1.0  # inches
_MOST_FY_IN_TENSION = 65.5  # ksi; up to it Fu is at least 1.2Fy, so that rupture cannot govern
_SLACK = 1 + 1e-9  # a size that is typed in millimetres may be just the limit
_SECTION = "J10.8", "Bearing stiffeners"


def stiffened_rows(m: Member, rows: Mask) -> Mask:
    """Those of `rows` whose stiffeners count."""
    if not (described := rows & any_of(m.gives(name) for name in STIFFENER_FIELDS)).any():
        return NONE
    for name in (WIDTH, THICKNESS):
        cause = f"Bearing stiffeners are described without their {name.rpartition('_')[2]}."
        m.refuse(described & ~m.gives(name), name, cause, f"Give {name} beside the force.")
    stiffened: Mask = rows & m.gives(WIDTH) & m.gives(THICKNESS)
    if m.family not in families.I_SHAPES:
        m.warn(
            stiffened, f"The bearing stiffeners are not counted: J10.8 takes a pair, and this is a {m.family}.", WIDTH
        )
        return NONE

    b = m.value(WIDTH)
    mend = f"Correct it. A bare number is in {LENGTH.label(m.batch.basis.units)}."
    is_too_wide = b > np.maximum(m.s.d.value, m.s.bf.value)
    m.refuse(stiffened & is_too_wide, WIDTH, "The stiffeners are wider than the member is deep.", mend)
    m.refuse(stiffened & (m.value(THICKNESS) > b), THICKNESS, "The stiffeners are thicker than they are wide.", mend)
    m.refuse(stiffened & (m.value(CLIP) >= b), CLIP, "The clip takes the stiffener's whole width.", mend)
    m.assume(
        stiffened,
        "Bearing stiffeners are a pair, of full depth, fitted or welded to the loaded flange. They stand in for the "
        "bare web's checks of J10.1, J10.2, J10.3 and J10.5. Their welds are not checked.",
    )
    m.assume(stiffened & ~m.gives(YIELD_STRESS), "The bearing stiffeners are of A36.")
    _hold_to_limits(m, stiffened)
    return stiffened


def _narrower_flange(m: Member) -> Term:
    return least(m.s.bf_top, m.s.bf_bottom) if m.family == families.UNEQUAL_I else m.s.bf


@once
@provision("J10.8", "Proportions of the stiffeners")
def _least_sizes(m: Member) -> tuple[Term, Term]:
    b = m.input(WIDTH)
    bringing = pick(m.gives("R_width"), m.input("R_width"), _narrower_flange(m))
    width = step("b_bs,min", bringing / 3 - m.s.tw / 2, note="least width")
    thickness = pick(m.gives("R_thickness"), greatest(m.input("R_thickness") / 2, b / 16), b / 16)
    return width, step("t_bs,min", thickness, note="least thickness")


def _hold_to_limits(m: Member, rows: Mask) -> None:
    width, thickness = _least_sizes(m)

    def too_narrow(row: int) -> str:
        least_width = m.quantity(width, row, LENGTH)
        return f"The bearing stiffeners are narrower than J10.8(a) allows, {least_width}; or else give R_width."

    def too_thin(row: int) -> str:
        return f"The bearing stiffeners are thinner than J10.8(b) allows, {m.quantity(thickness, row, LENGTH)}."

    m.fail(rows & (m.value(WIDTH) * _SLACK < width.value), ByRow("narrow bearing stiffeners", too_narrow))
    m.fail(rows & (m.value(THICKNESS) * _SLACK < thickness.value), ByRow("thin bearing stiffeners", too_thin))
    m.assume(rows & ~m.gives("R_width"), "What brings the force to the stiffeners is as wide as the member's flange.")
    m.assume(rows & ~m.gives("R_thickness"), "What brings the force is at most twice as thick as the stiffeners.")


@once
@provision(*_SECTION)
def _width(m: Member) -> Term:
    outstand = (_narrower_flange(m) - m.s.tw) / 2
    return step("b_s", least(m.input(WIDTH), outstand), note="width of each, as far as the flange reaches")


@once
@provision(*_SECTION)
def _yield_stress(m: Member) -> Term:
    return step("F_ys", least(m.input(YIELD_STRESS, _A36), m.Fy), note="of the weaker steel")


@once
@provision(*_SECTION)
def _area_at_the_flange(m: Member) -> Term:
    fillet = m.s.by_row(m.s.table.column("k1")) - m.s.tw.value / 2
    usual = given("c_bs", np.fmax(fillet, _USUAL_CLIP), LENGTH, "Corner clip, assumed to clear the fillet")
    clip = pick(m.gives(CLIP), m.input(CLIP), usual)
    return step("A_pb", 2 * greatest(_width(m) - clip, 0) * m.input(THICKNESS), note="of the pair, less the clips")


def check_in_compression(m: Member, rows: Mask, x: Term, bare: Term) -> None:
    """`bare` is the available strength of the web without stiffeners, which it keeps beside their fitted ends."""
    R = magnitude(m.force("R"))
    column = m.available("R_c,bs", column_strength(m, x), AS_A_COLUMN)
    m.check("bearing_stiffeners", "Bearing stiffeners as a column", rows, R, column, _least_sizes(m))

    Apb = _area_at_the_flange(m)
    with provision("J7", "Bearing of the fitted ends"):
        Rn = step("R_n,pb", 1.8 * _yield_stress(m) * Apb, "J7-1")
    fitted = m.available("R_c,pb", Rn, FITTED_END)
    with provision("J10.8", "Available strength, fitted ends and web"):
        together = step("R_c,end", fitted + bare, note="the stiffeners take what the bare web cannot")
    m.check("stiffener_bearing", "Bearing of the stiffeners' ends", rows, R, together)


def check_in_tension(m: Member, rows: Mask, bare: Term) -> None:
    """`bare` is the available strength of the flange and web without stiffeners."""
    Fy = _yield_stress(m)
    area = _area_at_the_flange(m)
    m.leave_unchecked(
        rows & (Fy.value > _MOST_FY_IN_TENSION),
        "Rupture of the stiffeners (J4.1) is not checked, and may govern in so strong a steel.",
    )
    with provision("J4.1", "Yielding of the stiffeners"):
        Rn = step("R_n,ts", Fy * area, "J4-1", "at the clips, so that rupture cannot govern")
    welded = m.available("R_c,ts", Rn, IN_TENSION)
    with provision("J10.8", "Available strength, stiffeners and web"):
        together = step("R_c,pull", welded + bare, note="the stiffeners take what the bare flange and web cannot")
    m.check("stiffener_tension", "Stiffeners in tension", rows, magnitude(m.force("R")), together, _least_sizes(m))


def column_strength(m: Member, x: Term) -> Term:
    """Of the pair and a strip of the web, which buckle out of the web's plane."""
    tw = m.s.tw
    t = m.input(THICKNESS)
    h = web_depth(m)
    b = _width(m)
    Fy = _yield_stress(m)
    with provision(*_SECTION):
        strip = cases(
            "l_w",
            when(x > m.s.d, 25 * tw, note="strip of web, away from the end"),
            otherwise(12 * tw, note="strip of web, near the end"),
        )
        A = step("A_bs", 2 * b * t + strip * tw, note="of the pair and the strip")
        inertia = step("I_bs", (t * (2 * b + tw) ** 3 + (strip - t) * tw**3) / 12, note="about the middle of the web")
        r = step("r_bs", sqrt(inertia / A))
        slenderness = step("L_c,bs/r_bs", 0.75 * h / r, note="with an effective length of 0.75h")

    def buckling() -> Term:
        with provision("E3", "Flexural buckling of the stiffeners"):
            Fe = step("F_e,bs", pi**2 * E / slenderness**2, "E3-4")
            Fn = nominal_stress(f"{m.code('F_n')},bs", Fy, Fe)
        be = _effective_width(b, t, Fy, Fn)
        return Fn * pick(be.value < b.value, A - 2 * (b - be) * t, A)

    is_stocky = slenderness <= 25
    # Worked out first, so that its steps stand before the result's heading.
    slender = buckling()
    with provision("J4.4", "Stiffeners as a column"):
        return cases("R_n,bs", when(is_stocky, Fy * A, "J4-6"), otherwise(slender, "E3-1"))


@provision("E7.1", "Local buckling of the stiffeners")
def _effective_width(b: Term, t: Term, Fy: Term, Fn: Term) -> Term:
    """J10.8 admits a b/t of 16, which is slender in steel over 36 ksi."""
    limit = step("lambda_r,bs", 0.56 * sqrt(E / Fy), note="slender above this, by Table B4.1a")
    stiffener = Plate("stiffener", "bs", b / t, limit, lambda: b, t, count=2, imperfection=UNSTIFFENED)
    return effective_width(stiffener, b, Fy, Fn, tag="")
