"""How an elastic buckling analysis enters the Specification's checks.

E3 and E4 allow Fe to be found by analysis. Chapter F has no such clause, but its Commentary allows an effective length
for restraint, and a critical moment that is reduced for load on the top flange. Both are an equivalent unbraced length.
"""

from __future__ import annotations

from typing import NamedTuple

from shapecheck.calc import Term, cases, given, greatest, otherwise, pick, provision, step, when
from shapecheck.codes.aisc360.batch import Method
from shapecheck.codes.aisc360.f1_general import FLEXURE
from shapecheck.codes.aisc360.member import factor_of
from shapecheck.mechanics.beams.buckling import closed_forms
from shapecheck.mechanics.beams.buckling.closed_forms import SectionTerms
from shapecheck.mechanics.beams.buckling.solver import NEVER
from shapecheck.units import MOMENT, RATIO, SPAN

ELASTIC_BUCKLING = ("Analysis", "Elastic buckling")
_EQUIVALENT_LENGTH = ("F1", "Unbraced length from the buckling analysis")


class UnbracedLength(NamedTuple):
    """One segment of one flange, under one loading."""

    Lb: Term
    Cb: Term
    beta: Term  # positive if the larger flange is in compression
    M: Term  # the greatest that compresses this flange


def elastic_ratio(load_factor: Term, method: Method) -> Term:
    """With the factor of Section F1, which is also that of E1."""
    factor = factor_of(FLEXURE, method)
    return 1 / (factor * load_factor) if method == "LRFD" else factor / load_factor


def load_factor_for(ratio: float, method: Method) -> float:
    """That at which the elastic ratio has this value. Each is inversely as the other."""
    return elastic_ratio(given("ratio", ratio, RATIO), method).value.item()


def elastic_moment(s: SectionTerms, segment: UnbracedLength) -> Term:
    """What Cb and Lb stand for. For a doubly symmetric shape it is F2-4 times Sx, but for the rounding of rts."""
    Pey = step("P_ey,b", closed_forms.euler_load(s, segment.Lb), note="Euler load of the segment")
    moment = segment.Cb * closed_forms.critical_moment(s, Pey, segment.beta)
    return step("M_e", moment, note="elastic buckling moment of the segment alone", kind=MOMENT)


@provision(*_EQUIVALENT_LENGTH)
def equivalent_length(s: SectionTerms, segment: UnbracedLength, load_factor: Term, share: Term) -> Term:
    """The Lb at which the segment, alone and with its own Cb, would have the critical moment of the analysis.

    The beam buckles as a whole at `load_factor`, but that says little of a segment that is not the weakest. So each
    keeps at least its own elastic moment, times the `share` of theirs that the weakest was found to reach.
    """
    alone = elastic_moment(s, segment)
    at_least = pick(share.value == 1, alone, share * alone)
    in_the_beam = load_factor * segment.M
    Mcr = step("M_cr", pick(load_factor.value > 0, greatest(in_the_beam, at_least), at_least), note="critical moment")
    uniform = step("M_cr,1", Mcr / segment.Cb, note="as a uniform moment")
    Pey = step("P_ey,e", closed_forms.euler_load_for(s, uniform, segment.beta), note="of a length with that moment")
    return cases(
        "L_b,e",
        when(load_factor.value >= NEVER, 0, note="the beam does not buckle under any multiple of this loading"),
        otherwise(closed_forms.length_for(s, Pey), note="equivalent unbraced length"),
        kind=SPAN,
    )
