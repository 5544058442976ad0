"""Section E5: single angles in compression."""

from __future__ import annotations

from shapecheck.calc import (
    DOES_NOT_APPLY,
    Mask,
    Term,
    atan,
    cases,
    cos,
    greatest,
    least,
    otherwise,
    pick,
    provision,
    sin,
    sqrt,
    step,
    when,
)
from shapecheck.codes.aisc360 import lengths
from shapecheck.codes.aisc360.b4_classification import root
from shapecheck.codes.aisc360.batch import ByRow
from shapecheck.codes.aisc360.e3_e4_buckling import (
    FLEXURAL,
    FLEXURAL_TORSIONAL,
    flexural_buckling,
    nominal_stress,
    singly_symmetric,
    twisting_stress,
    unsymmetric,
)
from shapecheck.codes.aisc360.e7_slender_elements import classification
from shapecheck.codes.aisc360.e_compression import advise_on_slenderness, strength_at
from shapecheck.codes.aisc360.member import NONE, Member, Nominal, once
from shapecheck.units import FORCE, RATIO, SPAN

ONE_LEG = "E5", "Single angle loaded through one leg"


def has_equal_legs(m: Member) -> Mask:
    equal: Mask = m.s.b_long.value == m.s.b_short.value
    return equal


def is_loaded_through_one_leg(m: Member) -> Mask:
    said = m.gives("connected_leg") | m.gives("truss") | m.chooses("concentric", "false")
    return said & ~m.chooses("concentric")


@once
@provision("B4", "Principal axes")
def principal_angle(m: Member) -> Term:
    return step("alpha_p", atan(m.s.tan_alpha), note="from the geometric axes to the principal ones, radians")


@once
@provision("E2", "Effective length")
def principal_length(m: Member) -> Term:
    """A brace about one geometric axis does not stop buckling about a principal one."""
    Lcx = lengths.effective(m, "x", NONE)
    Lcy = lengths.effective(m, "y", NONE)
    return step("L_c", greatest(Lcx, Lcy), note="for the principal axes", kind=SPAN)


def compressive_strength(m: Member, rows: Mask) -> Nominal:
    s = m.s
    one_leg = is_loaded_through_one_leg(m)
    _, verdicts = classification(m)
    stocky = s.b_long / s.t <= 0.71 * root(m)
    for axis in "xy":
        lengths.effective(m, axis, rows & (~one_leg | (~stocky.value & m.gives("L"))))
    Lc = principal_length(m)
    m.assume(
        rows & ~one_leg & ~m.gives("concentric") & lengths.is_known(Lc),
        "The angle is loaded through its centroid, or any eccentricity is in the given moments. "
        "For one loaded through a leg, give connected_leg.",
    )
    m.assume(rows & m.chooses("concentric") & m.gives("truss"), "truss has no effect on a concentric angle.")
    with provision(*FLEXURAL):
        about_z = step("L_c/r_z", Lc / s.rz, note="slenderness about the minor principal axis")
    advise_on_slenderness(m, rows & ~one_leg, about_z)
    Lc_r = pick(one_leg, lambda: _effective_slenderness(m, rows & one_leg), about_z)
    Fe = flexural_buckling("F_e", Lc_r, "the governing axis")
    flexural = strength_at(m, Fe, ",F")

    def twisting() -> Term:
        Fe = _flexural_torsional(m, rows & ~stocky.value, Lc, about_z)
        return nominal_stress(m.code("F_n") + ",FT", m.Fy, Fe) * s.Ag

    with provision(*FLEXURAL_TORSIONAL):
        torsional = cases(
            "P_n,FT",
            when(stocky, DOES_NOT_APPLY, note="flexural-torsional buckling need not be checked"),
            otherwise(twisting, "E4-1"),
            kind=FORCE,
        )
    with provision("E5", "Single-angle compression members"):
        return Nominal(step("P_n", least(flexural, torsional)), verdicts)


