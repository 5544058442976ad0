"""Section F1: the factors for flexure, and Cb."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask, Term, Values, given, greatest, pi, pick, provision, sqrt, step
from shapecheck.codes.aisc360 import families, lengths
from shapecheck.codes.aisc360.batch import ANALYSED
from shapecheck.codes.aisc360.member import E, Factors, Member, magnitude
from shapecheck.units import MOMENT, RATIO

FLEXURE = Factors("F1", "b", 0.90, 1.67, "flexure")
LTB = "Lateral-torsional buckling"
NO_LTB = "lateral-torsional buckling does not apply"
UNIFORM = given("C_by", 1, RATIO, "Taken as for a uniform moment about y", role="constant")


@provision("F1", "Lateral-torsional buckling modification factor")
def modification_factor(M_max: Term, M_A: Term, M_B: Term, M_C: Term, *, symbol: str = "C_b") -> Term:
    """From the magnitudes of the greatest moment and of those at the quarter points of the unbraced segment."""
    return step(symbol, 12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C), "F1-1")


@provision("F1", "Lateral-torsional buckling modification factor")
def at_lesser_peak(Cb: Term, M_own: Term, M_max: Term, *, symbol: str = "C_b") -> Term:
    """F1-1 gives the buckling value of the greatest moment. A lesser peak buckles with it, and so at a lesser value."""
    return step(symbol, greatest(Cb * M_own / M_max, 1), note="the greatest moment compresses the other flange")


def from_diagram(M_max: Values, M_A: Values, M_B: Values, M_C: Values, M_own: Values, *, symbol: str = "C_b") -> Term:
    """Cb for the flange whose own peak moment in the segment is `M_own`."""
    peak = given("M_max", M_max, MOMENT, "Greatest moment in the unbraced segment")
    quarters = (
        given("M_A", M_A, MOMENT, "Moment at its quarter point"),
        given("M_B", M_B, MOMENT, "Moment at its middle"),
        given("M_C", M_C, MOMENT, "Moment at its three-quarter point"),
    )
    own_peak = given("M_f", M_own, MOMENT, "Greatest moment in the segment that compresses this flange")
    return pick(
        own_peak < peak,
        lambda: at_lesser_peak(modification_factor(peak, *quarters, symbol="C_b,max"), own_peak, peak, symbol=symbol),
        lambda: modification_factor(peak, *quarters, symbol=symbol),
    )


@provision("F1", "Lateral-torsional buckling modification factor")
def with_top_flange_held(by_F1_1: Term, M_o: Values, M_1: Values, M_CL: Values) -> Term:
    """Of a rolled I-shape under gravity load. A moment is positive when it compresses the top flange."""
    Mo = given("M_o", M_o, MOMENT, "End moment that compresses the bottom flange most")
    M1 = given("M_1", M_1, MOMENT, "Moment at the other end")
    MCL = given("M_CL", M_CL, MOMENT, "Moment at the middle")
    starred = pick(M1.value > 0, Mo, Mo + M1)
    held = step("C_b,held", 3.0 - 2 * M1 / (3 * Mo) - 8 * MCL / (3 * starred), "C-F1-5", "top flange held throughout")
    return step("C_b", greatest(held, by_F1_1))


def bracing(m: Member, rows: Mask, axis: str = "x") -> tuple[Term, Term]:
    """Lb and Cb."""
    if axis == "y":
        return lengths.unbraced_about_y(m, rows), UNIFORM
    Lb = lengths.unbraced(m, rows)
    Cb = m.input("Cb", 1)
    note_reverse_curvature(m, rows)
    if m.family in families.DOUBLY_SYMMETRIC and (asked := m.chooses("use_H1_2")).any():
        stiffened = asked & m.negative("P") & ~lengths.is_braced(Lb)
        Cb = pick(stiffened, lambda: _raised_by_tension(m, Lb, m.input("Cb", 1)), Cb)
    return Lb, Cb


@provision("H1.2", "Increase of Cb for axial tension")
def _raised_by_tension(m: Member, Lb: Term, Cb: Term) -> Term:
    Pey = step("P_ey", pi**2 * E * m.s.Iy / Lb**2, "H1-2")
    return step("C_b,t", Cb * sqrt(1 + m.alpha * magnitude(m.force("P")) / Pey))


def note_reverse_curvature(m: Member, rows: Mask) -> None:
    if (rows := rows & m.chooses("reverse_curvature") & ~m.gives(ANALYSED)).any():
        m.assume(
            rows & ~m.unloaded,
            "In reverse curvature the greatest moment of each sign has a row of its own: a row checks only its sign.",
        )


def note_shear_center(m: Member, rows: Mask) -> None:
    """For bending in a plane that is not one of symmetry. A beam's analysis finds the twist itself."""
    m.assume(
        rows & ~m.gives(ANALYSED) & ~m.has("T"),
        f"The load passes through the shear center, or the {m.family} is held against twist where it is loaded.",
    )


def note_default_Cb(m: Member, rows: Mask, buckling: Term) -> None:
    """In the rows where the strength for lateral-torsional buckling was found."""
    m.assume(rows & ~m.gives("Cb") & np.isfinite(buckling.value), "Cb = 1, as for a uniform moment.")
