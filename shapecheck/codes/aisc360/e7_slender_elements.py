"""Section E7: the effective area of a member with slender elements."""

from __future__ import annotations

from shapecheck.calc import Mask, Term, cases, given, least, otherwise, provision, sqrt, step, when
from shapecheck.calc.terms import as_term
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.b4_classification import Plate, in_compression, plates, wall_slenderness
from shapecheck.codes.aisc360.member import E, Member, any_of, once, total
from shapecheck.units import AREA, RATIO

SLENDER = "E7", "Buckling with slender elements"


@once
def classification(m: Member) -> tuple[Mask, tuple[Term, ...]]:
    """The rows that have a slender element, and the steps that say so."""
    if m.family == families.ROUND_HSS:
        elements = [in_compression("wall", "D", wall_slenderness(m), 0.11 * E / m.Fy, 9)]
    else:
        elements = [(plate.lam, plate.lam_r) for plate in plates(m)]
    # A blank slenderness counts as slender, so that the result depends on it.
    return any_of(~(lam <= lam_r).value for lam, lam_r in elements), tuple(lam for lam, _ in elements)


@provision(*SLENDER)
def effective_area(m: Member, Fn: Term, tag: str = "") -> Term:
    """For rows that have a slender element."""
    Ag = m.s.Ag
    if m.family == families.ROUND_HSS:
        D_t = wall_slenderness(m)
        reduced = least((0.038 * E / (m.Fy * D_t) + as_term(2) / 3) * Ag, Ag)
        return cases(f"A_e{tag}", when(D_t < 0.45 * E / m.Fy, reduced, "E7-7"), kind=AREA)
    losses = []
    for plate in plates(m):
        if (slender := ~(plate.lam <= plate.lam_r).value).any():
            b = plate.b()
            lost = b - effective_width(plate, b, m.Fy, Fn, tag)
            losses.append((slender, (lost if plate.count == 1 else plate.count * lost) * plate.t))
    return step(f"A_e{tag}", Ag - total(losses), note="effective area")


def effective_width(plate: Plate, b: Term, Fy: Term, Fn: Term, tag: str) -> Term:
    def reduced() -> Term:
        meaning = f"Table E7.1, {plate.name}"
        c1, c2 = (
            given(f"c_{index}{plate.tag}", value, RATIO, meaning, role="constant")
            for index, value in enumerate(plate.imperfection, 1)
        )
        Fel = step(f"F_el,{plate.tag}", (c2 * plate.lam_r / plate.lam) ** 2 * Fy, "E7-5", "elastic local buckling")
        root = sqrt(Fel / Fn)
        # Just past its limit E7-3 gives a little more than the whole width.
        return least(b * (1 - c1 * root) * root, b)

    return cases(
        f"b_e{plate.tag}{tag}",
        when(plate.lam <= plate.lam_r * sqrt(Fy / Fn), b, "E7-2", f"the {plate.name} is fully effective"),
        otherwise(reduced, "E7-3", f"effective width of the {plate.name}"),
    )
