"""Section F10: the limit states of an angle, which double angles and tees borrow."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import DOES_NOT_APPLY, Mask, Term, Values, cases, least, otherwise, sqrt, step, when
from shapecheck.codes.aisc360.b4_classification import Element, in_flexure, root
from shapecheck.codes.aisc360.batch import ShapeTable
from shapecheck.codes.aisc360.f1_general import NO_LTB
from shapecheck.codes.aisc360.member import E, Member
from shapecheck.units import MOMENT

# Commentary Table C-F10.1, by the legs; all in inches.
BETA_W = {
    (8, 6): 3.31,
    (8, 4): 5.48,
    (7, 4): 4.37,
    (6, 4): 3.14,
    (6, 3.5): 3.69,
    (5, 3.5): 2.40,
    (5, 3): 2.99,
    (4, 3.5): 0.87,
    (4, 3): 1.65,
    (3.5, 3): 0.87,
    (3.5, 2.5): 1.62,
    (3, 2.5): 0.86,
    (3, 2): 1.56,
    (2.5, 2): 0.85,
    (2.5, 1.5): 1.49,
}


def buckling_curve(symbol: str, braced: Mask, My: Term, Mcr: Term) -> Term:
    """Lateral-torsional buckling, from the yield moment and the elastic buckling moment."""
    return cases(
        symbol,
        when(braced, DOES_NOT_APPLY, note=f"braced along the whole length, so {NO_LTB}"),
        when(My / Mcr <= 1, least((1.92 - 1.17 * sqrt(My / Mcr)) * My, 1.5 * My), "F10-2", "inelastic"),
        otherwise((0.92 - 0.17 * Mcr / My) * Mcr, "F10-3", "elastic"),
    )


def classify_leg(m: Member, name: str, tag: str, b: Term) -> Element:
    return in_flexure(name, tag, b / m.s.t, 0.54 * root(m), 0.91 * root(m), 12)


def leg_local_buckling(symbol: str, Fy: Term, leg: Element, Sc: Term) -> Term:
    """Section F10.3, for a leg whose toe is in compression."""
    stress = symbol.replace("M_n", "F_cr")
    return cases(
        symbol,
        when(leg.is_compact, DOES_NOT_APPLY, note="leg local buckling does not apply"),
        when(leg.is_not_slender, lambda: Fy * Sc * (2.43 - 1.72 * leg.lam * sqrt(Fy / E)), "F10-6"),
        otherwise(lambda: step(stress, 0.71 * E / leg.lam**2, "F10-8") * Sc, "F10-7"),
        kind=MOMENT,
    )


def monosymmetry(table: ShapeTable) -> Values:
    """The magnitude of beta_w for each angle of the table: the Commentary's, or else from its definition."""
    legs = zip(*(table.column(name).tolist() for name in ("b", "d", "t")), strict=True)
    return np.array(
        [0 if long == short else BETA_W.get((long, short)) or integrate(long, short, t) for long, short, t in legs]
    )


def integrate(long: float, short: float, t: float) -> float:
    """(1/Iw) ∫ z (w² + z²) dA − 2 zo, along the centerlines of the legs, with the shear center as the origin."""
    if not np.isfinite([long, short, t]).all():
        return np.nan
    along = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2  # two Gauss points integrate a cubic exactly
    legs = np.array([long, short]) - t / 2
    points = np.array([[0, 0, *(along * legs[1])], [*(along * legs[0]), 0, 0]])
    weights = np.repeat(legs / 2, 2)
    centroid = points @ weights / weights.sum()
    points -= centroid[:, None]
    inertias, axes = np.linalg.eigh(points * weights @ points.T)
    z = axes[:, 1] @ points
    zo = axes[:, 1] @ -centroid
    return float(abs((z * (points**2).sum(axis=0)) @ weights / inertias[1] - 2 * zo))
