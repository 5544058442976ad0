"""Section I8.2a: the strength of headed studs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from shapecheck.calc import Mask, Term, given, least, pi, provision, sqrt, step
from shapecheck.codes.aisc360.composite_beams.slab import SlabTerms
from shapecheck.codes.aisc360.member import total
from shapecheck.units import FORCE, RATIO

STUDS = ("I8.2a", "Strength of the studs")
MOST_IN_A_RIB = 3
USUAL_DIAMETER = 0.75
_WIDE_RIB = 1.5 * (1 - 1e-9)  # wr/hr


class StudStrengths(NamedTuple):
    """Of each stud, by how many share a rib that crosses the beam. Elsewhere all are single."""

    single: Term
    paired: Term
    tripled: Term


@provision(*STUDS)
def stud_strengths(slab: SlabTerms, Ec: Term, d: Term, Fu: Term, is_strong: Mask) -> StudStrengths:
    Asa = step("A_sa", pi * d**2 / 4, note="of one shank")
    by_concrete = step("Q_n,c", 0.5 * Asa * sqrt(slab.fc * Ec), note="limit of the concrete")
    in_the_weak_position = slab.has_ribs_across & ~is_strong
    Rp = given("R_p", np.where(in_the_weak_position, 0.6, 0.75), RATIO, "Position factor of a stud", role="constant")
    in_a_narrow_rib = slab.has_ribs_along & (slab.wr.value < _WIDE_RIB * slab.hr.value)

    def strength(tag: str, group_factor: np.ndarray | float, words: str) -> Term:
        Rg = given(f"R_g{tag}", group_factor, RATIO, f"Group factor of {words}", role="constant")
        return step(f"Q_n{tag}", least(by_concrete, Rg * Rp * Asa * Fu), "I8-1", words)

    return StudStrengths(
        single=strength("", np.where(in_a_narrow_rib, 0.85, 1.0), "one stud"),
        paired=strength(",2", 0.85, "a stud in a rib with two"),
        tripled=strength(",3", 0.7, "a stud in a rib with three"),
    )


@provision(*STUDS)
def strength_of_a_row(Qn: StudStrengths, singles: Term, paired: Term, tripled: Term) -> Term:
    """Between a section and an end of the beam. The counts are of studs, not of ribs."""
    has_singles = (singles.value > 0) | (paired.value + tripled.value == 0)
    parts = [
        (has_singles, singles * Qn.single),
        (paired.value > 0, paired * Qn.paired),
        (tripled.value > 0, tripled * Qn.tripled),
    ]
    return step("Sigma Q_n", total(parts), "I3-1c", "from the section to the weaker end", kind=FORCE)
