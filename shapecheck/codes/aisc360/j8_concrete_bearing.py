"""Section J8: a plate that bears on concrete."""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.calc import Term, least, provision, sqrt, step
from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.aisc360.member import Factors, available_strength, factor_of

CRUSHING = Factors("J8", "p", 0.65, 2.31, "concrete crushing")


class Footprint(NamedTuple):
    """A plate's area of contact, and the concrete under it."""

    N: Term
    B: Term
    fc: Term
    pedestal: tuple[Term, Term] | None  # along N and along B; None if no more than the plate is counted on


@provision("J8", "Bearing on concrete")
def nominal_bearing(plate: Footprint) -> Term:
    A1 = step("A_1", plate.N * plate.B, note="area of the plate")
    if plate.pedestal is None:
        return step("P_p", 0.85 * plate.fc * A1, "J8-1", "on the full area of the support")
    N2, B2 = plate.pedestal
    A2 = step("A_2", A1 * least(N2 / plate.N, B2 / plate.B) ** 2, note="concentric with the plate, and similar to it")
    return step("P_p", least(0.85 * plate.fc * A1 * sqrt(A2 / A1), 1.7 * plate.fc * A1), "J8-2")


def available_bearing(plate: Footprint, method: Method) -> Term:
    return available_strength("P_c,p", nominal_bearing(plate), CRUSHING, factor_of(CRUSHING, method), method)