@provision(*ONE_LEG)
def _effective_slenderness(m: Member, rows: Mask) -> Term:
    s = m.s
    L = m.input("L")
    space = m.chooses("truss", "space")
    unequal = ~has_equal_legs(m)
    short = m.chooses("connected_leg", "short") & unequal
    ra = step("r_a", pick(short, s.rx, s.ry), note="about the axis parallel to the connected leg")
    L_ra = step("L/r_a", L / ra)
    legs = s.b_long / s.b_short

    def equivalent(symbol: str) -> Term:
        planar = cases(
            symbol,
            when(L_ra <= 80, 72 + 0.75 * L_ra, "E5-1"),
            otherwise(32 + 1.25 * L_ra, "E5-2"),
            note="individual member or planar truss",
        )
        boxed = cases(
            symbol, when(L_ra <= 75, 60 + 0.8 * L_ra, "E5-3"), otherwise(45 + L_ra, "E5-4"), note="box or space truss"
        )
        return pick(space, boxed, planar)

    def through_short_leg() -> Term:
        base = equivalent("L_c,0/r")
        planar = greatest(base + 4 * (legs**2 - 1), 0.95 * L / s.rz)
        boxed = greatest(base + 6 * (legs**2 - 1), 0.82 * L / s.rz)
        return step("L_c/r", pick(space, boxed, planar), note="the short leg is connected")

    Lc_r = pick(short, through_short_leg, lambda: equivalent("L_c/r"))
    _state_conditions(m, rows, unequal, legs, Lc_r)
    return Lc_r


def _state_conditions(m: Member, rows: Mask, unequal: Mask, legs: Term, Lc_r: Term) -> None:
    m.refuse(rows & ~m.gives("L") & ~m.unloaded, "L", "E5 needs the angle's length between work points.", "Give L.")
    m.refuse(
        rows & unequal & ~m.gives("connected_leg"),
        "connected_leg",
        "E5 needs to know which of the unequal legs is connected.",
        "Give connected_leg as long or short.",
    )
    rows = rows & m.gives("L")
    m.assume(
        rows,
        "As E5 requires, both ends are loaded through the same leg, by welds or at least two bolts, "
        "no transverse load acts between them, and adjacent web members are on the same side of the gusset or chord.",
    )
    m.assume(rows & ~m.gives("truss"), "The angle is an individual member or a web member of a planar truss.")
    for name in ("Kx", "Ky", "Lcx", "Lcy"):
        differs = m.gives(name) & (m.value(name) != (1 if name.startswith("K") else m.value("L")))
        m.warn(rows & differs, f"E5 finds the slenderness for flexural buckling from L, not from {name}.", name)
    m.leave_unchecked(
        rows & (legs.value >= 1.7),
        "The eccentricity of the load is not checked: E5 covers legs in a ratio under 1.7. "
        "Set concentric = true, and give the eccentric moments.",
    )
    m.fail(
        rows & (Lc_r.value > 200),
        ByRow(
            "slender angle",
            lambda row: f"The effective Lc/r = {m.quantity(Lc_r, row, RATIO)} is over the limit of 200 in E5.",
        ),
    )


def _flexural_torsional(m: Member, rows: Mask, Lc: Term, about_z: Term) -> Term:
    s = m.s
    alpha = principal_angle(m)
    rw = step("r_w", sqrt(s.Iw / s.Ag))
    major = flexural_buckling("F_e,major", step("L_c/r_w", Lc / rw), "the major principal axis")
    x = s.x - s.t / 2
    y = s.y - s.t / 2
    wo = step("w_o", x * cos(alpha) + y * sin(alpha), note="shear center from the centroid, along w")

    def equal_legs() -> Term:
        ro = step("r_o", sqrt(wo**2 + (s.Iw + s.Iz) / s.Ag), "E4-9")
        H = step("H", 1 - wo**2 / ro**2, "E4-8")
        return singly_symmetric(major, twisting_stress(s, ro, lengths.torsional(m, rows)), H)

    def unequal_legs() -> Term:
        zo = step("z_o", y * cos(alpha) - x * sin(alpha), note="shear center from the centroid, along z")
        ro = step("r_o", sqrt(wo**2 + zo**2 + (s.Iw + s.Iz) / s.Ag), "E4-9")
        minor = flexural_buckling("F_e,minor", about_z, "the minor principal axis")
        return unsymmetric(m.Fy, major, minor, twisting_stress(s, ro, lengths.torsional(m, rows)), wo / ro, zo / ro)

    return pick(has_equal_legs(m), equal_legs, unequal_legs)
