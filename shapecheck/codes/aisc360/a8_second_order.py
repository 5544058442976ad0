"""Appendix 8: the amplification of first-order moments, along a member by B1, and in sway by the secant formula."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, cos, greatest, otherwise, pi, pick, provision, sqrt, step, when
from shapecheck.codes.aisc360 import lengths
from shapecheck.codes.aisc360.batch import ANALYSED, ECCENTRIC
from shapecheck.codes.aisc360.e5_single_angles import principal_length
from shapecheck.codes.aisc360.e7_slender_elements import classification, effective_area
from shapecheck.codes.aisc360.filled.checks import effective_stiffness
from shapecheck.codes.aisc360.filled.scope import composite_rows
from shapecheck.codes.aisc360.member import NONE, E, Member, once
from shapecheck.units import MOMENT, RATIO, SPAN


def amplified(m: Member, rows: Mask, axis: str, moment: Term) -> Term:
    """The required moment: as given, unless the member asks for B1. NaN where it is past its buckling load."""
    compressed = rows & m.positive("P")
    asked = m.chooses("B1")
    m.assume(compressed & ~asked, "The given forces include second-order effects.")
    m.assume(
        compressed & ~asked & composite_rows(m),
        "The analysis took the filled tube's stiffness as 0.64EIeff in the direct method (I1.5), or else 0.8EIeff.",
    )
    if not (rows := compressed & asked).any():
        return moment
    in_sway = rows & (lengths.sways(m, "x") | lengths.sways(m, "y") if axis in "wz" else lengths.sways(m, axis))
    if in_sway.any():
        moment = pick(in_sway, _with_sway(m, in_sway, axis, moment), moment)
    return _with_B1(m, rows & ~in_sway, axis, moment) if (rows & ~in_sway).any() else moment


def _with_sway(m: Member, rows: Mask, axis: str, moment: Term) -> Term:
    """The exact second-order moment of a column with an eccentric load, on its effective length."""
    m.assume(
        rows,
        "The effective length is over L, so the column sways, and the secant formula amplifies its moments. "
        "K must allow for any columns that lean on it.",
    )
    with provision(m.code("App. 8.1.2"), "Second-order effects of sway"):
        Lc = principal_length(m) if axis in "wz" else lengths.effective(m, axis, NONE)
        # A K over 1 belongs to the effective length method, which takes the full stiffness (Appendix 7.2).
        EI = _stiffness(m, axis, m.chooses("stability_method", "direct"))
        Pe = step(f"P_e{axis}", pi**2 * EI / Lc**2, note="buckling load in sway")
        load = m.alpha * m.force("P")
        m.fail(
            rows & (load >= Pe).value,
            f"The member is unstable: its compression is past its buckling load in sway about {axis}.",
        )
        factor = cases(f"B_s{axis}", when(load < Pe, 1 / cos(pi / 2 * sqrt(load / Pe))), note="secant formula")
        return step(f"M_r{axis},sway", factor * moment, note="second-order moment", kind=MOMENT)


def _with_B1(m: Member, rows: Mask, axis: str, moment: Term) -> Term:
    first_order = "The moments are first-order ones, and B1 amplifies them."
    m.assume(rows & m.gives(ANALYSED), f"{first_order} The beam's supports do not sway.")
    as_given = rows & ~m.gives(ECCENTRIC) & ~m.gives(ANALYSED)
    m.assume(as_given, f"{first_order} Any sway (B2) is already in the forces.")
    m.assume(rows & m.gives(ECCENTRIC), f"{first_order} The column's ends do not sway in this plane.")
    with provision(m.code("App. 8.1.2"), "Second-order effects along the member"):
        Lc1 = _length(m, rows, axis)
        Pe1 = step(f"P_e1{axis}", pi**2 * _stiffness_for_B1(m, rows, axis) / Lc1**2, "A-8-5")
        Cm = _moment_factor(m, rows, axis)
        load = m.alpha * m.force("P")
        braced = lengths.is_braced(Lc1)
        m.fail(
            rows & ~braced & (load >= Pe1).value,
            f"The member is unstable: its compression is past the buckling load Pe1 about {axis} (A-8-5).",
        )
        B1 = cases(
            f"B_1{axis}",
            when(braced, 1, note="braced along the whole length"),
            when(load < Pe1, greatest(Cm / (1 - load / Pe1), 1), "A-8-3"),
        )
        return pick(rows, step(f"M_r{axis},B1", B1 * moment, "A-8-1", "second-order moment", kind=MOMENT), moment)


def _length(m: Member, rows: Mask, axis: str) -> Term:
    if axis in "wz":
        return principal_length(m)
    Lc = lengths.effective(m, axis, NONE)
    sways = ~m.gives(f"Lc{axis}") & (m.value(f"K{axis}") > 1)
    m.assume(rows & sways, f"K{axis} is over 1 because of sway, so B1 takes L as the length between braces.")
    return step(f"L_c1{axis}", pick(sways, m.input("L"), Lc), note="in the plane of bending", kind=SPAN)


def _stiffness_for_B1(m: Member, rows: Mask, axis: str) -> Term:
    m.assume(
        rows & ~m.gives("stability_method"),
        "The frame is designed by the direct analysis method, so B1 uses the reduced stiffness 0.8τbEI.",
    )
    return _stiffness(m, axis, ~m.chooses("stability_method", "effective_length"))


def _stiffness(m: Member, axis: str, is_direct: Mask) -> Term:
    """EI*, for the direct analysis method or else for the effective length method."""
    I = m.s[f"I{axis}"]
    of_steel = pick(is_direct, lambda: 0.8 * _inelasticity(m) * E * I, E * I)
    if not composite_rows(m).any():
        return of_steel
    return pick(composite_rows(m), _stiffness_of_filled(m, axis, is_direct), of_steel)


@provision("I1.5", "Stiffness for the required strength")
def _stiffness_of_filled(m: Member, axis: str, is_direct: Mask) -> Term:
    """With effective lengths the Commentary takes all of EIeff only if the interaction is kept to H1.1."""
    EI_eff = effective_stiffness(m)[axis]
    return cases(
        f"EI_r{axis}",
        when(is_direct, lambda: 0.8 * step("tau_b", 0.8, note="filled tube") * EI_eff, note="direct analysis method"),
        otherwise(0.8 * EI_eff, note="effective length method, by the Commentary"),
    )


@once
@provision("C2.3", "Adjustment to stiffness")
def _inelasticity(m: Member) -> Term:
    slender, _ = classification(m)
    Pns = step("P_ns", m.Fy * pick(slender, lambda: effective_area(m, m.Fy, ",ns"), m.s.Ag), note="section strength")
    share = m.alpha * m.force("P") / Pns
    return cases(
        "tau_b", when(share <= 0.5, 1, "C2-2a"), otherwise(greatest(4 * share * (1 - share), 0), "C2-2b"), kind=RATIO
    )


def _moment_factor(m: Member, rows: Mask, axis: str) -> Term:
    if axis in "wz":
        # Each geometric moment bends the angle about both principal axes.
        return greatest(_moment_factor(m, rows, "x"), _moment_factor(m, rows, "y"))
    name = f"Cm{axis}"
    ends = f"M1_M2{axis}"
    m.assume(rows & ~m.gives(name) & ~m.gives(ends), f"{name} = 1, as for a load between the ends.")
    m.warn(rows & m.gives(name) & m.gives(ends), f"{ends} is not used, because {name} is given.", ends)
    from_ends = m.gives(ends) & ~m.gives(name)
    m.assume(rows & from_ends, f"No load bends the member about {axis} between its ends (A-8-4).")
    return pick(from_ends, lambda: step(f"C_m{axis}", 0.6 - 0.4 * m.input(ends), "A-8-4"), m.input(name, 1))
